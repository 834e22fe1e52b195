//! Finite sets of any sort: a theory with a sort, operators and values of its own.
//!
//! `cargo run --example finite_sets` answers a script, and verifies each answer.

use std::sync::LazyLock;

use quod::theory::Slot::{Home, Part, Standard};
use quod::theory::*;
use quod::{Options, Solver};

const NAME: &str = "sets";

const EMPTY: usize = 0;
const INSERT: usize = 1;
const UNION: usize = 2;
const INTER: usize = 3;
const MEMBER: usize = 4;
/// An element that is in just one of two sets, if they differ.
const PICK: usize = 5;

static OPERATORS: LazyLock<[Operator; 6]> = LazyLock::new(|| {
    [
        Operator::new("set.empty", &[], Home),
        Operator::new("set.insert", &[Home, Part(0)], Home),
        Operator::new("set.union", &[Home, Home], Home),
        Operator::new("set.inter", &[Home, Home], Home),
        Operator::new("set.member", &[Part(0), Home], Standard(SortId::BOOL)),
        Operator::new("@pick", &[Home, Home], Part(0)).hidden(),
    ]
});

/// Our operator at the top of a term, with its arguments.
fn read(terms: &Terms, term: TermId) -> Option<(usize, &[TermId])> {
    let operation = terms.operation(term).filter(|it| is_set(terms, it.home))?;
    Some((operation.operator, terms.args(term)))
}

fn is_set(terms: &Terms, sort: SortId) -> bool {
    terms.sort_info(sort).origin.is_theory(NAME)
}

// The trusted half: what formulae mean, and which lemmas hold.

struct FiniteSets;

/// Equal sets must have one form, so the elements are in order, and each is there once.
fn set(sort: SortId, mut elements: Vec<Value>) -> Value {
    elements.sort();
    elements.dedup();
    Value::compound(sort, 0, elements)
}

fn elements(set: &Value) -> &[Value] {
    set.as_compound().map_or(&[], |(_, elements)| elements)
}

impl Meaning for FiniteSets {
    fn operators(&self) -> &[Operator] {
        &*OPERATORS
    }

    fn evaluate(&self, _: &Terms, operation: &Operation, args: &[&Value]) -> Option<Value> {
        let members = match (operation.operator, args) {
            (MEMBER, [x, a]) => return Some(Value::Bool(elements(a).contains(x))),
            (EMPTY, []) => Vec::new(),
            (INSERT, &[a, x]) => elements(a).iter().chain([x]).cloned().collect(),
            (UNION, [a, b]) => [elements(a), elements(b)].concat(),
            (INTER, [a, b]) => {
                elements(a).iter().filter(|x| elements(b).contains(x)).cloned().collect()
            }
            _ => return None,
        };
        Some(set(operation.home, members))
    }

    fn size(&self, terms: &Terms, sort: SortId) -> Option<u32> {
        1u32.checked_shl(terms.size(terms.parts(sort)[0])?)
    }

    fn value(
        &self,
        terms: &Terms,
        sort: SortId,
        number: u32,
        of_part: &mut Numbering,
    ) -> Option<Value> {
        let bits = (0..u32::BITS).filter(|bit| number >> bit & 1 == 1);
        Some(set(sort, bits.map(|bit| of_part(terms.parts(sort)[0], bit)).collect::<Option<_>>()?))
    }

    fn spell(&self, value: &Value) -> Vec<(Operation, Vec<Value>)> {
        let step = |operator, args| (Operation::new(value.sort(), operator), args);
        let inserts = elements(value).iter().map(|x| step(INSERT, vec![x.clone()]));
        [step(EMPTY, Vec::new())].into_iter().chain(inserts).collect()
    }
}

struct Checker;

impl SmallChecker for Checker {
    fn name(&self) -> &str {
        NAME
    }

    fn check_lemma(&self, claim: &Claim) -> Result<(), Objection> {
        let holds = match (claim.rule, claim.clause) {
            ("member", &[only]) => {
                only.is_positive() && defines_member(claim.terms, only.atom()).is_some()
            }
            ("pick", &[equal, agree]) => {
                equal.is_positive()
                    && !agree.is_positive()
                    && picks(claim.terms, equal.atom(), agree.atom()).is_some()
            }
            _ => false,
        };
        holds.then_some(()).ok_or_else(|| Objection::new("it is no instance of the axiom"))
    }
}

fn binary(terms: &Terms, term: TermId, op: Op) -> Option<[TermId; 2]> {
    terms.args(term).try_into().ok().filter(|_| terms.op(term) == op)
}

fn membership(terms: &Terms, term: TermId) -> Option<[TermId; 2]> {
    read(terms, term).filter(|it| it.0 == MEMBER)?.1.try_into().ok()
}

/// `(= (set.member x s) meaning)`, by the operator at the top of `s`.
fn defines_member(terms: &Terms, equation: TermId) -> Option<()> {
    let [member, meaning] = binary(terms, equation, Op::Eq)?;
    let [x, set] = membership(terms, member)?;
    let is_in = |formula, set| membership(terms, formula) == Some([x, set]);
    let holds = match read(terms, set)? {
        (EMPTY, _) => meaning == TermId::FALSE,
        (INSERT, &[a, y]) => binary(terms, meaning, Op::Or)
            .is_some_and(|[p, q]| is_in(p, a) && binary(terms, q, Op::Eq) == Some([x, y])),
        (operator @ (UNION | INTER), &[a, b]) => {
            let [p, q] = binary(terms, meaning, if operator == UNION { Op::Or } else { Op::And })?;
            is_in(p, a) && is_in(q, b)
        }
        _ => false,
    };
    holds.then_some(())
}

/// Two sets are equal if they agree on the element that `@pick` gives.
fn picks(terms: &Terms, equal: TermId, agree: TermId) -> Option<()> {
    let ([a, b], [p, q]) = (binary(terms, equal, Op::Eq)?, binary(terms, agree, Op::Eq)?);
    let [x, first] = membership(terms, p)?;
    (first == a && membership(terms, q)? == [x, b] && read(terms, x)? == (PICK, &[a, b]))
        .then_some(())
}

// The half that solves. A fault here can cost an answer, and the checker sees any wrong one.

struct Sets;

fn member(terms: &mut Terms, x: TermId, set: TermId) -> Result<TermId, TermError> {
    terms.operate(terms.sort(set), MEMBER, &[x, set])
}

/// What it takes for `x` to be in a set, if an operator makes that set.
fn meaning(terms: &mut Terms, x: TermId, set: TermId) -> Result<Option<TermId>, TermError> {
    let (op, args) = match read(terms, set) {
        Some((EMPTY, _)) => return Ok(Some(TermId::FALSE)),
        Some((INSERT, &[a, y])) => (Op::Or, [member(terms, x, a)?, terms.apply(Op::Eq, &[x, y])?]),
        Some((UNION, &[a, b])) => (Op::Or, [member(terms, x, a)?, member(terms, x, b)?]),
        Some((INTER, &[a, b])) => (Op::And, [member(terms, x, a)?, member(terms, x, b)?]),
        _ => return Ok(None),
    };
    terms.apply(op, &args).map(Some)
}

impl Refiner for Sets {
    fn name(&self) -> &str {
        NAME
    }

    fn refine(&mut self, candidate: &mut Candidate, lemmas: &mut Lemmas) -> Result<(), Failure> {
        let (known, terms) = (candidate.terms(), &*lemmas.terms);
        let sets: Vec<TermId> =
            known.iter().copied().filter(|&it| is_set(terms, terms.sort(it))).collect();
        let mentioned = known.iter().filter_map(|&term| match read(terms, term)? {
            (MEMBER, &[x, set]) | (INSERT, &[set, x]) => Some((terms.sort(set), x)),
            _ => None,
        });
        let mentioned: std::collections::BTreeSet<_> = mentioned.collect();
        for set in sets {
            let (sort, mut recipe) = (lemmas.terms.sort(set), Recipe::default());
            for &(_, x) in mentioned.iter().filter(|it| it.0 == sort) {
                let is_in = member(lemmas.terms, x, set)?;
                if let Some(meaning) = meaning(lemmas.terms, x, set)? {
                    let axiom = Literal::new(lemmas.terms.apply(Op::Eq, &[is_in, meaning])?, true);
                    lemmas.add_as_is(Lemma::new(vec![axiom]).with_witness(Witness::by("member")));
                }
                if !candidate.knows(lemmas.terms, is_in)? {
                    lemmas.mention(is_in)?;
                } else if *candidate.value(lemmas.terms, is_in)? == Value::Bool(true) {
                    recipe.update(INSERT, &[x]);
                }
            }
            candidate.define(set, recipe);
        }
        Ok(())
    }

    fn separate(&mut self, [a, b]: [TermId; 2], lemmas: &mut Lemmas) -> Result<(), Failure> {
        let terms = &mut *lemmas.terms;
        let x = terms.operate(terms.sort(a), PICK, &[a, b])?;
        let sides = [member(terms, x, a)?, member(terms, x, b)?];
        let [equal, agree] = [terms.apply(Op::Eq, &[a, b])?, terms.apply(Op::Eq, &sides)?];
        let clause = vec![Literal::new(equal, true), Literal::new(agree, false)];
        lemmas.add(Lemma::new(clause).with_witness(Witness::by("pick")));
        Ok(())
    }
}

fn sets() -> Extension {
    let declare = |signature: &mut Signature| _ = signature.family("Set", 1, FiniteSets);
    Extension::refining(NAME, declare, |_| Box::new(Sets)).checked_by(Checker)
}

const SCRIPT: &str = "
(declare-const a (Set Int))
(declare-const b (Set Int))
(declare-const x Int)
(assert (= (set.union a b) (set.insert (set.insert (as set.empty (Set Int)) 1) 2)))
(assert (and (set.member x a) (> x 1) (= (set.inter a b) (as set.empty (Set Int))) (set.member 1 b)))
(check-sat)
(get-value (a))
(assert (distinct (set.inter a (set.union a b)) a))
(check-sat)";

fn answer(script: &str) -> Result<String, quod::Error> {
    let mut options = Options::default();
    options.extensions.push(sets());
    options.verify = true;
    Solver::with_options(&options)?.run_script(script)
}

fn main() -> Result<(), quod::Error> {
    answer(SCRIPT).map(|replies| print!("{replies}"))
}

#[test]
fn the_script_gets_its_replies() {
    let replies = "sat\n((a (set.insert (as set.empty (Set Int)) 2)))\nunsat\n";
    assert_eq!(answer(SCRIPT).unwrap(), replies);
}

#[test]
fn there_are_four_sets_of_truth_values_also_inside_arrays() {
    let sets = |count| (0..count).map(|it| format!(" (select table {it})")).collect::<String>();
    let script = |count| {
        format!(
            "(declare-const table (Array Int (Set Bool))) (assert (distinct{})) (check-sat)",
            sets(count)
        )
    };
    assert_eq!([4, 5].map(|count| answer(&script(count)).unwrap()), ["sat\n", "unsat\n"]);
}

#[test]
fn the_theory_conforms() {
    let tally = sets().conformance().rounds(100).run().unwrap();
    assert!(tally.consistent > 0 && tally.inconsistent > 0 && tally.unknown == 0, "{tally:?}");
}

#[test]
fn the_guide_quotes_this_file() {
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    for block in include_str!("../docs/refining-a-theory.md").split("```rust\n").skip(1) {
        let code = words(block.split("```").next().unwrap());
        assert!(words(include_str!("finite_sets.rs")).contains(&code), "{code}");
    }
}
