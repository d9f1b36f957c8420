//! One spec as the engine of a format.

use std::sync::Arc;
use std::{panic, thread};

use kartspec_codegen::model::{Param, Ty, TypeId};
use kartspec_codegen::plan::{Detection, Holds};
use kartspec_runtime::prelude::{self as rt, Result, ToValue};
use kartspec_runtime::{Finding, Inspection, Value};

use crate::data::{Data, Record};
use crate::eval::{Argument, Formulas};
use crate::machine::Machine;
use crate::session::Session;
use crate::{read, write};

/// Enough for the deepest data and expressions that a session allows, also in a build that is not optimised.
const STACK_SIZE: usize = 32 << 20;

pub struct SpecEngine {
    machine: Arc<Machine>,
    root: TypeId,
    detection: Detection,
    is_read_back: bool,
    is_tidied: bool,
}

impl SpecEngine {
    /// `None` unless the type is a spec that needs nothing but bytes.
    pub fn new(machine: &Arc<Machine>, root: TypeId) -> Option<Self> {
        let entry = machine.plan[root].entry.as_ref()?;
        Some(Self {
            machine: Arc::clone(machine),
            root,
            detection: entry.format.clone()?,
            is_read_back: entry.is_read_back,
            is_tidied: entry.is_tidied,
        })
    }

    /// Does some work in a session of its own, on a stack that is large enough whatever thread this is.
    fn in_session<T: Send>(&self, work: impl for<'s> FnOnce(&'s Session<'s>) -> T + Send) -> T {
        let mut work = Some(work);
        let mut run = || {
            let store = self.machine.spare.take();
            let result = work
                .take()
                .map(|work| work(&Session::new(&self.machine, &store)));
            self.machine.spare.give_back(store);
            result
        };
        let on_own_stack = thread::scope(|scope| {
            let worker = thread::Builder::new()
                .stack_size(STACK_SIZE)
                .spawn_scoped(scope, &mut run);
            worker
                .ok()?
                .join()
                .unwrap_or_else(|panic| panic::resume_unwind(panic))
        });
        // Where there are no threads, as on the web, the stack is what the program was built with.
        on_own_stack.or_else(run).expect("the work is done once")
    }

    /// Nothing is around a file, so its hidden parameters are absent, and the others have their defaults.
    fn arguments<'s, S>(&self, session: &'s Session<'s>) -> Result<Vec<Argument<'s, S>>> {
        let nothing = Record {
            session,
            id: self.root,
            members: &[],
        };
        let argument = |param: &Param| match param.default {
            Some(default) => nothing
                .evaluate(&self.machine.program[default].expr)
                .map(Argument::Data),
            None => Ok(Argument::Data(Data::Absent)),
        };
        self.machine.program[self.root]
            .params
            .iter()
            .map(argument)
            .collect()
    }

    fn read_file<'s>(&self, session: &'s Session<'s>, r: &mut rt::Reader<'_>) -> Result<Data<'s>> {
        session.earn(r.remaining());
        let mut record = read::record(session, self.root, rt::BE, self.arguments(session)?, r)?;
        if record.get(Holds::Rest).is_some() {
            record = record.with(Holds::Rest, session.store.kept(r.trailing()));
        }
        Ok(session.store.record(record))
    }

    fn write_file<'s>(&self, session: &'s Session<'s>, value: Value) -> Result<Vec<u8>> {
        let from_value = |value: Value| session.data(value, &Ty::Record(self.root));
        let read = |r: &mut rt::Reader<'_>| self.read_file(session, r);
        let write = |data: &Data<'s>, w: &mut rt::Writer| {
            write::record(data.record(), rt::BE, self.arguments(session)?, w)?;
            data.record()
                .get(Holds::Rest)
                .into_iter()
                .for_each(|rest| w.unread(rest.kept().whole()));
            Ok(())
        };
        let data = from_value(value)?;
        match self.is_read_back {
            _ if self.is_tidied => rt::write_tidied(&data, from_value, write, read),
            true => rt::write_checked(&data, |w| write(&data, w), read),
            false => rt::write(0, |w| write(&data, w)),
        }
    }
}

impl rt::Engine for SpecEngine {
    fn recognises(&self, bytes: &[u8]) -> Option<bool> {
        match &self.detection {
            Detection::None => None,
            Detection::Constants(constants) => {
                let is_there = |(offset, constant): &(u64, Vec<u8>)| {
                    let rest = usize::try_from(*offset)
                        .ok()
                        .and_then(|offset| bytes.get(offset..));
                    rest.is_some_and(|rest| rest.starts_with(constant))
                };
                Some(constants.iter().all(is_there))
            }
            &Detection::Formula(test) => Some(self.in_session(|session| {
                session.earn(bytes.len());
                let test = |r: &rt::Reader<'_>| {
                    read::Frame::new(session, self.root, rt::BE, Vec::new(), r)
                        .at(r)
                        .test(test)
                };
                rt::look(bytes, test).unwrap_or(false)
            })),
        }
    }

    fn read(&self, bytes: &[u8]) -> Result<(Value, Vec<Finding>)> {
        self.in_session(|session| {
            let (data, findings) = rt::read_lenient(bytes, |r| self.read_file(session, r))?;
            Ok((data.to_value(), findings))
        })
    }

    fn verify(&self, bytes: &[u8]) -> Vec<Finding> {
        self.in_session(|session| rt::verify(bytes, |r| self.read_file(session, r)))
    }

    fn inspect(&self, bytes: &[u8], tracing: &rt::Tracing) -> Inspection {
        self.in_session(|session| rt::inspect(bytes, tracing, |r| self.read_file(session, r)))
    }

    fn build(&self, value: Value) -> Option<Result<Vec<u8>>> {
        self.machine.plan[self.root].writer.as_ref()?;
        Some(self.in_session(|session| self.write_file(session, value)))
    }
}
