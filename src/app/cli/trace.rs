//! `beamrace trace`: an algorithm's steps, as a table or a diagram.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use crate::app::export::{check_png_name, save_png};
use crate::app::failure::{Failure, Outcome};
use crate::app::terminal::print;
use crate::app::window;
use crate::player::Launch;
use crate::player::options::WindowOptions;
use crate::player::options::{TraceOptions, values};
use crate::player::views::TraceView;
use crate::teaching::trace::{self, ALGORITHMS, Layout};

const SIZE: [usize; 2] = [1280, 720];

/// Print the table of an algorithm's steps, or step through them on a diagram
#[derive(Args)]
#[command(after_help = forms())]
pub struct Trace {
    /// The layout of the table [default: table]
    #[arg(long = "as", value_name = "LAYOUT", value_parser = values::named::<Layout>())]
    #[arg(conflicts_with_all = ["show", "output", "step"])]
    layout: Option<Layout>,
    /// Write the diagram to a PNG file
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    #[command(flatten)]
    options: TraceOptions,
    #[command(flatten)]
    window: WindowOptions,
}

impl Trace {
    pub fn run(mut self) -> Outcome {
        let TraceOptions { show, step, .. } = self.options;
        let trace = self.options.run().map_err(Failure::Usage)?;
        if !show && step.is_none() && self.output.is_none() {
            return print(|mut out| trace.write(self.layout.unwrap_or_default(), &mut out));
        }
        let mut view = TraceView::new(trace, step).map_err(Failure::Usage)?.titled();
        let Some(output) = &self.output else {
            self.window.paused = true;
            return window::show(
                Launch::new(self.window, Default::default()),
                Box::new(view),
                SIZE,
                None,
            );
        };
        check_png_name(output)?;
        let size = self.window.size.unwrap_or_else(|| view.size_for_all_rows(SIZE));
        save_png(output, &window::still(&mut view, &self.window, size)?)
    }
}

fn forms() -> String {
    let form = |it: &trace::Algorithm| format!("  {} {}\n", it.name, it.form);
    let forms: String = ALGORITHMS.iter().map(form).collect();
    format!(
        "Algorithms:\n{forms}
Examples:
  beamrace trace bresenham 20 10 30 18
  beamrace trace bresenham 20 10 30 18 --show
  beamrace trace midpoint-circle 10 --step 4 -o circle.png
  beamrace trace liang-barsky -2 2 45 40 --window 2 5 35 50 --as latex"
    )
}
