//! What the names of a script mean.
//!
//! Every table here is a stack. A [`Mark`] records their heights, and going back to it forgets every
//! name and every id of a term, symbol or sort that was recorded since. That serves `pop`, and it
//! also undoes a command that fails half way.

mod dialect;
mod macros;
mod names;
mod sorts;

use std::sync::Arc;

use quod_term::{Op, Origin, SortId, Symbol, SymbolId, TermId, Terms};

pub(crate) use dialect::Derived;
pub(crate) use macros::{Function, Macros, POLL_INTERVAL, Template};
pub(crate) use names::{Meaning, NameId, Names};
pub use sorts::MAX_SORT_SIZE;
pub(crate) use sorts::{SortMeaning, Sorts};

use crate::ErrorKind;
use crate::logic::Logic;

pub(crate) struct Scope {
    pub names: Names,
    pub sorts: Sorts,
    pub macros: Macros,
    /// The symbols that the script has declared, in order.
    pub declared: Vec<SymbolId>,
    /// The terms that the script has `:named`, in order.
    pub labels: Vec<(Arc<str>, TermId)>,
    pub logic: Logic,
    /// The divisions that the script may have applied to zero.
    by_zero: Vec<Op>,
    /// The families before this one come from theories. A script may declare their names for itself.
    given_families: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Mark {
    names: names::Mark,
    sorts: sorts::Mark,
    macros: macros::Mark,
    declared: usize,
    labels: usize,
    by_zero: usize,
}

impl Scope {
    /// The standard names, and those of the theories that have a signature in `terms`.
    pub fn new(terms: &Terms) -> Scope {
        let (mut names, mut sorts) = (Names::new(), Sorts::default());
        let mut define = |name: &str, meaning| {
            let name = names.intern(name.as_bytes());
            names.define(name, meaning);
        };
        for (op, name) in Op::named() {
            match op {
                Op::True | Op::False => {
                    define(name, Meaning::Term(TermId::of_bool(op == Op::True)))
                }
                _ => define(name, Meaning::Function(Function::Op(op))),
            }
        }
        dialect::SYNONYMS.iter().for_each(|&(name, op)| define(name, Meaning::Courtesy(op)));
        dialect::DERIVED.iter().for_each(|&(name, it)| define(name, Meaning::Derived(it)));
        for (id, family) in terms.families().filter(|(_, family)| family.meaning.is_some()) {
            for (operator, position) in
                family.operators().iter().zip(0..).filter(|(it, _)| !it.is_hidden)
            {
                let names = [&operator.name].into_iter().chain(&operator.synonym);
                names.for_each(|name| define(name, Meaning::Operator(id, position, true)));
            }
        }
        for id in (0..terms.symbol_count()).map(SymbolId::from_index) {
            if let Symbol { name, origin: Origin::Theory(_), .. } = terms.symbol(id) {
                define(name, Meaning::Function(Function::Op(Op::Apply(id))));
            }
        }
        for (id, family) in terms.families().filter(|(_, family)| family.meaning.is_some()) {
            sorts.define(names.intern(family.name.as_bytes()), SortMeaning::Family(id));
        }
        for id in (0..terms.sort_count()).map(SortId::from_index) {
            let sort = terms.sort_info(id);
            if sort.origin != Origin::Uninterpreted && sort.arguments.is_empty() {
                sorts.define(names.intern(sort.name.as_bytes()), SortMeaning::Sort(id));
            }
        }
        Scope {
            names,
            sorts,
            macros: Macros::default(),
            declared: Vec::new(),
            labels: Vec::new(),
            logic: Logic::OPEN,
            by_zero: Vec::new(),
            given_families: terms.families().count(),
        }
    }

    /// Fails unless the script may give this name to a function.
    #[inline]
    pub fn claim(&self, name: NameId) -> Result<(), ErrorKind> {
        match self.names.meaning(name) {
            Meaning::Unknown | Meaning::Courtesy(_) | Meaning::Derived(_) => Ok(()),
            Meaning::Operator(_, _, true) => Ok(()),
            Meaning::Function(Function::Op(op)) if self.by_zero.contains(&op) => Err(
                ErrorKind::Refused(format!("{op} cannot be declared after it has divided by zero")),
            ),
            Meaning::Function(Function::Op(op)) if !self.logic.reserves(op) => Ok(()),
            _ => Err(ErrorKind::Redeclared { what: "symbol", name: self.names.quote(name) }),
        }
    }

    /// Keeps the name of a division from being declared, or fails if it has been. Models and
    /// certificates use that name for the function that gives the results of dividing by zero.
    pub fn reserve_by_zero(&mut self, terms: &Terms, op: Op) -> Result<(), ErrorKind> {
        if self.by_zero.contains(&op) {
            return Ok(());
        }
        if self.declared.iter().any(|&symbol| op.name() == Some(&terms.symbol(symbol).name)) {
            return Err(ErrorKind::Refused(format!(
                "dividing by zero needs {op}, which is declared"
            )));
        }
        self.by_zero.push(op);
        Ok(())
    }

    /// Fails unless the script may give this name to a sort.
    pub fn claim_sort(&self, name: NameId) -> Result<(), ErrorKind> {
        let text = self.names.text(name);
        match self.sorts.meaning(name) {
            None => Ok(()),
            Some(SortMeaning::Family(family)) if family.index() < self.given_families => Ok(()),
            Some(SortMeaning::Sort(sort)) if !self.logic.reserves_sort(text, sort) => Ok(()),
            Some(_) => Err(ErrorKind::Redeclared { what: "sort", name: self.names.quote(name) }),
        }
    }

    #[inline]
    pub fn mark(&self) -> Mark {
        Mark {
            names: self.names.mark(),
            sorts: self.sorts.mark(),
            macros: self.macros.mark(),
            declared: self.declared.len(),
            labels: self.labels.len(),
            by_zero: self.by_zero.len(),
        }
    }

    pub fn go_back(&mut self, mark: Mark) {
        self.sorts.go_back(mark.sorts);
        self.names.go_back(mark.names);
        self.macros.go_back(mark.macros);
        self.declared.truncate(mark.declared);
        self.labels.truncate(mark.labels);
        self.by_zero.truncate(mark.by_zero);
    }
}
