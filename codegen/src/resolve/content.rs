//! Resolving what a field holds.

use super::builtin::int_format;
use super::encodings::encoding;
use super::lookup::warn_of_shadowing;
use super::{Resolver, find_enum, find_number, find_type};
use crate::diagnostic::{Code, Report};
use crate::model::*;
use crate::syntax::expr::{Expression, TypeCall};
use crate::syntax::{ContentDef, DelimiterDef, FieldDef, Name, SwitchDef};

const FOURCC_SIZE: u64 = 4;

impl Resolver<'_> {
    pub(super) fn fill_content(&mut self, at: FieldRef, def: &FieldDef, field: &mut Field) {
        let site = Site::within(at, Depth::Item);
        field.content = match (&def.content, field.size) {
            (ContentDef::Bytes, Some(Size::Bytes(Amount::Computed(size))))
                if def.meaning == Meaning::Padding =>
            {
                field.size = None;
                Content::Leftover(size)
            }
            (ContentDef::Bytes, _) => Content::Bytes,
            (ContentDef::Constant(bytes), _) => Content::Constant(bytes.clone()),
            (ContentDef::Tag(letters), _) => {
                let order = self.defs[at.owner.0]
                    .1
                    .byte_order(letters.span, self.report);
                Content::Tag(letters.value.clone(), order)
            }
            (ContentDef::Type(call), _) => self.named_content(at, def, call),
            (ContentDef::Switch(switch), _) => Content::Switch(self.switch(at, def, switch)),
            (&ContentDef::Align(align, from), _) => Content::Align(align, from),
            (ContentDef::Area(area), _) => Content::Area(Area {
                at: area
                    .at
                    .as_ref()
                    .map(|offset| self.formula(site, Wanted::Int, offset)),
                align: area.align,
                kept_align: area.kept_align,
                pad: area.pad,
            }),
            (
                &ContentDef::Pool {
                    at: ref offset,
                    align,
                },
                _,
            ) => Content::Pool {
                at: self.formula(site, Wanted::Int, offset),
                align,
            },
        };
        let call = if let ContentDef::Type(call) = &def.content {
            Some(call)
        } else {
            None
        };
        field.delimiter = delimiter(&def.delimiter, call, &field.content);
        match &field.content {
            Content::Text(Encoding::Tag(_)) => {
                field.size = Some(Size::Bytes(Amount::Fixed(Literal::decimal(FOURCC_SIZE))))
            }
            Content::Constant(_) | Content::Tag(..) if field.repeat.is_none() => {
                field.source = Source::Constant
            }
            _ => {}
        }
        if let Some(name) = &def.enum_name {
            self.name_values(at.owner, name, field);
        }
        if let Some(offset) = &def.pooled {
            self.pool_text(at.owner, offset, field);
        }
        if let Some(table) = &def.index_of {
            self.index_text(site, table, field);
        }
    }

    pub(super) fn view(&mut self, at: FieldRef, def: &FieldDef) -> Option<Content> {
        let mut switch = match def.view.as_ref()? {
            ContentDef::Type(call)
                if find_number(&self.program, at.owner, &call.name).is_some() =>
            {
                self.report
                    .unsupported(call.name.span, "a number as a view")
                    .help("wrap it in a type of its own");
                return None;
            }
            ContentDef::Type(call) => return self.record(at, call).map(Content::Record),
            ContentDef::Switch(switch) => self.switch(at, def, switch),
            _ => return None,
        };
        for variant in &mut switch.variants {
            // Without a case, the bytes have no parts.
            variant
                .content
                .take_if(|content| matches!(content, Content::Bytes));
        }
        Some(Content::Switch(switch))
    }

    fn name_values(&mut self, owner: TypeId, name: &Name, field: &mut Field) {
        let found = find_enum(&self.program, owner, name, self.report);
        match &mut field.content {
            Content::Int(_, names) => *names = found,
            Content::Error => {}
            _ => {
                let message = format_args!(
                    "`{}` is not an integer, so it cannot have an enum",
                    field.name
                );
                self.report
                    .error(Code::TypeMismatch, name.span, message)
                    .help("give it a type such as `u4`");
            }
        }
    }

    fn pool_text(&mut self, owner: TypeId, offset: &Name, field: &mut Field) {
        let format = int_format(offset, &self.defs[owner.0].1, self.report);
        match (&field.content, format, field.delimiter.take()) {
            (Content::Text(encoding), Some(format), Some(end)) if end.terminator == [0] => {
                field.content = Content::Pooled(format, encoding.clone());
            }
            (Content::Error, ..) | (_, None, _) => {}
            _ => {
                let help = "give it `type: strz`; for wide or chosen encodings, make it an instance that is `in` an `area`";
                self.report
                    .error(
                        Code::TypeMismatch,
                        offset.span,
                        "a pool holds text that ends at a NUL byte",
                    )
                    .help(help);
            }
        }
    }

    fn index_text(&mut self, site: Site, table: &Expression, field: &mut Field) {
        match field.content {
            Content::Int(format, _) if !format.is_signed => {
                field.content = Content::Indexed(format, self.formula(site, Wanted::Table, table));
            }
            Content::Error => {}
            _ => {
                self.report
                    .error(
                        Code::TypeMismatch,
                        table.tree.span,
                        "an index is stored as an unsigned integer",
                    )
                    .help("give it a type such as `u4`");
            }
        }
    }

    fn named_content(&mut self, at: FieldRef, def: &FieldDef, call: &TypeCall) -> Content {
        let name = &call.name;
        let settings = &self.defs[at.owner.0].1;
        let content = match (&*name.value, find_number(&self.program, at.owner, name)) {
            (_, Some(number)) => {
                let format = number.in_order(settings, name.span, self.report);
                if number.is_float {
                    Content::Float(format)
                } else {
                    Content::Int(format, None)
                }
            }
            ("str" | "strz", _) => match [&call.encoding, &def.encoding, &settings.encoding]
                .into_iter()
                .flatten()
                .next()
            {
                Some(name) => Content::Text(encoding(name, settings, self.report)),
                None => {
                    let help = "add `encoding: UTF-8` or another, here or to `meta`";
                    self.report
                        .error(
                            Code::MissingSetting,
                            name.span,
                            "this text needs an encoding, and none is set",
                        )
                        .help(help);
                    Content::Error
                }
            },
            _ if name.value == "fourcc"
                && def.size.is_none()
                && find_type(&self.program, at.owner, name, &mut Report::default()).is_none() =>
            {
                Content::Text(Encoding::Tag(settings.byte_order(name.span, self.report)))
            }
            _ => {
                return self
                    .record(at, call)
                    .map_or(Content::Error, Content::Record);
            }
        };
        warn_of_shadowing(&self.program, at.owner, name, self.report);
        if !call.args.is_empty() {
            self.report.error(
                Code::WrongArguments,
                name.span,
                format_args!("`{}` takes no arguments", name.value),
            );
        }
        content
    }

    fn record(&mut self, at: FieldRef, call: &TypeCall) -> Option<Use> {
        let name = &call.name;
        let settings = &self.defs[at.owner.0].1;
        if settings.allows_opaque_types
            && find_type(&self.program, at.owner, name, &mut Report::default()).is_none()
        {
            let help = "an opaque type needs a spec of its name beside this one";
            self.report
                .unsupported(name.span, format_args!("the opaque type `{}`", name.value))
                .help(help);
            return None;
        }
        let ty = find_type(&self.program, at.owner, name, self.report)?;
        let params: Vec<Ty> = self.program[ty]
            .params
            .iter()
            .map(|param| param.ty.clone())
            .collect();
        let left_out = self.program[ty].params.iter().skip(call.args.len());
        let defaults: Vec<FormulaId> = left_out.filter_map(|param| param.default).collect();
        if params.len() != call.args.len() + defaults.len() {
            let names: Vec<&str> = self.program[ty]
                .params
                .iter()
                .map(|param| &*param.name)
                .collect();
            let message = format!(
                "wrong number of arguments for `{}`: expected {}, found {}",
                name.value,
                params.len(),
                call.args.len()
            );
            self.report
                .error(Code::WrongArguments, name.span, message)
                .see(self.program[ty].span, "defined here")
                .help(format_args!("write `{}({})`", name.value, names.join(", ")));
            return None;
        }
        let site = Site::within(at, Depth::Content);
        let args = params
            .into_iter()
            .zip(&call.args)
            .map(|(param, arg)| self.formula(site, Wanted::Argument(param), arg));
        Some(Use {
            ty,
            args: args.chain(defaults).collect(),
            is_recursive: false,
        })
    }

    fn switch(&mut self, at: FieldRef, def: &FieldDef, switch: &SwitchDef<TypeCall>) -> Switch {
        let site = Site::within(at, Depth::Content);
        let on = self.formula(site, Wanted::Anything, &switch.on);
        let mut cases = Vec::new();
        let mut variants = Vec::new();
        // Cases that are spelt alike share a variant.
        let mut spellings: Vec<Vec<&str>> = Vec::new();
        for (pattern, call) in &switch.cases {
            let spelling = std::iter::once(&*call.name.value)
                .chain(call.args.iter().map(|arg| &*arg.text))
                .chain(call.encoding.iter().map(|encoding| &*encoding.value))
                .collect();
            let variant = spellings
                .iter()
                .position(|known| *known == spelling)
                .unwrap_or_else(|| {
                    spellings.push(spelling);
                    variants.push(self.variant(at, def, call, &variants));
                    variants.len() - 1
                });
            cases.push((
                pattern
                    .as_ref()
                    .map(|pattern| self.formula(site, Wanted::CaseOf(on), pattern)),
                variant,
            ));
        }
        if cases.last().is_none_or(|(pattern, _)| pattern.is_some()) {
            let is_framed = def.size.is_some() || def.delimiter.terminator.is_some();
            let (name, content) = if is_framed {
                ("bytes", Some(Content::Bytes))
            } else {
                ("nothing", None)
            };
            cases.push((None, variants.len()));
            variants.push(Variant {
                name: unused_name(name, &variants),
                content,
                delimiter: None,
            });
        }
        Switch {
            on,
            cases,
            variants,
        }
    }

    fn variant(
        &mut self,
        at: FieldRef,
        def: &FieldDef,
        call: &TypeCall,
        others: &[Variant],
    ) -> Variant {
        let content = self.named_content(at, def, call);
        let is_strz = call.name.value == "strz" && def.delimiter.terminator.is_none();
        if matches!(content, Content::Text(Encoding::Tag(_))) {
            let what = format_args!("`{}` as a case of this switch", call.name.value);
            self.report
                .unsupported(call.name.span, what)
                .help("wrap it in a type of its own");
        }
        let mut end = delimiter(&def.delimiter, Some(call), &content).filter(|_| is_strz);
        if let Some(end) = end.as_mut().filter(|_| def.size.is_some()) {
            // The text may fill the frame. Its terminator is kept with the rest of that.
            end.is_required = false;
            end.consume = false;
        }
        Variant {
            name: unused_name(&case_name(call), others),
            delimiter: end,
            content: Some(content),
        }
    }
}

/// That of its type, or of its encoding: `utf_16`.
fn case_name(call: &TypeCall) -> String {
    let Some(encoding) = &call.encoding else {
        return call
            .name
            .value
            .rsplit("::")
            .next()
            .unwrap_or_default()
            .to_owned();
    };
    let name = encoding
        .value
        .to_ascii_lowercase()
        .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    match name.starts_with(|c: char| c.is_ascii_alphabetic()) {
        true => name,
        false => format!("text_{name}"),
    }
}

fn unused_name(name: &str, others: &[Variant]) -> String {
    let mut names =
        std::iter::once(name.to_owned()).chain((2..).map(|number| format!("{name}_{number}")));
    names
        .find(|name| others.iter().all(|other| other.name != *name))
        .unwrap_or_default()
}

fn delimiter(def: &DelimiterDef, call: Option<&TypeCall>, content: &Content) -> Option<Delimiter> {
    let is_strz = call.is_some_and(|call| call.name.value == "strz");
    let unit = match content {
        Content::Text(Encoding::Utf16(_)) => 2,
        Content::Text(Encoding::Utf32(_)) => 4,
        _ => 1,
    };
    let terminator = def
        .terminator
        .clone()
        .or_else(|| is_strz.then(|| vec![0; unit]));
    (terminator.is_some() || def.pad.is_some()).then(|| Delimiter {
        terminator: terminator.unwrap_or_default(),
        pad: def.pad,
        include: def.include,
        consume: def.consume,
        is_required: def.is_required,
    })
}
