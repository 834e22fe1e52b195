//! The solver and its stack of assertions. A call that fails changes neither.

use std::fmt::{self, Display};
use std::io::{BufWriter, Write};

use quod_smtlib::print;
use quod_term::{SortId, Stop, TermId, Terms};

use crate::intern::Interner;
use crate::{Error, Limits, Options, Watchdog};
use crate::{Interrupter, Misuse, Term};
use quod_script::{Host, Interpreter};

/// An incremental SMT solver.
///
/// ```
/// use quod::{Answer, Rational, Solver};
///
/// let mut solver = Solver::new();
/// let (x, y) = (solver.real("x")?, solver.real("y")?);
/// solver.assert((&x + &y).equals(1) & x.equals(2 * &y))?;
/// assert_eq!(solver.check()?, Answer::Sat);
/// assert_eq!(Some(solver.real_value(&x)?), Rational::new(2, 3));
///
/// solver.push()?;
/// solver.assert(x.lt(&y))?;
/// assert_eq!(solver.check()?, Answer::Unsat);
/// solver.pop()?;
/// assert_eq!(solver.check()?, Answer::Sat);
/// # Ok::<(), quod::Error>(())
/// ```
pub struct Solver {
    pub(crate) interpreter: Interpreter,
    pub(crate) interner: Interner,
    /// The live tracked assertions, each with its level.
    pub(crate) tracked: Vec<(Term, usize)>,
    /// The assumptions of the last query.
    pub(crate) assumed: Vec<Term>,
    /// Where the session goes as a script, if it has a certificate.
    problem: Option<BufWriter<Box<dyn Write + Send>>>,
    stop: Stop,
    pub(crate) watchdog: Watchdog,
    interrupter: Interrupter,
}

impl Solver {
    /// A solver with the default options.
    pub fn new() -> Solver {
        Solver::with_options(&Options::default()).expect("the default options go together")
    }

    /// A solver with these options, such as `verify`, or theories of your own in `extensions`. It
    /// has a stop signal of its own: see [`interrupter`](Solver::interrupter).
    pub fn with_options(options: &Options) -> Result<Solver, Error> {
        Solver::start(options, None, None)
    }

    /// A solver that writes all that it is told to `problem`, as an SMT-LIB script, and the
    /// certificate of its answers to `certificate`. After each query both are flushed, and
    /// `quod check` accepts the pair.
    pub fn with_certificate(
        options: &Options,
        problem: impl Write + Send + 'static,
        certificate: impl Write + Send + 'static,
    ) -> Result<Solver, Error> {
        Solver::start(options, Some(Box::new(problem)), Some(Box::new(certificate)))
    }

    /// Adds a formula to the top level.
    pub fn assert(&mut self, formula: impl Into<Term>) -> Result<(), Error> {
        self.add(&formula.into(), false)
    }

    /// Adds a formula that can be in an [`unsat_core`](Solver::unsat_core). The solver simplifies
    /// less with it.
    pub fn assert_tracked(&mut self, formula: impl Into<Term>) -> Result<(), Error> {
        let formula = formula.into();
        self.add(&formula, true)?;
        self.tracked.push((formula, self.level()));
        Ok(())
    }

    /// Opens a level.
    pub fn push(&mut self) -> Result<(), Error> {
        let (script, session) = self.interpreter.parts();
        script.push(1).map_err(refused)?;
        session.push();
        self.interner.set_level(self.level());
        self.record("(push 1)")
    }

    /// Drops the top level, with its assertions and declarations. Terms that mention none of those
    /// declarations stay usable, whenever they were built.
    pub fn pop(&mut self) -> Result<(), Error> {
        let level = self.level().checked_sub(1).ok_or(Misuse::NoLevel)?;
        let (script, session) = self.interpreter.parts();
        script.pop(1).map_err(refused)?;
        session.pop(script.global_declarations());
        self.interner.set_level(level);
        self.drop_popped();
        self.record("(pop 1)")
    }

    /// How many levels have been pushed and not popped.
    pub fn level(&self) -> usize {
        self.interpreter.script().level()
    }

    /// Limits each query from now on. One that reaches a limit answers `unknown`, and leaves the
    /// solver usable.
    pub fn set_limits(&mut self, limits: Limits) {
        self.watchdog = Watchdog::start(self.stop.clone(), limits);
        self.interpreter.limit_resources(limits.resources);
        self.rest();
    }

    /// A handle with which another thread can interrupt this solver.
    pub fn interrupter(&self) -> Interrupter {
        self.interrupter.clone()
    }

    /// The counters of `--stats`, by name.
    pub fn statistics(&self) -> Vec<(String, u64)> {
        self.interpreter.session().statistics()
    }

    /// The work of all queries so far, in the units of [`Limits::resources`].
    pub fn resources_used(&self) -> u64 {
        self.interpreter.resources_used()
    }

    fn start(
        options: &Options,
        problem: Option<Box<dyn Write + Send>>,
        certificate: Option<Box<dyn Write + Send>>,
    ) -> Result<Solver, Error> {
        let stop = Stop::new();
        let mut options = options.clone();
        options.stop = stop.clone();
        Ok(Solver {
            interpreter: Interpreter::new(&options, certificate)?,
            interner: Interner::new(),
            tracked: Vec::new(),
            assumed: Vec::new(),
            problem: problem.map(BufWriter::new),
            watchdog: Watchdog::start(stop.clone(), Limits::new()),
            interrupter: Interrupter::new(stop.clone()),
            stop,
        })
    }

    fn add(&mut self, formula: &Term, tracked: bool) -> Result<(), Error> {
        let id = self.intern_as(formula, SortId::BOOL)?;
        if self.is_recording() {
            self.record(format!("(assert {})", print::term(self.terms(), id)))?;
        }
        self.interpreter.parts().1.assert(id, tracked);
        Ok(())
    }

    pub(crate) fn drop_popped(&mut self) {
        let level = self.level();
        self.tracked.truncate(self.tracked.partition_point(|&(_, own)| own <= level));
    }

    pub(crate) fn terms(&self) -> &Terms {
        self.interpreter.session().terms()
    }

    pub(crate) fn intern(&mut self, term: &Term) -> Result<TermId, Error> {
        let (script, session) = self.interpreter.parts();
        self.interner.intern(term, script, session.terms_mut())
    }

    /// The term, which must have this standard sort.
    pub(crate) fn intern_as(&mut self, term: &Term, sort: SortId) -> Result<TermId, Error> {
        let name = self.terms().sort_info(sort).name.clone();
        self.intern_such(term, |own| own == sort, &name)
    }

    /// The term, whose sort must pass a test that a message calls `expected`.
    pub(crate) fn intern_such(
        &mut self,
        term: &Term,
        is_right: impl Fn(SortId) -> bool,
        expected: &str,
    ) -> Result<TermId, Error> {
        let id = self.intern(term)?;
        let sort = self.terms().sort(id);
        if !is_right(sort) {
            let found = self.terms().describe_sort(sort);
            return Err(Misuse::WrongSort { expected: expected.into(), found }.into());
        }
        Ok(id)
    }

    pub(crate) fn is_recording(&self) -> bool {
        self.problem.is_some()
    }

    /// Adds commands to the problem that goes with the certificate.
    pub(crate) fn record(&mut self, commands: impl Display) -> Result<(), Error> {
        let Some(problem) = &mut self.problem else { return Ok(()) };
        writeln!(problem, "{commands}").map_err(Error::Certificate)
    }

    /// Does work that the limits and an interrupt can stop.
    pub(crate) fn limited<T>(
        &mut self,
        work: impl FnOnce(&mut Solver) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.problem.as_mut().map_or(Ok(()), Write::flush).map_err(Error::Certificate)?;
        self.watchdog.restart();
        self.interrupter.set_working(true);
        let result = work(self);
        self.interrupter.set_working(false);
        self.rest();
        result
    }

    /// Leaves the clock stopped and the signal clear.
    fn rest(&self) {
        self.watchdog.pause();
        self.watchdog.clear();
    }
}

impl Default for Solver {
    fn default() -> Solver {
        Solver::new()
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Solver").field("level", &self.level()).finish_non_exhaustive()
    }
}

pub(crate) fn refused(kind: quod_smtlib::ErrorKind) -> Misuse {
    Misuse::Script { message: kind.to_string(), location: None, replies: String::new() }
}
