//! Tables with an entry for each variable, or for each literal.

use std::ops::{Index, IndexMut};

use quod_theory::engine::{Lit, Var};

macro_rules! table {
    ($(#[$attribute:meta])* $name:ident, $key:ty, $per_var:literal) => {
        $(#[$attribute])*
        #[derive(Clone)]
        pub(crate) struct $name<T>(Vec<T>);

        impl<T> Default for $name<T> {
            fn default() -> Self {
                Self(Vec::new())
            }
        }

        impl<T: Clone + Default> $name<T> {
            pub(crate) fn new(var_count: usize) -> Self {
                Self(vec![T::default(); $per_var * var_count])
            }

            /// Grows or shrinks to `var_count` variables. New entries have the default value.
            pub(crate) fn resize(&mut self, var_count: usize) {
                self.0.resize($per_var * var_count, T::default());
            }
        }

        impl<T> Index<$key> for $name<T> {
            type Output = T;

            #[inline]
            fn index(&self, key: $key) -> &T {
                &self.0[key.index()]
            }
        }

        impl<T> IndexMut<$key> for $name<T> {
            #[inline]
            fn index_mut(&mut self, key: $key) -> &mut T {
                &mut self.0[key.index()]
            }
        }
    };
}

table! {
    /// An entry for each variable.
    ByVar, Var, 1
}

table! {
    /// An entry for each literal.
    ByLit, Lit, 2
}

impl<T> ByVar<T> {
    pub(crate) fn var_count(&self) -> usize {
        self.0.len()
    }
}

/// The first `count` variables.
pub(crate) fn vars(count: usize) -> impl DoubleEndedIterator<Item = Var> {
    (0..count).map(Var::from_index)
}

/// The literals of the first `count` variables.
pub(crate) fn lits(count: usize) -> impl DoubleEndedIterator<Item = Lit> {
    (0..2 * count).map(Lit::from_index)
}
