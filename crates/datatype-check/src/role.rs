//! Finds the way among the operators of a datatype, in the order that `meaning` gives them.

use quod_term::{Operator, Slot, SortId, TermId, Terms};

use crate::NAME;

/// What the top of a term does. Constructors are known by their positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It is this constructor.
    Constructor(usize),
    /// It tests for this constructor.
    Tester(usize),
    /// It selects this part of the sort.
    Selector(usize),
}

impl Role {
    /// The role of a term, if it has one.
    pub fn of(terms: &Terms, term: TermId) -> Option<Role> {
        let operation = terms.operation(term)?;
        let (operator, count) = (operation.operator, Datatype::of(terms, operation.home)?.count());
        Some(match operator / count {
            0 => Role::Constructor(operator),
            1 => Role::Tester(operator - count),
            _ => Role::Selector(operator - 2 * count),
        })
    }

    /// The constructor at the top of a term, if there is one.
    pub fn constructor(terms: &Terms, term: TermId) -> Option<usize> {
        if let Role::Constructor(constructor) = Role::of(terms, term)? {
            Some(constructor)
        } else {
            None
        }
    }
}

/// The operators of one datatype.
#[derive(Clone, Copy)]
pub struct Datatype<'a> {
    operators: &'a [Operator],
    count: usize,
}

impl<'a> Datatype<'a> {
    /// The sort's, if it is a datatype.
    pub fn of(terms: &'a Terms, sort: SortId) -> Option<Datatype<'a>> {
        let operators = terms
            .meaning(sort)
            .filter(|_| terms.sort_info(sort).origin.is_theory(NAME))?
            .operators();
        Some(Datatype { operators, count: (operators.len() - terms.parts(sort).len()) / 2 })
    }

    /// How many constructors there are. They are the first operators.
    pub fn count(self) -> usize {
        self.count
    }

    /// The parts of the sort that are a constructor's fields.
    pub fn fields(self, constructor: usize) -> std::ops::Range<usize> {
        match &self.operators[constructor].parameters[..] {
            fields @ [Slot::Part(first), ..] => *first..first + fields.len(),
            _ => 0..0,
        }
    }

    /// The position of the operator that has this role.
    pub fn operator(self, role: Role) -> usize {
        match role {
            Role::Constructor(constructor) => constructor,
            Role::Tester(constructor) => self.count + constructor,
            Role::Selector(part) => 2 * self.count + part,
        }
    }
}
