//! Terms as trees. Every subterm is well-formed alone, since `let` only shadows declared names.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Bool,
    Real,
    /// A real term that must stay constant, for its parent to be linear.
    Factor,
    Int,
    /// An integer term that must stay constant.
    IntFactor,
    Bits(u32),
    U,
    V,
}

impl Sort {
    pub fn name(self) -> String {
        match self {
            Sort::Factor => "Real".into(),
            Sort::IntFactor => "Int".into(),
            Sort::Bits(width) => format!("(_ BitVec {width})"),
            _ => format!("{self:?}"),
        }
    }

    /// What the names of its constants start with.
    pub fn prefix(self) -> String {
        match self {
            Sort::Bool => "b".into(),
            Sort::Real | Sort::Factor => "x".into(),
            Sort::Int | Sort::IntFactor => "n".into(),
            Sort::Bits(width) => format!("w{width}_"),
            Sort::U => "u".into(),
            Sort::V => "v".into(),
        }
    }

    /// The sort of the constant with this name.
    pub fn of_constant(name: &str) -> Option<Sort> {
        let prefix = name.trim_end_matches(|character: char| character.is_ascii_digit());
        Some(match prefix {
            _ if prefix == name => return None,
            "b" => Sort::Bool,
            "x" => Sort::Real,
            "n" => Sort::Int,
            "u" => Sort::U,
            "v" => Sort::V,
            _ => Sort::Bits(prefix.strip_prefix('w')?.strip_suffix('_')?.parse().ok()?),
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Head {
    Symbol(String),
    /// The arguments are the values of these names, and then the body.
    Let(Vec<String>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expr {
    pub sort: Sort,
    pub head: Head,
    pub args: Vec<Expr>,
}

impl Expr {
    pub fn new(sort: Sort, symbol: impl Into<String>, args: impl Into<Vec<Expr>>) -> Expr {
        Expr { sort, head: Head::Symbol(symbol.into()), args: args.into() }
    }

    pub fn constant(sort: Sort, number: usize) -> Expr {
        Expr::new(sort, format!("{}{number}", sort.prefix()), [])
    }

    pub fn formula(symbol: &str, args: impl Into<Vec<Expr>>) -> Expr {
        Expr::new(Sort::Bool, symbol, args)
    }

    pub fn with_sign(self, positive: bool) -> Expr {
        if positive { self } else { Expr::formula("not", [self]) }
    }

    /// Replaces each leaf for which `image` has a replacement.
    pub fn replace(&self, image: &impl Fn(&Expr) -> Option<Expr>) -> Expr {
        image(self).unwrap_or_else(|| Expr {
            args: self.args.iter().map(|arg| arg.replace(image)).collect(),
            head: self.head.clone(),
            sort: self.sort,
        })
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.head {
            Head::Symbol(symbol) if self.args.is_empty() => f.write_str(symbol),
            Head::Symbol(symbol) => {
                write!(f, "({symbol}")?;
                self.args.iter().try_for_each(|arg| write!(f, " {arg}"))?;
                f.write_str(")")
            }
            Head::Let(names) => {
                f.write_str("(let (")?;
                names
                    .iter()
                    .zip(&self.args)
                    .try_for_each(|(name, value)| write!(f, "({name} {value})"))?;
                write!(f, ") {})", self.args[names.len()])
            }
        }
    }
}
