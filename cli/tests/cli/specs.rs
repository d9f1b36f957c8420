//! `check` and `generate`.

use kartspec_test_support::root;

use crate::kartspec;
use crate::run::Sandbox;

#[test]
fn every_built_in_spec_passes_alone_and_together_without_a_warning() {
    let sandbox = Sandbox::new();
    let together = kartspec!(sandbox, "check");
    assert_eq!(
        (&*together.stderr, together.stdout),
        (
            "",
            format!("{} specs checked, no errors\n", kartspec_specs::FILES.len())
        )
    );
    for (path, _) in kartspec_specs::FILES {
        kartspec!(sandbox, "check", root().join(path)).ok();
    }
}

#[test]
fn an_import_is_looked_for_in_the_import_paths() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "library/common/pair.ksy",
        "{ meta: { id: pair }, seq: [{ id: both, size: 2 }] }",
    );
    sandbox.write(
        "mine.ksy",
        "{ meta: { id: mine, imports: [/common/pair] }, seq: [{ id: first, type: pair }] }",
    );
    kartspec!(sandbox, "generate", "mine.ksy", "-o", "mine.rs").fails_with("error[K010]");
    assert!(!sandbox.path("mine.rs").exists());
    kartspec!(
        sandbox, "generate", "mine.ksy", "-I", "library", "-o", "mine.rs"
    )
    .ok();
    assert!(
        String::from_utf8(sandbox.read("mine.rs"))
            .unwrap()
            .contains("pub first: super::pair::Pair")
    );
}
