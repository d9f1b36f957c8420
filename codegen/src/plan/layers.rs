//! What wraps each field's content: one list, outermost first, that the reader and the writer both walk.

use std::collections::HashSet;

use super::{Formulas, Side, by_type};
use crate::layout::{content_fills_size, content_takes_all};
use crate::model::*;

#[derive(Clone, Debug)]
pub struct FieldPlan {
    /// If it cannot be read, it is left out. That goes for its `if` too.
    pub may_fail: bool,
    /// Its `if`, and how the writer knows the outcome.
    pub condition: Option<(FormulaId, Presence)>,
    /// What wraps its content when it is there.
    pub layers: Vec<Layer>,
    pub writing: Writing,
}

/// How the writer knows whether a field is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    /// Its member is optional.
    Member,
    /// It has no member, so the struct holds a flag.
    Flag,
    /// It has no member, and the writer evaluates the condition.
    Evaluated,
}

#[derive(Clone, Copy, Debug)]
pub enum Writing {
    /// Through its layers. If it is padding whose size the writer can evaluate, that is given, and zeros are not kept.
    Layered { padding: Option<FormulaId> },
    /// As zeros that are filled in later: one integer, or so many.
    Reserved {
        format: IntFormat,
        count: Option<Amount>,
    },
}

#[derive(Clone, Debug)]
pub enum Layer {
    /// Saves the type's stream for the layers within, which may leave it.
    SaveStream,
    /// Goes to a position, and comes back.
    Position(Positioning),
    /// Gives errors and the trace the field's name.
    Name,
    /// Goes to the offset that this gives, in the field's area, and comes back. The writer chooses the place.
    Target(FormulaId),
    /// Stores all that is within as compressed blocks.
    Chain(Chain),
    /// Makes a list of what is within. An item may use those before it.
    Repeat(Items),
    /// Notes where each item lay.
    Measure,
    /// Leaves out the items for which this is false.
    ItemCondition(FormulaId),
    /// Checks the field's `valid` rules and its usual value.
    Check,
    /// Reads the bytes within again as the field's view, if a traced read asks for that.
    View,
    /// Gives what is within a stream of its own.
    Frame { size: Size, fill: Fill },
    /// Ends what is within at a terminator or at padding.
    Delimit { delimiter: Delimiter, tail: Tail },
    /// Evaluates a `process-if` that the writer cannot, and has the struct hold the outcome.
    Decide(FormulaId),
    /// Compresses or encodes what is within, if that has been decided, and perhaps notes its size.
    Process { process: Process, is_measured: bool },
    /// Keeps what the content leaves unread of its stream, but for zeros at the end if the frame restores those.
    KeepRest { drops_zeros: bool },
}

/// Where a positioned instance lies. What the writer cannot evaluate of that, the struct holds.
#[derive(Clone, Copy, Debug)]
pub struct Positioning {
    pub pos: FormulaId,
    pub io: Option<FormulaId>,
    pub is_pos_kept: bool,
    pub is_io_kept: bool,
}

/// How many items a list has, and what holds them.
#[derive(Clone, Copy, Debug)]
pub enum Items {
    /// As many as its type says.
    Array,
    List(Amount),
    /// Bytes that may be absent, in one buffer.
    Blobs(Amount),
    Until(FormulaId),
    ToEnd,
}

/// How the writer comes to the size of a frame.
#[derive(Clone, Copy, Debug)]
pub enum Fill {
    /// The content has its size, and reading back shows whether that is the right one.
    Free,
    /// The content must take this many bytes.
    Exact(Literal<u64>),
    /// Zeros follow the content, up to this many bytes.
    Zeros(Literal<u64>),
    /// The content only pads, and is cut or filled up with zeros to the size that this gives.
    Resized(FormulaId),
    /// The delimiter within sees to it.
    Delimited,
}

/// What follows a delimited content, and how much of it the struct keeps.
#[derive(Clone, Copy, Debug)]
pub enum Tail {
    /// The terminator, which is always there.
    Terminator,
    /// The terminator, which may be missing and so is kept.
    OptionalTerminator,
    /// The rest of a frame whose size the writer knows. Only what is not clean padding is kept.
    FixedFrame(Amount),
    /// The rest of a frame of any size, all of which is kept.
    OpenFrame,
}

by_type! {
    /// The plan of each field.
    Layers: Vec<FieldPlan>
}

impl Layers {
    pub(super) fn stack(program: &Program, formulas: &Formulas) -> Self {
        let of_type = |owner: TypeId| {
            let stacker = Stacker::new(program, formulas, owner);
            (0..program[owner].fields.len())
                .map(|index| stacker.plan(index))
                .collect()
        };
        Self(program.type_ids().map(of_type).collect())
    }
}

impl FieldPlan {
    /// Whether the struct says if it is processed.
    pub fn is_decided(&self) -> bool {
        self.layers
            .iter()
            .any(|layer| matches!(layer, Layer::Decide(_)))
    }

    /// Whether the writer chooses its size, whatever bytes the struct has for it.
    pub fn is_resized(&self) -> bool {
        self.layers.iter().any(|layer| {
            matches!(
                layer,
                Layer::Frame {
                    fill: Fill::Resized(_),
                    ..
                }
            )
        })
    }

    /// The chain of a field that has one, and the layers within it.
    pub fn chain(&self) -> (Chain, &[Layer]) {
        let found = self
            .layers
            .iter()
            .enumerate()
            .find_map(|(index, layer)| match layer {
                Layer::Chain(chain) => Some((*chain, &self.layers[index + 1..])),
                _ => None,
            });
        found.expect("only a chained field is packed ahead")
    }
}

impl Layer {
    /// The formulas that a side evaluates in this layer, but for the rules of [`Layer::Check`].
    pub fn formulas(&self, side: Side) -> Vec<FormulaId> {
        let formulas = match (self, side) {
            (Self::Position(place), Side::Reader) => [Some(place.pos), place.io],
            (Self::Position(place), Side::Writer) => [
                Some(place.pos).filter(|_| !place.is_pos_kept),
                place.io.filter(|_| !place.is_io_kept),
            ],
            (
                &Self::Frame {
                    fill: Fill::Resized(size),
                    ..
                },
                _,
            ) => [Some(size), None],
            (Self::Process { process, .. }, _) => [process.codec.argument(), process.condition],
            (
                Self::Delimit {
                    tail: Tail::FixedFrame(size),
                    ..
                },
                Side::Writer,
            ) => [size.computed(), None],
            (_, Side::Writer) => [None, None],
            (Self::Chain(chain), _) => [chain.size.computed(), Some(chain.offsets)],
            (Self::Frame { size, .. }, _) => [size.computed(), None],
            (
                &Self::ItemCondition(test)
                | &Self::Decide(test)
                | &Self::Target(test)
                | &Self::Repeat(Items::Until(test)),
                _,
            ) => [Some(test), None],
            (Self::Repeat(Items::List(count) | Items::Blobs(count)), _) => [count.computed(), None],
            _ => [None, None],
        };
        formulas.into_iter().flatten().collect()
    }
}

/// Makes the plans of one type's fields.
struct Stacker<'a> {
    program: &'a Program,
    formulas: &'a Formulas,
    ty: &'a Type,
    /// The fields whose items are measured.
    itemised: HashSet<usize>,
    /// The fields whose unpacked size is measured.
    unpacked: HashSet<usize>,
}

impl<'a> Stacker<'a> {
    fn new(program: &'a Program, formulas: &'a Formulas, owner: TypeId) -> Self {
        let mut stacker = Self {
            program,
            formulas,
            ty: &program[owner],
            itemised: HashSet::new(),
            unpacked: HashSet::new(),
        };
        program
            .formulas_of(owner)
            .for_each(|formula| stacker.note(formula));
        stacker
    }

    fn note(&mut self, formula: &Formula) {
        if let Point::Advice(index) = formula.site.point {
            self.itemised.insert(index);
        }
        for expr in formula.expr.nodes() {
            match expr.op {
                Op::Measure(Measure::UnpackedSize, index, _) => self.unpacked.extend([index]),
                Op::Measure(Measure::BlockStart, ..) => {}
                Op::Measure(_, index, _) if self.ty.fields[index].link.is_some() => {}
                Op::Measure(_, index, _) if !expr.args.is_empty() => self.itemised.extend([index]),
                _ => {}
            }
        }
    }

    fn plan(&self, index: usize) -> FieldPlan {
        let field = &self.ty.fields[index];
        let presence = |condition: FormulaId| match field.source {
            Source::Stored => Presence::Member,
            _ if self.formulas.is_known_to_writer(condition) => Presence::Evaluated,
            _ => Presence::Flag,
        };
        let layers = [self.whole(field), self.list(index), self.item(index)];
        FieldPlan {
            may_fail: field.may_fail,
            condition: field
                .condition
                .map(|condition| (condition, presence(condition))),
            layers: layers.into_iter().flatten().flatten().collect(),
            writing: self.writing(index),
        }
    }

    fn writing(&self, index: usize) -> Writing {
        let field = &self.ty.fields[index];
        if let Some(former) = self.ty.former_of(index) {
            let format = field
                .content
                .int_format()
                .or(former.field.content.int_format());
            let order = format.map_or(Order::Fixed(Endian::Big), |format| format.order);
            let bit = IntFormat {
                kind: IntKind::Bits,
                bits: 1,
                is_signed: false,
                order,
            };
            let count = field
                .layout
                .bits
                .map(|bits| Amount::Fixed(Literal::decimal(bits)));
            return Writing::Reserved { format: bit, count };
        }
        match (&field.source, field.content.int_format(), &field.content) {
            (Source::Derived(_) | Source::DerivedByParent(_), Some(format), _) => {
                Writing::Reserved {
                    format,
                    count: field.count(),
                }
            }
            (.., &Content::Leftover(size)) if self.formulas.is_known_to_writer(size) => {
                Writing::Layered {
                    padding: Some(size),
                }
            }
            _ => Writing::Layered { padding: None },
        }
    }

    /// The layers that say where the field as a whole is.
    fn whole(&self, field: &Field) -> Vec<Option<Layer>> {
        let fixed = field.position.filter(|_| field.link.is_none());
        let is_kept = |formula: FormulaId| !self.formulas.is_known_to_writer(formula);
        let position = fixed.map(|Position { pos, io }| {
            Layer::Position(Positioning {
                pos,
                io,
                is_pos_kept: is_kept(pos),
                is_io_kept: io.is_some_and(is_kept),
            })
        });
        vec![
            is_elsewhere(field).then_some(Layer::SaveStream),
            position,
            Some(Layer::Name),
            target(field, false),
            field.chain.map(Layer::Chain),
        ]
    }

    /// The layers that make it a list.
    fn list(&self, index: usize) -> Vec<Option<Layer>> {
        let field = &self.ty.fields[index];
        let items = match (field.repeat, field.array_len()) {
            (None, _) => return Vec::new(),
            (_, Some(_)) => Items::Array,
            (Some(Repeat::Count(count)), _) if field.holds_blobs() => Items::Blobs(count),
            (Some(Repeat::Count(count)), _) => Items::List(count),
            (Some(Repeat::Until(done)), _) => Items::Until(done),
            (Some(Repeat::ToEnd), _) => Items::ToEnd,
        };

        vec![
            Some(Layer::Repeat(items)),
            self.itemised.contains(&index).then_some(Layer::Measure),
            field.item_condition.map(Layer::ItemCondition),
            target(field, true),
        ]
    }

    /// The layers around one item.
    fn item(&self, index: usize) -> Vec<Option<Layer>> {
        let field = &self.ty.fields[index];
        let is_checked = (!field.rules.is_empty() || field.usual.is_some()) && !field.holds_blobs();
        let keeps_rest = field.is_framed()
            && !content_takes_all(self.program, field, true)
            && !content_fills_size(self.program, field);
        let drops_zeros =
            field.fixed_size().is_some() && field.process.is_none() && field.delimiter.is_none();
        let delimit = field.delimiter.clone().map(|delimiter| Layer::Delimit {
            tail: self.tail(field, &delimiter),
            delimiter,
        });
        let is_noted = |condition: &FormulaId| {
            field.repeat.is_none() && !self.formulas.is_known_to_writer(*condition)
        };
        let decision = field
            .process
            .and_then(|process| process.condition)
            .filter(is_noted);
        let process = field.process.map(|process| Layer::Process {
            process: Process {
                condition: process.condition.filter(|_| decision.is_none()),
                ..process
            },
            is_measured: self.unpacked.contains(&index) && field.chain.is_none(),
        });
        let [outer, inner] = match is_delimited_after_process(field) {
            true => [process, delimit],
            false => [delimit, process],
        };
        let fill = match super::padding::size_of_padding(self.program, field) {
            Some(size) if self.formulas.is_known_to_writer(size) => Fill::Resized(size),
            _ => fill(field, keeps_rest && drops_zeros || field.area().is_some()),
        };
        vec![
            is_checked.then_some(Layer::Check),
            (field.is_framed() && !is_elsewhere(field)).then_some(Layer::SaveStream),
            field.view.as_ref().map(|_| Layer::View),
            field.size.map(|size| Layer::Frame { size, fill }),
            decision.map(Layer::Decide),
            outer,
            inner,
            keeps_rest.then_some(Layer::KeepRest { drops_zeros }),
        ]
    }

    fn tail(&self, field: &Field, delimiter: &Delimiter) -> Tail {
        let is_decoded = is_delimited_after_process(field);
        match field.size {
            Some(Size::Bytes(Amount::Fixed(digits))) if is_decoded => {
                Tail::FixedFrame(Amount::Fixed(Literal::decimal(digits.value / 2)))
            }
            Some(Size::Bytes(size @ Amount::Fixed(_))) => Tail::FixedFrame(size),
            Some(Size::Bytes(size @ Amount::Computed(formula)))
                if !is_decoded && self.formulas.is_known_to_writer(formula) =>
            {
                Tail::FixedFrame(size)
            }
            Some(_) => Tail::OpenFrame,
            None if !delimiter.is_required && delimiter.consume && !delimiter.include => {
                Tail::OptionalTerminator
            }
            None => Tail::Terminator,
        }
    }
}

/// The layer of a target, or that of each of its items.
fn target(field: &Field, is_per_item: bool) -> Option<Layer> {
    field
        .link
        .as_ref()
        .filter(|link| link.is_per_item == is_per_item)?;
    Some(Layer::Target(field.position?.pos))
}

fn is_elsewhere(field: &Field) -> bool {
    field.position.is_some() || field.chain.is_some()
}

/// Hex digits are decoded before the terminator is looked for; all else is cut first, as in Kaitai.
fn is_delimited_after_process(field: &Field) -> bool {
    field.size.is_some()
        && field
            .process
            .is_some_and(|process| matches!(process.codec, Codec::Hex))
}

fn fill(field: &Field, restores_zeros: bool) -> Fill {
    let is_compressed = field
        .process
        .is_some_and(|process| process.codec.is_compression());
    match field.size {
        _ if field.delimiter.is_some() && !is_delimited_after_process(field) => Fill::Delimited,
        Some(Size::Bytes(Amount::Fixed(size))) if is_compressed || restores_zeros => {
            Fill::Zeros(size)
        }
        Some(Size::Bytes(Amount::Fixed(size))) => Fill::Exact(size),
        _ => Fill::Free,
    }
}
