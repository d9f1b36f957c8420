mod derived;
mod engines;
mod inspect;
mod instances;
mod kaitai;
mod limits;
mod offsets;
mod order;
mod packing;
mod research;
mod rules;
mod structure;
mod values;
mod views;

use std::fmt::Debug;

use kartspec_runtime::Result;

/// Reads bytes as a type, and asserts that they come back, in memory and through JSON, and that the interpreter agrees.
macro_rules! exact {
    ($ty:ty, $bytes:expr) => {{
        let bytes: &[u8] = &$bytes[..];
        $crate::tests::engines::assert_agree::<$ty>(bytes);
        let value = <$ty>::from_bytes(bytes).unwrap();
        assert_eq!(value.to_bytes().unwrap(), bytes);
        let json = serde_json::to_string(&value).unwrap();
        assert_eq!(
            serde_json::from_str::<$ty>(&json)
                .unwrap()
                .to_bytes()
                .unwrap(),
            bytes,
            "{json}"
        );
        value
    }};
}
use exact;

#[track_caller]
fn assert_fails<T: Debug>(result: Result<T>, message: &str) {
    assert_eq!(result.unwrap_err().to_string(), message);
}

#[test]
fn generated_code_reads_well() {
    for name in ["bits", "choices", "packet"] {
        let path = format!("{}/specs/{name}.yaml", env!("CARGO_MANIFEST_DIR"));
        let compiled = kartspec_codegen::Compiler::new()
            .path(path)
            .compile()
            .unwrap();
        let code = compiled.formatted_rust();
        if code == compiled.rust() {
            return eprintln!("skipped: rustfmt is not installed");
        }
        insta::assert_snapshot!(name, code);
    }
}
