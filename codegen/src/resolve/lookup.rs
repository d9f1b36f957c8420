//! Finding a type or an enum by its name, from inside a type.

use super::builtin::{COMMON_TYPES, Number};
use crate::diagnostic::{Code, Report};
use crate::model::{Content, EnumId, IntKind, Program, Ty, TypeId};
use crate::source::Spanned;
use crate::syntax::Name;

fn nested_types(program: &Program, outer: TypeId) -> impl Iterator<Item = TypeId> {
    program
        .type_ids()
        .filter(move |&id| program[id].outer == Some(outer))
}

fn enums_of(program: &Program, owner: TypeId) -> impl Iterator<Item = EnumId> {
    program
        .enum_ids()
        .filter(move |&id| program[id].owner == owner)
}

/// The types that can be named without a path, nearest first: those around, then the imports, then theirs.
fn visible_types(program: &Program, from: TypeId) -> Vec<TypeId> {
    let mut specs = vec![program[from].spec];
    let mut next = 0;
    while let Some(&spec) = specs.get(next) {
        let new: Vec<_> = program[spec]
            .imports
            .iter()
            .filter(|import| !specs.contains(import))
            .collect();
        specs.extend(new);
        next += 1;
    }
    let around = program
        .scopes(from)
        .flat_map(|scope| nested_types(program, scope).chain([scope]));
    around
        .chain(specs[1..].iter().map(|&spec| program[spec].root))
        .collect()
}

pub fn find_type(
    program: &Program,
    from: TypeId,
    name: &Name,
    report: &mut Report,
) -> Option<TypeId> {
    let mut found: Option<TypeId> = None;
    for segment in name.value.split("::") {
        let candidates = found.map_or_else(
            || visible_types(program, from),
            |outer| nested_types(program, outer).collect(),
        );
        let next = candidates
            .iter()
            .copied()
            .find(|&id| program[id].name == segment);
        if next.is_none() && !program[program[from].spec].lacks_import {
            let built_in = if name.value == segment {
                COMMON_TYPES
            } else {
                &[]
            };
            report
                .error(
                    Code::UnknownName,
                    name.span,
                    format_args!("cannot find the type `{segment}`"),
                )
                .help("define it under `types`, or add its spec to `meta.imports`")
                .suggest(
                    segment,
                    candidates
                        .iter()
                        .map(|&id| &*program[id].name)
                        .chain(built_in.iter().copied()),
                );
        }
        found = Some(next?);
    }
    found
}

/// Warns if `name`, which is taken for a built-in type, is also that of one in the spec or its imports.
pub fn warn_of_shadowing(program: &Program, from: TypeId, name: &Name, report: &mut Report) {
    // Few names are, and looking through the scopes for every field would be slow.
    if program.types.iter().all(|ty| ty.name != name.value) {
        return;
    }
    // A spec of U8 archives may well have a `u8` in it.
    let is_around = |id: TypeId| program.scopes(from).any(|scope| scope == id);
    let mut visible = visible_types(program, from).into_iter();
    let Some(hidden) = visible.find(|&id| program[id].name == name.value && !is_around(id)) else {
        return;
    };
    let message = format_args!(
        "`{}` is the built-in type here, not the one of that name",
        name.value
    );
    report
        .warning(Code::Shadowed, name.span, message)
        .see(program[hidden].span, "this type is hidden")
        .help(format_args!(
            "give it another name, such as `{}_file`",
            name.value
        ));
}

pub fn find_enum(
    program: &Program,
    from: TypeId,
    name: &Name,
    report: &mut Report,
) -> Option<EnumId> {
    let (scopes, last): (Vec<TypeId>, &str) = match name.value.rsplit_once("::") {
        None => (program.scopes(from).collect(), &name.value),
        Some((path, last)) => {
            let path = Spanned {
                value: path.to_owned(),
                span: name.span,
            };
            (vec![find_type(program, from, &path, report)?], last)
        }
    };
    let candidates = || scopes.iter().flat_map(|&scope| enums_of(program, scope));
    let found = candidates().find(|&id| program[id].name == last);
    if found.is_none() {
        let draft = report.error(
            Code::UnknownName,
            name.span,
            format_args!("cannot find the enum `{last}`"),
        );
        let mut elsewhere = visible_types(program, from)
            .into_iter()
            .flat_map(|id| enums_of(program, id));
        match elsewhere.find(|&id| program[id].name == last) {
            Some(id) => draft.help(format_args!(
                "did you mean `{}::{last}`?",
                program[program[id].owner].name
            )),
            None => draft
                .help("define it under `enums` or `flags`")
                .suggest(last, candidates().map(|id| &*program[id].name)),
        };
    }
    found
}

/// The type that a parameter or a cast names.
pub fn value_type(program: &Program, from: TypeId, name: &Name, report: &mut Report) -> Ty {
    if let Some(item) = name
        .value
        .strip_suffix("[]")
        .filter(|item| !item.ends_with(']') && *item != "io")
    {
        let item = Spanned {
            value: item.to_owned(),
            span: name.span,
        };
        return match value_type(program, from, &item, report) {
            Ty::Error => Ty::Error,
            item => Ty::list(item),
        };
    }
    match (&*name.value, find_number(program, from, name)) {
        (
            _,
            Some(Number {
                is_float: true,
                format,
                ..
            }),
        ) => Content::Float(format).ty(),
        (_, Some(number)) => Content::Int(number.format, None).ty(),
        ("bool", _) => Ty::Bool,
        ("str", _) => Ty::Text,
        ("bytes", _) => Ty::Bytes(None),
        ("io", _) => Ty::Stream,
        ("struct" | "any", _) => {
            report
                .unsupported(name.span, format_args!("the type `{}`", name.value))
                .help("name the one type that is meant");
            Ty::Error
        }
        _ => find_type(program, from, name, report).map_or(Ty::Error, Ty::Record),
    }
}

/// The number type called `name`. Kaitai has none of three bytes, so specs have types of their own under those names.
pub fn find_number(program: &Program, from: TypeId, name: &Name) -> Option<Number> {
    let number = Number::parse(&name.value)?;
    let has_three_bytes = number.format.kind == IntKind::Bytes && number.format.bits == 24;
    let is_taken =
        has_three_bytes && find_type(program, from, name, &mut Report::default()).is_some();
    (!is_taken).then_some(number)
}
