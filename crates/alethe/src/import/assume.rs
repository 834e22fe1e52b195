//! Derives what a proof assumes from what the problem asserts.
//!
//! Solvers respell a formula as they read it: they unfold n-ary forms, turn equalities round and
//! fold numbers. Two formulae that differ only so have one *normal form*, and each is proved equal
//! to it from the bottom up.

use quod_term::{Literal, Op, PostOrder, TermId, TermMap, Terms};
use quod_theory::Witness;
use quod_theory::engine::rule;
use rustc_hash::{FxHashMap, FxHashSet};

use super::derivation::{Derivation, Fact};
use super::reprove::Provers;
use crate::error::{Result, fault};
use crate::linear::numeral;
use crate::unfold::unfold;

pub(super) struct Assertions {
    formulae: Vec<TermId>,
    asserted: FxHashSet<TermId>,
    normal_forms: TermMap<Option<TermId>>,
    /// Filled when first needed.
    by_normal_form: FxHashMap<TermId, TermId>,
    /// That a term equals its normal form, if that is another term.
    equalities: FxHashMap<TermId, Fact>,
}

impl Assertions {
    pub(super) fn new(formulae: Vec<TermId>) -> Assertions {
        let asserted = formulae.iter().copied().collect();
        let (normal_forms, by_normal_form, equalities) = Default::default();
        Assertions { formulae, asserted, normal_forms, by_normal_form, equalities }
    }

    pub(super) fn prove(
        &mut self,
        terms: &mut Terms,
        derivation: &mut Derivation,
        provers: &mut Provers,
        assumed: TermId,
    ) -> Result<Fact> {
        if self.asserted.contains(&assumed) {
            return Ok(derivation.assume(terms, assumed));
        }
        let normal = self.normalise(terms, assumed)?;
        let (mut premises, mut respelled) = (Vec::new(), vec![assumed]);
        // A definition of the problem may be assumed too. It reads as reflexivity.
        match (terms.op(normal), terms.args(normal)) {
            (Op::True, _) => {}
            (Op::Eq, &[left, right]) if left == right => {}
            _ => {
                let assertion = self.find(terms, normal)?;
                premises.push(derivation.assume(terms, assertion));
                respelled.push(assertion);
            }
        }
        for formula in respelled {
            self.prove_normal(terms, derivation, provers, formula)?;
            premises.extend(self.equalities.get(&formula).cloned());
        }
        // The pair makes the checker see that a reflexive normal form is true.
        let pair = if normal == TermId::TRUE { Vec::new() } else { vec![normal; 2] };
        let witness = Witness::by(rule::CONGRUENCE).with_terms(pair);
        let clause = [Literal::of(terms, assumed)];
        derivation.by(terms, &clause, &premises, &witness)
    }

    fn find(&mut self, terms: &mut Terms, normal: TermId) -> Result<TermId> {
        for assertion in std::mem::take(&mut self.formulae) {
            let normal = self.normalise(terms, assertion)?;
            self.by_normal_form.insert(normal, assertion);
        }
        let assertion = self.by_normal_form.get(&normal).copied();
        assertion.map_or_else(|| fault("the problem does not assert this formula"), Ok)
    }

    fn normal_form(&self, term: TermId) -> TermId {
        self.normal_forms.get(term).unwrap_or(term)
    }

    fn normal_args(&self, terms: &Terms, term: TermId) -> Vec<TermId> {
        terms.args(term).iter().map(|&arg| self.normal_form(arg)).collect()
    }

    fn normalise(&mut self, terms: &mut Terms, root: TermId) -> Result<TermId> {
        let mut walk = PostOrder::new(root);
        while let Some(term) = walk.next(terms, |term| self.normal_forms.get(term).is_some()) {
            let args = self.normal_args(terms, term);
            let normal = match (terms.constant(term).cloned(), terms.op(term), &args[..]) {
                (Some(value), ..) => numeral(terms, terms.sort(term), &value),
                (_, Op::And | Op::Or, &[only]) => only,
                (_, Op::Sub, [first, rest @ ..]) if !rest.is_empty() => rest
                    .iter()
                    .try_fold(*first, |left, &right| terms.apply(Op::Sub, &[left, right]))?,
                (_, Op::Eq, _) => {
                    let links = args.windows(2).map(|link| terms.equality(link[0], link[1]));
                    match links.collect::<Result<Vec<_>, _>>()?[..] {
                        [only] => only,
                        ref links => terms.apply(Op::And, links)?,
                    }
                }
                (_, op, _) => unfold(terms, op, &args, &mut Vec::new())?,
            };
            self.normal_forms.set(term, Some(normal));
        }
        Ok(self.normal_form(root))
    }

    fn prove_normal(
        &mut self,
        terms: &mut Terms,
        derivation: &mut Derivation,
        provers: &mut Provers,
        root: TermId,
    ) -> Result<()> {
        let mut walk = PostOrder::new(root);
        loop {
            let is_done =
                |term| self.normal_form(term) == term || self.equalities.contains_key(&term);
            let Some(term) = walk.next(terms, is_done) else { return Ok(()) };
            let normal = self.normal_form(term);
            let args = terms.args(term).iter();
            let mut premises: Vec<Fact> =
                args.filter_map(|arg| self.equalities.get(arg).cloned()).collect();
            let rebuilt = terms.apply(terms.op(term), &self.normal_args(terms, term))?;
            if rebuilt != normal {
                let top = Literal::new(terms.apply(Op::Eq, &[rebuilt, normal])?, true);
                premises.push(provers.prove(terms, derivation, &[top], &[])?);
            }
            let equality = Literal::new(terms.apply(Op::Eq, &[term, normal])?, true);
            let witness = Witness::by(rule::CONGRUENCE).with_terms(vec![term, rebuilt]);
            self.equalities.insert(term, derivation.by(terms, &[equality], &premises, &witness)?);
        }
    }
}
