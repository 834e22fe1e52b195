//! The valid clauses that local proofs start from.

use quod_term::{Literal, Op, Rational, TermError, TermId, Terms};

use super::GateClause;

/// A valid clause. An `equality` is a binary one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Axiom {
    /// One clause of the definition of a connective.
    Gate(GateClause),
    /// An `ite` on terms equals its branch if the condition says so.
    Branch { ite: TermId, is_then: bool },
    /// If `distinct` holds, the arguments at these increasing positions differ.
    Differ { distinct: TermId, positions: [usize; 2] },
    /// If this `distinct` fails, two of its arguments are equal.
    Coincide(TermId),
    /// An equality with identical sides.
    Reflexive(TermId),
    /// An equality implies its mirror image.
    Symmetric { from: TermId, to: TermId },
    /// Two or more equalities, each in either direction, lead from one side to the other.
    Transitive { links: Vec<TermId>, equality: TermId },
    /// The sides apply one operator, and a link, in either direction, joins each pair of arguments.
    Congruent { links: Vec<TermId>, equality: TermId },
    /// An equality whose sides have one linear form.
    Linear(TermId),
    /// The negated literals, times these factors, sum to a false constraint. One that compares
    /// integers is rounded first.
    Farkas(Vec<(Literal, Rational)>),
    /// An equality of numbers holds if each side is at most the other.
    Trichotomy(TermId),
}

impl Axiom {
    pub(crate) fn clause(&self, terms: &mut Terms) -> Result<Vec<Literal>, TermError> {
        let holds = |atom: &TermId| Literal::new(*atom, true);
        Ok(match self {
            Axiom::Gate(clause) => {
                let literal = |(formula, sign)| Literal::of(terms, formula).with_sign(sign);
                clause.formulae(terms).into_iter().map(literal).collect()
            }
            &Axiom::Branch { ite, is_then } => {
                let (condition, branch) =
                    (terms.args(ite)[0], terms.args(ite)[2 - is_then as usize]);
                let equality = terms.apply(Op::Eq, &[ite, branch])?;
                vec![Literal::of(terms, condition).with_sign(!is_then), holds(&equality)]
            }
            Axiom::Differ { distinct, positions } => {
                let sides = positions.map(|position| terms.args(*distinct)[position]);
                vec![!holds(distinct), !holds(&terms.apply(Op::Eq, &sides)?)]
            }
            Axiom::Coincide(distinct) => {
                let equalities = Axiom::equalities_of(terms, *distinct)?;
                [distinct].into_iter().chain(&equalities).map(holds).collect()
            }
            Axiom::Reflexive(equality) | Axiom::Linear(equality) => vec![holds(equality)],
            Axiom::Symmetric { from, to } => vec![!holds(from), holds(to)],
            Axiom::Transitive { links, equality } | Axiom::Congruent { links, equality } => {
                links.iter().map(|link| !holds(link)).chain([holds(equality)]).collect()
            }
            Axiom::Farkas(summands) => summands.iter().map(|&(literal, _)| literal).collect(),
            Axiom::Trichotomy(equality) => {
                let (left, right) = (terms.args(*equality)[0], terms.args(*equality)[1]);
                let below = terms.apply(Op::Le, &[left, right])?;
                let above = terms.apply(Op::Le, &[right, left])?;
                vec![holds(equality), !holds(&below), !holds(&above)]
            }
        })
    }

    /// The equality of each argument of a `distinct` with each later one.
    pub(crate) fn equalities_of(
        terms: &mut Terms,
        distinct: TermId,
    ) -> Result<Vec<TermId>, TermError> {
        let args = terms.args(distinct).to_vec();
        let mut equalities = Vec::new();
        for (position, &left) in args.iter().enumerate() {
            for &right in &args[position + 1..] {
                equalities.push(terms.apply(Op::Eq, &[left, right])?);
            }
        }
        Ok(equalities)
    }
}
