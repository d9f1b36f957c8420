//! Pictures of ghosts and replays, as SVG.
//!
//! Each Mario Kart 8 track gets a map with all the karts that drove it, and each Wii ghost a chart of its inputs.

mod actions;
mod colour;
mod gap;
mod inputs;
mod legend;
mod map;
mod marks;
mod places;
mod svg;
mod track;

use std::num::NonZeroU32;
use std::ops::RangeInclusive;

use kartspec_formats::rkg::{self, Inputs, Rkg};
use kartspec_formats::runtime::{self, Finding, Format};

use self::actions::Actions;
use self::svg::Svg;
use crate::racing_line::{self, Race, RacingLine, ordinal};
use crate::summary::{Driver, Summary};
use crate::telemetry::Telemetry;

/// Why a file cannot be drawn.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file cannot be read.
    #[error(transparent)]
    Read(#[from] runtime::Error),
    /// Its recording lacks what was asked for.
    #[error(transparent)]
    Line(racing_line::Error),
    /// The format, whose title this is, has neither positions nor inputs.
    #[error("a {0} has nothing to draw; only ghosts and replays do")]
    NothingToDraw(&'static str),
    /// Nobody in it drove that lap.
    #[error("it has no lap {0}")]
    NoSuchLap(NonZeroU32),
}

impl From<racing_line::Error> for Error {
    fn from(error: racing_line::Error) -> Self {
        match error {
            racing_line::Error::NoRecording(title) => Self::NothingToDraw(title),
            other => Self::Line(other),
        }
    }
}

/// What to draw of a file. The default is all of it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// The karts of a replay, counted from 0, or none for all. A ghost has only one, and ignores this.
    pub karts: Vec<usize>,
    /// One lap.
    pub lap: Option<NonZeroU32>,
}

/// A file, ready to be drawn.
#[derive(Clone, Debug)]
pub struct Subject {
    file: String,
    lap: Option<u32>,
    content: Content,
    omission: Option<String>,
}

#[derive(Clone, Debug)]
enum Content {
    /// With the number and the actions of each kart that is chosen.
    Lines(Race, Vec<(usize, Actions)>),
    Inputs(Summary, Inputs),
}

impl Subject {
    /// Reads leniently: a wrong checksum is a finding, not an error. `file` is what the picture calls it.
    pub fn read(
        file: &str,
        format: &Format,
        bytes: &[u8],
        selection: &Selection,
    ) -> Result<(Self, Vec<Finding>), Error> {
        let mut omission = None;
        let (content, findings) = if format.id() == rkg::FORMAT.id() {
            let (ghost, findings) = Rkg::from_bytes_lenient(bytes)?;
            (
                Content::Inputs(Summary::of(format, bytes)?, ghost.inputs),
                findings,
            )
        } else {
            match Telemetry::read(format, bytes) {
                Ok((telemetry, findings)) => {
                    let actions = |kart| Actions::of(&telemetry, kart);
                    let karts = chosen_karts(&telemetry.race, &selection.karts, actions)?;
                    (Content::Lines(telemetry.race, karts), findings)
                }
                Err(error) => {
                    let (race, findings) = Race::read(format, bytes)?;
                    omission = Some(format!("it is drawn without its marks: {error}"));
                    let karts = chosen_karts(&race, &selection.karts, |_| Actions::default())?;
                    (Content::Lines(race, karts), findings)
                }
            }
        };
        let subject = Self {
            file: file.to_owned(),
            lap: selection.lap.map(NonZeroU32::get),
            content,
            omission,
        };
        match selection.lap {
            Some(lap) if !subject.has_lap(lap.get()) => Err(Error::NoSuchLap(lap)),
            _ => Ok((subject, findings)),
        }
    }

    /// What its picture lacks and why, if its lines can be read but the rest of its recording cannot.
    pub fn omission(&self) -> Option<&str> {
        self.omission.as_deref()
    }

    fn has_lap(&self, lap: u32) -> bool {
        match &self.content {
            Content::Lines(..) => !self.karts().is_empty(),
            Content::Inputs(summary, _) => summary.laps.iter().flatten().count() >= lap as usize,
        }
    }

    fn summary(&self) -> &Summary {
        let (Content::Lines(Race { summary, .. }, _) | Content::Inputs(summary, _)) = &self.content;
        summary
    }

    fn track(&self) -> &str {
        self.summary()
            .track
            .as_ref()
            .map_or("", |track| &track.label)
    }

    /// In seconds, or 0 if it has no inputs to draw.
    fn longest_strip(&self) -> f64 {
        let Content::Inputs(summary, inputs) = &self.content else {
            return 0.0;
        };
        inputs::longest_strip(
            inputs,
            summary.laps.as_deref().unwrap_or_default(),
            self.lap,
        )
    }

    fn shares_map_with(&self, other: &Self) -> bool {
        let contents = (&self.content, &other.content);
        matches!(contents, (Content::Lines(..), Content::Lines(..)))
            && self.summary().track == other.summary().track
    }

    fn karts(&self) -> Vec<Kart<'_>> {
        let Content::Lines(race, chosen) = &self.content else {
            return Vec::new();
        };
        chosen
            .iter()
            .filter_map(|(number, actions)| self.kart(race, *number, actions))
            .collect()
    }

    /// `None` if it did not drive the lap that is wanted.
    fn kart<'a>(&'a self, race: &'a Race, number: usize, actions: &Actions) -> Option<Kart<'a>> {
        let line = &race.lines[number];
        let driver = race.driver(number);
        let frames = match self.lap {
            Some(lap) => line.laps().into_iter().nth(lap as usize - 1)?,
            None => line.race_frames(),
        };
        let name = driver
            .and_then(|driver| driver.name.clone())
            .unwrap_or_default();
        let (name, result) = match race.summary.time {
            Some(time) => (name, time.to_string()),
            None => {
                let rank = line
                    .at(*line.race_frames().end())
                    .and_then(|point| point.rank);
                (
                    format!("Kart {number}: {name}"),
                    rank.map(ordinal).unwrap_or_default(),
                )
            }
        };
        Some(Kart {
            line,
            actions: actions.within(&frames),
            frames,
            name,
            result,
            combination: driver.map(combination).unwrap_or_default(),
            file: &self.file,
            is_ghost: race.summary.time.is_some(),
        })
    }
}

fn chosen_karts(
    race: &Race,
    wanted: &[usize],
    actions: impl Fn(usize) -> Actions,
) -> Result<Vec<(usize, Actions)>, racing_line::Error> {
    let mut karts = wanted.to_vec();
    if karts.is_empty() || race.summary.drivers.is_empty() {
        karts = race.karts().collect();
    }
    // A file without any is refused as one without its first.
    for &kart in if karts.is_empty() { &[0] } else { &karts[..] } {
        race.line(kart)?;
    }
    Ok(karts
        .into_iter()
        .map(|kart| (kart, actions(kart)))
        .collect())
}

/// One line of a map, and its row of the legend.
struct Kart<'a> {
    line: &'a RacingLine,
    frames: RangeInclusive<u32>,
    actions: Actions,
    name: String,
    /// A ghost's time, or a place in a replay.
    result: String,
    combination: String,
    file: &'a str,
    is_ghost: bool,
}

fn combination(driver: &Driver) -> String {
    let parts = [&driver.character, &driver.vehicle].into_iter().flatten();
    parts
        .map(|id| id.label.as_str())
        .collect::<Vec<_>>()
        .join(", ")
}

/// One picture of all the files, in their order.
pub fn svg(subjects: &[Subject]) -> String {
    let mut panels: Vec<Vec<&Subject>> = Vec::new();
    for subject in subjects {
        match panels
            .iter_mut()
            .find(|panel| panel[0].shares_map_with(subject))
        {
            Some(panel) => panel.push(subject),
            None => panels.push(vec![subject]),
        }
    }
    let longest_strip = subjects
        .iter()
        .map(Subject::longest_strip)
        .fold(0.0, f64::max);
    let mut svg = Svg::default();
    for panel in &panels {
        match &panel[0].content {
            Content::Lines(..) => track::draw(&mut svg, panel),
            Content::Inputs(summary, inputs) => {
                draw_inputs(&mut svg, panel[0], summary, inputs, longest_strip)
            }
        }
    }
    let tracks: Vec<&str> = panels.iter().map(|panel| panel[0].track()).collect();
    svg.finish(&tracks.join(", "))
}

fn draw_inputs(
    svg: &mut Svg,
    subject: &Subject,
    summary: &Summary,
    inputs: &Inputs,
    longest_strip: f64,
) {
    let facts = [
        summary.driver.name.clone(),
        summary.time.map(|time| time.to_string()),
        Some(combination(&summary.driver)),
        Some(legend::shortened(&subject.file, 48)),
    ];
    let facts: Vec<String> = facts.into_iter().flatten().collect();
    svg.title(subject.track(), &format!("Inputs of {}", facts.join(" · ")));
    inputs::draw(
        svg,
        inputs,
        summary.laps.as_deref().unwrap_or_default(),
        subject.lap,
        longest_strip,
    );
}
