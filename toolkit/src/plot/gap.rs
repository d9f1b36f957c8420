//! The time between ghosts, lap by lap.

use super::svg::{MARGIN, Pen, RULE, SHADE, Svg, Text, WIDTH, ticks};
use super::{Kart, colour};
use crate::racing_line::Gap;

const LEFT: f64 = MARGIN + 52.0;
const RIGHT: f64 = WIDTH - MARGIN;
const HEIGHT: f64 = 190.0;
/// The chart shows at least this many seconds either way, so that equal runs look equal.
const LEAST_REACH: f64 = 0.1;

/// Draws how far each kart is behind the first, on all laps or on one.
pub fn draw(svg: &mut Svg, karts: &[Kart<'_>], only_lap: Option<u32>) {
    let gaps_to = |kart: &Kart<'_>| {
        let mut gaps = karts[0].line.gaps_to(kart.line);
        gaps.retain(|gap| only_lap.is_none_or(|lap| lap == gap.lap));
        gaps
    };
    let curves: Vec<Vec<Gap>> = karts[1..].iter().map(gaps_to).collect();
    let gaps = curves.iter().flatten();
    let laps = gaps.clone().map(|gap| gap.lap);
    let (Some(first_lap), Some(last_lap)) = (laps.clone().min(), laps.max()) else {
        return;
    };
    let low = gaps
        .clone()
        .fold(-LEAST_REACH, |low, gap| gap.seconds.min(low));
    let high = gaps.fold(LEAST_REACH, |high, gap| gap.seconds.max(high));
    let margin = (high - low) * 0.06;
    let low = low - margin;
    let high = high + margin;

    let heading = format!("Time behind {} ({})", karts[0].name, karts[0].result);
    let baseline = svg.take(50.0) + 38.0;
    svg.text([MARGIN, baseline], Text::Heading, &heading);
    svg.text(
        [RIGHT, baseline],
        Text::NoteRight,
        "By distance along each lap. Below zero is ahead.",
    );
    let top = svg.take(HEIGHT + 20.0);
    let lap_width = (RIGHT - LEFT) / f64::from(last_lap - first_lap + 1);
    let x = |lap: u32, progress: f64| LEFT + (f64::from(lap - first_lap) + progress) * lap_width;
    let y = |seconds: f64| top + (high - seconds) / (high - low) * HEIGHT;

    for lap in first_lap..=last_lap {
        if (lap - first_lap).is_multiple_of(2) {
            svg.rect([x(lap, 0.0), top], [lap_width, HEIGHT], SHADE);
        }
        let has_laps = karts.iter().all(|kart| !kart.line.lap_ends().is_empty());
        let label = if has_laps {
            &format!("Lap {lap}")
        } else {
            "Whole run"
        };
        svg.text([x(lap, 0.5), top + HEIGHT + 17.0], Text::NoteCentred, label);
    }
    for seconds in ticks(low, high, 7) {
        let label = format!("{}{seconds} s", if seconds > 0.0 { "+" } else { "" });
        svg.line(
            [[LEFT, y(seconds)], [RIGHT, y(seconds)]],
            Pen::new(RULE, 1.0),
        );
        svg.text([LEFT - 8.0, y(seconds) + 4.0], Text::NoteRight, &label);
    }
    svg.line([[LEFT, y(0.0)], [RIGHT, y(0.0)]], colour::kart(0, 1.5));
    for (index, curve) in (1..).zip(&curves) {
        let points = curve
            .iter()
            .map(|gap| [x(gap.lap, gap.progress), y(gap.seconds)]);
        svg.line(points, colour::kart(index, 2.0));
    }
}
