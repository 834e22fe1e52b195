//! Every tuning value of the search, and the switch of each technique.

quod_theory::tuning_table! {
    /// The tuning values of the search. Zero switches a technique off. While a theory is at work,
    /// an entry named `theory_x` takes the place of the entry `x`, unless that switches it off.
    pub struct Tuning {
        /// Search modes: 0 focused only, 1 both in turn, 2 stable only.
        modes = 1 in 0..=2,
        /// Search modes, with theories.
        theory_modes = 1 in 0..=2,
        /// Conflicts in the first focused period, whose cost sets the length of later periods.
        mode_interval = 1000 in 1..=1_000_000_000,
        /// Focused mode orders variables by a move-to-front queue, rather than by scores.
        queue = 1 in 0..=1,
        /// The move-to-front queue, with theories.
        theory_queue = 0 in 0..=1,
        /// Thousandths of its score that a variable loses at each conflict.
        decay = 50 in 1..=500,
        /// Score decay, with theories.
        theory_decay = 50 in 1..=500,
        /// The variables that a query adds start with the score of one conflict.
        favour_new = 1 in 0..=1,
        /// Stable mode also bumps the reasons of a learned clause's literals.
        bump_reasons = 1 in 0..=1,
        /// Bumping of reasons, with theories.
        theory_bump_reasons = 0 in 0..=1,

        /// Fewest conflicts between restarts in focused mode; 0 never restarts.
        restart_interval = 2 in 0..=1_000_000_000,
        /// Fewest conflicts between restarts in focused mode, with theories.
        theory_restart_interval = 200 in 0..=1_000_000_000,
        /// Focused mode restarts when recent glue is this percentage of the long-run glue.
        restart_margin = 110 in 0..=1000,
        /// The restart margin, with theories.
        theory_restart_margin = 110 in 0..=1000,
        /// Conflicts in a unit of the Luby restarts of stable mode; 0 never restarts.
        luby_interval = 1024 in 0..=1_000_000_000,
        /// The unit of Luby restarts, with theories.
        theory_luby_interval = 256 in 0..=1_000_000_000,
        /// A restart keeps the decisions that it would make again.
        reuse_trail = 1 in 0..=1,

        /// The value first tried for a variable.
        initial_phase = 1 in 0..=1,
        /// The value first tried, with theories.
        theory_initial_phase = 0 in 0..=1,
        /// A decision gives a variable the value that it last had.
        save_phases = 1 in 0..=1,
        /// Aim for the longest trail without a conflict: 0 never, 1 in stable mode, 2 always.
        target = 1 in 0..=2,
        /// Target phases, with theories.
        theory_target = 1 in 0..=2,
        /// A theory's suggested phase is: 0 ignored, 1 used if none is saved, 2 preferred to the
        /// saved phase, 3 preferred to the target phase too.
        suggestions = 3 in 0..=3,
        /// Conflicts before phases are first reset in stable mode; later intervals grow.
        rephase = 1000 in 0..=1_000_000_000,
        /// Resetting of phases, with theories.
        theory_rephase = 1000 in 0..=1_000_000_000,
        /// Effort of local search, in thousandths of the search's. It never runs with theories.
        walk = 100 in 0..=1_000_000_000,
        /// Local search gives up after this many flips without progress.
        walk_patience = 1_000_000 in 1..=100_000_000,

        /// Remove from a learned clause the literals that its others imply.
        minimise = 1 in 0..=1,
        /// Minimisation asks theories for explanations that it does not have yet.
        minimise_explains = 0 in 0..=1,
        /// Most resolutions spent on replacing a learned clause's literals of one level by one.
        shrink = 200 in 0..=1_000_000_000,
        /// A theory's conflict with at most this many literals is kept as a learned clause.
        keep_conflicts = 30 in 0..=1_000_000_000,
        /// A theory's explanation with at most this many literals is kept as a learned clause.
        keep_explanations = 0 in 0..=1_000_000_000,

        /// Conflicts before learned clauses are first forgotten; later intervals grow.
        reduce = 600 in 0..=1_000_000_000,
        /// Forgetting of learned clauses, with theories.
        theory_reduce = 1000 in 0..=1_000_000_000,
        /// The percentage of unprotected learned clauses that a reduction forgets.
        reduce_percent = 75 in 1..=100,
        /// The highest glue of the first tier, whose clauses are protected longest.
        tier1 = 2 in 0..=1000,
        /// Reductions that a clause of the first tier outlasts without being used.
        tier1_life = 30 in 0..=200,
        /// The highest glue of the second tier.
        tier2 = 6 in 0..=1000,
        /// Reductions that a clause of the second tier outlasts without being used.
        tier2_life = 2 in 0..=200,
        /// Remove the copies of clauses that closed scopes leave behind.
        deduplicate = 1 in 0..=1,
        /// Literals with a value at the root are cleared out of the clauses, even between rounds of
        /// inprocessing, once the search has spent this many times the formula's size.
        strip = 1 in 0..=1_000_000,

        /// Conflicts before the first round of inprocessing; later intervals grow.
        inprocess = 500 in 0..=1_000_000_000,
        /// Inprocessing, with theories.
        theory_inprocess = 2000 in 0..=1_000_000_000,
        /// Between two rounds, the search spends at least this many times the formula's size.
        inprocess_spacing = 4 in 0..=1_000_000,
        /// Effort of replacing equivalent literals, in thousandths of the search's.
        substitute = 100 in 0..=1_000_000_000,
        /// Effort of probing for failed literals, in thousandths of the search's.
        probe = 20 in 0..=1_000_000_000,
        /// Effort of vivifying learned clauses, in thousandths of the search's.
        vivify = 150 in 0..=1_000_000_000,
        /// Vivification of learned clauses, with theories.
        theory_vivify = 100 in 0..=1_000_000_000,
        /// Effort of vivifying the other clauses, in thousandths of the search's.
        vivify_irredundant = 30 in 0..=1_000_000_000,
        /// Effort of subsumption and strengthening, in thousandths of the search's.
        subsume = 100 in 0..=1_000_000_000,
        /// Subsumption, with theories.
        theory_subsume = 100 in 0..=1_000_000_000,
        /// Effort of variable elimination, in thousandths of the search's.
        eliminate = 400 in 0..=1_000_000_000,
        /// Variable elimination, with theories.
        theory_eliminate = 400 in 0..=1_000_000_000,
        /// An elimination may at most add this many more clauses than it removes.
        eliminate_growth = 16 in 0..=1000,
        /// A variable with more clauses than this is not eliminated.
        eliminate_occurrences = 1000 in 0..=100_000,
        /// Elimination looks for the gate that defines a variable, to need fewer resolvents.
        gates = 1 in 0..=1,
        /// The longest clause that elimination makes, and that subsumption looks at.
        max_length = 100 in 2..=100_000,
        /// Keep the trail when a model is refined by new lemmas.
        resume = 1 in 0..=1,

        /// Check the trail and the watches after propagation, which is slow.
        invariants = 0 in 0..=1,
    }
}

impl Tuning {
    /// The values in force while a theory is at work.
    pub(crate) fn with_theories(&self) -> Tuning {
        let unless_off = |plain, special| if plain == 0 { 0 } else { special };
        Tuning {
            modes: self.theory_modes,
            queue: unless_off(self.queue, self.theory_queue),
            decay: self.theory_decay,
            bump_reasons: unless_off(self.bump_reasons, self.theory_bump_reasons),
            restart_interval: unless_off(self.restart_interval, self.theory_restart_interval),
            restart_margin: self.theory_restart_margin,
            luby_interval: unless_off(self.luby_interval, self.theory_luby_interval),
            initial_phase: self.theory_initial_phase,
            target: unless_off(self.target, self.theory_target),
            rephase: unless_off(self.rephase, self.theory_rephase),
            walk: 0,
            reduce: unless_off(self.reduce, self.theory_reduce),
            inprocess: unless_off(self.inprocess, self.theory_inprocess),
            vivify: unless_off(self.vivify, self.theory_vivify),
            subsume: unless_off(self.subsume, self.theory_subsume),
            eliminate: unless_off(self.eliminate, self.theory_eliminate),
            ..self.clone()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Tuning;

    #[test]
    fn a_technique_that_is_off_stays_off_with_theories() {
        let on = Tuning { vivify: 1, theory_vivify: 2, ..Tuning::default() };
        assert_eq!(on.with_theories().vivify, 2);
        assert_eq!(Tuning { vivify: 0, ..on }.with_theories().vivify, 0);
    }
}
