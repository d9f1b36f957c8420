//! Lists the specs in this folder, so that a new one needs no Rust.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use walkdir::{DirEntry, WalkDir};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = env::var("CARGO_MANIFEST_DIR")?;
    println!("cargo::rerun-if-changed={folder}");
    let mut list = String::new();
    let is_wanted = |entry: &DirEntry| {
        entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.')
    };
    for entry in WalkDir::new(&folder)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(is_wanted)
    {
        let path = entry?.into_path();
        let extension = path.extension().unwrap_or_default();
        if ["yaml", "yml", "ksy"]
            .iter()
            .any(|known| extension.eq_ignore_ascii_case(known))
        {
            let name = Path::new("specs").join(path.strip_prefix(&folder)?);
            list += &format!("({name:?}, include_bytes!({path:?})),\n");
        }
    }
    fs::write(
        Path::new(&env::var("OUT_DIR")?).join("files.rs"),
        format!("&[{list}]"),
    )?;
    Ok(())
}
