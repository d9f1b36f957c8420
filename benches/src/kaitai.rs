//! The interpreter against Kaitai's own JavaScript and Python readers, on the gallery's `zip.ksy`. It needs Node.js and
//! Python, and installs Kaitai with npm and pip.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use kartspec_runtime::Value;

use crate::interpreter::{load, main_format};
use crate::timing::{milliseconds, over, race, speedup};
use crate::{binary, corpus, table};

const SPECS: [&str; 2] = ["archive/zip", "common/dos_datetime"];
const ARCHIVE: &str = "suite.zip";
/// The peers time themselves, so all take this many turns of a second.
const TURNS: usize = 3;
const PEERS: [(&str, [&str; 2]); 2] = [
    ("JavaScript", ["node", "time.js"]),
    ("Python", ["python3", "time_zip.py"]),
];

pub fn run() -> Result<()> {
    let gallery = corpus::root()?.join("kaitai-gallery");
    let work = tempfile::tempdir()?;
    let work = work.path();
    generate_peers(&gallery, work)?;
    let suite = corpus::root()?.join("kaitai");
    output(
        work,
        &[
            "python3",
            "-m",
            "zipfile",
            "--create",
            ARCHIVE,
            &suite.to_string_lossy(),
        ],
    )?;

    let spec = gallery.join("archive/zip.ksy");
    let interpreter = load(&spec, &gallery)?;
    let format = main_format(&interpreter)?;
    let inputs = [fs::read(work.join(ARCHIVE))?];
    let (value, _) = format.read(&inputs[0])?;
    let Value::List(sections) = value.at(&"sections".parse()?)? else {
        anyhow::bail!("the sections are no list");
    };
    println!("{} sections in {} bytes\n", sections.len(), inputs[0].len());

    let mut ours = Duration::MAX;
    let mut theirs = [Duration::MAX; PEERS.len()];
    for _ in 0..TURNS {
        ours = ours.min(race([over(&inputs, |bytes| format.verify(bytes))])[0]);
        for ((_, peer), best) in PEERS.iter().zip(&mut theirs) {
            *best = time_peer(work, peer, sections.len())?.min(*best);
        }
    }

    let command = [binary::build()?, spec, gallery].map(|path| path.to_string_lossy().into_owned());
    let [binary, spec, gallery] = command.each_ref().map(String::as_str);
    let our_process = time_process(
        work,
        &[binary, "verify", ARCHIVE, "--spec", spec, "-I", gallery],
    )?;
    table::head(&[
        "Reader",
        "One read, ms",
        "kartspec's speed",
        "A whole process, ms",
        "kartspec's speed",
    ]);
    let row = |name: &str, read, process| {
        let of_read = [milliseconds(read), speedup(ours, read)];
        let of_process = [milliseconds(process), speedup(our_process, process)];
        table::row(&[&[name.to_owned()][..], &of_read, &of_process].concat());
    };
    row("kartspec", ours, our_process);
    for ((name, [program, script]), read) in PEERS.into_iter().zip(theirs) {
        row(
            name,
            read,
            time_process(work, &[program, script, ARCHIVE, "0"])?,
        );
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

/// The least time of one read, in a process that has had a second to warm up.
fn time_peer(work: &Path, [program, script]: &[&str; 2], sections: usize) -> Result<Duration> {
    let printed = output(work, &[program, script, ARCHIVE, "1"])?;
    let (count, seconds) = printed
        .trim()
        .split_once(' ')
        .context("it printed no time")?;
    ensure!(
        count == sections.to_string(),
        "{program} finds {count} sections"
    );
    Ok(Duration::from_secs_f64(seconds.parse()?))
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
