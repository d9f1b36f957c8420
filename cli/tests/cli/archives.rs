//! Archives and their members, on the samples and on others that our own writer makes.

use kartspec_formats::sarc::{Entry, Sarc};
use kartspec_formats::u8_archive::{Folder, NodeEntry, U8Archive};
use kartspec_test_support::{read, sample};
use kartspec_toolkit::archive::Archive;
use serde_json::{Value, json};

use crate::kartspec;
use crate::run::{Sandbox, json_lines};

const LAPS: &str = "course.sections[2].entries[0].stage.laps";

/// With the samples as `a.szs` and `a.sarc`, and a file `new`.
fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.szs", read(sample("course.szs")));
    sandbox.write("a.sarc", read(sample("course.sarc")));
    sandbox.write("new", [7; 333]);
    sandbox
}

pub fn members(bytes: &[u8]) -> Vec<(String, Vec<u8>)> {
    let (archive, _) = Archive::read(bytes).unwrap();
    let members = archive.members().into_iter();
    members.map(|it| (it.name, it.data.to_vec())).collect()
}

fn names(sandbox: &Sandbox, file: &str) -> Vec<String> {
    let lines = json_lines(&kartspec!(sandbox, "archive", "list", "--json", file).ok());
    let name = |line: &Value| line["name"].as_str().unwrap().to_owned();
    lines.iter().map(name).collect()
}

/// A SARC archive in which each member holds its own name.
fn sarc_of(names: &[&str]) -> Sarc {
    let mut file = Sarc::from_bytes(&read(sample("course.sarc"))).unwrap();
    let entry = |&name: &&str| Entry {
        name: Some(name.into()),
        data: name.into(),
        ..Entry::default()
    };
    file.archive.entries = names.iter().map(entry).collect();
    Sarc::from_bytes(&file.to_bytes().unwrap()).unwrap()
}

/// Grows the first member, adds one and removes the first. Each time the others must stay as they are.
pub fn assert_edits_are_sound(bytes: &[u8]) {
    let sandbox = Sandbox::new();
    sandbox.write("in", bytes);
    let before = members(bytes);
    let (first, data) = &before[0];
    let grown = [data, &[7; 333][..]].concat();
    sandbox.write("new", &grown);
    let edit = |action: &str, argument: &str| {
        kartspec!(
            sandbox, "archive", action, "in", argument, "-o", "out", "--force"
        )
        .ok();
        kartspec!(sandbox, "verify", "out").ok();
        let after = sandbox.read("out");
        assert_packing_is_kept(bytes, &after);
        assert_alignment_is_kept(bytes, &after);
        members(&after)
    };

    let mut expected = before.clone();
    expected[0].1.clone_from(&grown);
    assert!(edit("put", &format!("{first}=new")) == expected);

    let mut after = edit("put", "some/new/member.bin=new");
    let added = ("some/new/member.bin".to_owned(), grown);
    after.remove(after.iter().position(|member| *member == added).unwrap());
    assert!(after == before);

    assert!(edit("remove", first) == before[1..]);
}

fn assert_packing_is_kept(before: &[u8], after: &[u8]) {
    let word = |bytes| kartspec_formats::runtime::yaz0::alignment(bytes).ok();
    assert_eq!(before[..4], after[..4]);
    assert_eq!(word(before), word(after));
}

fn assert_alignment_is_kept(before: &[u8], after: &[u8]) {
    if let Ok(file) = U8Archive::from_bytes(after) {
        for node in file.archive.nodes {
            if let NodeEntry::File(file) = node.entry {
                assert_eq!(file.data_position.get(0).unwrap() % 0x20, 0);
            }
        }
        return;
    }
    let entries = |bytes| Sarc::from_bytes(bytes).unwrap().archive.entries;
    let alignment = |entry: &Entry| (entry.data_position.get(0).unwrap() | 0x2000).trailing_zeros();
    let before = entries(before);
    for entry in entries(after) {
        if let Some(old) = before.iter().find(|old| old.hash == entry.hash) {
            assert!(alignment(&entry) >= alignment(old), "{:08x}", entry.hash);
        }
    }
}

/// The first part of a dump that has this key, or this value under it.
fn find<'a>(value: &'a mut Value, key: &str, wanted: Option<&str>) -> Option<&'a mut Value> {
    if value
        .get(key)
        .is_some_and(|found| wanted.is_none_or(|wanted| found == wanted))
    {
        return value.get_mut(key);
    }
    match value {
        Value::Array(items) => items.iter_mut().find_map(|it| find(it, key, wanted)),
        Value::Object(fields) => fields.values_mut().find_map(|it| find(it, key, wanted)),
        _ => None,
    }
}

fn edit_dump(sandbox: &Sandbox, file: &str, output: &str, edit: impl FnOnce(&mut Value)) {
    let mut dump = serde_json::from_str(&kartspec!(sandbox, "dump", file).ok()).unwrap();
    edit(&mut dump);
    sandbox.write("dump.json", dump.to_string());
    kartspec!(sandbox, "build", "dump.json", "-o", output).ok();
    kartspec!(sandbox, "verify", output).ok();
}

/// Adds a point to the first route of a course, inside an .szs.
pub fn assert_a_route_grows(course: &[u8]) {
    use kartspec_formats::kmp::{Kmp, SectionEntries};

    let sandbox = sandbox();
    sandbox.write("old.kmp", course);
    sandbox
        .run_line("archive put a.szs course.kmp=old.kmp --in-place")
        .ok();
    edit_dump(&sandbox, "a.szs/course.kmp", "new.kmp", |dump| {
        let points = find(dump, "points", None).unwrap().as_array_mut().unwrap();
        points.push(points[0].clone());
    });
    sandbox
        .run_line("archive put a.szs course.kmp=new.kmp -o b.szs")
        .ok();
    sandbox.run_line("verify b.szs b.szs/course.kmp").ok();

    let mut expected = Kmp::from_bytes(course).unwrap().course.sections;
    let routes = expected
        .iter_mut()
        .find(|it| it.tag.as_str() == "POTI")
        .unwrap();
    routes.extra += 1;
    let SectionEntries::Route(route) = &mut routes.entries[0] else {
        panic!("POTI holds routes");
    };
    route.points.push(route.points[0]);
    let (_, grown) = &members(&sandbox.read("b.szs"))[0];
    assert_eq!(grown.len(), course.len() + 16);
    assert!(Kmp::from_bytes(grown).unwrap().course.sections == expected);
}

/// Gives `LapNumber` a name that sorts first.
pub fn assert_a_key_is_renamed(document: &[u8]) {
    use kartspec_formats::byaml::{Byaml, DocumentRoot};

    let sandbox = Sandbox::new();
    sandbox.write("old", document);
    edit_dump(&sandbox, "old", "new", |dump| {
        *find(dump, "key", Some("LapNumber")).unwrap() = json!("AAA number of laps");
    });
    let pairs = |bytes: &[u8]| match Byaml::from_bytes(bytes).unwrap().document.root {
        Some(DocumentRoot::DictionaryNode(root)) => root.pairs,
        _ => panic!("the root is a dictionary"),
    };
    let mut expected = pairs(document);
    let place = expected
        .iter()
        .position(|it| it.key.as_str() == "LapNumber")
        .unwrap();
    expected[place].key = "AAA number of laps".into();
    expected[..=place].rotate_right(1);
    assert!(pairs(&sandbox.read("new")) == expected);
}

#[test]
fn the_samples_can_be_edited() {
    let mut packed = Sarc::from_bytes(&read(sample("course.sarc"))).unwrap();
    packed.archive_processed = true;
    let mut packed = packed.to_bytes().unwrap();
    kartspec_formats::runtime::yaz0::set_alignment(&mut packed, 0x2000).unwrap();
    assert_edits_are_sound(&packed);
    assert_edits_are_sound(&read(sample("course.szs")));
    assert_edits_are_sound(&read(sample("course.sarc")));
    assert_a_route_grows(&read(sample("course.kmp")));
    assert_a_key_is_renamed(&read(sample("course.byaml")));
}

#[test]
fn folders_are_made_inside_the_dot_and_keep_their_numbers_right() {
    let sandbox = sandbox();
    sandbox
        .run_line(r"archive put a.szs notes/x/y=new ./z=new a\b=new COURSE.kmp=new -o b")
        .ok();
    let expected = ["course.kmp", "z", "a/b", "notes/about.txt", "notes/x/y"];
    assert_eq!(names(&sandbox, "b"), expected);
    let folders = |file| -> Vec<_> {
        let nodes = U8Archive::from_bytes(&sandbox.read(file))
            .unwrap()
            .archive
            .nodes;
        let folder = |entry| match entry {
            NodeEntry::Folder(folder) => Some((folder.parent, folder.end)),
            _ => None,
        };
        nodes
            .into_iter()
            .filter_map(|node| folder(node.entry))
            .collect()
    };
    assert_eq!(folders("b"), [(0, 10), (1, 6), (1, 10), (6, 10)]);
    sandbox.run_line("archive remove b a/b z -o c").ok();
    assert_eq!(folders("c"), [(0, 8), (1, 4), (1, 8), (4, 8)]);
}

#[test]
fn a_folder_ends_with_its_parent_at_the_latest() {
    let sandbox = sandbox();
    sandbox.run_line("archive put a.szs a/b/c=new -o b").ok();
    let mut file = U8Archive::from_bytes(&sandbox.read("b")).unwrap();
    let nodes = &mut file.archive.nodes;
    let inner = nodes
        .iter_mut()
        .find(|node| node.name.as_str() == "b")
        .unwrap();
    inner.entry = NodeEntry::Folder(Folder { parent: 3, end: 8 });
    sandbox.write("odd", file.to_bytes().unwrap());
    sandbox
        .run_line("archive put odd a/b/d=new notes/e=new --in-place")
        .ok();
    let expected = ["course.kmp", "a/b/c", "a/b/d", "notes/about.txt", "notes/e"];
    assert_eq!(names(&sandbox, "odd"), expected);
}

#[test]
fn folders_with_any_numbers_can_be_edited() {
    for number in [0, 1, 3, 4, 99, u32::MAX] {
        let mut file = U8Archive::from_bytes(&read(sample("course.szs"))).unwrap();
        for node in &mut file.archive.nodes {
            if let NodeEntry::Folder(folder) = &mut node.entry {
                folder.parent = number;
                folder.end = number;
            }
        }
        assert_edits_are_sound(&file.to_bytes().unwrap());
    }
}

#[test]
fn a_wrong_name_is_refused_and_nothing_is_written() {
    let sandbox = sandbox();
    for (line, words) in [
        ("put a.szs notes=new", "\"notes\" is a folder"),
        ("put a.szs course.kmp/x=new", "\"course.kmp\" is a member"),
        ("put a.szs ../x=new", "is no name for a member"),
        ("put a.sarc x/=new", "is no name for a member"),
        (
            "remove a.sarc course.byaml x",
            "a.sarc: it has no member \"x\"",
        ),
        ("remove new x", "new: it is not a U8 or SARC archive"),
    ] {
        sandbox
            .run_line(&format!("archive {line} -o out"))
            .fails_with(words);
        assert!(!sandbox.path("out").exists());
    }
}

#[test]
fn a_nameless_member_is_found_by_its_hash_or_its_true_name() {
    let sandbox = sandbox();
    let mut file = sarc_of(&["ab"]);
    file.archive.entries[0].name = None;
    sandbox.write("in", file.to_bytes().unwrap());
    // 97 * 101 + 98
    assert_eq!(names(&sandbox, "in"), ["000026a7"]);
    for name in ["ab", "000026A7"] {
        sandbox
            .run_line(&format!("archive put in {name}=new -o out --force"))
            .ok();
        assert_eq!(
            members(&sandbox.read("out")),
            [("000026a7".to_owned(), vec![7; 333])]
        );
    }
    sandbox.run_line("archive remove in ab --in-place").ok();
    sandbox
        .run_line("archive put in 000026a7=new --in-place")
        .ok();
    let file = Sarc::from_bytes(&sandbox.read("in")).unwrap();
    assert_eq!(file.archive.entries[0].hash, 0x26a7);
}

#[test]
fn names_with_one_hash_are_counted() {
    let sandbox = sandbox();
    let mut file = sarc_of(&["ab"]);
    file.archive.hash_multiplier = 1;
    sandbox.write("in", file.to_bytes().unwrap());
    let excesses = |file| -> Vec<_> {
        let entries = Sarc::from_bytes(&sandbox.read(file))
            .unwrap()
            .archive
            .entries;
        entries.iter().map(|entry| entry.name_word_excess).collect()
    };
    sandbox.run_line("archive put in ba=new -o two").ok();
    assert_eq!(names(&sandbox, "two"), ["ab", "ba"]);
    assert_eq!(excesses("two"), [0, 1 << 24]);
    sandbox.run_line("archive remove two ab -o one").ok();
    assert_eq!(excesses("one"), [0]);
}

#[test]
fn extract_stays_in_its_folder() {
    let sandbox = Sandbox::new();
    let outside = sandbox.path("absolute");
    let names = [
        "../up",
        r"..\back",
        "a/../../b",
        outside.to_str().unwrap(),
        "nul",
        "a",
        "ok/fine",
    ];
    sandbox.write("in", sarc_of(&names).to_bytes().unwrap());
    sandbox
        .run_line("archive extract in -o deep/out")
        .ok_with("\"../up\" is written as");
    let found = walkdir::WalkDir::new(sandbox.path(""))
        .into_iter()
        .map(Result::unwrap);
    let files: Vec<_> = found.filter(|entry| entry.file_type().is_file()).collect();
    let inside = files
        .iter()
        .filter(|file| file.path().starts_with(sandbox.path("deep/out")));
    assert_eq!(inside.count(), names.len());
    assert_eq!(files.len(), names.len() + 1);
    assert_eq!(sandbox.read("deep/out/ok/fine"), b"ok/fine");
    sandbox
        .run_line("archive extract in -o deep/out")
        .fails_with("exists already");
}

#[cfg(unix)]
#[test]
fn extract_follows_no_link() {
    for (link, target) in [("notes", "elsewhere"), ("course.kmp", "elsewhere/kept")] {
        let sandbox = sandbox();
        sandbox.write("elsewhere/kept", "kept");
        std::fs::create_dir(sandbox.path("out")).unwrap();
        std::os::unix::fs::symlink(sandbox.path(target), sandbox.path("out").join(link)).unwrap();
        sandbox
            .run_line("archive extract a.szs -o out --force")
            .fails_with("it is a link");
        assert_eq!(sandbox.read("elsewhere/kept"), b"kept");
        assert!(!sandbox.path("elsewhere/about.txt").exists());
    }
}

#[test]
fn the_generic_commands_reach_a_member() {
    let sandbox = sandbox();
    assert_eq!(
        sandbox.info("a.szs/course.kmp")["entries"],
        "KTPT 1, POTI 1, STGI 1"
    );
    assert_eq!(sandbox.info("a.sarc/course.byaml")["root_items"], 3);
    assert_eq!(sandbox.info("a.szs")["members"], 2);
    assert_eq!(
        sandbox
            .run_line("verify *.szs/course.kmp")
            .ok()
            .lines()
            .count(),
        1
    );
    for command in ["dump", "explain", "survey"] {
        assert!(
            kartspec!(sandbox, command, "a.szs/course.kmp")
                .ok()
                .contains("laps")
        );
    }
    sandbox
        .run_line(&format!("set a.szs/course.kmp {LAPS}=5 -o out/"))
        .ok();
    assert_eq!(
        kartspec!(sandbox, "get", "out/a.szs/course.kmp", LAPS).ok(),
        "5\n"
    );
    assert!(
        sandbox
            .run_line("diff a.szs/course.kmp out/a.szs/course.kmp")
            .stdout
            .contains("laps")
    );
    sandbox
        .run_line("info a.szs/lost.kmp")
        .fails_with("a.szs: it has no member \"lost.kmp\"");
}

#[test]
fn a_member_never_takes_the_place_of_its_archive() {
    let sandbox = sandbox();
    sandbox
        .run_line("archive put a.sarc in/a.szs=a.szs --in-place")
        .ok();
    let member = "a.sarc/in/a.szs/course.kmp";
    for (laps, output) in [(4, "--in-place"), (5, "-o a.sarc --force")] {
        sandbox
            .run_line(&format!("set {member} {LAPS}={laps} {output}"))
            .ok();
        assert_eq!(
            kartspec!(sandbox, "get", member, LAPS).ok(),
            format!("{laps}\n")
        );
        assert_eq!(names(&sandbox, "a.sarc").len(), 3);
    }
    sandbox
        .run_line(&format!("dump {member} -o a.sarc --force"))
        .fails_with("it is an input");
}

#[test]
fn set_warns_of_a_change_that_the_writer_undoes() {
    let sandbox = sandbox();
    let set = |change: &str| sandbox.run_line(&format!("set {change} -o out --force"));
    set("a.sarc/course.byaml document.keys.texts[0]=Zed").ok_with("stays as it was");
    set("a.sarc archive.entries[0].hash=1").fails_with("cannot be set");
    for laps in ["0x3", "4"] {
        assert_eq!(set(&format!("a.szs/course.kmp {LAPS}={laps}")).stderr, "");
    }
}

#[test]
fn build_names_the_texts_that_it_leaves_out_of_a_table() {
    let sandbox = sandbox();
    for notation in ["json", "yaml"] {
        let dump = sandbox.run_line(&format!("dump a.sarc/course.byaml --format {notation}"));
        let dump = dump.ok();
        let build = |dump: &str| {
            sandbox.write("dump", dump);
            sandbox.run_line("build dump -o out --force")
        };
        assert_eq!(build(&dump).stderr, "");
        // The table comes before the fields that use it.
        build(&dump.replacen("LapNumber", "Zed", 1))
            .ok_with(r#"document.keys.texts: "Zed" is left out"#);
        assert_eq!(build(&dump.replace("LapNumber", "Zed")).stderr, "");
    }
}

#[test]
fn any_other_packed_file_is_named_for_what_it_is() {
    let sandbox = Sandbox::new();
    sandbox.write("other.szs", read(sample("text.yaz0")));
    assert_eq!(sandbox.info("other.szs")["format"], "yaz0");
    assert_eq!(sandbox.info("other.szs")["starts_with"], "Made");
    sandbox
        .run_line("verify other.szs")
        .ok_with("Yaz0-compressed data");
}
