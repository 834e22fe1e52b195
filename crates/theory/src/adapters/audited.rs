//! A theory, with its contract checked at each call.
//!
//! The audit keeps its own record of what is registered, asserted and implied, and undoes it as the
//! theory should. It never changes an answer: it passes it on, or fails with the rule broken.

use quod_term::{Literal, Model, SortId, TermId, Terms, Value};
use rustc_hash::FxHashMap;

use super::ledger::{Fact, Ledger};
use crate::engine::Board;
use crate::predicate::sides;
use crate::{Context, Encoding, Failure, Halt, Lemma, Rewrite, Theory};

/// Wraps a theory, and turns a breach of the contract of [`Theory`] into a [`Failure::Contract`]
/// that names the theory and the rule.
pub struct Audited {
    theory: Box<dyn Theory>,
    ledger: Ledger,
    /// A rule broken by a method that cannot fail. The next one that can reports it.
    breach: Option<&'static str>,
    /// Whether the values last decoded break an equality, so that the theory must encode more.
    owes_clause: bool,
}

impl Audited {
    /// Audits a theory that has been told nothing yet.
    pub fn new(theory: Box<dyn Theory>) -> Audited {
        Audited { theory, ledger: Ledger::default(), breach: None, owes_clause: false }
    }

    fn demand(&self, condition: bool, rule: &str) -> Result<(), Failure> {
        match self.breach.or((!condition).then_some(rule)) {
            Some(rule) => Err(Failure::broken(self.theory.name(), rule)),
            None => Ok(()),
        }
    }

    /// Runs a method that may imply literals and find a conflict.
    fn reason(
        &mut self,
        cx: &mut Context,
        method: impl FnOnce(&mut dyn Theory, &mut Context) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        let before = cx.outbox.implied.len();
        let result = method(&mut *self.theory, cx);
        for &literal in &cx.outbox.implied[before..] {
            let is_registered = self.ledger.has(Fact::Registered(literal.atom()));
            self.demand(is_registered, "it may imply only literals of registered atoms")?;
            self.ledger.note(Fact::Implied(literal));
        }
        let is_false = |&literal: &Literal| self.ledger.has(Fact::Asserted(!literal));
        let is_valid = match &result {
            Err(Halt::Conflict(lemma)) => lemma.literals.iter().all(is_false),
            _ => true,
        };
        self.demand(is_valid, "the asserted literals must make each literal of a conflict false")?;
        result
    }

    /// Whether the other literals of `lemma` were known to be false when `literal` was implied.
    fn is_earlier(&self, lemma: &Lemma, literal: Literal) -> bool {
        let implied = self.ledger.time(Fact::Implied(literal));
        lemma.literals.iter().filter(|&&other| other != literal).all(|&other| {
            let times =
                [Fact::Asserted(!other), Fact::Implied(!other)].map(|f| self.ledger.time(f));
            times.iter().any(|time| time.is_some() && *time < implied)
        })
    }

    /// Checks the values against the asserted equalities, and the theory's own predicates against
    /// the values of their arguments.
    fn audit_values(&mut self, terms: &Terms) -> Result<(), Failure> {
        let mut truths = FxHashMap::default();
        for literal in self.ledger.asserted().collect::<Vec<_>>() {
            let (atom, holds) = (literal.atom(), literal.is_positive());
            let is_equality = sides(terms, atom).is_some();
            if !(is_equality || terms.applied(atom).is_some() && self.owns_term(terms, atom)) {
                continue;
            }
            let values = terms.args(atom).iter().map(|&arg| self.promised_value(terms, arg));
            let Some(values) = values.collect::<Option<Vec<_>>>() else { continue };
            if is_equality {
                let rule = "its values must respect the equalities and disequalities asserted";
                self.demand((values[0] == values[1]) == holds, rule)?;
            } else {
                let first = *truths.entry((terms.op(atom), values)).or_insert(holds);
                let rule = "it must respect equality: a symbol has one value at equal arguments";
                self.demand(first == holds, rule)?;
            }
        }
        Ok(())
    }

    /// The value of a term, if the contract obliges the theory to have one.
    fn promised_value(&mut self, terms: &Terms, term: TermId) -> Option<Value> {
        let is_promised =
            self.ledger.has(Fact::Shared(term)) || self.owns_sort(terms, terms.sort(term));
        is_promised.then(|| self.theory.value(terms, term)).flatten()
    }
}

impl Theory for Audited {
    fn name(&self) -> &str {
        self.theory.name()
    }

    fn owns_term(&self, terms: &Terms, term: TermId) -> bool {
        self.theory.owns_term(terms, term)
    }

    fn owns_sort(&self, terms: &Terms, sort: SortId) -> bool {
        self.theory.owns_sort(terms, sort)
    }

    fn register(&mut self, atom: TermId, cx: &mut Context) -> Result<(), Failure> {
        let before = cx.outbox.implied.len();
        self.ledger.note(Fact::Registered(atom));
        self.theory.register(atom, cx)?;
        let rule = "it must leave implied literals to propagate, not report them from register";
        self.demand(cx.outbox.implied.len() == before, rule)
    }

    fn require(&mut self, literal: Literal, cx: &mut Context) -> Result<(), Failure> {
        if self.theory.is_eager() {
            self.ledger.note(Fact::Required(literal));
        }
        self.theory.require(literal, cx)
    }

    fn wants_only_required(&self) -> bool {
        self.theory.wants_only_required()
    }

    fn share(&mut self, term: TermId, cx: &mut Context) -> Result<(), Failure> {
        self.ledger.note(Fact::Shared(term));
        self.theory.share(term, cx)
    }

    fn assert(&mut self, literal: Literal, cx: &mut Context) -> Result<(), Halt> {
        debug_assert!(
            self.ledger.has(Fact::Registered(literal.atom())),
            "the search must register an atom before it asserts it"
        );
        debug_assert!(
            !self.ledger.has(Fact::Asserted(!literal)),
            "the search must retract a literal before it asserts the negation"
        );
        self.ledger.note(Fact::Asserted(literal));
        self.reason(cx, |theory, cx| theory.assert(literal, cx))
    }

    fn push(&mut self) {
        self.ledger.push();
        self.theory.push();
    }

    fn pop(&mut self, levels: usize) {
        self.ledger.pop(levels);
        self.theory.pop(levels);
    }

    fn propagate(&mut self, cx: &mut Context) -> Result<(), Halt> {
        self.reason(cx, |theory, cx| theory.propagate(cx))
    }

    fn explain(&mut self, literal: Literal, cx: &mut Context) -> Option<Lemma> {
        let lemma = self.theory.explain(literal, cx)?;
        if !lemma.literals.contains(&literal) {
            self.breach = Some("an explanation must contain the implied literal");
        } else if !self.is_earlier(&lemma, literal) {
            self.breach = Some("the reasons of a literal must hold before it is implied");
        }
        Some(lemma)
    }

    fn final_check(&mut self, cx: &mut Context) -> Result<(), Halt> {
        self.reason(cx, |theory, cx| theory.final_check(cx))?;
        let outbox = &cx.outbox;
        if outbox.implied.is_empty() && outbox.lemmas.is_empty() && outbox.splits.is_empty() {
            self.audit_values(cx.terms)?;
        }
        Ok(())
    }

    fn suggest_phase(&mut self, atom: TermId) -> Option<bool> {
        self.theory.suggest_phase(atom)
    }

    fn value(&mut self, terms: &Terms, term: TermId) -> Option<Value> {
        self.theory.value(terms, term)
    }

    fn complete_model(&mut self, terms: &Terms, model: &mut Model) {
        self.theory.complete_model(terms, model);
    }

    fn open_scope(&mut self) {
        self.ledger.open_scope();
        self.theory.open_scope();
    }

    fn close_scope(&mut self) -> bool {
        self.ledger.close_scope();
        self.theory.close_scope()
    }

    fn is_eager(&self) -> bool {
        self.theory.is_eager()
    }

    fn encode(&mut self, encoding: &mut Encoding) -> Result<(), Failure> {
        let before = encoding.clauses.len();
        self.theory.encode(encoding)?;
        let is_owed = std::mem::take(&mut self.owes_clause) && encoding.clauses.len() == before;
        self.demand(!is_owed, "its decoded values must respect the required equalities that hold")?;
        let Board { terms, atoms, .. } = &*encoding.board;
        let lits = encoding.clauses.range(before..).flat_map(|clause| &clause.lits);
        let is_known = lits
            .filter_map(|lit| atoms.term(lit.var()))
            .all(|atom| self.owns_term(terms, atom) || self.ledger.has(Fact::Registered(atom)));
        self.demand(is_known, "each atom that it encodes with must be registered, or its own")
    }

    fn reads(&self, terms: &Terms, atom: TermId) -> bool {
        self.theory.reads(terms, atom)
    }

    fn decode(&mut self, terms: &Terms, holds: &dyn Fn(Literal) -> bool) -> Result<(), Failure> {
        self.theory.decode(terms, holds)?;
        for literal in self.ledger.required().filter(|&it| holds(it)).collect::<Vec<_>>() {
            let is_shared = |&side: &TermId| self.ledger.has(Fact::Shared(side));
            let args = terms.args(literal.atom());
            if sides(terms, literal.atom()).is_some() && args.iter().all(is_shared) {
                let [left, right] = [args[0], args[1]].map(|side| self.theory.value(terms, side));
                self.owes_clause |= (left == right) != literal.is_positive();
            }
        }
        Ok(())
    }

    fn expand(&mut self, term: TermId, cx: &mut Context) -> Result<Option<Rewrite>, Failure> {
        let expanded = self.theory.expand(term, cx)?;
        let has_gone = |new: &Rewrite| cx.terms.op(new.term) != cx.terms.op(term);
        self.demand(expanded.iter().all(has_gone), "an expansion must replace the operator")?;
        Ok(expanded)
    }

    fn rewrite(&mut self, term: TermId, cx: &mut Context) -> Result<Option<Rewrite>, Failure> {
        self.theory.rewrite(term, cx)
    }

    fn solve(
        &mut self,
        equality: TermId,
        may_eliminate: &dyn Fn(TermId) -> bool,
        cx: &mut Context,
    ) -> Result<Option<Rewrite>, Failure> {
        self.theory.solve(equality, may_eliminate, cx)
    }

    fn preprocess(&mut self, assertions: &[Literal], cx: &mut Context) -> Result<(), Failure> {
        self.theory.preprocess(assertions, cx)
    }

    fn statistics(&self) -> Vec<(&'static str, u64)> {
        self.theory.statistics()
    }
}
