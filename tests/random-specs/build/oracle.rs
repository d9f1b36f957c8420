//! A spec of random integer expressions, each with the value that it must have.
//!
//! The values are worked out here and the text has no needless brackets, so parser, typing and printer are all tried.

use crate::random::Random;

/// Fields with their types, and the file that gives them these values.
const FIELDS: [(&str, &str, i128); 5] = [
    ("a", "u1", 200),
    ("b", "s1", -7),
    ("c", "u4be", 0xffff_fff0),
    ("d", "s8be", i64::MIN as i128),
    ("e", "u1", 3),
];
pub const FILE: &[u8] = b"\xc8\xf9\xff\xff\xff\xf0\x80\0\0\0\0\0\0\0\x03";

type Operation = fn(i128, i128) -> Option<i128>;

/// Operators, how tightly they bind, and what they give.
const OPERATORS: [(&str, u8, Operation); 10] = [
    ("|", 1, |a, b| Some(a | b)),
    ("^", 2, |a, b| Some(a ^ b)),
    ("&", 3, |a, b| Some(a & b)),
    ("<<", 4, |a, b| {
        a.checked_mul(2_i128.checked_pow(b.try_into().ok()?)?)
    }),
    (">>", 4, |a, b| (b >= 0).then(|| a >> b.min(127))),
    ("+", 5, i128::checked_add),
    ("-", 5, i128::checked_sub),
    ("*", 6, i128::checked_mul),
    ("/", 6, floor_div),
    ("%", 6, |a, b| {
        a.checked_sub(floor_div(a, b)?.checked_mul(b)?)
    }),
];
const ATOM: u8 = 7;

fn floor_div(a: i128, b: i128) -> Option<i128> {
    if b < 0 {
        a.checked_neg()?.checked_div_euclid(b.checked_neg()?)
    } else {
        a.checked_div_euclid(b)
    }
}

struct Term {
    text: String,
    power: u8,
    value: Option<i128>,
}

impl Term {
    fn binding_at_least(&self, power: u8) -> String {
        if self.power < power {
            format!("({})", self.text)
        } else {
            self.text.clone()
        }
    }
}

fn term(random: &mut Random, depth: usize) -> Term {
    let atom = |text: String, value: Option<i128>| Term {
        text,
        power: ATOM,
        value,
    };
    if depth == 0 {
        let ((name, _, value), number) = (
            random.pick(&FIELDS),
            random.pick(&[0, 1, 2, 5, 64, 0x1_0000_0000]),
        );
        return if random.one_in(3) {
            atom(number.to_string(), Some(number))
        } else {
            atom(name.to_owned(), Some(value))
        };
    }
    let right_depth = random.below(depth);
    let left = term(random, depth - 1);
    let right = term(random, right_depth);
    let both = left.value.zip(right.value);
    match random.below(12) {
        0 => atom(
            format!("-{}", left.binding_at_least(ATOM)),
            left.value.and_then(i128::checked_neg),
        ),
        1 => {
            let text = format!(
                "(not ({} < {} or e == 4) and a > 1 ? b : c)",
                left.text, right.text
            );
            atom(
                text,
                both.map(|(left, right)| {
                    if left >= right {
                        FIELDS[1].2
                    } else {
                        FIELDS[2].2
                    }
                }),
            )
        }
        _ => {
            let (symbol, power, apply) = random.pick(&OPERATORS);
            let text = format!(
                "{} {symbol} {}",
                left.binding_at_least(power),
                right.binding_at_least(power + 1)
            );
            Term {
                text,
                power,
                value: both.and_then(|(left, right)| apply(left, right)),
            }
        }
    }
}

/// The spec, whose instances are `v0` and so on, and each one's text and value; `None` where it must be an error.
pub fn spec(seed: u64) -> (String, Vec<(String, Option<i128>)>) {
    let mut random = Random(seed);
    let terms: Vec<Term> = (0..400)
        .map(|index| term(&mut random, 1 + index % 4))
        .collect();
    let seq: String = FIELDS
        .iter()
        .map(|(name, ty, _)| format!("  - {{ id: {name}, type: {ty} }}\n"))
        .collect();
    let instances: String = terms
        .iter()
        .enumerate()
        .map(|(index, term)| format!("  v{index}: {{ value: '{}' }}\n", term.text))
        .collect();
    let spec = format!("meta: {{ id: oracle }}\nseq:\n{seq}instances:\n{instances}");
    (
        spec,
        terms
            .into_iter()
            .map(|term| (term.text, term.value))
            .collect(),
    )
}
