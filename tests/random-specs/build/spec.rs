//! Random specs. Most are valid, and each mixes features that nobody would.

use crate::random::Random;

use crate::expr::{Names, Ty, expression};

const TYPE_NAMES: [&str; 4] = ["option", "self", "vec", "result"];
const FIELD_NAMES: [&str; 24] = [
    "type", "self", "r", "w", "io", "index", "item", "run", "value", "order", "origin", "rest",
    "fn", "gen", "bytes", "read", "clone", "a", "a_start", "a_rest", "has_a", "b", "b_tail",
    "fields",
];
const INTEGERS: [&str; 14] = [
    "u1", "u1", "u1", "s1", "u2", "s2be", "u4", "s4", "u8", "s8le", "b3", "b5", "sb12", "b8",
];

/// A type that is finished, as its users see it.
struct Finished {
    params: Vec<Ty>,
    members: Names,
}

struct Builder {
    random: Random,
    types: Vec<Finished>,
    names: Names,
    unused: Vec<&'static str>,
    /// The fields of `seq` so far.
    seq: Vec<&'static str>,
}

pub fn random_spec(seed: u64) -> String {
    let mut builder = Builder {
        random: Random(seed),
        types: Vec::new(),
        names: Vec::new(),
        unused: Vec::new(),
        seq: Vec::new(),
    };
    let count = 1 + builder.random.below(TYPE_NAMES.len());
    let types: String = TYPE_NAMES[..count]
        .iter()
        .map(|name| format!("  {name}:\n{}", builder.body("    ")))
        .collect();
    let orders = [
        "be",
        "le",
        "{ switch-on: 'peek<u1>(0) % 2', cases: { 0: be, _: le } }",
    ];
    let order = builder.random.pick(&orders);
    let bit_order = builder.random.pick(&["be", "le", "inherit"]);
    format!(
        "meta: {{ id: root, endian: {order}, bit-endian: {bit_order}, encoding: UTF-8 }}\n{}types:\n{types}\
         enums:\n  kind: {{ 0: self, 1: unknown, 3: none }}\n",
        builder.body("")
    )
}

impl Builder {
    fn body(&mut self, indent: &str) -> String {
        let is_root = indent.is_empty();
        self.unused = FIELD_NAMES.to_vec();
        self.seq = vec!["tag"];
        self.names = vec![
            ("tag".to_owned(), Ty::Int),
            ("_io.size".to_owned(), Ty::Int),
            ("_io.pos".to_owned(), Ty::Int),
        ];
        if !is_root {
            self.names
                .extend(["_root.tag", "_root._io.size"].map(|name| (name.to_owned(), Ty::Int)));
        }
        let (params, param_types): (Vec<String>, Vec<Ty>) =
            (0..self.random.below(if is_root { 1 } else { 3 }))
                .map(|_| self.param())
                .unzip();
        let mut seq = vec!["{ id: tag, type: u1 }".to_owned()];
        let mut instances = Vec::new();
        for _ in 0..2 + self.random.below(6) {
            let name = self.fresh_name();
            match self.random.below(8) {
                0 => instances.push(format!("{name}: {{ {} }}", self.value(name))),
                1 => instances.push(format!(
                    "{name}: {{ {}, {} }}",
                    self.position(),
                    self.field(name)
                )),
                2 => seq.push(format!("{{ id: {name}, {} }}", self.valueless())),
                3 if self.random.one_in(2) => seq.extend(self.researched(name)),
                _ => seq.push(format!(
                    "{{ id: {name}, {}{} }}",
                    self.seq_field(name),
                    self.review()
                )),
            }
        }
        let members = self
            .names
            .iter()
            .filter(|(name, _)| !name.starts_with('_') && name.len() < 24)
            .cloned()
            .collect();
        self.types.push(Finished {
            params: param_types,
            members,
        });
        let list = |items: &[String], dash: &str| {
            items
                .iter()
                .map(|item| format!("{indent}  {dash}{item}\n"))
                .collect::<String>()
        };
        let section = |key: &str, items: &[String], dash: &str| {
            if items.is_empty() {
                String::new()
            } else {
                format!("{indent}{key}:\n{}", list(items, dash))
            }
        };
        section("params", &params, "- ")
            + &section("seq", &seq, "- ")
            + &section("instances", &instances, "")
    }

    fn fresh_name(&mut self) -> &'static str {
        self.unused
            .swap_remove(self.random.below(self.unused.len()))
    }

    fn expr(&mut self, ty: &Ty) -> String {
        let depth = self.random.below(3);
        expression(&mut self.random, &self.names, ty, depth).unwrap_or("missing".to_owned())
    }

    fn small(&mut self) -> String {
        match self.random.below(5) {
            0 | 1 => self.random.below(5).to_string(),
            2 => self.random.pick(&["tag", "tag + 1", "tag * 2"]).to_owned(),
            _ => format!("'{} % 4'", self.expr(&Ty::Int)),
        }
    }

    /// Makes a name, and what can be reached through it, known to later expressions.
    fn declare(&mut self, name: &str, ty: Ty) {
        match &ty {
            Ty::Record(index) => self.names.extend(
                self.types[*index]
                    .members
                    .iter()
                    .map(|(member, ty)| (format!("{name}.{member}"), ty.clone())),
            ),
            Ty::List(item) => self.declare(&format!("{name}[0]"), (**item).clone()),
            _ => {}
        }
        self.names.push((name.to_owned(), ty));
    }

    fn param(&mut self) -> (String, Ty) {
        let choices = [
            ("u1", Ty::Int),
            ("s8", Ty::Int),
            ("bool", Ty::Bool),
            ("f4", Ty::Float),
            ("str", Ty::Text),
            ("bytes", Ty::Bytes),
            ("u1, enum: kind", Ty::Enum),
            ("'s8[]'", Ty::Int.list()),
            ("'str[]'", Ty::Text.list()),
        ];
        let (name, (spelling, ty)) = (self.fresh_name(), self.random.pick(&choices));
        self.declare(name, ty.clone());
        (format!("{{ id: {name}, type: {spelling} }}"), ty)
    }

    fn value(&mut self, name: &str) -> String {
        let (_, ty) = self.random.pick(&self.names);
        let keys = format!("value: '{}'{}", self.expr(&ty), self.condition("if", 5));
        self.declare(name, ty);
        keys
    }

    fn condition(&mut self, key: &str, odds: usize) -> String {
        if self.random.one_in(odds) {
            format!(", {key}: '{}'", self.expr(&Ty::Bool))
        } else {
            String::new()
        }
    }

    fn position(&mut self) -> String {
        format!(
            "pos: {}{}",
            self.small(),
            self.random.pick(&["", "", ", io: _root._io"])
        )
    }

    /// A field that the struct has no value for, or only filler.
    fn valueless(&mut self) -> String {
        let field = self.random.pick(&self.seq);
        let keys = match self.random.below(7) {
            0 => "contents: [1]".to_owned(),
            6 if self.random.one_in(3) => "type: u1, stop-unless: { max: 200 }".to_owned(),
            1 => format!("padding: {}", self.small()),
            2 => "align: 4".to_owned(),
            3 => format!("type: u4, derive: crc32(tag..{field})"),
            4 => return format!("type: u2, derive: end_of({field}), tolerate: true"),
            5 => "type: b7, repeat: expr, repeat-expr: 2, derive: _index + tag % 9".to_owned(),
            _ => format!("type: s8, derive: size_of({field}) - start_of({field})"),
        };
        keys + &self.condition("if", 4)
    }

    /// Fields that stand where a release had another.
    fn researched(&mut self, name: &'static str) -> Vec<String> {
        let (keys, ty) = self.random.pick(&[
            ("type: s2", Ty::Int),
            ("type: u2, enum: kind", Ty::Enum),
            ("type: u2, derive: tag + 1", Ty::Int),
            ("type: strz, size: 2", Ty::Text),
            ("type: u1, repeat: expr, repeat-expr: 2", Ty::Int.list()),
        ]);
        let former = self
            .random
            .pick(&["unknown: 3", "unknown: b24", "padding: 3"]);
        self.declare(name, ty);
        vec![
            // Skipped bits would come between the fields.
            "{ align: 1 }".to_owned(),
            format!("{{ id: {name}, {keys}, formerly: {{ {former} }} }}"),
            "{ unknown: b8 }".to_owned(),
        ]
    }

    /// Perhaps a rule that is checked once its field has been read.
    fn review(&mut self) -> String {
        match self.random.below(16) {
            0 => format!(", warn-unless: {{ expr: '{}' }}", self.expr(&Ty::Bool)),
            1 => format!(
                ", note-unless: {{ expr: '{}', because: why }}",
                self.expr(&Ty::Bool)
            ),
            _ => String::new(),
        }
    }

    fn seq_field(&mut self, name: &'static str) -> String {
        self.seq.push(name);
        self.field(name)
    }

    fn field(&mut self, name: &str) -> String {
        let condition = self.condition("if", 5);
        let count = self.small();
        let outside = self.names.len();
        let repeats = self.random.one_in(4);
        self.names
            .extend(repeats.then(|| ("_index".to_owned(), Ty::Int)));
        let (mut keys, ty) = self.item();
        if let Some(ty) = ty.as_ref().filter(|_| self.random.one_in(8)) {
            self.declare("_", ty.clone());
            keys += &format!(", valid: {{ expr: '{} or true' }}", self.expr(&Ty::Bool));
            self.names.truncate(outside + usize::from(repeats));
        }
        match (repeats, self.random.below(5)) {
            (false, _) => {}
            (_, 0) => {
                keys += &format!(
                    ", repeat: until, repeat-until: '{} or _index > 2'",
                    self.expr(&Ty::Bool)
                )
            }
            (_, 1) => {
                keys += &format!(
                    ", repeat: expr, repeat-expr: {count}{}",
                    self.condition("item-if", 1)
                )
            }
            _ => keys += &format!(", repeat: expr, repeat-expr: {count}"),
        }
        self.names.truncate(outside);
        match ty {
            Some(ty) if keys.contains("item-if") => self.declare(&format!("{name}[0]"), ty),
            Some(ty) => self.declare(name, if repeats { ty.list() } else { ty }),
            None => {}
        }
        keys + &condition
    }

    fn item(&mut self) -> (String, Option<Ty>) {
        let (keys, ty) = match self.random.below(12) {
            0..4 => (format!("type: {}", self.random.pick(&INTEGERS)), Ty::Int),
            4 => self.random.pick(&[
                ("type: b1".to_owned(), Ty::Bool),
                ("type: f4".to_owned(), Ty::Float),
                ("type: f8".to_owned(), Ty::Float),
            ]),
            5 => (
                format!("type: {}, enum: kind", self.random.pick(&INTEGERS)),
                Ty::Enum,
            ),
            6 => (self.frame(), Ty::Bytes),
            7 => (
                format!(
                    "type: str, encoding: {}, {}",
                    self.random.pick(&["UTF-8", "UTF-16", "SJIS"]),
                    self.frame()
                ),
                Ty::Text,
            ),
            8 => return (self.switch(), None),
            _ if self.types.is_empty() => ("type: strz".to_owned(), Ty::Text),
            _ => {
                let index = self.random.below(self.types.len());
                (
                    format!("type: '{}'{}", self.call(index), self.large_frame()),
                    Ty::Record(index),
                )
            }
        };
        (keys, Some(ty))
    }

    fn call(&mut self, index: usize) -> String {
        let params = self.types[index].params.clone();
        let args: Vec<String> = params
            .iter()
            .map(|ty| self.expr(ty) + if *ty == Ty::Int { " % 5" } else { "" })
            .collect();
        format!("{}({})", TYPE_NAMES[index], args.join(", "))
    }

    fn switch(&mut self) -> String {
        let on = self
            .random
            .pick(&[Ty::Int, Ty::Int, Ty::Bool, Ty::Text, Ty::Bytes, Ty::Enum]);
        let mut patterns = vec![self.expr(&on), self.expr(&on)];
        patterns.dedup();
        patterns.extend(self.random.one_in(2).then(|| "_".to_owned()));
        let mut case = |pattern: &String| {
            let index = self.random.below(self.types.len() + 1);
            let ty = if index < self.types.len() {
                self.call(index)
            } else {
                self.random.pick(&["u1", "s2", "f4"]).to_owned()
            };
            format!("'{pattern}': '{ty}'")
        };
        let cases: Vec<String> = patterns.iter().map(&mut case).collect();
        format!(
            "type: {{ switch-on: '{}', cases: {{ {} }} }}{}",
            self.expr(&on),
            cases.join(", "),
            self.large_frame()
        )
    }

    fn large_frame(&mut self) -> &'static str {
        self.random.pick(&[
            "",
            "",
            "",
            ", size: 40",
            ", size: 30 + tag",
            ", size: 40, process: xor(1)",
            ", size: 40, pad-right: 3",
        ])
    }

    fn frame(&mut self) -> String {
        let ends = [
            "terminator: 0",
            "terminator: 1, include: true",
            "terminator: 2, consume: false",
            "terminator: 0, eos-error: false",
        ];
        let frame = match self.random.below(4) {
            0 => self.random.pick(&ends).to_owned(),
            1 => format!(
                "size: {}, {}",
                self.small(),
                self.random.pick(&[
                    "terminator: 0",
                    "pad-right: 1",
                    "terminator: 2, pad-right: 0, include: true"
                ])
            ),
            _ => format!("size: {}", self.small()),
        };
        match self.random.below(10) {
            0 => format!(
                "{frame}, process: 'xor({})'{}",
                self.expr(&Ty::Bytes),
                self.condition("process-if", 3)
            ),
            1 => format!("{frame}, process: rol(tag)"),
            _ => frame,
        }
    }
}
