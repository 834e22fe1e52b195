//! The Rust API.

use std::fs::File;
use std::thread;
use std::time::Duration;

use quod::{
    Answer, Error, Limits, Misuse, Options, Rational, Reason, Solver, Sort, StopReason, Term,
    TermError, Value,
};

use crate::{Scratch, hard_script, quod};

pub type Outcome = Result<(), Error>;

pub fn misuse<T: std::fmt::Debug>(result: Result<T, Error>) -> Misuse {
    match result {
        Err(Error::Misuse(misuse)) => misuse,
        other => panic!("{other:?}"),
    }
}

pub fn verifying() -> Options {
    let mut options = Options::default();
    options.verify = true;
    options
}

#[test]
fn operators_mean_what_they_say() -> Outcome {
    let mut solver = Solver::with_options(&verifying())?;
    let (x, p, q) = (solver.real("x")?, solver.bool("p")?, solver.bool("q")?);
    solver.assert(x.equals(Rational::new(-7, 2).unwrap()) & &p & !&q)?;
    assert_eq!(solver.check()?, Answer::Sat);
    let numbers = [
        (1 - &x, "9/2"),
        (-&x / 7 + 2, "5/2"),
        (&x * i64::MAX * i64::MAX, "-595494142111642310931778354489627508743/2"),
        (Term::sum([&x, &x, &x]), "-21/2"),
        (Term::sum(None::<Term>), "0"),
        (q.ite(1, &x), "-7/2"),
    ];
    for (term, value) in numbers {
        assert_eq!(solver.real_value(&term)?.to_string(), value, "{term:?}");
    }
    let truths = [&p ^ &q, q.implies(&q), x.le(&x), x.ge(&x), x.lt(0), Term::all(None::<Term>)];
    let lies = [&q | &q, p.implies(&q), x.gt(&x), Term::distinct([&p, &q, &p]), Term::any([&q])];
    for (formulae, value) in [(&truths[..], true), (&lies[..], false)] {
        for formula in formulae {
            assert_eq!(solver.bool_value(formula)?, value, "{formula:?}");
        }
    }
    Ok(())
}

#[test]
fn wrong_sorts_and_names_are_errors_that_change_nothing() -> Outcome {
    let mut solver = Solver::new();
    let (x, p) = (solver.real("x")?, solver.bool("p")?);
    let f = solver.declare_function("f of", &[&Sort::REAL], &Sort::BOOL)?;
    assert!(matches!(
        solver.assert(&p & &x),
        Err(Error::Term(TermError::Sort { position: 1, .. }))
    ));
    assert!(matches!(solver.assert(f.apply([1, 2])), Err(Error::Term(TermError::Arity { .. }))));
    assert!(matches!(
        solver.assert((&x * &x).lt(0)),
        Err(Error::Term(TermError::NonlinearProduct))
    ));
    assert!(matches!(misuse(solver.assert(&x)), Misuse::WrongSort { .. }));
    assert!(matches!(misuse(solver.check_assuming([&x])), Misuse::WrongSort { .. }));
    assert!(matches!(misuse(solver.bool("x")), Misuse::Redeclared { .. }));
    assert!(matches!(misuse(solver.bool("and")), Misuse::Redeclared { .. }));
    assert!(matches!(misuse(solver.declare_sort("Real")), Misuse::Redeclared { .. }));
    assert!(matches!(misuse(solver.bool("a|b")), Misuse::BadName { .. }));
    assert!(matches!(misuse(solver.function("g")), Misuse::Undeclared { .. }));
    assert_eq!(misuse(solver.pop()), Misuse::NoLevel);
    assert!(matches!(solver.value(&x), Err(Error::NoModel)));
    assert_eq!(solver.check()?, Answer::Sat);
    assert!(matches!(misuse(solver.real_value(&p)), Misuse::WrongSort { .. }));
    assert!(matches!(solver.unsat_core(), Err(Error::NoCore)));
    solver.assert(&p)?;
    assert!(matches!(solver.value(&x), Err(Error::NoModel)));
    Ok(())
}

#[test]
fn terms_and_sorts_of_another_solver_are_refused() -> Outcome {
    let (mut ours, mut theirs) = (Solver::new(), Solver::new());
    ours.real("x")?;
    let (formula, sort) = (theirs.real("x")?.gt(0), theirs.declare_sort("U")?);
    theirs.assert(&formula)?;
    assert_eq!(misuse(ours.assert(&formula)), Misuse::Foreign { name: "x".into() });
    assert_eq!(misuse(ours.constant("u", &sort)), Misuse::Foreign { name: "U".into() });

    let nobodys = Term::from(1).gt(2);
    theirs.assert(&nobodys)?;
    assert_eq!(ours.check_assuming([&nobodys])?, Answer::Unsat);
    Ok(())
}

#[test]
fn only_what_a_popped_level_declared_goes_stale() -> Outcome {
    let mut solver = Solver::new();
    let x = solver.real("x")?;
    solver.assert(x.gt(0))?;
    solver.push()?;
    let (y, sort) = (solver.real("y")?, solver.declare_sort("U")?);
    let (lasting, fleeting) = (x.lt(0), y.lt(0));
    solver.assert(&lasting | &fleeting)?;
    assert_eq!(solver.check()?, Answer::Sat);
    solver.pop()?;
    solver.push()?;
    solver.real("y")?;
    solver.declare_sort("U")?;
    assert_eq!(misuse(solver.assert(&fleeting)), Misuse::Stale { name: "y".into() });
    assert_eq!(misuse(solver.constant("u", &sort)), Misuse::Stale { name: "U".into() });
    assert_eq!(solver.check_assuming([&lasting])?, Answer::Unsat);

    solver.run_script("(reset)(declare-const x Real)")?;
    assert_eq!(misuse(solver.assert(&lasting)), Misuse::Stale { name: "x".into() });
    Ok(())
}

#[test]
fn rounds_leave_no_terms_behind() -> Outcome {
    let mut solver = Solver::new();
    let x = solver.real("x")?;
    let mut counts = Vec::new();
    for round in 1..=50 {
        solver.push()?;
        let y = solver.real("y")?;
        solver.assert_tracked((&x + round * &y).gt(round) | y.lt(-round))?;
        assert_eq!(solver.check()?, Answer::Sat);
        solver.pop()?;
        counts.extend(solver.statistics().into_iter().filter(|(name, _)| name == "terms"));
    }
    assert_eq!(counts[1], counts[49]);
    Ok(())
}

#[test]
fn cores_hold_the_terms_that_were_given() -> Outcome {
    let mut solver = Solver::new();
    let x = solver.real("x")?;
    let (low, idle) = (x.lt(1), x.lt(100));
    solver.assert_tracked(&idle)?;
    solver.assert_tracked(&low)?;
    solver.run_script("(set-option :produce-unsat-cores true)(assert (! (> x 2) :named high))")?;
    assert_eq!(solver.check()?, Answer::Unsat);
    let core = solver.minimal_unsat_core()?;
    assert_eq!((core.len(), &core[0]), (2, &low));
    assert_eq!(solver.to_smtlib(&core[1])?, "(> x 2.0)");
    Ok(())
}

#[test]
fn a_function_has_a_table() -> Outcome {
    let mut solver = Solver::new();
    let f = solver.declare_function("f", &[&Sort::REAL], &Sort::REAL)?;
    let unused = solver.declare_function("g", &[&Sort::REAL], &Sort::BOOL)?;
    solver.assert(f.apply([1]).equals(5) & f.apply([2]).equals(7))?;
    assert_eq!(solver.check()?, Answer::Sat);
    let (table, real) = (solver.table(&f)?, |number: i64| Value::Real(number.into()));
    assert_eq!(table.points.get(&vec![real(2)]).unwrap_or(&table.otherwise), &real(7));
    assert_eq!(solver.table(&unused)?.otherwise, Value::Bool(false));
    Ok(())
}

#[test]
fn a_failed_script_says_where_and_keeps_what_came_before() -> Outcome {
    let mut solver = Solver::new();
    let failure = misuse(solver.run_script("(declare-const p Bool)(check-sat)\n(get-value (q))"));
    let Misuse::Script { location: Some(location), replies, .. } = failure else { panic!() };
    assert_eq!((location.line, location.column, replies.lines().next()), (2, 13, Some("sat")));
    let p = solver.parse("p")?;
    assert_eq!(solver.sort_of(&p)?, Sort::BOOL);
    Ok(())
}

#[test]
fn deep_and_shared_terms_need_no_stack_and_no_copies() -> Outcome {
    let mut solver = Solver::new();
    let (p, x) = (solver.bool("p")?, solver.real("x")?);
    let deep = (0..100_001).fold(p.clone(), |formula, _| !formula);
    let doubled = (0..300).fold(x.clone(), |term, _| &term + &term);
    solver.assert(deep & doubled.lt(0))?;
    assert_eq!(solver.check()?, Answer::Sat);
    assert!(!solver.bool_value(&p)? && solver.real_value(&x)?.is_negative());
    Ok(())
}

#[test]
fn limits_and_interrupts_leave_the_solver_usable() -> Outcome {
    let stopped = |reason| Answer::Unknown(Reason::Stopped(reason));
    let mut solver = Solver::new();
    solver.push()?;
    solver.run_script(&hard_script())?;
    solver.set_limits(Limits::new().time(Duration::from_millis(20)));
    assert_eq!(solver.check()?, stopped(StopReason::Timeout));
    solver.set_limits(Limits::new().memory(1));
    assert_eq!(solver.check()?, stopped(StopReason::Memory));

    solver.set_limits(Limits::new());
    let interrupter = solver.interrupter();
    let worker = thread::spawn(move || (solver.check(), solver));
    thread::sleep(Duration::from_millis(20));
    interrupter.interrupt();
    let (answer, mut solver) = worker.join().unwrap();
    assert_eq!(answer?, stopped(StopReason::Interrupted));

    interrupter.interrupt();
    solver.pop()?;
    let p = solver.bool("p")?;
    interrupter.withdraw();
    assert_eq!(solver.check_assuming([p])?, Answer::Sat);
    Ok(())
}

#[test]
fn a_session_and_its_certificate_pass_the_checker() -> Outcome {
    let scratch = Scratch::new();
    let [problem, certificate] = ["problem", "certificate"].map(|name| scratch.path(name));
    let create = |path| File::create(path).unwrap();
    let mut solver =
        Solver::with_certificate(&verifying(), create(&problem), create(&certificate))?;
    let sort = solver.declare_sort("a sort")?;
    let (x, u) = (solver.real("x")?, solver.constant("let", &sort)?);
    let f = solver.declare_function("f", &[&sort], &Sort::REAL)?;
    let shared = f.apply([&u]) * Rational::new(-1, 3).unwrap();
    solver.assert(Term::all([shared.gt(&x)]) & shared.lt(-2) & (&x / 0).ge(0))?;
    assert_eq!(solver.check()?, Answer::Sat);
    solver.push()?;
    solver.run_script("(assert (> x 0)) ; a comment")?;
    assert_eq!(solver.check()?, Answer::Unsat);
    solver.pop()?;
    assert_eq!(solver.check_assuming([f.apply([&u]).lt(6)])?, Answer::Unsat);
    assert_eq!(quod(&["check", &problem, &certificate]).out, "valid\n");
    Ok(())
}
