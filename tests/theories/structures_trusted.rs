//! Arrays and datatypes, registered as a stranger would, with their small checkers under attack.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use quod::theory::*;
use quod::{Deciders, Options};

use crate::assert_replies;
use crate::structures::{CASES, script};

/// Passes each true claim on, and before that each forgery of it that lacks a literal or negates one.
struct Forger<C> {
    checker: C,
    rules: Arc<Mutex<BTreeSet<String>>>,
}

impl<C: SmallChecker> SmallChecker for Forger<C> {
    fn name(&self) -> &str {
        self.checker.name()
    }

    fn check_lemma(&self, claim: &Claim) -> Result<(), Objection> {
        self.rules.lock().unwrap().insert(claim.rule.to_string());
        for (position, &literal) in claim.clause.iter().enumerate() {
            // A lemma is as true without a literal that is false by its form, or that it has twice.
            let (terms, sides) = (claim.terms, claim.terms.args(literal.atom()));
            let is_idle = matches!(*sides, [a, b] if match literal.is_positive() {
                true => a != b && terms.numeral(a).and(terms.numeral(b)).is_some(),
                false => a == b,
            });
            if is_idle || claim.clause.iter().filter(|&&it| it == literal).count() > 1 {
                continue;
            }
            for replacement in [None, Some(!literal)] {
                let mut clause = claim.clause.to_vec();
                clause.splice(position..=position, replacement);
                let hypotheses: Vec<Literal> = clause.iter().map(|&it| !it).collect();
                let mut forged = *claim;
                (forged.clause, forged.hypotheses) = (&clause, &hypotheses);
                if self.checker.check_lemma(&forged).is_ok() {
                    return Err(Objection::new(format!("a forged {} is accepted", claim.rule)));
                }
            }
        }
        self.checker.check_lemma(claim)
    }
}

/// These take their own `deciders`, so that the other theories can stay tuned.
pub(crate) fn arrays(deciders: Deciders) -> Extension {
    let declare = |it: &mut Signature| _ = it.family("Array", 2, quod_array_check::Arrays);
    let theory = Extension::refining(quod_array_check::NAME, declare, move |_| match deciders {
        Deciders::Reference => Box::new(quod_array::Reference),
        _ => Box::new(quod_array::Arrays::new(Default::default())),
    });
    theory.checked_by(quod_array_check::Checker)
}

pub(crate) fn datatypes(deciders: Deciders) -> Extension {
    let declare = |it: &mut Signature| it.inductive(quod_datatype_check::meaning);
    let theory = Extension::refining(quod_datatype_check::NAME, declare, move |_| match deciders {
        Deciders::Reference => Box::new(quod_datatype::Reference),
        _ => Box::new(quod_datatype::Datatypes::new(Default::default())),
    });
    theory.checked_by(quod_datatype_check::Checker)
}

#[test]
fn no_rule_accepts_a_lemma_that_lacks_a_literal_or_negates_one() {
    let rules = Arc::new(Mutex::default());
    let mut options = Options::default();
    options.verify = true;
    for deciders in [Deciders::Tuned, Deciders::Reference] {
        options.extensions = vec![
            arrays(deciders)
                .checked_by(Forger { checker: quod_array_check::Checker, rules: rules.clone() }),
            datatypes(deciders)
                .checked_by(Forger { checker: quod_datatype_check::Checker, rules: rules.clone() }),
        ];
        for (body, answer) in CASES {
            assert_replies(&options, &script(body), &format!("{answer}\n"));
        }
    }
    let seen = Vec::from_iter(rules.lock().unwrap().iter().cloned()).join(" ");
    assert_eq!(seen, "cycle default expand extension path read reduce split test");
}

#[test]
fn arrays_conform() {
    let kit = arrays(Deciders::Tuned).conformance();
    let tally = kit.rounds(100).run().unwrap();
    assert!(tally.consistent > 0 && tally.inconsistent > 0, "{tally:?}");
}
