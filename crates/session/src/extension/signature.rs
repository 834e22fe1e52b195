//! Where a theory declares its sorts and symbols.

use std::sync::Arc;

use quod_term::{
    Family, FamilyId, Inductive, Meaning, Origin, Sort, SortId, Symbol, SymbolId, Terms,
};

/// Takes the declarations of one theory. Scripts and the Rust API can then use them by name, under
/// any logic.
///
/// The ids that it returns depend on which other theories run. So a theory recognises its symbols
/// by name, not by an id that it has kept.
pub struct Signature<'a> {
    terms: &'a mut Terms,
    origin: Origin,
}

impl<'a> Signature<'a> {
    pub(super) fn new(terms: &'a mut Terms, theory: &Arc<str>) -> Signature<'a> {
        Signature { terms, origin: Origin::Theory(theory.clone()) }
    }

    /// Declares a sort with as many values as a model needs.
    pub fn sort(&mut self, name: &str) -> SortId {
        self.terms.declare_sort(Sort::new(name, self.origin.clone()))
    }

    /// Declares a sort whose values are the elements `0..size`.
    pub fn finite_sort(&mut self, name: &str, size: u32) -> SortId {
        let mut sort = Sort::new(name, self.origin.clone());
        sort.size = Some(size);
        self.terms.declare_sort(sort)
    }

    /// Declares a sort that takes `arity` sorts as its arguments, which are its parts. Its operators
    /// and values are those of `meaning`, and a [`Refiner`](quod_theory::Refiner) decides them.
    pub fn family(
        &mut self,
        name: &str,
        arity: usize,
        meaning: impl Meaning + 'static,
    ) -> FamilyId {
        self.declare_family(Family::new(name, arity, self.origin.clone()), Arc::new(meaning))
    }

    /// Likewise, a sort that takes so many numerals, as `(_ Residue 7)` takes one.
    pub fn indexed_family(
        &mut self,
        name: &str,
        indices: usize,
        meaning: impl Meaning + 'static,
    ) -> FamilyId {
        let mut family = Family::new(name, 0, self.origin.clone());
        family.indices = indices;
        self.declare_family(family, Arc::new(meaning))
    }

    /// Gives their meaning to the datatypes that scripts declare.
    pub fn inductive(&mut self, meaning: Inductive) {
        self.terms.set_inductive(self.origin.clone(), meaning);
    }

    fn declare_family(&mut self, mut family: Family, meaning: Arc<dyn Meaning>) -> FamilyId {
        family.meaning = Some(meaning);
        let id = self.terms.declare_family(family);
        // A family that takes nothing is its one instance; for any other this fails.
        _ = self.terms.instance(id, &[], &[]);
        id
    }

    /// Declares a function, or a constant if it has no parameters. Its sorts are [`SortId::BOOL`],
    /// [`SortId::REAL`], [`SortId::INT`], a [`SortId::bit_vector`], or those that this signature
    /// returned.
    pub fn symbol(&mut self, name: &str, parameters: &[SortId], result: SortId) -> SymbolId {
        self.terms.declare(Symbol::new(name, parameters, result, self.origin.clone()))
    }
}
