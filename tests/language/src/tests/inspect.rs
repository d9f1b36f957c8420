//! The generic tools, on formats that are not built in and do not live for ever.

use std::path::Path;

use kartspec_inspect::anatomy::Anatomy;
use kartspec_inspect::dump::Dump;
use kartspec_inspect::explain::{self, Explanation};
use kartspec_inspect::survey::{self, Survey};
use kartspec_inspect::{diff, recognise};
use kartspec_runtime::Format;

use crate::*;

const FILE: &[u8] = b"body\x01OK";

fn formats() -> Vec<Format> {
    Vec::from([packet::FORMAT, trailer::FORMAT])
}

#[test]
fn only_the_formats_that_are_handed_over_are_known() {
    let formats = formats();
    let format = recognise::from_bytes(&formats, FILE, Path::new("")).unwrap();
    let json = Dump::new(format, format.read(FILE).unwrap().0).into_json();
    assert_eq!(Dump::parse(&formats, &json).unwrap().build().unwrap(), FILE);
    assert_eq!(
        Dump::parse(&formats[..1], &json).unwrap_err().to_string(),
        "there is no format \"trailer\"; the formats are packet"
    );
}

#[test]
fn a_borrowed_format_is_explained_compared_and_surveyed() {
    let formats = formats();
    let format = recognise::by_id(&formats, "trailer").unwrap();
    let files = [FILE, b"body\x02OK"].map(|bytes| Anatomy::of(format, bytes));

    let rows = Explanation::new(&files[0], &explain::Options::default()).rows;
    let version = rows.iter().find(|row| row.bits == (32..40)).unwrap();
    assert_eq!(version.path.to_string(), "footer.version");

    let differences = diff::compare(files.each_ref(), &[]).unwrap();
    let paths: Vec<_> = differences.iter().map(|found| &found.path).collect();
    assert_eq!(paths, [&version.path]);

    let mut survey = Survey::default();
    for file in &files {
        survey.merge(Survey::of("", file, &survey::Options::default()).unwrap());
    }
    let reports = survey.formats().flat_map(|format| format.fields(0));
    let varying = reports.filter(|report| report.distinct > 1);
    let fields: Vec<_> = varying.map(|report| report.field).collect();
    assert_eq!(fields, ["footer.version"]);
}

#[test]
fn a_long_run_is_traced_and_dumped_to_its_end() {
    let bytes = Vec::from_iter(0..66);
    let last = "last".parse().unwrap();
    let root = long_run::FORMAT.inspect(&bytes).root;
    assert_eq!(root.at(&last).unwrap().bits, 512..520);
    let (value, _) = long_run::FORMAT.read(&bytes).unwrap();
    assert_eq!(value.at(&last).unwrap().as_int(), Some(64));
    assert_eq!(long_run::FORMAT.build(value).unwrap(), bytes);
}
