//! `kartspec verify` on a folder of many ghosts, on one core and on two. It needs Linux's `taskset` and GNU `time`.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::timing::{race, speedup};
use crate::{binary, corpus, table};

const GHOSTS_PER_FOLDER: usize = 1000;

pub fn run() -> Result<()> {
    let binary = binary::build()?;
    let ghosts = corpus::files("rkg")?;
    let work = tempfile::tempdir()?;
    table::head(&[
        "Ghosts",
        "One core, s",
        "Two cores",
        "Speed",
        "Peak memory, MB",
    ]);
    for count in [5_000, 50_000] {
        let folder = work.path().join(count.to_string());
        for (index, ghost) in ghosts.iter().cycle().take(count).enumerate() {
            let subfolder = folder.join((index / GHOSTS_PER_FOLDER).to_string());
            fs::create_dir_all(&subfolder)?;
            fs::write(subfolder.join(format!("{index}.rkg")), &ghost.bytes)?;
        }
        let verify = |cores: &str| verify(&binary, &folder, cores, &work.path().join("output"));
        let ((alone, _), (together, peak_kb)) = (verify("0")?, verify("0,1")?);
        ensure!(
            alone == together && alone.matches(": ok\n").count() == count,
            "the outputs differ, or lack a ghost"
        );
        let times @ [one, two] = race([
            Box::new(|| drop(verify("0"))),
            Box::new(|| drop(verify("0,1"))),
        ]);
        let [one_s, two_s] = times.map(|time| format!("{:.3}", time.as_secs_f64()));
        table::row(&[
            count.to_string(),
            one_s,
            two_s,
            speedup(two, one),
            format!("{:.1}", peak_kb / 1e3),
        ]);
    }
    Ok(())
}

/// What it prints, and its peak memory in kB.
fn verify(binary: &Path, folder: &Path, cores: &str, output: &Path) -> Result<(String, f64)> {
    let mut command = Command::new("time");
    command
        .args(["--format", "%M", "taskset", "--cpu-list", cores])
        .arg(binary)
        .arg("verify")
        .arg(folder);
    let run = command
        .stdout(fs::File::create(output)?)
        .output()
        .context("cannot run `time`")?;
    let messages = String::from_utf8(run.stderr)?;
    ensure!(run.status.success(), "verify failed: {messages}");
    Ok((
        fs::read_to_string(output)?,
        messages.lines().last().unwrap_or_default().parse()?,
    ))
}
