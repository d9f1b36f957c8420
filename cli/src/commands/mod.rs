//! The commands. Each has a module with its `Args`, whose doc comment is its help, and a `run`.

use crate::failure::Result;

macro_rules! commands {
    ($($module:ident: $variant:ident,)*) => {
        #[derive(clap::Subcommand)]
        pub enum Command {
            $($variant($module::Args),)*
        }

        impl Command {
            pub fn run(self) -> Result {
                match self {
                    $(Self::$variant(args) => $module::run(args),)*
                }
            }
        }
    };
}

mod archive;
mod build;
mod check;
mod completions;
mod convert;
mod copy_spec;
mod diff;
mod docs;
mod dump;
mod edit;
mod events;
mod explain;
mod from_wiki;
mod generate;
mod get;
mod images;
mod info;
mod inputs;
mod mii;
mod name;
mod path;
mod plot;
mod repair;
mod save;
mod schema;
mod set;
mod survey;
mod table;
mod telemetry;
mod verify;
mod yaz0;

commands! {
    // Files
    info: Info,
    verify: Verify,
    repair: Repair,
    dump: Dump,
    build: Build,
    get: Get,
    set: Set,
    explain: Explain,
    diff: Diff,
    survey: Survey,
    name: Name,
    yaz0: Yaz0,
    archive: Archive,

    // Games
    table: Table,
    path: Path,
    telemetry: Telemetry,
    events: Events,
    plot: Plot,
    images: Images,
    edit: Edit,
    convert: Convert,
    inputs: Inputs,
    mii: Mii,
    save: Save,

    // Specs
    copy_spec: CopySpec,
    check: Check,
    generate: Generate,
    docs: Docs,
    from_wiki: FromWiki,
    schema: Schema,

    completions: Completions,
}
