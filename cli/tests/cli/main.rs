//! The command line, run as users run it.

mod run;

mod files;
mod wii_corpus;
