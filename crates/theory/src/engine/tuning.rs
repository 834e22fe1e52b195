//! Tables of tuning values, which a user can list and set by name.

/// A table of named whole numbers. Each technique has one that switches it off when it is zero.
pub trait TuningTable {
    /// Each entry's name, value and meaning.
    fn entries(&self) -> Vec<(&'static str, u32, &'static str)>;

    /// Sets the entry of this name, and says whether there is one that takes this value.
    fn set(&mut self, name: &str, value: u32) -> bool;
}

/// Defines a struct of `u32` fields that is a [`TuningTable`]. Each line gives a field's meaning,
/// its name, its default and the range of values that it takes.
#[doc(hidden)]
#[macro_export]
macro_rules! tuning_table {
    (
        $(#[$attribute:meta])*
        $visibility:vis struct $table:ident {
            $($(#[doc = $meaning:literal])+ $name:ident = $default:literal in $range:expr,)*
        }
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        $visibility struct $table {
            $($(#[doc = $meaning])+ pub(crate) $name: u32,)*
        }

        impl Default for $table {
            fn default() -> Self {
                Self { $($name: $default,)* }
            }
        }

        impl $crate::engine::TuningTable for $table {
            fn entries(&self) -> Vec<(&'static str, u32, &'static str)> {
                vec![$((stringify!($name), self.$name, concat!($($meaning),+).trim()),)*]
            }

            fn set(&mut self, name: &str, value: u32) -> bool {
                match name {
                    $(stringify!($name) if ($range).contains(&value) => self.$name = value,)*
                    _ => return false,
                }
                true
            }
        }
    };
}
