//! The parser that `build.rs` patches, against the one that lalrpop generated.

use lalrpop_util::ParseError;
use quod_term::Stop;

use super::{Arena, Cutter, Form, Token, arena, cutter, grammar};
use crate::Input;
use crate::scope::Names;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, missing_docs, unused)]
    unpatched,
    "/syntax/grammar.rs"
);

const COMMANDS: [&str; 12] = [
    "( assert ( let ( ( y ( f x 1 ) ) ( z 2.5 ) ) ( ! ( < y z ) :named n :k ( 1 #b1 ) ) ) )",
    "( assert ( ( _ extract 1 0 ) ( as ( _ bv1 4 ) ( _ BitVec 4 ) ) ( ( as f S ) x ) ) )",
    "( define-fun f ( ( a Real ) ( b ( P U U ) ) ) Real a )",
    "( declare-fun f ( U ( _ BitVec 2 ) ) U )",
    "( define-sort T ( X ) ( P X X ) )",
    "( check-sat-assuming ( p ( not q ) ) )",
    "( get-value ( f ( g x ) ) )",
    "( set-option :a \"b\" )",
    "( declare-datatype L ( par ( T ) ( ( nil ) ( cons ( hd T ) ( w ( _ BitVec 2 ) ) ) ) ) )",
    "( assert ( match x ( ( nil p ) ( ( cons h _ ) ( f h ) ) ) ) )",
    "( push 2 )",
    "( exit )",
];

type Parsed = Result<Form, ParseError<(), Token, &'static str>>;

/// All that a parser makes of a text: its result, its nodes, and how far it has read.
fn outcome(text: &str, parse: impl Fn(&mut Arena, &mut Cutter) -> Parsed) -> (bool, String) {
    let (mut input, mut names, stop) = (Input::from_text("t", text), Names::new(), Stop::new());
    let mut arena = Arena::default();
    let result = parse(&mut arena, &mut Cutter::new(&mut input, &mut names, &stop));
    let is_accepted = result.is_ok();
    // The reader reports an early end in words of its own.
    let result =
        result.map_err(|it| (!matches!(it, ParseError::UnrecognizedEof { .. })).then_some(it));
    (is_accepted, format!("{result:?} {:?} {}", arena.nodes(), input.offset()))
}

#[test]
fn the_patched_parser_equals_the_generated_one() {
    let words: Vec<&str> = COMMANDS.iter().flat_map(|command| command.split(' ')).collect();
    let (mut rng, mut counts) = (fastrand::Rng::with_seed(1), [0; 2]);
    for command in COMMANDS.iter().cycle().take(20_000) {
        let mut mutant: Vec<&str> = command.split(' ').collect();
        for _ in 0..rng.usize(..3) {
            let place = rng.usize(..mutant.len());
            let word = rng.bool().then(|| words[rng.usize(..words.len())]);
            mutant.splice(place..place + rng.usize(..2), word);
        }
        let text = mutant.join(" ");
        let patched = outcome(&text, |arena, it| grammar::CommandParser::new().parse(arena, it));
        let original = outcome(&text, |arena, it| unpatched::CommandParser::new().parse(arena, it));
        assert_eq!(patched, original, "{text}");
        counts[usize::from(patched.0)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 5000), "rejected and accepted: {counts:?}");
}
