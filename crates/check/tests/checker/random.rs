//! Whatever lemma a rule accepts must be true in every model. Lemmas are drawn from the few
//! subterms of one random formula, so that a fair share of them are accepted.

use fastrand::Rng;
use quod_smtlib::print;
use quod_term::{Evaluator, Model, Op, PostOrder, SortId, SymbolId, TermId, Terms, Value};

use crate::writer::Writer;

const RULES: [&str; 6] = ["clausify", "rewrite", "congruence", "farkas", "linear", "trichotomy"];

/// Applies random operators to random members of a small pool, and keeps what is well sorted.
fn grow(rng: &mut Rng, terms: &mut Terms, pool: &mut Vec<TermId>, ops: &[Op], count: usize) {
    let wanted = pool.len() + count;
    while pool.len() < wanted {
        let args: Vec<_> = (0..rng.usize(1..4)).map(|_| pool[rng.usize(..pool.len())]).collect();
        pool.extend(terms.apply(ops[rng.usize(..ops.len())], &args));
    }
}

fn random_model(rng: &mut Rng, terms: &Terms, clause: &[TermId]) -> Model {
    let (mut model, mut evaluator) = (Model::new(), Evaluator::default());
    let mut seen = std::collections::HashSet::new();
    for &root in clause {
        let mut walk = PostOrder::new(root);
        while let Some(term) = walk.next(terms, |term| seen.contains(&term)) {
            seen.insert(term);
            let Op::Apply(symbol) = terms.op(term) else { continue };
            let args = terms.args(term).iter().map(|&arg| evaluator.evaluate(terms, &model, arg));
            let args: Vec<Value> = args.collect::<Result<_, _>>().unwrap();
            if model.table(symbol).is_none_or(|table| !table.points.contains_key(&args)) {
                let value = match terms.sort(term) {
                    SortId::BOOL => Value::Bool(rng.bool()),
                    SortId::REAL => Value::Real(rng.i64(-1..3).into()),
                    sort => Value::Element(sort, rng.u32(..3)),
                };
                model.set(symbol, args, value);
            }
        }
    }
    model
}

#[test]
fn no_rule_accepts_a_false_lemma() {
    let rounds = std::env::var("QUOD_ROUNDS").map_or(12_000, |rounds| rounds.parse().unwrap());
    let mut writer = Writer::new();
    // These rules know neither integers nor bit-vectors.
    let symbols = (0..writer.terms.symbol_count()).map(SymbolId::from_index);
    let symbols = symbols.filter(|&it| writer.terms.symbol(it).result != SortId::INT);
    let is_known =
        |op: &Op| !op.is_piecewise() && !matches!(op, Op::ToReal | Op::IsInt | Op::Bv(_));
    let named = Op::named().map(|(op, _)| op).filter(is_known);
    let ops: Vec<Op> = named.chain(symbols.map(Op::Apply)).collect();
    let leaves = ["p, q, true", "p, a, b", "p, x, y, 1", "x, 0, 2"].map(|list| writer.parse(list));
    let (mark, mut accepted) = (writer.terms.mark(), [0; RULES.len()]);
    for seed in 0..rounds {
        writer.terms.truncate(mark);
        let (mut rng, terms) = (Rng::with_seed(seed), &mut writer.terms);
        let rule = rng.usize(..RULES.len());
        let mut pool = leaves[rng.usize(if rule < 3 { 0..3 } else { 2..4 })].clone();
        grow(&mut rng, terms, &mut pool, &ops, 3);
        grow(&mut rng, terms, &mut pool, &[Op::Eq, Op::Eq, Op::Le, Op::Lt], 2);
        let mut clause = Vec::new();
        if matches!(RULES[rule], "rewrite" | "linear") {
            grow(&mut rng, terms, &mut pool, &[Op::Eq], 1);
            clause.extend(pool.last());
        } else {
            for &term in &pool {
                if terms.sort(term) == SortId::BOOL && term != TermId::TRUE && rng.bool() {
                    let negation = terms.apply(Op::Not, &[term]).unwrap();
                    clause.push(if rng.bool() { term } else { negation });
                }
            }
        }
        let (witness_count, number_count) = match RULES[rule] {
            "clausify" => (1, rng.usize(..3)),
            "congruence" => (2 * rng.usize(..2), 0),
            _ => (0, clause.len()),
        };
        let witness: Vec<_> = (0..witness_count).map(|_| pool[rng.usize(2..pool.len())]).collect();
        let numbers: String = (0..number_count).map(|_| format!("{} ", rng.i32(-1..3))).collect();
        if !writer.accepts(RULES[rule], &clause, &witness, &numbers) {
            continue;
        }
        accepted[rule] += 1;
        for _ in 0..30 {
            let (terms, mut evaluator) = (&writer.terms, Evaluator::default());
            let model = random_model(&mut rng, terms, &clause);
            let holds =
                |&term: &TermId| evaluator.evaluate(terms, &model, term) == Ok(Value::Bool(true));
            let shown = || clause.iter().map(|&term| print::term(terms, term).to_string());
            assert!(
                clause.iter().any(holds),
                "seed {seed}, {}: {:?}",
                RULES[rule],
                Vec::from_iter(shown())
            );
        }
    }
    assert!(accepted.iter().all(|&count| count > rounds / 200), "{accepted:?}");
}
