//! The public items of `quod-cli`, as released.

use quod::{Options};
use quod_cli::{run, run_with};
use std::ffi::{OsString};
use std::process::{ExitCode};

const _: () = { fn call(a: Options) -> ExitCode { run(a) } };
const _: () = { fn call(a: Options, b: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode { run_with(a, b) } };
