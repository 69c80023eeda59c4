//! One run of the program: its flags as the library's options, its operands as languages, and where the answer goes.

use std::path::PathBuf;

use clap::ArgMatches;
use clap::parser::ValueSource;
use kleene::options::Shape;
use kleene::{Answer, Error, ErrorKind, Format, Language, Options, Result, Target};

use crate::args::flags::{FOR_EACH_OPERAND, Typed};
use crate::args::{Invocation, Operand, counted};
use crate::files::operand;
use crate::files::sink::Sink;
use crate::status::{Status, usage};
use crate::{process, terminal};

/// What a command gives, which settles the formats that it can write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// An automaton or a regex.
    Language,
    /// An answer about languages.
    Report,
    /// A row for each of many small jobs, each with a time limit of its own.
    Batch,
}

pub(crate) struct Session {
    pub(crate) operands: Vec<Operand>,
    pub(crate) flags: ArgMatches,
    /// All but the settings that may differ between operands.
    options: Options,
    /// None is standard output.
    pub(crate) path: Option<PathBuf>,
    pub(crate) target: Target,
}

impl Session {
    pub(crate) fn start(Invocation { flags, operands, .. }: Invocation, kind: Kind) -> Result<Session> {
        let mut options = Options::default();
        options.spelling = terminal::AS_FLAGS;
        for name in flags.ids().map(|id| id.as_str()).filter(|name| !FOR_EACH_OPERAND.contains(name)) {
            for value in given(&flags, name) {
                options.set(name, value)?;
            }
        }
        // Outside a batch, the time is that of the whole run.
        if let Some(timeout) = options.timeout.take_if(|_| kind != Kind::Batch) {
            options.limits.allow(timeout);
            process::watch(timeout);
        }
        process::start_threads(flags.get_one("threads").copied())?;
        terminal::show_progress(&options.limits.monitor, if kind == Kind::Batch { "done" } else { "explored" });

        let path = flags.get_one::<PathBuf>("output").filter(|path| path.as_os_str() != "-").cloned();
        let asked = flags.get_one("to").copied().or(path.as_ref().and_then(Target::from_path));
        check_output(path.as_ref(), asked, kind)?;
        let wants_size = flags.try_get_one("stats").ok().flatten() == Some(&true);
        options.shape = if wants_size { Some(Shape::Size) } else { asked.and_then(Target::shape) };
        let target = match asked {
            None | Some(Target::Text | Target::Format(Format::Regex)) if flags.get_flag("json") => {
                Target::Format(Format::Json)
            }
            _ => asked.unwrap_or(Target::Text),
        };
        Ok(Session { operands, flags, options, path, target })
    }

    /// The options for operand number `index` of `count`, counting from 0.
    pub(crate) fn options(&self, index: usize, count: usize) -> Result<Options> {
        let mut options = self.options.clone();
        for name in FOR_EACH_OPERAND {
            let values = given(&self.flags, name);
            if values.len() > count {
                let message = format!("--{name} has {} values, for {}", values.len(), counted(count, "operand"));
                return Err(usage(message).with_help("give one value for all operands, or one for each"));
            }
            if let Some(value) = values.get(index).or(values.last()) {
                options.set(name, value)?;
            }
        }
        Ok(options)
    }

    /// Operand number `index` of `count`, once its notes are shown.
    pub(crate) fn operand(&self, index: usize, count: usize) -> Result<Language> {
        let language = operand::language(&self.operands[index], &self.options(index, count)?)?;
        terminal::notes(&language.notes());
        Ok(language)
    }

    /// The only operand.
    pub(crate) fn language(&self) -> Result<Language> {
        self.operand(0, 1)
    }

    /// All the operands.
    pub(crate) fn languages(&self) -> Result<Vec<Language>> {
        (0..self.operands.len()).map(|index| self.operand(index, self.operands.len())).collect()
    }

    /// Shows the notes, and writes the working and the result.
    /// A file in a format that holds no prose gets the result alone.
    pub(crate) fn deliver<T>(&self, answer: &Answer<T>) -> Result<Status> {
        terminal::notes(answer.notes());
        let output = answer.output(self.target)?;
        terminal::notes(&output.notes);
        let result = match &output.working {
            Some(working) if self.path.is_some() && self.target.language_format().is_some() => {
                Sink::put(None, working)?;
                output.result
            }
            Some(_) => output.to_string(),
            None => output.result,
        };
        Sink::put(self.path.as_deref(), &result)?;
        Ok(Status::Yes)
    }

    /// As [`deliver`](Self::deliver), for an answer that is a yes or a no.
    pub(crate) fn decide<T>(&self, answer: &Answer<T>, is_yes: impl Fn(&T) -> bool) -> Result<Status> {
        self.deliver(answer).map(|_| is_yes(answer).into())
    }
}

/// The values that the user gave to the setting `name`. A default is left to the library, and a course that is named
/// by its flag comes before a syntax from the environment.
fn given<'a>(flags: &'a ArgMatches, name: &str) -> Vec<&'a str> {
    let values = flags.try_get_many::<Typed>(name).ok().flatten();
    let values = values.filter(|_| match flags.value_source(name) {
        Some(ValueSource::EnvVariable) => flags.value_source("course") != Some(ValueSource::CommandLine),
        source => source != Some(ValueSource::DefaultValue),
    });
    values.into_iter().flatten().map(|Typed(value)| value.as_str()).collect()
}

/// Refuses what cannot be written, before any work is done.
fn check_output(path: Option<&PathBuf>, target: Option<Target>, kind: Kind) -> Result<()> {
    if let Some(path) = path {
        if let (None, Some(extension), Kind::Language) = (target, path.extension(), kind) {
            let message = format!("no format that kleene writes has the extension .{}", extension.display());
            return Err(usage(message).with_help("name a format with --to; for a picture, use .svg"));
        }
        if let Some(folder) = path.parent().filter(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
            let message = format!("cannot write {}: there is no folder {}", path.display(), folder.display());
            return Err(Error::new(ErrorKind::Output, message));
        }
    }
    match (target, kind) {
        (None, _) | (_, Kind::Language) => Ok(()),
        (Some(target), Kind::Report) => target.check_for_report(None),
        (Some(target), Kind::Batch) => target.check_for_report(Some(Format::Csv)),
    }
}
