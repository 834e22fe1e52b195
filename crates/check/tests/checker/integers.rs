//! For each rule of integers, lemmas that it accepts and that it rejects.

use crate::rules::table;

#[test]
fn cut() {
    table(
        "cut",
        "+ (<= i 2), (>= i 3) | | 1 1
        - (<= i 2), (>= i 4) | | 1 1
        - (<= x 2), (>= x 3) | | 1 1
        + (<= (to_real i) 2.5), (>= (to_real i) 2.75) | | 1 1
        - (<= (+ x i) 2), (>= (+ x i) 3) | | 1 1
        + (< (* 3 (- i j)) 1), (> (* 3 (- i j)) 2) | | 1 1
        - (< (* 3 (- i j)) 1), (> (* 3 (- i j)) 3) | | 1 1
        + (not (= (* 2 i) 1)) | | 1
        - (not (= (* 2 i) 4)) | | 1
        - (= (* 2 i) 1) | | 1
        - (not (= (* 2 x) 1)) | | 1
        - (<= i 2), (<= i 3) | | 1 -1
        - (<= i 2), (>= i 3) | | 1
        - (<= i 2), (>= j 3) | | 1 1
        + (> (+ i j) 1), (> (- i j) 0), (<= i 0) | | 1 1 2
        - (> (+ i j) 2), (> (- i j) 0), (<= i 0) | | 1 1 2
        + (not (= i (+ x 0.5))), (not (= x 0)) | (<= i 0) | -1 -1 1 1 1 1
        - (not (= i (+ x 1))), (not (= x 0)) | (<= i 0) | -1 -1 1 1 1 1
        - (not (= y (+ x 0.5))), (not (= x 0)) | (<= y 0) | -1 -1 1 1 1 1
        - (not (= i (+ x 0.5))), (not (= x 0)) | (<= i 0) | -1 -1 1
        - (<= i 2) | i | 1 1 1 1
        - p | | 1",
    );
}

#[test]
fn round() {
    table(
        "round",
        "+ (= (< (* 2 i) 5) (<= i 2))
        - (= (< (* 2 i) 7) (<= i 2))
        - (= (< (* 2 x) 5) (<= x 2))
        + (= (>= i 3) (not (<= i 2)))
        + (= (= (* 2 i) 1) false)
        - (= (= (* 2 i) 2) false)
        + (= (to_real (+ i 1)) (+ (to_real i) 1.0))
        - (= (to_real (to_int x)) x)
        - (= (* 2 i) 1)
        - (= p q)
        + (= i 3), (<= i 2), (>= i 4)
        - (= i 3), (<= i 1), (>= i 4)
        - (= x 3), (<= x 2), (>= x 4)
        + (= (ite p i (- i 16)) (+ i (* 16 (ite p 0 (- 1))))) | p
        - (= (ite p i (- i 16)) (+ i (* 16 (ite p 0 1)))) | p
        - (= (ite p i (- i 16)) (+ i (* 16 (ite q 0 (- 1))))) | p
        - (= (ite p i j) i) | p",
    );
}

#[test]
fn piecewise() {
    table(
        "piecewise",
        "+ (<= (* 3 (div i 3)) i) | (div i 3)
        - (< (* 3 (div i 3)) i) | (div i 3)
        + (<= i (+ 2 (* (- 3) (div i (- 3))))) | (div i (- 3))
        - (<= i (+ 1 (* (- 3) (div i (- 3))))) | (div i (- 3))
        + (< (mod i (- 3)) 3) | (mod i (- 3)), (div i (- 3))
        - (< (mod i 3) 2) | (mod i 3), (div i 3)
        + (>= (+ (mod i 3) (* 3 (div i 3))) i) | (mod i 3)
        - (>= (mod i 0) 0) | (mod i 0), (div i 0)
        + (>= (abs x) (- x)) | (abs x)
        + (<= (abs i) i), (<= (abs i) (- i)) | (abs i)
        - (<= (abs i) i) | (abs i)
        + (< x (+ (to_int x) 1)) | (to_int x)
        - (<= x (to_int x)) | (to_int x)
        + (not (is_int x)), (<= x (to_int x)) | (is_int x)
        - (is_int x), (<= x (to_int x)) | (is_int x)
        + (is_int 1.0) | (is_int 1.0), (to_int 1.0)
        - (is_int 1.5) | (is_int 1.5), (to_int 1.5)
        - (<= i 0) | i",
    );
}

#[test]
fn cases() {
    let (tree, first, rest) = ("(ite p 1 (ite q 2 1))", "(and true p)", "(and true (not p))");
    let (second, third) = (format!("(and {rest} q)"), format!("(and {rest} (not q))"));
    let cases = format!(
        "+ (= (= {tree} 1) (or (and (or {first} {third}) (= 1 1))))
        - (= (= {tree} 1) (or (and (or {first}) (= 1 1))))
        - (= (= {tree} 1) (or (and (or {first} {second} {third}) (= 1 1))))
        - (= (= {tree} 1) (or (and (or {first} {third} r) (= 1 1))))
        + (= (< 1 {tree}) (or (and (or {second}) (< 1 2))))
        - (= (< {tree} 2) (or (and (or {second}) (< 2 2))))
        - (= (< 1 {tree}) (or (and (or {second}) (< 2 2))))
        + (= (= {tree} 2) (or (and (or {rest}) (= (ite q 2 1) 2))))
        - (= (= {tree} 1) (or (and (or {rest}) (= (ite q 2 1) 1))))
        + (= (= {tree} 3) (or))
        - (= (= {tree} 3) (and))
        - (= (= (ite p 1 i) 3) (or))
        - (= (distinct {tree} 3) (or))"
    );
    table("cases", &cases);
}
