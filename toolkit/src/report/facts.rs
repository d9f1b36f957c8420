//! All the facts of one file.

use super::Info;
use super::cells::{joined, label, text};
use crate::summary::{Driver, Section};

const DRIVER_HEADINGS: &[&str] = &[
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
];
const SECTION_HEADINGS: &[&str] = &[
    "Section",
    "Elements",
    "Groups",
    "Record size",
    "Layout",
    "Strings",
];

impl Info {
    /// A row for each fact: its subject and its value.
    pub fn facts(&self) -> Vec<Vec<String>> {
        let summary = &self.summary;
        let mut facts = vec![
            ("track", label(&summary.track)),
            ("time", text(&summary.time)),
            ("laps", joined(summary.laps.iter().flatten(), "  ")),
        ];
        // A replay's first driver is in its table of drivers.
        if summary.drivers.is_empty() {
            facts.push(("name", text(&summary.driver.name)));
            let ids = summary.driver.ids();
            facts.extend(ids.map(|(key, id)| (key, id.label.clone())));
        }
        facts.push(("date", text(&summary.date_text())));
        facts.push(("frames", text(&summary.frames)));
        let details = summary.details.iter();
        facts.extend(details.map(|(key, detail)| (*key, detail.to_string())));
        let rows = facts
            .into_iter()
            .filter(|(_, value)| !value.is_empty())
            .map(|(key, value)| vec![key.replace('_', " "), value]);
        let fields = self.fields.iter().flat_map(|fields| &fields.0);
        let fields = fields.map(|(path, value)| vec![path.clone(), value.clone()]);
        rows.chain(fields).collect()
    }

    /// The tables of what it has several of, such as a replay's drivers. Each starts with its headings.
    pub fn lists(&self) -> Vec<Vec<Vec<String>>> {
        let mut drivers: Vec<_> = self.summary.drivers.iter().enumerate().collect();
        drivers.sort_by_key(|(_, driver)| driver.place);
        let lists = [
            list(DRIVER_HEADINGS, drivers.into_iter().map(driver_row)),
            list(
                SECTION_HEADINGS,
                self.summary.sections.iter().map(section_row),
            ),
        ];
        lists.into_iter().filter(|list| list.len() > 1).collect()
    }
}

fn list(headings: &[&str], rows: impl Iterator<Item = Vec<String>>) -> Vec<Vec<String>> {
    let headings = headings.iter().map(|&title| title.to_owned()).collect();
    std::iter::once(headings).chain(rows).collect()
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
