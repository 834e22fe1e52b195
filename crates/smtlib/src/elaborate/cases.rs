//! `match`, which is spelt out as testers, selectors and `ite`.
//!
//! While its cases are read, the stack holds a condition and a result for each, and above them the
//! term that is matched.

use quod_term::{Op, Operation, Operator, Slot, SortId, TermId};
use rustc_hash::FxHashSet;

use super::Elaborator;
use crate::error::Fault;
use crate::scope::NameId;
use crate::{ErrorKind, Feature};

impl Elaborator<'_> {
    /// Pushes the condition of a pattern, and brings its variables into scope.
    pub(super) fn pattern(
        &mut self,
        name: NameId,
        count: Option<u32>,
        at: u32,
    ) -> Result<(), Fault> {
        let fault = |kind| Fault::new(at, kind);
        let subject = self.top();
        let variables = self
            .stacks
            .variables
            .split_off(self.stacks.variables.len() - count.unwrap_or(0) as usize);
        self.stacks.cases.push(self.scope.names.local_count());
        let (home, text) = (self.terms.sort(subject), self.scope.names.text(name).to_string());
        let operators = self.constructed(home).map_err(fault)?;
        let tester = operators.iter().position(|it| it.name.strip_prefix("is|") == Some(&text));
        let constructor = operators.iter().find(|it| *it.name == *text && tester.is_some());
        let (Some(tester), Some(constructor)) = (tester, constructor) else {
            if count.is_some() {
                let sort = self.terms.describe_sort(home);
                return Err(fault(ErrorKind::Refused(format!(
                    "{text} is no constructor of {sort}"
                ))));
            }
            self.stacks.terms.push(TermId::TRUE);
            self.scope.names.bind(name, subject);
            return Ok(());
        };
        if constructor.parameters.len() != variables.len() {
            let (fields, found) = (constructor.parameters.len(), variables.len());
            return Err(fault(ErrorKind::Refused(format!(
                "a pattern has one variable for each field: {text} has {fields}, and here are {found}"
            ))));
        }
        let selector = |&field: &Slot| {
            operators.iter().position(|it| it.result == field && it.parameters == [Slot::Home])
        };
        let selectors: Vec<usize> = constructor.parameters.iter().filter_map(selector).collect();
        let mut bound = 0;
        for (operator, variable) in selectors.into_iter().zip(variables) {
            if let Some(variable) = variable {
                let field = self.on_subject(operator, subject).map_err(fault)?;
                self.stacks.bindings.push((variable, field, at));
                bound += 1;
            }
        }
        let condition = self.on_subject(tester, subject).map_err(fault)?;
        self.stacks.terms.push(condition);
        self.bind(bound)
    }

    pub(super) fn end_case(&mut self) {
        self.scope
            .names
            .keep_locals(self.stacks.cases.pop().expect("a case starts with a pattern"));
        let length = self.stacks.terms.len();
        self.stacks.terms[length - 3..].rotate_left(1);
    }

    /// A count of zero says that more than one term stood before the cases.
    pub(super) fn join_cases(&mut self, name: NameId, count: usize) -> Result<TermId, ErrorKind> {
        if self.scope.names.text(name) != "match" || count == 0 {
            return Err(ErrorKind::Refused("only match takes cases, after one term".into()));
        }
        let subject = self.stacks.terms.pop().expect("cases follow a term");
        let mut cases = self.stacks.terms.split_off(self.stacks.terms.len() - 2 * count);
        let conditions: FxHashSet<TermId> = cases.iter().copied().step_by(2).collect();
        let operators = self.constructed(self.terms.sort(subject))?;
        let tested = |&it: &TermId| Some(self.terms.operation(it)?.operator);
        let tested: FxHashSet<usize> = conditions.iter().filter_map(tested).collect();
        let untested = operators.iter().enumerate().filter(|(at, _)| !tested.contains(at));
        let missing = untested.filter_map(|(_, it)| it.name.strip_prefix("is|")).next();
        if let Some(name) = missing.filter(|_| !conditions.contains(&TermId::TRUE)) {
            return Err(ErrorKind::Refused(format!("match leaves out the constructor {name}")));
        }
        if cases.iter().any(|&it| self.terms.sort(it) == SortId::REAL) {
            cases = cases.into_iter().map(|it| self.widen(it)).collect::<Result<_, _>>()?;
        }
        let mut sorts = cases.chunks(2).map(|case| self.terms.sort(case[1]));
        if let Some(other) = sorts.find(|&it| it != self.terms.sort(cases[1])) {
            let [expected, found] =
                [self.terms.sort(cases[1]), other].map(|it| self.terms.describe_sort(it));
            return Err(ErrorKind::Sort { what: "a later case of match", expected, found });
        }
        let mut earlier = cases.chunks(2).rev().skip(1);
        earlier.try_fold(cases[2 * count - 1], |rest, case| {
            self.op(Op::Ite, &[case[0], case[1], rest])
        })
    }

    fn constructed(&self, sort: SortId) -> Result<&[Operator], ErrorKind> {
        match self.terms.meaning(sort).filter(|meaning| meaning.is_inductive()) {
            Some(meaning) => Ok(meaning.operators()),
            None if self.terms.inductive().is_none() => Err(Feature::Datatypes.refuse("match")),
            None => {
                let (expected, found) = ("a datatype".to_string(), self.terms.describe_sort(sort));
                Err(ErrorKind::Sort { what: "the term that is matched", expected, found })
            }
        }
    }

    fn on_subject(&mut self, operator: usize, subject: TermId) -> Result<TermId, ErrorKind> {
        let symbol = self.terms.symbol_for(&Operation::new(self.terms.sort(subject), operator))?;
        self.op(Op::Apply(symbol), &[subject])
    }
}
