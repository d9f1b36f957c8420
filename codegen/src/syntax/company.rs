//! Refusing a field's keys that cannot go together, or that need another.

use super::field::is_tag;
use super::reader::{Map, Reader};
use super::yaml_1_1::boolean;
use crate::yaml::Node;

/// The keys that say what a field's bytes are, which a key that says it all by itself excludes.
const SHAPE: &[&str] = &[
    "type",
    "size",
    "size-eos",
    "enum",
    "flags",
    "terminator",
    "pad-right",
    "encoding",
    "process",
    "chain",
    "pooled",
    "derive",
    "index-of",
    "offsets-of",
];
const REPEAT_AND_RULES: &[&str] = &[
    "repeat",
    "valid",
    "stop-unless",
    "warn-unless",
    "note-unless",
    "contents",
    "unknown",
];

const BESIDE_AN_AREA: &[&str] = &[
    "id", "at", "size", "size-eos", "area", "origin", "aliases", "doc", "doc-ref", "status",
    "source", "erratum",
];

/// Keys, and the keys that cannot stand beside them.
const EXCLUSIONS: &[(&str, &[&[&str]])] = &[
    (
        "contents",
        &[
            SHAPE,
            &[
                "unknown",
                "usual",
                "valid",
                "stop-unless",
                "warn-unless",
                "note-unless",
            ],
        ],
    ),
    ("padding", &[SHAPE, REPEAT_AND_RULES, &["align", "pool"]]),
    ("pool", &[SHAPE, REPEAT_AND_RULES, &["usual"]]),
    (
        "pooled",
        &[&["size", "size-eos", "terminator", "pad-right", "process"]],
    ),
    (
        "derive",
        &[&[
            "size", "size-eos", "enum", "flags", "item-if", "chain", "unknown", "usual",
        ]],
    ),
    (
        "index-of",
        &[&[
            "size",
            "size-eos",
            "enum",
            "flags",
            "terminator",
            "pad-right",
            "encoding",
            "process",
            "chain",
            "pooled",
            "derive",
            "unknown",
            "usual",
            "formerly",
        ]],
    ),
    (
        "offsets-of",
        &[&[
            "size", "size-eos", "enum", "flags", "item-if", "chain", "unknown", "usual", "derive",
            "repeat", "index-of",
        ]],
    ),
    (
        "derive-if",
        &[&["repeat", "if", "tolerate", "formerly", "zeroed"]],
    ),
    (
        "sorted-by",
        &[&["item-if", "derive", "contents", "formerly"]],
    ),
    ("tolerate", &[&["repeat", "if"]]),
    ("zeroed", &[&["repeat"]]),
    (
        "view",
        &[&[
            "type",
            "contents",
            "align",
            "pool",
            "unknown",
            "process",
            "terminator",
            "pad-right",
            "chain",
            "formerly",
        ]],
    ),
    ("formerly", &[&["tolerate"]]),
    ("stop-unless", &[&["repeat"]]),
    ("chain", &[&["warn-unless", "note-unless"]]),
    ("enum", &[&["flags"]]),
];

impl Reader<'_> {
    pub(super) fn check_company(&mut self, map: Map<'_>) {
        for (key, excluded) in EXCLUSIONS {
            let mut excluded = excluded.concat();
            excluded.retain(|&other| !(is_tag(map) && [*key, other] == ["contents", "type"]));
            excluded.retain(|&other| is_tag(map) || [*key, other] != ["contents", "size"]);
            self.exclude(map, key, &excluded);
        }
        let has = |key: &str| map.get(key).is_some();
        let repeats = |kind: &str| map.get("repeat").and_then(Node::text) == Some(kind);
        self.needs(
            map,
            "repeat-expr",
            repeats("expr") || has("offsets-of"),
            "`repeat: expr`",
        );
        self.needs(map, "sorted-by", has("repeat"), "`repeat`");
        self.needs(map, "derive-if", has("derive"), "`derive`");
        self.needs(map, "repeat-until", repeats("until"), "`repeat: until`");
        self.needs(map, "item-if", repeats("expr"), "`repeat: expr`");
        self.needs(
            map,
            "repeat",
            !repeats("expr") || has("repeat-expr"),
            "`repeat-expr`",
        );
        self.needs(
            map,
            "repeat",
            !repeats("until") || has("repeat-until"),
            "`repeat-until`",
        );
        if is_tag(map) {
            self.exclude(map, "contents", &["repeat"]);
        }
        self.needs(map, "process-if", has("process"), "`process`");
        let tolerates = has("tolerate") && map.get("tolerate").and_then(boolean) != Some(false);
        self.needs(
            map,
            "checked-if",
            tolerates || has("formerly") && has("derive"),
            "`tolerate: true`",
        );
        self.needs(map, "tolerate", has("derive"), "`derive`");
        self.needs(map, "zeroed", has("derive"), "`derive`");
        self.needs(
            map,
            "derive",
            !has("repeat") || repeats("expr"),
            "`repeat: expr`, if it repeats",
        );
    }

    pub(super) fn check_seq_company(&mut self, map: Map<'_>) {
        self.exclude(map, "align", &[SHAPE, REPEAT_AND_RULES, &["pool"]].concat());
        let others = map
            .keys()
            .filter(|key| !BESIDE_AN_AREA.contains(key) && !key.starts_with('-'));
        self.exclude(map, "area", &others.collect::<Vec<_>>());
        let has = |key: &str| map.get(key).is_some();
        self.needs(
            map,
            "area",
            has("id"),
            "an `id`, by which its targets name it",
        );
        self.needs(
            map,
            "from",
            has("align") || has("offsets-of"),
            "`align` or `offsets-of`",
        );
    }
}
