//! The keys that each kind of YAML map may have.

pub type Keys = &'static [&'static str];

pub const NOTES: Keys = &["doc", "doc-ref", "status", "source", "erratum"];

pub const TYPE: Keys = &[
    "meta",
    "title",
    "size",
    "params",
    "seq",
    "instances",
    "types",
    "enums",
    "flags",
    "to-string",
];

pub const META: Keys = &[
    "id",
    "title",
    "file-extension",
    "imports",
    "endian",
    "bit-endian",
    "encoding",
    "detect",
    "unit",
    // Kaitai's, which change nothing here.
    "application",
    "license",
    "tags",
    "xref",
    "ks-version",
    "ks-debug",
    "ks-opaque-types",
    "ks-zero-copy-substream",
];

pub const PARAM: Keys = &["id", "type", "enum"];

/// What fields of `seq` and positioned instances share.
pub const FIELD: Keys = &[
    "type",
    "enum",
    "flags",
    "contents",
    "size",
    "size-eos",
    "terminator",
    "include",
    "consume",
    "eos-error",
    "pad-right",
    "encoding",
    "if",
    "repeat",
    "repeat-expr",
    "repeat-until",
    "item-if",
    "valid",
    "parent",
    "aliases",
    "process",
    "process-if",
    "unknown",
    "usual",
];

pub const SEQ_FIELD: Keys = &[
    "id", "at", "origin", "padding", "align", "derive", "tolerate", "chain", "pool", "pooled",
];

pub const POSITIONED: Keys = &["pos", "io"];

pub const VALUE: Keys = &["value", "if", "enum"];

pub const SWITCH: Keys = &["switch-on", "cases"];

pub const VALID: Keys = &["eq", "min", "max", "any-of", "in-enum", "expr"];

pub const CHAIN: Keys = &["process", "block-size", "offsets", "size", "size-eos"];

pub const POOL: Keys = &["at", "align"];

pub const MEMBER: Keys = &["id", "label", "aliases"];
