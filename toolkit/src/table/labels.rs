//! The columns that say which record a line is, and the names in them.

use kartspec_formats::bin_records::{
    AiAction, BattleItemSet, BattleState, Difficulty, DistanceSet, RaceItemSet,
};
use kartspec_formats::mk8_bin::{Axes, Axis as Meaning, GroupRecords, Section};
use kartspec_formats::mk8_ghost::Constants as WiiULimits;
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
    /// The members of an enum up to a number.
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

    fn up_to<T: Named>(last: T) -> Self {
        Self::Members(T::MEMBERS, last.number())
    }

    fn of(meaning: Meaning, order: Endian) -> Option<Self> {
        let is_wii_u = order == Endian::Big;
        let wii_u = WiiULimits {};
        Some(match meaning {
            Meaning::Points if is_wii_u => Self::WiiUPoints,
            Meaning::Driver if is_wii_u => Self::up_to(wii_u.last_character()),
            Meaning::Body if is_wii_u => Self::all::<Body>(),
            Meaning::Tires if is_wii_u => Self::up_to(wii_u.last_tires()),
            Meaning::Glider if is_wii_u => Self::up_to(wii_u.last_glider()),
            Meaning::Points => Self::Points,
            Meaning::Driver => Self::all::<Character>(),
            Meaning::Body => Self::all::<DeluxeBody>(),
            Meaning::Tires => Self::all::<Tires>(),
            Meaning::Glider => Self::all::<Glider>(),
            Meaning::Track => Self::all::<Track>(),
            Meaning::DistanceBand => Self::Band,
            Meaning::DistanceSet => Self::all::<DistanceSet>(),
            Meaning::RaceItemSet => Self::all::<RaceItemSet>(),
            Meaning::BattleItemSet => Self::all::<BattleItemSet>(),
            Meaning::BattleState => Self::all::<BattleState>(),
            Meaning::Difficulty => Self::all::<Difficulty>(),
            Meaning::AiAction => Self::all::<AiAction>(),
            _ => return None,
        })
    }

    fn name(self, index: usize) -> Option<String> {
        const HIGHEST_SUM: usize = Axes::HIGHEST_SUM as usize;
        match self {
            Self::Members(members, last) => members
                .iter()
                .find(|member| member.raw == index as i128 && member.raw <= last)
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
    let axes = Axes {
        tag: section.tag.clone(),
    };
    let is_untyped = matches!(
        super::layouts::first_record(section),
        Some(GroupRecords::Untyped(_))
    );
    if is_untyped && axes.needs_known_layout() {
        return (None, None);
    }
    (Axis::of(axes.rows(), order), Axis::of(axes.groups(), order))
}
