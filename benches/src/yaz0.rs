//! The Yaz0 groups.

pub mod best;
pub mod decode;
pub mod encode;
pub mod scaling;
mod sets;
mod sizes;
