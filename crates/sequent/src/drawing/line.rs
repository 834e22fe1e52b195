//! A line of a drawing, in pieces that each renderer treats in its own way.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Our own notation.
    Math,
    /// Our own words.
    Word,
    /// The user's text, in which any character may occur that is visible.
    Atom,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Line(Vec<(Kind, String)>);

impl Line {
    pub(super) fn new() -> Line {
        Line::default()
    }

    pub(super) fn word_of(text: &str) -> Line {
        Line::new().word(text)
    }

    /// The lines, with commas between them.
    pub(super) fn list(items: impl IntoIterator<Item = Line>) -> Line {
        items.into_iter().reduce(|list, item| list.math(", ").then(item)).unwrap_or_default()
    }

    pub(super) fn math(self, text: &str) -> Line {
        self.with(Kind::Math, text)
    }

    pub(super) fn word(self, text: &str) -> Line {
        self.with(Kind::Word, text)
    }

    pub(super) fn atom(self, text: &str) -> Line {
        self.with(Kind::Atom, &visible(text))
    }

    /// Appends a letter with a number below it.
    pub(super) fn indexed(self, letter: &str, number: usize) -> Line {
        let lower = |digit: char| char::from_u32(digit as u32 - '0' as u32 + '₀' as u32);
        self.math(letter).math(&number.to_string().chars().filter_map(lower).collect::<String>())
    }

    pub(super) fn then(self, other: Line) -> Line {
        other.0.iter().fold(self, |line, (kind, text)| line.with(*kind, text))
    }

    pub(super) fn pieces(&self) -> impl Iterator<Item = (Kind, &str)> {
        self.0.iter().map(|(kind, text)| (*kind, text.as_str()))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The number of characters.
    pub(super) fn width(&self) -> usize {
        self.pieces().map(|(_, text)| text.chars().count()).sum()
    }

    fn with(mut self, kind: Kind, text: &str) -> Line {
        match self.0.last_mut() {
            Some((last, so_far)) if *last == kind => so_far.push_str(text),
            _ => self.0.push((kind, text.to_string())),
        }
        self
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.pieces().map(|(_, text)| text).collect::<String>())
    }
}

/// Spells out the characters that would break a line, command a terminal or reorder what follows.
pub(super) fn visible(text: &str) -> String {
    let spell = |character: char| match character {
        '\u{061c}'
        | '\u{200b}'..='\u{200f}'
        | '\u{2028}'..='\u{202e}'
        | '\u{2066}'..='\u{2069}' => character.escape_unicode().to_string(),
        _ if character.is_control() => character.escape_default().to_string(),
        _ => character.to_string(),
    };
    text.chars().map(spell).collect()
}
