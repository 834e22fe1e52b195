//! Prints Alethe commands. A compound term is defined once, on a line of its own, and is then
//! called by its name. So the text is linear in the graph of terms, and is never deeply nested.

use std::fmt;
use std::io::{self, Write};

use quod_smtlib::print;
use quod_term::{Op, PostOrder, Rational, SymbolId, TermId, TermMap, Terms};

/// Words that an Alethe reader reserves, beside those of SMT-LIB.
const RESERVED: [&str; 6] = ["anchor", "assume", "choice", "cl", "lambda", "step"];

/// The name of a command.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Name(u64);

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "t{}", self.0)
    }
}

/// What follows `:args`.
#[derive(Clone, Copy)]
pub(super) enum Args<'a> {
    None,
    Position(usize),
    Factors(&'a [Rational]),
}

pub(super) struct Printer<'a> {
    out: &'a mut dyn Write,
    /// No symbol of the problem starts with this.
    prefix: String,
    is_defined: TermMap<bool>,
    walk: PostOrder,
    last: Name,
}

impl<'a> Printer<'a> {
    pub(super) fn new(terms: &Terms, out: &'a mut dyn Write) -> Printer<'a> {
        let names =
            (0..terms.symbol_count()).map(|index| terms.symbol(SymbolId::from_index(index)));
        let marks =
            names.map(|symbol| symbol.name.bytes().take_while(|&byte| byte == b'@').count());
        let prefix = "@".repeat(marks.max().unwrap_or(0) + 1);
        let (is_defined, walk, last) = Default::default();
        Printer { out, prefix, is_defined, walk, last }
    }

    pub(super) fn assume(&mut self, terms: &Terms, formula: TermId) -> io::Result<Name> {
        self.begin("assume", terms, &[formula])?;
        self.list(terms, &[formula])?;
        writeln!(self.out, ")")?;
        Ok(self.last)
    }

    pub(super) fn step(
        &mut self,
        terms: &Terms,
        clause: &[TermId],
        rule: &str,
        premises: &[Name],
        args: Args,
    ) -> io::Result<Name> {
        self.begin("step", terms, clause)?;
        write!(self.out, " (cl")?;
        self.list(terms, clause)?;
        write!(self.out, ") :rule {rule}")?;
        self.attribute("premises", premises)?;
        match args {
            Args::None => {}
            Args::Position(position) => self.attribute("args", [position])?,
            Args::Factors(factors) => self.attribute("args", factors.iter().map(Real))?,
        }
        writeln!(self.out, ")")?;
        Ok(self.last)
    }

    fn begin(&mut self, command: &str, terms: &Terms, mentioned: &[TermId]) -> io::Result<()> {
        mentioned.iter().try_for_each(|&term| self.define(terms, term))?;
        self.last.0 += 1;
        write!(self.out, "({command} {}", self.last)
    }

    fn attribute(
        &mut self,
        keyword: &str,
        items: impl IntoIterator<Item: fmt::Display>,
    ) -> io::Result<()> {
        let mut items = items.into_iter();
        let Some(first) = items.next() else { return Ok(()) };
        write!(self.out, " :{keyword} ({first}")?;
        items.try_for_each(|item| write!(self.out, " {item}"))?;
        write!(self.out, ")")
    }

    fn define(&mut self, terms: &Terms, root: TermId) -> io::Result<()> {
        self.walk.restart(root);
        while let Some(term) = self.walk.next(terms, |term| self.is_defined.get(term)) {
            self.is_defined.set(term, true);
            if !is_short(terms, term) {
                let sort = print::sort(terms, terms.sort(term));
                write!(self.out, "(define-fun {}{} () {sort} ", self.prefix, term.index())?;
                self.spell(terms, term)?;
                writeln!(self.out, ")")?;
            }
        }
        Ok(())
    }

    fn list(&mut self, terms: &Terms, list: &[TermId]) -> io::Result<()> {
        for &term in list {
            if is_short(terms, term) {
                write!(self.out, " ")?;
                self.spell(terms, term)?;
            } else {
                write!(self.out, " {}{}", self.prefix, term.index())?;
            }
        }
        Ok(())
    }

    /// This calls itself at most three times, because a short term is at most one `not` deep.
    fn spell(&mut self, terms: &Terms, term: TermId) -> io::Result<()> {
        let (op, args) = (terms.op(term), terms.args(term));
        if !args.is_empty() {
            write!(self.out, "(")?;
        }
        match (op, terms.applied(term), terms.constant(term)) {
            (Op::Number(_), _, Some(value)) => write!(self.out, "{}", Real(value))?,
            (Op::Integer(_), _, Some(value)) => write!(self.out, "{value}")?,
            (Op::Apply(SymbolId::DIVIDE_BY_ZERO), ..) => write!(self.out, "/")?,
            (_, Some(symbol), _) if needs_bars(&symbol.name) => {
                write!(self.out, "|{}|", symbol.name)?;
            }
            (_, Some(symbol), _) => write!(self.out, "{}", print::symbol(&symbol.name))?,
            _ => write!(self.out, "{}", op.name().unwrap_or_default())?,
        }
        self.list(terms, args)?;
        if args.is_empty() { Ok(()) } else { write!(self.out, ")") }
    }
}

/// Whether the term is spelled out wherever it occurs.
fn is_short(terms: &Terms, term: TermId) -> bool {
    match (terms.op(term), terms.args(term)) {
        (Op::Not, &[negated]) => terms.op(negated) != Op::Not,
        (_, []) => terms.constant(term).is_none_or(|value| value.as_words().is_some()),
        _ => false,
    }
}

/// In Alethe, unlike SMT-LIB, `-1` is a number.
fn needs_bars(name: &str) -> bool {
    RESERVED.contains(&name) || name.starts_with('-')
}

/// A number in a form that has sort `Real` whatever the logic.
struct Real<'a>(&'a Rational);

impl fmt::Display for Real<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", self.0, if self.0.is_integer() { ".0" } else { "" })
    }
}
