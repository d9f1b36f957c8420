//! How kartspec's tables write offsets, sizes and names.
//!
//! The compiler writes tables and the wiki importer reads them. What both must agree on is here, so that each builds
//! without the other. It changes together with them, and is not meant for other programs.

mod numbers;
pub mod outline;
mod words;

pub use numbers::{MAX_AMOUNT, Unit, bit_count, bytes, number, offset, size, size_in_words};
pub use words::{capitalised_words, one_line};
