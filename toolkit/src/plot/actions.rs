//! Drifts, mini-turbos, mushrooms and hits, as marks on a line.

use std::ops::RangeInclusive;

use kartspec_formats::mk8_items::Item;
use kartspec_formats::mk8_keys::DriftState;

use super::svg::{INK, MARGIN, Pen, Svg, Text, Xy};
use crate::telemetry::{Action, Frame, Telemetry};

/// A band under the line.
pub const DRIFT: Pen<'_> = Pen::new("#a8e0c4", 13.0);

/// The name and the colour of the game's sparks, for each level.
const MINI_TURBOS: [(&str, &str); 3] = [
    ("Mini-turbo", "#1e90ff"),
    ("Super mini-turbo", "#ff8c00"),
    ("Ultra mini-turbo", "#d23cf0"),
];
const RED: &str = "#e0182d";

/// Something that happens at one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    /// Of a level from 1 to 3.
    MiniTurbo(u8),
    Mushroom,
    Hit,
}

/// What a kart did on its way.
#[derive(Clone, Debug, Default)]
pub struct Actions {
    pub drifts: Vec<RangeInclusive<u32>>,
    pub marks: Vec<(u32, Mark)>,
}

impl Actions {
    pub fn of(telemetry: &Telemetry, kart: usize) -> Self {
        let frames: Vec<Frame> = telemetry.frames(kart).into_iter().flatten().collect();
        let drifts = frames
            .chunk_by(|one, next| one.drift_state == next.drift_state)
            .filter(|run| is_drifting(&run[0]))
            .map(|run| run[0].point.frame..=run[run.len() - 1].point.frame);
        let mini_turbos = frames.array_windows().filter_map(|[before, now]| {
            Some((now.point.frame, Mark::MiniTurbo(fired(before, now)?)))
        });
        let events = telemetry.events.iter().filter(|event| event.kart == kart);
        let events = events.filter_map(|event| match event.action {
            Action::Item(Item::Mushroom | Item::GoldenMushroom) => {
                Some((event.frame, Mark::Mushroom))
            }
            Action::Hit(_) => Some((event.frame, Mark::Hit)),
            _ => None,
        });
        Self {
            drifts: drifts.collect(),
            marks: mini_turbos.chain(events).collect(),
        }
    }

    /// What lies in some frames.
    pub fn within(&self, frames: &RangeInclusive<u32>) -> Self {
        let clipped = |drift: &RangeInclusive<u32>| {
            *drift.start().max(frames.start())..=*drift.end().min(frames.end())
        };
        let drifts = self.drifts.iter().map(clipped);
        let marks = self.marks.iter().filter(|(at, _)| frames.contains(at));
        Self {
            drifts: drifts.filter(|drift| !drift.is_empty()).collect(),
            marks: marks.copied().collect(),
        }
    }
}

fn is_drifting(frame: &Frame) -> bool {
    matches!(
        frame.drift_state,
        Some(DriftState::LeftDrift | DriftState::RightDrift)
    )
}

/// The level of a mini-turbo that fires between two frames.
///
/// One that follows another of its level at once raises no flag. Then the charge is seen to go while the boost is on.
fn fired(before: &Frame, now: &Frame) -> Option<u8> {
    let level = now.boost?.mini_turbo();
    let level_before = before.boost?.mini_turbo();
    let is_renewed = before.mini_turbo == Some(level) && now.mini_turbo == Some(0);
    (level > level_before || level > 0 && is_renewed).then_some(level)
}

impl Mark {
    /// `colour` is that of its kart, where there are several.
    pub fn draw(self, svg: &mut Svg, [x, y]: Xy, colour: Option<&str>) {
        let at = |[right, down]: Xy| [x + right, y + down];
        match self {
            Self::MiniTurbo(level) => {
                let corners = [[0.0, -6.0], [5.0, 0.0], [0.0, 6.0], [-5.0, 0.0]];
                svg.shape(corners.map(at), mini_turbo(level).1);
            }
            Self::Mushroom => {
                let stem = [[-3.0, 0.0], [3.0, 0.0], [3.0, 6.5], [-3.0, 6.5]];
                let cap = [
                    [-7.5, 1.5],
                    [-6.5, -3.0],
                    [-3.0, -6.5],
                    [3.0, -6.5],
                    [6.5, -3.0],
                    [7.5, 1.5],
                ];
                svg.shape(stem.map(at), "#fff");
                svg.shape(cap.map(at), colour.unwrap_or(RED));
            }
            Self::Hit => {
                let strokes = [[[-4.5, -4.5], [4.5, 4.5]], [[-4.5, 4.5], [4.5, -4.5]]];
                for pen in [Pen::new("#fff", 5.5), Pen::new(colour.unwrap_or(INK), 2.8)] {
                    for stroke in strokes {
                        svg.line(stroke.map(at), pen);
                    }
                }
            }
        }
    }

    pub fn is_mini_turbo(self) -> bool {
        matches!(self, Self::MiniTurbo(_))
    }

    fn name(self) -> &'static str {
        match self {
            Self::MiniTurbo(level) => mini_turbo(level).0,
            Self::Mushroom => "Mushroom",
            Self::Hit => "Hit",
        }
    }
}

fn mini_turbo(level: u8) -> (&'static str, &'static str) {
    MINI_TURBOS[usize::from(level) - 1]
}

/// A row that explains the marks of these karts. All but the first have only their mushrooms and hits.
pub fn draw_key(svg: &mut Svg, karts: &[&Actions], note: &str) {
    let has_drifts = !karts[0].drifts.is_empty();
    let others = karts[1..].iter().flat_map(|kart| &kart.marks);
    let others = others.filter(|(_, mark)| !mark.is_mini_turbo());
    let mut marks: Vec<Mark> = karts[0].marks.iter().chain(others).map(|it| it.1).collect();
    marks.sort_unstable();
    marks.dedup();
    if marks.is_empty() && !has_drifts {
        return;
    }
    let y = svg.take(34.0) + 22.0;
    let mut x = MARGIN;
    if has_drifts {
        svg.line([[x + 6.0, y], [x + 20.0, y]], DRIFT);
        x = svg.key_label([x + 34.0, y], "Drift");
    }
    for mark in marks {
        mark.draw(svg, [x + 8.0, y], None);
        x = svg.key_label([x + 22.0, y], mark.name());
    }
    if !note.is_empty() {
        let baseline = svg.take(20.0) + 14.0;
        svg.text([MARGIN, baseline], Text::Note, note);
    }
}
