//! How a tool steers a traced read.

use std::sync::Arc;

use super::Reader;
use super::log::Mode;
use crate::trace::Node;

/// How far a traced read goes.
#[derive(Clone, Default)]
pub struct Tracing {
    /// Where a run of fixed-size fields fails, those before the one at fault are seen too. Only an interpreter can do that.
    pub by_field: bool,
    /// With none, all is read but for views, and all is kept.
    pub guide: Option<Arc<dyn Guide>>,
}

/// Is asked as a traced read goes along. A `trail` is the nodes being read, outermost first and without the root.
pub trait Guide: Send + Sync {
    /// Whether to read the view of the last node. Those within it are then read as well.
    fn wants_view(&self, _trail: &[Node]) -> bool {
        false
    }

    /// Whether to unpack the last node, a chain in which only these `names` occur. If not, it has no value and no parts,
    /// and nothing more is checked of the record that it is in.
    fn wants_chain(&self, _trail: &[Node], _names: &[&str]) -> bool {
        true
    }

    /// Sees an item with parts once it has been read. A guide that [replaces them](Node::replace_children) keeps the trace small.
    fn finish_item(&self, _trail: &[Node], _item: &mut Node) {}
}

impl Reader<'_> {
    /// Whether runs are to be read field by field.
    pub fn traces_by_field(&self) -> bool {
        self.log.tracing.by_field
    }

    /// Whether the chain that starts here stays packed.
    #[inline]
    pub(super) fn skips_chain(&mut self) -> bool {
        match self.is_traced() {
            true => self.skips_traced_chain(),
            false => self.log.mode == Mode::Summary,
        }
    }

    #[cold]
    fn skips_traced_chain(&mut self) -> bool {
        let log = &mut *self.log;
        let (Some(guide), [_, trail @ ..]) = (&log.tracing.guide, &mut log.open_nodes[..]) else {
            return false;
        };
        let info = trail.last().and_then(|node| node.info);
        let names = info.map_or(&[][..], |info| info.packs);
        if names.is_empty() || guide.wants_chain(trail, names) {
            return false;
        }
        trail[trail.len() - 1].is_skipped = true;
        log.unchecked_depth.get_or_insert(trail.len() - 1);
        log.mode = Mode::Summary;
        true
    }
}
