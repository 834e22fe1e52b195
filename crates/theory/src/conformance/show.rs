//! Small terms in SMT-LIB syntax.

use quod_term::{Literal, PostOrder, TermId, Terms};
use rustc_hash::FxHashMap;

pub(super) fn term(terms: &Terms, root: TermId) -> String {
    let mut texts: FxHashMap<TermId, String> = FxHashMap::default();
    let mut walk = PostOrder::new(root);
    while let Some(term) = walk.next(terms, |term| texts.contains_key(&term)) {
        let head = match (terms.op(term).name(), terms.applied(term)) {
            (Some(name), _) => name.to_string(),
            (_, Some(symbol)) => symbol.name.to_string(),
            _ => terms.constant(term).map(ToString::to_string).unwrap_or_default(),
        };
        let args: Vec<_> = terms.args(term).iter().map(|arg| texts[arg].as_str()).collect();
        let text = if args.is_empty() { head } else { format!("({head} {})", args.join(" ")) };
        texts.insert(term, text);
    }
    texts.remove(&root).unwrap_or_default()
}

pub(super) fn literal(terms: &Terms, literal: Literal) -> String {
    let atom = term(terms, literal.atom());
    if literal.is_positive() { atom } else { format!("(not {atom})") }
}

pub(super) fn set(terms: &Terms, literals: &[Literal]) -> String {
    let texts: Vec<_> = literals.iter().map(|&member| literal(terms, member)).collect();
    format!("{{{}}}", texts.join(", "))
}
