//! The logics, with the sorts and the functions of each.

use crate::expr::Sort;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Logic {
    Lra,
    Uf,
    UfLra,
    Lia,
    Idl,
    UfLia,
    Lira,
    Bv,
    UfBv,
    /// Integers and short bit-vectors, with the conversions between them.
    Mixed,
}

impl Logic {
    pub const REALS: [Logic; 3] = [Logic::Lra, Logic::Uf, Logic::UfLra];
    pub const INTEGERS: [Logic; 4] = [Logic::Lia, Logic::Idl, Logic::UfLia, Logic::Lira];
    pub const BIT_VECTORS: [Logic; 3] = [Logic::Bv, Logic::UfBv, Logic::Mixed];

    pub fn all() -> Vec<Logic> {
        [&Logic::REALS[..], &Logic::INTEGERS, &Logic::BIT_VECTORS].concat()
    }

    /// Those that `QUOD_RANDOM_LOGICS` names, or else all.
    pub fn chosen() -> Vec<Logic> {
        let Ok(names) = std::env::var("QUOD_RANDOM_LOGICS") else { return Logic::all() };
        let named = |name| {
            let logic = Logic::all().into_iter().find(|logic| logic.name() == name);
            logic.unwrap_or_else(|| panic!("no scripts are made for the logic {name}"))
        };
        names.split([',', ' ']).map(named).collect()
    }

    pub fn name(self) -> &'static str {
        match self {
            Logic::Lra => "QF_LRA",
            Logic::Uf => "QF_UF",
            Logic::UfLra => "QF_UFLRA",
            Logic::Lia => "QF_LIA",
            Logic::Idl => "QF_IDL",
            Logic::UfLia => "QF_UFLIA",
            Logic::Lira => "QF_LIRA",
            Logic::Bv => "QF_BV",
            Logic::UfBv => "QF_UFBV",
            Logic::Mixed => "ALL",
        }
    }

    pub fn has_integers(self) -> bool {
        Logic::INTEGERS.contains(&self) || self == Logic::Mixed
    }

    pub fn has_functions(self) -> bool {
        self.name().contains("UF")
    }

    /// The sorts other than `Bool`, as often as each should be chosen. `widths` are those of the
    /// script's bit-vectors.
    pub fn sorts(self, widths: impl FnOnce() -> [u32; 2]) -> Vec<Sort> {
        match self {
            Logic::Lra => vec![Sort::Real],
            Logic::Uf => vec![Sort::U, Sort::U, Sort::U, Sort::V],
            Logic::UfLra => vec![Sort::Real, Sort::Real, Sort::U],
            Logic::Lia | Logic::Idl => vec![Sort::Int],
            Logic::UfLia => vec![Sort::Int, Sort::Int, Sort::Int, Sort::U],
            Logic::Lira => vec![Sort::Int, Sort::Real],
            Logic::Bv | Logic::UfBv | Logic::Mixed => {
                let [main, other] = widths().map(Sort::Bits);
                match self {
                    Logic::Bv => vec![main, main, main, other],
                    Logic::UfBv => vec![main, main, main, other, Sort::U],
                    _ => vec![main, other, Sort::Int, Sort::Int],
                }
            }
        }
    }
}

pub struct Function {
    pub name: String,
    pub parameters: Vec<Sort>,
    pub result: Sort,
}

/// The functions on `U` and `V`, and then those on each of the other sorts.
pub fn functions(sorts: &[Sort]) -> Vec<Function> {
    use Sort::{Bool, U, V};
    let mut all = Vec::new();
    let mut add = |name: &str, suffix: &str, parameters: &[Sort], result| {
        all.push(Function { name: name.to_owned() + suffix, parameters: parameters.into(), result })
    };
    add("f", "", &[U], U);
    add("g", "", &[U, U], U);
    add("p", "", &[U], Bool);
    add("q", "", &[U, U], Bool);
    add("fb", "", &[Bool], U);
    add("pb", "", &[Bool, U], Bool);
    add("h", "", &[U], V);
    add("k", "", &[V, Bool, U], U);
    for (position, &sort) in sorts.iter().enumerate() {
        if sort != U && sort != V && !sorts[..position].contains(&sort) {
            let suffix = &sort.prefix();
            add("f", suffix, &[sort], sort);
            add("g", suffix, &[sort, sort], sort);
            add("p", suffix, &[sort], Bool);
            add("into", suffix, &[sort], U);
            add("from", suffix, &[U], sort);
            add("b", suffix, &[Bool], sort);
        }
    }
    all
}
