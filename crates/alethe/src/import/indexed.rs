//! The sorts, literals and operators that a proof writes as `#b01` or `(_ name index...)`.

use quod_term::{BvOp, Op, Rational, SortId, TermId, Terms};

use super::syntax::{Kind, Node};
use crate::error::{Result, fault};

/// `(_ name index...)`, whose indices are numerals.
pub(super) struct Indexed<'a> {
    name: &'a str,
    indices: Vec<&'a str>,
}

impl<'a> Indexed<'a> {
    pub(super) fn of(node: Node<'a>) -> Option<Indexed<'a>> {
        let mut items = node.items();
        let name = items.next()?.symbol().filter(|&it| it == "_").and(items.next())?.symbol()?;
        let indices = items.map(|index| (index.kind() == Kind::Number).then(|| index.text()));
        Some(Indexed { name, indices: indices.collect::<Option<_>>()? })
    }

    pub(super) fn sort(&self) -> Option<SortId> {
        let ("BitVec", [width]) = (self.name, &self.indices[..]) else { return None };
        SortId::bit_vector(width.parse().ok()?).ok()
    }

    /// The text of a literal such as `(_ bv5 8)`.
    pub(super) fn text(&self) -> String {
        format!("(_ {} {})", quod_smtlib::print::symbol(self.name), self.indices.join(" "))
    }

    pub(super) fn apply(&self, terms: &mut Terms, args: &[TermId]) -> Result<TermId> {
        if let ("divisible", [divisor], &[dividend]) = (self.name, &self.indices[..], args)
            && let Some(divisor) = Rational::parse(divisor).filter(Rational::is_integer)
        {
            let [divisor, zero] = [divisor, Rational::ZERO].map(|number| terms.integer(number));
            let remainder = terms.apply(Op::Mod, &[dividend, divisor])?;
            return Ok(terms.apply(Op::Eq, &[remainder, zero])?);
        }
        let indices: Option<Vec<u32>> = self.indices.iter().map(|it| it.parse().ok()).collect();
        let op = match (self.name, indices.as_deref()) {
            ("@bit_of", Some(&[position])) => Some(BvOp::Bit(position)),
            ("int2bv", Some(&[width])) => Some(BvOp::IntToBv(width)),
            (name, indices) => indices.and_then(|indices| BvOp::indexed(name, indices)),
        };
        match op {
            Some(op) => Ok(terms.apply(Op::Bv(op), args)?),
            None => fault(format!("{} is not supported", self.text())),
        }
    }
}
