//! The YAML specs of Mario Kart's file formats, as text.

/// Each spec's path, such as `specs/mkwii/rkg.yaml`, and its bytes.
pub static FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/files.rs"));
