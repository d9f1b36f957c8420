use std::path::{Path, PathBuf};

use kartspec_formats::runtime::yaz0::{self, Magic};
use kartspec_formats::runtime::{FromValue, Value};

use crate::failure::{Failure, InFile, Result};
use crate::output::NewFile;
use crate::{input, terminal};

/// Far above any sector or page.
const MAX_PAD: u32 = 1 << 24;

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
    ///
    /// If its header asks for an alignment, a note says how to pack it with the same.
    #[command(after_help = "Example:\n  kartspec yaz0 decode course.szs -o course.arc")]
    Decode {
        /// The packed file
        file: PathBuf,
        #[command(flatten)]
        output: NewFile,
    },
    Encode(Encode),
}

/// Pack a file
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kartspec yaz0 encode course.arc --level best -o course.szs\n  \
    kartspec yaz0 encode model.sarc --alignment 0x2000 -o model.szs"
)]
struct Encode {
    /// The file to pack
    file: PathBuf,
    /// How hard to try
    #[arg(long, default_value = "default", ignore_case = true)]
    level: Level,
    /// Mark it Yaz1, which is otherwise the same
    #[arg(long)]
    yaz1: bool,
    /// The alignment that the unpacked data needs in memory, as `decode` reported it
    #[arg(long, value_name = "N", default_value = "0", value_parser = number)]
    alignment: u32,
    /// Add zeros until the file's size is a multiple of this
    #[arg(long, value_name = "N", default_value = "1", value_parser = pad)]
    pad: u32,
    #[command(flatten)]
    output: NewFile,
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

/// Decimal, or hex after `0x`.
fn number(text: &str) -> Result<u32, String> {
    u32::from_value(Value::Text(text.into())).map_err(|error| error.to_string())
}

fn pad(text: &str) -> Result<u32, String> {
    match number(text)? {
        pad @ 1..=MAX_PAD => Ok(pad),
        _ => Err(format!("expected 1 to {MAX_PAD:#x}")),
    }
}

pub fn run(args: Args) -> Result {
    match args.action {
        Action::Decode { file, output } => decode(&file, &output),
        Action::Encode(args) => encode(&args),
    }
}

fn decode(file: &Path, output: &NewFile) -> Result {
    let damaged = |error: yaz0::Error| {
        Failure::in_file(file, format_args!("at {:#04x}: {error}", error.offset()))
    };
    let stream = input::read(file)?;
    let data = yaz0::decode(&stream).map_err(damaged)?;
    let alignment = yaz0::alignment(&stream).map_err(damaged)?;
    output.write(renamed(file, "bin"), &data)?;
    if alignment != 0 {
        terminal::message(format_args!(
            "note: {}: its alignment is {alignment:#x} ({alignment}); `yaz0 encode --alignment {alignment:#x}` keeps it",
            file.display()
        ));
    }
    Ok(())
}

fn encode(args: &Encode) -> Result {
    let level = match args.level {
        Level::Fast => yaz0::Level::Fast,
        Level::Default => yaz0::Level::Default,
        Level::Best => yaz0::Level::Best,
    };
    let magic = if args.yaz1 { Magic::Yaz1 } else { Magic::Yaz0 };
    let data = input::read(&args.file)?;
    let mut stream = yaz0::encode(&data, magic, level).in_file(&args.file)?;
    yaz0::set_alignment(&mut stream, args.alignment).in_file(&args.file)?;
    stream.resize(stream.len().next_multiple_of(args.pad as usize), 0);
    args.output.write(renamed(&args.file, "szs"), &stream)
}

fn renamed(file: &Path, extension: &str) -> PathBuf {
    Path::new(file.file_name().unwrap_or_default()).with_extension(extension)
}
