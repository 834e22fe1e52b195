//! Declared sorts and function symbols.

use std::sync::Arc;

use crate::index_type;

index_type! {
    /// A sort of a [`Terms`](crate::Terms).
    pub struct SortId
}

impl SortId {
    /// `Bool`.
    pub const BOOL: SortId = SortId(0);
    /// `Real`.
    pub const REAL: SortId = SortId(1);
}

index_type! {
    /// A declared constant or function of a [`Terms`](crate::Terms).
    pub struct SymbolId
}

impl SymbolId {
    /// Division by zero, which SMT-LIB leaves unspecified: an uninterpreted function named `/`, of
    /// the dividend and the zero as it was written.
    pub const DIVIDE_BY_ZERO: SymbolId = SymbolId(0);
}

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
    /// The number of values, if the sort is finite.
    pub size: Option<u32>,
}

impl Sort {
    /// A sort without arguments, and with no bound on its size.
    pub fn new(name: impl Into<Arc<str>>, origin: Origin) -> Sort {
        Sort { name: name.into(), arguments: Vec::new(), origin, size: None }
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
}

impl Symbol {
    /// A symbol with this name, rank and origin.
    pub fn new(
        name: impl Into<Arc<str>>,
        parameters: &[SortId],
        result: SortId,
        origin: Origin,
    ) -> Symbol {
        Symbol { name: name.into(), parameters: parameters.into(), result, origin }
    }
}
