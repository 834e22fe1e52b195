//! Copies the solver's terms into the checker's store, and names their symbols.
//!
//! Each symbol that has been copied, and is still in scope, has a name of its own. A script's names
//! differ already. Those of the Rust API need not, so there a later symbol gets an alias.

use std::collections::BTreeMap;
use std::sync::Arc;

use quod_term::{Op, PostOrder, SymbolId, TermError, TermId, TermMap, Terms};
use quod_theory::engine::Proof;
use rustc_hash::FxHashMap;

use super::sort_mirror::SortMirror;

/// How many terms, symbols and sorts the solver had at some moment.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    terms: usize,
    symbols: usize,
    sorts: usize,
    families: usize,
}

impl Extent {
    pub(super) fn of(terms: &Terms) -> Extent {
        Extent {
            terms: terms.term_count(),
            symbols: terms.symbol_count(),
            sorts: terms.sort_count(),
            families: terms.families().count(),
        }
    }
}

/// The maps lead from the solver's ids to the checker's.
pub(super) struct Mirror {
    terms: TermMap<Option<TermId>>,
    symbols: BTreeMap<SymbolId, (SymbolId, Arc<str>)>,
    sorts: SortMirror,
    by_name: FxHashMap<Arc<str>, SymbolId>,
}

impl Mirror {
    /// A mirror between two stores that both start as `signature`.
    pub(super) fn new(signature: &Terms) -> Mirror {
        let symbols = (0..signature.symbol_count()).map(SymbolId::from_index);
        let named = symbols.map(|symbol| (signature.symbol(symbol).name.clone(), symbol));
        Mirror {
            terms: TermMap::new(),
            symbols: named.clone().map(|(name, symbol)| (symbol, (symbol, name))).collect(),
            sorts: SortMirror::new(signature),
            by_name: named.filter(|&(_, symbol)| symbol.division().is_none()).collect(),
        }
    }

    /// The checker's symbol of this name. A declared `/` hides division by zero.
    pub(super) fn symbol(&self, name: &str) -> Option<SymbolId> {
        self.by_name.get(name).copied().or_else(|| Op::from_name(name).and_then(SymbolId::by_zero))
    }

    pub(super) fn copy(
        &mut self,
        root: TermId,
        from: &Terms,
        to: &mut Terms,
        proof: &mut Proof,
    ) -> Result<TermId, TermError> {
        let (mut walk, mut args) = (PostOrder::new(root), Vec::new());
        while let Some(term) = walk.next(from, |term| self.terms.get(term).is_some()) {
            args.clear();
            args.extend(from.args(term).iter().filter_map(|&arg| self.terms.get(arg)));
            let copy = match (from.op(term), from.numeral(term).and_then(|it| to.of_value(&it))) {
                (_, Some(numeral)) => numeral,
                (Op::Apply(symbol), _) => {
                    let symbol = self.copy_symbol(symbol, from, to, proof)?;
                    to.apply(Op::Apply(symbol), &args)?
                }
                (op, _) => to.apply(op, &args)?,
            };
            self.terms.set(term, Some(copy));
        }
        Ok(self.terms.get(root).expect("the walk ends at its root"))
    }

    /// Forgets what the solver has made since `extent`, whose ids it may use again.
    pub(super) fn truncate(&mut self, extent: Extent, proof: &mut Proof) {
        self.terms.truncate(extent.terms);
        self.sorts.truncate(extent.sorts, extent.families);
        for (_, name) in self.symbols.split_off(&SymbolId::from_index(extent.symbols)).values() {
            self.by_name.remove(name);
        }
        proof.truncate_symbols(extent.symbols);
    }

    fn copy_symbol(
        &mut self,
        symbol: SymbolId,
        from: &Terms,
        to: &mut Terms,
        proof: &mut Proof,
    ) -> Result<SymbolId, TermError> {
        if let Some(&(copy, _)) = self.symbols.get(&symbol) {
            return Ok(copy);
        }
        if let Some(mut operation) = from.symbol(symbol).operation.clone() {
            operation.home = self.sorts.copy(operation.home, from, to)?;
            return to.symbol_for(&operation);
        }
        let mut declaration = from.symbol(symbol).clone();
        let sorts = declaration.parameters.iter_mut().chain([&mut declaration.result]);
        for sort in sorts.filter(|sort| !sort.is_standard()) {
            *sort = self.sorts.copy(*sort, from, to)?;
        }
        let mut name = declaration.name.clone();
        while self.by_name.contains_key(&name) {
            name = format!("{name}|{}", symbol.index()).into();
            proof.alias(symbol, &name);
        }
        let copy = to.declare(declaration);
        self.by_name.insert(name.clone(), copy);
        self.symbols.insert(symbol, (copy, name));
        Ok(copy)
    }
}
