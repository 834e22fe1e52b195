//! What each registered atom says about a variable.
//!
//! An inequality is a pair of bounds. An equality is reduced, by lemmas, to two inequalities.

use quod_term::{Literal, Op, Rational, TermId, TermMap, Terms};
use quod_theory::{Context, Failure, Lemma};

use crate::bounds::{BoundId, Bounds};
use crate::delta::Delta;
use crate::dialect::Dialect;
use crate::linear::Linearizer;
use crate::normal;
use crate::variables::{Var, Variables};

#[derive(Clone, Copy, Default)]
pub(crate) enum Meaning {
    /// The atom has no variable, or is not registered.
    #[default]
    None,
    /// The bound of the positive literal.
    Inequality(BoundId),
    /// A position in the list of equations.
    Equality(u32),
}

/// `var = constant`. The sides of its atom differ by `scale · (var − constant)`.
pub(crate) struct Equation {
    pub(crate) var: Var,
    pub(crate) constant: Rational,
    scale: Rational,
}

#[derive(Default)]
pub(crate) struct Atoms {
    meanings: TermMap<Meaning>,
    registered: Vec<TermId>,
    equations: Vec<Equation>,
}

impl Atoms {
    pub(crate) fn len(&self) -> usize {
        self.registered.len()
    }

    #[inline]
    pub(crate) fn meaning(&self, atom: TermId) -> Meaning {
        self.meanings.get(atom)
    }

    pub(crate) fn equation(&self, position: u32) -> &Equation {
        &self.equations[position as usize]
    }

    pub(crate) fn register(
        &mut self,
        atom: TermId,
        linearizer: &mut Linearizer,
        variables: &mut Variables,
        bounds: &mut Bounds,
        cx: &mut Context,
    ) -> Result<(), Failure> {
        let (op, &[left, right]) = (cx.terms.op(atom), cx.terms.args(atom)) else { return Ok(()) };
        let (var, constant, scale) = match (variables.find(left), cx.terms.constant(right)) {
            (Some(var), Some(constant)) => (var, constant.clone(), Rational::ONE),
            _ => {
                let mut linear = linearizer.difference(cx.terms, left, Some(right), None)?;
                if linear.monomials.is_empty() {
                    cx.add_lemma(constant_lemma(
                        cx.terms,
                        atom,
                        &linear.constant,
                        linearizer.dialect,
                    ));
                    return Ok(());
                }
                let scale = linear.normalise();
                (variables.of_sum(cx.terms, linear.monomials)?, -linear.constant, scale)
            }
        };
        bounds.set_var_count(variables.len());
        let meaning = match normal::divided(op, &scale) {
            Op::Eq if variables.is_integer(var) && !constant.is_integer() => {
                cx.add_lemma(constant_lemma(cx.terms, atom, &constant, linearizer.dialect));
                return Ok(());
            }
            Op::Eq => {
                self.equations.push(Equation { var, constant, scale });
                Meaning::Equality(self.equations.len() as u32 - 1)
            }
            op => {
                let is_upper = matches!(op, Op::Le | Op::Lt);
                let limits = limits(op, constant, variables.is_integer(var));
                let upper =
                    bounds.add(var, limits, Literal::new(atom, is_upper), scale.abs().recip());
                Meaning::Inequality(if is_upper { upper } else { upper.negation() })
            }
        };
        self.meanings.set(atom, meaning);
        self.registered.push(atom);
        Ok(())
    }

    /// Adds the lemmas that give a literal of an equality its effect.
    pub(crate) fn require(
        &self,
        literal: Literal,
        variables: &Variables,
        dialect: Dialect,
        cx: &mut Context,
    ) -> Result<(), Failure> {
        let Meaning::Equality(position) = self.meaning(literal.atom()) else { return Ok(()) };
        let Equation { var, constant, scale } = self.equation(position);
        let (sum, sort) = (variables.term(*var), cx.terms.sort(variables.term(*var)));
        let mut compare = |op, limit| {
            let sides = [sum, normal::number(cx.terms, sort, limit)];
            cx.terms.apply(op, &sides).map(|atom| Literal::new(atom, true))
        };
        let at_most = compare(Op::Le, constant.clone())?;
        let at_least = match variables.is_integer(*var) {
            true => !compare(Op::Le, constant - &Rational::ONE)?,
            false => compare(Op::Ge, constant.clone())?,
        };
        if !literal.is_positive() {
            let lemma = Lemma::new(vec![!literal, !at_most, !at_least]);
            cx.add_lemma(lemma.with_witness(dialect.trichotomy()));
            return Ok(());
        }
        for (half, factor) in [(at_most, scale.recip()), (at_least, -scale.recip())] {
            let witness = dialect.lazy_sum([factor, Rational::ONE], cx);
            cx.add_lemma(Lemma::new(vec![!literal, half]).with_witness(witness));
        }
        Ok(())
    }

    /// Forgets all but the first `count` atoms.
    pub(crate) fn truncate(&mut self, count: usize) {
        for atom in self.registered.drain(count..) {
            if let Meaning::Equality(_) = std::mem::take(self.meanings.entry(atom)) {
                self.equations.pop();
            }
        }
    }
}

/// The upper and the lower limit that the two literals of `var op constant` stand for.
fn limits(op: Op, constant: Rational, is_integer: bool) -> [Delta<Rational>; 2] {
    if is_integer {
        let upper = normal::rounded(op, &constant);
        return [upper.clone(), &upper + &Rational::ONE].map(Delta::real);
    }
    let deltas = if matches!(op, Op::Lt | Op::Ge) { [-1, 0] } else { [0, 1] };
    deltas.map(|delta| Delta { real: constant.clone(), delta: delta.into() })
}

/// The unit clause for an atom that says what `difference op 0` says.
fn constant_lemma(terms: &Terms, atom: TermId, difference: &Rational, dialect: Dialect) -> Lemma {
    let holds = normal::holds(terms.op(atom), difference);
    let is_identity = holds && terms.op(atom) == Op::Eq;
    let witness = if is_identity { dialect.same_form() } else { dialect.sum([Rational::ONE]) };
    Lemma::new(vec![Literal::new(atom, holds)]).with_witness(witness)
}
