//! Writes a note and reads it back, with the code that `build.rs` generates from `specs/note.yaml`.

include!(concat!(env!("OUT_DIR"), "/kartspec.rs"));

use note::{Colour, Note};

fn greeting() -> Note {
    Note {
        colour: Colour::Sky,
        text: "Hello".into(),
        ..Note::default()
    }
}

fn main() -> kartspec_runtime::Result<()> {
    let bytes = greeting().to_bytes()?;
    let note = Note::from_bytes(&bytes)?;
    println!(
        "{} on {} paper, in {} bytes",
        note.text,
        note.colour,
        bytes.len()
    );
    Ok(())
}

#[test]
fn the_writer_supplies_magic_length_and_checksum() {
    let mut bytes = greeting().to_bytes().unwrap();
    assert_eq!(bytes[..12], *b"NOTE\x20\x00\x05Hello");
    assert_eq!(Note::from_bytes(&bytes).unwrap(), greeting());
    bytes[7] = b'J';
    assert_eq!(
        Note::from_bytes(&bytes).unwrap_err().path().to_string(),
        "crc"
    );
}
