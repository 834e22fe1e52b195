use quod_sequent::derivation::{Detail, Outcome, derive};
use quod_sequent::{Dpll, Drawing, Format, Kernel, Sequent, Strategy};
use quod_term::{Literal, Stop, TermId};

use crate::world::{World, pigeonhole};

fn draw(
    world: &World,
    clauses: &[Vec<Literal>],
    name: &dyn Fn(TermId) -> String,
    limit: usize,
) -> Drawing {
    let mut predicate = world.predicate();
    let mut kernel = Kernel::new(Sequent::of_clauses(clauses), &world.terms, &mut predicate);
    Dpll::new().search(&mut kernel).unwrap();
    Drawing::of_tree(&kernel.tree().unwrap(), name, limit)
}

#[test]
fn a_proof_as_text() {
    let world = World::propositional(1);
    let drawing =
        draw(&world, &[vec![world.atoms[0]], vec![!world.atoms[0]]], &|_| "p".into(), 100);
    let expected = "\
A proof in LKp(T)

φ  = C₁, C₂
C₁ = p ∨⁻ ⊥⁻
C₂ = ¬p ∨⁻ ⊥⁻

Select C₁  φ ⊢
∧⁺         φ ⊢ [¬p ∧⁺ ⊤⁺]
⊤⁺         ├─ φ ⊢ [⊤⁺]
Release    └─ φ ⊢ [¬p]
Pol p         φ ⊢ ¬p
Store         φ ⊢ ¬p
Select C₂     φ, p ⊢
∧⁺            φ, p ⊢ [p ∧⁺ ⊤⁺]
Init₁         ├─ φ, p ⊢ [p]
⊤⁺            └─ φ, p ⊢ [⊤⁺]
";
    assert_eq!(drawing.render(Format::Text), expected);
}

#[test]
fn a_derivation_as_text() {
    let (world, clauses) = pigeonhole(2, 1);
    let Ok(Outcome::Refuted(derivation)) = derive(&clauses, Detail::Lean, &Stop::new()) else {
        panic!()
    };
    let text = |rules| {
        Drawing::of_derivation(&clauses, rules, &|it| world.name(it), 100).render(Format::Text)
    };
    let expected = "\
A DPLL derivation

Unit p0   ∅ ⊢ {p0}, {p1}, {¬p0, ¬p1}
Unit p1   p0 ⊢ {p1}, {¬p0, ¬p1}
Red p0    p0, p1 ⊢ {¬p0, ¬p1}
Red p1    p0, p1 ⊢ {¬p1}
Conflict  p0, p1 ⊢ {}
";
    assert_eq!(text(derivation.rules()), expected);
    assert!(text(&derivation.rules()[..3]).ends_with("(open)   p0, p1 ⊢ {¬p1}\n"));
}

#[test]
fn the_page_has_the_run_that_the_proof_records() {
    let world = World::propositional(2);
    let [p, q] = [world.atoms[0], world.atoms[1]];
    let clauses = [vec![p, q], vec![p, !q], vec![!p, q], vec![!p, !q]];
    let page = draw(&world, &clauses, &|atom| world.name(atom), 100).render(Format::Html);
    let steps =
        page.lines().filter_map(|line| line.strip_prefix("{\"name\":\"")?.split('"').next());
    assert_eq!(
        steps.collect::<Vec<_>>(),
        ["Start", "Decide", "Propagate", "Backtrack", "Propagate", "Fail"]
    );
    assert!(!page.contains("http") && !page.contains("src=") && !page.contains("innerHTML"));
}

#[test]
fn atoms_stay_text() {
    let (world, clauses) = pigeonhole(2, 1);
    let draw =
        |name: &'static str, format| draw(&world, &clauses, &|_| name.into(), 100).render(format);
    let page = draw("</script><b>\"\\&", Format::Html);
    assert!(page.contains(r"\u003c/script\u003e\u003cb\u003e\u0022\u005c\u0026"));
    assert_eq!(page.matches("</script>").count(), 2);
    let document = draw("\\input{a}$%_λ", Format::Latex);
    assert!(document.contains(r"{\char92}input{\char123}a{\char125}{\char36}{\char37}{\char95}"));
    assert!(document.is_ascii() && document.contains("U+03BB"));
    assert!(draw("a\n\u{1b}\u{202e}", Format::Text).contains(r"C₁ = a\n\u{1b}\u{202e} ∨⁻ ⊥⁻"));
}

#[test]
fn a_long_atom_goes_to_the_legend() {
    let (world, clauses) = pigeonhole(2, 1);
    let text = draw(&world, &clauses, &|_| "é".repeat(1000), 100).render(Format::Text);
    assert!(
        text.contains("C₁ = a₁ ∨⁻ ⊥⁻") && text.contains(&format!("a₁ = {}…\n", "é".repeat(400)))
    );
}

#[test]
fn a_large_proof_is_cut_with_a_note() {
    let (world, clauses) = pigeonhole(5, 4);
    let drawing = |limit| draw(&world, &clauses, &|atom| world.name(atom), limit);
    for format in [Format::Text, Format::Latex, Format::Html] {
        assert!(drawing(60).render(format).contains("it is cut after 60 nodes"));
        assert!(!drawing(100_000).render(format).contains("it is cut"));
    }
    let text = drawing(100_000).render(Format::Text);
    assert!(text.contains("Lemma L₁") && text.contains("Memo L") && !text.contains("(open)"));
}
