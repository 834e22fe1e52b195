//! Queries, and the model or the core that the last one left.

use quod_script::Host;
use quod_smtlib::print;
use quod_term::{BitVector, Rational, SortId, Table, TermId, Value};
use rustc_hash::FxHashMap;

use crate::{Answer, Error};
use crate::{Function, Misuse, Solver, Term};

/// A model or a core lasts until the next query, assertion, `push` or `pop`.
impl Solver {
    /// Decides the assertions of all levels.
    pub fn check(&mut self) -> Result<Answer, Error> {
        self.check_assuming(None::<Term>)
    }

    /// Decides the assertions together with formulae that hold for this query alone.
    ///
    /// ```
    /// use quod::{Answer, Solver};
    ///
    /// let mut solver = Solver::new();
    /// let x = solver.real("x")?;
    /// let [low, high, odd] = [x.lt(1), x.gt(2), x.differs(7)];
    /// assert_eq!(solver.check_assuming([&low, &odd, &high])?, Answer::Unsat);
    /// assert_eq!(solver.minimal_unsat_core()?, [low, high]);
    /// # Ok::<(), quod::Error>(())
    /// ```
    pub fn check_assuming(
        &mut self,
        assumptions: impl IntoIterator<Item = impl Into<Term>>,
    ) -> Result<Answer, Error> {
        let assumptions: Vec<Term> = assumptions.into_iter().map(Into::into).collect();
        let ids = assumptions.iter().map(|formula| self.intern_as(formula, SortId::BOOL));
        let ids: Vec<TermId> = ids.collect::<Result<_, _>>()?;
        if self.is_recording() {
            let texts: Vec<_> =
                ids.iter().map(|&id| print::term(self.terms(), id).to_string()).collect();
            match &texts[..] {
                [] => self.record("(check-sat)")?,
                _ => self.record(format_args!("(check-sat-assuming ({}))", texts.join(" ")))?,
            }
        }
        self.assumed = assumptions;
        self.limited(|solver| solver.interpreter.parts().1.check(&ids))
    }

    /// After `sat`, the exact value of any term.
    pub fn value(&mut self, term: &Term) -> Result<Value, Error> {
        let id = self.intern(term)?;
        self.evaluate(id)
    }

    /// After `sat`, whether a formula holds.
    pub fn bool_value(&mut self, formula: &Term) -> Result<bool, Error> {
        let id = self.intern_as(formula, SortId::BOOL)?;
        self.evaluate(id)?.as_bool().ok_or(Error::NoModel)
    }

    /// After `sat`, the exact value of a real or an integer.
    pub fn real_value(&mut self, term: &Term) -> Result<Rational, Error> {
        let id = self.intern_such(term, SortId::is_number, "Real")?;
        self.evaluate(id)?.as_number().cloned().ok_or(Error::NoModel)
    }

    /// After `sat`, the exact value of a term of sort `Int`, however large.
    pub fn int_value(&mut self, term: &Term) -> Result<Rational, Error> {
        let id = self.intern_as(term, SortId::INT)?;
        self.evaluate(id)?.as_number().cloned().ok_or(Error::NoModel)
    }

    /// After `sat`, the value of a term of sort `Int`, if it fits.
    pub fn i64_value(&mut self, term: &Term) -> Result<i64, Error> {
        let number = self.int_value(term)?.to_string();
        Ok(number.parse().map_err(|_| Misuse::OutOfRange { number, target: "i64".into() })?)
    }

    /// After `sat`, the value of a bit-vector.
    pub fn bit_vector_value(&mut self, term: &Term) -> Result<BitVector, Error> {
        let id = self.intern_such(term, |sort| sort.width().is_some(), "(_ BitVec n)")?;
        self.evaluate(id)?.as_bit_vector().cloned().ok_or(Error::NoModel)
    }

    /// After `sat`, the values of a function at all arguments.
    pub fn table(&mut self, function: &Function) -> Result<Table, Error> {
        let id = function.id(&self.interner.owner, self.interpreter.script(), self.terms())?;
        let default = self.terms().default_value(self.terms().symbol(id).result);
        let model = self.interpreter.parts().1.model()?;
        let constant = || {
            let mut model = quod_term::Model::new();
            model.set_otherwise(id, default);
            model.table(id).cloned()
        };
        model.table(id).cloned().or_else(constant).ok_or(Error::NoModel)
    }

    /// After `unsat`, tracked assertions and assumptions that are unsatisfiable together with the
    /// untracked assertions. Each is a clone of the term that was given.
    pub fn unsat_core(&mut self) -> Result<Vec<Term>, Error> {
        let core = self.interpreter.parts().1.core(false)?;
        Ok(self.terms_of_core(&core))
    }

    /// After `unsat`, a core from which nothing can be left out. This takes further search. If a
    /// limit or an interrupt ends that, the result is still a core.
    pub fn minimal_unsat_core(&mut self) -> Result<Vec<Term>, Error> {
        let core = self.limited(|solver| solver.interpreter.parts().1.core(true))?;
        Ok(self.terms_of_core(&core))
    }

    fn evaluate(&mut self, id: TermId) -> Result<Value, Error> {
        self.interpreter.parts().1.values(&[id], &[])?.pop().ok_or(Error::NoModel)
    }

    /// What a script asserted was never given as a term, and becomes one here.
    fn terms_of_core(&mut self, core: &[TermId]) -> Vec<Term> {
        let (script, session) = self.interpreter.parts();
        let with_id =
            |term| Some((self.interner.intern(term, script, session.terms_mut()).ok()?, term));
        let terms = self.tracked.iter().map(|(term, _)| term).chain(&self.assumed);
        let given: FxHashMap<TermId, &Term> = terms.rev().filter_map(with_id).collect();
        let term = |id| match given.get(id) {
            Some(&term) => term.clone(),
            None => self.interner.export(*id, self.terms()),
        };
        core.iter().map(term).collect()
    }
}
