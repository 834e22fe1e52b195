//! Generates the parser from the grammar, and has it run by `src/syntax/drive.rs`.

use std::path::Path;
use std::{env, fs};

/// The call of lalrpop's own loop. It has no option for another, so the generated text is patched.
const CALL: &str = "__state_machine::Parser::drive(";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    lalrpop::Configuration::new()
        .use_cargo_dir_conventions()
        .emit_rerun_directives(true)
        .process()?;
    let folder = Path::new(&env::var("OUT_DIR")?).join("syntax");
    let parser = fs::read_to_string(folder.join("grammar.rs"))?;
    if parser.matches(CALL).count() != 1 {
        return Err(format!("lalrpop no longer writes `{CALL}` once: mend the patch").into());
    }
    Ok(fs::write(folder.join("parser.rs"), parser.replace(CALL, "crate::syntax::drive::drive("))?)
}
