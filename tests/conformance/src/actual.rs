//! The `actual` side of an assertion: a way into what was read.

use kartspec_runtime::{Node, Step, Value};

/// A place in what was read. The struct's value decides; the trace adds derived fields and instances.
#[derive(Clone, Copy)]
pub struct Found<'a> {
    value: Option<&'a Value>,
    node: Option<&'a Node>,
}

impl<'a> Found<'a> {
    pub fn new(value: &'a Value, root: &'a Node) -> Self {
        Self {
            value: Some(value),
            node: Some(root),
        }
    }

    /// Follows `a.b[0].as<c>.size`. What has no value is absent, as Kaitai's `null` is.
    pub fn follow(mut self, path: &str) -> Result<Value, String> {
        let dotted = path.trim().replace('[', ".").replace(']', "");
        let mut parts = dotted
            .split('.')
            .filter(|part| !part.starts_with("as<"))
            .peekable();
        while let Some(part) = parts.next() {
            if parts.peek().is_none()
                && let Some(derived) = self.value().and_then(|value| method(&value, part))
            {
                return Ok(derived);
            }
            self = self.step(part)?.inside_case();
        }
        Ok(self.value().unwrap_or_default())
    }

    fn value(self) -> Option<Value> {
        let items = |node: &Node| {
            node.children
                .iter()
                .map(|item| item.value.clone())
                .collect::<Option<_>>()
                .map(Value::List)
        };
        self.value.cloned().or_else(|| items(self.node?))
    }

    fn step(self, part: &str) -> Result<Self, String> {
        let step = part
            .parse()
            .map_or_else(|_| Step::Field(part.to_owned().into()), Step::Item);
        let node = self.node.and_then(|node| node.child(&step));
        let is_declared = |value: &Value| matches!(value, Value::Record(record) if record.fields().iter().any(|field| field.name == part));
        let value = self
            .value
            .and_then(|value| value.at(&[step].into_iter().collect()).ok());
        if value.is_none() && node.is_none() && !self.value.is_some_and(is_declared) {
            return Err(format!("there is no `{part}`"));
        }
        Ok(Self {
            value: value.or(node.and_then(|node| node.value.as_ref())),
            node,
        })
    }

    /// Kaitai has no name for the case of a switch.
    fn inside_case(self) -> Self {
        match self.value {
            Some(Value::Record(case)) if case.fields().is_empty() && case.iter().len() == 1 => {
                Self {
                    value: case.iter().next().map(|(_, value)| value),
                    node: self.node.and_then(|node| node.children.first()),
                }
            }
            _ => self,
        }
    }
}

fn method(value: &Value, name: &str) -> Option<Value> {
    Some(Value::Int(match (value, name) {
        (Value::List(items), "size" | "length") => items.len() as i128,
        (Value::Bytes(bytes), "size" | "length") => bytes.len() as i128,
        (Value::Bytes(bytes), _) => (*bytes.get(name.parse::<usize>().ok()?)?).into(),
        (Value::Text(text), "length") => text.chars().count() as i128,
        (_, "to_i") => value.as_int()?,
        _ => return None,
    }))
}
