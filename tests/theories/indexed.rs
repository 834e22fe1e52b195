//! A theory whose sort takes a numeral: `(_ Dial n)`, which comes round after n steps.

use std::sync::LazyLock;

use quod::theory::*;
use quod::{Options, Solver};

const START: usize = 0;
const TURN: usize = 1;

static OPERATORS: LazyLock<[Operator; 2]> = LazyLock::new(|| {
    [Operator::new("start", &[], Slot::Home), Operator::new("turn", &[Slot::Home], Slot::Home)]
});

struct Dial;

fn steps(terms: &Terms, sort: SortId) -> u32 {
    terms.sort_info(sort).instance.as_ref().unwrap().indices[0]
}

fn position(value: &Value) -> usize {
    value.as_compound().unwrap().0
}

impl Meaning for Dial {
    fn operators(&self) -> &[Operator] {
        &*OPERATORS
    }

    fn evaluate(&self, terms: &Terms, operation: &Operation, args: &[&Value]) -> Option<Value> {
        let next = args.first().map_or(0, |&it| position(it) + 1);
        Some(Value::compound(operation.home, next % steps(terms, operation.home) as usize, vec![]))
    }

    fn size(&self, terms: &Terms, sort: SortId) -> Option<u32> {
        Some(steps(terms, sort))
    }

    fn value(&self, _: &Terms, sort: SortId, number: u32, _: &mut Numbering) -> Option<Value> {
        Some(Value::compound(sort, number as usize, Vec::new()))
    }

    fn spell(&self, value: &Value) -> Vec<(Operation, Vec<Value>)> {
        let operator = |step| Operation::new(value.sort(), if step == 0 { START } else { TURN });
        (0..=position(value)).map(|step| (operator(step), Vec::new())).collect()
    }
}

/// The term for each position, and then the first once more.
fn positions(terms: &mut Terms, sort: SortId) -> Result<Vec<TermId>, TermError> {
    let mut all = vec![terms.operate(sort, START, &[])?];
    for step in 0..steps(terms, sort) as usize {
        all.push(terms.operate(sort, TURN, &[all[step]])?);
    }
    Ok(all)
}

impl Refiner for Dial {
    fn name(&self) -> &str {
        "dial"
    }

    fn introduce(&mut self, term: TermId, lemmas: &mut Lemmas) -> Result<(), Failure> {
        let sort = lemmas.terms.sort(term);
        let all = positions(lemmas.terms, sort)?;
        let cases = all[1..].iter().map(|&it| lemmas.equal(term, it)).collect::<Result<_, _>>()?;
        lemmas.add(Lemma::new(cases));
        for (step, &other) in all.iter().enumerate().skip(1) {
            let is_start = lemmas.equal(all[0], other)?.with_sign(step + 1 == all.len());
            lemmas.add(Lemma::new(vec![is_start]));
        }
        Ok(())
    }

    fn refine(&mut self, candidate: &mut Candidate, lemmas: &mut Lemmas) -> Result<(), Failure> {
        let sorts = candidate.terms().iter().map(|&it| lemmas.terms.sort(it));
        for sort in std::collections::BTreeSet::from_iter(sorts) {
            let all = positions(lemmas.terms, sort)?;
            all[..all.len() - 1].iter().for_each(|&it| candidate.define(it, Recipe::of(it)));
        }
        Ok(())
    }
}

#[test]
fn each_index_gives_a_sort_of_its_own() {
    let declare = |signature: &mut Signature| _ = signature.indexed_family("Dial", 1, Dial);
    let mut options = Options::default();
    options.extensions.push(Extension::refining("dial", declare, |_| Box::new(Dial)));
    let mut solver = Solver::with_options(&options).unwrap();
    let script = "(declare-const x (_ Dial 3)) (declare-const y (_ Dial 2))
        (assert (= (turn x) (as start (_ Dial 3)))) (check-sat) (get-value (x))
        (assert (distinct (turn (turn y)) y)) (check-sat)";
    let replies = "sat\n((x (turn (turn (as start (_ Dial 3))))))\nunsat\n";
    assert_eq!(solver.run_script(script).unwrap(), replies);
    assert!(solver.run_script("(assert (= x y))").is_err());
}
