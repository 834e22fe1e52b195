//! Sound theories pass the kit, and each kind of fault is caught with a small case.

use quod_term::{Literal, Origin, Sort, SortId, Symbol, TermId, Terms, Value};

use super::{Counterexample, Kit};
use crate::{Classes, Conflict, Context, Failure, Halt, Lemma};
use crate::{Predicate, Query, Syntactic, Theory, Verdict};

#[derive(Clone, Copy, PartialEq)]
enum Fault {
    None,
    AcceptsNegations,
    IgnoresEquality,
    ComparesTermsNotClasses,
    OnlySmallSets,
    MissesTransitivity,
    SubsetTooSmall,
    SubsetNotGiven,
    AllValuesEqual,
    NeverPops,
    PopsTooMuch,
    ExplainsWithoutReason,
    ExplainsByLaterLiteral,
    NeverExplains,
    ConflictNotAsserted,
    WrongLemma,
}

/// A strict order.
struct Order(Fault);

impl Predicate for Order {
    fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
        let classes = Classes::of(query)?;
        let conflict = match (self.0, Syntactic.check(query)?) {
            (Fault::AcceptsNegations, Verdict::Inconsistent(_)) => return Ok(Verdict::consistent()),
            (Fault::OnlySmallSets, Verdict::Consistent(_)) if query.literals.len() > 2 => {
                return Ok(Verdict::consistent());
            }
            (_, Verdict::Inconsistent(conflict)) => Some(conflict),
            (Fault::IgnoresEquality, _) => None,
            _ => classes.conflict(),
        };
        let find = |term| match self.0 {
            Fault::IgnoresEquality | Fault::ComparesTermsNotClasses => term,
            _ => classes.find(term),
        };
        let pairs = |sign: bool| -> Vec<_> {
            let signed = query.applications("before").filter(|(l, _)| l.is_positive() == sign);
            signed.map(|(_, args)| (find(args[0]), find(args[1]))).collect()
        };
        let mut closure = pairs(true);
        for middle in classes.terms().filter(|_| self.0 != Fault::MissesTransitivity) {
            let edges = closure.clone();
            for &(from, _) in edges.iter().filter(|edge| edge.1 == middle) {
                let onward = edges.iter().filter(|edge| edge.0 == middle);
                closure.extend(onward.map(|&(_, to)| (from, to)));
            }
            closure.sort_unstable();
            closure.dedup();
        }
        let denied = pairs(false);
        let is_refuted = closure.iter().any(|edge| edge.0 == edge.1 || denied.contains(edge));
        Ok(match (self.0, conflict) {
            (_, Some(conflict)) => conflict.into(),
            (Fault::SubsetTooSmall, _) if is_refuted => Conflict::among([query.literals[0]]).into(),
            (Fault::SubsetNotGiven, _) if is_refuted => Conflict::among([Literal::FALSE]).into(),
            _ if is_refuted => Verdict::inconsistent(),
            (Fault::AllValuesEqual, _) => {
                let values = classes.terms().map(|term| (term, Value::Element(SortId::REAL, 0)));
                Verdict::Consistent(Some(values.collect()))
            }
            _ => Verdict::consistent(),
        })
    }
}

fn order_kit(fault: Fault) -> Kit {
    let mut terms = Terms::new();
    let origin = Origin::Theory("order".into());
    let event = terms.declare_sort(Sort::new("Event", Origin::Uninterpreted));
    terms.declare(Symbol::new("before", &[event; 2], SortId::BOOL, origin));
    Kit::for_predicate(terms, "order", move || Order(fault))
}

/// At most one of its atoms holds.
struct Exclusive {
    fault: Fault,
    atoms: Vec<TermId>,
    chosen: Option<Literal>,
    levels: Vec<Option<Literal>>,
}

impl Theory for Exclusive {
    fn name(&self) -> &str {
        "exclusive"
    }

    fn register(&mut self, atom: TermId, cx: &mut Context) -> Result<(), Failure> {
        if let (Fault::WrongLemma, Some(&other)) = (self.fault, self.atoms.last()) {
            cx.add_lemma(Lemma::new(vec![Literal::new(atom, true), Literal::new(other, true)]));
        }
        self.atoms.push(atom);
        Ok(())
    }

    fn assert(&mut self, literal: Literal, _: &mut Context) -> Result<(), Halt> {
        match self.chosen {
            _ if !literal.is_positive() => {}
            Some(other) if self.fault == Fault::ConflictNotAsserted => {
                return Err(Lemma::new(vec![other, literal]).into());
            }
            Some(other) if other != literal => return Err(Lemma::conflict([other, literal]).into()),
            _ => self.chosen = Some(literal),
        }
        Ok(())
    }

    fn propagate(&mut self, cx: &mut Context) -> Result<(), Halt> {
        if !matches!(self.fault, Fault::ConflictNotAsserted | Fault::NeverPops | Fault::PopsTooMuch)
        {
            let others = |chosen: Literal| self.atoms.iter().filter(move |&&a| a != chosen.atom());
            let others = self.chosen.into_iter().flat_map(others);
            others.for_each(|&atom| cx.imply(Literal::new(atom, false)));
        }
        Ok(())
    }

    fn explain(&mut self, literal: Literal, _: &mut Context) -> Option<Lemma> {
        match self.fault {
            Fault::NeverExplains => None,
            Fault::ExplainsWithoutReason => Some(Lemma::new(vec![literal])),
            Fault::ExplainsByLaterLiteral => {
                let later = Literal::new(*self.atoms.last()?, false);
                Some(Lemma::implication([self.chosen?, later], literal))
            }
            _ => Some(Lemma::implication(self.chosen, literal)),
        }
    }

    fn push(&mut self) {
        self.levels.push(self.chosen);
    }

    fn pop(&mut self, levels: usize) {
        let before = self.levels.drain(self.levels.len() - levels..).next().flatten();
        match self.fault {
            Fault::NeverPops => {}
            Fault::PopsTooMuch => self.chosen = None,
            _ => self.chosen = before,
        }
    }

    fn final_check(&mut self, _: &mut Context) -> Result<(), Halt> {
        Ok(())
    }
}

struct AtMostOne;

impl Predicate for AtMostOne {
    fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
        let mut positive = query.literals.iter().filter(|literal| literal.is_positive());
        match positive.next() {
            Some(first) if positive.any(|other| other != first) => Ok(Verdict::inconsistent()),
            _ => Syntactic.check(query),
        }
    }
}

fn exclusive_kit(fault: Fault) -> Kit {
    let mut terms = Terms::new();
    for name in ["p", "q", "r", "s"] {
        terms.declare(Symbol::new(name, &[], SortId::BOOL, Origin::Theory("exclusive".into())));
    }
    let make = move || Exclusive { fault, atoms: vec![], chosen: None, levels: vec![] };
    Kit::for_theory(terms, make).reference(|| AtMostOne)
}

#[track_caller]
fn assert_caught(kit: Kit, rule: &str, most_lines: usize) -> Counterexample {
    let found = kit.run().expect_err("the fault went unnoticed");
    assert!(found.rule.contains(rule) && found.case.len() <= most_lines, "{found}");
    found
}

#[test]
fn sound_theories_pass_and_meet_both_answers() {
    let variables = |terms: &mut Terms| ["p", "q"].map(|p| terms.declare_variable(p, SortId::BOOL));
    let syntactic = Kit::for_predicate(Terms::new(), "syntactic", || Syntactic);
    assert_eq!(syntactic.atoms(|terms| variables(terms).into()).run().unwrap().consistent, 300);
    for kit in [order_kit(Fault::None), exclusive_kit(Fault::None)] {
        let tally = kit.run().unwrap();
        assert!(
            tally.consistent > 50 && tally.inconsistent > 50 && tally.unknown == 0,
            "{tally:?}"
        );
    }
}

#[test]
fn broken_predicates_fail() {
    for (fault, rule, most_lines) in [
        (Fault::AcceptsNegations, "its negation", 1),
        (Fault::IgnoresEquality, "respect equality", 3),
        (Fault::ComparesTermsNotClasses, "respect equality", 3),
        (Fault::OnlySmallSets, "superset", 3),
        (Fault::SubsetTooSmall, "negate an inconsistent set", 3),
        (Fault::SubsetNotGiven, "subset of the literals", 2),
        (Fault::AllValuesEqual, "values", 1),
    ] {
        assert_caught(order_kit(fault), rule, most_lines);
    }
    let against_reference = order_kit(Fault::MissesTransitivity).reference(|| Order(Fault::None));
    assert_caught(against_reference, "agree with the reference", 3);
}

#[test]
fn a_predicate_that_needs_a_case_split_breaks_the_third_law() {
    /// It knows that `p` and `q` are equivalent and that `q` is false, but not that `p` is.
    struct Lazy;
    impl Predicate for Lazy {
        fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
            let has = |name, sign| query.applications(name).any(|(l, _)| l.is_positive() == sign);
            if has("q", true) || has("p", true) && has("q", false) {
                return Ok(Verdict::inconsistent());
            }
            Syntactic.check(query)
        }
    }
    let terms = exclusive_kit(Fault::None).judge.terms;
    let found = assert_caught(Kit::for_predicate(terms, "exclusive", || Lazy), "so alone", 2);
    assert!(found.to_string().contains("{p} is called consistent"), "{found}");
}

#[test]
fn broken_incremental_theories_fail() {
    for (fault, rule, most_lines) in [
        (Fault::NeverPops, "conflict false", 4),
        (Fault::PopsTooMuch, "pop must undo push", 4),
        (Fault::ExplainsWithoutReason, "negate an inconsistent set", 2),
        (Fault::ExplainsByLaterLiteral, "before it is implied", 3),
        (Fault::NeverExplains, "must explain", 2),
        (Fault::ConflictNotAsserted, "conflict false", 2),
        (Fault::WrongLemma, "", 3),
    ] {
        assert_eq!(assert_caught(exclusive_kit(fault), rule, most_lines).theory, "exclusive");
    }
}

#[test]
fn a_kit_with_nothing_to_test_says_so() {
    assert_caught(Kit::for_predicate(Terms::new(), "empty", || Syntactic), "atoms to test", 0);
}
