//! Sources that another program's file fills once and for all: documents and models.

use std::sync::Arc;

use super::load::chosen_page;
use super::{Content, Loading, Pages, Source};
use crate::display::vector::Machine;
use crate::source::formats::{self, Fit, Format, Page, ReadOptions, obj};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::text;

impl Source {
    pub(super) fn model(name: &str, bytes: &[u8]) -> Result<Self> {
        let (solid, warnings) = obj::read(name, &text::decode(bytes))?;
        let summary = Some(obj::summary(&solid));
        let solid = Arc::new(solid);
        let turning = Content::Moving(Box::new(move |at| obj::turntable(&solid, at)));
        let mut source = Self { summary, ..Self::new(name, Format::Obj, turning) };
        source.report(Ok(warnings));
        Ok(source)
    }

    pub(super) fn document(
        name: &str,
        bytes: &[u8],
        format: Format,
        loading: &Loading,
    ) -> Result<Self> {
        let options = ReadOptions { fit: loading.fit, columns: loading.columns.clone() };
        let document = formats::read(format, name, bytes, &options)?;
        let chosen = chosen_page(name, loading.page, document.pages.len())?;
        let mut source =
            Self::new(name, format, Content::Pages(Pages::new(document.pages, chosen)));
        source.summary = Some(document.summary);
        source.hints.machine = document.machine.map(Machine::find).transpose()?;
        source.report(Ok(document.warnings));
        Ok(source)
    }

    /// Applies the options that a source's own reader has not, and names those that cannot apply.
    pub(super) fn configured(mut self, loading: &Loading) -> Self {
        let takes_fit = match &mut self.content {
            Content::Images(images) => {
                images.is_stretched = loading.fit == Some(Fit::Stretch);
                true
            }
            content => matches!(content, Content::Pages(_)),
        };
        let unheeded = [
            (
                self.format != Format::Csv && !loading.columns.is_empty(),
                "only a table has columns to choose",
            ),
            (
                !takes_fit && loading.fit == Some(Fit::Stretch),
                "only a drawing, a table or an image can be stretched",
            ),
        ];
        let warnings = unheeded
            .into_iter()
            .filter(|&(is_so, _)| is_so)
            .map(|(_, message)| Diagnostic::warning(message));
        self.report(Ok(warnings.collect()));
        self.flipped(loading.flip)
    }

    /// The pages or frames of a document that has several, unless one has been chosen.
    pub(in crate::emulator) fn several_pages(&self) -> Option<&[Page]> {
        match &self.content {
            Content::Pages(pages) => pages.several(),
            _ => None,
        }
    }
}
