//! A desktop of which nothing is known but what minifb tells. It has no full screen.

use minifb::{MouseMode, Window};

use crate::app::window::surface::Bounds;

pub struct Desktop;

impl Desktop {
    pub fn monitors() -> Vec<Bounds> {
        vec![Bounds { corner: [0, 0], size: [1920, 1080] }]
    }

    pub fn attach(_: &Window, _corner: [i32; 2]) -> Self {
        Self
    }

    pub fn size(&self, window: &Window) -> [usize; 2] {
        window.get_size().into()
    }

    pub fn pointer(&self, window: &Window) -> Option<[f32; 2]> {
        window.get_mouse_pos(MouseMode::Pass).map(|(x, y)| [x + 0.5, y + 0.5])
    }

    pub fn take_click(&mut self) -> bool {
        false
    }

    pub fn is_full_screen(&self) -> bool {
        false
    }

    pub fn toggle_full_screen(&self) {}
}
