//! The options of Z3 and cvc5. Z3 ignores the case of a name, and takes `-` for `_`.

use std::time::Duration;

use crate::{Interpreter, Refusal, Reply};

/// Z3's modules. Their parameters tune searches that quod does not have.
const MODULES: [&str; 21] = [
    "ackermannization",
    "algebraic",
    "combined_solver",
    "fixedpoint",
    "fp",
    "lp",
    "model",
    "model_evaluator",
    "nlsat",
    "nnf",
    "opt",
    "parallel",
    "parser",
    "pi",
    "pp",
    "rewriter",
    "sat",
    "sls",
    "smt",
    "solver",
    "tactic",
];

/// The parameters outside a module that have no effect either.
const IGNORED: [&str; 15] = [
    "auto_config",
    "debug_ref_count",
    "incremental",
    "memory_high_watermark",
    "memory_max_alloc_count",
    "model_compress",
    "model_validate",
    "random_seed",
    "stats",
    "trace",
    "trace_file_name",
    "type_check",
    "verbose",
    "warning",
    "well_sorted_check",
];

impl Interpreter {
    pub(crate) fn set_foreign_option(
        &mut self,
        keyword: &str,
        value: &str,
    ) -> Result<Reply, Refusal> {
        let takes = |what| Refusal(format!("{keyword} takes {what}"));
        let truth = || value.parse::<bool>().map_err(|_| takes("true or false"));
        let numeral = || value.parse::<u64>().map_err(|_| takes("a numeral below 2^64"));
        // Z3 writes "no limit" as zero, or as the largest number of 32 bits.
        let limit = || numeral().map(|it| Some(it).filter(|&it| it != 0 && it != u32::MAX.into()));
        let (limits, style) = (self.session.limits_mut(), &mut self.settings.style);
        match normal_name(keyword).as_str() {
            "timeout" | "smt.timeout" | "solver.timeout" | "tlimit_per" => {
                limits.time = limit()?.map(Duration::from_millis);
            }
            "rlimit" | "rlimit_per" | "reproducible_resource_limit" => limits.resources = limit()?,
            "memory_max_size" => limits.memory = limit()?.map(|it| it.saturating_mul(1 << 20)),
            "pp.decimal" => style.has_decimals = truth()?,
            "pp.decimal_precision" => style.places = numeral()?.min(1 << 12) as usize,
            "pp.bv_literals" => style.has_bit_literals = truth()?,
            "model.v2" => style.has_arrows = truth()?,
            "dump_models" => self.settings.dumps_models = truth()?,
            "model" => return self.set_option(":produce-models", value),
            "proof" => return self.set_option(":produce-proofs", value),
            "unsat_core" => return self.set_option(":produce-unsat-cores", value),
            "smt.core.minimize" | "sat.core.minimize" => self.settings.minimal_cores = truth()?,
            "smtlib2_compliant" => self.settings.print_success |= truth()?,
            "rewriter.hi_div0" if !truth()? => {
                return Err(Refusal(
                    "division of bit-vectors by zero has the standard's meaning".into(),
                ));
            }
            name if IGNORED.contains(&name) => {}
            name if name.split_once('.').is_some_and(|(module, _)| MODULES.contains(&module)) => {}
            _ => return Ok(Reply::Unsupported),
        }
        Ok(Reply::Success)
    }

    pub(crate) fn get_foreign_option(&self, keyword: &str) -> Reply {
        let (limits, style) = (self.session.limits(), &self.settings.style);
        Reply::Text(match normal_name(keyword).as_str() {
            "timeout" | "tlimit_per" => limits.time.unwrap_or_default().as_millis().to_string(),
            "rlimit" | "rlimit_per" | "reproducible_resource_limit" => {
                limits.resources.unwrap_or(0).to_string()
            }
            "pp.decimal" => style.has_decimals.to_string(),
            "pp.bv_literals" => style.has_bit_literals.to_string(),
            "model.v2" => style.has_arrows.to_string(),
            _ => return Reply::Unsupported,
        })
    }
}

fn normal_name(keyword: &str) -> String {
    keyword.trim_start_matches(':').to_ascii_lowercase().replace('-', "_")
}
