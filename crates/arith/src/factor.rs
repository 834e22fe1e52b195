//! Takes the common part out of an `ite` of integers: `ite(c, t, t − 16)` is `t + 16·ite(c, 0, −1)`.
//!
//! Encodings of machine arithmetic wrap round in this way. Once the factor is in the open, rounding
//! sees that the term has the remainder of `t`, whichever branch is taken.

use quod_term::{Op, Rational, SortId, TermError, TermId, Terms};

use crate::linear::{Linear, Linearizer};
use crate::normal;

/// What the branches share cancels unopened, so a difference that needs more than this is no short one.
const MAX_OPENED: usize = 32;

/// The factored form of an `ite` whose branches are no constants, and differ by a proper multiple of
/// a sum of constants and other `ite` terms.
pub(crate) fn factor(
    terms: &mut Terms,
    linearizer: &mut Linearizer,
    ite: TermId,
) -> Result<Option<TermId>, TermError> {
    let &[condition, then, otherwise] = terms.args(ite) else { return Ok(None) };
    let is_sum = |branch| terms.op(branch).is_arithmetic() && terms.constant(branch).is_none();
    if terms.sort(ite) != SortId::INT || !is_sum(then) && !is_sum(otherwise) {
        return Ok(None);
    }
    let branches = [(otherwise, Rational::ONE), (then, -Rational::ONE)];
    let Some(mut gap) = linearizer.short_sum(terms, branches, MAX_OPENED) else { return Ok(None) };
    let unit = gap.monomials.iter().fold(gap.constant.abs(), |unit, (_, factor)| unit.gcd(factor));
    if unit <= Rational::ONE || gap.monomials.iter().any(|(term, _)| terms.op(*term) != Op::Ite) {
        return Ok(None);
    }
    gap.multiply(&unit.recip());
    let Linear { monomials, constant } = gap;
    let branches = [
        terms.integer(Rational::ZERO),
        normal::sum(terms, SortId::INT, &monomials, Some(constant))?,
    ];
    let choice = terms.apply(Op::Ite, &[condition, branches[0], branches[1]])?;
    normal::sum(terms, SortId::INT, &[(then, Rational::ONE), (choice, unit)], None).map(Some)
}
