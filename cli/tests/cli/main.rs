//! The command line, run as users run it.

mod run;

mod damage;
mod diff;
mod docs;
mod explain;
mod files;
mod from_wiki;
mod ghosts;
mod inputs;
mod json_tools;
mod leaderboard;
mod mk8;
mod mk8_corpus;
mod mk8_names;
mod mk8_path;
mod mk8_plot;
mod mk8_recording;
mod mk8_specs;
mod mk8_userdata;
mod own_specs;
mod raw;
mod safety;
mod save_import;
mod saves;
mod schema;
mod specs;
mod survey;
mod survey_bytes;
mod survey_checksums;
mod tables;
mod unread;
mod watch;
mod wii_corpus;
mod yaml;
