//! The table of all tuning values, joined from those of the parts.

use quod_theory::engine::TuningTable;

use crate::Error;
use crate::deciders::Tunings;

/// Entries that `simplify.` also names, each with its part.
const ALIASES: [(&str, &str); 7] = [
    ("lift_ite", "arith"),
    ("cases", "arith"),
    ("merge_equations", "bv"),
    ("inline_gates", "clausify"),
    ("polarity", "clausify"),
    ("idle_gates", "clausify"),
    ("inline_ite", "clausify"),
];

/// Every value that steers a technique, and a switch for each, named `part.name`.
///
/// No entry changes an answer, only the time that it takes. Entries are for experiments: they come
/// and go with the techniques.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tuning {
    pub(crate) simplify: quod_simplify::Tuning,
    pub(crate) clausify: quod_clausify::Tuning,
    pub(crate) search: quod_cdcl::Tuning,
    pub(crate) theories: Tunings,
    added: Vec<TuningEntry>,
}

/// One line of the [`Tuning`] table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TuningEntry {
    /// The name, such as `simplify.substitute`.
    pub name: String,
    /// The value.
    pub value: u32,
    /// What it steers.
    pub meaning: &'static str,
}

impl Tuning {
    /// Sets the entry of this name.
    pub fn set(&mut self, name: &str, value: u32) -> Result<(), Error> {
        let resolve = |(part, entry)| {
            let alias = ALIASES.iter().find(|alias| (part, entry) == ("simplify", alias.0));
            (alias.map_or(part, |alias| alias.1), entry)
        };
        let is_set = name.split_once('.').map(resolve).is_some_and(|(part, entry)| {
            self.tables().any(|(own, table)| own == part && table.set(entry, value))
        });
        let added = self.added.iter_mut().find(|entry| entry.name == name);
        (added.map(|entry| entry.value = value).is_some() || is_set)
            .then_some(())
            .ok_or_else(|| Error::Tuning { name: name.to_string(), value })
    }

    /// Adds an entry for a theory of your own, named `theory.entry`. It takes any value.
    pub fn add(&mut self, name: &str, default: u32, meaning: &'static str) {
        self.added.push(TuningEntry { name: name.to_string(), value: default, meaning });
    }

    /// The value of the entry of this name.
    pub fn get(&self, name: &str) -> Option<u32> {
        self.entries().into_iter().rfind(|entry| entry.name == name).map(|entry| entry.value)
    }

    /// All entries.
    pub fn entries(&self) -> Vec<TuningEntry> {
        let mut copy = self.clone();
        let entries = copy.tables().flat_map(|(part, table)| {
            table.entries().into_iter().map(move |(name, value, meaning)| TuningEntry {
                name: format!("{part}.{name}"),
                value,
                meaning,
            })
        });
        entries.chain(self.added.iter().cloned()).collect()
    }

    fn tables(&mut self) -> impl Iterator<Item = (&'static str, &mut dyn TuningTable)> {
        let own: [(_, &mut dyn TuningTable); 3] = [
            ("simplify", &mut self.simplify),
            ("clausify", &mut self.clausify),
            ("search", &mut self.search),
        ];
        own.into_iter().chain(self.theories.tables())
    }
}
