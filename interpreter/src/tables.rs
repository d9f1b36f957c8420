//! What generated code has as constants: tables of fields and members, names, rules and delimiters.

use std::collections::HashMap;

use kartspec_codegen::model::{self, Content, Enum, Field, IntFormat, Type};
use kartspec_codegen::plan::{self, FieldPlan, Holds, Layer, RecordPlan, Row};
use kartspec_runtime::prelude as rt;

use crate::intern::Interner;
use crate::{Error, spelling};

pub struct TypeTable {
    pub rows: &'static [rt::FieldInfo],
    /// The key of each member.
    pub keys: &'static [&'static str],
    pub fields: Vec<FieldTable>,
    /// The path of each patch's field.
    pub patches: &'static [&'static str],
    positions: HashMap<Holds, usize>,
}

pub struct FieldTable {
    pub name: &'static str,
    /// Its place among the members, if it is one.
    pub member: Option<usize>,
    pub plain: Option<Plain>,
    pub area: Option<rt::Area>,
    pub link: Option<rt::Link>,
    pub delimiter: Option<rt::Delimiter>,
    /// The letters of a tag.
    pub letters: &'static str,
    pub rules: Vec<rt::Rule>,
    pub stops: Vec<rt::Rule>,
    pub advice: Vec<rt::Rule>,
    /// The name and the delimiter of each variant, if it is a switch.
    pub variants: Vec<(&'static str, Option<rt::Delimiter>)>,
    /// The names of those that hold something.
    pub cases: &'static [&'static str],
}

/// A field that is always there, and has nothing around it but its name.
#[derive(Clone, Copy)]
pub enum Plain {
    Number(IntFormat),
    /// So many bytes, or text of that size.
    Sized(usize),
}

impl Plain {
    fn of(field: &Field, plan: &FieldPlan) -> Option<Self> {
        match (&field.content, &plan.layers[..]) {
            _ if plan.condition.is_some() || plan.may_fail => None,
            (&(Content::Int(format, _) | Content::Float(format)), [Layer::Name]) => {
                Some(Self::Number(format))
            }
            (
                Content::Bytes | Content::Text(_),
                [Layer::Name, Layer::SaveStream, Layer::Frame { .. }],
            ) => field.fixed_size()?.try_into().ok().map(Self::Sized),
            _ => None,
        }
    }
}

pub struct EnumTable {
    pub members: &'static [rt::Member],
    pub is_flags: bool,
}

impl TypeTable {
    pub fn new(ty: &Type, plan: &RecordPlan, interner: &mut Interner) -> Result<Self, Error> {
        let positions: HashMap<Holds, usize> = plan
            .members
            .iter()
            .enumerate()
            .map(|(position, member)| (member.holds, position))
            .collect();
        let rows: Vec<_> = plan
            .rows
            .iter()
            .map(|row| field_info(row, interner))
            .collect::<Result<_, _>>()?;
        let field = |(index, field): (usize, &Field)| {
            FieldTable::new(
                field,
                &plan.fields[index],
                positions.get(&Holds::Field(index)).copied(),
                interner,
            )
        };
        Ok(Self {
            fields: ty
                .fields
                .iter()
                .enumerate()
                .map(field)
                .collect::<Result<_, _>>()?,
            rows: interner.fields(&rows)?,
            keys: interner.texts(plan.members.iter().map(|member| &member.key))?,
            patches: interner.texts(plan.patches.iter().map(|patch| &patch.name))?,
            positions,
        })
    }

    /// Where among the members something is, if the struct holds it.
    pub fn position(&self, holds: Holds) -> Option<usize> {
        match holds {
            Holds::Field(index) => self.fields[index].member,
            _ => self.positions.get(&holds).copied(),
        }
    }

    /// The name of a value instance. Their rows follow those of the fields.
    pub fn instance_name(&self, index: usize) -> &'static str {
        self.rows[self.fields.len() + index].name
    }
}

impl FieldTable {
    fn new(
        field: &Field,
        plan: &FieldPlan,
        member: Option<usize>,
        interner: &mut Interner,
    ) -> Result<Self, Error> {
        let name = interner.text(&field.name)?;
        let link = field
            .link
            .as_ref()
            .map(|stated| link(stated, interner))
            .transpose()?;
        let variants = match field.view.as_ref().unwrap_or(&field.content) {
            Content::Switch(switch) => &switch.variants[..],
            _ => &[],
        };
        let filled = variants.iter().filter(|variant| variant.content.is_some());
        let variant = |variant: &model::Variant| {
            Ok((
                interner.text(&variant.name)?,
                delimiter(variant.delimiter.as_ref(), interner)?,
            ))
        };
        Ok(Self {
            name,
            member,
            plain: Plain::of(field, plan),
            area: field.area().map(|area| rt::Area {
                name,
                align: spelling::size(area.align),
                kept_align: spelling::size(area.kept_align),
                pad: spelling::size(area.pad),
                is_room: field.fixed_size().is_some(),
            }),
            link,
            variants: variants.iter().map(variant).collect::<Result<_, Error>>()?,
            cases: interner.texts(filled.map(|variant| &variant.name))?,
            delimiter: delimiter(field.delimiter.as_ref(), interner)?,
            letters: match &field.content {
                Content::Tag(letters, _) => interner.text(letters)?,
                _ => "",
            },
            rules: rules(name, &field.rules, interner)?,
            stops: rules(name, &field.stops, interner)?,
            advice: rules(name, &field.advice, interner)?,
        })
    }
}

impl EnumTable {
    pub fn new(names: &Enum, interner: &mut Interner) -> Result<Self, Error> {
        let mut members = Vec::new();
        // Generated code lists an enum's variants before the members that have none.
        let (keyed, numbered): (Vec<_>, Vec<_>) = names
            .members
            .iter()
            .partition(|member| names.is_flags || member.key.is_some());
        for member in keyed.into_iter().chain(numbered) {
            let named = rt::Member::new(
                member.number.value,
                interner.text(&member.name.value)?,
                interner.text(&member.label)?,
            );
            let named = named.aliases(interner.texts(&member.aliases)?);
            members.push(
                interner
                    .optional(member.key.as_ref())?
                    .map_or(named.numbered(), |key| named.keyed(key)),
            );
        }
        Ok(Self {
            members: interner.members(&members)?,
            is_flags: names.is_flags,
        })
    }

    pub fn member(&self, number: i128) -> Option<&'static rt::Member> {
        self.members.iter().find(|member| member.raw == number)
    }
}

/// Calls a builder's method if there is an argument for it.
fn with<B, T>(builder: B, argument: Option<T>, method: impl FnOnce(B, T) -> B) -> B {
    match argument {
        Some(argument) => method(builder, argument),
        None => builder,
    }
}

/// Calls a builder's method if a flag is set.
fn when<B>(builder: B, is_set: bool, method: fn(B) -> B) -> B {
    if is_set { method(builder) } else { builder }
}

fn field_info(row: &Row, interner: &mut Interner) -> Result<rt::FieldInfo, Error> {
    use rt::FieldInfo as Info;
    let mut info =
        Info::new(interner.text(&row.name)?, role(row.role)).aliases(interner.texts(&row.aliases)?);
    info = with(info, interner.optional(row.key.as_ref())?, Info::keyed);
    info = with(info, interner.optional(row.former.as_ref())?, Info::part_of);
    info = with(info, row.bits, |info, bits| info.bits(bits as usize));
    info = with(info, row.usual, |info, usual| info.usual(usual.value));
    info = with(info, row.range, |info, (min, max)| info.range(min, max));
    if let Some(model::Term {
        position,
        before,
        digits,
    }) = &row.term
    {
        info = info.term(rt::Term {
            position: *position,
            before: interner.text(before)?,
            digits: *digits,
        });
    }
    info = with(
        info,
        interner.optional(row.excess_of.as_ref())?,
        Info::excess_of,
    );
    info = with(
        info,
        interner.optional(row.recomputes.as_ref())?,
        Info::recomputes,
    );
    info = with(
        info,
        interner.optional(row.index_of.as_ref())?,
        Info::index_of,
    );
    info = info.tables(interner.texts(&row.tables)?);
    info = info.packs(interner.texts(&row.packs)?);
    info = when(info, row.is_list, Info::list);
    info = when(info, row.is_incidental, Info::incidental);
    info = when(info, row.is_read_only, Info::read_only);
    info = when(info, row.is_fixed, Info::fixed);
    Ok(when(info, row.is_restatable, Info::restatable))
}

fn role(role: plan::Role) -> rt::Role {
    match role {
        plan::Role::Data => rt::Role::Data,
        plan::Role::Unknown => rt::Role::Unknown,
        plan::Role::Padding => rt::Role::Padding,
        plan::Role::Constant => rt::Role::Constant,
        plan::Role::Derived => rt::Role::Derived,
        plan::Role::Computed => rt::Role::Computed,
        plan::Role::Detail => rt::Role::Detail,
        plan::Role::Kept => rt::Role::Kept,
        plan::Role::Former => rt::Role::Former,
    }
}

fn rules(
    field: &'static str,
    rules: &[model::Rule],
    interner: &mut Interner,
) -> Result<Vec<rt::Rule>, Error> {
    let rule = |rule: &model::Rule| {
        let worded = with(
            rt::Rule::on(field),
            interner.optional(rule.expectation.as_ref())?,
            rt::Rule::expects,
        );
        Ok(with(
            worded,
            interner.optional(rule.reason.as_ref())?,
            rt::Rule::because,
        ))
    };
    rules.iter().map(rule).collect()
}

fn link(stated: &model::Link, interner: &mut Interner) -> Result<rt::Link, Error> {
    Ok(rt::Link {
        area: interner.text(&stated.area.value)?,
        base: interner.optional(stated.base.as_ref().map(|base| &base.value))?,
        align: stated.align.map(spelling::size),
    })
}

fn delimiter(
    stated: Option<&model::Delimiter>,
    interner: &mut Interner,
) -> Result<Option<rt::Delimiter>, Error> {
    let Some(stated) = stated else {
        return Ok(None);
    };
    let mut delimiter = with(
        rt::Delimiter::new(interner.bytes(&stated.terminator)?),
        stated.pad,
        rt::Delimiter::pad,
    );
    delimiter = when(delimiter, stated.include, rt::Delimiter::included);
    delimiter = when(delimiter, !stated.consume, rt::Delimiter::unconsumed);
    Ok(Some(when(
        delimiter,
        !stated.is_required,
        rt::Delimiter::optional,
    )))
}
