//! Works out what each type takes from around it, so that it can be passed down and no value points at another.

mod order;
mod outer;

use crate::diagnostic::Report;
use crate::model::Program;

pub fn pass_down(program: &mut Program, report: &mut Report) {
    outer::pass_down(program, report);
    order::pass_down(program, report);
}
