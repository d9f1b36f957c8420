//! A value under today's names. A struct has those of a release, so today's fields are taken from a trace.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Record, Value};
use crate::field::{FieldInfo, Role};
use crate::path::Step;
use crate::read::{Guide, Tracing};
use crate::trace::Node;

/// Whether a former field may be left out in favour of a field in it.
type Filter<'a> = &'a dyn Fn(&Node) -> bool;

/// Keeps no more of a trace than renaming takes from it.
pub(crate) fn tracing_for_renaming() -> Tracing {
    Tracing {
        guide: Some(Arc::new(OnlySuccessors)),
        ..Tracing::default()
    }
}

struct OnlySuccessors;

impl Guide for OnlySuccessors {
    fn finish_item(&self, trail: &[Node], item: &mut Node) {
        if !trail.iter().any(is_successor) && !has_successor(item) {
            item.replace_children(drop);
        }
    }
}

fn is_successor(node: &Node) -> bool {
    node.info.is_some_and(|info| info.former.is_some())
}

fn has_successor(node: &Node) -> bool {
    is_successor(node) || node.children.iter().any(has_successor)
}

impl Value {
    /// The same value as today's spec has it. `node` is its trace.
    pub(crate) fn renamed(self, node: Option<&Node>, is_wanted: Filter<'_>) -> Self {
        let part = |step: Step| node?.child(&step);
        match self {
            Self::Enum(_, Some(member)) if member.key != Some(member.id) => {
                Self::Text(member.id.into())
            }
            Self::List(items) => {
                let rename =
                    |(index, item): (usize, Self)| item.renamed(part(index.into()), is_wanted);
                Self::List(items.into_iter().enumerate().map(rename).collect())
            }
            Self::Record(record) => Self::Record(record.renamed(node, is_wanted)),
            other => other,
        }
    }
}

impl Record {
    fn renamed(self, node: Option<&Node>, is_wanted: Filter<'_>) -> Self {
        let mut entries = Vec::new();
        let blank_formers = self
            .fields
            .iter()
            .filter(|field| field.role == Role::Former && self.get(field.key).is_none());
        let blank_formers: Vec<&str> = blank_formers.map(|field| field.key).collect();
        for (key, value) in self.entries {
            let field = FieldInfo::find(self.fields, &key);
            let is_former = field.is_some_and(|field| field.role == Role::Former);
            match node
                .filter(|_| is_former)
                .and_then(|node| successors(node, &key, is_wanted))
            {
                Some(successors) => entries.extend(successors),
                None if is_former => entries.push((key, value)),
                None => {
                    let part = node.and_then(|node| node.child(&Step::Field(key.clone())));
                    entries.push((
                        field.map_or(key, |field| field.name.into()),
                        value.renamed(part, is_wanted),
                    ));
                }
            }
        }
        let of_blank = |key: &str| successors(node?, key, is_wanted);
        entries.extend(blank_formers.into_iter().filter_map(of_blank).flatten());
        Self {
            fields: &[],
            entries,
        }
    }
}

/// The fields that stand for a former one, unless one of them cannot.
fn successors(
    record: &Node,
    former: &str,
    is_wanted: Filter<'_>,
) -> Option<Vec<(Cow<'static, str>, Value)>> {
    let parts = record
        .children
        .iter()
        .filter_map(|child| Some((child.info?, child)));
    let parts =
        parts.filter(|(field, _)| field.former == Some(former) && field.role != Role::Constant);
    let entry = |(field, node): (&FieldInfo, &Node)| {
        let value = (!field.is_read_only && is_wanted(node)).then(|| node.to_value())?;
        Some((field.name.into(), value.renamed(Some(node), is_wanted)))
    };
    parts.map(entry).collect()
}
