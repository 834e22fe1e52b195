//! Declaring sorts, constants and functions, and finding those of scripts and theories.

use quod_script::Host;
use quod_smtlib::print;

use crate::Error;
use crate::solver::refused;
use crate::term::Head;
use crate::{Function, Misuse, Solver, Sort, Term};

/// A declaration lasts until its level is popped, and no other can have its name meanwhile.
impl Solver {
    /// Declares a constant of sort `Bool`.
    pub fn bool(&mut self, name: &str) -> Result<Term, Error> {
        self.constant(name, &Sort::BOOL)
    }

    /// Declares a constant of sort `Real`.
    pub fn real(&mut self, name: &str) -> Result<Term, Error> {
        self.constant(name, &Sort::REAL)
    }

    /// Declares a constant of sort `Int`.
    pub fn int(&mut self, name: &str) -> Result<Term, Error> {
        self.constant(name, &Sort::INT)
    }

    /// Declares a bit-vector constant of this width.
    pub fn bit_vector(&mut self, name: &str, width: u32) -> Result<Term, Error> {
        self.constant(name, &Sort::bit_vector(width)?)
    }

    /// Declares a constant.
    pub fn constant(&mut self, name: &str, sort: &Sort) -> Result<Term, Error> {
        Ok(Term::new(Head::Function(self.declare_function(name, &[], sort)?), Vec::new()))
    }

    /// Declares an uninterpreted function.
    ///
    /// ```
    /// use quod::{Answer, Solver};
    ///
    /// let mut solver = Solver::new();
    /// let node = solver.declare_sort("Node")?;
    /// let next = solver.declare_function("next", &[&node], &node)?;
    /// let a = solver.constant("a", &node)?;
    /// solver.assert(next.apply([&a]).equals(&a))?;
    /// solver.assert(next.apply([next.apply([&a])]).differs(&a))?;
    /// assert_eq!(solver.check()?, Answer::Unsat);
    /// # Ok::<(), quod::Error>(())
    /// ```
    pub fn declare_function(
        &mut self,
        name: &str,
        parameters: &[&Sort],
        result: &Sort,
    ) -> Result<Function, Error> {
        let (script, session) = self.interpreter.parts();
        check_name(name, !script.is_free(name))?;
        let id = |sort: &Sort| sort.id(&self.interner.owner, script, session.terms());
        let parameters: Vec<_> = parameters.iter().map(|it| id(it)).collect::<Result<_, _>>()?;
        let result = id(result)?;
        script.declare_function(name, &parameters, result, session.terms_mut()).map_err(refused)?;
        if self.is_recording() {
            let spell = |&sort| print::sort(self.terms(), sort).to_string();
            let parameters = Vec::from_iter(parameters.iter().map(spell)).join(" ");
            let (symbol, result) = (print::symbol(name), spell(&result));
            self.record(format!("(declare-fun {symbol} ({parameters}) {result})"))?;
        }
        self.function(name)
    }

    /// Declares an uninterpreted sort.
    pub fn declare_sort(&mut self, name: &str) -> Result<Sort, Error> {
        let (script, session) = self.interpreter.parts();
        check_name(name, !script.is_free_sort(name))?;
        script.declare_sort(name, session.terms_mut()).map_err(refused)?;
        self.record(format_args!("(declare-sort {} 0)", print::symbol(name)))?;
        self.sort(name)
    }

    /// The sort of this name, which a script or a registered theory may have declared.
    pub fn sort(&self, name: &str) -> Result<Sort, Error> {
        let id = self.interpreter.script().sort(name).ok_or_else(|| undeclared(name))?;
        Ok(Sort::new(&self.interner.owner, self.terms(), id))
    }

    /// The function of this name, which a script or a registered theory may have declared. For a
    /// constant, [`parse`](Solver::parse) its name.
    pub fn function(&self, name: &str) -> Result<Function, Error> {
        let id = self.interpreter.script().symbol(self.terms(), name);
        Ok(Function::new(&self.interner.owner, self.terms(), id.ok_or_else(|| undeclared(name))?))
    }

    /// The sort of a term, or what is wrong with it.
    pub fn sort_of(&mut self, term: &Term) -> Result<Sort, Error> {
        let id = self.intern(term)?;
        Ok(Sort::new(&self.interner.owner, self.terms(), self.terms().sort(id)))
    }
}

pub(crate) fn undeclared(name: &str) -> Misuse {
    Misuse::Undeclared { name: name.to_owned() }
}

pub(crate) fn check_name(name: &str, is_taken: bool) -> Result<(), Misuse> {
    if is_taken {
        Err(Misuse::Redeclared { name: name.to_owned() })
    } else if name.contains(|character: char| character.is_control() || "|\\".contains(character)) {
        Err(Misuse::BadName { name: name.to_owned() })
    } else {
        Ok(())
    }
}
