//! What a field's layers and its content use.

use super::{Collector, Local};
use crate::model::*;
use crate::plan::{FieldPlan, Layer, Presence, Side, Tail, Writing};

impl Collector<'_> {
    pub(super) fn field(&mut self, index: usize, plan: &FieldPlan) {
        self.add(Local::Cursor);
        match (plan.condition, self.side) {
            (Some((condition, _)), Side::Reader) | (Some((condition, Presence::Evaluated)), _) => {
                self.formula(condition)
            }
            _ => {}
        }
        match (plan.writing, self.side) {
            (Writing::Reserved { format, count }, Side::Writer) => {
                self.format(format);
                count
                    .and_then(Amount::computed)
                    .into_iter()
                    .for_each(|count| self.formula(count));
            }
            _ => self.layers(index, plan, &plan.layers),
        }
    }

    pub(super) fn layers(&mut self, index: usize, plan: &FieldPlan, layers: &[Layer]) {
        let field = &self.program[self.owner].fields[index];
        // What is kept is kept for each item, and a former field keeps it by itself.
        let keeps_by_index =
            field.repeat.is_some() && (self.side == Side::Reader || field.former.is_none());
        for layer in layers {
            for formula in layer.formulas(self.side) {
                self.formula(formula);
            }
            match layer {
                Layer::Chain(_) => self.add_if(self.side == Side::Reader, Local::Origin),
                Layer::Target(_) => {
                    self.add(Local::Spots(index));
                    self.add_if(
                        field.link.as_ref().is_some_and(|link| link.is_per_item),
                        Local::Index,
                    );
                }
                Layer::Check if self.side == Side::Reader => self.rules(&field.rules),
                Layer::View if self.side == Side::Reader => {
                    field.view.iter().for_each(|view| self.content(view))
                }
                Layer::Delimit {
                    tail: Tail::Terminator,
                    ..
                } => {}
                Layer::Delimit { .. } | Layer::KeepRest { .. } => {
                    self.add_if(keeps_by_index, Local::Index)
                }
                Layer::Process { process, .. } => {
                    self.add_if(
                        keeps_by_index && process.codec.is_compression(),
                        Local::Index,
                    );
                }
                _ => {}
            }
        }
        if let (
            Writing::Layered {
                padding: Some(size),
            },
            Side::Writer,
        ) = (plan.writing, self.side)
        {
            self.formula(size);
        }
        self.content(&field.content);
    }

    pub(super) fn rules(&mut self, rules: &[Rule]) {
        rules.iter().for_each(|rule| self.formula(rule.condition));
    }

    pub(super) fn format(&mut self, format: IntFormat) {
        if !format.is_digits() {
            self.order(format.order);
        }
    }

    pub(super) fn content(&mut self, content: &Content) {
        let is_reader = self.side == Side::Reader;
        match content {
            Content::Int(format, _) | Content::Float(format) => self.format(*format),
            Content::Tag(_, order) => self.order(*order),
            Content::Text(encoding) => self.encoding(encoding),
            Content::Pooled(format, encoding) => {
                self.format(*format);
                self.encoding(encoding);
            }
            &Content::Indexed(format, table) => {
                self.format(format);
                self.formula(table);
            }
            Content::Record(used) => self.record(used),
            Content::Switch(switch) => {
                let patterns = switch.cases.iter().filter_map(|(pattern, _)| *pattern);
                patterns
                    .chain([switch.on])
                    .filter(|_| is_reader)
                    .for_each(|formula| self.formula(formula));
                content
                    .alternatives()
                    .into_iter()
                    .for_each(|content| self.content(content));
            }
            Content::Leftover(size) if is_reader => self.formula(*size),
            Content::Align(_, AlignFrom::Type) | Content::Pool { .. } => self.add(Local::Origin),
            Content::Align(_, AlignFrom::Stream) | Content::Area(_) => {}
            Content::Leftover(_) | Content::Bytes | Content::Constant(_) | Content::Error => {}
        }
    }

    fn record(&mut self, used: &Use) {
        self.program
            .order_for(self.owner, used.ty)
            .into_iter()
            .for_each(|order| self.order(order));
        for (param, &argument) in used.args.iter().enumerate() {
            if self.side == Side::Reader || (self.writer_takes)(used.ty, param) {
                self.formula(argument);
            }
        }
    }
}
