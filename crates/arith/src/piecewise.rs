//! The lemmas that give `div`, `mod`, `abs`, `to_int` and `is_int` their meaning. The deciders treat
//! such a term as a variable.

use quod_term::{Literal, Op, Rational, TermError, TermId, Terms};
use quod_theory::engine::rule;
use quod_theory::{Lemma, Witness};

use crate::linear::Linearizer;
use crate::normal;

/// `Σ factor · term op limit`.
type Comparison = (Vec<(TermId, Rational)>, Op, Rational);

/// The lemmas that define a term. One with another operator has none.
pub(crate) fn define(
    terms: &mut Terms,
    linearizer: &mut Linearizer,
    term: TermId,
) -> Result<Vec<Lemma>, TermError> {
    let helper = match terms.op(term) {
        Op::Mod => terms.apply(Op::IntDiv, &[0, 1].map(|at| terms.args(term)[at]))?,
        Op::IsInt => terms.apply(Op::ToInt, &[terms.args(term)[0]])?,
        op if op.is_piecewise() => term,
        _ => return Ok(Vec::new()),
    };
    let mut lemmas = Vec::new();
    for (own, comparisons) in clauses(terms, term, helper) {
        let mut literals = Vec::from_iter(own);
        for (summands, op, limit) in comparisons {
            let mut linear = linearizer.sum(terms, summands);
            linear.constant -= &limit;
            literals.push(normal::literal(terms, op, linear)?);
        }
        literals.retain(|&literal| literal != Literal::FALSE);
        if !literals.contains(&Literal::TRUE) {
            let witness = Witness::by(rule::PIECEWISE).with_terms(vec![term, helper]);
            lemmas.push(Lemma::new(literals).with_witness(witness));
        }
    }
    Ok(lemmas)
}

/// Each clause, as a literal of the term itself if it is a formula, and comparisons.
type Clauses = Vec<(Option<Literal>, Vec<Comparison>)>;

/// `helper` is the `div` of a `mod`, or the `to_int` of an `is_int`.
fn clauses(terms: &Terms, term: TermId, helper: TermId) -> Clauses {
    let args = terms.args(term);
    let divisor = args.get(1).and_then(|&it| terms.constant(it)).cloned().unwrap_or(Rational::ONE);
    let (plus, minus) = (|term| (term, Rational::ONE), |term| (term, -Rational::ONE));
    let to_zero = |summands, op| (summands, op, Rational::ZERO);
    let unit = |comparison| (None, vec![comparison]);
    let in_range = |remainder: Vec<_>| {
        vec![unit(to_zero(remainder.clone(), Op::Ge)), unit((remainder, Op::Lt, divisor.abs()))]
    };
    match terms.op(term) {
        Op::IntDiv | Op::ToInt => in_range(vec![plus(args[0]), (term, -&divisor)]),
        Op::Mod => {
            let excess = vec![plus(term), (helper, divisor.clone()), minus(args[0])];
            let is_zero = [Op::Le, Op::Ge].map(|op| unit(to_zero(excess.clone(), op)));
            in_range(vec![plus(term)]).into_iter().chain(is_zero).collect()
        }
        Op::Abs => {
            let against =
                |op| [plus(args[0]), minus(args[0])].map(|it| to_zero(vec![plus(term), it], op));
            against(Op::Ge).map(unit).into_iter().chain([(None, against(Op::Le).into())]).collect()
        }
        _ => {
            let fraction = vec![plus(args[0]), minus(helper)];
            let case = |holds: bool, op| {
                (Some(Literal::new(term, !holds)), vec![to_zero(fraction.clone(), op)])
            };
            vec![case(true, Op::Le), case(false, Op::Gt)]
        }
    }
}
