//! What `(_ name index...)` means.

use quod_term::{BitVector, BvOp, MAX_WIDTH, Op, Rational, SortId, TermError};

use super::Elaborator;
use super::counting::Count;
use super::literals::{is_numeral, number};
use super::operators::{Overloaded, numerals};
use crate::error::clip;
use crate::input::decode;
use crate::scope::{NameId, SortMeaning};
use crate::{ErrorKind, Feature, suggest};

/// The names, each with its number of indices. `(_ bv5 8)` is not among them.
const NAMES: [(&str, usize); 11] = [
    ("BitVec", 1),
    ("extract", 2),
    ("zero_extend", 1),
    ("sign_extend", 1),
    ("repeat", 1),
    ("rotate_left", 1),
    ("rotate_right", 1),
    ("int_to_bv", 1),
    ("int2bv", 1),
    ("nat2bv", 1),
    ("divisible", 1),
];

/// Z3's constraints that count. The first index is the bound, and any others are weights.
const COUNTS: [&str; 5] = ["at-most", "at-least", "pble", "pbge", "pbeq"];

pub(crate) enum Indexed {
    Sort(SortId),
    Literal(BitVector),
    Op(Op),
    /// `(_ divisible n)`, where n is positive.
    Divisible(Rational),
    Count(Count),
    Operator(Overloaded),
}

impl Elaborator<'_> {
    /// What `(_ name index...)` means. The standard's names come first, and then those of families.
    pub(super) fn indexed(
        &mut self,
        name: NameId,
        indices: &[&[u8]],
    ) -> Result<Indexed, ErrorKind> {
        Indexed::new(self.scope.names.text(name), indices).or_else(|error| {
            if let Some(operator) = self.indexed_operator(name, indices) {
                return Ok(Indexed::Operator(operator));
            }
            match (self.scope.sorts.meaning(name), numerals(indices), indices) {
                (Some(SortMeaning::Family(family)), Some(indices), _) => {
                    Ok(Indexed::Sort(self.terms.instance(family, &indices, &[])?))
                }
                (.., [index])
                    if self.scope.names.text(name) == "is" && self.terms.inductive().is_some() =>
                {
                    Err(refused(&format!("{} is no constructor", clip(&decode(index)))))
                }
                _ => Err(error),
            }
        })
    }
}

impl Indexed {
    /// Each index is given as it was written.
    pub fn new(name: &str, indices: &[&[u8]]) -> Result<Indexed, ErrorKind> {
        if let Some(name) = COUNTS.into_iter().find(|&other| other == name) {
            return counting(name, indices).map(Indexed::Count);
        }
        let digits = name.strip_prefix("bv").filter(|digits| is_numeral(digits));
        let count = NAMES.iter().find(|(other, _)| *other == name).map(|&(_, count)| count);
        let count = count.or(digits.map(|_| 1)).ok_or_else(|| unknown(name))?;
        if indices.len() != count {
            let expected = if count == 1 { "1 index" } else { "2 indices" }.to_string();
            let found = indices.len();
            return Err(TermError::Arity { operator: clip(name), expected, found }.into());
        }
        if indices.iter().any(|index| !index.iter().all(u8::is_ascii_digit)) {
            return Err(refused(&format!("an index of {} must be a numeral", clip(name))));
        }
        if let Some(digits) = digits {
            let (width, value) = (width(indices[0])?, number(digits.as_bytes())?);
            let literal = BitVector::wrapping(width, value.to_big().to_integer());
            return Ok(Indexed::Literal(literal.ok_or(TermError::Width(width.into()))?));
        }
        Ok(match name {
            "BitVec" => Indexed::Sort(SortId::bit_vector(width(indices[0])?.into())?),
            "int_to_bv" | "int2bv" | "nat2bv" => {
                Indexed::Op(Op::Bv(BvOp::IntToBv(width(indices[0])?)))
            }
            "divisible" => match number(indices[0])? {
                divisor if divisor.is_positive() => Indexed::Divisible(divisor),
                _ => return Err(refused("the index of divisible must be positive")),
            },
            _ => Indexed::Op(Op::Bv(operator(name, indices)?)),
        })
    }
}

fn counting(name: &'static str, indices: &[&[u8]]) -> Result<Count, ErrorKind> {
    let numbers: Option<Vec<i64>> = indices.iter().map(|it| decode(it).parse().ok()).collect();
    match (numbers.as_deref(), name.starts_with("pb")) {
        (Some(&[bound]), false) => Ok(Count { name, bound, weights: None }),
        (Some([bound, weights @ ..]), true) => {
            Ok(Count { name, bound: *bound, weights: Some(weights.to_vec()) })
        }
        (Some(_), _) => Err(refused(&format!("{name} takes one index"))),
        (None, _) => Err(refused(&format!("an index of {name} must be an integer of 64 bits"))),
    }
}

fn operator(name: &str, indices: &[&[u8]]) -> Result<BvOp, ErrorKind> {
    let indices: Option<Vec<u32>> = indices.iter().map(|it| decode(it).parse().ok()).collect();
    indices.and_then(|indices| BvOp::indexed(name, &indices)).ok_or_else(|| {
        let limit = match name {
            "extract" => MAX_WIDTH - 1,
            "rotate_left" | "rotate_right" => u32::MAX,
            _ => MAX_WIDTH,
        };
        refused(&format!("an index of {name} is more than {limit}, which is the limit"))
    })
}

fn width(index: &[u8]) -> Result<u32, ErrorKind> {
    let too_wide = ErrorKind::Limit { what: "bits in one bit-vector", limit: MAX_WIDTH.into() };
    let width = decode(index).parse().or(Err(too_wide))?;
    SortId::bit_vector(width)?;
    Ok(width as u32)
}

fn refused(why: &str) -> ErrorKind {
    ErrorKind::Refused(why.to_string())
}

#[cold]
fn unknown(name: &str) -> ErrorKind {
    let suggestion = suggest::nearest(name, NAMES.iter().map(|&(name, _)| name));
    match (Feature::of_indexed(name), suggestion) {
        (Feature::IndexedSymbols, Some(_)) => ErrorKind::Unknown {
            what: "symbol",
            name: clip(name),
            suggestion: suggestion.map(String::from),
        },
        (feature, _) => feature.refuse(name),
    }
}
