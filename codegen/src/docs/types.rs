//! The section of a type: its notes, and the tables of its parameters, fields, cases and computed values.

use super::coverage::{Coverage, Grade};
use super::describe::{self, Subject};
use super::document::{Area, Block, Map, Prose, Row, code, prose};
use super::words::Words;
use super::{names, notation, place};
use crate::model::*;

pub struct Section<'a> {
    pub program: &'a Program,
    pub coverage: &'a Coverage,
    pub id: TypeId,
}

impl<'a> Section<'a> {
    fn ty(&self) -> &'a Type {
        &self.program[self.id]
    }

    fn subject(&self, field: &'a Field) -> Subject<'a> {
        Subject {
            program: self.program,
            ty: self.ty(),
            field,
        }
    }

    fn anchor(&self, index: usize) -> String {
        let owner = self.id;
        names::field_anchor(self.program, FieldRef { owner, index })
    }

    /// What is said of the type as a whole. `more` is what its spec adds.
    pub fn introduction(&self, more: impl IntoIterator<Item = Prose>) -> Vec<Block> {
        let notes = Notes {
            doc: None,
            ..self.ty().notes.clone()
        };
        let facts = [
            self.size(),
            self.order(),
            self.bit_order(),
            self.notation(),
            self.users(),
        ];
        let facts = more.into_iter().chain(facts.into_iter().flatten());
        let doc = self.ty().notes.doc.as_deref().unwrap_or_default();
        let paragraphs = doc.split("\n\n").map(Prose::written);
        let paragraphs = paragraphs.chain([describe::notes(&notes, facts, None)]);
        paragraphs.filter_map(Block::paragraph).collect()
    }

    pub fn tables(&self) -> Vec<Block> {
        let layout = [self.params(), self.map(), self.fields(), self.positioned()];
        let cases = self.ty().fields.iter().map(|field| self.cases(field));
        let blocks = layout.into_iter().chain(cases).chain([self.values()]);
        blocks.flatten().collect()
    }

    fn size(&self) -> Option<Prose> {
        let ty = self.ty();
        let bits = ty.layout.bits.filter(|&bits| bits > 0)?;
        Some(format!("Size: {}.", notation::size_in_words(bits, ty.unit)).into())
    }

    fn order(&self) -> Option<Prose> {
        let name = |endian: Endian| match endian {
            Endian::Big => "big-endian",
            Endian::Little => "little-endian",
        };
        self.ty().fields.first()?;
        let order = match &self.ty().order {
            TypeOrder::Unset => return None,
            TypeOrder::Fixed(endian) => name(*endian).into(),
            TypeOrder::Inherited => "that of what holds it".into(),
            TypeOrder::Switch { on, cases } => {
                let case = |&(pattern, endian): &(Option<FormulaId>, Endian)| match pattern {
                    Some(value) => {
                        prose![
                            name(endian),
                            " if ",
                            self.value(*on),
                            " is ",
                            self.value(value)
                        ]
                    }
                    None => prose!["otherwise ", name(endian)],
                };
                Prose::join(cases.iter().map(case), "; ")
            }
        };
        Some(prose!["Byte order: ", order, "."])
    }

    fn bit_order(&self) -> Option<Prose> {
        let fields = self.ty().fields.iter();
        let mut formats = fields.filter_map(|field| field.content.int_format());
        let start = match formats.find(|format| format.kind == IntKind::Bits)?.order {
            Order::Fixed(Endian::Big) => "top bit",
            Order::Fixed(Endian::Little) => "bottom bit",
            Order::Dynamic => "top bit if big-endian, and from its bottom bit if little-endian",
        };
        Some(format!("Bit fields count from a byte's {start}.").into())
    }

    fn notation(&self) -> Option<Prose> {
        let fields = self.ty().fields.iter();
        let mut terms: Vec<_> = fields
            .filter_map(|field| Some((field.term.as_ref()?, &field.name)))
            .collect();
        terms.sort_by_key(|(term, _)| term.position);
        let pieces = terms.iter().flat_map(|(term, name)| [&*term.before, name]);
        (!terms.is_empty()).then(|| prose!["Written as ", code(pieces.collect::<String>()), "."])
    }

    fn users(&self) -> Option<Prose> {
        used_in(self.program, self.ty().users.iter().copied())
    }

    fn value(&self, formula: FormulaId) -> Prose {
        Words(self.ty()).value(&self.program[formula])
    }

    fn params(&self) -> Option<Block> {
        let params = self.ty().params.iter().filter(|param| !param.is_hidden());
        let row = |param: &Param| {
            let default = param
                .default
                .map(|value| prose!["By default ", code(&self.program[value].text), "."]);
            let notes = describe::notes(&param.notes, default, Some(&self.ty().notes));
            Row::new([code(&param.name), notes])
        };
        Block::table("Parameters", ["Name", "Description"], params.map(row))
    }

    fn map(&self) -> Option<Block> {
        let area = |(index, field): (usize, &Field)| {
            Some(Area {
                name: field.name.clone(),
                anchor: self.anchor(index),
                start: field.layout.stated_offset?,
                bits: field.layout.bits?,
                grade: Grade::of(field),
                inside: self.coverage.inside(field),
            })
        };
        // Offsets that start again would be drawn over those before them.
        let seq = self.ty().seq().iter().enumerate();
        let fixed = seq.take_while(|(index, field)| *index == 0 || !field.is_origin);
        let areas: Vec<Area> = fixed.map_while(area).filter(|area| area.bits > 0).collect();
        let is_whole = self.ty().layout.bits.is_some();
        (areas.len() > usize::from(!is_whole)).then(|| {
            Block::Map(Map {
                counts_characters: self.ty().unit == Unit::Characters,
                areas,
            })
        })
    }

    fn row(&self, index: usize, offset: Prose) -> Row {
        let field = &self.ty().fields[index];
        let size = place::size(self.program, self.ty(), field);
        let subject = self.subject(field);
        Row {
            cells: vec![offset, size, subject.type_cell(), subject.description()],
            field: Some((self.anchor(index), Grade::of(field))),
        }
    }

    fn fields(&self) -> Option<Block> {
        let ty = self.ty();
        let count = self.ty().seq().len();
        let offset = |index: usize| place::offset(self.program, ty, index);
        let rows = (0..count).map(|index| self.row(index, offset(index)));
        let title = names::type_title(self.program, self.id);
        let end = (count > 0).then(|| Row::new([offset(count), prose!["End of ", title]]));
        let columns = match ty.unit {
            Unit::Bytes => ["Offset", "Size", "Type", "Description"],
            Unit::Characters => [
                "Offset (characters)",
                "Size (characters)",
                "Type",
                "Description",
            ],
        };
        Block::table("", columns, rows.chain(end))
    }

    fn positioned(&self) -> Option<Block> {
        let row = |(index, field): (usize, &Field)| {
            let Position { pos, io } = field.position?;
            let stream = io.map(|io| prose![" in ", self.value(io)]);
            let base = field.link.as_ref().and_then(|link| link.base.as_ref());
            let base = base.map(|base| prose![", from the start of ", code(&base.value)]);
            Some(self.row(
                index,
                prose![self.value(pos), stream.or(base).unwrap_or_default()],
            ))
        };
        let rows = self.ty().fields.iter().enumerate().filter_map(row);
        let columns = ["Found at", "Size", "Type", "Description"];
        Block::table("Fields that lie elsewhere", columns, rows)
    }

    fn cases(&self, field: &'a Field) -> Option<Block> {
        let Content::Switch(switch) = &field.content else {
            return None;
        };
        let subject = self.subject(field);
        let row = |&(pattern, variant): &(Option<FormulaId>, usize)| {
            let pattern = pattern.map_or("anything else".into(), |pattern| self.value(pattern));
            let content = match &switch.variants[variant].content {
                Some(content @ Content::Record(used)) => {
                    let arguments = subject.arguments(used).unwrap_or_default();
                    Prose::join([subject.content(content), arguments], ". ")
                }
                Some(content) => subject.content(content),
                None => "Nothing".into(),
            };
            Row::new([pattern, content])
        };
        let columns = [prose!["If ", self.value(switch.on), " is"], "Type".into()];
        let caption = prose!["The type of ", code(&field.name)];
        Block::table(caption, columns, switch.cases.iter().map(row))
    }

    fn values(&self) -> Option<Block> {
        let program = self.program;
        let ty = self.ty();
        let row = |instance: &Instance| {
            let condition = instance
                .condition
                .map(|condition| prose!["Only if ", Words(ty).condition(&program[condition]), "."]);
            let names = instance.names.map(|id| names::enum_link(program, id.value));
            let facts = condition
                .into_iter()
                .chain(names.map(|link| prose!["See ", link, "."]));
            let notes = describe::notes(&instance.notes, facts, Some(&ty.notes));
            Row::new([
                code(&instance.name),
                code(&program[instance.value].text),
                notes,
            ])
        };
        let columns = ["Name", "Formula", "Description"];
        Block::table(
            "Computed values",
            columns,
            ty.instances
                .iter()
                .filter(|instance| !instance.is_param)
                .map(row),
        )
    }
}

/// Links to the types of these fields.
pub fn used_in(program: &Program, users: impl Iterator<Item = FieldRef>) -> Option<Prose> {
    let mut owners: Vec<TypeId> = users.map(|user| user.owner).collect();
    owners.dedup();
    let links = owners.iter().map(|&id| names::type_link(program, id));
    (!owners.is_empty()).then(|| prose!["Used in: ", Prose::join(links, ", "), "."])
}
