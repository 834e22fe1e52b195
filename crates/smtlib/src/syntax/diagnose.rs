//! Says in words why the grammar rejected a token.

use super::cutter::Token;
use crate::error::{Fault, clip};
use crate::input::decode;
use crate::lexer::{COMMANDS, Kind, first_token, tokens};
use crate::{ErrorKind, Feature, suggest};

/// The fault for a token that the grammar rejected. `command` ends with that token, and `expected`
/// holds the terminals that could have stood there, each in double quotes.
pub(super) fn unexpected(command: &[u8], token: Token, expected: &[String]) -> Fault {
    let (before, text) = command.split_at(token.at as usize);
    let found = clip(&decode(text));
    let allows = |terminal: &str| expected.iter().any(|name| name.trim_matches('"') == terminal);
    if allows("assert") && token.kind == Kind::Symbol {
        return Fault::new(token.at, unknown_command(found));
    }
    if let Some(fault) = enclosing_binder(before) {
        return fault;
    }
    let expected = if before.is_empty() {
        "( to start a command".to_string()
    } else if allows("assert") {
        "the name of a command".to_string()
    } else {
        alternatives(allows)
    };
    let found = match token.kind {
        Kind::Malformed => format!("{found}, which is neither a number nor a symbol"),
        Kind::Foreign | Kind::Invalid => {
            let code = found.chars().next().map_or(0, u32::from);
            format!(
                "the character U+{code:04X}, which may stand only in a comment, a string or |bars|"
            )
        }
        Kind::Let | Kind::As | Kind::Bang | Kind::Underscore => {
            format!("the reserved word {found}")
        }
        _ => found,
    };
    Fault::new(token.at, ErrorKind::Syntax { expected, found })
}

fn alternatives(allows: impl Fn(&str) -> bool) -> String {
    let is_term = allows("decimal");
    let choices = [
        (allows("let") && !is_term, "the name of a function"),
        (is_term, "a term"),
        (!is_term && !allows("let") && allows("symbol"), "a symbol"),
        (!is_term && allows("numeral"), "a numeral"),
        (!is_term && allows("string"), "a string"),
        (allows("keyword"), "a keyword"),
        (!is_term && !allows("let") && allows("("), "("),
        (!allows("symbol") && allows("as"), "as or _"),
        (allows(")"), ")"),
    ];
    let allowed: Vec<_> = choices.iter().filter(|choice| choice.0).map(|choice| choice.1).collect();
    allowed.join(" or ")
}

fn unknown_command(name: String) -> ErrorKind {
    if let Some(feature) = Feature::of_command(&name) {
        return feature.refuse(&name);
    }
    let suggestion =
        suggest::nearest(&name, COMMANDS.iter().map(|&(name, _)| name)).map(String::from);
    ErrorKind::Unknown { what: "command", name, suggestion }
}

/// The refusal of the outermost binder, such as `forall`, that is open at the end of `text`. The
/// grammar knows no binder but `let`, so it fails inside the first list of variables.
fn enclosing_binder(text: &[u8]) -> Option<Fault> {
    let mut binder = None;
    let (mut depth, mut at, mut previous) = (0usize, 0, Kind::Close);
    while let Some((kind, start, end)) = first_token(&text[at..]) {
        match kind {
            Kind::Open => depth += 1,
            Kind::Close => {
                binder.take_if(|(level, _)| *level == depth);
                depth = depth.saturating_sub(1);
            }
            Kind::Symbol if previous == Kind::Open && binder.is_none() => {
                let name = decode(&text[at + start..at + end]);
                binder = Feature::of_binder(&name)
                    .map(|feature| (depth, Fault::new((at + start) as u32, feature.refuse(&name))));
            }
            _ => {}
        }
        (at, previous) = (at + end, kind);
    }
    binder.map(|(_, fault)| fault)
}

/// Whether the command that starts with this text was meant to assert something.
pub(crate) fn is_assertion(command: &[u8]) -> bool {
    tokens(command)
        .find(|&(kind, _)| kind != Kind::Open)
        .is_some_and(|(_, head)| suggest::nearest(&decode(head), ["assert"].into_iter()).is_some())
}
