//! The tuning values of clausification.

quod_theory::tuning_table! {
    /// The tuning values of clausification.
    pub struct Tuning {
        /// Give no variable to a connective that is used once.
        inline_gates = 1 in 0..=1,
        /// Define a connective only in the direction in which it is used.
        polarity = 1 in 0..=1,
        /// Suggest for a connective used in one direction the value that implies nothing.
        idle_gates = 1 in 0..=1,
        /// Give no variable to an ite term used once in another, and name longer paths than this.
        inline_ite = 8 in 0..=100,
    }
}
