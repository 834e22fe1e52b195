//! Small random problems that use every operator, at every arity.

use fastrand::Rng;

const DECLARATIONS: &str = "(set-logic QF_UFLRA) (declare-sort U 0)
(declare-const p Bool) (declare-const q Bool) (declare-const |step| Bool)
(declare-const a U) (declare-const b U) (declare-const |c d| U)
(declare-const x Real) (declare-const y Real) (declare-const z Real)
(declare-fun f (U) U) (declare-fun g (U Bool) U) (declare-fun s (U) Bool) (declare-fun h (Real U) Real)
(define-fun least ((u Real) (v Real)) Real (ite (< u v) u v))\n";

const NUMBERS: [&str; 7] =
    ["2", "0.5", "(/ 1 2)", "(- 3)", "(/ (- 2) 4)", "(+ 1 2)", "(* 2 (- 1))"];

const WHOLE_NUMBERS: [&str; 7] = ["2", "4", "5", "(- 3)", "(- 6)", "(+ 1 2)", "(* 2 (- 1))"];

#[derive(Clone, Copy)]
enum Sort {
    Bool,
    Element,
    Real,
}

pub fn random(seed: u64) -> String {
    let (has_reals, are_whole) = (!seed.is_multiple_of(3), seed % 3 == 2);
    let mut generator = Generator { random: Rng::with_seed(seed), has_reals, are_whole };
    let mut text = String::from(DECLARATIONS);
    if are_whole {
        text = text.replace("LRA", "LIA").replace("Real", "Int");
        for _ in 0..generator.random.usize(..4) {
            text += &generator.strip();
        }
    }
    for _ in 0..generator.random.usize(3..9) {
        let depth = generator.random.u32(1..4);
        text += &format!("(assert {})\n", generator.term(Sort::Bool, depth));
    }
    text + "(check-sat)\n"
}

struct Generator {
    random: Rng,
    has_reals: bool,
    /// Whether integers stand in for the reals.
    are_whole: bool,
}

impl Generator {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn number(&mut self) -> &'static str {
        self.pick(if self.are_whole { &WHOLE_NUMBERS } else { &NUMBERS })
    }

    /// Close bounds on a sum, which often leave room for fractions only.
    fn strip(&mut self) -> String {
        let products = ["x", "y", "z"].map(|name| format!("(* {} {name})", self.number()));
        let (sum, low) = (products[self.random.usize(..2)..].join(" "), self.random.u8(..9));
        format!("(assert (<= {low} (+ {sum}) {}))\n", low + self.random.u8(..3))
    }

    fn term(&mut self, sort: Sort, depth: u32) -> String {
        use Sort::{Bool, Element, Real};
        if depth == 0 || self.random.u8(..6) == 0 {
            let number = self.number();
            return String::from(match sort {
                Bool => self.pick(&["p", "q", "|step|", "p", "q", "(s a)", "true", "false"]),
                Element => self.pick(&["a", "b", "|c d|"]),
                Real => self.pick(&["x", "y", "z", "x", "y", number]),
            });
        }
        let count = self.pick(&[2, 2, 2, 3]);
        let compared = self.pick(&[Bool, Element, if self.has_reals { Real } else { Element }]);
        let (op, sorts) = match (sort, self.random.u8(..10)) {
            (_, 0) => ("ite", vec![Bool, sort, sort]),
            (Bool, 1) => ("not", vec![Bool]),
            (Bool, 2..=4) => (self.pick(&["and", "or", "xor", "=>"]), vec![Bool; count]),
            (Bool, 5) => ("s", vec![Element]),
            (Bool, 6 | 7) if self.has_reals => {
                (self.pick(&["<", "<=", ">", ">="]), vec![Real; count])
            }
            (Bool, _) => (self.pick(&["=", "=", "distinct"]), vec![compared; count]),
            (Element, 1..=6) => ("f", vec![Element]),
            (Element, _) => ("g", vec![Element, Bool]),
            (Real, 1) => ("h", vec![Real, Element]),
            (Real, 2) => ("least", vec![Real; 2]),
            (Real, 3) => ("-", vec![Real]),
            (Real, 4..=6) => (self.pick(&["+", "-"]), vec![Real; count]),
            (Real, _) => {
                let numbers: Vec<&str> = (1..count).map(|_| self.number()).collect();
                let (op, scaled) = (
                    self.pick(&["*", if self.are_whole { "*" } else { "/" }]),
                    self.term(Real, depth - 1),
                );
                return format!("({op} {scaled} {})", numbers.join(" "));
            }
        };
        let args: Vec<String> = sorts.into_iter().map(|sort| self.term(sort, depth - 1)).collect();
        format!("({op} {})", args.join(" "))
    }
}
