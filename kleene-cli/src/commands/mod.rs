//! The commands, with their operands and examples. Each one's flags stand in its module.

mod closure;
mod cohen;
mod conflicts;
mod construct;
mod convert;
mod decide;
mod generate;
mod grade;
mod info;
mod matching;
mod prove;
mod regex;
mod words;

use clap::{Arg, Subcommand, ValueHint};

use self::closure::Operation;
use self::decide::Question;
use crate::args::{Showing, Working};
use crate::failure::{Result, Status};
use crate::session::{Kind, Session};

#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    /// Take a language round the cycle of Kleene's theorem, checking each stage
    #[command(args = one(), after_help = "Examples:
  kleene prove '(a|b)*abb'
  kleene prove homework.jff --emit textbook
  kleene prove --syntax textbook '(0+1)*01' --steps -o proof.html")]
    Prove(regex::Options),

    /// Build an NFA
    #[command(args = one(), after_help = "Examples:
  kleene nfa '(a|b)*abb'
  kleene nfa --syntax textbook '(00+1)*(10)*' --method sipser --steps
  kleene nfa homework.jff --no-epsilon -o nfa.svg")]
    Nfa(construct::NfaOptions),

    /// Build a DFA
    #[command(args = one(), after_help = "Examples:
  kleene dfa homework.jff --steps
  kleene nfa '(a|b)*abb' --method dragon | kleene dfa -
  kleene dfa 'bb|bbb' --alphabet ab --complete -o dfa.jff")]
    Dfa(construct::DfaOptions),

    /// Build the minimal DFA
    #[command(args = one(), after_help = "Examples:
  kleene min '(a|b)*abb'
  kleene min homework.jff --method moore --steps
  kleene min --from words dictionary.txt --stats")]
    Min(construct::MinOptions),

    /// Find a regex for an automaton, or a shorter one for a pattern
    #[command(args = one(), after_help = r"Examples:
  kleene regex homework.jff
  kleene regex homework.jff --method elim --order q2,q1 --emit textbook --steps
  kleene regex --syntax js --emit rust '^(?=.*\d)[a-z\d]{4}$'")]
    Regex(regex::Options),

    /// Do X and Y accept the same words?
    #[command(args = two(), after_help = r"Examples:
  kleene equiv '(a|b)*' '(a*b*)*'
  kleene equiv homework.jff '(0|1)*01' --steps
  kleene equiv --syntax python,js '\d' '\d'")]
    Equiv(Working),

    /// Does Y accept every word that X does?
    #[command(args = two(), after_help = r"Examples:
  kleene subset '(ab)*' '(a|b)*'
  kleene subset --syntax js --search '^v\d+$' '\d'")]
    Subset(Working),

    /// Is there a word that X and Y both accept?
    #[command(args = two(), after_help = r"Examples:
  kleene overlap '/users/[^/]+' '/[a-z]+/new'
  kleene overlap first.jff second.jff --json")]
    Overlap(Working),

    /// The words of X and those of Y
    #[command(args = two(), after_help = "Examples:
  kleene union 'a*b' 'a*c'
  kleene union first.jff second.jff --all-states --steps")]
    Union(closure::PairOptions),

    /// The words that X and Y share
    #[command(args = two(), after_help = "Examples:
  kleene intersect '(aa)*' '(aaa)*'
  kleene intersect first.jff second.jff -o both.jff")]
    Intersect(closure::PairOptions),

    /// The words of X that are not in Y
    #[command(args = two(), after_help = "Examples:
  kleene minus '[a-z]+' 'if|in'
  kleene minus first.jff second.jff | kleene words - --max 10")]
    Minus(closure::PairOptions),

    /// A word of X followed by a word of Y
    #[command(args = two(), after_help = "Examples:
  kleene concat 'a*' 'a*b'
  kleene concat first.jff second.jff --steps")]
    Concat(closure::Options),

    /// Any number of words of X in a row
    #[command(args = one(), after_help = "Examples:
  kleene star 'a*b'
  kleene star homework.jff --steps")]
    Star(closure::Options),

    /// The words over the alphabet that are not in X
    #[command(args = one(), after_help = "Examples:
  kleene complement '(a|b)*aa(a|b)*' --alphabet ab
  kleene complement homework.jff -o opposite.jff")]
    Complement(closure::Options),

    /// The words of X, read backwards
    #[command(args = one(), after_help = "Examples:
  kleene reverse 'ab*c'
  kleene reverse homework.jff | kleene min -")]
    Reverse(Showing),

    /// Which of these words does X accept?
    #[command(args = [language("X"), list("WORD", "A word: '' is the empty one, and <open><close> has named symbols")])]
    #[command(after_help = "Examples:
  kleene match '(a|b)*abb' abb abab ''
  kleene match homework.jff 0110 --steps
  kleene match '-?[0-9]+' --words numbers.txt --json")]
    Match(matching::Options),

    /// List, count or sample the words of X
    #[command(args = one(), after_help = "Examples:
  kleene words '(a|b)*abb' --max 10
  kleene words '(a|b)*abb' --length 100 --count
  kleene words '[A-Z]{2}[0-9]{4}' --sample 5 --seed 1")]
    Words(words::Options),

    /// Describe X: its kind, size, alphabet, shortest word and minimal size
    #[command(args = one(), after_help = "Examples:
  kleene info homework.jff
  kleene info '(a|b)*abb' --alphabet ab --json")]
    Info,

    /// Write X in another format or syntax, as it stands
    #[command(args = one(), after_help = r"Examples:
  kleene convert homework.jff -o homework.svg
  kleene convert table.xlsx --to jff
  kleene convert --syntax textbook '(a+b)*abb' --emit python")]
    Convert(convert::Options),

    /// Check a class's submissions against a reference
    #[command(args = [language("REFERENCE"), list("FILE", "A submission, or a folder of them").required(true)])]
    #[command(after_help = "Examples:
  kleene grade '(0|1)*01' submissions
  kleene grade solution.jff submissions --require dfa,minimal -o marks.csv")]
    Grade(grade::Options),

    /// Find the rules in a list that overlap, or that earlier rules shadow
    #[command(arg = operand("RULES", "A file with a PATTERN or NAME: PATTERN on each line, or - for standard input"))]
    #[command(after_help = "Examples:
  kleene conflicts tokens.txt --syntax python
  kleene conflicts routes.txt --syntax js --search --json")]
    Conflicts,

    /// Write the man pages and shell completions
    #[command(hide = true, arg = operand("DIR", "Where to put the folders man and completions"))]
    Generate,
}

fn operand(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).help(help).required(true).value_hint(ValueHint::AnyPath)
}

fn language(name: &'static str) -> Arg {
    operand(name, "A pattern, a file, or - for standard input")
}

fn list(name: &'static str, help: &'static str) -> Arg {
    operand(name, help).required(false).num_args(1..)
}

fn one() -> [Arg; 1] {
    [language("X")]
}

fn two() -> [Arg; 2] {
    [language("X"), language("Y")]
}

impl Command {
    pub(crate) fn kind(&self) -> Kind {
        use Command::*;
        match self {
            Nfa(_) | Dfa(_) | Min(_) | Regex(_) | Convert(_) => Kind::Language,
            Union(_) | Intersect(_) | Minus(_) | Concat(_) | Star(_) | Complement(_) | Reverse(_) => Kind::Language,
            Prove(_) | Equiv(_) | Subset(_) | Overlap(_) | Match(_) | Words(_) | Info | Generate => Kind::Report,
            Grade(_) | Conflicts => Kind::Batch,
        }
    }

    pub(crate) fn run(self, session: &Session) -> Result<Status> {
        match self {
            Command::Prove(options) => prove::run(session, &options),
            Command::Nfa(options) => construct::nfa(session, &options),
            Command::Dfa(options) => construct::dfa(session, &options),
            Command::Min(options) => construct::min(session, &options),
            Command::Regex(options) => regex::run(session, &options),
            Command::Equiv(working) => decide::run(session, Question::Equiv, working),
            Command::Subset(working) => decide::run(session, Question::Subset, working),
            Command::Overlap(working) => decide::run(session, Question::Overlap, working),
            Command::Union(options) => closure::product(session, Operation::Union, &options),
            Command::Intersect(options) => closure::product(session, Operation::Intersect, &options),
            Command::Minus(options) => closure::product(session, Operation::Minus, &options),
            Command::Concat(options) => closure::concat(session, &options),
            Command::Star(options) => closure::unary(session, Operation::Star, &options),
            Command::Complement(options) => closure::unary(session, Operation::Complement, &options),
            Command::Reverse(showing) => closure::reverse(session, showing),
            Command::Match(options) => matching::run(session, &options),
            Command::Words(options) => words::run(session, &options),
            Command::Info => info::run(session),
            Command::Convert(options) => convert::run(session, &options),
            Command::Grade(options) => grade::run(session, &options),
            Command::Conflicts => conflicts::run(session),
            Command::Generate => generate::run(session),
        }
    }
}
