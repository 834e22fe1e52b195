//! Runs a problem for its answers and counters alone, so that modes and engines can be compared.

use quod_smtlib::{Cnf, Command, Format, Input, Script, print};
use quod_term::{Literal, TermId};

use quod_session::Session;
use quod_session::{Answer, Engine, Error, Mode, Options, Reason};

/// What one run of a problem came to.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Trial {
    /// The answer to each query, up to the first that a limit stopped.
    pub answers: Vec<Answer>,
    /// The counters of `--stats`.
    pub statistics: Vec<(String, u64)>,
}

/// Why a run gave no answers.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TrialError {
    /// The text is not a problem that quod reads.
    #[error(transparent)]
    Input(#[from] quod_smtlib::Error),
    /// The solver refused the options or the problem.
    #[error(transparent)]
    Solver(#[from] Error),
}

/// Answers the queries of an SMT-LIB script or a DIMACS problem, which errors call `name`. Commands
/// that only print are skipped.
pub fn run(name: &str, problem: &[u8], options: &Options) -> Result<Trial, TrialError> {
    let (mut session, mut answers) = (Session::new(options, None)?, Vec::new());
    match play(&mut Input::new(name, problem)?, options, &mut session, &mut answers, usize::MAX) {
        Ok(()) => {}
        Err(error) => {
            let reason = options.stop.poll().err().ok_or(error)?;
            answers.push(Answer::Unknown(Reason::Stopped(reason)));
        }
    }
    Ok(Trial { answers, statistics: session.statistics() })
}

/// For the query of this index: literals of a model of the Boolean skeleton that the theories
/// refute, in SMT-LIB syntax. None can be left out, unless a limit ended the attempt. There are none
/// if the skeleton has no model, or the one found is not refuted.
pub fn refuted_atoms(
    name: &str,
    problem: &[u8],
    options: &Options,
    query: usize,
) -> Result<Vec<String>, TrialError> {
    let in_mode = |mode| {
        let mut options = options.clone();
        (options.mode, options.engine, options.verify) = (mode, Engine::Cdcl, false);
        options
    };
    let (mut skeleton, mut answers) = (Session::new(&in_mode(Mode::Sat), None)?, Vec::new());
    let queries = query.saturating_add(1);
    play(&mut Input::new(name, problem)?, options, &mut skeleton, &mut answers, queries)?;
    if answers.get(query) != Some(&Answer::Sat) {
        return Ok(Vec::new());
    }
    let mut theories = Session::new(&in_mode(Mode::Smt), None)?;
    *theories.terms_mut() = skeleton.terms().clone();
    let literals = skeleton.skeleton().iter().map(|&(atom, holds)| Literal::new(atom, holds));
    let literals: Result<Vec<TermId>, _> =
        literals.map(|l| l.to_term(theories.terms_mut())).collect();
    if theories.check(&literals.map_err(Error::from)?)? != Answer::Unsat {
        return Ok(Vec::new());
    }
    let core = theories.core(true)?;
    Ok(core.into_iter().map(|literal| print::term(theories.terms(), literal).to_string()).collect())
}

/// Carries out commands until there are this many answers.
fn play(
    input: &mut Input,
    options: &Options,
    session: &mut Session,
    answers: &mut Vec<Answer>,
    queries: usize,
) -> Result<(), TrialError> {
    if input.format()? == Format::Dimacs {
        answers.push(session.check_dimacs(&Cnf::read(input, &options.stop)?)?);
        return Ok(());
    }
    let mut script = Script::new(session.terms(), options.stop.clone());
    while answers.len() < queries
        && !matches!(answers.last(), Some(Answer::Unknown(Reason::Stopped(_))))
    {
        match script.next(input, session.terms_mut())? {
            None | Some(Command::Exit) => break,
            Some(Command::Assert { formula, .. }) => session.assert(formula, false),
            Some(Command::CheckSat { assumptions }) => {
                let assumptions: Vec<_> = assumptions.iter().map(|written| written.term).collect();
                answers.push(session.check(&assumptions)?);
            }
            Some(Command::Push { levels }) => (0..levels).for_each(|_| session.push()),
            Some(Command::Pop { levels, keep_terms }) => {
                (0..levels).for_each(|_| session.pop(keep_terms))
            }
            Some(Command::ResetAssertions { keep_terms }) => session.reset(keep_terms)?,
            Some(Command::Reset) => session.reset(false)?,
            Some(_) => {}
        }
    }
    Ok(())
}
