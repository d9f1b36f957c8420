//! Specs of one's own over those that are built in.

use kartspec_codegen::{Compiler, Purpose};

fn spec(id: &str, imports: &str) -> String {
    format!("{{ meta: {{ id: {id}, imports: [{imports}] }}, seq: [{{ id: x, type: u1 }}] }}")
}

/// `top` imports `middle`, which imports `bottom`.
fn compiler() -> Compiler {
    Compiler::new()
        .built_in("in/game/top.yaml", spec("top", "middle"))
        .built_in("in/game/middle.yaml", spec("middle", "../common/bottom"))
        .built_in("in/common/bottom.yaml", spec("bottom", ""))
        .built_in("in/common/apart.yaml", spec("apart", ""))
}

/// All that are compiled, and those of them that are changed.
fn ids(compiler: Compiler) -> [String; 2] {
    let compiled = compiler.compile().unwrap();
    let all: Vec<&str> = compiled.spec_ids().collect();
    let changed: Vec<&str> = compiled.changed_ids().collect();
    [all.join(" "), changed.join(" ")]
}

#[test]
fn a_built_in_spec_is_imported_by_any_end_of_its_path() {
    let importing = |name| compiler().source("mine/own.yaml", spec("own", name));
    for name in [
        "middle",
        "/game/middle",
        "../game/middle",
        "../../game/middle",
    ] {
        assert_eq!(ids(importing(name)), ["bottom middle own", "own"], "{name}");
    }
    for name in ["/common/middle", "iddle", "/", ".."] {
        let diagnostics = importing(name).compile().unwrap_err();
        assert!(diagnostics.to_string().contains("K010"), "{name}");
    }
}

#[test]
fn importers_of_a_replaced_spec_are_compiled_only_when_asked_for() {
    let replaced = compiler().source("any_name.yaml", spec("bottom", "apart"));
    assert_eq!(ids(replaced.clone()), ["apart bottom", "bottom"]);
    assert_eq!(
        ids(replaced.purpose(Purpose::Replacements)),
        ["apart bottom middle top", "bottom middle top"]
    );
}

#[test]
fn a_replacement_counts_even_if_it_is_added_after_its_importer() {
    let compiler = compiler()
        .source("a.yaml", spec("own", "top"))
        .source("z.yaml", spec("bottom", ""));
    assert_eq!(ids(compiler), ["bottom middle top own"; 2]);
}

#[test]
fn a_copy_under_another_id_may_import_its_original() {
    let compiler = compiler().source("bottom.yaml", spec("own", "/common/bottom"));
    assert_eq!(ids(compiler), ["bottom own", "own"]);
}

#[test]
fn a_spec_in_memory_is_found_by_its_name_unless_two_have_it() {
    let flat = compiler()
        .source("own.yaml", spec("own", "../parts/part"))
        .source("part.yaml", spec("part", ""));
    assert_eq!(ids(flat.clone()), ["part own", "part own"]);
    let twice = flat.source("other/part.yaml", spec("twin", ""));
    assert!(twice.compile().unwrap_err().to_string().contains("K010"));
}
