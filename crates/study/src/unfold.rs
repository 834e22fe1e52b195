//! The problem as formulae, for the naive strategy.
//!
//! In the problem's clauses a variable *is* its subformula. Read so, the clauses that define one are
//! valid, and are left out; the others are the user's assertions. A subformula that is the argument
//! of a theory's symbol stays a variable, and keeps its definition, as the theory needs its value.

use quod_sequent::{Formula, Formulas, Polarity, Sequent, Translator};
use quod_term::{Literal, Op, Origin, StopReason, TermId, Terms};
use rustc_hash::FxHashSet;

use crate::problem::Problem;

pub(crate) fn sequent(problem: &Problem) -> Result<Sequent, StopReason> {
    let opaque = if problem.setup.is_skeleton { Vec::new() } else { arguments(problem) };
    let mut store = Formulas::new();
    let mut translator = self::translator(problem.terms, &mut store, opaque.iter().copied());
    let mut assertions = Vec::new();
    for clause in &problem.clauses {
        problem.setup.stop.poll()?;
        if !is_definition(problem.terms, clause, &opaque) {
            let disjuncts = clause.iter().map(|&literal| translate(&mut translator, literal));
            assertions.push(disjuncts.collect::<Vec<_>>());
        }
    }
    drop(translator);
    let hypotheses: Vec<_> = assertions.iter().map(|it| store.disjunction(it)).collect();
    Ok(hypotheses.into_iter().fold(Sequent::new(store), Sequent::assuming))
}

/// Makes `∧+` and `∨−`, as clauses and their negations have.
fn translator<'a>(
    terms: &'a Terms,
    store: &'a mut Formulas,
    opaque: impl Iterator<Item = TermId>,
) -> Translator<'a, fn() -> Polarity> {
    let mut translator = Translator::new(terms, store, (|| Polarity::Positive) as fn() -> _);
    opaque.for_each(|term| translator.keep_opaque(term));
    translator
}

fn translate(translator: &mut Translator<fn() -> Polarity>, literal: Literal) -> Formula {
    let formula = translator.translate(literal.atom());
    if literal.is_positive() { formula } else { !formula }
}

/// Whether the first literal, unfolded, is true once the others are false.
fn is_definition(terms: &Terms, clause: &[Literal], opaque: &[TermId]) -> bool {
    let Some((&gate, others)) = clause.split_first() else { return false };
    if !terms.is_connective(gate.atom()) {
        return false;
    }
    let mut store = Formulas::new();
    let kept = opaque.iter().copied().chain(others.iter().map(|literal| literal.atom()));
    let formula = translate(&mut translator(terms, &mut store, kept), gate);
    let falsified: FxHashSet<Literal> = others.iter().copied().collect();
    store.evaluate(|literal| falsified.contains(&!literal)).of(formula) == Some(true)
}

/// The subformulae that are arguments of terms other than connectives and those `ite`s that
/// clauses define. A theory may keep the `ite`s of its own sorts, as that of bit-vectors does.
fn arguments(problem: &Problem) -> Vec<TermId> {
    let terms = problem.terms;
    let mut open: Vec<_> = problem.clauses.iter().flatten().map(|it| it.atom()).collect();
    let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
    while let Some(term) = open.pop() {
        if !seen.insert(term) {
            continue;
        }
        open.extend(terms.args(term));
        let sort = terms.sort(term);
        let is_plain = sort.is_number() || terms.sort_info(sort).origin == Origin::Uninterpreted;
        let is_defined = terms.op(term) == Op::Ite && is_plain;
        if !terms.is_connective(term) && !is_defined {
            let atoms = terms.args(term).iter().map(|&arg| Literal::of(terms, arg).atom());
            found.extend(atoms.filter(|&atom| terms.is_connective(atom)));
        }
    }
    found
}
