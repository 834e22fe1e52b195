//! Writes a certificate as an Alethe proof with no holes.
//!
//! Each step of the certificate becomes an Alethe clause that is a part of its own, and later steps
//! are derived again from those parts. A lemma is proved from Alethe's axioms by the local prover,
//! with its witness as the clue.

mod arithmetic;
mod axioms;
mod cuts;
mod printer;
mod writer;

use std::io::{BufRead, BufWriter, Write};

use quod_term::{Literal, Op, Origin, Rational, Stop, SymbolId, TermId, Terms};
use quod_theory::engine::rule;
use rustc_hash::FxHashMap;

use crate::error::{Error, Fault, Result};
use crate::local::{Axiom, Calculus, Clue, GateClause, LocalProver};
use crate::native::{self, Lemma, Reason, Spelling, Step};
use printer::Printer;
use writer::{Fact, Writer};

const RULES: [&str; 8] = [
    rule::CLAUSIFY,
    rule::CONGRUENCE,
    rule::FARKAS,
    rule::LINEAR,
    rule::REWRITE,
    rule::TRICHOTOMY,
    rule::CUT,
    rule::ROUND,
];

/// Translates the certificate of one `check-sat` that was answered `unsat`.
///
/// `symbols` are those of `terms` that the certificate may name. The certificate is not checked: a
/// wrong one gives an error, or a proof that is wrong too.
///
/// # Errors
///
/// [`Error::Inexpressible`], before anything is written, for any other answer, for several answers,
/// and for a refutation that rests on symmetry breaking, on bit-vectors, on the meaning of `div`,
/// `mod`, `abs` or `to_int`, on a sum of integers and reals, or on a theory from outside.
pub fn export(
    terms: &Terms,
    symbols: &[SymbolId],
    certificate: impl BufRead,
    out: impl Write,
    stop: &Stop,
) -> Result<(), Error> {
    let by_name: FxHashMap<&str, SymbolId> =
        symbols.iter().map(|&symbol| (&*terms.symbol(symbol).name, symbol)).collect();
    let find = |name: &str| by_name.get(name).copied();
    let terms = &mut terms.clone();
    let steps = native::read_refutation(certificate, terms, &find, Spelling::Unfolded, stop)?;
    refuse_foreign(terms, symbols, &steps)?;
    let rounds = |step: &Step| matches!(&step.reason, Reason::Lemma(it) if it.rule == rule::CUT || it.rule == rule::ROUND);
    let mut out = BufWriter::new(out);
    if steps.iter().any(rounds) {
        // Only writing such a step shows whether Alethe can say it.
        let mut text = Vec::new();
        write(terms, &steps, &mut text, stop)?;
        out.write_all(&text)?;
    } else {
        write(terms, &steps, &mut out, stop)?;
    }
    Ok(out.flush()?)
}

fn write(terms: &mut Terms, steps: &[Step], out: &mut dyn Write, stop: &Stop) -> Result<(), Error> {
    let mut writer = Writer::new(Printer::new(terms, out));
    // Alethe wants all assumptions before the first step.
    let mut assumed = Vec::new();
    for step in steps {
        if let Reason::Assumed(formula) = step.reason {
            assumed
                .push(writer.assume(terms, formula).map_err(|fault| fault.in_step(step.number))?);
        }
    }
    let mut assumed = assumed.into_iter();
    let mut prover = LocalProver::new(stop);
    let mut facts: Vec<Fact> = Vec::with_capacity(steps.len());
    for step in steps {
        stop.poll()?;
        let premises: Vec<Fact> = step.premises.iter().map(|&step| facts[step].clone()).collect();
        let fact = match &step.reason {
            Reason::Assumed(formula) => {
                writer.plain(terms, assumed.next().unwrap_or_default(), &[*formula])
            }
            Reason::Resolved => writer.resolve(terms, &step.clause, &premises),
            Reason::Lemma(lemma) => {
                let clue = clue(terms, steps, step, lemma);
                let fact = prover.prove(&mut writer, terms, &step.clause, &premises, clue);
                fact.and_then(|fact| fact.ok_or_else(|| unproved(step, lemma)))
            }
        };
        let fact = fact.map_err(|fault| fault.in_step(step.number))?;
        if fact.clause.is_empty() {
            return Ok(());
        }
        facts.push(fact);
    }
    Err(Error::Incomplete("the certificate does not reach the empty clause".into()))
}

fn unproved(step: &Step, lemma: &Lemma) -> Fault {
    match lemma.rule.as_str() {
        rule::CUT | rule::ROUND => {
            let what =
                format!("step {}, by the rule {} on integers and reals", step.number, lemma.rule);
            Fault::Elsewhere(Error::Inexpressible(what))
        }
        _ => Fault::Here("it has no proof in Alethe".into()),
    }
}

fn refuse_foreign(terms: &Terms, symbols: &[SymbolId], steps: &[Step]) -> Result<(), Error> {
    for step in steps {
        match &step.reason {
            Reason::Lemma(lemma) if lemma.rule == rule::PIECEWISE => {
                let name = lemma.terms.first().and_then(|&term| terms.op(term).name());
                let what = format!("the meaning of {}", name.unwrap_or("an operator"));
                return Err(Error::Inexpressible(what));
            }
            Reason::Lemma(lemma) if !RULES.contains(&lemma.rule.as_str()) => {
                return Err(Error::Inexpressible(format!("a step by the rule {}", lemma.rule)));
            }
            _ => {}
        }
    }
    for symbol in symbols.iter().map(|&symbol| terms.symbol(symbol)) {
        let sorts = symbol.parameters.iter().chain([&symbol.result]);
        let origins = sorts.map(|&sort| &terms.sort_info(sort).origin);
        for origin in origins.chain([&symbol.origin]) {
            if let Origin::Theory(theory) = origin {
                return Err(Error::Inexpressible(format!("the theory {theory}")));
            }
        }
    }
    Ok(())
}

fn clue(terms: &Terms, steps: &[Step], step: &Step, lemma: &Lemma) -> Clue {
    let sum = |last: Option<Literal>, factors: &[Rational]| {
        let premises = step.premises.iter().filter_map(|&premise| steps[premise].clause.first());
        let literals = step.clause.iter().copied().chain(premises.map(|&premise| !premise));
        let summands = literals.chain(last).zip(factors.iter().cloned());
        let summands =
            summands.filter(|(each, factor)| *each != Literal::FALSE && !factor.is_zero());
        Axiom::Farkas(summands.collect())
    };
    let mut clue = Clue::default();
    match (lemma.rule.as_str(), &lemma.terms[..]) {
        (rule::CLAUSIFY, &[gate]) => clue.axioms = definition(terms, gate, &lemma.numbers),
        (rule::CONGRUENCE, pairs) => {
            clue.pairs = pairs.chunks_exact(2).map(|pair| [pair[0], pair[1]]).collect();
        }
        (rule::FARKAS, _) | (rule::CUT, []) => clue.axioms.push(sum(None, &lemma.numbers)),
        (rule::CUT, &[branch]) => {
            let (if_true, if_false) = lemma.numbers.split_at(lemma.numbers.len() / 2);
            let branch = Literal::of(terms, branch);
            clue.axioms = vec![sum(Some(!branch), if_true), sum(Some(branch), if_false)];
        }
        _ => {}
    }
    clue
}

/// The part of the gate's definition that a `clausify` step points to.
fn definition(terms: &Terms, gate: TermId, numbers: &[Rational]) -> Vec<Axiom> {
    let count = terms.args(gate).len();
    let position = |number: &Rational| match number.as_words() {
        Some((integer, 1)) => usize::try_from(integer).ok().filter(|&position| position < count),
        _ => None,
    };
    let positions: Vec<usize> = numbers.iter().filter_map(position).collect();
    match (terms.op(gate), &positions[..]) {
        (Op::Distinct, &[i, j]) if i != j => {
            vec![Axiom::Differ { distinct: gate, positions: [i.min(j), i.max(j)] }]
        }
        (Op::Distinct, _) if !terms.is_connective(gate) => vec![Axiom::Coincide(gate)],
        (Op::Ite, _) if !terms.is_connective(gate) => {
            [true, false].map(|is_then| Axiom::Branch { ite: gate, is_then }).into()
        }
        (_, &[i]) => GateClause::short(terms, gate, i).map(Axiom::Gate).into_iter().collect(),
        _ => GateClause::all(terms, gate).into_iter().map(Axiom::Gate).collect(),
    }
}
