//! Keeps a kind of propagation going while it pays.
//!
//! An implied literal has been of use if the search asks for its reason. After each trial of a fixed
//! amount of work, a propagator that was of too little use rests, four times as long each time.

const TRIAL_WORK: u64 = 1 << 20;
/// How many calls the first rest lasts.
const FIRST_REST: u64 = 1 << 12;

#[derive(Default)]
pub(crate) struct Pace {
    /// The work that one explanation is worth.
    price: u64,
    pub(crate) work: u64,
    /// The work done and the explanations given when this trial began.
    start: (u64, u64),
    rest: u64,
    last_rest: u64,
}

impl Pace {
    pub(crate) fn new(price: u32) -> Pace {
        Pace { price: price.into(), ..Pace::default() }
    }

    /// Whether to propagate at this call, given how many explanations there have been in all.
    #[inline]
    pub(crate) fn is_awake(&mut self, explained: u64) -> bool {
        if self.rest > 0 {
            self.rest -= 1;
            return false;
        }
        let (work, uses) = (self.work - self.start.0, explained - self.start.1);
        if work >= TRIAL_WORK {
            let has_paid = uses.saturating_mul(self.price) >= work;
            self.last_rest = if has_paid { 0 } else { FIRST_REST.max(4 * self.last_rest) };
            (self.rest, self.start) = (self.last_rest, (self.work, explained));
        }
        self.rest == 0
    }
}
