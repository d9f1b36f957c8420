//! From frames to text.

use std::fmt::Write;

use kartspec_formats::rkg::Buttons;

use super::column::Column;
use super::{BRAKE_DRIFTING, BY_RULE, DriftRule, Form, Frame};

/// A row for each frame, with commas and LF line ends.
pub fn to_csv(frames: &[Frame], form: Form) -> String {
    let columns: &[Column] = match form {
        Form::Six => &Column::SIX,
        Form::Seven => &Column::SEVEN,
        Form::Full => &Column::ALL,
    };
    let mut csv = match form {
        Form::Full => Column::ALL.map(Column::name).join(",") + "\n",
        _ => String::new(),
    };
    let mut rule = DriftRule::default();
    for (number, frame) in frames.iter().enumerate() {
        let (brake, is_by_rule) = rule.follow(frame, form);
        for &column in columns {
            let cell = match column {
                Column::Frame => number as i64,
                Column::Brake => brake.into(),
                Column::StickX => frame.stick[0].into(),
                Column::StickY => frame.stick[1].into(),
                Column::Trick => frame.trick.raw().into(),
                Column::Drift if form == Form::Seven && is_by_rule => BY_RULE.into(),
                Column::OtherButtons => (frame.buttons.raw() & column.buttons().raw()).into(),
                button => frame.buttons.contains(button.buttons()).into(),
            };
            write!(csv, "{cell},").expect("a string takes any text");
        }
        csv.pop();
        csv.push('\n');
    }
    csv
}

/// How many frames have buttons that this form cannot hold, or a drift bit that it would get wrong.
pub fn frames_lost(frames: &[Frame], form: Form) -> usize {
    let mut rule = DriftRule::default();
    let is_lost = |frame: &&Frame| {
        let (brake, is_by_rule) = rule.follow(frame, form);
        let held = Buttons::ACCELERATE | Buttons::BRAKE | Buttons::ITEM | Buttons::DRIFT;
        let left_out = frame.buttons.with(
            held.with(Buttons::BRAKE_DRIFT, brake == BRAKE_DRIFTING),
            false,
        );
        form != Form::Full && (left_out != Buttons::default() || (form == Form::Six && !is_by_rule))
    };
    frames.iter().filter(is_lost).count()
}

impl DriftRule {
    /// Moves on by a frame. Gives its brake column, and whether the rule has its drift bit right.
    fn follow(&mut self, frame: &Frame, form: Form) -> (i16, bool) {
        let is_down = |buttons| frame.buttons.contains(buttons);
        let brake = match form {
            Form::Seven if is_down(Buttons::BRAKE | Buttons::BRAKE_DRIFT) => BRAKE_DRIFTING,
            _ => is_down(Buttons::BRAKE).into(),
        };
        let expected = self.expects(is_down(Buttons::ACCELERATE), brake);
        let stored = is_down(Buttons::DRIFT);
        // A reader of six columns has only the rule to go by.
        *self = Self {
            brake,
            is_drifting: if form == Form::Six { expected } else { stored },
        };
        (brake, expected == stored)
    }
}
