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
        /// Define a gate only in the direction in which it is used.
        polarity = 1 in 0..=1,
        /// Give a gate also the clauses that follow from its others, but propagate sooner.
        implied_clauses = 0 in 0..=1,
    }
}
