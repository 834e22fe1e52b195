//! Spells out the n-ary forms that SMT-LIB defines as abbreviations. Alethe's rules take none of
//! them, and its `assume` may spell them out.

use quod_term::{Op, TermError, TermId, Terms};

/// The application of `op`, with chains made conjunctions, and with `xor`, `=>` and `/` made
/// binary. Each application that this takes is added to `parts`, arguments first.
pub(crate) fn unfold(
    terms: &mut Terms,
    op: Op,
    args: &[TermId],
    parts: &mut Vec<TermId>,
) -> Result<TermId, TermError> {
    let mut apply = |op, args: &[TermId]| terms.apply(op, args).inspect(|&part| parts.push(part));
    match (op, args) {
        (Op::And | Op::Or, []) => Ok(TermId::of_bool(op == Op::And)),
        (Op::Add | Op::Mul, &[only]) => Ok(only),
        (Op::Xor | Op::Div, [first, rest @ ..]) if !rest.is_empty() => {
            rest.iter().try_fold(*first, |left, &right| apply(op, &[left, right]))
        }
        (Op::Implies, [rest @ .., last]) if !rest.is_empty() => {
            rest.iter().try_rfold(*last, |right, &left| apply(op, &[left, right]))
        }
        (_, [_, _, _, ..]) if op == Op::Eq || op.is_inequality() => {
            let links = args.windows(2).map(|link| apply(op, link));
            let links = links.collect::<Result<Vec<_>, _>>()?;
            apply(Op::And, &links)
        }
        _ => apply(op, args),
    }
}
