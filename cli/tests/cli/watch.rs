//! `explain --watch`. Each step waits for what it should print.

use std::fs;
use std::io::{self, BufRead, BufReader};
use std::process::Child;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use crate::run::Sandbox;

/// Only so that a test that fails also ends.
const PATIENCE: Duration = Duration::from_secs(120);

struct Watcher {
    child: Child,
    lines: Receiver<String>,
}

impl Watcher {
    fn start(sandbox: &Sandbox, arguments: &str) -> Self {
        let (reader, writer) = io::pipe().unwrap();
        let mut command = sandbox.command();
        command
            .args(["explain", "--watch"])
            .args(arguments.split(' '));
        command.stdout(writer.try_clone().unwrap()).stderr(writer);
        let (sender, lines) = mpsc::channel();
        let mut output = BufReader::new(reader).lines().map_while(Result::ok);
        thread::spawn(move || output.try_for_each(|line| sender.send(line)));
        Self {
            child: command.spawn().unwrap(),
            lines,
        }
    }

    /// Waits for the end of a showing that has these words.
    #[track_caller]
    fn shows(&self, words: &str) {
        let mut seen = String::new();
        loop {
            let line = self.lines.recv_timeout(PATIENCE);
            let line = line.unwrap_or_else(|_| panic!("expected {words:?} in {seen}"));
            seen += &line;
            if line.starts_with("watching") && seen.contains(words) {
                return;
            }
        }
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn part(field: &str) -> String {
    format!("{{ meta: {{ id: part }}, seq: [{{ id: {field}, type: u1 }}] }}")
}

#[test]
fn every_kind_of_save_shows_the_file_again() {
    let sandbox = Sandbox::new();
    let spec = "{ meta: { id: whole, imports: [part] }, seq: [{ id: first, type: part }] }";
    sandbox.write("file", [11]);
    sandbox.write("whole.yaml", spec);
    let watcher = Watcher::start(&sandbox, "file --spec whole.yaml");
    watcher.shows("cannot find the import `part`");
    sandbox.write("part.yaml", part("aaa"));
    watcher.shows("first.aaa");
    sandbox.write("part.yaml", part("bbb"));
    watcher.shows("first.bbb");
    sandbox.write("file", [222]);
    watcher.shows("222");

    sandbox.write("whole.yaml", spec.replace("type: part", "type: prat"));
    watcher.shows("error[K012]");
    fs::remove_file(sandbox.path("whole.yaml")).unwrap();
    watcher.shows("error[K001]");
    for name in ["second", "thirds"] {
        sandbox.write("whole.tmp", spec.replace("first", name));
        fs::rename(sandbox.path("whole.tmp"), sandbox.path("whole.yaml")).unwrap();
        watcher.shows(&format!("{name}.bbb"));
    }
}

#[test]
fn a_page_is_written_anew_and_a_new_spec_in_the_folder_counts() {
    let sandbox = Sandbox::new();
    sandbox.write("file", [11]);
    sandbox.write("mine/other.yaml", "meta: { id: other }");
    let watcher = Watcher::start(
        &sandbox,
        "file --spec mine --as part --html -o mine/page.html",
    );
    watcher.shows("there is no format \"part\"");
    for field in ["earlier_name", "later_name"] {
        sandbox.write("part.tmp", part(field));
        fs::rename(sandbox.path("part.tmp"), sandbox.path("mine/part.yaml")).unwrap();
        let page = || fs::read_to_string(sandbox.path("mine/page.html")).unwrap_or_default();
        while !page().contains(field) {
            watcher.shows("");
        }
    }
}
