//! How a theory brings sorts, operators and values of its own.
//!
//! A [`Family`] is a sort with parameters, such as `Array`. Its *instances*, such as
//! `(Array Int Bool)`, are made of *parts*, which are other sorts. Each of its operators belongs to
//! one instance, its *home*, and its rank is given in terms of that. So `select` is one [`Operator`],
//! and becomes an ordinary symbol for each home at which it is used.
//!
//! A [`Meaning`] says what formulae mean, so whoever relies on an answer trusts it.

use std::sync::Arc;

use crate::{Origin, SortId, Terms, Value, index_type};

index_type! {
    /// A family of a [`Terms`].
    pub struct FamilyId
}

/// A sort that takes indices or other sorts as arguments, or that has a [`Meaning`].
#[derive(Clone)]
#[non_exhaustive]
pub struct Family {
    /// The name, without bars.
    pub name: Arc<str>,
    /// How many sorts it takes.
    pub arity: usize,
    /// How many numerals it takes, as in `(_ Residue 7)`.
    pub indices: usize,
    /// Who gives it its meaning.
    pub origin: Origin,
    /// That meaning. A family that a script declares with `declare-sort` has none.
    pub meaning: Option<Arc<dyn Meaning>>,
    /// What its instances are made of.
    pub parts: Parts,
}

impl Family {
    /// A family without indices or a meaning, whose parts are its arguments.
    pub fn new(name: &str, arity: usize, origin: Origin) -> Family {
        Family {
            name: name.into(),
            arity,
            indices: 0,
            origin,
            meaning: None,
            parts: Parts::Arguments,
        }
    }

    /// Its operators.
    pub fn operators(&self) -> &[Operator] {
        self.meaning.as_ref().map_or(&[], |meaning| meaning.operators())
    }
}

/// What the instances of a family are made of.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Parts {
    /// Their arguments.
    Arguments,
    /// It is yet to be said, by [`Terms::define_families`].
    Pending,
    /// The second sorts, with the arguments in place of the first. A part may lead back to its sort.
    Templates(Vec<SortId>, Vec<SortId>),
}

/// A sort in the rank of an operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Slot {
    /// The instance that the operator belongs to.
    Home,
    /// Its part at this position.
    Part(usize),
    /// `Bool`, `Int`, `Real`, or a sort of bit-vectors.
    Standard(SortId),
}

/// The description of an operator, for all instances of its family.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Operator {
    /// The name. `(_ is nil)`, whose index is a symbol, has the name `is|nil`, which no symbol can have.
    pub name: Arc<str>,
    /// Another name, which a script may also declare for something else.
    pub synonym: Option<Arc<str>>,
    /// How many numerals it takes, as in `(_ residue 3)`.
    pub indices: usize,
    /// The sorts of its arguments.
    pub parameters: Vec<Slot>,
    /// The sort of its result.
    pub result: Slot,
    /// Whether it is only for lemmas. No script can name it, so a lemma may say what it means.
    pub is_hidden: bool,
}

impl Operator {
    /// An operator that scripts can name, and that has no index.
    pub fn new(name: &str, parameters: &[Slot], result: Slot) -> Operator {
        let (name, parameters) = (name.into(), parameters.to_vec());
        Operator { name, synonym: None, indices: 0, parameters, result, is_hidden: false }
    }

    /// The same operator, for lemmas alone.
    pub fn hidden(self) -> Operator {
        Operator { is_hidden: true, ..self }
    }
}

/// An operator at one home.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Operation {
    /// The instance.
    pub home: SortId,
    /// The position of the operator among those of the family.
    pub operator: usize,
    /// The numerals.
    pub indices: Vec<u32>,
}

impl Operation {
    /// The operator at this position, without indices.
    pub fn new(home: SortId, operator: usize) -> Operation {
        Operation { home, operator, indices: Vec::new() }
    }
}

/// Gives the value with some number of some sort, or nothing if the sort has none yet.
pub type Numbering<'a> = dyn FnMut(SortId, u32) -> Option<Value> + 'a;

/// What the sorts and operators of a family mean. Its values are [`Compound`](crate::Compound)s.
#[allow(unused_variables)]
pub trait Meaning: Send + Sync + std::panic::RefUnwindSafe {
    /// The operators. Each is known by its position here.
    fn operators(&self) -> &[Operator];

    /// The result of an operation on values of the right sorts. Where there is none, the operation
    /// is an unspecified function, which each model chooses.
    fn evaluate(&self, terms: &Terms, operation: &Operation, args: &[&Value]) -> Option<Value>;

    /// How many values an instance has, given the [`Terms::size`] of its parts. None stands for 2^32
    /// or more.
    fn size(&self, terms: &Terms, sort: SortId) -> Option<u32>;

    /// The value with this number, which is below the size. Different numbers give different values,
    /// and number 0 is what a model gives to whatever it does not mention.
    fn value(
        &self,
        terms: &Terms,
        sort: SortId,
        number: u32,
        of_part: &mut Numbering,
    ) -> Option<Value>;

    /// Operations that build a value, each with its arguments. Each but the first also takes the
    /// result before it, as its first argument. This is how the value is printed and certified.
    fn spell(&self, value: &Value) -> Vec<(Operation, Vec<Value>)>;

    /// Whether a sort may be a part of itself by way of this family.
    fn is_inductive(&self) -> bool {
        false
    }

    /// A hint for solvers, which changes no meaning: whether the theory's own lemmas see to it that
    /// its operators at this home are functions. If not, congruence closure does.
    fn is_opaque(&self, terms: &Terms, home: SortId) -> bool {
        false
    }
}

/// The constructors of a datatype, each with the names of its selectors.
pub type Constructors = [(Arc<str>, Vec<Arc<str>>)];

/// Makes the meaning of a family that a script declares by its constructors. The fields of all of
/// them, in order, are its parts.
pub type Inductive = fn(&Constructors) -> Arc<dyn Meaning>;
