//! The `quod` command line, as a library.
//!
//! A program that adds theories of its own gets every option and subcommand from one call:
//!
//! ```no_run
//! fn main() -> std::process::ExitCode {
//!     let options = quod::Options::default();
//!     // Add theories to `options.extensions` here.
//!     quod_cli::run(options)
//! }
//! ```

mod arguments;
#[cfg(unix)]
mod bench;
mod calculi;
mod check;
mod compare;
mod dialect;
mod exhaustion;
mod limits;
mod messages;
mod outputs;
mod progress;
mod signals;
mod solve;
mod supervisor;

use std::ffi::OsString;
use std::process::ExitCode;

use arguments::Command;
use clap::error::ErrorKind;
pub use exhaustion::Allocator;
use quod::Options;

/// Makes the code of the library's guide a test.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct LibraryGuide;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/theory-patterns.md")]
struct TheoryPatterns;

/// Does what the arguments of this process ask for, starting from `options`.
///
/// Call it last in `main`: it handles Ctrl-C from then on, and leaves the solver's memory for the
/// system to take back.
pub fn run(options: Options) -> ExitCode {
    run_with(options, std::env::args_os())
}

/// Like [`run`], with the arguments given. The first is the name of the program.
pub fn run_with(
    options: Options,
    arguments: impl IntoIterator<Item = impl Into<OsString>>,
) -> ExitCode {
    let words: Vec<OsString> = arguments.into_iter().map(Into::into).collect();
    let z3_version = words.first().and_then(|program| dialect::z3_version(program));
    match arguments::parse(&words) {
        Ok(Command::Solve(arguments)) => solve::run(*arguments, options, z3_version),
        Ok(Command::Check(arguments)) => check::run(arguments, options),
        Ok(Command::Compare(arguments)) => compare::run(arguments, options),
        #[cfg(unix)]
        Ok(Command::Bench(arguments)) => bench::run(*arguments),
        Ok(Command::Completions { shell }) => arguments::print_completions(shell, &words),
        Err(error) if error.kind() == ErrorKind::DisplayVersion && z3_version.is_some() => {
            let version = z3_version.unwrap_or_default();
            messages::conclude(messages::print(format_args!("Z3 version {version}\n")))
        }
        Err(error) => {
            _ = error.print();
            ExitCode::from(if error.use_stderr() { messages::USAGE } else { 0 })
        }
    }
}
