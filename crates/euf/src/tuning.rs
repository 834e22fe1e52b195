//! Every tuning value of the e-graph.

quod_theory::tuning_table! {
    /// The tuning values of [`Euf`](crate::Euf).
    pub struct Tuning {
        /// Tell the search of the atoms that the e-graph implies.
        propagate = 1 in 0..=1,
        /// Refute an equality whose sides are kept apart by a disequality or a `distinct`.
        disequalities = 1 in 0..=1,
        /// The most steps of an explanation that one asserted equality may replace; 0 for none.
        shortcut_span = 4 in 0..=64,
        /// Explanations that must use a congruence before it becomes a lemma; 0 for never.
        ackermann_uses = 1000 in 0..=u32::MAX,
        /// Explanations that must chain two equalities before that becomes a lemma; 0 for never.
        transitivity_uses = 0 in 0..=u32::MAX,
        /// The lemmas of those two kinds that are allowed from the start.
        lemma_allowance = 0 in 0..=u32::MAX,
        /// The conflicts that earn one more such lemma.
        conflicts_per_lemma = 1000 in 1..=u32::MAX,
        /// The most subformulae of a disjunction to search for common equalities; 0 for none.
        common_size = 200 in 0..=100_000,
        /// The most arguments of a negated `distinct` for which all pairs are spelt out at once.
        eager_distinct = 32 in 0..=1000,
        /// Check the e-graph after each propagation, which is slow.
        invariants = 0 in 0..=1,
    }
}
