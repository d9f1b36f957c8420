use std::path::PathBuf;

use kartspec_toolkit::images::{self, Image};

use crate::failure::{Failure, InFile, Result};
use crate::input::As;
use crate::{output, terminal};

/// Extract the JPEGs of a Mario Kart 8 replay
///
/// They are named after the replay: NAME-thumbnail.jpg and, on the Wii U, the larger NAME-picture.jpg. Their paths are
/// printed.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec images replay.dat -o pictures")]
pub struct Args {
    /// The replay
    file: PathBuf,
    /// The folder to write into, which is created if need be
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Overwrite images that exist
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    format: As,
}

pub fn run(args: Args) -> Result {
    if args.output == *"-" {
        return Err(Failure::Usage(
            "images go into a folder, not to standard output".to_owned(),
        ));
    }
    let input = args.format.open(&args.file)?;
    let images = images::of(input.format, &input.bytes).in_file(&args.file)?;
    if images.is_empty() {
        let cause = format_args!(
            "this {} has no images; only replays do",
            input.format.title()
        );
        return Err(Failure::in_file(&args.file, cause));
    }
    let stem = args.file.file_stem().filter(|stem| *stem != "-");
    let path_of = |image: &Image| {
        let mut name = stem.unwrap_or("replay".as_ref()).to_owned();
        name.push(format!("-{}.jpg", image.name));
        args.output.join(name)
    };
    let files: Vec<_> = images
        .iter()
        .map(|image| (path_of(image), &image.jpeg))
        .collect();
    output::write_files(&args.output, &files, args.force)?;
    for (path, _) in &files {
        terminal::line(path.display())?;
    }
    Ok(())
}
