//! A strategy for the sequent engine, written outside the library. It runs DPLL(T) for a few
//! decisions, and hands the open leaves to a second strategy, which is written here too.
//!
//! Neither is trusted. The kernel checks each move, and the checker then checks the answer.

use std::sync::Arc;

use quod::calculi::{
    Dpll, Formula, Goal, Kernel, Literal, Move, Refusal, Strategy, StrategyChoice,
};
use quod::{Engine, Options, Solver};

/// Works on the clause that has the fewest literals left.
struct Shortest;

impl Strategy for Shortest {
    fn search(&mut self, kernel: &mut Kernel) -> Result<(), Refusal> {
        loop {
            let choice = match kernel.goal()? {
                Goal::Unpolarised(literal) => Move::Polarise(!literal),
                Goal::Developed if kernel.play(Move::Init).is_ok() => continue,
                Goal::Developed => match shortest_clause(kernel) {
                    Some((clause, open)) if open.len() < 2 => Move::Select(clause),
                    Some((_, open)) => Move::Cut(open[0]),
                    None => Move::Falsify(kernel.literals().to_vec()),
                },
                _ => return Ok(()),
            };
            kernel.play(choice)?;
        }
    }
}

/// Of the clauses that are not yet true, the one with the fewest open literals, and those.
fn shortest_clause(kernel: &Kernel) -> Option<(Formula, Vec<Literal>)> {
    let unsatisfied = kernel.hypotheses().iter().filter_map(|&clause| {
        let mut literals = kernel.sequent().formulas().as_clause(clause)?;
        literals.retain(|&literal| !kernel.holds(!literal));
        literals.iter().all(|&literal| !kernel.holds(literal)).then_some((clause, literals))
    });
    unsatisfied.min_by_key(|(_, open)| open.len())
}

/// DPLL(T) up to a point, and then [`Shortest`].
struct Relay {
    decisions: u64,
}

impl Strategy for Relay {
    fn search(&mut self, kernel: &mut Kernel) -> Result<(), Refusal> {
        Dpll::new().limited_to(self.decisions).search(kernel)?;
        println!("  DPLL(T) hands over {} open leaves", kernel.open_leaves());
        Shortest.search(kernel)
    }
}

/// Four jobs of two hours each share a machine, and must all end by the deadline.
fn schedule(deadline: u32) -> String {
    let jobs = ["a", "b", "c", "d"];
    let mut script = String::new();
    for (count, job) in jobs.iter().enumerate() {
        script += &format!("(declare-const {job} Real) (assert (<= 0 {job} (- {deadline} 2)))");
        for other in &jobs[..count] {
            script += &format!("(assert (or (<= (+ {job} 2) {other}) (<= (+ {other} 2) {job})))");
        }
    }
    script + "(check-sat)"
}

fn main() -> Result<(), quod::Error> {
    let mut options = Options::default();
    options.engine = Engine::Sequent;
    options.verify = true;
    options.calculi.strategy =
        StrategyChoice::Custom(Arc::new(|| Box::new(Relay { decisions: 3 })));
    for (deadline, expected) in [(7, "unsat"), (8, "sat")] {
        println!("deadline {deadline}:");
        let answer = Solver::with_options(&options)?.run_script(&schedule(deadline))?;
        println!("  {}", answer.trim());
        assert_eq!(answer.trim(), expected);
    }
    Ok(())
}

#[test]
fn both_answers_are_verified() {
    main().unwrap();
}
