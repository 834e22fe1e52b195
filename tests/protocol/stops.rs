//! A stop that is raised while a script is being read.

use std::io::{self, Read};

use quod::script::{ErrorBehavior, Input, Interpreter, Observer};
use quod::{Answer, Options, Reason, Stop, StopReason, dimacs};

/// Raises the stop when the reader gets as far as this in its input.
struct Tripwire(Stop, StopReason);

impl Read for Tripwire {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.raise(self.1);
        Ok(0)
    }
}

/// A limit that starts afresh with each command.
struct Clearing(Stop);

impl Observer for Clearing {
    fn command_finished(&mut self) {
        self.0.clear();
    }
}

fn replies(behavior: ErrorBehavior, reason: StopReason, before: &str, after: impl Read) -> String {
    let options = Options::default();
    let text = before.as_bytes().chain(Tripwire(options.stop.clone(), reason)).chain(after);
    let mut interpreter = Interpreter::new(&options, None).unwrap();
    interpreter.set_error_behavior(behavior);
    let (mut input, mut output) = (Input::new("t", text).unwrap(), Vec::new());
    let summary = interpreter.run(&mut input, &mut output, &mut Clearing(options.stop)).unwrap();
    assert_eq!(summary.errors, 0);
    assert_eq!(summary.stopped, (behavior == ErrorBehavior::ImmediateExit).then_some(reason));
    String::from_utf8(output).unwrap()
}

#[test]
fn a_file_ends_with_unknown() {
    let run =
        |before, after| replies(ErrorBehavior::ImmediateExit, StopReason::Timeout, before, after);
    assert_eq!(
        run("(check-sat) (assert (and", Box::new(io::repeat(b' ')) as Box<dyn Read>),
        "sat\nunknown\n"
    );
    assert_eq!(run("(assert true", Box::new(&b") (check-sat) (check-sat)"[..])), "unknown\n");
}

#[test]
fn a_client_gets_unknown_and_goes_on() {
    let queries = "(check-sat) (get-info :reason-unknown) (check-sat) (pop) (check-sat)";
    let run = |reason, length| {
        let after = format!("{} false)) {queries}", " true".repeat(length));
        replies(ErrorBehavior::ContinuedExecution, reason, "(push) (assert (and", after.as_bytes())
    };
    assert_eq!(
        run(StopReason::Timeout, 50_000),
        "unknown\n(:reason-unknown timeout)\nunknown\nsat\n"
    );
    assert_eq!(run(StopReason::Memory, 1), "unknown\n(:reason-unknown memout)\nunknown\nsat\n");
}

#[test]
fn dimacs_ends_with_unknown() {
    let options = Options::default();
    let tripwire = Tripwire(options.stop.clone(), StopReason::Interrupted);
    let text = b"p cnf 1 1\n".chain(tripwire).chain(io::repeat(b'\n'));
    let mut output = Vec::new();
    let outcome = dimacs::solve(&mut Input::new("t", text).unwrap(), &options, None, &mut output);
    assert_eq!(outcome.unwrap().answer, Answer::Unknown(Reason::Stopped(StopReason::Interrupted)));
    assert_eq!(output, b"s UNKNOWN\n");
}
