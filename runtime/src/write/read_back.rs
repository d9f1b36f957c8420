//! Making sure that what was written reads back, and naming the field when it does not.
//!
//! Conditions, counts, switches and lookaheads can contradict the value in more ways than a writer could list. Running
//! the reader catches them all, with no second reading of the spec that could drift from the first.

use super::{Writer, write};
use crate::error::{Error, ErrorKind, Result, counted};
use crate::field::{FieldInfo, Role};
use crate::ops::Within;
use crate::path::Step;
use crate::read::{self, Mode, Reader};
use crate::trace::Node;
use crate::value::{Record, ToValue, Value};

/// Saves a small file most of the steps in which its buffer would grow.
const FIRST_CAPACITY: usize = 1024;

/// Writes a value whose layout depends on its data, and refuses it unless it reads back equal.
pub fn write_checked<T: PartialEq + ToValue>(
    value: &T,
    write_value: impl FnOnce(&mut Writer) -> Result<()>,
    read_value: impl Fn(&mut Reader<'_>) -> Result<T>,
) -> Result<Vec<u8>> {
    let bytes = write(FIRST_CAPACITY, write_value)?;
    let again = read::read(&bytes, &read_value);
    if again.as_ref().is_ok_and(|again| again == value) {
        return Ok(bytes);
    }
    // A NaN also leads here, since it differs from itself; as a `Value` it does not.
    let written = value.to_value();
    let again = again.map(|again| again.to_value());
    if again.as_ref().is_ok_and(|again| *again == written) {
        return Ok(bytes);
    }
    follow(
        &written,
        &read::inspect_in(Mode::Strict, &bytes, &read::Tracing::default(), &read_value).root,
    )?;
    Err(difference(&written, &again?))
}

fn inconsistent(message: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Inconsistent, message)
}

fn reads_back_as(written: &Value, read: &Value) -> Error {
    inconsistent(match (written, read) {
        (Value::Absent, _) => {
            "it is absent, but the other fields make a reader expect it".to_owned()
        }
        (_, Value::Absent) => "it is there, but the other fields make a reader skip it".to_owned(),
        (Value::Bytes(written), Value::Bytes(read)) if written.len() != read.len() => {
            format!(
                "it has {}, but the other fields make a reader take {}",
                counted(written.len(), "byte"),
                read.len()
            )
        }
        _ => format!("{written} would read back as {read}"),
    })
}

/// Fails at the first place where the reader went another way than the writer.
fn follow(written: &Value, node: &Node) -> Result<()> {
    match (written, &node.value) {
        (_, Some(read)) if read == written => Ok(()),
        (_, Some(read)) => Err(difference(written, read)),
        (Value::Absent, None) => Err(reads_back_as(written, &Value::Bool(true))),
        (Value::List(items), None) => follow_items(items, node),
        (Value::Record(case), None) if case.fields.is_empty() => follow_case(case, node),
        (Value::Record(record), None) => follow_fields(record, node),
        (_, None) => Ok(()),
    }
}

fn follow_items(items: &[Value], node: &Node) -> Result<()> {
    for (index, (item, child)) in items.iter().zip(&node.children).enumerate() {
        follow(item, child).within(index)?;
    }
    let taken = match node.children.len() {
        more if more > items.len() => "more".to_owned(),
        fewer if fewer < items.len() && !node.failed => fewer.to_string(),
        _ => return Ok(()),
    };
    let has = counted(items.len(), "item");
    Err(inconsistent(format_args!(
        "it has {has}, but the other fields make a reader take {taken}"
    )))
}

fn follow_case(case: &Record, node: &Node) -> Result<()> {
    let (Some((name, value)), Some(child)) = (case.entries.first(), node.children.first()) else {
        return Ok(());
    };
    if child.step != Step::Field(name.clone()) {
        let taken = &child.step;
        return Err(inconsistent(format_args!(
            "it is `{name}`, but the other fields make a reader take `{taken}`"
        )));
    }
    follow(value, child).within(child.step.clone())
}

fn follow_fields(record: &Record, node: &Node) -> Result<()> {
    let position = |name: &str| record.fields.iter().position(|field| field.key == name);
    let last_read = node
        .children
        .iter()
        .filter_map(|child| position(child.info?.key))
        .max();
    for (name, value) in &record.entries {
        let step = Step::Field(name.clone());
        let info = FieldInfo::find(record.fields, name);
        let role = info.map(|field| field.role);
        let was_passed = !node.failed || position(name) < last_read;
        match (role, node.child(&step)) {
            (Some(Role::Former), _) => Ok(()),
            _ if info.is_some_and(|field| field.is_incidental) => Ok(()),
            (Some(Role::Kept), Some(_)) if !matches!(value, Value::Absent) => Ok(()),
            (_, Some(child)) => follow(value, child),
            (Some(Role::Kept | Role::Detail), None) => Ok(()),
            (_, None) if was_passed && *value != Value::Absent => {
                Err(reads_back_as(value, &Value::Absent))
            }
            (_, None) => Ok(()),
        }
        .within(step)?;
    }
    Ok(())
}

/// The innermost place where two values differ.
fn difference(written: &Value, read: &Value) -> Error {
    match (written, read) {
        (Value::Record(ours), Value::Record(theirs))
            if let Some(name) = ours.first_difference(theirs) =>
        {
            let blank = Value::Text("blank".into());
            difference(
                ours.get(name).unwrap_or(&blank),
                theirs.get(name).unwrap_or(&blank),
            )
            .within(Step::Field(name.to_owned().into()))
        }
        (Value::List(ours), Value::List(theirs))
            if let Some(index) = ours.iter().zip(theirs).position(|(a, b)| a != b) =>
        {
            difference(&ours[index], &theirs[index]).within(index)
        }
        _ => reads_back_as(written, read),
    }
}
