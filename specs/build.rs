//! Lists the specs in this folder, so that a new one needs no Rust.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use walkdir::{DirEntry, WalkDir};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = env::var("CARGO_MANIFEST_DIR")?;
    // Relative paths, so that a checkout that is moved with its build folder watches its own specs.
    println!("cargo::rerun-if-changed=.");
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
            let name = path
                .strip_prefix(&folder)?
                .to_string_lossy()
                .replace('\\', "/");
            let bytes =
                format!(r#"include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/", {name:?}))"#);
            list += &format!("({:?}, {bytes}),\n", format!("specs/{name}"));
        }
    }
    fs::write(
        Path::new(&env::var("OUT_DIR")?).join("files.rs"),
        format!("&[{list}]"),
    )?;
    Ok(())
}
