//! A model of all that has been asserted, but perhaps not of a [`Refiner`](crate::Refiner)'s axioms.

mod completion;

use quod_term::{Evaluator, Model, TermId, TermMap, Terms, Value, index_type};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Failure;

index_type! {
    /// The terms that have one value in a [`Candidate`]. Classes are numbered from zero, without gaps.
    pub struct ClassId
}

/// The value that the theories give a term, if they know it.
pub(crate) type Source<'a> = dyn FnMut(&Terms, TermId) -> Result<Option<Value>, Failure> + 'a;

/// The values that the theories have agreed on. That of a term whose sort has a
/// [`Meaning`](quod_term::Meaning) is only an element that names its class.
pub struct Candidate<'a> {
    source: &'a mut Source<'a>,
    terms: &'a [TermId],
    classes: TermMap<Option<ClassId>>,
    values: Vec<Value>,
    by_value: FxHashMap<Value, ClassId>,
    recipes: Vec<(TermId, Recipe)>,
}

/// How the value of a class is made from those of other terms.
#[derive(Clone, Debug, Default)]
pub struct Recipe {
    start: Option<TermId>,
    updates: Vec<(usize, Vec<TermId>)>,
}

impl Recipe {
    /// The value that the operator at the top of a term gives on the values of its arguments. The
    /// default recipe gives the default value of the sort instead.
    pub fn of(term: TermId) -> Recipe {
        Recipe { start: Some(term), updates: Vec::new() }
    }

    /// Goes on with the operator at this position, on the value so far and on those of these terms.
    pub fn update(&mut self, operator: usize, args: &[TermId]) {
        self.updates.push((operator, args.to_vec()));
    }
}

impl<'a> Candidate<'a> {
    pub(crate) fn new(source: &'a mut Source<'a>, terms: &'a [TermId]) -> Candidate<'a> {
        let (classes, values, by_value, recipes) = Default::default();
        Candidate { source, terms, classes, values, by_value, recipes }
    }

    /// The terms of the problem and of its lemmas that have the symbol or the sort of any refiner.
    pub fn terms(&self) -> &'a [TermId] {
        self.terms
    }

    /// The class of a term.
    #[inline]
    pub fn class(&mut self, terms: &Terms, term: TermId) -> Result<ClassId, Failure> {
        match self.classes.get(term) {
            Some(class) => Ok(class),
            None => self.classify(terms, term),
        }
    }

    /// The value of any term or formula, so long as the problem or a lemma has each application of a
    /// declared symbol in it.
    pub fn value(&mut self, terms: &Terms, term: TermId) -> Result<&Value, Failure> {
        let class = self.class(terms, term)?;
        Ok(&self.values[class.index()])
    }

    /// Whether the problem or a lemma has this term.
    pub fn knows(&mut self, terms: &Terms, term: TermId) -> Result<bool, Failure> {
        Ok((self.source)(terms, term)?.is_some())
    }

    /// Says what the class of a term stands for. A class without a recipe gets a value that occurs
    /// nowhere else, if its sort has one left.
    pub fn define(&mut self, term: TermId, recipe: Recipe) {
        self.recipes.push((term, recipe));
    }

    fn classify(&mut self, terms: &Terms, root: TermId) -> Result<ClassId, Failure> {
        if let Some(value) = (self.source)(terms, root)? {
            return Ok(self.enter(root, value));
        }
        let (mut open, mut evaluator, mut seen) =
            (vec![root], Evaluator::default(), FxHashSet::default());
        while let Some(term) = open.pop() {
            match self.classes.get(term).map(|it| self.values[it.index()].clone()) {
                _ if !seen.insert(term) => {}
                Some(value) => evaluator.fix(term, value),
                None => match ((self.source)(terms, term)?, terms.applied(term)) {
                    (Some(value), _) => evaluator.fix(term, value),
                    (None, None) => open.extend(terms.args(term)),
                    (None, Some(symbol)) => {
                        let name = &symbol.name;
                        return Err(Failure::Incomplete(format!(
                            "a term with {name} has no value"
                        )));
                    }
                },
            }
        }
        let value = evaluator.evaluate(terms, &Model::new(), root)?;
        Ok(self.enter(root, value))
    }

    fn enter(&mut self, term: TermId, value: Value) -> ClassId {
        let class = *self.by_value.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            ClassId::from_index(self.values.len() - 1)
        });
        self.classes.set(term, Some(class));
        class
    }
}
