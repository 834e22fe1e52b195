//! Integers and bit-vectors through the Rust API.

use std::fs::File;

use quod::theory::{Extension, Failure, Predicate, Query, Signature, SortId, Verdict};
use quod::{Answer, BitVector, Error, Misuse, Options, Rational, Solver, Sort, Term, TermError};

use crate::api::{Outcome, misuse, verifying};
use crate::{Scratch, quod};

#[test]
fn integer_operators_mean_what_they_say() -> Outcome {
    let mut solver = Solver::with_options(&verifying())?;
    let (n, x) = (solver.int("n")?, solver.real("x")?);
    solver.assert((2 * &n).gt(-15) & n.lt(-6) & x.equals(&n / 2))?;
    assert_eq!(solver.check()?, Answer::Sat);
    for (term, value) in [
        (1 - &n, 8),
        (n.div_euclid(2), -4),
        (n.div_euclid(-2), 4),
        (n.rem_euclid(-4), 1),
        (n.abs(), 7),
        (x.to_int(), -4),
        (n.is_divisible_by(7).ite(1, 0), 1),
        (x.is_int().ite(1, 0), 0),
        (n.to_bit_vector(4).to_unsigned_int(), 9),
    ] {
        assert_eq!(solver.i64_value(&term)?, value, "{term:?}");
    }
    assert_eq!(Some(solver.real_value(&(&n + &x))?), Rational::new(-21, 2));
    assert_eq!((solver.sort_of(&n)?, solver.sort_of(&n.to_real())?), (Sort::INT, Sort::REAL));
    let huge = &n * u64::MAX;
    assert_eq!(solver.int_value(&huge)?.to_string(), "-129127208515966861305");
    assert!(matches!(misuse(solver.i64_value(&huge)), Misuse::OutOfRange { .. }));
    assert!(matches!(misuse(solver.int_value(&x)), Misuse::WrongSort { .. }));
    assert!(matches!(solver.value(&x.rem_euclid(2)), Err(Error::Term(TermError::Sort { .. }))));
    Ok(())
}

#[test]
fn each_bit_vector_operator_is_the_one_of_its_name() -> Outcome {
    let mut solver = Solver::new();
    let (a, b) = (&solver.bit_vector("a", 4)?, &solver.bit_vector("b", 4)?);
    let terms = [
        [a + b, a - b, a * b, a & b, a | b, a ^ b, a << b, a.concat(b)],
        [a.nand(b), a.nor(b), a.xnor(b), a.comp(b), a.udiv(b), a.urem(b), a.sdiv(b), a.srem(b)],
        [a.ult(b), a.ule(b), a.ugt(b), a.uge(b), a.slt(b), a.sle(b), a.sgt(b), a.sge(b)],
    ];
    let names = "bvadd bvsub bvmul bvand bvor bvxor bvshl concat bvnand bvnor bvxnor bvcomp bvudiv \
        bvurem bvsdiv bvsrem bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge";
    for (term, name) in terms.as_flattened().iter().zip(names.split(' ')) {
        assert_eq!(solver.to_smtlib(term)?, format!("({name} a b)"));
    }
    for (term, text) in [
        (!-a, "(bvnot (bvneg a))"),
        (a.smod(-1).lshr(15).ashr(-8), "(bvashr (bvlshr (bvsmod a #b1111) #b1111) #b1000)"),
        (3 * a, "(bvmul #b0011 a)"),
        (Term::sum([a]), "a"),
        (a.bit(2).ite(0, b), "(ite (= ((_ extract 2 2) a) #b1) #b0000 b)"),
        (a.zero_extend(1).sign_extend(2), "((_ sign_extend 2) ((_ zero_extend 1) a))"),
        (a.rotate_left(1).rotate_right(2), "((_ rotate_right 2) ((_ rotate_left 1) a))"),
        (a.repeat(2).to_signed_int(), "(sbv_to_int ((_ repeat 2) a))"),
        (Term::bit_vector(3, -2), "#b110"),
        (BitVector::new(2, 1u8).unwrap().into(), "#b01"),
        (a.neg_overflows() | a.sdiv_overflows(b), "(or (bvnego a) (bvsdivo a b))"),
        (a.uadd_overflows(b) | a.sadd_overflows(b), "(or (bvuaddo a b) (bvsaddo a b))"),
        (a.usub_overflows(b) | a.ssub_overflows(b), "(or (bvusubo a b) (bvssubo a b))"),
        (a.umul_overflows(b) | a.smul_overflows(b), "(or (bvumulo a b) (bvsmulo a b))"),
    ] {
        assert_eq!(solver.to_smtlib(&term)?, text);
        let parsed = solver.parse(text)?;
        assert_eq!(solver.to_smtlib(&parsed)?, text);
    }
    Ok(())
}

#[test]
fn widths_and_signs_are_never_guessed() -> Outcome {
    let mut solver = Solver::new();
    let a = solver.bit_vector("a", 4)?;
    for term in [&a + 16, &a + -9, Term::bit_vector(1, 2)] {
        assert!(matches!(misuse(solver.sort_of(&term)), Misuse::OutOfRange { .. }), "{term:?}");
    }
    for term in [a.lt(&a), &a / &a, a.concat(1), a.equals(a.extract(1, 0))] {
        let error = solver.sort_of(&term);
        assert!(matches!(error, Err(Error::Term(TermError::Sort { .. }))), "{term:?}");
    }
    assert!(matches!(solver.bit_vector("b", 0), Err(Error::Term(TermError::Width(0)))));
    assert!(matches!(solver.sort_of(&a.bit(4)), Err(Error::Term(TermError::Index { .. }))));
    assert_eq!(solver.sort_of(&a)?.width(), Some(4));
    Ok(())
}

#[test]
fn a_session_with_all_sorts_passes_the_checker() -> Outcome {
    for logic in ["", "(set-logic QF_LRA)"] {
        let scratch = Scratch::new();
        let [problem, certificate] = ["problem", "certificate"].map(|name| scratch.path(name));
        let create = |path| File::create(path).unwrap();
        let mut solver =
            Solver::with_certificate(&verifying(), create(&problem), create(&certificate))?;
        solver.run_script(logic)?;
        let (n, x, w) = (solver.int("n")?, solver.real("abs")?, solver.bit_vector("w", 8)?);
        let f = solver.declare_function("f", &[&Sort::bit_vector(8)?], &Sort::INT)?;
        solver.assert(x.equals(&n + -1) & x.gt(-3) & f.apply([171]).equals(2 * &n))?;
        solver.assert((&w * 3).equals(1))?;
        assert_eq!(solver.check()?, Answer::Sat);
        assert_eq!(u8::try_from(solver.bit_vector_value(&w)?.unsigned()), Ok(171));
        assert_eq!(solver.check_assuming([f.apply([&w]).equals(-7)])?, Answer::Unsat);
        assert_eq!(quod(&["check", &problem, &certificate]).out, "valid\n", "{logic}");
    }
    Ok(())
}

/// Nothing is `marked`.
struct Unmarked;

impl Predicate for Unmarked {
    fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
        let is_marked = query.applications("marked").any(|(literal, _)| literal.is_positive());
        let conflict = quod::theory::Classes::of(query)?.conflict();
        Ok(match conflict {
            Some(conflict) => conflict.into(),
            None if is_marked => Verdict::inconsistent(),
            None => Verdict::consistent(),
        })
    }
}

#[test]
fn an_outside_theory_takes_integers_and_bit_vectors() -> Outcome {
    let declare = |signature: &mut Signature| {
        signature.symbol("marked", &[SortId::INT, SortId::bit_vector(4).unwrap()], SortId::BOOL);
    };
    let mut options = Options::default();
    options.extensions.push(Extension::predicate("marks", declare, || Unmarked));
    let mut solver = Solver::with_options(&options)?;
    let (n, b) = (solver.int("n")?, solver.bit_vector("b", 4)?);
    let marked = solver.function("marked")?;
    solver.assert(marked.apply([&n + 1, !&b]) | (n.equals(3) & (&b + 1).equals(0)))?;
    assert_eq!(solver.check()?, Answer::Sat);
    assert_eq!(solver.i64_value(&(&n + b.to_unsigned_int()))?, 18);
    assert_eq!(solver.check_assuming([b.ult(15)])?, Answer::Unsat);
    Ok(())
}
