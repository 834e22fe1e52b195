//! The names of sorts.

use quod_term::{FamilyId, SortId, TermError, Terms};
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
    /// A sort that takes arguments or indices.
    Family(FamilyId),
    /// A defined sort. Its parameters are the `arity` sorts from the index `first`.
    Alias {
        first: usize,
        arity: usize,
        body: SortId,
    },
}

#[derive(Default)]
pub(crate) struct Sorts {
    meanings: FxHashMap<NameId, SortMeaning>,
    /// The meanings that definitions have replaced.
    replaced: Vec<(NameId, Option<SortMeaning>)>,
    /// The instances with a meaning that the script has written. The store may hold others, which
    /// differ between two readers of one script.
    pub mentioned: Vec<SortId>,
}

#[derive(Clone, Copy)]
pub(super) struct Mark {
    replaced: usize,
    mentioned: usize,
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
        let sort = match self.meaning(name) {
            Some(SortMeaning::Sort(sort)) if arguments.is_empty() => return Ok(sort),
            Some(SortMeaning::Family(family)) => terms.instance(family, &[], arguments)?,
            Some(SortMeaning::Alias { first, arity, body }) if arguments.len() == arity => {
                let parameters: Vec<_> = (first..first + arity).map(SortId::from_index).collect();
                terms.substitute(body, &parameters, arguments)?
            }
            Some(SortMeaning::Sort(_)) => return Err(wrong_arity(names, name, 0, arguments)),
            Some(SortMeaning::Alias { arity, .. }) => {
                return Err(wrong_arity(names, name, arity, arguments));
            }
            None => return Err(self.unknown(names, name)),
        };
        self.mention(terms, sort)
    }

    pub fn mention(&mut self, terms: &Terms, sort: SortId) -> Result<SortId, ErrorKind> {
        if terms.sort_info(sort).instance.as_ref().is_some_and(|it| it.length > MAX_SORT_SIZE) {
            return Err(TOO_LARGE);
        }
        if terms.meaning(sort).is_some() && !self.mentioned.contains(&sort) {
            self.mentioned.push(sort);
        }
        Ok(sort)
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
        Mark { replaced: self.replaced.len(), mentioned: self.mentioned.len() }
    }

    pub(super) fn go_back(&mut self, mark: Mark) {
        self.undefine(self.replaced.len() - mark.replaced);
        self.mentioned.truncate(mark.mentioned);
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
