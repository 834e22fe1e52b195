//! The parts of SMT-LIB that are refused, and the names that give each away.
//!
//! These names are not reserved: a script may declare any of them. They are looked up here only
//! after they have turned out to be unknown.

use std::fmt;

/// A part of SMT-LIB outside the supported logics.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feature {
    /// The sorts `(Array X Y)`.
    Arrays,
    /// Strings, sequences and regular expressions.
    Strings,
    /// Floating-point numbers.
    Floats,
    /// Algebraic datatypes.
    Datatypes,
    /// `forall` and `exists`.
    Quantifiers,
    /// Powers, roots and transcendental functions.
    Nonlinear,
    /// `define-fun-rec` and `define-funs-rec`.
    Recursion,
    /// `lambda` and the sort `->`.
    HigherOrder,
    /// `declare-sort-parameter`.
    Polymorphism,
    /// Objectives and soft assertions.
    Optimisation,
    /// Any other `(_ name index)`.
    IndexedSymbols,
}

impl Feature {
    pub(crate) fn of_sort(name: &str) -> Option<Feature> {
        Some(match name {
            "Array" => Feature::Arrays,
            "String" | "RegLan" | "Seq" => Feature::Strings,
            "Float16" | "Float32" | "Float64" | "Float128" | "RoundingMode" => Feature::Floats,
            "->" => Feature::HigherOrder,
            _ => return None,
        })
    }

    pub(crate) fn of_function(name: &str) -> Option<Feature> {
        let prefix = name.split_once('.').map(|(prefix, _)| prefix);
        Some(match name {
            "select" | "store" => Feature::Arrays,
            "^" | "**" | "exp" | "sqrt" | "sin" | "cos" | "tan" | "real.pi" => Feature::Nonlinear,
            "fp" | "RNE" | "RNA" | "RTP" | "RTN" | "RTZ" => Feature::Floats,
            _ if prefix == Some("fp") => Feature::Floats,
            _ if matches!(prefix, Some("str" | "re" | "seq")) => Feature::Strings,
            _ => return Feature::of_binder(name),
        })
    }

    pub(crate) fn of_indexed(name: &str) -> Feature {
        match name {
            "FloatingPoint" | "to_fp" | "to_fp_unsigned" | "+oo" | "-oo" | "+zero" | "-zero"
            | "NaN" => Feature::Floats,
            "char" => Feature::Strings,
            "is" | "update" => Feature::Datatypes,
            _ => Feature::of_function(name).unwrap_or(Feature::IndexedSymbols),
        }
    }

    pub(crate) fn of_binder(name: &str) -> Option<Feature> {
        match name {
            "forall" | "exists" => Some(Feature::Quantifiers),
            "lambda" => Some(Feature::HigherOrder),
            _ => None,
        }
    }

    pub(crate) fn of_command(name: &str) -> Option<Feature> {
        match name {
            "define-fun-rec" | "define-funs-rec" => Some(Feature::Recursion),
            "declare-sort-parameter" => Some(Feature::Polymorphism),
            "minimize" | "maximize" | "assert-soft" => Some(Feature::Optimisation),
            _ => None,
        }
    }
}

/// Writes a plural noun.
impl fmt::Display for Feature {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Feature::Arrays => "arrays",
            Feature::Strings => "strings",
            Feature::Floats => "floating-point numbers",
            Feature::Datatypes => "datatypes",
            Feature::Quantifiers => "quantifiers",
            Feature::Nonlinear => "nonlinear functions",
            Feature::Recursion => "recursive definitions",
            Feature::HigherOrder => "higher-order functions",
            Feature::Polymorphism => "polymorphic declarations",
            Feature::Optimisation => "optimisation commands",
            Feature::IndexedSymbols => "indexed symbols of other theories",
        })
    }
}
