//! Values, and interpretations of declared symbols.

use std::collections::BTreeMap;

use crate::{BitVector, Compound, Rational, SortId, SymbolId, Terms};

/// The value of a term.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Value {
    /// A truth value.
    Bool(bool),
    /// An exact real number.
    Real(Rational),
    /// A whole number.
    Int(Rational),
    /// A bit-vector.
    BitVector(BitVector),
    /// The element with this number of a declared sort. Different numbers are different elements.
    Element(SortId, u32),
    /// A value of a sort with a [`Meaning`](crate::Meaning), such as an array.
    Compound(Compound),
}

impl Value {
    /// The value that a model gives to whatever it does not mention: false, zero, or element 0. For
    /// a sort with a meaning, ask [`Terms::default_value`].
    pub fn default_of(sort: SortId) -> Value {
        match sort {
            SortId::BOOL => Value::Bool(false),
            SortId::REAL => Value::Real(Rational::ZERO),
            SortId::INT => Value::Int(Rational::ZERO),
            _ => match sort.width() {
                Some(width) => Value::BitVector(BitVector::wrap(width, 0.into())),
                None => Value::Element(sort, 0),
            },
        }
    }

    /// The number as a value of this sort: `Int`, `Real`, or a bit-vector read without a sign. There
    /// is none if the sort does not have that number.
    pub fn of_number(sort: SortId, number: Rational) -> Option<Value> {
        match sort {
            SortId::REAL => Some(Value::Real(number)),
            _ if !number.is_integer() => None,
            SortId::INT => Some(Value::Int(number)),
            _ => {
                let unsigned = number.to_big().to_integer().to_biguint()?;
                BitVector::new(sort.width()?, unsigned).map(Value::BitVector)
            }
        }
    }

    /// The sort.
    pub fn sort(&self) -> SortId {
        match self {
            Value::Bool(_) => SortId::BOOL,
            Value::Real(_) => SortId::REAL,
            Value::Int(_) => SortId::INT,
            Value::BitVector(vector) => SortId::of_width(vector.width()),
            Value::Element(sort, _) => *sort,
            Value::Compound(compound) => compound.sort(),
        }
    }

    /// The truth value, if this is one.
    pub fn as_bool(&self) -> Option<bool> {
        if let Value::Bool(value) = self { Some(*value) } else { None }
    }

    /// The number, if this is an integer or a real.
    pub fn as_number(&self) -> Option<&Rational> {
        if let Value::Int(value) | Value::Real(value) = self { Some(value) } else { None }
    }

    /// The bit-vector, if this is one.
    pub fn as_bit_vector(&self) -> Option<&BitVector> {
        if let Value::BitVector(value) = self { Some(value) } else { None }
    }

    /// The number, if this is a real.
    pub fn as_real(&self) -> Option<&Rational> {
        if let Value::Real(value) = self { Some(value) } else { None }
    }
}

/// A total function: finitely many points, and one value everywhere else. A constant is a table
/// with no points.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Table {
    /// The value at each listed tuple of arguments.
    pub points: BTreeMap<Vec<Value>, Value>,
    /// The value at all other arguments.
    pub otherwise: Value,
}

/// An interpretation of every symbol. One without a table has the default value of its sort.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Model {
    tables: BTreeMap<SymbolId, Table>,
    is_left_open: bool,
}

impl Model {
    /// The model that gives every symbol the default value.
    pub fn new() -> Model {
        Model::default()
    }

    /// Sets the value of a constant, or of a function at one tuple of arguments.
    pub fn set(&mut self, symbol: SymbolId, args: Vec<Value>, value: Value) {
        if args.is_empty() {
            self.set_otherwise(symbol, value);
        } else {
            self.table_mut(symbol, &value).points.insert(args, value);
        }
    }

    /// Sets the value of a symbol at all arguments that its table does not list.
    pub fn set_otherwise(&mut self, symbol: SymbolId, value: Value) {
        let table = self.table_mut(symbol, &value);
        table.otherwise = value;
    }

    /// Says that the theory which was asked to complete this model does not vouch for the default
    /// values of its symbols. Those symbols then have values only where the assertions apply them.
    pub fn leave_open(&mut self) {
        self.is_left_open = true;
    }

    /// Whether [`leave_open`](Model::leave_open) has been called since this was last asked.
    pub fn take_left_open(&mut self) -> bool {
        std::mem::take(&mut self.is_left_open)
    }

    /// The value of a symbol at these arguments.
    pub fn apply(&self, terms: &Terms, symbol: SymbolId, args: &[Value]) -> Value {
        match self.table(symbol) {
            Some(table) => table.points.get(args).unwrap_or(&table.otherwise).clone(),
            None => terms.default_value(terms.symbol(symbol).result),
        }
    }

    /// The symbol's table, if it has one.
    pub fn table(&self, symbol: SymbolId) -> Option<&Table> {
        self.tables.get(&symbol)
    }

    /// All tables, in the order in which their symbols were declared.
    pub fn tables(&self) -> impl Iterator<Item = (SymbolId, &Table)> {
        self.tables.iter().map(|(&symbol, table)| (symbol, table))
    }

    /// A new table of compounds has its first value everywhere.
    fn table_mut(&mut self, symbol: SymbolId, first: &Value) -> &mut Table {
        self.tables.entry(symbol).or_insert_with(|| Table {
            points: BTreeMap::new(),
            otherwise: first
                .as_compound()
                .map_or_else(|| Value::default_of(first.sort()), |_| first.clone()),
        })
    }
}
