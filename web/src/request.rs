//! What the page can ask, and the call of the library that answers each.

use kleene::automata_core::{Run, StateId};
use kleene::convert::Outcome;
use kleene::options::{
    AttZero, Choice, Course, DfaMethod, Emit, Goal, Labels, MinMethod, NfaMethod, Purpose, RegexMethod, Shape, Simplify,
};
use kleene::{Error, ErrorKind, Format, Language, Letter, Result, Syntax, Target, Word};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::drawing::Drawing;
use crate::operand::{Extent, Operand, Subject};
use crate::reply::{self, told};

#[derive(Debug, Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
pub(crate) enum Request {
    /// The values that settings take, and the formats that can be written.
    Choices,
    /// Whether an input can be read, and how it was understood.
    Read {
        operand: Operand,
    },
    Prove {
        operand: Operand,
        extent: Extent,
    },
    /// The working of one stage of the cycle. It needs the setting `steps`.
    Working {
        operand: Operand,
        stage: usize,
    },
    Regex {
        operand: Operand,
    },
    /// State elimination with its working, which starts with the states in `order`.
    Eliminate {
        subject: Subject,
        order: Vec<String>,
    },
    Match {
        operand: Operand,
        words: Vec<String>,
    },
    /// The picture of an automaton, and the states that it is in after each letter of a word.
    Run {
        operand: Operand,
        machine: Machine,
        word: Spelled,
    },
    Equiv {
        operand: Operand,
        other: Operand,
    },
    Ambiguity {
        operand: Operand,
    },
    /// An automaton for the editor.
    Drawing {
        subject: Subject,
    },
    Write {
        subject: Subject,
        target: String,
    },
    /// The cycle as a document.
    Report {
        operand: Operand,
        target: String,
    },
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Machine {
    Nfa,
    Dfa,
    Min,
}

/// A word as the command's JSON has it.
#[derive(Debug, Deserialize)]
#[serde(untagged)]
pub(crate) enum Spelled {
    Text(String),
    Names(Vec<String>),
}

impl Request {
    pub(crate) fn answer(self) -> Result<Value> {
        match self {
            Request::Choices => Ok(choices()),
            Request::Read { operand } => Ok(json!({ "notes": reply::notes(&operand.language()?.notes()) })),
            Request::Prove { operand, extent } => prove(&operand, extent),
            Request::Working { operand, stage } => {
                let proof = operand.proof_of(stage)?;
                Ok(reply::working(&proof.working()[proof.stages()[stage].working()]))
            }
            Request::Regex { operand } => told(&operand.language()?.regex()?),
            Request::Eliminate { subject, order } => {
                let language = subject.language(|options| {
                    options.steps = true;
                    options.regex.method = Some(RegexMethod::Elim);
                    options.regex.order = Some(order);
                    (options.regex.effort, options.regex.goal) = (None, None);
                })?;
                told(&language.regex()?)
            }
            Request::Match { operand, words } => told(&operand.language()?.run(&words, None)?),
            Request::Run { operand, machine, word } => run(&operand, machine, word),
            Request::Equiv { operand, other } => told(&operand.language()?.equivalent(&other.language()?)?),
            Request::Ambiguity { operand } => {
                let found = operand.language()?.ambiguity()?;
                let mut reply = told(&found)?;
                reply["isSlow"] = found.is_slow().into();
                Ok(reply)
            }
            Request::Drawing { subject } => {
                let converted = subject.language(|options| options.shape = Some(Shape::Automaton))?.convert()?;
                let svg = converted.write(Target::Format(Format::Svg))?;
                let Outcome::Graph(graph) = &*converted else { return Err(usage("there is no automaton to draw")) };
                Ok(json!({ "drawing": Drawing::of(graph), "svg": svg }))
            }
            Request::Write { subject, target } => {
                let target = target_named(&target)?;
                Ok(subject.language(|options| options.shape = target.shape())?.convert()?.write(target)?.into())
            }
            Request::Report { operand, target } => {
                Ok(operand.proof(Extent::Whole)?.write(target_named(&target)?)?.into())
            }
        }
    }
}

fn usage(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Usage, message)
}

fn target_named(name: &str) -> Result<Target> {
    Target::named(name).ok_or_else(|| usage(format!("there is no format called {name:?}")))
}

fn choices() -> Value {
    let target = |name: &str| {
        let target = Target::named(name)?;
        let extension = match target {
            Target::Format(format) => format.extension(),
            Target::Text => "txt",
            _ => name,
        };
        Some(json!({ "name": name, "extension": extension, "holdsProse": target.check_for_report(None).is_ok() }))
    };
    json!({
        "settings": {
            "syntax": Syntax::names(),
            "emit": Emit::names(),
            "course": Course::names(),
            "from": <Option<Format>>::names(),
            "labels": Labels::names(),
            "att-zero": AttZero::names(),
            "nfa-method": NfaMethod::names(),
            "dfa-method": DfaMethod::names(),
            "min-method": MinMethod::names(),
            "regex-method": RegexMethod::names(),
            "simplify": Simplify::names(),
            "goal": Goal::names(),
            "for": Purpose::names(),
        },
        "targets": Target::names().into_iter().filter_map(target).collect::<Value>(),
    })
}

fn prove(operand: &Operand, extent: Extent) -> Result<Value> {
    let summary = |name: &str, made_by: Option<&str>, language: &Language| {
        let size = language.size();
        json!({ "name": name, "madeBy": made_by, "size": size.map(|size| size.to_string()), "states": size.map(|size| size.states) })
    };
    let (input, proof) = (operand.language()?, operand.proof(extent)?);
    let stages = proof.stages().iter().map(|stage| summary(stage.name(), Some(stage.made_by()), stage.language()));
    let mut reply = told(&proof)?;
    reply["input"] = summary(input.kind(), None, &input);
    reply["stages"] = stages.collect();
    Ok(reply)
}

fn run(operand: &Operand, machine: Machine, word: Spelled) -> Result<Value> {
    let language = operand.language()?;
    let built = match machine {
        Machine::Nfa => language.nfa()?,
        Machine::Dfa => language.dfa()?,
        Machine::Min => language.minimal()?,
    };
    let svg = built.write(Target::Format(Format::Svg))?;
    let word: Word = match word {
        Spelled::Text(text) => text.as_str().into(),
        Spelled::Names(names) => names.iter().map(|name| Letter::named(name)).collect(),
    };
    let mut run = Run::new(built.automaton());
    let mut moments = Vec::new();
    for letter in [None].into_iter().chain(word.letters().iter().map(Some)) {
        if let Some(letter) = letter {
            run.read(letter);
        }
        let states: Vec<_> = run.states().iter().map(|state| state.index()).collect();
        moments.push(
            json!({ "letter": letter.map(Letter::to_string), "states": states, "accepting": run.is_accepting() }),
        );
    }
    let automaton = built.automaton();
    let names: Vec<_> = StateId::all(automaton.state_count()).map(|id| automaton.name(id)).collect();
    Ok(json!({ "svg": svg, "names": names, "moments": moments }))
}
