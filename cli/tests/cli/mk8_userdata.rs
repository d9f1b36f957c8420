//! `userdata.dat` of both consoles. No real one is at hand, so these are laid out from the published facts.

use crate::kartspec;
use crate::run::{Sandbox, crc32};

pub type Order = fn(u32) -> [u8; 4];

/// A body in the game's container.
pub fn contained(magic: [u8; 4], order: Order, body: &[u8]) -> Vec<u8> {
    let mut container = [0; 0x48];
    container[..4].copy_from_slice(&order(u32::from_be_bytes(magic)));
    container[8..12].copy_from_slice(&order(0x48 + body.len() as u32));
    container[0x38..0x3c].copy_from_slice(&order(crc32(body)));
    [&container, body].concat()
}

fn save(order: Order, size: usize) -> Vec<u8> {
    let mut body = vec![0x5a; size - 0x48];
    body[..4].copy_from_slice(&order(u32::from_be_bytes(*b"CTUS")));
    body[4..8].copy_from_slice(&order(1));
    body[0x16f0 + 11 * 4..][..4].copy_from_slice(&order(112_429));
    contained(*b"CTUS", order, &body)
}

fn saves() -> [(&'static str, Vec<u8>); 3] {
    [
        ("mk8_userdata", save(u32::to_be_bytes, 26_152)),
        ("mk8dx_userdata", save(u32::to_le_bytes, 80_720)),
        ("mk8dx_userdata", save(u32::to_le_bytes, 100_000)),
    ]
}

#[test]
fn saves_are_recognised_verified_and_repaired() {
    for (format, bytes) in saves() {
        let sandbox = Sandbox::new();
        sandbox.write("save", &bytes);
        assert_eq!(sandbox.info("save")["format"], format);
        kartspec!(sandbox, "verify", "--strict", "save").ok();
        kartspec!(sandbox, "dump", "save", "-o", "save.json").ok();
        kartspec!(sandbox, "build", "save.json", "-o", "new/").ok();
        assert_eq!(sandbox.read("new/userdata.dat"), bytes);

        let mut edited = bytes.clone();
        edited[0x1000] ^= 1;
        sandbox.write("save", &edited);
        kartspec!(sandbox, "verify", "save").fails_with("container.body_crc");
        kartspec!(sandbox, "repair", "save", "--in-place").ok_with("mended");
        let mended = sandbox.read("save");
        assert_eq!(mended[0x3c..], edited[0x3c..]);
        let crc = crc32(&edited[0x48..]);
        assert!(
            [crc.to_be_bytes(), crc.to_le_bytes()].contains(mended[0x38..].first_chunk().unwrap())
        );
    }
}

#[test]
fn a_save_that_is_cut_short_is_not_repaired() {
    for (_, bytes) in saves() {
        let sandbox = Sandbox::new();
        sandbox.write("save", &bytes[..bytes.len() - 100]);
        kartspec!(sandbox, "repair", "save", "--in-place").fails_with("cut short");
    }
}

#[test]
fn a_wrong_size_in_a_whole_save_is_mended() {
    let sandbox = Sandbox::new();
    let whole = save(u32::to_be_bytes, 26_152);
    let mut bytes = whole.clone();
    bytes[8] = 1;
    sandbox.write("save", bytes);
    kartspec!(sandbox, "repair", "save", "--in-place").ok_with("file_size");
    assert_eq!(sandbox.read("save"), whole);
}

#[test]
fn deluxe_has_its_best_times() {
    let sandbox = Sandbox::new();
    sandbox.write("save", save(u32::to_le_bytes, 80_720));
    let time = kartspec!(sandbox, "get", "save", "best_times_ms[11]").ok();
    assert_eq!(time, "112429\n");
}
