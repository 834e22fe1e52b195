//! Runs many scripts through one process, and cuts its output into replies.

use std::io::Write;
use std::process::{Command, Stdio};
use std::{fmt, thread};

use crate::logic::Logic;

const END: &str = "end-of-script";

pub struct Solver {
    words: Vec<String>,
    /// Ours is reset for each script. For others `push` and `pop` are much quicker.
    is_ours: bool,
}

impl Solver {
    /// The limit turns a search that would never end into a fault, and so do broken invariants.
    pub fn quod(options: &[&str]) -> Solver {
        let checks =
            ["--set=search.invariants=1", "--set=arith.invariants=1", "--set=euf.invariants=1"];
        let program = [env!("CARGO_BIN_EXE_quod"), "--verify", "--timeout", "30"];
        let words = [&program[..], &checks, options].concat();
        Solver { words: words.into_iter().map(String::from).collect(), is_ours: true }
    }

    pub fn like_quod(line: &str) -> Solver {
        Solver { words: line.split_whitespace().map(String::from).collect(), is_ours: true }
    }

    pub fn outside(line: &str) -> Solver {
        Solver { is_ours: false, ..Solver::like_quod(line) }
    }

    /// Whether it branches naively, so that it may give up on unbounded integers.
    pub fn needs_bounds(&self) -> bool {
        self.words.iter().any(|word| word == "reference")
    }

    pub fn is_ours(&self) -> bool {
        self.is_ours
    }

    /// The replies to each script. If the process dies, the last reply says how, and another process
    /// takes the remaining scripts.
    pub fn run(&self, logic: Logic, scripts: &[String]) -> Vec<Vec<String>> {
        let mut finished = Vec::new();
        while finished.len() < scripts.len() {
            let mut input = String::from(if self.is_ours { "" } else { "(set-logic ALL)\n" });
            for script in &scripts[finished.len()..] {
                input += &match self.is_ours {
                    true => format!("{}{script}(echo \"{END}\")\n(reset)\n", preamble(logic)),
                    false => format!("(push 1)\n{}(pop 1)\n(echo \"{END}\")\n", portable(script)),
                };
            }
            let (output, last_words) = self.converse(&input);
            let mut replies = Vec::new();
            for reply in split(&output) {
                if reply.trim_matches('"') == END {
                    finished.push(std::mem::take(&mut replies));
                } else {
                    replies.push(reply.to_string());
                }
            }
            if finished.len() < scripts.len() {
                replies.push(last_words);
                finished.push(replies);
            }
        }
        finished
    }

    fn converse(&self, input: &str) -> (String, String) {
        let mut child = Command::new(&self.words[0])
            .args(&self.words[1..])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap_or_else(|error| panic!("cannot run {self}: {error}"));
        let mut pipe = child.stdin.take().unwrap();
        let output = thread::scope(|scope| {
            // A process that dies stops reading, which its missing replies show.
            scope.spawn(move || _ = pipe.write_all(input.as_bytes()));
            child.wait_with_output().unwrap()
        });
        let last_words =
            format!("died ({}): {}", output.status, String::from_utf8_lossy(&output.stderr));
        (String::from_utf8_lossy(&output.stdout).into_owned(), last_words)
    }
}

impl fmt::Display for Solver {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "`{}`", self.words.join(" "))
    }
}

/// The script with a definition in place of each `(_ divisible n)`, which Z3 does not read.
fn portable(script: &str) -> String {
    let mut text = script.to_string();
    while let Some((_, rest)) = text.split_once("(_ divisible ") {
        let index = rest.split(')').next().unwrap();
        let name = format!("divisible{index}");
        let definition = format!("(define-fun {name} ((n Int)) Bool (= (mod n {index}) 0))\n");
        text = definition + &text.replace(&format!("(_ divisible {index})"), &name);
    }
    text
}

/// What precedes each script for our solver.
pub fn preamble(logic: Logic) -> String {
    let options = ["models", "unsat-cores", "unsat-assumptions"];
    let options = options.map(|option| format!("(set-option :produce-{option} true)\n"));
    format!("{}(set-logic {})\n", options.concat(), logic.name())
}

/// The s-expressions at the top of the text.
pub fn split(text: &str) -> Vec<&str> {
    let (mut items, mut start, mut depth, mut is_quoted) = (Vec::new(), 0, 0, false);
    for (position, character) in text.char_indices() {
        match character {
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '(' => depth += 1,
            ')' => depth -= 1,
            ' ' | '\n' if depth == 0 => {
                items.push(&text[start..position]);
                start = position + 1;
            }
            _ => {}
        }
    }
    items.push(&text[start..]);
    items.retain(|item| !item.is_empty());
    items
}

/// The items of a list.
pub fn items(list: &str) -> Option<Vec<&str>> {
    list.strip_prefix('(')?
        .strip_suffix(')')
        .filter(|inside| !inside.starts_with("error"))
        .map(split)
}
