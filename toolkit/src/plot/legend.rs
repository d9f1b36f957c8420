//! Who is who.

use super::svg::{MARGIN, Svg, Text, WIDTH};
use super::{Kart, colour};

const ROW_HEIGHT: f64 = 21.0;
/// With more karts than this, the legend has two columns and says less of each.
const FEW: usize = 6;

/// A row for each kart, with a sample of its line if there are several.
pub fn draw(svg: &mut Svg, karts: &[Kart<'_>]) {
    let columns = if karts.len() > FEW { 2 } else { 1 };
    let rows = karts.len().div_ceil(columns);
    let top = svg.take(rows as f64 * ROW_HEIGHT + 6.0);
    for (index, kart) in karts.iter().enumerate() {
        let mut x = MARGIN + (index / rows) as f64 * (WIDTH / 2.0 - MARGIN);
        let y = top + (index % rows) as f64 * ROW_HEIGHT + 16.0;
        if karts.len() > 1 {
            svg.line(
                [[x, y - 4.5], [x + 22.0, y - 4.5]],
                colour::kart(index, 3.0),
            );
            x += 32.0;
        }
        svg.text([x, y], Text::Body, &shortened(&kart.name, 22));
        svg.text([x + 170.0, y], Text::Body, &kart.result);
        if columns == 1 {
            svg.text(
                [x + 250.0, y],
                Text::Note,
                &shortened(&kart.combination, 40),
            );
            svg.text(
                [WIDTH - MARGIN, y],
                Text::NoteRight,
                &shortened(kart.file, 48),
            );
        } else {
            let more = if kart.is_ghost {
                kart.file
            } else {
                &kart.combination
            };
            svg.text([x + 240.0, y], Text::Note, &shortened(more, 28));
        }
    }
}

/// `text` with its middle left out, if it has more than `most` characters.
pub fn shortened(text: &str, most: usize) -> String {
    let chars: Vec<char> = text.chars().collect();
    if chars.len() <= most {
        return text.to_owned();
    }
    let head = &chars[..most * 2 / 3];
    let tail = &chars[chars.len() + 1 - most / 3..];
    head.iter().chain(&['…']).chain(tail).collect()
}
