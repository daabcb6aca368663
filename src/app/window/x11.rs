//! A second line to the X server, for what minifb does not do there.
//!
//! minifb sends every frame whole through a socket, which at a projector's size costs as much as
//! drawing it. Here the rows that changed go through shared memory. The server also tells this line
//! when the window is hidden or uncovered.

use std::error::Error;
use std::fs::File;
use std::ops::Range;
use std::os::unix::fs::FileExt;

use rustix::fs::{MemfdFlags, memfd_create};
use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::shm::{ConnectionExt as _, Seg};
use x11rb::protocol::xproto::{
    ChangeWindowAttributesAux, ConnectionExt as _, EventMask, Gcontext, ImageFormat, Visibility,
    Window,
};
use x11rb::rust_connection::RustConnection;

use super::screen::Sight;
use crate::support::image::Image;

type Attempt<T> = Result<T, Box<dyn Error>>;

/// Rows that are compared with the last frame together.
const BAND: usize = 8;

pub struct Server {
    connection: RustConnection,
    window: Window,
    context: Gcontext,
    depth: u8,
    memory: Option<Shared>,
    /// A server on another machine shares no memory, and is asked only once.
    has_refused: bool,
}

/// Memory that holds the frame on show, which the server has mapped.
struct Shared {
    file: File,
    segment: Seg,
    size: [usize; 2],
}

impl Server {
    /// Connects to the server that has `window`.
    pub fn connect(window: &minifb::Window) -> Option<Self> {
        Self::try_connect(window.get_window_handle().addr() as Window).ok()
    }

    fn try_connect(window: Window) -> Attempt<Self> {
        let (connection, _) = RustConnection::connect(None)?;
        let depth = connection.get_geometry(window)?.reply()?.depth;
        let wanted =
            EventMask::EXPOSURE | EventMask::VISIBILITY_CHANGE | EventMask::STRUCTURE_NOTIFY;
        let attributes = ChangeWindowAttributesAux::new().event_mask(wanted);
        connection.change_window_attributes(window, &attributes)?;
        let context = connection.generate_id()?;
        connection.create_gc(context, window, &Default::default())?.check()?;
        Ok(Self { connection, window, context, depth, memory: None, has_refused: false })
    }

    /// Brings `sight` up to date with what the server has said.
    pub fn look(&self, sight: &mut Sight) {
        while let Ok(Some(event)) = self.connection.poll_for_event() {
            match event {
                Event::Expose(_) => (sight.is_visible, sight.is_damaged) = (true, true),
                Event::UnmapNotify(_) => sight.is_visible = false,
                Event::VisibilityNotify(status) => {
                    sight.is_visible = status.state != Visibility::FULLY_OBSCURED;
                }
                _ => {}
            }
        }
    }

    /// Shows `image` where the window shows `old`, or nothing of use. It says whether it could.
    pub fn present(&mut self, image: &Image, old: Option<&Image>) -> bool {
        self.has_refused = self.has_refused || self.try_present(image, old).is_err();
        !self.has_refused
    }

    fn try_present(&mut self, image: &Image, old: Option<&Image>) -> Attempt<()> {
        let size @ [width, height] = [image.width(), image.height()];
        if let Some(outgrown) = self.memory.take_if(|memory| memory.size != size) {
            self.connection.shm_detach(outgrown.segment)?;
        }
        let old = old.filter(|_| self.memory.is_some());
        let memory = match &mut self.memory {
            Some(memory) => memory,
            none => none.insert(Shared::new(&self.connection, size)?),
        };
        for rows in changed_rows(image, old) {
            let pixels = &image.pixels()[rows.start * width..rows.end * width];
            let offset = rows.start * width * size_of::<u32>();
            memory.file.write_all_at(bytemuck::cast_slice(pixels), offset as u64)?;
            let [width, height, top, count] =
                [width, height, rows.start, rows.len()].map(|length| length as u16);
            #[rustfmt::skip]
            self.connection.shm_put_image(
                self.window, self.context,
                width, height, 0, top, width, count, 0, top as i16,
                self.depth, ImageFormat::Z_PIXMAP.into(), false, memory.segment, 0,
            )?;
        }
        // Once it answers, the server has read the memory, which may then be written again.
        self.connection.get_input_focus()?.reply()?;
        Ok(())
    }
}

impl Shared {
    fn new(connection: &RustConnection, size: [usize; 2]) -> Attempt<Self> {
        let file = File::from(memfd_create("beamrace frame", MemfdFlags::CLOEXEC)?);
        file.set_len((size[0] * size[1] * size_of::<u32>()) as u64)?;
        let segment = connection.generate_id()?;
        connection.shm_attach_fd(segment, file.try_clone()?, true)?.check()?;
        Ok(Self { file, segment, size })
    }
}

/// The runs of rows in which `image` differs from `old`, which has the same size.
fn changed_rows(image: &Image, old: Option<&Image>) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for top in (0..image.height()).step_by(BAND) {
        let bottom = (top + BAND).min(image.height());
        let band = top * image.width()..bottom * image.width();
        if old.is_some_and(|old| old.pixels()[band.clone()] == image.pixels()[band]) {
            continue;
        }
        match runs.last_mut() {
            Some(run) if run.end == top => run.end = bottom,
            _ => runs.push(top..bottom),
        }
    }
    runs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_bands_that_changed_are_sent() {
        let (old, mut new) = (Image::new(3, 35), Image::new(3, 35));
        assert_eq!(changed_rows(&new, Some(&old)), []);
        for row in [0, 15, 34] {
            new.pixels_mut()[3 * row + 2] = 1;
        }
        assert_eq!(changed_rows(&new, Some(&old)), [0..16, 32..35]);
        assert_eq!(changed_rows(&new, None), std::slice::from_ref(&(0..35)));
    }
}
