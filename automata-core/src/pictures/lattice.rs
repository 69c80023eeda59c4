//! Placing a small automaton on a lattice, so that its arrows are short and seldom cross.
//!
//! Layers suit an automaton that flows from its start to its end. One that is mostly cycles is clearer as a person
//! draws it: a square, a diamond, or for a product of two automata a grid with a row for each state of the first.
//!
//! A seeded search moves states between cells, or swaps a grid's rows or columns. It judges each arrangement as if
//! every arrow were straight, in whole numbers, so all machines find the same one. Only what a move changes is counted.

use foldhash::HashMap;
use indexmap::IndexSet;

use super::geometry::{Point, point};
use super::place::{Placement, Sketch};

/// Beyond this many joined pairs the search is slow, and seldom finds anything tidy.
const MAX_LINKS: usize = 24;
/// A larger product is unreadable as a grid, as its arrows pass over too many rows. A word has a bit for each.
const MAX_GRID_CELLS: usize = 64;
/// In a grid some arrows must cross, and a straight one is easier to follow than one that goes round.
const GRID_STIFFNESS: f64 = 4.0;
/// A search takes a few milliseconds at most, as a page draws on every keystroke.
const MOVES_FOR_EACH_STATE: usize = 250;
const MAX_MOVES: usize = 2000;
/// One search may stick, so the better of two is taken.
const SEEDS: [u64; 2] = [0x9e37_79b9_7f4a_7c15, 0xd1b5_4a32_d192_ed03];

// What a reader minds, against the length of an arrow: one to the next column costs 4.
const CROSSING: i32 = 30;
const THROUGH_STATE: i32 = 26;
const LEFTWARDS: i32 = 3;
const BEFORE_THE_START: i32 = 14;
const SLANTED: i32 = 1;

/// Both coordinates count half steps. Columns are even, and a state may stand between two rows.
type Cell = (i32, i32);

/// Two joined states, and whether the arrows between them all run from the first.
struct Link {
    ends: [usize; 2],
    is_one_way: bool,
}

impl Sketch {
    /// A placement found by moving single states, if there are few enough.
    pub(super) fn on_a_lattice(&self) -> Option<Placement> {
        let count = Some(self.sizes.len()).filter(|count| (3..=MAX_LINKS / 2).contains(count))?;
        let links = Some(self.joined_pairs()).filter(|links| links.len() <= MAX_LINKS)?;
        let rows = count.isqrt() + 1;
        let columns = count.div_ceil(rows) + 2;
        let first: Vec<_> = (0..count).map(|state| (2 * (state / rows) as i32, 2 * (state % rows) as i32)).collect();
        let shift = |cells: &mut [Cell], random: &mut Random| {
            let (state, to) = (random.below(count), (2 * random.below(columns) as i32, random.below(2 * rows) as i32));
            match (0..count).find(|&other| other != state && is_near(cells[other], to)) {
                None => cells[state] = to,
                Some(other) => cells.swap(state, other),
            }
        };
        let found = SEEDS.map(|seed| self.search(first.clone(), &links, seed, shift));
        let best = found.iter().min_by_key(|cells| self.cost(cells, &links, (1 << count) - 1, i32::MAX))?;
        let mut placement = self.spread(best);
        self.weigh_flow(std::slice::from_mut(&mut placement));
        Some(placement)
    }

    /// The grid of a product, if every state has a name such as `(p,q)`.
    pub(super) fn as_a_product(&self, names: &[&str]) -> Option<Placement> {
        let pairs: IndexSet<_> = names.iter().map(|name| halves(name)).collect::<Option<_>>()?;
        let (rows, columns): (IndexSet<_>, IndexSet<_>) = pairs.iter().copied().unzip();
        let size = rows.len() * columns.len();
        // A grid that is mostly holes shows nothing.
        if pairs.len() < names.len() || rows.len().min(columns.len()) < 2 || size > MAX_GRID_CELLS.min(3 * pairs.len())
        {
            return None;
        }
        let at = |lines: &IndexSet<&str>, name| lines.get_index_of(name).map(|line| 2 * line as i32);
        let first =
            pairs.iter().map(|&(row, column)| at(&columns, column).zip(at(&rows, row))).collect::<Option<_>>()?;
        // The first state keeps its corner.
        let swap = |cells: &mut [Cell], random: &mut Random| {
            let is_row = random.below(2) == 0;
            let lines = if is_row { rows.len() } else { columns.len() };
            let [a, b] = [(); 2].map(|()| 2 * (1 + random.below(lines - 1)) as i32);
            for line in cells.iter_mut().map(|cell| if is_row { &mut cell.1 } else { &mut cell.0 }) {
                *line = if *line == a || *line == b { a + b - *line } else { *line };
            }
        };
        let links = self.joined_pairs();
        let cells = if links.len() <= MAX_LINKS { self.search(first, &links, SEEDS[0], swap) } else { first };
        Some(Placement { stiffness: GRID_STIFFNESS, ..self.spread(&cells) })
    }

    fn joined_pairs(&self) -> Vec<Link> {
        let pairs: IndexSet<_> = self.edges.iter().map(|edge| (edge.0, edge.1)).collect();
        let link = |&(from, to): &(usize, usize)| {
            let is_one_way = !pairs.contains(&(to, from));
            (is_one_way || from < to).then_some(Link { ends: [from, to], is_one_way })
        };
        pairs.iter().filter_map(link).collect()
    }

    /// Threshold accepting: a move stands unless it costs more than a margin, which shrinks to nothing.
    fn search(
        &self,
        mut cells: Vec<Cell>,
        links: &[Link],
        seed: u64,
        change: impl Fn(&mut [Cell], &mut Random),
    ) -> Vec<Cell> {
        let (mut random, mut gain) = (Random(seed), 0);
        let (mut best, mut tried) = ((gain, cells.clone()), cells.clone());
        let moves = MAX_MOVES.min(MOVES_FOR_EACH_STATE * cells.len());
        // Few moves stand, so what a set of states costs where it is now is asked again and again.
        let mut costs_now = HashMap::default();
        for left in (0..moves).rev() {
            tried.clone_from(&cells);
            change(&mut tried, &mut random);
            let margin = random.below(1 + CROSSING as usize * left / moves) as i32;
            let moved =
                (0..cells.len()).fold(0, |moved, state| moved | u64::from(cells[state] != tried[state]) << state);
            let before = *costs_now.entry(moved).or_insert_with(|| self.cost(&cells, links, moved, i32::MAX));
            let saved = before - self.cost(&tried, links, moved, before + margin);
            if moved != 0 && saved + margin >= 0 {
                costs_now.clear();
                gain += saved;
                std::mem::swap(&mut cells, &mut tried);
                if gain > best.0 {
                    best = (gain, cells.clone());
                }
            }
        }
        best.1
    }

    /// The part of the cost that depends on the states whose bits are set in `moved`. The count stops once it is
    /// past `most`.
    fn cost(&self, cells: &[Cell], links: &[Link], moved: u64, most: i32) -> i32 {
        let has_moved = |link: &Link| (moved >> link.ends[0] | moved >> link.ends[1]) & 1 == 1;
        let line = |link: &Link| link.ends.map(|state| cells[state]);
        let before = |&start: &usize| cells.iter().filter(|cell| cell.0 < cells[start].0).count() as i32;
        let mut cost = BEFORE_THE_START * self.starts.iter().map(before).sum::<i32>();
        for (index, link) in links.iter().enumerate().filter(|(_, link)| has_moved(link)) {
            let [a, b] = line(link);
            let (across, down) = ((a.0 - b.0).abs(), (a.1 - b.1).abs());
            cost += 2 * across.max(down) + across.min(down) + down / 2;
            cost += SLANTED * i32::from(across.min(down) > 0) + LEFTWARDS * i32::from(link.is_one_way && b.0 < a.0);
            cost += THROUGH_STATE * cells.iter().filter(|&&cell| is_in_the_way(cell, [a, b])).count() as i32;
            // Of two links that both moved, the later counts their crossing.
            let crosses = |&(at, other): &(usize, &Link)| {
                let [c, d] = line(other);
                side(a, b, c) * side(a, b, d) < 0
                    && side(c, d, a) * side(c, d, b) < 0
                    && (at < index || !has_moved(other))
            };
            cost += CROSSING * links.iter().enumerate().filter(crosses).count() as i32;
            if cost > most {
                return cost;
            }
        }
        for (_, &cell) in cells.iter().enumerate().filter(|(state, _)| moved >> state & 1 == 1) {
            let passing = links.iter().filter(|link| !has_moved(link) && is_in_the_way(cell, line(link)));
            cost += THROUGH_STATE * passing.count() as i32;
        }
        cost
    }

    /// The cells in pixels, far enough apart for the states and the labels between them.
    fn spread(&self, cells: &[Cell]) -> Placement {
        let largest = |sizes: &mut dyn Iterator<Item = Point>| {
            sizes.fold(Point::default(), |most, size| point(most.x.max(size.x), most.y.max(size.y)))
        };
        let (state, label) =
            (largest(&mut self.sizes.iter().copied()), largest(&mut self.edges.iter().map(|edge| edge.2)));
        // A crowded picture needs room for its arrows to pass.
        let gap = if self.edges.len() > 12 { 78.0 } else { 60.0 };
        let step = point(state.x + label.x + gap, (0.6 * state.y).max(40.0) + label.y + gap) * 0.5;
        let centres = cells.iter().map(|&(x, y)| point(f64::from(x) * step.x, f64::from(y) * step.y)).collect();
        Placement { centres, ..Placement::default() }
    }
}

fn is_near(a: Cell, b: Cell) -> bool {
    a.0 == b.0 && (a.1 - b.1).abs() < 2
}

/// Twice the signed area of a triangle: its sign is the side of the line from `a` to `b` that `c` is on.
fn side(a: Cell, b: Cell, c: Cell) -> i32 {
    (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)
}

/// Whether `cell` lies between the ends of a line, and within a third of a step of it.
#[inline]
fn is_in_the_way(cell: Cell, [a, b]: [Cell; 2]) -> bool {
    let along = |to: Cell| (to.0 - a.0) * (b.0 - a.0) + (to.1 - a.1) * (b.1 - a.1);
    0 < along(cell) && along(cell) < along(b) && 9 * side(a, b, cell).pow(2) < 4 * along(b)
}

/// The two names in `(p,q)`, either of which may hold brackets and commas itself.
fn halves(name: &str) -> Option<(&str, &str)> {
    let inside = name.strip_prefix('(')?.strip_suffix(')')?;
    let mut depth = 0;
    let is_between = |c: char| {
        depth += i32::from("({[".contains(c)) - i32::from(")}]".contains(c));
        c == ',' && depth == 0
    };
    inside.split_once(is_between)
}

/// A linear congruential generator, with Knuth's constants. Only its high bits are used.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (((self.0 >> 32) * bound as u64) >> 32) as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sketch(count: usize, pairs: &[(usize, usize)]) -> Sketch {
        let edges = pairs.iter().flat_map(|&(a, b)| [(a, b, point(9.0, 16.0)), (b, a, point(9.0, 16.0))]).collect();
        Sketch { sizes: vec![point(38.0, 38.0); count], starts: vec![0], edges }
    }

    #[test]
    fn a_cycle_of_four_is_a_square() {
        let centres = sketch(4, &[(0, 1), (1, 3), (3, 2), (2, 0)]).on_a_lattice().unwrap().centres;
        assert_eq!(centres[0] + centres[3], centres[1] + centres[2]);
        assert_eq!((centres[1] - centres[0]).dot(centres[2] - centres[0]), 0.0);
    }

    #[test]
    fn a_product_has_a_row_for_each_state_of_the_first() {
        let names = ["({p,r},x)", "(q,y)", "(q,x)", "({p,r},y)", "(q,z)"];
        let sketch = sketch(5, &[(0, 1), (1, 2), (2, 3), (3, 4)]);
        let centres = sketch.as_a_product(&names).unwrap().centres;
        for (a, b) in (0..5).flat_map(|a| (0..5).map(move |b| (a, b))) {
            let [first, second] = [a, b].map(|state| halves(names[state]).unwrap());
            assert_eq!(
                (centres[a].y == centres[b].y, centres[a].x == centres[b].x),
                (first.0 == second.0, first.1 == second.1)
            );
        }
        assert!(sketch.as_a_product(&["(p,x)", "(q,y)", "(q,x)", "(p,y)", "dead"]).is_none());
    }
}
