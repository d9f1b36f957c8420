//! Functions: measures of fields, lookahead, presence and fixed sizes.

use super::Typer;
use crate::diagnostic::{Code, Report};
use crate::model::*;
use crate::resolve::{find_type, int_format};
use crate::source::{Span, Spanned};
use crate::syntax::Name;
use crate::syntax::expr::{self as syntax, ExprKind};

const MEASURES: [(&str, Measure); 8] = [
    ("start_of", Measure::Start),
    ("end_of", Measure::End),
    ("size_of", Measure::Size),
    ("crc32", Measure::Checksum(Checksum::Crc32)),
    ("adler32", Measure::Checksum(Checksum::Adler32)),
    ("unpacked_size_of", Measure::UnpackedSize),
    ("block_count", Measure::BlockCount),
    ("block_start", Measure::BlockStart),
];

impl Typer<'_> {
    pub(super) fn call(
        &mut self,
        site: Site,
        name: &Name,
        ty: Option<&Name>,
        args: &[syntax::Expr],
        span: Span,
    ) -> Expr {
        let measure = MEASURES
            .into_iter()
            .find(|(known, _)| *known == name.value)
            .map(|(_, measure)| measure)
            .or_else(|| Crc::called(&name.value).map(|crc| Measure::Checksum(Checksum::Crc(crc))));
        let usage = match (&*name.value, measure, ty, args) {
            (_, Some(measure @ Measure::BlockStart), _, [target, index]) => {
                return self.measure(site, measure, target, Some(index), span);
            }
            (_, Some(Measure::BlockStart), ..) => "(field, index)",
            (_, Some(measure), _, [target]) => {
                return self.measure(site, measure, target, None, span);
            }
            (_, Some(_), ..) => "(field)",
            ("sum_of", _, _, [target]) => {
                return self.over_words(site, Checksum::Sum, ty, target, span);
            }
            ("xor_of", _, _, [target]) => {
                return self.over_words(site, Checksum::Xor, ty, target, span);
            }
            ("sum_of" | "xor_of", ..) => {
                "(field)`, or with the words' type, as in `sum_of<u2>(field)"
            }
            ("sizeof", _, Some(ty), []) => return self.size_of_name(site, ty, 8),
            ("bitsizeof", _, Some(ty), []) => return self.size_of_name(site, ty, 1),
            ("sizeof" | "bitsizeof", ..) => "<type>",
            ("peek", _, None, [_, _]) => {
                return self.peek(site, Method::Peek, Ty::Bytes(None), args, span);
            }
            ("peek", _, Some(ty), [_]) => {
                let Some(format) = int_format(ty, &self.settings(site), self.report) else {
                    return Expr::error(span);
                };
                return self.peek(
                    site,
                    Method::PeekInt(format),
                    Ty::Int(format.repr().any()),
                    args,
                    span,
                );
            }
            ("peek", ..) => "(pos, size)` or `peek<type>(pos)",
            ("has_case", _, None, [switch, value]) => {
                return self.has_case(site, switch, value, span);
            }
            ("has_case", ..) => "(field, value)` or `has_case(type::field, value)",
            ("present", _, _, [value]) => return self.presence(site, value),
            ("present", ..) => "(field)",
            _ => {
                let crcs: Vec<String> = Crc::all().map(Crc::function).collect();
                let crcs = crcs
                    .iter()
                    .map(String::as_str)
                    .filter(|_| name.value.starts_with("crc"));
                let known = MEASURES
                    .map(|(known, _)| known)
                    .into_iter()
                    .chain(["sum_of", "xor_of", "peek", "present", "has_case"])
                    .chain(crcs);
                self.report
                    .error(
                        Code::UnknownName,
                        name.span,
                        format_args!("there is no function `{}`", name.value),
                    )
                    .suggest(&name.value, known);
                return Expr::error(span);
            }
        };
        let message = format_args!("wrong arguments for `{}`", name.value);
        self.report
            .error(Code::WrongArguments, span, message)
            .help(format_args!("write `{}{usage}`", name.value));
        Expr::error(span)
    }

    /// A checksum of bytes, or of the words that `ty` names.
    fn over_words(
        &mut self,
        site: Site,
        checksum: fn(IntFormat) -> Checksum,
        ty: Option<&Name>,
        target: &syntax::Expr,
        span: Span,
    ) -> Expr {
        let bytes = Spanned {
            value: "u1".to_owned(),
            span,
        };
        let ty = ty.unwrap_or(&bytes);
        let Some(word) = int_format(ty, &self.settings(site), self.report) else {
            return Expr::error(span);
        };
        if word.kind != IntKind::Bytes || word.is_signed {
            self.report
                .error(
                    Code::TypeMismatch,
                    ty.span,
                    "a checksum's words are unsigned whole bytes",
                )
                .help("use a type such as `u2` or `u4`");
        }
        self.measure(site, Measure::Checksum(checksum(word)), target, None, span)
    }

    fn peek(
        &mut self,
        site: Site,
        method: Method,
        ty: Ty,
        args: &[syntax::Expr],
        span: Span,
    ) -> Expr {
        let args = self
            .values(site, args)
            .into_iter()
            .map(|arg| self.satisfy(arg, &Wanted::Int));
        let args: Vec<Expr> = std::iter::once(Expr::new(Op::Io, [], Ty::Stream, span))
            .chain(args)
            .collect();
        Expr::new(Op::Method(method), args, ty, span)
    }

    /// Whether a switch has a case of its own for a value.
    fn has_case(
        &mut self,
        site: Site,
        switch: &syntax::Expr,
        value: &syntax::Expr,
        span: Span,
    ) -> Expr {
        let Some(patterns) = self
            .literal_cases(site, switch)
            .filter(|cases| !cases.is_empty())
        else {
            self.report
                .error(
                    Code::WrongArguments,
                    switch.span,
                    "this needs a field with `switch-on` whose cases are literals",
                )
                .help("name a field of this type, or one of another as `type::field`");
            return Expr::error(span);
        };
        let mut operands = vec![self.value(site, value)];
        for pattern in patterns {
            let Formula { site, tree, .. } = &self.program[pattern];
            operands.push(self.value(*site, tree));
        }
        self.one_of(operands, span)
    }

    fn literal_cases(&mut self, site: Site, switch: &syntax::Expr) -> Option<Vec<FormulaId>> {
        let (owner, name) = match &switch.kind {
            ExprKind::Name(name) => (site.owner, &**name),
            ExprKind::Path(path) => {
                let (ty, name) = path.rsplit_once("::")?;
                let ty = Spanned {
                    value: ty.to_owned(),
                    span: switch.span,
                };
                (
                    find_type(self.program, site.owner, &ty, &mut Report::default())?,
                    name,
                )
            }
            _ => return None,
        };
        let field = self.program[owner]
            .fields
            .iter()
            .find(|field| field.name == name)?;
        let Content::Switch(switch) = &field.content else {
            return None;
        };
        let is_literal =
            |tree: &syntax::Expr| tree.is_literal() || matches!(tree.kind, ExprKind::Path(_));
        let patterns = switch.cases.iter().filter_map(|(pattern, _)| *pattern);
        patterns
            .map(|pattern| is_literal(&self.program[pattern].tree).then_some(pattern))
            .collect()
    }

    fn presence(&mut self, site: Site, tree: &syntax::Expr) -> Expr {
        match self.expr(site, tree) {
            value @ Expr {
                ty: Ty::Optional(_),
                ..
            } => value.then(Op::IsPresent, Ty::Bool),
            other => self.mismatch("something with `if` or `item-if`", &other),
        }
    }

    fn measure(
        &mut self,
        site: Site,
        measure: Measure,
        target: &syntax::Expr,
        index: Option<&syntax::Expr>,
        span: Span,
    ) -> Expr {
        let (ends, item) = match &target.kind {
            ExprKind::Range(ends) => ([&ends[0], &ends[1]], None),
            ExprKind::Subscript(pair) => ([&pair[0], &pair[0]], Some(&pair[1])),
            _ => ([target, target], None),
        };
        let [Some(first), Some(last)] = ends.map(|end| self.measured_field(site, end)) else {
            return Expr::error(span);
        };
        let field = &self.program[site.owner].fields[first];
        let is_whole_field = first == last && item.is_none();
        let ends = [first, last].map(|end| &self.program[site.owner].fields[end]);
        let link = ends.iter().find_map(|end| end.link.as_ref());
        let needs = match measure {
            _ if link.is_some() && first != last => Some("fields of `seq` at both ends of a range"),
            _ if link.is_some_and(|link| link.is_per_item) && item.is_none() => {
                Some("one item, as in `list[_index]`, since each lies by itself")
            }
            _ if link.is_some_and(|link| !link.is_per_item) && item.is_some() => {
                Some("the whole target, without `[…]`")
            }
            _ if first > last => Some("a range whose first field comes before its last"),
            Measure::UnpackedSize => (!is_whole_field
                || field.chain.is_none() && (field.process.is_none() || field.repeat.is_some()))
            .then_some("one field with `chain`, or with `process` and no `repeat`"),
            Measure::BlockCount | Measure::BlockStart => {
                (!is_whole_field || field.chain.is_none()).then_some("one field with `chain`")
            }
            _ if item.is_some() && field.repeat.is_none() => Some("a repeated field before `[…]`"),
            _ => (item.is_some() && measure.is_checksum() && field.chain.is_some())
                .then_some("bytes that are not in a chain"),
        };
        if let Some(needs) = needs {
            self.report.error(
                Code::WrongArguments,
                target.span,
                format_args!("this needs {needs}"),
            );
            return Expr::error(span);
        }
        let index = item
            .or(index)
            .map(|index| self.value(site, index))
            .map(|index| self.satisfy(index, &Wanted::Int));
        let ty = IntTy::of_measure(measure, field);
        Expr::new(
            Op::Measure(measure, first, last),
            Vec::from_iter(index),
            Ty::Int(ty),
            span,
        )
    }

    fn measured_field(&mut self, site: Site, tree: &syntax::Expr) -> Option<usize> {
        let ty = &self.program[site.owner];
        match (&tree.kind, ty.slot(super::last_name(tree))) {
            (ExprKind::Name(_), Some(Slot::Field(index)))
                if index < ty.seq().len() || ty.fields[index].link.is_some() =>
            {
                return Some(index);
            }
            _ if tree.is_name("_last") && !ty.seq().is_empty() => return Some(ty.seq().len() - 1),
            (ExprKind::Name(name), None) => drop(self.no_slot(
                site.owner,
                &Spanned {
                    value: name.clone(),
                    span: tree.span,
                },
            )),
            _ => {
                let help = match tree.mentions("_parent") {
                    true => {
                        "a header's `derive` can measure `_parent.field`, if all its names start with `_parent` and the header is not repeated, processed or switched; for an offset in each record, make its target an instance that is `in` an `area`"
                    }
                    false => {
                        "give the instance `in`, with the name of a field that has `area`, so that the writer can move it"
                    }
                };
                self.report
                    .error(
                        Code::CannotDerive,
                        tree.span,
                        "only a `seq` field or a target of this type can be measured",
                    )
                    .help(help);
            }
        }
        None
    }

    fn size_of_name(&mut self, site: Site, name: &Name, unit: u64) -> Expr {
        if let Some(number) = crate::resolve::find_number(self.program, site.owner, name) {
            return self.fixed_size(Some(number.format.bits), &name.value, unit, name.span);
        }
        match find_type(self.program, site.owner, name, self.report) {
            Some(ty) => self.size_of_type(ty, unit, name.span),
            None => Expr::error(name.span),
        }
    }

    pub(super) fn size_of_type(&mut self, ty: TypeId, unit: u64, span: Span) -> Expr {
        let ty = &self.program[ty];
        if ty.layout.bits.is_none() && !self.program.are_sound(ty.seq()) {
            return Expr::error(span);
        }
        self.fixed_size(ty.layout.bits, &ty.name, unit, span)
    }

    /// `value._sizeof`.
    pub(super) fn size_of_value(&mut self, site: Site, tree: &syntax::Expr, span: Span) -> Expr {
        let name = super::last_name(tree);
        let owner = match &tree.kind {
            ExprKind::Name(_) => Some(site.owner),
            ExprKind::Member(base, ..) if !base.is_name("_parent") && !base.is_name("_root") => {
                match self.value(site, base).ty {
                    Ty::Record(ty) => Some(ty),
                    _ => None,
                }
            }
            _ => None,
        };
        if let Some(ty) = owner.map(|owner| &self.program[owner])
            && let Some(Slot::Field(index)) = ty.slot(name)
        {
            let field = &ty.fields[index];
            if field.layout.bits.is_none() && !self.program.is_sound(field) {
                return Expr::error(span);
            }
            return self.fixed_size(field.layout.bits, name, 8, span);
        }
        let value = self.value(site, tree);
        match value.ty {
            Ty::Record(ty) => self.size_of_type(ty, 8, span),
            _ => self.mismatch("a field, or a value of a type", &value),
        }
    }

    fn fixed_size(&mut self, bits: Option<u64>, name: &str, unit: u64, span: Span) -> Expr {
        let Some(bits) = bits else {
            let help = "`size_of(field)` gives the size that a field was read with";
            self.report
                .error(
                    Code::WrongSize,
                    span,
                    format_args!("`{name}` has no fixed size"),
                )
                .help(help);
            return Expr::error(span);
        };
        Expr::int(bits.div_ceil(unit).into(), span)
    }
}
