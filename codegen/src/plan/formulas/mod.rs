//! Each formula as the reader and as the writer evaluate it, and the stream that its `_io` is then.

mod trust;
mod writer;

use super::Instances;
use super::patches::Patches;
use crate::model::*;

/// Who evaluates an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// It has the fields read so far, and the bytes.
    Reader,
    /// It has the struct, and measures of what it has written.
    Writer,
}

/// Where an expression finds `_io`, which always means its type's stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    /// The cursor is in it.
    Cursor,
    /// The cursor may have gone into another, so the field has saved it.
    Saved,
}

/// An expression that is ready to be evaluated.
#[derive(Clone, Copy, Debug)]
pub struct Bound<'a> {
    pub expr: &'a Expr,
    pub stream: Stream,
}

#[derive(Debug)]
pub struct Formulas {
    reader: Vec<Expr>,
    /// `None` where the writer lacks something.
    writer: Vec<Option<Expr>>,
    streams: Vec<Stream>,
}

impl Formulas {
    pub(super) fn restate(program: &Program, instances: &Instances, patches: &Patches) -> Self {
        let mut reader: Vec<Expr> = program
            .formulas
            .iter()
            .map(|formula| {
                let lists = formula.looks_back(&program[formula.site.owner].fields);
                with_earlier(&formula.expr, &lists)
            })
            .collect();
        trust::guard_amounts(program, &mut reader);
        Self {
            reader,
            writer: writer::restate(program, instances, patches),
            streams: program
                .formula_ids()
                .map(|id| stream(program, id))
                .collect(),
        }
    }

    /// A formula that the plan has this side evaluate.
    #[inline]
    pub fn get(&self, side: Side, id: FormulaId) -> Bound<'_> {
        let expr = match side {
            Side::Reader => &self.reader[id.0],
            Side::Writer => self
                .for_writer(id)
                .expect("the plan has the writer evaluate only what it can"),
        };
        Bound {
            expr,
            stream: self.streams[id.0],
        }
    }

    pub(super) fn for_writer(&self, id: FormulaId) -> Option<&Expr> {
        self.writer[id.0].as_ref()
    }

    pub(super) fn is_known_to_writer(&self, id: FormulaId) -> bool {
        self.for_writer(id).is_some()
    }
}

/// `expr` with the items so far in place of each of the nodes `lists`.
fn with_earlier(expr: &Expr, lists: &[&Expr]) -> Expr {
    if lists.iter().any(|&list| std::ptr::eq(list, expr)) {
        return Expr::new(Op::Earlier, [], expr.ty.computed(), expr.span);
    }
    let changed = expr.map_args(|arg| Some(with_earlier(arg, lists)));
    changed.expect("every argument is kept")
}

fn stream(program: &Program, id: FormulaId) -> Stream {
    let Site {
        owner,
        point,
        depth,
    } = program[id].site;
    let Point::Field(index) = point else {
        return Stream::Cursor;
    };
    let field = &program[owner].fields[index];
    let finds_place = field
        .position
        .is_some_and(|position| position.pos == id || position.io == Some(id));
    let is_elsewhere = field.position.is_some() || field.chain.is_some();
    let has_left = is_elsewhere && !finds_place && field.condition != Some(id);
    if has_left || depth == Depth::Content && field.is_framed() {
        Stream::Saved
    } else {
        Stream::Cursor
    }
}
