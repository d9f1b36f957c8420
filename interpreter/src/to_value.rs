//! Data as dumps and traces show it.

use kartspec_codegen::plan::{InDump, Shape};
use kartspec_runtime::prelude::{self as rt, Blank, ToValue, Value};

use crate::data::{Data, Record};

impl ToValue for Data<'_> {
    fn to_value(&self) -> Value {
        match self {
            Self::Absent | Self::Undefined | Self::Earlier(_) | Self::Window(_) => Value::Absent,
            Self::Bool(bit) => Value::Bool(*bit),
            Self::Int(number) => Value::Int(*number),
            Self::F32(number) => Value::F32(*number),
            Self::F64(number) => Value::F64(*number),
            Self::Named(bits, names) if names.is_flags => rt::flags_to_value(*bits, names.members),
            Self::Named(number, names) => Value::Enum(*number, names.member(*number)),
            Self::Text(..) => Value::Text(self.whole_text().into_owned()),
            Self::Bytes(bytes) => bytes.to_value(),
            Self::List(items) => items.to_value(),
            Self::Record(record) => record.to_value(),
            Self::Case(case) => case
                .content
                .as_ref()
                .map_or(Value::Absent, |content| rt::Case::wrap(case.name, content)),
            Self::Kept(kept) => kept.to_value(),
            Self::Position(position) => position.to_value(),
            Self::Order(order) => order.to_value(),
            Self::Recompute(when) => when.to_value(),
        }
    }

    /// Only a copy that an instance makes gets here with parts, since everything else is read field by field.
    fn inspect(&self, node: &mut rt::Node) {
        match self {
            Self::List(items) => items.inspect(node),
            Self::Record(record)
                if record.session.machine.plan[record.id].shape == Shape::OnePiece =>
            {
                record.inspect(node)
            }
            _ => node.value = Some(self.to_value()),
        }
    }
}

impl Record<'_> {
    fn to_value(self) -> Value {
        let table = self.table();
        let plan = &self.session.machine.plan[self.id];
        let mut record = rt::Record::of(table.rows);
        for ((member, key), data) in plan.members.iter().zip(table.keys).zip(self.members) {
            if member.in_dump == InDump::Always
                || member.in_dump == InDump::UnlessBlank && !is_blank(data)
            {
                record = record.with(key, data);
            }
        }
        record.finish()
    }

    fn inspect(&self, node: &mut rt::Node) {
        let members: Vec<&dyn ToValue> = self.members.iter().map(|member| member as _).collect();
        node.add_fields(self.table().rows, &members);
        for index in self.methods() {
            node.add_computed(self.table().instance_name(index), self.instance(index));
        }
    }
}

fn is_blank(data: &Data<'_>) -> bool {
    match data {
        Data::Kept(kept) => kept.is_blank(),
        Data::Position(position) => position.is_blank(),
        Data::Recompute(when) => when.is_blank(),
        Data::Bytes(bytes) => bytes.iter().all(|&byte| byte == 0),
        number => number.int() == 0,
    }
}
