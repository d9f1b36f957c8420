//! A file's fields: showing them, and changing one.

use kartspec_codegen::{Definition, NamedValue};
use kartspec_inspect::anatomy::{Anatomy, Views};
use kartspec_inspect::explain::{Options, Rows};
use kartspec_inspect::{diff, fields};
use kartspec_toolkit::formats::runtime::{FieldPath, Finding, Severity, Step, Value};
use kartspec_toolkit::ghost::signature_warning;
use serde_json::{Value as Json, json};

use crate::file::File;
use crate::reports::patterns;
use crate::request::Reply;
use crate::{Result, shown, shown_table};

/// A longer value is not offered for editing in one line.
const LONGEST_TEXT: usize = 1 << 16;
/// How many differences are listed after a change.
const MOST_DIFFERENCES: usize = 200;

/// The view's rows, with those of the fields of bytes that are to be looked `inside`.
pub fn explain(file: &File<'_>, inside: &[String]) -> Result<Reply> {
    let views = match inside {
        [] => Views::default(),
        paths => Views::within(&patterns(paths)?),
    };
    let anatomy = Anatomy::looking_into(file.format()?, file.bytes, &views);
    let view = Rows::new(&anatomy, &Options::default()).view();
    Ok(Reply {
        json: serde_json::to_string(&view)?,
        bytes: view.data,
    })
}

/// What the spec says of a field, and on request its value as text that can be edited.
pub fn field(file: &File<'_>, path: &str, with_value: bool) -> Result<Json> {
    let path: FieldPath = path.parse()?;
    let names = path.steps().iter().filter_map(|step| match step {
        Step::Field(name) => Some(&**name),
        Step::Item(_) => None,
    });
    let id = file.format()?.id();
    let found = file.library.model(id)?.definition(id, names);
    let mut reply = json!({ "definition": found.map(definition) });
    match with_value.then(|| value_text(file, &path)) {
        Some(Ok(text)) => reply["text"] = text.into(),
        Some(Err(obstacle)) => reply["obstacle"] = shown(obstacle).into(),
        None => {}
    }
    Ok(reply)
}

fn definition(definition: Definition<'_>) -> Json {
    let name = |name: &NamedValue<'_>| json!({ "id": name.id, "label": shown(name.label), "number": name.number.to_string() });
    json!({
        "path": definition.file,
        "line": definition.line,
        "doc": definition.doc,
        "names": definition.names.iter().map(name).collect::<Vec<_>>(),
        "isFlags": definition.is_flags,
        "hasView": definition.has_view,
    })
}

fn value_text(file: &File<'_>, path: &FieldPath) -> Result<String> {
    let (value, _) = read(file)?;
    let text = match value.at(path) {
        Ok(found) => fields::to_text(found),
        // Only a traced read has the successors of a former field, and it takes far longer.
        Err(_) => fields::to_text(&fields::get(
            &value,
            &file.format()?.inspect(file.bytes).root,
            path,
        )?),
    };
    if text.len() > LONGEST_TEXT {
        return Err("it is too long to edit as a whole".into());
    }
    Ok(text)
}

fn read(file: &File<'_>) -> Result<(Value, Vec<Finding>)> {
    let damaged = |error| format!("a file can only be changed if it reads to its end: {error}");
    Ok(file.format()?.read(file.bytes).map_err(damaged)?)
}

/// The file with a field changed, and all that differs in it.
pub fn set(file: &File<'_>, path: &str, text: &str) -> Result<Reply> {
    let format = file.format()?;
    let (mut value, findings) = read(file)?;
    fields::set(
        &mut value,
        &format.inspect(file.bytes).root,
        &path.parse()?,
        text,
    )?;
    let bytes = format.build(value)?;
    let warnings = warnings(file, &findings, &bytes)?;
    let sides = [file.bytes, &bytes].map(|bytes| Anatomy::of(format, bytes));
    let differences = diff::compare(sides.each_ref(), &[]).unwrap_or_default();
    let listed = &differences[..differences.len().min(MOST_DIFFERENCES)];
    let reply = json!({
        "differences": shown_table(&diff::to_table(listed)),
        "count": differences.len(),
        "warnings": warnings,
    });
    Ok(Reply::with_bytes(&reply, bytes))
}

/// What is amiss in a change to `bytes`. `findings` are the file's before it, which fresh checksums may now hide.
fn warnings(file: &File<'_>, findings: &[Finding], bytes: &[u8]) -> Result<Vec<String>> {
    let damage = findings.iter().filter(|it| it.severity == Severity::Error);
    let damage = damage.map(|it| format!("it was damaged before this change: {}", it.error));
    let rules = file.changed_to(bytes).reading()?.broken_rules();
    let rules = rules.iter().map(|rule| format!("as written, {rule}"));
    let signature = signature_warning(file.bytes, bytes).map(str::to_owned);
    Ok(damage.chain(rules).chain(signature).map(shown).collect())
}

/// The name that the game expects for a file, if it expects one.
pub fn name(file: &File<'_>, original: &File<'_>) -> Json {
    let by_game = || -> Result<Option<String>> {
        let Ok(reading) = file.reading() else {
            return Ok(None);
        };
        let ghost = reading.ghost_renamed_since(original.bytes)?;
        Ok(ghost.map(|ghost| ghost.file_name()).transpose()?.flatten())
    };
    match by_game() {
        Ok(name) => json!({ "name": name }),
        Err(obstacle) => json!({ "obstacle": shown(obstacle) }),
    }
}
