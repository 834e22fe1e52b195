//! Bounds as edges whose weights are machine words.
//!
//! Numbers are counted in *ticks*. Each limit is a whole number of ticks, and δ is one tick. On reals,
//! the limits lie on a coarser grid, of more ticks than there are nodes, so the δs on a cycle never add
//! up to a difference between limits. No path has so many ticks as to overflow.

use quod_term::{Rational, index_type};

use crate::bounds::{BoundId, Side};
use crate::system::System;
use crate::variables::Var;

/// The most ticks that a path may have.
const MAX_PATH: i64 = 1 << 59;

index_type! {
    /// A plain variable, or the number zero.
    pub(super) struct Node
}

const ZERO: Node = Node(0);

/// `to − from ≤ weight`.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) from: Node,
    pub(super) to: Node,
    pub(super) weight: i64,
}

pub(super) struct Grid {
    /// Each variable is the first node less the second.
    ends: Vec<[Node; 2]>,
    node_count: usize,
    edges: Vec<Edge>,
    /// A multiple of the denominators of all limits.
    denominator: Rational,
    /// The ticks between two multiples of one over the denominator, and those in the number one.
    fineness: usize,
    ticks_in_one: Rational,
    heaviest: i64,
}

impl Default for Grid {
    fn default() -> Grid {
        let (denominator, ticks_in_one) = (Rational::ONE, Rational::ONE);
        Grid {
            ends: Vec::new(),
            node_count: 1,
            edges: Vec::new(),
            denominator,
            fineness: 1,
            ticks_in_one,
            heaviest: 0,
        }
    }
}

impl Grid {
    pub(super) fn node_count(&self) -> usize {
        self.node_count
    }

    #[inline]
    pub(super) fn is_current(&self, system: &System) -> bool {
        self.ends.len() == system.variables.len() && self.edges.len() == system.bounds.len()
    }

    #[inline]
    pub(super) fn edge(&self, bound: BoundId) -> Edge {
        self.edges[bound.index()]
    }

    pub(super) fn ends(&self, var: Var) -> [Node; 2] {
        self.ends[var.index()]
    }

    pub(super) fn ticks(&self, number: &Rational) -> Option<i64> {
        (number * &self.ticks_in_one).as_words().filter(|it| it.1 == 1).map(|(ticks, _)| ticks)
    }

    pub(super) fn number(&self, ticks: i64) -> Rational {
        &Rational::from(ticks) / &self.ticks_in_one
    }

    /// Takes in the new variables and bounds, and says whether the size of a tick has changed. Fails
    /// on a sum that is no difference, on integers beside reals, and on numbers that are too long.
    pub(super) fn grow(&mut self, System { variables, bounds }: &System) -> Option<bool> {
        let is_integer = variables.all().next().is_none_or(|first| variables.is_integer(first));
        for var in (self.ends.len()..variables.len()).map(Var::from_index) {
            self.ends.push(match variables.definition(var) {
                _ if variables.is_integer(var) != is_integer => return None,
                [] => [Node::from_index(self.node_count), ZERO],
                [(x, one), (y, other)] if one.is_one() && (-other).is_one() => {
                    [x, y].map(|it| self.ends(*it)[0])
                }
                _ => return None,
            });
            self.node_count += usize::from(variables.is_plain(var));
        }
        let new = |first: usize| (first..bounds.len()).map(BoundId::from_index);
        for limit in new(self.edges.len()).map(|bound| &bounds.get(bound).limit.real) {
            if !limit.is_integer() {
                self.denominator = &self.denominator * &(limit * &self.denominator).denominator();
                self.denominator.as_words()?;
            }
        }
        self.fineness = match is_integer {
            true => 1,
            false => self.fineness.max((self.node_count + 1).next_power_of_two()),
        };
        if is_integer {
            self.denominator = Rational::ONE;
        }
        let ticks_in_one = &self.denominator * &(self.fineness as i64).into();
        let is_rescaled = ticks_in_one != self.ticks_in_one;
        if is_rescaled {
            (self.ticks_in_one, self.heaviest) = (ticks_in_one, 0);
            self.edges.clear();
        }
        for id in new(self.edges.len()) {
            let (bound, [plus, minus]) = (bounds.get(id), self.ends(bounds.get(id).var));
            let (deltas, _) =
                bound.limit.delta.as_words().filter(|it| it.1 == 1 && it.0.abs() <= 1)?;
            let weight = self.ticks(&bound.limit.real).filter(|it| it.abs() < MAX_PATH)? + deltas;
            self.heaviest = self.heaviest.max(weight.abs());
            self.edges.push(match id.side() {
                Side::Upper => Edge { from: minus, to: plus, weight },
                Side::Lower => Edge { from: plus, to: minus, weight: -weight },
            });
        }
        (self.heaviest < MAX_PATH / self.node_count as i64).then_some(is_rescaled)
    }

    pub(super) fn truncate(&mut self, var_count: usize, bound_count: usize) {
        let dropped = self.ends.drain(var_count.min(self.ends.len())..);
        self.node_count -= dropped.filter(|[_, minus]| *minus == ZERO).count();
        self.edges.truncate(bound_count);
    }
}
