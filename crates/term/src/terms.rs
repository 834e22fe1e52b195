//! The store of hash-consed terms.
//!
//! Terms live in flat arrays, so nothing recurses when they are dropped. Equal terms have equal
//! ids, and an argument's id is smaller than its parent's. The store is a stack: [`Terms::truncate`]
//! forgets whatever was made after a [`Mark`].
//!
//! Most terms are the first to be built on their newest argument. Such a term is found through that
//! argument, which is usually still in the cache, and only the others through the hash table.

mod instances;

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::signature::DIVISIONS;
use crate::{
    BitVector, NumberId, Op, Origin, Rational, Sort, SortId, Symbol, SymbolId, TermError, Value,
    index_type, sorting,
};

/// The most bits that the value of a constant expression may have. Without a limit, a few dozen
/// squarings through `let` would fill any memory.
pub const MAX_CONSTANT_BITS: u64 = 1 << 18;

/// Half of what a literal can name. The rest is room for terms that the solver itself makes.
const MAX_TERMS: usize = 1 << 30;

index_type! {
    /// A term of a [`Terms`].
    pub struct TermId
}

impl TermId {
    /// `true`.
    pub const TRUE: TermId = TermId(0);
    /// `false`.
    pub const FALSE: TermId = TermId(1);

    /// `true` or `false`.
    pub fn of_bool(value: bool) -> TermId {
        if value { TermId::TRUE } else { TermId::FALSE }
    }
}

#[derive(Clone)]
struct Node {
    op: Op,
    sort: SortId,
    first_arg: u32,
    arity: u32,
    /// The value, if the term is arithmetic on numbers alone. Linearity depends on it.
    constant: Option<NumberId>,
    /// The first term whose newest argument this is; `true`, which has no argument, if there is none.
    heir: TermId,
}

/// What stands under a run of `not`s, and whether the run is even.
type Stripped = (TermId, bool);

/// A moment in the life of a [`Terms`], to truncate it to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark {
    terms: usize,
    args: usize,
    numbers: usize,
    symbols: usize,
    sorts: usize,
    families: usize,
}

impl Mark {
    /// How many terms there were.
    pub fn term_count(self) -> usize {
        self.terms
    }
}

/// Sorts, symbols and terms. It does not know scopes: names are for printing, and need not differ.
#[derive(Clone)]
pub struct Terms {
    nodes: Vec<Node>,
    args: Vec<TermId>,
    /// For each `not` of a `not`, in order of id, so that stripping never walks a long run.
    double_negations: Vec<(TermId, Stripped)>,
    node_table: HashTable<TermId>,
    numbers: Vec<Rational>,
    number_table: HashTable<NumberId>,
    symbols: Vec<Symbol>,
    sorts: Vec<Sort>,
    /// The one declaration for all widths.
    bit_vectors: Sort,
    instances: instances::Instances,
}

impl Default for Terms {
    fn default() -> Self {
        Self::new()
    }
}

impl Terms {
    /// A store with the standard sorts, `true` and `false`.
    pub fn new() -> Terms {
        let standard = |name| Sort::new(name, Origin::Standard);
        let boolean = Sort { size: Some(2), ..standard("Bool") };
        let mut terms = Terms {
            nodes: Vec::new(),
            args: Vec::new(),
            double_negations: Vec::new(),
            node_table: HashTable::new(),
            numbers: Vec::new(),
            number_table: HashTable::new(),
            symbols: DIVISIONS
                .map(|(op, sort)| {
                    Symbol::new(op.to_string(), &[sort; 2], sort, Origin::Uninterpreted)
                })
                .into(),
            sorts: vec![boolean, standard("Real"), standard("Int")],
            bit_vectors: standard("BitVec"),
            instances: Default::default(),
        };
        terms.intern(Op::True, &[], SortId::BOOL, None);
        terms.intern(Op::False, &[], SortId::BOOL, None);
        terms
    }

    /// Adds a sort, different from all others.
    pub fn declare_sort(&mut self, sort: Sort) -> SortId {
        self.sorts.push(sort);
        SortId::from_index(self.sorts.len() - 1)
    }

    /// Adds a symbol, different from all others.
    pub fn declare(&mut self, symbol: Symbol) -> SymbolId {
        self.symbols.push(symbol);
        SymbolId::from_index(self.symbols.len() - 1)
    }

    /// Adds an uninterpreted constant, and returns it as a term.
    pub fn declare_variable(&mut self, name: &str, sort: SortId) -> TermId {
        let symbol = self.declare(Symbol::new(name, &[], sort, Origin::Uninterpreted));
        self.intern(Op::Apply(symbol), &[], sort, None)
    }

    /// The application of `op` to `args`, exactly as given, except that a division by zero applies
    /// [`SymbolId::by_zero`], and `div` takes its divisors one at a time.
    pub fn apply(&mut self, op: Op, args: &[TermId]) -> Result<TermId, TermError> {
        if let Some(term) = self.find(op, args) {
            return Ok(term);
        }
        if self.nodes.len() >= MAX_TERMS || self.args.len() + args.len() >= MAX_TERMS {
            return Err(TermError::TooManyTerms);
        }
        let sort = sorting::result_sort(self, op, args)?;
        let is_variable = |&&arg: &&TermId| self.constant(arg).is_none();
        match op {
            Op::Mul if args.iter().filter(is_variable).count() > 1 => {
                return Err(TermError::NonlinearProduct);
            }
            Op::Div | Op::IntDiv | Op::Mod if args[1..].iter().any(|arg| is_variable(&arg)) => {
                return Err(TermError::NonlinearDivision);
            }
            Op::Div | Op::IntDiv | Op::Mod if args[1..].iter().any(|&arg| self.is_zero(arg)) => {
                return self.divide_in_turn(op, args);
            }
            Op::IntDiv if args.len() > 2 => return self.divide_in_turn(op, args),
            _ => {}
        }
        let constant = self.fold(op, args)?;
        Ok(self.insert(op, args, sort, constant))
    }

    /// The application of `op` to `args`, if it has been built.
    #[inline]
    pub fn find(&self, op: Op, args: &[TermId]) -> Option<TermId> {
        let is_wanted = |&term: &TermId| self.op(term) == op && self.args(term) == args;
        match args.iter().max().map(|newest| self.nodes[newest.index()].heir) {
            Some(TermId::TRUE) => None,
            Some(heir) if is_wanted(&heir) => Some(heir),
            _ => self.node_table.find(hash(op, args), is_wanted).copied(),
        }
    }

    /// The numeral of sort Real with this value.
    pub fn number(&mut self, value: Rational) -> TermId {
        let number = self.intern_number(value);
        self.intern(Op::Number(number), &[], SortId::REAL, Some(number))
    }

    /// The numeral of sort Int for the floor of this value.
    pub fn integer(&mut self, value: Rational) -> TermId {
        let number = self.intern_number(value.floor());
        self.intern(Op::Integer(number), &[], SortId::INT, Some(number))
    }

    /// The numeral for this bit-vector.
    pub fn bit_vector(&mut self, value: &BitVector) -> TermId {
        let code = self.intern_number(value.code().into());
        self.intern(Op::BitVector(code), &[], SortId::of_width(value.width()), None)
    }

    /// The numeral, `true` or `false` for a value. An element of a declared sort has none, and nor
    /// has a compound.
    pub fn of_value(&mut self, value: &Value) -> Option<TermId> {
        Some(match value {
            Value::Bool(holds) => TermId::of_bool(*holds),
            Value::Real(number) => self.number(number.clone()),
            Value::Int(number) => self.integer(number.clone()),
            Value::BitVector(vector) => self.bit_vector(vector),
            Value::Element(..) | Value::Compound(_) => return None,
        })
    }

    /// The value of a term that is a numeral of any sort.
    pub fn numeral(&self, term: TermId) -> Option<Value> {
        let number = |id: NumberId| &self.numbers[id.index()];
        Some(match self.op(term) {
            Op::Number(id) => Value::Real(number(id).clone()),
            Op::Integer(id) => Value::Int(number(id).clone()),
            Op::BitVector(id) => {
                Value::BitVector(BitVector::from_code(number(id).to_big().numer()))
            }
            _ => return None,
        })
    }

    /// The equality of two terms of one sort, with the older term first, so that `a = b` and
    /// `b = a` are one atom.
    pub fn equality(&mut self, a: TermId, b: TermId) -> Result<TermId, TermError> {
        self.apply(Op::Eq, &[a.min(b), a.max(b)])
    }

    /// The top operator.
    #[inline]
    pub fn op(&self, term: TermId) -> Op {
        self.nodes[term.index()].op
    }

    /// The arguments.
    #[inline]
    pub fn args(&self, term: TermId) -> &[TermId] {
        self.nodes[term.index()].args(&self.args)
    }

    /// The sort.
    #[inline]
    pub fn sort(&self, term: TermId) -> SortId {
        self.nodes[term.index()].sort
    }

    /// The value of a term that is arithmetic on numbers alone, such as `(/ (- 1) 3)`.
    #[inline]
    pub fn constant(&self, term: TermId) -> Option<&Rational> {
        self.nodes[term.index()].constant.map(|number| &self.numbers[number.index()])
    }

    /// Whether the term is an uninterpreted constant.
    pub fn is_variable(&self, term: TermId) -> bool {
        self.args(term).is_empty()
            && self.applied(term).is_some_and(|symbol| symbol.origin == Origin::Uninterpreted)
    }

    /// Whether the term is a Boolean constant or applies a Boolean connective. Equality and `ite`
    /// are connectives when they join formulae.
    #[inline]
    pub fn is_connective(&self, term: TermId) -> bool {
        match self.op(term) {
            Op::True | Op::False | Op::Not | Op::And | Op::Or | Op::Xor | Op::Implies => true,
            Op::Eq | Op::Distinct | Op::Ite => self.sort(self.args(term)[1]) == SortId::BOOL,
            _ => false,
        }
    }

    /// The declared symbol at the top of the term, if there is one.
    pub fn applied(&self, term: TermId) -> Option<&Symbol> {
        if let Op::Apply(symbol) = self.op(term) { Some(self.symbol(symbol)) } else { None }
    }

    /// A symbol's declaration.
    pub fn symbol(&self, symbol: SymbolId) -> &Symbol {
        &self.symbols[symbol.index()]
    }

    /// A sort's declaration.
    pub fn sort_info(&self, sort: SortId) -> &Sort {
        if sort.width().is_some() { &self.bit_vectors } else { &self.sorts[sort.index()] }
    }

    /// A sort as messages name it. The arguments of its arguments are left out.
    pub fn describe_sort(&self, sort: SortId) -> String {
        let head = |sort: SortId| match sort.width() {
            Some(width) => format!("(_ BitVec {width})"),
            None => self.sort_info(sort).name.trim_end_matches('|').to_string(),
        };
        let is_simple = |sort| self.sort_info(sort).arguments.is_empty();
        if is_simple(sort) {
            return head(sort);
        }
        let arguments =
            self.sort_info(sort).arguments.iter().map(|&inner| match is_simple(inner) {
                true => format!(" {}", head(inner)),
                false => format!(" ({} ...)", head(inner)),
            });
        format!("({}{})", head(sort), arguments.collect::<String>())
    }

    /// How many terms there are.
    pub fn term_count(&self) -> usize {
        self.nodes.len()
    }

    /// How many symbols there are.
    pub fn symbol_count(&self) -> usize {
        self.symbols.len()
    }

    /// How many sorts there are, apart from the bit-vectors.
    pub fn sort_count(&self) -> usize {
        self.sorts.len()
    }

    /// The present moment.
    pub fn mark(&self) -> Mark {
        Mark {
            terms: self.nodes.len(),
            args: self.args.len(),
            numbers: self.numbers.len(),
            symbols: self.symbols.len(),
            sorts: self.sorts.len(),
            families: self.instances.families.len(),
        }
    }

    /// Forgets the terms, symbols and sorts made since `mark`. Their ids will be given out again.
    pub fn truncate(&mut self, mark: Mark) {
        for term in (mark.terms..self.nodes.len()).map(TermId::from_index) {
            let newest = self.args(term).iter().max().map(|newest| newest.index());
            if let Some(newest) = newest.filter(|&newest| self.nodes[newest].heir == term) {
                self.nodes[newest].heir = TermId::TRUE;
            } else if let Ok(entry) = self
                .node_table
                .find_entry(hash(self.op(term), self.args(term)), |&other| other == term)
            {
                entry.remove();
            }
        }
        for (index, number) in self.numbers.iter().enumerate().skip(mark.numbers) {
            if let Ok(entry) = self
                .number_table
                .find_entry(FxBuildHasher.hash_one(number), |id| id.index() == index)
            {
                entry.remove();
            }
        }
        self.double_negations
            .truncate(self.double_negations.partition_point(|(term, _)| term.index() < mark.terms));
        self.truncate_instances(mark);
        self.nodes.truncate(mark.terms);
        self.args.truncate(mark.args);
        self.numbers.truncate(mark.numbers);
        self.symbols.truncate(mark.symbols);
        self.sorts.truncate(mark.sorts);
    }

    #[inline]
    pub(crate) fn strip_negations(&self, formula: TermId) -> Stripped {
        if self.op(formula) != Op::Not {
            return (formula, true);
        }
        match self.args(formula)[0] {
            inner if self.op(inner) != Op::Not => (inner, false),
            _ => {
                self.double_negations
                    [self.double_negations.partition_point(|&(term, _)| term < formula)]
                .1
            }
        }
    }

    fn is_zero(&self, term: TermId) -> bool {
        self.constant(term).is_some_and(Rational::is_zero)
    }

    fn divide_in_turn(&mut self, op: Op, args: &[TermId]) -> Result<TermId, TermError> {
        args[1..].iter().try_fold(args[0], |dividend, &divisor| {
            let by_zero = SymbolId::by_zero(op).filter(|_| self.is_zero(divisor));
            self.apply(by_zero.map_or(op, Op::Apply), &[dividend, divisor])
        })
    }

    fn fold(&mut self, op: Op, args: &[TermId]) -> Result<Option<NumberId>, TermError> {
        let is_numeric = op.is_arithmetic() || op.is_piecewise();
        if !is_numeric || args.iter().any(|&arg| self.constant(arg).is_none()) {
            return Ok(None);
        }
        let operands = args.iter().filter_map(|&arg| self.constant(arg));
        let value = crate::evaluate::arithmetic(op, operands, MAX_CONSTANT_BITS)
            .ok_or(TermError::ConstantTooLarge)?;
        Ok(Some(self.intern_number(value)))
    }

    fn intern_number(&mut self, value: Rational) -> NumberId {
        let Terms { numbers, number_table, .. } = self;
        let hash = FxBuildHasher.hash_one(&value);
        if let Some(&number) = number_table.find(hash, |number| numbers[number.index()] == value) {
            return number;
        }
        let number = NumberId::from_index(numbers.len());
        numbers.push(value);
        number_table
            .insert_unique(hash, number, |number| FxBuildHasher.hash_one(&numbers[number.index()]));
        number
    }

    fn intern(
        &mut self,
        op: Op,
        args: &[TermId],
        sort: SortId,
        constant: Option<NumberId>,
    ) -> TermId {
        self.find(op, args).unwrap_or_else(|| self.insert(op, args, sort, constant))
    }

    fn insert(
        &mut self,
        op: Op,
        args: &[TermId],
        sort: SortId,
        constant: Option<NumberId>,
    ) -> TermId {
        let term = TermId::from_index(self.nodes.len());
        if op == Op::Not && self.op(args[0]) == Op::Not {
            let (atom, positive) = self.strip_negations(args[0]);
            self.double_negations.push((term, (atom, !positive)));
        }
        self.nodes.push(Node {
            op,
            sort,
            first_arg: self.args.len() as u32,
            arity: args.len() as u32,
            constant,
            heir: TermId::TRUE,
        });
        self.args.extend_from_slice(args);
        if let Some(newest) = args.iter().max().map(|newest| &mut self.nodes[newest.index()])
            && newest.heir == TermId::TRUE
        {
            newest.heir = term;
            return term;
        }
        self.node_table.insert_unique(hash(op, args), term, |term| {
            let node = &self.nodes[term.index()];
            hash(node.op, node.args(&self.args))
        });
        term
    }
}

impl Node {
    #[inline]
    fn args<'a>(&self, all: &'a [TermId]) -> &'a [TermId] {
        &all[self.first_arg as usize..][..self.arity as usize]
    }
}

#[inline]
fn hash(op: Op, args: &[TermId]) -> u64 {
    FxBuildHasher.hash_one((op, args))
}
