//! The certificate that a translator writes, on its way to the checker.

use std::fmt::Display;

use quod_check::Feed;

use crate::Error;
use crate::text::Text;

/// The place that is blamed for a refutation that does not conclude.
pub(crate) const END: &str = "the end of the proof";

pub(crate) struct Output<'a> {
    feed: &'a mut Feed<'a>,
    text: Text,
}

impl<'a> Output<'a> {
    pub(crate) fn new(feed: &'a mut Feed<'a>) -> Output<'a> {
        let mut text = Text::default();
        text.word("quod-certificate").number(quod_check::VERSION).end_line();
        Output { feed, text }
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
        let result = self.text.drain(|lines| (self.feed)(lines));
        result.map_err(|error| Error::of_checker(error, place))
    }

    pub(crate) fn conclude(mut self, empty_clause: u64) -> Result<(), Error> {
        self.text.word("unsat").number(empty_clause).end_line();
        self.check(END)
    }
}
