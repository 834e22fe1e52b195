//! Finds the asserted clauses of the form `t = c₁ ∨ … ∨ t = cₙ`.

use quod_term::{Op, Origin, Stop, StopReason, TermId, TermMap, Terms};
use rustc_hash::FxHashMap;

/// A disjunction with more operands than this is not looked at.
const MAX_WIDTH: usize = 256;

/// Constants of an uninterpreted sort, and the terms that must equal one of them.
pub(super) struct Domain {
    pub(super) constants: Vec<TermId>,
    pub(super) members: Vec<TermId>,
}

/// The domains, the largest first.
pub(super) fn find(
    terms: &Terms,
    assertions: &[TermId],
    stop: &Stop,
) -> Result<Vec<Domain>, StopReason> {
    let mut members: FxHashMap<Vec<TermId>, Vec<TermId>> = FxHashMap::default();
    let mut seen = TermMap::<bool>::new();
    let mut open = assertions.to_vec();
    let (mut stack, mut sides) = (Vec::new(), Vec::new());
    while let Some(formula) = open.pop() {
        stop.poll()?;
        match terms.op(formula) {
            Op::And | Op::Or if std::mem::replace(seen.entry(formula), true) => {}
            Op::And => open.extend(terms.args(formula)),
            Op::Or if equalities(terms, formula, &mut stack, &mut sides) => {
                if let Some((member, constants)) = choice(terms, &sides) {
                    members.entry(constants).or_default().push(member);
                }
            }
            _ => {}
        }
    }
    let to_domain = |(constants, mut members): (Vec<TermId>, Vec<TermId>)| {
        members.sort_unstable();
        members.dedup();
        Domain { constants, members }
    };
    let mut domains: Vec<Domain> = members.into_iter().map(to_domain).collect();
    let size = |domain: &Domain| (domain.constants.len(), domain.members.len());
    domains.sort_by(|a, b| size(b).cmp(&size(a)).then_with(|| a.constants.cmp(&b.constants)));
    Ok(domains)
}

/// Whether the formula is a disjunction of equalities over uninterpreted sorts; and their `sides`.
fn equalities(
    terms: &Terms,
    formula: TermId,
    stack: &mut Vec<TermId>,
    sides: &mut Vec<[TermId; 2]>,
) -> bool {
    let is_uninterpreted = |term| terms.sort_info(terms.sort(term)).origin == Origin::Uninterpreted;
    stack.clear();
    sides.clear();
    stack.push(formula);
    for _ in 0..2 * MAX_WIDTH {
        let Some(next) = stack.pop() else { return true };
        match (terms.op(next), terms.args(next)) {
            (Op::Or, args) if args.len() <= MAX_WIDTH => stack.extend(args),
            (Op::Eq, &[left, right]) if is_uninterpreted(left) => sides.push([left, right]),
            _ => return false,
        }
    }
    false
}

/// The term that all the equalities share, if the other sides are several constants.
fn choice(terms: &Terms, sides: &[[TermId; 2]]) -> Option<(TermId, Vec<TermId>)> {
    let member =
        *sides.first()?.iter().find(|side| sides.iter().all(|pair| pair.contains(side)))?;
    let mut others: Vec<TermId> =
        sides.iter().map(|&[a, b]| if a == member { b } else { a }).collect();
    others.sort_unstable();
    others.dedup();
    let is_constant = |&other: &TermId| other != member && terms.is_variable(other);
    (others.len() > 1 && others.iter().all(is_constant)).then_some((member, others))
}
