//! Reading and printing SMT-LIB 2.6 and 2.7, and reading DIMACS.
//!
//! Bytes become an [`Input`], which decompresses and decodes them. A [`Script`] cuts one command
//! at a time from it, parses that into a flat arena, and elaborates it to the terms of
//! [`quod_term`]. Nothing recurses on the depth of the input, and nothing reads past the
//! parenthesis that ends a command.
//!
//! The solver and the certificate checker both read through [`Script`], so they agree on what each
//! name means and on which commands fail.
//!
//! ```
//! use quod_smtlib::{Command, Input, Script, print};
//! use quod_term::{Stop, Terms};
//!
//! let text = "(declare-const x Real) (assert (let ((y (+ x 1))) (< x y)))";
//! let mut input = Input::from_text("example", text);
//! let mut terms = Terms::new();
//! let mut script = Script::new(&terms, Stop::new());
//! let mut assertions = Vec::new();
//! while let Some(command) = script.next(&mut input, &mut terms)? {
//!     if let Command::Assert { formula, .. } = command {
//!         assertions.push(print::term(&terms, formula).to_string());
//!     }
//! }
//! assert_eq!(assertions, ["(< x (+ x 1.0))"]);
//! # Ok::<(), quod_smtlib::Error>(())
//! ```
#![forbid(unsafe_code)]

mod command;
pub mod convert;
mod dimacs;
mod elaborate;
mod error;
mod feature;
mod input;
mod lexer;
mod logic;
pub mod print;
mod scope;
mod script;
mod suggest;
mod syntax;

pub use command::{Asked, Command, Marker, Written};
pub use dimacs::Cnf;
pub use error::{Error, ErrorKind, Location};
pub use feature::Feature;
pub use input::{Format, Input, MAX_COMMAND_BYTES, MAX_DECOMPRESSED_BYTES, decompress};
pub use scope::MAX_SORT_SIZE;
pub use script::{MAX_LEVELS, Script};
