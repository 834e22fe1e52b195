//! The public items of `quod`, as released.

use quod::{Answer, Deciders, Engine, Error, Function, Interrupter, Limits, Misuse, Mode, Options, Reason, Solver, Sort, Term, Trace, Tuning, TuningEntry, Watchdog, resident_memory};
use quod::calculi::{Drawings, Settings, StrategyChoice};
use quod::certify::{Audit, AuditError, CertificateFormat, check_certificate};
use quod::dimacs::{DimacsError, Outcome, solve};
use quod::script::{ErrorBehavior, Interpreter, Observer, Summary};
use quod::theory::{Extension, Signature};
use quod::trial::{Trial, TrialError, refuted_atoms, run};
use quod_check::{SmallChecker};
use quod_sequent::{Drawing, Strategy};
use quod_smtlib::{Input, Location};
use quod_term::{BitVector, Rational, SortId, Stop, StopReason, SymbolId, Table, TermError, Value};
use quod_theory::{Failure, Predicate, Theory};
use quod_theory::conformance::{Kit};
use std::fmt::{Debug, Display};
use std::io::{Read, Write};
use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Not, Shl, Sub};
use std::str::{FromStr};
use std::sync::{Arc, atomic::AtomicU64};
use std::time::{Duration};

use super::is;

const _: () = { fn alias(a: Drawings) -> Arc<dyn Fn(Drawing) + Send + Sync> { a } };

// quod::calculi::StrategyChoice
const _: () = {
    fn variants(it: StrategyChoice) {
        match it {
            StrategyChoice::Dpll => {}
            StrategyChoice::Naive => {}
            StrategyChoice::Custom(a) => is::<Arc<dyn Fn() -> Box<dyn Strategy> + Send + Sync>>(a),
            _ => {}
        }
    }
    implements!(StrategyChoice: Send + Sync + Clone + Default);
};

// quod::calculi::Settings
const _: () = {
    fn field_strategy(a: Settings) { let _: StrategyChoice = a.strategy; }
    fn field_drawings(a: Settings) { let _: Option<Drawings> = a.drawings; }
    fn field_drawing_limit(a: Settings) { let _: usize = a.drawing_limit; }
    implements!(Settings: Send + Sync + Clone + Default + Debug);
};

// quod::certify::Audit
const _: () = {
    fn field_answers(a: Audit) { let _: Vec<Answer> = a.answers; }
    implements!(Audit: Send + Sync + Clone + Debug + PartialEq + Eq + Display);
};

// quod::certify::AuditError
const _: () = {
    fn variants(it: AuditError) {
        match it {
            AuditError::Invalid(a) => is::<String>(a),
            AuditError::Unproved(a) => is::<String>(a),
            AuditError::Unreadable(a) => is::<String>(a),
            AuditError::Stopped(a) => is::<StopReason>(a),
            _ => {}
        }
    }
    implements!(AuditError: Send + Sync + Debug + std::error::Error + Display + From<std::io::Error> + From<quod_smtlib::Error> + From<quod_check::Error> + From<quod_proof::Error> + From<quod_alethe::Error>);
};

const _: () = { fn call(a: &mut Input<'_>, b: impl Read, c: &Options) -> Result<Audit, AuditError> { check_certificate(a, b, c) } };

// quod::certify::CertificateFormat
const _: () = {
    fn variants(it: CertificateFormat) {
        match it {
            CertificateFormat::Quod => {}
            CertificateFormat::Alethe => {}
            CertificateFormat::Lrat => {}
            CertificateFormat::Drat => {}
            _ => {}
        }
    }
    implements!(CertificateFormat: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + Display + FromStr);
};

// quod::dimacs::Outcome
const _: () = {
    fn field_answer(a: Outcome) { let _: Answer = a.answer; }
    fn field_statistics(a: Outcome) { let _: Vec<(String, u64)> = a.statistics; }
    implements!(Outcome: Send);
};

// quod::dimacs::DimacsError
const _: () = {
    fn variants(it: DimacsError) {
        match it {
            DimacsError::Input(a) => is::<quod_smtlib::Error>(a),
            DimacsError::Solver(a) => is::<Error>(a),
            DimacsError::Output(a) => is::<std::io::Error>(a),
            _ => {}
        }
    }
    implements!(DimacsError: Send + Sync + Debug + std::error::Error + Display + From<quod_smtlib::Error> + From<Error> + From<std::io::Error>);
};

const _: () = { fn call(a: &mut Input<'_>, b: &Options, c: Option<Box<dyn Write + Send>>, d: &mut dyn Write) -> Result<Outcome, DimacsError> { solve(a, b, c, d) } };

// quod::script::Observer
const _: () = {
    struct Least;
    impl Observer for Least {
    }
    struct Most;
    impl Observer for Most {
        fn command_started(&mut self) { unreachable!() }
        fn command_finished(&mut self) { unreachable!() }
        fn goes_on(&mut self) -> bool { unreachable!() }
        fn query_started(&mut self) { unreachable!() }
        fn query_finished(&mut self, _: Option<&Answer>) { unreachable!() }
        fn error(&mut self, _: &quod_smtlib::Error) { unreachable!() }
        fn standard_error(&mut self, _: &str) { unreachable!() }
    }
    fn object(_: &dyn Observer) {}
};

// quod::script::ErrorBehavior
const _: () = {
    fn variants(it: ErrorBehavior) {
        match it {
            ErrorBehavior::ImmediateExit => {}
            ErrorBehavior::ContinuedExecution => {}
            _ => {}
        }
    }
    implements!(ErrorBehavior: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq);
};

// quod::script::Summary
const _: () = {
    fn field_errors(a: Summary) { let _: usize = a.errors; }
    fn field_last_answer(a: Summary) { let _: Option<Answer> = a.last_answer; }
    fn field_stopped(a: Summary) { let _: Option<StopReason> = a.stopped; }
    implements!(Summary: Send + Sync + Clone + Debug + Default + PartialEq + Eq);
};

// quod::script::Interpreter
const _: () = {
    fn new(a: &Options, b: Option<Box<dyn Write + Send>>) -> Result<Interpreter, Error> { Interpreter::new(a, b) }
    fn set_error_behavior(a: &mut Interpreter, b: ErrorBehavior) { Interpreter::set_error_behavior(a, b) }
    fn run(a: &mut Interpreter, b: &mut Input<'_>, c: &mut dyn Write, d: &mut dyn Observer) -> std::io::Result<Summary> { Interpreter::run(a, b, c, d) }
    fn statistics(a: &Interpreter) -> Vec<(String, u64)> { Interpreter::statistics(a) }
    implements!(Interpreter: Send);
};

// quod::trial::Trial
const _: () = {
    fn field_answers(a: Trial) { let _: Vec<Answer> = a.answers; }
    fn field_statistics(a: Trial) { let _: Vec<(String, u64)> = a.statistics; }
    implements!(Trial: Send + Sync + Clone + Debug + Default);
};

// quod::trial::TrialError
const _: () = {
    fn variants(it: TrialError) {
        match it {
            TrialError::Input(a) => is::<quod_smtlib::Error>(a),
            TrialError::Solver(a) => is::<Error>(a),
            _ => {}
        }
    }
    implements!(TrialError: Send + Sync + Debug + std::error::Error + Display + From<quod_smtlib::Error> + From<Error>);
};

const _: () = { fn call(a: &str, b: &[u8], c: &Options) -> Result<Trial, TrialError> { run(a, b, c) } };
const _: () = { fn call(a: &str, b: &[u8], c: &Options, d: usize) -> Result<Vec<String>, TrialError> { refuted_atoms(a, b, c, d) } };

// quod::Answer
const _: () = {
    fn variants(it: Answer) {
        match it {
            Answer::Sat => {}
            Answer::Unsat => {}
            Answer::Unknown(a) => is::<Reason>(a),
        }
    }
    implements!(Answer: Send + Sync + Clone + Debug + PartialEq + Eq + Display);
};

// quod::Reason
const _: () = {
    fn variants(it: Reason) {
        match it {
            Reason::Stopped(a) => is::<StopReason>(a),
            Reason::Incomplete(a) => is::<String>(a),
            _ => {}
        }
    }
    implements!(Reason: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display);
};

// quod::Error
const _: () = {
    fn variants(it: Error) {
        match it {
            Error::Term(a) => is::<TermError>(a),
            Error::Misuse(a) => is::<Misuse>(a),
            Error::Stopped(a) => is::<StopReason>(a),
            Error::Contract { theory, rule } => is::<(String, String)>((theory, rule)),
            Error::Unsupported(a) => is::<String>(a),
            Error::NoModel => {}
            Error::NoCore => {}
            Error::Unverified(a) => is::<String>(a),
            Error::Certificate(a) => is::<std::io::Error>(a),
            Error::Tuning { name, value } => is::<(String, u32)>((name, value)),
            _ => {}
        }
    }
    implements!(Error: Send + Sync + Debug + std::error::Error + Display + From<TermError> + From<Misuse> + From<StopReason> + From<Failure>);
    implements!(DimacsError: From<Error>);
    implements!(TrialError: From<Error>);
};

// quod::Deciders
const _: () = {
    fn variants(it: Deciders) {
        match it {
            Deciders::Tuned => {}
            Deciders::Reference => {}
            _ => {}
        }
    }
    implements!(Deciders: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq);
};

// quod::Engine
const _: () = {
    fn variants(it: Engine) {
        match it {
            Engine::Cdcl => {}
            Engine::Elementary => {}
            Engine::Sequent => {}
            Engine::Derivation => {}
            _ => {}
        }
    }
    implements!(Engine: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq);
};

// quod::Mode
const _: () = {
    fn variants(it: Mode) {
        match it {
            Mode::Smt => {}
            Mode::Sat => {}
            _ => {}
        }
    }
    implements!(Mode: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq);
};

// quod::Options
const _: () = {
    fn field_engine(a: Options) { let _: Engine = a.engine; }
    fn field_mode(a: Options) { let _: Mode = a.mode; }
    fn field_deciders(a: Options) { let _: Deciders = a.deciders; }
    fn field_seed(a: Options) { let _: u64 = a.seed; }
    fn field_verify(a: Options) { let _: bool = a.verify; }
    fn field_certificate_format(a: Options) { let _: CertificateFormat = a.certificate_format; }
    fn field_stop(a: Options) { let _: Stop = a.stop; }
    fn field_trace(a: Options) { let _: Option<Trace> = a.trace; }
    fn field_conflicts(a: Options) { let _: Arc<AtomicU64> = a.conflicts; }
    fn field_tuning(a: Options) { let _: Tuning = a.tuning; }
    fn field_extensions(a: Options) { let _: Vec<Extension> = a.extensions; }
    fn field_calculi(a: Options) { let _: Settings = a.calculi; }
    implements!(Options: Send + Sync + Clone + Default);
};

const _: () = { fn alias(a: Trace) -> Arc<dyn Fn(&str) + Send + Sync> { a } };

// quod::Tuning
const _: () = {
    fn set(a: &mut Tuning, b: &str, c: u32) -> Result<(), Error> { Tuning::set(a, b, c) }
    fn entries(a: &Tuning) -> Vec<TuningEntry> { Tuning::entries(a) }
    implements!(Tuning: Send + Sync + Clone + Debug + Default + PartialEq + Eq);
};

// quod::TuningEntry
const _: () = {
    fn field_name(a: TuningEntry) { let _: String = a.name; }
    fn field_value(a: TuningEntry) { let _: u32 = a.value; }
    fn field_meaning(a: TuningEntry) { let _: &'static str = a.meaning; }
    implements!(TuningEntry: Send + Sync + Clone + Debug + PartialEq + Eq);
};

// quod::Interrupter
const _: () = {
    fn interrupt(a: &Interrupter) { Interrupter::interrupt(a) }
    fn withdraw(a: &Interrupter) { Interrupter::withdraw(a) }
    implements!(Interrupter: Send + Sync + Clone + Debug);
};

// quod::Misuse
const _: () = {
    fn variants(it: Misuse) {
        match it {
            Misuse::Foreign { name } => is::<String>(name),
            Misuse::Stale { name } => is::<String>(name),
            Misuse::WrongSort { expected, found } => is::<(String, String)>((expected, found)),
            Misuse::OutOfRange { number, target } => is::<(String, String)>((number, target)),
            Misuse::Redeclared { name } => is::<String>(name),
            Misuse::Undeclared { name } => is::<String>(name),
            Misuse::BadName { name } => is::<String>(name),
            Misuse::NoLevel => {}
            Misuse::Script { message, location, replies } => is::<(String, Option<Box<Location>>, String)>((message, location, replies)),
            _ => {}
        }
    }
    implements!(Misuse: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display);
    implements!(Error: From<Misuse>);
};

// quod::Function
const _: () = {
    fn name(a: &Function) -> &str { Function::name(a) }
    fn apply(a: &Function, b: impl IntoIterator<Item = impl Into<Term>>) -> Term { Function::apply(a, b) }
    implements!(Function: Send + Sync + Clone + PartialEq + Eq + Debug);
};

// quod::Sort
const _: () = {
    const _: Sort = Sort::BOOL;
    const _: Sort = Sort::REAL;
    const _: Sort = Sort::INT;
    fn bit_vector(a: u32) -> Result<Sort, Error> { Sort::bit_vector(a) }
    fn width(a: &Sort) -> Option<u32> { Sort::width(a) }
    fn name(a: &Sort) -> &str { Sort::name(a) }
    implements!(Sort: Send + Sync + Clone + PartialEq + Eq + Debug);
};

// quod::Solver
const _: () = {
    fn bool(a: &mut Solver, b: &str) -> Result<Term, Error> { Solver::bool(a, b) }
    fn real(a: &mut Solver, b: &str) -> Result<Term, Error> { Solver::real(a, b) }
    fn int(a: &mut Solver, b: &str) -> Result<Term, Error> { Solver::int(a, b) }
    fn bit_vector(a: &mut Solver, b: &str, c: u32) -> Result<Term, Error> { Solver::bit_vector(a, b, c) }
    fn constant(a: &mut Solver, b: &str, c: &Sort) -> Result<Term, Error> { Solver::constant(a, b, c) }
    fn declare_function(a: &mut Solver, b: &str, c: &[&Sort], d: &Sort) -> Result<Function, Error> { Solver::declare_function(a, b, c, d) }
    fn declare_sort(a: &mut Solver, b: &str) -> Result<Sort, Error> { Solver::declare_sort(a, b) }
    fn sort(a: &Solver, b: &str) -> Result<Sort, Error> { Solver::sort(a, b) }
    fn function(a: &Solver, b: &str) -> Result<Function, Error> { Solver::function(a, b) }
    fn sort_of(a: &mut Solver, b: &Term) -> Result<Sort, Error> { Solver::sort_of(a, b) }
    fn check(a: &mut Solver) -> Result<Answer, Error> { Solver::check(a) }
    fn check_assuming(a: &mut Solver, b: impl IntoIterator<Item = impl Into<Term>>) -> Result<Answer, Error> { Solver::check_assuming(a, b) }
    fn value(a: &mut Solver, b: &Term) -> Result<Value, Error> { Solver::value(a, b) }
    fn bool_value(a: &mut Solver, b: &Term) -> Result<bool, Error> { Solver::bool_value(a, b) }
    fn real_value(a: &mut Solver, b: &Term) -> Result<Rational, Error> { Solver::real_value(a, b) }
    fn int_value(a: &mut Solver, b: &Term) -> Result<Rational, Error> { Solver::int_value(a, b) }
    fn i64_value(a: &mut Solver, b: &Term) -> Result<i64, Error> { Solver::i64_value(a, b) }
    fn bit_vector_value(a: &mut Solver, b: &Term) -> Result<BitVector, Error> { Solver::bit_vector_value(a, b) }
    fn table(a: &mut Solver, b: &Function) -> Result<Table, Error> { Solver::table(a, b) }
    fn unsat_core(a: &mut Solver) -> Result<Vec<Term>, Error> { Solver::unsat_core(a) }
    fn minimal_unsat_core(a: &mut Solver) -> Result<Vec<Term>, Error> { Solver::minimal_unsat_core(a) }
    fn new() -> Solver { Solver::new() }
    fn with_options(a: &Options) -> Result<Solver, Error> { Solver::with_options(a) }
    fn with_certificate(a: &Options, b: impl Write + Send + 'static, c: impl Write + Send + 'static) -> Result<Solver, Error> { Solver::with_certificate(a, b, c) }
    fn assert(a: &mut Solver, b: impl Into<Term>) -> Result<(), Error> { Solver::assert(a, b) }
    fn assert_tracked(a: &mut Solver, b: impl Into<Term>) -> Result<(), Error> { Solver::assert_tracked(a, b) }
    fn push(a: &mut Solver) -> Result<(), Error> { Solver::push(a) }
    fn pop(a: &mut Solver) -> Result<(), Error> { Solver::pop(a) }
    fn level(a: &Solver) -> usize { Solver::level(a) }
    fn set_limits(a: &mut Solver, b: Limits) { Solver::set_limits(a, b) }
    fn interrupter(a: &Solver) -> Interrupter { Solver::interrupter(a) }
    fn statistics(a: &Solver) -> Vec<(String, u64)> { Solver::statistics(a) }
    fn run_script(a: &mut Solver, b: &str) -> Result<String, Error> { Solver::run_script(a, b) }
    fn parse(a: &mut Solver, b: &str) -> Result<Term, Error> { Solver::parse(a, b) }
    fn to_smtlib(a: &mut Solver, b: &Term) -> Result<String, Error> { Solver::to_smtlib(a, b) }
    implements!(Solver: Send + Default + Debug);
};

// quod::Term
const _: () = {
    fn bit_vector(a: u32, b: impl Into<i128>) -> Term { Term::bit_vector(a, b) }
    fn concat(a: &Term, b: impl Into<Term>) -> Term { Term::concat(a, b) }
    fn extract(a: &Term, b: u16, c: u16) -> Term { Term::extract(a, b, c) }
    fn bit(a: &Term, b: u16) -> Term { Term::bit(a, b) }
    fn repeat(a: &Term, b: u32) -> Term { Term::repeat(a, b) }
    fn zero_extend(a: &Term, b: u32) -> Term { Term::zero_extend(a, b) }
    fn sign_extend(a: &Term, b: u32) -> Term { Term::sign_extend(a, b) }
    fn rotate_left(a: &Term, b: u32) -> Term { Term::rotate_left(a, b) }
    fn rotate_right(a: &Term, b: u32) -> Term { Term::rotate_right(a, b) }
    fn to_unsigned_int(a: &Term) -> Term { Term::to_unsigned_int(a) }
    fn to_signed_int(a: &Term) -> Term { Term::to_signed_int(a) }
    fn neg_overflows(a: &Term) -> Term { Term::neg_overflows(a) }
    fn nand(a: &Term, b: impl Into<Term>) -> Term { Term::nand(a, b) }
    fn nor(a: &Term, b: impl Into<Term>) -> Term { Term::nor(a, b) }
    fn xnor(a: &Term, b: impl Into<Term>) -> Term { Term::xnor(a, b) }
    fn comp(a: &Term, b: impl Into<Term>) -> Term { Term::comp(a, b) }
    fn udiv(a: &Term, b: impl Into<Term>) -> Term { Term::udiv(a, b) }
    fn urem(a: &Term, b: impl Into<Term>) -> Term { Term::urem(a, b) }
    fn sdiv(a: &Term, b: impl Into<Term>) -> Term { Term::sdiv(a, b) }
    fn srem(a: &Term, b: impl Into<Term>) -> Term { Term::srem(a, b) }
    fn smod(a: &Term, b: impl Into<Term>) -> Term { Term::smod(a, b) }
    fn lshr(a: &Term, b: impl Into<Term>) -> Term { Term::lshr(a, b) }
    fn ashr(a: &Term, b: impl Into<Term>) -> Term { Term::ashr(a, b) }
    fn ult(a: &Term, b: impl Into<Term>) -> Term { Term::ult(a, b) }
    fn ule(a: &Term, b: impl Into<Term>) -> Term { Term::ule(a, b) }
    fn ugt(a: &Term, b: impl Into<Term>) -> Term { Term::ugt(a, b) }
    fn uge(a: &Term, b: impl Into<Term>) -> Term { Term::uge(a, b) }
    fn slt(a: &Term, b: impl Into<Term>) -> Term { Term::slt(a, b) }
    fn sle(a: &Term, b: impl Into<Term>) -> Term { Term::sle(a, b) }
    fn sgt(a: &Term, b: impl Into<Term>) -> Term { Term::sgt(a, b) }
    fn sge(a: &Term, b: impl Into<Term>) -> Term { Term::sge(a, b) }
    fn uadd_overflows(a: &Term, b: impl Into<Term>) -> Term { Term::uadd_overflows(a, b) }
    fn sadd_overflows(a: &Term, b: impl Into<Term>) -> Term { Term::sadd_overflows(a, b) }
    fn usub_overflows(a: &Term, b: impl Into<Term>) -> Term { Term::usub_overflows(a, b) }
    fn ssub_overflows(a: &Term, b: impl Into<Term>) -> Term { Term::ssub_overflows(a, b) }
    fn umul_overflows(a: &Term, b: impl Into<Term>) -> Term { Term::umul_overflows(a, b) }
    fn smul_overflows(a: &Term, b: impl Into<Term>) -> Term { Term::smul_overflows(a, b) }
    fn sdiv_overflows(a: &Term, b: impl Into<Term>) -> Term { Term::sdiv_overflows(a, b) }
    fn div_euclid(a: &Term, b: impl Into<Term>) -> Term { Term::div_euclid(a, b) }
    fn rem_euclid(a: &Term, b: impl Into<Term>) -> Term { Term::rem_euclid(a, b) }
    fn is_divisible_by(a: &Term, b: impl Into<Term>) -> Term { Term::is_divisible_by(a, b) }
    fn abs(a: &Term) -> Term { Term::abs(a) }
    fn to_real(a: &Term) -> Term { Term::to_real(a) }
    fn to_int(a: &Term) -> Term { Term::to_int(a) }
    fn is_int(a: &Term) -> Term { Term::is_int(a) }
    fn to_bit_vector(a: &Term, b: u32) -> Term { Term::to_bit_vector(a, b) }
    fn bool(a: bool) -> Term { Term::bool(a) }
    fn all(a: impl IntoIterator<Item = impl Into<Term>>) -> Term { Term::all(a) }
    fn any(a: impl IntoIterator<Item = impl Into<Term>>) -> Term { Term::any(a) }
    fn sum(a: impl IntoIterator<Item = impl Into<Term>>) -> Term { Term::sum(a) }
    fn distinct(a: impl IntoIterator<Item = impl Into<Term>>) -> Term { Term::distinct(a) }
    fn equals(a: &Term, b: impl Into<Term>) -> Term { Term::equals(a, b) }
    fn differs(a: &Term, b: impl Into<Term>) -> Term { Term::differs(a, b) }
    fn lt(a: &Term, b: impl Into<Term>) -> Term { Term::lt(a, b) }
    fn le(a: &Term, b: impl Into<Term>) -> Term { Term::le(a, b) }
    fn gt(a: &Term, b: impl Into<Term>) -> Term { Term::gt(a, b) }
    fn ge(a: &Term, b: impl Into<Term>) -> Term { Term::ge(a, b) }
    fn implies(a: &Term, b: impl Into<Term>) -> Term { Term::implies(a, b) }
    fn ite(a: &Term, b: impl Into<Term>, c: impl Into<Term>) -> Term { Term::ite(a, b, c) }
    const _: () = { fn has<Distance: Into<Term>>(_: impl Shl<Distance>) {} fn it<Distance: Into<Term>>(a: &Term) { has::<Distance>(a) } };
    const _: () = { fn has<Distance: Into<Term>>(_: impl Shl<Distance>) {} fn it<Distance: Into<Term>>(a: Term) { has::<Distance>(a) } };
    const _: () = { fn has<Right: Into<Term>>(_: impl BitAnd<Right>) {} fn it<Right: Into<Term>>(a: Term) { has::<Right>(a) } };
    const _: () = { fn has<Right: Into<Term>>(_: impl BitAnd<Right>) {} fn it<Right: Into<Term>>(a: &Term) { has::<Right>(a) } };
    const _: () = { fn has<Right: Into<Term>>(_: impl BitOr<Right>) {} fn it<Right: Into<Term>>(a: Term) { has::<Right>(a) } };
    const _: () = { fn has<Right: Into<Term>>(_: impl BitOr<Right>) {} fn it<Right: Into<Term>>(a: &Term) { has::<Right>(a) } };
    const _: () = { fn has<Right: Into<Term>>(_: impl BitXor<Right>) {} fn it<Right: Into<Term>>(a: Term) { has::<Right>(a) } };
    const _: () = { fn has<Right: Into<Term>>(_: impl BitXor<Right>) {} fn it<Right: Into<Term>>(a: &Term) { has::<Right>(a) } };
    const _: () = { fn has<Right: Into<Term>>(_: impl Div<Right>) {} fn it<Right: Into<Term>>(a: Term) { has::<Right>(a) } };
    const _: () = { fn has<Right: Into<Term>>(_: impl Div<Right>) {} fn it<Right: Into<Term>>(a: &Term) { has::<Right>(a) } };
    const _: () = { fn has<Right: Into<Term>>(_: impl Add<Right>) {} fn it<Right: Into<Term>>(a: Term) { has::<Right>(a) } };
    const _: () = { fn has<Right: Into<Term>>(_: impl Add<Right>) {} fn it<Right: Into<Term>>(a: &Term) { has::<Right>(a) } };
    const _: () = { fn has<Right: Into<Term>>(_: impl Sub<Right>) {} fn it<Right: Into<Term>>(a: Term) { has::<Right>(a) } };
    const _: () = { fn has<Right: Into<Term>>(_: impl Sub<Right>) {} fn it<Right: Into<Term>>(a: &Term) { has::<Right>(a) } };
    const _: () = { fn has<Right: Into<Term>>(_: impl Mul<Right>) {} fn it<Right: Into<Term>>(a: Term) { has::<Right>(a) } };
    const _: () = { fn has<Right: Into<Term>>(_: impl Mul<Right>) {} fn it<Right: Into<Term>>(a: &Term) { has::<Right>(a) } };
    implements!(Term: Send + Sync + From<BitVector> + From<&'static Term> + From<Rational> + From<&'static Rational> + From<i32> + From<u32> + From<i64> + From<u64> + From<i128> + From<u128> + Not + Neg + Clone + Debug + PartialEq + Eq);
    implements!(&'static Term: Not + Neg);
    implements!(i64: Add<Term> + Add<&'static Term> + Sub<Term> + Sub<&'static Term> + Mul<Term> + Mul<&'static Term>);
    implements!(Rational: Add<Term> + Add<&'static Term> + Sub<Term> + Sub<&'static Term> + Mul<Term> + Mul<&'static Term>);
};

// quod::Limits
const _: () = {
    fn field_time(a: Limits) { let _: Option<Duration> = a.time; }
    fn field_memory(a: Limits) { let _: Option<u64> = a.memory; }
    fn new() -> Limits { Limits::new() }
    fn time(a: Limits, b: Duration) -> Limits { Limits::time(a, b) }
    fn memory(a: Limits, b: u64) -> Limits { Limits::memory(a, b) }
    implements!(Limits: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq);
};

// quod::Watchdog
const _: () = {
    fn start(a: Stop, b: Limits) -> Watchdog { Watchdog::start(a, b) }
    fn restart(a: &Watchdog) -> Option<StopReason> { Watchdog::restart(a) }
    fn pause(a: &Watchdog) { Watchdog::pause(a) }
    fn resume(a: &Watchdog) { Watchdog::resume(a) }
    implements!(Watchdog: Send + Sync + Debug);
};

const _: () = { fn call() -> Option<u64> { resident_memory() } };

// quod::theory::Extension
const _: () = {
    fn predicate<P: Predicate + 'static>(a: &str, b: impl Fn(&mut Signature<'_>) + Send + Sync + 'static, c: impl Fn() -> P + Send + Sync + 'static) -> Extension { Extension::predicate(a, b, c) }
    fn incremental<T: Theory + 'static>(a: impl Fn(&mut Signature<'_>) + Send + Sync + 'static, b: impl Fn() -> T + Send + Sync + 'static) -> Extension { Extension::incremental(a, b) }
    fn checked_by(a: Extension, b: impl SmallChecker + 'static) -> Extension { Extension::checked_by(a, b) }
    fn name(a: &Extension) -> &str { Extension::name(a) }
    fn conformance(a: &Extension) -> Kit { Extension::conformance(a) }
    implements!(Extension: Send + Sync + Clone + Debug);
};

// quod::theory::Signature
const _: () = {
    fn sort<'a>(a: &mut Signature<'a>, b: &str) -> SortId { Signature::sort(a, b) }
    fn finite_sort<'a>(a: &mut Signature<'a>, b: &str, c: u32) -> SortId { Signature::finite_sort(a, b, c) }
    fn symbol<'a>(a: &mut Signature<'a>, b: &str, c: &[SortId], d: SortId) -> SymbolId { Signature::symbol(a, b, c, d) }
    implements!(Signature<'static>: Send + Sync);
};

// Re-exports
const _: () = { use quod::{BitVector, Extension, Rational, Stop, StopReason, Table, TermError, Value}; };
const _: () = { use quod::calculi::{Countermodel, Counters, Dpll, Drawing, Format, Formula, Formulas, Goal, Kernel, Literal, Move, Naive, Polarity, Refusal, Sequent, Shape, Side, Strategy, Theorem, Verdict}; };
const _: () = { use quod::script::{ErrorKind, Feature, Format, Input, Location, ScriptError}; };
const _: () = { use quod::theory::{BitVector, BvOp, Claim, Classes, Conflict, Context, Counterexample, Encoding, Failure, Halt, Interpretation, Kit, Lemma, Literal, Model, Objection, Op, Origin, Predicate, Query, Rational, ReferenceArithmetic, ReferenceEuf, Rewrite, SmallChecker, Sort, SortId, Stop, StopReason, Symbol, SymbolId, Syntactic, Table, Tally, TermError, TermId, TermMap, Terms, Theory, Value, Values, Verdict, Witness, rule, theory_symbol}; };
