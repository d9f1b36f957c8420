//! Parsing the rules for a field's value: `valid`, `stop-unless`, `warn-unless` and `note-unless`.

use super::expr::{BinaryOp, Expr, ExprKind, Expression};
use super::reader::{Map, Reader};
use super::{Level, RuleDef, keys};
use crate::yaml::{Kind, Node};

const KEYS: [(&str, Level); 4] = [
    ("valid", Level::Error),
    ("stop-unless", Level::Stop),
    ("warn-unless", Level::Warning),
    ("note-unless", Level::Note),
];

const COMPARISONS: [(&str, BinaryOp, &str); 3] = [
    ("eq", BinaryOp::Eq, ""),
    ("min", BinaryOp::Ge, "at least "),
    ("max", BinaryOp::Le, "at most "),
];

/// A condition on `_`, and the words for it that follow "expected".
struct Test {
    condition: Expression,
    expectation: String,
    /// Whether those words only quote the condition.
    is_quoted: bool,
}

impl Reader<'_> {
    pub(super) fn rules(&mut self, field: Map<'_>) -> Vec<RuleDef> {
        let mut rules = Vec::new();
        for (key, level) in KEYS {
            let Some(node) = field.get(key) else { continue };
            let groups = match &node.kind {
                Kind::List(items) if items.iter().all(is_map) && !items.is_empty() => &items[..],
                _ => std::slice::from_ref(node),
            };
            for group in groups {
                rules.extend(self.rule_group(group, level).unwrap_or_default());
            }
        }
        rules
    }

    /// A value, or a map of tests that share their wording.
    fn rule_group(&mut self, node: &Node, level: Level) -> Option<Vec<RuleDef>> {
        if !is_map(node) {
            let test = comparison(BinaryOp::Eq, "", self.expression(node)?);
            return Some(vec![test.into_rule(level, None, None)]);
        }
        let map = self.map(node, &keys::VALID)?;
        let expected = self.optional(map, "expected", Self::text);
        let reason = self.optional(map, "because", Self::text);
        let tests = self.tests(map);
        for key in ["expected", "because"] {
            self.needs(
                map,
                key,
                !tests.is_empty(),
                "a test, such as `max` or `expr`",
            );
        }
        let rule = |test: Test| test.into_rule(level, expected.clone(), reason.clone());
        Some(tests.into_iter().map(rule).collect())
    }

    fn tests(&mut self, map: Map<'_>) -> Vec<Test> {
        let mut tests = Vec::new();
        for (key, op, words) in COMPARISONS {
            let bound = self.optional(map, key, Self::expression);
            tests.extend(bound.map(|bound| comparison(op, words, bound)));
        }
        tests.extend(any_of(self.each(map, "any-of", Self::expression)));
        tests.extend(self.optional(map, "in-enum", Self::in_enum));
        tests.extend(
            self.optional(map, "expr", Self::expression)
                .map(|condition| Test {
                    expectation: format!("a value for which `{}`", condition.text),
                    is_quoted: true,
                    condition,
                }),
        );
        tests
    }

    fn in_enum(&mut self, node: &Node) -> Option<Test> {
        self.word(node, &[("true", ())])?;
        let item = Expr::name("_", node.span);
        let tree = Expr::new(ExprKind::IsNamed(Box::new(item)), node.span);
        Some(Test {
            condition: Expression {
                text: String::new(),
                tree,
            },
            expectation: "a value that has a name".to_owned(),
            is_quoted: false,
        })
    }
}

impl Test {
    fn into_rule(self, level: Level, expected: Option<String>, reason: Option<String>) -> RuleDef {
        // A reason says more than a formula does.
        let is_needless = self.is_quoted && reason.is_some();
        RuleDef {
            condition: self.condition,
            level,
            expectation: expected.or((!is_needless).then_some(self.expectation)),
            reason,
        }
    }
}

fn is_map(node: &Node) -> bool {
    matches!(node.kind, Kind::Map(_))
}

fn comparison(op: BinaryOp, words: &str, bound: Expression) -> Test {
    let span = bound.tree.span;
    let operands = Box::new([Expr::name("_", span), bound.tree]);
    Test {
        expectation: format!("{words}{}", bound.text),
        is_quoted: false,
        condition: Expression {
            text: bound.text,
            tree: Expr::new(ExprKind::Binary(op, operands), span),
        },
    }
}

fn any_of(choices: Vec<Expression>) -> Option<Test> {
    let span = choices.first()?.tree.span;
    let texts: Vec<&str> = choices.iter().map(|choice| &*choice.text).collect();
    let text = texts.join(", ");
    let trees = choices.into_iter().map(|choice| choice.tree);
    let operands = std::iter::once(Expr::name("_", span)).chain(trees);
    Some(Test {
        expectation: format!("one of {text}"),
        is_quoted: false,
        condition: Expression {
            text,
            tree: Expr::new(ExprKind::OneOf(operands.collect()), span),
        },
    })
}
