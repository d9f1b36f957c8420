//! The columns that say which record a line is, and the names in them.

use kartspec_formats::bin_records::{
    AiAction, BattleItemSet, BattleState, Difficulty, DistanceSet, RaceItemSet,
};
use kartspec_formats::mk8_bin::{GroupRecords, Section};
use kartspec_formats::mk8_ids::{Body, Character, Glider, Tires, Track};
use kartspec_formats::mk8dx_ids::Body as DeluxeBody;
use kartspec_formats::runtime::{Endian, Member, Named};

/// A column that holds no part of the record.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Label {
    Group,
    GroupName,
    Row,
    RowName,
}

impl Label {
    pub const ALL: [Self; 4] = [Self::Group, Self::GroupName, Self::Row, Self::RowName];

    pub fn heading(self) -> &'static str {
        match self {
            Self::Group => "group",
            Self::GroupName => "group_name",
            Self::Row => "row",
            Self::RowName => "row_name",
        }
    }
}

/// What a section's rows or groups stand for.
#[derive(Clone, Copy)]
enum Axis {
    /// The members of an enum that are below a number.
    Members(&'static [Member], i128),
    /// A sum of points.
    Points,
    /// On the Wii U the sums are said to start at 1, and to be followed by a row for all others.
    WiiUPoints,
    /// A band of distance to the leader.
    Band,
}

impl Axis {
    fn all<T: Named>() -> Self {
        Self::Members(T::MEMBERS, i128::MAX)
    }

    fn before<T: Named>(end: T) -> Self {
        Self::Members(T::MEMBERS, end.number())
    }

    fn name(self, index: usize) -> Option<String> {
        const HIGHEST_SUM: usize = 20;
        match self {
            Self::Members(members, end) => members
                .iter()
                .find(|member| member.raw == index as i128 && member.raw < end)
                .map(|member| member.label.to_owned()),
            Self::Points => Some(format!("Sum {index}")),
            Self::WiiUPoints if index == HIGHEST_SUM => Some("Fallback".to_owned()),
            Self::WiiUPoints => (index < HIGHEST_SUM).then(|| format!("Sum {}", index + 1)),
            Self::Band => Some(format!("Band {index}")),
        }
    }
}

/// The labels of one section.
pub(super) struct Labels {
    rows: Option<Axis>,
    groups: Option<Axis>,
    has_groups: bool,
}

impl Labels {
    pub fn of(section: &Section, order: Endian) -> Self {
        let (rows, groups) = axes(section, order);
        Self {
            rows,
            groups,
            has_groups: section.groups.len() > 1,
        }
    }

    pub fn columns(&self) -> impl Iterator<Item = Label> {
        Label::ALL.into_iter().filter(|label| match label {
            Label::Group => self.has_groups,
            Label::GroupName => self.has_groups && self.groups.is_some(),
            Label::Row => true,
            Label::RowName => self.rows.is_some(),
        })
    }

    pub fn cells(&self, group: usize, row: usize) -> impl Iterator<Item = String> {
        let name = |axis: Option<Axis>, index| axis.and_then(|axis| axis.name(index));
        self.columns().map(move |label| match label {
            Label::Group => group.to_string(),
            Label::GroupName => name(self.groups, group).unwrap_or_default(),
            Label::Row => row.to_string(),
            Label::RowName => name(self.rows, row).unwrap_or_default(),
        })
    }
}

/// What the rows and the groups stand for.
fn axes(section: &Section, order: Endian) -> (Option<Axis>, Option<Axis>) {
    let [points, driver, body, tires, glider] = match order {
        Endian::Big => [
            Axis::WiiUPoints,
            Axis::before(Character::GoldMario),
            Axis::all::<Body>(),
            Axis::before(Tires::Ancient),
            Axis::before(Glider::Paraglider),
        ],
        Endian::Little => [
            Axis::Points,
            Axis::all::<Character>(),
            Axis::all::<DeluxeBody>(),
            Axis::all::<Tires>(),
            Axis::all::<Glider>(),
        ],
    };
    // The shapes of AIRace.bin are a guess, which records of another size disprove.
    let is_typed = !matches!(
        super::layouts::first_record(section),
        Some(GroupRecords::Untyped(_))
    );
    let (rows, groups) = match section.tag.as_str() {
        "PRWG" | "PRAC" | "PRON" | "PROF" | "PRMT" | "PRSL" | "PRSW" | "PRSA" | "PRSG" | "PRTL"
        | "PRTW" | "PRTA" | "PRTG" => (points, None),
        "PTDV" | "DRSE" | "DTOM" | "DRVR" | "DREF" => (driver, None),
        "PTBD" | "BODY" | "BDEF" => (body, None),
        "PTTR" | "TIRE" | "TIRP" | "TIEF" => (tires, None),
        "PTWG" | "WING" => (glider, None),
        "BDDR" => (driver, Some(body)),
        "WDDR" => (driver, Some(glider)),
        "BDTR" => (tires, Some(body)),
        "BDWG" => (glider, Some(body)),
        "TRBD" => (body, Some(tires)),
        "ITST" | "ITS2" => (Axis::Band, Some(Axis::all::<RaceItemSet>())),
        "ITDS" => (Axis::Band, Some(Axis::all::<DistanceSet>())),
        "ITS3" | "ITS4" => (
            Axis::all::<BattleState>(),
            Some(Axis::all::<BattleItemSet>()),
        ),
        "ARAP" if is_typed => (Axis::all::<Difficulty>(), Some(Axis::all::<AiAction>())),
        "ARLV" | "ARIP" if is_typed => (Axis::all::<Difficulty>(), None),
        "ARCS" if is_typed => (Axis::all::<Track>(), None),
        _ => return (None, None),
    };
    (Some(rows), groups)
}
