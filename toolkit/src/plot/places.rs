//! A replay's places over time.

use super::svg::{MARGIN, Pen, RULE, SHADE, Svg, Text, WIDTH, Xy, ticks};
use super::{Kart, colour, legend};
use crate::racing_line::ordinal;
use crate::recording::{FRAME_RATE, START_FRAME};

const LEFT: f64 = MARGIN + 40.0;
const RIGHT: f64 = WIDTH - MARGIN - 150.0;
const ROW_HEIGHT: f64 = 24.0;
const LAP_LABEL_WIDTH: f64 = 40.0;
const NAME_HEIGHT: f64 = 13.0;

/// The frames and the places that the chart spans.
struct Chart {
    top: f64,
    first_frame: u32,
    last_frame: u32,
    places: u32,
}

/// Draws karts of one replay, each with the index of its colour, unless it records no places.
pub fn draw(svg: &mut Svg, heading: &str, karts: &[(usize, &Kart<'_>)]) {
    let histories: Vec<Vec<(u32, u32)>> = karts.iter().map(|(_, kart)| history(kart)).collect();
    let keys = histories.iter().flatten();
    let frames = keys.clone().map(|(frame, _)| *frame);
    let (Some(first_frame), Some(last_frame)) = (frames.clone().min(), frames.max()) else {
        return;
    };
    let places = keys.map(|(_, place)| *place).max().unwrap_or(1);
    let baseline = svg.take(50.0) + 38.0;
    svg.text([MARGIN, baseline], Text::Heading, heading);
    let laps_note = format!("The laps are those of {}.", karts[0].1.name);
    let has_laps = !karts[0].1.line.lap_ends().is_empty();
    if has_laps {
        svg.text([WIDTH - MARGIN, baseline], Text::NoteRight, &laps_note);
    }
    svg.take(if has_laps { 16.0 } else { 0.0 });
    let chart = Chart {
        top: svg.take(f64::from(places) * ROW_HEIGHT),
        first_frame,
        last_frame: last_frame.max(first_frame + 1),
        places,
    };
    if has_laps {
        chart.shade_laps(svg, karts[0].1);
    }
    chart.draw_axes(svg);
    for (&(index, _), history) in karts.iter().zip(&histories).rev() {
        let width = if index == karts[0].0 { 3.0 } else { 1.8 };
        svg.line(chart.steps(history), colour::kart(index, width));
    }
    for &(index, kart) in karts {
        chart.draw_marks(svg, kart, colour::kart(index, 0.0).colour);
    }
    let ends = karts.iter().zip(&histories);
    let ends = ends.filter_map(|(&(index, kart), history)| Some((*history.last()?, index, kart)));
    chart.draw_names(svg, ends.collect());
}

/// A kart's place on its first frame, at each change, and on its last.
fn history(kart: &Kart<'_>) -> Vec<(u32, u32)> {
    let place = |frame| Some((frame, kart.line.at(frame)?.rank?));
    let mut history: Vec<(u32, u32)> = kart.frames.clone().filter_map(place).collect();
    let last = history.last().copied();
    history.dedup_by_key(|(_, place)| *place);
    history.extend(last);
    history
}

impl Chart {
    fn x(&self, frame: f64) -> f64 {
        let length = f64::from(self.last_frame - self.first_frame);
        LEFT + (frame - f64::from(self.first_frame)) / length * (RIGHT - LEFT)
    }

    fn y(&self, place: u32) -> f64 {
        self.top + (f64::from(place) - 0.5) * ROW_HEIGHT
    }

    fn at(&self, frame: u32, place: u32) -> Xy {
        [self.x(frame.into()), self.y(place)]
    }

    /// A change is slanted where there is room, so that two karts that swap places cross.
    fn steps(&self, history: &[(u32, u32)]) -> Vec<Xy> {
        const SLANT: f64 = 5.0;
        let mut corners = Vec::from_iter(history.first().map(|&(at, place)| self.at(at, place)));
        for &[(since, before), (frame, place)] in history.array_windows() {
            let [x, y] = self.at(frame, place);
            corners.push([(x - SLANT).max(self.x(since.into())), self.y(before)]);
            corners.push([x, y]);
        }
        corners
    }

    fn shade_laps(&self, svg: &mut Svg, kart: &Kart<'_>) {
        let height = f64::from(self.places) * ROW_HEIGHT;
        for (number, lap) in (1_u32..).zip(kart.line.laps()) {
            let left = self.x((*lap.start()).into()).max(LEFT);
            let right = self.x((*lap.end()).into()).min(RIGHT);
            if left < right && !number.is_multiple_of(2) {
                svg.rect([left, self.top], [right - left, height], SHADE);
            }
            if right - left > LAP_LABEL_WIDTH {
                let above = [(left + right) / 2.0, self.top - 5.0];
                svg.text(above, Text::NoteCentred, &format!("Lap {number}"));
            }
        }
    }

    fn draw_axes(&self, svg: &mut Svg) {
        for place in 1..=self.places {
            let y = self.y(place);
            svg.line([[LEFT, y], [RIGHT, y]], Pen::new(RULE, 1.0));
            svg.text([LEFT - 10.0, y + 4.0], Text::NoteRight, &ordinal(place));
        }
        let top = svg.take(22.0);
        let rate = f64::from(FRAME_RATE);
        let start = f64::from(START_FRAME);
        let clock = |frame: u32| (f64::from(frame) - start) / rate;
        for seconds in ticks(clock(self.first_frame), clock(self.last_frame), 12) {
            let x = self.x(start + seconds * rate);
            svg.line([[x, top], [x, top + 4.0]], Pen::new(RULE, 1.0));
            svg.text([x, top + 17.0], Text::NoteCentred, &format!("{seconds} s"));
        }
    }

    fn draw_marks(&self, svg: &mut Svg, kart: &Kart<'_>, colour: &str) {
        for &(frame, mark) in &kart.actions.marks {
            let place = kart.line.at(frame).and_then(|point| point.rank);
            if let Some(place) = place.filter(|_| !mark.is_mini_turbo()) {
                mark.draw(svg, self.at(frame, place), Some(colour));
            }
        }
    }

    /// A dot where each line ends, and its name at the right. Names that tie are stacked.
    fn draw_names(&self, svg: &mut Svg, mut ends: Vec<((u32, u32), usize, &Kart<'_>)>) {
        ends.sort_by_key(|&((_, place), index, _)| (place, index));
        let mut lowest = f64::MIN;
        for ((frame, place), index, kart) in ends {
            let end = self.at(frame, place);
            let y = end[1].max(lowest + NAME_HEIGHT);
            lowest = y;
            svg.line([end, [end[0] + 0.1, end[1]]], colour::kart(index, 8.0));
            svg.line(
                [[RIGHT + 10.0, y], [RIGHT + 18.0, y]],
                colour::kart(index, 3.0),
            );
            let name = legend::shortened(&kart.name, 21);
            svg.text([RIGHT + 24.0, y + 4.0], Text::Note, &name);
        }
        let bottom = svg.take(0.0);
        svg.take((lowest - bottom).max(0.0));
    }
}
