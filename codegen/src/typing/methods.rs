//! The methods of numbers, text, bytes, lists, enums and streams.

use super::Typer;
use crate::diagnostic::Code;
use crate::model::*;
use crate::resolve::{Settings, encoding};
use crate::source::{Span, Spanned};
use crate::syntax::Name;
use crate::syntax::expr as syntax;

/// A method's name, what it is, how many integers it takes, and what it gives.
type Signature = (String, Method, usize, Ty);

impl Typer<'_> {
    pub(super) fn method(
        &mut self,
        site: Site,
        receiver: Expr,
        name: &Name,
        args: &[syntax::Expr],
    ) -> Expr {
        let span = name.span;
        if name.value == "sum"
            && args.len() <= 1
            && receiver.ty != Ty::Blobs
            && let Some(item) = receiver.ty.item()
        {
            return self.sum(site, receiver, item, args.first(), span);
        }
        let args = self.values(site, args);
        match (&receiver.ty, &*name.value, &receiver.op) {
            (Ty::Error, ..) => return receiver,
            (Ty::Bytes(_), "to_s", _) => return self.decode(site, receiver, name, &args),
            (_, "to_b", Op::Text(text)) => {
                return Expr::new(Op::Bytes(text.clone().into()), [], Ty::Bytes(None), span);
            }
            (Ty::Int(_), "to_i", _) => return receiver,
            _ => {}
        }
        let signatures = self.signatures(&receiver.ty);
        let mut named = signatures
            .iter()
            .filter(|(known, ..)| *known == name.value)
            .peekable();
        let Some(&(_, _, count, _)) = named.peek() else {
            let message = format!(
                "`{}` is not a method of {}",
                name.value,
                self.describe(&receiver.ty)
            );
            let draft = self.report.error(Code::UnknownName, span, message);
            if matches!(receiver.ty, Ty::Switch(_)) {
                draft.help("say which case is meant with `.as<type>`");
            }
            if matches!(receiver.ty.item(), Some(Ty::Record(_))) {
                draft.help(format_args!(
                    "take an item with `[i]`, or add them up with `.sum(_.{})`",
                    name.value
                ));
            }
            draft.suggest(&name.value, signatures.iter().map(|(known, ..)| &**known));
            return Expr::error(span);
        };
        let Some((_, method, _, ty)) = named.find(|(_, _, count, _)| *count == args.len()) else {
            let message = format_args!(
                "wrong number of arguments for `{}`: expected {count}, found {}",
                name.value,
                args.len()
            );
            self.report.error(Code::WrongArguments, span, message);
            return Expr::error(span);
        };
        let args = args.into_iter().map(|arg| self.satisfy(arg, &Wanted::Int));
        let args: Vec<Expr> = std::iter::once(receiver).chain(args).collect();
        Expr::new(Op::Method(method.clone()), args, ty.clone(), span)
    }

    /// `list.sum`, or `list.sum(term)`.
    fn sum(
        &mut self,
        site: Site,
        list: Expr,
        item: Ty,
        term: Option<&syntax::Expr>,
        span: Span,
    ) -> Expr {
        let outer = self.each.replace(item);
        let term = self.value(site, term.unwrap_or(&syntax::Expr::name("_", span)));
        self.each = outer;
        let term = self.satisfy(term, &Wanted::Int);
        if term.has(Op::is_of_stream) {
            return self.unsupported(
                term.span,
                "a measure or a stream in a sum",
                "`size_of(list)` measures all the items at once",
            );
        }
        match term.is_error() {
            true => term,
            false => Expr::new(Op::Sum, [list, term], Ty::Int(Repr::I128.any()), span),
        }
    }

    fn decode(&mut self, site: Site, bytes: Expr, name: &Name, args: &[Expr]) -> Expr {
        let [
            Expr {
                op: Op::Text(label),
                span,
                ..
            },
        ] = args
        else {
            let message = "`to_s` of bytes takes one argument: the name of an encoding, in quotes";
            self.report
                .error(Code::WrongArguments, name.span, message)
                .help("as in `.to_s(\"UTF-8\")`");
            return Expr::error(name.span);
        };
        let label = Spanned {
            value: label.clone(),
            span: *span,
        };
        let encoding = encoding(&label, &self.settings(site), self.report);
        bytes.then(Op::Method(Method::Decode(encoding)), Ty::Text)
    }

    /// An instance may be evaluated where the type's byte order is not at hand, so one that varies does not count.
    pub(super) fn settings(&self, site: Site) -> Settings {
        let order = self.program[site.owner].byte_order();
        Settings::with_order(order.filter(|&order| {
            order != Order::Dynamic || matches!(site.point, Point::Field(_) | Point::Derivation)
        }))
    }

    fn signatures(&self, receiver: &Ty) -> Vec<Signature> {
        use Method::*;
        let length = || Ty::Int(IntTy::length());
        let any_int = || Ty::Int(Repr::I64.any());
        let mut all: Vec<Signature> = Vec::new();
        let mut add = |name: &str, method: Method, count: usize, ty: Ty| {
            all.push((name.to_owned(), method, count, ty))
        };
        match receiver {
            Ty::Bool => add("to_i", ToInt, 0, Ty::Int(IntTy::within(0, 1))),
            Ty::F32 | Ty::F64 => add("to_i", ToInt, 0, any_int()),
            Ty::Int(_) => {
                add("to_s", ToText, 0, Ty::Text);
                add("count_ones", CountOnes, 0, Ty::Int(IntTy::within(0, 128)));
            }
            Ty::Enum(id) => {
                let names = &self.program[*id];
                add("to_i", ToInt, 0, Ty::Int(names.repr.any()));
                for (index, member) in names.members.iter().enumerate().filter(|_| names.is_flags) {
                    add(&member.name.value, HasFlag(*id, index), 0, Ty::Bool);
                }
            }
            Ty::Text => {
                add("length", Length, 0, length());
                add("reverse", Reverse, 0, Ty::Text);
                add("substring", Substring, 2, Ty::Text);
                add("to_i", ParseInt, 0, any_int());
                add("to_i", ParseInt, 1, any_int());
                add("to_b", ToBytes, 0, Ty::Bytes(None));
            }
            Ty::Bytes(_) => add("hash", Hash, 1, Ty::Int(Repr::new(false, 32).any())),
            Ty::Stream => {
                add("size", Size, 0, length());
                add("pos", Pos, 0, length());
                add("eof", Eof, 0, Ty::Bool);
            }
            _ => {}
        }
        if let Some(item) = receiver.item() {
            add("size", Length, 0, length());
            add("length", Length, 0, length());
            let ends = [("first", First), ("last", Last)]
                .into_iter()
                .filter(|_| *receiver != Ty::Blobs);
            let extremes = [("min", Min), ("max", Max)]
                .into_iter()
                .filter(|_| item.is_number() || matches!(item, Ty::Text | Ty::Bytes(_)));
            ends.chain(extremes)
                .for_each(|(name, method)| add(name, method, 0, item.clone()));
        }
        all
    }
}
