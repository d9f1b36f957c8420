//! The text that an editor offers for a field.

use kartspec_inspect::anatomy::Anatomy;
use kartspec_inspect::explain::{Explanation, Options};
use kartspec_inspect::fields;
use kartspec_test_support::{read, sample};
use kartspec_toolkit::recognise;

#[test]
fn setting_a_field_to_its_own_text_changes_nothing() {
    for name in ["wii.rkg", "table-wiiu.bin"] {
        let bytes = read(sample(name));
        let format = recognise::from_bytes(&bytes, name.as_ref()).unwrap();
        let (original, _) = format.read(&bytes).unwrap();
        let root = format.inspect(&bytes).root;
        let anatomy = Anatomy::of(format, &bytes);
        let mut rows = Explanation::new(&anatomy, &Options::default()).rows;
        rows.retain(|row| original.at(&row.path).is_ok());
        assert!(rows.len() > 10, "{name}");
        for row in rows {
            let text = fields::to_text(original.at(&row.path).unwrap());
            let mut value = original.clone();
            fields::set(&mut value, &root, &row.path, &text).unwrap();
            assert_eq!(format.build(value).unwrap(), bytes, "{}={text}", row.path);
        }
    }
}
