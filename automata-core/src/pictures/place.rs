//! Where the states stand. This is the only file that knows dagre.
//!
//! Cycles are broken by a search from the start, so that the start is leftmost. dagre takes time and stack in
//! proportion to the columns that edges cross, so it is given a graph only when those are few.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use fixedbitset::FixedBitSet;

use super::geometry::{Point, point};

const MAX_DAGRE_STATES: usize = 400;
const MAX_COLUMNS_CROSSED: usize = 700;
/// With more joined pairs than this, one placement has to do.
const MAX_PAIRS_TO_COMPARE: usize = 60;

/// What is to be placed.
pub(super) struct Sketch {
    /// The room that each state needs, with its loop.
    pub(super) sizes: Vec<Point>,
    pub(super) starts: Vec<usize>,
    /// The source, target and label size of each edge but the loops.
    pub(super) edges: Vec<(usize, usize, Point)>,
}

#[derive(Default)]
pub(super) struct Placement {
    pub(super) centres: Vec<Point>,
    /// How many one-way edges that lead onwards from the start point leftwards.
    pub(super) against_the_flow: usize,
    /// A free way from one state to another, where one is known.
    pub(super) lanes: BTreeMap<(usize, usize), Vec<Point>>,
}

/// Pairs of states, the left one first, with the room that their labels need.
type Links = BTreeMap<(usize, usize), Point>;

impl Sketch {
    /// One placement or more.
    pub(super) fn placements(&self) -> Vec<Placement> {
        let count = self.sizes.len();
        if count > MAX_DAGRE_STATES || count == 0 {
            return vec![Placement { centres: self.in_columns(), ..Placement::default() }];
        }
        let order = self.depth_first_order();
        let links = self.links(|from, to| Some(order[from] < order[to]));
        let (depths, parents) = self.breadth_first();
        let by_depth = self.links(|from, to| (depths[from] != depths[to]).then_some(depths[from] < depths[to]));
        let mut choices = Vec::new();
        if links.len() <= MAX_PAIRS_TO_COMPARE || links.len() <= count * 3 / 2 {
            choices.push(without_shortcuts(&links, &order));
        }
        choices.extend([links.clone(), by_depth]);
        choices.dedup();
        choices.retain(|links| columns_crossed(links, count) <= MAX_COLUMNS_CROSSED);
        choices.truncate(if links.len() <= MAX_PAIRS_TO_COMPARE { 3 } else { 1 });
        let is_dense = links.len() > 3 * count || (count <= 12 && links.len() >= 2 * count);
        if choices.is_empty() && !is_dense {
            choices.push(self.links(|from, to| (parents[to] == Some(from)).then_some(true)));
        }
        let mut placements: Vec<_> = choices.iter().map(|links| self.by_dagre(links)).collect();
        let pairs: BTreeSet<_> = self.edges.iter().map(|edge| (edge.0, edge.1)).collect();
        for Placement { centres, against_the_flow, .. } in &mut placements {
            let is_onwards = |&&(from, to): &&(usize, usize)| order[from] < order[to] && !pairs.contains(&(to, from));
            *against_the_flow =
                pairs.iter().filter(is_onwards).filter(|&&(from, to)| centres[to].x < centres[from].x).count();
        }
        placements.extend(is_dense.then(|| self.on_a_circle(&order)));
        placements
    }

    fn successors(&self) -> Vec<Vec<usize>> {
        let mut successors = vec![Vec::new(); self.sizes.len()];
        self.edges.iter().for_each(|&(from, to, _)| successors[from].push(to));
        successors
    }

    /// Each state's place in the reverse postorder of a depth-first search.
    fn depth_first_order(&self) -> Vec<usize> {
        let (successors, mut left) = (self.successors(), self.sizes.len());
        let (mut order, mut seen) = (vec![0; left], FixedBitSet::with_capacity(left));
        for root in self.starts.iter().copied().chain(0..left) {
            let mut stack = Vec::from_iter((!seen.put(root)).then(|| (root, successors[root].iter())));
            while let Some((state, rest)) = stack.last_mut() {
                if let Some(&next) = rest.find(|&&next| !seen.put(next)) {
                    stack.push((next, successors[next].iter()));
                } else {
                    left -= 1;
                    order[*state] = left;
                    stack.pop();
                }
            }
        }
        order
    }

    /// Each state's distance from a start, and the state before it.
    fn breadth_first(&self) -> (Vec<usize>, Vec<Option<usize>>) {
        let (successors, count) = (self.successors(), self.sizes.len());
        let (mut depths, mut parents, mut seen) =
            (vec![0; count], vec![None; count], FixedBitSet::with_capacity(count));
        let mut queue: VecDeque<_> = self.starts.iter().copied().filter(|&start| !seen.put(start)).collect();
        let mut unreached = 0..count;
        while let Some(state) = queue.pop_front().or_else(|| unreached.find(|&state| !seen.put(state))) {
            for &next in successors[state].iter().filter(|&&next| !seen.put(next)) {
                (depths[next], parents[next]) = (depths[state] + 1, Some(state));
                queue.push_back(next);
            }
        }
        (depths, parents)
    }

    /// The edges for which `runs_rightwards` has an answer, with those between the same two states joined.
    fn links(&self, runs_rightwards: impl Fn(usize, usize) -> Option<bool>) -> Links {
        let mut links = Links::new();
        for &(from, to, size) in &self.edges {
            if let Some(rightwards) = runs_rightwards(from, to) {
                let room = links.entry(if rightwards { (from, to) } else { (to, from) }).or_insert(point(0.0, -14.0));
                *room = point(room.x.max(size.x), room.y + size.y + 20.0);
            }
        }
        links
    }

    fn by_dagre(&self, links: &Links) -> Placement {
        let mut graph = Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: false });
        // dagre breaks ties by name, and draws the first state lowest.
        let name = |state: usize| format!("{:04}", self.sizes.len() - state);
        for (state, size) in self.sizes.iter().enumerate().rev() {
            graph.set_node(name(state), Some(NodeLabel { width: size.x, height: size.y, ..NodeLabel::default() }));
        }
        for (&(from, to), room) in links {
            let label = EdgeLabel {
                width: room.x.max(14.0),
                height: room.y,
                labelpos: LabelPos::Center,
                ..EdgeLabel::default()
            };
            graph.set_edge(name(from), name(to), Some(label), None);
        }
        let spacing = LayoutOptions { nodesep: 46.0, edgesep: 12.0, ranksep: 42.0, ..LayoutOptions::default() };
        dagre::layout(&mut graph, Some(LayoutOptions { rankdir: RankDir::LR, tie_keep_first: true, ..spacing }));
        let centre =
            |state| graph.node(&name(state)).and_then(|node| Some(point(node.x?, node.y?))).unwrap_or_default();
        let mut placement = Placement { centres: (0..self.sizes.len()).map(centre).collect(), ..Placement::default() };
        for &(from, to) in links.keys() {
            if let Some([_, between @ .., _]) = graph.edge(&name(from), &name(to), None).map(|edge| &edge.points[..]) {
                let lane = between.iter().map(|at| point(at.x, at.y));
                placement.lanes.insert((from, to), lane.clone().collect());
                placement.lanes.insert((to, from), lane.rev().collect());
            }
        }
        placement
    }

    /// Round a circle that is large enough for the labels to fit inside it.
    fn on_a_circle(&self, order: &[usize]) -> Placement {
        let count = self.sizes.len() as f64;
        let widest = self.sizes.iter().map(|size| size.x).fold(0.0, f64::max);
        let label_area: f64 = self.edges.iter().map(|edge| (edge.2.x + 14.0) * (edge.2.y + 10.0)).sum();
        let radius = (count * (widest + 80.0) / std::f64::consts::TAU).max(1.8 * label_area.sqrt());
        let first = self.starts.first().map_or(0, |&start| order[start]) as f64;
        let at = |&place: &usize| {
            let (sin, cos) = (std::f64::consts::TAU * (place as f64 - first) / count).sin_cos();
            point((-radius * cos).round(), (-radius * sin).round())
        };
        Placement { centres: order.iter().map(at).collect(), ..Placement::default() }
    }

    /// In columns by distance from the start, in linear time.
    pub(super) fn in_columns(&self) -> Vec<Point> {
        let cell =
            self.sizes.iter().fold(point(40.0, 40.0), |cell, size| point(cell.x.max(size.x), cell.y.max(size.y)));
        let mut filled = vec![0.0; self.sizes.len()];
        let place = |depth: usize| {
            filled[depth] += 1.0;
            point(depth as f64 * (cell.x + 80.0), filled[depth] * (cell.y + 40.0))
        };
        self.breadth_first().0.into_iter().map(place).collect()
    }
}

/// The links for which no longer path stands: the spine of a picture, which other edges can arch over.
fn without_shortcuts(links: &Links, order: &[usize]) -> Links {
    let mut by_order: Vec<_> = links.iter().collect();
    by_order.sort_by_key(|&(&(from, to), _)| (std::cmp::Reverse(order[from]), order[to]));
    let mut reaches = vec![FixedBitSet::with_capacity(order.len()); order.len()];
    let is_needed = |&(&(from, to), _): &(&(usize, usize), &Point)| {
        let further = reaches[to].clone();
        let is_new = !reaches[from].put(to);
        reaches[from].union_with(&further);
        is_new
    };
    by_order.into_iter().filter(is_needed).map(|(&pair, &room)| (pair, room)).collect()
}

/// How many columns the links span in all, if each state stands as far left as it can.
fn columns_crossed(links: &Links, count: usize) -> usize {
    if links.len() > MAX_COLUMNS_CROSSED {
        return links.len();
    }
    let mut columns = vec![0; count];
    let mut push_right = |&(from, to): &(usize, usize)| {
        let moved = columns[to] <= columns[from];
        columns[to] = columns[to].max(columns[from] + 1);
        moved
    };
    while links.keys().filter(|link| push_right(link)).count() > 0 {}
    links.keys().map(|&(from, to)| columns[to] - columns[from]).sum()
}
