//! A Wii ghost's header, with its enums, its Mii and that one's checksum: generated, by hand, and with binrw.
//!
//! All three make the shipped struct. The two peers share the fastest CRC and decoder of names that are at hand, and do
//! not keep the stale bytes after a name.

mod by_hand;
mod with_binrw;

use anyhow::{Result, ensure};
use crc::{CRC_16_XMODEM, Crc, Table};
use kartspec_formats::rkg::Header;
use kartspec_runtime::Text;

use crate::timing::{over, race, speedup};
use crate::{corpus, table};

const SIZE: usize = 0x88;
const MII_SIZE: usize = 0x4a;
const MAX_INPUT_SIZE: u16 = 0x2774;
static MII_CRC: Crc<u16, Table<16>> = Crc::<u16, Table<16>>::new(&CRC_16_XMODEM);

pub fn run() -> Result<()> {
    let files = corpus::files("rkg")?;
    let inputs: Vec<&[u8]> = files.iter().map(|file| &file.bytes[..SIZE]).collect();
    for bytes in &inputs {
        let header = Some(Header::from_bytes(bytes)?);
        ensure!(
            by_hand::read(bytes) == header && with_binrw::read(bytes) == header,
            "the readers differ"
        );
    }
    let times @ [ours, by_hand, binrw] = race([
        over(&inputs, |bytes| Header::from_bytes(bytes)),
        over(&inputs, |bytes| by_hand::read(bytes)),
        over(&inputs, |bytes| with_binrw::read(bytes)),
    ]);
    table::head(&[
        "kartspec ns",
        "By hand",
        "binrw",
        "Time against by hand",
        "Speed against binrw",
    ]);
    let each = times.map(|time| format!("{:.0}", time.as_secs_f64() * 1e9 / inputs.len() as f64));
    table::row(&[&each[..], &[speedup(by_hand, ours), speedup(ours, binrw)]].concat());
    Ok(())
}

/// The text before the first NUL, decoded on the stack.
#[inline]
fn name(units: [u16; 10]) -> Text {
    let mut utf8 = [0; 30];
    let mut len = 0;
    for point in char::decode_utf16(units.into_iter().take_while(|&unit| unit != 0)) {
        let point = point.unwrap_or(char::REPLACEMENT_CHARACTER);
        len += point.encode_utf8(&mut utf8[len..]).len();
    }
    str::from_utf8(&utf8[..len]).unwrap_or_default().into()
}
