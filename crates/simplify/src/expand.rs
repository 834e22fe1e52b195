//! Spells out the n-ary forms that the clausifier and the theories do not take.

use quod_term::{Op, SortId, TermError, TermId, Terms};

/// Rewrites a chain, an `xor` of more than two formulae, or a `distinct` that is on formulae or has
/// at most `max_distinct` arguments.
pub(crate) fn expand(
    terms: &mut Terms,
    term: TermId,
    max_distinct: usize,
) -> Result<Option<TermId>, TermError> {
    let op = terms.op(term);
    let count = terms.args(term).len();
    let is_chain = (op == Op::Eq || op.is_inequality()) && count > 2;
    if !(is_chain || op == Op::Distinct || op == Op::Xor && count > 2) {
        return Ok(None);
    }
    let args = terms.args(term).to_vec();
    let expanded = match op {
        Op::Xor => args[1..].iter().try_fold(args[0], |sum, &arg| terms.apply(op, &[sum, arg]))?,
        Op::Distinct if count == 2 => disequality(terms, args[0], args[1])?,
        Op::Distinct if terms.sort(args[0]) == SortId::BOOL => TermId::FALSE,
        Op::Distinct if count > max_distinct => return Ok(None),
        Op::Distinct => {
            let mut pairs = Vec::new();
            for (position, &left) in args.iter().enumerate() {
                for &right in &args[position + 1..] {
                    pairs.push(disequality(terms, left, right)?);
                }
            }
            terms.apply(Op::And, &pairs)?
        }
        _ => {
            let links = args.windows(2).map(|pair| terms.apply(op, pair));
            let links = links.collect::<Result<Vec<_>, _>>()?;
            terms.apply(Op::And, &links)?
        }
    };
    Ok(Some(expanded))
}

fn disequality(terms: &mut Terms, left: TermId, right: TermId) -> Result<TermId, TermError> {
    let equality = terms.apply(Op::Eq, &[left, right])?;
    terms.apply(Op::Not, &[equality])
}
