//! The keys that each kind of YAML map may have. The parser refuses any other, and the JSON Schema is made from these.

use Shape::*;

/// A kind of map.
pub struct MapKeys {
    /// Its name in the schema.
    pub name: &'static str,
    /// Its name in messages.
    pub what: &'static str,
    pub required: &'static [&'static str],
    groups: &'static [&'static [Key]],
}

pub struct Key {
    pub name: &'static str,
    pub shape: Shape,
    /// What an editor shows for it.
    pub about: &'static str,
}

/// What a key's value looks like.
pub enum Shape {
    Anything,
    Text,
    /// A name that the spec defines.
    Name,
    /// The name of a type, built in or not.
    TypeName,
    Bool,
    Integer,
    Offset,
    Expression,
    Word(&'static [&'static str]),
    List(&'static Shape),
    OneOrMore(&'static Shape),
    /// A map whose keys are names.
    Named(&'static Shape),
    /// A map whose keys are expressions.
    Cases(&'static Shape),
    /// A map of numbers to members, and of the keys of [`ENUM`].
    Members,
    Map(&'static MapKeys),
    /// Such a map, or else a value of that shape.
    MapOr(&'static MapKeys, &'static Shape),
    /// The first map if its required keys are there, or else the second.
    Either(&'static MapKeys, &'static MapKeys),
}

impl MapKeys {
    pub fn keys(&self) -> impl Iterator<Item = &'static Key> + use<> {
        self.groups.iter().copied().flatten()
    }
}

macro_rules! keys {
    ($($name:literal: $shape:expr, $about:expr;)*) => {
        &[$(Key { name: $name, shape: $shape, about: $about }),*]
    };
}

macro_rules! maps {
    ($($id:ident = $name:literal, $what:literal, needs $required:tt, has $groups:tt;)*) => {
        $(pub static $id: MapKeys = MapKeys { name: $name, what: $what, required: &$required, groups: &$groups };)*

        pub static ALL: &[&MapKeys] = &[$(&$id),*];
    };
}

maps! {
    SPEC = "spec", "a spec", needs ["meta"], has [OF_SPEC, OF_TYPE, NOTES];
    SPEC_META = "spec-meta", "`meta`", needs ["id"], has [OF_META];
    TYPE = "type", "a type", needs [], has [OF_NESTED_TYPE, OF_TYPE, NOTES];
    META = "meta", "`meta`", needs [], has [OF_META];
    PARAM = "param", "a parameter", needs ["id"], has [OF_PARAM, NOTES];
    FIELD = "field", "a field", needs [], has [OF_SEQ_FIELD, OF_FIELD, NOTES];
    POSITIONED = "positioned", "an instance", needs ["pos"], has [OF_POSITIONED, OF_FIELD, NOTES];
    VALUE = "value", "a value instance", needs ["value"], has [OF_VALUE, NOTES];
    TYPE_SWITCH = "type-switch", "a switch", needs ["switch-on", "cases"], has [OF_TYPE_SWITCH];
    ORDER_SWITCH = "order-switch", "a switch", needs ["switch-on", "cases"], has [OF_ORDER_SWITCH];
    ENCODING_SWITCH = "encoding-switch", "a switch", needs ["switch-on", "cases"], has [OF_ENCODING_SWITCH];
    VALID = "valid", "a rule", needs [], has [OF_VALID];
    CHAIN = "chain", "a chain", needs ["process", "block-size", "offsets"], has [OF_CHAIN];
    POOL = "pool", "a pool", needs ["at"], has [OF_POOL];
    AREA = "area", "an area", needs [], has [OF_AREA];
    FORMER = "former", "a former field", needs [], has [OF_FORMER, NOTES];
    ENUM = "enum", "an enum", needs [], has [OF_ENUM, NOTES];
    MEMBER = "member", "an enum's member", needs ["id"], has [OF_MEMBER, NOTES];
}

const KAITAIS: &str = "Kaitai Struct's. It changes nothing here.";
const RULES: Shape = OneOrMore(&MapOr(&VALID, &Expression));
const ORDERS: Shape = Word(&["be", "le", "inherit"]);

pub static NOTES: &[Key] = keys! {
    "doc": Text, "The description, in tables and in rustdoc. It is plain text.";
    "doc-ref": OneOrMore(&Text), "Where the knowledge comes from, often a web address.";
    "status": Word(&["verified", "reported", "guess"]), "Verified on real files, reported by a source, or a guess.";
    "source": OneOrMore(&Text), "Where the knowledge comes from.";
    "erratum": OneOrMore(&Text), "What the wiki has wrong about it.";
};

static OF_SPEC: &[Key] = keys! {
    "meta": Map(&SPEC_META), "The spec's id, its imports, and settings that its types inherit.";
    "fragments": Named(&List(&Map(&FIELD))), "Lists of fields that several types share through `include-fields`.";
};

static OF_NESTED_TYPE: &[Key] = keys! {
    "meta": Map(&META), "Settings for this type and those nested in it.";
};

static OF_TYPE: &[Key] = keys! {
    "title": Text, "A heading for its table.";
    "size": Offset, "Its total size, which the compiler checks.";
    "notation": Text, "How people write it as one word, such as `{minutes}:{seconds:02}.{milliseconds:03}`.";
    "params": List(&Map(&PARAM)), "Values that a user of the type passes in, as in `type: row(3)`.";
    "seq": List(&Map(&FIELD)), "Its fields, in file order.";
    "instances": Named(&Either(&VALUE, &POSITIONED)), "Computed values, and fields that lie at a position.";
    "types": Named(&Map(&TYPE)), "Types, visible in this one and in those nested in it.";
    "enums": Named(&Members), "Names for the values of integers.";
    "flags": Named(&Members), "Names for the bits of integers.";
    "to-string": Expression, KAITAIS;
};

static OF_META: &[Key] = keys! {
    "id": Name, "The spec's name: its Rust module, its page and its id in dumps.";
    "title": Text, "Its name for people.";
    "file-extension": OneOrMore(&Text), "Its files' extensions, without the dot.";
    "imports": List(&Text), "Other specs, without extension: from this file's folder, or with `/` from an import path.";
    "endian": MapOr(&ORDER_SWITCH, &ORDERS), "The byte order. `inherit` takes that of the type which uses this one.";
    "bit-endian": ORDERS, "`be` counts bit fields from a byte's top bit. `inherit` follows the byte order.";
    "encoding": Text, "The default for text, such as `UTF-8`.";
    "detect": Expression, "True for files of this format. Without it, `contents` at fixed offsets decide.";
    "unit": Word(&["bytes", "characters"]), "What the offsets and sizes in its tables count.";
    "application": Anything, KAITAIS;
    "license": Anything, KAITAIS;
    "tags": Anything, KAITAIS;
    "xref": Anything, KAITAIS;
    "ks-version": Text, "The version of Kaitai Struct's language that the spec needs.";
    "ks-debug": Anything, KAITAIS;
    "ks-opaque-types": Bool, "Kaitai Struct's. Types that no spec defines are not supported.";
    "ks-zero-copy-substream": Anything, KAITAIS;
};

static OF_PARAM: &[Key] = keys! {
    "id": Name, "The parameter's name.";
    "type": TypeName, "A number type, `bool`, `str`, `bytes`, `io` or a type's name, with `[]` for a list.";
    "default": OneOrMore(&Expression), "Its value where none is given, and in `from_bytes` and `to_bytes`, which do not take it.";
    "enum": Text, "The enum that names its values.";
};

/// What fields of `seq` and positioned instances share.
static OF_FIELD: &[Key] = keys! {
    "type": MapOr(&TYPE_SWITCH, &TypeName), "Such as `u4`, `b7`, `f4`, `hex2`, `str` or a type's name. Without it, bytes.";
    "enum": Text, "The enum that names its values.";
    "flags": Text, "The flag set that names its bits.";
    "contents": OneOrMore(&Text), "Bytes that must be there: text, or a list of bytes and text.";
    "size": Expression, "How many bytes it takes. A type in a sized field has a stream of its own.";
    "size-eos": Bool, "It takes all the bytes that are left.";
    "terminator": OneOrMore(&Integer), "The byte at which it ends.";
    "include": Bool, "The terminator is part of the value. False by default.";
    "consume": Bool, "The next field starts after the terminator. True by default.";
    "eos-error": Bool, "A missing terminator is an error. True by default.";
    "pad-right": Integer, "A byte that fills the field up, and is not part of the value.";
    "encoding": MapOr(&ENCODING_SWITCH, &Text), "Such as `ASCII`, `UTF-8`, `UTF-16BE` or `Shift_JIS`.";
    "if": Expression, "The field is there only when this is true.";
    "repeat": Word(&["expr", "until", "eos"]), "It is a list. The other keys then describe one item.";
    "repeat-expr": Expression, "With `repeat: expr`: how many items there are.";
    "repeat-until": Expression, "With `repeat: until`: true after the last item, which is `_`.";
    "item-if": Expression, "With `repeat: expr`: an item is there only when this is true.";
    "sorted-by": Expression, "The writer keeps the list sorted by this, in which `_` is an item.";
    "index-of": Text, "It is text, stored as an index into this sorted list, which the writer fills.";
    "valid": RULES, "The value that it must have, or rules for it. Reader and writer check them.";
    "parent": Expression, "`false` or `_parent`: what `_parent` means inside the field.";
    "aliases": OneOrMore(&Name), "Other names that dumps and field paths may use.";
    "formerly": MapOr(&FORMER, &Name), "Its name in a release, or the field that stood here. Programs and dumps keep that.";
    "view": MapOr(&TYPE_SWITCH, &TypeName), "A type that its bytes are read as on request. The field stays bytes.";
    "process": Text, "`yaz0`, `yaz1`, `zlib`, `hex`, `xor(key)`, `rol(n)`, `ror(n)`, or a routine that the program supplies, such as `my.cipher(key)`.";
    "process-if": Expression, "`process` applies only when this is true.";
    "unknown": Expression, "Its meaning is not known: a size in bytes, a number type, or `true` beside other keys.";
    "usual": Expression, "The number usually seen; for bytes, the value of every byte; `any` for junk.";
};

static OF_SEQ_FIELD: &[Key] = keys! {
    "id": Name, "The field's name.";
    "at": Offset, "Its offset in its type, which the compiler checks. `0x0C.5` is five bits into byte 0x0C.";
    "include-fields": Text, "The fields of this fragment stand here.";
    "origin": Bool, "Stated offsets count again from this field.";
    "padding": Expression, "Bytes or bits that mean nothing: a size in bytes, or a number type such as `b2`.";
    "align": Integer, "Padding up to a multiple of this, counted from the start of the type.";
    "offsets-of": Name, "It is a table with the offset of each item of this list.";
    "from": Text, "With `offsets-of`: the field that the offsets count from. With `align`: `_io`, to count from the start of the stream.";
    "area": Map(&AREA), "The field is where the writer puts the instances that are `in` it.";
    "derive-if": Expression, "`derive` applies only when this is true. Otherwise the field is stored like any other.";
    "derive": Expression, "How the writer computes it, such as `size_of(body)` or `crc32(a..b)`.";
    "tolerate": Bool, "Real files get this derived value wrong: a difference is a warning, and is kept.";
    "zeroed": Bool, "The checksum in `derive` covers this field itself, whose bytes count as zero.";
    "stop-unless": RULES, "Rules without which even a lenient read stops after this field.";
    "warn-unless": RULES, "Rules whose breach is a warning. The value is kept. They may name later fields.";
    "note-unless": RULES, "Rules whose breach is a note. The value is kept. They may name later fields.";
    "checked-if": Expression, "With `tolerate`: while this is false, a difference is kept without a word.";
    "chain": Map(&CHAIN), "Stores the whole field as compressed blocks that unpack to one stream.";
    "pool": Map(&POOL), "The field holds the strings that `pooled` fields point to.";
    "pooled": TypeName, "The text is stored as an offset of this type into the pool.";
};

static OF_POSITIONED: &[Key] = keys! {
    "pos": Expression, "Where in the stream it lies.";
    "io": Expression, "The stream that it lies in, if not its type's.";
    "in": Name, "The area that it lies in, of this type or one around it. The writer places it there, and derives its offset.";
    "from": Text, "With `in`: the field, of this type or one around it, from whose start `pos` counts.";
    "align": Integer, "With `in`: it starts at a multiple of this, whatever its area says.";
};

static OF_VALUE: &[Key] = keys! {
    "value": Expression, "How it is computed.";
    "if": Expression, "It has a value only when this is true.";
    "enum": Text, "The enum that names its values.";
};

static OF_TYPE_SWITCH: &[Key] = keys! {
    "switch-on": Expression, "The value that chooses the type.";
    "cases": Cases(&TypeName), "The type for each value. `_` is the default case.";
};

static OF_ORDER_SWITCH: &[Key] = keys! {
    "switch-on": Expression, "The value that chooses the byte order.";
    "cases": Cases(&Word(&["be", "le"])), "The byte order for each value. `_` is the default case.";
};

static OF_ENCODING_SWITCH: &[Key] = keys! {
    "switch-on": Expression, "The value that chooses the encoding.";
    "cases": Cases(&Text), "The encoding for each value. `_` is the default case.";
};

static OF_VALID: &[Key] = keys! {
    "eq": Expression, "The value that it must have.";
    "min": Expression, "The least value that it may have.";
    "max": Expression, "The greatest value that it may have.";
    "any-of": List(&Expression), "The values that it may have.";
    "in-enum": Bool, "Its value must have a name in its enum.";
    "expr": Expression, "Must be true. The value is `_`.";
    "expected": Text, "The rule in words, to follow \"expected\" in messages.";
    "because": Text, "Why it matters, or what a breach means, for messages and tables.";
};

static OF_CHAIN: &[Key] = keys! {
    "process": Text, "How each block is compressed: `yaz0`, `yaz1` or `zlib`.";
    "block-size": Integer, "How many bytes each block but the last unpacks to.";
    "offsets": Expression, "The list of the blocks' offsets.";
    "size": Expression, "How many bytes the blocks take together.";
    "size-eos": Bool, "The blocks take all the bytes that are left.";
};

static OF_POOL: &[Key] = keys! {
    "at": Expression, "Where the pool starts.";
    "align": Integer, "The pool is padded to a multiple of this.";
};

static OF_AREA: &[Key] = keys! {
    "at": Expression, "Where the area starts, if the file says so, or if offsets before it count from it.";
    "align": Integer, "Each target starts at a multiple of this, from the start of the stream.";
    "keep-align": Integer, "A target that moves stays as aligned as it was, up to this. A new one gets all of it.";
    "pad": Integer, "The area is padded to a multiple of this.";
};

static OF_FORMER: &[Key] = keys! {
    "id": Name, "Its name. Without one, it is named after its offset.";
    "at": Offset, "The offset that it stated, if not that of the field here now.";
    "type": TypeName, "Its number type. Without one, bytes.";
    "size": Expression, "How many bytes it took.";
    "enum": Text, "The enum that named its values.";
    "flags": Text, "The flag set that named its bits.";
    "unknown": Expression, "Its meaning was not known: a size in bytes, or a number type.";
    "padding": Expression, "It was padding: a size in bytes, or a number type.";
    "usual": Expression, "The number usually seen, which is its default.";
    "aliases": OneOrMore(&Name), "Other names that dumps and field paths may use.";
};

static OF_ENUM: &[Key] = keys! {
    "type": TypeName, "The integer type that holds its numbers in Rust, such as `u1`.";
    "extends": Text, "It has the members of this enum too, but for those whose number or id it has itself.";
};

static OF_MEMBER: &[Key] = keys! {
    "id": Name, "The value's name.";
    "label": Text, "Its name for people. By default, the id in capitalised words.";
    "aliases": OneOrMore(&Text), "Other names that input may use.";
    "formerly": Text, "Its id in a release, or its number if it had none. Programs and dumps keep that.";
};
