//! The modules of [`kartspec_inspect`] that take or hold formats, for those that are built in.

/// A file taken apart so that every byte belongs to something.
pub mod anatomy {
    pub use kartspec_inspect::anatomy::*;

    /// All that a built-in format's reader makes of a file.
    pub type Anatomy<'a> = kartspec_inspect::anatomy::Anatomy<'static, 'a>;
}

/// What values each field takes across many files.
pub mod survey {
    pub use kartspec_inspect::survey::*;

    /// What has been seen of some files of built-in formats.
    pub type Survey = kartspec_inspect::survey::Survey<'static>;
    /// What has been seen of the files of one built-in format.
    pub type FormatSurvey = kartspec_inspect::survey::FormatSurvey<'static>;
    /// The values that a field of a built-in format took.
    pub type FieldReport = kartspec_inspect::survey::FieldReport<'static>;
}

/// Finding a built-in format by its id, or from a file's bytes.
pub mod recognise {
    use std::path::Path;

    use kartspec_formats::FORMATS;
    use kartspec_formats::runtime::Format;
    use kartspec_inspect::recognise;
    pub use kartspec_inspect::recognise::UnknownFormat;

    /// The format with this id, in any letter case.
    pub fn by_id(id: &str) -> Result<&'static Format, UnknownFormat> {
        recognise::by_id(FORMATS, id)
    }

    /// The format of a file, as [`recognise::from_bytes`] tells it.
    pub fn from_bytes(bytes: &[u8], path: &Path) -> Option<&'static Format> {
        recognise::from_bytes(FORMATS, bytes, path)
    }
}

/// Dumps: a file's value as JSON that says which built-in format it is of.
pub mod dump {
    use kartspec_formats::FORMATS;
    use kartspec_formats::runtime::{self, Format, Value};
    use kartspec_inspect::dump::Dump as AnyDump;
    pub use kartspec_inspect::dump::{Error, VERSION, Warning, to_json};

    /// A value, and the built-in format that it is of.
    #[derive(Clone, Debug)]
    #[non_exhaustive]
    pub struct Dump {
        /// The format.
        pub format: &'static Format,
        /// The value.
        pub data: Value,
        /// What [`parse`](Self::parse) could not make sure of.
        pub warnings: Vec<Warning>,
    }

    impl Dump {
        /// A dump of a value that `format` read.
        pub fn new(format: &'static Format, data: Value) -> Self {
            Self::wrap(AnyDump::new(format, data))
        }

        /// Reads a dump, and restores the numbers that a JSON tool has rounded. Its data is not checked until it is built.
        pub fn parse(json: &str) -> Result<Self, Error> {
            AnyDump::parse(FORMATS, json).map(Self::wrap)
        }

        /// The dump as a record of its format, its version, its data and, if any are needed, its exact numbers.
        pub fn into_value(self) -> Value {
            AnyDump::new(self.format, self.data).into_value()
        }

        /// The dump as JSON, ending in a newline.
        pub fn into_json(self) -> String {
            AnyDump::new(self.format, self.data).into_json()
        }

        /// The file that the dump describes.
        pub fn build(self) -> runtime::Result<Vec<u8>> {
            AnyDump::new(self.format, self.data).build()
        }

        fn wrap(dump: AnyDump<'static>) -> Self {
            Self {
                format: dump.format,
                data: dump.data,
                warnings: dump.warnings,
            }
        }
    }
}
