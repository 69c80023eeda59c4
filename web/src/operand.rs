//! What a person gave the page, as a language.

use std::cell::RefCell;
use std::rc::Rc;

use kleene::prove::{Proof, Station};
use kleene::{Answer, Error, ErrorKind, Language, Limit, Options, Result, Source};
use serde::Deserialize;

use crate::drawing::Drawing;

/// An input with its settings, which have the names and values of the command's flags.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub(crate) struct Operand {
    #[serde(flatten)]
    input: Input,
    settings: Vec<(String, String)>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Input {
    Pattern(String),
    File { name: String, content: Content },
    Drawing(Drawing),
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(untagged)]
enum Content {
    Text(String),
    Bytes(Vec<u8>),
}

/// How much of a cycle is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Extent {
    /// Its automata. The regex is then any that is quick to find, as the search takes longer than all the rest.
    Automata,
    Whole,
}

type Cycle = Rc<Answer<Proof>>;

thread_local! {
    /// The last cycle of each extent. The page asks for one first, and then for its stages one by one.
    static LAST_CYCLES: RefCell<[Option<(Operand, Cycle)>; 2]> = const { RefCell::new([None, None]) };
}

impl Operand {
    pub(crate) fn language(&self) -> Result<Language> {
        let mut options = Options::default();
        #[cfg(target_arch = "wasm32")]
        options.limits.clock.replace(crate::browser::clock);
        for (name, value) in &self.settings {
            options.set(name, value)?;
        }
        match &self.input {
            Input::Pattern(text) => Language::parse_with(text, &options),
            Input::File { name, content: Content::Text(text) } => {
                Language::load(&Source::bytes(name, &**text), &options)
            }
            Input::File { name, content: Content::Bytes(bytes) } => {
                Language::load(&Source::bytes(name, &**bytes), &options)
            }
            Input::Drawing(drawing) => Ok(Language::from(drawing.to_graph()?).with_options(&options)),
        }
    }

    pub(crate) fn proof(&self, extent: Extent) -> Result<Cycle> {
        let proof = match LAST_CYCLES.with_borrow_mut(|last| last[extent as usize].take()) {
            Some((operand, proof)) if operand == *self => proof,
            _ if extent == Extent::Whole => Rc::new(self.language()?.prove()?),
            _ => {
                let language = self.language()?;
                let mut options = language.options().clone();
                options.regex = Default::default();
                options.regex.effort = Some(0);
                match language.with_options(&options).prove() {
                    // The search may yet find a regex that is narrow enough.
                    Err(error) if error.limit() == Some(Limit::Width) => self.proof(Extent::Whole)?,
                    proof => Rc::new(proof?),
                }
            }
        };
        LAST_CYCLES.with_borrow_mut(|last| last[extent as usize] = Some((self.clone(), proof.clone())));
        Ok(proof)
    }

    /// A cycle that is right as far as `stage`.
    pub(crate) fn proof_of(&self, stage: usize) -> Result<Cycle> {
        let automata = self.proof(Extent::Automata)?;
        match automata.stages().get(stage).map(Station::size) {
            Some(Some(_)) => Ok(automata),
            Some(None) => self.proof(Extent::Whole),
            None => Err(Error::new(ErrorKind::Usage, "the cycle has no such stage")),
        }
    }
}

/// An input, or one stage of its cycle.
#[derive(Debug, Deserialize)]
pub(crate) struct Subject {
    operand: Operand,
    stage: Option<usize>,
}

impl Subject {
    /// Its language, under its options as `adjust` leaves them.
    pub(crate) fn language(&self, adjust: impl FnOnce(&mut Options)) -> Result<Language> {
        let input = self.operand.language()?;
        let mut options = input.options().clone();
        let language = match self.stage {
            Some(stage) => self.operand.proof_of(stage)?.stages()[stage].language().clone(),
            None => input,
        };
        adjust(&mut options);
        Ok(language.with_options(&options))
    }
}
