//! Resolving the keys of a field.

use std::collections::HashSet;

use super::{Resolver, former, inherit};
use crate::diagnostic::Code;
use crate::model::*;
use crate::syntax::expr::{self as syntax, ExprKind};
use crate::syntax::expr::{Expression, TypeCall};
use crate::syntax::{
    ChainDef, FieldDef, MAX_AMOUNT, PositionDef, RepeatDef, RuleDef, SizeDef, Usual,
};

const PROCESSES: [&str; 7] = ["yaz0", "yaz1", "zlib", "hex", "xor", "rol", "ror"];

/// A name for a field that has no `id`, after its offset if it states one.
pub(super) fn made_name(def: &FieldDef, index: usize, taken: &mut HashSet<String>) -> String {
    let stem = match def.meaning {
        Meaning::Known => "unnamed",
        Meaning::Unknown => "unknown",
        Meaning::Padding => "padding",
    };
    let mut name = match def.at.map(|at| (at.value / 8, at.value % 8)) {
        Some((byte, 0)) => format!("{stem}_{byte:02x}"),
        Some((byte, bit)) => format!("{stem}_{byte:02x}_{bit}"),
        None => format!("{stem}_{index}"),
    };
    while !taken.insert(name.clone()) {
        name.push_str("_again");
    }
    name
}

impl Resolver<'_> {
    pub(super) fn field(&mut self, at: FieldRef, name: String, def: &FieldDef) -> Field {
        let errors = self.report.error_count();
        let site = |depth: Depth| Site::within(at, depth);
        let review = |point: fn(usize) -> Point| Site::new(at.owner, point(at.index), Depth::After);
        let mut field = Field {
            key: former::key(def, &name).to_owned(),
            former: None,
            name,
            span: def.span,
            aliases: def
                .aliases
                .iter()
                .map(|alias| alias.value.clone())
                .collect(),
            notes: inherit(&def.notes, Some(&self.program[at.owner].notes)),
            meaning: def.meaning,
            usual: None,
            at: def.at,
            is_origin: def.is_origin,
            position: def
                .position
                .as_ref()
                .map(|position| self.position(at, position)),
            link: def
                .position
                .as_ref()
                .and_then(|position| position.link.clone()),
            may_fail: false,
            condition: self.condition(site(Depth::Field), def.condition.as_ref()),
            chain: def.chain.as_ref().and_then(|chain| self.chain(at, chain)),
            repeat: def.repeat.as_ref().map(|repeat| self.repeat(at, repeat)),
            item_condition: self.condition(site(Depth::Item), def.item_condition.as_ref()),
            size: def
                .size
                .as_ref()
                .map(|size| self.size(site(Depth::Item), size)),
            delimiter: None,
            process: def.process.as_ref().and_then(|call| {
                let condition =
                    self.condition(site(Depth::Content), def.process_condition.as_ref());
                Some(Process {
                    codec: self.codec(at, call)?,
                    condition,
                })
            }),
            content: Content::Error,
            parent: def.parent,
            rules: self.rules(def, site(Depth::After), &[Level::Error]),
            stops: self.rules(def, review(Point::Stop), &[Level::Stop]),
            advice: self.rules(def, review(Point::Advice), &[Level::Warning, Level::Note]),
            sorting: def
                .sort_key
                .as_ref()
                .filter(|_| def.repeat.is_some())
                .map(|key| Sorting {
                    key: self.formula(review(Point::Stop), Wanted::SortKey, key),
                    is_table: false,
                }),
            tables: Vec::new(),
            term: None,
            view: None,
            source: Source::Stored,
            is_zeroed: def.is_zeroed,
            layout: FieldLayout::default(),
        };
        self.fill_content(at, def, &mut field);
        field.view = self.view(at, def);
        let is_sound = !def.is_broken && self.report.error_count() == errors;
        if !is_sound || !self.is_complete(def, &field) {
            field.content = Content::Error;
        }
        field.usual = self.usual(def, &field.content);
        field
    }

    fn position(&mut self, at: FieldRef, def: &PositionDef) -> Position {
        let is_per_item = def.pos.tree.mentions("_index");
        let site = Site::within(
            at,
            if is_per_item {
                Depth::Item
            } else {
                Depth::Field
            },
        );
        Position {
            pos: self.formula(site, Wanted::Int, &def.pos),
            io: def
                .io
                .as_ref()
                .map(|io| self.formula(site, Wanted::Stream, io)),
        }
    }

    fn rules(&mut self, def: &FieldDef, site: Site, levels: &[Level]) -> Vec<Rule> {
        let wanted = def.rules.iter().filter(|rule| levels.contains(&rule.level));
        let resolve = |rule: &RuleDef| Rule {
            condition: self.formula(site, Wanted::Bool, &rule.condition),
            level: rule.level,
            expectation: rule.expectation.clone(),
            reason: rule.reason.clone(),
        };
        wanted.map(resolve).collect()
    }

    pub(super) fn condition(
        &mut self,
        site: Site,
        source: Option<&Expression>,
    ) -> Option<FormulaId> {
        Some(self.formula(site, Wanted::Bool, source?))
    }

    fn amount(&mut self, site: Site, source: &Expression) -> Amount {
        match source.tree.constant().map(u64::try_from) {
            Some(Ok(value @ ..=MAX_AMOUNT)) => Amount::Fixed(Literal {
                value,
                radix: source.tree.radix(),
            }),
            Some(_) => {
                let message = format_args!(
                    "expected a number from 0 to {MAX_AMOUNT}, found `{}`",
                    source.text
                );
                self.report.error(Code::BadValue, source.tree.span, message);
                Amount::Fixed(Literal::decimal(0))
            }
            None => Amount::Computed(self.formula(site, Wanted::Int, source)),
        }
    }

    fn size(&mut self, site: Site, def: &SizeDef) -> Size {
        match def {
            SizeDef::Bytes(source) => Size::Bytes(self.amount(site, source)),
            SizeDef::ToEnd => Size::ToEnd,
        }
    }

    fn repeat(&mut self, at: FieldRef, def: &RepeatDef) -> Repeat {
        match def {
            RepeatDef::Count(count) => {
                Repeat::Count(self.amount(Site::within(at, Depth::Field), count))
            }
            RepeatDef::Until(done) => {
                Repeat::Until(self.formula(Site::within(at, Depth::After), Wanted::Bool, done))
            }
            RepeatDef::ToEnd => Repeat::ToEnd,
        }
    }

    fn chain(&mut self, at: FieldRef, def: &ChainDef) -> Option<Chain> {
        let site = Site::within(at, Depth::Field);
        let chain = Chain {
            block_size: def.block_size,
            offsets: self.formula(site, Wanted::IntList, &def.offsets),
            size: self.size(site, &def.size),
            codec: self.codec(at, &def.process)?,
        };
        if !chain.codec.is_compression() || matches!(chain.codec, Codec::Custom(_)) {
            self.report
                .unsupported(def.process.name.span, "a chain that is not compressed")
                .help("use `yaz0`, `yaz1` or `zlib`");
        }
        Some(chain)
    }

    fn codec(&mut self, at: FieldRef, call: &TypeCall) -> Option<Codec> {
        let mut argument =
            |wanted: Wanted| self.formula(Site::within(at, Depth::Content), wanted, &call.args[0]);
        let align = call
            .args
            .first()
            .map_or(Some(Literal::decimal(1)), |align| {
                let value = u16::try_from(align.tree.constant()?)
                    .ok()
                    .filter(|&value| value > 0)?;
                Some(Literal {
                    value: value.into(),
                    radix: align.tree.radix(),
                })
            });
        let name = &*call.name.value;
        let takes = match (name, call.args.len(), align) {
            ("yaz0", 0 | 1, Some(align)) => return Some(Codec::Yaz0 { align }),
            ("yaz1", 0 | 1, Some(align)) => return Some(Codec::Yaz1 { align }),
            ("zlib", 0, _) => return Some(Codec::Zlib),
            ("hex", 0, _) => return Some(Codec::Hex),
            ("xor", 1, _) => return Some(Codec::Xor(argument(Wanted::IntOrBytes))),
            ("rol", 1, _) => return Some(Codec::RotateLeft(argument(Wanted::Int))),
            ("ror", 1, _) => return Some(Codec::RotateRight(argument(Wanted::Int))),
            ("yaz0" | "yaz1", ..) => "at most one argument, a number from 1 to 65535 to pad to",
            ("zlib" | "hex", ..) => "no argument",
            ("xor" | "rol" | "ror", ..) => "one argument",
            _ if call.name.span.file.is_kaitai || name.contains('.') => {
                return Some(self.custom_codec(at, call));
            }
            _ => {
                self.report
                    .unsupported(call.name.span, format_args!("the process `{name}`"))
                    .help(format_args!("the built-in ones are `{}`; one of your own has a dot in its name, as in `my.cipher`", PROCESSES.join("`, `")))
                    .suggest(name, PROCESSES);
                return None;
            }
        };
        self.report.error(
            Code::WrongArguments,
            call.name.span,
            format_args!("`{name}` takes {takes}"),
        );
        None
    }

    fn custom_codec(&mut self, at: FieldRef, call: &TypeCall) -> Codec {
        let TypeCall { name, args, .. } = call;
        let texts: Vec<&str> = args.iter().map(|arg| &*arg.text).collect();
        let trees = args.iter().map(|arg| arg.tree.clone()).collect();
        let source = Expression {
            text: format!("{}({})", name.value, texts.join(", ")),
            tree: syntax::Expr::new(ExprKind::Call(name.clone(), None, trees), name.span),
        };
        Codec::Custom(self.formula(Site::within(at, Depth::Content), Wanted::Routine, &source))
    }

    /// Whether the field says where it ends, and says nothing that its content has no use for.
    fn is_complete(&mut self, def: &FieldDef, field: &Field) -> bool {
        let is_open = |content: &Content, is_delimited: bool| {
            matches!(content, Content::Bytes | Content::Text(_)) && !is_delimited
        };
        let needs_end = field.process.is_some()
            || match &field.content {
                Content::Switch(switch) => switch.variants.iter().any(|variant| {
                    variant
                        .content
                        .as_ref()
                        .is_some_and(|content| is_open(content, variant.delimiter.is_some()))
                }),
                content => {
                    is_open(content, false) && (field.chain.is_none() || field.repeat.is_some())
                }
            };
        let has_end = field.size.is_some()
            || field
                .delimiter
                .as_ref()
                .is_some_and(|end| !end.terminator.is_empty());
        let is_number = matches!(field.content, Content::Int(..) | Content::Float(_));
        let (code, message, help) = if (needs_end || def.delimiter.pad.is_some()) && !has_end {
            (
                Code::MissingKey,
                "does not say where it ends",
                "give it a `type` of fixed size, or `size`, `size-eos` or `terminator`",
            )
        } else if is_number && field.is_framed() && field.process.is_none() {
            (
                Code::ConflictingKeys,
                "is a number, whose type gives its size",
                "remove `size` and `terminator`",
            )
        } else if def.derive.is_some() && !matches!(field.content.ty(), Ty::Int(_)) {
            (
                Code::CannotDerive,
                "cannot be derived, since it is not an integer",
                "give it a type such as `u4`",
            )
        } else {
            return true;
        };
        self.report
            .error(code, field.span, format_args!("`{}` {message}", field.name))
            .help(help);
        false
    }

    fn usual(&mut self, def: &FieldDef, content: &Content) -> Option<Literal<i128>> {
        let Some(usual) = def.usual else {
            return (def.meaning == Meaning::Padding).then_some(Literal::decimal(0));
        };
        let Usual::Number(literal) = usual.value else {
            return None;
        };
        let number = literal.value;
        let (min, max) = match content {
            Content::Error => return None,
            Content::Int(format, _) => format.bounds(),
            Content::Float(_) => Repr::I64.bounds(),
            Content::Bytes | Content::Leftover(_) | Content::Align(..) => Repr::U8.bounds(),
            _ => {
                self.report
                    .error(
                        Code::TypeMismatch,
                        usual.span,
                        "`usual` is for numbers and bytes",
                    )
                    .help("remove it");
                return None;
            }
        };
        if !(min..=max).contains(&number) {
            let message =
                format_args!("{number} does not fit this field, which holds {min} to {max}");
            self.report
                .error(Code::TooWide, usual.span, message)
                .help("for bytes, `usual` is the value of every byte");
        }
        Some(literal)
    }
}
