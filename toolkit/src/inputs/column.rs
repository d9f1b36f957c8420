//! The columns of the text forms.

use kartspec_formats::rkg::Buttons;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    Frame,
    Accelerate,
    Brake,
    Item,
    StickX,
    StickY,
    Trick,
    Drift,
    BrakeDrift,
    Pause,
    OtherButtons,
}

use Column::*;

impl Column {
    pub const SIX: [Self; 6] = [Accelerate, Brake, Item, StickX, StickY, Trick];
    pub const SEVEN: [Self; 7] = [Accelerate, Brake, Item, StickX, StickY, Trick, Drift];
    pub const ALL: [Self; 11] = [
        Frame,
        Accelerate,
        Brake,
        Item,
        StickX,
        StickY,
        Trick,
        Drift,
        BrakeDrift,
        Pause,
        OtherButtons,
    ];

    /// The headings that it may have, its own name first.
    fn headings(self) -> &'static [&'static str] {
        match self {
            Frame => &["frame"],
            Accelerate => &["accelerate", "a", "accel", "gas"],
            Brake => &["brake", "b"],
            Item => &["item", "l"],
            StickX => &["stick_x", "x", "horizontal"],
            StickY => &["stick_y", "y", "vertical"],
            Trick => &["trick", "dpad"],
            Drift => &["drift"],
            BrakeDrift => &["brake_drift"],
            Pause => &["pause"],
            OtherButtons => &["other_buttons"],
        }
    }

    pub fn name(self) -> &'static str {
        self.headings()[0]
    }

    /// The column of a heading, whatever its letter case and punctuation.
    pub fn headed(heading: &str) -> Option<Self> {
        fn simple(name: &str) -> impl Iterator<Item = char> {
            name.chars()
                .filter(|c| c.is_alphanumeric())
                .map(|c| c.to_ascii_lowercase())
        }
        if !heading.contains(char::is_alphabetic) {
            return None;
        }
        Self::ALL.into_iter().find(|column| {
            column
                .headings()
                .iter()
                .any(|name| simple(name).eq(simple(heading)))
        })
    }

    /// The buttons that it holds.
    pub fn buttons(self) -> Buttons {
        match self {
            Accelerate => Buttons::ACCELERATE,
            Brake => Buttons::BRAKE,
            Item => Buttons::ITEM,
            Drift => Buttons::DRIFT,
            BrakeDrift => Buttons::BRAKE_DRIFT,
            Pause => Buttons::PAUSE,
            OtherButtons => {
                let named = [Accelerate, Brake, Item, Drift, BrakeDrift, Pause];
                named
                    .iter()
                    .fold(Buttons::from_raw(u8::MAX), |rest, column| {
                        rest.with(column.buttons(), false)
                    })
            }
            Frame | StickX | StickY | Trick => Buttons::default(),
        }
    }
}
