//! Translates the steps that equate an operator on `@bbterm`s with its circuit.
//!
//! The circuit that such a step is expected to state is built again, each formula beside a gate of
//! the checker's own circuit. Each formula is proved equal to its gate, and the checker compares
//! the gates with the operator. A step that states another circuit is not translated.

use quod_term::{BvOp, Literal, Op, TermId, Terms, Value};
use quod_theory::Witness;
use quod_theory::engine::rule;

use super::circuit::{Circuit, Wire};
use super::derivation::{Derivation, Fact};
use crate::error::Result;
use crate::local::LocalProver;

const BITS: &str = "bv/bits";
const RING: &str = "bv/ring";

type Word = Vec<Wire>;

/// The fact of a step by the rule of this name, if it is one of bit-blasting and has the usual form.
pub(super) fn translate(
    terms: &mut Terms,
    derivation: &mut Derivation,
    prover: &mut LocalProver,
    name: &str,
    clause: &[Literal],
) -> Result<Option<Fact>> {
    let (Some(name), &[literal]) = (name.strip_prefix("bv_bitblast_step_"), clause) else {
        return Ok(None);
    };
    let (true, Op::Eq, &[left, right]) =
        (literal.is_positive(), terms.op(literal.atom()), terms.args(literal.atom()))
    else {
        return Ok(None);
    };
    let mut circuit = Circuit::new(terms);
    let word =
        if name == "var" { variable(&mut circuit, left)? } else { blast(&mut circuit, left)? };
    let Some(word) = word else { return Ok(None) };
    let [stated, gates] = circuit.results(&word, left)?;
    if stated != right {
        return Ok(None);
    }
    let mut opened = circuit.opened();
    let mut premises = circuit.prove(derivation, prover, &word)?;
    let blasted = if name == "var" { left } else { in_the_checkers_order(terms, left)? };
    if name != "var" {
        opened.extend([blasted].iter().chain(terms.args(blasted)));
    }
    if terms.sort(gates).width().is_some() {
        opened.push(gates);
    }
    let mut equate = |sides: [TermId; 2], witness: Witness| -> Result<Fact> {
        let equality = Literal::new(terms.apply(Op::Eq, &sides)?, true);
        derivation.by(terms, &[equality], &[], &witness)
    };
    premises.push(equate([blasted, gates], Witness::by(BITS).with_terms(opened))?);
    if blasted != left {
        premises.push(equate([left, blasted], Witness::by(RING))?);
    }
    let pair = if terms.sort(gates).width().is_some() { vec![right, gates] } else { Vec::new() };
    derivation
        .by(terms, clause, &premises, &Witness::by(rule::CONGRUENCE).with_terms(pair))
        .map(Some)
}

/// The proof's product has a row for each bit of the second factor. The checker's has one for each
/// bit of the first, unless the second is constant.
fn in_the_checkers_order(terms: &mut Terms, term: TermId) -> Result<TermId> {
    Ok(match (terms.op(term), terms.args(term)) {
        (op @ Op::Bv(BvOp::Mul), &[a, b]) if !is_constant(terms, b) => terms.apply(op, &[b, a])?,
        _ => term,
    })
}

fn is_constant(terms: &Terms, bits: TermId) -> bool {
    terms.args(bits).iter().all(|&bit| Literal::of(terms, bit).atom() == TermId::TRUE)
}

fn variable(circuit: &mut Circuit, term: TermId) -> Result<Option<Word>> {
    let Some(width) = circuit.terms.sort(term).width() else { return Ok(None) };
    let bit = |at| Ok(Wire::input(circuit.terms.apply(Op::Bv(BvOp::Bit(at)), &[term])?));
    (0..width).map(bit).collect::<Result<_>>().map(Some)
}

fn blast(circuit: &mut Circuit, term: TermId) -> Result<Option<Word>> {
    let terms = &*circuit.terms;
    if let Some(Value::BitVector(value)) = terms.numeral(term) {
        return Ok(Some((0..value.width()).map(|at| Wire::constant(value.bit(at))).collect()));
    }
    let word = |&arg: &TermId| {
        let bits = terms.args(arg).iter().map(|&bit| Wire::input(bit));
        (terms.op(arg) == Op::Bv(BvOp::FromBits)).then(|| bits.collect::<Word>())
    };
    let Some(words) = terms.args(term).iter().map(word).collect::<Option<Vec<Word>>>() else {
        return Ok(None);
    };
    let is_by_constant = |&[a, b]: &[TermId; 2]| is_constant(terms, a) && !is_constant(terms, b);
    let op = match (terms.op(term), terms.args(term).try_into()) {
        (Op::Bv(BvOp::Mul), Ok(factors)) if is_by_constant(factors) => return Ok(None),
        (Op::Bv(op), _) => op,
        (Op::Eq, _) => BvOp::Comp,
        _ => return Ok(None),
    };
    Ok(Some(match (op, &words[..]) {
        (BvOp::Concat, _) => words.into_iter().rev().flatten().collect(),
        (BvOp::Extract(high, low), [a]) => a[low.into()..=high.into()].to_vec(),
        (BvOp::SignExtend(more), [a]) => [&a[..], &vec![a[a.len() - 1]; more as usize]].concat(),
        (BvOp::Not, [a]) => flipped(circuit, a)?,
        (BvOp::Neg, [a]) => {
            let a = flipped(circuit, a)?;
            sum(circuit, &a, &vec![Wire::constant(false); a.len()], true)?
        }
        (BvOp::Comp, [a, b]) => vec![circuit.equal(a, b)?],
        (BvOp::Ult | BvOp::Slt, [a, b]) => vec![less(circuit, a, b, op == BvOp::Slt)?],
        (BvOp::Mul, [a, b]) => product(circuit, a, b)?,
        (BvOp::Add, [first, rest @ ..]) => {
            rest.iter().try_fold(first.clone(), |a, b| sum(circuit, &a, b, false))?
        }
        (BvOp::And | BvOp::Or | BvOp::Xor | BvOp::Xnor, [first, rest @ ..]) => {
            rest.iter().try_fold(first.clone(), |a, b| bitwise(circuit, op, &a, b))?
        }
        _ => return Ok(None),
    }))
}

fn flipped(circuit: &mut Circuit, a: &[Wire]) -> Result<Word> {
    a.iter().map(|&bit| Ok(Wire::input(circuit.terms.apply(Op::Not, &[bit.formula])?))).collect()
}

fn bitwise(circuit: &mut Circuit, op: BvOp, a: &[Wire], b: &[Wire]) -> Result<Word> {
    let (connective, table) = match op {
        BvOp::And => (Op::And, 0b1000),
        BvOp::Or => (Op::Or, 0b1110),
        BvOp::Xor => (Op::Xor, 0b0110),
        _ => (Op::Eq, 0b1001),
    };
    let bit = |(&a, &b): (&Wire, &Wire)| {
        let formula = circuit.terms.apply(connective, &[a.formula, b.formula])?;
        circuit.gate(formula, table, &[a, b])
    };
    a.iter().zip(b).map(bit).collect()
}

fn sum(circuit: &mut Circuit, a: &[Wire], b: &[Wire], carry: bool) -> Result<Word> {
    const PARITY: u8 = 0b1001_0110;
    const MAJORITY: u8 = 0b1110_1000;
    let (mut carry, mut word) = (Wire::constant(carry), Word::new());
    for (&a, &b) in a.iter().zip(b) {
        let mut apply = |op, args: [TermId; 2]| circuit.terms.apply(op, &args);
        let [both, one] = [Op::And, Op::Xor].map(|op| apply(op, [a.formula, b.formula]));
        let (both, one) = (both?, one?);
        let (bit, passed) =
            (apply(Op::Xor, [one, carry.formula])?, apply(Op::And, [one, carry.formula])?);
        let next = apply(Op::Or, [both, passed])?;
        word.push(circuit.gate(bit, PARITY, &[a, b, carry])?);
        carry = circuit.gate(next, MAJORITY, &[a, b, carry])?;
    }
    Ok(word)
}

fn product(circuit: &mut Circuit, a: &[Wire], b: &[Wire]) -> Result<Word> {
    let mut total = Word::new();
    for (row, &bit) in b.iter().enumerate() {
        let addend = bitwise(circuit, BvOp::And, &vec![bit; a.len() - row], a)?;
        let upper = total.split_off(row);
        total.extend(if row == 0 { addend } else { sum(circuit, &upper, &addend, false)? });
    }
    Ok(total)
}

fn less(circuit: &mut Circuit, a: &[Wire], b: &[Wire], is_signed: bool) -> Result<Wire> {
    /// Of a bit that must be zero, one that must be one, and the result of the lower bits.
    const LESS: u8 = 0b1101_0100;
    let mut below = Wire::constant(false);
    for at in 0..a.len() {
        let (a, b, is_sign) = (a[at], b[at], is_signed && at + 1 == a.len());
        let [zero, one] = if is_sign { [b, a] } else { [a, b] };
        let terms = &mut *circuit.terms;
        let is_zero = terms.apply(Op::Not, &[zero.formula])?;
        let decides = if is_sign { [one.formula, is_zero] } else { [is_zero, one.formula] };
        let mut formula = terms.apply(Op::And, &decides)?;
        if at > 0 {
            let same = terms.apply(Op::Eq, &[a.formula, b.formula])?;
            let passes = terms.apply(Op::And, &[same, below.formula])?;
            formula = terms.apply(Op::Or, &[passes, formula])?;
        }
        below = circuit.gate(formula, LESS, &[zero, one, below])?;
    }
    Ok(below)
}
