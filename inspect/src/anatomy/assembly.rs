//! Making parts of a read's nodes. A node is much larger, so that is done item by item while the read goes on.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use kartspec_runtime::prelude::{Guide, Tracing};
use kartspec_runtime::{Error, Finding, Format, Node, Role, Value};

use super::Views;
use super::part::{Interior, Part};

/// How many recent values an equal one is looked for among.
const SHARED_VALUES: usize = 1 << 10;

/// A file's parts as the reader saw them.
pub(super) struct Assembly {
    pub root: Part,
    pub findings: Vec<Finding>,
    pub error: Option<Error>,
}

impl Assembly {
    pub fn of(format: &Format, bytes: &[u8], views: &Views) -> Self {
        let assembler = Arc::new(Assembler {
            views: views.clone(),
            maker: Mutex::default(),
        });
        let tracing = Tracing {
            by_field: true,
            guide: Some(assembler.clone()),
        };
        let inspection = format.inspect_with(bytes, &tracing);
        let mut root = assembler.maker().part(inspection.root);
        root.bits = 0..bytes.len() as u64 * 8;
        root.bequeath(bytes);
        Self {
            root,
            findings: inspection.findings,
            error: inspection.error,
        }
    }
}

struct Assembler {
    views: Views,
    maker: Mutex<Maker>,
}

impl Assembler {
    fn maker(&self) -> MutexGuard<'_, Maker> {
        self.maker.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Guide for Assembler {
    fn wants_view(&self, trail: &[Node]) -> bool {
        self.views.wants_view(trail)
    }

    fn wants_chain(&self, trail: &[Node], names: &[&str]) -> bool {
        self.views.wants_chain(trail, names)
    }

    fn finish_item(&self, _: &[Node], item: &mut Node) {
        let notation = item.notation();
        item.replace_children(|children| self.maker().interior(children, notation));
    }
}

/// Makes parts that share their values.
#[derive(Default)]
struct Maker {
    /// The latest value with each hash.
    recent: Vec<Option<Arc<Value>>>,
}

impl Maker {
    fn part(&mut self, node: Node) -> Part {
        let mut part = Part::shell_of(&node);
        let notation = node.notation();
        part.interior = match node.children.is_empty() {
            true => node.take_substitute(),
            false => Some(Box::new(self.interior(node.children, notation))),
        };
        if node.unpacked.is_some() {
            part.interior.get_or_insert_default().unpacked = node.unpacked;
        }
        part.value = node.value.map(|value| self.share(value));
        part
    }

    fn interior(&mut self, children: Vec<Node>, notation: Option<String>) -> Interior {
        // Today's fields have the bits of a former one, and answer to its name.
        let is_of_today = |child: &Node| child.info.is_none_or(|info| info.role != Role::Former);
        let mut parts = Vec::with_capacity(children.len());
        let children = children.into_iter().filter(is_of_today);
        parts.extend(children.map(|child| self.part(child)));
        Interior {
            parts,
            unpacked: None,
            notation,
        }
    }

    /// Only values are shared that are the same in every way when they are equal, which those of two enums are not.
    fn share(&mut self, value: Value) -> Arc<Value> {
        let hash = match &value {
            Value::Absent => SHARED_VALUES / 2,
            Value::Bool(bit) => SHARED_VALUES / 3 + usize::from(*bit),
            Value::Int(number) => *number as usize,
            Value::Bytes(bytes) => crc32fast::hash(bytes) as usize,
            _ => return Arc::new(value),
        };
        self.recent.resize(SHARED_VALUES, None);
        match &mut self.recent[hash % SHARED_VALUES] {
            Some(known) if **known == value => known.clone(),
            slot => slot.insert(Arc::new(value)).clone(),
        }
    }
}
