//! The tuning values of arithmetic.

quod_theory::tuning_table! {
    /// The tuning values of arithmetic.
    pub struct Tuning {
        /// Run the simplex on approximate numbers, and confirm its results exactly.
        approximate = 1 in 0..=1,
        /// Look for negative cycles instead, for as long as all constraints are differences.
        differences = 1 in 0..=1,
        /// Imply atoms through paths, if there is a bound for each this many pairs of variables.
        paths = 16 in 0..=1_000_000,
        /// Rest from that unless the search uses one of them for this much work.
        path_price = 100_000 in 0..=1_000_000_000,
        /// Imply atoms through sums of at most this many variables, in problems with integers.
        sums = 16 in 0..=1_000_000,
        /// Do so in problems on reals too.
        real_sums = 0 in 0..=1,
        /// Rest from that unless the search uses one of them for this much work.
        sum_price = 2000 in 0..=1_000_000_000,
        /// Take the common part out of an ite whose branches differ by a multiple.
        factor = 1 in 0..=1,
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
        /// Try to round each integer alone.
        round = 1 in 0..=1,
        /// Branches before the directions of the lattice are first forgotten.
        period = 32 in 1..=1_000_000_000,
        /// The work that surveys of the lattice may do, for each variable and branch.
        lattice = 300 in 0..=1_000_000,
        /// A survey looks for a bound that the equations tighten.
        tighten = 1 in 0..=1,
        /// A survey makes the unit cube test.
        cube = 1 in 0..=1,
        /// A survey reduces a basis of at most this many vectors.
        reduce = 200 in 0..=1_000_000,
        /// A survey branches only where the solutions are bounded, so that the branching ends.
        cone = 1 in 0..=1,
        /// Make a Gomory cut in place of one in this many branches.
        cuts = 4 in 0..=1_000_000,
        /// The most bits of a coefficient of a cut.
        cut_bits = 16 in 1..=1_000_000,
        /// Lift an ite out of a comparison if it has at most this many leaves.
        lift_ite = 8 in 0..=10_000,
        /// Split comparisons of ite trees over constants, into at most this many cases for each ite.
        cases = 64 in 0..=1_000_000,
        /// Check the tableau and the difference graph after each use, which is slow.
        invariants = 0 in 0..=1,
    }
}
