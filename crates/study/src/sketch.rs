//! Drawings of queries, with the user's own atoms and a note on the answer.

use quod_elementary::Transition;
use quod_sequent::Drawing;
use quod_sequent::bisimulation::Simulation;
use quod_smtlib::print;
use quod_term::{Literal, TermId, Terms};
use quod_theory::Failure;

use crate::problem::{Combined, Finding, Problem};
use crate::settings::Setup;

/// A line of the trace or a message shows this many characters of an atom.
const SHORT_NAME: usize = 200;

/// Has `draw` make the query's drawing, if one is wanted, and sends it.
pub(crate) fn deliver(
    problem: &Problem,
    finding: &Result<Finding, Failure>,
    draw: impl FnOnce(&dyn Fn(TermId) -> String, usize) -> Drawing,
) {
    let Setup { calculi, is_skeleton, .. } = problem.setup;
    let Some(sink) = &calculi.drawings else { return };
    let mut drawing = draw(&|atom| name(problem.terms, atom), calculi.drawing_limit);
    drawing = drawing.with_note(match finding {
        Ok(Finding::Refutation(_)) => "The answer is unsat: no leaf is open.".to_string(),
        Ok(Finding::Model(_)) => "The answer is sat: the first open leaf has a model.".to_string(),
        Err(failure) => format!("The search ended with no answer: {failure}."),
    });
    if *is_skeleton {
        drawing = drawing.with_note("Atoms are opaque: this concerns the Boolean skeleton.");
    }
    sink(drawing);
}

/// Each step adds a node, so a drawing that is made from this many shows where it is cut.
pub(crate) fn steps_to_keep(setup: &Setup) -> usize {
    setup.calculi.drawings.as_ref().map_or(0, |_| setup.calculi.drawing_limit.saturating_add(1))
}

/// The start of an elementary run, to be drawn as the proof that it is by the bisimulation.
#[derive(Default)]
pub(crate) struct RunSketch(Vec<Transition>);

impl RunSketch {
    pub(crate) fn note(&mut self, problem: &Problem, transition: Transition) {
        if self.0.len() < steps_to_keep(problem.setup) {
            self.0.push(transition);
        }
    }

    /// Sends the drawing, if one is wanted. This may put more questions to the theories.
    pub(crate) fn draw(
        &self,
        problem: &Problem,
        theory: &mut Combined,
        finding: &Result<Finding, Failure>,
    ) {
        deliver(problem, finding, |name, limit| {
            let mut simulation = Simulation::new(&problem.clauses, problem.terms, theory);
            let followed = simulation.follow_run(&self.0);
            let drawing = Drawing::of_tree(&simulation.tree(), name, limit);
            match followed {
                Ok(_) => drawing,
                Err(why) => drawing.with_note(format!("The tree stops short of the run: {why}.")),
            }
        });
    }
}

/// The atom as it is written in SMT-LIB, or in DIMACS if its name is a number.
fn name(terms: &Terms, atom: TermId) -> String {
    let variable = terms.applied(atom).filter(|_| terms.is_variable(atom));
    match variable.filter(|symbol| symbol.name.parse::<u32>().is_ok()) {
        Some(symbol) => symbol.name.to_string(),
        None => print::term(terms, atom).to_string(),
    }
}

/// The start of the atom, on one line.
pub(crate) fn short_name(terms: &Terms, atom: TermId) -> String {
    let mut text = name(terms, atom).replace(char::is_control, " ");
    if let Some((end, _)) = text.char_indices().nth(SHORT_NAME) {
        text.replace_range(end.., "…");
    }
    text
}

pub(crate) fn literal(terms: &Terms, literal: Literal) -> String {
    let sign = if literal.is_positive() { "" } else { "¬" };
    format!("{sign}{}", short_name(terms, literal.atom()))
}
