//! What goes on a spec's page, and on the index.

use super::coverage::{Coverage, Grade};
use super::document::{Block, Document, Inline, Prose, Row, code, prose};
use super::types::Section;
use super::words::Words;
use super::{enums, names};
use crate::model::*;

const HOW_TO_READ: &str = "An offset counts from the start of its table, and 0x0C.5 is five bits into byte 0x0C. A size \
    of 3 × 5 is five items of three bytes. What is verified has been checked on real files; what is reported comes from \
    a source, unchecked. A field has the status and sources of its table, unless it gives its own.";

const HOW_TO_COUNT: &str = "A byte is understood if it is neither unknown nor a guess. Only fields of fixed size are \
    counted: a list whose length varies counts as one item, and each case of a switch counts once. A byte is \
    verified only if each field that holds it is too: parts that were checked elsewhere do not make a verified whole.";

pub fn spec(program: &Program, coverage: &Coverage, id: SpecId) -> Document {
    let section = |id| Section {
        program,
        coverage,
        id,
    };
    let root = section(program[id].root);
    let mut blocks = root.introduction(file_facts(program, &program[id]));
    let tables = root.tables();
    if !tables.is_empty() {
        blocks.push(heading("layout", "Layout"));
        blocks.extend(tables);
    }
    let is_here = |ty: &TypeId| program[*ty].spec == id;
    for ty in program
        .type_ids()
        .filter(is_here)
        .filter(|&ty| ty != root.id)
    {
        let anchor = names::type_anchor(program, ty);
        let title = names::type_title(program, ty);
        blocks.push(heading(&anchor, &title));
        blocks.extend(section(ty).introduction([]));
        blocks.extend(section(ty).tables());
    }
    for names in program
        .enum_ids()
        .filter(|&names| is_here(&program[names].owner))
    {
        blocks.extend(enums::section(program, names));
    }
    if program
        .type_ids()
        .filter(is_here)
        .any(|ty| !program[ty].fields.is_empty())
    {
        blocks.push(heading("notation", "Notation"));
        blocks.push(Block::Paragraph(HOW_TO_READ.into()));
    }
    Document {
        page: Some(names::page(program, id)),
        title: names::type_title(program, root.id),
        blocks,
    }
}

fn heading(anchor: &str, text: &str) -> Block {
    Block::Heading {
        anchor: anchor.to_owned(),
        text: text.to_owned(),
    }
}

fn file_facts(program: &Program, spec: &Spec) -> impl Iterator<Item = Prose> {
    let extensions = spec.extensions.iter().map(|it| code(format!(".{it}")));
    let extensions = Prose::join(extensions, ", ");
    let extensions = (!extensions.is_empty()).then(|| prose!["File extension: ", extensions, "."]);
    let detection = spec.detect.map(|detect| {
        let condition = Words(&program[spec.root]).condition(&program[detect]);
        prose!["A file is of this format if ", condition, "."]
    });
    extensions.into_iter().chain(detection)
}

pub fn index(program: &Program, coverage: &Coverage) -> Document {
    let mut specs: Vec<&Spec> = program.specs.iter().collect();
    specs.sort_by_key(|spec| &spec.id);
    let (layouts, shared): (Vec<_>, Vec<_>) = specs
        .into_iter()
        .partition(|spec| !program[spec.root].fields.is_empty());
    let (parts, formats): (Vec<_>, Vec<_>) =
        layouts.into_iter().partition(|spec| is_part(program, spec));
    let name = |spec: &Spec| [names::type_link(program, spec.root), code(&spec.id)];
    let measured = |spec: &Spec| Row::new([&name(spec)[..], &shares(coverage, spec)].concat());
    let columns = ["Page", "Spec", "Understood", "Verified", "Unknown"];
    let blocks = [
        Block::table("Formats", columns, formats.into_iter().map(measured)),
        Block::table("Parts of formats", columns, parts.into_iter().map(measured)),
        Block::paragraph(HOW_TO_COUNT.into()),
        Block::table(
            "Shared types and values",
            ["Page", "Spec"],
            shared.into_iter().map(|spec| Row::new(name(spec))),
        ),
    ];
    Document {
        page: None,
        title: "File formats".to_owned(),
        blocks: blocks.into_iter().flatten().collect(),
    }
}

/// Whether a spec only describes a piece of other files. One that has an extension is a file too, wherever else it is held.
fn is_part(program: &Program, spec: &Spec) -> bool {
    let root = &program[spec.root];
    let is_elsewhere = |user: &FieldRef| program[user.owner].spec != root.spec;
    spec.extensions.is_empty() && spec.detect.is_none() && root.users.iter().any(is_elsewhere)
}

fn shares(coverage: &Coverage, spec: &Spec) -> [Prose; 3] {
    let shares = coverage.ty(spec.root);
    if shares.is_empty() {
        return Default::default();
    }
    let percent = |grade| format!("{:.0}%", shares.percent(grade).floor()).into();
    let understood = prose![Inline::Bar(shares), format!("{}%", shares.understood())];
    [
        understood,
        percent(Grade::Verified),
        percent(Grade::Unknown),
    ]
}
