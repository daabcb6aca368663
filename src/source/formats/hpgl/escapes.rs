//! What surrounds HP-GL on the wire: `ESC .` sequences for a serial port, and PCL for a printer.

use crate::source::formats::ascii::{ESC, FF, LF, NUL};

/// What is left of a byte.
#[derive(Debug, PartialEq)]
pub enum Filtered {
    /// A byte of HP-GL.
    Byte(u8),
    /// A command of the printer's that matters to the plot.
    Pcl(Pcl),
}

/// The commands of PCL that matter to a plot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pcl {
    /// HP-GL/2 begins or ends, as a picture on a printer's page.
    Switch,
    /// The page is ejected.
    Eject,
    /// The page is ejected and all settings are forgotten.
    Reset,
    /// A row of a raster image has gone by.
    Raster,
    /// So has a line of the printer's own text.
    Text,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum State {
    #[default]
    Outside,
    /// After ESC.
    Escape,
    /// After `ESC .`.
    DeviceControl,
    /// In the parameters of a device control, which a colon ends.
    DeviceParameters,
    /// In `ESC`, a family such as `&`, and numbers with letters, of which a capital is the last.
    Command { family: u8, value: u32 },
    /// With this many bytes of binary data still to come.
    Data(u32),
}

/// Separates HP-GL from the escape sequences round it.
#[derive(Debug, Default)]
pub struct EscapeFilter {
    state: State,
    /// Whether plain bytes are text for the printer.
    in_pcl: bool,
    /// The last eight bytes of that text.
    recent: u64,
    /// The first printing character since the last line end or escape.
    opening: Option<u8>,
}

impl EscapeFilter {
    pub fn receive(&mut self, byte: u8) -> Option<Filtered> {
        match (std::mem::take(&mut self.state), byte) {
            (State::Data(left), _) => self.skip_data(left - 1),
            (state, NUL) => self.state = state,
            (_, ESC) => {
                self.state = State::Escape;
                return self.take_text().then_some(Filtered::Pcl(Pcl::Text));
            }
            (State::Escape, b'.') => self.state = State::DeviceControl,
            (State::Escape, b'E') => {
                self.in_pcl = true;
                return Some(Filtered::Pcl(Pcl::Reset));
            }
            (State::Escape, b'!'..=b'/') => self.state = State::Command { family: byte, value: 0 },
            (State::DeviceControl, b'@' | b'H' | b'I' | b'M' | b'N' | b'P'..=b'T')
            | (State::DeviceParameters, b'0'..=b'9' | b';' | b' ') => {
                self.state = State::DeviceParameters
            }
            (State::Escape | State::DeviceControl, _) | (State::DeviceParameters, b':') => {}
            (State::Command { family, value }, _) => {
                return self.command(family, value, byte).map(Filtered::Pcl);
            }
            _ if self.in_pcl => return self.printer_text(byte),
            _ => return Some(Filtered::Byte(byte)),
        }
        None
    }

    /// What the input would be cut off in, if it ended here.
    pub fn unfinished(&self) -> Option<&'static str> {
        (self.state != State::Outside).then_some("an escape sequence")
    }

    fn command(&mut self, family: u8, value: u32, byte: u8) -> Option<Pcl> {
        match (family, byte) {
            (_, b'0'..=b'9') => {
                let value = value.saturating_mul(10).saturating_add(u32::from(byte - b'0'));
                self.state = State::Command { family, value };
            }
            (_, b'+' | b'-' | b'.' | b'`'..=b'~') => {
                self.state = State::Command { family, value: 0 }
            }
            (b'%', b'A' | b'B' | b'X') => {
                self.in_pcl = byte != b'B';
                return Some(Pcl::Switch);
            }
            (b'&', b'H') if value == 0 => return Some(Pcl::Eject),
            (_, b'W') => {
                self.skip_data(value);
                return (family == b'*').then_some(Pcl::Raster);
            }
            _ => {}
        }
        None
    }

    fn skip_data(&mut self, count: u32) {
        self.state = if count == 0 { State::Outside } else { State::Data(count) };
    }

    /// A job may also enter HP-GL/2 by `@PJL ENTER LANGUAGE=HPGL2`, or simply begin with `IN;`.
    fn printer_text(&mut self, byte: u8) -> Option<Filtered> {
        self.recent = self.recent << 8 | u64::from(byte.to_ascii_uppercase());
        let recent = self.recent.to_be_bytes();
        let openings = ["HPGL2", "HP-GL/2", "IN;"];
        self.in_pcl = !openings.iter().any(|opening| recent.ends_with(opening.as_bytes()));
        self.opening =
            self.opening.or(byte.is_ascii_graphic().then_some(byte)).filter(|_| self.in_pcl);
        match byte {
            FF => Some(Filtered::Pcl(Pcl::Eject)),
            LF => self.take_text().then_some(Filtered::Pcl(Pcl::Text)),
            _ => None,
        }
    }

    /// Whether a printer would have printed what has gone by. A line that opens with `@` is PJL.
    pub fn take_text(&mut self) -> bool {
        self.opening.take().is_some_and(|first| first != b'@')
    }
}
