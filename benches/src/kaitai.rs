//! The interpreter against Kaitai's own JavaScript and Python readers, on two formats of the gallery. It needs Node.js,
//! Python and util-linux's `utmpdump`, and installs Kaitai with npm and pip.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use kartspec_runtime::Value;

use crate::interpreter::{load, main_format};
use crate::timing::{milliseconds, over, race, speedup};
use crate::{binary, corpus, table};

const SPECS: [&str; 3] = ["log/glibc_utmp", "archive/zip", "common/dos_datetime"];
/// The peers time themselves, in this many processes.
const TURNS: usize = 3;
const PEERS: [(&str, [&str; 2]); 2] = [
    ("JavaScript", ["node", "time.js"]),
    ("Python", ["python3", "time_reader.py"]),
];

/// A spec, a file of it, and the list whose items all readers must count alike.
struct Case {
    spec: &'static str,
    file: &'static str,
    list: &'static str,
}

/// The first is mostly text, and the second mostly numbers in small records.
const CASES: [Case; 2] = [
    Case {
        spec: SPECS[0],
        file: "wtmp",
        list: "records",
    },
    Case {
        spec: SPECS[1],
        file: "suite.zip",
        list: "sections",
    },
];

pub fn run() -> Result<()> {
    let gallery = corpus::root()?.join("kaitai-gallery");
    let work = tempfile::tempdir()?;
    let work = work.path();
    generate_peers(&gallery, work)?;
    make_files(work)?;
    table::head(&[
        "Format",
        "Reader",
        "First read, ms",
        "Best of many",
        "A whole process",
    ]);
    CASES
        .iter()
        .try_for_each(|case| compare(case, &gallery, work))
}

/// Each is written by a real tool.
fn make_files(work: &Path) -> Result<()> {
    let login = |index: usize| {
        let user = index % 97;
        format!(
            "[7] [{index:05}] [ts/0] [user{user}] [pts/0] [host{user}.example] [192.0.2.{user}] [2026-01-01T00:00:00,000000+00:00]\n"
        )
    };
    fs::write(
        work.join("logins.txt"),
        (0..2000).map(login).collect::<String>(),
    )?;
    output(
        work,
        &[
            "utmpdump",
            "--reverse",
            "--output",
            CASES[0].file,
            "logins.txt",
        ],
    )?;
    let suite = corpus::root()?.join("kaitai-suite");
    output(
        work,
        &[
            "python3",
            "-m",
            "zipfile",
            "--create",
            CASES[1].file,
            &suite.to_string_lossy(),
        ],
    )
    .map(drop)
}

fn compare(case: &Case, gallery: &Path, work: &Path) -> Result<()> {
    let spec = gallery.join(case.spec).with_extension("ksy");
    let interpreter = load(&spec, gallery)?;
    let format = main_format(&interpreter)?;
    let inputs = [fs::read(work.join(case.file))?];
    let start = Instant::now();
    format.verify(&inputs[0]);
    let our_first = start.elapsed();
    let (value, _) = format.read(&inputs[0])?;
    let Value::List(items) = value.at(&case.list.parse()?)? else {
        anyhow::bail!("`{}` is no list", case.list);
    };

    let command = [binary::build()?, spec, gallery.to_owned()]
        .map(|path| path.to_string_lossy().into_owned());
    let [binary, spec, gallery] = command.each_ref().map(String::as_str);
    let [our_best] = race([over(&inputs, |bytes| format.verify(bytes))]);
    let our_process = time_process(
        work,
        &[binary, "verify", case.file, "--spec", spec, "-I", gallery],
    )?;
    let ours = [our_first, our_best, our_process];
    let row = |reader: &str, cells: [String; 3]| {
        let names = [
            format!("`{}`, {} items", format.id(), items.len()),
            reader.to_owned(),
        ];
        table::row(&[&names[..], &cells].concat());
    };
    row("kartspec", ours.map(milliseconds));
    for (name, [program, script]) in PEERS {
        let peer = |seconds: &'static str| [program, script, format.id(), case.file, seconds];
        let theirs = [
            time_peer(work, &peer("0"), items.len())?,
            time_peer(work, &peer("1"), items.len())?,
            time_process(work, &peer("0"))?,
        ];
        let cell = |index: usize| {
            format!(
                "{} ({})",
                milliseconds(theirs[index]),
                speedup(ours[index], theirs[index])
            )
        };
        row(name, std::array::from_fn(cell));
    }
    Ok(())
}

fn generate_peers(gallery: &Path, work: &Path) -> Result<()> {
    for script in fs::read_dir(binary::root().join("benches/kaitai"))? {
        let script = script?;
        fs::copy(script.path(), work.join(script.file_name()))?;
    }
    output(work, &["npm", "install", "--silent"])?;
    output(
        work,
        &[
            "python3",
            "-m",
            "pip",
            "install",
            "--target",
            ".",
            "kaitaistruct==0.11",
        ],
    )?;
    let mut specs = serde_yaml::Mapping::new();
    for name in SPECS {
        let text = fs::read_to_string(gallery.join(name).with_extension("ksy"))?;
        specs.insert(name.into(), serde_yaml::from_str(&text)?);
    }
    fs::write(work.join("specs.json"), serde_json::to_string(&specs)?)?;
    output(work, &["node", "compile.js", "specs.json"]).map(drop)
}

/// The least time of one read that a peer prints, in a few processes.
fn time_peer(work: &Path, command: &[&str], items: usize) -> Result<Duration> {
    let mut best = Duration::MAX;
    for _ in 0..TURNS {
        let printed = output(work, command)?;
        let (count, seconds) = printed
            .trim()
            .split_once(' ')
            .context("it printed no time")?;
        ensure!(
            count == items.to_string(),
            "{} finds {count} items",
            command[0]
        );
        best = best.min(Duration::from_secs_f64(seconds.parse()?));
    }
    Ok(best)
}

fn time_process(work: &Path, command: &[&str]) -> Result<Duration> {
    output(work, command)?;
    Ok(race([Box::new(|| drop(output(work, command)))])[0])
}

fn output(work: &Path, command: &[&str]) -> Result<String> {
    let run = Command::new(command[0])
        .args(&command[1..])
        .current_dir(work)
        .output();
    let run = run.with_context(|| format!("cannot run {}", command[0]))?;
    let messages = String::from_utf8_lossy(&run.stderr);
    ensure!(
        run.status.success(),
        "{} failed: {messages}",
        command.join(" ")
    );
    Ok(String::from_utf8(run.stdout)?)
}
