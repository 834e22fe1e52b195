//! The solver's refutations as Alethe proofs, and Alethe proofs that need the solver.

mod outside;
mod problems;
mod theories;

use std::io::{self, Write};
use std::sync::{Arc, Mutex};

use quod::certify::{Audit, AuditError, CertificateFormat, check_certificate};
use quod::script::{Input, Interpreter};
use quod::{Answer, Options};

#[derive(Clone, Default)]
struct Shared(Arc<Mutex<Vec<u8>>>);

impl Write for Shared {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The proof if the answer is `unsat`, or the replies if there was an error.
fn export(problem: &str, mut options: Options) -> Result<Option<Vec<u8>>, String> {
    options.certificate_format = CertificateFormat::Alethe;
    let (proof, mut replies) = (Shared::default(), Vec::new());
    let mut interpreter = Interpreter::new(&options, Some(Box::new(proof.clone()))).unwrap();
    let mut input = Input::from_text("problem", problem);
    let summary = interpreter.run(&mut input, &mut replies, &mut ()).unwrap();
    if summary.errors > 0 {
        return Err(String::from_utf8_lossy(&replies).into());
    }
    let proof = std::mem::take(&mut *proof.0.lock().unwrap());
    Ok((summary.last_answer == Some(Answer::Unsat)).then_some(proof))
}

fn import(problem: &str, proof: &[u8]) -> Result<Audit, AuditError> {
    check_certificate(&mut Input::from_text("problem", problem), proof, &Options::default())
}

/// Exports the refutations of `QUOD_ROUNDS` random problems, and hands each to `judge`.
fn for_random_refutations(mut judge: impl FnMut(&str, &[u8]) -> Result<(), String>) {
    let rounds: u64 = std::env::var("QUOD_ROUNDS").map_or(200, |rounds| rounds.parse().unwrap());
    let mut refuted = 0;
    for seed in 0..rounds {
        let (problem, mut options) = (problems::random(seed), Options::default());
        match seed % 4 {
            1 => options.tuning.set("simplify.rewrite", 0).unwrap(),
            2 => options.tuning.set("simplify.expand_distinct", 2).unwrap(),
            _ => {}
        }
        let outcome = export(&problem, options).and_then(|proof| {
            refuted += u64::from(proof.is_some());
            proof.map_or(Ok(()), |proof| judge(&problem, &proof))
        });
        outcome.unwrap_or_else(|error| panic!("seed {seed}: {error}\n{problem}"));
    }
    assert!(refuted >= rounds / 4, "only {refuted} problems were unsatisfiable");
}

#[test]
fn exported_proofs_have_no_holes_and_import_again() {
    for_random_refutations(|problem, proof| {
        assert!(!String::from_utf8_lossy(proof).contains("hole"));
        import(problem, proof).map(drop).map_err(|error| error.to_string())
    });
}

#[test]
fn a_symmetric_problem_is_exported() {
    let mut problem = String::from(
        "(declare-sort U 0) (declare-const a U) (declare-const b U) (declare-const c U)
        (assert (distinct a b c))",
    );
    for name in ["w", "x", "y", "z"] {
        problem += &format!(
            "(declare-const {name} U) (assert (or (= {name} a) (= {name} b) (= {name} c)))"
        );
    }
    problem += "(assert (distinct w x y z)) (check-sat)";
    import(&problem, &export(&problem, Options::default()).unwrap().unwrap()).unwrap();
}

#[test]
fn the_solver_proves_a_step_from_its_own_premises_only() {
    let problem = "(declare-const x Real) (declare-const y Real) (declare-fun f (Real) Real)
        (assert (or (< (+ x y) 0) (< (f x) (f y)))) (assert (= x y)) (assert (> y 1)) (check-sat)";
    let proof = "(assume h1 (or (< (+ x y) 0) (< (f x) (f y))))
        (assume h2 (= x y))
        (assume h3 (> y 1))
        (step t1 (cl (< (+ x y) 0) (< (f x) (f y))) :rule or :premises (h1))
        (anchor :step t2)
        (assume t2.a (= x y))
        (step t2.t (cl (< y 0)) :rule hole :premises (t1 t2.a))
        (step t2 (cl (not (= x y)) (< y 0)) :rule subproof :discharge (t2.a))
        (step t3 (cl) :rule unheard_of :premises (t2 h2 h3))";
    let audit = import(problem, proof.as_bytes()).unwrap().to_string();
    assert!(audit.contains("2 steps translated, 2 proved again"), "{audit}");
    let error = import(problem, proof.replace("(t1 t2.a)", "(t1)").as_bytes()).unwrap_err();
    assert!(matches!(&error, AuditError::Invalid(why) if why.contains("step t2.t:")), "{error}");
}
