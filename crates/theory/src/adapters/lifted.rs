//! A predicate as an incremental theory.
//!
//! The adapter keeps the asserted literals, and asks the predicate about all of them whenever they
//! have grown. Doubt about a partial assignment is ignored; about a full one, it is the answer
//! unless the predicate has lemmas to end it.

use quod_term::{Literal, Model, SortId, TermId, Terms, Value};
use rustc_hash::FxHashSet;

use super::arrangement;
use crate::predicate::sides;
use crate::{Classes, Conflict, Context, Failure, Halt, Lemma};
use crate::{Predicate, Query, Theory, Values, Verdict};

/// Runs a [`Predicate`] wherever a [`Theory`] is needed. It shrinks the conflicts of a predicate
/// that gives no subsets, and finds values for one that gives none.
pub struct Lifted<P> {
    name: String,
    predicate: P,
    asserted: Vec<Literal>,
    /// How many literals were asserted when each open level began.
    levels: Vec<usize>,
    /// The terms that need values, in the order met.
    wanted: Vec<TermId>,
    visited: FxHashSet<TermId>,
    values: Values,
    checks: u64,
    conflicts: u64,
}

impl<P: Predicate> Lifted<P> {
    /// The theory of this name, decided by `predicate`.
    pub fn new(name: &str, predicate: P) -> Lifted<P> {
        Lifted {
            name: name.to_string(),
            predicate,
            asserted: Vec::new(),
            levels: Vec::new(),
            wanted: Vec::new(),
            visited: FxHashSet::default(),
            values: Values::new(),
            checks: 0,
            conflicts: 0,
        }
    }

    /// Notes `root`, and what is under it through the theory's own operators.
    fn want(&mut self, terms: &Terms, root: TermId) {
        let mut stack = vec![root];
        while let Some(term) = stack.pop() {
            if !self.visited.insert(term) {
                continue;
            }
            if terms.sort(term) != SortId::BOOL {
                self.wanted.push(term);
            }
            if self.owns_term(terms, term) || sides(terms, term).is_some() {
                stack.extend(terms.args(term));
            }
        }
    }

    /// Asks about the asserted literals together with `extra`.
    fn ask(&mut self, cx: &Context, extra: &[Literal], is_final: bool) -> Result<Verdict, Failure> {
        self.checks += 1;
        let literals = [&self.asserted, extra].concat();
        let wanted = if is_final { &self.wanted[..] } else { &[] };
        let query = Query::new(cx.terms, &literals).wanting(wanted).stopped_by(cx.stop());
        query.for_theory(&self.name).ask(&mut self.predicate).map_err(|failure| match failure {
            Failure::Contract { rule, .. } => Failure::broken(&self.name, &rule),
            other => other,
        })
    }

    /// The lemmas that tell the search of a conflict.
    fn lemmas(&mut self, conflict: Conflict, terms: &mut Terms) -> Result<Refutation, Failure> {
        self.conflicts += 1;
        let lemmas = self.predicate.lemmas_for(terms, &conflict.subset)?;
        if lemmas.is_empty() {
            Ok(Refutation::Direct(Lemma::conflict(conflict.subset).with_witness(conflict.witness)))
        } else if refutes(&lemmas, &conflict.subset) {
            Ok(Refutation::InSteps(lemmas))
        } else {
            let rule = "the lemmas for a conflict must refute it by unit propagation";
            Err(Failure::broken(&self.name, rule))
        }
    }

    fn report(&mut self, conflict: Conflict, cx: &mut Context) -> Result<(), Halt> {
        match self.lemmas(conflict, cx.terms)? {
            Refutation::Direct(lemma) => return Err(lemma.into()),
            Refutation::InSteps(lemmas) => lemmas.into_iter().for_each(|lemma| cx.add_lemma(lemma)),
        }
        Ok(())
    }

    fn doubt(&self, reason: &str) -> Halt {
        Failure::Incomplete(format!("theory {} cannot decide: {reason}", self.name)).into()
    }

    /// Finds values for a predicate that gives none. It supposes that terms differ unless they are
    /// known to be equal, and asks whether that is consistent. If not, the search gets the lemma
    /// that some of them are equal.
    fn arrange(&mut self, cx: &mut Context) -> Result<(), Halt> {
        let query = Query::new(cx.terms, &self.asserted).wanting(&self.wanted);
        let classes = Classes::of(&query.stopped_by(cx.stop()).for_theory(&self.name))?;
        if classes.conflict().is_some() {
            return Err(Failure::broken(&self.name, arrangement::RESPECT_EQUALITY).into());
        }
        let groups = arrangement::representatives(cx.terms, &classes, &self.wanted);
        let mut supposed = Vec::new();
        for group in groups.values() {
            supposed.extend(arrangement::all_different(group, cx)?);
        }
        let verdict = if supposed.is_empty() {
            Verdict::consistent()
        } else {
            self.ask(cx, &supposed, false)?
        };
        let lemmas = match verdict {
            Verdict::Unknown(reason) => return Err(self.doubt(&reason)),
            Verdict::Inconsistent(conflict) => match self.lemmas(conflict, cx.terms)? {
                Refutation::Direct(lemma) => vec![lemma],
                Refutation::InSteps(lemmas) => lemmas,
            },
            Verdict::Consistent(_) => {
                let owned = groups.iter().filter(|&(&sort, _)| self.owns_sort(cx.terms, sort));
                let owned: Vec<_> = owned.map(|(_, group)| group).collect();
                arrangement::pigeonholes(&owned, cx)?
            }
        };
        lemmas.into_iter().for_each(|lemma| cx.add_lemma(lemma));
        self.values = arrangement::values(cx.terms, &classes, &groups, &self.wanted);
        Ok(())
    }
}

enum Refutation {
    Direct(Lemma),
    InSteps(Vec<Lemma>),
}

/// Whether unit propagation from `literals` makes one of the lemmas false.
fn refutes(lemmas: &[Lemma], literals: &[Literal]) -> bool {
    let mut holding: FxHashSet<Literal> = literals.iter().copied().collect();
    loop {
        let before = holding.len();
        for lemma in lemmas {
            let mut left = lemma.literals.iter().filter(|&&literal| !holding.contains(&!literal));
            let Some(&first) = left.next() else { return true };
            if left.all(|&other| other == first) {
                holding.insert(first);
            }
        }
        if holding.len() == before {
            return false;
        }
    }
}

impl<P: Predicate> Theory for Lifted<P> {
    fn name(&self) -> &str {
        &self.name
    }

    fn owns_term(&self, terms: &Terms, term: TermId) -> bool {
        terms.applied(term).is_some_and(|symbol| symbol.origin.is_theory(&self.name))
            || self.predicate.owns_term(terms, term)
    }

    fn owns_sort(&self, terms: &Terms, sort: SortId) -> bool {
        terms.sort_info(sort).origin.is_theory(&self.name) || self.predicate.owns_sort(terms, sort)
    }

    fn register(&mut self, atom: TermId, cx: &mut Context) -> Result<(), Failure> {
        self.want(cx.terms, atom);
        Ok(())
    }

    fn share(&mut self, term: TermId, cx: &mut Context) -> Result<(), Failure> {
        self.want(cx.terms, term);
        Ok(())
    }

    fn assert(&mut self, literal: Literal, _: &mut Context) -> Result<(), Halt> {
        self.asserted.push(literal);
        Ok(())
    }

    fn push(&mut self) {
        self.levels.push(self.asserted.len());
    }

    fn pop(&mut self, levels: usize) {
        let kept = self.levels.len() - levels;
        if let Some(length) = self.levels.drain(kept..).next() {
            self.asserted.truncate(length);
        }
    }

    fn propagate(&mut self, cx: &mut Context) -> Result<(), Halt> {
        match self.ask(cx, &[], false)? {
            Verdict::Inconsistent(conflict) => self.report(conflict, cx),
            Verdict::Consistent(_) | Verdict::Unknown(_) => Ok(()),
        }
    }

    fn final_check(&mut self, cx: &mut Context) -> Result<(), Halt> {
        match self.ask(cx, &[], true)? {
            Verdict::Inconsistent(conflict) => self.report(conflict, cx),
            Verdict::Unknown(reason) => {
                let lemmas = self.predicate.refine(cx.terms, &self.asserted, &self.wanted)?;
                if lemmas.is_empty() {
                    return Err(self.doubt(&reason));
                }
                lemmas.into_iter().for_each(|lemma| cx.add_lemma(lemma));
                Ok(())
            }
            Verdict::Consistent(None) => self.arrange(cx),
            Verdict::Consistent(Some(values)) => {
                self.values = values;
                Ok(())
            }
        }
    }

    fn value(&mut self, _: &Terms, term: TermId) -> Option<Value> {
        self.values.get(&term).cloned()
    }

    fn complete_model(&mut self, terms: &Terms, model: &mut Model) {
        self.predicate.complete_model(terms, model);
    }

    fn statistics(&self) -> Vec<(&'static str, u64)> {
        vec![("checks", self.checks), ("conflicts", self.conflicts)]
    }
}
