//! Whole Wii ghosts, against rkg-utils.

use std::cell::RefCell;

use anyhow::{Result, ensure};
use kartspec_formats::rkg::Rkg;
use rkg_utils::Ghost;

use crate::corpus;
use crate::timing::{over, race};

pub fn run() -> Result<()> {
    let files = corpus::files("rkg")?;
    let mut inputs = Vec::new();
    let mut ours = Vec::new();
    let mut theirs = Vec::new();
    for file in &files {
        // It refuses some real ghosts.
        let Ok(ghost) = Ghost::new_from_bytes(&file.bytes) else {
            continue;
        };
        let rkg = Rkg::from_bytes(&file.bytes)?;
        ensure!(
            ghost.header().lap_count() == rkg.header.lap_count,
            "the readers differ on {}",
            file.path.display()
        );
        inputs.push(&file.bytes[..]);
        ours.push(rkg);
        theirs.push(RefCell::new(ghost));
    }
    let reading = race([
        over(&inputs, |bytes| Rkg::from_bytes(bytes)),
        over(&inputs, |bytes| Ghost::new_from_bytes(bytes)),
    ]);
    let writing = race([
        over(&ours, Rkg::to_bytes),
        over(&theirs, |ghost| ghost.borrow_mut().raw_data()),
    ]);
    super::head("rkg-utils");
    let input = format!("{} of {} ghosts", inputs.len(), files.len());
    super::row(input, inputs.len(), reading, writing);
    Ok(())
}
