use quod::theory::*;

fn declare_league(signature: &mut Signature) {
    let team = signature.sort("Team");
    signature.symbol("rivals", &[team, team], SortId::BOOL);
}

struct League;

impl Predicate for League {
    fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
        let classes = Classes::of(query)?;
        if let Some(conflict) = classes.conflict() {
            return Ok(conflict.into());
        }
        let pairs = |sign| {
            let signed = query.applications("rivals").filter(move |it| it.0.is_positive() == sign);
            signed.map(|(_, args)| (classes.find(args[0]), classes.find(args[1])))
        };
        for (a, b) in pairs(true) {
            query.poll()?;
            if a == b || pairs(false).any(|denied| denied == (b, a)) {
                return Ok(Verdict::inconsistent());
            }
        }
        Ok(Verdict::consistent())
    }

    fn complete_model(&mut self, terms: &Terms, model: &mut Model) {
        let Some(rivals) = theory_symbol(terms, "rivals") else { return };
        let Some(table) = model.table(rivals).cloned() else { return };
        for (args, value) in table.points.into_iter().filter(|it| it.1 == Value::Bool(true)) {
            model.set(rivals, vec![args[1].clone(), args[0].clone()], value);
        }
    }
}

struct LeagueChecker;

impl SmallChecker for LeagueChecker {
    fn name(&self) -> &str {
        "league"
    }

    fn check_lemma(&self, claim: &Claim) -> Result<(), Objection> {
        let terms = claim.terms;
        let rivals = theory_symbol(terms, "rivals").map(Op::Apply);
        let with = |op, sign| {
            let signed = claim.hypotheses.iter().filter(move |it| it.is_positive() == sign);
            let atoms = signed.map(|it| it.atom()).filter(move |&it| Some(terms.op(it)) == op);
            atoms.map(|atom| terms.args(atom))
        };
        let equal = |a: TermId, b: TermId| {
            let mut class = vec![a];
            while let Some(sides) = with(Some(Op::Eq), true)
                .find(|sides| class.contains(&sides[0]) != class.contains(&sides[1]))
            {
                class.extend(sides);
            }
            class.contains(&b)
        };
        let is_absurd = with(rivals, true).any(|is| {
            let mirrors = |not: &[TermId]| equal(is[0], not[1]) && equal(is[1], not[0]);
            equal(is[0], is[1]) || with(rivals, false).any(mirrors)
        });
        is_absurd.then_some(()).ok_or(Objection::new("these rivalries are possible"))
    }

    fn check_model(&self, found: &Interpretation) -> Result<(), Objection> {
        let rivals = theory_symbol(found.terms, "rivals").ok_or(Objection::Unchecked)?;
        let Some(table) = found.model.table(rivals) else { return Ok(()) };
        let is_sound = |args: &Vec<Value>| {
            let mirror = [args[1].clone(), args[0].clone()];
            args[0] != args[1] && table.points.get(&mirror[..]) == Some(&Value::Bool(true))
        };
        let mut holding = table.points.iter().filter(|it| *it.1 == Value::Bool(true));
        let obeys = table.otherwise == Value::Bool(false) && holding.all(|it| is_sound(it.0));
        obeys.then_some(()).ok_or(Objection::new("rivalry is one-sided, or with oneself"))
    }
}

fn league() -> Extension {
    Extension::predicate("league", declare_league, || League).checked_by(LeagueChecker)
}

const HANDS: [&str; 3] = ["rock", "paper", "scissors"];

fn declare_game(signature: &mut Signature) {
    let hand = signature.finite_sort("Hand", 3);
    HANDS.iter().for_each(|name| _ = signature.symbol(name, &[], hand));
    signature.symbol("beats", &[hand, hand], SortId::BOOL);
}

struct Game;

impl Predicate for Game {
    fn check(&mut self, query: &Query) -> Result<Verdict, Failure> {
        let terms = query.terms;
        let constants = HANDS.map(|name| theory_symbol(terms, name).map(Op::Apply));
        let fixed = |term| constants.iter().position(|&op| op == Some(terms.op(term)));
        let all: Vec<TermId> = Classes::of(query)?.terms().collect();
        let free: Vec<TermId> = all.iter().copied().filter(|&it| fixed(it).is_none()).collect();
        if free.len() > 10 {
            return Ok(Verdict::Unknown("there are more than ten hands".into()));
        }
        for choice in 0..3_usize.pow(free.len() as u32) {
            query.poll()?;
            let digit = |term| free.iter().take_while(|&&other| other != term).count() as u32;
            let hand = |term| fixed(term).unwrap_or(choice / 3_usize.pow(digit(term)) % 3);
            let holds = |literal: &Literal| {
                let sides = terms.args(literal.atom());
                let lead = usize::from(terms.op(literal.atom()) != Op::Eq);
                (hand(sides[0]) == (hand(sides[1]) + lead) % 3) == literal.is_positive()
            };
            if query.literals.iter().all(holds) {
                let value = |&term| (term, Value::Element(terms.sort(term), hand(term) as u32));
                return Ok(Verdict::Consistent(Some(all.iter().map(value).collect())));
            }
        }
        Ok(Verdict::inconsistent())
    }

    fn complete_model(&mut self, terms: &Terms, model: &mut Model) {
        let Some(beats) = theory_symbol(terms, "beats") else { return };
        let sort = terms.symbol(beats).parameters[0];
        let hand = |number: u32| Value::Element(sort, number % 3);
        for (constant, number) in HANDS.iter().filter_map(|it| theory_symbol(terms, it)).zip(0..) {
            model.set(constant, Vec::new(), hand(number));
            model.set(beats, vec![hand(number + 1), hand(number)], Value::Bool(true));
        }
    }
}

fn game() -> Extension {
    Extension::predicate("game", declare_game, || Game)
}

fn options() -> quod::Options {
    let mut options = quod::Options::default();
    options.extensions.extend([league(), game()]);
    options
}

fn main() -> std::process::ExitCode {
    quod_cli::run(options())
}

#[test]
fn the_theories_conform() {
    for theory in [league(), game()] {
        let tally = theory.conformance().run().unwrap();
        assert!(tally.consistent > 0 && tally.inconsistent > 0);
    }
}
