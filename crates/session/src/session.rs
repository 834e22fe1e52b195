//! The pipeline with its certificate and the state of its last answer. Scripts and the Rust API
//! both sit on this.
//!
//! Every query that starts gets one section of the certificate, whatever becomes of it. An answer is
//! given only once its section is written and, if that was asked for, verified.

use std::io::Write;
use std::time::Duration;

use quod_smtlib::Cnf;
use quod_term::{Evaluator, Model, TermId, Terms, Value};
use quod_theory::engine::{Board, Proof};

use crate::budget::Budget;
use crate::certify::{Tap, Verifier};
use crate::pipeline::{Assertion, Note, Pipeline};
use crate::{Answer, Engine, Error, Limits, Mode, Options, Reason, extension};

/// Atoms as they were written, with their values.
type Skeleton = [(TermId, bool)];

/// What is known of the assertions as they are now.
enum State {
    Unanswered,
    /// The model is built when it is first wanted.
    Sat(Option<Model>),
    Unsat,
}

/// One solver.
pub struct Session {
    pipeline: Pipeline,
    options: Options,
    budget: Budget,
    state: State,
    skeleton: Vec<(TermId, bool)>,
    tap: Tap,
}

impl Session {
    /// A session with no assertions. `certificate` receives a section for each query.
    pub fn new(
        options: &Options,
        certificate: Option<Box<dyn Write + Send>>,
    ) -> Result<Session, Error> {
        let options = &options.certificate_format.confine(options)?;
        let tap = Tap::new(options, certificate);
        let budget = Budget::new(options.limits, options.stop.clone());
        let metered = Options { stop: budget.metered_stop(), ..options.clone() };
        Ok(Session {
            pipeline: Pipeline::new(&metered, extension::signature(options), tap.proof())?,
            budget,
            options: options.clone(),
            state: State::Unanswered,
            skeleton: Vec::new(),
            tap,
        })
    }

    /// The store of terms.
    pub fn terms(&self) -> &Terms {
        &self.pipeline.board.terms
    }

    /// The store, to build terms in.
    pub fn terms_mut(&mut self) -> &mut Terms {
        &mut self.pipeline.board.terms
    }

    /// The limits of each query.
    pub fn limits(&self) -> Limits {
        self.budget.limits
    }

    /// The limits, to change.
    pub fn limits_mut(&mut self) -> &mut Limits {
        &mut self.budget.limits
    }

    /// The work of all queries so far.
    pub fn resources_used(&self) -> u64 {
        self.budget.used()
    }

    /// The live assertions.
    pub fn stack(&self) -> &[Assertion] {
        self.pipeline.assertions()
    }

    /// The formulae of the live assertions.
    pub fn assertions(&self) -> impl Iterator<Item = TermId> {
        self.stack().iter().map(|assertion| assertion.formula)
    }

    /// The live assertions, and the assumptions of the last query.
    pub fn formulae(&self) -> impl Iterator<Item = TermId> {
        self.assertions().chain(self.pipeline.assumptions().iter().copied())
    }

    /// Adds a Boolean term to the top level. Only a tracked one can be in a core.
    pub fn assert(&mut self, formula: TermId, tracked: bool) {
        self.add(Assertion { formula, tracked, is_written: false, note: None });
    }

    /// The same, for a script. It is tracked if its note has a name.
    #[inline]
    pub fn assert_written(&mut self, formula: TermId, note: Note) {
        let tracked = note.name.is_some();
        let note = (tracked || note.text.is_some()).then(|| Box::new(note));
        self.add(Assertion { formula, tracked, is_written: true, note });
    }

    /// Opens a level.
    pub fn push(&mut self) {
        self.announce(|verifier, board| verifier.push(&board.terms));
        self.pipeline.push();
    }

    /// Unless `keep_terms`, the ids of terms, symbols and sorts made since the push become invalid.
    pub fn pop(&mut self, keep_terms: bool) {
        self.announce(|verifier, board| verifier.pop(board, keep_terms));
        self.pipeline.pop(keep_terms);
    }

    /// Drops all levels and all assertions.
    pub fn reset(&mut self, keep_terms: bool) -> Result<(), Error> {
        self.announce(|verifier, board| verifier.reset(board, keep_terms));
        self.restart_certificate();
        self.pipeline.reset(keep_terms)
    }

    /// Changes the seed. The search starts afresh.
    pub fn set_seed(&mut self, seed: u64) -> Result<(), Error> {
        (self.state, self.options.seed) = (State::Unanswered, seed);
        self.restart_certificate();
        self.pipeline.set_seed(seed)
    }

    /// Whether the certificate is kept in memory.
    pub fn records_proofs(&self) -> bool {
        self.tap.readers().record.is_some()
    }

    /// Keeps the certificate in memory from now on, for [`proof`](Session::proof). The first call
    /// starts the search afresh, so that the record has every step that it needs.
    pub fn record_proofs(&mut self) -> Result<(), Error> {
        if self.records_proofs() {
            return Ok(());
        }
        self.pipeline.board.proof.flush().map_err(Error::Certificate)?;
        self.tap.readers().record = Some(Vec::new());
        self.set_seed(self.options.seed)
    }

    /// After `unsat`, the certificate of every query since proofs were first recorded.
    pub fn proof(&mut self) -> Result<String, Error> {
        let refusal = match (&self.state, &self.tap.readers().record) {
            (State::Unsat, Some(record)) => return Ok(String::from_utf8_lossy(record).into_owned()),
            (_, None) => "proofs are not being recorded",
            _ => "the last check did not answer unsat, or the assertions have changed",
        };
        Err(Error::Unsupported(format!("there is no proof: {refusal}")))
    }

    /// Decides the live assertions together with these formulae.
    pub fn check(&mut self, assumptions: &[TermId]) -> Result<Answer, Error> {
        self.announce(|verifier, board| verifier.begin_query(board, assumptions));
        self.tap.readers().destination.iter().try_for_each(|sink| sink.begin_query())?;
        let answer = self.budget.spend(|| self.pipeline.check(assumptions));
        let answer = answer.and_then(|answer| self.record_model(&answer).map(|()| answer));
        self.conclude(answer, assumptions)
    }

    /// Decides a DIMACS problem. The session must have been given nothing else.
    pub fn check_dimacs(&mut self, cnf: &Cnf) -> Result<Answer, Error> {
        self.tap.readers().destination.iter_mut().try_for_each(|sink| sink.begin_dimacs(cnf))?;
        let begun = self.tap.readers().verifier.iter_mut().try_for_each(|it| it.begin_dimacs(cnf));
        let answer = begun.and_then(|()| self.budget.spend(|| self.pipeline.check_dimacs(cnf)));
        if matches!(answer, Ok(Answer::Sat)) && self.pipeline.board.proof.is_on() {
            let model = self.dimacs_model();
            self.pipeline.board.proof.conclude_dimacs(&model);
        }
        self.conclude(answer, &[])
    }

    /// After `check_dimacs` said `sat`, the true literal of each variable that occurs, in order.
    pub fn dimacs_model(&self) -> Vec<i32> {
        self.pipeline.dimacs_model()
    }

    /// After `sat`, the model.
    pub fn model(&mut self) -> Result<&Model, Error> {
        match &mut self.state {
            State::Sat(Some(model)) => Ok(model),
            State::Sat(model) => Ok(model.insert(self.pipeline.model()?)),
            _ => Err(Error::NoModel),
        }
    }

    /// The terms, the model and the skeleton, together.
    pub fn interpretation(&mut self) -> Result<(&Terms, &Model, &Skeleton), Error> {
        self.model()?;
        let State::Sat(Some(model)) = &self.state else { return Err(Error::NoModel) };
        Ok((self.terms(), model, &self.skeleton))
    }

    /// The values of terms in the model; in SAT mode, in the model of the skeleton. Each of `given` is
    /// a term with a value of its own.
    pub fn values(
        &mut self,
        asked: &[TermId],
        given: &[(TermId, Value)],
    ) -> Result<Vec<Value>, Error> {
        self.model()?;
        let State::Sat(Some(model)) = &self.state else { return Err(Error::NoModel) };
        let (terms, mut evaluator) = (self.terms(), Evaluator::new(self.options.stop.clone()));
        self.skeleton.iter().for_each(|&(atom, holds)| evaluator.fix(atom, Value::Bool(holds)));
        given.iter().for_each(|(term, value)| evaluator.fix(*term, value.clone()));
        if !self.options.extensions.is_empty() {
            let is_open = |theory: &str| self.pipeline.is_left_open(theory);
            extension::require_decided(
                terms,
                model,
                &mut evaluator,
                is_open,
                asked,
                self.formulae(),
            )?;
        }
        asked.iter().map(|&term| Ok(evaluator.evaluate(terms, model, term)?)).collect()
    }

    /// An equal term that is no more complex, in a store of its own. The search is left as it is.
    pub fn simplify(&self, term: TermId) -> Result<(Terms, TermId), Error> {
        let options = Options { engine: Engine::Cdcl, mode: Mode::Smt, ..self.options.clone() };
        Pipeline::new(&options, self.terms().clone(), Proof::default())?.simplify(term)
    }

    /// After `sat` in SAT mode, each atom as it was written, and its value.
    pub fn skeleton(&self) -> &Skeleton {
        &self.skeleton
    }

    /// After `unsat`, the tracked assertions and assumptions that it needs.
    pub fn core(&mut self, minimise: bool) -> Result<Vec<TermId>, Error> {
        match self.state {
            State::Unsat => self.budget.spend(|| self.pipeline.core(minimise)),
            _ => Err(Error::NoCore),
        }
    }

    /// The counters of all parts, by name.
    pub fn statistics(&self) -> Vec<(String, u64)> {
        self.pipeline.statistics()
    }

    /// The time that each pass of simplification has taken.
    pub fn pass_times(&self) -> Vec<(&'static str, Duration)> {
        self.pipeline.passes().iter().map(|pass| (pass.name, pass.time)).collect()
    }

    #[inline]
    fn add(&mut self, assertion: Assertion) {
        self.announce(|verifier, board| verifier.assert(board, assertion.formula));
        self.pipeline.assert(assertion);
    }

    /// Drops the last answer, and tells the verifier, if there is one, of what is about to happen.
    fn announce(&mut self, tell: impl FnOnce(&mut Verifier, &mut Board)) {
        self.state = State::Unanswered;
        if self.options.verify
            && let Some(verifier) = &mut self.tap.readers().verifier
        {
            verifier.catch_up();
            tell(verifier, &mut self.pipeline.board);
        }
    }

    /// The solver is about to forget its clauses, so whoever reads the certificate may do so too.
    fn restart_certificate(&mut self) {
        match &mut self.pipeline.board.proof {
            proof if proof.is_on() => proof.restart(),
            proof => *proof = self.tap.proof(),
        }
    }

    /// After `sat`, ends the section with the model.
    fn record_model(&mut self, answer: &Answer) -> Result<(), Error> {
        if *answer != Answer::Sat {
            return Ok(());
        }
        self.state = State::Sat(None);
        if self.options.mode == Mode::Sat {
            self.skeleton = self.pipeline.skeleton();
            let Board { terms, proof, .. } = &mut self.pipeline.board;
            proof.conclude_skeleton(terms, &self.skeleton);
        } else if self.pipeline.board.proof.is_on() {
            let model = self.pipeline.model()?;
            let Board { terms, proof, .. } = &mut self.pipeline.board;
            proof.conclude_sat(terms, &model);
            self.state = State::Sat(Some(model));
        }
        Ok(())
    }

    /// Ends the section, unless a model has, and hands it to its readers. A limit that is reached
    /// meanwhile makes the answer `unknown`.
    fn conclude(
        &mut self,
        answer: Result<Answer, Error>,
        assumptions: &[TermId],
    ) -> Result<Answer, Error> {
        let refutation = self.pipeline.refutation();
        match answer {
            Ok(Answer::Sat) => {}
            Ok(Answer::Unsat) => {
                self.state = State::Unsat;
                self.pipeline.board.proof.conclude_unsat(refutation);
            }
            Ok(Answer::Unknown(_)) | Err(_) => self.pipeline.board.proof.conclude_unknown(),
        }
        let written = self.pipeline.board.proof.flush().map_err(Error::Certificate);
        let answer = written.and(answer);
        match answer.and_then(|answer| self.deliver(&answer, assumptions).map(|()| answer)) {
            Ok(answer) => Ok(answer),
            Err(error) => {
                self.state = State::Unanswered;
                let Error::Stopped(reason) = error else { return Err(error) };
                Ok(Answer::Unknown(Reason::Stopped(reason)))
            }
        }
    }

    fn deliver(&self, answer: &Answer, assumptions: &[TermId]) -> Result<(), Error> {
        let mut readers = self.tap.readers();
        if let Some(verifier) = &mut readers.verifier {
            verifier.confirm(answer, self.options.mode)?;
        }
        let Some(destination) = &mut readers.destination else { return Ok(()) };
        let formulae = self.assertions().chain(assumptions.iter().copied());
        destination.end_query(answer, self.terms(), formulae, &self.options.stop)
    }
}
