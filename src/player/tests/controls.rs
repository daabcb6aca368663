//! The bar and the menu, worked with the mouse.

use super::*;
use crate::picture::Display;
use crate::player::adjustment::Adjustment;
use crate::player::controls::{Command, MenuPage};
use crate::player::keys::Action;
use crate::player::keys::Direction::{Back, Forward};
use crate::teaching::inspect::Overlay;
use crate::ui::{Area, ImagePoint, Look};

const SIZE: &str = "--size 480x270";

impl TestHost {
    fn point(&mut self, at: ImagePoint, is_down: bool) {
        self.player.handle(Event::Pointer(Pointer { at: Some(at), is_down }));
    }

    /// A press and a release with no time between them, as a touchpad's tap may be.
    fn tap(&mut self, at: ImagePoint) {
        [false, true, false].into_iter().for_each(|is_down| self.point(at, is_down));
    }

    fn area_of(&mut self, command: Command) -> Area {
        self.point([1.0, 1.0], false);
        self.point([2.0, 1.0], false);
        self.player.is_stale |= self.player.advance(Duration::ZERO);
        let found = self.player.controls.widgets().iter().find(|it| it.command == Some(command));
        found.unwrap_or_else(|| panic!("nothing gives {command:?}")).area
    }

    fn click(&mut self, command: Command) {
        let at = self.area_of(command).centre();
        self.tap(at);
    }

    /// Drags a slider's handle to beyond its left or right end, or to its middle.
    fn slide(&mut self, command: Command, position: f32) {
        let area = self.area_of(command);
        let to = [area.x + position * area.width, area.y - 30.0];
        self.point(area.centre(), true);
        self.point(to, true);
        self.point(to, false);
    }

    fn setups(&self) -> Vec<crate::emulator::Setup> {
        self.player.view.tubes().unwrap().settings.setups()
    }
}

#[test]
fn the_bar_comes_with_the_pointer_and_goes_without_a_trace() {
    let mut host = TestHost::running(TURNING, &format!("{SIZE} --paused"));
    host.point([100.0, 100.0], false);
    let plain = host.after(0.0);
    host.point([101.0, 100.0], false);
    let with_bar = host.after(0.0);
    let first_change = plain.pixels().iter().zip(with_bar.pixels()).position(|(a, b)| a != b);
    assert!(first_change.unwrap() / 480 > 235);
    host.wait(2.7);
    let fading = host.after(0.0);
    assert!(fading != with_bar && fading != plain);
    host.wait(1.0);
    assert!(host.after(0.0) == plain);
    assert!(!host.player.advance(TICK));
}

#[test]
fn the_bar_has_its_controls_in_order_each_with_its_key_on_any_screen() {
    let acts = [Action::Pause, Action::Step(Back), Action::Step(Forward)].map(Command::Act);
    let rest = [
        Action::ShowRaster,
        Action::ShowVector,
        Action::ShowBoth,
        Action::OverlayMenu,
        Action::Page(Back),
        Action::Page(Forward),
        Action::FullScreen,
        Action::Menu,
    ];
    let expected = [&acts[..], &[Command::Speed, Command::Scrub], &rest.map(Command::Act)].concat();
    let mut host = TestHost::open(&[], "clock --mode 64x48");
    for size @ [width, height] in [[1024, 768], [1920, 1080], [3840, 2160], [390, 700]] {
        host.player.handle(Event::Resized(size));
        host.area_of(Command::Speed);
        let live: Vec<_> =
            host.player.controls.widgets().iter().filter(|it| it.command.is_some()).collect();
        assert!(live.iter().map(|it| it.command.unwrap()).eq(expected.iter().copied()));
        for (widget, next) in live.iter().zip(live.iter().skip(1)) {
            assert!(widget.area.right() <= next.area.x + 0.01 || widget.area.y < next.area.y);
        }
        for widget in live {
            let area = widget.area;
            assert!(area.right() <= width as f32 && area.bottom() <= height as f32 + 0.01);
            assert!(
                area.width.min(area.height) >= (height as f32 / 30.0).min(width as f32 / 24.0),
                "{widget:?}"
            );
            assert!(!widget.keys.is_empty() && !widget.tip.is_empty(), "{widget:?}");
        }
    }
}

#[test]
fn the_buttons_do_what_their_keys_do() {
    let [mut mouse, mut keys] =
        [(); 2].map(|()| TestHost::running(TURNING, &format!("{SIZE} --at 1")));
    for action in [Action::Pause, Action::Step(Forward), Action::ShowVector, Action::FullScreen] {
        mouse.click(Command::Act(action));
    }
    keys.press(&[Key::Space, Key::Char('.'), Key::Char('2'), Key::Function(11)]);
    assert!(mouse.seconds() > 1.0 && mouse.seconds() == keys.seconds());
    assert_eq!(mouse.setups(), keys.setups());
    assert_eq!(mouse.requests(), [Request::FullScreen(true)]);
}

#[test]
fn the_speed_slider_runs_from_real_time_to_one_pixel_a_second() {
    let mut host = TestHost::open(&[("a.dl", TURNING)], &format!("a.dl --display raster {SIZE}"));
    host.slide(Command::Speed, -0.2);
    // The pixel clock of 480i is 13.5 MHz.
    assert!((host.player.context.clock.speed() * 13.5e6 - 1.0).abs() < 0.05);
    host.slide(Command::Speed, 0.5);
    assert!((1e-4..1e-3).contains(&host.player.context.clock.speed()));
    host.slide(Command::Speed, 1.2);
    assert_eq!(host.player.context.clock.speed(), 1.0);
}

#[test]
fn the_scrubber_pauses_and_moves_through_one_frame() {
    let mut host =
        TestHost::open(&[("a.dl", TURNING)], &format!("a.dl --mode 64x48i@50 --at 1.01 {SIZE}"));
    for (position, seconds) in [(-0.2, 1.0), (0.5, 1.02), (1.2, 1.04)] {
        host.slide(Command::Scrub, position);
        host.wait(0.1);
        assert!((host.seconds() - seconds).abs() < 1e-4, "{}", host.seconds());
    }
    host.after(0.0);
    assert!(host.player.view.tubes().unwrap().shows(Overlay::Beam), "the spot is marked");
}

#[test]
fn the_menu_sets_each_side_apart_and_works_the_overlays() {
    let mut host = TestHost::running(TURNING, SIZE);
    host.click(Command::Act(Action::Menu));
    host.click(Command::Menu(Some(MenuPage::Settings)));
    host.click(Command::Menu(Some(MenuPage::Choices(1, Adjustment::Machine))));
    host.click(Command::Choose { pane: 1, adjustment: Adjustment::Machine, index: 1 });
    host.slide(Command::Knob { pane: 0, adjustment: Adjustment::Focus }, 1.2);
    let [left, right] = &host.setups()[..] else { panic!() };
    assert_eq!((left.machine, right.machine.unwrap().name), (None, "vt11"));
    assert_eq!([left.knobs.focus, right.knobs.focus], [1.0, 0.0]);
    host.click(Command::Choose { pane: 1, adjustment: Adjustment::Display, index: 0 });
    assert_eq!(host.setups()[1].display, Display::Raster);

    host.click(Command::Act(Action::OverlayMenu));
    host.click(Command::Act(Action::Toggle(Overlay::Figures)));
    assert!(host.player.view.tubes().unwrap().shows(Overlay::Figures));
    host.press(&[Key::Escape]);
    assert!(host.player.controls.menu.is_none() && host.requests().is_empty());
}

#[test]
fn every_demo_and_lesson_has_a_card_and_a_card_gets_its_picture() {
    let mut host = TestHost::running(TURNING, SIZE);
    host.click(Command::Act(Action::Menu));
    let first = host.area_of(Command::Demo(0));
    host.area_of(Command::Demo(DEMOS.len() - 1));
    let image = host.after(0.0);
    let Area { x, y, width, height } = first;
    let row =
        (x as usize..(x + width) as usize).map(|x| image.pixel(x, (y + height / 3.0) as usize));
    assert!(row.collect::<std::collections::HashSet<_>>().len() > 10);
    assert!(host.player.advance(Duration::ZERO), "the next picture is due");
    host.click(Command::Menu(Some(MenuPage::Lessons)));
    let lessons = crate::teaching::lesson::BUILT_IN.len();
    let cards = host.player.controls.widgets().iter().filter(|it| matches!(it.look, Look::Card(_)));
    assert_eq!(cards.count(), lessons);
    host.click(Command::Lesson(lessons - 1));
    assert!(host.player.title().contains("page 1 of") && host.player.controls.menu.is_none());
}

#[test]
fn the_arrows_and_enter_work_the_menu() {
    let mut host = TestHost::open(&[], &format!("horizon --mode 64x48 {SIZE}"));
    host.press(&[Key::Tab, Key::Down, Key::Right, Key::Right, Key::Enter]);
    assert_eq!(host.player.view.page().unwrap().number, 3);
}

#[test]
fn the_bar_covers_nothing_of_a_lesson_and_the_mouse_alone_turns_its_pages() {
    let mut host = TestHost::open(&[], &format!("lines {SIZE}"));
    let plain = host.after(0.0);
    let bar_top = host.area_of(Command::Act(Action::Menu)).y as usize;
    let (page, foot) = plain.pixels().split_at(480 * bar_top);
    assert!(foot.iter().all(|&pixel| pixel == 0) && host.after(0.0).pixels().starts_with(page));
    host.click(Command::Act(Action::Step(Forward)));
    assert_eq!(host.player.view.diagram().unwrap().step(), 1);
    host.click(Command::Act(Action::Page(Forward)));
    assert!(host.player.title().contains("page 2 of"));
}

#[test]
fn a_double_click_on_the_picture_is_full_screen_and_two_slow_clicks_are_not() {
    let mut host = TestHost::running(TURNING, SIZE);
    for (gap, requests) in [(1.0, vec![]), (0.1, vec![Request::FullScreen(true)])] {
        host.wait(1.0);
        host.tap([100.0, 100.0]);
        host.wait(gap);
        host.tap([101.0, 100.0]);
        assert_eq!(host.requests(), requests);
    }
}

#[test]
fn a_program_follows_the_mouse_even_under_the_bar() {
    let program = "if mousey < 60\n  background green\nelse\n  background red\nend";
    let mut host = TestHost::running(program, &format!("{PLAIN} {SIZE}"));
    host.point([200.0, 100.0], false);
    assert!(host.shows(RED));
    host.point([200.0, 262.0], false);
    assert!(host.shows(GREEN));
}

#[test]
fn no_size_of_window_breaks_the_controls() {
    let mut host = TestHost::running(TURNING, "");
    for size in [[1, 1], [3, 200], [200, 3], [40, 30]] {
        host.player.handle(Event::Resized(size));
        for page in [MenuPage::Demos, MenuPage::Settings, MenuPage::Overlays] {
            host.player.show_menu(Some(page));
            host.point([0.5, 0.5], false);
            host.player.is_stale = true;
            let image = host.after(0.0);
            assert_eq!([image.width(), image.height()], size);
        }
    }
}
