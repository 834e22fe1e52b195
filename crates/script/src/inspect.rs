//! The commands that ask about the last query, the stack and the solver.

use std::fmt::{Display, Write};

use quod_smtlib::{Asked, print};
use quod_term::{SortId, StopReason, SymbolId, TermId, Value};
use rustc_hash::FxHashSet;

use crate::{ErrorBehavior, Interpreter, Refusal, Reply};
use quod_session::Session;
use quod_session::symbols_in;
use quod_session::{Answer, Error, Reason};

impl Interpreter {
    pub(crate) fn get_value(
        &mut self,
        items: &[Asked],
        elements: &[(TermId, Value)],
    ) -> Result<Reply, Refusal> {
        require(self.settings.models != Some(false), ":produce-models")?;
        let asked = items.iter().filter_map(|item| match item {
            Asked::Term(written) => Some(written.term),
            _ => None,
        });
        let mut values = self.values(asked, elements)?.into_iter();
        let ((terms, model, _), style) = (self.session.interpretation()?, &self.settings.style);
        let pairs = items.iter().filter_map(|item| match item {
            Asked::Term(it) => {
                Some(format!("({} {})", it.text, style.value(terms, &values.next()?)))
            }
            Asked::Function { symbol, text } => {
                Some(format!("({text} {})", style.lambda(terms, model, *symbol)))
            }
            _ => None,
        });
        Ok(Reply::Text(list(pairs, " ")))
    }

    /// Every model is complete, so there is always a value.
    pub(crate) fn eval(
        &mut self,
        term: TermId,
        elements: &[(TermId, Value)],
    ) -> Result<Reply, Refusal> {
        let values = self.values([term].into_iter(), elements)?;
        Ok(Reply::Text(self.settings.style.value(self.session.terms(), &values[0])))
    }

    pub(crate) fn simplify(&mut self, term: TermId) -> Result<Reply, Refusal> {
        let (terms, term) = self.session.simplify(term)?;
        Ok(Reply::Text(match terms.numeral(term) {
            Some(value) => self.settings.style.value(&terms, &value),
            None => print::term(&terms, term).to_string(),
        }))
    }

    pub(crate) fn get_assignment(&mut self) -> Result<Reply, Refusal> {
        require(self.settings.assignments, ":produce-assignments")?;
        let mut labels = self.script.labels().to_vec();
        labels.retain(|&(_, term)| self.session.terms().sort(term) == SortId::BOOL);
        let values = self.values(labels.iter().map(|&(_, term)| term), &[])?;
        let pairs = labels.iter().zip(&values).map(|((name, _), value)| {
            format!("({} {})", print::symbol(name), print::value(self.session.terms(), value))
        });
        Ok(Reply::Text(list(pairs, " ")))
    }

    pub(crate) fn get_model(&mut self) -> Result<Reply, Refusal> {
        require(self.settings.models != Some(false), ":produce-models")?;
        self.require_whole_problem()?;
        let divisions = self.divisions_by_zero();
        let (terms, model, skeleton) = self.session.interpretation()?;
        let declared = self.script.declared().iter();
        let mut symbols: Vec<_> =
            declared.map(|&it| (terms.symbol(it).name.to_string(), it)).collect();
        symbols.extend(divisions);
        // The atoms of a skeleton are opaque, so only Boolean constants have a meaning in it.
        symbols.retain(|&(_, symbol)| {
            let symbol = terms.symbol(symbol);
            skeleton.is_empty() || symbol.parameters.is_empty() && symbol.result == SortId::BOOL
        });
        let lines = self.settings.style.model(terms, model, &symbols);
        if self.settings.style.has_arrows {
            return Ok(Reply::Text(print::string(lines.trim_end()).to_string()));
        }
        let mut text = format!("(\n{lines}");
        for &(atom, holds) in skeleton.iter().filter(|&&(atom, _)| !terms.is_variable(atom)) {
            let atom = print::term(terms, atom).to_string().replace(['\n', '\r'], " ");
            _ = writeln!(text, "  ; in the skeleton, {atom} is {holds}");
        }
        Ok(Reply::Text(text + ")"))
    }

    /// The functions that the query's divisions by zero stand for, under Z3's names, such as `div0`.
    fn divisions_by_zero(&self) -> Vec<(String, SymbolId)> {
        let terms = self.session.terms();
        let named = |symbol: SymbolId| {
            let mut name = format!("{}0", symbol.division()?);
            while !self.script.is_free(&name) {
                name.push('!');
            }
            Some((name, symbol))
        };
        symbols_in(terms, self.session.formulae()).into_iter().filter_map(named).collect()
    }

    pub(crate) fn get_unsat_core(&mut self) -> Result<Reply, Refusal> {
        require(self.settings.unsat_cores, ":produce-unsat-cores")?;
        let mut core = self.core()?;
        let tracked = self.named_assertions().filter(|(formula, _)| core.remove(formula));
        let mut names: Vec<_> = tracked.map(|(_, name)| print::symbol(name).to_string()).collect();
        // A script that has no other way to ask for its assumptions expects them here.
        if !self.settings.unsat_assumptions {
            names.extend(self.assumptions_in(core).cloned());
        }
        Ok(Reply::Text(list(names, " ")))
    }

    pub(crate) fn get_unsat_assumptions(&mut self) -> Result<Reply, Refusal> {
        require(self.settings.unsat_assumptions, ":produce-unsat-assumptions")?;
        let mut core = self.core()?;
        // An assumption that is also a named assertion is not needed as an assumption.
        self.named_assertions().for_each(|(formula, _)| _ = core.remove(&formula));
        Ok(Reply::Text(list(self.assumptions_in(core), " ")))
    }

    pub(crate) fn get_proof(&mut self) -> Result<Reply, Refusal> {
        require(self.settings.proofs, ":produce-proofs")?;
        Ok(Reply::Text(print::string(&self.session.proof()?).to_string()))
    }

    pub(crate) fn get_assertions(&self) -> Result<Reply, Refusal> {
        require(self.settings.assertions, ":produce-assertions")?;
        let texts = self.session.stack().iter().filter_map(|it| it.note.as_ref()?.text.as_ref());
        Ok(Reply::Text(list(texts, "\n ")))
    }

    fn named_assertions(&self) -> impl Iterator<Item = (TermId, &str)> {
        let stack = self.session.stack().iter();
        stack.filter_map(|it| Some((it.formula, it.note.as_ref()?.name.as_deref()?)))
    }

    pub(crate) fn get_info(&self, keyword: &str) -> Result<Reply, Refusal> {
        let value = match keyword {
            ":all-statistics" => return Ok(Reply::Text(statistics(&self.session))),
            ":assertion-stack-levels" => self.script.level().to_string(),
            ":authors" => "\"the quod project\"".to_string(),
            ":error-behavior" => match self.error_behavior {
                ErrorBehavior::ImmediateExit => "immediate-exit".to_string(),
                ErrorBehavior::ContinuedExecution => "continued-execution".to_string(),
            },
            ":name" => "\"quod\"".to_string(),
            ":reason-unknown" => match &self.last_query {
                Some((Answer::Unknown(Reason::Stopped(StopReason::Resources)), _))
                    if self.z3_version.is_some() =>
                {
                    "\"max. resource limit exceeded\"".to_string()
                }
                Some((Answer::Unknown(Reason::Stopped(reason)), _)) => reason.to_string(),
                Some((Answer::Unknown(_), _)) => "incomplete".to_string(),
                _ => return Err(Refusal("the last check did not answer unknown".to_string())),
            },
            ":rlimit" => self.session.resources_used().to_string(),
            ":version" => {
                print::string(self.z3_version.as_deref().unwrap_or(env!("CARGO_PKG_VERSION")))
                    .to_string()
            }
            _ => return Ok(Reply::Unsupported),
        };
        Ok(Reply::Text(format!("({keyword} {value})")))
    }

    /// The values of terms in the model, where each of `elements` is a term with a given value.
    fn values(
        &mut self,
        asked: impl Iterator<Item = TermId>,
        elements: &[(TermId, Value)],
    ) -> Result<Vec<Value>, Error> {
        self.require_whole_problem()?;
        self.session.values(&asked.collect::<Vec<_>>(), elements)
    }

    /// The solver may hold a model of the assertions that it was given, but they are not all.
    pub(crate) fn require_whole_problem(&self) -> Result<(), Error> {
        if self.script.lost_assertion() { Err(Error::NoModel) } else { Ok(()) }
    }

    fn core(&mut self) -> Result<FxHashSet<TermId>, Error> {
        Ok(self.session.core(self.settings.minimal_cores)?.into_iter().collect())
    }

    /// The last query's assumptions that are in `core`, each once, as they were written.
    fn assumptions_in(&self, mut core: FxHashSet<TermId>) -> impl Iterator<Item = &String> {
        let assumptions = self.last_query.iter().flat_map(|(_, assumptions)| assumptions);
        assumptions.filter(move |written| core.remove(&written.term)).map(|written| &written.text)
    }
}

pub(crate) fn statistics(session: &Session) -> String {
    let counters = session.statistics().into_iter();
    list(counters.map(|(name, count)| format!(":{} {count}", name.replace(' ', "-"))), "\n ")
}

fn require(is_on: bool, option: &str) -> Result<(), Refusal> {
    let refusal = || Refusal(format!("this command needs (set-option {option} true)"));
    is_on.then_some(()).ok_or_else(refusal)
}

fn list(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let mut text = "(".to_string();
    for (index, item) in items.into_iter().enumerate() {
        _ = write!(text, "{}{item}", if index == 0 { "" } else { separator });
    }
    text + ")"
}
