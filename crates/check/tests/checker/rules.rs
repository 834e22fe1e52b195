//! For each rule, lemmas that it accepts (`+`) and that it rejects (`-`), written as
//! `clause | witness | numbers`.

use crate::writer::Writer;

pub fn table(rule: &str, cases: &str) {
    let has_integers = ["cut", "round", "piecewise", "cases"].contains(&rule);
    let mut writer = if has_integers { Writer::with_integers() } else { Writer::new() };
    for case in cases.lines().map(str::trim).filter(|case| !case.is_empty()) {
        let mut parts = case[1..].split('|').chain(["", ""]);
        let [clause, witness, numbers] = [(); 3].map(|()| parts.next().unwrap());
        let (clause, witness) = (writer.parse(clause), writer.parse(witness));
        assert_eq!(
            writer.accepts(rule, &clause, &witness, numbers),
            case.starts_with('+'),
            "{case}"
        );
    }
}

#[test]
fn clausify() {
    table(
        "clausify",
        "+ true | true
        - false | false
        + (not (and p q)), q | (and p q)
        + (not (and p q)), q | (and p q) | 1
        - (not (and p q)), q | (and p q) | 0
        - (not (and p q)), q | (and p q) | 2
        - (not (and p q)), q | (and p q) | -1
        - (and p q), q | (and p q) | 1
        + (and p q), (not p), (not q) | (and p q)
        - (and p q), (not p) | (and p q)
        + (not (or p (not q))), p, (not q) | (or p (not q))
        - (not (or p q)), p | (or p q) | 0
        + (=> p q r), q | (=> p q r) | 1
        + (=> p q r), (not r) | (=> p q r) | 2
        - (=> p q r), r | (=> p q r) | 2
        + (not (xor p q)), p, q | (xor p q)
        - (not (xor p q)), p, (not q) | (xor p q)
        + (xor p q r), (not p), (not q), (not r) | (xor p q r)
        + (not (= p q r)), p, (not r) | (= p q r)
        - (= p q r), p, r | (= p q r)
        + (not (distinct p q r)) | (distinct p q r)
        - (not (distinct p q)) | (distinct p q)
        + (not (ite p q r)), q, r | (ite p q r)
        + (ite p q r), p, (not r) | (ite p q r)
        - (ite p q r), p, (not q) | (ite p q r)
        + (not p), (= a (ite p a b)) | (ite p a b)
        + p, (= (ite p a b) b) | (ite p a b)
        - p, (= (ite p a b) a) | (ite p a b)
        + (not (distinct a b c)), (not (= c a)) | (distinct a b c) | 0 2
        - (not (distinct a b c)), (not (= a a)) | (distinct a b c) | 0 0
        - (not (= a b c)), (not (= a b)) | (= a b c) | 0 1
        + (distinct a b c), (= a b), (= a c), (= c b) | (distinct a b c)
        - (distinct a b c), (= a b), (= a c) | (distinct a b c)
        - p | p
        - p | x
        - (not (and p q)), q",
    );
}

#[test]
fn rewrite() {
    table(
        "rewrite",
        "+ (= (not (not p)) p)
        + (= (not true) false)
        - (= (not p) p)
        - (not (= p p))
        + (= (and p true q p r) (and p q r))
        - (= (and p q r s) (and p q r))
        - (= (and p q r s) (or p q r s))
        + (= (or p q r (not q)) true)
        - (= (or p q r (not q)) false)
        + (= (or false (and p q) false false) (and p q))
        + (= (=> p q r s) (or (not p) (not q) (not r) s))
        - (= (=> p q r s) (or (not p) (not q) r s))
        + (= (xor p true) (not p))
        + (= (= p (not p)) false)
        - (= (xor p p) true)
        + (= (ite p false q) (and (not p) q))
        - (= (ite p false q) (and p q))
        + (= (xor p q r s) (xor (xor (xor p q) r) s))
        - (= (xor p q r s) (xor (xor p q) r))
        + (= (< x y z) (and (< x y) (< y z)))
        - (= (< x y z) (and (< x y) (<= y z)))
        - (= (distinct a b c) (and (distinct a b) (distinct b c)))
        + (= (= a a) true)
        - (= (= a b) true)
        + (= (= a b) (= b a))
        - (= (< x y) (< y x))
        + (= (distinct a b) (not (= a b)))
        + (= (distinct a b c) (and (not (= a b)) (not (= a c)) (not (= b c))))
        - (= (distinct a b c) (and (not (= a b)) (not (= a c))))
        - (= (distinct a b) (and (not (= a b)) p))
        + (= (distinct p q r s) false)
        - (= (distinct a b c) false)
        + (= (ite true a b) a)
        - (= (ite false a b) a)
        + (= (ite p a a) a)
        - (= (ite p a b) a)
        + (= (ite (not p) a b) (ite p b a))
        - (= (ite p a b) (ite p b a))
        + (= (<= x (ite p y z)) (ite p (<= x y) (<= x z)))
        - (= (<= x (ite p y z)) (ite q (<= x y) (<= x z)))
        - (= (<= x (ite p y z)) (ite p (<= x z) (<= x y)))
        - (= (<= x (ite p y z)) (ite p (< x y) (<= x z)))",
    );
}

#[test]
fn congruence() {
    table(
        "congruence",
        "+ (= a a)
        - (= a b)
        + (not (= a b)), (not (= c b)), (= c a)
        + (not (= a b)), (= (f a) (f b)) | (f a), (f b)
        - (not (= a b)), (= (f a) (f b))
        - (not (= a b)), (= (f a) (g b)) | (f a), (g b)
        - (not (= a b)), (= (f a) (f c)) | (f a), (f c)
        - (not (= (f a) (f b))), (= a b) | (f a), (f b)
        - (not (= a b)), (= (f a) (f b)) | (f a)
        + (not (= a b)), (= (g (f a)) (g (f b))) | (f a), (f b), (g (f a)), (g (f b))
        - (not (= a b)), (= (g (f a)) (g (f b))) | (g (f a)), (g (f b)), (f a), (f b)
        + (not (= a b)), (not (k a c)), (k b c) | (k a c), (k b c)
        - (not (k a b)), (k b a) | (k a b), (k b a)
        + p, (not q), (= (h (not p)) (h q)) | (h (not p)), (h q)
        - p, q, (= (h (not p)) (h q)) | (h (not p)), (h q)
        + (not p), (= p true)
        + (= (h (= a a)) (h true)) | (h (= a a)), (h true)
        + (not (= a b)), (= (= a c) (= c b)) | (= a c), (= c b)
        - (not (= x y)), (= (< x z) (< z y)) | (< x z), (< z y)
        - (= (and p q) (and p q r)) | (and p q), (and p q r)
        - (= 1 2) | 1, 2
        + (not (distinct a b c)), (not (= a d)), (not (= d c))
        - (distinct a b c), (not (= a c))
        - (not (= a b)), (= a b c)",
    );
}

#[test]
fn farkas() {
    table(
        "farkas",
        "+ (not (< x y)), (not (<= y x)) | | 1 1
        - (not (<= x y)), (not (<= y x)) | | 1 1
        - (not (< x y)), (not (<= y x)) | | 1 2
        - (not (< x y)), (not (<= y x)) | | 1
        - (not (< x y)), (not (<= y x)) | | 0 0
        - (not (< x y)), (not (<= x y)) | | 1 -1
        + (<= x 1), (>= (* 2 x) 2) | | 1 1/2
        - (<= x 1), (>= (* 2 x) 3) | | 1 1/2
        + (not (= (/ x 3) 1)), (<= x 3) | | 3 1
        + (not (= (/ x 3) 1)), (>= x 3) | | -3 1
        + (not (= (- x y z) 1)), (not (= (+ y z (- x)) 1)) | | 1 1
        - (= x y), (not (<= x y)), (not (<= y x)) | | 1 1 1
        - (not (< x y z)), (not (< x y)) | | 1 1
        - (not (= a b)) | | 1
        + (not (< (ite p x y) (ite p x y))) | | 1
        - (not (< (/ x 0) (/ y 0))) | | 1
        + (not (> 9223372036854775807 (* 2 9223372036854775807))) | | 9223372036854775807",
    );
}

#[test]
fn linear() {
    table(
        "linear",
        "+ (= (+ x (* 2 y) x) (* 2 (+ y x)))
        - (= (+ x 1) x)
        + (= (< (* 2 x) 4) (not (>= x 2)))
        - (= (< (* 2 x) 4) (not (> x 2)))
        - (= (<= x 2) (<= (- x) (- 2)))
        + (= (= x 2) (= (* (- 3) x) (- 6)))
        - (= (= x 2) (not (= x 2)))
        + (= (<= (- x x) 0) true)
        - (= (< (- x x) 0) true)
        - (= p q)
        - (= a b)",
    );
}

#[test]
fn trichotomy() {
    table(
        "trichotomy",
        "+ (= x y), (not (<= x y)), (not (>= x y))
        + (= x y), (< (* 2 x) (* 2 y)), (> x y)
        - (= x y), (not (<= x y)), (not (>= y x))
        - (= x y), (not (<= x y)), (not (>= (+ x 1) y))
        - (not (= x y)), (not (<= x y)), (not (>= x y))
        + (= x x)",
    );
}

#[test]
fn a_term_doubled_300_times_has_its_linear_form() {
    let doubled = "(let ((x (+ x x))) ".repeat(300) + "x" + &")".repeat(300);
    table("linear", &format!("+ (= (< {doubled} 0) (< x 0))\n- (= {doubled} x)"));
}
