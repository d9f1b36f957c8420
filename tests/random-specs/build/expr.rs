//! Random expressions of a wanted type.

use crate::random::Random;

#[derive(Clone, PartialEq)]
pub enum Ty {
    Int,
    Bool,
    Float,
    Text,
    Bytes,
    Enum,
    Record(usize),
    List(Box<Ty>),
}

impl Ty {
    pub fn list(self) -> Self {
        Self::List(Box::new(self))
    }
}

/// Expressions that are known to be valid in some place, with their types.
pub type Names = Vec<(String, Ty)>;

/// Patterns in which `{i}`, `{b}`, `{f}`, `{t}`, `{y}` and `{e}` stand for an integer, a boolean, a float, text, bytes
/// and an enum, and `{I}` and `{T}` for lists. Those without any come first.
fn patterns(ty: &Ty) -> (&'static [&'static str], &'static [&'static str]) {
    match ty {
        Ty::Int => (
            &[
                "0",
                "1",
                "2",
                "3",
                "(-1)",
                "255",
                "0xffffffff",
                "0xffffffffffffffff",
                "(-9223372036854775808)",
            ],
            &[
                "({i} + {i})",
                "({i} - {i})",
                "({i} * {i})",
                "({i} / {i})",
                "({i} % {i})",
                "({i} & {i})",
                "({i} | {i})",
                "({i} ^ {i})",
                "({i} << {i})",
                "({i} >> {i})",
                "({i} << 3)",
                "({i} >> 2)",
                "({i} / 3)",
                "(-{i})",
                "(~{i})",
                "({b} ? {i} : {i})",
                "{b}.to_i",
                "{e}.to_i",
                "{f}.to_i",
                "{t}.length",
                "{t}.to_i(16)",
                "{y}.size",
                "{y}[{i}]",
                "{y}.max",
                "{I}.last",
                "{I}.min",
                "{I}[0]",
                "{T}.size",
                "{i}.count_ones",
            ],
        ),
        Ty::Bool => (
            &["true", "false"],
            &[
                "({i} < {i})",
                "({i} == {i})",
                "({i} >= {i})",
                "({f} > {i})",
                "({t} != {t})",
                "({t} < {t})",
                "({y} == {y})",
                "({y} <= {y})",
                "({e} == {e})",
                "(not {b})",
                "({b} and {b})",
                "({b} or {b})",
                "({b} == {b})",
                "({b} ? {b} : {b})",
            ],
        ),
        Ty::Float => (
            &["1.5", "(-0.25)"],
            &[
                "({f} * {i})",
                "({i} / {f})",
                "({f} - {f})",
                "(-{f})",
                "({b} ? {f} : {i})",
                "[{f}, {f}].max",
            ],
        ),
        Ty::Text => (
            &["\"\"", "\"a1\""],
            &[
                "({t} + {t})",
                "{i}.to_s",
                "{t}.reverse",
                "{t}.substring({i}, {i})",
                "{y}.to_s(\"UTF-8\")",
                "({b} ? {t} : {t})",
                "{T}.first",
                "{T}.max",
            ],
        ),
        Ty::Bytes => (
            &["[]", "[1, 2]"],
            &["{t}.to_b", "({y} + {y})", "({b} ? {y} : {y})"],
        ),
        Ty::Enum => (&["kind::self", "kind::unknown"], &["({b} ? {e} : {e})"]),
        Ty::List(item) if **item == Ty::Int => {
            (&["[1, 300]"], &["[{i}, 256]", "({b} ? {I} : {I})"])
        }
        Ty::List(item) if **item == Ty::Text => {
            (&["[\"x\"]"], &["[{t}, {t}]", "({b} ? {T} : {T})"])
        }
        _ => (&[], &[]),
    }
}

/// `None` for a record, or a list of them, when there is none among the names.
pub fn expression(random: &mut Random, names: &Names, ty: &Ty, depth: usize) -> Option<String> {
    let (literals, operations) = patterns(ty);
    let named: Vec<&str> = names
        .iter()
        .filter(|(_, known)| known == ty)
        .map(|(name, _)| &**name)
        .collect();
    if depth > 0 && !operations.is_empty() && !random.one_in(3) {
        let pattern = random.pick(operations);
        let mut pieces = pattern.split('{');
        let start = pieces.next()?.to_owned();
        return pieces.try_fold(start, |text, piece| {
            Some(text + &expression(random, names, &hole(piece), depth - 1)? + &piece[2..])
        });
    }
    match (named.is_empty(), literals.is_empty()) {
        (true, true) => None,
        (false, true) if depth > 0 && random.one_in(3) => Some(format!(
            "({} ? {} : {})",
            expression(random, names, &Ty::Bool, 0)?,
            random.pick(&named),
            random.pick(&named)
        )),
        (false, no_literals) if no_literals || !random.one_in(4) => {
            Some(random.pick(&named).to_owned())
        }
        _ => Some(random.pick(literals).to_owned()),
    }
}

fn hole(piece: &str) -> Ty {
    match &piece[..1] {
        "i" => Ty::Int,
        "b" => Ty::Bool,
        "f" => Ty::Float,
        "t" => Ty::Text,
        "y" => Ty::Bytes,
        "e" => Ty::Enum,
        "I" => Ty::Int.list(),
        _ => Ty::Text.list(),
    }
}
