//! From the arena of one command to sorts and terms.
//!
//! One pass over the nodes runs a stack machine. The grammar guarantees that each step finds its
//! operands, and afterwards the stacks hold the command's own sorts and terms, in order.

mod apply;
mod cases;
mod counting;
mod datatypes;
mod derived;
mod indexed;
mod literals;
mod operators;

use quod_term::{Op, Origin, SortId, Stop, SymbolId, TermId, Terms, Value};

use indexed::Indexed;

use crate::error::{Fault, clip};
use crate::input::decode;
use crate::lexer::first_token;
use crate::scope::{Function, Meaning, NameId, POLL_INTERVAL, Scope, SortMeaning, Template};
use crate::syntax::{Node, Step};
use crate::{ErrorKind, Feature, Marker, print, suggest};

/// What the nodes of a command leave behind.
#[derive(Default)]
pub(crate) struct Stacks {
    pub terms: Vec<TermId>,
    pub sorts: Vec<SortId>,
    /// The body of a function with parameters.
    pub template: Option<Template>,
    /// How many parameters a defined sort has. Their ids follow one another.
    pub sort_parameters: usize,
    pub first_sort_parameter: Option<SortId>,
    /// The number that `push`, `pop` or `declare-sort` was given.
    pub count: Option<usize>,
    /// The constants that stand for abstract values.
    pub elements: Vec<(TermId, Value)>,
    /// The functions that `get-value` asks about, each with its place among the items.
    pub functions: Vec<(usize, SymbolId)>,
    /// Bindings whose scope has not begun, each with its place.
    bindings: Vec<(NameId, TermId, u32)>,
    /// Where the indices are whose name is yet to come.
    indices: Vec<std::ops::Range<usize>>,
    /// The indexed names whose arguments are yet to come.
    indexed: Vec<Indexed>,
    /// The variables of the next pattern, and for each open case how many locals there were before it.
    variables: Vec<Option<NameId>>,
    cases: Vec<usize>,
    /// How many gates the constraints that count have made in this command.
    gates: usize,
}

pub(crate) struct Elaborator<'a> {
    pub terms: &'a mut Terms,
    pub scope: &'a mut Scope,
    pub stacks: &'a mut Stacks,
    pub stop: &'a Stop,
    /// The text of the command.
    pub text: &'a [u8],
    pub allows_abstract_values: bool,
    /// Whether a numeral has sort `Real` rather than `Int`.
    pub has_real_numerals: bool,
}

impl Elaborator<'_> {
    pub fn run(&mut self, nodes: &[Node]) -> Result<(), Fault> {
        let stacks = &mut *self.stacks;
        stacks.terms.clear();
        stacks.sorts.clear();
        (stacks.sort_parameters, stacks.first_sort_parameter) = (0, None);
        stacks.elements.clear();
        stacks.functions.clear();
        stacks.bindings.clear();
        stacks.indices.clear();
        stacks.indexed.clear();
        stacks.variables.clear();
        stacks.cases.clear();
        (stacks.template, stacks.count, stacks.gates) = (None, None, 0);
        for (index, batch) in nodes.chunks(POLL_INTERVAL).enumerate() {
            if index > 0 {
                self.stop.poll().map_err(|reason| Fault::new(0, reason))?;
            }
            batch.iter().try_for_each(|&node| self.step(node))?;
        }
        self.scope.names.keep_locals(0);
        if self.stacks.sort_parameters > 0 {
            self.scope.sorts.undefine(self.stacks.sort_parameters);
        }
        Ok(())
    }

    #[inline(always)]
    fn step(&mut self, Node { step, at }: Node) -> Result<(), Fault> {
        let term = match step {
            Step::Symbol(name) => self.symbol(name, at)?,
            Step::Number(length) => {
                self.number(&self.text[at as usize..][..length as usize], at)?
            }
            Step::Apply(name, arity) => self.apply(name, arity as usize, at)?,
            Step::Binding(name) => {
                let term = self.stacks.terms.pop().expect("a binding follows its term");
                self.stacks.bindings.push((name, term, at));
                return Ok(());
            }
            Step::Bind(count) => return self.bind(count as usize),
            Step::Unbind(count) => {
                let names = &mut self.scope.names;
                names.keep_locals(names.local_count() - count as usize);
                return Ok(());
            }
            _ => return self.rare_step(step, at),
        };
        self.stacks.terms.push(term);
        Ok(())
    }

    #[inline(never)]
    fn rare_step(&mut self, step: Step, at: u32) -> Result<(), Fault> {
        let fault = |kind| Fault::new(at, kind);
        let text = |length: u32| decode(&self.text[at as usize..][..length as usize]);
        match step {
            Step::Sort(name, arity) => {
                let (Scope { sorts, names, .. }, stack) =
                    (&mut *self.scope, &mut self.stacks.sorts);
                let base = stack.len() - arity as usize;
                let sort = sorts.apply(self.terms, names, name, &stack[base..]).map_err(fault)?;
                stack.truncate(base);
                stack.push(sort);
            }
            Step::Qualified(name) if self.overloaded(name).is_some() => {
                self.rare_step(Step::ApplyQualified(name, 0), at)?;
            }
            Step::ApplyQualified(name, arity) => {
                let term = match self.overloaded(name) {
                    Some(operator) => {
                        let args =
                            self.stacks.terms.split_off(self.stacks.terms.len() - arity as usize);
                        self.operate(operator, args, self.stacks.sorts.last().copied())
                            .map_err(fault)?
                    }
                    None => self.apply(name, arity as usize, at)?,
                };
                self.stacks.terms.push(term);
                self.ascribe().map_err(fault)?;
            }
            Step::Variable(name) => self.stacks.variables.push(name),
            Step::Pattern(name, count) => self.pattern(name, count, at)?,
            Step::Case => self.end_case(),
            Step::Match(name, count) => {
                let term = self.join_cases(name, count as usize).map_err(fault)?;
                self.stacks.terms.push(term);
            }
            Step::Qualified(name) => {
                let term = match self.abstract_value(name) {
                    Some(term) => term,
                    None => self.symbol(name, at)?,
                };
                self.stacks.terms.push(term);
                self.ascribe().map_err(fault)?;
            }
            Step::Ascribe => self.ascribe().map_err(fault)?,
            Step::Parameter(name) => {
                let sort = self.stacks.sorts.pop().expect("a parameter follows its sort");
                let template = self.stacks.template.get_or_insert_default();
                let term = template.parameter(self.terms, self.scope.names.text(name), sort);
                self.stacks.bindings.push((name, term, at));
            }
            Step::SortParameter(name) => self.sort_parameter(name).map_err(fault)?,
            Step::Label(name) => self.label(name).map_err(fault)?,
            Step::Attribute(name) => self.attribute(name, at),
            Step::Annotated => {}
            Step::Asked(name) => match self.scope.names.meaning(name) {
                Meaning::Function(Function::Op(Op::Apply(symbol)))
                    if self.terms.symbol(symbol).origin == Origin::Uninterpreted =>
                {
                    let Stacks { terms, functions, .. } = &mut *self.stacks;
                    functions.push((terms.len() + functions.len(), symbol));
                }
                _ => {
                    let term = self.symbol(name, at)?;
                    self.stacks.terms.push(term);
                }
            },
            // A count that no machine word holds is past every limit on counts.
            Step::Count(length) => {
                self.stacks.count = Some(text(length).parse().unwrap_or(usize::MAX));
            }
            Step::Index => {
                let length = first_token(&self.text[at as usize..]).map_or(0, |(_, _, end)| end);
                self.stacks.indices.push(at as usize..at as usize + length);
            }
            Step::Indexed(name) => {
                let indices: Vec<_> =
                    self.stacks.indices.drain(..).map(|it| &self.text[it]).collect();
                let indexed = self.indexed(name, &indices);
                self.stacks.indexed.push(indexed.map_err(fault)?);
            }
            Step::IndexedSort => match self.stacks.indexed.pop() {
                Some(Indexed::Sort(sort)) => self.stacks.sorts.push(sort),
                _ => {
                    let (expected, found) = ("a sort".into(), "an indexed function".into());
                    return Err(fault(ErrorKind::Syntax { expected, found }));
                }
            },
            Step::ApplyIndexed(arity, is_qualified) => {
                let result = self.stacks.sorts.last().copied().filter(|_| is_qualified);
                let indexed = self.stacks.indexed.pop().expect("an application follows its head");
                let term = self.apply_indexed(indexed, arity as usize, result).map_err(fault)?;
                self.stacks.terms.push(term);
            }
            Step::Bits(length) => {
                let value = literals::bits(&self.text[at as usize..][..length as usize]);
                let term = self.terms.bit_vector(&value.map_err(|error| Fault::new(at, error))?);
                self.stacks.terms.push(term);
            }
            Step::String(length) => return Err(fault(Feature::Strings.refuse(&text(length)))),
            _ => unreachable!("the common steps are taken by `step`"),
        }
        Ok(())
    }

    #[inline(always)]
    fn symbol(&mut self, name: NameId, at: u32) -> Result<TermId, Fault> {
        match self.scope.names.meaning(name) {
            Meaning::Term(term) | Meaning::Local(term, _) => Ok(term),
            Meaning::Unknown => self.negative_literal(name, at),
            _ => self.apply(name, 0, at),
        }
    }

    fn bind(&mut self, count: usize) -> Result<(), Fault> {
        let names = &mut self.scope.names;
        let outer = names.local_count();
        for (name, term, at) in self.stacks.bindings.drain(self.stacks.bindings.len() - count..) {
            if matches!(names.meaning(name), Meaning::Local(_, height) if height as usize >= outer)
            {
                let name = names.quote(name);
                return Err(Fault::new(at, ErrorKind::Redeclared { what: "variable", name }));
            }
            names.bind(name, term);
        }
        Ok(())
    }

    fn ascribe(&mut self) -> Result<(), ErrorKind> {
        let sort = self.stacks.sorts.pop().expect("`as` follows its sort");
        self.convert_top(sort, "the term")
    }

    /// A constant for `@U_3`, the way a model prints an element of the top sort.
    fn abstract_value(&mut self, name: NameId) -> Option<TermId> {
        let sort = *self.stacks.sorts.last()?;
        let (names, info) = (&self.scope.names, self.terms.sort_info(sort));
        let is_free = matches!(names.meaning(name), Meaning::Unknown);
        let has_elements = info.origin != Origin::Standard && self.terms.meaning(sort).is_none();
        if !self.allows_abstract_values || !is_free || !has_elements {
            return None;
        }
        let (_, number) = names.text(name).rsplit_once('_')?;
        let number = number.parse().ok().filter(|&n| info.size.is_none_or(|size| n < size))?;
        if names.text(name) != print::element_name(&info.name, number) {
            return None;
        }
        let term = self.terms.declare_variable(names.text(name), sort);
        self.stacks.elements.push((term, Value::Element(sort, number)));
        Some(term)
    }

    fn sort_parameter(&mut self, name: NameId) -> Result<(), ErrorKind> {
        let Scope { names, sorts, .. } = &mut *self.scope;
        let first = self.terms.sort_count() - self.stacks.sort_parameters;
        let is_parameter = |sort: SortId| !sort.is_standard() && sort.index() >= first;
        if matches!(sorts.meaning(name), Some(SortMeaning::Sort(sort)) if is_parameter(sort)) {
            return Err(ErrorKind::Redeclared { what: "parameter", name: names.quote(name) });
        }
        let sort = self.terms.declare_parameter(names.text(name));
        sorts.define(name, SortMeaning::Sort(sort));
        self.stacks.sort_parameters += 1;
        self.stacks.first_sort_parameter.get_or_insert(sort);
        Ok(())
    }

    fn label(&mut self, name: NameId) -> Result<(), ErrorKind> {
        let term = self.top();
        if self.stacks.template.as_ref().is_some_and(|template| template.is_open(term)) {
            return Err(ErrorKind::Refused("a named term must not mention a parameter".into()));
        }
        if !self.stacks.elements.is_empty() {
            return Err(ErrorKind::Refused(
                "a term after an abstract value cannot be named".into(),
            ));
        }
        self.scope.claim(name)?;
        self.scope.names.define(name, Meaning::Term(term));
        self.scope.labels.push((self.scope.names.text(name).into(), term));
        Ok(())
    }

    /// Records `:lblpos` and `:lblneg` on a formula. No other attribute here has a meaning.
    fn attribute(&mut self, name: NameId, at: u32) {
        let (text, term) = (&self.text[at as usize..], self.top());
        let polarity = match first_token(text).map(|(_, _, end)| &text[..end]) {
            _ if self.terms.sort(term) != SortId::BOOL => return,
            Some(b":lblpos") => true,
            Some(b":lblneg") => false,
            _ => return,
        };
        let marker = Marker { name: self.scope.names.text(name).into(), polarity, term };
        match &mut self.stacks.template {
            Some(template) if template.is_open(term) => template.markers.push(marker),
            _ => self.scope.macros.markers.push(marker),
        }
    }

    fn top(&self) -> TermId {
        *self.stacks.terms.last().expect("the step follows a term")
    }

    #[cold]
    fn unknown(&self, name: NameId) -> ErrorKind {
        let names = &self.scope.names;
        if let Some(feature) = Feature::of_function(names.text(name)) {
            return feature.refuse(names.text(name));
        }
        let known = names.all().filter(|&name| !matches!(names.meaning(name), Meaning::Unknown));
        let suggestion = suggest::nearest(names.text(name), known.map(|name| names.text(name)))
            .map(|name| clip(&print::symbol(name).to_string()));
        ErrorKind::Unknown { what: "symbol", name: names.quote(name), suggestion }
    }
}

/// Fails unless the term, which a message calls `what`, has this sort.
#[inline]
pub(crate) fn expect_sort(
    terms: &Terms,
    term: TermId,
    sort: SortId,
    what: &'static str,
) -> Result<(), ErrorKind> {
    if terms.sort(term) == sort {
        return Ok(());
    }
    let (expected, found) = (terms.describe_sort(sort), terms.describe_sort(terms.sort(term)));
    Err(ErrorKind::Sort { what, expected, found })
}
