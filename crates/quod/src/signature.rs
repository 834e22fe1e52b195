//! Handles on sorts and functions.
//!
//! Ids are given out again after a `pop`, so an id alone proves nothing. A handle also holds the
//! very allocation of its declaration's name, which no later declaration can have.

use std::fmt;
use std::sync::Arc;

use quod_smtlib::Script;
use quod_term::{SortId, SymbolId, Terms};

use crate::token::Token;
use crate::{Error, Misuse};

#[derive(Clone)]
struct Declaration {
    owner: Token,
    name: Arc<str>,
}

impl Declaration {
    /// `current` is the name that the declaration's id has now, if that is in scope.
    fn check(&self, owner: &Token, current: Option<&Arc<str>>) -> Result<(), Misuse> {
        if self.owner != *owner {
            Err(Misuse::Foreign { name: self.name.to_string() })
        } else if current.is_some_and(|current| Arc::ptr_eq(current, &self.name)) {
            Ok(())
        } else {
            Err(Misuse::Stale { name: self.name.to_string() })
        }
    }
}

impl PartialEq for Declaration {
    fn eq(&self, other: &Declaration) -> bool {
        self.owner == other.owner && Arc::ptr_eq(&self.name, &other.name)
    }
}

/// A sort: a standard one, which every solver has, or one that a solver has declared.
#[derive(Clone, PartialEq)]
pub struct Sort {
    id: SortId,
    declaration: Option<Declaration>,
}

impl Eq for Sort {}

impl Sort {
    /// The truth values.
    pub const BOOL: Sort = Sort { id: SortId::BOOL, declaration: None };
    /// The real numbers.
    pub const REAL: Sort = Sort { id: SortId::REAL, declaration: None };
    /// The integers.
    pub const INT: Sort = Sort { id: SortId::INT, declaration: None };

    /// The bit-vectors of this width, which is from 1 to 65,536.
    pub fn bit_vector(width: u32) -> Result<Sort, Error> {
        Ok(Sort { id: SortId::bit_vector(width.into())?, declaration: None })
    }

    /// The number of bits, if this is a sort of bit-vectors.
    pub fn width(&self) -> Option<u32> {
        self.id.width()
    }

    /// The name, without a width or arguments.
    pub fn name(&self) -> &str {
        match &self.declaration {
            Some(declaration) => &declaration.name,
            None if self.id == SortId::BOOL => "Bool",
            None if self.id == SortId::REAL => "Real",
            None if self.id == SortId::INT => "Int",
            None => "BitVec",
        }
    }

    pub(crate) fn new(owner: &Token, terms: &Terms, id: SortId) -> Sort {
        let name = Arc::clone(&terms.sort_info(id).name);
        let is_declared = !id.is_standard();
        Sort { id, declaration: is_declared.then(|| Declaration { owner: owner.clone(), name }) }
    }

    pub(crate) fn id(
        &self,
        owner: &Token,
        script: &Script,
        terms: &Terms,
    ) -> Result<SortId, Misuse> {
        let Some(declaration) = &self.declaration else { return Ok(self.id) };
        let current = (self.id.index() < terms.sort_count()).then(|| terms.sort_info(self.id));
        // An instance such as `(Pair U U)` has no name of its own to look up.
        let in_scope = current.filter(|it| {
            !it.arguments.is_empty()
                || it.instance.iter().any(|it| !it.indices.is_empty())
                || script.sort(&it.name) == Some(self.id)
        });
        declaration.check(owner, in_scope.map(|sort| &sort.name)).map(|()| self.id)
    }
}

impl fmt::Debug for Sort {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.width() {
            Some(width) => write!(f, "(_ BitVec {width})"),
            None => f.write_str(self.name()),
        }
    }
}

/// A function that a solver or one of its theories has declared.
#[derive(Clone, PartialEq)]
pub struct Function {
    id: SymbolId,
    declaration: Declaration,
}

impl Eq for Function {}

impl Function {
    /// The name.
    pub fn name(&self) -> &str {
        &self.declaration.name
    }

    pub(crate) fn new(owner: &Token, terms: &Terms, id: SymbolId) -> Function {
        let name = Arc::clone(&terms.symbol(id).name);
        Function { id, declaration: Declaration { owner: owner.clone(), name } }
    }

    pub(crate) fn id(
        &self,
        owner: &Token,
        script: &Script,
        terms: &Terms,
    ) -> Result<SymbolId, Misuse> {
        let current = script.symbol(terms, self.name()).map(|id| &terms.symbol(id).name);
        self.declaration.check(owner, current).map(|()| self.id)
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}
