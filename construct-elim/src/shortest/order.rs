//! Annealing an elimination order. Orders are scored by width before rewriting, which needs only numbers.

use regex_syntax_lite::{Id, Rewriter};

use super::bits::{first, members};
use super::effort::Effort;
use super::network::{Network, SINK, SOURCE, Shape};

/// A good order for the inner states of `network`, found from `order` with about `work` units.
pub(super) fn anneal(
    network: &Network,
    terms: &Rewriter,
    mut order: Vec<usize>,
    work: u64,
    effort: &mut Effort,
) -> Vec<usize> {
    let mut scorer = Scorer::new(network, |term| terms.cost(term));
    let mut width = scorer.width(&order);
    let mut best = (width, order.clone());
    let mut trial = order.clone();
    let work = work.min(scorer.spent * (order.len() as u64).pow(3));
    while scorer.spent < work && order.len() > 1 {
        trial.copy_from_slice(&order);
        let state = trial.remove(effort.below(order.len()));
        trial.insert(effort.below(order.len()), state);
        // The threshold falls from an eighth of the width to nothing.
        let threshold = u128::from(width / 8) * u128::from(work - scorer.spent) / u128::from(work);
        let trial_width = scorer.width(&trial);
        if trial_width <= width.saturating_add(effort.random.u64(..=threshold as u64)) {
            (width, order, trial) = (trial_width, trial, order);
            if width < best.0 {
                best = (width, order.clone());
            }
        }
    }
    effort.spend(scorer.spent as usize);
    best.1
}

/// The letters that elimination would give with no rewriting, if the state with the fewest paths always goes next.
pub(super) fn predict(network: &Network, terms: &Rewriter) -> u64 {
    let (mut shape, mut left, mut order) = (network.shape.clone(), network.inner(), Vec::new());
    let live = |left: u64| left | 1 << SOURCE | 1 << SINK;
    let paths = |shape: &Shape, state: usize, live: u64| {
        (shape.sources[state] & live).count_ones() * (shape.targets[state] & live).count_ones()
    };
    while let Some(state) = members(left).min_by_key(|&state| paths(&shape, state, live(left))) {
        left &= !(1 << state);
        for from in members(shape.sources[state] & live(left)) {
            members(shape.targets[state] & live(left)).for_each(|to| shape.link(from, to));
        }
        order.push(state);
    }
    Scorer::new(network, |term| terms.letters(term)).width(&order)
}

struct Scorer<'a> {
    network: &'a Network,
    costs: Vec<u64>,
    scratch: Vec<u64>,
    shape: Shape,
    spent: u64,
}

impl<'a> Scorer<'a> {
    fn new(network: &'a Network, cost: impl Fn(Id) -> u64) -> Scorer<'a> {
        let size = network.size;
        let costs = (0..size * size).map(|cell| cost(network.get(cell / size, cell % size))).collect();
        Scorer { network, costs, scratch: Vec::new(), shape: network.shape.clone(), spent: 0 }
    }

    fn width(&mut self, order: &[usize]) -> u64 {
        let size = self.network.size;
        self.scratch.clone_from(&self.costs);
        self.shape.targets.copy_from_slice(&self.network.shape.targets);
        self.shape.sources.copy_from_slice(&self.network.shape.sources);
        let (costs, shape) = (&mut self.scratch, &mut self.shape);
        let (mut live, mut updates) = (first(size), 0);
        for &state in order {
            live &= !(1 << state);
            let (sources, targets) = (shape.sources[state] & live, shape.targets[state] & live);
            for from in members(sources) {
                let into = costs[from * size + state].saturating_add(costs[state * size + state]);
                for to in members(targets) {
                    let path = into.saturating_add(costs[state * size + to]);
                    costs[from * size + to] = costs[from * size + to].saturating_add(path);
                }
                shape.targets[from] |= targets;
            }
            members(targets).for_each(|to| shape.sources[to] |= sources);
            updates += u64::from(sources.count_ones() * targets.count_ones());
        }
        self.spent += 4 + size as u64 + updates / 4 + (size * size / 64) as u64;
        costs[SOURCE * size + SINK]
    }
}
