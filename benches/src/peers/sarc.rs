//! SARC archives to and from members that can be edited, against roead.

use std::cell::RefCell;

use anyhow::{Result, ensure};
use kartspec_formats::sarc::Sarc;
use roead::sarc::SarcWriter;

use crate::timing::{over, race};

pub fn run() -> Result<()> {
    super::head("roead");
    for (name, bytes) in super::unpacked_files("sarc")? {
        let ours = Sarc::from_bytes(&bytes)?;
        ensure!(ours.to_bytes()? == bytes, "{name} does not come back");
        let mut theirs = read_with_roead(&bytes)?;
        if theirs.files.len() != ours.archive.entries.len() {
            // Its writer drops members that have no name.
            continue;
        }
        ensure!(
            members(&Sarc::from_bytes(&theirs.to_binary())?).eq(members(&ours)),
            "the libraries differ on {name}"
        );
        let input = format!("{name}, {} members", theirs.files.len());
        let reading = race([
            over(&[&bytes], |bytes| Sarc::from_bytes(bytes)),
            over(&[&bytes], |bytes| read_with_roead(bytes)),
        ]);
        let writing = race([
            over(&[ours], Sarc::to_bytes),
            over(&[RefCell::new(theirs)], |archive| {
                archive.borrow_mut().to_binary()
            }),
        ]);
        super::row(input, 1, reading, writing);
    }
    Ok(())
}

/// Its `Sarc` is only a view of the bytes. The writer is what owns the members, as our struct does.
fn read_with_roead(bytes: &[u8]) -> Result<SarcWriter> {
    Ok(SarcWriter::from_sarc(&roead::sarc::Sarc::new(bytes)?))
}

fn members(sarc: &Sarc) -> impl Iterator<Item = (Option<&str>, &[u8])> {
    let entries = sarc.archive.entries.iter();
    entries.map(|entry| (entry.name.as_deref(), &entry.data[..]))
}
