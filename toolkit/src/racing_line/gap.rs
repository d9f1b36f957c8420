//! How far one kart is behind another along the track.
//!
//! The nearest point of the other line will not do: a track may cross itself or run beside itself, and karts take
//! different ways. So each lap's two lines are matched as wholes and in order, by dynamic time warping.

use std::ops::RangeInclusive;

use super::{Position, RacingLine, difference, distance, dot};
use crate::recording::FRAME_RATE;

/// How many steps a lap is compared in.
const STEPS: u32 = 400;

/// The time between two karts at one place.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gap {
    /// The lap, from 1.
    pub lap: u32,
    /// How much of that lap's distance is done, from 0 to 1.
    pub progress: f64,
    /// How much later the second kart came by. It is negative where that kart leads.
    pub seconds: f64,
}

type Sample = (f64, Position);

impl RacingLine {
    /// The gap from this kart to another on the same track, along each lap that both completed.
    pub fn gaps_to(&self, other: &Self) -> Vec<Gap> {
        let (own_laps, other_laps) = match self.lap_ends.len().min(other.lap_ends.len()) {
            // Without laps to pair, the whole runs are compared.
            0 => (vec![self.race_frames()], vec![other.race_frames()]),
            completed => (
                self.laps().into_iter().take(completed).collect(),
                other.laps(),
            ),
        };
        let laps = (1..).zip(own_laps.into_iter().zip(other_laps));
        laps.flat_map(|(lap, (own, others))| {
            lap_gaps(lap, &self.samples(own), &other.samples(others))
        })
        .collect()
    }

    fn samples(&self, frames: RangeInclusive<u32>) -> Vec<Sample> {
        let length = u64::from(frames.end() - frames.start());
        let frame =
            |step: u32| frames.start() + (length * u64::from(step) / u64::from(STEPS)) as u32;
        let sample = |frame: u32| Some((f64::from(frame), self.position(frame)?));
        (0..=STEPS).map(frame).filter_map(sample).collect()
    }
}

fn lap_gaps(lap: u32, own: &[Sample], other: &[Sample]) -> Vec<Gap> {
    let mut driven = vec![0.0];
    for [(_, from), (_, to)] in own.array_windows() {
        driven.push(driven[driven.len() - 1] + distance(*from, *to));
    }
    let length = driven[driven.len() - 1];
    if length == 0.0 || other.is_empty() {
        return Vec::new();
    }
    let gap = |(index, near): (usize, usize)| {
        let (frame, position) = own[index];
        // At a lap's ends, the times are known without matching.
        let other_frame = match index {
            0 => other[0].0,
            _ if index == own.len() - 1 => other[other.len() - 1].0,
            _ => passing_frame(
                position,
                &other[near.saturating_sub(1)..other.len().min(near + 2)],
            ),
        };
        Gap {
            lap,
            progress: driven[index] / length,
            seconds: (other_frame - frame) / f64::from(FRAME_RATE),
        }
    };
    matches(own, other)
        .into_iter()
        .enumerate()
        .map(gap)
        .collect()
}

/// For each of `own`, the index of the nearest of `other` that the cheapest warp pairs it with.
fn matches(own: &[Sample], other: &[Sample]) -> Vec<usize> {
    let apart = |row: usize, column: usize| distance(own[row].1, other[column].1);
    // The cheapest way to pair the first `row` of one with the first `column` of the other.
    let mut cost = vec![vec![f64::INFINITY; other.len() + 1]; own.len() + 1];
    cost[0][0] = 0.0;
    for row in 0..own.len() {
        for column in 0..other.len() {
            let best = cost[row][column]
                .min(cost[row][column + 1])
                .min(cost[row + 1][column]);
            cost[row + 1][column + 1] = best + apart(row, column);
        }
    }
    let mut nearest = vec![(f64::INFINITY, 0); own.len()];
    let mut rows = own.len();
    let mut columns = other.len();
    while let (Some(row), Some(column)) = (rows.checked_sub(1), columns.checked_sub(1)) {
        if apart(row, column) < nearest[row].0 {
            nearest[row] = (apart(row, column), column);
        }
        let cheaper = |a: (usize, usize), b: (usize, usize)| {
            if cost[b.0][b.1] < cost[a.0][a.1] {
                b
            } else {
                a
            }
        };
        (rows, columns) = cheaper(cheaper((row, column), (row, columns)), (rows, column));
    }
    nearest.into_iter().map(|(_, column)| column).collect()
}

/// When a stretch of a line, which is not empty, comes closest to `position`.
fn passing_frame(position: Position, stretch: &[Sample]) -> f64 {
    let closest = stretch.array_windows().map(|&[(start, from), (end, to)]| {
        let step = difference(from, to);
        let offset = difference(from, position);
        let share = (dot(offset, step) / dot(step, step).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        (
            distance(step.map(|axis| axis * share), offset),
            start + (end - start) * share,
        )
    });
    closest
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(stretch[0].0, |(_, frame)| frame)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::recording::START_FRAME;

    /// Out along X, and back the same way.
    fn out_and_back(out_frames: u32, back_frames: u32) -> RacingLine {
        let turn = START_FRAME + out_frames;
        let end = START_FRAME + out_frames + back_frames;
        RacingLine {
            keys: vec![
                (START_FRAME, [0.0; 3]),
                (turn, [4000.0, 0.0, 0.0]),
                (end, [0.0; 3]),
            ],
            frame_count: end + 1,
            ..RacingLine::default()
        }
    }

    #[test]
    fn a_road_driven_twice_is_told_apart() {
        let gaps = out_and_back(600, 600).gaps_to(&out_and_back(720, 420));
        assert_eq!(gaps.len(), STEPS as usize + 1);
        for Gap {
            progress, seconds, ..
        } in gaps
        {
            // Two seconds lost on the way out, and three gained on the way back.
            let expected = (4.0 * progress).min(5.0 - 6.0 * progress);
            assert!((seconds - expected).abs() < 0.05, "{seconds} at {progress}");
        }
    }
}
