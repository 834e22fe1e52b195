//! The rules of bit-vectors: what each accepts, and the near misses that it must reject.

use std::fmt::Write;

use quod_check::{Error, Settings};
use quod_term::{BitVector, Evaluator, Model, Op, Terms, Value};

use crate::writer::run;

const PROBLEM: &str = "(declare-const p Bool) (declare-const q Bool) (declare-const r Bool)
    (declare-const x (_ BitVec 4)) (declare-const y (_ BitVec 4)) (declare-const z (_ BitVec 4))
    (declare-const a (_ BitVec 2)) (declare-const b (_ BitVec 2)) (declare-const n Int)
    (check-sat)";

/// Whether the checker accepts `clause | witness | numbers`. Operators are spelt as in certificates.
fn accepts(rule: &str, lemma: &str) -> bool {
    let (mut text, mut count) = ("quod-certificate 1\n".to_string(), 0);
    let mut parts = lemma.split('|');
    let [clause, witness] = [(); 2].map(|()| {
        let spaced = parts.next().unwrap_or("").replace('(', " ( ").replace(')', " ) ");
        let mut open = vec![String::new()];
        let mut words = spaced.split_whitespace();
        while let Some(word) = words.next() {
            let term = match word {
                "(" => {
                    open.push(words.next().unwrap().to_string());
                    continue;
                }
                ")" => open.pop().unwrap(),
                "true" | "false" => word.to_string(),
                _ if word.parse::<i64>().is_ok() => format!("#int {word}"),
                _ => match word.strip_prefix("#b") {
                    Some(bits) => {
                        format!("#bv {} {}", bits.len(), u64::from_str_radix(bits, 2).unwrap())
                    }
                    None => format!("@ {word}"),
                },
            };
            count += 1;
            writeln!(text, "t {count} {term}").unwrap();
            write!(open.last_mut().unwrap(), " {count}").unwrap();
        }
        open.remove(0)
    });
    let numbers = parts.next().unwrap_or("");
    writeln!(text, "l 1 bv/{rule}{clause} 0 0{witness} 0 {numbers}\nunknown").unwrap();
    match run(PROBLEM, &text, &Settings::default()) {
        Ok(report) => report.unchecked.is_empty(),
        Err(Error::Invalid(rejection)) if rejection.step == Some(1) => false,
        Err(error) => panic!("{error}\n{text}"),
    }
}

/// Each line is a lemma, after `+` if it is to be accepted and `-` if not.
#[track_caller]
fn assert_table(rule: &str, table: &str) {
    for line in table.lines().map(str::trim) {
        assert_eq!(accepts(rule, &line[1..]), line.starts_with('+'), "{rule}: {line}");
    }
}

#[test]
fn gate() {
    assert_table(
        "gate",
        "+ (not (@gate:136 p q)) p
         + (@gate:136 p q) (not p) (not q)
         + (@gate:232 p q r) (not p) (not r)
         + (not (@gate:240 p q))
         - (not (@gate:136 p q)) (not p)
         - (@gate:136 p q) (not p)
         - (@gate:232 p q r) (not p) r
         - (@gate:240 p q)
         - p (not (@gate:136 p q))
         - ",
    );
}

#[test]
fn blast() {
    let [a0, a1, b0, b1] = ["(@bit:0 a)", "(@bit:1 a)", "(@bit:0 b)", "(@bit:1 b)"];
    let less = format!("(@gate:212 {a1} {b1} (@gate:68 {a0} {b0}))");
    let table = format!(
        "+ (not (bvult a b)) {less}
         + (bvugt b a) (not {less})
         + (not (= a b)) (not {a1}) {b1} | | 1
         + (not (= (bvnot a) #b01)) (not {a0}) | | 0
         + (= a b) (@gate:102 {a0} {b0}) (@gate:102 {b1} {a1})
         + (not (= (ite p #b1 #b0) #b1)) p | | 0
         - (not (bvult a b)) (not {less})
         - (not (bvslt a b)) {less}
         - (bvule a b) {less}
         - (not (= a b)) (not {a1}) {b1} | | 0
         - (not (= a b)) (not {a1}) {b1} | | 2
         - (not (= a b)) {a1} {b1} | | 1
         - (= a b) (not {a1}) {b1} | | 1
         - (= a b) (@gate:102 {a0} {b0})
         - (not (= a b)) (@gate:102 {a0} {b0}) (@gate:102 {b1} {a1})
         - (= a a b)
         - (= n 1)
         - p"
    );
    assert_table("blast", &table);
}

#[test]
fn bits() {
    assert_table(
        "bits",
        "+ (= (extract:1:0 (concat a b)) b) | (extract:1:0 (concat a b)) (concat a b)
         + (= (bvand x y) (bvand y x)) | (bvand x y) (bvand y x)
         + (= (bvuge x y) (not (bvult x y))) | (bvuge x y) (bvult x y)
         + (= a (@from_bits (@bit:0 a) (@bit:1 a))) | (@from_bits (@bit:0 a) (@bit:1 a))
         - (= (extract:1:0 (concat a b)) a) | (extract:1:0 (concat a b)) (concat a b)
         - (= (extract:1:0 (concat a b)) b) | (extract:1:0 (concat a b))
         - (= (bvand x y) (bvor y x)) | (bvand x y) (bvor y x)
         - (= (bvuge x y) (not (bvslt x y))) | (bvuge x y) (bvslt x y)
         - (= (ubv_to_int x) (sbv_to_int x)) | (ubv_to_int x) (sbv_to_int x)
         - (= (int_to_bv:4 n) (int_to_bv:4 1)) | (int_to_bv:4 n) (int_to_bv:4 1)
         - (= x y) | x y",
    );
}

#[test]
fn ring() {
    assert_table(
        "ring",
        "+ (= (bvmul x (bvadd y z)) (bvadd (bvmul z x) (bvmul x y)))
         + (= (bvnot x) (bvsub #b1111 x))
         + (= (bvshl (bvmul x y) z) (bvmul x (bvshl y z)))
         + (= (bvshl x #b0100) #b0000)
         + (= (= (bvadd x #b0001) x) false)
         + (= (= (bvneg (bvneg x)) x) true)
         + (= (= (bvmul #b0011 x) #b0001) (= x #b1011)) | | 3
         - (= (bvmul x (bvadd y z)) (bvadd (bvmul z x) (bvmul x y))) | (bvadd y z)
         - (= (bvnot x) (bvneg x))
         - (= (bvshl x y) (bvmul x y))
         - (= (bvshl x #b0011) #b0000)
         - (= (bvmul x x) x)
         - (= (= (bvadd x y) x) false)
         - (= (= x x) false)
         - (= (= (bvadd x #b0001) x) true)
         - (= (= (bvmul #b0010 x) #b0010) (= x #b0001)) | | 2
         - (= (= (bvmul #b0011 x) #b0001) (= x #b1010)) | | 3
         - (= (= #b00 #b00) (= #b0100 #b0000)) | | 1
         - (= (= x x y) true)
         - (= (= x x) p)",
    );
}

#[test]
fn ideal() {
    assert_table(
        "ideal",
        "+ (= (bvmul x z) (bvmul y z)) (not (= x y)) | z
         + (not (= (bvmul x z) (bvadd (bvmul y z) #b0001))) (not (= x y)) | z
         + (= (bvmul x x) (bvmul y z)) (not (= x y)) (not (= x z)) | x y
         - (= (bvmul x z) (bvmul y z)) (not (= x y)) | x
         - (= (bvmul x z) (bvmul y z)) (not (= x y))
         - (= (bvmul x z) (bvmul y z)) (= x y) | z
         - (not (= (bvmul x z) (bvmul y z))) (not (= x y)) | z
         - (= (bvmul x z) (bvadd (bvmul y z) #b0001)) (not (= x y)) | z
         - (not (= (bvmul x z) y)) (not (= x y)) | z
         - (= x y) (not (= (bvmul x z) (bvmul y z))) | #b0001
         - (= #b0100 #b0000) (not (= (bvadd #b10 #b10) #b00)) | #b0001
         - (= (bvmul x z) (bvmul y z)) (not (bvule x y)) | z",
    );
}

#[test]
fn evaluate() {
    assert_table(
        "evaluate",
        "+ (= (bvudiv #b01 #b00) #b11)
         + (= (bvslt #b10 #b01) true)
         + (bvult a #b10) (@bit:1 a) (not (@bit:0 a))
         + (not (= (ite p a #b00) #b01)) p (@bit:0 a) (@bit:1 a)
         - (= (bvudiv #b01 #b00) #b00)
         - (bvult a #b10) (not (@bit:1 a)) (not (@bit:0 a))
         - (bvult a #b10) (@bit:0 a)
         - (= a #b00)
         - (= (ite p #b1 #b0) #b0)
         - (not p)
         - (= (div 1 0) 0)",
    );
}

#[test]
fn identity() {
    assert_table(
        "identity",
        "+ (= (bvlshr x x) #b0000)
         + (= (bvurem x x) #b0000)
         + (= (bvurem x #b0000) x)
         + (= (bvurem x #b0100) (bvand #b0011 x))
         + (= (bvudiv x #b0000) #b1111)
         + (= (bvudiv x #b0100) (bvlshr x #b0010))
         + (= (bvudiv x x) (ite (= x #b0000) #b1111 #b0001))
         + (= (bvudiv #b0000 x) (ite (= x #b0000) #b1111 #b0000))
         + (= (ite p (ite p x y) (ite p y z)) (ite p x z))
         - (= (bvlshr x y) #b0000)
         - (= (bvashr x x) #b0000)
         - (= (bvurem x #b0000) #b0000)
         - (= (bvurem x #b0110) (bvand #b0101 x))
         - (= (bvurem x #b0100) (bvand #b0111 x))
         - (= (bvudiv x y) #b1111)
         - (= (bvudiv x #b0110) (bvlshr x #b0001))
         - (= (bvudiv x #b0100) (bvlshr y #b0010))
         - (= (bvudiv x x) #b0001)
         - (= (bvudiv y x) (ite (= x #b0000) #b1111 #b0001))
         - (= (bvudiv #b0000 x) (ite (= y #b0000) #b1111 #b0000))
         - (= (ite p (ite q x y) z) (ite p x z))
         - (= (ite p (ite p x y) z) (ite p y z))
         - (= (ite p x y) (ite q x y))",
    );
}

#[test]
fn convert() {
    assert_table(
        "convert",
        "+ (= (ubv_to_int a) (+ (ite (@bit:0 a) 1 0) (ite (@bit:1 a) 2 0)))
         + (= (sbv_to_int a) (+ (ite (@bit:0 a) 1 0) (ite (@bit:1 a) -2 0)))
         + (= (int_to_bv:2 n) (@from_bits (>= (mod n 2) 1) (>= (mod (div n 2) 2) 1)))
         - (= (sbv_to_int a) (+ (ite (@bit:0 a) 1 0) (ite (@bit:1 a) 2 0)))
         - (= (ubv_to_int a) (+ (ite (@bit:0 a) 1 0)))
         - (= (ubv_to_int a) (+ (ite (@bit:0 a) 1 0) (ite (@bit:1 b) 2 0)))
         - (= (ubv_to_int a) (+ (ite (@bit:1 a) 1 0) (ite (@bit:0 a) 2 0)))
         - (= (ubv_to_int a) (+ (ite (@bit:0 a) 1 1) (ite (@bit:1 a) 2 0)))
         - (= (int_to_bv:2 n) (@from_bits (>= (mod n 2) 1) (>= (mod n 2) 1)))
         - (= (int_to_bv:2 n) (@from_bits (>= (mod n 2) 1) (>= (mod (div n 3) 2) 1)))
         - (= (int_to_bv:1 n) (@from_bits (>= (mod 1 2) 1)))",
    );
    assert!(!accepts("unheard-of", "(= x x)"));
}

/// On numerals a circuit folds to its value, so this tries each row of each circuit's table.
#[test]
fn each_circuit_gives_the_value_of_its_operator_and_no_other() {
    let indexed = "repeat:2 zero_extend:1 sign_extend:2 rotate_left:5 rotate_right:1 extract:0:0";
    let named = Op::named().filter(|(op, name)| matches!(op, Op::Bv(_)) && !name.ends_with("int"));
    let ops =
        named.map(|(op, _)| op).chain(indexed.split(' ').map(|it| Op::from_word(it).unwrap()));
    let mut terms = Terms::new();
    for (op, width) in ops.flat_map(|op| [(op, 1), (op, 3)]) {
        for row in 0..1u32 << (2 * width) {
            let values =
                [row >> width, row % (1 << width)].map(|it| BitVector::new(width, it).unwrap());
            let args = values.each_ref().map(|value| terms.bit_vector(value));
            let term = terms.apply(op, &args).or_else(|_| terms.apply(op, &args[..1])).unwrap();
            let written = values[..terms.args(term).len()].iter().map(|it| format!(" {it}"));
            let written = format!("({op}{})", written.collect::<String>());
            let [right, wrong] = match Evaluator::default().evaluate(&terms, &Model::new(), term) {
                Ok(Value::BitVector(value)) => {
                    let next = BitVector::wrapping(value.width(), value.signed() + 1).unwrap();
                    [value.to_string(), next.to_string()]
                }
                value => [true, false].map(|it| (value == Ok(Value::Bool(it))).to_string()),
            };
            assert!(accepts("bits", &format!("(= {written} {right}) | {written}")), "{written}");
            assert!(!accepts("bits", &format!("(= {written} {wrong}) | {written}")), "{written}");
        }
    }
}
