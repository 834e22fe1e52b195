//! The axioms of datatypes, with the witnesses that `quod-datatype-check` reads.
//!
//! They go to the search as they are: simplification knows them too, and would make them `true`.

use quod_datatype_check::{Datatype, Role, rule};
use quod_term::{Literal, Op, TermError, TermId, Terms};
use quod_theory::{Failure, Lemma, Lemmas, Witness};

/// The constructors that take arguments, in order.
pub(crate) fn with_fields(datatype: Datatype) -> Vec<usize> {
    (0..datatype.count()).filter(|&it| !datatype.fields(it).is_empty()).collect()
}

/// The tester of a constructor, on a term.
pub(crate) fn test(
    terms: &mut Terms,
    constructor: usize,
    term: TermId,
) -> Result<Literal, TermError> {
    Ok(Literal::new(apply(terms, Role::Tester(constructor), term)?, true))
}

/// That a term equals the constructor, applied to the term's own selectors.
pub(crate) fn rebuild(
    terms: &mut Terms,
    constructor: usize,
    term: TermId,
) -> Result<Literal, TermError> {
    let fields =
        datatype(terms, term).fields(constructor).map(|it| apply(terms, Role::Selector(it), term));
    let fields = fields.collect::<Result<Vec<_>, _>>()?;
    let rebuilt = terms.operate(terms.sort(term), constructor, &fields)?;
    Ok(Literal::new(terms.equality(term, rebuilt)?, true))
}

/// A term is one of its constructors. Each literal is a [`test`] or a [`rebuild`].
pub(crate) fn cases(term: TermId, literals: Vec<Literal>, lemmas: &mut Lemmas) {
    add(literals, rule::SPLIT, vec![term], lemmas);
}

/// A term that passes a test is built by that constructor.
pub(crate) fn expand(constructor: usize, term: TermId, lemmas: &mut Lemmas) -> Result<(), Failure> {
    let literals =
        vec![!test(lemmas.terms, constructor, term)?, rebuild(lemmas.terms, constructor, term)?];
    add(literals, rule::EXPAND, vec![term], lemmas);
    Ok(())
}

/// What its selectors, and the testers of these constructors, give on a constructor term.
pub(crate) fn construct(
    term: TermId,
    tested: &[usize],
    lemmas: &mut Lemmas,
) -> Result<(), Failure> {
    let Some(own) = Role::constructor(lemmas.terms, term) else { return Ok(()) };
    for (position, part) in datatype(lemmas.terms, term).fields(own).enumerate() {
        let selected = apply(lemmas.terms, Role::Selector(part), term)?;
        let field = lemmas.terms.args(term)[position];
        add(vec![lemmas.equal(selected, field)?], rule::REDUCE, Vec::new(), lemmas);
    }
    for &constructor in tested {
        let literal = test(lemmas.terms, constructor, term)?.with_sign(constructor == own);
        add(vec![literal], rule::TEST, Vec::new(), lemmas);
    }
    Ok(())
}

/// The constructors without fields all differ. The first of them says so, and the others call on it.
pub(crate) fn tell_constants_apart(term: TermId, lemmas: &mut Lemmas) -> Result<(), Failure> {
    let (sort, datatype) = (lemmas.terms.sort(term), datatype(lemmas.terms, term));
    let mut constants = (0..datatype.count()).filter(|&it| datatype.fields(it).is_empty());
    let (Some(first), []) = (constants.next(), lemmas.terms.args(term)) else { return Ok(()) };
    if Role::constructor(lemmas.terms, term) != Some(first) {
        let first = lemmas.terms.operate(sort, first, &[])?;
        return Ok(lemmas.mention(first)?);
    }
    let mut all = vec![term];
    for constructor in Vec::from_iter(constants) {
        all.push(lemmas.terms.operate(sort, constructor, &[])?);
    }
    let literal = match all[..] {
        [_] => return Ok(()),
        [a, b] => !lemmas.equal(a, b)?,
        _ => Literal::new(lemmas.terms.apply(Op::Distinct, &all)?, true),
    };
    add(vec![literal], rule::TEST, Vec::new(), lemmas);
    Ok(())
}

/// No term is inside itself. Each link is a constructor term, and its argument that equals the next.
pub(crate) fn cycle(links: &[[TermId; 2]], lemmas: &mut Lemmas) -> Result<(), Failure> {
    let mut literals = Vec::new();
    for (&[_, arg], &[next, _]) in links.iter().zip(links.iter().cycle().skip(1)) {
        if arg != next {
            literals.push(!lemmas.equal(arg, next)?);
        }
    }
    add(literals, rule::CYCLE, links.concat(), lemmas);
    Ok(())
}

fn datatype(terms: &Terms, term: TermId) -> Datatype<'_> {
    Datatype::of(terms, terms.sort(term)).expect("axioms are for terms of datatypes")
}

fn apply(terms: &mut Terms, role: Role, term: TermId) -> Result<TermId, TermError> {
    terms.operate(terms.sort(term), datatype(terms, term).operator(role), &[term])
}

fn add(literals: Vec<Literal>, rule: &'static str, witness: Vec<TermId>, lemmas: &mut Lemmas) {
    lemmas.add_as_is(Lemma::new(literals).with_witness(Witness::by(rule).with_terms(witness)));
}
