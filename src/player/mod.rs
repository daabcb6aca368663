//! Events in, image out: the views, the keys and the clock.

pub mod clock;
pub mod help;
pub mod key_state;
pub mod keys;
pub mod options;
pub mod osd;
mod playlist;
mod settings;
mod stepper;
pub mod view;
pub mod views;
