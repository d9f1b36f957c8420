use std::iter;
use std::path::{Path, PathBuf};

use kartspec_toolkit::archive::{Archive, Member};
use serde_json::json;

use crate::failure::{InFile, Result};
use crate::output::{self, Changed, NewFile};
use crate::{input, table, terminal};

/// List, extract, add, replace and remove the members of a U8 or SARC archive, such as an .szs
///
/// A member without a name goes by its hash, as eight hex digits, and is also found by its true name. Other commands
/// reach a member by a path that goes on into the archive, such as `Course.szs/course.kmp`.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec archive list Course.szs")]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Print each member's size and name
    #[command(after_help = "Example:\n  kartspec archive list Course.szs")]
    List {
        /// The archive
        file: PathBuf,
        /// Print one JSON object on a line for each member
        #[arg(long)]
        json: bool,
    },
    /// Write the members into a folder
    ///
    /// Nothing is written outside it. A name that would lead out of it, or that Windows does not allow, is changed.
    #[command(
        mut_arg("output", |arg| arg.value_name("DIR").help("The folder to write into")),
        after_help = "Example:\n  kartspec archive extract Course.szs -o course"
    )]
    Extract {
        /// The archive
        file: PathBuf,
        #[command(flatten)]
        output: NewFile,
    },
    /// Add or replace members, making folders as needed
    #[command(
        after_help = "Example:\n  kartspec archive put Course.szs course.kmp=edited.kmp -o New.szs"
    )]
    Put {
        /// The archive
        file: PathBuf,
        /// Each member's name, and the file that has its bytes
        #[arg(required = true, value_name = "NAME=PATH", value_parser = assignment)]
        members: Vec<(String, PathBuf)>,
        #[command(flatten)]
        output: Changed,
    },
    /// Remove members
    #[command(
        after_help = "Example:\n  kartspec archive remove Course.szs map_model.brres -o New.szs"
    )]
    Remove {
        /// The archive
        file: PathBuf,
        /// The members' names
        #[arg(required = true, value_name = "NAME")]
        names: Vec<String>,
        #[command(flatten)]
        output: Changed,
    },
}

fn assignment(text: &str) -> Result<(String, PathBuf), &'static str> {
    match text.split_once('=') {
        Some((name, path)) if !name.is_empty() && !path.is_empty() => {
            Ok((name.to_owned(), path.into()))
        }
        _ => Err("expected NAME=PATH"),
    }
}

pub fn run(args: Args) -> Result {
    match args.action {
        Action::List { file, json: true } => print_json(&open(&file)?.members()),
        Action::List { file, json: false } => print_table(&open(&file)?.members()),
        Action::Extract { file, output } => extract(&file, &output),
        Action::Put {
            file,
            members,
            output,
        } => put(&file, &members, &output),
        Action::Remove {
            file,
            names,
            output,
        } => remove(&file, &names, &output),
    }
}

fn open(file: &Path) -> Result<Archive> {
    let (archive, findings) = Archive::read(&input::read(file)?).in_file(file)?;
    terminal::warn_of(file, &findings);
    Ok(archive)
}

fn print_json(members: &[Member]) -> Result {
    for member in members {
        terminal::json_line(&json!({ "name": member.name, "size": member.data.len() }))?;
    }
    Ok(())
}

fn print_table(members: &[Member]) -> Result {
    let heading = vec!["Size".to_owned(), "Name".to_owned()];
    let row = |member: &Member| vec![member.data.len().to_string(), member.name.clone()];
    let rows: Vec<_> = iter::once(heading).chain(members.iter().map(row)).collect();
    Ok(table::print("", &rows)?)
}

fn extract(file: &Path, output: &NewFile) -> Result {
    let archive = open(file)?;
    let members = archive.members();
    let names: Vec<&str> = members.iter().map(|member| member.name.as_str()).collect();
    let paths = output::safe_paths(&names);
    let contents = members.iter().map(|member| member.data);
    let files: Vec<_> = paths.iter().zip(contents).collect();
    output.write_within(&files)?;
    for (name, path) in names.iter().zip(&paths) {
        if path != Path::new(name) {
            terminal::note(
                file,
                format_args!("{name:?} is written as {}", path.display()),
            );
        }
    }
    Ok(())
}

fn put(file: &Path, members: &[(String, PathBuf)], output: &Changed) -> Result {
    let mut archive = open(file)?;
    for (name, source) in members {
        output::protect_input(source);
        archive.put(name, input::read(source)?).in_file(file)?;
    }
    output.write(file, &archive.to_bytes().in_file(file)?)
}

fn remove(file: &Path, names: &[String], output: &Changed) -> Result {
    let mut archive = open(file)?;
    for name in names {
        archive.remove(name).in_file(file)?;
    }
    output.write(file, &archive.to_bytes().in_file(file)?)
}
