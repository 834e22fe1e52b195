//! The tokens of SMT-LIB.
//!
//! Every byte belongs to some token or to the blanks between them, so lexing never fails: what is
//! wrong becomes a token that no rule of the grammar accepts.

use logos::{Lexer, Logos};
use memchr::{memchr, memchr2};

use crate::Feature;
use crate::input::decode;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Logos)]
#[repr(u32)] // So that a token has no padding, and is copied in whole words.
#[logos(utf8 = false)]
#[logos(subpattern tail = r"[0-9a-zA-Z~!@$%^&*_+=<>.?/\-]")]
pub(crate) enum Kind {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"[a-zA-Z~!@$%^&*_+=<>.?/\-](?&tail)*", priority = 1)]
    Symbol,
    #[token("|", quoted_symbol)]
    QuotedSymbol,
    #[regex("[0-9]+", priority = 3)]
    Numeral,
    #[regex(r"[0-9]+\.[0-9]+", priority = 3)]
    Decimal,
    #[regex("#x[0-9a-fA-F]+|#b[01]+", priority = 3)]
    Bits,
    #[token("\"", string)]
    String,
    #[regex(":(?&tail)+", priority = 1)]
    Keyword,
    #[token(":named")]
    Named,
    #[token("let")]
    Let,
    #[token("as")]
    As,
    #[token("!")]
    Bang,
    #[token("_")]
    Underscore,
    #[token(";", comment)]
    Comment,
    /// What starts like a number and is none, such as `1e5` or `2.`.
    #[regex("[0-9#](?&tail)*", priority = 1)]
    Malformed,
    /// Bytes outside ASCII, where they are not quoted.
    #[regex(br"[\x80-\xff]+")]
    Foreign,
    /// A quoted symbol whose closing bar is not in the text.
    OpenSymbol,
    /// A string whose closing quote is not in the text.
    OpenString,
    /// A byte that starts no token.
    Invalid,
    // The names of commands. Only the cutter knows where a symbol is one.
    Assert,
    DeclareFun,
    DeclareConst,
    DefineFun,
    CheckSat,
    CheckSatAssuming,
    CheckSatUsing,
    DeclareSort,
    DeclareDatatypes,
    DefineConst,
    DefineSort,
    Echo,
    Eval,
    GetInfo,
    GetOption,
    GetValue,
    Pop,
    Push,
    SetInfo,
    SetLogic,
    SetOption,
    Simplify,
    /// The name of any command that takes no arguments.
    Bare,
}

fn quoted_symbol(lexer: &mut Lexer<Kind>) -> Kind {
    let rest = lexer.remainder();
    let bar = memchr(b'|', rest);
    lexer.bump(bar.map_or(rest.len(), |bar| bar + 1));
    if bar.is_some() { Kind::QuotedSymbol } else { Kind::OpenSymbol }
}

fn string(lexer: &mut Lexer<Kind>) -> Kind {
    while let Some(quote) = memchr(b'"', lexer.remainder()) {
        lexer.bump(quote + 1);
        if lexer.remainder().first() != Some(&b'"') {
            return Kind::String;
        }
        lexer.bump(1);
    }
    lexer.bump(lexer.remainder().len());
    Kind::OpenString
}

fn comment(lexer: &mut Lexer<Kind>) {
    let rest = lexer.remainder();
    lexer.bump(memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()));
}

/// Blanks, with the form feed and the end-of-file mark of DOS.
#[inline]
fn is_blank(byte: u8) -> bool {
    byte <= b' ' && matches!(byte, b' ' | b'\t'..=b'\r' | 0x1a)
}

/// The first token of `text`: its kind, start and end.
#[inline(always)]
pub(crate) fn first_token(text: &[u8]) -> Option<(Kind, usize, usize)> {
    let start = text.iter().position(|&byte| !is_blank(byte))?;
    let mut lexer = Kind::lexer(&text[start..]);
    let kind = lexer.next()?.unwrap_or(Kind::Invalid);
    Some((kind, start, start + lexer.span().end))
}

impl Kind {
    /// Whether the token means nothing: a comment, or the byte-order mark of a file that was
    /// appended to another.
    pub(crate) fn is_trivia(self, text: &[u8]) -> bool {
        self == Kind::Comment || self == Kind::Foreign && text == "\u{feff}".as_bytes()
    }

    /// Whether a token of this kind that has reached the end of a text ends in what follows.
    pub(crate) fn may_end_in(self, following: &[u8]) -> bool {
        match self {
            Kind::OpenSymbol => following.contains(&b'|'),
            Kind::OpenString => following.contains(&b'"'),
            Kind::Comment => memchr2(b'\n', b'\r', following).is_some(),
            _ => following.iter().any(|&byte| is_blank(byte) || byte == b')'),
        }
    }
}

/// The tokens of a complete text.
pub(crate) fn tokens(mut text: &[u8]) -> impl Iterator<Item = (Kind, &[u8])> {
    std::iter::from_fn(move || {
        let (kind, start, end) = first_token(text)?;
        let token = &text[start..end];
        text = &text[end..];
        Some((kind, token))
    })
    .filter(|&(kind, token)| !kind.is_trivia(token))
}

/// The S-expressions that stand inside `depth` lists, each with single blanks between its tokens.
pub(crate) fn written_items(text: &[u8], depth: usize) -> Vec<String> {
    let mut items: Vec<String> = Vec::new();
    let (mut open, mut previous) = (0, Kind::Open);
    for (kind, token) in tokens(text) {
        open -= usize::from(kind == Kind::Close);
        if open == depth && kind != Kind::Close {
            items.push(decode(token).into_owned());
        } else if let Some(item) = items.last_mut().filter(|_| open >= depth) {
            if kind != Kind::Close && previous != Kind::Open {
                item.push(' ');
            }
            item.push_str(&decode(token));
        }
        open += usize::from(kind == Kind::Open);
        previous = kind;
    }
    items
}

/// Whether every reader takes `name` for a symbol without bars.
pub(crate) fn is_plain_symbol(name: &str) -> bool {
    const RESERVED: [&str; 6] = ["BINARY", "DECIMAL", "HEXADECIMAL", "NUMERAL", "STRING", "par"];
    first_token(name.as_bytes()) == Some((Kind::Symbol, 0, name.len()))
        && !RESERVED.contains(&name)
        && !COMMANDS[..RESERVED_COMMANDS].iter().any(|&(command, _)| command == name)
        && Feature::of_binder(name)
            .or(Feature::of_command(name))
            .is_none_or(|feature| feature == Feature::Optimisation)
}

/// So many of [`COMMANDS`] are reserved words to some reader. The rest are Z3's, which reserves none.
const RESERVED_COMMANDS: usize = 27;

/// The commands that the grammar knows, the commonest first.
pub(crate) const COMMANDS: [(&str, Kind); 33] = [
    ("assert", Kind::Assert),
    ("declare-fun", Kind::DeclareFun),
    ("declare-const", Kind::DeclareConst),
    ("define-fun", Kind::DefineFun),
    ("check-sat", Kind::CheckSat),
    ("check-sat-assuming", Kind::CheckSatAssuming),
    ("declare-sort", Kind::DeclareSort),
    ("define-const", Kind::DefineConst),
    ("define-sort", Kind::DefineSort),
    ("echo", Kind::Echo),
    ("exit", Kind::Bare),
    ("get-assertions", Kind::Bare),
    ("get-assignment", Kind::Bare),
    ("get-info", Kind::GetInfo),
    ("get-model", Kind::Bare),
    ("get-option", Kind::GetOption),
    ("get-proof", Kind::Bare),
    ("get-unsat-assumptions", Kind::Bare),
    ("get-unsat-core", Kind::Bare),
    ("get-value", Kind::GetValue),
    ("pop", Kind::Pop),
    ("push", Kind::Push),
    ("reset", Kind::Bare),
    ("reset-assertions", Kind::Bare),
    ("set-info", Kind::SetInfo),
    ("set-logic", Kind::SetLogic),
    ("set-option", Kind::SetOption),
    ("check-sat-using", Kind::CheckSatUsing),
    ("eval", Kind::Eval),
    ("labels", Kind::Bare),
    ("simplify", Kind::Simplify),
    ("declare-datatype", Kind::DeclareDatatypes),
    ("declare-datatypes", Kind::DeclareDatatypes),
];

/// The kind of the symbol at the head of a command, if it names one.
#[inline]
pub(crate) fn command_kind(name: &[u8]) -> Option<Kind> {
    COMMANDS.iter().find(|(other, _)| other.as_bytes() == name).map(|&(_, kind)| kind)
}
