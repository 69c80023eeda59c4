//! Settings that take one of a few names.

use crate::{Error, Result};

/// A value that is chosen by name, so that a front end can offer the names.
pub trait Choice: Sized {
    /// Every name, in the order in which to list them.
    fn names() -> Vec<&'static str>;

    /// The value with this name, given in lower case.
    fn named(name: &str) -> Option<Self>;
}

/// The value called `name`, in any letter case.
pub(super) fn parse<T: Choice>(name: &str) -> Result<T> {
    T::named(&name.trim().to_lowercase())
        .ok_or_else(|| Error::usage(format!("expected one of {}, and got {name:?}", T::names().join(", "))))
}

/// Makes a [`Choice`] of a type from elsewhere, given the name of each value.
macro_rules! names {
    ($kind:ty { $($value:expr => $name:literal),+ $(,)? }) => {
        impl $crate::options::Choice for $kind {
            fn names() -> Vec<&'static str> {
                vec![$($name),+]
            }

            fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some($value),)+
                    _ => None,
                }
            }
        }
    };
}

names!(bool { true => "true", false => "false" });

/// Declares an enum that is a [`Choice`], with the name of each variant after it.
macro_rules! choice {
    ($(#[$doc:meta])* $kind:ident { $($(#[$about:meta])* $variant:ident = $name:literal,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $kind {
            $($(#[$about])* $variant,)+
        }

        impl $kind {
            /// Its name as a setting's value.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }

        names!($kind { $($kind::$variant => $name),+ });
    };
}
