//! DOT's grammar, with an explicit stack of subgraphs.

use std::rc::Rc;

use foldhash::fast::FixedState;
use indexmap::{IndexMap, IndexSet};

use super::token::{Token, Tokens};
use crate::formats::ReadError;
use crate::{Limit, Limits};

/// The attributes that say something about an automaton.
const KEPT: [&str; 9] = ["label", "xlabel", "texlbl", "shape", "peripheries", "style", "dir", "width", "alphabet"];

#[derive(Clone, Default)]
pub(super) struct Attributes([Option<Rc<Token>>; KEPT.len()]);

impl Attributes {
    pub(super) fn get(&self, name: &str) -> Option<&Token> {
        self.0[KEPT.iter().position(|&kept| kept == name)?].as_deref()
    }

    fn set(&mut self, name: &str, value: Token) {
        if let Some(index) = KEPT.iter().position(|kept| kept.eq_ignore_ascii_case(name)) {
            self.0[index] = Some(Rc::new(value));
        }
    }

    fn update(&mut self, newer: &Attributes) {
        self.0.iter_mut().zip(&newer.0).filter(|pair| pair.1.is_some()).for_each(|(old, new)| old.clone_from(new));
    }
}

pub(super) struct Arrow {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) attributes: Attributes,
    /// Where its statement begins.
    pub(super) offset: usize,
}

#[derive(Default)]
pub(super) struct Drawing {
    pub(super) attributes: Attributes,
    pub(super) nodes: IndexMap<String, Attributes, FixedState>,
    pub(super) arrows: Vec<Arrow>,
}

/// The graph, or a subgraph that is still open.
#[derive(Default)]
struct Scope {
    node_defaults: Attributes,
    edge_defaults: Attributes,
    members: IndexSet<usize, FixedState>,
    /// The groups of nodes in the statement being read, with an arrow between each two.
    chain: Vec<Vec<usize>>,
    chain_offset: usize,
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    drawing: Drawing,
    limits: &'a Limits,
}

pub(super) fn parse(text: &str, limits: &Limits) -> Result<Drawing, ReadError> {
    let mut parser = Parser { tokens: Tokens::new(text)?, drawing: Drawing::default(), limits };
    parser.opening()?;
    let (mut scope, mut outer) = (Scope::default(), Vec::<Scope>::new());
    loop {
        let tokens = &mut parser.tokens;
        if scope.chain.is_empty() {
            scope.chain_offset = tokens.offset;
        }
        if tokens.is_keyword("subgraph") || tokens.next == Token::Sign('{') {
            parser.open_brace()?;
            limits.check(Limit::Depth, outer.len() + 2)?;
            let (node_defaults, edge_defaults) = (scope.node_defaults.clone(), scope.edge_defaults.clone());
            outer.push(std::mem::replace(&mut scope, Scope { node_defaults, edge_defaults, ..Scope::default() }));
        } else if scope.chain.is_empty() && tokens.take('}')? {
            let Some(parent) = outer.pop() else { break };
            let members: Vec<_> = std::mem::replace(&mut scope, parent).members.into_iter().collect();
            parser.operand(members, false, &mut scope)?;
        } else if !(scope.chain.is_empty() && (tokens.take(';')? || tokens.take(',')?)) {
            parser.statement(&mut scope)?;
        }
    }
    parser.tokens.take(';')?;
    match parser.tokens.next {
        Token::End => Ok(parser.drawing),
        _ => Err(parser
            .tokens
            .error("there is more after the graph's closing brace")
            .with_help("give each graph a file of its own")),
    }
}

impl Parser<'_> {
    fn opening(&mut self) -> Result<(), ReadError> {
        if self.tokens.is_keyword("strict") {
            self.tokens.advance()?;
        }
        if self.tokens.is_keyword("graph") {
            return Err(self
                .tokens
                .error("the graph is undirected")
                .with_help("an automaton is a digraph, whose edges are ->"));
        }
        if !self.tokens.is_keyword("digraph") {
            return Err(self.tokens.error("expected `digraph`"));
        }
        self.open_brace()
    }

    /// Takes a keyword and a name, if they are there, and the brace after them.
    fn open_brace(&mut self) -> Result<(), ReadError> {
        for _ in 0..2 {
            if matches!(self.tokens.next, Token::Bare(_) | Token::Quoted(_) | Token::Html(_)) {
                self.string()?;
            }
        }
        if self.tokens.take('{')? { Ok(()) } else { Err(self.tokens.error("expected `{`")) }
    }

    fn string(&mut self) -> Result<Token, ReadError> {
        match self.tokens.next {
            Token::Bare(_) | Token::Html(_) => self.tokens.advance(),
            Token::Quoted(_) => {
                let mut whole = String::new();
                while let Token::Quoted(text) = &self.tokens.next {
                    whole += text;
                    self.tokens.advance()?;
                    if !self.tokens.take('+')? {
                        break;
                    }
                }
                Ok(Token::Quoted(whole))
            }
            Token::End => Err(self.tokens.error("the file ends before the graph's closing brace")),
            Token::Line => Err(self.tokens.error("an edge of a digraph is written ->")),
            _ => Err(self.tokens.error("expected a name").with_help("put a name or label with signs in double quotes")),
        }
    }

    fn name(&mut self) -> Result<String, ReadError> {
        match self.string()? {
            Token::Bare(name) | Token::Quoted(name) | Token::Html(name) => Ok(name),
            _ => Ok(String::new()),
        }
    }

    /// A statement that does not open with a subgraph, or the nodes after an arrow.
    fn statement(&mut self, scope: &mut Scope) -> Result<(), ReadError> {
        let defaults = [
            ("node", &mut scope.node_defaults),
            ("edge", &mut scope.edge_defaults),
            ("graph", &mut self.drawing.attributes.clone()),
        ];
        if let Some((keyword, defaults)) = defaults.into_iter().find(|entry| self.tokens.is_keyword(entry.0)) {
            self.tokens.advance()?;
            defaults.update(&self.attributes()?);
            if keyword == "graph" {
                self.drawing.attributes = defaults.clone();
            }
            return Ok(());
        }
        let mut name = self.name()?;
        if scope.chain.is_empty() && self.tokens.take('=')? {
            let value = self.string()?;
            self.drawing.attributes.set(&name, value);
            return Ok(());
        }
        let mut nodes = Vec::new();
        loop {
            let entry = self.drawing.nodes.entry(name);
            nodes.push(entry.index());
            entry.or_insert_with(|| scope.node_defaults.clone());
            // Ports say only where an arrow is drawn.
            while self.tokens.take(':')? {
                self.string()?;
            }
            if !self.tokens.take(',')? {
                return self.operand(nodes, true, scope);
            }
            name = self.name()?;
        }
    }

    /// Adds `nodes` to the statement, and ends it unless an arrow follows.
    fn operand(&mut self, nodes: Vec<usize>, is_list: bool, scope: &mut Scope) -> Result<(), ReadError> {
        scope.members.extend(&nodes);
        scope.chain.push(nodes);
        self.limits.check_growth(self.drawing.nodes.len(), 200 * self.drawing.nodes.len())?;
        if self.tokens.next == Token::Arrow {
            return self.tokens.advance().map(drop);
        }
        let (given, chain) = (self.attributes()?, std::mem::take(&mut scope.chain));
        if let ([nodes], true) = (&chain[..], is_list) {
            nodes.iter().for_each(|&node| self.drawing.nodes[node].update(&given));
        }
        let mut attributes = scope.edge_defaults.clone();
        attributes.update(&given);
        for pair in chain.windows(2) {
            let arrows = pair[0].len().saturating_mul(pair[1].len()).saturating_add(self.drawing.arrows.len());
            self.limits.check(Limit::Memory, arrows.saturating_mul(2 * size_of::<Arrow>()))?;
            for (&from, &to) in pair[0].iter().flat_map(|from| pair[1].iter().map(move |to| (from, to))) {
                self.drawing.arrows.push(Arrow {
                    from,
                    to,
                    attributes: attributes.clone(),
                    offset: scope.chain_offset,
                });
            }
        }
        Ok(())
    }

    /// Any number of lists in square brackets.
    fn attributes(&mut self) -> Result<Attributes, ReadError> {
        let mut attributes = Attributes::default();
        while self.tokens.take('[')? {
            while !self.tokens.take(']')? {
                let name = self.name()?;
                if !self.tokens.take('=')? {
                    let help = "a label with commas or spaces needs quotes: label=\"a, b\"";
                    return Err(self.tokens.error(format!("expected `=` after the attribute {name}")).with_help(help));
                }
                attributes.set(&name, self.string()?);
                while self.tokens.take(',')? || self.tokens.take(';')? {}
            }
        }
        Ok(attributes)
    }
}
