//! Racing lines from above: X runs to the right, and Z down the page.

use std::ops::RangeInclusive;

use super::actions::{DRIFT, Mark};
use super::svg::{Pen, Svg, Text, Xy, ticks};
use super::{Kart, colour, marks};
use crate::racing_line::{Point, Position, distance, is_jump};

/// A line gets a point for every so many frames.
const FRAME_STEP: u32 = 5;
/// Room around the lines, for the marks and their labels.
const PADDING: f64 = 44.0;
/// More karts than this fill the road, and get thinner lines.
const FEW: usize = 4;
const ROAD: Pen<'_> = Pen::new("#e9edf1", 13.0);

/// A box on the page that shows a part of the world.
#[derive(Clone, Copy)]
pub struct Map {
    pub centre: Xy,
    world_centre: Xy,
    /// Pixels to a unit of the world.
    pub scale: f64,
    pub width: f64,
    pub height: f64,
}

impl Map {
    /// A map that shows all the karts, and is no higher than it needs to be.
    pub fn fitting(karts: &[Kart<'_>], width: f64, max_height: f64) -> Self {
        let points: Vec<Point> = karts.iter().flat_map(stretches).flatten().collect();
        let [(x, across), (z, down)] = [0, 2].map(|axis| {
            let values = points.iter().map(|point| point.position[axis]);
            let low = values.clone().reduce(f64::min).unwrap_or(0.0);
            let high = values.reduce(f64::max).unwrap_or(0.0);
            ((low + high) / 2.0, (high - low).max(1.0))
        });
        let scale = ((width - 2.0 * PADDING) / across).min((max_height - 2.0 * PADDING) / down);
        Self {
            centre: [0.0; 2],
            world_centre: [x, z],
            scale,
            width,
            height: down * scale + 2.0 * PADDING,
        }
    }

    /// The same map, with its top left corner there.
    pub fn at(self, [left, top]: Xy) -> Self {
        let centre = [left + self.width / 2.0, top + self.height / 2.0];
        Self { centre, ..self }
    }

    pub fn place(&self, [x, _, z]: Position) -> Xy {
        let world = [x, z];
        [0, 1].map(|axis| self.centre[axis] + (world[axis] - self.world_centre[axis]) * self.scale)
    }

    fn trace(&self, svg: &mut Svg, points: &[Point], pen: Pen<'_>) {
        svg.line(points.iter().map(|point| self.place(point.position)), pen);
    }

    /// A band under each of a kart's drifts.
    pub fn draw_drifts(&self, svg: &mut Svg, kart: &Kart<'_>) {
        for drift in &kart.actions.drifts {
            for stretch in stretches_in(kart, drift) {
                self.trace(svg, &stretch, DRIFT);
            }
        }
    }

    /// Those of a kart's marks that are wanted, in its own colour if it is given one.
    pub fn draw_marks(
        &self,
        svg: &mut Svg,
        kart: &Kart<'_>,
        colour: Option<&str>,
        is_wanted: impl Fn(Mark) -> bool,
    ) {
        for &(frame, mark) in &kart.actions.marks {
            if let Some(point) = kart.line.at(frame).filter(|_| is_wanted(mark)) {
                mark.draw(svg, self.place(point.position), colour);
            }
        }
    }

    /// Each kart in its own colour, with its mushrooms and hits. The first is on top.
    pub fn draw_karts(&self, svg: &mut Svg, karts: &[Kart<'_>]) {
        let width = if karts.len() > FEW { 0.8 } else { 1.3 };
        for (index, kart) in karts.iter().enumerate().rev() {
            for stretch in stretches(kart) {
                self.trace(svg, &stretch, colour::kart(index, width));
            }
        }
        marks::draw(svg, self, karts);
        for (index, kart) in karts.iter().enumerate().rev() {
            let colour = colour::kart(index, width).colour;
            self.draw_marks(svg, kart, Some(colour), |mark| !mark.is_mini_turbo());
        }
    }

    /// One kart in the colours of its speed, with all its marks, and the colours' key under the map.
    pub fn draw_speed(&self, svg: &mut Svg, kart: &Kart<'_>) {
        let stretches = stretches(kart);
        let speeds = Speeds::of(&stretches);
        for stretch in &stretches {
            self.trace(svg, stretch, ROAD);
        }
        self.draw_drifts(svg, kart);
        for stretch in &stretches {
            let shades: Vec<usize> = stretch
                .array_windows()
                .map(|step| speeds.shade(step))
                .collect();
            let mut start = 0;
            for run in shades.chunk_by(usize::eq) {
                let colour = colour::speed(run[0]);
                self.trace(
                    svg,
                    &stretch[start..=start + run.len()],
                    Pen::new(&colour, 3.0),
                );
                start += run.len();
            }
        }
        marks::draw(svg, self, std::slice::from_ref(kart));
        self.draw_marks(svg, kart, None, |_| true);
        speeds.draw_key(svg, [self.centre[0], self.centre[1] + self.height / 2.0]);
    }
}

/// The points to draw of a kart, broken where it jumped.
pub fn stretches(kart: &Kart<'_>) -> Vec<Vec<Point>> {
    stretches_in(kart, &kart.frames)
}

fn stretches_in(kart: &Kart<'_>, frames: &RangeInclusive<u32>) -> Vec<Vec<Point>> {
    let start = *frames.start();
    let end = *frames.end();
    let frames = (start..end).step_by(FRAME_STEP as usize).chain([end]);
    let points: Vec<Point> = frames.filter_map(|frame| kart.line.at(frame)).collect();
    let stretches = points.chunk_by(|from, to| !is_jump(from.position, to.position, FRAME_STEP));
    stretches.map(<[Point]>::to_vec).collect()
}

/// The speeds that the shades are spread over.
struct Speeds {
    slow: f64,
    fast: f64,
}

impl Speeds {
    /// It leaves out the extremes, or the standing start and a cannon would take most of the shades.
    fn of(stretches: &[Vec<Point>]) -> Self {
        let steps = stretches.iter().flat_map(|stretch| stretch.array_windows());
        let mut speeds: Vec<f64> = steps.map(mean_speed).collect();
        speeds.sort_by(f64::total_cmp);
        let percentile = |share: usize| {
            speeds
                .get(speeds.len() * share / 100)
                .copied()
                .unwrap_or(0.0)
        };
        let far_out = percentile(75) + 4.0 * (percentile(75) - percentile(25));
        let slow = percentile(4);
        let fast = percentile(95).min(far_out).max(slow + 0.1);
        Self { slow, fast }
    }

    fn share(&self, speed: f64) -> f64 {
        (speed - self.slow) / (self.fast - self.slow)
    }

    fn shade(&self, step: &[Point; 2]) -> usize {
        ((self.share(mean_speed(step)) * colour::SHADES as f64) as usize).min(colour::SHADES - 1)
    }

    fn draw_key(&self, svg: &mut Svg, [centre, top]: Xy) {
        const WIDTH: f64 = 240.0;
        let left = centre - WIDTH / 2.0;
        let step = WIDTH / colour::SHADES as f64;
        for shade in 0..colour::SHADES {
            // Each reaches to the right end, so that no seams show.
            let offset = shade as f64 * step;
            svg.rect(
                [left + offset, top],
                [WIDTH - offset, 10.0],
                &colour::speed(shade),
            );
        }
        for speed in ticks(self.slow, self.fast, 6) {
            let x = left + self.share(speed) * WIDTH;
            svg.text([x, top + 25.0], Text::NoteCentred, &speed.to_string());
        }
        svg.text([left - 10.0, top + 9.0], Text::NoteRight, "Speed");
        svg.text(
            [left + WIDTH + 10.0, top + 9.0],
            Text::Note,
            "units a frame",
        );
    }
}

fn mean_speed([from, to]: &[Point; 2]) -> f64 {
    distance(from.position, to.position) / f64::from(to.frame - from.frame)
}
