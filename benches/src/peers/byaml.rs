//! BYAML documents to and from a tree, against roead.

use anyhow::{Result, ensure};
use kartspec_formats::byaml::Byaml;
use roead::Endian;
use roead::byml::Byml;

use crate::timing::{over, race};

pub fn run() -> Result<()> {
    super::head("roead");
    for (name, bytes) in super::unpacked_files("byaml")? {
        let ours = Byaml::from_bytes(&bytes)?;
        ensure!(ours.to_bytes()? == bytes, "{name} does not come back");
        let Some(ours) = without_blob_table(ours) else {
            continue;
        };
        let bytes = ours.to_bytes()?;
        let theirs = Byml::from_binary(&bytes)?;
        ensure!(theirs != Byml::Null, "roead finds nothing in {name}");
        let again = Byaml::from_bytes(&theirs.to_binary(Endian::Little))?;
        ensure!(
            Byml::from_binary(again.to_bytes()?)? == theirs,
            "the libraries differ on {name}"
        );
        let reading = race([
            over(&[&bytes], |bytes| Byaml::from_bytes(bytes)),
            over(&[&bytes], Byml::from_binary),
        ]);
        let writing = race([
            over(&[ours], Byaml::to_bytes),
            over(&[theirs], |tree| tree.to_binary(Endian::Little)),
        ]);
        super::row(name, 1, reading, writing);
    }
    Ok(())
}

/// roead does not know the word that Mario Kart 8 has in the header for a table of blobs. It can go if there is no table.
fn without_blob_table(mut file: Byaml) -> Option<Byaml> {
    let document = &mut file.document;
    if std::mem::take(&mut document.has_blobs_offset) {
        document.version = 2;
    }
    document.blobs.is_none().then_some(file)
}
