use std::path::Path;

use crate::failure::{Failure, Result};
use crate::output::NewFile;

/// Copy built-in specs out, to edit them and use them with `--spec`
///
/// A copy needs no other beside it: what it imports is found among the built-in specs.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kartspec copy-spec rkg wii_mii -o mine/\n  kartspec explain ghost.rkg --spec mine"
)]
pub struct Args {
    /// The specs' ids, such as `rkg`; all, if none is given
    #[arg(value_name = "ID")]
    ids: Vec<String>,
    #[command(flatten)]
    output: NewFile,
}

/// A spec's file name and text.
type Spec = (String, Vec<u8>);

pub fn run(args: Args) -> Result {
    let specs: Vec<Spec> = match &args.ids[..] {
        [] => built_in().collect(),
        ids => ids.iter().map(|id| named(id)).collect::<Result<_>>()?,
    };
    let output = args.output.path();
    let is_file = args.output.folder().is_none() && output.extension().is_some();
    match &specs[..] {
        [(name, text)] if is_file || output == "-" => args.output.write(name, text),
        _ if is_file => Err(Failure::Usage(
            "several specs need a folder as `-o`".to_owned(),
        )),
        _ => args.output.write_all(&specs),
    }
}

fn built_in() -> impl Iterator<Item = Spec> {
    kartspec_specs::FILES.iter().map(|(path, text)| {
        let name = Path::new(path).file_name().unwrap_or_default();
        (name.to_string_lossy().into_owned(), text.to_vec())
    })
}

fn named(id: &str) -> Result<Spec> {
    let wanted = id_of(id).replace('-', "_");
    let found = built_in().find(|(name, _)| id_of(name).eq_ignore_ascii_case(&wanted));
    found.ok_or_else(|| {
        let mut ids: Vec<String> = built_in()
            .map(|(name, _)| id_of(&name).to_owned())
            .collect();
        ids.sort_unstable();
        Failure::Usage(format!(
            "no spec has the id `{id}`; there are {}",
            ids.join(", ")
        ))
    })
}

fn id_of(name: &str) -> &str {
    name.split_once('.').map_or(name, |(id, _extension)| id)
}
