//! The Yaz0 groups.

pub mod best;
pub mod decode;
pub mod encode;
#[cfg(feature = "count-heap")]
pub mod scaling;
mod sets;
mod sizes;
