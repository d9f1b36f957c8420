//! Enums and flag sets: numbers with names.

use std::fmt;

use crate::error::{Error, ErrorKind, Result};
use crate::value::{Value, parse_integer};

/// A named value of an enum, or a named bit of a flag set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Member {
    /// The stored number, or the bit's mask.
    pub raw: i128,
    /// Its id in the spec.
    pub id: &'static str,
    /// What a dump has for it, which is the id that it was released with. If it was only a number then, a dump has that.
    pub key: Option<&'static str>,
    /// Its name for people.
    pub label: &'static str,
    /// Other names that input may use.
    pub aliases: &'static [&'static str],
}

/// The builder that generated tables are written with.
#[doc(hidden)]
impl Member {
    pub const fn new(raw: i128, id: &'static str, label: &'static str) -> Self {
        Self {
            raw,
            id,
            key: Some(id),
            label,
            aliases: &[],
        }
    }

    pub const fn aliases(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }

    pub const fn keyed(mut self, key: &'static str) -> Self {
        self.key = Some(key);
        self
    }

    pub const fn numbered(self) -> Self {
        Self { key: None, ..self }
    }
}

impl Member {
    /// The number that `text` spells, or names by the id, label or alias of one of `members`, in any letter case.
    pub fn number_of(text: &str, members: &[Self]) -> Result<i128> {
        member_from_value(Value::Text(text.trim().into()), members)
    }

    fn names(&self) -> impl Iterator<Item = &'static str> {
        [self.id, self.label]
            .into_iter()
            .chain(self.key)
            .chain(self.aliases.iter().copied())
    }
}

/// A generated enum or flag set.
///
/// Each also has `Display`, which gives labels, and `FromStr`, which takes an id, a label, an alias or a number.
pub trait Named: Copy {
    /// Every value or bit that has a name.
    const MEMBERS: &'static [Member];

    /// The stored number.
    fn number(self) -> i128;

    /// The member that has exactly this value.
    fn member(self) -> Option<&'static Member> {
        let number = self.number();
        Self::MEMBERS.iter().find(|member| member.raw == number)
    }
}

/// Letters and digits alone, in lower case, so that `Bowser's Castle` is `bowsers_castle`.
fn simplified(name: &str) -> String {
    name.chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

/// The end of a message about a misspelt `name`: the nearest candidate as a question, if any is near.
pub(crate) fn suggestion<'a>(
    name: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<String> {
    let wanted = simplified(name);
    let closeness = |candidate: &str| {
        let candidate = simplified(candidate);
        let is_part = wanted.len() >= 3 && candidate.contains(&wanted);
        let similarity = strsim::normalized_damerau_levenshtein(&wanted, &candidate);
        if is_part {
            similarity.max(0.6 + similarity / 4.0)
        } else {
            similarity
        }
    };
    let scored = candidates.map(|candidate| (closeness(candidate), candidate));
    let (score, nearest) = scored.reduce(|best, next| if next.0 > best.0 { next } else { best })?;
    (score >= 0.6).then(|| format!("; did you mean `{nearest}`?"))
}

/// The number that a name or a number in a dump stands for.
pub fn member_from_value(value: Value, members: &[Member]) -> Result<i128> {
    let Value::Text(name) = &value else {
        return value
            .as_int()
            .ok_or_else(|| value.unexpected("a name or a number"));
    };
    let wanted = simplified(name);
    let by_id = members
        .iter()
        .find(|member| name == member.id || member.key == Some(name));
    let by_any_name = || {
        members
            .iter()
            .find(|member| member.names().any(|known| simplified(known) == wanted))
    };
    let number = by_id
        .map(|member| member.raw)
        .or_else(|| parse_integer(name));
    number
        .or_else(|| Some(by_any_name()?.raw))
        .ok_or_else(|| Error::new(ErrorKind::BadValue, unknown_name(name, members)))
}

/// Wherever a name is taken, a word in its place lists them all. That needs no command of its own.
fn unknown_name(name: &str, members: &[Member]) -> String {
    const FEW: usize = 12;
    let ids: Vec<&str> = members.iter().map(|member| member.id).collect();
    let all = format!("expected a number or one of {}", ids.join(", "));
    let request = if ids.contains(&"list") { "?" } else { "list" };
    if name.eq_ignore_ascii_case(request) {
        return all;
    }
    let hint = match suggestion(name, members.iter().flat_map(Member::names)) {
        None if ids.len() <= FEW => format!("; {all}"),
        None => format!("; give `{request}` as the name to see them all"),
        Some(question) => format!("{question} Give `{request}` as the name to see them all"),
    };
    format!("{name:?} is no known name{hint}")
}

/// The members that are set in `bits`, and the bits that none of them covers.
fn split_flags(bits: i128, members: &'static [Member]) -> (Vec<&'static Member>, i128) {
    let set: Vec<&Member> = members
        .iter()
        .filter(|member| bits & member.raw == member.raw)
        .collect();
    let unnamed = set.iter().fold(bits, |rest, member| rest & !member.raw);
    (set, unnamed)
}

/// A list of the names that are set, then a number for any other bits.
pub fn flags_to_value(bits: i128, members: &'static [Member]) -> Value {
    let (set, unnamed) = split_flags(bits, members);
    let named = set
        .into_iter()
        .map(|member| Value::Enum(member.raw, Some(member)));
    Value::List(
        named
            .chain((unnamed != 0).then_some(Value::Enum(unnamed, None)))
            .collect(),
    )
}

/// The bits of a list of names and numbers, or of a text that has them between `,`, `|` or `+`.
pub fn flags_from_value(value: Value, members: &'static [Member]) -> Result<i128> {
    let items = match value {
        Value::List(items) => items,
        Value::Text(text) => {
            let names = text
                .split([',', '|', '+'])
                .map(str::trim)
                .filter(|name| !name.is_empty());
            names.map(|name| Value::Text(name.into())).collect()
        }
        number => vec![number],
    };
    items
        .into_iter()
        .try_fold(0, |bits, item| Ok(bits | member_from_value(item, members)?))
}

/// The labels that are set, between ` + `.
pub fn describe_flags(
    bits: i128,
    members: &'static [Member],
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let (set, unnamed) = split_flags(bits, members);
    let mut parts: Vec<String> = set.iter().map(|member| member.label.to_owned()).collect();
    if unnamed != 0 || parts.is_empty() {
        parts.push(format!("{unnamed:#x}"));
    }
    f.pad(&parts.join(" + "))
}
