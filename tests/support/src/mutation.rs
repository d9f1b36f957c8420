//! Seeded changes to files and to values.

use fastrand::Rng;
use kartspec_runtime::{FieldPath, Role, Step, Value};

fn pick<T: Clone>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())].clone()
}

/// Small numbers make small sizes, and so files that can be read.
pub fn random_file(random: &mut Rng) -> Vec<u8> {
    let length = random.usize(..400);
    let wild = 2 + random.usize(..30);
    let mut byte = |_| {
        let bound = if random.usize(..wild) == 0 { 256 } else { 4 };
        random.usize(..bound) as u8
    };
    (0..length).map(&mut byte).collect()
}

/// A file with one to three bytes changed.
pub fn changed_file(random: &mut Rng, file: &[u8]) -> Vec<u8> {
    let mut bytes = file.to_vec();
    for _ in 0..file.len().min(1 + random.usize(..3)) {
        // Structure is mostly near the start.
        let reach = pick(random, &[bytes.len(), bytes.len().min(0x500)]);
        let offset = random.usize(..reach);
        let bit = 1 << random.usize(..8);
        bytes[offset] = pick(random, &[0, 0xff, b'7', bytes[offset] ^ bit]);
    }
    bytes
}

/// A value with one part replaced by another of the same shape, and that part's path. `may_change` is asked about each
/// field on the way there.
pub fn changed_value(
    random: &mut Rng,
    original: &Value,
    may_change: fn(Role) -> bool,
) -> (Value, FieldPath) {
    let mut change = Change {
        random,
        may_change,
        steps: Vec::new(),
    };
    let part = change.of(original);
    let path: FieldPath = change.steps.into_iter().collect();
    let mut value = original.clone();
    value
        .set(&path, part)
        .expect("the path was found in the value");
    (value, path)
}

struct Change<'r> {
    random: &'r mut Rng,
    may_change: fn(Role) -> bool,
    steps: Vec<Step>,
}

impl Change<'_> {
    /// Goes down a random way, and gives another value for where it stops.
    fn of(&mut self, value: &Value) -> Value {
        let number = pick(self.random, &[0, 1, -1, 15, 255, 256, 65_535, 1 << 31]);
        let texts = ["", "ABCD", "a\0b", "★𝄞", "more than ten letters"];
        match value {
            Value::Record(record) => {
                let may_change = |name: &str| {
                    let mut fields = record.fields().iter();
                    fields.all(|field| field.name != name || (self.may_change)(field.role))
                };
                let entries: Vec<_> = record.iter().filter(|(name, _)| may_change(name)).collect();
                let Some((name, inner)) = self.random.choice(entries) else {
                    return value.clone();
                };
                self.steps.push(Step::Field(name.to_owned().into()));
                self.of(inner)
            }
            // A flag set has one spelling for each number, and that is all there is to keep to.
            Value::List(items) if items.iter().all(|item| matches!(item, Value::Enum(..))) => {
                Value::List(Vec::new())
            }
            Value::List(items) => self.of_list(items.clone()),
            Value::Bool(bit) => Value::Bool(!bit),
            Value::Int(_) => Value::Int(number),
            Value::Enum(..) => Value::Enum(number, None),
            Value::F32(_) => Value::F32(f32::from_bits(self.random.u32(..))),
            Value::Text(_) => Value::Text(pick(self.random, &texts).into()),
            Value::Bytes(bytes) => Value::Bytes(vec![7; bytes.len() + self.random.usize(..2)]),
            other => other.clone(),
        }
    }

    fn of_list(&mut self, mut items: Vec<Value>) -> Value {
        let index = self.random.usize(..items.len());
        match self.random.usize(..6) {
            0 => drop(items.remove(index)),
            1 => items.push(items[index].clone()),
            _ => {
                self.steps.push(Step::Item(index));
                return self.of(&items[index]);
            }
        }
        Value::List(items)
    }
}
