//! The tuning values of simplification. The first four are the switches of the passes.

quod_theory::tuning_table! {
    /// The tuning values of simplification.
    pub struct Tuning {
        /// The most terms over which to break a symmetry between constants.
        symmetry = 32 in 0..=1000,
        /// Take asserted conjunctions apart.
        split = 1 in 0..=1,
        /// Rounds of solving asserted equalities and substituting the solutions.
        substitute = 4 in 0..=100,
        /// Fold constants and bring atoms to their normal forms.
        rewrite = 1 in 0..=1,
        /// The most summands that a substituted solution may have.
        solution_size = 8 in 1..=10_000,
        /// Spell a distinct out as pairs if it has at most this many arguments.
        expand_distinct = 32 in 2..=1000,
    }
}
