//! The table back ends, on specs that use each thing that a table can say.

use kartspec_codegen::{Compiled, Compiler, DocFormat, Errata};

fn compile(name: &str) -> Compiled {
    let path = format!("{}/tests/docs/{name}.yaml", env!("CARGO_MANIFEST_DIR"));
    Compiler::new().path(path).compile().unwrap()
}

fn text(compiled: &Compiled, format: DocFormat) -> String {
    let pages = compiled.docs_with(format, Errata::Inline).into_iter();
    let pages = pages.chain([compiled.docs_index(format)]);
    let titled = pages.map(|page| format!("==> {}\n{}", page.file_name, page.text));
    titled.collect()
}

fn inline(spec: &str) -> Compiled {
    Compiler::new().source("a.yaml", spec).compile().unwrap()
}

#[test]
fn markdown() {
    insta::assert_snapshot!(text(&compile("album"), DocFormat::Markdown));
}

#[test]
fn mediawiki() {
    insta::assert_snapshot!(text(&compile("album"), DocFormat::MediaWiki));
}

#[test]
fn markup_in_a_spec_stays_text() {
    let compiled = compile("markup");
    insta::assert_snapshot!(
        text(&compiled, DocFormat::Markdown) + &text(&compiled, DocFormat::MediaWiki)
    );
    let html = text(&compiled, DocFormat::Html);
    assert!(html.contains("&lt;script&gt;alert(1)&lt;/script&gt; &amp;amp;"));
    for markup in ["<script", "<img", "<u>", "<b>", "<i>t", "href=\"javascript"] {
        assert!(!html.contains(markup), "{markup} got through");
    }
}

#[test]
fn a_map_gives_each_field_its_bits() {
    let html = text(&compile("album"), DocFormat::Html);
    for cell in [
        r##"class="verified" href="#field-paper" style="grid-column:2/span 5""##,
        r##"class="unknown" href="#field-unknown_04_5" style="grid-column:7/span 2""##,
        r##"class="guess" href="#field-is_packed" style="grid-column:9/span 1""##,
    ] {
        assert!(html.contains(cell), "no cell with {cell}");
    }
}

#[test]
fn a_huge_field_is_folded_into_one_row_of_the_map() {
    let compiled = inline("{ meta: { id: a }, seq: [{ id: b, size: 0x40000000 }] }");
    let html = text(&compiled, DocFormat::Html);
    assert_eq!(html.matches("href=\"#field-b\"").count(), 1);
}

#[test]
fn the_share_understood_counts_through_types_and_lists() {
    let compiled = inline(
        "meta: { id: a }
seq: [{ id: rows, type: row, repeat: expr, repeat-expr: 4 }, { id: b, size: 4, status: guess }]
types: { row: { status: verified, seq: [{ id: c, size: 3 }, { unknown: 1 }] } }",
    );
    let index = compiled.docs_index(DocFormat::Markdown).text;
    assert!(index.contains("| 60% | 60% | 20% |"), "{index}");
}

#[test]
fn no_page_takes_the_name_of_the_index() {
    let compiled = inline("{ meta: { id: index }, seq: [{ id: b, type: u1 }] }");
    let page = &compiled.docs(DocFormat::Html)[0];
    let index = compiled.docs_index(DocFormat::Html);
    assert_ne!(page.file_name, index.file_name);
    assert!(index.text.contains(&format!("href=\"{}\"", page.file_name)));
}

const WITH_ERRATA: &str = "meta: { id: a }
erratum: The page is old.
seq: [{ id: b, type: u1, enum: c, doc: Bee., erratum: [The page says one., The page says two.] }]
enums: { c: { 1: { id: d, erratum: The page says three. } } }";

#[test]
fn wikitext_has_no_errata_unless_asked() {
    let compiled = inline(WITH_ERRATA);
    let count = |format| compiled.docs(format)[0].text.matches("The page").count();
    assert_eq!(
        [DocFormat::MediaWiki, DocFormat::Markdown, DocFormat::Html].map(count),
        [0, 4, 4]
    );
    assert!(
        compiled.docs(DocFormat::MediaWiki)[0]
            .text
            .contains("Bee.\n")
    );
}

#[test]
fn a_list_of_errata_only_adds_a_last_section() {
    let compiled = inline(WITH_ERRATA);
    let page = |errata| {
        compiled
            .docs_with(DocFormat::Markdown, errata)
            .remove(0)
            .text
    };
    let listed = page(Errata::List);
    let section = listed.strip_prefix(&page(Errata::None)).unwrap();
    let rows = "| A |  | The page is old. |
| Layout | 0x00, `b` | The page says one. |
| Layout | 0x00, `b` | The page says two. |
| C | 1 | The page says three. |
";
    assert!(section.ends_with(rows), "{section}");
}

#[test]
fn verified_parts_do_not_make_a_verified_whole() {
    for (status, shares) in [
        ("verified", "100% | 100%"),
        ("reported", "100% | 0%"),
        ("guess", "0% | 0%"),
    ] {
        let compiled = inline(&format!(
            "meta: {{ id: a }}
status: {status}
seq: [{{ id: b, type: part }}]
types: {{ part: {{ status: verified, seq: [{{ id: c, size: 3 }}] }} }}"
        ));
        let index = compiled.docs_index(DocFormat::Markdown).text;
        assert!(index.contains(&format!("| `a` | {shares} |")), "{index}");
    }
}

#[test]
fn a_file_that_another_holds_is_still_a_format() {
    let compiled = Compiler::new()
        .source("file.yaml", "{ meta: { id: file, file-extension: f }, seq: [{ id: b, type: u1 }] }")
        .source("piece.yaml", "{ meta: { id: piece }, seq: [{ id: b, type: u1 }] }")
        .source("pack.yaml", "{ meta: { id: pack, imports: [file, piece] }, seq: [{ id: b, type: file }, { id: c, type: piece }] }");
    let index = compiled
        .compile()
        .unwrap()
        .docs_index(DocFormat::Markdown)
        .text;
    let (formats, parts) = index.split_once("Parts of formats").unwrap();
    assert!(
        formats.contains("`file`") && parts.contains("`piece`"),
        "{index}"
    );
}
