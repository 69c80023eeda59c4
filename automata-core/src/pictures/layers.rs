//! Placing states in layers from left to right. This is the only file that knows dagre.
//!
//! dagre takes time and stack in proportion to the columns that edges cross, so it is given a graph only when those
//! are few.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use fixedbitset::FixedBitSet;

use super::geometry::{Point, point};
use super::place::{Links, Placement, Sketch};

const MAX_COLUMNS_CROSSED: usize = 700;
/// Where the pairs are many and cross more columns than this, to lay out all of them takes longer than the other
/// choices together, and gains little.
const MAX_COLUMNS_IN_A_TANGLE: usize = 40;
/// With more joined pairs than this, one placement has to do.
const MAX_PAIRS_TO_COMPARE: usize = 60;

impl Sketch {
    /// A placement for each of a few choices of the edges that run rightwards. A dense graph may get none.
    pub(super) fn in_layers(&self, links: &Links, order: &[usize], is_dense: bool) -> Vec<Placement> {
        let count = self.sizes.len();
        let (depths, parents) = self.breadth_first();
        let by_depth = self.links(|from, to| (depths[from] != depths[to]).then_some(depths[from] < depths[to]));
        let mut choices = Vec::new();
        if links.len() <= MAX_PAIRS_TO_COMPARE || links.len() <= count * 3 / 2 {
            choices.push(without_shortcuts(links, order));
        }
        let is_tangle = links.len() > count * 3 / 2 && columns_crossed(links, count) > MAX_COLUMNS_IN_A_TANGLE;
        choices.extend((choices.is_empty() || !is_tangle).then(|| links.clone()));
        choices.push(by_depth);
        choices.dedup();
        choices.retain(|links| columns_crossed(links, count) <= MAX_COLUMNS_CROSSED);
        choices.truncate(if links.len() <= MAX_PAIRS_TO_COMPARE { 3 } else { 1 });
        if choices.is_empty() && !is_dense {
            choices.push(self.links(|from, to| (parents[to] == Some(from)).then_some(true)));
        }
        choices.iter().map(|links| self.by_dagre(links)).collect()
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
