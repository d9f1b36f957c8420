//! A made-up circuit, and karts that drive around it.
//!
//! There is no trigonometry here: its last digits differ between platforms, and the samples must not.

use kartspec_toolkit::time::RaceTime;

const START_FRAME: f64 = 241.0;
const FRAMES_AFTER_FINISH: u32 = 120;
const FRAMES_PER_MS: f64 = 0.06;
const STEPS_PER_CORNER: usize = 40;
pub const LAP_STEPS: usize = CORNERS.len() * STEPS_PER_CORNER;

type Point = [f64; 3];

/// The corners that the line is smoothed from. Y is up.
const CORNERS: [Point; 17] = [
    [-1100.0, 100.0, 1000.0],
    [-300.0, 100.0, 1000.0],
    [600.0, 100.0, 1000.0],
    [1400.0, 110.0, 1000.0],
    [2000.0, 130.0, 800.0],
    [2000.0, 170.0, 200.0],
    [1250.0, 220.0, 100.0],
    [1150.0, 260.0, -350.0],
    [1750.0, 290.0, -700.0],
    [1450.0, 300.0, -1250.0],
    [500.0, 270.0, -1000.0],
    [100.0, 220.0, 200.0],
    [-600.0, 180.0, 250.0],
    [-700.0, 160.0, -800.0],
    [-1500.0, 140.0, -1100.0],
    [-2050.0, 120.0, -200.0],
    [-1900.0, 100.0, 900.0],
];

/// How somebody drives.
#[derive(Clone, Copy)]
pub struct Style {
    pub laps: [RaceTime; 3],
    /// How much a bend slows them down.
    pub caution: f64,
    /// How far outside the middle of the road they keep.
    pub offset: f64,
    /// Where in a lap they like to use a mushroom.
    pub mushroom_step: usize,
}

/// Where a kart is, as a list of frames, not whole ones, with a point for each.
pub struct Drive {
    steps: Vec<(f64, Point)>,
    lap_ends: Vec<f64>,
}

impl Drive {
    pub fn new(style: Style) -> Self {
        let line = line(style.offset);
        let mut steps = vec![(0.0, line[0])];
        let mut lap_ends = Vec::new();
        let mut frame = START_FRAME;
        for (lap, time) in style.laps.into_iter().enumerate() {
            let effort: Vec<f64> = (0..line.len())
                .map(|step| effort(&line, step, style.caution, lap == 0))
                .collect();
            let pace = f64::from(time.ms()) * FRAMES_PER_MS / effort.iter().sum::<f64>();
            for (point, effort) in line.iter().zip(effort) {
                steps.push((frame, *point));
                frame += effort * pace;
            }
            lap_ends.push(frame);
        }
        // The kart rolls on past the finish.
        for (step, point) in line.iter().enumerate() {
            steps.push((frame + step as f64 * 3.0, *point));
        }
        Self { steps, lap_ends }
    }

    pub fn frame_count(&self) -> u32 {
        self.lap_ends[2] as u32 + FRAMES_AFTER_FINISH
    }

    pub fn position(&self, frame: u32) -> Point {
        let next = self.steps_taken(frame);
        let ((start, from), (end, to)) = (self.steps[next - 1], self.steps[next]);
        let share = (f64::from(frame) - start) / (end - start);
        [0, 1, 2].map(|axis| from[axis] + (to[axis] - from[axis]) * share)
    }

    /// In units a frame.
    pub fn speed(&self, frame: u32) -> f64 {
        distance(self.position(frame), self.position(frame + 1))
    }

    pub fn laps_done(&self, frame: u32) -> u8 {
        self.lap_ends.partition_point(|end| *end <= frame.into()) as u8
    }

    /// In radians: 0 along +Z, and a quarter turn along +X.
    pub fn heading(&self, frame: u32) -> f64 {
        let [x, z] = self.direction(frame);
        angle(x, z)
    }

    /// In radians a frame, and positive to the right.
    pub fn turn(&self, frame: u32) -> f64 {
        const REACH: u32 = 12;
        let [x, z] = self.direction(frame.saturating_sub(REACH));
        let [next_x, next_z] = self.direction(frame + REACH);
        angle(x * next_z - z * next_x, x * next_x + z * next_z) / f64::from(2 * REACH)
    }

    /// X and Z of the step that it is on.
    fn direction(&self, frame: u32) -> [f64; 2] {
        // The first step is the wait on the grid.
        let next = self.steps_taken(frame).max(2);
        [0, 2].map(|axis| self.steps[next].1[axis] - self.steps[next - 1].1[axis])
    }

    /// The first frame on which so many steps of the race are done. The start is on frame 0.
    pub fn frame_of(&self, step: usize) -> u32 {
        match step {
            0 => 0,
            _ => self.steps[step + 1].0.ceil() as u32,
        }
    }

    /// Steps taken, with the share of the next.
    pub fn progress(&self, frame: u32) -> f64 {
        let next = self.steps_taken(frame);
        let start = self.steps[next - 1].0;
        next as f64 + (f64::from(frame) - start) / (self.steps[next].0 - start)
    }

    /// A measure of progress that is the same for all karts.
    pub fn steps_taken(&self, frame: u32) -> usize {
        self.steps.partition_point(|(at, _)| *at <= frame.into())
    }
}

/// A closed cubic B-spline around the corners, moved sideways by `offset`.
fn line(offset: f64) -> Vec<Point> {
    let middle = |step: usize| {
        let t = (step % STEPS_PER_CORNER) as f64 / STEPS_PER_CORNER as f64;
        let outer = |t: f64| t * t * t / 6.0;
        let inner = |t: f64| t * t * (t / 2.0 - 1.0) + 2.0 / 3.0;
        let weights = [outer(1.0 - t), inner(t), inner(1.0 - t), outer(t)];
        let corner = |n: usize| CORNERS[(step / STEPS_PER_CORNER + n) % CORNERS.len()];
        [0, 1, 2].map(|axis| (0..4).map(|n| corner(n)[axis] * weights[n]).sum())
    };
    let moved = |step: usize| {
        let (here, next): (Point, Point) = (middle(step), middle(step + 1));
        let scale = offset / distance(here, next);
        let x = (next[0] - here[0]) * scale;
        let z = (next[2] - here[2]) * scale;
        [here[0] - z, here[1], here[2] + x]
    };
    (0..LAP_STEPS).map(moved).collect()
}

/// How long a step takes, in proportion to the others of its lap.
fn effort(line: &[Point], step: usize, caution: f64, is_from_rest: bool) -> f64 {
    const REACH: usize = 20;
    let at = |ahead: usize| line[(step + line.len() - REACH + ahead) % line.len()];
    let before = at(0);
    let here = at(REACH);
    let after = at(2 * REACH);
    let straightness = distance(before, after) / (distance(before, here) + distance(here, after));
    let run_up = if is_from_rest {
        ((step as f64 + 0.25) / 16.0).sqrt().min(1.0)
    } else {
        1.0
    };
    distance(here, at(REACH + 1)) * (1.0 + caution * (1.0 - straightness).max(0.0).sqrt()) / run_up
}

/// `atan2`, by halving the angle until it equals its own sine, nearly.
fn angle(sine: f64, cosine: f64) -> f64 {
    const HALVINGS: u32 = 8;
    let length = (sine * sine + cosine * cosine).sqrt();
    let halved = |cosine: f64, _| ((1.0 + cosine) / 2.0).max(0.0).sqrt();
    let cosine = (0..HALVINGS).fold(cosine / length, halved);
    let small = (1.0 - cosine * cosine).max(0.0).sqrt();
    (small * f64::from(1 << HALVINGS)).copysign(sine)
}

fn distance(from: Point, to: Point) -> f64 {
    let squares = [0, 1, 2].map(|axis| (to[axis] - from[axis]) * (to[axis] - from[axis]));
    squares.iter().sum::<f64>().sqrt()
}
