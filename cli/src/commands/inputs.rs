use std::path::{Path, PathBuf};

use kartspec_toolkit::inputs::{self, Misfit, Script};

use crate::failure::{InFile, Result};
use crate::ghost::Opened;
use crate::input;
use crate::output::{Changed, Printed};
use crate::terminal::{self, counted};

/// Turn a Wii ghost's inputs into text with a row for each frame, and back
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec inputs export ghost.rkg -o inputs.csv")]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Print a row for each frame, from the start of the countdown
    #[command(
        after_help = "Example:\n  kartspec inputs export ghost.rkg --form full -o inputs.csv"
    )]
    Export {
        /// A Mario Kart Wii ghost
        file: PathBuf,
        /// The columns
        #[arg(long, default_value = "six", ignore_case = true)]
        form: Form,
        #[command(flatten)]
        output: Printed,
    },
    /// Replace a ghost's inputs. Its times stay as they are
    #[command(after_help = "Example:\n  kartspec inputs import ghost.rkg inputs.csv -o new.rkg")]
    Import {
        /// The Mario Kart Wii ghost that gives all but the inputs
        file: PathBuf,
        /// The inputs in any form that `export` writes, or `-` for standard input
        csv: PathBuf,
        #[command(flatten)]
        output: Changed,
    },
}

#[derive(clap::ValueEnum, Clone, Copy)]
enum Form {
    /// Accelerate, brake, item, stick x, stick y and trick, as most TAS tools have it
    #[value(alias = "6")]
    Six,
    /// The TAS Toolkit's, with the drift bit
    #[value(alias = "7")]
    Seven,
    /// With a header and frame numbers; nothing is lost
    #[value(alias = "lossless")]
    Full,
}

pub fn run(args: Args) -> Result {
    match args.action {
        Action::Export { file, form, output } => export(&file, form, &output),
        Action::Import { file, csv, output } => import(&file, &csv, &output),
    }
}

fn export(file: &Path, form: Form, output: &Printed) -> Result {
    let form = match form {
        Form::Six => inputs::Form::Six,
        Form::Seven => inputs::Form::Seven,
        Form::Full => inputs::Form::Full,
    };
    let mut opened = Opened::leniently(file)?;
    let stored = &opened.ghost.wii_mut().in_file(file)?.inputs;
    if !inputs::are_even(stored) {
        terminal::warning(
            file,
            "its buttons, stick and tricks do not last equally long; the buttons and the stick decide",
        );
    }
    let frames = inputs::frames(stored);
    let name = file.with_extension("csv");
    output.write(
        name.file_name().unwrap_or_default(),
        inputs::to_csv(&frames, form).as_bytes(),
    )?;
    let lost = inputs::frames_lost(&frames, form);
    if lost > 0 {
        let frames = counted(lost, "frame");
        terminal::message(format_args!(
            "note: {}: this form leaves out button bits on {frames}; `--form full` has them all",
            file.display()
        ));
    }
    Ok(())
}

fn import(file: &Path, csv: &Path, output: &Changed) -> Result {
    // TAS tools leave wrong checksums, and what those cover is about to be replaced.
    let mut opened = Opened::leniently(file)?;
    let ghost = opened.ghost.wii_mut().in_file(file)?;
    let script = Script::parse(&input::read_text(csv)?).in_file(csv)?;
    for heading in script.ignored_columns() {
        terminal::warning(
            csv,
            format_args!("the column {heading:?} is no input, and is ignored"),
        );
    }
    if let Some(misnumbering) = script.misnumbering() {
        terminal::warning(csv, misnumbering);
    }
    inputs::replace(ghost, &script.frames_over(&inputs::frames(&ghost.inputs))).in_file(csv)?;
    if let Some(misfit) = Misfit::of(ghost) {
        terminal::warning(csv, format_args!("{misfit}; `set` changes the times"));
    }
    opened.write(output)
}
