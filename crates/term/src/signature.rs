//! Declared sorts and function symbols.

use std::sync::Arc;

use crate::{FamilyId, MAX_WIDTH, Op, Operation, TermError, Value, index_type};

/// Added to a width to give its sort.
const BIT_VECTORS: u32 = 1 << 31;

index_type! {
    /// A sort of a [`Terms`](crate::Terms). A bit-vector sort is the same in every store and is in
    /// no table, so its index is not a position.
    pub struct SortId
}

impl SortId {
    /// `Bool`.
    pub const BOOL: SortId = SortId(0);
    /// `Real`.
    pub const REAL: SortId = SortId(1);
    /// `Int`.
    pub const INT: SortId = SortId(2);

    /// `(_ BitVec width)`.
    pub fn bit_vector(width: u64) -> Result<SortId, TermError> {
        let is_valid = (1..=MAX_WIDTH.into()).contains(&width);
        if is_valid { Ok(SortId::of_width(width as u32)) } else { Err(TermError::Width(width)) }
    }

    pub(crate) fn of_width(width: u32) -> SortId {
        SortId(BIT_VECTORS + width)
    }

    /// The number of bits, if this is a bit-vector sort.
    #[inline]
    pub fn width(self) -> Option<u32> {
        self.0.checked_sub(BIT_VECTORS)
    }

    /// Whether this is `Real` or `Int`.
    #[inline]
    pub fn is_number(self) -> bool {
        self == SortId::REAL || self == SortId::INT
    }

    /// Whether the standard gives this sort its meaning, so that it has this id in every store.
    pub fn is_standard(self) -> bool {
        self <= SortId::INT || self.width().is_some()
    }
}

index_type! {
    /// A declared constant or function of a [`Terms`](crate::Terms).
    pub struct SymbolId
}

impl SymbolId {
    /// Division by zero, which SMT-LIB leaves unspecified: an uninterpreted function named `/`, of
    /// the dividend and the zero as it was written.
    pub const DIVIDE_BY_ZERO: SymbolId = SymbolId(0);

    /// The function that stands for `/`, `div` or `mod` when the divisor is zero. It has the name of
    /// the operator, and the same id in every store.
    pub fn by_zero(division: Op) -> Option<SymbolId> {
        DIVISIONS.iter().position(|&(op, _)| op == division).map(SymbolId::from_index)
    }

    /// The operator of which this is [`by_zero`](SymbolId::by_zero).
    pub fn division(self) -> Option<Op> {
        DIVISIONS.get(self.index()).map(|&(op, _)| op)
    }
}

/// The operators that the first symbols of every store stand for, with the sort of each.
pub(crate) const DIVISIONS: [(Op, SortId); 3] =
    [(Op::Div, SortId::REAL), (Op::IntDiv, SortId::INT), (Op::Mod, SortId::INT)];

/// Who gives a sort or a symbol its meaning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// The SMT-LIB standard.
    Standard,
    /// Nobody: a model may choose any meaning.
    Uninterpreted,
    /// The theory of this name.
    Theory(Arc<str>),
}

impl Origin {
    /// Whether the theory of this name gives the meaning.
    pub fn is_theory(&self, name: &str) -> bool {
        matches!(self, Origin::Theory(theory) if **theory == *name)
    }
}

/// The declaration of a sort.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sort {
    /// The name, without bars.
    pub name: Arc<str>,
    /// The arguments, if this is an instance of a sort with parameters.
    pub arguments: Vec<SortId>,
    /// Who gives it its meaning.
    pub origin: Origin,
    /// The number of values, if the sort is `Bool`, was declared finite, or is a finite instance.
    pub size: Option<u32>,
    /// What it is an instance of, if anything.
    pub instance: Option<Box<Instance>>,
}

/// What the store knows of an instance of a [`Family`](crate::Family).
#[derive(Clone, Debug)]
pub struct Instance {
    /// The family.
    pub family: FamilyId,
    /// Its numerals.
    pub indices: Vec<u32>,
    /// How many names the sort has when it is written out.
    pub length: u64,
    pub(crate) parts: Vec<SortId>,
    pub(crate) default: Option<Value>,
    pub(crate) depth: usize,
}

impl Sort {
    /// A sort without arguments, and with no bound on its size.
    pub fn new(name: impl Into<Arc<str>>, origin: Origin) -> Sort {
        Sort { name: name.into(), arguments: Vec::new(), origin, size: None, instance: None }
    }

    /// Whether a search may take its values for mere classes of equal terms: it is uninterpreted, or
    /// an instance of a family.
    #[inline]
    pub fn is_abstract(&self) -> bool {
        self.origin == Origin::Uninterpreted || self.instance.is_some()
    }
}

/// The declaration of a constant or a function.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Symbol {
    /// The name, without bars.
    pub name: Arc<str>,
    /// The sorts of the arguments.
    pub parameters: Box<[SortId]>,
    /// The sort of the result.
    pub result: SortId,
    /// Who gives it its meaning.
    pub origin: Origin,
    /// The operator of a family that it stands for, if any.
    pub operation: Option<Box<Operation>>,
    pub(crate) is_opaque: bool,
}

impl Symbol {
    /// A symbol with this name, rank and origin.
    pub fn new(
        name: impl Into<Arc<str>>,
        parameters: &[SortId],
        result: SortId,
        origin: Origin,
    ) -> Symbol {
        Symbol {
            name: name.into(),
            parameters: parameters.into(),
            result,
            origin,
            operation: None,
            is_opaque: false,
        }
    }

    /// Whether congruence closure is to take it for an uninterpreted function: it is one, or it is an
    /// operation that is not [opaque](crate::Meaning::is_opaque).
    #[inline]
    pub fn is_abstract(&self) -> bool {
        self.origin == Origin::Uninterpreted || self.operation.is_some() && !self.is_opaque
    }
}
