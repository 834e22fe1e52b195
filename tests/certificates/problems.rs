//! Random problems, one command or clause to a line, of which about half are satisfiable.

use fastrand::Rng;

const DECLARATIONS: &str = "(declare-sort U 0) (declare-fun f (U) U) (declare-fun g (Real) Real) \
    (declare-fun h (Bool U) U) (declare-fun k (U Real) Bool) \
    (declare-const p Bool) (declare-const |q \"%| Bool) (declare-const a U) (declare-const b U) \
    (declare-const c U) (declare-const x Real) (declare-const y Real) \
    (declare-const m Int) (declare-const n Int) (declare-fun e (Int) Int) \
    (declare-const v (_ BitVec 3)) (declare-const w (_ BitVec 3)) \
    (declare-fun d ((_ BitVec 3)) (_ BitVec 3))\n";

/// A symbol that each level may declare anew, with any sort.
const LOCAL: &str = "local";

#[derive(Clone, Copy, Debug, PartialEq)]
enum Sort {
    Bool,
    Real,
    Int,
    Word,
    U,
}

struct Generator {
    rng: Rng,
    sorts: &'static [Sort],
    local: Option<(Sort, usize)>,
}

const LOGICS: [&[Sort]; 7] = [
    &[Sort::U],
    &[Sort::Real],
    &[Sort::U, Sort::Real],
    &[Sort::Int],
    &[Sort::Int, Sort::Real],
    &[Sort::Word],
    &[Sort::Word, Sort::U],
];

pub fn has_integers(seed: u64) -> bool {
    LOGICS[seed as usize % LOGICS.len()].contains(&Sort::Int)
}

/// A script with no logic, over one or two theories. If `incremental`, it has many queries, with
/// levels, assumptions and resets between them.
pub fn script(seed: u64, incremental: bool) -> String {
    let mut it = Generator {
        rng: Rng::with_seed(seed),
        sorts: LOGICS[seed as usize % LOGICS.len()],
        local: None,
    };
    let (mut text, mut level) = (DECLARATIONS.to_string(), 0);
    for count in 0..it.rng.usize(4..if incremental { 40 } else { 14 }) {
        text += &match if incremental { it.rng.u8(..24) } else { u8::MAX } {
            0..3 => {
                let levels = it.rng.usize(1..3);
                level += levels;
                format!("(push {levels})")
            }
            3..6 => {
                let levels = it.rng.usize(..=level);
                level -= levels;
                it.local.take_if(|(_, declared)| *declared > level);
                format!("(pop {levels})")
            }
            6..9 => "(check-sat)".to_string(),
            9..11 => format!("(check-sat-assuming ({} {}))", it.formula(1), it.formula(2)),
            11..13 if it.local.is_none() => {
                let sort = it.rng.choice(it.sorts.iter().chain(&[Sort::Bool]).collect::<Vec<_>>());
                it.local = sort.map(|&sort| (sort, level));
                let name = format!("{:?}", sort.unwrap()).replace("Word", "(_ BitVec 3)");
                format!("(declare-const {LOCAL} {name})")
            }
            13 if it.rng.bool() => {
                (level, it.local) = (0, None);
                format!("({}) {DECLARATIONS}", it.pick(&["reset", "reset-assertions"]))
            }
            14 => format!("(assert (! {} :named n{count}))", it.formula(2)),
            _ => format!("(assert {})", it.formula(1 + count % 3)),
        };
        text.push('\n');
    }
    text + "(check-sat)\n"
}

/// Some clauses repeat a literal, or have both of a variable's.
pub fn cnf(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let variables = rng.i32(3..40);
    let count = variables * 9 / 2;
    let mut text = format!("p cnf {variables} {count}\n");
    for _ in 0..count {
        for _ in 0..[1, 2, 4].get(rng.usize(..40)).copied().unwrap_or(3) {
            text += &format!("{} ", rng.i32(1..=variables) * if rng.bool() { 1 } else { -1 });
        }
        text += "0\n";
    }
    text
}

impl Generator {
    fn pick(&mut self, words: &[&str]) -> String {
        words[self.rng.usize(..words.len())].to_string()
    }

    fn apply(&mut self, ops: &[&str], sort: Sort, depth: usize) -> String {
        let count = if self.rng.u8(..4) == 0 { 3 } else { 2 };
        let args: Vec<String> = (0..count).map(|_| self.term(sort, depth)).collect();
        format!("({} {})", self.pick(ops), args.join(" "))
    }

    fn unary(&mut self, ops: &[&str], sort: Sort, depth: usize) -> String {
        format!("({} {})", self.pick(ops), self.term(sort, depth))
    }

    fn binary(&mut self, ops: &[&str], sort: Sort, depth: usize) -> String {
        format!("({} {} {})", self.pick(ops), self.term(sort, depth), self.term(sort, depth))
    }

    fn formula(&mut self, depth: usize) -> String {
        self.term(Sort::Bool, depth)
    }

    fn leaf(&mut self, sort: Sort) -> String {
        match sort {
            _ if self.local.is_some_and(|(own, _)| own == sort) && self.rng.bool() => LOCAL.into(),
            Sort::Bool if self.rng.u8(..6) == 0 => self.pick(&["true", "false"]),
            Sort::Bool => self.pick(&["p", "|q \"%|"]),
            Sort::Real => self.pick(&["x", "y", "x", "y", "0", "1", "(- 2.5)"]),
            Sort::Int => self.pick(&["m", "n", "m", "n", "0", "1", "(- 3)"]),
            Sort::Word => self.pick(&["v", "w", "v", "w", "#b000", "#b101", "(_ bv7 3)"]),
            Sort::U => self.pick(&["a", "b", "c"]),
        }
    }

    fn term(&mut self, sort: Sort, depth: usize) -> String {
        let Some(below) = depth.checked_sub(1) else { return self.leaf(sort) };
        let (other, is_mixed) =
            (self.sorts[self.rng.usize(..self.sorts.len())], self.sorts == [Sort::U, Sort::Real]);
        match (sort, self.rng.u8(..12)) {
            (_, 0) => {
                let [then, otherwise] = [(); 2].map(|()| self.term(sort, below));
                format!("(ite {} {then} {otherwise})", self.formula(below))
            }
            (Sort::Bool, 1) => format!("(not {})", self.formula(depth)),
            (Sort::Bool, 2..5) => {
                self.apply(&["and", "or", "or", "=>", "xor", "=", "distinct"], sort, below)
            }
            (Sort::Bool, 5) if is_mixed => {
                format!("(k {} {})", self.term(Sort::U, below), self.term(Sort::Real, below))
            }
            (Sort::Bool, 6..10) if matches!(other, Sort::Real | Sort::Int) => {
                self.apply(&["<", "<=", ">", ">="], other, depth)
            }
            (Sort::Bool, 6..10) if other == Sort::Word => {
                self.binary(&["bvult", "bvuge", "bvslt", "bvsge", "bvumulo"], other, depth)
            }
            (Sort::Bool, _) => self.apply(&["=", "=", "distinct"], other, depth),
            (Sort::Real | Sort::Int, 1..4) => self.apply(&["+", "-"], sort, below),
            (Sort::Real, 4) => {
                format!("(* {} {})", self.pick(&["0", "3", "(/ 1 3)"]), self.term(sort, below))
            }
            (Sort::Real, 5) => {
                format!("(/ {} {})", self.term(sort, below), self.pick(&["2", "7", "0"]))
            }
            (Sort::Real, 6..8) if is_mixed => format!("(g {})", self.term(sort, below)),
            (Sort::Real, 6..9) if other == Sort::Int => self.unary(&["to_real"], other, below),
            (Sort::Int, 4 | 5) => {
                format!("(* {} {})", self.pick(&["2", "3", "(- 6)"]), self.term(sort, below))
            }
            (Sort::Int, 6) => {
                let (name, divisor) = (self.pick(&["div", "mod"]), self.pick(&["2", "(- 3)", "0"]));
                format!("({name} {} {divisor})", self.term(sort, below))
            }
            (Sort::Int, 7) => self.unary(&["abs", "e", "e"], sort, below),
            (Sort::Int, 8) if other == Sort::Real => self.unary(&["to_int"], other, below),
            (Sort::Word, 1..3) => self.apply(&["bvadd", "bvmul", "bvand", "bvxor"], sort, below),
            (Sort::Word, 3..5) => {
                self.binary(&["bvsub", "bvudiv", "bvsmod", "bvshl", "bvashr"], sort, below)
            }
            (Sort::Word, 5..7) => {
                self.unary(&["bvnot", "bvneg", "(_ rotate_left 1)", "d"], sort, below)
            }
            (Sort::Word, 7) => {
                format!("((_ extract 4 2) {})", self.binary(&["concat"], sort, below))
            }
            (Sort::U, 1..6) => format!("(f {})", self.term(sort, below)),
            (Sort::U, 6) => format!("(h {} {})", self.formula(below), self.term(sort, below)),
            _ => self.leaf(sort),
        }
    }
}
