//! The reference and the tuned theory both pass the conformance kit, and agree.

use quod_term::{Literal, Op, Origin, Sort, SortId, Symbol, TermId, Terms};
use quod_theory::conformance::Kit;
use quod_theory::{Predicate, Query, Verdict};

use super::Reference;
use crate::Euf;

/// Equalities and predicates over `a`, `b`, `c`, and applications to them and to a formula.
fn atoms(terms: &mut Terms) -> Vec<TermId> {
    let u = terms.declare_sort(Sort::new("U", Origin::Uninterpreted));
    let mut declare = |name, parameters: &[SortId], result| {
        Op::Apply(terms.declare(Symbol::new(name, parameters, result, Origin::Uninterpreted)))
    };
    let (f, g) = (declare("f", &[u], u), declare("g", &[u, u], u));
    let (p, h) = (declare("p", &[u], SortId::BOOL), declare("h", &[SortId::BOOL], u));
    let [a, b, c] = ["a", "b", "c"].map(|name| terms.declare_variable(name, u));
    let mut apply = |op, args: &[TermId]| terms.apply(op, args).unwrap();
    let [fa, fb, pa, pb] = [(f, a), (f, b), (p, a), (p, b)].map(|(op, arg)| apply(op, &[arg]));
    let (ffa, not_pb) = (apply(f, &[fa]), apply(Op::Not, &[pb]));
    let (gab, gbc) = (apply(g, &[a, b]), apply(g, &[b, c]));
    let (h_pa, h_not_pb) = (apply(h, &[pa]), apply(h, &[not_pb]));
    let pairs = [[a, b], [b, c], [c, a], [fa, fb], [fa, a], [ffa, a], [fb, c], [gab, gbc]];
    let pairs = pairs.into_iter().chain([[h_pa, h_not_pb], [h_pa, a]]);
    pairs.map(|pair| apply(Op::Eq, &pair)).chain([pa, pb]).collect()
}

#[test]
fn both_deciders_conform() {
    let reference = Kit::for_predicate(Terms::new(), "euf", || Reference);
    let tuned = Kit::for_theory(Terms::new(), Euf::default).reference(|| Reference);
    for kit in [reference, tuned] {
        let tally = kit.atoms(atoms).rounds(600).run().unwrap();
        assert!(tally.consistent > 50 && tally.inconsistent > 50, "{tally:?}");
    }
}

#[test]
fn an_explanation_leaves_out_what_it_does_not_need() {
    let mut terms = Terms::new();
    let atoms = atoms(&mut terms);
    let [a_is_b, b_is_c, fa_is_fb] = [0, 1, 3].map(|index| Literal::new(atoms[index], true));
    let literals = [a_is_b, b_is_c, !fa_is_fb];
    let Ok(Verdict::Inconsistent(conflict)) = Reference.check(&Query::new(&terms, &literals))
    else {
        panic!("a = b and f(a) ≠ f(b) is inconsistent");
    };
    assert_eq!(conflict.subset, [a_is_b, !fa_is_fb]);
    assert_eq!(conflict.witness.terms, terms.args(fa_is_fb.atom()));
}
