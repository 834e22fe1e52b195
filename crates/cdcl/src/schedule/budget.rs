//! Keeps the cost of a technique in proportion to the search so far.
//!
//! A technique earns a fixed share of the search's ticks. What it does not spend, it saves, so one
//! with a high cost of setting up runs late and seldom, and an easy problem never pays for it.

use quod_term::Stop;

use super::Clock;

/// The ticks that a technique has spent.
#[derive(Default)]
pub(crate) struct Account {
    spent: u64,
}

/// What one run may still spend.
pub(crate) struct Budget<'a> {
    account: &'a mut Account,
    limit: u64,
    stop: Stop,
}

impl Account {
    /// A budget, if a `share` in thousandths has earned twice the cost of setting up, which is then
    /// charged. A share of zero never has.
    pub(crate) fn open(
        &mut self,
        share: u32,
        clock: Clock,
        set_up: usize,
        stop: &Stop,
    ) -> Option<Budget<'_>> {
        let limit = clock.ticks.saturating_mul(share.into()) / 1000;
        (limit > self.spent + 2 * set_up as u64).then(|| {
            self.spent += set_up as u64;
            Budget { account: self, limit, stop: stop.clone() }
        })
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent
    }
}

impl Budget<'_> {
    #[inline]
    pub(crate) fn spend(&mut self, ticks: usize) {
        self.account.spent += ticks as u64;
    }

    pub(crate) fn spent(&self) -> u64 {
        self.account.spent
    }

    /// Nothing is left once the stop signal is raised.
    #[inline]
    pub(crate) fn left(&self) -> u64 {
        self.stop.poll().map_or(0, |()| self.limit.saturating_sub(self.account.spent))
    }

    #[inline]
    pub(crate) fn is_spent(&self) -> bool {
        self.left() == 0
    }
}
