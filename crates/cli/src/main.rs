//! The `quod` command, with the built-in theories.

fn main() -> std::process::ExitCode {
    quod_cli::run(quod::Options::default())
}
