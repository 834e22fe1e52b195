//! The names of logics.
//!
//! A logic never narrows what a script may use, and a script is refused only for what it does use:
//! tools declare generous logics. A logic has two effects. It gives numerals their sort, and it
//! reserves the names of its own theories, which leaves all others free to be declared.

use quod_term::{BvOp, Op, SortId};

/// The theories whose names a logic reserves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Logic {
    reals: bool,
    integers: bool,
    bit_vectors: bool,
    /// Whether a numeral has sort `Real` rather than `Int`.
    pub has_real_numerals: bool,
}

const THEORIES: [&str; 8] = ["AX", "A", "UF", "BV", "FP", "DT", "S", "FF"];

impl Logic {
    /// `ALL`, and no logic at all. Such a script gets the theories that it uses, so it may declare
    /// the names of integers and bit-vectors if it does not want those.
    pub const OPEN: Logic =
        Logic { reals: true, integers: false, bit_vectors: false, has_real_numerals: false };

    /// The logic of this name, if the name is built as the standard's are.
    pub fn named(name: &str) -> Option<Logic> {
        let mut rest = name.strip_prefix("QF_").unwrap_or(name);
        if matches!(rest, "ALL" | "ALL_SUPPORTED") {
            return Some(Logic::OPEN);
        }
        let (reals, integers) = loop {
            match rest {
                "RDL" | "LRA" | "NRA" => break (true, false),
                "IDL" | "LIA" | "NIA" => break (false, true),
                "LIRA" | "NIRA" => break (true, true),
                _ => rest = THEORIES.iter().find_map(|theory| rest.strip_prefix(theory))?,
            }
            if rest.is_empty() {
                break (false, false);
            }
        };
        let bit_vectors = name.contains("BV");
        Some(Logic { reals, integers, bit_vectors, has_real_numerals: reals && !integers })
    }

    /// Whether a script must leave the name of this operator alone.
    pub fn reserves(self, op: Op) -> bool {
        use BvOp::*;
        match op {
            Op::Div => self.reals,
            Op::IntDiv | Op::Mod | Op::Abs => self.integers,
            Op::ToReal | Op::ToInt | Op::IsInt => self.reals && self.integers,
            // These came with version 2.7 of the standard, and older scripts define them.
            Op::Bv(UbvToInt | SbvToInt) => false,
            Op::Bv(Nego | Uaddo | Saddo | Usubo | Ssubo | Umulo | Smulo | Sdivo) => false,
            Op::Bv(_) => self.bit_vectors,
            _ if op.is_arithmetic() || op.is_inequality() => self.reals || self.integers,
            _ => true,
        }
    }

    /// Whether a script must leave this name of a sort alone.
    pub fn reserves_sort(self, name: &str, sort: SortId) -> bool {
        match (name, sort) {
            ("Real", SortId::REAL) => self.reals,
            ("Int", SortId::INT) => self.integers,
            _ => true,
        }
    }
}
