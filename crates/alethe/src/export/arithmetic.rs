//! Derives sums of constraints, and equalities of linear forms, from Alethe's rules.
//!
//! `la_generic` reads sums, and products of a numeral and one term. `poly_simp` also reads any
//! product, and divisions by a numeral. What lies beyond them is first proved equal to what does not.

use quod_term::{Literal, Op, PostOrder, Rational, TermId, Terms};
use rustc_hash::FxHashMap;

use super::printer::{Args, Name};
use super::writer::{Fact, Writer, equal, formulae};
use crate::error::{Result, fault};
use crate::linear::{self, LinearForm, Relation, is_linear, is_numeral, numeral};
use crate::local::{Axiom, Calculus};

pub(super) fn farkas(
    writer: &mut Writer,
    terms: &mut Terms,
    summands: &[(Literal, Rational)],
) -> Result<Fact> {
    let goal: Vec<Literal> = summands.iter().map(|&(literal, _)| literal).collect();
    let (mut factors, mut multiples) = (Vec::new(), Vec::new());
    for (literal, factor) in summands {
        let (Some([left, right]), Some((sign, relation))) =
            (linear::sides(terms, literal.atom()), linear::constraint(terms, !*literal))
        else {
            return fault("a negated literal is not a linear constraint");
        };
        multiples.extend([(left, factor * &sign), (right, -(factor * &sign))]);
        // Alethe turns constraints to face the other way, which shows in the sign of an equality.
        factors.push(if relation == Relation::Equal { -factor } else { factor.clone() });
    }
    // The sum is constant, so all that is left of it are terms that `la_generic` cannot read.
    let residue = LinearForm::sum(terms, multiples, |term| is_readable(terms, term));
    let (mut literals, mut premises) = (goal.clone(), Vec::new());
    for (term, factor) in residue.summands {
        if is_linear(terms, term) {
            let sort = terms.sort(term);
            let form =
                LinearForm::sum(terms, [(term, Rational::ONE)], |_| true).to_term(terms, sort)?;
            let equality = equal(terms, term, form)?;
            premises.push(writer.axiom(terms, &Axiom::Linear(equality))?);
            literals.push(Literal::new(equality, false));
            factors.push(factor);
        }
    }
    let clause = formulae(terms, &literals)?;
    premises.push(writer.fact(terms, &clause, "la_generic", &[], Args::Factors(&factors))?);
    writer.resolve(terms, &goal, &premises)
}

fn is_readable(terms: &Terms, term: TermId) -> bool {
    match (terms.op(term), terms.args(term)) {
        (Op::Add | Op::Sub, _) => true,
        (Op::Mul, &[left, right]) => is_numeral(terms, left) || is_numeral(terms, right),
        _ => is_numeral(terms, term),
    }
}

pub(super) fn linear(writer: &mut Writer, terms: &mut Terms, equality: TermId) -> Result<Fact> {
    let mut tamed = Tamed::default();
    let [left, right] = [0, 1].map(|side| terms.args(equality)[side]);
    let (new_left, to_left) = tamed.tame(writer, terms, left)?;
    let (new_right, to_right) = tamed.tame(writer, terms, right)?;
    let core = equal(terms, new_left, new_right)?;
    let mut name = writer.shared(terms, &[core], "poly_simp")?;
    if core != equality {
        let mut links: Vec<Name> = to_left.into_iter().chain([name]).collect();
        if let Some(link) = to_right {
            let back = equal(terms, new_right, right)?;
            links.push(writer.step(terms, &[back], "symm", &[link], Args::None)?);
        }
        name = writer.step(terms, &[equality], "trans", &links, Args::None)?;
    }
    writer.plain(terms, name, &[equality])
}

/// For arithmetic terms, an equal term with numerals for its divisors and for its constant `div`,
/// `mod` and the like, and the step that says so if it is another term.
#[derive(Default)]
struct Tamed(FxHashMap<TermId, (TermId, Option<Name>)>);

impl Tamed {
    fn get(&self, term: TermId) -> (TermId, Option<Name>) {
        self.0.get(&term).copied().unwrap_or((term, None))
    }

    fn tame(
        &mut self,
        writer: &mut Writer,
        terms: &mut Terms,
        root: TermId,
    ) -> Result<(TermId, Option<Name>)> {
        let mut walk = PostOrder::new(root);
        loop {
            let is_done = |term| !is_linear(terms, term) || self.0.contains_key(&term);
            let Some(term) = walk.next(terms, is_done) else { return Ok(self.get(root)) };
            let op = terms.op(term);
            if let Some(value) = terms.constant(term).cloned()
                && (op.is_piecewise() || op == Op::ToReal)
            {
                let number = numeral(terms, terms.sort(term), &value);
                let equality = equal(terms, term, number)?;
                self.0.insert(term, (number, Some(writer.shared(terms, &[equality], "evaluate")?)));
                continue;
            }
            let mut args: Vec<_> = terms.args(term).iter().map(|&arg| self.get(arg)).collect();
            if let (Op::Div, &[_, divisor]) = (op, terms.args(term))
                && let Some(value) = terms.constant(divisor).filter(|_| !is_numeral(terms, divisor))
            {
                let number = terms.number(value.clone());
                let equality = equal(terms, divisor, number)?;
                args[1] = (number, Some(writer.shared(terms, &[equality], "evaluate")?));
            }
            let (args, premises): (Vec<TermId>, Vec<Option<Name>>) = args.into_iter().unzip();
            let premises: Vec<Name> = premises.into_iter().flatten().collect();
            let mut result = (term, None);
            if !premises.is_empty() {
                let new = terms.apply(op, &args)?;
                let equality = equal(terms, term, new)?;
                result =
                    (new, Some(writer.step(terms, &[equality], "cong", &premises, Args::None)?));
            }
            self.0.insert(term, result);
        }
    }
}
