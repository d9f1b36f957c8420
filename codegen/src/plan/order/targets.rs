//! When a type's areas and bases are made ready for the targets that name them.

use super::{AreaStep, Need, Orderer, State, Step};
use crate::diagnostic::Code;
use crate::model::*;
use crate::source::Span;

/// The fields that targets count from.
pub(super) fn named_bases(needs: &[Vec<(usize, Need, Span)>]) -> Vec<usize> {
    let base = |(host, need, _): &(usize, Need, _)| matches!(need, Need::Base(_)).then_some(*host);
    needs.iter().flatten().filter_map(base).collect()
}

impl Orderer<'_> {
    /// Before a field that offsets count from, or that is an area.
    pub(super) fn prepare_as_host(&mut self, index: usize) {
        let area = self.fields[index].area();
        if let Some(at) = area.and_then(|area| area.at) {
            self.require_whole_bytes_before(index);
            self.set_base_ahead(index, at);
        } else if self.named_bases.contains(&index) {
            self.require_whole_bytes_before(index);
            self.bases.push(index);
            self.steps.push(Step::Area(AreaStep::Base(index)));
        }
        if area.is_some() {
            self.read_targets_early(index);
        }
    }

    /// Offsets count in bytes, and a base is set before any spare bits are passed.
    fn require_whole_bytes_before(&mut self, index: usize) {
        let field = &self.fields[index];
        if field.layout.realigns || field.layout.phase != Some(0) {
            let message = format_args!(
                "offsets lead to `{}` or count from it, but the bits before it may not fill a byte",
                field.name
            );
            self.report
                .error(Code::Gap, field.span, message)
                .help("put `- { align: 1 }` before it, or count from an earlier field");
        }
    }

    /// Before a field that is a target, or has some.
    pub(super) fn prepare_as_guest(&mut self, index: usize) {
        for (host, need, span) in self.needs[index].clone() {
            if matches!(need, Need::Area(_)) || self.bases.contains(&host) {
                continue;
            }
            let field = &self.fields[host];
            let help = match field.area().map(|area| area.at) {
                Some(Some(at)) => {
                    self.set_base_ahead(host, at);
                    continue;
                }
                Some(None) => "give the area an `at`, which says where it starts",
                None => "count from an earlier field, or from an area",
            };
            let message = format_args!("the start of `{}` is not known yet", field.name);
            self.report
                .error(Code::NotYetRead, span, message)
                .see(field.span, "it is read here")
                .help(help);
        }
    }

    fn set_base_ahead(&mut self, area: usize, at: FormulaId) {
        if self.bases.contains(&area) {
            return;
        }
        self.bases.push(area);
        self.note_positions(Point::Field(area));
        let nodes = self.program[at].expr.nodes();
        self.read_all(
            nodes
                .filter_map(|expr| Some((expr.field()?, expr)))
                .collect(),
        );
        self.steps.push(Step::Area(AreaStep::BaseAhead(area, at)));
    }

    /// With all its targets at hand, an area is written in one pass, and needs no size.
    fn read_targets_early(&mut self, area: usize) {
        for index in area + 1..self.fields.len() {
            let is_guest =
                |(host, need, _): &(usize, Need, _)| *host == area && matches!(need, Need::Area(_));
            if self.states[index] != State::Unread || !self.needs[index].iter().any(is_guest) {
                continue;
            }
            if self.can_come_before(index, area) {
                self.read(index);
            } else if self.fields[area].size.is_none() {
                let message = format_args!(
                    "`{}` does not say where it ends, and has targets that are read after it",
                    self.fields[area].name
                );
                self.report
                    .error(Code::MissingKey, self.fields[area].span, message)
                    .see(self.fields[index].span, "such as those of this field")
                    .help("give it `size` or `size-eos`");
            }
        }
    }

    fn can_come_before(&self, index: usize, area: usize) -> bool {
        let is_read = |&(field, _): &(usize, &Expr)| self.states[field] == State::Read;
        let is_at_hand =
            |(host, need, _): &(usize, Need, _)| *host <= area || matches!(need, Need::Area(_));
        self.fields[index].position.is_some()
            && self.mentions(Point::Field(index)).iter().all(is_read)
            && self.needs[index].iter().all(is_at_hand)
    }
}
