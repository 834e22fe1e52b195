//! The lemmas of arrays, with the witnesses that `quod-array-check` reads.

use quod_array_check::{DIFF, SELECT, operator_of, rule};
use quod_term::{Literal, TermId};
use quod_theory::{Failure, Lemma, Lemmas, Witness};

use crate::graph::{Cell, Classed, Edge};
use crate::rewrite;

/// Two cells have one element if they have one index, and no store on the way between them writes there.
pub(crate) fn path(
    first: Cell,
    last: Cell,
    way: &[(Edge, bool)],
    lemmas: &mut Lemmas,
) -> Result<(), Failure> {
    let (mut literals, arrays) = follow([first.array, last.array], way, lemmas)?;
    let is_numeral = lemmas.terms.args(last.index.term).is_empty()
        && lemmas.terms.applied(last.index.term).is_none();
    let index = if is_numeral { last.index.term } else { first.index.term };
    if first.index.term != last.index.term {
        literals.push(!lemmas.equal(first.index.term, last.index.term)?);
    }
    for (edge, _) in way {
        if rewrite::compare(lemmas.terms, index, edge.write.index.term) != Some(false) {
            literals.push(lemmas.equal(index, edge.write.index.term)?);
        }
    }
    let elements = [first.element.term, last.element.term];
    literals.push(lemmas.equal(elements[0], elements[1])?);
    let witness = Witness::by(rule::PATH).with_terms([&[index], &elements[..], &arrays].concat());
    lemmas.add(Lemma::new(literals).with_witness(witness));
    Ok(())
}

/// Says the same as [`path`] in one lemma for each store, and leaves the equalities between them to
/// congruence. That takes new reads, but a chain of choices between arrays has exponentially many ways.
pub(crate) fn steps(
    ends: [Cell; 2],
    way: &[(Edge, bool)],
    lemmas: &mut Lemmas,
) -> Result<(), Failure> {
    let is_read = |cell: &Cell| {
        lemmas.terms.args(cell.element.term).first() == Some(&cell.array)
            && operator_of(lemmas.terms, cell.element.term) == Some(SELECT)
            && lemmas.terms.args(cell.element.term)[1] == cell.index.term
    };
    let (are_reads, sort) = (ends.each_ref().map(is_read), lemmas.terms.sort(ends[0].array));
    let index = ends[usize::from(!are_reads[0])].index.term;
    let add = |literals, witness, lemmas: &mut Lemmas| {
        let witness = Witness::by(rule::PATH).with_terms(witness);
        lemmas.add_as_is(Lemma::new(literals).with_witness(witness));
    };
    for (Cell { array, index, element, .. }, _) in
        ends.into_iter().zip(are_reads).filter(|it| !it.1)
    {
        let read = lemmas.terms.operate(sort, SELECT, &[array, index.term])?;
        let witness = vec![index.term, read, element.term, array];
        add(vec![lemmas.equal(read, element.term)?], witness, lemmas);
    }
    for &(Edge { write, base, .. }, _) in way {
        let above = lemmas.terms.operate(sort, SELECT, &[write.array, index])?;
        let below = lemmas.terms.operate(sort, SELECT, &[base, index])?;
        let mut literals = vec![lemmas.equal(above, below)?];
        if rewrite::compare(lemmas.terms, index, write.index.term) != Some(false) {
            literals.push(lemmas.equal(index, write.index.term)?);
        }
        add(literals, vec![index, above, below, write.array, base], lemmas);
    }
    Ok(())
}

/// How many equalities between arrays a way rests on.
pub(crate) fn crossings([first, last]: [TermId; 2], way: &[(Edge, bool)]) -> usize {
    let mut here = first;
    let is_apart = |&(near, far): &(TermId, TermId)| std::mem::replace(&mut here, far) != near;
    way.iter().map(ends).chain([(last, last)]).filter(is_apart).count()
}

/// The array from which a step of a way starts, and the one that it reaches.
fn ends(&(Edge { write, base, .. }, is_down): &(Edge, bool)) -> (TermId, TermId) {
    if is_down { (write.array, base) } else { (base, write.array) }
}

/// Two constant arrays have one element, since the way between them leaves some index alone.
pub(crate) fn default(
    ends: [(TermId, Classed); 2],
    way: &[(Edge, bool)],
    lemmas: &mut Lemmas,
) -> Result<(), Failure> {
    let (mut literals, arrays) = follow(ends.map(|(array, _)| array), way, lemmas)?;
    literals.push(lemmas.equal(ends[0].1.term, ends[1].1.term)?);
    lemmas.add(Lemma::new(literals).with_witness(Witness::by(rule::DEFAULT).with_terms(arrays)));
    Ok(())
}

/// Two arrays are equal, or differ at the index that `@diff` gives.
pub(crate) fn extension([a, b]: [TermId; 2], lemmas: &mut Lemmas) -> Result<(), Failure> {
    let sort = lemmas.terms.sort(a);
    let index = lemmas.terms.operate(sort, DIFF, &[a, b])?;
    let (x, y) = (
        lemmas.terms.operate(sort, SELECT, &[a, index])?,
        lemmas.terms.operate(sort, SELECT, &[b, index])?,
    );
    let literals = vec![lemmas.equal(a, b)?, !lemmas.equal(x, y)?];
    lemmas.add(
        Lemma::new(literals)
            .with_witness(Witness::by(rule::EXTENSION).with_terms(vec![a, b, x, y])),
    );
    Ok(())
}

/// The arrays on a way, and the negations of the equalities that it uses.
fn follow(
    [first, last]: [TermId; 2],
    way: &[(Edge, bool)],
    lemmas: &mut Lemmas,
) -> Result<(Vec<Literal>, Vec<TermId>), Failure> {
    let (mut literals, mut arrays) = (Vec::new(), vec![first]);
    let steps = way.iter().map(ends).map(|(near, far)| (near, Some(far)));
    for (near, far) in steps.chain([(last, None)]) {
        let here = arrays[arrays.len() - 1];
        if here != near {
            literals.push(!lemmas.equal(here, near)?);
            arrays.push(near);
        }
        arrays.extend(far);
    }
    Ok((literals, arrays))
}
