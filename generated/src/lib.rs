//! Readers and writers for Mario Kart's files. There is a module for each spec, generated when the crate is built.
//!
//! ```
//! use kartspec_formats::{mkwii_ids::Track, rkg::Rkg};
//!
//! let mut ghost = Rkg::default();
//! ghost.header.track = Track::RainbowRoad;
//! ghost.header.mii.name = "Ghost".into();
//!
//! // Sizes and checksums are the writer's business.
//! let bytes = ghost.to_bytes()?;
//! assert_eq!(Rkg::from_bytes(&bytes)?, ghost);
//! # Ok::<(), kartspec_formats::runtime::Error>(())
//! ```
//!
//! The `serde` feature gives every type `Serialize` and `Deserialize`, in the shape that it has in a dump.

pub use kartspec_runtime as runtime;

include!(concat!(env!("OUT_DIR"), "/kartspec.rs"));
