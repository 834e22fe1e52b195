//! The public items of `quod-smtlib`, as released.

use quod_smtlib::{Cnf, Command, Error, ErrorKind, Feature, Format, Input, Location, MAX_COMMAND_BYTES, MAX_DECOMPRESSED_BYTES, MAX_LEVELS, MAX_SORT_SIZE, Script, Written, decompress};
use quod_smtlib::convert::{apply, to_real};
use quod_smtlib::print::{definition, integer, operator, real, sort, string, symbol, term, value};
use quod_term::{Model, Op, Rational, SortId, Stop, StopReason, SymbolId, TermError, TermId, Terms, Value};
use std::fmt::{Debug, Display};
use std::io::{Read};
use std::path::{Path};
use std::sync::{Arc};

use super::is;

const _: () = { fn call(a: &mut Terms, b: Op, c: &[TermId]) -> Result<TermId, TermError> { apply(a, b, c) } };
const _: () = { fn call(a: &mut Terms, b: TermId) -> Result<TermId, TermError> { to_real(a, b) } };
const _: () = { fn call(a: &str) -> impl Display { symbol(a) } };
const _: () = { fn call(a: &str) -> impl Display { string(a) } };
const _: () = { fn call(a: &Rational) -> impl Display { real(a) } };
const _: () = { fn call(a: &Rational) -> impl Display { integer(a) } };
const _: () = { fn call(a: Op) -> impl Display { operator(a) } };
const _: () = { fn call(a: &Terms, b: SortId) -> impl Display { sort(a, b) } };
const _: () = { fn call(a: &Terms, b: &Value) -> impl Display { value(a, b) } };
const _: () = { fn call(a: &Terms, b: &Model, c: SymbolId) -> impl Display { definition(a, b, c) } };
const _: () = { fn call(a: &Terms, b: TermId) -> impl Display { term(a, b) } };

// quod_smtlib::Command
const _: () = {
    fn variants(it: Command) {
        match it {
            Command::Assert { formula, labels } => is::<(TermId, Vec<Arc<str>>)>((formula, labels)),
            Command::CheckSat { assumptions } => is::<Vec<Written>>(assumptions),
            Command::Declare => {}
            Command::Push { levels } => is::<usize>(levels),
            Command::Pop { levels, keep_terms } => is::<(usize, bool)>((levels, keep_terms)),
            Command::ResetAssertions { keep_terms } => is::<bool>(keep_terms),
            Command::Reset => {}
            Command::SetLogic { known } => is::<bool>(known),
            Command::SetInfo => {}
            Command::SetOption { keyword, value } => is::<(String, String)>((keyword, value)),
            Command::GetOption(a) => is::<String>(a),
            Command::GetInfo(a) => is::<String>(a),
            Command::Echo(a) => is::<String>(a),
            Command::GetValue { terms, elements } => is::<(Vec<Written>, Vec<(TermId, Value)>)>((terms, elements)),
            Command::GetAssertions => {}
            Command::GetAssignment => {}
            Command::GetModel => {}
            Command::GetProof => {}
            Command::GetUnsatAssumptions => {}
            Command::GetUnsatCore => {}
            Command::Exit => {}
            _ => {}
        }
    }
    implements!(Command: Send + Sync + Clone + Debug + PartialEq + Eq);
};

// quod_smtlib::Written
const _: () = {
    fn field_term(a: Written) { let _: TermId = a.term; }
    fn field_text(a: Written) { let _: String = a.text; }
    implements!(Written: Send + Sync + Clone + Debug + PartialEq + Eq);
};

// quod_smtlib::Cnf
const _: () = {
    fn read(a: &mut Input<'_>, b: &Stop) -> Result<Cnf, Error> { Cnf::read(a, b) }
    fn variable_count(a: &Cnf) -> u32 { Cnf::variable_count(a) }
    fn clause_count(a: &Cnf) -> usize { Cnf::clause_count(a) }
    fn clauses(a: &Cnf) -> impl Iterator<Item = &[i32]> + Clone { Cnf::clauses(a) }
    implements!(Cnf: Send + Sync + Clone + Debug + PartialEq + Eq);
};

// quod_smtlib::Error
const _: () = {
    fn kind(a: &Error) -> &ErrorKind { Error::kind(a) }
    fn location(a: &Error) -> Option<&Location> { Error::location(a) }
    implements!(Error: Send + Sync + Debug + std::error::Error + Display);
};

// quod_smtlib::ErrorKind
const _: () = {
    fn variants(it: ErrorKind) {
        match it {
            ErrorKind::Io(a) => is::<std::io::Error>(a),
            ErrorKind::Stopped(a) => is::<StopReason>(a),
            ErrorKind::CutOff(a) => is::<&'static str>(a),
            ErrorKind::Syntax { expected, found } => is::<(String, String)>((expected, found)),
            ErrorKind::Unknown { what, name, suggestion } => is::<(&'static str, String, Option<String>)>((what, name, suggestion)),
            ErrorKind::Redeclared { what, name } => is::<(&'static str, String)>((what, name)),
            ErrorKind::Unsupported { feature, found } => is::<(Feature, String)>((feature, found)),
            ErrorKind::Term(a) => is::<TermError>(a),
            ErrorKind::Sort { what, expected, found } => is::<(&'static str, String, String)>((what, expected, found)),
            ErrorKind::Header { what, promised, found } => is::<(&'static str, u64, String)>((what, promised, found)),
            ErrorKind::Limit { what, limit } => is::<(&'static str, u64)>((what, limit)),
            ErrorKind::Refused(a) => is::<String>(a),
            _ => {}
        }
    }
    implements!(ErrorKind: Send + Sync + Debug + std::error::Error + Display + From<std::io::Error> + From<StopReason> + From<TermError>);
};

// quod_smtlib::Location
const _: () = {
    fn field_file(a: Location) { let _: String = a.file; }
    fn field_line(a: Location) { let _: u64 = a.line; }
    fn field_column(a: Location) { let _: u64 = a.column; }
    fn field_excerpt(a: Location) { let _: String = a.excerpt; }
    fn field_caret(a: Location) { let _: usize = a.caret; }
    implements!(Location: Send + Sync + Clone + Debug + PartialEq + Eq);
};

// quod_smtlib::Feature
const _: () = {
    fn variants(it: Feature) {
        match it {
            Feature::Arrays => {}
            Feature::Strings => {}
            Feature::Floats => {}
            Feature::Datatypes => {}
            Feature::Quantifiers => {}
            Feature::Nonlinear => {}
            Feature::Recursion => {}
            Feature::HigherOrder => {}
            Feature::Polymorphism => {}
            Feature::Optimisation => {}
            Feature::IndexedSymbols => {}
            _ => {}
        }
    }
    implements!(Feature: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Display);
};

// quod_smtlib::Format
const _: () = {
    fn variants(it: Format) {
        match it {
            Format::SmtLib => {}
            Format::Dimacs => {}
            _ => {}
        }
    }
    implements!(Format: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
};

// quod_smtlib::Input
const _: () = {
    fn new<'a>(a: &str, b: impl Read + 'a) -> Result<Input<'a>, Error> { Input::new(a, b) }
    fn open<'a>(a: impl AsRef<Path>) -> Result<Input<'a>, Error> { Input::open(a) }
    fn from_text<'a>(a: &str, b: &'a str) -> Input<'a> { Input::from_text(a, b) }
    fn name<'s, 'a>(a: &'s Input<'a>) -> &'s str { Input::name(a) }
    fn format<'a>(a: &mut Input<'a>) -> Result<Format, Error> { Input::format(a) }
    fn error<'a>(a: &mut Input<'a>, b: ErrorKind) -> Error { Input::error(a, b) }
    implements!(Input<'static>: Read);
};

const _: u64 = MAX_COMMAND_BYTES;
const _: u64 = MAX_DECOMPRESSED_BYTES;
const _: () = { fn call<'a>(a: impl Read + 'a) -> std::io::Result<Box<dyn Read + 'a>> { decompress(a) } };
const _: u64 = MAX_SORT_SIZE;
const _: usize = MAX_LEVELS;

// quod_smtlib::Script
const _: () = {
    fn symbol(a: &Script, b: &Terms, c: &str) -> Option<SymbolId> { Script::symbol(a, b, c) }
    fn operator(a: &Script, b: &str) -> Option<Op> { Script::operator(a, b) }
    fn parameters<'a>(a: &Script, b: &'a Terms, c: &str) -> Option<&'a [SortId]> { Script::parameters(a, b, c) }
    fn sort(a: &Script, b: &str) -> Option<SortId> { Script::sort(a, b) }
    fn is_free(a: &Script, b: &str) -> bool { Script::is_free(a, b) }
    fn is_free_sort(a: &Script, b: &str) -> bool { Script::is_free_sort(a, b) }
    fn has_real_numerals(a: &Script) -> bool { Script::has_real_numerals(a) }
    fn new(a: &Terms, b: Stop) -> Script { Script::new(a, b) }
    fn wait(a: &mut Script, b: &mut Input<'_>) -> Result<bool, Error> { Script::wait(a, b) }
    fn next(a: &mut Script, b: &mut Input<'_>, c: &mut Terms) -> Result<Option<Command>, Error> { Script::next(a, b, c) }
    fn term(a: &mut Script, b: &str, c: &mut Terms) -> Result<TermId, Error> { Script::term(a, b, c) }
    fn assertion_text(a: &Input<'_>) -> String { Script::assertion_text(a) }
    fn was_assertion(a: &Input<'_>) -> bool { Script::was_assertion(a) }
    fn declared(a: &Script) -> &[SymbolId] { Script::declared(a) }
    fn labels(a: &Script) -> &[(Arc<str>, TermId)] { Script::labels(a) }
    fn level(a: &Script) -> usize { Script::level(a) }
    fn global_declarations(a: &Script) -> bool { Script::global_declarations(a) }
    fn lost_assertion(a: &Script) -> bool { Script::lost_assertion(a) }
    fn lose_assertion(a: &mut Script) { Script::lose_assertion(a) }
    implements!(Script: Send + Sync);
};
