//! What the compiler says of each spec in `diagnostics/`. A file's name starts with the code that it shows.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use kartspec_codegen::{Compiler, Diagnostics};

fn diagnose(compiler: Compiler) -> Diagnostics {
    compiler
        .compile()
        .map_or_else(|errors| errors, |compiled| compiled.warnings().clone())
}

#[test]
fn every_documented_code_has_a_snapshot() {
    let mut shown = BTreeSet::new();
    for entry in fs::read_dir("tests/diagnostics").unwrap() {
        let path = entry.unwrap().path();
        let Some(name) = path
            .file_name()
            .unwrap()
            .to_str()
            .unwrap()
            .strip_suffix(".yaml")
        else {
            continue;
        };
        let diagnostics = diagnose(Compiler::new().path(&path));
        let is_named = |code: &String| name.starts_with(&code.to_lowercase());
        shown.extend(
            diagnostics
                .iter()
                .map(|diagnostic| diagnostic.code().to_owned())
                .filter(is_named),
        );
        insta::assert_snapshot!(
            name,
            diagnostics
                .to_string()
                .replace(std::path::MAIN_SEPARATOR, "/")
        );
    }
    let manual = fs::read_to_string(Path::new("../docs/diagnostics.md")).unwrap();
    let documented = manual.lines().filter_map(|line| {
        line.strip_prefix("| ")?
            .get(..4)
            .filter(|code| code.starts_with("K0"))
    });
    assert_eq!(shown, documented.map(str::to_owned).collect());
}

#[test]
fn the_place_counts_characters_and_ignores_how_the_file_was_saved() {
    let spec = "meta: { id: a }\r\nseq:\r\n  - { doc: ★é, id: b, size: 1 + nope }\r\n";
    let utf16: Vec<u8> = format!("\u{feff}{spec}")
        .encode_utf16()
        .flat_map(u16::to_be_bytes)
        .collect();
    for text in [spec.as_bytes().to_vec(), utf16] {
        let diagnostics = diagnose(Compiler::new().source("a.yaml", text));
        let places: Vec<_> = diagnostics
            .iter()
            .map(|diagnostic| (diagnostic.line(), diagnostic.column()))
            .collect();
        assert_eq!(places, [(3, 33)]);
    }
}

#[test]
fn a_misspelt_name_is_the_only_error() {
    let spec = "
meta: { id: a, endian: be }
seq:
  - { id: header, type: header }
  - { id: body, size: header.length }
  - { id: rest, size: sizeof<part> + header._sizeof }
types:
  header:
    seq:
      - { id: first, type: part }
      - { id: second, type: u1, enum: size }
      - { id: length, type: u2, derive: size_of(_parent.body) }
    instances:
      guess: { value: first.number, enum: size }
      is_right: { value: guess == second }
  part:
    seq:
      - { id: number, type: u1 }
enums:
  size: { 0: small }
";
    let count = |spec: &str| {
        diagnose(Compiler::new().source("a.yaml", spec))
            .iter()
            .count()
    };
    assert_eq!(count(spec), 0);
    for key in ["type: ", "enum: "] {
        for (at, _) in spec.match_indices(key) {
            let mut misspelt = spec.to_owned();
            misspelt.insert(at + key.len(), 'x');
            assert_eq!(count(&misspelt), 1, "{misspelt}");
        }
    }
}

#[test]
fn the_expressions_of_a_refused_field_lead_to_its_error() {
    let cases = [
        ("{ id: b, type: u1, index-of: nowhere, oops: 1 }", "K004"),
        ("formerly: { id: b, size: a }", "K003"),
        ("formerly: { id: b, padding: nowhere }", "K003"),
    ];
    for (field, code) in cases {
        let spec = format!("meta: {{ id: a }}\nseq:\n  - {{ id: a, type: u1 }}\n  - {field}");
        let diagnostics = diagnose(Compiler::new().source("a.yaml", spec));
        let codes: Vec<_> = diagnostics.iter().map(|found| found.code()).collect();
        assert_eq!(codes, [code], "{field}");
    }
}

#[test]
fn fields_that_do_not_go_together_are_refused() {
    let spec = "
meta: { id: a }
seq:
  - { id: start, type: b4 }
  - { align: 1 }
  - { id: offset, type: u1 }
  - { id: sum, type: u1, derive: size_of(heap), tolerate: true, checked-if: start > 0 }
  - { id: more, type: b4 }
  - { padding: b4 }
  - { id: heap, area: { at: start }, size-eos: true }
  - formerly: { id: gone, padding: 0 }
instances:
  byte: { in: heap, from: offset, pos: offset, type: u1 }
";
    let codes = |spec: &str| -> Vec<String> {
        let diagnostics = diagnose(Compiler::new().source("a.yaml", spec));
        diagnostics
            .iter()
            .map(|found| found.code().to_owned())
            .collect()
    };
    assert_eq!(codes(spec), [""; 0]);
    for (old, new, code) in [
        ("- { align: 1 }", "", "K016"),
        (
            "{ align: 1 }\n  - { id: offset, type: u1 }",
            "{ id: offset, type: b4 }",
            "K016",
        ),
        ("- { padding: b4 }", "", "K016"),
        ("tolerate: true", "tolerate: false", "K005"),
        ("id: gone", "id: more", "K008"),
    ] {
        assert_eq!(codes(&spec.replace(old, new)), [code], "{old}");
    }
}

#[test]
fn control_characters_of_a_spec_are_not_printed() {
    let text =
        diagnose(Compiler::new().source("a.yaml", "meta: { id: \"\\e[2J\" } # \u{9b}\x1b[0m"))
            .to_string();
    assert!(
        text.contains("K007") && !text.contains(|c: char| c.is_control() && c != '\n'),
        "{text:?}"
    );
}

#[test]
fn deep_and_exploding_specs_are_refused() {
    let doubling: String = (0..40)
        .map(|n| format!("  v{}: {{ value: v{n} + v{n} }}\n", n + 1))
        .collect();
    let nested: String = (0..100)
        .map(|n| format!("  t{n}: {{ seq: [{{ id: x, type: t{} }}] }}\n", n + 1))
        .collect();
    let bodies = [
        format!(
            "instances: {{ x: {{ value: '{}1{}' }} }}",
            "(".repeat(5000),
            ")".repeat(5000)
        ),
        format!(
            "instances: {{ x: {{ value: '{}1' }} }}",
            "1 + ".repeat(5000)
        ),
        format!("doc: {}", "[".repeat(5000)),
        format!("instances:\n  v0: {{ value: _io.size }}\n{doubling}"),
        format!("types:\n{nested}  t100: {{}}"),
    ];
    for body in bodies {
        let text = diagnose(Compiler::new().source("a.yaml", format!("meta: {{ id: a }}\n{body}")))
            .to_string();
        assert!(
            ["deep", "recursion limit"]
                .iter()
                .any(|words| text.contains(words)),
            "{text}"
        );
    }
}
