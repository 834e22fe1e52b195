//! Reading and building the terms of bit-vectors, and the names of the rules that check them.

use num_bigint::BigUint;
use quod_term::{BitVector, BvOp, Literal, Op, TermError, TermId, Terms, Value};

/// The rules of the small checker. Certificates put `bv/` before each.
pub(crate) mod rule {
    /// A clause of the gate that is its first literal.
    pub(crate) const GATE: &str = "gate";
    /// A clause that ties its first literal to the circuit of that atom.
    pub(crate) const BLAST: &str = "blast";
    /// Two terms with the same circuit, when only the witness's terms are opened.
    pub(crate) const BITS: &str = "bits";
    /// Two terms, or equalities, with the same polynomial.
    pub(crate) const RING: &str = "ring";
    /// An equality that is decided by a combination of others.
    pub(crate) const IDEAL: &str = "ideal";
    /// The first literal is true if the others are false.
    pub(crate) const EVALUATE: &str = "evaluate";
    /// One of a short list of equations.
    pub(crate) const IDENTITY: &str = "identity";
    /// The definition of a conversion to or from an integer.
    pub(crate) const CONVERT: &str = "convert";
}

/// Whether the theory interprets the top of the term. Any other term is a variable to it.
#[inline]
pub(crate) fn is_interpreted(terms: &Terms, term: TermId) -> bool {
    match terms.op(term) {
        Op::Bv(_) | Op::BitVector(_) => true,
        Op::Ite | Op::Eq => terms.sort(terms.args(term)[1]).width().is_some(),
        _ => false,
    }
}

/// The number of bits of a term; zero if it is no bit-vector.
#[inline]
pub(crate) fn width(terms: &Terms, term: TermId) -> u32 {
    terms.sort(term).width().unwrap_or(0)
}

#[inline]
pub(crate) fn is_numeral(terms: &Terms, term: TermId) -> bool {
    matches!(terms.op(term), Op::BitVector(_))
}

/// The unsigned value of a numeral.
pub(crate) fn unsigned(terms: &Terms, term: TermId) -> Option<BigUint> {
    match terms.numeral(term)? {
        Value::BitVector(vector) => Some(vector.unsigned().clone()),
        _ => None,
    }
}

/// The numeral for the lowest bits of a number.
pub(crate) fn numeral(terms: &mut Terms, width: u32, value: BigUint) -> Result<TermId, TermError> {
    let vector = BitVector::wrapping(width, value).ok_or(TermError::Width(width.into()))?;
    Ok(terms.bit_vector(&vector))
}

/// The greatest number of this many bits.
pub(crate) fn ones(width: u32) -> BigUint {
    (BigUint::from(1u8) << width) - 1u8
}

/// The literal that says that this bit of the term is one.
pub(crate) fn bit(terms: &mut Terms, term: TermId, position: u32) -> Result<Literal, TermError> {
    Ok(Literal::new(terms.apply(Op::Bv(BvOp::Bit(position)), &[term])?, true))
}
