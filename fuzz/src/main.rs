//! Fuzzes the kind of input that `KARTSPEC_FUZZ` names: a format's id, or one of those in [`run`].
//!
//! One binary serves all, since a new spec should need no new target.
#![no_main]

mod mutator;
mod replays;
mod specs;

use std::sync::LazyLock;

use kartspec_codegen::{Compiler, DocFormat, Purpose, decode_text};
use kartspec_inspect::anatomy::Anatomy;
use kartspec_inspect::dump::Dump;
use kartspec_inspect::explain::{Options, Rows};
use kartspec_interpreter::Interpreter;
use kartspec_test_support::{assert_round_trip, read, sample};
use kartspec_toolkit::formats::FORMATS;
use kartspec_toolkit::formats::mk8_bin::Mk8Bin;
use kartspec_toolkit::formats::rkg::Rkg;
use kartspec_toolkit::formats::runtime::yaz0::{self, Level, Magic};
use kartspec_toolkit::summary::Summary;
use kartspec_toolkit::telemetry::Telemetry;
use kartspec_toolkit::{file_name, inputs, recognise, table};
use kartspec_wiki::WikiDraft;

static KIND: LazyLock<String> =
    LazyLock::new(|| std::env::var("KARTSPEC_FUZZ").expect("KARTSPEC_FUZZ names what to fuzz"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(&KIND, bytes));

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, room: usize, seed: u32| {
    let whole = (seed % 2 == 1).then(|| changed(&KIND, &data[..size], seed));
    match whole.flatten() {
        Some(file) if file.len() <= room => {
            data[..file.len()].copy_from_slice(&file);
            file.len()
        }
        _ => libfuzzer_sys::fuzzer_mutate(data, size, room),
    }
});

/// A change that keeps the input well-formed, for the kinds that have one.
fn changed(kind: &str, input: &[u8], seed: u32) -> Option<Vec<u8>> {
    let format = match kind {
        "spec" | "interpreter" | "kaitai" => return specs::changed(input, seed),
        "yaz0" => return None,
        id => replays::recording_format(id).or_else(|| recognise::by_id(id).ok())?,
    };
    mutator::changed(format, input, seed)
}

fn run(kind: &str, bytes: &[u8]) {
    let of_text: fn(&str) = match kind {
        "names" => name,
        "spec" => spec,
        "wiki" => wiki,
        "json" | "yaml" => dump,
        "table" => table_csv,
        "inputs" => inputs_csv,
        "yaz0" => return codec(bytes),
        "interpreter" => return interpreted("fuzzed.yaml", bytes),
        "kaitai" => return interpreted("fuzzed.ksy", bytes),
        "mk8_replay" | "mk8dx_replay" => return replay(kind, bytes),
        "mk8_bin" => return bin_table(bytes),
        id => return reader(id, bytes),
    };
    if let Ok(text) = decode_text(bytes) {
        of_text(&text);
    }
}

fn reader(id: &str, bytes: &[u8]) {
    let format = recognise::by_id(id).unwrap();
    let is_valid = assert_round_trip(format, bytes);
    assert!(Summary::of(format, bytes).is_ok() || !is_valid);
}

fn replay(id: &str, recording: &[u8]) {
    assert_round_trip(replays::recording_format(id).unwrap(), recording);
    let Some(bytes) = replays::around(id, recording) else {
        return;
    };
    let format = recognise::by_id(id).unwrap();
    assert!(Summary::of(format, &bytes).is_ok());
    if let Ok((telemetry, _)) = Telemetry::read(format, &bytes) {
        telemetry
            .events
            .iter()
            .for_each(|event| drop(telemetry.record(event)));
    }
}

/// What is exported of a table can be imported.
fn bin_table(bytes: &[u8]) {
    reader("mk8_bin", bytes);
    let Ok(original) = Mk8Bin::from_bytes(bytes) else {
        return;
    };
    for index in 0..original.sections.len() {
        let exported = table::export(&original, index);
        let mut table = original.clone();
        if table::import(&mut table, index, &exported).is_ok() {
            assert_eq!(table::export(&table, index), exported);
        }
    }
}

fn codec(bytes: &[u8]) {
    let data = yaz0::decode(bytes).unwrap_or_else(|_| bytes.to_vec());
    for level in [Level::Fast, Level::Default, Level::Best] {
        assert!(yaz0::decode(&yaz0::encode(&data, Magic::Yaz0, level).unwrap()).unwrap() == data);
    }
}

fn name(text: &str) {
    if let Ok((format, value)) = file_name::parse(text) {
        assert_eq!(
            format.build(value).unwrap(),
            file_name::stem(text).as_bytes()
        );
    }
}

fn spec(text: &str) {
    // An import would reach the disk, and be found or not by chance.
    if !text.contains("imports")
        && let Ok(compiled) = Compiler::new().source("fuzzed.yaml", text).compile()
    {
        assert!(!compiled.rust().is_empty());
        assert!(
            !compiled.docs(DocFormat::Html).is_empty()
                && !compiled.docs(DocFormat::MediaWiki).is_empty()
        );
    }
}

/// A spec, and after a NUL the file to read with it.
fn interpreted(file_name: &str, input: &[u8]) {
    let mut parts = input.splitn(2, |&byte| byte == 0);
    let text = String::from_utf8_lossy(parts.next().unwrap_or_default());
    let bytes = parts.next().unwrap_or_default();
    let compiler = Compiler::new().source(file_name, text.as_bytes());
    if !text.contains("imports")
        && let Ok(compiled) = compiler.purpose(Purpose::OneFormat).compile()
        && let Ok(interpreter) = Interpreter::new(compiled)
    {
        for format in interpreter.formats() {
            format.recognises(bytes);
            assert_round_trip(format, bytes);
            let anatomy = Anatomy::of(format, bytes);
            let mut rows = Rows::new(&anatomy, &Options::default());
            assert!(rows.table(false).count() > 0);
        }
    }
}

fn wiki(text: &str) {
    if let Ok(draft) = WikiDraft::new("page", text)
        && let Err(diagnostics) = Compiler::new().source("page.yaml", draft.spec).compile()
    {
        panic!("a draft does not pass the checks:\n{diagnostics}");
    }
}

fn dump(text: &str) {
    if let Ok(dump) = Dump::parse(FORMATS, text)
        && let Ok(bytes) = dump.clone().build()
    {
        assert!(assert_round_trip(dump.format, &bytes));
        let (value, _) = dump.format.read(&bytes).unwrap();
        let yaml = Dump::new(dump.format, value).into_yaml();
        assert!(Dump::parse(FORMATS, &yaml).unwrap().build().unwrap() == bytes);
    }
}

fn table_csv(text: &str) {
    static TABLE: LazyLock<Mk8Bin> =
        LazyLock::new(|| Mk8Bin::from_bytes(&read(sample("table-wiiu.bin"))).unwrap());
    for index in 0..TABLE.sections.len() {
        let mut table = TABLE.clone();
        if table::import(&mut table, index, text).is_ok() && table.to_bytes().is_ok() {
            let exported = table::export(&table, index);
            table::import(&mut table, index, &exported).unwrap();
            assert_eq!(table::export(&table, index), exported);
        }
    }
}

fn inputs_csv(text: &str) {
    static GHOST: LazyLock<Rkg> =
        LazyLock::new(|| Rkg::from_bytes(&read(sample("wii.rkg"))).unwrap());
    let mut ghost = GHOST.clone();
    if let Ok(script) = inputs::Script::parse(text)
        && inputs::replace(&mut ghost, script.frames()).is_ok()
    {
        assert_eq!(inputs::frames(&ghost.inputs), script.frames());
    }
}
