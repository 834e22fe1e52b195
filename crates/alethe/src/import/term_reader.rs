//! Builds the terms of a proof, with an explicit stack.
//!
//! `let`, `:named`, `define-fun` and `lambda` are expanded as they are read, as the problem's own
//! definitions are. So what a proof says about a definition becomes reflexivity. The assignments
//! of the open anchors, their *context*, are expanded too, but only on the left of an equality.

use std::rc::Rc;

use quod_term::{Stop, TermId, Terms};
use rustc_hash::FxHashMap;

use super::indexed::Indexed;
use super::problem::{Lambda, Names};
use super::syntax::{Kind, Node};
use crate::error::{Fault, Result, fault};

#[derive(Clone)]
enum Value {
    Term(TermId),
    Lambda(Rc<Lambda>),
    /// A name that is no constant, with the reason. It may be a function of the problem.
    Unapplied(Rc<(String, String)>),
}

enum Task<'a> {
    Read(Node<'a>),
    /// Applies the name to the values from this position on.
    Call(&'a str, usize),
    /// Applies the value at this position to those after it.
    Apply(usize),
    /// Applies the operator to the values from this position on.
    CallIndexed(Indexed<'a>, usize),
    Label(&'a str),
    /// Gives the names to the last values, in order.
    Bind(Vec<&'a str>),
    /// Takes back the bindings after this many.
    Unbind(usize),
    Abstract(Vec<TermId>),
    Enter(Place),
}

/// Where a term stands, as far as that changes what it means.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Plain,
    /// At the top of a literal.
    Literal,
    /// Under the context.
    Left,
    /// Among the coefficients of a step, where veriT writes a third as `(div 1 3)`.
    Coefficient,
}

pub(super) struct TermReader {
    problem: Names,
    names: FxHashMap<String, Value>,
    /// The bound names, each with what it meant before.
    shadowed: Vec<(String, Option<Value>)>,
    values: Vec<Value>,
    /// The values that the open anchors assign to each name, and the names that each assigns.
    context: FxHashMap<String, Vec<Value>>,
    anchors: Vec<Vec<String>>,
    place: Place,
    stop: Stop,
}

impl Value {
    fn term(&self) -> Result<TermId> {
        match self {
            Value::Term(term) => Ok(*term),
            Value::Lambda(_) => fault("a function stands where a term must"),
            Value::Unapplied(name) => fault(&name.1),
        }
    }
}

impl TermReader {
    pub(super) fn new(problem: Names, stop: &Stop) -> TermReader {
        let (names, shadowed, values, context, anchors) = Default::default();
        let (place, stop) = (Place::Plain, stop.clone());
        TermReader { problem, names, shadowed, values, context, anchors, place, stop }
    }

    pub(super) fn formula(&mut self, terms: &mut Terms, node: Node) -> Result<TermId> {
        self.term(terms, node, Place::Literal)
    }

    pub(super) fn coefficient(&mut self, terms: &mut Terms, node: Node) -> Result<TermId> {
        self.term(terms, node, Place::Coefficient)
    }

    /// Reads the arguments of an anchor: `(:= x t)`, or `(:= (x Sort) t)`.
    pub(super) fn open_context<'a>(
        &mut self,
        terms: &mut Terms,
        args: impl Iterator<Item = Node<'a>>,
    ) -> Result<()> {
        let mut assignments = Vec::new();
        for arg in args {
            let [_, variable, value] = arg.items().collect::<Vec<_>>()[..] else {
                return fault(
                    "a subproof that binds the variables of a quantifier is not supported",
                );
            };
            let name = variable.items().next().unwrap_or(variable).name()?;
            assignments.push((name.to_string(), self.term(terms, value, Place::Left)?));
        }
        for (name, term) in &assignments {
            self.context.entry(name.clone()).or_default().push(Value::Term(*term));
        }
        self.anchors.push(assignments.into_iter().map(|(name, _)| name).collect());
        Ok(())
    }

    pub(super) fn close_context(&mut self) {
        for name in self.anchors.pop().unwrap_or_default() {
            self.context.entry(name).or_default().pop();
        }
    }

    fn term(&mut self, terms: &mut Terms, node: Node, place: Place) -> Result<TermId> {
        self.run(terms, vec![Task::Read(node), Task::Enter(place)])?.term()
    }

    pub(super) fn define(
        &mut self,
        terms: &mut Terms,
        name: &str,
        parameters: Node,
        body: Node,
    ) -> Result<()> {
        let mut tasks = vec![Task::Label(name)];
        self.plan_lambda(terms, parameters, body, &mut tasks)?;
        self.run(terms, tasks).map(drop)
    }

    /// Takes the `:named` terms out of an argument that need not be a term itself.
    pub(super) fn learn_names(&mut self, terms: &mut Terms, node: Node) {
        let mut open = vec![node];
        while let Some(node) = open.pop() {
            if node.items().next().and_then(Node::symbol) == Some("!") {
                // A name that cannot be read stays unknown, and is refused where it is used.
                _ = self.term(terms, node, Place::Plain);
            } else {
                let start = open.len();
                open.extend(node.items());
                open[start..].reverse();
            }
        }
    }

    fn run(&mut self, terms: &mut Terms, mut tasks: Vec<Task>) -> Result<Value> {
        self.values.clear();
        self.place = Place::Plain;
        while let Some(task) = tasks.pop() {
            self.perform(terms, task, &mut tasks).inspect_err(|_| self.unbind(0))?;
        }
        self.values.pop().map_or_else(|| fault("expected a term"), Ok)
    }

    fn perform<'a>(
        &mut self,
        terms: &mut Terms,
        task: Task<'a>,
        tasks: &mut Vec<Task<'a>>,
    ) -> Result<()> {
        self.stop.poll()?;
        match task {
            Task::Read(node) if node.kind() == Kind::List => self.plan(terms, node, tasks)?,
            Task::Read(node) => {
                let value = self.word(terms, node)?;
                self.values.push(value);
            }
            Task::Call(name, start) => {
                let args = self.values.split_off(start);
                let term = self.call(terms, name, &args)?;
                self.values.push(Value::Term(term));
            }
            Task::CallIndexed(operator, start) => {
                let args = self.values.split_off(start);
                let args = args.iter().map(Value::term).collect::<Result<Vec<_>>>()?;
                self.values.push(Value::Term(operator.apply(terms, &args)?));
            }
            Task::Apply(start) => {
                let args = self.values.split_off(start + 1);
                let args = args.iter().map(Value::term).collect::<Result<Vec<_>>>()?;
                let function = self.values[start].clone();
                self.values[start] = Value::Term(self.apply(terms, &function, &args)?);
            }
            Task::Label(name) => {
                self.names.extend(self.values.last().map(|value| (name.into(), value.clone())));
            }
            Task::Bind(names) => {
                let values = self.values.split_off(self.values.len() - names.len());
                names.into_iter().zip(values).for_each(|(name, value)| self.bind(name, value));
            }
            Task::Unbind(count) => self.unbind(count),
            Task::Enter(place) => self.place = place,
            Task::Abstract(parameters) => {
                let last = self.values.len() - 1;
                let body = self.values[last].term()?;
                self.values[last] = Value::Lambda(Rc::new(Lambda { parameters, body }));
            }
        }
        Ok(())
    }

    fn word(&mut self, terms: &mut Terms, node: Node) -> Result<Value> {
        let text = node.text();
        if self.place == Place::Left
            && let Some(value) = self.context.get(text).and_then(|values| values.last())
            && self.shadowed.iter().all(|(bound, _)| bound != text)
        {
            return Ok(value.clone());
        }
        match (node.kind(), self.names.get(text)) {
            (Kind::Number, _) => self.problem.number(terms, text).map(Value::Term),
            (Kind::Bits, _) => self.problem.parse(terms, text).map(Value::Term),
            (Kind::Symbol, Some(value)) => Ok(value.clone()),
            (Kind::Symbol, None) => match self.problem.apply(terms, text, &[]) {
                Err(Fault::Here(reason)) => Ok(Value::Unapplied(Rc::new((text.into(), reason)))),
                term => {
                    let value = Value::Term(term?);
                    self.names.insert(text.into(), value.clone());
                    Ok(value)
                }
            },
            _ => fault("expected a term"),
        }
    }

    /// Pushes the tasks that read a list, the last first.
    fn plan<'a>(
        &mut self,
        terms: &mut Terms,
        list: Node<'a>,
        tasks: &mut Vec<Task<'a>>,
    ) -> Result<()> {
        let items: Vec<Node> = list.items().collect();
        let [head, rest @ ..] = &items[..] else { return fault("() is not a term") };
        let read = |node: &Node<'a>| Task::Read(*node);
        if self.place == Place::Literal && head.symbol() != Some("!") {
            self.place = Place::Plain;
            if let (Some("="), [left, right]) = (head.symbol(), rest) {
                tasks.extend([Task::Call("=", self.values.len()), read(right)]);
                tasks.extend([Task::Enter(Place::Plain), read(left), Task::Enter(Place::Left)]);
                return Ok(());
            }
        }
        if let Some(literal) = Indexed::of(list) {
            self.values.push(Value::Term(self.problem.parse(terms, &literal.text())?));
            return Ok(());
        }
        if let Some(operator) = Indexed::of(*head) {
            tasks.push(Task::CallIndexed(operator, self.values.len()));
            tasks.extend(rest.iter().rev().map(read));
            return Ok(());
        }
        match (head.symbol(), rest) {
            (_, []) => return fault("an application needs an argument"),
            (Some("!"), [term, ..]) => {
                if let Some(label) = list.attribute("named") {
                    tasks.push(Task::Label(label.name()?));
                }
                tasks.push(read(term));
            }
            (Some("let"), [bindings, body]) => {
                let (names, values): (Vec<_>, Vec<_>) = pairs(*bindings)?.into_iter().unzip();
                tasks.extend([Task::Unbind(self.shadowed.len()), read(body), Task::Bind(names)]);
                tasks.extend(values.iter().rev().map(read));
            }
            (Some("lambda"), [parameters, body]) if is_binder(*parameters) => {
                self.plan_lambda(terms, *parameters, *body, tasks)?;
            }
            (Some(binder @ ("forall" | "exists" | "choice")), [first, _]) if is_binder(*first) => {
                return fault(format!("{binder} is not supported"));
            }
            (Some(name), _) if !self.names.contains_key(name) => {
                tasks.push(Task::Call(name, self.values.len()));
                tasks.extend(rest.iter().rev().map(read));
            }
            _ => {
                tasks.push(Task::Apply(self.values.len()));
                tasks.extend(items.iter().rev().map(read));
            }
        }
        Ok(())
    }

    fn plan_lambda<'a>(
        &mut self,
        terms: &mut Terms,
        parameters: Node<'a>,
        body: Node<'a>,
        tasks: &mut Vec<Task<'a>>,
    ) -> Result<()> {
        let (count, mut constants) = (self.shadowed.len(), Vec::new());
        for (name, sort) in pairs(parameters)? {
            let named = sort.symbol().and_then(|sort| self.problem.sort(sort));
            let Some(sort) = named.or_else(|| Indexed::of(sort)?.sort()) else {
                return fault(format!("the sort of {name} is not a known name"));
            };
            let constant = terms.declare_variable(name, sort);
            self.bind(name, Value::Term(constant));
            constants.push(constant);
        }
        if !constants.is_empty() {
            tasks.extend([Task::Unbind(count), Task::Abstract(constants)]);
        }
        tasks.push(Task::Read(body));
        Ok(())
    }

    fn call(&mut self, terms: &mut Terms, name: &str, args: &[Value]) -> Result<TermId> {
        if let ("=", [Value::Lambda(lambda), other] | [other, Value::Lambda(lambda)]) = (name, args)
        {
            return match self.apply(terms, other, &lambda.parameters)? {
                body if body == lambda.body => Ok(TermId::TRUE),
                _ => fault("an equality of functions that are not the same is not supported"),
            };
        }
        let args = args.iter().map(Value::term).collect::<Result<Vec<_>>>()?;
        let is_fraction = name == "div" && self.place == Place::Coefficient;
        self.problem.apply(terms, if is_fraction { "/" } else { name }, &args)
    }

    fn apply(&mut self, terms: &mut Terms, function: &Value, args: &[TermId]) -> Result<TermId> {
        match function {
            Value::Term(_) => fault("a term is applied to arguments"),
            Value::Lambda(lambda) => lambda.apply(terms, args),
            Value::Unapplied(name) => self.problem.apply(terms, &name.0, args),
        }
    }

    fn bind(&mut self, name: &str, value: Value) {
        self.shadowed.push((name.into(), self.names.insert(name.into(), value)));
    }

    fn unbind(&mut self, count: usize) {
        for (name, before) in self.shadowed.drain(count..).rev() {
            match before {
                Some(value) => self.names.insert(name, value),
                None => self.names.remove(&name),
            };
        }
    }
}

/// Alethe's binders are ordinary names in SMT-LIB, but no term is a list that starts with a list.
fn is_binder(node: Node) -> bool {
    node.items().next().is_some_and(|first| first.kind() == Kind::List)
}

/// Reads `((name item) ...)`.
fn pairs<'a>(list: Node<'a>) -> Result<Vec<(&'a str, Node<'a>)>> {
    let pair = |pair: Node<'a>| match pair.items().collect::<Vec<_>>()[..] {
        [name, item] => Ok((name.name()?, item)),
        _ => fault("expected a name and one item"),
    };
    list.items().map(pair).collect()
}
