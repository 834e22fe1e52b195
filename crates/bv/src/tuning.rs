//! Every tuning value of the bit-vectors.

quod_theory::tuning_table! {
    /// The tuning values of [`BitVectors`](crate::BitVectors).
    pub struct Tuning {
        /// Fold constants, and simplify slices, shifts, bitwise operators, comparisons and ite.
        rewrite = 1 in 0..=1,
        /// The most monomials in the normal form of a sum or a product; 0 for no normal forms.
        monomials = 32 in 0..=1000,
        /// Solve asserted equalities between sums for a variable.
        solve = 1 in 0..=1,
        /// The most asserted nonlinear equations by which to divide the other equalities.
        divisors = 16 in 0..=1000,
        /// Define only the direction that is used: 0 of nothing, 1 of atoms, 2 of gates too.
        polarity = 1 in 0..=2,
        /// Beside other theories, blast a literal of at least this many bits only when it is violated.
        defer = 16 in 0..=65_536,
        /// Suggest for an atom that is not yet blasted the value that is least likely to break it.
        steer = 1 in 0..=1,
        /// Merge an ite between two equations for one variable into one equation.
        merge_equations = 1 in 0..=1,
        /// Give a gate also the clauses that follow from its others, but propagate sooner.
        implied_clauses = 0 in 0..=1,
    }
}
