//! A bar across the road where a lap ends, and an arrow beside the start.

use super::Kart;
use super::map::{Map, stretches};
use super::svg::{INK, MARGIN, Pen, Svg, Text, WIDTH, Xy};
use crate::racing_line::distance;

/// In the world's units. Lap ends that are closer than this are at the same line.
const SAME_LINE: f64 = 800.0;
/// In the world's units. Lines that pass within this of a mark, along and across, are on its road.
const ROAD_REACH: Xy = [60.0, 200.0];
/// In pixels, from the outermost line to the end of a bar.
const OVERHANG: f64 = 11.0;

/// Marks the first kart's laps, across the lines of all.
pub fn draw(svg: &mut Svg, map: &Map, karts: &[Kart<'_>]) {
    let points = karts.iter().flat_map(stretches).flatten();
    let lines: Vec<Xy> = points.map(|point| map.place(point.position)).collect();
    let kart = &karts[0];
    let start = *karts[0].frames.start();
    for (bar, first, last) in lap_lines(map, kart) {
        let [inner, outer] = bar.road_edges(map, &lines);
        svg.line(
            [bar.moved(0.0, inner), bar.moved(0.0, outer)],
            Pen::new(INK, 3.0),
        );
        let label = if first == last {
            format!("Lap {first}")
        } else {
            format!("Laps {first}–{last}")
        };
        // A label beside the road needs more room than one above or below it.
        let [x, y] = bar.moved(0.0, outer + 12.0 + 20.0 * bar.outward[0].abs());
        let x = x.clamp(MARGIN, WIDTH - MARGIN);
        svg.rect([x - 27.0, y - 8.0], [54.0, 16.0], "#fff");
        svg.text([x, y + 4.0], Text::NoteCentred, &label);
    }
    if let Some(arrow) = Bearing::of(map, kart, start, start + 60) {
        let [inner, _] = arrow.road_edges(map, &lines);
        let corners = [
            [0.0, 0.0],
            [26.0, 0.0],
            [20.0, -4.0],
            [26.0, 0.0],
            [20.0, 4.0],
        ];
        let corners = corners.map(|[on, aside]| arrow.moved(on, inner - 6.0 + aside));
        svg.line(corners, Pen::new(INK, 1.5));
    }
}

/// The places where the laps that are shown end, each with the first and the last lap that does so there.
fn lap_lines(map: &Map, kart: &Kart<'_>) -> Vec<(Bearing, usize, usize)> {
    let shown = kart.frames.start() + 1..=*kart.frames.end();
    let ends = (1..)
        .zip(kart.line.lap_ends())
        .filter(|(_, end)| shown.contains(end));
    let mut lines: Vec<(Bearing, usize, usize)> = Vec::new();
    for (lap, &end) in ends {
        let Some(bearing) = Bearing::of(map, kart, end.saturating_sub(10), end) else {
            continue;
        };
        match lines.last_mut() {
            Some((line, _, last)) if length(line.at, bearing.at) < SAME_LINE * map.scale => {
                *last = lap
            }
            _ => lines.push((bearing, lap, lap)),
        }
    }
    lines
}

/// A place on a line, with unit vectors along it and away from the map's centre.
struct Bearing {
    at: Xy,
    forward: Xy,
    outward: Xy,
}

impl Bearing {
    /// A kart's place on frame `to`, and its direction since `from`. It has none if it has not moved.
    fn of(map: &Map, kart: &Kart<'_>, from: u32, to: u32) -> Option<Self> {
        let place = |frame| Some(map.place(kart.line.at(frame)?.position));
        let from = place(from)?;
        let at = place(to)?;
        let length = Some(length(from, at)).filter(|length| *length > 0.0)?;
        let forward = [0, 1].map(|axis| (at[axis] - from[axis]) / length);
        let side = [-forward[1], forward[0]];
        let outward = side.map(|part| part * along(side, map.centre, at).signum());
        Some(Self {
            at,
            forward,
            outward,
        })
    }

    fn moved(&self, forward: f64, outward: f64) -> Xy {
        [0, 1]
            .map(|axis| self.at[axis] + self.forward[axis] * forward + self.outward[axis] * outward)
    }

    /// How far outward the inner and the outer edge of the road are, going by the lines that pass here.
    fn road_edges(&self, map: &Map, lines: &[Xy]) -> [f64; 2] {
        let offsets = lines
            .iter()
            .map(|&point| [self.forward, self.outward].map(|unit| along(unit, self.at, point)));
        let near = offsets
            .filter(|offset| (0..2).all(|axis| offset[axis].abs() < ROAD_REACH[axis] * map.scale));
        near.fold([-OVERHANG, OVERHANG], |[inner, outer], [_, aside]| {
            [inner.min(aside - OVERHANG), outer.max(aside + OVERHANG)]
        })
    }
}

/// How far `to` is from `from` in the direction of a unit vector.
fn along(unit: Xy, from: Xy, to: Xy) -> f64 {
    unit[0] * (to[0] - from[0]) + unit[1] * (to[1] - from[1])
}

fn length([x, y]: Xy, [to_x, to_y]: Xy) -> f64 {
    distance([x, y, 0.0], [to_x, to_y, 0.0])
}
