//! Refuses extensions that a script or a certificate could not tell apart.

use quod_smtlib::Script;
use quod_term::{SortId, Stop, SymbolId, Terms};
use quod_theory::engine::rule;
use rustc_hash::FxHashSet;

use crate::{Error, Options, deciders};

/// Certificates name a lemma's checker by its theory, so no theory has the name of a rule.
const RULES: [&str; 11] = [
    rule::CLAUSIFY,
    rule::REWRITE,
    rule::LINEAR,
    rule::CONGRUENCE,
    rule::FARKAS,
    rule::TRICHOTOMY,
    rule::SYMMETRY,
    rule::CUT,
    rule::ROUND,
    rule::PIECEWISE,
    rule::CASES,
];

pub(crate) fn validate(options: &Options) -> Result<(), Error> {
    if options.extensions.is_empty() {
        return Ok(());
    }
    let mut terms = Terms::new();
    let mut theories: FxHashSet<&str> = deciders::BUILT_IN.into_iter().chain(RULES).collect();
    for extension in &options.extensions {
        extension.declare_in(&mut terms);
        let name = extension.name();
        let fault = if name.is_empty() || name.contains('/') {
            Some("its name is empty or holds a slash".to_string())
        } else if !theories.insert(name) {
            Some("its name is taken".to_string())
        } else if let Some(checker) = extension.checker.as_ref().filter(|it| it.name() != name) {
            Some(format!("its checker is for the theory {}", checker.name()))
        } else {
            fault_in_sorts(&terms).or_else(|| fault_in_symbols(&terms))
        };
        if let Some(fault) = fault {
            return Err(Error::Unsupported(format!("cannot add the theory {name}: {fault}")));
        }
    }
    Ok(())
}

fn fault_in_sorts(terms: &Terms) -> Option<String> {
    let mut names = FxHashSet::default();
    let mut sorts = (0..terms.sort_count()).map(|index| terms.sort_info(SortId::from_index(index)));
    sorts.find_map(|sort| match sort.size {
        _ if !names.insert(&sort.name) => Some(format!("there is already a sort {}", sort.name)),
        Some(0) => Some(format!("the sort {} has no values", sort.name)),
        _ => None,
    })
}

fn fault_in_symbols(terms: &Terms) -> Option<String> {
    let (standard, mut names) = (Terms::new(), FxHashSet::default());
    let script = Script::new(&standard, Stop::new());
    let declared = standard.symbol_count()..terms.symbol_count();
    declared.map(|index| terms.symbol(SymbolId::from_index(index))).find_map(|symbol| {
        let mut sorts = symbol.parameters.iter().chain([&symbol.result]);
        if !script.is_free(&symbol.name) || !names.insert(&symbol.name) {
            Some(format!("there is already a symbol {}", symbol.name))
        } else if sorts.any(|sort| !sort.is_standard() && sort.index() >= terms.sort_count()) {
            Some(format!("the symbol {} has a sort that was not declared", symbol.name))
        } else {
            None
        }
    })
}
