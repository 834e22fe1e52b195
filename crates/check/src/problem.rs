//! Reads a problem and its certificate side by side. The script always stands at the query whose
//! section is being read, so names and assertions are those of that query.

use std::io::{BufRead, ErrorKind};

use quod_smtlib::{Cnf, Command, Format, Input, Script};
use quod_term::{Op, Stop, SymbolId, TermId, Terms};

use crate::{Checker, Error, Feed, Lines, Report, Settings, Verdict};

/// Checks a certificate against an SMT-LIB script or a DIMACS problem.
pub fn check(
    problem: &mut Input,
    certificate: impl BufRead,
    settings: &Settings,
) -> Result<Report, Error> {
    let mut problem = Problem::new(problem, settings)?;
    feed_all(certificate, &mut |bytes| problem.feed(bytes))?;
    problem.finish()
}

/// Sends `feed` all of a certificate that needs no translation.
pub fn feed_all(mut certificate: impl BufRead, feed: &mut Feed) -> Result<(), Error> {
    loop {
        let length = match certificate.fill_buf() {
            Ok([]) => return Ok(()),
            Ok(bytes) => feed(bytes).map(|()| bytes.len())?,
            Err(error) if error.kind() == ErrorKind::Interrupted => 0,
            Err(error) => return Err(error.into()),
        };
        certificate.consume(length);
    }
}

/// A problem that takes its certificate piece by piece, as a translator makes it.
pub struct Problem<'a, 'input> {
    lines: Lines,
    progress: Progress<'a, 'input>,
}

struct Progress<'a, 'input> {
    checker: Checker,
    /// The rest of the script, unless the problem is DIMACS.
    script: Option<(Script, &'a mut Input<'input>)>,
    /// The checker opens one level for each `push`, however many that asks for. These are the counts.
    pushes: Vec<usize>,
    has_query: bool,
    verdicts: Vec<Verdict>,
    /// Whether a line was refused. A caller that goes on regardless gets no report.
    has_failed: bool,
    stop: Stop,
}

impl<'a, 'input> Problem<'a, 'input> {
    /// Reads a problem up to its first query.
    pub fn new(input: &'a mut Input<'input>, settings: &Settings) -> Result<Self, Error> {
        if input.format()? == Format::Dimacs {
            return Problem::of_clauses(Cnf::read(input, &settings.stop)?.clauses(), settings);
        }
        let mut progress = Progress::new(Checker::new(settings), settings);
        progress.script = Some((Script::new(&settings.signature, settings.stop.clone()), input));
        progress.advance()?;
        Ok(Problem { lines: Lines::default(), progress })
    }

    /// A DIMACS problem that has been read.
    pub fn of_clauses<'b>(
        clauses: impl IntoIterator<Item = &'b [i32]>,
        settings: &Settings,
    ) -> Result<Self, Error> {
        let progress = Progress::new(Checker::for_dimacs(settings, clauses)?, settings);
        Ok(Problem { lines: Lines::default(), progress })
    }

    /// Checks the lines that these bytes complete.
    pub fn feed(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let result = self.lines.feed(bytes, |line| self.progress.line(line));
        self.progress.has_failed |= result.is_err();
        result
    }

    /// Ends the certificate, which must have answered every query.
    pub fn finish(mut self) -> Result<Report, Error> {
        let last = self.lines.finish();
        if !last.is_empty() {
            self.progress.line(&last)?;
        }
        let Progress { checker, has_query, has_failed, verdicts, .. } = self.progress;
        if has_query || has_failed {
            let reason =
                format!("the certificate ends before it answers query {}", verdicts.len() + 1);
            return Err(checker.reject(None, reason));
        }
        Ok(Report { verdicts, unchecked: checker.unchecked(), steps: checker.step_count() })
    }
}

impl Progress<'_, '_> {
    fn new(checker: Checker, settings: &Settings) -> Self {
        Progress {
            checker,
            script: None,
            pushes: Vec::new(),
            has_query: true,
            verdicts: Vec::new(),
            has_failed: false,
            stop: settings.stop.clone(),
        }
    }

    fn line(&mut self, text: &[u8]) -> Result<(), Error> {
        self.stop.poll()?;
        // A script without arithmetic may declare a `/` of its own.
        let scope = |terms: &Terms, name: &str| {
            let declared = self.script.as_ref()?.0.symbol(terms, name);
            declared.or_else(|| Op::from_name(name).and_then(SymbolId::by_zero))
        };
        if let Some(verdict) = self.checker.line(text, &scope)? {
            self.verdicts.push(verdict);
            self.advance()?;
        }
        Ok(())
    }

    /// Runs the script up to its next query, or to its end.
    fn advance(&mut self) -> Result<(), Error> {
        self.has_query = false;
        while let Some((script, input)) = &mut self.script
            && let Some(command) = script.next(input, self.checker.terms_mut())?
        {
            match command {
                Command::Assert { formula, .. } => self.checker.assert(formula),
                Command::CheckSat { assumptions } => {
                    let formulae: Vec<TermId> = assumptions.iter().map(|each| each.term).collect();
                    self.checker.begin_query(&formulae);
                    self.has_query = true;
                    break;
                }
                Command::Push { levels } => self.push(levels),
                Command::Pop { levels, .. } => self.pop(levels),
                Command::ResetAssertions { .. } | Command::Reset => {
                    self.pushes.clear();
                    self.checker.reset();
                }
                Command::Exit => break,
                _ => {}
            }
        }
        Ok(())
    }

    fn push(&mut self, levels: usize) {
        if levels > 0 {
            self.pushes.push(levels);
            self.checker.push();
        }
    }

    fn pop(&mut self, mut levels: usize) {
        while levels > 0
            && let Some(pushed) = self.pushes.pop()
        {
            self.checker.pop();
            self.push(pushed.saturating_sub(levels));
            levels = levels.saturating_sub(pushed);
        }
    }
}
