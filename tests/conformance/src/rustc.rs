//! Has rustc check generated code, without building it.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::{Command, Output};
use std::{fs, io};

use kartspec_test_support::root;
use serde_json::{Value, json};

use crate::trial::{Action, Trial, Verdict};

/// A package with a program for each spec. So one's errors hide no other's, Cargo checks them side by side, and a second
/// run checks only those that changed.
#[derive(Default)]
pub struct Package {
    programs: BTreeMap<String, String>,
}

impl Package {
    pub fn add(&mut self, name: &str, code: &str) {
        let program = format!("{code}\nfn main() {{}}\n");
        self.programs.insert(name.to_owned(), program);
    }

    pub fn check(&self) -> io::Result<Vec<Trial>> {
        let folder = Path::new(env!("OUT_DIR")).join("gallery");
        self.write(&folder)?;
        let output = cargo_check(&folder)?;
        let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter();
        let messages: Vec<Value> = messages.collect::<Result<_, _>>()?;
        let trial = |name: &String| match verdict(name, &messages) {
            Some(verdict) => Ok(Trial::new(Action::Rustc, name, verdict)),
            None => Err(io::Error::other(format!(
                "Cargo did not check {name}: {}",
                String::from_utf8_lossy(&output.stderr)
            ))),
        };
        self.programs.keys().map(trial).collect()
    }

    fn write(&self, folder: &Path) -> io::Result<()> {
        fs::create_dir_all(folder)?;
        let mut manifest = format!(
            "workspace = {{}}
            package = {{ name = 'gallery', edition = '2024' }}
            dependencies.kartspec-runtime = {{ path = {}, features = ['serde'] }}\n",
            json!(root().join("runtime"))
        );
        for (name, program) in &self.programs {
            manifest += &format!("[[bin]]\nname = '{name}'\npath = '{name}.rs'\n");
            let path = folder.join(name).with_extension("rs");
            if fs::read_to_string(&path).ok().as_ref() != Some(program) {
                fs::write(path, program)?;
            }
        }
        // The workspace's versions are the ones that have been downloaded.
        fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        fs::write(folder.join("Cargo.toml"), manifest)
    }
}

fn cargo_check(folder: &Path) -> io::Result<Output> {
    Command::new(env!("CARGO"))
        .args(["check", "--offline", "--keep-going", "--quiet"])
        .args(["--message-format=json", "--target-dir=target"])
        .env("CARGO_INCREMENTAL", "0")
        .current_dir(folder)
        .output()
}

/// What Cargo's messages say of one program, if they say anything.
fn verdict(name: &str, messages: &[Value]) -> Option<Verdict> {
    let is_own = |message: &&Value| {
        message["target"]["name"] == name && message["target"]["kind"][0] == "bin"
    };
    // Complaints come before the message that it was checked.
    let first = messages.iter().find(is_own)?;
    let complaint = first["message"]["rendered"].as_str();
    Some(complaint.map_or(Ok(()), |text| Err(text.to_owned())))
}
