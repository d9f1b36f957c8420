//! Evaluating expressions.

mod convert;
mod formulas;
mod locals;
mod methods;
mod operators;

use kartspec_codegen::model::{Content, Expr, Method, Op, Ty};
use kartspec_runtime::prelude::{self as rt, Result};

pub use self::formulas::{CodecArguments, Formulas};
pub use self::locals::{Argument, Measures, Streams};
use crate::data::Data;
use crate::session::Session;
use crate::spelling;

/// What evaluating one node is counted as, in bytes.
const NODE_COST: usize = 4;

/// What a reader, a writer or a method has at hand.
pub trait Environment<'s> {
    fn session(&self) -> &'s Session<'s>;

    /// The byte order of the value at hand.
    fn order(&self) -> rt::Endian;

    /// The value of a node that names something here, or that asks something of a stream.
    fn look_up(&self, expr: &Expr) -> Result<Data<'s>>;

    /// The value of a node, if it lies ready and need not be made. This saves copying a list to take an item of it.
    fn lying_ready(&self, _expr: &Expr) -> Option<&Data<'s>> {
        None
    }

    /// The list that is being read, as far as it is, if `expr` names it.
    fn unfinished_list(&self, _expr: &Expr) -> Option<&[Data<'s>]> {
        None
    }
}

pub struct Evaluator<'e, 's, E> {
    environment: &'e E,
    session: &'s Session<'s>,
    /// `_`, in the term of a sum.
    each: Option<&'e Data<'s>>,
}

impl<'e, 's, E: Environment<'s>> Evaluator<'e, 's, E> {
    #[inline]
    pub fn new(environment: &'e E) -> Self {
        Self {
            environment,
            session: environment.session(),
            each: None,
        }
    }

    #[inline]
    pub fn value(&self, expr: &Expr) -> Result<Data<'s>> {
        match expr.op {
            Op::Int(number) => Ok(Data::Int(number)),
            Op::Field(_) | Op::Param(_) | Op::Index => self.environment.look_up(expr),
            _ if let Some(data) = self.environment.lying_ready(expr) => Ok(*data),
            _ => {
                self.session.spend(NODE_COST * (1 + expr.args.len()))?;
                self.session.in_expression(|| self.node(expr))
            }
        }
    }

    #[inline]
    pub fn int(&self, expr: &Expr) -> Result<i128> {
        match self.ready_int(expr) {
            Some(number) => Ok(number),
            None => Ok(self.value(expr)?.int()),
        }
    }

    /// The number of a literal, of a value that lies ready, or of its presence or its size.
    #[inline]
    fn ready_int(&self, expr: &Expr) -> Option<i128> {
        let ready = |expr: &Expr| self.environment.lying_ready(expr);
        match (&expr.op, &expr.args[..]) {
            (&Op::Int(number), _) => Some(number),
            (Op::IsPresent, [value]) => ready(value).map(|data| data.is_there().into()),
            (Op::Method(Method::Length), [list]) if !matches!(list.ty, Ty::Text) => {
                ready(list).map(|data| data.len() as i128)
            }
            _ => ready(expr).map(Data::int),
        }
    }

    /// A size, count or position.
    #[inline]
    pub fn amount(&self, expr: &Expr) -> Result<usize> {
        rt::amount(self.int(expr)?)
    }

    #[inline]
    pub fn test(&self, expr: &Expr) -> Result<bool> {
        if let (&Op::Binary(op), [left, right]) = (&expr.op, &expr.args[..])
            && matches!([&left.ty, &right.ty], [Ty::Int(_), Ty::Int(_)])
            && let (Some(left), Some(right)) = (self.ready_int(left), self.ready_int(right))
        {
            return Ok(operators::holds(op, Some(left.cmp(&right))));
        }
        Ok(self.int(expr)? != 0)
    }

    /// The value as an instance gives it. A trace makes a copy of that.
    pub fn owned(&self, expr: &Expr) -> Result<Data<'s>> {
        self.converted(expr, &expr.ty)
    }

    fn node(&self, expr: &Expr) -> Result<Data<'s>> {
        let machine = self.session.machine;
        let args = &expr.args[..];
        Ok(match expr.op {
            Op::Int(number) => Data::Int(number),
            Op::Ternary if matches!(expr.ty, Ty::Int(_)) => {
                let chosen = if self.test(&args[0])? {
                    &args[1]
                } else {
                    &args[2]
                };
                Data::Int(self.int(chosen)?)
            }
            Op::Float(number) => Data::F64(number),
            Op::Bool(bit) => Data::Bool(bit),
            Op::Text(ref text) => self.text(&**text)?,
            Op::Bytes(ref bytes) => self.bytes(bytes)?,
            Op::Member(id, index) => Data::Named(
                machine.program[id].members[index].number.value,
                machine.names(id),
            ),
            Op::Absent => Data::Absent,
            Op::Try => self
                .converted(&args[0], expr.ty.present())
                .unwrap_or_default(),
            Op::Each => self.each.copied().unwrap_or_default(),
            Op::Sum => Data::Int(self.sum(&args[0], &args[1])?),
            Op::List => self.list(expr)?,
            Op::Concat => self.concat(expr)?,
            Op::Select(_, index) => self.value(&args[0])?.record().field(index)?,
            Op::Instance(_, index) => self.value(&args[0])?.record().instance(index)?,
            Op::Variant => self.variant(&args[0], &expr.ty)?,
            Op::Subscript => self.subscript(&args[0], &args[1])?,
            Op::Unwrap(ref name) => {
                rt::present(Some(self.value(&args[0])?).filter(Data::is_there), name)?
            }
            Op::IsPresent if *args[0].ty.present() == Ty::Stream => {
                self.environment.look_up(expr)?
            }
            Op::IsPresent => Data::Bool(self.value(&args[0])?.is_there()),
            Op::When if self.test(&args[0])? => self.converted(&args[1], expr.ty.present())?,
            Op::When => Data::Absent,
            Op::Convert => self.converted(&args[0], &expr.ty)?,
            Op::EncodedSize(ref encoding) => {
                let encoding = spelling::encoding(encoding, self.environment.order())?;
                Data::Int(
                    encoding
                        .size_of(&self.examined(&args[0])?.whole_text())?
                        .into(),
                )
            }
            Op::Unary(_) | Op::Binary(_) | Op::Checked(_) | Op::Ternary | Op::OneOf => {
                self.operator(expr)?
            }
            Op::Method(ref method) if args[0].ty != Ty::Stream => self.method(method, args)?,
            _ => self.environment.look_up(expr)?,
        })
    }

    /// A value that is gone through from end to end.
    fn examined(&self, expr: &Expr) -> Result<Data<'s>> {
        let data = self.value(expr)?;
        self.session.spend(match &data {
            Data::Text(text, _) => text.len(),
            other => other.len(),
        })?;
        Ok(data)
    }

    fn text(&self, text: impl Into<rt::Text>) -> Result<Data<'s>> {
        let text = text.into();
        self.session.spend(text.len())?;
        Ok(self.session.store.text(text))
    }

    pub fn bytes(&self, bytes: &[u8]) -> Result<Data<'s>> {
        self.session.copied(bytes)
    }

    fn list(&self, expr: &Expr) -> Result<Data<'s>> {
        let ty = expr.ty.item().unwrap_or(Ty::Error);
        self.session
            .spend(expr.args.len() * size_of::<Data<'_>>())?;
        let items = expr.args.iter().map(|item| self.converted(item, &ty));
        Ok(self.session.store.list(items.collect::<Result<_>>()?, &ty))
    }

    fn sum(&self, list: &Expr, term: &Expr) -> Result<i128> {
        self.examined(list)?.items().try_fold(0, |sum, item| {
            let evaluator = Evaluator {
                each: Some(&item),
                ..*self
            };
            rt::add(sum, evaluator.int(term)?)
        })
    }

    fn concat(&self, expr: &Expr) -> Result<Data<'s>> {
        let parts: Vec<Data<'s>> = expr
            .args
            .iter()
            .map(|part| self.examined(part))
            .collect::<Result<_>>()?;
        match expr.ty {
            Ty::Text => self.text(parts.iter().map(Data::text).collect::<String>()),
            _ => self.bytes(&parts.iter().map(Data::bytes).collect::<Vec<_>>().concat()),
        }
    }

    #[inline]
    fn subscript(&self, list: &Expr, index: &Expr) -> Result<Data<'s>> {
        match self.environment.unfinished_list(list) {
            Some(earlier) => rt::item(earlier, self.amount(index)?).copied(),
            None => self.value(list)?.item(self.amount(index)?),
        }
    }

    /// The content of a switch, if it is of a variant that can be had as `ty`.
    fn variant(&self, base: &Expr, ty: &Ty) -> Result<Data<'s>> {
        let value = self.value(base)?;
        let (Ty::Switch(at), Data::Case(case)) = (&base.ty, &value) else {
            return Ok(value);
        };
        let field = &self.session.machine.program[*at];
        let own = match &field.content {
            Content::Switch(switch) => switch.variants[case.variant]
                .content
                .as_ref()
                .map(Content::ty),
            _ => None,
        };
        match own.zip(case.content) {
            Some((own, content)) if own == *ty || own.is_number() && ty.is_number() => {
                self.convert(content, &own, ty)
            }
            _ => Err(rt::wrong_case(&field.name)),
        }
    }
}
