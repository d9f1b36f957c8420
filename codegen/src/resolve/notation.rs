//! Giving each field its part in the `notation` of its type.

use super::Resolver;
use crate::diagnostic::Code;
use crate::model::*;

impl Resolver<'_> {
    pub(super) fn place_terms(&mut self, id: TypeId) {
        for (position, def) in self.defs[id.0].0.notation.iter().enumerate() {
            let name = &def.field.value;
            let mut fields = self.program[id].fields.iter_mut();
            match fields.find(|field| field.name == *name && can_be_term(field)) {
                Some(field) => {
                    field.term = Some(Term {
                        position,
                        before: def.before.clone(),
                        digits: def.digits,
                    });
                }
                None => {
                    let message = format_args!("`{name}` cannot stand in this notation");
                    self.report
                        .error(Code::BadValue, def.field.span, message)
                        .help("name each once, and only stored unsigned integers without `if` or `repeat`");
                }
            }
        }
    }
}

fn can_be_term(field: &Field) -> bool {
    let is_unsigned = match field.content.ty() {
        Ty::Int(int) => !int.repr.is_signed,
        other => other == Ty::Error,
    };
    let is_single = field.condition.is_none() && field.repeat.is_none();
    is_unsigned && is_single && field.source == Source::Stored && field.term.is_none()
}
