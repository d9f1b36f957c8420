//! A Wii ghost's inputs over time, with a strip for each lap.

use std::ops::Range;

use kartspec_formats::rkg::{Buttons, Inputs, Trick};

use super::colour;
use super::svg::{INK, MARGIN, Pen, RULE, SHADE, Svg, Text, WIDTH, Xy, ticks};
use crate::time::RaceTime;

const COUNTDOWN_FRAMES: f64 = 240.0;
const FRAME_RATE: f64 = 59.94;
const STICK_CENTRE: f64 = 7.0;

const LEFT: f64 = MARGIN + 100.0;
const RIGHT: f64 = WIDTH - MARGIN;
const BUTTON_HEIGHT: f64 = 15.0;
const STICK_HEIGHT: f64 = 44.0;

const BUTTONS: [(&str, Buttons); 4] = [
    ("Accelerate", Buttons::ACCELERATE),
    ("Brake", Buttons::BRAKE),
    ("Drift", Buttons::DRIFT),
    ("Item", Buttons::ITEM),
];

const TRICKS: [(&str, Trick); 4] = [
    ("Up: trick, or start a wheelie", Trick::Up),
    ("Down: trick, or end a wheelie", Trick::Down),
    ("Left: trick", Trick::Left),
    ("Right: trick", Trick::Right),
];

/// A strip's heading, and its seconds on the race's clock.
type Part = (String, Range<f64>);

/// A state, and the seconds on the race's clock for which it was held.
type Held<T> = (Range<f64>, T);

/// Joins the entries of a list that go on with the same state.
fn held<T: PartialEq>(entries: impl Iterator<Item = (T, u16)>) -> Vec<Held<T>> {
    let mut spans: Vec<Held<T>> = Vec::new();
    let mut frame = -COUNTDOWN_FRAMES;
    for (state, frames) in entries.filter(|(_, frames)| *frames > 0) {
        let start = frame / FRAME_RATE;
        frame += f64::from(frames);
        match spans.last_mut() {
            Some((span, last)) if *last == state => span.end = frame / FRAME_RATE,
            _ => spans.push((start..frame / FRAME_RATE, state)),
        }
    }
    spans
}

/// The heading and the seconds of each strip that is drawn.
fn shown_parts(inputs: &Inputs, laps: &[RaceTime], only_lap: Option<u32>) -> Vec<Part> {
    let frames = inputs.sticks.iter().map(|input| f64::from(input.frames));
    let parts = parts(laps, (frames.sum::<f64>() - COUNTDOWN_FRAMES) / FRAME_RATE);
    match only_lap {
        Some(lap) => parts.into_iter().skip(lap as usize - 1).take(1).collect(),
        None => parts,
    }
}

/// The seconds of a ghost's longest strip.
pub fn longest_strip(inputs: &Inputs, laps: &[RaceTime], only_lap: Option<u32>) -> f64 {
    let parts = shown_parts(inputs, laps, only_lap);
    let lengths = parts.iter().map(|(_, span)| span.end - span.start);
    lengths.fold(1.0, f64::max)
}

/// `longest` is the seconds that fill the page's width.
pub fn draw(
    svg: &mut Svg,
    inputs: &Inputs,
    laps: &[RaceTime],
    only_lap: Option<u32>,
    longest: f64,
) {
    let button = |button: Buttons| {
        held(
            inputs
                .buttons
                .iter()
                .map(|input| (input.pressed.contains(button), input.frames.into())),
        )
    };
    let buttons = BUTTONS.map(|(name, pressed)| (name, button(pressed)));
    let across = held(
        inputs
            .sticks
            .iter()
            .map(|input| (input.x, input.frames.into())),
    );
    let along = held(
        inputs
            .sticks
            .iter()
            .map(|input| (input.y, input.frames.into())),
    );
    let tricks = held(
        inputs
            .tricks
            .iter()
            .map(|input| (input.direction, input.frames)),
    );

    draw_trick_key(svg);
    for (heading, seconds) in shown_parts(inputs, laps, only_lap) {
        let baseline = svg.take(34.0) + 26.0;
        svg.text([MARGIN, baseline], Text::Heading, &heading);
        let strip = Strip { seconds, longest };
        for (index, (name, spans)) in buttons.iter().enumerate() {
            strip.button(svg, name, spans, colour::kart(index, 0.0).colour);
        }
        strip.tricks(svg, &tricks);
        strip.stick(svg, ["Right", "Left"], &across);
        strip.stick(svg, ["Forward", "Back"], &along);
        strip.clock(svg);
    }
}

fn draw_trick_key(svg: &mut Svg) {
    let y = svg.take(18.0) + 9.0;
    let mut x = MARGIN;
    for (name, trick) in TRICKS {
        draw_trick(svg, [x + 4.0, y], trick);
        x = svg.key_label([x + 14.0, y], name);
    }
}

/// An arrowhead in the direction of the press.
fn draw_trick(svg: &mut Svg, [x, y]: Xy, trick: Trick) {
    let [right, down] = match trick {
        Trick::Up => [0.0, -3.0],
        Trick::Down => [0.0, 3.0],
        Trick::Left => [-3.0, 0.0],
        Trick::Right => [3.0, 0.0],
        _ => return,
    };
    let wing = |side: f64| [x - right + down * side, y - down + right * side];
    svg.line(
        [wing(-1.0), [x + right, y + down], wing(1.0)],
        Pen::new(INK, 1.0),
    );
}

/// A strip for each lap. The first has the countdown too, and the last runs to `end`.
fn parts(laps: &[RaceTime], end: f64) -> Vec<Part> {
    /// The inputs go on for a moment after the finish.
    const OVERRUN: f64 = 1.0;
    let mut parts = Vec::new();
    let mut start = -COUNTDOWN_FRAMES / FRAME_RATE;
    let mut clock = 0.0;
    for (lap, time) in (1..).zip(laps) {
        clock += f64::from(time.ms()) / 1000.0;
        parts.push((format!("Lap {lap}: {time}"), start..clock));
        start = clock;
    }
    match parts.last_mut() {
        Some((_, last)) if end < clock + OVERRUN => last.end = end.max(clock),
        Some(_) => parts.push(("After that".to_owned(), start..end)),
        None => parts.push(("Whole run".to_owned(), start..end)),
    }
    parts
}

/// Rows that share a stretch of time. All strips of a picture have the scale of the longest.
struct Strip {
    seconds: Range<f64>,
    longest: f64,
}

impl Strip {
    fn x(&self, seconds: f64) -> f64 {
        LEFT + (seconds - self.seconds.start) / self.longest * (RIGHT - LEFT)
    }

    /// The left and right edges of the spans that show.
    fn visible<'a, T>(&self, spans: &'a [Held<T>]) -> impl Iterator<Item = (f64, f64, &'a T)> {
        spans.iter().filter_map(|(span, state)| {
            let start = span.start.max(self.seconds.start);
            let end = span.end.min(self.seconds.end);
            (start < end).then(|| (self.x(start), self.x(end), state))
        })
    }

    /// Draws a row's background, and gives its top.
    fn row(&self, svg: &mut Svg, height: f64) -> f64 {
        let top = svg.take(height + 3.0);
        svg.rect(
            [LEFT, top],
            [self.x(self.seconds.end) - LEFT, height],
            SHADE,
        );
        top
    }

    fn button(&self, svg: &mut Svg, name: &str, spans: &[Held<bool>], colour: &str) {
        let top = self.row(svg, BUTTON_HEIGHT);
        svg.text([LEFT - 8.0, top + 12.0], Text::NoteRight, name);
        for (left, right, _) in self.visible(spans).filter(|(_, _, is_down)| **is_down) {
            svg.rect(
                [left, top],
                [(right - left).max(1.0), BUTTON_HEIGHT],
                colour,
            );
        }
    }

    fn tricks(&self, svg: &mut Svg, spans: &[Held<Trick>]) {
        let top = self.row(svg, BUTTON_HEIGHT);
        svg.text([LEFT - 8.0, top + 12.0], Text::NoteRight, "Trick, wheelie");
        for (x, _, trick) in self.visible(spans) {
            draw_trick(svg, [x, top + BUTTON_HEIGHT / 2.0], *trick);
        }
    }

    fn stick(&self, svg: &mut Svg, [high, low]: [&str; 2], spans: &[Held<u8>]) {
        let top = self.row(svg, STICK_HEIGHT);
        svg.text([LEFT - 8.0, top + 15.0], Text::NoteRight, high);
        svg.text([LEFT - 8.0, top + STICK_HEIGHT - 7.0], Text::NoteRight, low);
        let middle = top + STICK_HEIGHT / 2.0;
        svg.line(
            [[LEFT, middle], [self.x(self.seconds.end), middle]],
            Pen::new(RULE, 1.0),
        );
        let corners = self.visible(spans).flat_map(|(left, right, tilt)| {
            let y = middle - (f64::from(*tilt) / STICK_CENTRE - 1.0) * (STICK_HEIGHT / 2.0 - 3.0);
            [[left, y], [right, y]]
        });
        svg.line(corners, Pen::new(INK, 0.8));
    }

    fn clock(&self, svg: &mut Svg) {
        let top = svg.take(18.0);
        let all = ticks(self.seconds.start, self.seconds.start + self.longest, 14);
        for seconds in all
            .into_iter()
            .filter(|seconds| *seconds <= self.seconds.end)
        {
            let x = self.x(seconds);
            svg.line([[x, top - 2.0], [x, top + 2.0]], Pen::new(INK, 1.0));
            svg.text([x, top + 15.0], Text::NoteCentred, &format!("{seconds} s"));
        }
    }
}
