//! The `schema` command, and the schema that is checked in.

use std::path::Path;

use kartspec_test_support::{read, root};

use crate::kartspec;
use crate::run::Sandbox;

const CHECKED_IN: &str = "specs/kartspec.schema.json";

#[test]
fn the_checked_in_schema_is_fresh() {
    let fresh = kartspec!(Sandbox::new(), "schema").ok();
    serde_json::from_str::<serde_json::Value>(&fresh).unwrap();
    assert!(
        fresh.as_bytes() == read(root().join(CHECKED_IN)),
        "{CHECKED_IN} is stale; refresh it with\n\n    cargo run -- schema -o {CHECKED_IN} --force\n"
    );
}

#[test]
fn a_spec_that_names_a_schema_names_ours() {
    let ours = root().join(CHECKED_IN).canonicalize().ok();
    let mut count = 0;
    for (path, text) in kartspec_specs::FILES {
        let first_line = str::from_utf8(text).unwrap_or_default().lines().next();
        if let Some(named) =
            first_line.and_then(|line| line.strip_prefix("# yaml-language-server: $schema="))
        {
            let named = root().join(Path::new(path).with_file_name(named));
            assert_eq!(named.canonicalize().ok(), ours, "{path}");
            count += 1;
        }
    }
    assert!(count > 0);
}
