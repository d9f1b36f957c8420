//! The methods through which a program has today's fields, where the struct keeps a release's members.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use super::code::{number, offset};
use super::members::field_doc;
use super::run::bits_of;
use crate::model::*;
use crate::plan::{Access, Accessor, Detail, Holds};

/// One field's accessors while they are made.
struct Maker<'a> {
    scope: Scope<'a>,
    accessor: Accessor,
    field: &'a Field,
}

impl Scope<'_> {
    pub(super) fn accessors(self) -> Vec<TokenStream> {
        let make = |&accessor: &Accessor| {
            let field = &self.ty.fields[accessor.field];
            Maker {
                scope: self,
                accessor,
                field,
            }
            .methods()
        };
        self.plan.accessors.iter().filter_map(make).collect()
    }

    /// How an expression gets a field from `record`, a value of this type.
    pub(super) fn field_of(self, record: &TokenStream, index: usize) -> TokenStream {
        let accessor = self
            .plan
            .accessors
            .iter()
            .find(|accessor| accessor.field == index);
        let getter = || &self.locals.accessors[&index].0;
        match accessor.map(|accessor| accessor.access) {
            _ if self.ty.fields[index].may_fail => {
                let member = self.member(Holds::Field(index));
                let failure = self.member(Holds::Detail(index, Detail::Failure));
                let name = &self.ty.fields[index].name;
                quote!(*match &#record { record => rt::unless_failed(&record.#member, record.#failure, #name) }?)
            }
            None | Some(Access::Renamed) => {
                let member = self.member(Holds::Field(index));
                quote!(#record.#member)
            }
            Some(Access::Number { .. }) => {
                let getter = getter();
                quote!(#record.#getter())
            }
            Some(Access::Bytes { .. }) => {
                let getter = getter();
                quote!(#record.#getter()?)
            }
        }
    }
}

impl Maker<'_> {
    fn methods(&self) -> Option<TokenStream> {
        let index = self.accessor.field;
        let (former, get, set) = match self.accessor.access {
            Access::Renamed => return Some(self.references()),
            // It has no value to get or to set.
            _ if self.field.source == Source::Constant => return None,
            Access::Number {
                former,
                offset: bits,
                format,
            } => {
                let offset = offset(bits);
                let get = self.scope.number_from(
                    &self.field.content,
                    |turbofish| quote!(former.int #turbofish(#offset, #format)),
                );
                let stored = bits_of(&self.field.content, &quote!(value));
                (
                    former,
                    get,
                    quote!(former.set_int(#offset, #format, #stored)),
                )
            }
            Access::Bytes {
                former,
                offset,
                size,
            } => {
                let [start, end] = [offset, offset + size].map(super::code::hex);
                let read = self.scope.read_alone(index);
                let write = self.scope.write_alone(index);
                let set = quote!(former.write(#start..#end, |w| { let value = &value; #write }));
                (former, quote!(former.read(#start..#end, |r| #read)), set)
            }
        };
        Some(self.through(former, &get, &set))
    }

    fn references(&self) -> TokenStream {
        let (getter, changer) = &self.scope.locals.accessors[&self.accessor.field];
        let member = self.scope.member(Holds::Field(self.accessor.field));
        let ty = self.scope.field_type(self.accessor.field);
        let doc = field_doc(self.field);
        quote! {
            #doc
            pub fn #getter(&self) -> &#ty {
                &self.#member
            }

            /// The same, to be changed.
            pub fn #changer(&mut self) -> &mut #ty {
                &mut self.#member
            }
        }
    }

    /// `get` and `set` work on `former`, the bits of that former field.
    fn through(&self, index: usize, get: &TokenStream, set: &TokenStream) -> TokenStream {
        let (getter, setter) = &self.scope.locals.accessors[&self.accessor.field];
        let ty = self.scope.field_type(self.accessor.field);
        let got = match self.accessor.access {
            Access::Bytes { .. } => quote!(rt::Result<#ty>),
            _ => ty.clone(),
        };
        let doc = field_doc(self.field);
        let name = &self.field.name;
        let (param, order) = self.order();
        let (load, store) = self.load_and_store(index);
        quote! {
            #doc
            pub fn #getter(&self, #param) -> #got {
                #order
                let former = #load;
                #get
            }

            /// Changes it, unless the value does not fit.
            pub fn #setter(&mut self, value: #ty, #param) -> rt::Result<()> {
                #order
                let mut former = #load;
                #set.map_err(rt::in_field(#name))?;
                #store
                Ok(())
            }
        }
    }

    /// The parameter that gives the byte order, or else the statement that takes any where none makes a difference.
    fn order(&self) -> (Option<TokenStream>, Option<TokenStream>) {
        let Accessor {
            needs_order,
            uses_order,
            ..
        } = self.accessor;
        let name = if uses_order { quote!(order) } else { quote!(_) };
        let param = needs_order.then(|| quote!(#name: rt::Endian));
        let statement = (uses_order && !needs_order).then(|| quote!(let order = rt::BE;));
        (param, statement)
    }

    /// The expression that takes a former field's bits from its member, and the statement that puts them back.
    fn load_and_store(&self, index: usize) -> (TokenStream, TokenStream) {
        let Former { field, successors } = &self.scope.ty.formers[index];
        let member = self.scope.member(Holds::Former(index));
        let Some(format) = field.content.int_format() else {
            let size = number(field.fixed_size().unwrap_or(0));
            let bytes = match field.byte_array_len() {
                Some(_) => quote!(former.array()),
                None => quote!(former.into_bytes()),
            };
            return (
                quote!(rt::Former::of_bytes(&self.#member, #size)),
                quote!(self.#member = #bytes;),
            );
        };
        let phase = self.scope.ty.fields[successors.start]
            .layout
            .phase
            .filter(|&phase| phase > 0)
            .map(number)
            .into_iter();
        let stored = bits_of(&field.content, &quote!(self.#member));
        let value = self.scope.number_from(
            &field.content,
            |turbofish| quote!(former.whole #turbofish(#format)),
        );
        let start = quote!(rt::Former::default() #(.after_bits(#phase))*);
        (
            quote!(#start.holding(#format, #stored)),
            quote!(self.#member = #value;),
        )
    }
}
