//! `_io` of a value.

use super::Typer;
use crate::model::*;
use crate::source::Span;

impl Typer<'_> {
    /// `base._io`, where messages call the base `base_name`.
    pub(super) fn stream_of(
        &mut self,
        site: Site,
        base: Expr,
        base_name: &str,
        span: Span,
    ) -> Expr {
        if !matches!(base.ty.present(), Ty::Record(_) | Ty::Switch(_)) {
            return self.mismatch("a value of a type, which alone has `_io`", &base);
        }
        if base.op == Op::Ternary {
            return self.stream_of_either(site, base.args, base_name, span);
        }
        let field = self
            .own_field(site, &base)
            .filter(|&at| lies_in_place(&self.program[at]));
        match field {
            Some(at) if self.program[at].size.is_some() => {
                Expr::new(Op::FieldIo(at.index), [], Ty::Stream, span)
            }
            Some(_) => Expr::new(Op::Io, [], Ty::Stream, span),
            None => self.held_stream(self.present(base, base_name), span),
        }
    }

    fn stream_of_either(
        &mut self,
        site: Site,
        mut parts: Vec<Expr>,
        name: &str,
        span: Span,
    ) -> Expr {
        for branch in parts.split_off(1) {
            parts.push(self.stream_of(site, branch, name, span));
        }
        match parts.iter().any(Expr::is_error) {
            true => Expr::error(span),
            false => Expr::new(Op::Ternary, parts, Ty::Stream, span),
        }
    }

    /// Where the reader cannot tell the stream from its own marks, the value's struct knows it.
    fn held_stream(&mut self, value: Expr, span: Span) -> Expr {
        let value = self.sole_record(value);
        let Ty::Record(ty) = value.ty else {
            let help = "say which case is meant with `.as<type>`";
            return self.unsupported(
                span,
                "`_io` of a value that may be one of several types",
                help,
            );
        };
        self.stream_holders.push(ty);
        Expr::new(Op::StreamOf(ty), [value], Ty::Stream, span)
    }
}

/// Whether a field's content lies between its marks, as it is.
fn lies_in_place(field: &Field) -> bool {
    field.position.is_none()
        && field.process.is_none()
        && field.delimiter.is_none()
        && field.chain.is_none()
}
