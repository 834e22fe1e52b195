//! Which small checker confirms a lemma.

use quod_term::Rational;
use quod_theory::engine::rule;
use quod_theory::{Context, Witness};

/// The rules for reals know nothing of integers. Those for integers accept all that they do, so a
/// theory that has once met an integer keeps to them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dialect {
    #[default]
    Reals,
    Integers,
}

impl Dialect {
    /// The negated literals, times these factors, have an absurd sum.
    pub(crate) fn sum(self, factors: impl IntoIterator<Item = Rational>) -> Witness {
        self.choose(rule::FARKAS, rule::CUT).with_numbers(factors.into_iter().collect())
    }

    /// Like [`sum`](Dialect::sum), but the factors are read only if a certificate needs them.
    #[inline]
    pub(crate) fn lazy_sum(
        self,
        factors: impl IntoIterator<Item = Rational>,
        cx: &Context,
    ) -> Witness {
        if cx.wants_witnesses() { self.sum(factors) } else { Witness::default() }
    }

    /// Two terms or atoms have one normal form.
    pub(crate) fn same_form(self) -> Witness {
        self.choose(rule::LINEAR, rule::ROUND)
    }

    pub(crate) fn trichotomy(self) -> Witness {
        self.choose(rule::TRICHOTOMY, rule::ROUND)
    }

    fn choose(self, for_reals: &'static str, for_integers: &'static str) -> Witness {
        Witness::by(if self == Dialect::Reals { for_reals } else { for_integers })
    }
}
