//! What people do with Mario Kart's files, on the types that [`formats`] generates from the specs.

pub mod anatomy;
pub mod diff;
pub mod dump;
pub mod explain;
pub mod fields;
pub mod file_name;
pub mod images;
pub mod plot;
pub mod racing_line;
pub mod recognise;
pub mod recording;
mod sheet;
pub mod summary;
pub mod survey;
pub mod table;
pub mod text;
pub mod time;
pub mod variant;

pub use kartspec_formats as formats;
