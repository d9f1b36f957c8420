//! What people do with Mario Kart's files, on the types that [`formats`] generates from the specs.

pub mod anatomy;
pub mod date;
pub mod diff;
pub mod dump;
pub mod explain;
pub mod fields;
pub mod file_name;
pub mod ghost;
pub mod images;
pub mod inputs;
pub mod leaderboard;
pub mod mii;
pub mod plot;
pub mod racing_line;
pub mod recognise;
pub mod recording;
pub mod save;
mod sheet;
pub mod summary;
pub mod survey;
pub mod table;
pub mod text;
pub mod time;
pub mod unread;
pub mod variant;

pub use kartspec_formats as formats;
