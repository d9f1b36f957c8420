//! Holding a page against a spec.
//!
//! A page does not say which type a table describes, nor from where its offsets count. So each type is spread out into
//! a `frame` of spots, the rows become `claim`s, `fit` finds the frame and the shift under which most of them agree, and
//! `pairing` gives each row its spot. `fields` and `absent` then say what differs.
//! `members` does the like for tables of values.

mod absent;
mod claim;
mod fields;
mod fit;
mod frame;
mod members;
mod pairing;
mod report;
mod words;

use kartspec_notation::outline::Outline;

use self::claim::Claims;
use self::fit::Fit;
use self::frame::Frame;
use self::pairing::Pairing;
use self::report::Report;
pub use self::report::{WikiComparison, WikiDifference};
use crate::tables::{NoTables, Tables};

impl WikiComparison {
    /// Compares a page, in any markup that [`WikiDraft`](crate::WikiDraft) reads, with what
    /// `kartspec_codegen::Compiled::outline` gives.
    pub fn new(page: &str, outline: &Outline) -> Result<Self, NoTables> {
        let tables = Tables::read(page)?;
        let frames = Frame::all(outline);
        let mut report = Report::new(&tables.page);
        let order = tables.page.order();
        let mut layouts: Vec<Claims> = tables
            .structures
            .iter()
            .flat_map(|it| Claims::of_fields(it, order))
            .collect();
        for values in &tables.values {
            match members::best_enum(values, outline) {
                Some(names) => members::compare_table(values, names, &mut report),
                None => layouts.push(Claims::of_masks(values)),
            }
        }
        let mut pairings = Vec::new();
        let fits = Fit::all(&layouts, &frames);
        for (claims, fit) in layouts.into_iter().zip(fits) {
            match fit {
                Some(fit) => pairings.push(Pairing::new(claims, fit)),
                None => report.lacks_table(&claims),
            }
        }
        pairings
            .iter()
            .for_each(|pairing| fields::compare(outline, pairing, &mut report));
        absent::report(&pairings, &mut report);
        Ok(report.finish())
    }
}
