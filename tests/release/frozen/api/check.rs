//! The public items of `quod-check`, as released.

use quod_check::{Checker, Claim, Error, Head, Interpretation, Line, Lines, Objection, Parser, Problem, ReadError, Reader, Rejection, Report, Settings, SmallChecker, VERSION, Verdict, check};
use quod_smtlib::{Input};
use quod_term::{Literal, Model, Op, Rational, SortId, Stop, StopReason, SymbolId, TermId, Terms, Value};
use std::fmt::{Debug, Display};
use std::io::{BufRead};
use std::sync::{Arc};

use super::is;

// quod_check::Checker
const _: () = {
    fn new(a: &Settings) -> Checker { Checker::new(a) }
    fn for_dimacs<'a>(a: &Settings, b: impl IntoIterator<Item = &'a [i32]>) -> Result<Checker, Error> { Checker::for_dimacs(a, b) }
    fn terms_mut(a: &mut Checker) -> &mut Terms { Checker::terms_mut(a) }
    fn assert(a: &mut Checker, b: TermId) { Checker::assert(a, b) }
    fn push(a: &mut Checker) { Checker::push(a) }
    fn pop(a: &mut Checker) { Checker::pop(a) }
    fn reset(a: &mut Checker) { Checker::reset(a) }
    fn begin_query(a: &mut Checker, b: &[TermId]) { Checker::begin_query(a, b) }
    fn line(a: &mut Checker, b: &[u8], c: &dyn Fn(&Terms, &str) -> Option<SymbolId>) -> Result<Option<Verdict>, Error> { Checker::line(a, b, c) }
    fn unchecked(a: &Checker) -> Vec<String> { Checker::unchecked(a) }
    fn step_count(a: &Checker) -> u64 { Checker::step_count(a) }
    implements!(Checker: Send + Sync);
};

// quod_check::Settings
const _: () = {
    fn field_signature(a: Settings) { let _: Terms = a.signature; }
    fn field_checkers(a: Settings) { let _: Vec<Arc<dyn SmallChecker>> = a.checkers; }
    fn field_stop(a: Settings) { let _: Stop = a.stop; }
    implements!(Settings: Send + Sync + Clone + Default);
};

// quod_check::Head
const _: () = {
    fn variants<'a>(it: Head<'a>) {
        match it {
            Head::Op(a) => is::<Op>(a),
            Head::Number(a) => is::<&'a Rational>(a),
            Head::Numeral(a, b) => is::<(SortId, &'a Rational)>((a, b)),
            Head::Symbol(a) => is::<&'a str>(a),
            _ => {}
        }
    }
    implements!(Head<'static>: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
};

// quod_check::Line
const _: () = {
    fn variants<'a>(it: Line<'a>) {
        match it {
            Line::Header => {}
            Line::Comment(a) => is::<&'a str>(a),
            Line::Term { name, head, args } => is::<(u64, Head<'a>, &'a [u64])>((name, head, args)),
            Line::Assume { step, term } => is::<(u64, u64)>((step, term)),
            Line::Define { step, name, term } => is::<(u64, u64, u64)>((step, name, term)),
            Line::Resolve { step, literals, hints } => is::<(u64, &'a [i64], &'a [u64])>((step, literals, hints)),
            Line::Rat { step, literals, hints } => is::<(u64, &'a [i64], &'a [i64])>((step, literals, hints)),
            Line::Lemma { step, rule, literals, premises, terms, numbers } => is::<(u64, &'a str, &'a [i64], &'a [u64], &'a [u64], &'a [Rational])>((step, rule, literals, premises, terms, numbers)),
            Line::Delete(a) => is::<&'a [u64]>(a),
            Line::Value { symbol, values } => is::<(&'a str, &'a str)>((symbol, values)),
            Line::Values(a) => is::<&'a [i64]>(a),
            Line::Sat => {}
            Line::Skeleton(a) => is::<&'a [i64]>(a),
            Line::Unsat(a) => is::<u64>(a),
            Line::Unknown => {}
            _ => {}
        }
    }
    fn step(a: &Line<'_>) -> Option<u64> { Line::step(a) }
    implements!(Line<'static>: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
};

// quod_check::Parser
const _: () = {
    fn parse<'a>(a: &'a mut Parser, b: &'a [u8]) -> Result<Line<'a>, String> { Parser::parse(a, b) }
    implements!(Parser: Send + Sync + Debug + Default);
};

const _: u64 = VERSION;

// quod_check::Claim
const _: () = {
    fn field_terms<'a>(a: Claim<'a>) { let _: &'a Terms = a.terms; }
    fn field_rule<'a>(a: Claim<'a>) { let _: &'a str = a.rule; }
    fn field_clause<'a>(a: Claim<'a>) { let _: &'a [Literal] = a.clause; }
    fn field_hypotheses<'a>(a: Claim<'a>) { let _: &'a [Literal] = a.hypotheses; }
    fn field_witness<'a>(a: Claim<'a>) { let _: &'a [TermId] = a.witness; }
    fn field_numbers<'a>(a: Claim<'a>) { let _: &'a [Rational] = a.numbers; }
    implements!(Claim<'static>: Send + Sync + Clone + Copy);
};

// quod_check::Interpretation
const _: () = {
    fn field_terms<'a>(a: Interpretation<'a>) { let _: &'a Terms = a.terms; }
    fn field_model<'a>(a: Interpretation<'a>) { let _: &'a Model = a.model; }
    fn field_values<'a>(a: Interpretation<'a>) { let _: &'a [(TermId, Value)] = a.values; }
    fn applications(a: &Interpretation<'_>, b: &str) -> Vec<(Vec<Value>, Value)> { Interpretation::applications(a, b) }
    fn elements(a: &Interpretation<'_>, b: SortId) -> Vec<Value> { Interpretation::elements(a, b) }
    implements!(Interpretation<'static>: Send + Sync + Clone + Copy);
};

// quod_check::Objection
const _: () = {
    fn variants(it: Objection) {
        match it {
            Objection::Wrong(a) => is::<String>(a),
            Objection::Unchecked => {}
            _ => {}
        }
    }
    fn new(a: impl Into<String>) -> Objection { Objection::new(a) }
    implements!(Objection: Send + Sync + Clone + Debug + PartialEq + Eq);
};

// quod_check::SmallChecker
const _: () = {
    struct Least;
    impl SmallChecker for Least {
        fn name(&self) -> &str { unreachable!() }
    }
    struct Most;
    impl SmallChecker for Most {
        fn name(&self) -> &str { unreachable!() }
        fn check_lemma(&self, _: &Claim<'_>) -> Result<(), Objection> { unreachable!() }
        fn check_model(&self, _: &Interpretation<'_>) -> Result<(), Objection> { unreachable!() }
    }
    fn object(_: &dyn SmallChecker) {}
};

// quod_check::Problem
const _: () = {
    fn new<'a, 'input>(a: &'a mut Input<'input>, b: &Settings) -> Result<Problem<'a, 'input>, Error> { Problem::new(a, b) }
    fn of_clauses<'a, 'input, 'b>(a: impl IntoIterator<Item = &'b [i32]>, b: &Settings) -> Result<Problem<'a, 'input>, Error> { Problem::of_clauses(a, b) }
    fn feed<'a, 'input>(a: &mut Problem<'a, 'input>, b: &[u8]) -> Result<(), Error> { Problem::feed(a, b) }
    fn finish<'a, 'input>(a: Problem<'a, 'input>) -> Result<Report, Error> { Problem::finish(a) }
};

const _: () = { fn call(a: &mut Input<'_>, b: impl BufRead, c: &Settings) -> Result<Report, Error> { check(a, b, c) } };

// quod_check::Lines
const _: () = {
    fn feed<E>(a: &mut Lines, b: &[u8], c: impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> { Lines::feed(a, b, c) }
    fn finish(a: &mut Lines) -> Vec<u8> { Lines::finish(a) }
    implements!(Lines: Send + Sync + Debug + Default);
};

// quod_check::ReadError
const _: () = {
    fn variants(it: ReadError) {
        match it {
            ReadError::Io(a) => is::<std::io::Error>(a),
            ReadError::Syntax { line, reason } => is::<(u64, String)>((line, reason)),
            _ => {}
        }
    }
    implements!(ReadError: Send + Sync + Debug + std::error::Error + Display + From<std::io::Error>);
};

// quod_check::Reader
const _: () = {
    fn new<R: BufRead>(a: R) -> Reader<R> { Reader::new(a) }
    fn next_line<R: BufRead>(a: &mut Reader<R>) -> Result<Option<Line<'_>>, ReadError> { Reader::next_line(a) }
    const _: () = { fn has<R: Debug>(_: impl Debug) {} fn it<R: Debug>(a: Reader<R>) { has::<R>(a) } };
};

// quod_check::Error
const _: () = {
    fn variants(it: Error) {
        match it {
            Error::Invalid(a) => is::<Rejection>(a),
            Error::Problem(a) => is::<quod_smtlib::Error>(a),
            Error::Io(a) => is::<std::io::Error>(a),
            Error::Stopped(a) => is::<StopReason>(a),
            _ => {}
        }
    }
    implements!(Error: Send + Sync + Debug + std::error::Error + Display + From<Rejection> + From<std::io::Error> + From<StopReason> + From<quod_smtlib::Error>);
};

// quod_check::Rejection
const _: () = {
    fn field_line(a: Rejection) { let _: u64 = a.line; }
    fn field_step(a: Rejection) { let _: Option<u64> = a.step; }
    fn field_origin(a: Rejection) { let _: Option<String> = a.origin; }
    fn field_reason(a: Rejection) { let _: String = a.reason; }
    implements!(Rejection: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display);
    implements!(Error: From<Rejection>);
};

// quod_check::Report
const _: () = {
    fn field_verdicts(a: Report) { let _: Vec<Verdict> = a.verdicts; }
    fn field_unchecked(a: Report) { let _: Vec<String> = a.unchecked; }
    fn field_steps(a: Report) { let _: u64 = a.steps; }
    fn doubt(a: &Report) -> Option<String> { Report::doubt(a) }
    fn is_valid(a: &Report) -> bool { Report::is_valid(a) }
    implements!(Report: Send + Sync + Clone + Debug + Default + PartialEq + Eq);
};

// quod_check::Verdict
const _: () = {
    fn variants(it: Verdict) {
        match it {
            Verdict::Sat => {}
            Verdict::Unsat => {}
            Verdict::Unknown => {}
            Verdict::Skeleton => {}
            Verdict::Unchecked(a) => is::<Vec<String>>(a),
            _ => {}
        }
    }
    implements!(Verdict: Send + Sync + Clone + Debug + PartialEq + Eq + Display);
};
