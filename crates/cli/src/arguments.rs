//! The grammar of the command line.
//!
//! A typical query takes less time than building the whole grammar does. So the commonest command
//! lines are recognised by hand, and the subcommands are built only when one may be meant.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use crate::dialect::{self, CUSTOMARY_FLAGS};
use crate::{messages, solve};

const EXAMPLES: &str = "\
Examples:
  quod problem.smt2                          answer a script
  quod --timeout 10 --verify problem.cnf.xz  check the answer before giving it
  quod --certificate p.cert problem.smt2     write a certificate...
  quod check problem.smt2 p.cert             ...and check it
  quod --engine elementary --trace p.smt2    watch DPLL(T), rule by rule
  quod compare problem.smt2                  SAT against SMT, engine against engine
  quod bench set/ --against z3=z3            compare with another solver
  quod                                       answer commands from standard input

Exit status:
  SMT-LIB  0, or 1 if a command failed
  DIMACS   10 satisfiable, 20 unsatisfiable, 0 unknown, 1 bad input
  2 if the command line is wrong";

const SUBCOMMANDS: [&str; 5] = ["check", "compare", "bench", "completions", "help"];

/// An SMT solver that certifies its answers
#[derive(Parser)]
#[command(name = "quod", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
#[command(args_override_self = true)]
struct Everything {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    solve: solve::Arguments,
}

#[derive(Parser)]
#[command(disable_help_flag = true)]
struct SolveAlone {
    #[command(flatten)]
    solve: solve::Arguments,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    #[command(skip)]
    Solve(Box<solve::Arguments>),
    /// Check a certificate against its problem
    Check(crate::check::Arguments),
    /// Compare SAT mode with SMT mode, and engine with engine
    Compare(crate::compare::Arguments),
    /// Run many files, optionally against other solvers
    #[cfg(unix)]
    Bench(Box<crate::bench::Arguments>),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(quod completions bash)")]
    Completions {
        /// The shell
        shell: Shell,
    },
}

/// An error may also be a request for help or for the version.
pub(crate) fn parse(words: &[OsString]) -> Result<Command, clap::Error> {
    let given = words.get(1..).unwrap_or_default();
    if given.first().is_some_and(|first| is_one_of(first, &SUBCOMMANDS)) {
        return parse_everything(words);
    }
    let mut rest = given.iter().filter(|word| !is_one_of(word, &CUSTOMARY_FLAGS));
    if let (file, None) = (rest.next(), rest.next())
        && file.is_none_or(|file| !file.as_encoded_bytes().starts_with(b"-"))
    {
        return Ok(Command::Solve(Box::new(solve::Arguments::plain(file.map(Into::into)))));
    }
    let words = dialect::translate(words);
    match SolveAlone::try_parse_from(&words) {
        Ok(parsed) => Ok(Command::Solve(Box::new(parsed.solve))),
        Err(_) => parse_everything(&words),
    }
}

pub(crate) fn print_completions(shell: Shell, words: &[OsString]) -> ExitCode {
    let program = words.first().and_then(|path| Path::new(path).file_stem()?.to_str());
    let (mut grammar, mut script) = (Everything::command(), Vec::new());
    clap_complete::generate(shell, &mut grammar, program.unwrap_or("quod"), &mut script);
    messages::conclude(messages::print(String::from_utf8_lossy(&script)))
}

fn parse_everything(words: &[OsString]) -> Result<Command, clap::Error> {
    let Everything { command, solve } = Everything::try_parse_from(words)?;
    Ok(command.unwrap_or_else(|| Command::Solve(Box::new(solve))))
}

fn is_one_of(word: &OsStr, choices: &[&str]) -> bool {
    choices.iter().any(|choice| word == *choice)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_grammar_is_consistent() {
        Everything::command().debug_assert();
    }

    #[test]
    fn no_subcommand_is_taken_for_a_file() {
        for command in Everything::command().get_subcommands() {
            assert!(SUBCOMMANDS.contains(&command.get_name()), "{}", command.get_name());
        }
    }
}
