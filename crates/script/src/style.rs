//! How values and models are written. The default is the standard's way, and the rest are Z3's.

use std::fmt::Write;

use quod_smtlib::print;
use quod_term::{Model, Rational, SymbolId, Terms, Value};

pub(crate) struct Style {
    /// `0.3333333333?`, with this many places, rather than `(/ 1.0 3.0)`.
    pub has_decimals: bool,
    pub places: usize,
    /// `#b0011` rather than `(_ bv3 4)`.
    pub has_bit_literals: bool,
    /// A model as one string with lines like `x -> 3`, which Boogie reads.
    pub has_arrows: bool,
}

impl Style {
    pub const STANDARD: Style =
        Style { has_decimals: false, places: 10, has_bit_literals: true, has_arrows: false };

    pub fn value(&self, terms: &Terms, value: &Value) -> String {
        match value {
            Value::Compound(_) => {
                print::value_with(terms, value, |it| self.value(terms, it)).to_string()
            }
            Value::Real(number) if self.has_decimals && !number.is_integer() => {
                self.decimal(number)
            }
            Value::BitVector(bits) if !self.has_bit_literals => {
                format!("(_ bv{} {})", bits.unsigned(), bits.width())
            }
            _ => print::value(terms, value).to_string(),
        }
    }

    /// The model of these symbols, each under the name beside it.
    pub fn model(&self, terms: &Terms, model: &Model, symbols: &[(String, SymbolId)]) -> String {
        let mut text = String::new();
        for (name, symbol) in symbols {
            if self.has_arrows {
                _ = writeln!(text, "{name} -> {}", self.arrows(terms, model, *symbol));
            } else {
                let (name, result) = (print::symbol(name), terms.symbol(*symbol).result);
                let (parameters, sort) =
                    (print::parameters(terms, *symbol), print::sort(terms, result));
                let body = print::body(terms, model, *symbol, |it| self.value(terms, it));
                _ = writeln!(text, "  (define-fun {name} {parameters} {sort} {body})");
            }
        }
        text
    }

    /// The meaning of a function, as a term.
    pub fn lambda(&self, terms: &Terms, model: &Model, symbol: SymbolId) -> String {
        let body = print::body(terms, model, symbol, |it| self.value(terms, it));
        format!("(lambda {} {body})", print::parameters(terms, symbol))
    }

    fn arrows(&self, terms: &Terms, model: &Model, symbol: SymbolId) -> String {
        let word = |value: &Value| match *value {
            Value::Element(sort, number) => format!("{}!val!{number}", terms.sort_info(sort).name),
            _ => self.value(terms, value),
        };
        let otherwise = word(&model.apply(terms, symbol, &[]));
        if terms.symbol(symbol).parameters.is_empty() {
            return otherwise;
        }
        let mut text = "{\n".to_string();
        for (args, result) in model.table(symbol).into_iter().flat_map(|table| &table.points) {
            let args: Vec<String> = args.iter().map(word).collect();
            _ = writeln!(text, "  {} -> {}", args.join(" "), word(result));
        }
        text + &format!("  else -> {otherwise}\n}}")
    }

    /// A question mark says that digits were cut off.
    fn decimal(&self, number: &Rational) -> String {
        let (mut text, mut rest) = (String::new(), number.abs());
        for place in 0..=self.places {
            _ = write!(text, "{}{}", if place == 1 { "." } else { "" }, rest.floor());
            rest = &(&rest - &rest.floor()) * &Rational::from(10);
            if rest.is_zero() {
                break;
            }
        }
        text += if rest.is_zero() { "" } else { "?" };
        if number.is_negative() { format!("(- {text})") } else { text }
    }
}
