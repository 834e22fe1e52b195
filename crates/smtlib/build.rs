//! Generates the parser from the grammar, and has it run by `src/syntax/drive.rs`.

use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    lalrpop::Configuration::new()
        .use_cargo_dir_conventions()
        .emit_rerun_directives(true)
        .process()?;
    let folder = Path::new(&env::var("OUT_DIR")?).join("syntax");
    // lalrpop has no option for this. Should the call ever be spelt otherwise, its own loop runs.
    let parser = fs::read_to_string(folder.join("grammar.rs"))?
        .replace("__state_machine::Parser::drive(", "crate::syntax::drive::drive(");
    Ok(fs::write(folder.join("parser.rs"), parser)?)
}
