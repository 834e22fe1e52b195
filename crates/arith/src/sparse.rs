//! Sparse sums with exact coefficients.

use quod_term::Rational;

/// A sum in order of its keys, with no zero coefficient.
pub(crate) type Sparse<K> = Vec<(K, Rational)>;

/// Adds a multiple of `other` to `sum`, and reports each key that is new to it.
pub(crate) fn add<K: Copy + Ord>(
    sum: &mut Sparse<K>,
    times: &Rational,
    other: &[(K, Rational)],
    mut report: impl FnMut(K),
) {
    let merged = Vec::with_capacity(sum.len() + other.len());
    let mut own = std::mem::replace(sum, merged).into_iter().peekable();
    for (key, coefficient) in other {
        sum.extend(std::iter::from_fn(|| own.next_if(|(own, _)| own < key)));
        let mut total = coefficient * times;
        match own.next_if(|(own, _)| own == key) {
            Some((_, coefficient)) => total += &coefficient,
            None => report(*key),
        }
        if !total.is_zero() {
            sum.push((*key, total));
        }
    }
    sum.extend(own);
}
