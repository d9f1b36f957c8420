//! Summaries of Mii files.

use kartspec_formats::mii_file::MiiFile;
use kartspec_formats::runtime::Result;

use super::{Detail, Summary};
use crate::mii::Mii;

pub(super) fn file(bytes: &[u8]) -> Result<Summary> {
    let mut summary = Summary::default();
    match Mii::of(MiiFile::from_bytes_lenient(bytes)?.0) {
        Some(mii) => {
            summary.driver.name = Some(mii.name().to_owned());
            summary
                .details
                .push(("console", Detail::text(mii.console())));
        }
        // The strict read says what is wrong with a file of no Mii's size.
        None => drop(MiiFile::from_bytes(bytes)?),
    }
    Ok(summary)
}
