//! Runs the trusted checker beside the solver, on the certificate as it is written.
//!
//! The checker is told of the assertions by the session, not by the solver's parts, and builds them
//! in a store of its own. After one wrong step it confirms nothing more.
//!
//! Once a limit is reached, the rest of the section is put off until the next command needs it, so
//! that `unknown` does not wait for the checker.

use quod_check::{Checker, Lines, Settings, Verdict};
use quod_smtlib::Cnf;
use quod_term::{StopReason, TermId, Terms};
use quod_theory::engine::Board;

use super::mirror::{Extent, Mirror};
use crate::{Answer, Error, Mode};

pub(crate) struct Verifier {
    settings: Settings,
    checker: Checker,
    mirror: Mirror,
    /// The extent of the solver's store at each open `push`.
    pushes: Vec<Extent>,
    lines: Lines,
    /// The part of the certificate that has been put off.
    backlog: Vec<u8>,
    /// What came of the last section, until it is asked for.
    verdict: Option<Result<Verdict, StopReason>>,
    failure: Option<String>,
}

impl Verifier {
    pub(super) fn new(settings: Settings) -> Verifier {
        Verifier {
            checker: Checker::new(&settings),
            mirror: Mirror::new(&settings.signature),
            settings,
            pushes: Vec::new(),
            lines: Lines::default(),
            backlog: Vec::new(),
            verdict: None,
            failure: None,
        }
    }

    pub(crate) fn assert(&mut self, board: &mut Board, formula: TermId) {
        if let Some(formula) = self.copy(board, formula) {
            self.checker.assert(formula);
        }
    }

    pub(crate) fn push(&mut self, terms: &Terms) {
        self.pushes.push(Extent::of(terms));
        self.checker.push();
    }

    pub(crate) fn pop(&mut self, board: &mut Board, keep_terms: bool) {
        let Some(extent) = self.pushes.pop() else { return };
        self.checker.pop();
        if !keep_terms {
            self.mirror.truncate(extent, &mut board.proof);
        }
    }

    pub(crate) fn reset(&mut self, board: &mut Board, keep_terms: bool) {
        self.pushes.clear();
        self.checker.reset();
        if !keep_terms {
            self.mirror.truncate(Extent::of(&self.settings.signature), &mut board.proof);
        }
    }

    pub(crate) fn begin_query(&mut self, board: &mut Board, assumptions: &[TermId]) {
        let copies: Vec<_> =
            assumptions.iter().filter_map(|&term| self.copy(board, term)).collect();
        self.checker.begin_query(&copies);
        self.verdict = None;
    }

    /// Nothing of the certificate may have been fed yet.
    pub(crate) fn begin_dimacs(&mut self, cnf: &Cnf) -> Result<(), Error> {
        self.checker =
            Checker::for_dimacs(&self.settings, cnf.clauses()).map_err(|error| match error {
                quod_check::Error::Stopped(reason) => Error::Stopped(reason),
                other => Error::Unverified(other.to_string()),
            })?;
        Ok(())
    }

    pub(super) fn feed(&mut self, bytes: &[u8]) {
        if self.backlog.is_empty() && self.settings.stop.poll().is_ok() {
            self.check(bytes);
        } else {
            self.backlog.extend(bytes);
        }
    }

    /// Checks what was put off. This must come before the verifier is told of any command.
    pub(crate) fn catch_up(&mut self) {
        let backlog = std::mem::take(&mut self.backlog);
        self.check(&backlog);
    }

    fn check(&mut self, bytes: &[u8]) {
        if self.failure.is_some() {
            return;
        }
        let fed = self.lines.feed(bytes, |line| {
            match self.checker.line(line, &|_, name| self.mirror.symbol(name)) {
                Ok(None) => {}
                Ok(Some(verdict)) => self.verdict = Some(Ok(verdict)),
                Err(quod_check::Error::Stopped(reason)) => self.verdict = Some(Err(reason)),
                Err(error) => return Err(error.to_string()),
            }
            Ok(())
        });
        self.failure = fed.err();
    }

    /// Confirms that the section that has just been fed proves the answer.
    pub(crate) fn confirm(&mut self, answer: &Answer, mode: Mode) -> Result<(), Error> {
        if !self.backlog.is_empty() && !matches!(answer, Answer::Unknown(_)) {
            self.settings.stop.poll()?;
            self.catch_up();
        }
        let doubt = match (answer, &self.failure, self.verdict.take().transpose()?) {
            (Answer::Unknown(_), ..) => return Ok(()),
            (_, Some(failure), _) => failure.clone(),
            (Answer::Sat, _, Some(Verdict::Sat)) | (Answer::Unsat, _, Some(Verdict::Unsat)) => {
                return Ok(());
            }
            (Answer::Sat, _, Some(Verdict::Skeleton)) if mode == Mode::Sat => return Ok(()),
            (_, _, Some(verdict @ Verdict::Unchecked(_))) => format!("{answer} is {verdict}"),
            _ => format!("the certificate does not say {answer}"),
        };
        Err(Error::Unverified(doubt))
    }

    fn copy(&mut self, board: &mut Board, term: TermId) -> Option<TermId> {
        let copy = self.mirror.copy(term, &board.terms, self.checker.terms_mut(), &mut board.proof);
        copy.map_err(|error| self.failure = Some(error.to_string())).ok()
    }
}
