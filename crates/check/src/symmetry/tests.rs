use fastrand::Rng;
use quod_term::{Evaluator, Model, Origin, Sort, SortId, Symbol, SymbolId, Value};

use super::*;

/// Terms over the constants `a b c x y` and the function `f` of one sort, and the constant `v` of
/// another. `t` is a constant that a theory interprets.
struct World {
    terms: Terms,
    sort: SortId,
    symbols: FxHashMap<&'static str, SymbolId>,
}

impl World {
    fn new() -> World {
        let mut terms = Terms::new();
        let [sort, other] =
            ["U", "V"].map(|name| terms.declare_sort(Sort::new(name, Origin::Uninterpreted)));
        let mut symbols = FxHashMap::default();
        for name in ["a", "b", "c", "x", "y", "f", "v", "t"] {
            let parameters = if name == "f" { &[sort][..] } else { &[] };
            let result = if name == "v" { other } else { sort };
            let origin =
                if name == "t" { Origin::Theory("T".into()) } else { Origin::Uninterpreted };
            symbols.insert(name, terms.declare(Symbol::new(name, parameters, result, origin)));
        }
        World { terms, sort, symbols }
    }

    fn parse(&mut self, text: &str) -> Vec<TermId> {
        let text = text.replace('(', " ( ").replace(')', " ) ");
        let mut words = text.split_whitespace();
        let op = |word| Op::from_name(word).unwrap_or_else(|| Op::Apply(self.symbols[word]));
        let mut open = vec![(Op::And, Vec::new())];
        while let Some(word) = words.next() {
            let (op, args) = match word {
                "(" => {
                    open.push((op(words.next().unwrap()), Vec::new()));
                    continue;
                }
                ")" => open.pop().unwrap(),
                leaf => (op(leaf), Vec::new()),
            };
            open.last_mut().unwrap().1.push(self.terms.apply(op, &args).unwrap());
        }
        open.remove(0).1
    }

    fn check(
        &mut self,
        [query, earlier, constants, row, clauses]: [&str; 5],
    ) -> Result<(), Objection> {
        let (query, constants) = (self.parse(query), self.parse(constants));
        let earlier: Vec<_> =
            self.parse(earlier).iter().map(|&term| vec![Literal::new(term, true)]).collect();
        let witness = [constants.clone(), self.parse(row)].concat();
        let clause = Literal::new(self.parse(&format!("(and {clauses})"))[0], true);
        let claim = Claim {
            terms: &self.terms,
            rule: "symmetry",
            clause: &[clause],
            hypotheses: &[!clause],
            witness: &witness,
            numbers: &[(constants.len() as i64).into()],
        };
        check(&claim, &query, &earlier)
    }

    /// Whether the formulae have a model with two elements.
    fn has_small_model(&mut self, formulae: &str) -> bool {
        let formula = self.parse(&format!("(and {formulae})"))[0];
        (0..1 << 7).any(|bits: u32| {
            let element = |bit: u32| Value::Element(self.sort, bits >> bit & 1);
            let mut model = Model::new();
            for (name, bit) in ["a", "b", "c", "x", "y"].into_iter().zip(0..) {
                model.set(self.symbols[name], Vec::new(), element(bit));
            }
            for number in 0..2 {
                model.set(
                    self.symbols["f"],
                    vec![Value::Element(self.sort, number)],
                    element(5 + number),
                );
            }
            Evaluator::default().evaluate(&self.terms, &model, formula) == Ok(Value::Bool(true))
        })
    }
}

const QUERY: &str = "(distinct c a b) (= v v) (= t t) (not (= x y))
    (and (or (= x a) (or (= b x) (= x c))) (or (or (= y c) (= y a)) (= y b)))
    (or (= (f a) x) (= (f b) x) (= (f c) x) (= x (f c)))";
const X_FIRST: &str = "(or (not (= x b)) (= x a)) (or (not (= c x)) (= x b))";

#[test]
fn accepts_precedence_among_symmetric_constants() {
    for [earlier, constants, row, clauses] in [
        ["", "a b c", "x", X_FIRST],
        ["", "c a", "x", "(or (not (= x a)) (= x c))"],
        ["", "a b c", "x y", "(or (not (= y c)) (= x b) (= y b))"],
        ["", "a b c", "x (f a)", "(or (not (= (f a) c)) (= x b) (= (f a) b))"],
        ["(= x a)", "b c", "y", "(or (not (= y c)) (= y b))"],
    ] {
        assert_eq!(
            World::new().check([QUERY, earlier, constants, row, clauses]),
            Ok(()),
            "{clauses}"
        );
    }
}

#[test]
fn refuses_false_symmetries_and_other_clauses() {
    for [more, earlier, constants, row, clauses, reason] in [
        ["(not (= x a))", "", "a b c", "x", X_FIRST, "not symmetric"],
        // The swap of a and b is a symmetry of the first, and the rotation is one of the second.
        ["(= x c)", "", "a b c", "x", X_FIRST, "not symmetric"],
        ["(= (f a) b) (= (f b) c) (= (f c) a)", "", "a b c", "x", X_FIRST, "not symmetric"],
        ["(=> (= x a) (= x b))", "", "a b", "x", "", "not symmetric"],
        ["(or (= x a) (and (= x b) (= x c)))", "", "a b", "x", "", "not symmetric"],
        ["(not (distinct a a b))", "", "a b", "x", "", "not symmetric"],
        ["", "(or (not (= x a)) (= x b))", "a b c", "x", X_FIRST, "not symmetric"],
        ["", "", "a b a", "x", "", "different uninterpreted"],
        ["", "", "a v", "x", "", "different uninterpreted"],
        ["", "", "a t", "x", "", "different uninterpreted"],
        ["", "", "(f a) (f b)", "x", "", "different uninterpreted"],
        ["", "", "a", "x", "", "count the constants"],
        ["", "", "a b", "(f x)", "", "terms of the query"],
        ["", "", "a b c", "x", "(or (not (= x a)) (= x b))", "precedence"],
        ["", "", "a b c", "x", "(or (not (= x b)))", "precedence"],
        ["", "", "a b c", "x", "(or (= x b) (= x a))", "precedence"],
        ["", "", "a b c", "x", "(and (not (= x b)) (= x a))", "precedence"],
        ["", "", "a b c", "x", "(or (not (= x b)) (not (= x a)))", "precedence"],
        ["", "", "a b c", "x y", "(or (not (= y b)) (= y a))", "precedence"],
        ["", "", "a b c", "x y", "(or (not (= y b)) (= x a) (= y c))", "precedence"],
        ["", "", "a b c", "(f a)", "(or (not (= (f a) b)) (= (f a) a))", "precedence"],
        ["", "", "a b c", "(f c) x", "(or (not (= x c)) (= (f c) b) (= x b))", "precedence"],
        ["", "", "a b c", "b", "(or (not (= b b)) (= b a))", "precedence"],
    ] {
        let outcome =
            World::new().check([&format!("{QUERY} {more}"), earlier, constants, row, clauses]);
        assert!(
            matches!(&outcome, Err(Objection::Wrong(why)) if why.contains(reason)),
            "{more} {constants} {clauses}: {outcome:?}"
        );
    }
}

/// Renaming keeps the size of a model, so a search of all small models can judge the rule.
#[test]
fn what_is_accepted_keeps_a_model() {
    const TERMS: [&str; 7] = ["x", "y", "(f x)", "(f A)", "(f B)", "A", "B"];
    let (mut random, mut world) = (Rng::with_seed(0), World::new());
    let (mut accepted, mut refused_rightly) = (0, 0);
    for _ in 0..600 {
        let mut term = || TERMS[random.usize(..TERMS.len())];
        let mut query = String::from("(= (f x) (f x)) (= y y)");
        let axioms = [(); 2]
            .map(|()| format!("(or (= {} {}) (distinct {} {}))", term(), term(), term(), term()));
        let flaw = format!("(distinct {} {})", term(), term());
        let row = [term(), term()];
        let rename = |text: &str, a, b| text.replace('A', a).replace('B', b);
        for axiom in axioms.iter().chain([&"(distinct A B)".to_string()]) {
            query += &(rename(axiom, "a", "b") + &rename(axiom, "b", "a"));
        }
        if random.bool() {
            query += &rename(&flaw, "a", "b");
        }
        let [first, second] = row.map(|term| rename(term, "a", "b"));
        let clauses = format!("(or (not (= {first} b)) (= {first} a))")
            + &format!("(or (not (= {second} b)) (= {first} a) (= {second} a))");
        let keeps_model =
            !world.has_small_model(&query) || world.has_small_model(&(query.clone() + &clauses));
        if world.check([&query, "", "a b", &format!("{first} {second}"), &clauses]).is_ok() {
            assert!(keeps_model, "{query} with {clauses}");
            accepted += 1;
        } else {
            refused_rightly += usize::from(!keeps_model);
        }
    }
    assert!(accepted > 30 && refused_rightly > 30, "{accepted}, {refused_rightly}");
}
