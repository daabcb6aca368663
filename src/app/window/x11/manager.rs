//! The monitors, and what the window tells the window manager, by the ICCCM and EWMH conventions.

use x11rb::connection::Connection;
use x11rb::properties::{WmSizeHints, WmSizeHintsSpecification};
use x11rb::protocol::randr::ConnectionExt as _;
use x11rb::protocol::xproto::{
    Atom, AtomEnum, ClientMessageEvent, ConfigureWindowAux, ConnectionExt as _, EventMask, Gravity,
    PropMode, Window,
};
use x11rb::wrapper::ConnectionExt as _;

use super::{Attempt, Client};
use crate::app::window::icon;
use crate::app::window::surface::Bounds;
use crate::player::options::WindowOptions;

x11rb::atom_manager! {
    Atoms: AtomsCookie {
        UTF8_STRING,
        WM_DELETE_WINDOW,
        WM_PROTOCOLS,
        _MOTIF_WM_HINTS,
        _NET_SUPPORTED,
        _NET_WM_ICON,
        _NET_WM_NAME,
        _NET_WM_PID,
        _NET_WM_STATE,
        _NET_WM_STATE_FULLSCREEN,
    }
}

/// The longest property that is read, in words of four bytes.
const LONGEST_PROPERTY: u32 = 1 << 16;
/// Motif's hints, with the flag for decorations set and none of them chosen.
const NO_DECORATIONS: [u32; 5] = [2, 0, 0, 0, 0];
const ICON_SIDES: [usize; 3] = [16, 32, 96];

impl Client {
    /// At least one, with the primary first.
    pub fn monitors(&self) -> Vec<Bounds> {
        let listed = || -> Attempt<_> {
            self.connection.randr_query_version(1, 5)?.reply()?;
            Ok(self.connection.randr_get_monitors(self.screen.root, true)?.reply()?.monitors)
        };
        let mut listed = listed().unwrap_or_default();
        listed.sort_by_key(|monitor| !monitor.primary);
        let bounds = |x: i16, y: i16, width: u16, height: u16| Bounds {
            corner: [x, y].map(i32::from),
            size: [width, height].map(usize::from),
        };
        match listed.is_empty() {
            true => vec![bounds(0, 0, self.screen.width_in_pixels, self.screen.height_in_pixels)],
            false => listed.iter().map(|it| bounds(it.x, it.y, it.width, it.height)).collect(),
        }
    }

    /// The desktop's pixels to the inch, over the usual 96.
    pub fn pixel_ratio(&self) -> f32 {
        let resources = self.property(self.screen.root, AtomEnum::RESOURCE_MANAGER.into());
        let resources = String::from_utf8_lossy(&resources);
        let dpi =
            resources.lines().find_map(|line| line.strip_prefix("Xft.dpi:")?.trim().parse().ok());
        dpi.filter(|dpi| (96.0..=960.0).contains(dpi)).map_or(1.0, |dpi: f32| dpi / 96.0)
    }

    /// It is empty if there is none.
    fn property(&self, window: Window, name: Atom) -> Vec<u8> {
        let cookie =
            self.connection.get_property(false, window, name, AtomEnum::ANY, 0, LONGEST_PROPERTY);
        cookie.ok().and_then(|cookie| cookie.reply().ok()).map_or_else(Vec::new, |it| it.value)
    }

    /// Whether the list of atoms in the property `name` holds `atom`.
    fn lists(&self, window: Window, name: Atom, atom: Atom) -> bool {
        self.property(window, name).as_chunks().0.contains(&atom.to_ne_bytes())
    }

    fn set_words(&self, name: Atom, kind: impl Into<Atom>, words: &[u32]) -> Attempt {
        self.connection.change_property32(PropMode::REPLACE, self.window, name, kind, words)?;
        Ok(())
    }

    fn set_text(&self, name: impl Into<Atom>, kind: impl Into<Atom>, text: &str) -> Attempt {
        self.connection.change_property8(
            PropMode::REPLACE,
            self.window,
            name,
            kind,
            text.as_bytes(),
        )?;
        Ok(())
    }

    fn bounds(&self) -> Attempt<Bounds> {
        let size = self.connection.get_geometry(self.window)?.reply()?;
        let place =
            self.connection.translate_coordinates(self.window, self.screen.root, 0, 0)?.reply()?;
        let corner = [place.dst_x, place.dst_y].map(i32::from);
        Ok(Bounds { corner, size: [size.width, size.height].map(usize::from) })
    }

    fn set_bounds(&self, Bounds { corner: [x, y], size: [width, height] }: Bounds) -> Attempt {
        let geometry =
            ConfigureWindowAux::new().x(x).y(y).width(width as u32).height(height as u32);
        self.connection.configure_window(self.window, &geometry)?;
        Ok(())
    }
}

pub struct Manager {
    atoms: Atoms,
    /// Whether the manager last said that the window fills the screen.
    is_full_screen: bool,
    /// Where the window goes back to from full screen, when there is no manager to remember that.
    windowed: Option<Bounds>,
}

impl Manager {
    pub fn new(client: &Client) -> Attempt<Self> {
        Ok(Self {
            atoms: Atoms::new(&client.connection)?.reply()?,
            is_full_screen: false,
            windowed: None,
        })
    }

    /// Gives the window its class, icon and place, and shows it.
    pub fn introduce(&self, client: &Client, options: &WindowOptions, bounds: Bounds) -> Attempt {
        let atoms = self.atoms;
        client.set_text(AtomEnum::WM_CLASS, AtomEnum::STRING, "beamrace\0beamrace\0")?;
        client.set_words(atoms._NET_WM_PID, AtomEnum::CARDINAL, &[std::process::id()])?;
        client.set_words(atoms.WM_PROTOCOLS, AtomEnum::ATOM, &[atoms.WM_DELETE_WINDOW])?;
        let sized = |side: usize| [vec![side as u32; 2], icon::pixels(side)].concat();
        client.set_words(
            atoms._NET_WM_ICON,
            AtomEnum::CARDINAL,
            &ICON_SIDES.map(sized).concat(),
        )?;
        if options.borderless {
            client.set_words(atoms._MOTIF_WM_HINTS, atoms._MOTIF_WM_HINTS, &NO_DECORATIONS)?;
        }
        // A manager places a window well enough, unless the user has a place in mind.
        if options.monitor.is_some() || options.borderless {
            let [x, y] = bounds.corner;
            let position = Some((WmSizeHintsSpecification::UserSpecified, x, y));
            let hints =
                WmSizeHints { position, win_gravity: Some(Gravity::STATIC), ..Default::default() };
            hints.set_normal_hints(&client.connection, client.window)?;
            client.set_bounds(bounds)?;
        }
        client.connection.map_window(client.window)?;
        Ok(client.connection.flush()?)
    }

    pub fn set_title(&self, client: &Client, title: &str) -> Attempt {
        client.set_text(AtomEnum::WM_NAME, AtomEnum::STRING, title)?;
        client.set_text(self.atoms._NET_WM_NAME, self.atoms.UTF8_STRING, title)
    }

    pub fn set_full_screen(&mut self, client: &Client, is_full_screen: bool) -> Attempt {
        let (atoms, root) = (self.atoms, client.screen.root);
        if client.lists(root, atoms._NET_SUPPORTED, atoms._NET_WM_STATE_FULLSCREEN) {
            // Add or remove, the state, no second state, and the word of an ordinary application.
            let data = [is_full_screen.into(), atoms._NET_WM_STATE_FULLSCREEN, 0, 1, 0];
            let message = ClientMessageEvent::new(32, client.window, atoms._NET_WM_STATE, data);
            let manager = EventMask::SUBSTRUCTURE_REDIRECT | EventMask::SUBSTRUCTURE_NOTIFY;
            client.connection.send_event(false, root, manager, message)?;
        } else if is_full_screen {
            let bounds = *self.windowed.get_or_insert(client.bounds()?);
            let middle = |it: Bounds, axis: usize| it.corner[axis] + it.size[axis] as i32 / 2;
            let distance = |monitor: &Bounds| {
                (0..2)
                    .map(|axis| middle(*monitor, axis).abs_diff(middle(bounds, axis)))
                    .sum::<u32>()
            };
            client
                .set_bounds(client.monitors().into_iter().min_by_key(distance).unwrap_or(bounds))?;
        } else if let Some(bounds) = self.windowed.take() {
            client.set_bounds(bounds)?;
        }
        Ok(client.connection.flush()?)
    }

    /// Whether the window fills the screen, if a change to the property `name` has changed that.
    pub fn full_screen_after(&mut self, client: &Client, name: Atom) -> Option<bool> {
        let is_full_screen = (name == self.atoms._NET_WM_STATE)
            .then(|| client.lists(client.window, name, self.atoms._NET_WM_STATE_FULLSCREEN))?;
        let was_full_screen = std::mem::replace(&mut self.is_full_screen, is_full_screen);
        (is_full_screen != was_full_screen).then_some(is_full_screen)
    }

    pub fn asks_to_close(&self, message: &ClientMessageEvent) -> bool {
        message.type_ == self.atoms.WM_PROTOCOLS
            && message.data.as_data32()[0] == self.atoms.WM_DELETE_WINDOW
    }
}
