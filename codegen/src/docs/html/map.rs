//! Draws a structure as rows of bytes, in which each field is as wide as its bits.

use super::bar;
use crate::docs::document::{Area, Map};
use crate::docs::notation;
use crate::model::Unit;

pub fn draw(map: &Map) -> String {
    let grid = Grid::new(map);
    let mut cells = grid.ruler();
    let mut labelled = None;
    for area in &map.areas {
        for piece in grid.pieces(area) {
            let row = piece.start / grid.row_bits;
            if labelled.replace(row) != Some(row) {
                let offset = notation::offset(row * grid.row_bits, grid.unit);
                cells += &format!("<b class=\"offset\">{offset}</b>");
            }
            cells += &grid.cell(area, &piece);
        }
    }
    let bits = grid.row_bits;
    let class = if grid.has_bits { "map bits" } else { "map" };
    format!(
        "<div class=\"wide\"><div class=\"{class}\" style=\"--bits:{bits}\">\n{cells}</div></div>"
    )
}

struct Grid {
    row_bits: u64,
    has_bits: bool,
    unit: Unit,
}

/// The part of a field that lies in one row, or in several whole ones, which are drawn as one.
struct Piece {
    start: u64,
    bits: u64,
}

impl Grid {
    fn new(map: &Map) -> Self {
        let has_bits = map.areas.iter().any(|area| !area.bits.is_multiple_of(8));
        let (unit, row_bytes) = match (map.counts_characters, has_bits) {
            (true, _) => (Unit::Characters, 10),
            (false, true) => (Unit::Bytes, 4),
            (false, false) => (Unit::Bytes, 16),
        };
        Self {
            row_bits: row_bytes * 8,
            has_bits,
            unit,
        }
    }

    fn ruler(&self) -> String {
        let mark = |byte: u64| format!("<b class=\"byte\">+{byte:X}</b>");
        let marks: String = (0..self.row_bits / 8).map(mark).collect();
        format!("<b class=\"offset\"></b>{marks}\n")
    }

    fn pieces(&self, area: &Area) -> impl Iterator<Item = Piece> {
        let end = area.start + area.bits;
        let head_end = area.start.next_multiple_of(self.row_bits).min(end);
        let tail_start = (end - end % self.row_bits).max(head_end);
        [
            (area.start, head_end),
            (head_end, tail_start),
            (tail_start, end),
        ]
        .into_iter()
        .filter(|(start, end)| start < end)
        .map(|(start, end)| Piece {
            start,
            bits: end - start,
        })
    }

    fn cell(&self, area: &Area, piece: &Piece) -> String {
        let Area { name, anchor, .. } = area;
        let grade = area.grade.word();
        let offset = notation::offset(area.start, self.unit);
        let size = notation::size_in_words(area.bits, self.unit);
        // The first column holds the offsets.
        let column = piece.start % self.row_bits + 2;
        let span = piece.bits.min(self.row_bits);
        let (class, label) = if piece.bits > self.row_bits {
            (" folded", format!("{name} ({size})"))
        } else {
            ("", name.clone())
        };
        let inside = area.inside.map(bar).unwrap_or_default();
        format!(
            "<a class=\"{grade}{class}\" href=\"#{anchor}\" style=\"grid-column:{column}/span {span}\" \
             title=\"{name}: {size} at {offset}, {grade}\">{label}{inside}</a>\n"
        )
    }
}
