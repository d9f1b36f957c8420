//! Finding the lists that `index-of` refers to, which the writer then fills.

use super::Resolver;
use crate::diagnostic::Code;
use crate::model::*;

impl Resolver<'_> {
    pub(super) fn mark_tables(&mut self) {
        for user in self.program.field_refs() {
            let Content::Indexed(_, table) = self.program[user].content else {
                continue;
            };
            let tree = self.program[table].tree.clone();
            let steps = tree.steps().unwrap_or_default();
            let holders = steps
                .first()
                .map(|first| self.program.holders(user.owner, first));
            let ways: Option<Vec<_>> = holders
                .into_iter()
                .flatten()
                .map(|holder| self.way_to_table(holder, &steps))
                .collect();
            let Some(ways) = ways.filter(|ways| !ways.is_empty()) else {
                self.report
                    .error(Code::TypeMismatch, tree.span, "this leads to no sorted list of text")
                    .help("name a field of this type or one around it, as `names` or `table.names`, that has `sorted-by: _`");
                self.program[user].content = Content::Error;
                self.program[table].tree.kind = crate::syntax::expr::ExprKind::Error;
                continue;
            };
            for (first, last) in ways {
                self.program[last]
                    .sorting
                    .iter_mut()
                    .for_each(|sorting| sorting.is_table = true);
                let tables = &mut self.program[first].tables;
                tables.push(steps.join("."));
                tables.sort_unstable();
                tables.dedup();
            }
        }
    }

    /// The first and the last field on the way, if that is a list of text which is sorted by itself.
    fn way_to_table(&self, holder: TypeId, steps: &[&str]) -> Option<(FieldRef, FieldRef)> {
        let field_of = |owner: TypeId, name: &str| match self.program[owner].slot(name)? {
            Slot::Field(index) => Some(FieldRef { owner, index }),
            _ => None,
        };
        let first = field_of(holder, steps.first()?)?;
        let last =
            steps[1..]
                .iter()
                .try_fold(first, |at, name| match &self.program[at].content {
                    Content::Record(used) if self.program[at].repeat.is_none() => {
                        field_of(used.ty, name)
                    }
                    _ => None,
                })?;
        let table = &self.program[last];
        let is_sorted = self.program[table.sorting?.key].tree.is_name("_");
        (is_sorted && matches!(table.content, Content::Text(_))).then_some((first, last))
    }
}
