//! `offsets-of`: a table with the offset of each item of a list, spelt out as the keys that it stands for.

use super::expr::{Expr, Expression};
use super::reader::{Map, Reader};
use super::{FieldDef, RepeatDef, SizeDef, parse_text};
use crate::diagnostic::Code;
use crate::source::Span;

impl Reader<'_> {
    pub(super) fn offset_table(&mut self, map: Map<'_>, table: &mut FieldDef) {
        let Some(list) = self.optional(map, "offsets-of", Self::name) else {
            return;
        };
        let mut offset = format!("start_of({}[_index])", list.value);
        if let Some(base) = self.optional(map, "from", Self::name) {
            offset += &format!(" - start_of({})", base.value);
        }
        table.derive = Some(made(&offset, list.span));
        table.repeat = self
            .optional(map, "repeat-expr", Self::expression)
            .map(RepeatDef::Count);
        table.offsets_of = Some(list);
    }

    /// Gives each table its list's count, unless it has its own, and has items that take all that is left stop at the next.
    pub(super) fn pair_offset_tables(&mut self, fields: &mut [FieldDef]) {
        for index in 0..fields.len() {
            let Some(name) = fields[index].offsets_of.clone() else {
                continue;
            };
            let is_list = |field: &FieldDef| {
                field
                    .name
                    .as_ref()
                    .is_some_and(|own| own.value == name.value)
            };
            let list = fields.iter().position(is_list);
            let count = list.and_then(|list| fields[list].repeat.clone());
            if fields[index].repeat.is_none() {
                fields[index].repeat = count.filter(|count| matches!(count, RepeatDef::Count(_)));
            }
            if fields[index].repeat.is_none() {
                let message = format_args!(
                    "there is no list `{}` with a `repeat-expr` beside this",
                    name.value
                );
                self.report
                    .error(Code::MissingKey, name.span, message)
                    .help("give this table a `repeat-expr` of its own");
                fields[index].is_broken = true;
            }
            if let Some((list, table)) = list.zip(fields[index].name.clone())
                && matches!(fields[list].size, Some(SizeDef::ToEnd))
            {
                fields[list].size = Some(SizeDef::Bytes(up_to_next(&table.value, name.span)));
            }
        }
    }
}

fn up_to_next(table: &str, span: Span) -> Expression {
    made(
        &format!(
            "_index + 1 < {table}.size ? {table}[_index + 1] - {table}[_index] : _io.size - _io.pos"
        ),
        span,
    )
}

/// An expression whose mistakes are shown at `span`.
fn made(text: &str, span: Span) -> Expression {
    fn place(expr: &mut Expr, span: Span) {
        expr.span = span;
        expr.name_mut()
            .into_iter()
            .for_each(|name| name.span = span);
        expr.children_mut()
            .into_iter()
            .for_each(|child| place(child, span));
    }
    let mut expression = parse_text(text);
    place(&mut expression.tree, span);
    expression
}
