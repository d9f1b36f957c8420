//! From text to frames.

use std::ops::RangeInclusive;

use kartspec_formats::rkg::{Buttons, Constants, Trick};
use kartspec_formats::runtime::Named;

use super::column::Column;
use super::{BRAKE_DRIFTING, BY_RULE, CENTRE, DriftRule, Error, Frame, Misnumbering};
use crate::sheet::{Row, Sheet};

/// Inputs that were read from text, which may leave some of the buttons unsaid.
#[derive(Clone, Debug)]
pub struct Script {
    frames: Vec<Frame>,
    /// The buttons that have a column.
    stated: Buttons,
    ignored_columns: Vec<String>,
    misnumbering: Option<Misnumbering>,
}

impl Script {
    /// Reads any of the forms, as a spreadsheet or an editor saved it. With a header, the columns may be in any order.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let sheet = Sheet::parse(text, |cell| Column::headed(cell).is_some()).map_err(|error| {
            Error::Line {
                line: error.line,
                cause: error.to_string(),
            }
        })?;
        let rows: Vec<&Row> = sheet.rows.iter().filter(|row| !is_comment(row)).collect();
        let (layout, rows) = Layout::find(&rows)?;
        let mut rule = DriftRule::default();
        let frames: Vec<Frame> = rows
            .iter()
            .map(|row| layout.frame(row, &mut rule))
            .collect::<Result<_, _>>()?;
        let numbers = layout.positions[Column::Frame as usize];
        Ok(Self {
            frames,
            misnumbering: numbers.and_then(|column| Misnumbering::find(rows, column)),
            stated: layout.stated(),
            ignored_columns: layout.ignored,
        })
    }

    /// The frames, with the drift bit set by the game's rule where the text leaves it open.
    pub fn frames(&self) -> &[Frame] {
        &self.frames
    }

    /// The same, but up to the first row that differs from `old`, the buttons without a column are those of `old`.
    ///
    /// So the part of a run that was not edited plays as it did, whichever form it went through.
    pub fn frames_over(&self, old: &[Frame]) -> Vec<Frame> {
        let said = |frame: &Frame| {
            (
                frame.buttons.raw() & self.stated.raw(),
                frame.stick,
                frame.trick,
            )
        };
        let same = self
            .frames
            .iter()
            .zip(old)
            .take_while(|(new, old)| said(new) == said(old))
            .count();
        [&old[..same], &self.frames[same..]].concat()
    }

    /// The headings that name no column of any form.
    pub fn ignored_columns(&self) -> &[String] {
        &self.ignored_columns
    }

    /// Where the `frame` column is out of order, if there is one and it is.
    pub fn misnumbering(&self) -> Option<&Misnumbering> {
        self.misnumbering.as_ref()
    }
}

/// A spreadsheet's `#VALUE!` is no comment: skipping its row would shift every later frame.
fn is_comment(row: &Row) -> bool {
    let after_mark = row.cell(0).trim().strip_prefix('#');
    after_mark.is_some_and(|text| text.is_empty() || text.starts_with(' ') || !has_number(row))
}

fn has_number(row: &Row) -> bool {
    row.trimmed().any(|cell| number(cell).is_some())
}

fn at(row: &Row, cause: impl ToString) -> Error {
    Error::Line {
        line: row.line,
        cause: cause.to_string(),
    }
}

/// A row's cells, without the empty ones that spreadsheets add at its end.
fn width(row: &Row) -> usize {
    row.cells
        .iter()
        .rposition(|cell| !cell.trim().is_empty())
        .map_or(0, |last| last + 1)
}

/// A whole number, also as spreadsheets spell it: `1.0`, `1,0`, `TRUE` or with a typographic minus.
fn number(cell: &str) -> Option<i16> {
    cell.parse().ok().or_else(|| {
        let cell = cell
            .trim()
            .trim_start_matches('\'')
            .replace('\u{2212}', "-")
            .to_lowercase();
        match cell.split_once(['.', ',']) {
            _ if let Ok(flag) = cell.parse::<bool>() => Some(flag.into()),
            // More zeros could be a group of thousands.
            Some((whole, "0" | "00")) => whole.parse().ok(),
            _ => cell.parse().ok(),
        }
    })
}

/// Which column is where.
struct Layout {
    /// The place of each [`Column`] in a row.
    positions: [Option<usize>; Column::ALL.len()],
    width: usize,
    has_header: bool,
    ignored: Vec<String>,
}

impl Layout {
    /// The layout and the rows of frames. A title may come first.
    fn find<'a>(rows: &'a [&'a Row]) -> Result<(Self, &'a [&'a Row]), Error> {
        let (above, rows) = rows.split_at(
            rows.iter()
                .position(|row| has_number(row))
                .ok_or(Error::Empty)?,
        );
        let wide = above.iter().filter(|row| width(row) >= Column::SIX.len());
        let layout = match wide.max_by_key(|row| row.trimmed().filter_map(Column::headed).count()) {
            Some(header) => Self::of_header(header)?,
            None => Self::of_first_frame(rows[0])?,
        };
        Ok((layout, rows))
    }

    fn of_header(header: &Row) -> Result<Self, Error> {
        let mut positions = [None; _];
        let mut ignored = Vec::new();
        for (position, heading) in header
            .trimmed()
            .enumerate()
            .filter(|(_, heading)| !heading.is_empty())
        {
            let Some(column) = Column::headed(heading) else {
                ignored.push(heading.to_owned());
                continue;
            };
            if positions[column as usize].replace(position).is_some() {
                return Err(at(
                    header,
                    format_args!("the header has two columns for `{}`", column.name()),
                ));
            }
        }
        match Column::SIX
            .iter()
            .find(|&&column| positions[column as usize].is_none())
        {
            Some(column) => Err(at(
                header,
                format_args!("the header has no column `{}`", column.name()),
            )),
            None => Ok(Self {
                positions,
                width: width(header),
                has_header: true,
                ignored,
            }),
        }
    }

    fn of_first_frame(row: &Row) -> Result<Self, Error> {
        let width = width(row);
        let Some(columns) = [&Column::SIX[..], &Column::SEVEN]
            .into_iter()
            .find(|form| form.len() == width)
        else {
            return Err(at(
                row,
                format_args!("expected 6 or 7 columns, or a header that names them; found {width}"),
            ));
        };
        let positions =
            Column::ALL.map(|column| columns.iter().position(|&placed| placed == column));
        Ok(Self {
            positions,
            width,
            has_header: false,
            ignored: Vec::new(),
        })
    }

    fn has(&self, column: Column) -> bool {
        self.positions[column as usize].is_some()
    }

    /// Whether the brake's column also tells of new presses and brake-drifting, as in the seven-column form.
    fn has_wide_brake(&self) -> bool {
        self.has(Column::Drift) && !self.has(Column::BrakeDrift)
    }

    fn stated(&self) -> Buttons {
        let in_brake = Buttons::default().with(Buttons::BRAKE_DRIFT, self.has_wide_brake());
        let columns = Column::ALL.into_iter().filter(|&column| self.has(column));
        columns.fold(in_brake, |stated, column| stated | column.buttons())
    }

    fn range(&self, column: Column) -> RangeInclusive<i16> {
        // The full form also holds the values that have room in a ghost, but that no controller gives.
        let is_full = self.has(Column::OtherButtons);
        match column {
            Column::Brake if self.has_wide_brake() => 0..=BRAKE_DRIFTING,
            Column::StickX | Column::StickY => {
                -i16::from(CENTRE)..=i16::from(CENTRE) + i16::from(is_full)
            }
            Column::Trick if is_full => 0..=Constants::LARGEST_TRICK as i16,
            Column::Trick => 0..=Trick::Right.raw().into(),
            Column::Drift => BY_RULE..=1,
            Column::OtherButtons => 0..=u8::MAX.into(),
            _ => 0..=1,
        }
    }

    /// A cell's number. A column that is not there says nothing.
    fn value(&self, row: &Row, column: Column) -> Result<i16, Error> {
        let Some(position) = self.positions[column as usize] else {
            return Ok(if column == Column::Drift { BY_RULE } else { 0 });
        };
        let cell = row.cell(position);
        let range = self.range(column);
        let trick = || {
            Some(
                cell.parse::<Trick>()
                    .ok()
                    .filter(|_| column == Column::Trick)?
                    .member()?
                    .raw as i16,
            )
        };
        let value = number(cell).or_else(trick);
        value.filter(|value| range.contains(value)).ok_or_else(|| {
            let place = format!("column {}, {}", position + 1, column.name());
            let expected = format!("a whole number from {} to {}", range.start(), range.end());
            at(
                row,
                format_args!("{place}: expected {expected}, found {cell:?}"),
            )
        })
    }

    fn frame(&self, row: &Row, rule: &mut DriftRule) -> Result<Frame, Error> {
        let expected = self.width;
        let found = width(row);
        if found > expected || (found < expected && !self.has_header) {
            return Err(at(
                row,
                format_args!("expected {expected} columns, found {found}"),
            ));
        }
        let value = |column| self.value(row, column);
        Ok(Frame {
            buttons: self.buttons(row, rule)?,
            stick: [value(Column::StickX)? as i8, value(Column::StickY)? as i8],
            trick: Trick::from_raw(value(Column::Trick)? as u8),
        })
    }

    fn buttons(&self, row: &Row, rule: &mut DriftRule) -> Result<Buttons, Error> {
        let value = |column| self.value(row, column);
        let mut buttons = Buttons::from_raw(value(Column::OtherButtons)? as u8);
        for column in [
            Column::Accelerate,
            Column::Brake,
            Column::Item,
            Column::BrakeDrift,
            Column::Pause,
        ] {
            buttons = buttons.with(column.buttons(), value(column)? != 0);
        }
        let brake = value(Column::Brake)?;
        if brake == BRAKE_DRIFTING {
            buttons = buttons | Buttons::BRAKE_DRIFT;
        }
        let is_drifting = match value(Column::Drift)? {
            BY_RULE => rule.expects(buttons.contains(Buttons::ACCELERATE), brake),
            drift => drift == 1,
        };
        *rule = DriftRule { brake, is_drifting };
        Ok(buttons.with(Buttons::DRIFT, is_drifting))
    }
}
