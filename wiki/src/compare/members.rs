//! A page's values against an enum's members.

use kartspec_notation::outline::{About, Enum, Outline};

use super::report::Report;
use super::words::Words;
use crate::hints::{self, Meaning};
use crate::values::{Member, Values, notation};

/// The enum that has the most of a table's values under like names, if that is more than chance.
pub fn best_enum<'a>(values: &Values, outline: &'a Outline) -> Option<&'a Enum> {
    let agreeing = |names: &Enum| {
        let agrees = |theirs: &&Member| {
            find(names, theirs.number).is_some_and(|ours| is_alike(theirs, ours))
        };
        values.members.iter().filter(agrees).count()
    };
    let candidates = outline
        .enums
        .iter()
        .filter(|names| names.is_flags == values.is_flags());
    // Of two that agree as much, the smaller leaves less unexplained.
    let best =
        candidates.max_by_key(|names| (agreeing(names), std::cmp::Reverse(names.members.len())))?;
    (agreeing(best) * 3 >= values.members.len().min(best.members.len() * 2)).then_some(best)
}

pub fn compare_table(values: &Values, names: &Enum, report: &mut Report) {
    for theirs in &values.members {
        report.settle(theirs.line);
        match find(names, theirs.number) {
            Some(ours) if !is_alike(theirs, ours) => report_other_name(theirs, ours, names, report),
            Some(_) => {}
            None => report_new(theirs, names, report),
        }
    }
    let is_on_page = |number: i128| {
        let is_in_range = values
            .ranges
            .iter()
            .any(|range| u64::try_from(number).is_ok_and(|it| range.contains(&it)));
        is_in_range || values.members.iter().any(|theirs| theirs.number == number)
    };
    for (number, ours) in &names.members {
        // A member that the page has under another number is reported there.
        let has_moved = values
            .members
            .iter()
            .any(|theirs| find(names, theirs.number).is_none() && is_same(theirs, ours));
        if !is_on_page(*number) && !has_moved {
            let before = values
                .members
                .iter()
                .rfind(|theirs| theirs.number < *number);
            let message = format!(
                "only the spec has {}, `{}`, in {}",
                notation(*number),
                ours.id,
                names.about.id
            );
            let line = before.map_or(values.line, |theirs| theirs.line);
            report.add(line, names.about.has_erratum || ours.has_erratum, message);
        }
    }
}

/// The values in a description are in passing words and seldom all. So other words count only if they name another member.
pub fn compare_listed(members: &[Member], names: &Enum, has_erratum: bool, report: &mut Report) {
    for theirs in members.iter().filter(|_| !has_erratum) {
        let names_another = names
            .members
            .iter()
            .any(|(_, other)| is_same(theirs, other));
        match find(names, theirs.number) {
            Some(ours) if names_another && !is_alike(theirs, ours) => {
                report_other_name(theirs, ours, names, report)
            }
            Some(_) => {}
            None => report_new(theirs, names, report),
        }
    }
}

fn report_other_name(theirs: &Member, ours: &About, names: &Enum, report: &mut Report) {
    let message = format!(
        "{} is \"{}\" on the page, and `{}` in {}",
        notation(theirs.number),
        name(theirs),
        ours.id,
        names.about.id
    );
    report.add(
        theirs.line,
        names.about.has_erratum || ours.has_erratum,
        message,
    );
}

fn report_new(theirs: &Member, names: &Enum, report: &mut Report) {
    if hints::meaning_of_words(theirs.words()) != Meaning::Known {
        return;
    }
    let twin = names.members.iter().find(|(_, ours)| is_same(theirs, ours));
    let value = notation(theirs.number);
    let message = match twin {
        Some((number, _)) => format!(
            "\"{}\" is {value} on the page, and {} in {}",
            name(theirs),
            notation(*number),
            names.about.id
        ),
        None => format!(
            "only the page has {value}, \"{}\", in {}",
            name(theirs),
            names.about.id
        ),
    };
    let has_erratum = names.about.has_erratum || twin.is_some_and(|(_, ours)| ours.has_erratum);
    report.add(theirs.line, has_erratum, message);
}

fn name(member: &Member) -> &str {
    member.words().trim_end_matches('.')
}

fn find(names: &Enum, number: i128) -> Option<&About> {
    let found = names.members.iter().find(|(ours, _)| *ours == number);
    found.map(|(_, about)| about)
}

/// Names in one list often share a word, so all the words of a short one have to agree.
fn is_alike(theirs: &Member, ours: &About) -> bool {
    let words = Words::of(theirs.words());
    let is_sentence = theirs.words().split(' ').count() > 3 && theirs.label.is_empty();
    let all_ours = Words::about(ours);
    words.is_empty()
        || words.are_within(&all_ours)
        || Words::of(&ours.id).are_within(&words)
        || is_sentence && words.meet(&all_ours)
}

fn is_same(theirs: &Member, ours: &About) -> bool {
    let words = Words::of(theirs.words());
    Words::of(&ours.id).are_within(&words) && words.are_within(&Words::about(ours))
}
