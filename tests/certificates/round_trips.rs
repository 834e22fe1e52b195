//! What the solver writes, the checker accepts.

use quod::certify::{AuditError, CertificateFormat};
use quod::{Answer, Deciders, Engine, Mode, Options};

use crate::problems;
use crate::solving::{audit, rounds, solve};

fn problem(seed: u64) -> String {
    match seed % 5 {
        0 => problems::cnf(seed),
        kind => problems::script(seed, kind > 2),
    }
}

/// Solves with verification and a certificate, and checks that as a file. Returns the answers.
fn round_trip(problem: &str, options: &Options) -> Vec<Answer> {
    let mut options = options.clone();
    options.verify = true;
    let solved = solve(problem, &options, true);
    let audited = audit(problem, &solved.certificate);
    assert_eq!(audited.unwrap_or_else(|error| panic!("{error}\n{problem}")), solved.answers);
    solved.answers
}

#[test]
fn every_answer_to_a_random_problem_is_certified() {
    let answers: Vec<Answer> =
        rounds(600).flat_map(|seed| round_trip(&problem(seed), &Options::default())).collect();
    let unsat = answers.iter().filter(|&answer| *answer == Answer::Unsat).count();
    assert!((answers.len() / 5..answers.len() * 4 / 5).contains(&unsat), "{unsat}");
}

#[test]
fn so_it_is_with_the_reference_theories_and_the_elementary_engine() {
    for seed in rounds(30) {
        let (problem, mut options) = (problems::script(seed, false), Options::default());
        // The reference may give up on unbounded integers.
        if !problems::has_integers(seed) {
            options.deciders = Deciders::Reference;
        }
        let answers = round_trip(&problem, &options);
        (options.deciders, options.engine) = (Deciders::Tuned, Engine::Elementary);
        assert_eq!(round_trip(&problem, &options), answers);
    }
}

#[test]
fn certifying_does_not_change_the_search() {
    let mut verifying = Options::default();
    verifying.verify = true;
    for problem in rounds(100).map(problem) {
        let plain = solve(&problem, &Options::default(), false).statistics;
        assert_eq!(solve(&problem, &Options::default(), true).statistics, plain, "{problem}");
        assert_eq!(solve(&problem, &verifying, false).statistics, plain, "{problem}");
    }
}

#[test]
fn exported_refutations_come_back_in() {
    for format in [CertificateFormat::Lrat, CertificateFormat::Drat] {
        let mut options = Options::default();
        options.certificate_format = format;
        for problem in rounds(100).map(problems::cnf) {
            let solved = solve(&problem, &options, true);
            let audited = audit(&problem, &solved.certificate);
            assert_eq!(
                audited.is_ok(),
                solved.answers == [Answer::Unsat],
                "{audited:?}\n{problem}"
            );
        }
    }
}

#[test]
fn a_model_of_the_skeleton_is_verified_but_proves_nothing() {
    let mut options = Options::default();
    (options.mode, options.verify) = (Mode::Sat, true);
    for problem in rounds(100).map(|seed| problems::script(seed, seed % 2 == 0)) {
        let solved = solve(&problem, &options, true);
        match audit(&problem, &solved.certificate) {
            Ok(_) => assert!(!solved.answers.contains(&Answer::Sat)),
            Err(AuditError::Unproved(why)) => assert!(why.contains("skeleton")),
            Err(error) => panic!("{error}\n{problem}"),
        }
    }
}

#[test]
fn names_mean_what_they_mean_at_their_query() {
    let problem = "(set-option :global-declarations true) (set-option :random-seed 7)
        (define-fun above ((x Real) (y Real)) Bool (> x y))
        (push 1) (declare-const x Real) (assert (above x x)) (check-sat) (pop 1)
        (assert (above x 0)) (check-sat) (reset-assertions) (assert (above 0 x)) (check-sat)
        (reset) (declare-const || Bool) (push 1) (declare-const x Bool) (assert (xor x ||))
        (check-sat-assuming (x ||)) (pop 1) (declare-fun x (Bool) Real)
        (assert (let ((x (x ||))) (< 1 x))) (check-sat)";
    let expected = [Answer::Unsat, Answer::Sat, Answer::Sat, Answer::Unsat, Answer::Sat];
    assert_eq!(round_trip(problem, &Options::default()), expected);
}
