//! The command line, run as users run it.

mod run;

mod diff;
mod docs;
mod explain;
mod files;
mod from_wiki;
mod ghosts;
mod inputs;
mod mk8;
mod mk8_corpus;
mod mk8_names;
mod mk8_path;
mod mk8_plot;
mod mk8_recording;
mod mk8_specs;
mod safety;
mod saves;
mod schema;
mod specs;
mod survey;
mod tables;
mod wii_corpus;
