//! All clauses, one after another in one vector, in the order in which they were made.
//!
//! ```text
//! [step, step,] length, flags, resume, literal, literal, ...
//!               ^ ClauseRef
//! ```
//!
//! The two words of the step are there only when a certificate is being written. `resume` is where
//! propagation last found a literal to watch. A clause never changes its set of literals: a stronger
//! one is made, and the old one becomes *garbage*. Garbage stays readable, and its step valid, until
//! the next compaction.

use quod_theory::engine::{Lit, StepId};

const LENGTH: usize = 0;
const FLAGS: usize = 1;
const RESUME: usize = 2;
const HEADER: usize = 3;

/// The flags word holds the [`Flag`]s, then the age, then the glue.
const AGE_SHIFT: usize = 8;
const GLUE_SHIFT: usize = 16;
const MAX_AGE: usize = 0xff;
const MAX_GLUE: u32 = 0xffff;

/// A watch has 31 bits for a reference. Half of that is kept free, as a pass may copy every clause.
const MAX_WORDS: usize = 1 << 30;

/// Where a clause starts. Compaction moves clauses, and keeps their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ClauseRef(pub(super) u32);

/// A boundary between two clauses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Offset(usize);

impl Offset {
    pub(super) fn is_after(self, clause: ClauseRef) -> bool {
        (clause.0 as usize) < self.0
    }
}

/// Whether a clause may be forgotten.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Every model must be checked against it.
    Irredundant,
    /// It follows from the others and the theories. Its glue counts the levels that it spans.
    Redundant { glue: u32 },
}

#[derive(Clone, Copy)]
pub(crate) enum Flag {
    Garbage = 1,
    Redundant = 2,
    /// It is the reason of a literal, so compaction keeps it even if it is garbage.
    Pinned = 4,
    /// Vivification has tried it.
    Vivified = 8,
    /// Subsumption has compared it with the others.
    Compared = 16,
}

#[derive(Default)]
pub(crate) struct Clauses {
    /// Header words are stored as literals too, so that a clause is a plain slice.
    words: Vec<Lit>,
    step_words: usize,
    /// For each open scope, the end of the arena when it opened.
    scope_starts: Vec<Offset>,
    first_garbage: Option<Offset>,
    /// No clause before this is redundant.
    irredundant_end: Offset,
    live_count: usize,
    /// In words, not counting steps.
    live_size: usize,
    garbage_size: usize,
}

impl Clauses {
    /// Says whether clauses have steps. Only the call before the first clause counts.
    pub(super) fn record_steps(&mut self, on: bool) {
        if self.words.is_empty() {
            self.step_words = if on { 2 } else { 0 };
        }
    }

    pub(super) fn push(&mut self, lits: &[Lit], step: StepId, kind: Kind) -> ClauseRef {
        if self.step_words > 0 {
            let bits = step.to_bits();
            self.words.extend([bits as u32, (bits >> 32) as u32].map(|half| word(half as usize)));
        }
        let clause = ClauseRef(self.words.len() as u32);
        assert!(self.words.len() < 1 << 31, "the search must stop when the arena is full");
        let flags = match kind {
            Kind::Irredundant => 0,
            Kind::Redundant { glue } => {
                Flag::Redundant as usize | (glue.min(MAX_GLUE) as usize) << GLUE_SHIFT
            }
        };
        self.words.extend([lits.len(), flags, 2].map(word));
        self.words.extend_from_slice(lits);
        self.live_count += 1;
        self.live_size += HEADER + lits.len();
        clause
    }

    /// Makes the clause garbage. It may go on propagating until it is collected.
    pub(crate) fn discard(&mut self, clause: ClauseRef) {
        if !self.is(clause, Flag::Garbage) {
            self.set(clause, Flag::Garbage, true);
            self.live_count -= 1;
            self.live_size -= HEADER + self.len(clause);
            self.garbage_size += HEADER + self.len(clause);
            self.note_garbage(Offset(clause.0 as usize - self.step_words));
        }
    }

    /// Discards a clause that contains `subset`, which takes over its duty if it is irredundant.
    pub(crate) fn discard_for(&mut self, clause: ClauseRef, subset: ClauseRef) {
        if !self.is(clause, Flag::Redundant) {
            self.set(subset, Flag::Redundant, false);
        }
        self.discard(clause);
    }

    #[inline]
    pub(crate) fn len(&self, clause: ClauseRef) -> usize {
        self.header(clause, LENGTH)
    }

    #[inline]
    pub(crate) fn lits(&self, clause: ClauseRef) -> &[Lit] {
        &self.words[clause.0 as usize + HEADER..][..self.len(clause)]
    }

    /// The position at which to resume the search for a watch, and the literals to reorder.
    #[inline]
    pub(super) fn open(&mut self, clause: ClauseRef) -> (&mut Lit, &mut [Lit]) {
        let length = self.len(clause);
        let (header, lits) =
            self.words[clause.0 as usize..][..HEADER + length].split_at_mut(HEADER);
        (&mut header[RESUME], lits)
    }

    pub(crate) fn step(&self, clause: ClauseRef) -> StepId {
        if self.step_words == 0 {
            return StepId::NONE;
        }
        let half = |back: usize| self.words[clause.0 as usize - back].index() as u64;
        StepId::from_bits(half(2) | half(1) << 32)
    }

    /// Takes over the duty to delete the clause's step.
    pub(crate) fn take_step(&mut self, clause: ClauseRef) -> StepId {
        let step = self.step(clause);
        self.words[clause.0 as usize - self.step_words..clause.0 as usize].fill(word(0));
        step
    }

    #[inline]
    pub(crate) fn is(&self, clause: ClauseRef, flag: Flag) -> bool {
        self.header(clause, FLAGS) & flag as usize != 0
    }

    #[inline]
    pub(crate) fn set(&mut self, clause: ClauseRef, flag: Flag, on: bool) {
        self.set_bits(clause, flag as usize, if on { flag as usize } else { 0 });
    }

    #[inline]
    pub(crate) fn kind(&self, clause: ClauseRef) -> Kind {
        match self.is(clause, Flag::Redundant) {
            true => Kind::Redundant { glue: (self.header(clause, FLAGS) >> GLUE_SHIFT) as u32 },
            false => Kind::Irredundant,
        }
    }

    pub(crate) fn set_glue(&mut self, clause: ClauseRef, glue: u32) {
        let [mask, bits] = [MAX_GLUE, glue.min(MAX_GLUE)].map(|bits| (bits as usize) << GLUE_SHIFT);
        self.set_bits(clause, mask, bits);
    }

    /// How many reductions have passed since the clause was made or took part in a conflict.
    pub(crate) fn age(&self, clause: ClauseRef) -> u32 {
        (self.header(clause, FLAGS) >> AGE_SHIFT & MAX_AGE) as u32
    }

    #[inline]
    pub(crate) fn set_age(&mut self, clause: ClauseRef, age: u32) {
        self.set_bits(clause, MAX_AGE << AGE_SHIFT, (age as usize).min(MAX_AGE) << AGE_SHIFT);
    }

    /// The clauses that are not garbage, oldest first.
    pub(crate) fn live(&self) -> impl Iterator<Item = ClauseRef> {
        self.since(Offset(0)).filter(|&clause| !self.is(clause, Flag::Garbage))
    }

    /// Where the first redundant clause starts, or else the end.
    pub(crate) fn first_redundant(&mut self) -> Offset {
        let mut cursor = self.irredundant_end;
        while self.advance(&mut cursor).is_some_and(|clause| !self.is(clause, Flag::Redundant)) {
            self.irredundant_end = cursor;
        }
        self.irredundant_end
    }

    /// The clauses from `start` on, garbage included.
    pub(super) fn since(&self, mut start: Offset) -> impl Iterator<Item = ClauseRef> {
        std::iter::from_fn(move || self.advance(&mut start))
    }

    /// The clause at `cursor`, which moves past it. This lets a loop change the arena as it goes.
    #[inline]
    pub(crate) fn advance(&self, cursor: &mut Offset) -> Option<ClauseRef> {
        (cursor.0 < self.words.len()).then(|| {
            let clause = ClauseRef((cursor.0 + self.step_words) as u32);
            cursor.0 = clause.0 as usize + HEADER + self.len(clause);
            clause
        })
    }

    pub(crate) fn live_count(&self) -> usize {
        self.live_count
    }

    pub(super) fn live_size(&self) -> usize {
        self.live_size
    }

    pub(super) fn size_since(&self, start: Offset) -> usize {
        self.since(start).map(|clause| HEADER + self.len(clause)).sum()
    }

    pub(super) fn garbage_size(&self) -> usize {
        self.garbage_size
    }

    pub(super) fn first_garbage(&self) -> Option<Offset> {
        self.first_garbage
    }

    /// Whether there is no room for a clause of this length.
    pub(crate) fn lacks_room(&self, length: usize) -> bool {
        self.words.len() + length > MAX_WORDS
    }

    pub(super) fn open_scope(&mut self) {
        self.scope_starts.push(Offset(self.words.len()));
    }

    /// Returns the offset after which lie all clauses made in the scope.
    pub(super) fn close_scope(&mut self) -> Offset {
        self.scope_starts.pop().unwrap_or_default()
    }

    /// Removes the garbage from `start` on, unless it is pinned, and lists its steps in `freed`.
    /// Unpins each pinned clause, and tells `moved` of its new place.
    pub(super) fn compact(
        &mut self,
        start: Offset,
        freed: &mut Vec<StepId>,
        mut moved: impl FnMut(ClauseRef, &[Lit]),
    ) {
        self.first_garbage.take_if(|first| *first >= start);
        self.irredundant_end = self.irredundant_end.min(start);
        let mut scope = self.scope_starts.partition_point(|&offset| offset <= start);
        let (mut read, mut write) = (start, start.0);
        loop {
            while self.scope_starts.get(scope) == Some(&read) {
                self.scope_starts[scope] = Offset(write);
                scope += 1;
            }
            let from = read.0;
            let Some(clause) = self.advance(&mut read) else { break };
            let (garbage, pinned) = (self.is(clause, Flag::Garbage), self.is(clause, Flag::Pinned));
            if garbage && !pinned {
                self.garbage_size -= HEADER + self.len(clause);
                freed.extend(Some(self.step(clause)).filter(|&step| step != StepId::NONE));
                continue;
            }
            self.words.copy_within(from..read.0, write);
            if pinned {
                let clause = ClauseRef((write + self.step_words) as u32);
                self.set(clause, Flag::Pinned, false);
                moved(clause, self.lits(clause));
            }
            if garbage {
                self.note_garbage(Offset(write));
            }
            write += read.0 - from;
        }
        self.words.truncate(write);
    }

    fn note_garbage(&mut self, offset: Offset) {
        self.first_garbage = Some(self.first_garbage.map_or(offset, |first| first.min(offset)));
    }

    #[inline]
    fn header(&self, clause: ClauseRef, field: usize) -> usize {
        self.words[clause.0 as usize + field].index()
    }

    #[inline]
    fn set_bits(&mut self, clause: ClauseRef, mask: usize, bits: usize) {
        let flags = &mut self.words[clause.0 as usize + FLAGS];
        *flags = word(flags.index() & !mask | bits);
    }
}

#[inline]
fn word(number: usize) -> Lit {
    Lit::from_index(number)
}
