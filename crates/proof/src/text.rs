//! Builds the lines of the text formats, which are all words and lists that end in zero.

#[derive(Default)]
pub(crate) struct Text(Vec<u8>);

impl Text {
    pub(crate) fn word(&mut self, word: &str) -> &mut Text {
        self.0.extend(word.as_bytes());
        self.0.push(b' ');
        self
    }

    pub(crate) fn number(&mut self, number: impl itoa::Integer) -> &mut Text {
        self.word(itoa::Buffer::new().format(number))
    }

    pub(crate) fn list(&mut self, numbers: impl IntoIterator<Item: itoa::Integer>) -> &mut Text {
        numbers.into_iter().for_each(|number| _ = self.number(number));
        self.word("0")
    }

    pub(crate) fn end_line(&mut self) {
        self.0.pop();
        self.0.push(b'\n');
    }

    /// Hands over the finished lines, and forgets them.
    pub(crate) fn drain<T>(&mut self, take: impl FnOnce(&[u8]) -> T) -> T {
        let result = take(&self.0);
        self.0.clear();
        result
    }
}
