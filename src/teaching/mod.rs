//! Step tables with their diagrams, overlays that look inside the machines, and guided lessons.

pub mod inspect;
pub mod lesson;
pub mod trace;
