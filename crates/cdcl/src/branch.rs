//! Which variable to decide next, and to which value.
//!
//! Variables of recent conflicts come first. One of two orders is in use at a time, and that one
//! can find every variable that has no value.

mod heap;
mod phases;
mod queue;
mod rephase;
mod walk;

use fastrand::Rng;
use quod_theory::engine::Var;

use heap::Heap;
pub(crate) use phases::Phases;
use queue::Queue;
pub(crate) use rephase::Rephaser;

use crate::table::vars;

/// A random first score is below this, so the first conflict outweighs it.
const SCORE_NOISE: f64 = 1e-6;

pub(crate) struct Order {
    heap: Heap,
    queue: Queue,
    uses_queue: bool,
    var_count: usize,
    /// How many of the variables the last query had.
    queried: usize,
    /// Shuffles new variables. The seed 0 leaves them in the order of the input.
    shuffle: Option<Rng>,
}

impl Order {
    pub(crate) fn new(seed: u64) -> Order {
        Order {
            heap: Heap::default(),
            queue: Queue::default(),
            uses_queue: true,
            var_count: 0,
            queried: 0,
            shuffle: (seed != 0).then(|| Rng::with_seed(seed)),
        }
    }

    pub(crate) fn resize(&mut self, var_count: usize) {
        self.heap.resize(var_count);
        self.queue.resize(var_count);
        let mut new: Vec<Var> = (self.var_count..var_count).map(Var::from_index).collect();
        if let Some(random) = &mut self.shuffle {
            random.shuffle(&mut new);
            new.iter().for_each(|&var| self.heap.raise(var, random.f64() * SCORE_NOISE));
        }
        for var in new {
            self.queue.push_front(var);
            self.release(var);
        }
        self.var_count = var_count;
        self.queried = self.queried.min(var_count);
    }

    /// Favours the variables made since the last query began, as the queue does by itself. If what
    /// is new cannot hold, that is then found without deciding all the rest.
    pub(crate) fn favour_new(&mut self) {
        if self.queried > 0 {
            self.heap.promote((self.queried..self.var_count).map(Var::from_index));
        }
        self.queried = self.var_count;
    }

    pub(crate) fn use_queue(&mut self, uses_queue: bool) {
        if std::mem::replace(&mut self.uses_queue, uses_queue) != uses_queue {
            vars(self.var_count).for_each(|var| self.release(var));
        }
    }

    /// Says that the variable may be decided again.
    #[inline]
    pub(crate) fn release(&mut self, var: Var) {
        if self.uses_queue { self.queue.release(var) } else { self.heap.insert(var) }
    }

    /// Favours the variables of a conflict, which all have values. `decay` is in thousandths.
    pub(crate) fn bump(&mut self, vars: &[Var], decay: u32) {
        if self.uses_queue { self.queue.bump(vars) } else { self.heap.bump(vars, decay) }
    }

    /// The first variable that `is_free`. Those before it are passed over until they are released.
    #[inline]
    pub(crate) fn first(&mut self, is_free: impl Fn(Var) -> bool) -> Option<Var> {
        if self.uses_queue { self.queue.first(is_free) } else { self.heap.first(is_free) }
    }

    pub(crate) fn prefers(&self, var: Var, other: Var) -> bool {
        if self.uses_queue {
            self.queue.stamp(var) > self.queue.stamp(other)
        } else {
            self.heap.score(var) > self.heap.score(other)
        }
    }
}
