//! Writing SVG, from the top of the page down.

use crate::text::printable;

pub const WIDTH: f64 = 1000.0;
pub const MARGIN: f64 = 28.0;

pub const INK: &str = "#1f2328";
pub const FAINT_INK: &str = "#59636e";
pub const RULE: &str = "#d8dee4";
pub const SHADE: &str = "#f3f5f7";

/// X and Y in pixels.
pub type Xy = [f64; 2];

/// How text is set.
#[derive(Clone, Copy)]
pub enum Text {
    Title,
    Heading,
    Body,
    Note,
    NoteCentred,
    NoteRight,
}

/// How a line is drawn.
#[derive(Clone, Copy)]
pub struct Pen<'a> {
    pub colour: &'a str,
    pub width: f64,
    pub is_dashed: bool,
}

impl<'a> Pen<'a> {
    pub const fn new(colour: &'a str, width: f64) -> Self {
        Self {
            colour,
            width,
            is_dashed: false,
        }
    }
}

#[derive(Default)]
pub struct Svg {
    body: String,
    height: f64,
}

impl Svg {
    /// Makes room at the bottom of the page, and gives the room's top.
    pub fn take(&mut self, height: f64) -> f64 {
        self.height += height;
        self.height - height
    }

    /// A title with a note under it.
    pub fn title(&mut self, title: &str, note: &str) {
        let top = self.take(76.0);
        self.text([MARGIN, top + 40.0], Text::Title, title);
        self.text([MARGIN, top + 61.0], Text::Note, note);
    }

    /// `y` is the baseline.
    pub fn text(&mut self, [x, y]: Xy, style: Text, text: &str) {
        let (size, colour, more) = match style {
            Text::Title => (22, INK, r#" font-weight="bold""#),
            Text::Heading => (14, INK, r#" font-weight="bold""#),
            Text::Body => (13, INK, ""),
            Text::Note => (12, FAINT_INK, ""),
            Text::NoteCentred => (12, FAINT_INK, r#" text-anchor="middle""#),
            Text::NoteRight => (12, FAINT_INK, r#" text-anchor="end""#),
        };
        let text = escaped(text);
        self.add(format!(
            r#"<text x="{x:.1}" y="{y:.1}" font-size="{size}" fill="{colour}"{more}>{text}</text>"#
        ));
    }

    pub fn line(&mut self, corners: impl IntoIterator<Item = Xy>, pen: Pen<'_>) {
        let points = points(corners);
        let Pen { colour, width, .. } = pen;
        let dashes = if pen.is_dashed {
            r#" stroke-dasharray="5 5""#
        } else {
            ""
        };
        self.add(format!(
            r#"<polyline points="{points}" stroke="{colour}" stroke-width="{width}"{dashes}/>"#
        ));
    }

    /// A filled outline.
    pub fn shape(&mut self, corners: impl IntoIterator<Item = Xy>, colour: &str) {
        let points = points(corners);
        self.add(format!(
            r#"<polygon points="{points}" fill="{colour}" stroke="{INK}" stroke-width="0.8"/>"#
        ));
    }

    /// The words of an entry in a row of a key, level with `y`. It gives the X at which the next entry may start.
    pub fn key_label(&mut self, [x, y]: Xy, text: &str) -> f64 {
        const LETTER_WIDTH: f64 = 6.8;
        self.text([x, y + 4.0], Text::Note, text);
        x + text.chars().count() as f64 * LETTER_WIDTH + 22.0
    }

    pub fn rect(&mut self, [x, y]: Xy, [width, height]: Xy, colour: &str) {
        self.add(format!(
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" fill="{colour}"/>"#
        ));
    }

    fn add(&mut self, element: String) {
        self.body += &element;
        self.body.push('\n');
    }

    /// The document. It has a background of its own, so that it reads on a dark page too.
    pub fn finish(self, title: &str) -> String {
        let height = (self.height + MARGIN).ceil();
        let title = escaped(title);
        let body = self.body;
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" role="img">
<title>{title}</title>
<rect width="{WIDTH}" height="{height}" fill="#fff"/>
<g font-family="Helvetica, Arial, sans-serif" fill="none" stroke-linecap="round" stroke-linejoin="round">
{body}</g>
</svg>
"##
        )
    }
}

fn points(corners: impl IntoIterator<Item = Xy>) -> String {
    let point = |[x, y]: Xy| format!("{x:.1},{y:.1}");
    let mut points: Vec<String> = corners.into_iter().map(point).collect();
    points.dedup();
    points.join(" ")
}

fn escaped(text: &str) -> String {
    printable(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        // XML has no way to write these two.
        .replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

/// Round numbers from `low` to `high`, no more than `most` steps apart in all.
pub fn ticks(low: f64, high: f64, most: u32) -> Vec<f64> {
    let hundredths = (0..12).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_i64.pow(power)));
    let mut steps = hundredths.map(|step| step as f64);
    let Some(step) = steps.find(|step| (high - low) * 100.0 <= step * f64::from(most)) else {
        return Vec::new();
    };
    let multiples = (low * 100.0 / step).ceil() as i64..=(high * 100.0 / step).floor() as i64;
    multiples
        .map(|multiple| multiple as f64 * step / 100.0)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round() {
        assert_eq!(ticks(-0.31, 1.2, 5), [0.0, 0.5, 1.0]);
        assert_eq!(ticks(0.1, 0.4, 4), [0.1, 0.2, 0.3, 0.4]);
    }
}
