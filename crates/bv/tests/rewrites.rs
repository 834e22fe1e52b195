//! Every rewrite and every solution keeps the value of its term.

use std::collections::BTreeSet;
use std::sync::Arc;

use fastrand::Rng;
use quod_bv::BitVectors;
use quod_term::{BitVector, BvOp, Evaluator, Model, Op, SortId, TermId, Value};
use quod_theory::engine::{Board, Factory, Theories};

const MAX_WIDTH: u32 = 5;

/// Random terms that lean towards what the rules look for: special numerals, and repetition.
struct Bench {
    board: Board,
    theories: Theories,
    random: Rng,
    variables: Vec<TermId>,
    /// The bit-vectors made so far.
    pool: Vec<TermId>,
    /// The operators that have been rewritten.
    rewritten: BTreeSet<&'static str>,
}

impl Bench {
    fn new(seed: u64) -> Bench {
        let factory: Factory = Arc::new(|| Box::new(BitVectors::default()));
        let mut board = Board::default();
        let widths = (1..=MAX_WIDTH).flat_map(|it| [SortId::bit_vector(it.into()).unwrap(); 2]);
        let sorts = [SortId::BOOL, SortId::INT].into_iter().chain(widths);
        let variables: Vec<_> = sorts.map(|sort| board.terms.declare_variable("x", sort)).collect();
        let (pool, theories) = (variables[2..].to_vec(), Theories::new(&[factory]).unwrap());
        let (random, rewritten) = (Rng::with_seed(seed), BTreeSet::new());
        Bench { board, theories, random, variables, pool, rewritten }
    }

    fn operand(&mut self, width: u32) -> TermId {
        if self.random.usize(..4) == 0 {
            let choices = [0, -1, 1 << self.random.u32(..width), self.random.i32(..)];
            let value = BitVector::wrapping(width, choices[self.random.usize(..4)]).unwrap();
            return self.board.terms.bit_vector(&value);
        }
        let fitting =
            self.pool.iter().filter(|&&it| self.board.terms.sort(it).width() == Some(width));
        let newest: Vec<_> = fitting.rev().take(4).copied().collect();
        newest[self.random.usize(..newest.len())]
    }

    fn draw(&mut self, ops: &[Op]) -> Option<TermId> {
        let (width, op) = (self.random.u32(1..=MAX_WIDTH), ops[self.random.usize(..ops.len())]);
        let other = if op == Op::Bv(BvOp::Concat) { self.random.u32(1..=2) } else { width };
        let (a, b) = (self.operand(width), self.operand(other));
        let [p, n] = [self.variables[0], self.variables[1]];
        let choices = [&[a, b][..], &[a], &[p, a, b], &[n]];
        choices.iter().find_map(|args| self.board.terms.apply(op, args).ok())
    }

    fn assert_equal(&mut self, old: TermId, new: TermId) {
        let terms = &self.board.terms;
        for _ in 0..6 {
            let mut evaluator = Evaluator::default();
            for &variable in &self.variables {
                let number = self.random.i64(-40..40);
                let value = match terms.sort(variable).width() {
                    Some(width) => Value::BitVector(BitVector::wrapping(width, number).unwrap()),
                    None if terms.sort(variable) == SortId::INT => Value::Int(number.into()),
                    None => Value::Bool(number < 0),
                };
                evaluator.fix(variable, value);
            }
            let values = [old, new].map(|term| evaluator.evaluate(terms, &Model::new(), term));
            assert_eq!(values[0], values[1], "{} became {}", terms.op(old), terms.op(new));
        }
    }

    fn step(&mut self, ops: &[Op]) {
        let Some(mut term) = self.draw(ops) else { return };
        let op = self.board.terms.op(term);
        if op == Op::Eq
            && let Some(solved) = self.theories.solve(&mut self.board, term, &|_| true).unwrap()
        {
            self.assert_equal(term, solved.term);
            self.rewritten.insert("solve");
        }
        if let Some(result) = self.theories.rewrite(&mut self.board, term).unwrap() {
            self.assert_equal(term, result.term);
            self.rewritten.extend(op.name());
            term = result.term;
        }
        if self.board.terms.sort(term).width().is_some() {
            self.pool.push(term);
        }
    }
}

#[test]
fn rewriting_and_solving_keep_values() {
    let words =
        |list: &str| list.split(' ').map(|it| Op::from_word(it).unwrap()).collect::<Vec<_>>();
    let mut all = words(
        "= ite repeat:1 zero_extend:0 zero_extend:2 sign_extend:0 sign_extend:1 rotate_left:2 \
         rotate_right:3 extract:0:0 extract:2:1 extract:3:0 int_to_bv:3",
    );
    all.extend(Op::named().map(|(op, _)| op).filter(|op| matches!(op, Op::Bv(_))));
    let mixes = [
        words("= bvadd bvsub bvmul bvneg bvnot bvshl"),
        words("concat extract:0:0 extract:1:1 extract:2:1 extract:3:2 extract:1:0 sign_extend:1"),
        words("= ite bvnot bvand bvor bvxor bvudiv bvurem bvlshr"),
        all.clone(),
    ];
    let mut rewritten = BTreeSet::new();
    for seed in 0..240 {
        let mut bench = Bench::new(seed);
        (0..100).for_each(|_| bench.step(&mixes[seed as usize % mixes.len()]));
        rewritten.append(&mut bench.rewritten);
    }
    let names = all.iter().filter_map(|op| op.name()).chain(["solve"]);
    let missed: Vec<_> = names.filter(|name| !rewritten.contains(name)).collect();
    assert!(missed.is_empty(), "never rewritten: {missed:?}");
}
