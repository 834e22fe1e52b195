//! Job-shop scheduling: the shortest schedule, and the jobs that keep it from being shorter.
//!
//! Each job visits the machines in an order of its own, and a machine takes one job at a time. The
//! solver is asked for a schedule, then for a shorter one, until there is none. Each bound is an
//! assumption, so all that the solver learns carries over to the next query.

use quod::{Answer, Error, Rational, Solver, Term};

const MACHINES: [&str; 4] = ["saw", "lathe", "drill", "paint"];

/// For each job, its machines in order, and the hours that it needs on each.
const JOBS: [[(usize, i64); 4]; 4] = [
    [(0, 3), (1, 2), (2, 2), (3, 4)],
    [(1, 4), (0, 3), (3, 2), (2, 1)],
    [(2, 3), (0, 2), (1, 4), (3, 1)],
    [(0, 2), (2, 4), (3, 3), (1, 2)],
];

struct Step {
    job: usize,
    machine: usize,
    hours: i64,
    start: Term,
}

impl Step {
    fn end(&self) -> Term {
        &self.start + self.hours
    }
}

fn main() -> Result<(), Error> {
    let mut solver = Solver::new();
    let steps = describe_shop(&mut solver)?;
    let done_by = |hour: i64| Term::all(steps.iter().map(|step| step.end().le(hour)));

    // Doing one step at a time is a schedule. Some shortest one starts each step on the hour.
    let mut deadline: i64 = steps.iter().map(|step| step.hours).sum();
    while solver.check_assuming([done_by(deadline - 1)])? == Answer::Sat {
        deadline -= 1;
    }
    assert_eq!(solver.check_assuming([done_by(deadline)])?, Answer::Sat);
    println!("The shortest schedule takes {deadline} hours:");
    for (machine, name) in MACHINES.iter().enumerate() {
        let mut visits: Vec<(Rational, usize)> = Vec::new();
        for step in steps.iter().filter(|step| step.machine == machine) {
            visits.push((solver.real_value(&step.start)?, step.job));
        }
        visits.sort();
        let visits: Vec<_> = visits.iter().map(|(at, job)| format!("job {job} at {at}")).collect();
        println!("  {name:<6} {}", visits.join(", "));
    }

    // With one assumption for each job, a core names jobs that cannot all be done sooner.
    let last_steps = steps.chunks(MACHINES.len()).filter_map(<[Step]>::last);
    let early: Vec<Term> = last_steps.map(|step| step.end().lt(deadline)).collect();
    assert_eq!(solver.check_assuming(&early)?, Answer::Unsat);
    let core = solver.minimal_unsat_core()?;
    let jobs: Vec<usize> = (0..JOBS.len()).filter(|&job| core.contains(&early[job])).collect();
    println!("Jobs {jobs:?} cannot all end sooner.");
    Ok(())
}

fn describe_shop(solver: &mut Solver) -> Result<Vec<Step>, Error> {
    let mut steps: Vec<Step> = Vec::new();
    for (job, route) in JOBS.iter().enumerate() {
        let mut ready = Term::from(0);
        for &(machine, hours) in route {
            let start = solver.real(&format!("job{job}-{}", MACHINES[machine]))?;
            let step = Step { job, machine, hours, start };
            solver.assert(step.start.ge(&ready))?;
            for rival in steps.iter().filter(|other| other.machine == machine) {
                solver.assert(step.end().le(&rival.start) | rival.end().le(&step.start))?;
            }
            ready = step.end();
            steps.push(step);
        }
    }
    Ok(steps)
}

#[test]
fn runs() {
    main().unwrap();
}
