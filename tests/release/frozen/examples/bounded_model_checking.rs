//! Bounded model checking of a cruise control: find the soonest crash within a bound.
//!
//! A car speeds up while the gap to an obstacle is above a margin, and brakes otherwise. The
//! transitions are unrolled one at a time and stay asserted. The question, "can it have crashed by
//! now?", is asked in a level of its own.

use quod::{Answer, Error, Solver, Term};

const TOP_SPEED: i64 = 6;
const BRAKING: i64 = 2;
const DEPTH: usize = 15;

struct State {
    gap: Term,
    speed: Term,
}

impl State {
    fn declare(solver: &mut Solver, time: usize) -> Result<State, Error> {
        let gap = solver.real(&format!("gap{time}"))?;
        Ok(State { gap, speed: solver.real(&format!("speed{time}"))? })
    }

    fn is_initial(&self) -> Term {
        self.gap.equals(30) & self.speed.equals(0)
    }

    /// The engine adds anything up to 1 to the speed. The brakes take off exactly `BRAKING`.
    fn steps_to(&self, next: &State, margin: i64) -> Term {
        let gain = &next.speed - &self.speed;
        let drives = gain.ge(0) & gain.le(1) & next.speed.le(TOP_SPEED);
        let brakes = next.speed.equals(self.speed.gt(BRAKING).ite(&self.speed - BRAKING, 0));
        self.gap.gt(margin).ite(drives, brakes) & next.gap.equals(&self.gap - &next.speed)
    }

    fn has_crashed(&self) -> Term {
        self.gap.lt(0)
    }
}

fn main() -> Result<(), Error> {
    for margin in [8, 12] {
        println!("With a margin of {margin}:");
        search_for_crash(margin)?;
    }
    Ok(())
}

fn search_for_crash(margin: i64) -> Result<(), Error> {
    let mut solver = Solver::new();
    let mut run = vec![State::declare(&mut solver, 0)?];
    solver.assert(run[0].is_initial())?;
    for time in 1..=DEPTH {
        run.push(State::declare(&mut solver, time)?);
        solver.assert(run[time - 1].steps_to(&run[time], margin))?;

        solver.push()?;
        solver.assert(run[time].has_crashed())?;
        match solver.check()? {
            Answer::Sat => return print_run(&mut solver, &run),
            Answer::Unsat => solver.pop()?,
            Answer::Unknown(reason) => {
                println!("  gave up at step {time}: {reason}");
                return Ok(());
            }
        }
    }
    println!("  no crash within {DEPTH} steps");
    Ok(())
}

fn print_run(solver: &mut Solver, run: &[State]) -> Result<(), Error> {
    println!("  it can crash in {} steps", run.len() - 1);
    for (time, state) in run.iter().enumerate() {
        let (gap, speed) = (solver.real_value(&state.gap)?, solver.real_value(&state.speed)?);
        println!("  {time:>3}: gap {gap}, speed {speed}");
    }
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
