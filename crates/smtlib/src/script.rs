//! A script, one elaborated command at a time.
//!
//! A command either succeeds, or fails and leaves every name as it was. Which of the two depends
//! on the text alone, never on the answer to a query. So two readers of one script, such as a
//! solver and the checker of its certificate, see the same assertion stack.

mod declarations;
mod lookup;
mod state;

use std::sync::Arc;

use quod_term::{SortId, Stop, StopReason, SymbolId, TermId, Terms};

use crate::elaborate::{Elaborator, Stacks, expect_sort};
use crate::error::Fault;
use crate::input::decode;
use crate::lexer::{tokens, written_items};
use crate::scope::{Mark, Scope};
use crate::syntax::{self, Arena, Form, Step, Token};
use crate::{Asked, Command, Error, ErrorKind, Input, Marker, Written};

/// The most levels that the assertion stack may have above the first.
pub const MAX_LEVELS: usize = 1 << 20;

/// The names and levels of a script. It is not tied to one [`Input`], but it is to one [`Terms`].
pub struct Script {
    scope: Scope,
    /// The scope before the first command.
    start: Mark,
    /// The scope at each `push` that has not been popped.
    levels: Vec<Mark>,
    /// The lowest level that lacks an assertion because it failed.
    lost_at: Option<usize>,
    has_logic: bool,
    global_declarations: bool,
    /// Whether anything has been declared or pushed since the last reset.
    has_begun: bool,
    arena: Arena,
    stacks: Stacks,
    stop: Stop,
}

impl Script {
    /// A script that knows the standard names, and the sorts and symbols in `terms` that belong to
    /// a theory. Raising `stop` makes a long command fail with [`ErrorKind::Stopped`].
    pub fn new(terms: &Terms, stop: Stop) -> Script {
        let scope = Scope::new(terms);
        Script {
            start: scope.mark(),
            scope,
            levels: Vec::new(),
            lost_at: None,
            has_logic: false,
            global_declarations: false,
            has_begun: false,
            arena: Arena::default(),
            stacks: Stacks::default(),
            stop,
        }
    }

    /// Waits until a command begins, and says whether one does. [`next`](Script::next) does this
    /// itself; call it first to tell the time spent waiting from the time spent reading.
    #[inline]
    pub fn wait(&mut self, input: &mut Input) -> Result<bool, Error> {
        let mut skipped_assertion = false;
        let result = syntax::seek_command(input, &self.stop, &mut skipped_assertion);
        if skipped_assertion {
            self.lose_assertion();
        }
        result.map_err(|fault| input.locate(fault))
    }

    /// The next command, or `None` at the end of the input. After an error it goes on with the
    /// command that follows.
    pub fn next(&mut self, input: &mut Input, terms: &mut Terms) -> Result<Option<Command>, Error> {
        if !self.wait(input)? {
            return Ok(None);
        }
        let before = self.scope.mark();
        let result = self.read(input, terms);
        self.arena.clear();
        if let Ok(Command::Exit) = result {
            input.confirm(&self.stop)?;
        }
        result.map(Some).map_err(|fault| {
            self.scope.go_back(before);
            // `(check-sat (assert p))` lacks a parenthesis, and has swallowed an assertion.
            let swallows = tokens(input.piece()).any(|(_, text)| text == b"assert");
            if swallows || syntax::is_assertion(input.piece()) {
                self.lose_assertion();
            }
            input.locate(fault)
        })
    }

    /// The term that `text` spells in the current scope. Its `:named` labels stay defined.
    pub fn term(&mut self, text: &str, terms: &mut Terms) -> Result<TermId, Error> {
        // The grammar reads only commands. This one takes a term of any sort, and does nothing.
        let command = format!("(get-value ({text}\n))");
        let mut input = Input::from_text("term", &command);
        match self.next(&mut input, terms)? {
            Some(Command::GetValue { terms, elements })
                if terms.len() == 1 && elements.is_empty() && !self.wait(&mut input)? =>
            {
                Ok(terms[0].term)
            }
            _ => Err(input.error(ErrorKind::Refused("expected exactly one term".into()))),
        }
    }

    /// The formula of the `assert` just read from `input`, as it was written.
    pub fn assertion_text(input: &Input) -> String {
        written_items(input.piece(), 1).pop().unwrap_or_default()
    }

    /// Whether the command just read from `input`, well or not, was meant to assert something.
    pub fn was_assertion(input: &Input) -> bool {
        syntax::is_assertion(input.piece())
    }

    /// The symbols in scope that the script has declared, in order.
    pub fn declared(&self) -> &[SymbolId] {
        &self.scope.declared
    }

    /// The `:named` terms in scope, in order.
    pub fn labels(&self) -> &[(Arc<str>, TermId)] {
        &self.scope.labels
    }

    /// The `:lblpos` and `:lblneg` formulae in scope, in order, with `let` and definitions expanded.
    /// They go out of scope as names do, so some may belong to no assertion.
    pub fn markers(&self) -> &[Marker] {
        &self.scope.macros.markers
    }

    /// How many levels have been pushed and not popped.
    pub fn level(&self) -> usize {
        self.levels.len()
    }

    /// The option `:global-declarations`.
    pub fn global_declarations(&self) -> bool {
        self.global_declarations
    }

    /// Whether an `assert` has failed at a level that is still on the stack. A model of the other
    /// assertions then says nothing of what the script meant.
    pub fn lost_assertion(&self) -> bool {
        self.lost_at.is_some()
    }

    /// Records that the caller drops an assertion of the current level.
    pub fn lose_assertion(&mut self) {
        self.lost_at.get_or_insert(self.levels.len());
    }

    #[inline]
    fn read(&mut self, input: &mut Input, terms: &mut Terms) -> Result<Command, Fault> {
        let Script { scope, arena, stop, .. } = self;
        let form = syntax::parse(input, &mut scope.names, arena, stop)?;
        // Short assertions are never cut off, except that they must not go on filling the memory.
        if let (Form::Assert, Err(StopReason::Memory)) = (form, stop.poll()) {
            return Err(Fault::new(0, StopReason::Memory));
        }
        let (parsed, has_real_numerals) = (scope.mark(), scope.logic.has_real_numerals);
        match self.carry_out(form, input.piece(), terms, has_real_numerals) {
            // A logic of reals does not forbid integers, and they may need numerals of their own.
            Err(fault) if has_real_numerals && fault.kind.is_about_sorts() => {
                self.scope.go_back(parsed);
                self.carry_out(form, input.piece(), terms, false).or(Err(fault))
            }
            result => result,
        }
    }

    fn carry_out(
        &mut self,
        form: Form,
        text: &[u8],
        terms: &mut Terms,
        has_real_numerals: bool,
    ) -> Result<Command, Fault> {
        let Script { scope, arena, stacks, stop, .. } = self;
        let allows_abstract_values = matches!(form, Form::GetValue | Form::Eval);
        let mut elaborator = Elaborator {
            terms,
            scope,
            stacks,
            stop,
            text,
            allows_abstract_values,
            has_real_numerals,
        };
        match form {
            Form::DeclareDatatypes(name) => {
                elaborator.declare_datatypes(arena.nodes(), &decode(name.text(text)))?
            }
            _ => elaborator.run(arena.nodes())?,
        }
        if let Form::DefineFun(name) = form {
            let result = elaborator.stacks.sorts[0];
            elaborator.convert_top(result, "the body").map_err(|kind| Fault::new(name.at, kind))?;
        }
        let spelling = |token: Token| decode(token.text(text)).into_owned();
        let at_start = |kind| Fault::new(0, kind);
        match form {
            Form::Assert => self.assert(terms),
            Form::DeclareFun(name)
            | Form::DefineFun(name)
            | Form::DeclareSort(name)
            | Form::DefineSort(name) => {
                declarations::declare(form, name.name(), scope, stacks, terms)
                    .map_err(|kind| Fault::new(name.at, kind))?;
                self.has_begun = true;
                Ok(Command::Declare)
            }
            Form::DeclareDatatypes(_) => {
                self.has_begun = true;
                Ok(Command::Declare)
            }
            Form::CheckSat | Form::CheckSatAssuming => {
                for &term in &stacks.terms {
                    expect_sort(terms, term, SortId::BOOL, "an assumption").map_err(at_start)?;
                }
                let items = match form {
                    _ if stacks.terms.is_empty() => Vec::new(),
                    Form::CheckSat => arguments(text),
                    _ => written_items(text, 2),
                };
                Ok(Command::CheckSat { assumptions: self.written(items) })
            }
            Form::GetValue => Ok(self.get_value(text)),
            Form::Eval => {
                let (elements, items) = (std::mem::take(&mut stacks.elements), arguments(text));
                let completion = items.windows(2).any(|pair| pair == [":completion", "true"]);
                Ok(Command::Eval { term: self.written(items).remove(0), elements, completion })
            }
            Form::Simplify => Ok(Command::Simplify(self.written(arguments(text)).remove(0))),
            Form::Push => self.push(self.stacks.count.unwrap_or(1)).map_err(at_start),
            Form::Pop => self.pop(self.stacks.count.unwrap_or(1)).map_err(at_start),
            Form::SetLogic(name) => self.set_logic(name).map_err(at_start),
            Form::SetOption(keyword) => {
                let value = written_items(text, 1).into_iter().nth(2).unwrap_or_default();
                self.set_option(spelling(keyword), value).map_err(at_start)
            }
            Form::SetInfo => Ok(Command::SetInfo),
            Form::Echo(string) => Ok(Command::Echo(spelling(string))),
            Form::GetInfo(keyword) => Ok(Command::GetInfo(spelling(keyword))),
            Form::GetOption(keyword) => Ok(Command::GetOption(spelling(keyword))),
            Form::Bare(name) => Ok(self.bare(name.text(text))),
        }
    }

    #[inline]
    fn assert(&mut self, terms: &Terms) -> Result<Command, Fault> {
        let formula = self.stacks.terms[0];
        expect_sort(terms, formula, SortId::BOOL, "the assertion")
            .map_err(|kind| Fault::new(0, kind))?;
        // The nodes that follow the formula's own are its attributes, and the ends of `let`s.
        let (mut labels, mut outer) = (Vec::new(), 0);
        for node in self.arena.nodes().iter().rev() {
            match node.step {
                Step::Label(name) => labels.push(self.scope.names.text(name).into()),
                Step::Annotated => {
                    labels[outer..].reverse();
                    outer = labels.len();
                }
                Step::Unbind(_) | Step::Attribute(_) => {}
                _ => break,
            }
        }
        labels[outer..].reverse();
        Ok(Command::Assert { formula, labels })
    }

    fn get_value(&mut self, text: &[u8]) -> Command {
        let (elements, texts) = (std::mem::take(&mut self.stacks.elements), written_items(text, 2));
        if self.stacks.functions.is_empty() {
            return Command::GetValue { terms: self.written(texts), elements };
        }
        let mut functions = self.stacks.functions.iter().peekable();
        let mut terms = self.stacks.terms.iter();
        let items = texts.into_iter().enumerate().filter_map(|(place, text)| {
            match functions.next_if(|function| function.0 == place) {
                Some(&(_, symbol)) => Some(Asked::Function { symbol, text }),
                None => terms.next().map(|&term| Asked::Term(Written { term, text })),
            }
        });
        Command::GetInterpretations { items: items.collect(), elements }
    }

    /// The command's terms, whose texts are the first of `items`.
    fn written(&self, items: Vec<String>) -> Vec<Written> {
        let pairs = self.stacks.terms.iter().zip(items);
        pairs.map(|(&term, text)| Written { term, text }).collect()
    }
}

/// What follows the name of a command.
fn arguments(command: &[u8]) -> Vec<String> {
    written_items(command, 1).split_off(1)
}
