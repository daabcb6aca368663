//! The menu: its tabs, the galleries of demos and lessons, and the overlays.

use super::{Command, Metrics, Widget, binding};
use crate::player::Player;
use crate::player::adjustment::Adjustment;
use crate::player::keys::{Action, Direction};
use crate::player::playlist::Item;
use crate::source::demos::DEMOS;
use crate::support::names::Named;
use crate::teaching::inspect::Overlay;
use crate::ui::{Area, Icon, Look};

/// The heights of the row of tabs, of a row of buttons and of the line for a tip, in ems.
const TABS: f32 = 1.9;
pub const ROW: f32 = 1.55;
pub const TIP: f32 = 1.15;
const MARGIN: f32 = 0.35;
/// The least width of a button with one word on it, in ems.
const SHORT_BUTTON: f32 = 6.6;
/// The shape that a card should be near.
const CARD_ASPECT: f32 = 1.25;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MenuPage {
    Demos,
    Lessons,
    Settings,
    /// The choices for one adjustment of one pane.
    Choices(usize, Adjustment),
    Overlays,
}

const TAB_NAMES: [(MenuPage, &str); 4] = [
    (MenuPage::Demos, "Demos"),
    (MenuPage::Lessons, "Lessons"),
    (MenuPage::Settings, "Displays"),
    (MenuPage::Overlays, "Overlays"),
];

impl MenuPage {
    fn tab(self) -> Self {
        if let Self::Choices(..) = self { Self::Settings } else { self }
    }

    /// The tab beside this one.
    pub(super) fn turned(self, direction: Direction) -> Self {
        let index = TAB_NAMES.iter().position(|&(tab, _)| tab == self.tab()).unwrap_or(0);
        TAB_NAMES[direction.round(index, TAB_NAMES.len())].0
    }
}

/// Puts `widgets` into rows of `columns` across `area`, from its top.
pub fn fill_rows(widgets: &mut [Widget], area: Area, columns: usize, em: f32) {
    let width = area.width / columns as f32;
    for (index, widget) in widgets.iter_mut().enumerate() {
        let [column, row] = [index % columns, index / columns].map(|place| place as f32);
        widget.area = Area::new(area.x + column * width, area.y + row * ROW * em, width, ROW * em);
    }
}

impl Player {
    pub(in crate::player) fn show_menu(&mut self, page: Option<MenuPage>) {
        (self.controls.menu, self.controls.focus) = (page, None);
        self.shows_help &= page.is_none();
        self.view.tubes_mut().into_iter().for_each(|tubes| tubes.is_touring = false);
        self.lay_out_controls();
    }

    /// Opens the menu at `page`, or else where the view is listed. If it is open there, it closes.
    pub(in crate::player) fn toggle_menu(&mut self, page: Option<MenuPage>) {
        let usual = if self.view.is_lesson() { MenuPage::Lessons } else { MenuPage::Demos };
        let is_there = self.controls.menu.is_some_and(|open| page.is_none_or(|page| page == open));
        let is_elsewhere = page.is_none() && self.controls.menu == Some(MenuPage::Overlays);
        self.show_menu((!is_there || is_elsewhere).then_some(page.unwrap_or(usual)));
    }

    /// Its top edge and its widgets. A gallery takes the whole screen. The other pages take no
    /// more than they need, so that their effect can be seen above them.
    pub(super) fn menu(
        &mut self,
        page: MenuPage,
        Metrics { screen, em, bar, .. }: Metrics,
    ) -> (f32, Vec<Widget>) {
        let whole = screen.split_top(bar.y - TIP * em).0.inset(MARGIN * em);
        let body = whole.split_top((TABS + MARGIN) * em).1;
        let mut widgets = match page {
            MenuPage::Demos => cards(self.demo_cards(), body),
            MenuPage::Lessons => cards(self.lesson_cards(), body),
            MenuPage::Settings => self.settings_page(body, em),
            MenuPage::Choices(pane, adjustment) => {
                buttons(self.choices_page(pane, adjustment), body, em)
            }
            MenuPage::Overlays => buttons(self.overlay_buttons(), body, em),
        };
        if widgets.is_empty() {
            let words = Look::Label("This page has no tubes.".into());
            widgets.push(Widget::new(body.split_top(2.0 * ROW * em).0, words, None));
        }
        let bottom = widgets.iter().map(|widget| widget.area.bottom()).fold(body.y, f32::max);
        let is_gallery = matches!(page, MenuPage::Demos | MenuPage::Lessons);
        let drop = if is_gallery { 0.0 } else { (body.bottom() - bottom).max(0.0).floor() };
        widgets.extend(self.tabs(page, whole.split_top(TABS * em).0));
        widgets.iter_mut().for_each(|widget| widget.area.y += drop);
        (drop, widgets)
    }

    fn tabs(&self, page: MenuPage, row: Area) -> Vec<Widget> {
        let tab = |(tab, name): (MenuPage, &str)| {
            let command = Some(Command::Menu(Some(tab)));
            (Widget::new(row, Look::Button(name.into()), command).selected(tab == page.tab()), 5.0)
        };
        let button = |name: &str, action| {
            let (keys, meaning) = binding(action);
            let button = Widget::new(row, Look::Button(name.into()), Some(Command::Act(action)));
            (button.explained(meaning, keys), 2.8)
        };
        let gap = (Widget::new(row, Look::Label(String::new()), None), 0.8);
        let close = Widget::new(row, Look::Icon(Icon::Close), Some(Command::Menu(None)));
        let close = (close.explained("close the menu", binding(Action::Escape).0), 2.0);
        let others = [button("keys", Action::Help), button("save", Action::Screenshot), close];
        let slots: Vec<_> = TAB_NAMES.map(tab).into_iter().chain([gap]).chain(others).collect();
        let total: f32 = slots.iter().map(|(_, share)| share).sum();
        let mut rest = row;
        let place = |(mut widget, share): (Widget, f32)| {
            (widget.area, rest) = rest.split_left(row.width * share / total);
            widget
        };
        slots.into_iter().map(place).collect()
    }

    fn demo_cards(&self) -> Vec<Widget> {
        let playing = self.view.tubes().filter(|_| self.is_on_demos()).map(|it| &it.playlist.item);
        let card = |index: usize| {
            let demo = &DEMOS[index];
            Widget::new(Area::default(), Look::Card(demo.name.into()), Some(Command::Demo(index)))
                .selected(matches!(playing, Some(&Item::Demo(playing)) if playing == index))
                .explained(demo.summary, "")
        };
        (0..DEMOS.len()).map(card).collect()
    }

    fn lesson_cards(&mut self) -> Vec<Widget> {
        let open = self.view.lesson().map(|lesson| &lesson.title);
        let lessons = self.controls.thumbnails.lessons().iter().enumerate();
        let cards = lessons.map(|(index, lesson)| {
            Widget::new(
                Area::default(),
                Look::Card(lesson.title.clone()),
                Some(Command::Lesson(index)),
            )
            .selected(open == Some(&lesson.title))
            .explained(lesson.summary(), "")
        });
        cards.collect()
    }

    fn overlay_buttons(&self) -> Vec<Widget> {
        let Some(tubes) = self.view.tubes() else { return Vec::new() };
        let switch = |name: &str, action, is_on| {
            let (keys, meaning) = binding(action);
            Widget::new(
                Area::default(),
                Look::Button(format!("{name}  {keys}")),
                Some(Command::Act(action)),
            )
            .selected(is_on)
            .explained(meaning, keys)
        };
        let overlays = Overlay::NAMES.iter().map(|&(name, overlay)| Widget {
            tip: overlay.summary().into(),
            ..switch(name, Action::Toggle(overlay), tubes.shows(overlay))
        });
        let skip_idle = switch("skip idle", Action::SkipIdle, tubes.stepper.skips_idle());
        let mute = tubes.has_sound().then(|| switch("mute", Action::Mute, self.is_muted));
        overlays.chain([skip_idle]).chain(mute).collect()
    }
}

fn cards(mut cards: Vec<Widget>, body: Area) -> Vec<Widget> {
    let cells = body.grid(cards.len(), CARD_ASPECT);
    cards.iter_mut().zip(cells).for_each(|(card, cell)| card.area = cell);
    cards
}

fn buttons(mut buttons: Vec<Widget>, body: Area, em: f32) -> Vec<Widget> {
    let columns = ((body.width / (SHORT_BUTTON * em)) as usize).clamp(1, buttons.len().max(1));
    fill_rows(&mut buttons, body, columns, em);
    buttons
}
