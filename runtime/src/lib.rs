//! The runtime of kartspec: what generated readers and writers call, and the types that they hand out.
//!
//! Programs use the items at the root. [`prelude`] is for generated code.

mod area;
mod bits;
mod blobs;
mod checksum;
mod codec;
mod delimiter;
mod engine;
mod enums;
mod error;
mod excess;
mod field;
mod format;
mod former;
mod kept;
mod names;
mod notation;
mod ops;
mod order;
mod path;
mod pool;
mod process;
mod read;
mod rule;
mod run;
mod text;
mod trace;
mod value;
mod write;
pub mod yaz0;
mod zeros;

pub use area::Position;
pub use bits::Endian;
pub use blobs::Blobs;
pub use error::{Error, ErrorKind, Finding, Result, Severity};
pub use field::{FieldInfo, Role};
pub use format::{Format, Inspection, Repair};
pub use former::Recompute;
pub use kept::{Computed, Kept};
pub use names::{Member, Named};
pub use path::{FieldPath, Step};
pub use process::{Process, ProcessError, register_process};
pub use read::Window;
pub use text::Text;
pub use trace::Node;
pub use value::{FromValue, Record, ToValue, Value};

/// All that generated code and the interpreter name, which they import as `rt`.
///
/// It changes together with the generator. What is not also at the crate's root is no stable interface.
pub mod prelude {
    pub use crate::__crc as crc;
    pub use crate::area::{Area, Link, Position, Spot, Spots};
    pub use crate::bits::Endian::{Big as BE, Little as LE};
    pub use crate::bits::{Endian, Int, Mark, at};
    pub use crate::checksum::{Checksum, Crc, crc_of, crc32, hash};
    pub use crate::codec::{Chain, Codec, Packing};
    pub use crate::delimiter::Delimiter;
    pub use crate::engine::{Engine, Registration};
    pub use crate::excess::with_excess;
    pub use crate::former::Former;
    pub use crate::kept::{NOTHING_KEPT, Slot};
    pub use crate::names::{describe_flags, flags_from_value, flags_to_value, member_from_value};
    pub use crate::notation::Term;
    pub use crate::ops::*;
    pub use crate::order::{Keys, Repeats, SortKey};
    pub use crate::read::{
        Draft, Guide, Reader, Rounds, Stream, Tracing, Window, always, inspect, look, read,
        read_cold, read_lenient, read_summary, verify,
    };
    pub use crate::rule::Rule;
    pub use crate::run::{Run, RunBuffer};
    pub use crate::text::Encoding;
    #[cfg(feature = "serde")]
    pub use crate::value::serde_support::{deserialize, serde};
    pub use crate::value::{Blank, Case, Fields, array_from_value, items_from_value};
    pub use crate::write::{Origin, Writer, write, write_checked, write_tidied};
    pub use crate::{
        Blobs, Computed, Error, FieldInfo, Finding, Format, FromValue, Kept, Member, Named, Node,
        Recompute, Record, Result, Role, Severity, Text, ToValue, Value, enumeration, flag_set,
        impl_serde,
    };
    pub use ::crc as catalogue;
}
