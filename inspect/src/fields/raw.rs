//! A field as the bytes that it is stored in.

use std::ops::Range;

use kartspec_runtime::{FieldPath, Format, Node, Role, Step, Value};

use super::{Error, complete, get, resolve, unfold_former};
use crate::explain::offset;
use crate::text::counted;

/// The ends of the names under which a value keeps some of a field's bytes beside it.
const KEPT_SUFFIXES: [&str; 3] = ["_tail", "_rest", "_stored"];

/// The bytes of a field.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Raw<'a> {
    /// As they lie in the file, or in the unpacked data that the field is part of.
    pub bytes: &'a [u8],
    /// What they unpack to, if the field is compressed or encoded.
    pub unpacked: Option<&'a [u8]>,
    /// Their place, if they lie in the file itself.
    in_file: Option<Range<usize>>,
}

/// The bytes of a field of `file`, from which `root` was read. It has to take whole bytes.
pub fn get_raw<'a>(file: &'a [u8], root: &'a Node, path: &FieldPath) -> Result<Raw<'a>, Error> {
    let path = complete(root, path)?;
    let refusal = |cause: &str| Error::Raw {
        path: path.clone(),
        cause: cause.to_owned(),
    };
    let mut node = root;
    let mut unpacked = None;
    for step in path.steps() {
        unpacked = node.unpacked.as_deref().or(unpacked);
        let child = node.child(step);
        node = child.ok_or_else(|| refusal("there is no such field in this file"))?;
    }
    let Range { start, end } = node.bits;
    if node.failed && node.unpacked.is_none() {
        return Err(refusal("it cannot be read to its end"));
    }
    if start == end && node.info.is_some_and(|info| info.role == Role::Computed) {
        return Err(refusal("it is computed, and has no bytes"));
    }
    if start % 8 != 0 || end % 8 != 0 {
        let width = counted((end - start) as usize, "bit");
        let cause = format!("it takes {width} at {}, not whole bytes", offset(start));
        return Err(refusal(&cause));
    }
    let place = (start / 8) as usize..(end / 8) as usize;
    let bytes = unpacked.unwrap_or(file).get(place.clone());
    Ok(Raw {
        bytes: bytes.ok_or_else(|| refusal("it lies in another stream"))?,
        unpacked: node.unpacked.as_deref(),
        in_file: unpacked.is_none().then_some(place),
    })
}

/// Whether a field is there, and is something other than text.
pub fn is_binary(value: &Value, root: &Node, path: &FieldPath) -> bool {
    get(value, root, path).is_ok_and(|field| !matches!(field, Value::Text(_) | Value::Absent))
}

/// Sets a field from its bytes. `value` and `root` are what `format` read from `file`.
///
/// A field of bytes takes any number, unpacked if it is compressed. Any other is read from as many as it has now.
pub fn set_raw(
    value: &mut Value,
    root: &Node,
    format: &Format,
    file: &[u8],
    path: &FieldPath,
    bytes: &[u8],
) -> Result<(), Error> {
    let path = resolve(value, root, path)?;
    unfold_former(value, root, &path)?;
    let old = get(value, root, &path).unwrap_or_default();
    let raw = get_raw(file, root, &path);
    let is_framed = |content: &[u8]| {
        raw.as_ref().is_ok_and(|raw| {
            raw.unpacked.is_none() && raw.bytes != content && fitting_place(raw, bytes).is_ok()
        })
    };
    match &old {
        // The new bytes have a terminator or padding too.
        Value::Bytes(content) if is_framed(content) => {}
        Value::Bytes(_) | Value::Absent => {
            return Ok(value.set(&path, Value::Bytes(bytes.to_vec()))?);
        }
        _ => {}
    }
    let refusal = |cause: String| Error::Raw {
        path: path.clone(),
        cause,
    };
    let place = fitting_place(&raw?, bytes).map_err(refusal)?;
    let mut changed = file.to_vec();
    changed[place.clone()].copy_from_slice(bytes);
    let (new_value, _) = format.read(&changed)?;
    let new_root = format.inspect(&changed).root;
    if get_raw(&changed, &new_root, &path)?.in_file != Some(place) {
        return Err(refusal("it would not take exactly these bytes".to_owned()));
    }
    value.set(&path, get(&new_value, &new_root, &path)?)?;
    copy_kept(value, &new_value, &path)
}

/// Where in the file `bytes` can stand for a field, with nothing else moved.
fn fitting_place(raw: &Raw<'_>, bytes: &[u8]) -> Result<Range<usize>, String> {
    let remedy = "give its value instead, as `get --json` prints it";
    match &raw.in_file {
        None => Err(format!(
            "in unpacked data only a field of bytes can be set from bytes; {remedy}"
        )),
        Some(place) if place.len() != bytes.len() => Err(format!(
            "expected {}, found {}; to change its size, {remedy}",
            counted(place.len(), "byte"),
            bytes.len()
        )),
        Some(place) => Ok(place.clone()),
    }
}

/// Gives `value` what `source` keeps beside the field at `path`, such as the bytes after a text's end.
fn copy_kept(value: &mut Value, source: &Value, path: &FieldPath) -> Result<(), Error> {
    let steps = path.steps();
    let Some(last) = steps
        .iter()
        .rposition(|step| matches!(step, Step::Field(_)))
    else {
        return Ok(());
    };
    for suffix in KEPT_SUFFIXES {
        let name = Step::Field(format!("{}{suffix}", steps[last]).into());
        let kept: FieldPath = steps[..last].iter().cloned().chain([name]).collect();
        let record: FieldPath = steps[..last].iter().cloned().collect();
        if is_kept(source, &record, &kept) {
            let bytes = source.at(&kept).cloned();
            value.set(&kept, bytes.unwrap_or(Value::Bytes(Vec::new())))?;
        }
    }
    Ok(())
}

fn is_kept(value: &Value, record: &FieldPath, member: &FieldPath) -> bool {
    let (Ok(Value::Record(record)), Some(Step::Field(name))) =
        (value.at(record), member.steps().last())
    else {
        return false;
    };
    let mut fields = record.fields().iter();
    fields.any(|field| field.role == Role::Kept && field.is_called(name))
}
