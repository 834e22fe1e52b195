//! Gomory's mixed integer cuts.
//!
//! A row says that an integer is `start + Σ a·t`, where each `t ≥ 0` is the distance of a variable from
//! its bound. Taking whole multiples of the integer distances away leaves an integer
//! `p = start + Σ b·t`. If `start` has the fraction `f`, then either `p ≤ ⌊start⌋` and `Σ −b/f·t ≥ 1`,
//! or else `Σ b/(1−f)·t ≥ 1`. The cut gives each `t` the larger of its two factors, and so follows in
//! both cases. Those two sums are its certificate.

use quod_term::{Literal, Op, Rational, TermError};
use quod_theory::{Context, Lemma};

use crate::bounds::{BoundId, Side};
use crate::dialect::Dialect;
use crate::linear::Linear;
use crate::normal;
use crate::system::System;
use crate::variables::Var;

pub(super) struct Cut {
    /// `linear ≥ 0` is the cut, and `branch ≤ 0` the first case.
    linear: Linear,
    branch: Linear,
    /// `f` and `1 − f`.
    gaps: [Rational; 2],
    /// The bounds that it rests on, each with its factor in both cases.
    reasons: Vec<(BoundId, [Rational; 2])>,
}

/// `sign · (var − limit)`, and its factor `b`.
struct Distance {
    var: Var,
    bound: BoundId,
    sign: Rational,
    factor: Rational,
}

impl Cut {
    /// The cut for `basic` from an identity `Σ factor · variable = 0`, if `values` violate it.
    pub(super) fn new(
        system: &System,
        values: &[Rational],
        basic: Var,
        identity: &[(Var, Rational)],
    ) -> Option<Cut> {
        let scale = -identity.iter().find(|(var, _)| *var == basic)?.1.recip();
        let limit = |bound| &system.bounds.get(bound).limit.real;
        let (mut integer, mut start, mut distances) =
            (vec![(basic, Rational::ONE)], Rational::ZERO, Vec::new());
        for (var, factor) in identity.iter().filter(|(var, _)| *var != basic) {
            let (var, factor) = (*var, factor * &scale);
            if system.variables.is_integer(var) && factor.is_integer() {
                integer.push((var, -factor));
                continue;
            }
            let value = system.value(var, values);
            let bounds = [Side::Lower, Side::Upper]
                .into_iter()
                .filter_map(|it| system.bounds.tightest(var, it));
            let bound = bounds.min_by_key(|&bound| (limit(bound) - &value).abs())?;
            let sign = Rational::from(if bound.side() == Side::Lower { 1 } else { -1 });
            start += &(&factor * limit(bound));
            distances.push(Distance { var, bound, factor: &factor * &sign, sign });
        }
        let fraction = Some(&start - &start.floor()).filter(|fraction| !fraction.is_zero())?;
        let gaps = [fraction.clone(), &Rational::ONE - &fraction];
        let (mut sum, mut constant, mut reasons) = (Vec::new(), -Rational::ONE, Vec::new());
        let (mut branch_constant, mut activity) = (-start.floor(), Rational::ZERO);
        for Distance { var, bound, sign, mut factor } in distances {
            let is_fixed = system.is_fixed(var);
            if system.variables.is_integer(var) && !is_fixed {
                let whole = if &factor - &factor.floor() <= gaps[1] {
                    factor.floor()
                } else {
                    factor.ceil()
                };
                factor -= &whole;
                branch_constant += &(&(&whole * &sign) * limit(bound));
                integer.push((var, -(&whole * &sign)));
            }
            let needed = [-(&factor / &gaps[0]), &factor / &gaps[1]];
            let taken =
                if is_fixed { Rational::ZERO } else { needed[0].clone().max(needed[1].clone()) };
            let spare = needed.map(|needed| &taken - &needed);
            // What a fixed variable lacks, its other bound makes up.
            let other = system.bounds.tightest(var, bound.side().opposite()).filter(|_| is_fixed);
            reasons.extend(
                other.map(|it| (it, spare.clone().map(|spare| (-spare).max(Rational::ZERO)))),
            );
            reasons.push((bound, spare.map(|spare| spare.max(Rational::ZERO))));
            let taken = &taken * &sign;
            activity += &(&taken * &(&system.value(var, values) - limit(bound)));
            constant -= &(&taken * limit(bound));
            sum.push((var, taken));
        }
        (activity < Rational::ONE).then(|| Cut {
            linear: system.linear(&sum, constant),
            branch: system.linear(&integer, branch_constant),
            gaps,
            reasons,
        })
    }

    pub(super) fn size(&self) -> usize {
        self.linear.monomials.len()
    }

    /// The length of the longest coefficient, once they are whole.
    pub(super) fn bits(&self) -> u64 {
        let mut linear = self.linear.clone();
        linear.normalise();
        linear.monomials.iter().map(|(_, coefficient)| coefficient.bits()).max().unwrap_or(0)
    }

    pub(super) fn lemma(self, system: &System, cx: &mut Context) -> Result<Lemma, TermError> {
        // An atom's sides differ by its sum divided by this.
        let [cut_scale, branch_scale] =
            [&self.linear, &self.branch].map(|it| it.clone().normalise().abs());
        let cut = normal::literal(cx.terms, Op::Ge, self.linear)?;
        let branch = normal::atom(cx.terms, Op::Le, self.branch)?;
        let conclusion = Some(cut).filter(|&cut| cut != Literal::FALSE);
        let reasons = self.reasons.iter().map(|(bound, _)| !system.bounds.get(*bound).literal);
        let factors = (0..2).flat_map(|case| {
            let of_reasons =
                self.reasons.iter().map(move |(bound, it)| &it[case] * system.bounds.scale(*bound));
            let of_cut = conclusion.map(|_| cut_scale.clone());
            of_reasons.chain(of_cut).chain([&branch_scale / &self.gaps[case]])
        });
        let witness = Dialect::Integers.lazy_sum(factors, cx).with_terms(vec![branch]);
        Ok(Lemma::new(reasons.chain(conclusion).collect()).with_witness(witness))
    }
}
