//! What can be done with the files of any format: dumps, fields by their path, explanations, differences and surveys.
//!
//! This crate has no formats of its own. It borrows those that it is handed, such as the `FORMATS` of generated code, so
//! they need only outlive what is made from them.
//!
//! ```
//! use kartspec_inspect::{dump::Dump, recognise};
//! use kartspec_runtime::Format;
//!
//! fn to_json(formats: &[Format], bytes: &[u8]) -> Option<String> {
//!     let format = recognise::from_bytes(formats, bytes, "".as_ref())?;
//!     let (value, _findings) = format.read(bytes).ok()?;
//!     Some(Dump::new(format, value).into_json())
//! }
//! ```

pub mod anatomy;
pub mod diff;
pub mod dump;
pub mod explain;
pub mod fields;
pub mod recognise;
pub mod survey;
pub mod text;
