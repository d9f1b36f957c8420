//! Colours for speeds, and for telling karts apart.

use super::svg::Pen;

/// One for each kart of a race. The first few also differ to people who confuse red and green.
const KARTS: [&str; 12] = [
    "#0072b2", "#e66100", "#009e73", "#cc4fa0", "#1f2328", "#56b4e9", "#d9b300", "#7b3fe4",
    "#c4162a", "#8c564b", "#7fbf1f", "#8c959f",
];

/// From slow to fast, each lighter than the one before.
const SPEEDS: [[u8; 3]; 5] = [
    [24, 20, 130],
    [125, 20, 165],
    [205, 65, 115],
    [245, 135, 55],
    [250, 205, 40],
];

/// How many shades a speed may get.
pub const SHADES: usize = 24;

/// When the colours run out, they come again in dashes.
pub fn kart(index: usize, width: f64) -> Pen<'static> {
    Pen {
        is_dashed: index / KARTS.len() % 2 == 1,
        ..Pen::new(KARTS[index % KARTS.len()], width)
    }
}

/// The colour of a shade below [`SHADES`].
pub fn speed(shade: usize) -> String {
    let place = shade * (SPEEDS.len() - 1);
    let stop = place / SHADES;
    let past = place % SHADES;
    let [red, green, blue] = [0, 1, 2].map(|part| {
        let from = SPEEDS[stop][part];
        let to = SPEEDS[stop + 1][part];
        (usize::from(from) * (SHADES - past) + usize::from(to) * past) / SHADES
    });
    format!("#{red:02x}{green:02x}{blue:02x}")
}
