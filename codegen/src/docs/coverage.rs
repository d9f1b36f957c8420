//! How much of a type is understood.
//!
//! Only what has a fixed size can be counted. So a list whose length varies counts as one item, a field that may be
//! absent counts as there, and each case of a switch counts once.

use crate::diagnostic::Report;
use crate::layout::innermost_first;
use crate::model::*;
use crate::syntax::Status;

/// How well a field is known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grade {
    Verified,
    Reported,
    /// It has a meaning, and the spec does not say how sure that is.
    Named,
    Padding,
    Guess,
    Unknown,
}

/// The bits of each grade.
#[derive(Clone, Copy, Default)]
pub struct Shares([f64; Grade::ALL.len()]);

/// The shares of every type.
pub struct Coverage(Vec<Shares>);

impl Grade {
    pub const ALL: [Self; 6] = [
        Self::Verified,
        Self::Reported,
        Self::Named,
        Self::Padding,
        Self::Guess,
        Self::Unknown,
    ];

    pub fn of(field: &Field) -> Self {
        match (field.meaning, field.notes.status) {
            (Meaning::Unknown, _) => Self::Unknown,
            (Meaning::Padding, _) => Self::Padding,
            (_, Some(Status::Verified)) => Self::Verified,
            (_, Some(Status::Reported)) => Self::Reported,
            (_, Some(Status::Guess)) => Self::Guess,
            (_, None) => Self::Named,
        }
    }

    pub fn word(self) -> &'static str {
        match self {
            Self::Verified => "verified",
            Self::Reported => "reported",
            Self::Named => "named",
            Self::Padding => "padding",
            Self::Guess => "guess",
            Self::Unknown => "unknown",
        }
    }
}

impl Shares {
    fn only(grade: Grade, bits: u64) -> Self {
        Self(Grade::ALL.map(|each| if each == grade { bits as f64 } else { 0.0 }))
    }

    fn plus(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] + other.0[index]))
    }

    fn times(self, count: u64) -> Self {
        Self(self.0.map(|bits| bits * count as f64))
    }

    /// The same bits, none of them surer than `limit`.
    fn at_most(mut self, limit: Grade) -> Self {
        let surer: &[Grade] = match limit {
            Grade::Reported => &[Grade::Verified],
            Grade::Guess => &[Grade::Verified, Grade::Reported, Grade::Named],
            _ => &[],
        };
        for &grade in surer {
            self.0[limit as usize] += std::mem::take(&mut self.0[grade as usize]);
        }
        self
    }

    fn bits(self) -> f64 {
        self.0.iter().sum()
    }

    /// Whether there is nothing to count, or too much.
    pub fn is_empty(self) -> bool {
        !self.bits().is_normal()
    }

    pub fn percent(self, grade: Grade) -> f64 {
        self.0[grade as usize] * 100.0 / self.bits()
    }

    /// The percentage that is neither unknown nor a guess. It is rounded down, so that 100 means all.
    pub fn understood(self) -> u32 {
        let open = self.0[Grade::Guess as usize] + self.0[Grade::Unknown as usize];
        ((self.bits() - open) * 100.0 / self.bits()) as u32
    }
}

impl Coverage {
    pub fn of(program: &Program) -> Self {
        let mut coverage = Self(vec![Shares::default(); program.types.len()]);
        for id in innermost_first(program, &mut Report::default()).unwrap_or_default() {
            let fields = program[id].fields.iter();
            let shares = fields.map(|field| coverage.field(field));
            coverage.0[id.0] = shares.fold(Shares::default(), Shares::plus);
        }
        coverage
    }

    pub fn ty(&self, id: TypeId) -> Shares {
        self.0[id.0]
    }

    pub fn field(&self, field: &Field) -> Shares {
        let count = field.count().and_then(Amount::fixed).unwrap_or(1);
        let item = self.inside(field);
        let own = || Shares::only(Grade::of(field), field.layout.item_bits.unwrap_or(0));
        item.unwrap_or_else(own).times(count)
    }

    /// The shares of one item, if other types describe it. A type may be verified, and yet only reported to lie here.
    pub fn inside(&self, field: &Field) -> Option<Shares> {
        let uses = field.uses().filter(|used| !used.is_recursive);
        let shares = uses.map(|used| self.ty(used.ty)).reduce(Shares::plus)?;
        (field.meaning == Meaning::Known && !shares.is_empty())
            .then(|| shares.at_most(Grade::of(field)))
    }
}
