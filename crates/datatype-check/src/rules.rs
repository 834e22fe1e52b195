//! The small checker of datatypes. Each rule is the form of one axiom.

use quod_check::{Claim, Objection, SmallChecker};
use quod_term::{Literal, Op, TermId, Terms};
use rustc_hash::FxHashSet;

use crate::{Datatype, NAME, Role};

/// The names of the rules. In each, a term `t` *is* constructor C by `((_ is C) t)` or by
/// `(= t (C (s1 t) ... (sn t)))`, with the selectors of C.
pub mod rule {
    /// The clause equates a selector, a tester or an equality of constructor terms with its result,
    /// or a tester with the other way to say the same.
    pub const REDUCE: &str = "reduce";
    /// The clause is one literal, which is true by the constructors at the top of its arguments.
    pub const TEST: &str = "test";
    /// The witness is a term. For each constructor, a literal says that the term is that one.
    pub const SPLIT: &str = "split";
    /// The witness is a term. That it is some constructor implies that it is, said in either way.
    pub const EXPAND: &str = "expand";
    /// The witness is constructor terms, each followed by one of its arguments. Each such argument
    /// equals the next of those terms, and the last equals the first.
    pub const CYCLE: &str = "cycle";
}

/// Checks the lemmas of datatypes. Their models need no checker, since evaluation gives their meaning.
pub struct Checker;

impl SmallChecker for Checker {
    fn name(&self) -> &str {
        NAME
    }

    fn check_lemma(&self, claim: &Claim) -> Result<(), Objection> {
        let Claim { terms, clause, witness, .. } = *claim;
        let says = |literal: Literal, term| {
            says(terms, literal.atom(), term).filter(|_| literal.is_positive())
        };
        let holds = match (claim.rule, clause, witness) {
            (rule::REDUCE, &[only], []) if only.is_positive() => sides(terms, only.atom())
                .is_some_and(|[a, b]| reduces(terms, a, b) || reduces(terms, b, a)),
            (rule::TEST, &[only], []) => truth(terms, only.atom()) == Some(only.is_positive()),
            (rule::SPLIT, _, &[term]) => {
                let cases: FxHashSet<_> = clause.iter().filter_map(|&it| says(it, term)).collect();
                Datatype::of(terms, terms.sort(term)).is_some_and(|it| it.count() == cases.len())
            }
            (rule::EXPAND, &[premise, conclusion], &[term]) => {
                says(!premise, term).is_some_and(|it| says(conclusion, term) == Some(it))
            }
            (rule::CYCLE, _, [_, _, ..]) => is_cycle(claim),
            _ => false,
        };
        holds
            .then_some(())
            .ok_or_else(|| Objection::new("the clause does not have the form of the rule"))
    }
}

fn sides(terms: &Terms, atom: TermId) -> Option<[TermId; 2]> {
    terms.args(atom).try_into().ok().filter(|_| terms.op(atom) == Op::Eq)
}

/// The constructor that the atom says the term is.
fn says(terms: &Terms, atom: TermId, term: TermId) -> Option<usize> {
    if let Some(Role::Tester(constructor)) = Role::of(terms, atom) {
        return (terms.args(atom) == [term]).then_some(constructor);
    }
    let other = match sides(terms, atom)? {
        [side, other] | [other, side] if side == term => other,
        _ => return None,
    };
    let constructor = Role::constructor(terms, other)?;
    let mut fields =
        Datatype::of(terms, terms.sort(term))?.fields(constructor).zip(terms.args(other));
    let selects = |(part, &arg)| {
        Role::of(terms, arg) == Some(Role::Selector(part)) && terms.args(arg) == [term]
    };
    fields.all(selects).then_some(constructor)
}

/// The value of an atom, if the constructors at the top of its arguments settle it.
fn truth(terms: &Terms, atom: TermId) -> Option<bool> {
    let tops: Vec<_> =
        terms.args(atom).iter().map(|&arg| Role::constructor(terms, arg)).collect::<Option<_>>()?;
    let all_differ = tops.iter().collect::<FxHashSet<_>>().len() == tops.len();
    match (Role::of(terms, atom), terms.op(atom)) {
        (Some(Role::Tester(constructor)), _) => Some(tops == [constructor]),
        (_, op @ (Op::Eq | Op::Distinct)) if all_differ => Some(op == Op::Distinct),
        _ => None,
    }
}

fn reduces(terms: &Terms, from: TermId, to: TermId) -> bool {
    match (Role::of(terms, from), terms.args(from)) {
        _ if truth(terms, from).map(TermId::of_bool) == Some(to) => true,
        (Some(Role::Tester(constructor)), &[term]) => {
            let is_only = Datatype::of(terms, terms.sort(term)).is_some_and(|it| it.count() == 1);
            says(terms, to, term) == Some(constructor) || is_only && to == TermId::TRUE
        }
        (Some(Role::Selector(part)), &[term]) => {
            let datatype = Datatype::of(terms, terms.sort(term));
            let fields =
                datatype.zip(Role::constructor(terms, term)).map(|(it, top)| it.fields(top));
            fields.is_some_and(|fields| fields.zip(terms.args(term)).any(|it| it == (part, &to)))
        }
        // Constructors are injective.
        (None, &[a, b]) if terms.op(from) == Op::Eq && terms.op(to) == Op::And => {
            let pairs = terms.args(a).iter().zip(terms.args(b)).map(|(&x, &y)| Some([x, y]));
            Role::constructor(terms, a).is_some_and(|it| Role::constructor(terms, b) == Some(it))
                && pairs.eq(terms.args(to).iter().map(|&it| sides(terms, it)))
        }
        _ => false,
    }
}

fn is_cycle(&Claim { terms, hypotheses, witness, .. }: &Claim) -> bool {
    let equalities =
        hypotheses.iter().filter(|it| it.is_positive()).filter_map(|it| sides(terms, it.atom()));
    let equal: FxHashSet<_> = equalities.flat_map(|[a, b]| [[a, b], [b, a]]).collect();
    witness.chunks(2).zip(witness.iter().step_by(2).cycle().skip(1)).all(|(link, &next)| {
        let &[term, arg] = link else { return false };
        Role::constructor(terms, term).is_some()
            && terms.args(term).contains(&arg)
            && (arg == next || equal.contains(&[arg, next]))
    })
}
