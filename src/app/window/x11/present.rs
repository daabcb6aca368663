//! Putting frames on the screen: only the rows that changed, and through shared memory if there is any.

use std::fs::File;
use std::ops::Range;
use std::os::unix::fs::FileExt;

use rustix::fs::{MemfdFlags, memfd_create};
use x11rb::connection::Connection;
use x11rb::protocol::shm::{ConnectionExt as _, Seg};
use x11rb::protocol::xproto::{ConnectionExt as _, Gcontext, ImageFormat};

use super::pixel_format::PixelFormat;
use super::{Attempt, Client};
use crate::support::image::Image;

/// Rows that are compared with the last frame together.
const ROWS_COMPARED: usize = 8;
/// Bytes of pixels that fit in one request on any server.
const LONGEST_REQUEST: usize = 250_000;

pub struct Presenter {
    format: PixelFormat,
    context: Gcontext,
    size: [usize; 2],
    /// A server on another machine shares none.
    memory: Option<SharedMemory>,
    encoded: Vec<u8>,
}

/// Memory for one frame, which the server has mapped.
struct SharedMemory {
    file: File,
    segment: Seg,
}

impl Presenter {
    pub fn new(Client { connection, window, .. }: &Client, format: PixelFormat) -> Attempt<Self> {
        let context = connection.generate_id()?;
        connection.create_gc(context, *window, &Default::default())?.check()?;
        Ok(Self { format, context, size: [0; 2], memory: None, encoded: Vec::new() })
    }

    /// Shows `image` where the window shows `old`, or nothing of use.
    pub fn present(&mut self, client: &Client, image: &Image, mut old: Option<&Image>) -> Attempt {
        let Client { connection, window, .. } = client;
        let size @ [width, height] = [image.width(), image.height()];
        let (stride, depth, layout) =
            (self.format.stride(width), self.format.depth, ImageFormat::Z_PIXMAP);
        if std::mem::replace(&mut self.size, size) != size {
            if let Some(outgrown) = self.memory.take() {
                connection.shm_detach(outgrown.segment)?;
            }
            self.memory = SharedMemory::new(client, stride * height).ok();
            old = None;
        }
        for rows in changed_rows(image, old) {
            let pixels = &image.pixels()[rows.start * width..rows.end * width];
            let bytes = self.format.encode(pixels, width, &mut self.encoded);
            let [width, height, top, count] =
                [width, height, rows.start, rows.len()].map(|it| it as u16);
            let Some(memory) = &self.memory else {
                let most = (LONGEST_REQUEST / stride).max(1);
                for (part, top) in bytes.chunks(most * stride).zip(rows.step_by(most)) {
                    let count = (part.len() / stride) as u16;
                    connection.put_image(
                        layout,
                        *window,
                        self.context,
                        width,
                        count,
                        0,
                        top as i16,
                        0,
                        depth,
                        part,
                    )?;
                }
                continue;
            };
            memory.file.write_all_at(bytes, (rows.start * stride) as u64)?;
            #[rustfmt::skip]
            connection.shm_put_image(
                *window, self.context,
                width, height, 0, top, width, count, 0, top as i16,
                depth, layout.into(), false, memory.segment, 0,
            )?;
        }
        // Once it answers, the server has read the memory, which may then be written again.
        connection.get_input_focus()?.reply()?;
        Ok(())
    }
}

impl SharedMemory {
    fn new(Client { connection, .. }: &Client, bytes: usize) -> Attempt<Self> {
        // A line through the network cannot carry the file, and would break in the attempt.
        if !std::env::var("DISPLAY")?.trim_start_matches("unix").starts_with([':', '/']) {
            return Err("the server is on another machine".into());
        }
        let file = File::from(memfd_create("beamrace frame", MemfdFlags::CLOEXEC)?);
        file.set_len(bytes as u64)?;
        let segment = connection.generate_id()?;
        connection.shm_attach_fd(segment, file.try_clone()?, true)?.check()?;
        Ok(Self { file, segment })
    }
}

/// The runs of rows in which `image` differs from `old`, which has the same size.
fn changed_rows(image: &Image, old: Option<&Image>) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for top in (0..image.height()).step_by(ROWS_COMPARED) {
        let bottom = (top + ROWS_COMPARED).min(image.height());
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
