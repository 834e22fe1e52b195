//! A strict checker of resolution steps. It takes `l` steps on trust, and allows no idle hint.

use std::collections::{HashMap, HashSet};
use std::io::Write;
use std::sync::{Arc, Mutex};

/// A sink whose bytes can be read back.
#[derive(Clone, Default)]
pub struct Pipe(Arc<Mutex<Vec<u8>>>);

impl Write for Pipe {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

struct Step {
    lits: Vec<i64>,
    /// The highest assertion level that it rests on. The rule `input3` has the level 3.
    level: usize,
    is_popped: bool,
}

#[derive(Default)]
pub struct Checker {
    pub pipe: Pipe,
    steps: HashMap<i64, Step>,
}

impl Checker {
    /// Checks all that has been written since the last call.
    pub fn read(&mut self) {
        let bytes = std::mem::take(&mut *self.pipe.0.lock().unwrap());
        for line in String::from_utf8(bytes).unwrap().lines() {
            self.check(line).unwrap_or_else(|error| panic!("{error}: {line}"));
        }
    }

    /// Ends the steps that rest on this level.
    pub fn pop(&mut self, level: usize) {
        self.steps.values_mut().for_each(|step| step.is_popped |= step.level >= level);
    }

    pub fn is_empty_clause(&self, step: u64) -> bool {
        self.steps[&(step as i64)].lits.is_empty()
    }

    /// The number of steps that have not been deleted.
    pub fn live_steps(&self) -> usize {
        self.steps.len()
    }

    fn check(&mut self, line: &str) -> Result<(), &'static str> {
        let words: Vec<&str> = line.split(' ').collect();
        let numbers: Vec<i64> = words.iter().filter_map(|word| word.parse().ok()).collect();
        let mut lists = numbers.split(|&number| number == 0);
        let first = lists.next().unwrap_or_default();
        let level = match words[0] {
            "l" => words[2].strip_prefix("input").map_or(0, |level| level.parse().unwrap()),
            "r" => self.resolve(&first[1..], lists.next().unwrap())?,
            "d" if first.iter().all(|step| self.steps.remove(step).is_some()) => return Ok(()),
            "d" => return Err("deleted twice"),
            _ => return Ok(()),
        };
        self.steps.insert(first[0], Step { lits: first[1..].to_vec(), level, is_popped: false });
        Ok(())
    }

    fn resolve(&self, lits: &[i64], hints: &[i64]) -> Result<usize, &'static str> {
        let mut falsified: HashSet<i64> = lits.iter().copied().collect();
        if hints.is_empty() && lits.iter().any(|lit| falsified.contains(&-lit)) {
            return Ok(0);
        }
        let mut level = 0;
        for hint in hints {
            let step = self.steps.get(hint).filter(|step| !step.is_popped).ok_or("dead hint")?;
            level = level.max(step.level);
            let mut open = step.lits.iter().filter(|lit| !falsified.contains(lit));
            let Some(&unit) = open.next() else { return Ok(level) };
            if open.any(|&other| other != unit) || !falsified.insert(-unit) {
                return Err("a hint is not unit");
            }
        }
        Err("no conflict")
    }
}

#[test]
fn the_checker_rejects_bad_steps() {
    let verdict = |line| {
        let mut checker = Checker::default();
        for line in ["l 1 input0 1 2 0 0 0", "l 2 input0 -2 0 0 0", "l 3 input0 3 0 0 0", "d 3 0"] {
            checker.check(line).unwrap();
        }
        checker.check(line)
    };
    assert_eq!(verdict("r 4 1 0 2 1 0"), Ok(()));
    assert_eq!(verdict("r 4 0 2 1 0"), Err("no conflict"));
    assert_eq!(verdict("r 4 0 1 2 0"), Err("a hint is not unit"));
    assert_eq!(verdict("r 4 3 0 3 0"), Err("dead hint"));
    assert_eq!(verdict("d 3 0"), Err("deleted twice"));
}
