//! The `quod` command, with the built-in theories.

#[global_allocator]
static ALLOCATOR: quod_cli::Allocator = quod_cli::Allocator;

fn main() -> std::process::ExitCode {
    quod_cli::run(quod::Options::default())
}
