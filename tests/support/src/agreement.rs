//! Generated code and the interpreter give the same answers, whatever they are asked.

use std::fmt::Debug;
use std::sync::Arc;

use fastrand::Rng;
use kartspec_runtime::prelude::{Guide, Tracing};
use kartspec_runtime::{Error, ErrorKind, Finding, Format, Node, Step, Value};

use crate::{changed_file, changed_value, hex};

/// One spec in both engines.
#[derive(Clone, Copy)]
pub struct Engines {
    generated: Format,
    interpreted: Format,
}

impl Engines {
    /// Pairs a generated format with the one of the same id among `interpreted`.
    pub fn new(generated: &Format, interpreted: &[Format]) -> Self {
        let twin = interpreted.iter().find(|twin| twin.id() == generated.id());
        let twin = twin.unwrap_or_else(|| panic!("{} is not interpreted", generated.id()));
        assert_eq!(twin.title(), generated.title());
        assert_eq!(twin.extensions(), generated.extensions());
        Self {
            generated: *generated,
            interpreted: *twin,
        }
    }

    fn both<T>(self, ask: impl Fn(&Format) -> T) -> [T; 2] {
        [ask(&self.generated), ask(&self.interpreted)]
    }

    /// Asserts that both read a file alike, and write alike what they read. Gives its value, if it can be read.
    pub fn assert_agree(self, bytes: &[u8]) -> Option<Value> {
        let subject = format!(
            "{} {}",
            self.generated.id(),
            hex(&bytes[..bytes.len().min(600)])
        );
        assert_same(
            self.both(|format| format.recognises(bytes)),
            "recognition",
            &subject,
        );
        let findings = self.both(|format| format.verify(bytes));
        // Each engine counts the memory that it takes itself.
        if findings
            .iter()
            .flatten()
            .any(|finding: &Finding| is_limit(&finding.error))
        {
            return None;
        }
        assert_same(findings, "findings", &subject);
        self.assert_same_trace(bytes, &subject);
        let read = self.both(|format| format.read(bytes));
        let errors = read
            .each_ref()
            .map(|read| read.as_ref().map(|(_, findings)| findings));
        assert_same(errors, "errors", &subject);
        let [Ok((value, _)), Ok((twin, _))] = read else {
            return None;
        };
        assert_same_value([&value, &twin], &subject);
        self.assert_same_file(&value, &subject);
        let json = serde_json::to_string(&value).expect("a value is JSON");
        self.assert_same_file(
            &serde_json::from_str(&json).expect("our JSON is JSON"),
            &subject,
        );
        Some(value)
    }

    /// The same for a file, and `rounds` times for a change to it, a cut of it and a change to its value.
    pub fn assert_agree_around(self, bytes: &[u8], rounds: usize) -> bool {
        let mut random = Rng::with_seed(bytes.len() as u64);
        let value = self.assert_agree(bytes);
        for _ in 0..rounds {
            self.assert_agree(&changed_file(&mut random, bytes));
            self.assert_agree(&bytes[..random.usize(..=bytes.len())]);
            if let Some(value) = &value {
                let (changed, path) = changed_value(&mut random, value, |_| true);
                let part = changed.at(&path).ok();
                let subject = format!(
                    "{} {} with {path} = {part:?}",
                    self.generated.id(),
                    hex(&bytes[..bytes.len().min(600)])
                );
                self.assert_same_file(&changed, &subject);
            }
        }
        value.is_some()
    }

    fn assert_same_trace(self, bytes: &[u8], subject: &str) {
        let tracing = Tracing {
            guide: Some(Arc::new(SomeViews)),
            ..Tracing::default()
        };
        let [one, other] = self.both(|format| format.inspect_with(bytes, &tracing));
        if one.error.iter().chain(&other.error).any(is_limit) {
            return;
        }
        assert_same([&one.error, &other.error], "the trace's error", subject);
        assert_same(
            [&one.findings, &other.findings],
            "the trace's findings",
            subject,
        );
        assert_same_node([&one.root, &other.root], subject);
    }

    fn assert_same_file(self, value: &Value, subject: &str) {
        let files = self.both(|format| format.build(value.clone()));
        if !files
            .iter()
            .filter_map(|file| file.as_ref().err())
            .any(is_limit)
        {
            assert_same(files, "written bytes", subject);
        }
    }
}

/// Every view of a small file, and a spread of those of a large one.
struct SomeViews;

impl Guide for SomeViews {
    fn wants_view(&self, trail: &[Node]) -> bool {
        let first_index = trail.iter().find_map(|node| match node.step {
            Step::Item(index) => Some(index),
            Step::Field(_) => None,
        });
        first_index.is_none_or(|index| index < 3 || index % 100 == 0)
    }
}

fn is_limit(error: &Error) -> bool {
    error.kind() == ErrorKind::Limit
}

#[track_caller]
fn assert_same<T: PartialEq + Debug>([generated, interpreted]: [T; 2], what: &str, subject: &str) {
    let shown = |answer: &T| format!("{answer:?}").chars().take(1500).collect::<String>();
    assert!(
        generated == interpreted,
        "the engines differ in {what} of {subject}\n  generated: {}\ninterpreted: {}",
        shown(&generated),
        shown(&interpreted)
    );
}

fn assert_same_value(values: [&Value; 2], subject: &str) {
    let dumps = values.map(|value| serde_json::to_string(value).expect("a value is JSON"));
    assert_same(dumps, "the dump", subject);
    assert_same(values, "the value", subject);
}

fn assert_same_node(nodes: [&Node; 2], subject: &str) {
    let end = |node: &Node| (!node.failed).then_some(node.bits.end);
    let own = nodes.map(|node| {
        (
            &node.step,
            node.bits.start,
            end(node),
            node.info,
            &node.value,
            &node.unpacked,
        )
    });
    assert_same(own, "a node", subject);
    let parts = nodes.map(|node| &node.children[..]);
    let steps = parts.map(|parts| parts.iter().map(|part| &part.step).collect::<Vec<_>>());
    assert_same(steps, "a node's parts", subject);
    for (one, other) in parts[0].iter().zip(parts[1]) {
        assert_same_node([one, other], subject);
    }
}
