//! Yaz0 and Yaz1 compression.
//!
//! A stream is a 16-byte header (magic, big-endian unpacked size and [`alignment`], four reserved
//! bytes) and then groups. A group is a flag byte and up to eight items, top bit first: a set bit is
//! one literal byte, and a clear bit is a copy of 3 to 273 bytes from up to 4096 bytes back.
//!
//! ```
//! use kartspec_runtime::yaz0::{self, Level, Magic};
//!
//! let data = b"round and round and round and round".as_slice();
//! let stream = yaz0::encode(data, Magic::Yaz0, Level::Default)?;
//! assert_eq!(yaz0::header(&stream)?.unpacked_size, data.len());
//! assert_eq!(yaz0::decode(&stream)?, data);
//! # Ok::<(), yaz0::Error>(())
//! ```

mod decode;
mod encode;
mod error;
mod format;

pub use decode::{decode, decode_into};
pub use encode::{Level, encode};
pub use error::Error;
pub(crate) use format::inherit_header;
pub use format::{Header, Magic, alignment, header, set_alignment};
