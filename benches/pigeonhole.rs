//! The pigeonhole formulae PHP(n, m) under each engine, and full against lean derivations.
//!
//! `cargo bench --bench pigeonhole` prints two tables. `QUOD_PIGEONS` (default 8) is the largest n,
//! and `QUOD_SECONDS` (default 30) the time limit of each run.

use std::time::{Duration, Instant};

use quod::{Answer, Engine, Limits, Options, Solver, Stop, Term};
use quod_sequent::derivation::{Detail, Outcome, derive};
use quod_term::{Literal, SortId, Terms};

type Error = Box<dyn std::error::Error>;

const ENGINES: [Engine; 4] =
    [Engine::Cdcl, Engine::Elementary, Engine::Sequent, Engine::Derivation];
/// With more pigeons than this, a full derivation takes gigabytes.
const MAX_FULL_PIGEONS: usize = 8;

/// The clauses. A literal is the number of its variable and its sign.
fn pigeonhole(pigeons: usize, holes: usize) -> Vec<Vec<(usize, bool)>> {
    let somewhere = |pigeon| (0..holes).map(|hole| (pigeon * holes + hole, true)).collect();
    let mut clauses: Vec<_> = (0..pigeons).map(somewhere).collect();
    for hole in 0..holes {
        for (first, second) in (0..pigeons).flat_map(|j| (0..j).map(move |i| (i, j))) {
            clauses.push(vec![(first * holes + hole, false), (second * holes + hole, false)]);
        }
    }
    clauses
}

/// The time to an answer that the checker has confirmed.
fn solve(engine: Engine, pigeons: usize, holes: usize, limit: Duration) -> Result<String, Error> {
    let mut options = Options::default();
    (options.engine, options.verify) = (engine, true);
    let start = Instant::now();
    let mut solver = Solver::with_options(&options)?;
    solver.set_limits(Limits::new().time(limit));
    let variables = (0..pigeons * holes).map(|number| solver.bool(&format!("p{number}")));
    let variables = variables.collect::<Result<Vec<_>, _>>()?;
    for clause in pigeonhole(pigeons, holes) {
        let literal = |(number, is_positive): (usize, bool)| match variables[number].clone() {
            variable if is_positive => variable,
            variable => !variable,
        };
        solver.assert(Term::any(clause.into_iter().map(literal)))?;
    }
    let expected = if pigeons <= holes { Answer::Sat } else { Answer::Unsat };
    match solver.check()? {
        Answer::Unknown(reason) => Ok(reason.to_string()),
        answer if answer == expected => Ok(milliseconds(start)),
        _ => Err(format!("{engine:?} is wrong on PHP({pigeons},{holes})").into()),
    }
}

/// The nodes of a derivation, the times to find and to check it, and its size.
fn measure(detail: Detail, pigeons: usize) -> Result<String, Error> {
    let (mut terms, stop) = (Terms::new(), Stop::new());
    let variables = (0..pigeons * pigeons).map(|_| terms.declare_variable("p", SortId::BOOL));
    let variables: Vec<_> = variables.collect();
    let literal = |&(number, sign): &(usize, bool)| Literal::new(variables[number], sign);
    let clauses = pigeonhole(pigeons, pigeons - 1);
    let clauses: Vec<Vec<_>> = clauses.iter().map(|it| it.iter().map(literal).collect()).collect();
    let start = Instant::now();
    let Outcome::Refuted(derivation) = derive(&clauses, detail, &stop)? else {
        return Err("the pigeons fit".into());
    };
    let (search, start) = (milliseconds(start), Instant::now());
    derivation.check(&clauses, &stop)?;
    let (nodes, kilobytes) = (derivation.rules().len(), derivation.bytes().div_ceil(1000));
    Ok(format!("{nodes:>12}{search:>12}{:>12}{kilobytes:>12}", milliseconds(start)))
}

fn milliseconds(start: Instant) -> String {
    format!("{:.1}", start.elapsed().as_secs_f64() * 1e3)
}

fn main() -> Result<(), Error> {
    let setting = |name, default| std::env::var(name).map_or(Ok(default), |text| text.parse());
    let largest: usize = setting("QUOD_PIGEONS", 8)?;
    let limit = Duration::from_secs(setting("QUOD_SECONDS", 30)? as u64);
    println!("Milliseconds to a verified answer");
    println!(
        "{:<11}{}",
        "",
        ENGINES.map(|engine| format!("{:>12}", format!("{engine:?}"))).concat()
    );
    for (pigeons, holes) in (4..=largest).flat_map(|n| [(n, n - 1), (n, n)]) {
        print!("{:<11}", format!("PHP({pigeons},{holes})"));
        for engine in ENGINES {
            print!("{:>12}", solve(engine, pigeons, holes, limit)?);
        }
        println!();
    }
    println!("\nDerivations");
    println!("{:<15}{:>12}{:>12}{:>12}{:>12}", "", "nodes", "search ms", "check ms", "kB");
    for pigeons in 4..=largest {
        let details = [(Detail::Lean, "lean"), (Detail::Full, "full")];
        for (detail, name) in details.into_iter().take(1 + usize::from(pigeons <= MAX_FULL_PIGEONS))
        {
            let problem = format!("PHP({pigeons},{})", pigeons - 1);
            println!("{problem:<11}{name}{}", measure(detail, pigeons)?);
        }
    }
    Ok(())
}
