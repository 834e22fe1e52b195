//! The public items of `quod-sequent`, as released.

use quod_elementary::{Transition};
use quod_sequent::{Countermodel, Counters, Dpll, Drawing, Format, Formula, Formulas, Goal, Kernel, Move, Naive, Node, Polarity, Proof, Refusal, Resolver, Shape, Side, Strategy, Theorem, Translator, Tree, Valuation, Verdict, Walk};
use quod_sequent::bisimulation::{Extension, Mismatch, OpenLeaf, Simulation};
use quod_sequent::derivation::{CheckError, ClauseId, Derivation, Detail, Outcome, Progress, Resolution, ResolutionTree, Rule, Search, Sequent, Translation, derive};
use quod_term::{Literal, Stop, StopReason, TermId, Terms};
use quod_theory::{Failure, Predicate, Values};
use std::fmt::{Debug, Display};
use std::hash::{Hash};
use std::ops::{Not};
use std::sync::{Arc, atomic::AtomicU64};

use super::is;

// quod_sequent::bisimulation::Extension
const _: () = {
    fn variants(it: Extension) {
        match it {
            Extension::Cut(a) => is::<Literal>(a),
            Extension::Select(a) => is::<quod_elementary::ClauseId>(a),
            Extension::Pol(a) => is::<Literal>(a),
            Extension::Init => {}
        }
    }
    implements!(Extension: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + From<Transition>);
};

// quod_sequent::bisimulation::Mismatch
const _: () = {
    fn variants(it: Mismatch) {
        match it {
            Mismatch::Shape(a) => is::<Extension>(a),
            Mismatch::Transition { given, found } => is::<(Transition, Transition)>((given, found)),
            Mismatch::Refused(a) => is::<Refusal>(a),
            _ => {}
        }
    }
    implements!(Mismatch: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display + From<Refusal>);
};

// quod_sequent::bisimulation::OpenLeaf
const _: () = {
    fn field_literals(a: OpenLeaf) { let _: Vec<Literal> = a.literals; }
    fn field_positive(a: OpenLeaf) { let _: Vec<Literal> = a.positive; }
    implements!(OpenLeaf: Send + Sync + Clone + Debug + PartialEq + Eq);
};

// quod_sequent::bisimulation::Simulation
const _: () = {
    fn new<'a>(a: &[Vec<Literal>], b: &'a Terms, c: &'a mut dyn Predicate) -> Simulation<'a> { Simulation::new(a, b, c) }
    fn stopped_by<'a>(a: Simulation<'a>, b: Stop) -> Simulation<'a> { Simulation::stopped_by(a, b) }
    fn follow_run<'a>(a: &mut Simulation<'a>, b: &[Transition]) -> Result<Vec<Extension>, Mismatch> { Simulation::follow_run(a, b) }
    fn read_run<'a>(a: &mut Simulation<'a>, b: &[Extension]) -> Result<Vec<Transition>, Mismatch> { Simulation::read_run(a, b) }
    fn follow<'a>(a: &mut Simulation<'a>, b: Transition) -> Result<Extension, Mismatch> { Simulation::follow(a, b) }
    fn extend<'a>(a: &mut Simulation<'a>, b: Extension) -> Result<Transition, Mismatch> { Simulation::extend(a, b) }
    fn kernel<'s, 'a>(a: &'s Simulation<'a>) -> &'s Kernel<'a> { Simulation::kernel(a) }
    fn into_kernel<'a>(a: Simulation<'a>) -> Kernel<'a> { Simulation::into_kernel(a) }
    fn tree<'a>(a: &Simulation<'a>) -> Tree { Simulation::tree(a) }
    fn open_leaves<'a>(a: &Simulation<'a>) -> Vec<OpenLeaf> { Simulation::open_leaves(a) }
};

// quod_sequent::derivation::CheckError
const _: () = {
    fn variants(it: CheckError) {
        match it {
            CheckError::DoesNotApply { node, rule } => is::<(usize, Rule)>((node, rule)),
            CheckError::WrongSequent(a) => is::<usize>(a),
            CheckError::Surplus(a) => is::<usize>(a),
            CheckError::Incomplete => {}
            CheckError::Stopped(a) => is::<StopReason>(a),
            _ => {}
        }
    }
    implements!(CheckError: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display + From<StopReason>);
};

// quod_sequent::derivation::Resolution
const _: () = {
    fn variants(it: Resolution) {
        match it {
            Resolution::Input(a) => is::<ClauseId>(a),
            Resolution::Resolvent { clause, pivot, premises } => is::<(Vec<Literal>, Literal, [usize; 2])>((clause, pivot, premises)),
        }
    }
    implements!(Resolution: Send + Sync + Clone + Debug + PartialEq + Eq);
};

// quod_sequent::derivation::ResolutionTree
const _: () = {
    fn nodes(a: &ResolutionTree) -> &[Resolution] { ResolutionTree::nodes(a) }
    implements!(ResolutionTree: Send + Sync + Clone + Debug + PartialEq + Eq);
};

// quod_sequent::derivation::Translation
const _: () = {
    fn new<N: Copy>(a: impl IntoIterator<Item = (Vec<Literal>, N)>) -> Translation<N> { Translation::new(a) }
    fn add<N: Copy>(a: &mut Translation<N>, b: Vec<Literal>, c: N) -> ClauseId { Translation::add(a, b, c) }
    fn push<N: Copy>(a: &mut Translation<N>, b: Rule, c: impl FnMut(&[Literal], Literal, [N; 2]) -> N) -> Option<N> { Translation::push(a, b, c) }
};

// quod_sequent::derivation::Progress
const _: () = {
    fn variants(it: Progress) {
        match it {
            Progress::Applied(a) => is::<Rule>(a),
            Progress::Satisfied => {}
            Progress::Refuted => {}
        }
    }
    implements!(Progress: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
};

// quod_sequent::derivation::Search
const _: () = {
    fn new(a: &[Vec<Literal>]) -> Search { Search::new(a) }
    fn assuming(a: Search, b: Literal) -> Search { Search::assuming(a, b) }
    fn literals(a: &Search) -> &[Literal] { Search::literals(a) }
    fn sequent(a: &Search) -> Sequent { Search::sequent(a) }
    fn step(a: &mut Search) -> Progress { Search::step(a) }
    implements!(Search: Send + Sync + Default);
};

// quod_sequent::derivation::ClauseId
const _: () = {
    const fn from_index(a: usize) -> ClauseId { ClauseId::from_index(a) }
    const fn index(a: ClauseId) -> usize { ClauseId::index(a) }
    implements!(ClauseId: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
};

// quod_sequent::derivation::Rule
const _: () = {
    fn variants(it: Rule) {
        match it {
            Rule::Conflict(a) => is::<ClauseId>(a),
            Rule::Unit(a, b) => is::<(ClauseId, Literal)>((a, b)),
            Rule::Elim(a, b) => is::<(ClauseId, Literal)>((a, b)),
            Rule::Red(a, b) => is::<(ClauseId, Literal)>((a, b)),
            Rule::Split(a) => is::<Literal>(a),
        }
    }
    fn name(a: Rule) -> &'static str { Rule::name(a) }
    implements!(Rule: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
};

// quod_sequent::derivation::Sequent
const _: () = {
    fn field_literals(a: Sequent) { let _: Vec<Literal> = a.literals; }
    fn field_clauses(a: Sequent) { let _: Vec<(ClauseId, Vec<Literal>)> = a.clauses; }
    fn literal(a: Sequent) -> Sequent { Sequent { literals: a.literals, clauses: a.clauses } }
    implements!(Sequent: Send + Sync + Clone + Debug + Default + PartialEq + Eq);
};

// quod_sequent::derivation::Detail
const _: () = {
    fn variants(it: Detail) {
        match it {
            Detail::Lean => {}
            Detail::Full => {}
        }
    }
    implements!(Detail: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
};

// quod_sequent::derivation::Derivation
const _: () = {
    fn check(a: &Derivation, b: &[Vec<Literal>], c: &Stop) -> Result<(), CheckError> { Derivation::check(a, b, c) }
    fn to_resolution(a: &Derivation, b: &[Vec<Literal>], c: &Stop) -> Result<ResolutionTree, CheckError> { Derivation::to_resolution(a, b, c) }
    fn lean(a: Vec<Rule>) -> Derivation { Derivation::lean(a) }
    fn full(a: impl IntoIterator<Item = (Rule, Sequent)>) -> Derivation { Derivation::full(a) }
    fn rules(a: &Derivation) -> &[Rule] { Derivation::rules(a) }
    fn sequents(a: &Derivation) -> Option<&[Sequent]> { Derivation::sequents(a) }
    fn bytes(a: &Derivation) -> usize { Derivation::bytes(a) }
    implements!(Derivation: Send + Sync + Clone + Debug + PartialEq + Eq);
};

// quod_sequent::derivation::Outcome
const _: () = {
    fn variants(it: Outcome) {
        match it {
            Outcome::Model(a) => is::<Vec<Literal>>(a),
            Outcome::Refuted(a) => is::<Derivation>(a),
        }
    }
    implements!(Outcome: Send + Sync + Clone + Debug + PartialEq + Eq);
};

const _: () = { fn call(a: &[Vec<Literal>], b: Detail, c: &Stop) -> Result<Outcome, StopReason> { derive(a, b, c) } };

// quod_sequent::Drawing
const _: () = {
    fn of_derivation(a: &[Vec<Literal>], b: &[Rule], c: &dyn Fn(TermId) -> String, d: usize) -> Drawing { Drawing::of_derivation(a, b, c, d) }
    fn of_tree(a: &Tree, b: &dyn Fn(TermId) -> String, c: usize) -> Drawing { Drawing::of_tree(a, b, c) }
    const _: usize = Drawing::DEFAULT_LIMIT;
    fn blank() -> Drawing { Drawing::blank() }
    fn with_note(a: Drawing, b: impl Into<String>) -> Drawing { Drawing::with_note(a, b) }
    fn render(a: &Drawing, b: Format) -> String { Drawing::render(a, b) }
    implements!(Drawing: Send + Sync + Clone + Debug + Default);
};

// quod_sequent::Format
const _: () = {
    fn variants(it: Format) {
        match it {
            Format::Text => {}
            Format::Latex => {}
            Format::Html => {}
            _ => {}
        }
    }
    fn of_extension(a: &str) -> Option<Format> { Format::of_extension(a) }
    implements!(Format: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
};

// quod_sequent::Formula
const _: () = {
    fn as_literal(a: Formula) -> Option<Literal> { Formula::as_literal(a) }
    fn index(a: Formula) -> usize { Formula::index(a) }
    implements!(Formula: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + From<Literal> + Not);
};

// quod_sequent::Formulas
const _: () = {
    fn new() -> Formulas { Formulas::new() }
    fn and(a: &mut Formulas, b: Polarity, c: Formula, d: Formula) -> Formula { Formulas::and(a, b, c, d) }
    fn or(a: &mut Formulas, b: Polarity, c: Formula, d: Formula) -> Formula { Formulas::or(a, b, c, d) }
    fn constant(a: &mut Formulas, b: Polarity, c: bool) -> Formula { Formulas::constant(a, b, c) }
    fn disjunction(a: &mut Formulas, b: &[Formula]) -> Formula { Formulas::disjunction(a, b) }
    fn clause(a: &mut Formulas, b: &[Literal]) -> Formula { Formulas::clause(a, b) }
    fn as_clause(a: &Formulas, b: Formula) -> Option<Vec<Literal>> { Formulas::as_clause(a, b) }
    fn shape(a: &Formulas, b: Formula) -> Shape { Formulas::shape(a, b) }
    fn evaluate<F: Fn(Literal) -> bool>(a: &Formulas, b: F) -> Valuation<F> { Formulas::evaluate(a, b) }
    implements!(Formulas: Send + Sync + Clone + Debug + Default);
};

// quod_sequent::Polarity
const _: () = {
    fn variants(it: Polarity) {
        match it {
            Polarity::Positive => {}
            Polarity::Negative => {}
        }
    }
    implements!(Polarity: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Not);
};

// quod_sequent::Shape
const _: () = {
    fn variants(it: Shape) {
        match it {
            Shape::Literal(a) => is::<Literal>(a),
            Shape::And(a, b, c) => is::<(Polarity, Formula, Formula)>((a, b, c)),
            Shape::Or(a, b, c) => is::<(Polarity, Formula, Formula)>((a, b, c)),
            Shape::True(a) => is::<Polarity>(a),
            Shape::False(a) => is::<Polarity>(a),
        }
    }
    fn polarity(a: Shape) -> Option<Polarity> { Shape::polarity(a) }
    fn operands(a: Shape) -> Option<[Formula; 2]> { Shape::operands(a) }
    implements!(Shape: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
};

// quod_sequent::Translator
const _: () = {
    fn new<'a, P: FnMut() -> Polarity>(a: &'a Terms, b: &'a mut Formulas, c: P) -> Translator<'a, P> { Translator::new(a, b, c) }
    fn keep_opaque<'a, P: FnMut() -> Polarity>(a: &mut Translator<'a, P>, b: TermId) { Translator::keep_opaque(a, b) }
    fn translate<'a, P: FnMut() -> Polarity>(a: &mut Translator<'a, P>, b: TermId) -> Formula { Translator::translate(a, b) }
};

const _: () = { fn of<F: Fn(Literal) -> bool>(a: &Valuation<F>, b: Formula) -> Option<bool> { Valuation::of(a, b) } };

// quod_sequent::Countermodel
const _: () = {
    fn literals(a: &Countermodel) -> &[Literal] { Countermodel::literals(a) }
    fn values(a: &Countermodel) -> Option<&Values> { Countermodel::values(a) }
    implements!(Countermodel: Send + Sync + Clone + Debug);
};

// quod_sequent::Counters
const _: () = {
    fn field_rules(a: Counters) { let _: u64 = a.rules; }
    fn field_cuts(a: Counters) { let _: u64 = a.cuts; }
    fn field_selections(a: Counters) { let _: u64 = a.selections; }
    fn field_recalls(a: Counters) { let _: u64 = a.recalls; }
    fn field_closures(a: Counters) { let _: u64 = a.closures; }
    fn field_theory_calls(a: Counters) { let _: u64 = a.theory_calls; }
    implements!(Counters: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq);
};

// quod_sequent::Goal
const _: () = {
    fn variants(it: Goal) {
        match it {
            Goal::Developed => {}
            Goal::Disjunction(a, b) => is::<(Formula, Formula)>((a, b)),
            Goal::Unpolarised(a) => is::<Literal>(a),
            Goal::Stuck(a) => is::<Formula>(a),
            Goal::Finished => {}
            _ => {}
        }
    }
    implements!(Goal: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
};

// quod_sequent::Kernel
const _: () = {
    fn new<'a>(a: quod_sequent::Sequent, b: &'a Terms, c: &'a mut dyn Predicate) -> Kernel<'a> { Kernel::new(a, b, c) }
    fn stopped_by<'a>(a: Kernel<'a>, b: Stop) -> Kernel<'a> { Kernel::stopped_by(a, b) }
    fn observed_by<'a>(a: Kernel<'a>, b: impl FnMut(&Move, &quod_sequent::Sequent) + 'a) -> Kernel<'a> { Kernel::observed_by(a, b) }
    fn without_pruning<'a>(a: Kernel<'a>) -> Kernel<'a> { Kernel::without_pruning(a) }
    fn without_recording<'a>(a: Kernel<'a>) -> Kernel<'a> { Kernel::without_recording(a) }
    fn goal<'a>(a: &mut Kernel<'a>) -> Result<Goal, Refusal> { Kernel::goal(a) }
    fn play<'a>(a: &mut Kernel<'a>, b: Move) -> Result<Goal, Refusal> { Kernel::play(a, b) }
    fn entails<'a>(a: &mut Kernel<'a>, b: Literal) -> Result<bool, Refusal> { Kernel::entails(a, b) }
    fn verdict<'s, 'a>(a: &'s Kernel<'a>) -> Option<&'s Verdict> { Kernel::verdict(a) }
    fn tree<'a>(a: &Kernel<'a>) -> Option<Tree> { Kernel::tree(a) }
    fn proved<'s, 'a>(a: &'s Kernel<'a>) -> &'s [Theorem] { Kernel::proved(a) }
    fn depth<'a>(a: &Kernel<'a>) -> usize { Kernel::depth(a) }
    fn open_leaves<'a>(a: &Kernel<'a>) -> usize { Kernel::open_leaves(a) }
    fn sequent<'s, 'a>(a: &'s Kernel<'a>) -> &'s quod_sequent::Sequent { Kernel::sequent(a) }
    fn hypotheses<'s, 'a>(a: &'s Kernel<'a>) -> &'s [Formula] { Kernel::hypotheses(a) }
    fn literals<'s, 'a>(a: &'s Kernel<'a>) -> &'s [Literal] { Kernel::literals(a) }
    fn holds<'a>(a: &Kernel<'a>, b: Literal) -> bool { Kernel::holds(a, b) }
    fn is_positive<'a>(a: &Kernel<'a>, b: Literal) -> bool { Kernel::is_positive(a, b) }
    fn occurs<'a>(a: &Kernel<'a>, b: Literal) -> bool { Kernel::occurs(a, b) }
    fn shape<'a>(a: &Kernel<'a>, b: Formula) -> Shape { Kernel::shape(a, b) }
    fn counters<'a>(a: &Kernel<'a>) -> Counters { Kernel::counters(a) }
};

// quod_sequent::Move
const _: () = {
    fn variants(it: Move) {
        match it {
            Move::Select(a) => is::<Formula>(a),
            Move::Choose(a) => is::<Side>(a),
            Move::Cut(a) => is::<Literal>(a),
            Move::Polarise(a) => is::<Literal>(a),
            Move::Init => {}
            Move::Recall(a) => is::<Theorem>(a),
            Move::Retract(a) => is::<usize>(a),
            Move::Falsify(a) => is::<Vec<Literal>>(a),
            _ => {}
        }
    }
    implements!(Move: Send + Sync + Clone + Debug);
};

// quod_sequent::Proof
const _: () = {
    fn tree(a: &Proof) -> Option<&Tree> { Proof::tree(a) }
    implements!(Proof: Send + Sync + Clone + Debug);
};

// quod_sequent::Refusal
const _: () = {
    fn variants(it: Refusal) {
        match it {
            Refusal::Finished => {}
            Refusal::WrongGoal => {}
            Refusal::NotAHypothesis => {}
            Refusal::NotPositive => {}
            Refusal::Polarised => {}
            Refusal::ForeignLiteral => {}
            Refusal::ForeignTheorem => {}
            Refusal::NoSuchDepth => {}
            Refusal::Consistent => {}
            Refusal::Inconsistent => {}
            Refusal::NotFalsified => {}
            Refusal::Undecided(a) => is::<String>(a),
            Refusal::Failure(a) => is::<Failure>(a),
            _ => {}
        }
    }
    implements!(Refusal: Send + Sync + Clone + Debug + PartialEq + Eq + std::error::Error + Display + From<Failure> + From<StopReason>);
    implements!(Mismatch: From<Refusal>);
};

// quod_sequent::Rule
const _: () = {
    fn variants(it: quod_sequent::Rule) {
        match it {
            quod_sequent::Rule::AndPositive(a) => is::<Side>(a),
            quod_sequent::Rule::OrPositive(a) => is::<Side>(a),
            quod_sequent::Rule::TruePositive => {}
            quod_sequent::Rule::Init1(a) => is::<Option<Arc<Vec<Literal>>>>(a),
            quod_sequent::Rule::Release => {}
            quod_sequent::Rule::AndNegative => {}
            quod_sequent::Rule::OrNegative => {}
            quod_sequent::Rule::FalseNegative => {}
            quod_sequent::Rule::TrueNegative => {}
            quod_sequent::Rule::Pol(a) => is::<Literal>(a),
            quod_sequent::Rule::Store => {}
            quod_sequent::Rule::Select(a) => is::<Formula>(a),
            quod_sequent::Rule::Init2(a) => is::<Arc<Vec<Literal>>>(a),
            quod_sequent::Rule::Cut(a) => is::<Literal>(a),
            quod_sequent::Rule::Memo(a) => is::<Theorem>(a),
            _ => {}
        }
    }
    fn name(a: &quod_sequent::Rule) -> &'static str { quod_sequent::Rule::name(a) }
    fn premise_count(a: &quod_sequent::Rule) -> usize { quod_sequent::Rule::premise_count(a) }
    implements!(quod_sequent::Rule: Send + Sync + Clone + Debug);
};

// quod_sequent::Side
const _: () = {
    fn variants(it: Side) {
        match it {
            Side::Left => {}
            Side::Right => {}
        }
    }
    implements!(Side: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
};

// quod_sequent::Theorem
const _: () = {
    fn hypotheses(a: &Theorem) -> &[Formula] { Theorem::hypotheses(a) }
    fn positive(a: &Theorem) -> &[Literal] { Theorem::positive(a) }
    fn walk(a: &Theorem) -> Walk<'_> { Theorem::walk(a) }
    implements!(Theorem: Send + Sync + Clone + Debug);
};

// quod_sequent::Tree
const _: () = {
    fn sequent(a: &Tree) -> &quod_sequent::Sequent { Tree::sequent(a) }
    fn refute<R: Resolver>(a: &Tree, b: &mut R, c: &Stop) -> Result<R::Step, Failure> { Tree::refute(a, b, c) }
    fn walk(a: &Tree) -> Walk<'_> { Tree::walk(a) }
    implements!(Tree: Send + Sync + Clone + Debug);
};

// quod_sequent::Verdict
const _: () = {
    fn variants(it: Verdict) {
        match it {
            Verdict::Provable(a) => is::<Proof>(a),
            Verdict::NotProvable(a) => is::<Countermodel>(a),
        }
    }
    implements!(Verdict: Send + Sync + Clone + Debug);
};

// quod_sequent::Resolver
const _: () = {
    struct Least;
    impl Resolver for Least {
        type Step = ();
        fn input(&mut self, _: usize) -> Self::Step { unreachable!() }
        fn lemma(&mut self, _: &[Literal]) -> Self::Step { unreachable!() }
        fn resolve(&mut self, _: &[Literal], _: &[Self::Step]) -> Self::Step { unreachable!() }
    }
    fn object(_: &dyn Resolver<Step = ()>) {}
};

// quod_sequent::Sequent
const _: () = {
    fn new(a: Formulas) -> quod_sequent::Sequent { quod_sequent::Sequent::new(a) }
    fn of_clauses(a: impl IntoIterator<Item = impl AsRef<[Literal]>>) -> quod_sequent::Sequent { quod_sequent::Sequent::of_clauses(a) }
    fn assuming(a: quod_sequent::Sequent, b: Formula) -> quod_sequent::Sequent { quod_sequent::Sequent::assuming(a, b) }
    fn proving(a: quod_sequent::Sequent, b: Formula) -> quod_sequent::Sequent { quod_sequent::Sequent::proving(a, b) }
    fn polarising(a: quod_sequent::Sequent, b: Literal) -> quod_sequent::Sequent { quod_sequent::Sequent::polarising(a, b) }
    fn formulas(a: &quod_sequent::Sequent) -> &Formulas { quod_sequent::Sequent::formulas(a) }
    fn hypotheses(a: &quod_sequent::Sequent) -> &[Formula] { quod_sequent::Sequent::hypotheses(a) }
    fn goals(a: &quod_sequent::Sequent) -> &[Formula] { quod_sequent::Sequent::goals(a) }
    fn positive(a: &quod_sequent::Sequent) -> &[Literal] { quod_sequent::Sequent::positive(a) }
    implements!(quod_sequent::Sequent: Send + Sync + Clone + Debug + Default);
};

// quod_sequent::Dpll
const _: () = {
    fn new() -> Dpll { Dpll::new() }
    fn limited_to(a: Dpll, b: u64) -> Dpll { Dpll::limited_to(a, b) }
    fn counting_in(a: Dpll, b: Arc<AtomicU64>) -> Dpll { Dpll::counting_in(a, b) }
    implements!(Dpll: Send + Sync + Debug + Default + Strategy);
};

// quod_sequent::Naive
const _: () = {
    const _: Naive = Naive;
    implements!(Naive: Send + Sync + Clone + Copy + Debug + Default + Strategy);
};

// quod_sequent::Strategy
const _: () = {
    struct Least;
    impl Strategy for Least {
        fn search(&mut self, _: &mut Kernel<'_>) -> Result<(), Refusal> { unreachable!() }
    }
    struct Most;
    impl Strategy for Most {
        fn search(&mut self, _: &mut Kernel<'_>) -> Result<(), Refusal> { unreachable!() }
        fn statistics(&self) -> Vec<(&'static str, u64)> { unreachable!() }
    }
    fn object(_: &dyn Strategy) {}
};

// quod_sequent::Node
const _: () = {
    fn field_rule<'w, 't>(a: Node<'w, 't>) { let _: Option<&'t quod_sequent::Rule> = a.rule; }
    fn field_height<'w, 't>(a: Node<'w, 't>) { let _: usize = a.height; }
    fn field_stored<'w, 't>(a: Node<'w, 't>) { let _: &'w [Formula] = a.stored; }
    fn field_positive<'w, 't>(a: Node<'w, 't>) { let _: &'w [Literal] = a.positive; }
    fn field_is_focused<'w, 't>(a: Node<'w, 't>) { let _: bool = a.is_focused; }
    fn field_goals<'w, 't>(a: Node<'w, 't>) { let _: &'w [Formula] = a.goals; }
    implements!(Node<'static, 'static>: Send + Sync + Clone + Copy + Debug);
};

// quod_sequent::Walk
const _: () = {
    fn advance<'s, 't>(a: &'s mut Walk<'t>) -> Option<Node<'s, 't>> { Walk::advance(a) }
    implements!(Walk<'static>: Send + Sync);
};
