//! From the text of one command to a flat arena.
//!
//! The lexer feeds the cutter, which ends the stream of tokens at the parenthesis that balances the
//! first. The grammar turns those tokens into an [`Arena`]. Meaning plays no part, but each symbol
//! is interned on the way.

mod arena;
mod cutter;
mod diagnose;
mod drive;
#[cfg(test)]
mod tests;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, missing_docs, unused)]
    grammar,
    "/syntax/parser.rs"
);

use lalrpop_util::ParseError;
use quod_term::Stop;

pub(crate) use arena::{Arena, Form, Node, Step};
use cutter::Cutter;
pub(crate) use cutter::{Token, seek_command};
pub(crate) use diagnose::is_assertion;

use crate::Input;
use crate::error::Fault;
use crate::scope::Names;

/// Parses the command that starts at the cursor, which is the input's anchor, into an empty arena.
#[inline(never)]
pub(crate) fn parse(
    input: &mut Input,
    names: &mut Names,
    arena: &mut Arena,
    stop: &Stop,
) -> Result<Form, Fault> {
    let mut cutter = Cutter::new(input, names, stop);
    let result = grammar::CommandParser::new().parse(arena, &mut cutter);
    let failure = cutter.finish();
    result.map_err(|error| match (failure, error) {
        (Some(fault), _) => fault,
        (None, ParseError::UnrecognizedToken { token: (_, token, _), expected }) => {
            diagnose::unexpected(input.piece(), token, &expected)
        }
        (None, _) => Fault::new(0, crate::ErrorKind::CutOff("this command")),
    })
}
