//! Every certificate of the release gets the verdict that it got then.

use std::collections::BTreeSet;
use std::fs;

use quod::Options;
use quod::certify::{AuditError, check_certificate};
use quod::script::Input;

use crate::frozen::examples::strict_order;
use crate::frozen_path;

/// Each valid certificate, with its problem and its answers: `s` is sat and `u` is unsat.
const VALID: [(&str, &str, &str); 18] = [
    ("alloy.cert", "alloy.smt2", "s"),
    ("cases.cert", "cases.smt2", "su"),
    ("circuits.cert", "circuits.smt2", "uuuuuuuuuuuuuuuuuuuuuuuuuuuuuuuuuuuuuuuuuuu"),
    ("fresh.cert", "fresh.smt2", "u"),
    ("gift-exchange.cert", "gift-exchange.smt2", "s"),
    ("integers.cert", "integers.smt2", "uuuuuuus"),
    ("order.cert", "order.smt2", "su"),
    ("pigeonhole.cert", "pigeonhole.cnf", "u"),
    ("pigeonhole.drat", "pigeonhole.cnf", "u"),
    ("pigeonhole.lrat", "pigeonhole.cnf", "u"),
    ("rat.cert", "rat.cnf", "u"),
    ("reply.out", "reply.smt2", "su"),
    ("ring-colouring.cert", "ring-colouring.cnf", "s"),
    ("sections.cert", "sections.smt2", "suusu"),
    ("shared-equalities.alethe", "shared-equalities.smt2", "u"),
    ("stamps.cert", "stamps.smt2", "usu"),
    ("water-tank.cert", "water-tank.smt2", "uusu"),
    ("words.cert", "words.smt2", "uuuuuuuusu"),
];

/// Each certificate that has no wrong step and yet proves nothing, with a part of the reason.
const UNPROVED: [(&str, &str, &str); 3] = [
    ("order.cert", "order.smt2", "no small checker for theory order"),
    ("skeleton.cert", "skeleton.smt2", "Boolean skeleton"),
    ("unknown.cert", "unknown.smt2", "the answer is unknown"),
];

const RULES: &str = "symmetry clausify rewrite congruence farkas linear trichotomy cut round \
    piecewise cases bv/gate bv/blast bv/bits bv/ring bv/ideal bv/evaluate bv/identity bv/convert";

fn read(name: &str) -> String {
    fs::read_to_string(frozen_path("certificates").join(name)).unwrap()
}

fn with_order() -> Options {
    let mut options = Options::default();
    options.extensions.push(strict_order::extension());
    options
}

fn answers(certificate: &str, problem: &str, options: &Options) -> Result<String, AuditError> {
    let problem = read(problem);
    let mut problem = Input::from_text("problem", &problem);
    let audit = check_certificate(&mut problem, certificate.as_bytes(), options)?;
    Ok(audit.answers.iter().map(|answer| answer.to_string().remove(0)).collect())
}

#[test]
fn the_valid_certificates_prove_their_answers() {
    for (certificate, problem, expected) in VALID {
        let options = if problem == "order.smt2" { with_order() } else { Options::default() };
        let found = answers(&read(certificate), problem, &options).map_err(|why| why.to_string());
        assert_eq!(found.as_deref(), Ok(expected), "{certificate}");
    }
}

#[test]
fn the_others_are_read_whole_and_prove_nothing() {
    let mut unchecked = Options::default();
    let declare = |signature: &mut quod::theory::Signature| {
        signature.symbol("before", &[quod::theory::SortId::REAL; 2], quod::theory::SortId::BOOL);
    };
    unchecked
        .extensions
        .push(quod::Extension::predicate("order", declare, || quod::theory::Syntactic));
    for (certificate, problem, expected) in UNPROVED {
        let found = answers(&read(certificate), problem, &unchecked);
        let is_expected =
            matches!(&found, Err(AuditError::Unproved(why)) if why.contains(expected));
        assert!(is_expected, "{certificate}: {found:?}");
    }
}

#[test]
fn the_certificates_have_every_rule_and_every_kind_of_line() {
    let mut found = BTreeSet::new();
    for (name, ..) in VALID.iter().chain(&UNPROVED).filter(|it| it.0.ends_with(".cert")) {
        for line in read(name).lines() {
            found.insert(match line.split(' ').collect::<Vec<_>>()[..] {
                ["l", _, rule, ..] => rule.to_string(),
                ["t", _, head @ ("#" | "#int" | "#bv" | "@"), ..] => format!("t{head}"),
                ["m", "before", ..] => "m-outside".to_string(),
                ["m", _, _, _, ..] => "m-function".to_string(),
                ref words => words[0].to_string(),
            });
        }
    }
    let lines = "quod-certificate c t t# t#int t#bv t@ a f r x d m m-function m-outside v \
        sat skeleton unsat unknown order";
    assert_eq!(RULES.split(' ').count(), 19);
    let mut wanted = RULES.split(' ').chain(lines.split(' '));
    assert_eq!(wanted.find(|&kind| !found.contains(kind)), None);
}

/// A lemma with opposite literals holds under any rule, so it would not exercise its own.
#[test]
fn each_rule_has_a_lemma_that_needs_it() {
    for rule in RULES.split(' ').chain(["order"]) {
        let needs_rule = |(name, problem, _): &(&str, &str, &str)| {
            let (text, word) = (read(name), format!(" {rule} "));
            let other = if rule == "trichotomy" { " symmetry " } else { " trichotomy " };
            text.contains(&word)
                && answers(&text.replace(&word, other), problem, &with_order()).is_err()
        };
        assert!(VALID.iter().filter(|it| it.0.ends_with(".cert")).any(needs_rule), "{rule}");
    }
}
