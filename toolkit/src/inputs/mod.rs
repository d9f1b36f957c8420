//! A Wii ghost's inputs frame by frame, and as the text that TAS tools exchange.

mod column;
mod numbering;
mod parse;
mod print;

use std::{fmt, iter};

use kartspec_formats::rkg::{
    ButtonInput, Buttons, Constants, Inputs, Rkg, StickInput, Trick, TrickInput,
};
use kartspec_formats::runtime::{self, Kept};

pub use self::numbering::Misnumbering;
pub use self::parse::Script;
pub use self::print::{frames_lost, to_csv};
use crate::ghost::set_compressed;
use crate::time::RaceTime;

/// The stored value of a stick at rest.
const CENTRE: i8 = Constants::STICK_CENTRE as i8;
/// The most frames that one entry of each list can count.
const LONGEST_ENTRY: usize = Constants::LONGEST_ENTRY as usize;
const LONGEST_TRICK_ENTRY: usize = Constants::LONGEST_TRICK_ENTRY as usize;

/// Why text cannot become a ghost's inputs.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A line is not a frame.
    #[error("line {line}: {cause}")]
    Line {
        /// The line, from 1.
        line: usize,
        /// What is wrong with it.
        cause: String,
    },
    /// There is no row of inputs.
    #[error("it has no frames: expected rows of numbers between commas, semicolons or tabs")]
    Empty,
    /// The inputs take more room than the game has.
    #[error(
        "the inputs change too often for the game's limit: they make {entries} entries ({cause})"
    )]
    TooLong {
        /// The entries of the three lists together.
        entries: usize,
        /// The size that is over its limit.
        cause: runtime::Error,
    },
}

/// The layouts of text. Each has a row for every frame, from the start of the countdown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Accelerate, brake, item, stick x, stick y and trick, with no header.
    Six,
    /// The TAS Toolkit's, which also holds brake-drifting and the drift bit.
    Seven,
    /// With a header, and a column for all that a ghost can store.
    Full,
}

/// The controller on one frame.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// The buttons that are down.
    pub buttons: Buttons,
    /// The stick's x and y, each from -7 to 7.
    pub stick: [i8; 2],
    /// The direction of the trick control.
    pub trick: Trick,
}

/// Every frame of a ghost. Where one of the three lists ends early, its control is at rest.
pub fn frames(inputs: &Inputs) -> Vec<Frame> {
    let mut buttons = inputs
        .buttons
        .iter()
        .flat_map(|input| iter::repeat_n(input.pressed, input.frames.into()));
    let mut sticks = inputs.sticks.iter().flat_map(|input| {
        iter::repeat_n(
            [input.x, input.y].map(|axis| axis.cast_signed().saturating_sub(CENTRE)),
            input.frames.into(),
        )
    });
    let mut tricks = inputs
        .tricks
        .iter()
        .flat_map(|input| iter::repeat_n(input.direction, input.frames.into()));
    // Tricks alone make no frames: their long entries could claim twenty million.
    let next = || match (buttons.next(), sticks.next()) {
        (None, None) => None,
        (buttons, stick) => Some(Frame {
            buttons: buttons.unwrap_or_default(),
            stick: stick.unwrap_or_default(),
            trick: tricks.next().unwrap_or_default(),
        }),
    };
    iter::from_fn(next).collect()
}

/// Whether the three lists cover the same frames, as they do in every ghost that a game wrote.
pub fn are_even(inputs: &Inputs) -> bool {
    let buttons: usize = inputs
        .buttons
        .iter()
        .map(|input| usize::from(input.frames))
        .sum();
    let sticks: usize = inputs
        .sticks
        .iter()
        .map(|input| usize::from(input.frames))
        .sum();
    let tricks: usize = inputs
        .tricks
        .iter()
        .map(|input| usize::from(input.frames))
        .sum();
    buttons == sticks && sticks == tricks
}

/// Inputs that end before or after the time that their ghost claims.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Misfit {
    /// How many frames there are.
    pub frames: usize,
    /// How many the time takes, give or take one.
    pub expected: usize,
    /// The finishing time.
    pub time: RaceTime,
}

impl Misfit {
    /// `None` if the ghost's inputs last as long as its countdown and its race.
    pub fn of(ghost: &Rkg) -> Option<Self> {
        let misfit = Self {
            frames: frames(&ghost.inputs).len(),
            expected: ghost.header.usual_frames() as usize,
            time: RaceTime::from(&ghost.header.total),
        };
        (misfit.frames.abs_diff(misfit.expected) > 1).then_some(misfit)
    }
}

impl fmt::Display for Misfit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the frames do not fit the ghost's time: {} takes about {} with the countdown, and the inputs have {}",
            self.time, self.expected, self.frames
        )
    }
}

/// Gives a ghost these frames, in as few entries as can hold them. After an error the ghost is as it was.
pub fn replace(ghost: &mut Rkg, new: &[Frame]) -> Result<(), Error> {
    if new == frames(&ghost.inputs) {
        return Ok(());
    }
    let mut changed = Rkg {
        inputs: entries(new),
        inputs_rest: Kept::default(),
        ..ghost.clone()
    };
    changed.raw_padding = None;
    set_compressed(&mut changed, ghost.header.compressed);
    if let Err(cause) = changed.to_bytes() {
        let Inputs {
            buttons,
            sticks,
            tricks,
            ..
        } = &changed.inputs;
        return Err(Error::TooLong {
            entries: buttons.len() + sticks.len() + tricks.len(),
            cause,
        });
    }
    *ghost = changed;
    Ok(())
}

fn entries(frames: &[Frame]) -> Inputs {
    let buttons = runs(frames, LONGEST_ENTRY, |frame| frame.buttons);
    let sticks = runs(frames, LONGEST_ENTRY, |frame| {
        frame
            .stick
            .map(|axis| axis.saturating_add(CENTRE).cast_unsigned())
    });
    let tricks = runs(frames, LONGEST_TRICK_ENTRY, |frame| frame.trick);
    Inputs {
        buttons: buttons
            .map(|(pressed, length)| ButtonInput {
                pressed,
                frames: length as u8,
            })
            .collect(),
        sticks: sticks
            .map(|([x, y], length)| StickInput {
                x,
                y,
                frames: length as u8,
            })
            .collect(),
        tricks: tricks
            .map(|(direction, length)| TrickInput {
                direction,
                frames: length as u16,
            })
            .collect(),
        ..Inputs::default()
    }
}

/// Each state with how long it lasts, and again whenever that is longer than `longest`.
fn runs<T: PartialEq>(
    frames: &[Frame],
    longest: usize,
    state: fn(&Frame) -> T,
) -> impl Iterator<Item = (T, usize)> {
    let held = frames.chunk_by(move |one, next| state(one) == state(next));
    held.flat_map(move |run| run.chunks(longest))
        .map(move |run| (state(&run[0]), run.len()))
}

/// The rule by which the game sets the drift bit, for text that leaves it out.
#[derive(Default)]
struct DriftRule {
    brake: i16,
    is_drifting: bool,
}

impl DriftRule {
    /// Whether the next frame drifts by the rule. `brake` is its column, in which any change is a new press.
    fn expects(&self, accelerates: bool, brake: i16) -> bool {
        accelerates && brake != 0 && (self.is_drifting || brake != self.brake)
    }
}

/// In the seven-column form, the brake's value while brake-drifting, and the drift bit's where the rule decides.
const BRAKE_DRIFTING: i16 = 3;
const BY_RULE: i16 = -1;
