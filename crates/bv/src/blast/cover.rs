//! The shortest clauses for a truth table: one for each prime implicant of its complement.

use quod_term::Literal;

use super::gates::COLUMNS;

/// No function of three inputs has more prime implicants.
const MAX_PRIMES: usize = 6;

/// A value for some of three inputs.
#[derive(Clone, Copy)]
pub(super) struct Cube([Option<bool>; 3]);

impl Cube {
    /// The literals that hold in the cube.
    #[inline]
    pub(super) fn literals(self, inputs: [Literal; 3]) -> impl Iterator<Item = Literal> {
        (0..3).filter_map(move |at| Some(inputs[at].with_sign(self.0[at]?)))
    }

    /// The rows of a truth table that are in the cube.
    fn rows(self) -> u8 {
        self.0.iter().zip(COLUMNS).fold(u8::MAX, |rows, (value, column)| match value {
            Some(true) => rows & column,
            Some(false) => rows & !column,
            None => rows,
        })
    }
}

type Cover = [Option<Cube>; MAX_PRIMES];

/// The covers of the truth tables met so far.
pub(super) struct Covers {
    keeps_implied: bool,
    by_table: Vec<Option<Cover>>,
}

impl Covers {
    pub(super) fn new(keeps_implied: bool) -> Covers {
        Covers { keeps_implied, by_table: vec![None; 256] }
    }

    /// Cubes whose rows together are those of the table.
    #[inline]
    pub(super) fn of(&mut self, table: u8) -> impl Iterator<Item = Cube> + use<> {
        let known = &mut self.by_table[usize::from(table)];
        let cover = *known.get_or_insert_with(|| cover(table, self.keeps_implied));
        cover.into_iter().map_while(|cube| cube)
    }
}

fn cover(table: u8, keeps_implied: bool) -> Cover {
    const VALUES: [Option<bool>; 3] = [None, Some(false), Some(true)];
    let cubes = (0..27).map(|code| Cube([code % 3, code / 3 % 3, code / 9].map(|at| VALUES[at])));
    let implicants = cubes.filter(|cube| cube.rows() & !table == 0);
    let is_inside = |a: Cube, b: Cube| a.rows() != b.rows() && a.rows() & !b.rows() == 0;
    let is_prime = |&cube: &Cube| !implicants.clone().any(|other| is_inside(cube, other));
    let mut primes: Vec<Cube> = implicants.clone().filter(is_prime).collect();
    for at in (0..primes.len()).rev().filter(|_| !keeps_implied) {
        let others = primes.iter().enumerate().filter(|&(other, _)| other != at);
        if others.fold(0, |rows, (_, cube)| rows | cube.rows()) == table {
            primes.remove(at);
        }
    }
    std::array::from_fn(|at| primes.get(at).copied())
}

#[cfg(test)]
mod tests {
    use super::Covers;

    #[test]
    fn each_cover_has_exactly_the_rows_of_its_table() {
        for mut covers in [Covers::new(false), Covers::new(true)] {
            for table in 0..=u8::MAX {
                assert_eq!(covers.of(table).fold(0, |rows, cube| rows | cube.rows()), table);
            }
        }
    }
}
