//! A small spec for each feature of the language, in `specs/`. Their code is compiled here, and run by the tests.
#![cfg(test)]

#[deny(warnings)]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/kartspec.rs"));
}

pub use generated::*;

mod tests;
