use quod_alethe::{Error, Report, Reproof, looks_like_alethe};

use crate::{check, check_with, culprit};

const ABSURD: &str = "(assert false)";
const ENDING: &str = "(assume end false) (step no (cl (not false)) :rule false)
    (step empty (cl) :rule resolution :premises (end no))";

/// A proof in which the step `it` has these premises, and which then ends without it.
fn aside(premises: &[&str], step: &str) -> (String, String) {
    let (mut problem, mut proof, mut names) = (ABSURD.to_string(), String::new(), String::new());
    for (index, premise) in premises.iter().enumerate() {
        problem += &format!("(assert {premise})");
        proof += &format!("(assume h{index} {premise})");
        names += &format!(" h{index}");
    }
    (problem, format!("{proof} (step it {step} :premises ({names})) {ENDING}"))
}

fn check_aside(premises: &[&str], step: &str) -> Result<Report, Error> {
    let (problem, proof) = aside(premises, step);
    check(&problem, &proof)
}

#[test]
fn translates_each_kind_of_rule() {
    let steps: &[(&[&str], &str)] = &[
        (&[], "(cl (not (and p q r)) q) :rule and_pos :args (1)"),
        (&[], "(cl (not (and p q r)) q) :rule and_pos"),
        (&[], "(cl (and p (not q)) (not p) (not (not q))) :rule and_neg"),
        (&[], "(cl (not (xor p q)) p q) :rule xor_pos1"),
        (&[], "(cl (not (= p false)) (not p) false) :rule equiv_pos2"),
        (&[], "(cl (ite p q r) p (not r)) :rule ite_neg1"),
        (&[], "(cl (not (not (not p))) p) :rule not_not"),
        (&["(or p q)"], "(cl p q) :rule or"),
        (&["(not (or p q))"], "(cl (not q)) :rule not_or :args (1)"),
        (&["(=> p q)"], "(cl (not p) q) :rule implies"),
        (&[], "(cl (= a a)) :rule refl"),
        (&["(= a b)"], "(cl (= b a)) :rule symm"),
        (&["(= a b)", "(= c b)"], "(cl (= a c)) :rule trans"),
        (&["(= a b)"], "(cl (= (g a p) (g b p))) :rule cong"),
        (&["(= p q)"], "(cl (= (not p) (not q))) :rule cong"),
        (&["(= a b)"], "(cl (= (= a c) (= c b))) :rule cong"),
        (&[], "(cl (= (= a b) (= b a))) :rule eq_symmetric"),
        (&[], "(cl (not (= a b)) (not (s a)) (s b)) :rule eq_congruent_pred"),
        (&[], "(cl (not (< x y)) (not (<= (* 2 y) (+ x x)))) :rule la_generic :args (1 1/2)"),
        (&[], "(cl (not (= x 1)) (<= x 2.5)) :rule la_generic :args ((- 1) 1)"),
        (&[], "(cl (> x 0) (<= x 0) (< y 0)) :rule la_generic :args (-1/1 1 0)"),
    ];
    for (premises, step) in steps {
        let report = check_aside(premises, step).unwrap_or_else(|error| panic!("{step}: {error}"));
        assert_eq!((report.translated, report.reproved), (3, 0), "{step}");
    }
}

#[test]
fn proves_holes_again() {
    let steps: &[(&[&str], &str)] = &[
        (&[], "(= (and p (and q true) p) (and q p))"),
        (&[], "(= (=> p q r) (or r (not q) (not p)))"),
        (&[], "(= (* 2 (+ x 1)) (+ 2 x x))"),
        (&[], "(= (< x y) (not (>= (* 3 (- x y)) 0)))"),
        (&[], "(= (= x y) (and (<= x y) (>= x y)))"),
        (&[], "(= (< 1 (/ 3 2)) true)"),
        (&[], "(= (distinct a b c) (not (or (= b a) (= a c) (= c b))))"),
        (&[], "(= (ite (not p) a b) (ite p b a))"),
        (&[], "(= (<= (ite p x y) z) (ite p (<= x z) (<= y z)))"),
        (&["(= a b)", "(s a)"], "(s b)"),
    ];
    for (premises, formula) in steps {
        let step = format!("(cl {formula}) :rule hole :args (\"why\" (list a b))");
        let report = check_aside(premises, &step).unwrap_or_else(|error| panic!("{step}: {error}"));
        assert_eq!((report.translated, report.reproved), (2, 1), "{step}");
    }
}

#[test]
fn names_a_wrong_step_that_the_refutation_does_not_need() {
    let steps: &[(&[&str], &str)] = &[
        (&[], "(cl (not (and p q)) r) :rule and_pos"),
        (&[], "(cl (not (and p q)) q) :rule and_pos :args (0)"),
        (&[], "(cl (not (and p q)) q) :rule and_pos :args (2)"),
        (&[], "(cl (not (or p q)) p q) :rule and_pos"),
        (&["(or p q)"], "(cl p) :rule or"),
        (&["p", "q"], "(cl r) :rule resolution"),
        (&["p", "(not q)"], "(cl) :rule resolution"),
        (&[], "(cl (= a b)) :rule refl"),
        (&["(= a b)"], "(cl (= a c)) :rule trans"),
        (&["(= a b)"], "(cl (= (f a) (f c))) :rule cong"),
        (&[], "(cl (not (< x y)) (not (<= y x))) :rule la_generic :args (1 2)"),
        (&[], "(cl (not (= x 1)) (<= x 2.5)) :rule la_generic :args (1 1)"),
        (&[], "(cl (not (> x 0)) (>= x 1)) :rule la_generic :args (1 1)"),
        (&[], "(cl (not (< x y)) (not (<= y x))) :rule la_generic :args (1)"),
        (&[], "(cl (= (< x y) (<= x y))) :rule hole"),
        (&[], "(cl) :rule hole"),
        (&[], "(cl p) :rule invented"),
        (&[], "(cl x) :rule hole"),
        (&[], "(cl w) :rule hole"),
        (&[], "(cl (forall ((w Real)) (= w w))) :rule hole"),
        (&[], "(cl p) :rule resolution :premises (it)"),
        (&[], "(cl p) :rule resolution :premises (end)"),
        (&[], "(cl true) :rule subproof"),
    ];
    for (premises, step) in steps {
        assert_eq!(culprit(check_aside(premises, step)), "it", "{step}");
    }
}

const NESTED: &str = "unsat ; as a solver prints it
(
(assume h1 (! (= a b) :named @ab))
(assume h2 (= b c))
(assume h3 (not (= (f a) (f c))))
(anchor :step t1)
(assume t1.a @ab)
(anchor :step t1.t1)
(assume t1.t1.a (= b c))
(step t1.t1.t1 (cl (= a c)) :rule trans :premises (t1.a t1.t1.a))
(step t1.t1.t2 (cl (! (= (f a) (f c)) :named @goal)) :rule cong :premises (t1.t1.t1))
(step t1.t1 (cl (not (= b c)) @goal) :rule subproof :discharge (t1.t1.a))
(step t1.t2 (cl @goal) :rule resolution :premises (t1.t1 h2))
(step t1 (cl (not @ab) @goal) :rule subproof :discharge (t1.a))
(step t2 (cl) :rule resolution :premises (t1 h1 h3))
)";
const NESTED_PROBLEM: &str = "(assert (= a b)) (assert (= b c)) (assert (not (= (f a) (f c))))";

#[test]
fn makes_subproofs_linear() {
    assert_eq!(
        check(NESTED_PROBLEM, NESTED).unwrap().to_string(),
        "6 steps translated, 0 proved again"
    );
}

#[test]
fn keeps_assumptions_inside_their_subproofs() {
    let changed = |old, new| check(NESTED_PROBLEM, &NESTED.replace(old, new));
    assert_eq!(culprit(changed("(t1 h1 h3)", "(t1.t2 h3)")), "t2");
    assert_eq!(culprit(changed("(cl (not @ab) @goal)", "(cl @goal)")), "t1");
    assert_eq!(culprit(changed("(cl (not @ab) @goal)", "(cl (not @ab))")), "t1");
    assert_eq!(culprit(changed("(t1.a t1.t1.a)", "(t1.t1.a)")), "t1.t1.t1");
    assert_eq!(
        culprit(changed(":rule subproof :discharge (t1.a)", ":rule hole :premises (t1.t2)")),
        "t1"
    );
    assert_eq!(culprit(changed("assume h2", "assume h1")), "h1");
    let open =
        "(anchor :step t) (assume t.a false) (step t.1 (cl) :rule resolution :premises (t.a))";
    assert!(matches!(check("", open), Err(Error::Incomplete(_))));
}

#[test]
fn assumes_only_what_is_asserted() {
    let proof = |formula| format!("(assume it {formula}) {ENDING}");
    let problem = "(define-fun d ((u Real) (v Real)) Real (- u v)) (define-fun e () Bool (and p q))
        (assert false) (assert (=> p (= b a) (< (d x y) (- z (/ 1 2) x)))) (push 1) (assert r) (pop 1)";
    for formula in [
        "(=> p (=> (= a b) (< (- x y) (- (- z 1/2) x))))",
        "(let ((w (d x y))) (=> p (= b a) (< w (- z (/ 1 2) x))))",
        "(= e (and p q))",
        "(= d (lambda ((u Real) (v Real)) (- u v)))",
    ] {
        check(problem, &proof(formula)).unwrap_or_else(|error| panic!("{formula}: {error}"));
    }
    for formula in ["p", "r", "(= e p)", "(= d (lambda ((u Real) (v Real)) (- v u)))"] {
        assert_eq!(culprit(check(problem, &proof(formula))), "it", "{formula}");
    }
}

#[test]
fn checks_what_the_solver_proves() {
    let (problem, proof) = aside(&["(< x y)", "(< y z)"], "(cl (< x z)) :rule hole");
    let certificate = "quod-certificate 1\nt 1 @ x\nt 2 @ y\nt 3 @ z\nt 4 < 1 2\nt 5 < 2 3
t 6 < 1 3\nt 7 not 6\na 1 4\na 2 5\na 3 7\nl 4 farkas -4 -5 6 0 0 0 1 1 1\nr 5 0 1 2 3 4 0\nunsat 5\n";
    let with = |answer| check_with(&problem, proof.as_bytes(), answer);
    assert_eq!(with(Reproof::Refuted(certificate.into())).unwrap().reproved, 1);
    for (old, new) in [("1 1 1", "1 2 1"), ("a 3 7", "a 3 6"), ("unsat 5", "unsat 1"), ("t 1", "?")]
    {
        assert_eq!(culprit(with(Reproof::Refuted(certificate.replace(old, new).into()))), "it");
    }
    assert_eq!(culprit(with(Reproof::Satisfiable)), "it");
}

#[test]
fn refuses_what_is_no_whole_refutation() {
    assert!(matches!(check(ABSURD, ""), Err(Error::Incomplete(_))));
    assert!(matches!(check("(assert false) (check-sat)", ENDING), Err(Error::Incomplete(_))));
    assert!(matches!(
        check(NESTED_PROBLEM, &NESTED[..NESTED.len() - 1]),
        Err(Error::Syntax { line: 16, .. })
    ));
    assert!(check("(assert (", ENDING).unwrap_err().is_unreadable());
}

#[test]
fn takes_any_depth() {
    let depth = 50_000;
    let term = format!("{}a{}", "(f ".repeat(depth), ")".repeat(depth));
    check_aside(&[], &format!("(cl (= {term} {term})) :rule refl")).unwrap();
    let open = (0..depth).map(|level| format!("(anchor :step s{level})"));
    let close = (0..depth).rev().map(|level| format!("(step s{level} (cl true) :rule subproof)"));
    let (open, close): (String, String) = (open.collect(), close.collect());
    check(ABSURD, &format!("{open} (step t (cl true) :rule true) {close} {ENDING}")).unwrap();
}

#[test]
fn recognises_the_format() {
    for text in ["(assume h p)", "; note\n\n(\n(assume", "unsat\n(step", "unsat ("] {
        assert!(looks_like_alethe(text.as_bytes()), "{text}");
    }
    for text in ["", "unsat", "quod-certificate 1\n(", "1 2 0\n", "; (\n0"] {
        assert!(!looks_like_alethe(text.as_bytes()), "{text}");
    }
}
