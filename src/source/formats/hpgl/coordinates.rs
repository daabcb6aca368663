//! The coordinate systems: user units, scaled between P1 and P2, rotated onto the paper.
//!
//! The paper is measured in plotter units, of which there are 40 to the millimetre.

use crate::geometry::{Matrix, Point, Rect, Vector};

/// The paper where a file does not say: about A4, and of the shape that screen dumps assume.
const SMALL_PAPER: Vector = Vector::new(10_000.0, 7_500.0);
/// About A3, for a file that draws beyond the edge of any A4 or letter sheet.
const LARGE_PAPER: Vector = Vector::new(16_000.0, 11_400.0);
const SMALL_PAPER_EDGE: f64 = 11_100.0;
/// All that a plotter reaches of an A4 or letter sheet, and of an A3 or tabloid one.
const SMALL_SHEET: Rect = Rect::new(0.0, 0.0, SMALL_PAPER_EDGE, 8_000.0);
const LARGE_SHEET: Rect = Rect::new(0.0, 0.0, 16_700.0, 11_400.0);

/// What `SC` has asked for.
#[derive(Clone, Copy, Debug)]
enum Scaling {
    /// These user coordinates fall on P1 and P2.
    Anisotropic([Point; 2]),
    /// The same with square units. The vector is the share of spare room to the left and below.
    Isotropic([Point; 2], Vector),
    /// This user point falls on P1, and a user unit is so many plotter units.
    PointFactor(Point, Vector),
}

/// The way from a file's coordinates to the paper.
#[derive(Debug)]
pub struct UserTransform {
    paper: Vector,
    /// The edge of the paper, once the file has shown where that is.
    edge: Option<Rect>,
    /// P1 and P2, where they are not the corners of the paper.
    points: Option<[Point; 2]>,
    scaling: Option<Scaling>,
    /// Quarter turns anticlockwise.
    turns: i32,
    /// The quarter turns by which the sheet is held to be read.
    held: i32,
    to_paper: Matrix,
}

impl Default for UserTransform {
    fn default() -> Self {
        Self {
            paper: SMALL_PAPER,
            edge: None,
            points: None,
            scaling: None,
            turns: 0,
            held: 0,
            to_paper: Matrix::IDENTITY,
        }
    }
}

impl UserTransform {
    /// From user units, or plotter units where scaling is off.
    pub fn to_paper(&self) -> Matrix {
        self.to_paper
    }

    /// The user coordinates of a point on the paper.
    pub fn to_user(&self, point: Point) -> Point {
        self.to_paper.inverse().map_or(point, |inverse| inverse.apply(point))
    }

    /// From rotated plotter units.
    pub fn rotation(&self) -> Matrix {
        let Vector { x: width, y: height, .. } = self.paper;
        Matrix::new(match (self.turns - self.held).rem_euclid(4) {
            0 => [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]],
            1 => [[0.0, -1.0, width], [1.0, 0.0, 0.0]],
            2 => [[-1.0, 0.0, width], [0.0, -1.0, height]],
            _ => [[0.0, 1.0, 0.0], [-1.0, 0.0, height]],
        })
    }

    /// P1 and P2, in rotated plotter units.
    pub fn corners(&self) -> [Point; 2] {
        self.points.unwrap_or([Point::ORIGIN, Point::ORIGIN + self.rotated_paper()])
    }

    /// From P1 to P2. Relative sizes are percentages of it.
    pub fn span(&self) -> Vector {
        let [p1, p2] = self.corners();
        p2 - p1
    }

    /// The upright rectangle on the paper that has these corners in user units.
    pub fn rectangle(&self, corners: [Point; 2]) -> Rect {
        let [a, b] = corners.map(|corner| self.to_paper.apply(corner));
        Rect::new(a.x, a.y, b.x, b.y)
    }

    /// `IN`: everything but the paper goes back to how it began.
    pub fn initialise(&mut self) {
        *self = Self { paper: self.paper, edge: self.edge, held: self.held, ..Self::default() };
        self.update();
    }

    /// `PS`. Small numbers are an older plotter's codes for standard sheets.
    pub fn set_paper(&mut self, numbers: &[f64]) {
        (self.paper, self.edge) = match *numbers {
            [a, b, ..] if a.min(b) > 127.0 => {
                (Vector::new(a.max(b), a.min(b)), Some(Rect::new(0.0, 0.0, a.max(b), a.min(b))))
            }
            [0.0..4.0] => (LARGE_PAPER, Some(LARGE_SHEET)),
            [4.0..=127.0] => (self.paper, Some(SMALL_SHEET)),
            _ => (self.paper, None),
        };
        self.update();
    }

    /// The limit of all drawing, if it is known.
    pub fn edge(&self) -> Option<Rect> {
        self.edge
    }

    /// What `IW` with no numbers resets the window to, where no `PS` has given the paper's size: a
    /// sheet that holds P1 and P2 with room for labels. Without those, the paper may be any size.
    pub fn assumed_edge(&self) -> Option<Rect> {
        let corners = self.points.filter(|_| self.edge.is_none())?;
        let between = Rect::around(corners.map(|corner| self.rotation().apply(corner)))?;
        let sheet = if self.paper == SMALL_PAPER { SMALL_SHEET } else { LARGE_SHEET };
        Some(between.grown(0.1 * self.span().length()).union(sheet))
    }

    /// Takes a hint about the paper from where an unscaled file draws.
    pub fn notice(&mut self, point: Point) {
        let is_unscaled = self.scaling.is_none() && self.turns == 0;
        if is_unscaled && self.paper == SMALL_PAPER && point.x.max(point.y) > SMALL_PAPER_EDGE {
            self.paper = LARGE_PAPER;
        }
    }

    /// `IP`. Where only P1 is given, P2 keeps its distance.
    pub fn set_points(&mut self, numbers: &[f64]) {
        self.points = match *numbers {
            [x1, y1, x2, y2, ..] => {
                let apart = |from: f64, to: f64| if from == to { to + 1.0 } else { to };
                Some([Point::new(x1, y1), Point::new(apart(x1, x2), apart(y1, y2))])
            }
            [x, y, ..] => Some([Point::new(x, y), Point::new(x, y) + self.span()]),
            _ => None,
        };
        self.update();
    }

    /// `IR`: the same in percentages of the paper.
    pub fn set_relative_points(&mut self, numbers: &[f64]) {
        let paper = self.rotated_paper();
        let sides = [paper.x, paper.y].into_iter().cycle();
        self.set_points(
            &numbers.iter().zip(sides).map(|(n, side)| n * side / 100.0).collect::<Vec<_>>(),
        );
    }

    /// `SC`. As on a plotter, a range of no size leaves the scaling as it was.
    pub fn set_scaling(&mut self, numbers: &[f64]) {
        self.scaling = match *numbers {
            [] => None,
            [x, dx, y, dy, 2.0, ..] if dx * dy != 0.0 => {
                Some(Scaling::PointFactor(Point::new(x, y), Vector::new(dx, dy)))
            }
            [x1, x2, y1, y2, ref rest @ ..] if x1 != x2 && y1 != y2 => {
                let user = [Point::new(x1, y1), Point::new(x2, y2)];
                Some(match *rest {
                    [1.0, left, below, ..] => {
                        Scaling::Isotropic(user, Vector::new(left, below) / 100.0)
                    }
                    [1.0, ..] => Scaling::Isotropic(user, Vector::new(0.5, 0.5)),
                    _ => Scaling::Anisotropic(user),
                })
            }
            _ => self.scaling,
        };
        self.update();
    }

    /// `RO`. Where it only chooses which way up the sheet is, the sheet is held that way up.
    pub fn rotate(&mut self, degrees: f64, chooses_orientation: bool) {
        self.turns = (degrees / 90.0) as i32 % 4;
        if chooses_orientation {
            self.held = self.turns;
        }
        self.update();
    }

    fn rotated_paper(&self) -> Vector {
        let is_upright = (self.turns - self.held) % 2 == 0;
        if is_upright { self.paper } else { Vector::new(self.paper.y, self.paper.x) }
    }

    fn update(&mut self) {
        let ([p1, _], span) = (self.corners(), self.span());
        let stretch = |[from, to]: [Point; 2]| {
            Vector::new(span.x / (to.x - from.x), span.y / (to.y - from.y))
        };
        let (user, factor, plotter) = match self.scaling {
            None => (Point::ORIGIN, Vector::new(1.0, 1.0), Point::ORIGIN),
            Some(Scaling::Anisotropic(user)) => (user[0], stretch(user), p1),
            Some(Scaling::PointFactor(user, factor)) => (user, factor, p1),
            Some(Scaling::Isotropic(user, share)) => {
                let Vector { x, y, .. } = stretch(user);
                let unit = x.abs().min(y.abs());
                let spare = |side: f64, factor: f64| side * (1.0 - unit / factor.abs());
                let shift = Vector::new(share.x * spare(span.x, x), share.y * spare(span.y, y));
                (user[0], Vector::new(unit.copysign(x), unit.copysign(y)), p1 + shift)
            }
        };
        self.to_paper = Matrix::translate(-user.x, -user.y)
            .then(&Matrix::scale(factor.x, factor.y))
            .then(&Matrix::translate(plotter.x, plotter.y))
            .then(&self.rotation());
    }
}
