//! A formula where the reader or the writer evaluates it, in the forms that steps and layers need.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Context, Emitter};
use crate::model::*;
use crate::plan::{Local, Place, Side, is_amount};
use crate::rust::Scope;
use crate::rust::locals::{cursor, parameter};

#[derive(Clone, Copy)]
pub struct Evaluation<'a> {
    emitter: Emitter<'a>,
    side: Side,
    id: FormulaId,
    pub expr: &'a Expr,
}

impl Evaluation<'_> {
    /// With a field that counts as zero in checksums, if there is one.
    pub fn zeroing(mut self, place: Option<Place>) -> Self {
        self.emitter.zeroed = place;
        self
    }
}

impl<'a> Scope<'a> {
    pub(in crate::rust) fn formula(self, side: Side, id: FormulaId) -> Evaluation<'a> {
        let bound = self.module.plan.formulas.get(side, id);
        Evaluation {
            emitter: self.emitter(Context::In(side), bound.stream),
            side,
            id,
            expr: bound.expr,
        }
    }

    /// A size or a count, as a `usize`.
    pub(in crate::rust) fn amount(self, side: Side, amount: Amount) -> TokenStream {
        match amount {
            Amount::Fixed(amount) => quote!(#amount),
            Amount::Computed(formula) => self.formula(side, formula).amount(),
        }
    }

    /// `let order = …;` for a type that tells its byte order from something.
    pub(in crate::rust) fn choose_order(self, side: Side) -> TokenStream {
        let TypeOrder::Switch { on, cases } = &self.ty.order else {
            return TokenStream::new();
        };
        let stated = cases
            .iter()
            .filter_map(|&(pattern, endian)| Some((vec![pattern?], quote!(#endian))));
        let default = match cases.last() {
            Some((None, endian)) => quote!(#endian),
            _ => quote!(Err(rt::no_byte_order())?),
        };
        let choice = self.formula(side, *on).choose(stated.collect(), default);
        let order = self.binding(side, Local::Order);
        quote!(let #order: rt::Endian = #choice;)
    }

    pub(in crate::rust) fn codec(self, side: Side, process: Process) -> TokenStream {
        let argument = |formula: FormulaId| self.formula(side, formula);
        let codec = match process.codec {
            Codec::Custom(call) => argument(call).value(),
            Codec::Yaz0 { align } => quote!(rt::Codec::Yaz0(#align)),
            Codec::Yaz1 { align } => quote!(rt::Codec::Yaz1(#align)),
            Codec::Zlib => quote!(rt::Codec::Zlib),
            Codec::Hex => quote!(rt::Codec::Hex),
            Codec::Xor(key) => {
                let key = argument(key).bytes();
                quote!(rt::Codec::Xor(#key))
            }
            Codec::RotateLeft(bits) => {
                let bits = argument(bits).operand(Repr::I64);
                quote!(rt::Codec::RotateLeft(#bits))
            }
            Codec::RotateRight(bits) => {
                let bits = argument(bits).operand(Repr::I64);
                quote!(rt::Codec::RotateRight(#bits))
            }
        };
        let condition = process
            .condition
            .map(|condition| argument(condition).value())
            .into_iter();
        quote!(#codec #(.only_if(#condition))*)
    }

    pub(in crate::rust) fn chain(
        self,
        side: Side,
        Chain {
            codec, block_size, ..
        }: Chain,
    ) -> TokenStream {
        let codec = self.codec(
            side,
            Process {
                codec,
                condition: None,
            },
        );
        quote!(rt::Chain { codec: #codec, block_size: #block_size })
    }
}

impl Evaluation<'_> {
    /// As it is in a reading for which these later arguments are `ready`.
    pub fn in_reading(self, ready: &[FormulaId]) -> Self {
        Self {
            expr: self.expr.in_reading(ready.contains(&self.id)),
            ..self
        }
    }

    pub fn with_item_borrowed(self) -> Self {
        Self {
            emitter: self.emitter.with_item_borrowed(),
            ..self
        }
    }

    pub fn value(self) -> TokenStream {
        self.emitter.value(self.expr)
    }

    pub fn owned(self) -> TokenStream {
        self.emitter.owned(self.expr, &self.expr.ty.computed())
    }

    pub fn amount(self) -> TokenStream {
        self.emitter.amount(self.expr)
    }

    pub fn argument(self) -> TokenStream {
        self.emitter.argument(self.expr)
    }

    pub fn borrowed(self) -> TokenStream {
        self.emitter.borrowed(self.expr)
    }

    /// A reference to something that lists are sorted by.
    pub fn sort_key(self) -> TokenStream {
        let key = match self.expr.ty {
            Ty::Int(_) => self.emitter.int(self.expr, Repr::I128),
            Ty::Text => self.value(),
            _ => return self.borrowed(),
        };
        quote!(&#key)
    }

    fn operand(self, repr: Repr) -> TokenStream {
        self.emitter.operand(self.expr, repr)
    }

    /// Bytes, or one that is given as a number.
    fn bytes(self) -> TokenStream {
        if self.expr.ty.int().is_none() {
            return self.emitter.borrowed(self.expr);
        }
        let byte = self.operand(Repr::U8);
        quote!(&[#byte])
    }

    /// The pattern of the parameter by which a closure gives it a local.
    pub fn parameter(self, local: Local) -> TokenStream {
        let Scope {
            module, program, ..
        } = self.emitter.scope;
        parameter(
            local,
            self.side,
            &module.plan.formula_uses(program, self.side, self.id),
        )
    }

    /// A closure that takes these locals, and gives a `Result` of the value.
    pub fn closure(self, locals: &[Local]) -> TokenStream {
        let parameters = locals.iter().map(|&local| self.parameter(local));
        let value = self.value();
        quote!(|#(#parameters),*| Ok(#value))
    }

    /// Its value outside its field's own call, where it has to name the field if it fails.
    pub fn about(self, field: &Field) -> TokenStream {
        self.named(field, self.can_fail(), self.value())
    }

    /// The same as a `usize`.
    pub fn amount_about(self, field: &Field) -> TokenStream {
        self.named(
            field,
            self.can_fail() || !is_amount(self.expr),
            self.amount(),
        )
    }

    fn can_fail(self) -> bool {
        let Scope {
            module,
            program,
            id,
            ..
        } = self.emitter.scope;
        module.plan.instances.can_fail(program, id, self.expr)
    }

    fn named(self, field: &Field, can_fail: bool, code: TokenStream) -> TokenStream {
        let cursor = cursor(self.side);
        let name = &field.name;
        let parameter = self.parameter(Local::Cursor);
        if can_fail {
            quote!(#cursor.evaluate(#name, |#parameter| Ok(#code))?)
        } else {
            code
        }
    }

    /// The code of the first case that has a pattern equal to this, or else `default`.
    pub fn choose(
        self,
        cases: Vec<(Vec<FormulaId>, TokenStream)>,
        default: TokenStream,
    ) -> TokenStream {
        let expr_of = |pattern: FormulaId| self.emitter.scope.formula(self.side, pattern).expr;
        let cases = cases
            .into_iter()
            .map(|(patterns, code)| (patterns.into_iter().map(expr_of).collect(), code));
        self.emitter.choose(self.expr, cases.collect(), default)
    }
}
