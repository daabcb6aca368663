//! Away from Linux there is no second line to an X server, and minifb does everything.

use super::screen::Sight;
use crate::support::image::Image;

pub enum Server {}

impl Server {
    pub fn connect(_: &minifb::Window) -> Option<Self> {
        None
    }

    pub fn look(&self, _: &mut Sight) {
        match *self {}
    }

    pub fn present(&mut self, _: &Image, _: Option<&Image>) -> bool {
        match *self {}
    }
}
