//! Works out what each type takes from around it, so that it can be passed down and no value points at another.

mod order;
mod outer;
mod shortcuts;
mod supply;
mod waits;

use crate::diagnostic::Report;
use crate::model::{Expr, Op, Program};

pub fn pass_down(program: &mut Program, report: &mut Report) {
    shortcuts::take(program);
    outer::pass_down(program, report);
    order::pass_down(program, report);
}

/// The fields of its own type that an expression uses, leaving aside what it takes from further up.
fn own_fields(expr: &Expr) -> Vec<usize> {
    match expr.op {
        Op::Outer(_) => Vec::new(),
        _ => expr
            .field()
            .into_iter()
            .chain(expr.args.iter().flat_map(own_fields))
            .collect(),
    }
}
