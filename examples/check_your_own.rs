//! Checks a student's own Bresenham against the library's, step by step.
//!
//! `cargo run --example check_your_own`

#![expect(clippy::print_stdout)]

use beamrace::geometry::Pixel;
use beamrace::scan::bresenham;

/// Put your own code here. It gives x, y and the decision parameter at each pixel of a line from
/// the origin whose slope is between 0 and 1.
fn my_line(dx: i64, dy: i64) -> Vec<(i64, i64, i64)> {
    let mut table = Vec::new();
    let mut y = 0;
    let mut p = 2 * dy - dx;
    for x in 0..=dx {
        table.push((x, y, p));
        if p >= 0 {
            y += 1;
            p -= 2 * dx;
        }
        p += 2 * dy;
    }
    table
}

fn main() {
    let mut lines = 0;
    for dx in 1..=40 {
        for dy in 0..=dx {
            let steps = bresenham::steps(Pixel::new(0, 0), Pixel::new(dx, dy));
            let row = |step: bresenham::Step| (step.pixel.x, step.pixel.y, step.decision as i64);
            assert_eq!(my_line(dx, dy), Vec::from_iter(steps.map(row)), "the line to ({dx}, {dy})");
            lines += 1;
        }
    }
    println!("All {lines} lines agree.");
}
