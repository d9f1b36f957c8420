//! What `info`, `verify`, `plot` and `survey` say.

use std::cell::Cell;
use std::num::NonZeroU32;
use std::path::Path;

use kartspec_inspect::anatomy::{Anatomy, Pattern, Views};
use kartspec_inspect::recognise;
use kartspec_inspect::survey::{FormatSurvey, Options, Survey};
use kartspec_toolkit::formats::FORMATS;
use kartspec_toolkit::formats::runtime::{FieldPath, Severity};
use kartspec_toolkit::leaderboard::Order;
use kartspec_toolkit::plot::{self, Selection, Subject};
use kartspec_toolkit::report::{Info, Verdict};
use serde::Deserialize;
use serde_json::{Value as Json, json};

use crate::file::File;
use crate::{Result, shown, shown_table};

/// How many of a field's commonest values a survey shows.
const TOP: usize = 3;

#[derive(Deserialize)]
pub struct PlotOptions {
    karts: Vec<usize>,
    lap: Option<NonZeroU32>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct SurveyOptions {
    fields: Vec<String>,
    by: Option<String>,
    only_unknown: bool,
}

/// A file's facts and its verdict. The page only sends its neighbours once a reply has asked for them.
pub fn report(file: &File<'_>, neighbours: &[File<'_>]) -> Result<Json> {
    let wants_neighbours = Cell::new(false);
    let verdict = verdict(file, neighbours, &wants_neighbours)?;
    let info = match Info::of(&file.reading()?) {
        Ok(info) => json!({
            "facts": shown_table(&info.facts()),
            "lists": info.lists().iter().map(|list| shown_table(list)).collect::<Vec<_>>(),
            "remark": info.left_out.map(shown),
        }),
        Err(error) => json!({ "facts": [], "lists": [], "remark": shown(error) }),
    };
    let format = file.format()?;
    Ok(json!({
        "format": { "id": format.id(), "title": shown(format.title()) },
        "info": info,
        "findings": findings(&verdict),
        "wantsNeighbours": wants_neighbours.get(),
    }))
}

/// The leaderboard of all the files, and the verdict on each.
pub fn overview(files: &[File<'_>]) -> Json {
    let info = |file: &File<'_>| Info::of(&file.reading().ok()?).ok();
    let mut infos: Vec<Info> = files.iter().filter_map(info).collect();
    Order::Track.sort(&mut infos, |info| (info.format, &info.summary));
    let judge = |file| match verdict(file, files, &Cell::default()) {
        Ok(verdict) => findings(&verdict),
        Err(error) => vec![finding(Severity::Error, error, None)],
    };
    let findings: Vec<_> = files.iter().map(judge).collect();
    json!({ "leaderboard": shown_table(&Info::leaderboard(&infos)), "findings": findings })
}

fn verdict(file: &File<'_>, others: &[File<'_>], wants_others: &Cell<bool>) -> Result<Verdict> {
    let neighbours = || {
        wants_others.set(true);
        let paths = others.iter().map(|other| other.path().to_owned());
        paths
            .filter(|path| path.parent() == file.path().parent())
            .collect()
    };
    let read = |path: &Path| {
        let found = others.iter().find(|other| other.path() == path);
        found.map(|other| other.bytes.to_vec()).unwrap_or_default()
    };
    Ok(Verdict::of(&file.reading()?, neighbours, read))
}

fn findings(verdict: &Verdict) -> Vec<Json> {
    let of_fields = verdict.findings.iter();
    let of_fields = of_fields.map(|it| finding(it.severity, &it.error, Some(it.error.path())));
    let others = verdict.disagreements.iter();
    let others = others.map(|text| finding(Severity::Warning, text, None));
    let left_out = verdict.left_out.map(|it| finding(Severity::Note, it, None));
    of_fields.chain(others).chain(left_out).collect()
}

fn finding(severity: Severity, text: impl ToString, path: Option<&FieldPath>) -> Json {
    json!({
        "severity": severity.to_string(),
        "text": shown(text),
        "path": path.map(FieldPath::to_string),
    })
}

/// One picture of the files that can be drawn. It comes from the generated types, so no spec of the user's has a say.
pub fn plot(files: &[File<'_>], options: PlotOptions) -> Json {
    let mut selection = Selection::default();
    selection.karts = options.karts;
    selection.lap = options.lap;
    let mut subjects = Vec::new();
    let mut remarks = Vec::new();
    for file in files {
        let Some(format) = recognise::from_bytes(FORMATS, file.bytes, file.path()) else {
            continue;
        };
        let name = file
            .path()
            .file_name()
            .unwrap_or_default()
            .to_string_lossy();
        let mut remark =
            |text: &dyn std::fmt::Display| remarks.push(shown(format_args!("{name}: {text}")));
        match Subject::read(&name, format, file.bytes, &selection) {
            Ok((subject, _)) => {
                subject.omission().inspect(|omission| remark(omission));
                subjects.push(subject);
            }
            Err(plot::Error::NothingToDraw(_)) => {}
            Err(error) => remark(&error),
        }
    }
    let svg = (!subjects.is_empty()).then(|| plot::svg(&subjects));
    json!({ "svg": svg, "remarks": remarks })
}

pub fn survey(files: &[File<'_>], asked: &SurveyOptions) -> Result<Json> {
    let mut options = Options::default();
    options.fields = patterns(&asked.fields)?;
    options.by = asked.by.as_deref().map(str::parse).transpose()?;
    options.only_unknown = asked.only_unknown;
    let mut survey = Survey::default();
    let mut warnings = Vec::new();
    for file in files {
        match survey_one(file, &options) {
            Ok(of_file) => survey.merge(of_file),
            Err(error) => warnings.push(format!("{} is left out: {error}", file.name)),
        }
    }
    warnings.extend(survey.formats().filter_map(FormatSurvey::warning));
    if let Some(by) = &options.by
        && !survey.formats().any(FormatSurvey::is_grouped)
    {
        warnings.push(format!(
            "no file has a field `{by}` with a single value to split by"
        ));
    }
    let report = |format: &FormatSurvey<'_>| {
        let report = format.report(TOP, options.by.as_ref());
        json!({
            "title": shown(&report.title),
            "table": shown_table(&report.table),
            "footnote": report.footnote,
            "remarks": report.remarks.iter().map(shown).collect::<Vec<_>>(),
        })
    };
    let reports: Vec<Json> = survey.formats().map(report).collect();
    Ok(json!({ "reports": reports, "warnings": warnings.iter().map(shown).collect::<Vec<_>>() }))
}

fn survey_one<'a>(file: &File<'a>, options: &Options) -> Result<Survey<'a>> {
    let views = options.narrow(Views::along(&options.fields));
    let anatomy = Anatomy::looking_into(file.format()?, file.bytes, &views);
    anatomy.error().cloned().map_or(Ok(()), Err)?;
    Ok(Survey::of(file.name, &anatomy, options)?)
}

pub fn patterns(texts: &[String]) -> Result<Vec<Pattern>> {
    texts.iter().map(|text| Ok(text.parse()?)).collect()
}
