//! Points, boxes, ellipses and Bézier curves. Units are pixels, and y grows downwards.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

pub(super) const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Point;

    fn mul(self, factor: f64) -> Point {
        point(self.x * factor, self.y * factor)
    }
}

impl Point {
    pub(super) fn dot(self, other: Point) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub(super) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(super) fn unit(self) -> Point {
        if self.length() < 1e-9 { point(1.0, 0.0) } else { self * (1.0 / self.length()) }
    }

    /// A quarter turn to the left: from rightwards to upwards.
    pub(super) fn left(self) -> Point {
        point(self.y, -self.x)
    }

    pub(super) fn towards(self, other: Point, share: f64) -> Point {
        self + (other - self) * share
    }

    pub(super) fn nearest_on(self, [a, b]: [Point; 2]) -> Point {
        a.towards(b, ((self - a).dot(b - a) / (b - a).dot(b - a).max(1e-9)).clamp(0.0, 1.0))
    }
}

pub(super) fn segments_cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let side = |from: Point, to: Point, at: Point| (to - from).left().dot(at - from) > 0.0;
    side(a, b, c) != side(a, b, d) && side(c, d, a) != side(c, d, b)
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Rect {
    pub(super) min: Point,
    pub(super) max: Point,
}

impl Rect {
    pub(super) fn around(centre: Point, size: Point) -> Rect {
        Rect { min: centre - size * 0.5, max: centre + size * 0.5 }
    }

    pub(super) fn of(points: impl IntoIterator<Item = Point>) -> Rect {
        points.into_iter().map(|at| Rect { min: at, max: at }).reduce(Rect::union).unwrap_or_default()
    }

    /// The box of one segment. It is asked for most of all, so it does not stop to look for NaN as `f64::min` does.
    #[inline]
    pub(super) fn between([a, b]: [Point; 2]) -> Rect {
        let (left, right) = if a.x < b.x { (a.x, b.x) } else { (b.x, a.x) };
        let (top, bottom) = if a.y < b.y { (a.y, b.y) } else { (b.y, a.y) };
        Rect { min: point(left, top), max: point(right, bottom) }
    }

    pub(super) fn union(self, other: Rect) -> Rect {
        let min = point(self.min.x.min(other.min.x), self.min.y.min(other.min.y));
        Rect { min, max: point(self.max.x.max(other.max.x), self.max.y.max(other.max.y)) }
    }

    pub(super) fn grown(self, margin: f64) -> Rect {
        Rect { min: self.min - point(margin, margin), max: self.max + point(margin, margin) }
    }

    pub(super) fn size(self) -> Point {
        self.max - self.min
    }

    pub(super) fn centre(self) -> Point {
        self.min.towards(self.max, 0.5)
    }

    #[inline]
    pub(super) fn meets(self, other: Rect) -> bool {
        self.min.x <= other.max.x && other.min.x <= self.max.x && self.min.y <= other.max.y && other.min.y <= self.max.y
    }

    pub(super) fn nearest_to(self, at: Point) -> Point {
        point(at.x.max(self.min.x).min(self.max.x), at.y.max(self.min.y).min(self.max.y))
    }

    /// How far it reaches from its centre in a direction of unit length.
    pub(super) fn reach(self, direction: Point) -> f64 {
        (self.size().x * direction.x.abs() + self.size().y * direction.y.abs()) / 2.0
    }

    pub(super) fn meets_segment(self, [a, b]: [Point; 2]) -> bool {
        let normal = (b - a).left();
        self.meets(Rect::between([a, b])) && (self.centre() - a).dot(normal).abs() <= self.reach(normal)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Ellipse {
    pub(super) centre: Point,
    pub(super) radii: Point,
}

impl Ellipse {
    pub(super) fn grown(self, margin: f64) -> Ellipse {
        Ellipse { radii: self.radii + point(margin, margin), ..self }
    }

    pub(super) fn bounds(self) -> Rect {
        Rect::around(self.centre, self.radii * 2.0)
    }

    /// Where `at` is when this is the unit circle.
    fn scaled(self, at: Point) -> Point {
        point((at.x - self.centre.x) / self.radii.x, (at.y - self.centre.y) / self.radii.y)
    }

    pub(super) fn contains(self, at: Point) -> bool {
        self.scaled(at).dot(self.scaled(at)) <= 1.0
    }

    pub(super) fn meets(self, rect: Rect) -> bool {
        self.contains(rect.nearest_to(self.centre))
    }

    pub(super) fn meets_segment(self, ends: [Point; 2]) -> bool {
        Point::default().nearest_on(ends.map(|end| self.scaled(end))).length() <= 1.0
    }

    pub(super) fn rim(self, direction: Point) -> Point {
        self.centre + direction * (1.0 / self.scaled(self.centre + direction).length())
    }
}

/// Cubic Bézier pieces, end to end. There is at least one.
#[derive(Clone, Debug)]
pub(super) struct Curve(pub(super) Vec<[Point; 4]>);

/// De Casteljau's construction.
#[inline]
fn split([a, b, c, d]: [Point; 4], share: f64) -> [[Point; 4]; 2] {
    let (ab, bc, cd) = (a.towards(b, share), b.towards(c, share), c.towards(d, share));
    let (abc, bcd) = (ab.towards(bc, share), bc.towards(cd, share));
    let middle = abc.towards(bcd, share);
    [[a, ab, abc, middle], [middle, bcd, cd, d]]
}

impl Curve {
    /// From `from` to `to`, with its handles `height` to the left, and `shoulder` of the way in from each end.
    pub(super) fn bow(from: Point, to: Point, height: f64, shoulder: f64) -> Curve {
        let aside = (to - from).unit().left() * height;
        Curve(vec![[from, from.towards(to, shoulder) + aside, to.towards(from, shoulder) + aside, to]])
    }

    /// The B-spline that runs from the first of `points` to the last, past the others.
    pub(super) fn past(points: &[Point]) -> Curve {
        let last = points.len() - 1;
        let joint = |at: usize| match at {
            _ if at == 0 || at == last => points[at],
            _ => (points[at - 1] + points[at] * 4.0 + points[at + 1]) * (1.0 / 6.0),
        };
        let handle = |near: usize, far: usize| points[near].towards(points[far], 1.0 / 3.0);
        Curve((0..last).map(|at| [joint(at), handle(at, at + 1), handle(at + 1, at), joint(at + 1)]).collect())
    }

    /// A whole circle, clockwise from the point in the direction `opening`.
    pub(super) fn circle(centre: Point, radius: f64, opening: Point) -> Curve {
        const HANDLE: f64 = 0.5523;
        let turn = |spoke: &Point| Some(spoke.left() * -1.0);
        let spokes: Vec<_> = std::iter::successors(Some(opening * radius), turn).take(5).collect();
        let quarter = |[a, b]: [Point; 2]| [a, a + b * HANDLE, b + a * HANDLE, b].map(|offset| centre + offset);
        Curve(spokes.windows(2).map(|pair| quarter([pair[0], pair[1]])).collect())
    }

    /// The point `share` of the way along.
    pub(super) fn at(&self, share: f64) -> Point {
        let along = share.clamp(0.0, 1.0) * self.0.len() as f64;
        let piece = (along as usize).min(self.0.len() - 1);
        split(self.0[piece], along - piece as f64)[1][0]
    }

    /// The unit tangent there.
    pub(super) fn heading(&self, share: f64) -> Point {
        (self.at(share + 0.01) - self.at(share - 0.01)).unit()
    }

    /// A polyline that follows it.
    pub(super) fn points(&self) -> Vec<Point> {
        let count = (3 * self.0.len()).max(14);
        (0..=count).map(|step| self.at(step as f64 / count as f64)).collect()
    }

    pub(super) fn reversed(mut self) -> Curve {
        self.0.reverse();
        self.0.iter_mut().for_each(|piece| piece.reverse());
        self
    }

    /// What is left from where it comes out of `shape`.
    pub(super) fn after(mut self, shape: Ellipse) -> Curve {
        let inside = self.0.iter().take(self.0.len() - 1).take_while(|piece| shape.contains(piece[3])).count();
        self.0.drain(..inside);
        let (mut low, mut high) = (0.0, 1.0);
        for _ in 0..16 {
            let middle = (low + high) / 2.0;
            if shape.contains(split(self.0[0], middle)[1][0]) { low = middle } else { high = middle }
        }
        self.0[0] = split(self.0[0], low)[1];
        self
    }

    /// What is left up to where it goes into `shape`.
    pub(super) fn before(self, shape: Ellipse) -> Curve {
        self.reversed().after(shape).reversed()
    }
}

pub(super) fn segments(points: &[Point]) -> impl Iterator<Item = [Point; 2]> + Clone {
    points.windows(2).map(|pair| [pair[0], pair[1]])
}
