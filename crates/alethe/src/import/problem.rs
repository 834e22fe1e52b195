//! The problem as a proof sees it: its formulae, and what its names mean at its `check-sat`.

use quod_smtlib::{Command, ErrorKind, Format, Input, Script, convert, print};
use quod_term::{BvOp, Op, PostOrder, Rational, SortId, Stop, SymbolId, TermId, Terms};
use rustc_hash::FxHashMap;

use crate::error::{Error, Fault, Result, fault};

/// A function given by its value on some constants that stand for its parameters.
pub(super) struct Lambda {
    pub(super) parameters: Vec<TermId>,
    pub(super) body: TermId,
}

impl Lambda {
    pub(super) fn apply(&self, terms: &mut Terms, args: &[TermId]) -> Result<TermId> {
        let mut args = args.to_vec();
        for (arg, &parameter) in args.iter_mut().zip(&self.parameters) {
            if terms.sort(parameter) == SortId::REAL {
                *arg = convert::to_real(terms, *arg)?;
            }
        }
        let sorts = |list: &[TermId]| list.iter().map(|&term| terms.sort(term)).collect::<Vec<_>>();
        if sorts(&args) != sorts(&self.parameters) {
            return fault("a function is applied to arguments of the wrong number or sort");
        }
        let mut images: FxHashMap<TermId, TermId> =
            self.parameters.iter().copied().zip(args.iter().copied()).collect();
        let mut walk = PostOrder::new(self.body);
        while let Some(term) = walk.next(terms, |term| images.contains_key(&term)) {
            let args: Vec<TermId> = terms.args(term).iter().map(|arg| images[arg]).collect();
            images.insert(
                term,
                if args.is_empty() { term } else { terms.apply(terms.op(term), &args)? },
            );
        }
        Ok(images[&self.body])
    }
}

pub(super) struct Names {
    script: Script,
    definitions: FxHashMap<String, Lambda>,
    stand_ins: u64,
}

fn unreadable(error: quod_smtlib::Error) -> Error {
    match error.kind() {
        ErrorKind::Stopped(reason) => Error::Stopped(*reason),
        _ => Error::Problem(error.to_string()),
    }
}

fn wrong(error: quod_smtlib::Error) -> Fault {
    match error.kind() {
        ErrorKind::Stopped(reason) => Fault::from(*reason),
        kind => Fault::Here(kind.to_string()),
    }
}

pub(super) fn open(text: &[u8]) -> Result<Input<'_>, Error> {
    Input::new("problem", text).map_err(unreadable)
}

/// The names at the first query, and all that was asserted or assumed up to it. It is the checker
/// that knows which of those formulae have been popped.
pub(super) fn read(
    input: &mut Input,
    terms: &mut Terms,
    stop: &Stop,
) -> Result<(Names, Vec<TermId>), Error> {
    if input.format().map_err(unreadable)? == Format::Dimacs {
        return Err(Error::Inexpressible("a proof of a DIMACS problem".into()));
    }
    let mut script = Script::new(terms, stop.clone());
    let mut formulae = Vec::new();
    loop {
        match script.next(input, terms).map_err(unreadable)? {
            Some(Command::Assert { formula, .. }) => formulae.push(formula),
            Some(Command::CheckSat { assumptions }) => {
                formulae.extend(assumptions.iter().map(|assumption| assumption.term));
                let names = Names { script, definitions: FxHashMap::default(), stand_ins: 0 };
                return Ok((names, formulae));
            }
            None | Some(Command::Exit) => {
                return Err(Error::Incomplete("the problem has no check-sat".into()));
            }
            Some(_) => {}
        }
    }
}

impl Names {
    pub(super) fn sort(&self, name: &str) -> Option<SortId> {
        self.script.sort(name)
    }

    /// The number that a word spells. A whole numeral has the sort that it would have in the problem.
    pub(super) fn number(&self, terms: &mut Terms, word: &str) -> Result<TermId> {
        let Some(value) = Rational::parse(word) else {
            return fault(format!("{word} is not a number"));
        };
        let is_real = self.script.has_real_numerals() || word.contains(['.', '/']);
        Ok(if is_real { terms.number(value) } else { terms.integer(value) })
    }

    /// The term that SMT-LIB text spells.
    pub(super) fn parse(&mut self, terms: &mut Terms, text: &str) -> Result<TermId> {
        self.script.term(text, terms).map_err(wrong)
    }

    /// The application of an operator, or of a function that the problem declares or defines.
    pub(super) fn apply(
        &mut self,
        terms: &mut Terms,
        name: &str,
        args: &[TermId],
    ) -> Result<TermId> {
        let symbol: Option<SymbolId> = self.script.symbol(terms, name);
        let op = match name {
            "@bbterm" => Some(Op::Bv(BvOp::FromBits)),
            _ => self.script.operator(name),
        };
        match (symbol.map(Op::Apply).or(op), args) {
            // A constant stays under its `to_real`, where `cong` may look for it.
            (Some(Op::ToReal), &[only]) if terms.sort(only) == SortId::INT => {
                return Ok(terms.apply(Op::ToReal, args)?);
            }
            (Some(op), _) => return Ok(convert::apply(terms, op, args)?),
            (None, _) => {}
        }
        if args.is_empty() {
            return self.parse(terms, &print::symbol(name).to_string());
        }
        if !self.definitions.contains_key(name) {
            let definition = self.definition(terms, name, args)?;
            self.definitions.insert(name.into(), definition);
        }
        self.definitions[name].apply(terms, args)
    }

    /// A script only expands calls that are given as text. So it is asked for one call, on new
    /// constants that have the sorts of its parameters. For an unknown name they are those of `args`.
    fn definition(&mut self, terms: &mut Terms, name: &str, args: &[TermId]) -> Result<Lambda> {
        let (mut call, mut parameters) = (format!("({}", print::symbol(name)), Vec::new());
        let sorts = self.script.parameters(terms, name).map(<[SortId]>::to_vec);
        for sort in sorts.unwrap_or_else(|| args.iter().map(|&arg| terms.sort(arg)).collect()) {
            self.stand_ins += 1;
            let constant = format!("|argument {} of a definition|", self.stand_ins);
            let text = format!("(declare-const {constant} {})", print::sort(terms, sort));
            self.script.next(&mut Input::from_text("proof", &text), terms).map_err(wrong)?;
            parameters.push(self.script.term(&constant, terms).map_err(wrong)?);
            call = call + " " + &constant;
        }
        Ok(Lambda { parameters, body: self.script.term(&(call + ")"), terms).map_err(wrong)? })
    }
}
