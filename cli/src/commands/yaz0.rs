use std::path::{Path, PathBuf};

use kartspec_formats::runtime::yaz0::{self, Magic};

use crate::failure::{Failure, InFile, Result};
use crate::input;
use crate::output::NewFile;

/// Unpack or pack Yaz0 and Yaz1 files, such as .szs
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec yaz0 decode course.szs -o course.arc")]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Unpack a Yaz0 or Yaz1 file
    #[command(after_help = "Example:\n  kartspec yaz0 decode course.szs -o course.arc")]
    Decode {
        /// The packed file
        file: PathBuf,
        #[command(flatten)]
        output: NewFile,
    },
    /// Pack a file
    #[command(
        after_help = "Example:\n  kartspec yaz0 encode course.arc --level best -o course.szs"
    )]
    Encode {
        /// The file to pack
        file: PathBuf,
        /// How hard to try
        #[arg(long, default_value = "default", ignore_case = true)]
        level: Level,
        /// Mark it Yaz1, which is otherwise the same
        #[arg(long)]
        yaz1: bool,
        #[command(flatten)]
        output: NewFile,
    },
}

#[derive(clap::ValueEnum, Clone, Copy)]
enum Level {
    /// Several times as fast, and somewhat larger
    Fast,
    /// The size that the games' own files have
    Default,
    /// The smallest that the format allows
    Best,
}

pub fn run(args: Args) -> Result {
    match args.action {
        Action::Decode { file, output } => {
            let damaged = |error: yaz0::Error| {
                Failure::in_file(&file, format_args!("at {:#04x}: {error}", error.offset()))
            };
            output.write(
                renamed(&file, "bin"),
                &yaz0::decode(&input::read(&file)?).map_err(damaged)?,
            )
        }
        Action::Encode {
            file,
            level,
            yaz1,
            output,
        } => {
            let level = match level {
                Level::Fast => yaz0::Level::Fast,
                Level::Default => yaz0::Level::Default,
                Level::Best => yaz0::Level::Best,
            };
            let magic = if yaz1 { Magic::Yaz1 } else { Magic::Yaz0 };
            output.write(
                renamed(&file, "szs"),
                &yaz0::encode(&input::read(&file)?, magic, level).in_file(&file)?,
            )
        }
    }
}

fn renamed(file: &Path, extension: &str) -> PathBuf {
    Path::new(file.file_name().unwrap_or_default()).with_extension(extension)
}
