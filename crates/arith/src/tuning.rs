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
        /// Repair first: 0 the oldest variable, 1 the shortest row, 2 the largest error.
        leaving = 1 in 0..=9,
        /// Experiment.
        entering = 0 in 0..=9,
        /// Turn to Bland's rule when variables have left the basis again this often in one check.
        bland = 1000 in 0..=1_000_000,
        /// Rebuild the approximate tableau after this many times the work of rebuilding it.
        rebuild = 200 in 1..=1_000_000,
        /// Move the variables that other theories see to different values where there is room.
        spread = 1 in 0..=1,
    }
}
