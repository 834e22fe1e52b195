//! The syntax of one command, flat.
//!
//! Sorts and terms are stored in postfix order: a node follows the nodes of its arguments. That is
//! the order in which an LR parser finds them, and one pass with a stack gives them their meaning.

use super::cutter::Token;
use crate::scope::NameId;

/// An arena above this many nodes gives its memory back, rather than keep it for the next command.
const KEPT_NODES: usize = 1 << 14;

/// A command, apart from its sorts and terms. Those are in the arena, in the order of the text.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Form {
    /// A command without arguments, with its name.
    Bare(Token),
    Assert,
    /// `check-sat`, or `check-sat-using`, whose tactic is not kept.
    CheckSat,
    CheckSatAssuming,
    /// `declare-fun` or `declare-const`, with the name.
    DeclareFun(Token),
    /// `define-fun` or `define-const`, with the name.
    DefineFun(Token),
    /// The name; the arena holds the arity, if one is given.
    DeclareSort(Token),
    DefineSort(Token),
    /// With the name of the command. The arena holds its arguments as they are, in `Word`s and `List`s.
    DeclareDatatypes(Token),
    Echo(Token),
    Eval,
    GetInfo(Token),
    GetOption(Token),
    GetValue,
    /// The arena holds the number of levels, if one is given.
    Push,
    Pop,
    SetInfo,
    SetLogic(Token),
    SetOption(Token),
    Simplify,
}

/// What a node does to the stacks of sorts and terms.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Step {
    /// Pushes the term that the name stands for.
    Symbol(NameId),
    /// Pushes the numeral or decimal of this many bytes.
    Number(u32),
    /// Replaces this many terms by an application to them.
    Apply(NameId, u32),
    /// Pops a sort, and pushes the term `(as name sort)`.
    Qualified(NameId),
    /// Pops a sort and this many terms, and pushes the application of `(as name sort)` to them.
    ApplyQualified(NameId, u32),
    /// Keeps a variable, or `_`, for the next `Pattern`.
    Variable(Option<NameId>),
    /// Starts a case of `match` on the top term. A bare name has no variables.
    Pattern(NameId, Option<u32>),
    /// Ends that case.
    Case,
    /// Replaces a term and so many cases by their `match`, which is written with this name.
    Match(NameId, u32),
    /// In a declaration of datatypes, a symbol, or `_`.
    Word(Option<NameId>),
    /// There, a list of the last so many items.
    List(u32),
    /// Pops a sort, which the top term must have.
    Ascribe,
    /// Pops a term, and keeps it for the next `Bind`.
    Binding(NameId),
    /// Pops a sort, and keeps a parameter of that sort for the next `Bind`.
    Parameter(NameId),
    /// Brings the last so many bindings into scope, all at once.
    Bind(u32),
    /// Ends the scope of so many bindings.
    Unbind(u32),
    /// Names the top term.
    Label(NameId),
    /// Gives the top term an attribute whose value is this name. The node is at the keyword.
    Attribute(NameId),
    /// Ends the attributes of one `!`.
    Annotated,
    /// Like `Symbol`, for a name that `get-value` asks about, which may be a function's.
    Asked(NameId),
    /// Replaces this many sorts by an application to them.
    Sort(NameId, u32),
    /// Brings a parameter of `define-sort` into scope.
    SortParameter(NameId),
    /// A count of this many digits, for the command itself.
    Count(u32),
    /// Keeps an index for the next `Indexed`.
    Index,
    /// Keeps `(_ name ...)` for an `IndexedSort` or an `ApplyIndexed`.
    Indexed(NameId),
    /// Pushes the sort that the last indexed name stands for.
    IndexedSort,
    /// Replaces this many terms by the last indexed name, applied to them. If the flag is set, the
    /// top sort is that of the result.
    ApplyIndexed(u32, bool),
    /// Pushes the bit-vector literal of this many bytes.
    Bits(u32),
    /// A string literal of this many bytes.
    String(u32),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub step: Step,
    /// The distance in bytes from the start of the command.
    pub at: u32,
}

#[derive(Default)]
pub(crate) struct Arena {
    nodes: Vec<Node>,
}

impl Arena {
    #[inline]
    pub fn push(&mut self, token: Token, step: Step) {
        self.nodes.push(Node { step, at: token.at });
    }

    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    #[inline]
    pub fn clear(&mut self) {
        self.nodes.clear();
        self.nodes.shrink_to(KEPT_NODES);
    }
}
