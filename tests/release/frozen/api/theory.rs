//! The public items of `quod-theory`, as released.

use quod_term::{Literal, Model, Rational, SortId, Stop, StopReason, SymbolId, TermError, TermId, Terms, Value};
use quod_theory::{Classes, Conflict, Context, Encoding, Failure, Halt, Lemma, Predicate, Query, Rewrite, Syntactic, Theory, Values, Verdict, Witness, theory_symbol};
use quod_theory::adapters::{Audited, Lifted, Lowered, PrivateSearch};
use quod_theory::conformance::{Counterexample, Kit, Tally};
use quod_theory::engine::{Atoms, Board, Factory, Implied, Lit, MAX_THEORIES, Proof, Rewritten, StepId, Theories, TheoryClause, TheoryId, TuningTable, Var};
use quod_theory::engine::rule::{CASES, CLAUSIFY, CONGRUENCE, CUT, FARKAS, LINEAR, PIECEWISE, REWRITE, ROUND, SYMMETRY, TRICHOTOMY};
use std::collections::{BTreeMap};
use std::fmt::{Debug, Display};
use std::hash::{Hash};
use std::io::{Write};
use std::ops::{Not};
use std::sync::{Arc};

use super::is;

// quod_theory::adapters::Audited
const _: () = {
    fn new(a: Box<dyn Theory>) -> Audited { Audited::new(a) }
    implements!(Audited: Send + Theory);
};

// quod_theory::adapters::Lifted
const _: () = {
    fn new<P: Predicate>(a: &str, b: P) -> Lifted<P> { Lifted::new(a, b) }
    const _: () = { fn has<P: Predicate>(_: impl Theory) {} fn it<P: Predicate>(a: Lifted<P>) { has::<P>(a) } };
};

// quod_theory::adapters::Lowered
const _: () = {
    fn field_board<'a, S>(a: Lowered<'a, S>) { let _: &'a mut Board = a.board; }
    fn new<'a, S: PrivateSearch>(a: &'a mut Board, b: &'a mut Theories, c: S) -> Lowered<'a, S> { Lowered::new(a, b, c) }
    fn step<'a, S: PrivateSearch>(a: &Lowered<'a, S>, b: &[Literal]) -> StepId { Lowered::step(a, b) }
    fn resolve<'a, S: PrivateSearch>(a: &mut Lowered<'a, S>, b: &[Literal], c: &[StepId]) -> StepId { Lowered::resolve(a, b, c) }
    fn realise<'a, S: PrivateSearch>(a: &mut Lowered<'a, S>, b: &[Literal]) -> Result<(), Failure> { Lowered::realise(a, b) }
    fn finish<'a, S: PrivateSearch>(a: Lowered<'a, S>) { Lowered::finish(a) }
    const _: () = { fn has<S: PrivateSearch>(_: impl Predicate) {} fn it<S: PrivateSearch>(a: Lowered<'_, S>) { has::<S>(a) } };
};

// quod_theory::adapters::PrivateSearch
const _: () = {
    struct Least;
    impl PrivateSearch for Least {
        fn refute(&mut self, _: &mut Board, _: &mut Theories, _: &[Lit]) -> Result<Option<(Vec<Lit>, StepId)>, Failure> { unreachable!() }
        fn holds(&self, _: Lit) -> bool { unreachable!() }
    }
    fn object(_: &dyn PrivateSearch) {}
};

// quod_theory::conformance::Kit
const _: () = {
    fn for_predicate<P: Predicate + 'static>(a: Terms, b: &str, c: impl Fn() -> P + Send + Sync + 'static) -> Kit { Kit::for_predicate(a, b, c) }
    fn for_theory<T: Theory + 'static>(a: Terms, b: impl Fn() -> T + Send + Sync + 'static) -> Kit { Kit::for_theory(a, b) }
    fn atoms(a: Kit, b: impl FnOnce(&mut Terms) -> Vec<TermId>) -> Kit { Kit::atoms(a, b) }
    fn reference<P: Predicate + 'static>(a: Kit, b: impl Fn() -> P + Send + Sync + 'static) -> Kit { Kit::reference(a, b) }
    fn rounds(a: Kit, b: usize) -> Kit { Kit::rounds(a, b) }
    fn seed(a: Kit, b: u64) -> Kit { Kit::seed(a, b) }
    fn run(a: Kit) -> Result<Tally, Counterexample> { Kit::run(a) }
    implements!(Kit: Send + Sync);
};

// quod_theory::conformance::Tally
const _: () = {
    fn field_consistent(a: Tally) { let _: usize = a.consistent; }
    fn field_inconsistent(a: Tally) { let _: usize = a.inconsistent; }
    fn field_unknown(a: Tally) { let _: usize = a.unknown; }
    implements!(Tally: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq);
};

// quod_theory::conformance::Counterexample
const _: () = {
    fn field_theory(a: Counterexample) { let _: String = a.theory; }
    fn field_rule(a: Counterexample) { let _: String = a.rule; }
    fn field_case(a: Counterexample) { let _: Vec<String> = a.case; }
    fn field_detail(a: Counterexample) { let _: String = a.detail; }
    implements!(Counterexample: Send + Sync + Clone + PartialEq + Eq + Display + Debug + std::error::Error);
};

// quod_theory::engine::Atoms
const _: () = {
    fn var_count(a: &Atoms) -> usize { Atoms::var_count(a) }
    fn term(a: &Atoms, b: Var) -> Option<TermId> { Atoms::term(a, b) }
    fn literal(a: &Atoms, b: Lit) -> Option<Literal> { Atoms::literal(a, b) }
    fn lit(a: &Atoms, b: Literal) -> Option<Lit> { Atoms::lit(a, b) }
    fn truncate(a: &mut Atoms, b: usize) { Atoms::truncate(a, b) }
    implements!(Atoms: Send + Sync + Debug + Default);
};

// quod_theory::engine::Lit
const _: () = {
    const fn new(a: Var, b: bool) -> Lit { Lit::new(a, b) }
    const fn from_index(a: usize) -> Lit { Lit::from_index(a) }
    const fn var(a: Lit) -> Var { Lit::var(a) }
    const fn is_positive(a: Lit) -> bool { Lit::is_positive(a) }
    const fn index(a: Lit) -> usize { Lit::index(a) }
    implements!(Lit: Send + Sync + Clone + Copy + PartialEq + Eq + PartialOrd + Ord + Hash + Not + Debug);
};

// quod_theory::engine::Var
const _: () = {
    const fn from_index(a: usize) -> Var { Var::from_index(a) }
    const fn index(a: Var) -> usize { Var::index(a) }
    implements!(Var: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
};

const _: () = { fn alias(a: Factory) -> Arc<dyn Fn() -> Box<dyn Theory> + Send + Sync> { a } };
const _: usize = MAX_THEORIES;

// quod_theory::engine::TheoryId
const _: () = {
    const fn from_index(a: usize) -> TheoryId { TheoryId::from_index(a) }
    const fn index(a: TheoryId) -> usize { TheoryId::index(a) }
    implements!(TheoryId: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
};

// quod_theory::engine::Proof
const _: () = {
    fn to(a: Box<dyn Write + Send>) -> Proof { Proof::to(a) }
    fn is_on(a: &Proof) -> bool { Proof::is_on(a) }
    fn reserve_dimacs_clauses(a: &mut Proof, b: u64) { Proof::reserve_dimacs_clauses(a, b) }
    fn assume(a: &mut Proof, b: &Terms, c: TermId) -> StepId { Proof::assume(a, b, c) }
    fn define_constant(a: &mut Proof, b: &Terms, c: TermId, d: TermId) -> StepId { Proof::define_constant(a, b, c, d) }
    fn comment(a: &mut Proof, b: &str) { Proof::comment(a, b) }
    fn alias(a: &mut Proof, b: SymbolId, c: &str) { Proof::alias(a, b, c) }
    fn resolve(a: &mut Proof, b: &[Lit], c: &[StepId]) -> StepId { Proof::resolve(a, b, c) }
    fn resolve_literals(a: &mut Proof, b: &Terms, c: &[Literal], d: &[StepId]) -> StepId { Proof::resolve_literals(a, b, c, d) }
    fn lemma(a: &mut Proof, b: &Terms, c: &[Literal], d: &[StepId], e: &Witness, f: &str) -> StepId { Proof::lemma(a, b, c, d, e, f) }
    fn equality(a: &mut Proof, b: &Terms, c: [TermId; 2], d: &[StepId], e: &Witness, f: &str) -> StepId { Proof::equality(a, b, c, d, e, f) }
    fn implication(a: &mut Proof, b: &Terms, c: [TermId; 2], d: bool, e: StepId) -> StepId { Proof::implication(a, b, c, d, e) }
    fn delete(a: &mut Proof, b: &[StepId]) { Proof::delete(a, b) }
    fn conclude_unsat(a: &mut Proof, b: StepId) { Proof::conclude_unsat(a, b) }
    fn conclude_sat(a: &mut Proof, b: &Terms, c: &Model) { Proof::conclude_sat(a, b, c) }
    fn conclude_skeleton(a: &mut Proof, b: &Terms, c: &[(TermId, bool)]) { Proof::conclude_skeleton(a, b, c) }
    fn conclude_dimacs(a: &mut Proof, b: &[i32]) { Proof::conclude_dimacs(a, b) }
    fn conclude_unknown(a: &mut Proof) { Proof::conclude_unknown(a) }
    fn truncate_terms(a: &mut Proof, b: usize) { Proof::truncate_terms(a, b) }
    fn truncate_symbols(a: &mut Proof, b: usize) { Proof::truncate_symbols(a, b) }
    fn restart(a: &mut Proof) { Proof::restart(a) }
    fn flush(a: &mut Proof) -> std::io::Result<()> { Proof::flush(a) }
    implements!(Proof: Send + Default);
};

// quod_theory::engine::StepId
const _: () = {
    const _: StepId = StepId::NONE;
    fn to_bits(a: StepId) -> u64 { StepId::to_bits(a) }
    fn from_bits(a: u64) -> StepId { StepId::from_bits(a) }
    implements!(StepId: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash);
};

const _: &str = CLAUSIFY;
const _: &str = REWRITE;
const _: &str = LINEAR;
const _: &str = CONGRUENCE;
const _: &str = FARKAS;
const _: &str = TRICHOTOMY;
const _: &str = SYMMETRY;
const _: &str = CUT;
const _: &str = ROUND;
const _: &str = PIECEWISE;
const _: &str = CASES;

// quod_theory::engine::Implied
const _: () = {
    fn field_lit(a: Implied) { let _: Lit = a.lit; }
    fn field_by(a: Implied) { let _: TheoryId = a.by; }
    fn literal(a: Implied) -> Implied { Implied { lit: a.lit, by: a.by } }
    implements!(Implied: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
};

// quod_theory::engine::Rewritten
const _: () = {
    fn field_term(a: Rewritten) { let _: TermId = a.term; }
    fn field_step(a: Rewritten) { let _: StepId = a.step; }
    fn field_is_final(a: Rewritten) { let _: bool = a.is_final; }
    implements!(Rewritten: Send + Sync + Clone + Copy + Debug);
};

// quod_theory::engine::Theories
const _: () = {
    fn expand(a: &mut Theories, b: &mut Board, c: TermId) -> Result<Option<Rewritten>, Failure> { Theories::expand(a, b, c) }
    fn rewrite(a: &mut Theories, b: &mut Board, c: TermId) -> Result<Option<Rewritten>, Failure> { Theories::rewrite(a, b, c) }
    fn solve(a: &mut Theories, b: &mut Board, c: TermId, d: &dyn Fn(TermId) -> bool) -> Result<Option<Rewritten>, Failure> { Theories::solve(a, b, c, d) }
    fn new(a: &[Factory]) -> Option<Theories> { Theories::new(a) }
    fn is_idle(a: &Theories) -> bool { Theories::is_idle(a) }
    fn watches(a: &Theories, b: &Board, c: Var) -> bool { Theories::watches(a, b, c) }
    fn require(a: &mut Theories, b: &mut Board, c: Literal) -> Result<Lit, Failure> { Theories::require(a, b, c) }
    fn next_undefined(a: &mut Theories) -> Option<TermId> { Theories::next_undefined(a) }
    fn interprets(a: &Theories, b: &Board, c: TermId) -> bool { Theories::interprets(a, b, c) }
    fn preprocess(a: &mut Theories, b: &mut Board, c: &[Literal]) -> Result<(), Failure> { Theories::preprocess(a, b, c) }
    fn propagate(a: &mut Theories, b: &mut Board, c: &[Lit]) -> Result<Option<TheoryClause>, Failure> { Theories::propagate(a, b, c) }
    fn final_check(a: &mut Theories, b: &mut Board, c: &[Lit]) -> Result<Result<bool, TheoryClause>, Failure> { Theories::final_check(a, b, c) }
    fn next_implied(a: &mut Theories) -> Option<Implied> { Theories::next_implied(a) }
    fn next_lemma(a: &mut Theories) -> Option<TheoryClause> { Theories::next_lemma(a) }
    fn explain(a: &mut Theories, b: &mut Board, c: Implied) -> Result<TheoryClause, Failure> { Theories::explain(a, b, c) }
    fn set_idle_value(a: &mut Theories, b: TermId, c: Option<bool>) { Theories::set_idle_value(a, b, c) }
    fn suggest_phase(a: &mut Theories, b: &Board, c: Var) -> Option<bool> { Theories::suggest_phase(a, b, c) }
    fn push_level(a: &mut Theories) { Theories::push_level(a) }
    fn pop_levels(a: &mut Theories, b: usize) { Theories::pop_levels(a, b) }
    fn open_scope(a: &mut Theories) { Theories::open_scope(a) }
    fn close_scope(a: &mut Theories, b: &mut Board, c: usize, d: &[Lit]) -> Result<(), Failure> { Theories::close_scope(a, b, c, d) }
    fn model(a: &mut Theories, b: &Board, c: impl Fn(Lit) -> bool) -> Result<Model, Failure> { Theories::model(a, b, c) }
    fn broken(a: &Theories, b: TheoryId, c: &str) -> Failure { Theories::broken(a, b, c) }
    fn calls(a: &Theories) -> u64 { Theories::calls(a) }
    fn statistics(a: &Theories) -> Vec<(String, u64)> { Theories::statistics(a) }
    implements!(Theories: Send + Default);
};

// quod_theory::engine::TheoryClause
const _: () = {
    fn field_lits(a: TheoryClause) { let _: Vec<Lit> = a.lits; }
    fn field_step(a: TheoryClause) { let _: StepId = a.step; }
    fn field_redundant(a: TheoryClause) { let _: bool = a.redundant; }
    fn field_source(a: TheoryClause) { let _: Option<TheoryId> = a.source; }
    implements!(TheoryClause: Send + Sync + Clone + Debug);
};

// quod_theory::engine::TuningTable
const _: () = {
    struct Least;
    impl TuningTable for Least {
        fn entries(&self) -> Vec<(&'static str, u32, &'static str)> { unreachable!() }
        fn set(&mut self, _: &str, _: u32) -> bool { unreachable!() }
    }
    fn object(_: &dyn TuningTable) {}
};

// quod_theory::engine::Board
const _: () = {
    fn field_terms(a: Board) { let _: Terms = a.terms; }
    fn field_atoms(a: Board) { let _: Atoms = a.atoms; }
    fn field_proof(a: Board) { let _: Proof = a.proof; }
    fn field_stop(a: Board) { let _: Stop = a.stop; }
    fn literal(a: Board) -> Board { Board { terms: a.terms, atoms: a.atoms, proof: a.proof, stop: a.stop } }
    fn lit(a: &mut Board, b: Literal) -> Lit { Board::lit(a, b) }
    fn dimacs_var(a: &mut Board, b: u32, c: Option<TermId>) -> Var { Board::dimacs_var(a, b, c) }
    fn guard_var(a: &mut Board) -> Var { Board::guard_var(a) }
    implements!(Board: Send + Default);
};

// quod_theory::Context
const _: () = {
    fn field_terms<'a>(a: Context<'a>) { let _: &'a mut Terms = a.terms; }
    fn imply(a: &mut Context<'_>, b: Literal) { Context::imply(a, b) }
    fn add_lemma(a: &mut Context<'_>, b: Lemma) { Context::add_lemma(a, b) }
    fn add_redundant_lemma(a: &mut Context<'_>, b: Lemma) { Context::add_redundant_lemma(a, b) }
    fn split(a: &mut Context<'_>, b: TermId) { Context::split(a, b) }
    fn wants_witnesses(a: &Context<'_>) -> bool { Context::wants_witnesses(a) }
    fn stop<'s>(a: &'s Context<'_>) -> &'s Stop { Context::stop(a) }
    implements!(Context<'static>: Send + Sync);
};

// quod_theory::Encoding
const _: () = {
    fn terms<'s>(a: &'s mut Encoding<'_>) -> &'s mut Terms { Encoding::terms(a) }
    fn stop<'s>(a: &'s Encoding<'_>) -> &'s Stop { Encoding::stop(a) }
    fn wants_witnesses(a: &Encoding<'_>) -> bool { Encoding::wants_witnesses(a) }
    fn add_clause(a: &mut Encoding<'_>, b: &[Literal], c: &Witness) { Encoding::add_clause(a, b, c) }
    implements!(Encoding<'static>: Send);
};

// quod_theory::Failure
const _: () = {
    fn variants(it: Failure) {
        match it {
            Failure::Stopped(a) => is::<StopReason>(a),
            Failure::Incomplete(a) => is::<String>(a),
            Failure::Term(a) => is::<TermError>(a),
            Failure::Contract { theory, rule } => is::<(String, String)>((theory, rule)),
            _ => {}
        }
    }
    implements!(Failure: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display + From<StopReason> + From<TermError>);
    implements!(Halt: From<Failure>);
};

// quod_theory::Halt
const _: () = {
    fn variants(it: Halt) {
        match it {
            Halt::Conflict(a) => is::<Box<Lemma>>(a),
            Halt::Failure(a) => is::<Box<Failure>>(a),
            _ => {}
        }
    }
    implements!(Halt: Send + Sync + Clone + Debug + From<Lemma> + From<Failure> + From<StopReason> + From<TermError>);
};

// quod_theory::Lemma
const _: () = {
    fn field_literals(a: Lemma) { let _: Vec<Literal> = a.literals; }
    fn field_witness(a: Lemma) { let _: Witness = a.witness; }
    fn new(a: Vec<Literal>) -> Lemma { Lemma::new(a) }
    fn conflict(a: impl IntoIterator<Item = Literal>) -> Lemma { Lemma::conflict(a) }
    fn implication(a: impl IntoIterator<Item = Literal>, b: Literal) -> Lemma { Lemma::implication(a, b) }
    fn with_witness(a: Lemma, b: Witness) -> Lemma { Lemma::with_witness(a, b) }
    implements!(Lemma: Send + Sync + Clone + Debug + PartialEq + Eq);
    implements!(Halt: From<Lemma>);
};

// quod_theory::Rewrite
const _: () = {
    fn field_term(a: Rewrite) { let _: TermId = a.term; }
    fn field_witness(a: Rewrite) { let _: Witness = a.witness; }
    fn field_is_final(a: Rewrite) { let _: bool = a.is_final; }
    fn new(a: TermId, b: Witness) -> Rewrite { Rewrite::new(a, b) }
    fn unfinished(a: Rewrite) -> Rewrite { Rewrite::unfinished(a) }
    implements!(Rewrite: Send + Sync + Clone + Debug + PartialEq + Eq);
};

// quod_theory::Witness
const _: () = {
    fn field_rule(a: Witness) { let _: Option<&'static str> = a.rule; }
    fn field_terms(a: Witness) { let _: Vec<TermId> = a.terms; }
    fn field_numbers(a: Witness) { let _: Vec<Rational> = a.numbers; }
    fn by(a: &'static str) -> Witness { Witness::by(a) }
    fn with_terms(a: Witness, b: Vec<TermId>) -> Witness { Witness::with_terms(a, b) }
    fn with_numbers(a: Witness, b: Vec<Rational>) -> Witness { Witness::with_numbers(a, b) }
    implements!(Witness: Send + Sync + Clone + Debug + Default + PartialEq + Eq);
};

// quod_theory::Classes
const _: () = {
    fn of(a: &Query<'_>) -> Result<Classes, Failure> { Classes::of(a) }
    fn conflict(a: &Classes) -> Option<Conflict> { Classes::conflict(a) }
    fn find(a: &Classes, b: TermId) -> TermId { Classes::find(a, b) }
    fn same(a: &Classes, b: TermId, c: TermId) -> bool { Classes::same(a, b, c) }
    fn terms(a: &Classes) -> impl Iterator<Item = TermId> { Classes::terms(a) }
    fn values(a: &Classes) -> Values { Classes::values(a) }
    implements!(Classes: Send + Sync + Clone + Debug);
};

// quod_theory::Conflict
const _: () = {
    fn field_subset(a: Conflict) { let _: Vec<Literal> = a.subset; }
    fn field_witness(a: Conflict) { let _: Witness = a.witness; }
    fn among(a: impl IntoIterator<Item = Literal>) -> Conflict { Conflict::among(a) }
    fn with_witness(a: Conflict, b: Witness) -> Conflict { Conflict::with_witness(a, b) }
    implements!(Conflict: Send + Sync + Clone + Debug + Default + PartialEq + Eq);
    implements!(Verdict: From<Conflict>);
};

// quod_theory::Predicate
const _: () = {
    struct Least;
    impl Predicate for Least {
        fn check(&mut self, _: &Query<'_>) -> Result<Verdict, Failure> { unreachable!() }
    }
    struct Most;
    impl Predicate for Most {
        fn check(&mut self, _: &Query<'_>) -> Result<Verdict, Failure> { unreachable!() }
        fn owns_term(&self, _: &Terms, _: TermId) -> bool { unreachable!() }
        fn owns_sort(&self, _: &Terms, _: SortId) -> bool { unreachable!() }
        fn lemmas_for(&mut self, _: &mut Terms, _: &[Literal]) -> Result<Vec<Lemma>, Failure> { unreachable!() }
        fn refine(&mut self, _: &mut Terms, _: &[Literal], _: &[TermId]) -> Result<Vec<Lemma>, Failure> { unreachable!() }
        fn complete_model(&mut self, _: &Terms, _: &mut Model) { unreachable!() }
    }
    fn object(_: &dyn Predicate) {}
};

// quod_theory::Query
const _: () = {
    fn field_terms<'a>(a: Query<'a>) { let _: &'a Terms = a.terms; }
    fn field_literals<'a>(a: Query<'a>) { let _: &'a [Literal] = a.literals; }
    fn field_wanted<'a>(a: Query<'a>) { let _: &'a [TermId] = a.wanted; }
    fn new<'a>(a: &'a Terms, b: &'a [Literal]) -> Query<'a> { Query::new(a, b) }
    fn wanting<'a>(a: Query<'a>, b: &'a [TermId]) -> Query<'a> { Query::wanting(a, b) }
    fn stopped_by<'a>(a: Query<'a>, b: &'a Stop) -> Query<'a> { Query::stopped_by(a, b) }
    fn poll<'a>(a: &Query<'a>) -> Result<(), StopReason> { Query::poll(a) }
    fn applications<'a>(a: &Query<'a>, b: &str) -> impl Iterator<Item = (Literal, &'a [TermId])> { Query::applications(a, b) }
    fn ask<'a, P: Predicate + ?Sized>(a: &Query<'a>, b: &mut P) -> Result<Verdict, Failure> { Query::ask(a, b) }
    implements!(Query<'static>: Send + Sync + Clone + Copy);
};

// quod_theory::Syntactic
const _: () = {
    const _: Syntactic = Syntactic;
    implements!(Syntactic: Send + Sync + Clone + Copy + Debug + Default + Predicate);
};

const _: () = { fn alias(a: Values) -> BTreeMap<TermId, Value> { a } };

// quod_theory::Verdict
const _: () = {
    fn variants(it: Verdict) {
        match it {
            Verdict::Consistent(a) => is::<Option<Values>>(a),
            Verdict::Inconsistent(a) => is::<Conflict>(a),
            Verdict::Unknown(a) => is::<String>(a),
        }
    }
    fn consistent() -> Verdict { Verdict::consistent() }
    fn inconsistent() -> Verdict { Verdict::inconsistent() }
    fn is_consistent(a: &Verdict) -> bool { Verdict::is_consistent(a) }
    fn is_inconsistent(a: &Verdict) -> bool { Verdict::is_inconsistent(a) }
    implements!(Verdict: Send + Sync + Clone + Debug + PartialEq + Eq + From<Conflict>);
};

const _: () = { fn call(a: &Terms, b: &str) -> Option<SymbolId> { theory_symbol(a, b) } };

// quod_theory::Theory
const _: () = {
    struct Least;
    impl Theory for Least {
        fn name(&self) -> &str { unreachable!() }
        fn assert(&mut self, _: Literal, _: &mut Context<'_>) -> Result<(), Halt> { unreachable!() }
        fn push(&mut self) { unreachable!() }
        fn pop(&mut self, _: usize) { unreachable!() }
        fn final_check(&mut self, _: &mut Context<'_>) -> Result<(), Halt> { unreachable!() }
    }
    struct Most;
    impl Theory for Most {
        fn name(&self) -> &str { unreachable!() }
        fn owns_term(&self, _: &Terms, _: TermId) -> bool { unreachable!() }
        fn owns_sort(&self, _: &Terms, _: SortId) -> bool { unreachable!() }
        fn register(&mut self, _: TermId, _: &mut Context<'_>) -> Result<(), Failure> { unreachable!() }
        fn require(&mut self, _: Literal, _: &mut Context<'_>) -> Result<(), Failure> { unreachable!() }
        fn wants_only_required(&self) -> bool { unreachable!() }
        fn share(&mut self, _: TermId, _: &mut Context<'_>) -> Result<(), Failure> { unreachable!() }
        fn assert(&mut self, _: Literal, _: &mut Context<'_>) -> Result<(), Halt> { unreachable!() }
        fn push(&mut self) { unreachable!() }
        fn pop(&mut self, _: usize) { unreachable!() }
        fn propagate(&mut self, _: &mut Context<'_>) -> Result<(), Halt> { unreachable!() }
        fn explain(&mut self, _: Literal, _: &mut Context<'_>) -> Option<Lemma> { unreachable!() }
        fn final_check(&mut self, _: &mut Context<'_>) -> Result<(), Halt> { unreachable!() }
        fn suggest_phase(&mut self, _: TermId) -> Option<bool> { unreachable!() }
        fn value(&mut self, _: &Terms, _: TermId) -> Option<Value> { unreachable!() }
        fn complete_model(&mut self, _: &Terms, _: &mut Model) { unreachable!() }
        fn open_scope(&mut self) { unreachable!() }
        fn close_scope(&mut self) -> bool { unreachable!() }
        fn is_eager(&self) -> bool { unreachable!() }
        fn encode(&mut self, _: &mut Encoding<'_>) -> Result<(), Failure> { unreachable!() }
        fn reads(&self, _: &Terms, _: TermId) -> bool { unreachable!() }
        fn decode(&mut self, _: &Terms, _: &dyn Fn(Literal) -> bool) -> Result<(), Failure> { unreachable!() }
        fn expand(&mut self, _: TermId, _: &mut Context<'_>) -> Result<Option<Rewrite>, Failure> { unreachable!() }
        fn rewrite(&mut self, _: TermId, _: &mut Context<'_>) -> Result<Option<Rewrite>, Failure> { unreachable!() }
        fn solve(&mut self, _: TermId, _: &dyn Fn(TermId) -> bool, _: &mut Context<'_>) -> Result<Option<Rewrite>, Failure> { unreachable!() }
        fn preprocess(&mut self, _: &[Literal], _: &mut Context<'_>) -> Result<(), Failure> { unreachable!() }
        fn statistics(&self) -> Vec<(&'static str, u64)> { unreachable!() }
    }
    fn object(_: &dyn Theory) {}
};
