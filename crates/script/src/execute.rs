//! The commands that change or query the assertion stack. The script has already seen to names.

use quod_smtlib::{Asked, Command, Input, Script, Written};
use quod_term::TermId;

use crate::{Interpreter, Refusal, Reply};
use quod_session::{Answer, Error, Note, Reason};

impl Interpreter {
    /// Carries out any command but a query.
    #[inline]
    pub(crate) fn execute(&mut self, command: Command, input: &Input) -> Result<Reply, Refusal> {
        match command {
            Command::Assert { formula, labels } => {
                let name = labels.into_iter().next().filter(|_| self.settings.unsat_cores);
                let text = self.settings.assertions.then(|| Script::assertion_text(input));
                self.session.assert_written(formula, Note { name, text });
            }
            Command::Push { levels } => (0..levels).for_each(|_| self.session.push()),
            Command::Pop { levels, keep_terms } => {
                (0..levels).for_each(|_| self.session.pop(keep_terms))
            }
            Command::ResetAssertions { keep_terms } => self.reset_assertions(keep_terms)?,
            Command::Reset => {
                self.reset_assertions(false)?;
                self.reset_options()?;
            }
            Command::Declare
            | Command::SetInfo
            | Command::SetLogic { known: true }
            | Command::Exit => {}
            Command::SetOption { keyword, value } => return self.set_option(&keyword, &value),
            Command::GetOption(keyword) => return Ok(self.get_option(&keyword)),
            Command::GetInfo(keyword) => return self.get_info(&keyword),
            Command::Echo(literal) => return Ok(Reply::Text(literal)),
            Command::GetAssertions => return self.get_assertions(),
            Command::GetAssignment => return self.get_assignment(),
            Command::GetModel => return self.get_model(),
            Command::GetValue { terms, elements } => {
                let items: Vec<Asked> = terms.into_iter().map(Asked::Term).collect();
                return self.get_value(&items, &elements);
            }
            Command::GetInterpretations { items, elements } => {
                return self.get_value(&items, &elements);
            }
            Command::Eval { term, elements, .. } => return self.eval(term.term, &elements),
            Command::Simplify(written) => return self.simplify(written.term),
            Command::Labels => return self.labels(),
            Command::GetProof => return self.get_proof(),
            Command::GetUnsatAssumptions => return self.get_unsat_assumptions(),
            Command::GetUnsatCore => return self.get_unsat_core(),
            _ => return Ok(Reply::Unsupported),
        }
        Ok(Reply::Success)
    }

    pub(crate) fn check(&mut self, assumptions: Vec<Written>) -> Result<Answer, Error> {
        (self.last_query, self.settings.has_queried) = (None, true);
        // The stop that cut off an assertion was meant for this query. The query still goes to the
        // solver, so that it has its section in the certificate.
        let inherited = self.interruption.take().filter(|_| self.script.lost_assertion());
        let inherited = inherited.filter(|_| self.stop.poll().is_ok());
        inherited.inspect(|&reason| self.stop.raise(reason));
        let formulae: Vec<TermId> = assumptions.iter().map(|written| written.term).collect();
        let result = self.session.check(&formulae);
        inherited.inspect(|_| self.stop.clear());
        let answer = match result? {
            Answer::Sat if self.script.lost_assertion() => Answer::Unknown(match inherited {
                Some(reason) => Reason::Stopped(reason),
                None => Reason::Incomplete("an assertion was rejected or cut off".to_string()),
            }),
            answer => answer,
        };
        self.last_query = Some((answer.clone(), assumptions));
        Ok(answer)
    }

    fn reset_assertions(&mut self, keep_terms: bool) -> Result<(), Error> {
        self.last_query = None;
        self.session.reset(keep_terms)
    }
}
