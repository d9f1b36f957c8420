use kartspec_runtime::{FromValue, ToValue, Value};

use super::{assert_fails, exact};
use crate::advice::{self, Advice, Clock};
use crate::guarded::{self, Guarded, Sum};

fn lines(findings: Vec<kartspec_runtime::Finding>) -> Vec<String> {
    findings.iter().map(ToString::to_string).collect()
}

#[test]
fn advice_is_listed_and_the_value_is_kept() {
    let bytes = [3, 60 << 2 | 1, 0, 61 << 2, 1, 9, 2];
    exact!(Advice, bytes);
    assert_eq!(
        lines(advice::FORMAT.verify(&bytes)),
        [
            "warning: total.seconds at 0x01: expected at most 59, found 60",
            "warning: splits[1].seconds at 0x03: expected at most 59, found 61",
            "warning: count at 0x00: expected at most 2, found 3",
            "note: total at 0x01: expected a second for each lap, found 1:60",
            "warning: laps[1] at 0x05: expected one of 1, 2, found 9: no other is driven",
        ]
    );
    assert_eq!(
        lines(Clock::from_bytes_lenient(&[62 << 2]).unwrap().1),
        ["warning: seconds at 0x00: expected at most 59, found 62"]
    );
}

#[test]
fn advice_that_has_no_value_does_not_apply() {
    assert!(advice::FORMAT.verify(&[0, 0, 0, 0, 7]).is_empty());
}

#[test]
fn a_notation_is_written_and_read() {
    let clock = |text: &str| Clock::from_value(Value::Text(text.into()));
    assert_eq!(clock("3:07").unwrap().to_bytes().unwrap(), [7 << 2 | 3]);
    assert_eq!(clock("3:7").unwrap().to_value().to_string(), "3:07");
    assert_fails(
        clock("3.07"),
        "expected a record, or the form 0:00, found \"3.07\"",
    );
    assert_fails(
        clock("300:07"),
        "minutes: 300 does not fit: expected 0 to 3",
    );
}

#[test]
fn even_a_lenient_read_stops_where_the_spec_says() {
    assert_fails(
        Guarded::from_bytes_lenient(&[0, 3]),
        "kind at 0x01: it is of no known kind",
    );
}

#[test]
fn a_lenient_read_does_not_go_by_a_field_that_is_wrong() {
    assert_fails(
        Guarded::from_bytes_lenient(&[2, 1, 8, 9, 0]),
        "items at 0x02: it depends on `count`, which is wrong: expected at most 1, found 2",
    );
    let (_, findings) = Guarded::from_bytes_lenient(&[2, 2, 0]).unwrap();
    assert_eq!(
        findings.len(),
        1,
        "a wrong field that nothing uses is passed"
    );
}

#[test]
fn repair_mends_a_tolerated_field_only_where_it_is_checked() {
    let repaired = |bytes: &[u8]| guarded::FORMAT.repair(bytes).unwrap().bytes;
    assert_eq!(repaired(&[0, 1, 9, 7, 7]), [0, 1, 2, 7, 7]);
    assert_eq!(repaired(&[0, 2, 9, 7, 7]), [0, 2, 9, 7, 7]);
    assert!(guarded::FORMAT.verify(&[0, 2, 9, 7, 7]).is_empty());
}

#[test]
fn a_tolerated_field_follows_an_edit_unless_it_is_not_filled_in() {
    for (stated, after) in [(0, 0), (3, 4), (255, 255)] {
        let mut sum = exact!(Sum, [stated, 7, 7]);
        sum.text.push(7);
        assert_eq!(sum.to_bytes().unwrap(), [after, 7, 7, 7]);
    }
}

#[test]
fn an_instance_that_is_one_number_is_a_constant() {
    assert_eq!(Sum::SIZE_OF_SIZE, 1);
}

#[test]
fn a_rule_may_look_at_earlier_items() {
    use crate::ascending::Ascending;
    let message = "keys[2] at 0x02: expected more than the key before, found 5";
    let mut list = exact!(Ascending, [1, 5, 6]);
    assert_fails(Ascending::from_bytes(&[1, 5, 5]), message);
    list.keys[2] = 5;
    assert!(
        list.to_bytes()
            .unwrap_err()
            .to_string()
            .starts_with("keys[2]")
    );
}
