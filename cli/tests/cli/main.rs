//! The command line, run as users run it.

mod run;

mod docs;
mod files;
mod from_wiki;
mod schema;
mod tables;
mod wii_corpus;
