//! What must hold of the verdict on one set of literals. One function checks each law.

use quod_term::{Evaluator, Literal, Model, Op, TermId, Value};

use super::judge::{Breach, Judge, contradict, describe};
use super::show;
use crate::predicate::sides;
use crate::{Classes, Failure, Query, Values, Verdict};

/// Checks every law, and says whether the set is consistent, if the theory knows.
pub(super) fn check(judge: &mut Judge, set: &[Literal]) -> Result<Option<bool>, Breach> {
    let (verdict, claims) = judge.verdict_and_claims(set)?;
    let mut case = Case { judge, set, verdict: &verdict };
    case.negation()?;
    case.supersets()?;
    case.cut()?;
    case.order()?;
    case.equality()?;
    case.substitution()?;
    case.judge.check_claims(&claims)?;
    case.reference()?;
    if let Verdict::Consistent(Some(values)) = &verdict {
        case.values_are_complete(values)?;
        case.values_satisfy(values)?;
        case.values_can_be_joined(values)?;
    }
    Ok(match verdict {
        Verdict::Unknown(_) => None,
        _ => Some(verdict.is_consistent()),
    })
}

struct Case<'a> {
    judge: &'a mut Judge,
    set: &'a [Literal],
    verdict: &'a Verdict,
}

impl Case<'_> {
    fn negation(&mut self) -> Result<(), Breach> {
        let both = [self.set, &[!self.set[0]]].concat();
        let verdict = self.judge.verdict(&both)?;
        let rule = "a set with a literal and its negation must be inconsistent";
        self.fail_if(verdict.is_consistent(), rule, &both, &verdict)
    }

    fn supersets(&mut self) -> Result<(), Breach> {
        for position in (0..self.set.len()).filter(|_| self.verdict.is_consistent()) {
            let subset = [&self.set[..position], &self.set[position + 1..]].concat();
            self.agrees_with(&subset, "a superset of an inconsistent set must be inconsistent")?;
        }
        Ok(())
    }

    fn cut(&mut self) -> Result<(), Breach> {
        let rule =
            "a set that is inconsistent with a literal and with its negation must be so alone";
        for position in (0..self.set.len()).filter(|_| self.verdict.is_inconsistent()) {
            let mut other = self.set.to_vec();
            other[position] = !other[position];
            if self.judge.verdict(&other)?.is_inconsistent() {
                other.remove(position);
                self.agrees_with(&other, rule)?;
            }
        }
        Ok(())
    }

    fn order(&mut self) -> Result<(), Breach> {
        let reversed: Vec<_> = self.set.iter().rev().copied().collect();
        self.agrees_with(&reversed, "the order of the literals must not matter")
    }

    fn equality(&mut self) -> Result<(), Breach> {
        let classes = Classes::of(&Query::new(&self.judge.terms, self.set))?;
        if self.verdict.is_consistent() && classes.conflict().is_some() {
            let detail = "these are called consistent, but equality alone refutes them";
            return Err(Breach::new("it must respect equality", detail));
        }
        Ok(())
    }

    /// With `a = b` in the set, putting `b` for `a` as an argument of another atom changes nothing.
    fn substitution(&mut self) -> Result<(), Breach> {
        for &equality in self.set.iter().filter(|literal| literal.is_positive()) {
            let Some([from, to]) = sides(&self.judge.terms, equality.atom()) else { continue };
            let mut changed = vec![equality];
            for &literal in self.set.iter().filter(|&&literal| literal != equality) {
                let terms = &mut self.judge.terms;
                let replace = |&arg: &TermId| if arg == from { to } else { arg };
                let args: Vec<_> = terms.args(literal.atom()).iter().map(replace).collect();
                let atom = terms.apply(terms.op(literal.atom()), &args).map_err(Failure::from)?;
                changed.push(Literal::new(atom, literal.is_positive()));
            }
            self.agrees_with(&changed, "it must respect equality")?;
        }
        Ok(())
    }

    fn reference(&mut self) -> Result<(), Breach> {
        match self.judge.reference_verdict(self.set)? {
            Some(expected) if contradict(&expected, self.verdict) => {
                let (found, expected) = (describe(self.verdict), describe(&expected));
                let detail = format!("these are called {found}, but the reference says {expected}");
                Err(Breach::new("it must agree with the reference", detail))
            }
            _ => Ok(()),
        }
    }

    fn values_are_complete(&mut self, values: &Values) -> Result<(), Breach> {
        let (terms, theory) = (&self.judge.terms, (self.judge.theory)());
        for term in self.judge.wanted(self.set) {
            let sort = terms.sort(term);
            let fits = |value: &Value| match (value, terms.sort_info(sort).size) {
                _ if !theory.owns_sort(terms, sort) => true,
                (Value::Element(_, number), Some(size)) if *number >= size => false,
                _ => value.sort() == sort,
            };
            if !values.get(&term).is_some_and(fits) {
                let detail = format!("{} has {:?}", show::term(terms, term), values.get(&term));
                return Err(Breach::new("each wanted term must have a value of its sort", detail));
            }
        }
        Ok(())
    }

    /// Equalities and comparisons have a meaning of their own, so they can be evaluated.
    fn values_satisfy(&mut self, values: &Values) -> Result<(), Breach> {
        let (terms, theory) = (&self.judge.terms, (self.judge.theory)());
        let mut evaluator = Evaluator::default();
        for (&term, value) in values {
            if !(terms.op(term).is_arithmetic() && theory.owns_term(terms, term)) {
                evaluator.fix(term, value.clone());
            }
        }
        for &literal in self.set {
            let atom = literal.atom();
            let is_comparison = terms.op(atom) == Op::Distinct || terms.op(atom).is_inequality();
            if sides(terms, atom).is_some() || is_comparison && theory.owns_term(terms, atom) {
                let value =
                    evaluator.evaluate(terms, &Model::new(), atom).map_err(Failure::from)?;
                if value != Value::Bool(literal.is_positive()) {
                    let detail = format!("they make {} false", show::literal(terms, literal));
                    return Err(Breach::new("its values must satisfy the literals", detail));
                }
            }
        }
        Ok(())
    }

    /// Other theories will take the terms to be equal and different exactly as their values are.
    fn values_can_be_joined(&mut self, values: &Values) -> Result<(), Breach> {
        let mut wanted = self.judge.wanted(self.set);
        let terms = &mut self.judge.terms;
        wanted.retain(|&term| !terms.op(term).is_arithmetic());
        let mut arranged = self.set.to_vec();
        for (position, &right) in wanted.iter().enumerate() {
            for &left in &wanted[..position] {
                if terms.sort(left) == terms.sort(right) {
                    let atom = terms.equality(left, right).map_err(Failure::from)?;
                    arranged.push(Literal::new(atom, values[&left] == values[&right]));
                }
            }
        }
        self.agrees_with(
            &arranged,
            "terms must be able to be equal or different as their values are",
        )
    }

    /// Fails if the verdict on `other` contradicts the one on the set.
    fn agrees_with(&mut self, other: &[Literal], rule: &str) -> Result<(), Breach> {
        let verdict = self.judge.verdict(other)?;
        self.fail_if(contradict(&verdict, self.verdict), rule, other, &verdict)
    }

    fn fail_if(
        &self,
        broken: bool,
        rule: &str,
        other: &[Literal],
        its: &Verdict,
    ) -> Result<(), Breach> {
        if !broken {
            return Ok(());
        }
        let (other, its) = (show::set(&self.judge.terms, other), describe(its));
        let detail =
            format!("these are called {}, and {other} is called {its}", describe(self.verdict));
        Err(Breach::new(rule, detail))
    }
}
