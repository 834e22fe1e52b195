//! Running SMT-LIB scripts.
//!
//! Each command gets exactly one reply, or none where the standard's `success` is switched off. A
//! reply is written and flushed before the next command is read. A command that fails changes
//! nothing, except that no query answers `sat` while a failed `assert` is on the stack.
//!
//! ```
//! use quod::Options;
//! use quod::script::{Input, Interpreter};
//!
//! let text = "(declare-const x Real) (assert (= (* 3 x) 1)) (check-sat) (get-value (x))";
//! let mut replies = Vec::new();
//! let mut interpreter = Interpreter::new(&Options::default(), None)?;
//! interpreter.run(&mut Input::from_text("example", text), &mut replies, &mut ())?;
//! assert_eq!(replies, b"sat\n((x (/ 1.0 3.0)))\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub use quod_script::{ErrorBehavior, Interpreter, Observer, Summary};
pub use quod_smtlib::{Error as ScriptError, ErrorKind, Feature, Format, Input, Location};
