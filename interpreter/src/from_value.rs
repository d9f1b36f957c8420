//! Data from a dump's value.

use kartspec_codegen::model::{Content, Field, FieldRef, Repr, Ty, TypeId};
use kartspec_codegen::plan::{Detail, Holds, InDump, StructMember};
use kartspec_runtime::prelude::{self as rt, FromValue, Result, Value};

use crate::data::{Case, Data, Record, is_byte};
use crate::session::Session;

impl<'s> Session<'s> {
    pub fn data(&'s self, value: Value, ty: &Ty) -> Result<Data<'s>> {
        self.earn(1);
        Ok(match *ty {
            Ty::Optional(_) if value == Value::Absent => Data::Absent,
            Ty::Optional(ref inner) => self.data(value, inner)?,
            Ty::Bool => Data::Bool(bool::from_value(value)?),
            Ty::Int(int) => Data::Int(integer(value, int.repr)?),
            Ty::F32 => Data::F32(f32::from_value(value)?),
            Ty::F64 => Data::F64(f64::from_value(value)?),
            Ty::Text => self.store.text(rt::Text::from_value(value)?),
            Ty::Kept => self.store.kept(rt::Kept::from_value(value)?),
            Ty::Enum(id) => {
                let names = self.machine.names(id);
                let number = match names.is_flags {
                    true => rt::flags_from_value(value, names.members)?,
                    false => rt::member_from_value(value, names.members)?,
                };
                Data::Named(
                    integer(Value::Int(number), self.machine.program[id].repr)?,
                    names,
                )
            }
            Ty::Bytes(len) => self.bytes(value, len)?,
            Ty::List(ref item, len) if is_byte(item) => self.bytes(value, len)?,
            Ty::List(ref item, len) => self.list(value, item, len)?,
            Ty::Blobs => self.list(value, &Ty::Bytes(None).optional(), None)?,
            Ty::Record(id) => self
                .store
                .record(self.in_record(|| self.record(value, id))?),
            Ty::Switch(at) => self.store.case(self.case(value, at)?),
            Ty::Stream | Ty::Error => unreachable!("no struct holds a stream or a mistake"),
        })
    }

    fn bytes(&'s self, value: Value, len: Option<u64>) -> Result<Data<'s>> {
        let bytes = sequence(value, len, Vec::<u8>::from_value)?;
        self.earn(bytes.len());
        Ok(self.store.bytes(&bytes))
    }

    fn list(&'s self, value: Value, item: &Ty, len: Option<u64>) -> Result<Data<'s>> {
        let items = sequence(value, len, |value| {
            rt::items_from_value(value, |value| self.data(value, item))
        })?;
        Ok(self.store.list(items, item))
    }

    fn case(&'s self, value: Value, at: FieldRef) -> Result<Case<'s>> {
        let Content::Switch(switch) = &self.machine.program[at].content else {
            unreachable!("this has been typed as a switch");
        };
        let table = &self.machine.table(at.owner).fields[at.index];
        let given = rt::Case::new(value, table.cases)?;
        let mut variants = switch.variants.iter();
        let found = variants.position(|variant| {
            variant.content.as_ref().map_or("", |_| &variant.name) == given.name
        });
        let Some(variant) = found else {
            return Err(given.missing());
        };
        let content = switch.variants[variant].content.as_ref();
        Ok(Case {
            variant,
            name: table.variants[variant].0,
            content: content
                .map(|content| given.take_as(|value| self.data(value, &content.ty())))
                .transpose()?,
        })
    }

    fn record(&'s self, value: Value, id: TypeId) -> Result<Record<'s>> {
        let table = self.machine.table(id);
        let plan = &self.machine.plan[id];
        self.spend(table.rows.len() * size_of::<Value>())?;
        let mut fields = rt::Fields::new(value, table.rows)?;
        let members = plan
            .members
            .iter()
            .zip(table.keys)
            .map(|(member, key)| self.member(&mut fields, id, member, key));
        let mut record = Record {
            session: self,
            id,
            members: self
                .store
                .members(members.collect::<Result<Vec<_>>>()?.into_iter()),
        };
        for accessor in &plan.accessors {
            let at = FieldRef {
                owner: id,
                index: accessor.field,
            };
            if accessor.is_set_by_dumps
                && let Some(given) = fields
                    .take_if_given_as(table.fields[at.index].name, |value| {
                        self.data(value, &self.machine.program.field_ty(at))
                    })?
            {
                record.set(accessor, &given)?;
            }
        }
        for (index, right) in &plan.restatable {
            fields.restated(table.fields[*index].name, || {
                Ok(record.evaluate(right)?.int())
            })?;
        }
        Ok(record)
    }

    fn member(
        &'s self,
        fields: &mut rt::Fields,
        owner: TypeId,
        member: &StructMember,
        key: &'static str,
    ) -> Result<Data<'s>> {
        let program = &self.machine.program;
        let ty = match member.holds {
            Holds::Instance(_) => return Ok(Data::Undefined),
            Holds::Window => return Ok(self.store.window(rt::Window::default())),
            Holds::Field(index)
                if let Some(failure) = self.machine.plan[owner].failure_of(member.holds) =>
            {
                let ty = program.field_ty(FieldRef { owner, index });
                let given =
                    fields.take_attempt_as(key, &failure.key, |value| self.data(value, &ty))?;
                return Ok(given.unwrap_or(Data::Undefined));
            }
            Holds::ByteOrder => return fields.take(key).map(Data::Order),
            Holds::Recompute(_) => {
                return fields
                    .take_or_blank(key)
                    .map(|when| self.store.recompute(when));
            }
            Holds::Detail(_, Detail::Place) => {
                return fields
                    .take_or_blank(key)
                    .map(|position| self.store.position(position));
            }
            Holds::Former(index) => {
                return self.former(fields, &program[owner].formers[index].field, member, key);
            }
            Holds::Field(index) => program.field_ty(FieldRef { owner, index }),
            Holds::Detail(_, Detail::SpareBits) => Ty::Int(Repr::U8.any()),
            Holds::Detail(_, Detail::Presence | Detail::Failure | Detail::Processed) => Ty::Bool,
            Holds::Detail(_, Detail::Position) => Ty::Int(Repr::new(false, 64).any()),
            Holds::Detail(_, Detail::Excess | Detail::Stream) => Ty::Int(Repr::I64.any()),
            Holds::Detail(_, Detail::Tail | Detail::Rest | Detail::Stored) | Holds::Rest => {
                Ty::Kept
            }
        };
        let convert = |value: Value| self.data(value, &ty);
        match member.in_dump {
            InDump::Always => fields.take_as(key, convert),
            _ => Ok(fields
                .take_if_given_as(key, convert)?
                .unwrap_or_else(|| self.blank(&ty))),
        }
    }

    fn former(
        &'s self,
        fields: &mut rt::Fields,
        former: &Field,
        member: &StructMember,
        key: &'static str,
    ) -> Result<Data<'s>> {
        let ty = former.content_ty();
        let convert = |value: Value| self.data(value, &ty);
        let given = match member.in_dump {
            InDump::Always => fields.take_former_as(key, convert)?,
            _ => fields.take_former_if_given_as(key, convert)?,
        };
        given.map_or_else(|| self.usual(former), Ok)
    }

    /// The value that a dump leaves out.
    fn blank(&'s self, ty: &Ty) -> Data<'s> {
        match *ty {
            Ty::Bool => Data::Bool(false),
            Ty::Bytes(len) => self.store.bytes(&vec![0; len.unwrap_or(0) as usize]),
            Ty::Kept => self.store.kept(rt::Kept::default()),
            _ => Data::Int(0),
        }
    }

    /// A former field that a dump leaves to its successors.
    fn usual(&'s self, former: &Field) -> Result<Data<'s>> {
        let usual = former.usual.map_or(0, |usual| usual.value);
        let Some(size) = former.fixed_size() else {
            return self.data(Value::Int(usual), &former.content_ty());
        };
        self.spend(size as usize)?;
        Ok(self.store.bytes(&vec![usual as u8; size as usize]))
    }
}

fn sequence<T>(
    value: Value,
    len: Option<u64>,
    convert: impl FnOnce(Value) -> Result<Vec<T>>,
) -> Result<Vec<T>> {
    match len {
        Some(len) => rt::array_from_value(value, len as usize, convert),
        None => convert(value),
    }
}

fn integer(value: Value, repr: Repr) -> Result<i128> {
    match (repr.is_signed, repr.bits) {
        (false, 8) => u8::from_value(value).map(i128::from),
        (false, 16) => u16::from_value(value).map(i128::from),
        (false, 32) => u32::from_value(value).map(i128::from),
        (false, _) => u64::from_value(value).map(i128::from),
        (true, 8) => i8::from_value(value).map(i128::from),
        (true, 16) => i16::from_value(value).map(i128::from),
        (true, 32) => i32::from_value(value).map(i128::from),
        (true, 64) => i64::from_value(value).map(i128::from),
        (true, _) => i128::from_value(value),
    }
}
