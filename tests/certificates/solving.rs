//! Solves and checks in this process.

use std::io::{self, Write};
use std::sync::{Arc, Mutex};

use quod::certify::{AuditError, check_certificate};
use quod::script::{Input, Interpreter};
use quod::{Answer, Options, dimacs};

pub fn rounds(default: u64) -> std::ops::Range<u64> {
    0..std::env::var("QUOD_ROUNDS").map_or(default, |rounds| rounds.parse().unwrap())
}

#[derive(Clone, Default)]
struct Buffer(Arc<Mutex<Vec<u8>>>);

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub struct Solved {
    pub answers: Vec<Answer>,
    pub certificate: String,
    pub statistics: Vec<(String, u64)>,
}

/// Solves a script whose only replies are `sat` and `unsat`, or a DIMACS problem.
pub fn solve(problem: &str, options: &Options, certifies: bool) -> Solved {
    let (buffer, mut replies) = (Buffer::default(), Vec::new());
    let sink = certifies.then(|| Box::new(buffer.clone()) as Box<dyn Write + Send>);
    let mut input = Input::from_text("problem", problem);
    let (answers, statistics) = if problem.starts_with("p cnf") {
        let outcome = dimacs::solve(&mut input, options, sink, &mut replies);
        let outcome = outcome.unwrap_or_else(|error| panic!("{error}\n{problem}"));
        (vec![outcome.answer.clone()], outcome.statistics.clone())
    } else {
        let mut interpreter = Interpreter::new(options, sink).unwrap();
        interpreter.run(&mut input, &mut replies, &mut ()).unwrap();
        let answer = |reply| match reply {
            "sat" => Answer::Sat,
            "unsat" => Answer::Unsat,
            _ => panic!("{reply}\n{problem}"),
        };
        (str::from_utf8(&replies).unwrap().lines().map(answer).collect(), interpreter.statistics())
    };
    let certificate = String::from_utf8(buffer.0.lock().unwrap().clone()).unwrap();
    Solved { answers, certificate, statistics }
}

pub fn audit(problem: &str, certificate: impl AsRef<[u8]>) -> Result<Vec<Answer>, AuditError> {
    let mut problem = Input::from_text("problem", problem);
    Ok(check_certificate(&mut problem, certificate.as_ref(), &Options::default())?.answers)
}
