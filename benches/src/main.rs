//! Runs kartspec beside other libraries, checks every result and prints the ratios.
//!
//! ```text
//! KARTSPEC_CORPUS=DIR cargo run --release --manifest-path benches/Cargo.toml -- [GROUP]...
//! ```
//!
//! A group is a file with a `run` function, and a line in [`GROUPS`].

mod binary;
mod corpus;
mod folder;
mod ghost;
mod header;
mod interpreter;
mod kaitai;
#[cfg(feature = "format-peers")]
mod peers;
mod replay;
mod table;
mod timing;
mod yaz0;

use anyhow::{Result, bail};

type Group = (&'static str, fn() -> Result<()>);

const GROUPS: &[Group] = &[
    ("ghost", ghost::run),
    ("header", header::run),
    ("replay", replay::run),
    #[cfg(feature = "format-peers")]
    ("rkg-utils", peers::ghost::run),
    #[cfg(feature = "format-peers")]
    ("sarc", peers::sarc::run),
    #[cfg(feature = "format-peers")]
    ("byaml", peers::byaml::run),
    ("folder", folder::run),
    ("edit-loop", interpreter::edit_loop),
    ("interpreter", interpreter::replay),
    ("kaitai", kaitai::run),
    ("yaz0-decode", yaz0::decode::run),
    ("yaz0-encode", yaz0::encode::run),
    ("yaz0-best", yaz0::best::run),
    #[cfg(feature = "count-heap")]
    ("yaz0-scaling", yaz0::scaling::run),
];

fn main() -> Result<()> {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    let names: Vec<&str> = GROUPS.iter().map(|&(name, _)| name).collect();
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        bail!("expected one of {}, found `{unknown}`", names.join(", "));
    }
    for (name, run) in GROUPS {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("## {name}\n");
            run()?;
            println!();
        }
    }
    Ok(())
}
