//! The programs in the documentation of the release, each named after its file.

#[test]
fn cdcl_lib() -> Result<(), quod_theory::Failure> {
    use quod_cdcl::{Outcome, Search, Tuning};
    use quod_theory::engine::{Board, Lit, StepId, Theories};

    let (mut board, mut theories) = (Board::default(), Theories::default());
    let [p, q] = [1, 2].map(|number| Lit::new(board.dimacs_var(number, None), true));
    let mut search = Search::new(Tuning::default(), 0, Default::default());
    search.add_clause(&mut board, &[!p, q], StepId::NONE);

    assert_eq!(search.solve(&mut board, &mut theories, &[p])?, Outcome::Sat);
    assert!(search.holds(q));
    Ok(())
}

#[test]
fn check_lib() -> Result<(), quod_check::Error> {
    use quod_check::{Settings, Verdict, check};
    use quod_smtlib::Input;

    let problem = "(declare-const x Real) (assert (< x x)) (check-sat)";
    let certificate = "quod-certificate 1
t 1 @ x
t 2 < 1 1
a 1 2
l 2 farkas -2 0 0 0 1
r 3 0 1 2 0
unsat 3
";
    let mut problem = Input::from_text("problem", problem);
    let report = check(&mut problem, certificate.as_bytes(), &Settings::default())?;
    assert_eq!(report.verdicts, [Verdict::Unsat]);
    Ok(())
}

fn cli_lib() {
    fn main() -> std::process::ExitCode {
        let options = quod::Options::default();
        // Add theories to `options.extensions` here.
        quod_cli::run(options)
    }
}

#[test]
fn elementary_lib() -> Result<(), Box<dyn std::error::Error>> {
    use quod_elementary::{Ending, Run, Transition};
    use quod_term::{Literal, SortId, Terms};
    use quod_theory::Syntactic;

    let mut terms = Terms::new();
    let p = Literal::new(terms.declare_variable("p", SortId::BOOL), true);
    let q = Literal::new(terms.declare_variable("q", SortId::BOOL), true);
    let mut run = Run::new(&terms, [vec![!p, q], vec![!p, !q]], Syntactic);
    run.take(Transition::Decide(p))?;
    assert!(run.take(Transition::Decide(!p)).is_err());
    assert_eq!(run.finish()?, Ending::Model);
    assert_eq!(run.value(p), Some(false));
    Ok(())
}

#[test]
fn proof_lib() -> Result<(), quod_proof::Error> {
    use quod_proof::{Format, import};

    let clauses: [&[i32]; 4] = [&[1, 2], &[1, -2], &[-1, 2], &[-1, -2]];
    let proof = b"1 0\n0\n";
    let format = Format::recognise(proof, clauses.len());
    assert_eq!(format, Format::Drat);
    assert!(import(format, clauses, &proof[..], &Default::default())?.is_valid());
    Ok(())
}

#[test]
fn quod_api_bit_vectors() -> Result<(), quod::Error> {
    use quod::{Answer, Solver};

    let mut solver = Solver::new();
    let byte = solver.bit_vector("byte", 8)?;
    solver.assert(byte.equals(-&byte) & byte.ugt(0))?;
    assert_eq!(solver.check()?, Answer::Sat);
    assert_eq!(solver.bit_vector_value(&byte)?.to_string(), "#b10000000");
    assert_eq!(solver.i64_value(&byte.to_signed_int())?, -128);
    Ok(())
}

#[test]
fn quod_api_declarations() -> Result<(), quod::Error> {
    use quod::{Answer, Solver};

    let mut solver = Solver::new();
    let node = solver.declare_sort("Node")?;
    let next = solver.declare_function("next", &[&node], &node)?;
    let a = solver.constant("a", &node)?;
    solver.assert(next.apply([&a]).equals(&a))?;
    solver.assert(next.apply([next.apply([&a])]).differs(&a))?;
    assert_eq!(solver.check()?, Answer::Unsat);
    Ok(())
}

#[test]
fn quod_api_integers() -> Result<(), quod::Error> {
    use quod::{Answer, Solver};

    let mut solver = Solver::new();
    let eggs = solver.int("eggs")?;
    solver.assert(eggs.rem_euclid(7).equals(0) & eggs.rem_euclid(6).equals(1))?;
    solver.assert(eggs.gt(10) & eggs.div_euclid(12).lt(5))?;
    assert_eq!(solver.check()?, Answer::Sat);
    assert_eq!(solver.i64_value(&eggs)?, 49);
    Ok(())
}

#[test]
fn quod_api_interrupter() -> Result<(), quod::Error> {
    use quod::{Answer, Reason, Solver, StopReason};

    let mut solver = Solver::new();
    let x = solver.real("x")?;
    solver.assert(x.gt(0))?;

    let interrupter = solver.interrupter();
    std::thread::spawn(move || interrupter.interrupt()).join().unwrap();
    assert_eq!(solver.check()?, Answer::Unknown(Reason::Stopped(StopReason::Interrupted)));
    assert_eq!(solver.check()?, Answer::Sat);
    Ok(())
}

#[test]
fn quod_api_queries() -> Result<(), quod::Error> {
    use quod::{Answer, Solver};

    let mut solver = Solver::new();
    let x = solver.real("x")?;
    let [low, high, odd] = [x.lt(1), x.gt(2), x.differs(7)];
    assert_eq!(solver.check_assuming([&low, &odd, &high])?, Answer::Unsat);
    assert_eq!(solver.minimal_unsat_core()?, [low, high]);
    Ok(())
}

#[test]
fn quod_api_solver() -> Result<(), quod::Error> {
    use quod::{Answer, Rational, Solver};

    let mut solver = Solver::new();
    let (x, y) = (solver.real("x")?, solver.real("y")?);
    solver.assert((&x + &y).equals(1) & x.equals(2 * &y))?;
    assert_eq!(solver.check()?, Answer::Sat);
    assert_eq!(Some(solver.real_value(&x)?), Rational::new(2, 3));

    solver.push()?;
    solver.assert(x.lt(&y))?;
    assert_eq!(solver.check()?, Answer::Unsat);
    solver.pop()?;
    assert_eq!(solver.check()?, Answer::Sat);
    Ok(())
}

#[test]
fn quod_api_term() -> Result<(), quod::Error> {
    use quod::{Answer, Solver, Term};

    let mut solver = Solver::new();
    let (x, y) = (solver.real("x")?, solver.real("y")?);
    let larger = x.ge(&y).ite(&x, &y);
    solver.assert(larger.lt((&x + &y) / 2) | Term::bool(false))?;
    assert_eq!(solver.check()?, Answer::Unsat);
    Ok(())
}

#[test]
fn quod_api_text() -> Result<(), quod::Error> {
    let mut solver = quod::Solver::new();
    solver.run_script("(declare-const x Real) (assert (< 0 x))")?;
    let x = solver.parse("x")?;
    solver.assert((3 * &x).equals(1))?;
    let replies = solver.run_script("(check-sat) (get-value (x))")?;
    assert_eq!(replies, "sat\n((x (/ 1.0 3.0)))\n");
    Ok(())
}

#[test]
fn quod_calculi() -> Result<(), Box<dyn std::error::Error>> {
    use std::sync::{Arc, mpsc};

    use quod::calculi::Format;
    use quod::{Engine, Options, Solver};

    let (sender, drawings) = mpsc::channel();
    let mut options = Options::default();
    options.engine = Engine::Sequent;
    options.calculi.drawings = Some(Arc::new(move |drawing| _ = sender.send(drawing)));
    let script = "(declare-const x Real) (assert (< x 0)) (assert (> x 1)) (check-sat)";
    Solver::with_options(&options)?.run_script(script)?;
    assert!(drawings.recv()?.render(Format::Text).contains("Init₂"));
    Ok(())
}

#[test]
fn quod_certify_audit() -> Result<(), quod::certify::AuditError> {
    use quod::certify::{AuditError, check_certificate};
    use quod::{Answer, Options};
    use quod_smtlib::Input;

    let mut problem = Input::from_text("problem", "p cnf 2 4  1 2 0  1 -2 0  -1 2 0  -1 -2 0");
    let audit = check_certificate(&mut problem, "1 0\n0\n".as_bytes(), &Options::default())?;
    assert_eq!(audit.answers, [Answer::Unsat]);
    Ok(())
}

#[test]
fn quod_dimacs() -> Result<(), quod::dimacs::DimacsError> {
    use quod::script::Input;
    use quod::{Answer, Options, dimacs};

    let mut input = Input::from_text("example", "p cnf 2 2\n1 2 0\n-1 0\n");
    let mut output = Vec::new();
    let outcome = dimacs::solve(&mut input, &Options::default(), None, &mut output)?;
    assert_eq!(outcome.answer, Answer::Sat);
    assert_eq!(output, b"s SATISFIABLE\nv -1 2 0\n");
    Ok(())
}

#[test]
fn quod_extension() -> Result<(), quod::theory::Counterexample> {
    use quod::theory::*;

    /// Nothing is its own `parent`.
    struct Irreflexive;

    impl Predicate for Irreflexive {
        fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
            let classes = Classes::of(query)?;
            let mut parents = query.applications("parent");
            let own_parent = parents
                .find(|(literal, args)| literal.is_positive() && classes.same(args[0], args[1]));
            Ok(match classes.conflict() {
                Some(conflict) => conflict.into(),
                None if own_parent.is_some() => Verdict::inconsistent(),
                None => Verdict::consistent(),
            })
        }
    }

    let declare = |signature: &mut Signature| {
        signature.symbol("parent", &[SortId::REAL; 2], SortId::BOOL);
    };
    let family = Extension::predicate("family", declare, || Irreflexive);
    family.conformance().run()?;
    let mut options = quod::Options::default();
    options.extensions.push(family);
    Ok(())
}

#[test]
fn quod_script() -> Result<(), Box<dyn std::error::Error>> {
    use quod::Options;
    use quod::script::{Input, Interpreter};

    let text = "(declare-const x Real) (assert (= (* 3 x) 1)) (check-sat) (get-value (x))";
    let mut replies = Vec::new();
    let mut interpreter = Interpreter::new(&Options::default(), None)?;
    interpreter.run(&mut Input::from_text("example", text), &mut replies, &mut ())?;
    assert_eq!(replies, b"sat\n((x (/ 1.0 3.0)))\n");
    Ok(())
}

#[test]
fn sequent_derivation() -> Result<(), Box<dyn std::error::Error>> {
    use quod_sequent::derivation::{Detail, Outcome, derive};
    use quod_term::{Literal, SortId, Stop, Terms};

    let p = Literal::new(Terms::new().declare_variable("p", SortId::BOOL), true);
    let (clauses, stop) = ([vec![p], vec![!p]], Stop::new());
    let Outcome::Refuted(derivation) = derive(&clauses, Detail::Lean, &stop)? else { panic!() };
    derivation.check(&clauses, &stop)?;
    let names: Vec<_> = derivation.rules().iter().map(|rule| rule.name()).collect();
    assert_eq!(names, ["Unit", "Red", "Conflict"]);
    Ok(())
}

#[test]
fn sequent_lib() -> Result<(), quod_sequent::Refusal> {
    use quod_sequent::{Formula, Formulas, Kernel, Naive, Polarity, Sequent, Strategy, Verdict};
    use quod_term::{Literal, SortId, Terms};
    use quod_theory::Syntactic;

    let (mut terms, mut formulas, mut theory) = (Terms::new(), Formulas::new(), Syntactic);
    let p = Formula::from(Literal::new(terms.declare_variable("p", SortId::BOOL), true));
    let excluded_middle = formulas.or(Polarity::Positive, p, !p);
    let sequent = Sequent::new(formulas).proving(excluded_middle);
    let mut kernel = Kernel::new(sequent, &terms, &mut theory);
    Naive.search(&mut kernel)?;
    assert!(matches!(kernel.verdict(), Some(Verdict::Provable(_))));
    Ok(())
}

#[test]
fn smtlib_lib() -> Result<(), quod_smtlib::Error> {
    use quod_smtlib::{Command, Input, Script, print};
    use quod_term::{Stop, Terms};

    let text = "(declare-const x Real) (assert (let ((y (+ x 1))) (< x y)))";
    let mut input = Input::from_text("example", text);
    let mut terms = Terms::new();
    let mut script = Script::new(&terms, Stop::new());
    let mut assertions = Vec::new();
    while let Some(command) = script.next(&mut input, &mut terms)? {
        if let Command::Assert { formula, .. } = command {
            assertions.push(print::term(&terms, formula).to_string());
        }
    }
    assert_eq!(assertions, ["(< x (+ x 1.0))"]);
    Ok(())
}

#[test]
fn docs_library_1() -> Result<(), quod::Error> {
    use quod::{Answer, Solver};

    let mut solver = Solver::new();
    let (x, y) = (solver.real("x")?, solver.real("y")?);
    solver.assert((&x + &y).equals(1))?;
    solver.assert(x.equals(2 * &y) | x.lt(-5) & y.lt(0))?;
    assert_eq!(solver.check()?, Answer::Sat);
    assert_eq!(solver.real_value(&x)?.to_string(), "2/3");
    Ok(())
}

#[test]
fn docs_library_2() -> Result<(), quod::Error> {
    use quod::{Answer, Solver};

    let mut solver = Solver::new();
    let w = solver.bit_vector("w", 16)?;
    solver.assert((&w * 7).equals(1))?;
    assert_eq!(solver.check()?, Answer::Sat);
    assert_eq!(u16::try_from(solver.bit_vector_value(&w)?.unsigned()), Ok(28087));

    // Clearing the lowest set bit never makes a word larger.
    assert_eq!(solver.check_assuming([(&w & (&w - 1)).ugt(&w)])?, Answer::Unsat);
    Ok(())
}

#[test]
fn docs_library_3() -> Result<(), quod::Error> {
    use quod::{Answer, Solver};

    let mut solver = Solver::new();
    let x = solver.real("x")?;
    let [small, positive, large] = [x.lt(10), x.gt(0), x.gt(20)];
    solver.assert_tracked(&small)?;
    solver.assert_tracked(&positive)?;

    assert_eq!(solver.check_assuming([&large])?, Answer::Unsat);
    assert_eq!(solver.minimal_unsat_core()?, [small, large]);
    assert_eq!(solver.check()?, Answer::Sat);
    Ok(())
}

#[test]
fn docs_library_4() -> Result<(), quod::Error> {
    use quod::{Limits, Solver};
    use std::time::Duration;

    let mut solver = Solver::new();
    solver.set_limits(Limits::new().time(Duration::from_secs(2)).memory(4 << 30));
    let interrupter = solver.interrupter();

    let worker = std::thread::spawn(move || solver.check());
    interrupter.interrupt();
    println!("{}", worker.join().unwrap()?);
    Ok(())
}

fn docs_library_5() -> Result<(), Box<dyn std::error::Error>> {
    use std::fs::File;

    let (problem, certificate) = (File::create("run.smt2")?, File::create("run.cert")?);
    let solver = quod::Solver::with_certificate(&quod::Options::default(), problem, certificate)?;
    Ok(())
}
