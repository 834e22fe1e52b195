//! Random atoms and sets of literals. They use few variables, so that literals often bear on each
//! other.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use quod_term::{Literal, Op, Operation, SortId, SymbolId, TermId, Terms};

use crate::Theory;

const VARIABLES: [&str; 4] = ["a", "b", "c", "d"];
const APPLICATIONS_OF_A_FUNCTION: usize = 3;
const APPLICATIONS_OF_A_PREDICATE: usize = 40;
const MOST_LITERALS: usize = 9;

/// Applications of the theory's predicates, and equalities between terms of the sorts it uses.
pub(super) fn atoms(terms: &mut Terms, theory: &dyn Theory, rng: &mut Rng) -> Vec<TermId> {
    instantiate(terms, theory.name());
    let symbols = (0..terms.symbol_count()).map(SymbolId::from_index);
    let own = symbols.filter(|&symbol| terms.symbol(symbol).origin.is_theory(theory.name()));
    let (predicates, functions): (Vec<_>, Vec<_>) =
        own.partition(|&symbol| terms.symbol(symbol).result == SortId::BOOL);

    let all_sorts = (0..terms.sort_count()).map(SortId::from_index);
    let mut sorts: BTreeSet<_> = all_sorts.filter(|&sort| theory.owns_sort(terms, sort)).collect();
    sorts.extend(predicates.iter().chain(&functions).flat_map(|&s| &terms.symbol(s).parameters));
    sorts.extend(functions.iter().map(|&symbol| terms.symbol(symbol).result));
    let mut pools: BTreeMap<SortId, BTreeSet<TermId>> = BTreeMap::new();
    for (number, &sort) in sorts.iter().enumerate() {
        let suffix = if sorts.len() > 1 { number.to_string() } else { String::new() };
        let variables =
            VARIABLES.map(|name| terms.declare_variable(&format!("{name}{suffix}"), sort));
        pools.insert(sort, variables.into());
    }

    for &symbol in &functions {
        for _ in 0..APPLICATIONS_OF_A_FUNCTION {
            let application = apply(terms, symbol, &pools, rng);
            pools.entry(terms.symbol(symbol).result).or_default().extend(application);
        }
    }
    let mut atoms = pools.get(&SortId::BOOL).cloned().unwrap_or_default();
    for &symbol in &predicates {
        atoms.extend(
            (0..APPLICATIONS_OF_A_PREDICATE).filter_map(|_| apply(terms, symbol, &pools, rng)),
        );
    }
    pools.remove(&SortId::BOOL);
    for pool in pools.values() {
        for &right in pool {
            atoms.extend(pool.range(..right).filter_map(|&left| terms.equality(left, right).ok()));
        }
    }
    atoms.into_iter().collect()
}

/// Declares the operators of the theory's families, with `Int` for each sort and 3 for each index.
fn instantiate(terms: &mut Terms, theory: &str) {
    let own = terms.families().filter(|(_, family)| family.origin.is_theory(theory));
    for (id, family) in Vec::from_iter(own.map(|(id, family)| (id, family.clone()))) {
        let home = terms.instance(id, &vec![3; family.indices], &vec![SortId::INT; family.arity]);
        let operators = family.operators().iter().enumerate().filter(|(_, it)| !it.is_hidden);
        for (&home, (position, operator)) in home.iter().cycle().zip(operators) {
            let mut operation = Operation::new(home, position);
            operation.indices = vec![3; operator.indices];
            _ = terms.symbol_for(&operation);
        }
    }
}

fn apply(
    terms: &mut Terms,
    symbol: SymbolId,
    pools: &BTreeMap<SortId, BTreeSet<TermId>>,
    rng: &mut Rng,
) -> Option<TermId> {
    let parameters = terms.symbol(symbol).parameters.iter();
    let args: Option<Vec<_>> = parameters.map(|sort| rng.choice(&pools[sort]).copied()).collect();
    terms.apply(Op::Apply(symbol), &args?).ok()
}

/// Literals of different atoms. Each set has its own leaning to one sign.
pub(super) fn literals(atoms: &[TermId], rng: &mut Rng) -> Vec<Literal> {
    let mut atoms = atoms.to_vec();
    rng.shuffle(&mut atoms);
    atoms.truncate(rng.usize(1..=MOST_LITERALS));
    let leaning = rng.u8(1..6);
    atoms.into_iter().map(|atom| Literal::new(atom, rng.u8(..6) < leaning)).collect()
}
