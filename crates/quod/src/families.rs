//! Sorts with parameters and their operators: arrays, datatypes, and those of outside theories.

use quod_script::Host;
use std::fmt::Write;

use quod_smtlib::print;

use crate::Error;
use crate::declarations::{check_name, undeclared};
use crate::term::Head;
use crate::{Solver, Sort, Term};

/// A constructor's name, and the name and the sort of each of its fields. A field without a sort has
/// that of the datatype itself.
pub type Constructor<'a> = (&'a str, &'a [(&'a str, Option<&'a Sort>)]);

/// A sort that is first asked for after a `push` lasts until its `pop`.
impl Solver {
    /// The sort `(name arguments...)`, of a family that a script or a theory has declared.
    pub fn instance(&mut self, name: &str, arguments: &[&Sort]) -> Result<Sort, Error> {
        let (owner, (script, session)) = (&self.interner.owner, self.interpreter.parts());
        let family = script.family(name).ok_or_else(|| undeclared(name))?;
        let arguments = arguments.iter().map(|it| it.id(owner, script, session.terms()));
        let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
        let id = session.terms_mut().instance(family, &[], &arguments)?;
        Ok(Sort::new(owner, session.terms(), id))
    }

    /// The sort of the arrays with these indices and elements.
    ///
    /// ```
    /// use quod::{Answer, Solver, Sort, Term};
    ///
    /// let mut solver = Solver::new();
    /// let memory = solver.array_sort(&Sort::INT, &Sort::INT)?;
    /// let i = solver.int("i")?;
    /// let written = Term::constant_array(&memory, 0).store(&i, 7);
    /// solver.assert(written.select(3).gt(0))?;
    /// assert_eq!(solver.check()?, Answer::Sat);
    /// assert_eq!(solver.value_text(&written)?, "(store ((as const (Array Int Int)) 0) 3 7)");
    /// # Ok::<(), quod::Error>(())
    /// ```
    pub fn array_sort(&mut self, index: &Sort, element: &Sort) -> Result<Sort, Error> {
        self.instance("Array", &[index, element])
    }

    /// Declares a datatype. For one with parameters, or several that hold one another, use
    /// [`run_script`](Solver::run_script), and then [`sort`](Solver::sort) or [`instance`](Solver::instance).
    ///
    /// ```
    /// use quod::{Answer, Solver, Sort, Term};
    ///
    /// let mut solver = Solver::new();
    /// let cons = [("head", Some(&Sort::INT)), ("tail", None)];
    /// let list = solver.declare_datatype("List", &[("nil", &[]), ("cons", &cons)])?;
    /// let x = solver.constant("x", &list)?;
    /// solver.assert(x.is("cons") & x.field("head").equals(4) & x.field("tail").is("nil"))?;
    /// assert_eq!(solver.check()?, Answer::Sat);
    /// assert_eq!(solver.value_text(&x)?, "(cons 4 nil)");
    /// solver.assert(x.equals(list.apply("cons", [Term::from(4), x.clone()])))?;
    /// assert_eq!(solver.check()?, Answer::Unsat);
    /// # Ok::<(), quod::Error>(())
    /// ```
    pub fn declare_datatype(
        &mut self,
        name: &str,
        constructors: &[Constructor],
    ) -> Result<Sort, Error> {
        let (script, terms) = (self.interpreter.script(), self.terms());
        check_name(name, !script.is_free_sort(name))?;
        let mut command = format!("(declare-datatype {} (", print::symbol(name));
        for (constructor, fields) in constructors {
            check_name(constructor, !script.is_free(constructor))?;
            _ = write!(command, "({}", print::symbol(constructor));
            for (field, sort) in *fields {
                check_name(field, !script.is_free(field))?;
                let sort = sort.map(|it| it.id(&self.interner.owner, script, terms)).transpose()?;
                let sort = sort.map_or(print::symbol(name).to_string(), |it| {
                    print::sort(terms, it).to_string()
                });
                _ = write!(command, " ({} {sort})", print::symbol(field));
            }
            command.push(')');
        }
        self.command(&(command + "))"))?;
        self.sort(name)
    }

    /// After `sat`, the value of any term as SMT-LIB text.
    pub fn value_text(&mut self, term: &Term) -> Result<String, Error> {
        let value = self.value(term)?;
        Ok(print::value(self.terms(), &value).to_string())
    }
}

impl Sort {
    /// The operator of this name that belongs to this sort, such as a constructor, on these arguments.
    pub fn apply(&self, name: &str, arguments: impl IntoIterator<Item = impl Into<Term>>) -> Term {
        let head =
            Head::Operator { home: Some(self.clone()), name: name.into(), indices: Vec::new() };
        Term::new(head, arguments.into_iter().map(Into::into).collect())
    }
}

impl Term {
    /// The array of this sort that has one element everywhere.
    pub fn constant_array(sort: &Sort, element: impl Into<Term>) -> Term {
        sort.apply("const", [element])
    }

    /// The element of this array at an index.
    pub fn select(&self, index: impl Into<Term>) -> Term {
        self.operate("select", [index.into()])
    }

    /// This array, but with another element at one index.
    pub fn store(&self, index: impl Into<Term>, element: impl Into<Term>) -> Term {
        self.operate("store", [index.into(), element.into()])
    }

    /// Whether the constructor of this name has built this value of a datatype.
    pub fn is(&self, constructor: &str) -> Term {
        self.operate(&format!("is|{constructor}"), [])
    }

    /// The field that the selector of this name gives.
    pub fn field(&self, selector: &str) -> Term {
        self.operate(selector, [])
    }

    fn operate<const N: usize>(&self, name: &str, others: [Term; N]) -> Term {
        let head = Head::Operator { home: None, name: name.into(), indices: Vec::new() };
        Term::new(head, [self.clone()].into_iter().chain(others).collect())
    }
}
