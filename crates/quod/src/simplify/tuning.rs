//! The tuning values of simplification and clausification.

quod_theory::tuning_table! {
    /// The tuning values of simplification and clausification.
    pub(crate) struct Tuning {
        /// Fold constants and bring atoms to their normal forms.
        rewrite = 1 in 0..=1,
        /// Rounds of solving asserted equalities and substituting the solutions.
        substitute = 4 in 0..=100,
        /// The most summands that a substituted solution may have.
        solution_size = 8 in 1..=10_000,
        /// Lift an ite out of a comparison if it has at most this many leaves.
        lift_ite = 8 in 0..=10_000,
        /// Split comparisons of ite trees over constants, into at most this many cases for each ite.
        cases = 64 in 0..=1_000_000,
        /// Merge an ite between two equations for one bit-vector variable into one equation.
        merge_equations = 1 in 0..=1,
        /// Spell a distinct out as pairs if it has at most this many arguments.
        expand_distinct = 32 in 2..=1000,
        /// The most terms over which to break a symmetry between constants.
        symmetry = 32 in 0..=1000,
        /// Give no variable to a connective that is used once.
        inline_gates = 1 in 0..=1,
        /// Define a connective only in the direction in which it is used.
        polarity = 1 in 0..=1,
        /// Suggest for a connective used in one direction the value that implies nothing.
        idle_gates = 1 in 0..=1,
        /// Give no variable to an ite term used once in another, and name longer paths than this.
        inline_ite = 8 in 0..=100,
        /// Keep the trail of the search when a model is refined by new lemmas.
        resume = 1 in 0..=1,
    }
}
