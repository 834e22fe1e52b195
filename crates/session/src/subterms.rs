//! What formulae mention.

use quod_term::{Op, PostOrder, SymbolId, TermId, TermMap, Terms};

/// Each subterm once, after its arguments.
pub(crate) fn subterms(terms: &Terms, formulae: impl Iterator<Item = TermId>) -> Vec<TermId> {
    let (mut found, mut is_seen, mut walk) = (Vec::new(), TermMap::new(), PostOrder::default());
    for formula in formulae {
        walk.restart(formula);
        while let Some(term) = walk.next(terms, |term| is_seen.get(term)) {
            is_seen.set(term, true);
            found.push(term);
        }
    }
    found
}

/// The declared symbols that occur in the formulae, in order.
pub fn symbols_in(terms: &Terms, formulae: impl Iterator<Item = TermId>) -> Vec<SymbolId> {
    let symbol = |term| if let Op::Apply(symbol) = terms.op(term) { Some(symbol) } else { None };
    let mut symbols: Vec<_> = subterms(terms, formulae).into_iter().filter_map(symbol).collect();
    symbols.sort_unstable();
    symbols.dedup();
    symbols
}
