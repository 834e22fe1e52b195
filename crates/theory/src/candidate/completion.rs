//! Turns the classes of a candidate into values, by their recipes.
//!
//! A class without a recipe waits until nothing else can be built, and then gets a value that is no
//! part of any so far. Whatever is built from it next therefore differs from all those too.

use quod_term::{Enumerator, Operation, SortId, Stop, TermId, Terms, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Candidate, Recipe};
use crate::Failure;

/// Finds values that have not been used.
#[derive(Default)]
struct Supply {
    enumerator: Enumerator,
    next: FxHashMap<SortId, u32>,
    used: FxHashSet<Value>,
    /// Values whose parts have yet to be marked as used.
    news: Vec<Value>,
}

impl Supply {
    fn fresh(&mut self, terms: &Terms, sort: SortId) -> Value {
        while let Some(value) = self.news.pop() {
            if let Some((_, parts)) =
                value.as_compound().filter(|_| self.used.insert(value.clone()))
            {
                self.news.extend_from_slice(parts);
            }
        }
        let next = self.next.entry(sort).or_default();
        while let Some(value) = self.enumerator.value(terms, sort, *next) {
            *next += 1;
            if !self.used.contains(&value) {
                return value;
            }
        }
        terms.default_value(sort)
    }
}

impl Candidate<'_> {
    /// Gives each class of a sort with a meaning its real value. No further term of such a sort may be
    /// classified afterwards.
    pub(crate) fn complete(&mut self, terms: &Terms, stop: &Stop) -> Result<(), Failure> {
        for &term in self.terms {
            self.class(terms, term)?;
        }
        let is_open = |value: &Value| terms.meaning(value.sort()).is_some();
        let mut is_due: Vec<bool> = self.values.iter().map(is_open).collect();
        let (mut waiters, mut leaves) = (vec![Vec::new(); is_due.len()], is_due.clone());
        let recipes = std::mem::take(&mut self.recipes);
        let (mut missing, mut ready) = (vec![0; recipes.len()], Vec::new());
        for (position, (term, Recipe { start, updates })) in recipes.iter().enumerate() {
            leaves[self.class(terms, *term)?.index()] = false;
            let args = start.iter().flat_map(|&it| terms.args(it));
            for &arg in args.chain(updates.iter().flat_map(|(_, args)| args)) {
                let class = self.class(terms, arg)?.index();
                if is_due.get(class) == Some(&true) {
                    waiters[class].push(position);
                    missing[position] += 1;
                }
            }
            ready.extend((missing[position] == 0).then_some(position));
        }
        let (mut supply, mut leaves) =
            (Supply::default(), (0..leaves.len()).filter(|&it| leaves[it]));
        loop {
            stop.poll()?;
            let (class, value) = if let Some((term, recipe)) = ready.pop().map(|it| &recipes[it]) {
                (self.class(terms, *term)?.index(), self.cook(terms, terms.sort(*term), recipe)?)
            } else if let Some(class) = leaves.next() {
                (class, supply.fresh(terms, self.values[class].sort()))
            } else if is_due.contains(&true) {
                return Err(Failure::Incomplete(
                    "the values of a model depend on themselves".into(),
                ));
            } else {
                return Ok(());
            };
            if std::mem::take(&mut is_due[class]) {
                supply.news.push(value.clone());
                self.values[class] = value;
                for &waiter in &waiters[class] {
                    missing[waiter] -= 1;
                    ready.extend((missing[waiter] == 0).then_some(waiter));
                }
            }
        }
    }

    fn cook(&mut self, terms: &Terms, sort: SortId, recipe: &Recipe) -> Result<Value, Failure> {
        let mut apply = |operation: Option<&Operation>, first: Option<Value>, args: &[TermId]| {
            let rest = args.iter().map(|&arg| self.value(terms, arg).cloned());
            let args = first.map(Ok).into_iter().chain(rest).collect::<Result<Vec<_>, _>>()?;
            let value = operation
                .and_then(|it| terms.meaning(it.home)?.evaluate(terms, it, &Vec::from_iter(&args)));
            let fault = || Failure::Incomplete("a recipe gives no value of its sort".into());
            value.filter(|value| value.sort() == sort).ok_or_else(fault)
        };
        let mut value = match recipe.start {
            Some(term) => apply(terms.operation(term), None, terms.args(term))?,
            None => terms.default_value(sort),
        };
        for (operator, args) in &recipe.updates {
            value = apply(Some(&Operation::new(sort, *operator)), Some(value), args)?;
        }
        Ok(value)
    }
}
