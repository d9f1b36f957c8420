//! A field of bytes may have a type that is read on request.

use kartspec_inspect::fields;
use kartspec_runtime::{FieldPath, Inspection, Severity, Value};

use super::exact;
use crate::viewed::{FORMAT, Table, Viewed};

const FILE: &[u8] = &[0, 1, 2, 1, 2, 3, 0xfc, 5, 6, 7, 8, 9];

fn look(path: &str) -> (Option<Value>, Inspection) {
    let path: FieldPath = path.parse().unwrap();
    let inspection = fields::inspect_to(&FORMAT, FILE, &path);
    (
        inspection.root.at(&path).map(|node| node.to_value()),
        inspection,
    )
}

#[test]
fn the_struct_keeps_the_bytes() {
    let value = exact!(Viewed, FILE);
    assert_eq!(value.corner, [7, 8]);
    assert!(FORMAT.verify(FILE).is_empty());
    // A parameter with a default is not asked of a program.
    assert_eq!(Table::from_bytes(&FILE[3..9]).unwrap(), value.table);
}

#[test]
fn a_path_leads_into_a_view() {
    assert_eq!(look("corner").0, Some(Value::Bytes(vec![7, 8])));
    assert_eq!(look("start.y").0, Some(Value::Int(1)));
    assert_eq!(look("corner.y").0, Some(Value::Int(8)));
    assert_eq!(look("table.cells[0].content.u2").0, Some(Value::Int(0x102)));
    let (y, inspection) = look("table.cells[1].content.point.y");
    assert_eq!(y, Some(Value::Int(-4)));
    let other = inspection.root.at(&"table.cells[0]".parse().unwrap());
    assert!(other.unwrap().children.is_empty());
}

#[test]
fn a_view_that_fails_is_a_warning() {
    for (path, cause) in [
        ("table.cells[2].content.u4", "4 bytes"),
        ("rest_of_it.same", "nests more than 100 deep"),
    ] {
        let inspection = look(path).1;
        assert_eq!(inspection.error, None);
        let [finding] = &inspection.findings[..] else {
            panic!("{:?}", inspection.findings)
        };
        assert_eq!(finding.severity, Severity::Warning);
        assert!(finding.to_string().contains(cause), "{finding}");
    }
}

#[test]
fn a_path_that_a_view_lacks_is_told_what_there_is() {
    let path = "corner.z".parse().unwrap();
    let root = fields::inspect_to(&FORMAT, FILE, &path).root;
    let error = fields::get(&FORMAT.read(FILE).unwrap().0, &root, &path);
    assert_eq!(
        error.unwrap_err().to_string(),
        "corner.z: it is not there in this file, which has x, y"
    );
}
