//! Loading the images that a lesson's pages show, under the folder rule.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use crate::picture::Bitmap;
use crate::source::image;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::folder::Folder;
use crate::support::limits::FILE_BYTES;
use crate::support::text::excerpt;

/// An image with a longer side is halved, since no screen or sheet would show all its pixels.
const LONGEST_SIDE: usize = 3200;
/// The pixels that one lesson's images may hold: a gigabyte of them.
const MOST_PIXELS: usize = 256 << 20;

pub(super) struct Images {
    folder: Folder,
    /// By their real paths, so that each is decoded once.
    pub loaded: BTreeMap<PathBuf, Result<Arc<Bitmap>>>,
}

impl Images {
    pub fn new(folder: Folder) -> Self {
        Self { folder, loaded: BTreeMap::new() }
    }

    pub fn load(&mut self, name: &str) -> Result<Arc<Bitmap>> {
        let find = |name: &str| self.folder.find(name, None, "lesson");
        // Markdown has no spaces in an address, so editors write `my%20figure.png`.
        let path = find(name).or_else(|error| find(&percent_decoded(name)).or(Err(error)))?;
        if let Some(image) = self.loaded.get(&path) {
            return image.clone();
        }
        let pixels = self.loaded.values().flatten().map(|image| image.pixels().len());
        if pixels.sum::<usize>() > MOST_PIXELS {
            let message =
                format!("a lesson's images may have {} million pixels", MOST_PIXELS >> 20);
            return Err(Diagnostic::error(message).hint("split the lesson"));
        }
        let image = decode(name, &self.folder.read(name, &path, FILE_BYTES)?);
        self.loaded.insert(path, image.clone());
        image
    }
}

fn decode(name: &str, bytes: &[u8]) -> Result<Arc<Bitmap>> {
    let refusal = |cause: &Diagnostic| {
        Diagnostic::error(format!("`{}` cannot be shown: {}", excerpt(name), cause.message()))
    };
    let hint = "an image is PNG, JPEG, GIF, BMP, WebP or PNM; a command shows other files";
    let decoded = image::decode(name, bytes).map_err(|cause| refusal(&cause).hint(hint))?;
    if let Some(damage) = decoded.warnings.first() {
        return Err(refusal(damage));
    }
    let mut bitmap = decoded.frame(0).clone();
    while bitmap.width().max(bitmap.height()) > LONGEST_SIDE {
        bitmap = Arc::new(bitmap.halved());
    }
    Ok(bitmap)
}

fn percent_decoded(name: &str) -> String {
    let mut parts = name.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        match part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(part[2..].bytes())),
            None => bytes.extend([b'%'].into_iter().chain(part.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
