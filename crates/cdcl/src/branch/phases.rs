//! The value that a decision gives its variable.
//!
//! The *saved* phase is the value that the variable last had, so a solved part of the problem stays
//! solved. The *target* phase is its value on the longest trail without a conflict since phases
//! were last reset, which draws the search towards a model. The *best* phase is the same over a
//! longer time, and is what a reset can return to.

use quod_theory::engine::{Lit, Var};

use crate::table::{ByVar, vars};
use crate::tuning::Tuning;

#[derive(Clone, Copy, Default)]
struct Phase {
    saved: Option<bool>,
    target: Option<bool>,
    best: Option<bool>,
}

#[derive(Default)]
pub(crate) struct Phases {
    phases: ByVar<Phase>,
    target_length: usize,
    best_length: usize,
}

impl Phases {
    pub(crate) fn resize(&mut self, var_count: usize) {
        self.phases.resize(var_count);
    }

    #[inline]
    pub(crate) fn save(&mut self, lit: Lit) {
        self.phases[lit.var()].saved = Some(lit.is_positive());
    }

    /// Notes a trail that propagated without a conflict. Its first `fixed` literals never change.
    pub(crate) fn note_consistent(&mut self, trail: &[Lit], fixed: usize) {
        if trail.len() > self.target_length {
            self.target_length = trail.len();
            for lit in &trail[fixed..] {
                self.phases[lit.var()].target = Some(lit.is_positive());
            }
        }
        if trail.len() > self.best_length {
            self.best_length = trail.len();
            for lit in &trail[fixed..] {
                self.phases[lit.var()].best = Some(lit.is_positive());
            }
        }
    }

    /// Lets any trail become the target and the best, as the problem has changed.
    pub(crate) fn forget_records(&mut self) {
        (self.target_length, self.best_length) = (0, 0);
    }

    /// The literal to decide. `suggest` asks the theories.
    #[inline]
    pub(crate) fn choose(
        &self,
        var: Var,
        tuning: &Tuning,
        use_target: bool,
        suggest: impl FnOnce() -> Option<bool>,
    ) -> Lit {
        let target = self.phases[var].target.filter(|_| use_target);
        let saved = self.phases[var].saved.filter(|_| tuning.save_phases != 0);
        let phase = match tuning.suggestions {
            0 => target.or(saved),
            1 => target.or(saved).or_else(suggest),
            2 => target.or_else(suggest).or(saved),
            _ => suggest().or(target).or(saved),
        };
        Lit::new(var, phase.unwrap_or(tuning.initial_phase != 0))
    }

    pub(crate) fn saved(&self, var: Var) -> Option<bool> {
        self.phases[var].saved
    }

    /// Saves the best phases, and starts to look for new ones.
    pub(crate) fn reset_to_best(&mut self) {
        self.reset(|_, phase| phase.best.or(phase.saved));
        self.best_length = 0;
    }

    /// Saves the phases that `phase` gives.
    pub(crate) fn reset_to(&mut self, phase: impl Fn(Var) -> bool) {
        self.reset(|var, _| Some(phase(var)));
    }

    fn reset(&mut self, saved: impl Fn(Var, Phase) -> Option<bool>) {
        for var in vars(self.phases.var_count()) {
            let phase = &mut self.phases[var];
            (phase.saved, phase.target) = (saved(var, *phase), None);
        }
        self.target_length = 0;
    }
}
