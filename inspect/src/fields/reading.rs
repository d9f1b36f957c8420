//! Reading one field of a file, without holding a trace of all the others.

use std::sync::Arc;

use kartspec_runtime::prelude::{Guide, Tracing};
use kartspec_runtime::{FieldPath, Finding, Format, Inspection, Node, Step, Value};

use super::{Error, complete, get};
use crate::anatomy::Views;

/// The field at `path` of a file, as [`get`] finds it. What a lenient read goes past is added to `findings`.
pub fn read(
    format: &Format,
    bytes: &[u8],
    path: &FieldPath,
    findings: &mut Vec<Finding>,
) -> Result<Value, Error> {
    let mut outline = inspect_to(format, bytes, path).root;
    forget_unpacked(&mut outline);
    let (value, found) = format.read(bytes)?;
    findings.extend(found);
    let whole_path = match value.at(path) {
        Ok(_) => path.clone(),
        Err(_) => complete(&outline, path)?,
    };
    if value.at(&whole_path).is_ok() {
        return Ok(take(value, whole_path.steps()).unwrap_or_default());
    }
    if !outline.at(&whole_path).is_some_and(lacks_parts) {
        return get(&value, &outline, path);
    }
    drop(value);
    let root = trace(format, bytes, path, Kept::Within(whole_path.clone())).root;
    Ok(root.at(&whole_path).map(Node::to_value).unwrap_or_default())
}

/// Reads a file far enough to find the field at `path`, through views too. Items whose index it does not name lack their parts.
pub fn inspect_to(format: &Format, bytes: &[u8], path: &FieldPath) -> Inspection {
    trace(format, bytes, path, Kept::Along(path.clone()))
}

fn trace(format: &Format, bytes: &[u8], path: &FieldPath, kept: Kept) -> Inspection {
    let pattern = path.to_string().parse().ok();
    let views = Views::along(pattern.as_slice());
    let tracing = Tracing {
        guide: Some(Arc::new(Pruner { views, kept })),
        ..Tracing::default()
    };
    format.inspect_with(bytes, &tracing)
}

struct Pruner {
    views: Views,
    kept: Kept,
}

/// The items that keep their parts.
enum Kept {
    /// Those whose index is in a path, which may lack its start.
    Along(FieldPath),
    /// Those on a whole path, and within its end.
    Within(FieldPath),
}

impl Guide for Pruner {
    fn wants_view(&self, trail: &[Node]) -> bool {
        self.views.wants_view(trail)
    }

    fn finish_item(&self, trail: &[Node], item: &mut Node) {
        let is_kept = match &self.kept {
            Kept::Along(path) => path.steps().contains(&item.step),
            Kept::Within(path) => {
                let nodes = trail.iter().chain([&*item]);
                nodes
                    .zip(path.steps())
                    .all(|(node, step)| leads_to(step, node))
            }
        };
        if !is_kept {
            item.replace_children(drop);
        }
    }
}

fn leads_to(step: &Step, node: &Node) -> bool {
    match (step, node.info) {
        (Step::Field(name), Some(info)) => info.is_called(name),
        _ => *step == node.step,
    }
}

fn lacks_parts(node: &Node) -> bool {
    node.lacks_children() || node.children.iter().any(lacks_parts)
}

fn forget_unpacked(node: &mut Node) {
    node.unpacked = None;
    node.children.iter_mut().for_each(forget_unpacked);
}

/// Takes a part out of a value, to spare a copy.
fn take(value: Value, path: &[Step]) -> Option<Value> {
    path.iter()
        .try_fold(value, |whole, step| match (whole, step) {
            (Value::Record(mut record), Step::Field(name)) => record.remove(name),
            (Value::List(items), Step::Item(index)) => items.into_iter().nth(*index),
            _ => None,
        })
}
