//! Reading one field that is not part of a run: once, on trial, or several times.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::Scope;
use super::expr::Evaluation;
use super::locals::Temporary;
use crate::model::*;
use crate::plan::{Detail, FieldPlan, Holds, Layer, Local, Redo, Side};

#[derive(Clone, Copy)]
pub(super) struct FieldReader<'a> {
    pub scope: Scope<'a>,
    pub index: usize,
    pub field: &'a Field,
    pub plan: &'a FieldPlan,
    /// The later arguments that are at hand. The others have stand-ins.
    pub ready: &'a [FormulaId],
}

/// A variable that a field's layers fill in.
struct Holder<'a> {
    name: &'a Ident,
    empty: TokenStream,
    is_used_later: bool,
}

/// The reading of a field as one expression, for where it may fail or be repeated.
struct Reading {
    /// What the expression's value is taken apart with.
    variables: Vec<TokenStream>,
    /// A `Result`.
    result: TokenStream,
}

impl<'a> Scope<'a> {
    fn field_reader(self, index: usize) -> FieldReader<'a> {
        FieldReader {
            scope: self,
            index,
            field: &self.ty.fields[index],
            plan: &self.plan.fields[index],
            ready: &[],
        }
    }

    pub(super) fn read_field(self, index: usize) -> TokenStream {
        let reader = self.field_reader(index);
        if reader.field.may_fail {
            let reading = reader.reading();
            let pattern = reader.pattern(reading.variables);
            let result = reading.result;
            return reader.between_marks(quote!(let #pattern = #result?;));
        }
        let holders = declarations(&reader.holders(&reader.plan.layers));
        let variable = self.binding(Side::Reader, Local::Field(index));
        // What an area keeps is filled in when it is closed.
        let mutable = reader.field.area().map(|_| quote!(mut));
        let definition = reader.definition();
        reader.between_marks(quote!(#holders let #mutable #variable #definition;))
    }

    pub(super) fn read_draft(self, index: usize) -> TokenStream {
        let reader = self.field_reader(index);
        let Reading { variables, result } = reader.reading();
        let is_ignored = |variable: &TokenStream| variable.to_string() == "_";
        let mutable = |variable: TokenStream| {
            if is_ignored(&variable) {
                variable
            } else {
                quote!(mut #variable)
            }
        };
        let pattern = reader.pattern(variables.into_iter().map(mutable).collect());
        let name = &reader.field.name;
        let draft = self.temporary(index, Temporary::Draft);
        reader.between_marks(quote! {
            let mut #draft = r.draft(#name);
            let #pattern = r.read_draft(&mut #draft, |r| #result)?;
        })
    }

    pub(super) fn redo(self, redo: &Redo) -> TokenStream {
        let Redo {
            fields,
            ready,
            is_circular,
            is_last,
        } = redo;
        let draft = |&index: &usize| self.temporary(index, Temporary::Draft);
        let read_again = |index: &usize| {
            let reader = FieldReader {
                ready,
                ..self.field_reader(*index)
            };
            let Reading { variables, result } = reader.reading();
            let pattern = reader.pattern(variables);
            let draft = draft(index);
            quote!(#pattern = r.read_again(&mut #draft, |r| #result)?;)
        };
        let drafts = fields.iter().map(draft);
        let readings = fields.iter().map(read_again);
        let kind = if *is_circular {
            quote!(until_settled)
        } else {
            quote!(one)
        };
        let for_now = (!is_last).then(|| quote!(.for_now()));
        quote! {
        let mut rounds = rt::Rounds::#kind() #for_now;
                    while r.another_round(&mut rounds, &mut [#(&mut #drafts),*]) { #(#readings)* }
                }
    }

    /// The `Result` of reading a field from bytes of its own, for its accessor. No rule keeps a program from its value.
    pub(super) fn read_alone(self, index: usize) -> TokenStream {
        let reader = self.field_reader(index);
        let mut layers = reader.plan.layers.clone();
        layers.retain(|layer| !matches!(layer, Layer::Check | Layer::Measure));
        reader
            .walk(&layers)
            .after(declarations(&reader.holders(&layers)))
            .result()
    }

    pub(super) fn read_spare_bits(self, index: usize) -> Option<TokenStream> {
        let realigns = self.ty.fields[index].layout.realigns;
        let spare_bits = realigns.then(|| self.holder(Holds::Detail(index, Detail::SpareBits)))?;
        Some(quote!(let #spare_bits = r.spare_bits();))
    }
}

impl<'a> FieldReader<'a> {
    pub(super) fn formula(self, id: FormulaId) -> Evaluation<'a> {
        self.scope.formula(Side::Reader, id).in_reading(self.ready)
    }

    pub(super) fn holder(self, detail: Detail) -> &'a Ident {
        self.scope.holder(Holds::Detail(self.index, detail))
    }

    pub(super) fn used(self, local: fn(usize) -> Local) -> Option<&'a Ident> {
        self.scope.used(Side::Reader, local(self.index))
    }

    /// The statements that read the field, with those that note where it lies and whether it is there.
    fn between_marks(self, read: TokenStream) -> TokenStream {
        let scope = self.scope;
        let (_, spare_bits) = self.condition_and_spare_bits();
        let start = scope.mark(Side::Reader, Local::Start(self.index));
        let end = scope.mark(Side::Reader, Local::End(self.index));
        let presence = scope
            .has_member(Holds::Detail(self.index, Detail::Presence))
            .then(|| {
                let presence = self.holder(Detail::Presence);
                let variable = scope.variable(Local::Field(self.index));
                quote!(let #presence = #variable.is_some();)
            });
        quote!(#spare_bits #start #read #end #presence)
    }

    /// What follows the variable in its `let`.
    fn definition(self) -> TokenStream {
        let mut value = self.walk(&self.plan.layers).value();
        if let (Some(condition), _) = self.condition_and_spare_bits() {
            value = quote!(if #condition { Some(#value) } else { None });
        }
        let ty = (self.field.source != Source::Constant).then(|| self.scope.field_type(self.index));
        let ty = ty.into_iter();
        quote!(#(: #ty)* = #value)
    }

    fn reading(self) -> Reading {
        let holders = self.holders(&self.plan.layers);
        let declarations = declarations(&holders);
        let (names, blanks): (Vec<TokenStream>, Vec<TokenStream>) = holders
            .into_iter()
            .filter(|holder| holder.is_used_later)
            .map(|holder| (holder.name.to_token_stream(), holder.empty))
            .unzip();
        let and_holders =
            |first: TokenStream, others: &[TokenStream]| quote!((#first #(, #others)*));
        let definition = self.definition();
        let outcome = and_holders(quote!(value), &names);
        let mut result = quote!({ #declarations let value #definition; Ok(#outcome) });
        let mut variables = vec![self.scope.binding(Side::Reader, Local::Field(self.index))];
        variables.extend(names);
        if self.field.may_fail {
            let name = &self.field.name;
            let blank = and_holders(self.scope.blank(self.index), &blanks);
            result = quote!(r.attempt(#name, |r| #result, || #blank));
            variables.push(self.holder(Detail::Failure).to_token_stream());
        }
        Reading { variables, result }
    }

    /// The pattern that takes a reading apart. An attempt gives its failure beside the rest.
    fn pattern(self, mut variables: Vec<TokenStream>) -> TokenStream {
        let failure = variables.pop_if(|_| self.field.may_fail);
        let outcome = match &variables[..] {
            [alone] => alone.clone(),
            several => quote!((#(#several),*)),
        };
        match failure {
            Some(failure) => quote!((#outcome, #failure)),
            None => outcome,
        }
    }

    /// Bits are skipped only if the field is there.
    fn condition_and_spare_bits(self) -> (Option<TokenStream>, Option<TokenStream>) {
        let condition = self
            .plan
            .condition
            .map(|(condition, _)| self.formula(condition).about(self.field));
        let Some(test) = condition.as_ref().filter(|_| self.field.layout.realigns) else {
            return (condition, self.scope.read_spare_bits(self.index));
        };
        let is_there = self.scope.temporary(self.index, Temporary::IsThere);
        let spare_bits = self.holder(Detail::SpareBits);
        let statements = quote! {
            let #is_there = #test;
            let #spare_bits = if #is_there { r.spare_bits() } else { 0 };
        };
        (Some(quote!(#is_there)), Some(statements))
    }

    fn holders(self, layers: &[Layer]) -> Vec<Holder<'a>> {
        let holder = |name: &'a Ident, empty: TokenStream| Holder {
            name,
            empty,
            is_used_later: true,
        };
        let of_detail = |detail: Detail| match detail {
            Detail::Place => Some(holder(
                self.used(Local::Spots)?,
                quote!(rt::Spots::default()),
            )),
            Detail::Position | Detail::Stream => Some(holder(self.holder(detail), quote!(0))),
            Detail::Processed => Some(holder(self.holder(detail), quote!(false))),
            _ => Some(holder(self.holder(detail), quote!(rt::Kept::default()))),
        };
        let of_layer = |layer: &Layer| match layer {
            Layer::Measure => Some(holder(self.used(Local::Items)?, quote!(Vec::new()))),
            Layer::Process {
                is_measured: true, ..
            } => Some(holder(self.used(Local::UnpackedSize)?, quote!(0))),
            Layer::Chain(_) => Some(Holder {
                name: self.scope.variable(Local::Packing(self.index)),
                empty: quote!(rt::Packing::default()),
                is_used_later: self.used(Local::Packing).is_some(),
            }),
            _ => None,
        };
        let details = Detail::of(layers).filter_map(of_detail);
        details.chain(layers.iter().filter_map(of_layer)).collect()
    }
}

fn declarations(holders: &[Holder<'_>]) -> TokenStream {
    let declare = |Holder { name, empty, .. }: &Holder<'_>| quote!(let mut #name = #empty;);
    holders.iter().map(declare).collect()
}
