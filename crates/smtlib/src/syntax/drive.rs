//! The loop that runs the tables and actions that lalrpop generates.
//!
//! It accepts and rejects exactly what lalrpop's own loop does. That one is made for a parser that
//! runs once and recovers from errors, and its stacks grow from nothing. This parser runs for each
//! command, most of them a dozen tokens long, and there the difference is half the time of reading.

use lalrpop_util::ParseError;
use lalrpop_util::state_machine::{self, ParseResult, ParserAction, ParserDefinition, TokenTriple};

/// Most commands never need deeper stacks than this.
const DEPTH: usize = 56;

#[inline(always)]
pub(super) fn drive<D: ParserDefinition>(
    mut parser: D,
    tokens: impl Iterator<Item = Result<TokenTriple<D>, state_machine::ParseError<D>>>,
) -> ParseResult<D> {
    let mut state = parser.start_state();
    let (mut states, mut symbols) = (Vec::with_capacity(DEPTH), Vec::with_capacity(DEPTH));
    states.push(state);
    for token in tokens {
        let (start, token, end) = token?;
        let Some(terminal) = parser.token_to_index(&token) else {
            return Err(rejection(&parser, &states, (start, token, end)));
        };
        state = loop {
            let action = parser.action(state, terminal);
            if let Some(next) = action.as_shift() {
                break next;
            }
            let Some(rule) = action.as_reduce() else {
                return Err(rejection(&parser, &states, (start, token, end)));
            };
            if let Some(result) = parser.reduce(rule, Some(&start), &mut states, &mut symbols) {
                return result.and(Err(ParseError::ExtraToken { token: (start, token, end) }));
            }
            state = states[states.len() - 1];
        };
        symbols.push((start, parser.token_to_symbol(terminal, token), end));
        states.push(state);
    }
    while let Some(rule) = parser.eof_action(states[states.len() - 1]).as_reduce() {
        if let Some(result) = parser.reduce(rule, None, &mut states, &mut symbols) {
            return result;
        }
    }
    Err(ParseError::UnrecognizedEof { location: parser.start_location(), expected: Vec::new() })
}

#[cold]
fn rejection<D: ParserDefinition>(
    parser: &D,
    states: &[D::StateIndex],
    token: TokenTriple<D>,
) -> state_machine::ParseError<D> {
    ParseError::UnrecognizedToken { token, expected: parser.expected_tokens_from_states(states) }
}
