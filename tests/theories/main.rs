//! Theories from outside, the reference deciders and the elementary engine, used as a user would.

#[allow(dead_code)]
#[path = "../../examples/acyclic.rs"]
mod acyclic;
mod bit_vectors;
mod circuits;
mod combination;
mod compare;
mod contracts;
mod eager;
mod elementary;
mod examples;
mod indexed;
mod rules;
#[allow(dead_code)]
#[path = "../../examples/strict_order.rs"]
mod strict_order;
mod structures;
mod structures_random;
mod structures_trusted;
mod tutorial;

use quod::{Deciders, Engine, Extension, Options, Solver};

/// The options with these theories, under each engine that takes theories and each kind of decider.
fn configurations(extensions: &[Extension], verify: bool) -> Vec<Options> {
    let mut all = Vec::new();
    for engine in [Engine::Cdcl, Engine::Elementary, Engine::Sequent] {
        for deciders in [Deciders::Tuned, Deciders::Reference] {
            let mut options = Options::default();
            (options.engine, options.deciders, options.verify) = (engine, deciders, verify);
            options.extensions = extensions.to_vec();
            all.push(options);
        }
    }
    all
}

/// The replies to a script, or the error that ended it.
fn replies(options: &Options, script: &str) -> String {
    let result = Solver::with_options(options).and_then(|mut solver| solver.run_script(script));
    result.unwrap_or_else(|error| format!("error: {error}"))
}

#[track_caller]
fn assert_replies(options: &Options, script: &str, expected: &str) {
    let (engine, deciders) = (options.engine, options.deciders);
    assert_eq!(replies(options, script), expected, "{engine:?}, {deciders:?}, on:\n{script}");
}
