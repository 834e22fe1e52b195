//! Decides `distinct` for theories that do not, without a clause for every pair of arguments.
//!
//! The atom is left alone until the values of its arguments contradict it. Only then are the pairs
//! concerned spelt out.

use quod_term::{Literal, TermId, Value};
use rustc_hash::FxHashMap;

use super::{Board, rule};
use crate::context::Outbox;
use crate::{Failure, Lemma, Witness};

/// Adds to `outbox` what the search must know if `literal`, of a `distinct` atom, is not true of
/// `values`, the values of its arguments.
pub(super) fn enforce(
    board: &mut Board,
    literal: Literal,
    values: &[Value],
    outbox: &mut Outbox,
) -> Result<(), Failure> {
    let atom = literal.atom();
    let args = board.terms.args(atom).to_vec();
    let mut last_with_value = FxHashMap::default();
    let collisions: Vec<[usize; 2]> = values
        .iter()
        .enumerate()
        .filter_map(|(right, value)| Some([last_with_value.insert(value, right)?, right]))
        .collect();
    let witness = Witness::by(rule::CLAUSIFY).with_terms(vec![atom]);
    if literal.is_positive() {
        for [left, right] in collisions {
            let equal = Literal::new(board.terms.equality(args[left], args[right])?, true);
            let witness =
                witness.clone().with_numbers(vec![(left as i64).into(), (right as i64).into()]);
            outbox.lemmas.push((Lemma::conflict([literal, equal]).with_witness(witness), false));
        }
    } else if collisions.is_empty() {
        demand_a_collision(board, atom, &args, witness, outbox)?;
    }
    Ok(())
}

/// Offers the search more pairs to make equal, twice as many each time. When it has refused them
/// all, the clause that one must be equal is no larger than what has been built already.
fn demand_a_collision(
    board: &mut Board,
    atom: TermId,
    args: &[TermId],
    witness: Witness,
    outbox: &mut Outbox,
) -> Result<(), Failure> {
    let mut refused = vec![Literal::new(atom, true)];
    let mut offered = 0;
    for (position, &right) in args.iter().enumerate() {
        for &left in &args[..position] {
            board.stop.poll()?;
            let equal = Literal::new(board.terms.equality(left, right)?, true);
            if board.atoms.lit(equal).is_some() {
                refused.push(equal);
            } else {
                outbox.splits.push(equal.atom());
                offered += 1;
                if offered >= refused.len() {
                    return Ok(());
                }
            }
        }
    }
    if offered == 0 {
        outbox.lemmas.push((Lemma::new(refused).with_witness(witness), false));
    }
    Ok(())
}
