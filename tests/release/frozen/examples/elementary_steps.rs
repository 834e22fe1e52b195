//! Elementary DPLL(T), stepped by hand under the reference decider for arithmetic.
//!
//! The clauses are x < 0 ∨ x > 2, x < 1 ∨ y < x, x > 1 ∨ y < x and y > 0. The program shows
//! what applies, takes a transition of its own choice, has one refused, and lets the engine finish.
//!
//!     cargo run --example elementary_steps

use std::error::Error;

use quod::theory::{Literal, Op, Predicate, ReferenceArithmetic, SortId, Terms};
use quod_elementary::{ClauseId, Run, Transition};
use quod_smtlib::print;

fn main() -> Result<(), Box<dyn Error>> {
    let mut terms = Terms::new();
    let [x, y] = ["x", "y"].map(|name| terms.declare_variable(name, SortId::REAL));
    let [zero, one, two] = [0, 1, 2].map(|number| terms.number(number.into()));
    let mut less = |a, b| terms.apply(Op::Lt, &[a, b]).map(|atom| Literal::new(atom, true));
    let (x_negative, x_large, y_below_x) = (less(x, zero)?, less(two, x)?, less(y, x)?);
    let y_positive = less(zero, y)?;
    let clauses = [
        vec![x_negative, x_large],
        vec![less(x, one)?, y_below_x],
        vec![less(one, x)?, y_below_x],
        vec![y_positive],
    ];
    let mut run = Run::new(&terms, clauses, ReferenceArithmetic);

    println!("At the start, these apply:");
    run.transitions()?.into_iter().for_each(|it| println!("  {}", describe(&terms, it)));

    println!("\nBy hand:");
    for transition in [
        Transition::Propagate(ClauseId::from_index(3), y_positive),
        Transition::Decide(x_negative),
        Transition::TheoryFail,
        Transition::TheoryPropagate(!y_below_x),
        Transition::TheoryPropagate(x_large),
    ] {
        match run.take(transition) {
            Ok(_) => show(&terms, transition, &run),
            Err(refusal) => println!("  {:<32}refused: {refusal}", describe(&terms, transition)),
        }
    }

    println!("\nIn the engine's own order:");
    while let Some((transition, _)) = run.step()? {
        show(&terms, transition, &run);
    }
    println!("\nThe run ends in: {:?}", run.finish()?);
    Ok(())
}

/// Prints a transition and the sequence that it led to, with a ᵈ after each decision.
fn show(terms: &Terms, transition: Transition, run: &Run<impl Predicate>) {
    let entries = run
        .trail()
        .iter()
        .map(|entry| text(terms, entry.literal) + if entry.is_decision { "ᵈ" } else { "" });
    println!("  {:<32}{}", describe(terms, transition), entries.collect::<Vec<_>>().join(", "));
}

fn describe(terms: &Terms, transition: Transition) -> String {
    match transition {
        Transition::Decide(literal)
        | Transition::Propagate(_, literal)
        | Transition::TheoryPropagate(literal) => {
            format!("{} {}", transition.rule(), text(terms, literal))
        }
        _ => transition.rule().to_string(),
    }
}

fn text(terms: &Terms, literal: Literal) -> String {
    let sign = if literal.is_positive() { "" } else { "¬" };
    format!("{sign}{}", print::term(terms, literal.atom()))
}

#[test]
fn runs() {
    main().unwrap();
}
