//! What pages, types and enums are called, and the links to them.

use super::document::{Inline, Link, PageName, Prose, one_line};
use crate::model::*;
use crate::syntax::capitalised_words;

pub fn page(program: &Program, id: SpecId) -> PageName {
    let spec = &program[id];
    let title = type_title(program, spec.root);
    let has_twin = |other: &Spec| other.id != spec.id && type_title(program, other.root) == title;
    let is_usable = is_wiki_title(&title) && !program.specs.iter().any(has_twin);
    let is_index = matches!(&*spec.id, "index" | "readme");
    PageName {
        stem: format!("{}{}", spec.id, if is_index { "-spec" } else { "" }),
        title: if is_usable { title } else { spec.id.clone() },
    }
}

/// Whether a link to this title is a link to a page: `Category:…` would not be, nor would `/…` or `a|b`.
fn is_wiki_title(title: &str) -> bool {
    let is_plain = |c: char| c.is_alphanumeric() || " -,.()'+".contains(c);
    title.starts_with(char::is_alphanumeric)
        && title.chars().all(is_plain)
        && !title.contains("''")
        && title.len() <= 255
}

fn sentence_case(name: &str) -> String {
    let (first, rest) = name.split_once('_').unwrap_or((name, ""));
    let first = capitalised_words(first).concat();
    one_line(&format!("{first} {}", rest.replace('_', " ")))
}

pub fn type_title(program: &Program, id: TypeId) -> String {
    let title = program[id].title.as_deref().map(one_line);
    let title = title.filter(|title| !title.is_empty());
    title.unwrap_or_else(|| sentence_case(&program[id].name))
}

pub fn enum_title(program: &Program, id: EnumId) -> String {
    sentence_case(&program[id].name)
}

/// The names of the types from the top of the spec down to this one, each after a dash.
fn path(program: &Program, id: TypeId) -> String {
    let nested = program.scopes(id).filter(|&id| program[id].outer.is_some());
    nested.fold(String::new(), |path, id| {
        format!("-{}{path}", program[id].name)
    })
}

pub fn type_anchor(program: &Program, id: TypeId) -> String {
    format!("type{}", path(program, id))
}

pub fn enum_anchor(program: &Program, id: EnumId) -> String {
    let Enum { name, owner, .. } = &program[id];
    format!("enum{}-{name}", path(program, *owner))
}

pub fn field_anchor(program: &Program, at: FieldRef) -> String {
    format!("field{}-{}", path(program, at.owner), program[at].name)
}

pub fn type_link(program: &Program, id: TypeId) -> Prose {
    let anchor = program[id].outer.map(|_| type_anchor(program, id));
    link(program, id, type_title(program, id), anchor)
}

pub fn enum_link(program: &Program, id: EnumId) -> Prose {
    let anchor = Some(enum_anchor(program, id));
    link(program, program[id].owner, enum_title(program, id), anchor)
}

fn link(program: &Program, owner: TypeId, text: String, anchor: Option<String>) -> Prose {
    let page = page(program, program[owner].spec);
    Inline::Link(Link { text, page, anchor }).into()
}
