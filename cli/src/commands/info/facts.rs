//! All the facts of one file.

use std::io;

use kartspec_toolkit::summary::{Driver, Section};

use super::{Entry, joined, label, text};
use crate::{table, terminal};

pub fn print(
    Entry {
        file,
        title,
        summary,
        fields,
        ..
    }: &Entry,
) -> io::Result<()> {
    terminal::line(format_args!("{file}: {title}"))?;
    let mut facts = vec![
        ("track", label(&summary.track)),
        ("time", text(&summary.time)),
        ("laps", joined(summary.laps.iter().flatten(), "  ")),
    ];
    // A replay's first driver is in its table of drivers.
    if summary.drivers.is_empty() {
        facts.push(("name", text(&summary.driver.name)));
        facts.extend(
            summary
                .driver
                .ids()
                .map(|(key, id)| (key, id.label.clone())),
        );
    }
    facts.extend([
        ("date", text(&summary.date_text())),
        ("frames", text(&summary.frames)),
    ]);
    facts.extend(
        summary
            .details
            .iter()
            .map(|(key, detail)| (*key, detail.to_string())),
    );
    let rows = facts
        .into_iter()
        .filter(|(_, value)| !value.is_empty())
        .map(|(key, value)| vec![key.replace('_', " "), value]);
    let fields = fields.iter().flat_map(|fields| &fields.0);
    let rows = rows.chain(fields.map(|(path, value)| vec![path.clone(), value.clone()]));
    table::print("  ", &rows.collect::<Vec<_>>())?;
    let mut drivers: Vec<_> = summary.drivers.iter().enumerate().collect();
    drivers.sort_by_key(|(_, driver)| driver.place);
    print_list(
        &[
            "Place",
            "Time",
            "Kart",
            "Name",
            "Kind",
            "Team",
            "Country",
            "Character",
            "Vehicle",
            "Tires",
            "Glider",
        ],
        drivers.into_iter().map(driver_row),
    )?;
    print_list(
        &[
            "Section",
            "Elements",
            "Groups",
            "Record size",
            "Layout",
            "Strings",
        ],
        summary.sections.iter().map(section_row),
    )
}

fn print_list(
    heading: &[&str],
    rows: impl ExactSizeIterator<Item = Vec<String>>,
) -> io::Result<()> {
    if rows.len() == 0 {
        return Ok(());
    }
    let heading = heading.iter().map(|title| (*title).to_owned()).collect();
    terminal::line("")?;
    table::print(
        "  ",
        &std::iter::once(heading).chain(rows).collect::<Vec<_>>(),
    )
}

fn driver_row((kart, driver): (usize, &Driver)) -> Vec<String> {
    let ids = [
        &driver.kind,
        &driver.team,
        &driver.country,
        &driver.character,
        &driver.vehicle,
        &driver.tires,
        &driver.glider,
    ];
    let time = driver.time.filter(|time| time.ms() != 0);
    [
        text(&driver.place),
        text(&time),
        kart.to_string(),
        text(&driver.name),
    ]
    .into_iter()
    .chain(ids.map(label))
    .collect()
}

fn section_row(section: &Section) -> Vec<String> {
    let [elements, groups, record_size] =
        [section.elements, section.groups, section.record_size].map(|number| number.to_string());
    vec![
        section.tag.clone(),
        elements,
        groups,
        record_size,
        text(&section.layout),
        text(&section.has_strings.then_some("yes")),
    ]
}
