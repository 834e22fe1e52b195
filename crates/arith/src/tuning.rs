//! The tuning values of arithmetic.

quod_theory::tuning_table! {
    /// The tuning values of arithmetic.
    pub struct Tuning {
        /// Run the simplex on approximate numbers, and confirm its results exactly.
        approximate = 1 in 0..=1,
        /// Ignore the literals that the formula does not depend on.
        only_required = 1 in 0..=1,
        /// Link the atoms of each variable by binary clauses.
        chain = 1 in 0..=1,
        /// Suggest for each atom the value that it has at the current point.
        phase = 1 in 0..=1,
        /// Steer a check by prices once variables have left the basis again this often in it.
        prices = 15 in 0..=1_000_000,
        /// Turn to Bland's rule once they have done so this often for each variable.
        bland = 2 in 0..=1_000_000,
        /// Replace the bounds of a conflict by looser ones that still conflict.
        weaken = 1 in 0..=1,
        /// Rebuild the approximate tableau after this many times the work of rebuilding it.
        rebuild = 200 in 1..=1_000_000,
        /// Rebuild it after only this many times, once a value has too few correct digits.
        early_rebuild = 4 in 0..=1_000_000,
        /// The fewest correct digits of a value.
        digits = 10 in 0..=16,
        /// Avoid a pivot that is this many times smaller than the largest entry of its row.
        small_pivot = 1000 in 0..=1_000_000_000,
        /// Move the variables that other theories see to different values where there is room.
        spread = 1 in 0..=1,
    }
}
