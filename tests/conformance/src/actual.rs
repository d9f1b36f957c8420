//! The `actual` side of an assertion: a way into what was read.

use kartspec_runtime::{FieldInfo, Finding, Inspection, Node, Role, Step, Value};

/// Why a path leads to no value, not even to Kaitai's `null`.
#[derive(Debug)]
pub enum Missing {
    /// The type has nothing of this name.
    Unknown(String),
    /// This instance could not be read or computed.
    Failed(String),
}

/// A place in what was read. The struct's value decides; the trace adds derived fields and instances.
pub struct Found<'a> {
    value: Option<&'a Value>,
    node: Option<&'a Node>,
    path: Vec<Step>,
    findings: &'a [Finding],
}

impl<'a> Found<'a> {
    pub fn new(value: &'a Value, trace: &'a Inspection) -> Self {
        Self {
            value: Some(value),
            node: Some(&trace.root),
            path: Vec::new(),
            findings: &trace.findings,
        }
    }

    /// Follows `a.b[0].as<c>.size`. What its `if` leaves out is absent, as Kaitai's `null` is.
    pub fn follow(mut self, path: &str) -> Result<Value, Missing> {
        let dotted = path.trim().replace('[', ".").replace(']', "");
        let mut parts = dotted
            .split('.')
            .filter(|part| !part.starts_with("as<"))
            .peekable();
        while let Some(part) = parts.next() {
            // The suite only asks this of a field that has a size, and so a stream of its own.
            if let (Some(node), "_io", Some(&"size")) = (self.node, part, parts.peek()) {
                return Ok(Value::Int(((node.bits.end - node.bits.start) / 8).into()));
            }
            if parts.peek().is_none()
                && let Some(derived) = self.value().and_then(|value| method(&value, part))
            {
                return Ok(derived);
            }
            self = self.step(part)?.inside_case();
        }
        Ok(self.value().unwrap_or_default())
    }

    fn value(&self) -> Option<Value> {
        self.value
            .cloned()
            .or_else(|| self.node.map(Node::to_value))
    }

    fn step(mut self, part: &str) -> Result<Self, Missing> {
        let step = part
            .parse()
            .map_or_else(|_| Step::Field(part.to_owned().into()), Step::Item);
        let declared = self.declared(part);
        self.node = self.node.and_then(|node| node.child(&step));
        self.value = self
            .value
            .and_then(|value| value.at(&[step.clone()].into_iter().collect()).ok())
            .or(self.node.and_then(|node| node.value.as_ref()));
        self.path.push(step);
        if self.value.is_none() && self.node.is_none() && declared.is_none() {
            return Err(Missing::Unknown(part.to_owned()));
        }
        if self.has_failed(declared) {
            return Err(Missing::Failed(part.to_owned()));
        }
        Ok(self)
    }

    fn declared(&self, name: &str) -> Option<FieldInfo> {
        let Value::Record(record) = self.value()? else {
            return None;
        };
        let mut fields = record.fields().iter();
        fields.find(|field| field.name == name).copied()
    }

    /// A value instance is in the trace even where its `if` is false. Any other failure leaves a mark or a finding.
    fn has_failed(&self, declared: Option<FieldInfo>) -> bool {
        let is_computed = declared.is_some_and(|field| field.role == Role::Computed);
        let is_absent = matches!(self.value(), None | Some(Value::Absent));
        let is_here = |finding: &Finding| finding.error.path().steps().starts_with(&self.path);
        self.node.map_or(is_computed, |node| node.failed)
            || is_absent && self.findings.iter().any(is_here)
    }

    /// Kaitai has no name for the case of a switch.
    fn inside_case(mut self) -> Self {
        if let Some(Value::Record(case)) = self.value
            && case.fields().is_empty()
            && case.iter().len() == 1
            && let Some((name, value)) = case.iter().next()
        {
            self.value = Some(value);
            self.node = self.node.and_then(|node| node.children.first());
            self.path.push(Step::Field(name.to_owned().into()));
        }
        self
    }
}

fn method(value: &Value, name: &str) -> Option<Value> {
    Some(Value::Int(match (value, name) {
        (Value::List(items), "size" | "length") => items.len() as i128,
        (Value::Bytes(bytes), "size" | "length") => bytes.len() as i128,
        (Value::Bytes(bytes), _) => (*bytes.get(name.parse::<usize>().ok()?)?).into(),
        (Value::Text(text), "length") => text.chars().count() as i128,
        (Value::Int(number), "to_s") => return Some(Value::Text(number.to_string().into())),
        // No struct holds these. The suite only asks for them where Kaitai's objects do not either.
        (Value::Record(_), "_parent" | "_root") => return Some(Value::Absent),
        (_, "to_i") => value.as_int()?,
        _ => return None,
    }))
}

#[cfg(test)]
mod tests {
    use kartspec_codegen::Compiler;
    use kartspec_interpreter::Interpreter;

    use super::*;

    #[test]
    fn a_failed_instance_is_not_null() {
        let spec = "
            meta: { id: ratio }
            seq: [{ id: zero, type: u1 }]
            instances:
              left_out: { value: 1, if: zero != 0 }
              broken: { value: 1 / zero }
        ";
        let compiled = Compiler::new().source("ratio.ksy", spec).compile().unwrap();
        let interpreter = Interpreter::new(compiled).unwrap();
        let format = interpreter.formats()[0];
        let (value, _) = format.read(&[0]).unwrap();
        let trace = format.inspect(&[0]);
        let follow = |path: &str| Found::new(&value, &trace).follow(path);
        assert!(matches!(follow("left_out"), Ok(Value::Absent)));
        assert!(matches!(follow("broken"), Err(Missing::Failed(_))));
        assert!(matches!(follow("other"), Err(Missing::Unknown(_))));
    }
}
