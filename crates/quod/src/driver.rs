//! The pipeline with its certificate and the state of its last answer. Scripts and the Rust API
//! both sit on this.

use std::io::Write;

use quod_smtlib::Cnf;
use quod_term::{Evaluator, Model, TermId, Terms, Value};
use quod_theory::engine::Proof;

use crate::pipeline::Pipeline;
use crate::{Answer, Error, Mode, Options, extension};

/// What is known of the assertions as they are now.
enum State {
    Unanswered,
    /// The model is built when it is first wanted.
    Sat(Option<Model>),
    Unsat,
}

pub(crate) struct Driver {
    pipeline: Pipeline,
    options: Options,
    state: State,
    skeleton: Vec<(TermId, bool)>,
}

impl Driver {
    pub(crate) fn new(
        options: &Options,
        certificate: Option<Box<dyn Write + Send>>,
    ) -> Result<Driver, Error> {
        let proof = certificate.map(Proof::to).unwrap_or_default();
        let pipeline = Pipeline::new(options, extension::signature(options), proof)?;
        Ok(Driver {
            pipeline,
            options: options.clone(),
            state: State::Unanswered,
            skeleton: Vec::new(),
        })
    }

    pub(crate) fn terms(&self) -> &Terms {
        &self.pipeline.board.terms
    }

    pub(crate) fn terms_mut(&mut self) -> &mut Terms {
        &mut self.pipeline.board.terms
    }

    /// Adds a Boolean term to the top level. Only a tracked one can be in a core.
    pub(crate) fn assert(&mut self, formula: TermId, tracked: bool) {
        self.state = State::Unanswered;
        self.pipeline.assert(formula, tracked);
    }

    pub(crate) fn push(&mut self) {
        self.state = State::Unanswered;
        self.pipeline.push();
    }

    /// Unless `keep_terms`, the ids of terms, symbols and sorts made since the push become invalid.
    pub(crate) fn pop(&mut self, keep_terms: bool) {
        self.state = State::Unanswered;
        self.pipeline.pop(keep_terms);
    }

    /// Drops all levels and all assertions.
    pub(crate) fn reset(&mut self, keep_terms: bool) -> Result<(), Error> {
        self.state = State::Unanswered;
        self.pipeline.reset(keep_terms)
    }

    pub(crate) fn set_seed(&mut self, seed: u64) -> Result<(), Error> {
        self.state = State::Unanswered;
        self.pipeline.set_seed(seed)
    }

    pub(crate) fn check(&mut self, assumptions: &[TermId]) -> Result<Answer, Error> {
        self.state = State::Unanswered;
        let answer = self.pipeline.check(assumptions)?;
        match answer {
            Answer::Sat => {
                self.state = State::Sat(None);
                if self.options.mode == Mode::Sat {
                    self.skeleton = self.pipeline.skeleton();
                }
                if self.options.verify {
                    self.verify_model(assumptions)?;
                }
            }
            Answer::Unsat => {
                self.state = State::Unsat;
                let refutation = self.pipeline.refutation();
                self.pipeline.board.proof.conclude_unsat(refutation);
            }
            Answer::Unknown(_) => self.pipeline.board.proof.conclude_unknown(),
        }
        self.pipeline.board.proof.flush().map_err(Error::Certificate)?;
        Ok(answer)
    }

    /// Decides a DIMACS problem. The driver must have been given nothing else.
    pub(crate) fn check_dimacs(&mut self, cnf: &Cnf) -> Result<Answer, Error> {
        let answer = self.pipeline.check_dimacs(cnf)?;
        if answer == Answer::Unsat {
            let refutation = self.pipeline.refutation();
            self.pipeline.board.proof.conclude_unsat(refutation);
        }
        self.pipeline.board.proof.flush().map_err(Error::Certificate)?;
        Ok(answer)
    }

    /// After `check_dimacs` said `sat`, the true literal of each variable that occurs, in order.
    pub(crate) fn dimacs_model(&self) -> Vec<i32> {
        self.pipeline.dimacs_model()
    }

    pub(crate) fn model(&mut self) -> Result<&Model, Error> {
        match &mut self.state {
            State::Sat(Some(model)) => Ok(model),
            State::Sat(model) => Ok(model.insert(self.pipeline.model()?)),
            _ => Err(Error::NoModel),
        }
    }

    /// The value of a term in the model; in SAT mode, in the model of the skeleton.
    pub(crate) fn values(&mut self, terms: &[TermId]) -> Result<Vec<Value>, Error> {
        self.model()?;
        let State::Sat(Some(model)) = &self.state else { return Err(Error::NoModel) };
        let mut evaluator = Evaluator::new(self.options.stop.clone());
        self.skeleton().iter().for_each(|&(atom, holds)| evaluator.fix(atom, Value::Bool(holds)));
        terms.iter().map(|&term| Ok(evaluator.evaluate(self.terms(), model, term)?)).collect()
    }

    /// After `sat` in SAT mode, each atom as it was written, and its value.
    pub(crate) fn skeleton(&self) -> &[(TermId, bool)] {
        &self.skeleton
    }

    pub(crate) fn core(&mut self, minimise: bool) -> Result<Vec<TermId>, Error> {
        match self.state {
            State::Unsat => self.pipeline.core(minimise),
            _ => Err(Error::NoCore),
        }
    }

    pub(crate) fn statistics(&self) -> Vec<(String, u64)> {
        self.pipeline.statistics()
    }

    fn verify_model(&mut self, assumptions: &[TermId]) -> Result<(), Error> {
        let asserted = self.pipeline.assertions().iter().map(|assertion| assertion.formula);
        let formulae: Vec<TermId> = asserted.chain(assumptions.iter().copied()).collect();
        if self.values(&formulae)?.contains(&Value::Bool(false)) {
            self.state = State::Unanswered;
            return Err(Error::Unverified("an assertion is false in the model".to_string()));
        }
        Ok(())
    }
}
