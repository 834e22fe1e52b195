//! What a name or a numeral means at this point of a script.

use quod_term::{FamilyId, Op, SortId, SymbolId, Terms};

use super::Script;
use crate::scope::{Function, Meaning, SortMeaning};

impl Script {
    /// The declared symbol, the script's or a theory's, that has this name now.
    pub fn symbol(&self, terms: &Terms, name: &str) -> Option<SymbolId> {
        let op = match self.scope.names.meaning(self.scope.names.find(name)?) {
            Meaning::Term(term) => terms.op(term),
            Meaning::Function(Function::Op(op)) => op,
            _ => return None,
        };
        let Op::Apply(symbol) = op else { return None };
        // A defined constant is its body, whose symbol has another name.
        (*terms.symbol(symbol).name == *name).then_some(symbol)
    }

    /// The operator of the standard that has this name now.
    pub fn operator(&self, name: &str) -> Option<Op> {
        match self.scope.names.meaning(self.scope.names.find(name)?) {
            Meaning::Function(Function::Op(Op::Apply(_))) => None,
            Meaning::Function(Function::Op(op)) | Meaning::Courtesy(op) => Some(op),
            _ => None,
        }
    }

    /// The sorts of the parameters of the declared or defined function that has this name now.
    pub fn parameters<'a>(&self, terms: &'a Terms, name: &str) -> Option<&'a [SortId]> {
        let Meaning::Function(function) = self.scope.names.meaning(self.scope.names.find(name)?)
        else {
            return None;
        };
        let Op::Apply(symbol) = self.scope.macros.op(function) else { return None };
        Some(&terms.symbol(symbol).parameters)
    }

    /// The sort without parameters that has this name now.
    pub fn sort(&self, name: &str) -> Option<SortId> {
        match self.scope.sorts.meaning(self.scope.names.find(name)?)? {
            SortMeaning::Sort(sort) => Some(sort),
            _ => None,
        }
    }

    /// The family of sorts that has this name now.
    pub fn family(&self, name: &str) -> Option<FamilyId> {
        match self.scope.sorts.meaning(self.scope.names.find(name)?)? {
            SortMeaning::Family(family) => Some(family),
            _ => None,
        }
    }

    /// Whether the script may give this name to a function.
    pub fn is_free(&self, name: &str) -> bool {
        self.scope.names.find(name).is_none_or(|name| self.scope.claim(name).is_ok())
    }

    /// Whether the script may give this name to a sort.
    pub fn is_free_sort(&self, name: &str) -> bool {
        self.scope.names.find(name).is_none_or(|name| self.scope.claim_sort(name).is_ok())
    }

    /// Whether the logic has reals and no integers, so that numerals have sort `Real`.
    pub fn has_real_numerals(&self) -> bool {
        self.scope.logic.has_real_numerals
    }
}
