//! Defined functions with parameters, and their expansion.
//!
//! A body is kept as a straight-line program over its parameters. A call inside a body stays a
//! call until it has real arguments, and each call is expanded once. So the work is linear in the
//! text and in the number of different calls, however the definitions nest. For the same reason a
//! product of two parameters is refused only where an expansion makes it nonlinear.

use quod_term::{Op, SortId, Stop, SymbolId, TermError, TermId, Terms, index_type};
use rustc_hash::FxHashMap;

use crate::{ErrorKind, Marker};

/// How many steps lie between two looks at the stop signal. A shorter command is never cut off.
pub(crate) const POLL_INTERVAL: usize = 1 << 12;

index_type! {
    pub(crate) struct MacroId
}

/// What can be applied to arguments.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Function {
    Op(Op),
    Macro(MacroId),
}

#[derive(Clone, Copy)]
enum Operand {
    /// A term that mentions no parameter.
    Closed(TermId),
    /// A parameter or the result of an instruction, numbered in that order.
    Slot(u32),
}

type Instruction = (Function, Box<[Operand]>);

/// A body under construction. Each term that mentions a parameter is only a stand-in, there to
/// have its sort checked.
#[derive(Default)]
pub(crate) struct Template {
    parameters: Vec<SortId>,
    slots: FxHashMap<TermId, u32>,
    program: Vec<Instruction>,
    /// The markers whose terms are stand-ins.
    pub markers: Vec<Marker>,
}

impl Template {
    /// Adds a parameter, before any instruction, and gives its stand-in.
    pub fn parameter(&mut self, terms: &mut Terms, name: &str, sort: SortId) -> TermId {
        let term = terms.declare_variable(name, sort);
        self.slots.insert(term, self.slots.len() as u32);
        self.parameters.push(sort);
        term
    }

    pub fn parameters(&self) -> &[SortId] {
        &self.parameters
    }

    /// Whether the term mentions a parameter.
    pub fn is_open(&self, term: TermId) -> bool {
        self.slots.contains_key(&term)
    }

    /// The stand-in for an application to arguments of which some are open.
    pub fn apply(
        &mut self,
        terms: &mut Terms,
        macros: &Macros,
        function: Function,
        args: &[TermId],
    ) -> Result<TermId, TermError> {
        let term = match terms.apply(macros.op(function), args) {
            Err(TermError::NonlinearProduct | TermError::NonlinearDivision) => {
                terms.declare_variable("nonlinear", terms.sort(args[0]))
            }
            result => result?,
        };
        if !self.is_open(term) {
            self.program.push((function, args.iter().map(|&arg| self.operand(arg)).collect()));
            self.slots.insert(term, self.slots.len() as u32);
        }
        Ok(term)
    }

    fn operand(&self, term: TermId) -> Operand {
        self.slots.get(&term).map_or(Operand::Closed(term), |&slot| Operand::Slot(slot))
    }
}

struct Macro {
    /// A symbol of the same rank. Applying it checks a call's sorts, and gives the call an id.
    symbol: SymbolId,
    program: Vec<Instruction>,
    result: Operand,
    /// The markers that each expansion adds, with what takes the place of their terms.
    markers: Vec<(Marker, Operand)>,
}

/// A call that is being expanded.
struct Frame {
    id: MacroId,
    call: TermId,
    /// Where its slots start.
    base: usize,
    /// Its next instruction.
    next: usize,
}

#[derive(Default)]
pub(crate) struct Macros {
    definitions: Vec<Macro>,
    expansions: FxHashMap<TermId, TermId>,
    /// The keys of `expansions`, oldest first.
    calls: Vec<TermId>,
    /// The markers of terms without parameters, which expansions add to.
    pub markers: Vec<Marker>,
}

#[derive(Clone, Copy)]
pub(super) struct Mark {
    definitions: usize,
    calls: usize,
    markers: usize,
}

impl Macros {
    pub fn define(&mut self, symbol: SymbolId, template: Template, body: TermId) -> Function {
        let result = template.operand(body);
        let markers = template.markers.iter().map(|it| (it.clone(), template.operand(it.term)));
        let markers = markers.collect();
        self.definitions.push(Macro { symbol, program: template.program, result, markers });
        Function::Macro(MacroId::from_index(self.definitions.len() - 1))
    }

    /// An operator with the rank of the function.
    pub fn op(&self, function: Function) -> Op {
        match function {
            Function::Op(op) => op,
            Function::Macro(id) => Op::Apply(self.definitions[id.index()].symbol),
        }
    }

    /// The body of a macro, with `args` for its parameters.
    pub fn expand(
        &mut self,
        terms: &mut Terms,
        stop: &Stop,
        id: MacroId,
        args: &[TermId],
    ) -> Result<TermId, ErrorKind> {
        let call = terms.apply(self.op(Function::Macro(id)), args)?;
        if let Some(&expansion) = self.expansions.get(&call) {
            return Ok(expansion);
        }
        let (mut slots, mut args) = (args.to_vec(), Vec::new());
        let mut frames = vec![Frame { id, call, base: 0, next: 0 }];
        let mut work = 0;
        while let Some(frame) = frames.last_mut() {
            work += 1;
            if work % POLL_INTERVAL == 0 {
                stop.poll()?;
            }
            let definition = &self.definitions[frame.id.index()];
            let value = |operand: &Operand| match *operand {
                Operand::Closed(term) => term,
                Operand::Slot(slot) => slots[frame.base + slot as usize],
            };
            let Some((function, operands)) = definition.program.get(frame.next) else {
                let result = value(&definition.result);
                for (marker, operand) in &definition.markers {
                    self.markers.push(Marker { term: value(operand), ..marker.clone() });
                }
                self.expansions.insert(frame.call, result);
                self.calls.push(frame.call);
                slots.truncate(frame.base);
                slots.push(result);
                frames.pop();
                continue;
            };
            args.clear();
            args.extend(operands.iter().map(value));
            frame.next += 1;
            let term = terms.apply(self.op(*function), &args)?;
            match (*function, self.expansions.get(&term)) {
                (Function::Op(_), _) => slots.push(term),
                (Function::Macro(_), Some(&expansion)) => slots.push(expansion),
                (Function::Macro(id), None) => {
                    frames.push(Frame { id, call: term, base: slots.len(), next: 0 });
                    slots.extend_from_slice(&args);
                }
            }
        }
        Ok(slots[0])
    }

    pub(super) fn mark(&self) -> Mark {
        Mark {
            definitions: self.definitions.len(),
            calls: self.calls.len(),
            markers: self.markers.len(),
        }
    }

    pub(super) fn go_back(&mut self, mark: Mark) {
        self.definitions.truncate(mark.definitions);
        self.markers.truncate(mark.markers);
        for call in self.calls.drain(mark.calls..) {
            self.expansions.remove(&call);
        }
    }
}
