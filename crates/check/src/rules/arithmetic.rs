//! Linear arithmetic on the reals. Every literal is read as `form RELATION 0`.

use quod_term::{Literal, Op, Rational, SortId, TermId, TermMap, Terms};
use rustc_hash::FxHashMap;

use super::linear_form::LinearForm;
use super::{require, sides};
use crate::verdict::sketch;
use crate::{Claim, Objection};

/// Among the first three, a sum of constraints has the greatest of their relations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Relation {
    Equal,
    AtMost,
    Below,
    Different,
}

impl Relation {
    fn holds_of(self, constant: &Rational) -> bool {
        match self {
            Relation::Equal => constant.is_zero(),
            Relation::AtMost => !constant.is_positive(),
            Relation::Below => constant.is_negative(),
            Relation::Different => !constant.is_zero(),
        }
    }
}

/// A literal that compares two real terms.
struct Comparison {
    sides: [TermId; 2],
    relation: Relation,
    /// Whether it is `right - left`, not `left - right`, that has the relation to zero.
    is_turned: bool,
}

impl Comparison {
    fn of(terms: &Terms, literal: Literal) -> Option<Comparison> {
        let &[left, right] = terms.args(literal.atom()) else { return None };
        let (relation, is_turned) = match (terms.op(literal.atom()), literal.is_positive()) {
            _ if terms.sort(left) != SortId::REAL => return None,
            (Op::Eq, true) | (Op::Distinct, false) => (Relation::Equal, false),
            (Op::Eq, false) | (Op::Distinct, true) => (Relation::Different, false),
            (Op::Le, true) | (Op::Gt, false) => (Relation::AtMost, false),
            (Op::Lt, true) | (Op::Ge, false) => (Relation::Below, false),
            (Op::Ge, true) | (Op::Lt, false) => (Relation::AtMost, true),
            (Op::Gt, true) | (Op::Le, false) => (Relation::Below, true),
            _ => return None,
        };
        Some(Comparison { sides: [left, right], relation, is_turned })
    }
}

/// What a literal says. Literals with the same meaning are equivalent.
#[derive(PartialEq, Eq)]
enum Meaning {
    Constant(bool),
    /// The first coefficient is 1, or -1 in an inequality.
    Constraint(LinearForm, Relation),
}

impl Meaning {
    fn new(form: LinearForm, relation: Relation) -> Meaning {
        let factor = match (form.variables.first(), relation) {
            (None, _) => return Meaning::Constant(relation.holds_of(&form.constant)),
            (Some((_, first)), Relation::Equal | Relation::Different) => first.recip(),
            (Some((_, first)), Relation::AtMost | Relation::Below) => first.abs().recip(),
        };
        Meaning::Constraint(form.scaled(&factor), relation)
    }

    fn of(terms: &Terms, literal: Literal) -> Option<Meaning> {
        if literal.atom() == TermId::TRUE {
            return Some(Meaning::Constant(literal.is_positive()));
        }
        let Comparison { sides: [left, right], relation, is_turned } =
            Comparison::of(terms, literal)?;
        let (left, right) = if is_turned { (right, left) } else { (left, right) };
        Some(Meaning::new(LinearForm::of_difference(terms, left, right), relation))
    }
}

/// The clause equates two real terms with one linear form, or two comparisons with one meaning.
pub(super) fn linear(claim: &Claim) -> Result<(), Objection> {
    let (terms, [left, right]) = (claim.terms, sides(claim)?);
    if terms.sort(left) == SortId::REAL {
        let is_zero = LinearForm::of_difference(terms, left, right) == LinearForm::default();
        return require(is_zero, "the sides have different linear forms");
    }
    let [left, right] = [left, right].map(|side| Meaning::of(terms, Literal::of(terms, side)));
    require(left.is_some() && left == right, "the sides are not comparisons with one meaning")
}

/// The hypotheses say that a form is not zero, and that it is at most and at least zero.
pub(super) fn trichotomy(claim: &Claim) -> Result<(), Objection> {
    require(claim.hypotheses.len() <= 3, "there must be at most three literals")?;
    let meanings = claim.hypotheses.iter().filter_map(|&literal| Meaning::of(claim.terms, literal));
    let meanings: Vec<Meaning> = meanings.collect();
    let is_absurd = |meaning: &Meaning| match meaning {
        Meaning::Constraint(form, Relation::Different) => [1, -1].iter().all(|&sign| {
            meanings.contains(&Meaning::new(form.clone().scaled(&sign.into()), Relation::AtMost))
        }),
        other => *other == Meaning::Constant(false),
    };
    require(meanings.iter().any(is_absurd), "no disequality has both of its bounds")
}

/// The linear forms of the atoms met so far, and the room to add them up.
#[derive(Default)]
pub(super) struct Farkas {
    forms: FxHashMap<TermId, LinearForm>,
    sum: Vec<(TermId, Rational)>,
    /// Where each variable is in `sum`, if the entry there agrees.
    places: TermMap<usize>,
}

impl Farkas {
    /// The hypotheses, each times its number, add up to a false comparison of constants.
    pub(super) fn farkas(&mut self, claim: &Claim) -> Result<(), Objection> {
        let terms = claim.terms;
        require(
            claim.numbers.len() == claim.hypotheses.len(),
            "each literal must have one number",
        )?;
        let (mut constant, mut strictest) = (Rational::ZERO, Relation::Equal);
        self.sum.clear();
        for (&literal, number) in claim.hypotheses.iter().zip(claim.numbers) {
            if number.is_zero() || literal == Literal::TRUE {
                continue;
            }
            let atom = literal.atom();
            let comparison = Comparison::of(terms, literal).filter(|comparison| {
                comparison.relation == Relation::Equal
                    || comparison.relation != Relation::Different && number.is_positive()
            });
            let Some(Comparison { sides: [left, right], relation, is_turned }) = comparison else {
                let atom = sketch(terms, atom);
                return Err(Objection::new(format!(
                    "the literal of {atom} cannot have the factor {number}"
                )));
            };
            let factor = if is_turned { -number } else { number.clone() };
            let form = self
                .forms
                .entry(atom)
                .or_insert_with(|| LinearForm::of_difference(terms, left, right));
            for (variable, coefficient) in &form.variables {
                let (place, product) = (self.places.entry(*variable), coefficient * &factor);
                match self.sum.get_mut(*place) {
                    Some((other, total)) if other == variable => *total += &product,
                    _ => {
                        *place = self.sum.len();
                        self.sum.push((*variable, product));
                    }
                }
            }
            constant += &(&form.constant * &factor);
            strictest = strictest.max(relation);
        }
        if let Some((variable, total)) = self.sum.iter().find(|(_, total)| !total.is_zero()) {
            let variable = sketch(terms, *variable);
            return Err(Objection::new(format!(
                "the sum leaves {variable} with the coefficient {total}"
            )));
        }
        require(!strictest.holds_of(&constant), "the sum is a true comparison")
    }
}
