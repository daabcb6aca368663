//! The instruction set, in the groups of the HP-GL/2 manual.

use super::arcs::{Tolerance, arc, arc_through};
use super::encoded::Step;
use super::escapes::Pcl;
use super::label::LabelState;
use super::lexer::{Instruction, LONGEST, Token};
use super::outline::outline;
use super::pen::Pen;
use super::write::SCREEN_COMMENT;
use crate::geometry::{Degrees, Point, Rect, Vector};
use crate::scan::FillRule;
use crate::source::formats::bezier;
use crate::source::formats::builder::DocumentBuilder;

/// Instructions that are understood and change nothing on a tube: speeds, forces, pen widths,
/// character shapes, paper handling, and questions that a file cannot hear the answers to.
const WITHOUT_EFFECT: &str = "AC AP AS CC CF CM CV DC DP DS DT EC FS GM IM LA MC MG MT NP NR OA OC \
    OD OE OF OG OH OI OK OL OO OP OS OT OW PP PT PW QL RP SG ST SW TD TR VA VN VS WD WU";

/// Obeys instructions.
#[derive(Debug, Default)]
pub struct Interpreter {
    pen: Pen,
    labels: LabelState,
    is_relative: bool,
    chords_by_deviation: bool,
    /// How far ticks reach on each side of an axis, in percent, where that is not the usual half.
    ticks: Option<[f64; 2]>,
    is_in_pcl_job: bool,
    /// Whether the last instruction was `SP` with no number.
    awaits_pen: bool,
}

impl Interpreter {
    pub fn obey(&mut self, token: Token, builder: &mut DocumentBuilder) {
        let awaits_pen = std::mem::take(&mut self.awaits_pen);
        match token {
            // The symbols of electronic sea charts name their pens by letter.
            Token::Letter(letter, _) if awaits_pen => {
                self.select_pen(f64::from(letter - b'A' + 1), builder)
            }
            Token::Letter(letter, offset) => builder.skip(&char::from(letter).to_string(), offset),
            Token::Instruction(instruction) => self.instruction(instruction, builder),
            Token::Encoded(Step::Pen(number)) => self.select_pen(number, builder),
            Token::Encoded(Step::Move { x, y, pen_up, absolute }) => {
                self.pen.is_down = !pen_up;
                self.plot(x, y, !absolute, builder);
            }
        }
    }

    fn select_pen(&mut self, number: f64, builder: &DocumentBuilder) {
        self.pen.attributes.select_pen(number, builder.page.items.is_empty());
        self.pen.is_applied = false;
    }

    pub fn obey_pcl(&mut self, command: Pcl, builder: &mut DocumentBuilder) {
        match command {
            Pcl::Switch => self.is_in_pcl_job = true,
            Pcl::Eject => builder.end_page(),
            Pcl::Reset => {
                builder.end_page();
                *self = Self::default();
            }
            Pcl::Text => builder.skip("PCL text", builder.offset),
            Pcl::Raster => builder.skip("PCL raster data", builder.offset),
        }
    }

    fn instruction(&mut self, instruction: Instruction, builder: &mut DocumentBuilder) {
        if instruction.text.len().max(instruction.numbers.len()) >= LONGEST {
            builder.warn(&format!(
                "an instruction's parameters beyond the first {LONGEST} are left out"
            ));
        }
        let is_obeyed = self.vector(instruction, builder)
            || self.polygon(instruction, builder)
            || self.labels.obey(instruction, &mut self.pen, builder)
            || self.attribute(instruction)
            || self.configuration(instruction, builder);
        if !is_obeyed
            && WITHOUT_EFFECT.split(' ').all(|known| known.as_bytes() != instruction.mnemonic)
        {
            builder.skip(&String::from_utf8_lossy(&instruction.mnemonic), instruction.offset);
        }
    }

    /// Each group obeys `instruction` if it is one of its own, and says whether it was.
    fn vector(&mut self, instruction: Instruction, builder: &mut DocumentBuilder) -> bool {
        match &instruction.mnemonic {
            b"PA" => self.is_relative = false,
            b"PR" => self.is_relative = true,
            b"PU" => self.pen.is_down = false,
            b"PD" => self.pen.is_down = true,
            _ => return self.curve(instruction, builder),
        }
        match *instruction.numbers {
            [x, y] => self.plot(x, y, self.is_relative, builder),
            // A pen that is lowered leaves a dot.
            [] if &instruction.mnemonic == b"PD" && !self.pen.is_recording => {
                self.pen.go_to(self.pen.position, builder);
            }
            [_] => builder.warn("an x with no y is left out"),
            _ => {}
        }
        true
    }

    fn plot(&mut self, x: f64, y: f64, is_relative: bool, builder: &mut DocumentBuilder) {
        let to_paper = self.pen.transform.to_paper();
        let to = match is_relative {
            true => self.pen.position + to_paper.apply_vector(Vector::new(x, y)),
            false => to_paper.apply(Point::new(x, y)),
        };
        self.pen.go_to(to, builder);
        self.labels.line_start = None;
        self.labels.mark(&mut self.pen, builder);
    }

    fn curve(&mut self, instruction: Instruction, builder: &mut DocumentBuilder) -> bool {
        let Instruction { mnemonic, numbers, .. } = instruction;
        let here = self.pen.user_position();
        let origin = if matches!(&mnemonic, b"AR" | b"RT" | b"BR") { here } else { Point::ORIGIN };
        let point = |x, y| origin + Vector::new(x, y);
        let points = match (&mnemonic, numbers) {
            (b"AA" | b"AR", &[x, y, sweep, ref rest @ ..]) => {
                arc(here, point(x, y), Degrees(sweep), self.tolerance(rest))
            }
            (b"AT" | b"RT", &[x1, y1, x2, y2, ref rest @ ..]) => {
                arc_through(here, point(x1, y1), point(x2, y2), self.tolerance(rest))
            }
            (b"BZ" | b"BR", &[x1, y1, x2, y2, x3, y3]) => {
                let tolerance = 0.2 / self.pen.transform.to_paper().determinant().abs().sqrt();
                bezier::chords([here, point(x1, y1), point(x2, y2), point(x3, y3)], tolerance)
                    .collect()
            }
            (b"BZ" | b"BR", _) => Vec::new(),
            _ => return false,
        };
        self.pen.go_through(points, builder);
        self.labels.line_start = None;
        true
    }

    fn tolerance(&self, rest: &[f64]) -> Tolerance {
        Tolerance { value: rest.first().copied(), is_deviation: self.chords_by_deviation }
    }

    fn polygon(&mut self, instruction: Instruction, builder: &mut DocumentBuilder) -> bool {
        let Instruction { mnemonic, numbers, .. } = instruction;
        match (&mnemonic, numbers) {
            (b"EP" | b"FP", _) if self.pen.is_recording => {
                builder.warn("a polygon that `PM2` has not closed is left out")
            }
            (b"PM", [2.0]) if self.pen.buffer.is_full() => {
                builder.warn("a polygon has too many vertices, so the last are left out");
                self.pen.set_polygon_mode(2.0);
            }
            (b"PM", _) => self.pen.set_polygon_mode(numbers.first().copied().unwrap_or(0.0)),
            (b"EP", _) => self.pen.edge(builder),
            (b"FP", [1.0, ..]) => self.pen.fill(FillRule::NonZero, builder),
            (b"FP", _) => self.pen.fill(FillRule::EvenOdd, builder),
            (b"XT" | b"YT", _) => self.tick(&mnemonic == b"XT", builder),
            _ => {
                let ring =
                    outline(instruction, self.pen.user_position(), |rest| self.tolerance(rest));
                let Some(ring) = ring else { return false };
                self.pen.load(ring);
                match &mnemonic {
                    b"RA" | b"RR" | b"WG" => self.pen.fill(FillRule::EvenOdd, builder),
                    _ => self.pen.edge(builder),
                }
            }
        }
        true
    }

    fn tick(&mut self, is_on_x_axis: bool, builder: &mut DocumentBuilder) {
        let span = self.pen.transform.span() / 100.0;
        let percent =
            if is_on_x_axis { Vector::new(0.0, span.y) } else { Vector::new(span.x, 0.0) };
        let percent = self.pen.transform.rotation().apply_vector(percent);
        let [ahead, behind] = self.ticks.unwrap_or([0.5; 2]);
        if self.pen.prepare(builder) {
            builder.line(self.pen.position - percent * behind, self.pen.position + percent * ahead);
        }
    }

    fn attribute(&mut self, instruction: Instruction) -> bool {
        let Instruction { mnemonic, numbers, .. } = instruction;
        let number = |index: usize| numbers.get(index).copied().unwrap_or(0.0);
        let Pen { attributes, transform, .. } = &mut self.pen;
        match &mnemonic {
            b"PC" => attributes.set_pen_color(numbers),
            b"CR" => attributes.set_color_range(numbers),
            b"LT" => attributes.set_line_type(numbers),
            b"UL" => attributes.define_line_type(numbers),
            b"FT" => attributes.set_fill_type(
                numbers,
                transform.to_paper().apply_vector(Vector::new(1.0, 0.0)).length(),
            ),
            b"CT" => self.chords_by_deviation = number(0) == 1.0,
            b"TL" => self.ticks = (!numbers.is_empty()).then(|| [number(0), number(1)]),
            _ => return false,
        }
        self.pen.is_applied = false;
        true
    }

    fn configuration(&mut self, instruction: Instruction, builder: &mut DocumentBuilder) -> bool {
        let Instruction { mnemonic, numbers, text, .. } = instruction;
        let transform = &mut self.pen.transform;
        match &mnemonic {
            b"SP" => {
                self.select_pen(numbers.first().copied().unwrap_or(0.0), builder);
                self.awaits_pen = numbers.is_empty();
            }
            b"IN" | b"BP" => self.initialise(),
            b"DF" => self.set_defaults(),
            b"PS" => {
                transform.set_paper(numbers);
                // A printer takes the size of its page from PCL.
                self.pen.edge = transform.edge().filter(|_| !self.is_in_pcl_job);
            }
            b"IP" => transform.set_points(numbers),
            b"IR" => transform.set_relative_points(numbers),
            b"SC" => transform.set_scaling(numbers),
            // A printer's sheet is upright, so a plot that opens with a turn wants it sideways.
            b"RO" => {
                let is_first = self.is_in_pcl_job && builder.page.items.is_empty();
                transform.rotate(numbers.first().copied().unwrap_or(0.0), is_first);
            }
            b"IW" => {
                let corners =
                    numbers.first_chunk().map(|&[a, b, c, d]| [Point::new(a, b), Point::new(c, d)]);
                self.pen.window = corners.map(|corners| transform.rectangle(corners));
                if !self.is_in_pcl_job {
                    self.pen.edge =
                        transform.edge().or(transform.assumed_edge().filter(|_| corners.is_none()));
                }
            }
            b"PG" | b"AF" | b"AH" | b"FR" => {
                builder.end_page();
                self.pen.is_down = false;
            }
            b"CO" if text == SCREEN_COMMENT.as_bytes() => {
                builder.screen = Rect::around(transform.corners())
            }
            b"CO" => {}
            _ => return false,
        }
        self.pen.is_applied = false;
        true
    }

    fn initialise(&mut self) {
        let mut transform = std::mem::take(&mut self.pen.transform);
        transform.initialise();
        let edge = transform.edge().filter(|_| !self.is_in_pcl_job);
        self.pen = Pen { transform, edge, ..Pen::default() };
        self.set_defaults();
    }

    fn set_defaults(&mut self) {
        let mut pen = std::mem::take(&mut self.pen);
        pen.transform.set_scaling(&[]);
        pen.attributes.set_defaults();
        (pen.window, pen.is_recording) = (None, false);
        *self = Self { pen, is_in_pcl_job: self.is_in_pcl_job, ..Self::default() };
    }
}
