//! The command line, run as users run it.

mod run;

mod diff;
mod docs;
mod explain;
mod files;
mod from_wiki;
mod schema;
mod survey;
mod tables;
mod wii_corpus;
