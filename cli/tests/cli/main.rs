//! The command line, run as users run it.

mod run;

mod diff;
mod docs;
mod explain;
mod files;
mod from_wiki;
<<<<<<< HEAD
mod schema;
mod survey;
mod tables;
=======
>>>>>>> 86cfe29 (Refresh the Mario Kart 8 format pages)
mod mk8;
mod mk8_corpus;
mod mk8_names;
mod mk8_path;
mod mk8_plot;
mod mk8_recording;
mod mk8_specs;
mod schema;
mod tables;
mod wii_corpus;
