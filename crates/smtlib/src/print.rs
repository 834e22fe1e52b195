//! SMT-LIB text for symbols, sorts, terms, values and models.
//!
//! Nothing here recurses, and a term's text is linear in its graph: each shared subterm is written
//! once, in a `let`.

use std::fmt::{self, Display, Formatter, Write};

use quod_term::{
    Model, Op, Operation, PostOrder, Rational, Slot, SortId, SymbolId, TermId, Terms, Value,
};
use rustc_hash::FxHashMap;

use crate::lexer::is_plain_symbol;

struct Printer<F>(F);

impl<F: Fn(&mut Formatter) -> fmt::Result> Display for Printer<F> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        (self.0)(out)
    }
}

fn printer(write: impl Fn(&mut Formatter) -> fmt::Result) -> impl Display {
    Printer(write)
}

/// A name, between bars if it needs them.
pub fn symbol(name: &str) -> impl Display {
    printer(
        move |out| {
            if is_plain_symbol(name) { out.write_str(name) } else { write!(out, "|{name}|") }
        },
    )
}

/// A string literal.
pub fn string(text: &str) -> impl Display {
    printer(move |out| write!(out, "\"{}\"", text.replace('"', "\"\"")))
}

/// A number of sort `Real`: `2.0`, `(- 2.0)`, `(/ 1.0 3.0)` or `(- (/ 1.0 3.0))`.
pub fn real(number: &Rational) -> impl Display {
    printer(move |out| {
        let (open, close) = if number.is_negative() { ("(- ", ")") } else { ("", "") };
        let numerator = number.numerator().abs();
        if number.is_integer() {
            write!(out, "{open}{numerator}.0{close}")
        } else {
            write!(out, "{open}(/ {numerator}.0 {}.0){close}", number.denominator())
        }
    })
}

/// A whole number of sort `Int`: `2` or `(- 2)`.
pub fn integer(number: &Rational) -> impl Display {
    printer(move |out| {
        if number.is_negative() {
            write!(out, "(- {})", number.abs())
        } else {
            write!(out, "{number}")
        }
    })
}

/// The name of an operator, such as `bvadd` or `(_ extract 7 0)`. Numerals and declared symbols have
/// none. The two operators that SMT-LIB lacks have names that start with `@`.
pub fn operator(op: Op) -> impl Display {
    printer(move |out| {
        let name = op.name().unwrap_or_default();
        let indices = if let Op::Bv(op) = op { op.indices() } else { Vec::new() };
        if indices.is_empty() {
            return out.write_str(name);
        }
        write!(out, "(_ {name}")?;
        indices.iter().try_for_each(|index| write!(out, " {index}"))?;
        out.write_char(')')
    })
}

/// A sort.
pub fn sort(terms: &Terms, sort: SortId) -> impl Display {
    printer(move |out| {
        let children = |sort| terms.sort_info(sort).arguments.as_slice();
        write_tree(out, sort, children, |out, sort| match sort.width() {
            Some(width) => write!(out, "(_ BitVec {width})"),
            None => {
                let info = terms.sort_info(sort);
                indexed_name(&info.name, info.instance.as_ref().map_or(&[], |it| &it.indices))
                    .fmt(out)
            }
        })
    })
}

/// A name with its indices: the symbol after a bar in it, and these numerals.
pub(crate) fn indexed_name(name: &str, indices: &[u32]) -> impl Display {
    printer(move |out| {
        if indices.is_empty() && !name.contains('|') {
            return symbol(name).fmt(out);
        }
        out.write_str("(_")?;
        name.split('|').try_for_each(|word| write!(out, " {}", symbol(word)))?;
        indices.iter().try_for_each(|index| write!(out, " {index}"))?;
        out.write_char(')')
    })
}

/// An operator of a family, with its sort if its arguments may not show that.
fn operation(terms: &Terms, operation: &Operation) -> impl Display {
    printer(move |out| {
        let (operator, home) = (terms.operator(operation).ok_or(fmt::Error)?, operation.home);
        let (name, info) =
            (indexed_name(&operator.name, &operation.indices), terms.sort_info(home));
        let is_alone =
            info.arguments.is_empty() && info.instance.iter().all(|it| it.indices.is_empty());
        if is_alone || operator.result != Slot::Home || operator.parameters.contains(&Slot::Home) {
            return name.fmt(out);
        }
        write!(out, "(as {name} {})", sort(terms, home))
    })
}

/// A value that may be a compound, written as the operations that build it. `leaf` writes the others.
pub fn value_with(terms: &Terms, root: &Value, leaf: impl Fn(&Value) -> String) -> impl Display {
    printer(move |out| {
        // What is yet to be written, the last first.
        let mut open: Vec<Result<Value, String>> = vec![Ok(root.clone())];
        while let Some(next) = open.pop() {
            let spelling =
                |it: &Value| Some(terms.meaning(it.as_compound().and(Some(it.sort()))?)?.spell(it));
            let Some(steps) = next.as_ref().ok().and_then(spelling) else {
                out.write_str(&next.map_or_else(|text| text, |value| leaf(&value)))?;
                continue;
            };
            for (position, (step, args)) in steps.into_iter().enumerate().rev() {
                if position == 0 && args.is_empty() {
                    operation(terms, &step).fmt(out)?;
                    continue;
                }
                write!(
                    out,
                    "({}{}",
                    operation(terms, &step),
                    if position == 0 { "" } else { " " }
                )?;
                open.push(Err(")".into()));
                open.extend(args.into_iter().rev().flat_map(|arg| [Ok(arg), Err(" ".into())]));
            }
        }
        Ok(())
    })
}

/// The name of the abstract value with this number.
pub(crate) fn element_name(sort_name: &str, number: u32) -> String {
    format!("@{sort_name}_{number}")
}

/// A value. A bit-vector is written in binary. An element of a declared sort `U` is the abstract value `(as @U_0 U)`.
pub fn value(terms: &Terms, value: &Value) -> impl Display {
    printer(move |out| match value {
        Value::Bool(truth) => truth.fmt(out),
        Value::Real(number) => real(number).fmt(out),
        Value::Int(number) => integer(number).fmt(out),
        Value::BitVector(bits) => bits.fmt(out),
        &Value::Element(of, number) => {
            let name = element_name(&terms.sort_info(of).name, number);
            write!(out, "(as {} {})", symbol(&name), sort(terms, of))
        }
        Value::Compound(_) if terms.meaning(value.sort()).is_some() => {
            value_with(terms, value, |leaf| self::value(terms, leaf).to_string())
                .to_string()
                .fmt(out)
        }
        _ => Err(fmt::Error),
    })
}

/// The `define-fun` that gives a symbol its meaning in a model, on one line.
pub fn definition(terms: &Terms, model: &Model, id: SymbolId) -> impl Display {
    printer(move |out| {
        let declaration = terms.symbol(id);
        let (name, result) = (symbol(&declaration.name), sort(terms, declaration.result));
        let body = body(terms, model, id, |it| value(terms, it).to_string());
        write!(out, "(define-fun {name} {} {result} {body})", parameters(terms, id))
    })
}

/// The parameters of a symbol, under the names that its [`body`] gives them.
pub fn parameters(terms: &Terms, id: SymbolId) -> impl Display {
    printer(move |out| {
        out.write_char('(')?;
        for (index, &parameter) in terms.symbol(id).parameters.iter().enumerate() {
            let blank = if index == 0 { "" } else { " " };
            write!(out, "{blank}(x!{index} {})", sort(terms, parameter))?;
        }
        out.write_char(')')
    })
}

/// The meaning of a symbol in a model, as a term over its [`parameters`]. `value` spells the values.
pub fn body(
    terms: &Terms,
    model: &Model,
    id: SymbolId,
    value: impl Fn(&Value) -> String,
) -> impl Display {
    printer(move |out| {
        let otherwise = model.apply(terms, id, &[]);
        let points = model.table(id).into_iter().flat_map(|table| &table.points);
        let points = points.filter(|&(_, result)| *result != otherwise);
        for (args, result) in points.clone() {
            out.write_str(if args.len() > 1 { "(ite (and" } else { "(ite" })?;
            for (index, arg) in args.iter().enumerate() {
                write!(out, " (= x!{index} {})", value(arg))?;
            }
            write!(out, "{} {} ", if args.len() > 1 { ")" } else { "" }, value(result))?;
        }
        out.write_str(&value(&otherwise))?;
        points.into_iter().try_for_each(|_| out.write_char(')'))
    })
}

/// A term, with a `let` for each application that it holds more than once.
pub fn term(terms: &Terms, root: TermId) -> impl Display {
    printer(move |out| {
        let (shared, prefix) = shared_subterms(terms, root);
        let mut bound = FxHashMap::default();
        for (number, &term) in shared.iter().enumerate() {
            write!(out, "(let (({prefix}{number} ")?;
            write_term(out, terms, term, &bound, &prefix)?;
            out.write_str(")) ")?;
            bound.insert(term, number);
        }
        write_term(out, terms, root, &bound, &prefix)?;
        shared.iter().try_for_each(|_| out.write_char(')'))
    })
}

/// The shared applications, each after those that it holds, and a prefix for their names that no
/// symbol of the term starts with.
fn shared_subterms(terms: &Terms, root: TermId) -> (Vec<TermId>, String) {
    let mut uses = FxHashMap::<TermId, u32>::default();
    let (mut order, mut marks) = (Vec::new(), 1);
    let mut walk = PostOrder::new(root);
    while let Some(term) = walk.next(terms, |term| uses.contains_key(&term)) {
        uses.insert(term, 0);
        for &arg in terms.args(term) {
            *uses.entry(arg).or_default() += 1;
        }
        if let Some(symbol) = terms.applied(term) {
            marks = marks.max(1 + symbol.name.bytes().take_while(|&byte| byte == b'?').count());
        }
        order.push(term);
    }
    order.retain(|term| uses[term] > 1 && !terms.args(*term).is_empty());
    (order, "?".repeat(marks))
}

fn write_term(
    out: &mut Formatter,
    terms: &Terms,
    root: TermId,
    bound: &FxHashMap<TermId, usize>,
    prefix: &str,
) -> fmt::Result {
    let children = |term| if bound.contains_key(&term) { &[] } else { terms.args(term) };
    write_tree(out, root, children, |out, term| {
        match (bound.get(&term), terms.op(term), terms.numeral(term)) {
            (Some(number), ..) => write!(out, "{prefix}{number}"),
            (_, Op::Apply(id), _) => match terms.operation(term) {
                Some(it) => operation(terms, it).fmt(out),
                None => symbol(&terms.symbol(id).name).fmt(out),
            },
            (_, _, Some(numeral)) => value(terms, &numeral).fmt(out),
            // The standard has no empty conjunction or disjunction.
            (_, Op::And, _) if terms.args(term).is_empty() => out.write_str("true"),
            (_, Op::Or, _) if terms.args(term).is_empty() => out.write_str("false"),
            (_, op, _) => operator(op).fmt(out),
        }
    })
}

/// Writes a leaf as its label, and any other node as `(label children...)`.
fn write_tree<'a, T: Copy + 'a>(
    out: &mut Formatter,
    root: T,
    children: impl Fn(T) -> &'a [T],
    label: impl Fn(&mut Formatter, T) -> fmt::Result,
) -> fmt::Result {
    let mut open: Vec<std::slice::Iter<T>> = Vec::new();
    let mut node = root;
    loop {
        if !children(node).is_empty() {
            out.write_char('(')?;
            open.push(children(node).iter());
        }
        label(out, node)?;
        node = loop {
            let Some(siblings) = open.last_mut() else { return Ok(()) };
            if let Some(&next) = siblings.next() {
                break next;
            }
            open.pop();
            out.write_char(')')?;
        };
        out.write_char(' ')?;
    }
}
