//! Derives each axiom of the local prover from Alethe's rules.

use quod_term::{Literal, Op, TermId, Terms};

use super::printer::Args;
use super::writer::{Fact, Writer, equal, formulae, not};
use super::{arithmetic, cuts};
use crate::error::Result;
use crate::local::{Axiom, Calculus, GateClause};

pub(super) fn write(writer: &mut Writer, terms: &mut Terms, axiom: &Axiom) -> Result<Fact> {
    let literals = axiom.clause(terms)?;
    let mut by = |terms: &mut Terms, rule| {
        let clause = formulae(terms, &literals)?;
        writer.fact(terms, &clause, rule, &[], Args::None)
    };
    match *axiom {
        Axiom::Reflexive(_) => by(terms, "eq_reflexive"),
        Axiom::Transitive { .. } => by(terms, "eq_transitive"),
        Axiom::Congruent { .. } => by(terms, "eq_congruent"),
        Axiom::Gate(clause) => gate(writer, terms, clause),
        Axiom::Branch { ite, is_then } => branch(writer, terms, ite, is_then),
        Axiom::Differ { distinct, positions } => {
            differ(writer, terms, distinct, positions, &literals)
        }
        Axiom::Coincide(distinct) => coincide(writer, terms, distinct, &literals),
        Axiom::Symmetric { from, to } => {
            implication(writer, terms, "eq_symmetric", [from, to], true)
        }
        Axiom::Linear(equality) => arithmetic::linear(writer, terms, equality),
        Axiom::Farkas(ref summands) => cuts::cut(writer, terms, summands),
        Axiom::Trichotomy(_) => {
            let clause = formulae(terms, &literals)?;
            let disjunction = terms.apply(Op::Or, &clause)?;
            let premise = writer.shared(terms, &[disjunction], "la_disequality")?;
            writer.fact(terms, &clause, "or", &[premise], Args::None)
        }
    }
}

fn gate(writer: &mut Writer, terms: &mut Terms, clause: GateClause) -> Result<Fact> {
    let mut signed = Vec::new();
    for (formula, sign) in clause.formulae(terms) {
        signed.push(if sign { formula } else { not(terms, formula)? });
    }
    let position = clause.position().filter(|_| terms.op(clause.gate) != Op::Implies);
    let (rule, args) = (clause.rule(terms), position.map_or(Args::None, Args::Position));
    writer.fact(terms, &signed, rule, &[], args)
}

/// One direction of the equivalence that `rule` states.
fn implication(
    writer: &mut Writer,
    terms: &mut Terms,
    rule: &'static str,
    [left, right]: [TermId; 2],
    is_forwards: bool,
) -> Result<Fact> {
    let equivalence = equal(terms, left, right)?;
    let premise = writer.shared(terms, &[equivalence], rule)?;
    let (clause, rule) = match is_forwards {
        true => ([not(terms, left)?, right], "equiv1"),
        false => ([left, not(terms, right)?], "equiv2"),
    };
    writer.fact(terms, &clause, rule, &[premise], Args::None)
}

/// `ite_intro` conjoins the definition to a formula in which the `ite` occurs: here `ite = ite`.
fn branch(writer: &mut Writer, terms: &mut Terms, ite: TermId, is_then: bool) -> Result<Fact> {
    let [condition, then, otherwise] = [0, 1, 2].map(|position| terms.args(ite)[position]);
    let (then, otherwise) = (equal(terms, ite, then)?, equal(terms, ite, otherwise)?);
    let definition = terms.apply(Op::Ite, &[condition, then, otherwise])?;
    let host = equal(terms, ite, ite)?;
    let both = terms.apply(Op::And, &[host, definition])?;
    let premises = [
        writer.axiom(terms, &Axiom::Reflexive(host))?,
        implication(writer, terms, "ite_intro", [host, both], true)?,
    ];
    let both = writer.resolve(terms, &[Literal::new(both, true)], &premises)?;
    let definition = writer.step(terms, &[definition], "and", &[both.name], Args::Position(1))?;
    let (clause, rule) = match is_then {
        true => ([not(terms, condition)?, then], "ite2"),
        false => ([condition, otherwise], "ite1"),
    };
    writer.fact(terms, &clause, rule, &[definition], Args::None)
}

/// What `distinct_elim` turns a `distinct` into.
fn expansion(writer: &mut Writer, terms: &mut Terms, distinct: TermId) -> Result<TermId> {
    if terms.is_connective(distinct) && terms.args(distinct).len() > 2 {
        return Ok(TermId::FALSE);
    }
    if let Some(&expansion) = writer.expansions.get(&distinct) {
        return Ok(expansion);
    }
    let equalities = Axiom::equalities_of(terms, distinct)?.into_iter();
    let pairs = equalities.map(|equality| not(terms, equality)).collect::<Result<Vec<_>>>()?;
    let expansion = if let [only] = pairs[..] { only } else { terms.apply(Op::And, &pairs)? };
    writer.expansions.insert(distinct, expansion);
    Ok(expansion)
}

fn differ(
    writer: &mut Writer,
    terms: &mut Terms,
    distinct: TermId,
    [first, second]: [usize; 2],
    clause: &[Literal],
) -> Result<Fact> {
    let expansion = expansion(writer, terms, distinct)?;
    let mut premises =
        vec![implication(writer, terms, "distinct_elim", [distinct, expansion], true)?];
    let count = terms.args(distinct).len();
    let position = first * (2 * count - first - 1) / 2 + second - first - 1;
    if let Some(conjunct) = GateClause::short(terms, expansion, position) {
        premises.push(gate(writer, terms, conjunct)?);
    }
    writer.resolve(terms, clause, &premises)
}

fn coincide(
    writer: &mut Writer,
    terms: &mut Terms,
    distinct: TermId,
    clause: &[Literal],
) -> Result<Fact> {
    let expansion = expansion(writer, terms, distinct)?;
    let mut premises =
        vec![implication(writer, terms, "distinct_elim", [distinct, expansion], false)?];
    let clauses = GateClause::all(terms, expansion);
    if let Some(wide) = clauses.into_iter().find(|clause| clause.position().is_none()) {
        premises.push(gate(writer, terms, wide)?);
    }
    writer.resolve(terms, clause, &premises)
}
