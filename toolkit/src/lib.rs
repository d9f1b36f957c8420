//! What people do with Mario Kart's files, on the types that [`formats`] generates from the specs.

pub mod archive;
mod built_in;
pub mod date;
pub mod file_name;
pub mod ghost;
pub mod ghost_list;
pub mod images;
pub mod inputs;
pub mod leaderboard;
pub mod mii;
pub mod plot;
pub mod racing_line;
pub mod recording;
pub mod replay;
pub mod report;
pub mod save;
mod sheet;
pub mod summary;
pub mod table;
pub mod telemetry;
pub mod time;
mod timeline;
pub mod unread;
pub mod variant;

pub use kartspec_formats as formats;
pub use kartspec_inspect::{diff, explain, fields, text};

pub use self::built_in::{anatomy, dump, recognise, survey};
