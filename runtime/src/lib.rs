//! What generated readers and writers call.

pub mod yaz0;
