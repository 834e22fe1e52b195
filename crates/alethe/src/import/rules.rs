//! The Alethe rules that are translated, each to one rule of the trusted checker.
//!
//! This only says where the checker is to look. It is the checker that finds a step wrong, and a
//! step that it refuses gets no second try.

use quod_term::{Literal, Op, Rational, TermId, Terms};
use quod_theory::Witness;
use quod_theory::engine::rule;
use rustc_hash::FxHashSet;

use super::derivation::{Derivation, Fact, meaning, unit};
use crate::error::{Result, fault};
use crate::local::Calculus;
use crate::rounding::{IntegerConstraint, involves_integers};

#[derive(Clone, Copy)]
pub(super) enum Rule {
    Resolution,
    /// A clause that holds once `not`s and constants are read as signs.
    Trivial,
    /// The first literal of the premise, or else of the clause, applies this connective.
    Gate(Op),
    Equality,
    /// The sides of the last literal are congruent.
    Congruence,
    /// The last two literals are congruent.
    CongruentPredicates,
    Farkas,
    Subproof,
}

impl Rule {
    pub(super) fn named(name: &str) -> Option<Rule> {
        Some(match name {
            "resolution" | "th_resolution" | "strict_resolution" | "contraction" | "reordering"
            | "weakening" => Rule::Resolution,
            "true" | "false" | "not_not" | "tautology" => Rule::Trivial,
            "and" | "not_and" | "and_pos" | "and_neg" => Rule::Gate(Op::And),
            "or" | "not_or" | "or_pos" | "or_neg" => Rule::Gate(Op::Or),
            "implies" | "not_implies1" | "not_implies2" | "implies_pos" | "implies_neg1"
            | "implies_neg2" => Rule::Gate(Op::Implies),
            "xor1" | "xor2" | "not_xor1" | "not_xor2" | "xor_pos1" | "xor_pos2" | "xor_neg1"
            | "xor_neg2" => Rule::Gate(Op::Xor),
            "equiv1" | "equiv2" | "not_equiv1" | "not_equiv2" | "equiv_pos1" | "equiv_pos2"
            | "equiv_neg1" | "equiv_neg2" => Rule::Gate(Op::Eq),
            "ite1" | "ite2" | "not_ite1" | "not_ite2" | "ite_pos1" | "ite_pos2" | "ite_neg1"
            | "ite_neg2" => Rule::Gate(Op::Ite),
            "refl" | "symm" | "not_symm" | "trans" | "eq_reflexive" | "eq_transitive" => {
                Rule::Equality
            }
            "cong" | "ho_cong" | "eq_congruent" | "eq_symmetric" => Rule::Congruence,
            "eq_congruent_pred" => Rule::CongruentPredicates,
            "la_generic" => Rule::Farkas,
            "subproof" => Rule::Subproof,
            _ => return None,
        })
    }

    pub(super) fn reads_args(self) -> bool {
        matches!(self, Rule::Gate(_) | Rule::Farkas)
    }

    pub(super) fn translate(
        self,
        terms: &mut Terms,
        derivation: &mut Derivation,
        clause: &[Literal],
        premises: &[Fact],
        args: &[TermId],
    ) -> Result<Fact> {
        let witness = match (self, clause) {
            (Rule::Resolution, _) => return derivation.resolve(terms, clause, premises),
            (Rule::Trivial | Rule::Subproof, _) => return derivation.resolve(terms, clause, &[]),
            (Rule::Farkas, _) => return farkas(terms, derivation, clause, args),
            (Rule::Gate(op), _) => gate(terms, op, clause, premises, args)?,
            (Rule::Equality, _) => Witness::by(rule::CONGRUENCE),
            (Rule::Congruence, [.., last]) => match terms.args(last.atom()) {
                &[left, right] => congruence(terms, [left, right], clause, premises),
                _ => Witness::by(rule::CONGRUENCE),
            },
            (Rule::CongruentPredicates, [.., left, right]) => {
                congruence(terms, [left.atom(), right.atom()], clause, premises)
            }
            _ => return fault("the clause is too short"),
        };
        derivation.by(terms, clause, premises, &witness)
    }
}

fn numbers(terms: &Terms, args: &[TermId]) -> Result<Vec<Rational>> {
    let numbers: Option<_> = args.iter().map(|&arg| terms.constant(arg).cloned()).collect();
    numbers.map_or_else(|| fault("an argument is not a number"), Ok)
}

fn gate(
    terms: &Terms,
    op: Op,
    clause: &[Literal],
    premises: &[Fact],
    args: &[TermId],
) -> Result<Witness> {
    let gate = match (premises, clause) {
        ([premise], _) => unit(premise)?.atom(),
        ([], [first, ..]) => first.atom(),
        _ => return fault("expected one premise, or none and a clause"),
    };
    if terms.op(gate) != op || !terms.is_connective(gate) {
        return fault(format!("expected the connective {}", op.name().unwrap_or_default()));
    }
    Ok(meaning(gate, &[]).with_numbers(numbers(terms, args)?))
}

/// Pairs the two terms, and under them the arguments that no given equality joins. There are such
/// arguments only where a defined function has been expanded.
fn congruence(terms: &Terms, sides: [TermId; 2], clause: &[Literal], premises: &[Fact]) -> Witness {
    let given = premises.iter().flat_map(|premise| premise.clause.iter().copied());
    let given = given.chain(clause.iter().map(|&literal| !literal));
    let mut joined = FxHashSet::default();
    for literal in given.filter(|given| given.is_positive() && terms.op(given.atom()) == Op::Eq) {
        if let &[left, right] = terms.args(literal.atom()) {
            joined.extend([[left, right], [right, left]]);
        }
    }
    let (mut open, mut pairs) = (vec![sides], Vec::new());
    while let Some(pair @ [left, right]) = open.pop() {
        let (lefts, rights) = (terms.args(left), terms.args(right));
        let is_alike = terms.op(left) == terms.op(right) && lefts.len() == rights.len();
        if left == right || !is_alike || !joined.insert(pair) {
            continue;
        }
        pairs.push(pair);
        let is_joined = |(&a, &b): (&TermId, &TermId)| a == b || joined.contains(&[a, b]);
        if terms.op(left) != Op::Eq || !lefts.iter().zip(rights.iter().rev()).all(is_joined) {
            open.extend(lefts.iter().zip(rights).map(|(&a, &b)| [a, b]));
        }
    }
    // Arguments are older than their applications, and must be merged first.
    pairs.sort_unstable();
    Witness::by(rule::CONGRUENCE).with_terms(pairs.concat())
}

fn farkas(
    terms: &mut Terms,
    derivation: &mut Derivation,
    clause: &[Literal],
    args: &[TermId],
) -> Result<Fact> {
    if args.len() != clause.len() {
        return fault("expected one coefficient for each literal");
    }
    let summands = clause.iter().zip(numbers(terms, args)?).filter(|(_, factor)| !factor.is_zero());
    // Alethe turns constraints to face the other way, and ignores the sign of an inequality's factor.
    let (literals, factors): (Vec<_>, _) = summands
        .map(|(&literal, factor)| match terms.op(literal.atom()) {
            Op::Eq => (literal, -factor),
            _ => (literal, factor.abs()),
        })
        .unzip();
    let rounds = literals.iter().any(|literal: &Literal| involves_integers(terms, literal.atom()));
    // The checker reads an equality that no integers satisfy as false, so it cancels nothing.
    let is_absurd =
        |&&it: &&Literal| IntegerConstraint::of(terms, !it).is_some_and(|it| it.is_absurd());
    let (literals, factors) = match literals.iter().find(is_absurd) {
        Some(&literal) => (vec![literal], vec![Rational::ONE]),
        None => (literals, factors),
    };
    let witness = Witness::by(if rounds { rule::CUT } else { rule::FARKAS }).with_numbers(factors);
    derivation.by(terms, &literals, &[], &witness)
}
