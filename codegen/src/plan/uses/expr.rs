//! What an expression uses.

use super::{Collector, Local};
use crate::model::*;
use crate::plan::{Side, Stream};

impl Collector<'_> {
    pub(super) fn formula(&mut self, id: FormulaId) {
        let bound = self.formulas.get(self.side, id);
        let stream = match bound.stream {
            Stream::Cursor => Local::Cursor,
            Stream::Saved => Local::SavedStream,
        };
        let is_ready = self.ready.is_none_or(|ready| ready.contains(&id));
        self.expr(bound.expr.in_reading(is_ready), stream);
    }

    /// `stream` is what `_io` is taken from.
    fn expr(&mut self, expr: &Expr, stream: Local) {
        let is_reader = self.side == Side::Reader;
        match &expr.op {
            // The writer can only be asked for its own position.
            Op::Method(Method::Pos) if !is_reader => self.add(Local::Cursor),
            Op::Method(Method::Pos | Method::Eof) => {
                self.add_if(!matches!(expr.args[0].op, Op::IoAt(_)), Local::Cursor);
            }
            Op::Method(Method::Decode(encoding)) | Op::EncodedSize(encoding) => {
                self.encoding(encoding)
            }
            Op::Earlier => self.add(Local::Earlier),
            Op::Trusted(_) | Op::StreamOf(_) => self.add(Local::Cursor),
            Op::Index => self.add(Local::Index),
            Op::Item => self.add(Local::Item),
            Op::Io => self.add(stream),
            &Op::IoAt(instance) => self.add(Local::PinnedStream(instance)),
            &Op::Param(index) => self.add(Local::Param(index)),
            &Op::Field(index) => self.add_if(is_reader, Local::Field(index)),
            &Op::Inner(header, inner) => self.add(Local::Inner(header, inner.into())),
            &Op::FieldIo(index) => {
                self.add(stream);
                self.add(Local::Start(index));
                self.add_if(is_reader, Local::End(index));
            }
            &Op::Measure(measure, target, _)
                if measure != Measure::UnpackedSize
                    && self.program[self.owner].fields[target].link.is_some() =>
            {
                self.add_if(measure.is_checksum(), Local::Cursor);
                self.add(Local::Spots(target));
            }
            &Op::Measure(measure, first, last) => {
                self.add_if(
                    measure.is_checksum(),
                    if is_reader { stream } else { Local::Cursor },
                );
                self.measure(measure, first, last, !expr.args.is_empty());
            }
            _ => {}
        }
        if let Some(format) = expr.op.int_format() {
            self.order(format.order);
        }
        expr.args.iter().for_each(|arg| self.expr(arg, stream));
    }

    fn measure(&mut self, measure: Measure, first: usize, last: usize, is_indexed: bool) {
        let is_chain = self.program[self.owner].fields[first].chain.is_some();
        let is_offset = matches!(measure, Measure::Start | Measure::End | Measure::BlockStart);
        self.add_if(is_offset, Local::Origin);
        match measure {
            Measure::UnpackedSize if !is_chain => self.add(Local::UnpackedSize(first)),
            Measure::UnpackedSize | Measure::BlockCount | Measure::BlockStart => {
                self.add(Local::Packing(first));
                self.add_if(is_offset, Local::Start(first));
            }
            _ if is_indexed => {
                self.add(Local::Items(first));
                self.add_if(is_offset && is_chain, Local::Start(first));
            }
            _ => {
                self.add_if(measure != Measure::End, Local::Start(first));
                self.add_if(measure != Measure::Start, Local::End(last));
            }
        }
    }
}
