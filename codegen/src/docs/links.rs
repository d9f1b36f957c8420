//! What the Description column says of areas, targets and the order of lists.

use super::describe::Subject;
use super::document::{Prose, code, prose};
use super::notation;
use super::words::Words;
use crate::model::*;

/// A number other than 1, in a sentence.
fn unless_one(number: Literal<u64>, before: &str) -> Option<Prose> {
    (number.value > 1)
        .then(|| format!("{before} {}.", notation::number(number.value.into())).into())
}

impl Subject<'_> {
    pub(super) fn area(self, area: Area) -> Prose {
        let sentences = [
            Some("What offsets point at lies here.".into()),
            area.at
                .map(|at| prose!["It starts at ", self.value(at), "."]),
            unless_one(area.align, "Each part starts at a multiple of"),
            unless_one(
                area.kept_align,
                "A part that moves stays as aligned as it was, up to",
            ),
            unless_one(area.pad, "It is padded to a multiple of"),
        ];
        Prose::join(sentences.into_iter().flatten(), " ")
    }

    pub(super) fn link(self) -> Option<Prose> {
        let link = self.field.link.as_ref()?;
        let who = if link.is_per_item { "Each item" } else { "It" };
        let align = link
            .align
            .and_then(|align| unless_one(align, "It starts at a multiple of"));
        Some(Prose::join(
            [
                prose![who, " lies in ", code(&link.area.value), "."],
                align.unwrap_or_default(),
            ],
            " ",
        ))
    }

    pub(super) fn sorting(self) -> Option<Prose> {
        let Sorting { key, is_table } = self.field.sorting?;
        let key = &self.program[key];
        Some(match key.text.strip_prefix("_.") {
            _ if is_table => "Sorted, with no text twice.".into(),
            _ if key.tree.is_name("_") => "Sorted.".into(),
            Some(field) if key.tree.steps().is_some() => prose!["Sorted by ", code(field), "."],
            _ => prose!["Sorted by ", code(&key.text), "."],
        })
    }

    pub(super) fn partial_derivation(self) -> Option<Prose> {
        let is_own = |derivation: &&Derivation| {
            derivation.is_partial && self.ty.fields[derivation.field].name == self.field.name
        };
        let derivation = self.ty.derivations.iter().find(is_own)?;
        let how = Words(self.ty).derivation(&self.program[derivation.formula].text);
        Some(prose![
            how,
            " That holds only if ",
            self.condition(derivation.check_condition?),
            "."
        ])
    }
}
