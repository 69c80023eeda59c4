//! The course of each arrow.
//!
//! Each edge has a few candidates: a line, bows to either side, dagre's lane, or loops in eight directions.
//! Short edges choose first, each the candidate that is least in the way of the rest; then all choose again.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::geometry::{Curve, Ellipse, Point, Rect, point, segments, segments_cross};

/// With more edges than this, they avoid the states but not each other.
pub(super) const MAX_CAREFUL_EDGES: usize = 160;
pub(super) const LOOP_RADIUS: f64 = 13.0;
/// With more edges than this, each takes its first candidate.
const MAX_CHOOSING_EDGES: usize = 2000;
/// How often each edge chooses, if edges avoid each other.
const PASSES: usize = 3;
/// A loop chooses as early as an edge of this length.
const LOOP_SPAN: u64 = 130;
const LABEL_GAP: f64 = 3.0;

const THROUGH_STATE: f64 = 2000.0;
const NEAR_STATE: f64 = 40.0;
const CROSSING: f64 = 45.0;
const ALONGSIDE: f64 = 22.0;
const SHARED_END: f64 = 30.0;
const ON_LABEL: f64 = 30.0;
const NEAR_LABEL: f64 = 8.0;

/// An edge to be routed.
pub(super) struct Wire {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) label_size: Point,
    pub(super) lane: Option<Vec<Point>>,
    /// How much more than usual a bend costs, as a share.
    pub(super) stiffness: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Route {
    pub(super) curve: Curve,
    pub(super) points: Vec<Point>,
    /// 1 if its outer side is its left, and -1 if its right.
    pub(super) side: f64,
    /// Where its label would best go.
    label: Rect,
    pub(super) bounds: Rect,
    pub(super) cost: f64,
}

impl Route {
    pub(super) fn new(curve: Curve, side: f64, label_size: Point, cost: f64) -> Route {
        let (points, label) = (curve.points(), beside(&curve, 0.5, side, label_size));
        let bounds = Rect::of(points.iter().copied()).union(label).grown(8.0);
        Route { curve, points, side, label, bounds, cost }
    }

    fn cost_of_states(&self, wire: &Wire, states: &[Ellipse]) -> f64 {
        let near = states.iter().enumerate().filter(|(_, state)| state.bounds().grown(6.0).meets(self.bounds));
        let cost = |(index, state): (usize, &Ellipse)| {
            let passes = |margin| {
                index != wire.from
                    && index != wire.to
                    && segments(&self.points).any(|segment| state.grown(margin).meets_segment(segment))
            };
            let of_line = if !passes(13.0) {
                0.0
            } else if passes(4.0) {
                THROUGH_STATE
            } else {
                NEAR_STATE
            };
            of_line + if state.grown(2.0).meets(self.label) { ON_LABEL } else { 0.0 }
        };
        near.map(cost).sum()
    }

    /// What it costs to run beside `other`, whose bounds meet its own.
    fn cost_of(&self, other: &Route) -> f64 {
        let mut cost = 0.0;
        for own in segments(&self.points) {
            let near = Rect::between(own).grown(7.0);
            if !near.meets(other.bounds) {
                continue;
            }
            let (mut crosses, mut is_alongside) = (false, false);
            for theirs in segments(&other.points).filter(|&theirs| near.meets(Rect::between(theirs))) {
                crosses |= segments_cross(own, theirs);
                is_alongside |= (own[1] - own[1].nearest_on(theirs)).length() < 7.0
                    && (own[1] - own[0]).unit().dot((theirs[1] - theirs[0]).unit()).abs() > 0.9;
            }
            cost += f64::from(crosses) * CROSSING + f64::from(is_alongside) * ALONGSIDE;
        }
        let ends = |route: &Route| [route.points[0], route.points[route.points.len() - 1]];
        let ([own_tail, own_head], [tail, head]) = (ends(self), ends(other));
        let shared = [(own_head, head), (own_head, tail), (own_tail, head)]
            .into_iter()
            .filter(|&(a, b)| (a - b).length() < 9.0)
            .count();
        let covers = |label: Rect, route: &Route| {
            label.meets(route.bounds) && segments(&route.points).any(|segment| label.meets_segment(segment))
        };
        let hidden = [covers(self.label, other), covers(other.label, self), self.label.meets(other.label)];
        cost += f64::from(self.label.grown(12.0).meets(other.label)) * NEAR_LABEL;
        cost + shared as f64 * SHARED_END + hidden.into_iter().map(f64::from).sum::<f64>() * ON_LABEL
    }
}

/// A box of `size` just clear of `curve`, `share` of the way along it.
pub(super) fn beside(curve: &Curve, share: f64, side: f64, size: Point) -> Rect {
    let (at, outwards) = (curve.at(share), curve.heading(share).left() * side);
    Rect::around(at + outwards * (Rect::around(at, size).reach(outwards) + LABEL_GAP), size)
}

/// A route for each wire. `fixed` are the start arrows.
pub(super) fn route(wires: &[Wire], states: &[Ellipse], fixed: &[Route]) -> Vec<Route> {
    let pairs: BTreeSet<_> = wires.iter().map(|wire| (wire.from, wire.to)).collect();
    let span = |wire: &Wire| (states[wire.from].centre - states[wire.to].centre).length();
    let mut turns: Vec<_> = (0..wires.len()).collect();
    turns.sort_by_key(
        |&index| if wires[index].from == wires[index].to { LOOP_SPAN } else { span(&wires[index]) as u64 },
    );
    let is_careful = wires.len() <= MAX_CAREFUL_EDGES;
    let tries = if wires.len() <= MAX_CHOOSING_EDGES { usize::MAX } else { 1 };
    // Each route is built once, and each two are compared once. The first are the start arrows.
    let (mut built, mut numbers, mut costs) = (fixed.to_vec(), HashMap::default(), HashMap::default());
    let mut chosen: Vec<Option<(usize, f64)>> = vec![None; wires.len()];
    for &index in turns.iter().cycle().take(wires.len() * if is_careful { PASSES } else { 1 }) {
        let wire = &wires[index];
        chosen[index] = None;
        let rivals = chosen.iter().take(if is_careful { usize::MAX } else { 0 }).flatten().map(|choice| choice.0);
        let others: Vec<_> = (0..fixed.len()).chain(rivals).collect();
        let shapes = candidates(wire, states, pairs.contains(&(wire.to, wire.from))).take(tries);
        for (place, (curve, side, cost)) in shapes.enumerate() {
            let bound = chosen[index].map_or(f64::INFINITY, |best| best.1);
            if cost >= bound {
                continue;
            }
            let own = *numbers.entry((index, place)).or_insert_with(|| {
                let curve = curve.after(states[wire.from]).before(states[wire.to]);
                let mut route = Route::new(curve, side, wire.label_size, cost);
                route.cost += if tries > 1 { route.cost_of_states(wire, states) } else { 0.0 };
                built.push(route);
                built.len() - 1
            });
            let mut cost = built[own].cost;
            for &other in &others {
                if cost < bound && built[own].bounds.meets(built[other].bounds) {
                    cost += *costs.entry((own, other)).or_insert_with(|| built[own].cost_of(&built[other]));
                }
            }
            if cost < bound {
                chosen[index] = Some((own, cost));
            }
        }
    }
    chosen.into_iter().flatten().map(|(own, cost)| Route { cost, ..built[own].clone() }).collect()
}

/// Curves from centre to centre, each with its outer side and what its shape costs.
fn candidates<'a>(
    wire: &'a Wire,
    states: &[Ellipse],
    is_two_way: bool,
) -> Box<dyn Iterator<Item = (Curve, f64, f64)> + 'a> {
    let (state, from, to) = (states[wire.from], states[wire.from].centre, states[wire.to].centre);
    if wire.from == wire.to {
        let directions =
            [(0, -1, 0), (0, 1, 6), (1, 0, 16), (1, -1, 20), (-1, -1, 21), (1, 1, 22), (-1, 1, 23), (-1, 0, 24)];
        return Box::new(directions.into_iter().map(move |(x, y, cost)| {
            let outwards = point(f64::from(x), f64::from(y)).unit();
            let centre = state.rim(outwards) + outwards * (0.62 * LOOP_RADIUS);
            (Curve::circle(centre, LOOP_RADIUS, outwards * -1.0), 1.0, f64::from(cost))
        }));
    }
    let length = (to - from).length();
    let upper_side = if to.x >= from.x { 1.0 } else { -1.0 };
    let line = [(upper_side, 0.0), (-upper_side, 4.0)].into_iter().filter(move |_| !is_two_way);
    let line = line.map(move |(side, cost)| (Curve::bow(from, to, 0.0, 1.0 / 3.0), side, cost));
    let heights =
        [14.0 + 0.07 * length, 30.0 + 0.09 * length, 50.0 + 0.11 * length, 72.0 + 0.13 * length, 100.0 + 0.15 * length];
    let heights = heights.into_iter().chain([135.0, 175.0, 225.0, 290.0].map(|height| height + 0.17 * length));
    let shapes = heights
        .filter(move |&height| height < 1.1 * length)
        .flat_map(|height| [(height, 0.3, 0.0), (height, 0.1, 5.0)]);
    let bows = shapes.flat_map(move |(height, shoulder, extra)| {
        [(1.0, 0.0), (-1.0, if is_two_way { 40.0 } else { 4.0 })].map(|(side, against)| {
            (
                Curve::bow(from, to, side * height, shoulder),
                side,
                against + (6.0 + extra + 0.22 * height) * (1.0 + wire.stiffness),
            )
        })
    });
    let lane = wire.lane.iter().map(move |lane| {
        let aside = (to - from).unit().left() * if is_two_way { 7.0 } else { 0.0 };
        let points: Vec<_> = [from].into_iter().chain(lane.iter().map(|&at| at + aside)).chain([to]).collect();
        let detour = segments(&points).map(|[a, b]| (b - a).length()).sum::<f64>() - length;
        (Curve::past(&points), if is_two_way { 1.0 } else { upper_side }, 45.0 + 0.15 * detour)
    });
    Box::new(line.chain(bows).chain(lane))
}
