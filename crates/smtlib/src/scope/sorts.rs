//! The names of sorts, and the instances of sorts with parameters.
//!
//! An instance such as `(Pair A B)` is declared in the store once, so equal sorts have equal ids,
//! and an instance's id is above those of its arguments.

use std::sync::Arc;

use quod_term::{Origin, Sort, SortId, TermError, Terms};
use rustc_hash::FxHashMap;

use super::names::{NameId, Names};
use crate::{ErrorKind, Feature, suggest};

/// The most names that a sort may have when it is written out. A few dozen uses of `define-sort`
/// could otherwise make one that fills any memory.
pub const MAX_SORT_SIZE: u64 = 10_000;

const TOO_LARGE: ErrorKind = ErrorKind::Limit { what: "names in one sort", limit: MAX_SORT_SIZE };

/// What a name means in a sort.
#[derive(Clone, Copy, Debug)]
pub(crate) enum SortMeaning {
    Sort(SortId),
    /// A declared sort with this many parameters.
    Constructor(usize),
    /// A defined sort. Its parameters are the `arity` sorts from the index `first`. Every later
    /// sort up to `body` is an instance that was made for the body.
    Alias {
        first: usize,
        arity: usize,
        body: SortId,
    },
}

type Instance = (Arc<str>, Vec<SortId>);

#[derive(Default)]
pub(crate) struct Sorts {
    meanings: FxHashMap<NameId, SortMeaning>,
    /// The meanings that definitions have replaced.
    replaced: Vec<(NameId, Option<SortMeaning>)>,
    instances: FxHashMap<Instance, SortId>,
    /// The keys of `instances`, oldest first.
    made: Vec<Instance>,
    /// The size of each instance.
    sizes: FxHashMap<SortId, u64>,
}

#[derive(Clone, Copy)]
pub(super) struct Mark {
    replaced: usize,
    made: usize,
}

impl Sorts {
    #[inline]
    pub fn meaning(&self, name: NameId) -> Option<SortMeaning> {
        self.meanings.get(&name).copied()
    }

    pub fn define(&mut self, name: NameId, meaning: SortMeaning) {
        self.replaced.push((name, self.meanings.insert(name, meaning)));
    }

    /// Undoes the last `count` definitions.
    pub fn undefine(&mut self, count: usize) {
        for (name, old) in self.replaced.drain(self.replaced.len() - count..).rev() {
            match old {
                Some(old) => self.meanings.insert(name, old),
                None => self.meanings.remove(&name),
            };
        }
    }

    /// The sort `(name arguments...)`.
    pub fn apply(
        &mut self,
        terms: &mut Terms,
        names: &Names,
        name: NameId,
        arguments: &[SortId],
    ) -> Result<SortId, ErrorKind> {
        match self.meaning(name) {
            Some(SortMeaning::Sort(sort)) if arguments.is_empty() => Ok(sort),
            Some(SortMeaning::Constructor(arity)) if arguments.len() == arity => {
                self.instance(terms, (names.text(name).into(), arguments.to_vec()))
            }
            Some(SortMeaning::Alias { first, arity, body }) if arguments.len() == arity => {
                self.substitute(terms, first, arguments, body)
            }
            Some(SortMeaning::Sort(_)) => Err(wrong_arity(names, name, 0, arguments)),
            Some(SortMeaning::Constructor(arity) | SortMeaning::Alias { arity, .. }) => {
                Err(wrong_arity(names, name, arity, arguments))
            }
            None => Err(self.unknown(names, name)),
        }
    }

    fn instance(&mut self, terms: &mut Terms, instance: Instance) -> Result<SortId, ErrorKind> {
        if let Some(&sort) = self.instances.get(&instance) {
            return Ok(sort);
        }
        let (name, arguments) = instance.clone();
        let size = 1 + arguments.iter().map(|sort| self.sizes.get(sort).unwrap_or(&1)).sum::<u64>();
        if size > MAX_SORT_SIZE {
            return Err(TOO_LARGE);
        }
        let mut declaration = Sort::new(name, Origin::Uninterpreted);
        declaration.arguments = arguments;
        let sort = terms.declare_sort(declaration);
        self.sizes.insert(sort, size);
        self.instances.insert(instance.clone(), sort);
        self.made.push(instance);
        Ok(sort)
    }

    fn substitute(
        &mut self,
        terms: &mut Terms,
        first: usize,
        arguments: &[SortId],
        body: SortId,
    ) -> Result<SortId, ErrorKind> {
        if body.is_standard() {
            return Ok(body);
        }
        let image = |images: &[SortId], sort: SortId| match sort.index().checked_sub(first) {
            Some(index) if !sort.is_standard() => images[index],
            _ => sort,
        };
        let parts = first + arguments.len()..body.index() + 1;
        if parts.len() as u64 > MAX_SORT_SIZE {
            return Err(TOO_LARGE);
        }
        let mut images = arguments.to_vec();
        for part in parts {
            let Sort { name, arguments, .. } = terms.sort_info(SortId::from_index(part));
            let arguments = arguments.iter().map(|&sort| image(&images, sort)).collect();
            images.push(self.instance(terms, (name.clone(), arguments))?);
        }
        Ok(image(&images, body))
    }

    #[cold]
    fn unknown(&self, names: &Names, name: NameId) -> ErrorKind {
        let text = names.text(name);
        if let Some(feature) = Feature::of_sort(text) {
            return feature.refuse(text);
        }
        let known = self.replaced.iter().map(|&(name, _)| names.text(name));
        let suggestion = suggest::nearest(text, known).map(String::from);
        ErrorKind::Unknown { what: "sort", name: names.quote(name), suggestion }
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { replaced: self.replaced.len(), made: self.made.len() }
    }

    pub(super) fn go_back(&mut self, mark: Mark) {
        self.undefine(self.replaced.len() - mark.replaced);
        for instance in self.made.drain(mark.made..) {
            if let Some(sort) = self.instances.remove(&instance) {
                self.sizes.remove(&sort);
            }
        }
    }
}

#[cold]
fn wrong_arity(names: &Names, name: NameId, arity: usize, arguments: &[SortId]) -> ErrorKind {
    ErrorKind::Term(TermError::Arity {
        operator: format!("the sort {}", names.quote(name)),
        expected: format!("{arity} argument{}", if arity == 1 { "" } else { "s" }),
        found: arguments.len(),
    })
}
