//! The names of logics.
//!
//! A logic never narrows what a script may use, and a script is refused only for what it does use:
//! tools declare generous logics. The one effect is that a logic without arithmetic leaves the
//! names of arithmetic free to be declared.

/// What the name of a logic says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Logic {
    pub has_arithmetic: bool,
}

const THEORIES: [&str; 8] = ["AX", "A", "UF", "BV", "FP", "DT", "S", "FF"];
const ARITHMETICS: [&str; 8] = ["IDL", "RDL", "LIA", "LRA", "LIRA", "NIA", "NRA", "NIRA"];

impl Logic {
    /// The logic of this name, if the name is built as the standard's are.
    pub fn named(name: &str) -> Option<Logic> {
        let mut rest = name.strip_prefix("QF_").unwrap_or(name);
        if matches!(rest, "ALL" | "ALL_SUPPORTED") {
            return Some(Logic { has_arithmetic: true });
        }
        while !ARITHMETICS.contains(&rest) {
            rest = THEORIES.iter().find_map(|theory| rest.strip_prefix(theory))?;
            if rest.is_empty() {
                return Some(Logic { has_arithmetic: false });
            }
        }
        Some(Logic { has_arithmetic: true })
    }
}
