//! The lemmas of arrays, with the witnesses that `quod-array-check` reads.

use quod_array_check::{DIFF, SELECT, rule};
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
    let steps = way.iter().map(|&(Edge { write, base, .. }, is_down)| match is_down {
        true => (write.array, Some(base)),
        false => (base, Some(write.array)),
    });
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
