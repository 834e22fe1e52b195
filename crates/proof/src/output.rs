//! The certificate that a translator writes, with the trusted checker behind it.

use std::fmt::Display;

use quod_check::{Problem, Report, Settings};

use crate::Error;
use crate::text::Text;

pub(crate) struct Output {
    problem: Problem<'static, 'static>,
    text: Text,
}

impl Output {
    pub(crate) fn new<'a>(
        clauses: impl Iterator<Item = &'a [i32]>,
        settings: &Settings,
    ) -> Result<Output, Error> {
        let problem = Problem::of_clauses(clauses, settings);
        let problem = problem.map_err(|error| Error::of_checker(error, "the problem"))?;
        let mut text = Text::default();
        text.word("quod-certificate").number(quod_check::VERSION).end_line();
        Ok(Output { problem, text })
    }

    pub(crate) fn resolve(&mut self, step: u64, clause: impl Iterator<Item = i64>, hints: &[u64]) {
        self.text.word("r").number(step).list(clause).list(hints.iter().copied()).end_line();
    }

    pub(crate) fn rat(&mut self, step: u64, clause: impl Iterator<Item = i64>, hints: &[i64]) {
        self.text.word("x").number(step).list(clause).list(hints.iter().copied()).end_line();
    }

    pub(crate) fn delete(&mut self, steps: impl IntoIterator<Item = u64>) {
        self.text.word("d").list(steps).end_line();
    }

    /// Has the lines since the last call checked. They translate this place of the proof.
    pub(crate) fn check(&mut self, place: impl Display) -> Result<(), Error> {
        let result = self.text.drain(|lines| self.problem.feed(lines));
        result.map_err(|error| Error::of_checker(error, place))
    }

    pub(crate) fn conclude(mut self, empty_clause: u64) -> Result<Report, Error> {
        const PLACE: &str = "the end of the proof";
        self.text.word("unsat").number(empty_clause).end_line();
        self.check(PLACE)?;
        self.problem.finish().map_err(|error| Error::of_checker(error, PLACE))
    }
}
