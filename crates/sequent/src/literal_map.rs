//! A dense map from literals.

use quod_term::Literal;

/// An array indexed by literals, each of which starts with the default value.
#[derive(Clone, Debug, Default)]
pub(crate) struct LiteralMap<T>(Vec<T>);

impl<T: Default> LiteralMap<T> {
    pub(crate) fn new() -> Self {
        LiteralMap(Vec::new())
    }

    #[inline]
    pub(crate) fn get(&self, literal: Literal) -> T
    where
        T: Copy,
    {
        self.0.get(literal.index()).copied().unwrap_or_default()
    }

    #[inline]
    pub(crate) fn entry(&mut self, literal: Literal) -> &mut T {
        if literal.index() >= self.0.len() {
            self.0.resize_with(literal.index() + 1, T::default);
        }
        &mut self.0[literal.index()]
    }

    #[inline]
    pub(crate) fn set(&mut self, literal: Literal, value: T) {
        *self.entry(literal) = value;
    }

    #[inline]
    pub(crate) fn replace(&mut self, literal: Literal, value: T) -> T {
        std::mem::replace(self.entry(literal), value)
    }
}
