use quod_term::{Evaluator, Model, Sort, Symbol, Value};

use super::*;

struct Problem {
    terms: Terms,
    sort: SortId,
    elements: Vec<TermId>,
    assertions: Vec<TermId>,
}

impl Problem {
    fn new(size: usize) -> Problem {
        let mut terms = Terms::new();
        let sort = terms.declare_sort(Sort::new("U", Origin::Uninterpreted));
        let elements: Vec<TermId> = (0..size).map(|_| terms.declare_variable("e", sort)).collect();
        let assertions = vec![terms.apply(Op::Distinct, &elements).unwrap()];
        Problem { terms, sort, elements, assertions }
    }

    /// Asserts that the term is one of the elements, as nested binary disjunctions.
    fn confine(&mut self, term: TermId) -> TermId {
        let mut choice = self.terms.apply(Op::Eq, &[term, self.elements[0]]).unwrap();
        for &element in &self.elements[1..] {
            let case = self.terms.apply(Op::Eq, &[element, term]).unwrap();
            choice = self.terms.apply(Op::Or, &[choice, case]).unwrap();
        }
        self.assertions.push(choice);
        term
    }

    fn variable(&mut self) -> TermId {
        let variable = self.terms.declare_variable("x", self.sort);
        self.confine(variable)
    }

    fn breakers(&mut self) -> Vec<Breaker> {
        find(&mut self.terms, &self.assertions, 32, &Stop::new()).unwrap()
    }
}

#[test]
fn one_assignment_is_left_for_each_partition_of_the_terms() {
    let mut problem = Problem::new(4);
    let variables = [(); 4].map(|()| problem.variable());
    let [breaker] = &problem.breakers()[..] else { panic!("there is one class") };
    let survives = |&digits: &u32| {
        let mut evaluator = Evaluator::default();
        for (position, (&element, variable)) in (0..).zip(problem.elements.iter().zip(variables)) {
            evaluator.fix(element, Value::Element(problem.sort, position));
            evaluator.fix(variable, Value::Element(problem.sort, digits >> (2 * position) & 3));
        }
        evaluator.evaluate(&problem.terms, &Model::new(), breaker.formula) == Ok(Value::Bool(true))
    };
    assert_eq!((0..256).filter(survives).count(), 15);
}

#[test]
fn a_constant_that_is_singled_out_leaves_its_class() {
    let mut problem = Problem::new(4);
    let variables = [(); 2].map(|()| problem.variable());
    let elements = problem.elements.clone();
    let equality = problem.terms.equality(variables[0], elements[1]).unwrap();
    problem.assertions.push(equality);
    let [breaker] = &problem.breakers()[..] else { panic!("there is one class") };
    assert_eq!(breaker.witness.numbers, [3.into()]);
    assert_eq!(breaker.witness.terms[..3], [elements[0], elements[2], elements[3]]);
}

#[test]
fn a_rotation_alone_is_not_enough() {
    let mut problem = Problem::new(3);
    problem.variable();
    let next = Symbol::new("next", &[problem.sort], problem.sort, Origin::Uninterpreted);
    let next = Op::Apply(problem.terms.declare(next));
    for position in 0..3 {
        let image = problem.terms.apply(next, &[problem.elements[position]]).unwrap();
        let equality = problem.terms.equality(image, problem.elements[(position + 1) % 3]);
        problem.assertions.push(equality.unwrap());
    }
    assert!(problem.breakers().is_empty());
}

#[test]
fn a_term_that_mentions_a_constant_orders_only_the_later_ones() {
    let mut problem = Problem::new(3);
    let f = Symbol::new("f", &[problem.sort], problem.sort, Origin::Uninterpreted);
    let f = Op::Apply(problem.terms.declare(f));
    let elements = problem.elements.clone();
    let images = [0, 1, 2].map(|position| {
        let image = problem.terms.apply(f, &[elements[position]]).unwrap();
        problem.confine(image)
    });
    let [breaker] = &problem.breakers()[..] else { panic!("there is one class") };
    let terms = &mut problem.terms;
    let [second, third] =
        [1, 2].map(|position| terms.equality(images[0], elements[position]).unwrap());
    let not_third = terms.apply(Op::Not, &[third]).unwrap();
    let clause = terms.apply(Op::Or, &[not_third, second]).unwrap();
    assert_eq!(terms.args(breaker.formula), [clause]);
}
