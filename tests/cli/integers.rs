//! Integer problems against enumeration, and those that only some technique ends.

use fastrand::Rng;

use crate::quod_reading;

/// Each variable of a random problem lies from minus this to this.
const RANGE: i64 = 4;

type Point = [i64; 3];
type Meaning<T> = Box<dyn Fn(Point) -> T>;

fn numeral(number: i64) -> String {
    if number < 0 { format!("(- {})", -number) } else { number.to_string() }
}

fn term(rng: &mut Rng, depth: u32) -> (String, Meaning<i64>) {
    let factors = [(); 4].map(|()| if rng.u8(..4) == 0 { 0 } else { rng.i64(-9..=9) });
    let [a, b, c, d] = factors.map(numeral);
    let sum = format!("(+ (* {a} x) (* {b} y) (* {c} z) {d})");
    let value =
        move |point: Point| (0..3).map(|at| factors[at] * point[at]).sum::<i64>() + factors[3];
    if depth == 0 {
        return (sum, Box::new(value));
    }
    let (inner, of_inner) = term(rng, depth - 1);
    let k = rng.i64(2..=7) * if rng.bool() { 1 } else { -1 };
    let (text, meaning): (String, Meaning<i64>) = match rng.u8(..5) {
        0 => (
            format!("(div {inner} {})", numeral(k)),
            Box::new(move |it| of_inner(it).div_euclid(k)),
        ),
        1 => (
            format!("(mod {inner} {})", numeral(k)),
            Box::new(move |it| of_inner(it).rem_euclid(k)),
        ),
        2 => (format!("(abs {inner})"), Box::new(move |it| of_inner(it).abs())),
        3 => (
            format!("(to_int (/ (to_real {inner}) 3.0))"),
            Box::new(move |it| of_inner(it).div_euclid(3)),
        ),
        _ => (
            format!("(ite (< x y) {inner} (+ {inner} {}))", numeral(k)),
            Box::new(move |it| of_inner(it) + if it[0] < it[1] { 0 } else { k }),
        ),
    };
    (format!("(+ {sum} {text})"), Box::new(move |point| value(point) + meaning(point)))
}

fn atom(rng: &mut Rng) -> (String, Meaning<bool>) {
    let depth = rng.u32(..4) / 2;
    let (text, value) = term(rng, depth);
    match rng.u8(..6) {
        0 | 1 => (format!("(= {text} 0)"), Box::new(move |it| value(it) == 0)),
        2 => (format!("(distinct {text} 0)"), Box::new(move |it| value(it) != 0)),
        3 => (format!("(< 0 {text} 4)"), Box::new(move |it| (1..4).contains(&value(it)))),
        4 => (format!("(is_int (/ (to_real {text}) 2.0))"), Box::new(move |it| value(it) % 2 == 0)),
        _ => (format!("(>= {text} 0)"), Box::new(move |it| value(it) >= 0)),
    }
}

/// A script of many queries, and its replies by enumeration.
fn bounded_problems(seed: u64, count: usize) -> (String, String) {
    let rng = &mut Rng::with_seed(seed);
    let declare =
        |name| format!("(declare-const {name} Int) (assert (<= (- {RANGE}) {name} {RANGE}))");
    let (mut script, mut replies) = (["x", "y", "z"].map(declare).concat(), String::new());
    for _ in 0..count {
        let [a, b, c, d] = [(); 4].map(|()| atom(rng));
        script += &format!(
            "(push 1) (assert (and {} {} (or {} {}))) (check-sat) (pop 1)\n",
            a.0, b.0, c.0, d.0
        );
        let line = || -RANGE..=RANGE;
        let mut points =
            line().flat_map(|x| line().flat_map(move |y| line().map(move |z| [x, y, z])));
        let is_satisfiable = points.any(|it| a.1(it) && b.1(it) && (c.1(it) || d.1(it)));
        replies += if is_satisfiable { "sat\n" } else { "unsat\n" };
    }
    (script, replies)
}

#[test]
fn bounded_problems_agree_with_enumeration() {
    let settings: [(&[&str], usize); 8] = [
        (&[], 400),
        (&["--set", "simplify.rewrite=0"], 150),
        (&["--set", "arith.lattice=0", "--set", "arith.cuts=1", "--set", "arith.round=0"], 150),
        (
            &["--set", "arith.cuts=0", "--set", "arith.cube=0", "--set", "arith.only_required=0"],
            150,
        ),
        (&["--set", "arith.approximate=0", "--set", "arith.reduce=0"], 100),
        (&["--deciders", "reference"], 20),
        (&["--engine", "elementary"], 20),
        (&["--engine", "sequent"], 20),
    ];
    for (seed, (options, count)) in (0..).zip(settings) {
        let (script, replies) = bounded_problems(seed, count);
        assert!(replies.contains("unsat") && replies.contains("\nsat"), "{options:?}");
        let reply = quod_reading(&[&["--verify"], options].concat(), &script);
        assert_eq!(reply.out, replies, "{options:?}: {}", reply.err);
    }
}

/// The verified answer to assertions on some integers and reals, and the counter of this name.
fn solve(assertions: &str, counter: &str) -> (String, u64) {
    let declare = |sort| move |name| format!("(declare-const {name} {sort})");
    let script = format!(
        "{}{} (declare-fun f (Int) Int) (assert (and {assertions})) (check-sat)",
        ["x", "y", "z", "w"].map(declare("Int")).concat(),
        ["r", "s"].map(declare("Real")).concat()
    );
    let reply = quod_reading(&["--verify", "--stats", "--timeout", "60"], &script);
    let mut words = reply.err.split_whitespace().skip_while(|&word| word != counter);
    let count = words.nth(1).and_then(|count| count.parse().ok());
    (reply.out.trim().to_string(), count.unwrap_or(0))
}

#[test]
fn unbounded_problems_end_in_few_branches() {
    let cases = [
        ("(<= 1 (- (* 3 x) (* 3 y)) 2)", "unsat"),
        // No one equation has a common factor.
        ("(= (+ (* 2 x) (* 3 y)) (* 5 z)) (= (+ (* 2 x) (* 3 y) 1) (* 10 w))", "unsat"),
        ("(= (mod x 6) 1) (= (mod x 4) 2)", "unsat"),
        ("(= (mod x 1009) 1) (= (mod x 1013) 2) (= (mod x 1019) 3) (> x 0)", "sat"),
        // A triangle without a whole point, drawn out along (1, 1, 1).
        (
            "(>= (- (* 3 x) y (* 2 z)) 1) (>= (- (* 3 y) x (* 2 z)) 1) (<= (+ x y (* (- 2) z)) 1)",
            "unsat",
        ),
        ("(< (+ x 0.25) (+ y r) (+ x 0.5)) (< 0.0 (- r (to_real z)) 0.125)", "unsat"),
        ("(< (+ x 0.25) (+ y r) (+ x 0.5)) (< 0.0 (- r (to_real z)) 0.375)", "sat"),
        ("(= (+ r s) (+ x 0.5)) (is_int r) (is_int s)", "unsat"),
        // A long, thin rhombus.
        (
            "(<= 0 (- (* 2830000 x) (* 2450001 y)) 9999) (<= 1 (- (* 2830001 x) (* 2450000 y)) 10000)",
            "unsat",
        ),
    ];
    for (assertions, expected) in cases {
        let (answer, branches) = solve(assertions, "arith.branches");
        assert_eq!(answer, expected, "{assertions}");
        assert!(branches < 50, "{branches} branches for {assertions}");
    }
}

#[test]
fn functions_see_that_an_integer_is_one_of_a_few() {
    let differs = "(<= 1 x 3) (distinct (f x) (f 1)) (distinct (f x) (f 2))";
    assert_eq!(solve(differs, "").0, "sat");
    assert_eq!(solve(&format!("{differs} (distinct (f x) (f (div 7 2)))"), "").0, "unsat");
}

#[test]
fn a_wrapped_sum_keeps_its_remainder_without_search() {
    let wrap = |sum: String| format!("(let ((t {sum})) (ite (< t 256) t (- t 256)))");
    let sum = (1..30).fold("x".to_string(), |sum, n| wrap(format!("(+ {sum} (f {n}))")));
    let plain: String = (1..30).map(|n| format!(" (f {n})")).collect();
    assert_eq!(
        solve(&format!("(= {sum} (+ x 1 {plain} (* 256 y)))"), "conflicts"),
        ("unsat".into(), 0)
    );
}

#[test]
fn a_tree_of_constants_needs_no_arithmetic() {
    let step = |from: &str, n: i64| {
        let cases =
            (0..20).map(|at| format!("(ite (= {from} {at}) (ite (< (f {n}) 0) {} {at}) ", at + 1));
        format!("{}{from}{}", cases.collect::<String>(), ")".repeat(20))
    };
    let lets: String = (0..12).map(|n| format!("(let ((pc {})) ", step("pc", n))).collect();
    for (last, expected) in [(13, "sat"), (14, "unsat")] {
        let reaches =
            format!("(let ((pc (ite (< x 0) 0 1))) {lets} (>= pc {last}){}", ")".repeat(13));
        assert_eq!(solve(&reaches, "arith.slacks"), (expected.into(), 0));
    }
}

#[test]
fn the_reference_defines_terms_that_lemmas_bring() {
    let script = "(declare-const n Int) (declare-const r Real) (assert (< (- 8) n 0))
        (assert (< (mod n 2) 1)) (assert (>= (mod (div n 2) 2) 1))
        (assert (< (mod (div (div n 2) 2) 2) 1)) (assert (and (is_int r) (< 0.5 r 1.5)))
        (check-sat) (get-value (n r))";
    let reply = quod_reading(&["--verify", "--deciders", "reference", "--timeout", "60"], script);
    assert_eq!(reply.out, "sat\n((n (- 6)) (r 1.0))\n");
}

#[test]
fn a_gap_between_strict_bounds_is_found_among_huge_ranges() {
    let script = "(declare-const m Int) (declare-const n Int) (declare-const k Int) (declare-const j Int)
        (declare-const w Real) (declare-const x Real) (declare-const y Real) (declare-const z Real)
        (define-fun one () Real 1.00000000000000000000000001)
        (define-fun big () Real 9223372036854775808.0)
        (define-fun whole () Bool (is_int (* 23058430113611776000 x)))
        (define-fun below () Bool (< n z (/ big 15)))
        (assert (or (>= (- one) (- (- one) y)) (distinct 0 (+ n (abs m))) whole))
        (assert (or (not (distinct 0 (div k 7) (+ j n 5))) (not below) (not (is_int (/ (- z w) big)))))
        (assert (or (= 0 (+ n (abs m))) (>= (- w z) 1)))
        (assert (or (>= (/ y (* big 3)) m) below))
        (assert (or (< (- w z) 1) (< (/ x big) (* one x) (- 3037000500) (- 1 j)) (distinct x m y 0)))
        (assert (or (>= (* k (- 3)) (to_int (- (- one) y))) (< (abs m) n)))
        (assert (or (= y (/ (- z w) big 0.0000000000000000001)) (not whole) (distinct (to_int (- w z)) x)))
        (check-sat)";
    assert_eq!(quod_reading(&["--verify", "--timeout", "60"], script).out, "sat\n");
}
