//! The answers to the queries of one file, in order.

use std::{fmt, iter, str::FromStr};

use serde::{Deserialize, Serialize};

/// The answer to one query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// Satisfiable.
    Sat,
    /// Unsatisfiable.
    Unsat,
    /// Neither is claimed.
    Unknown,
}

impl Answer {
    pub(crate) fn from_word(word: &str) -> Option<Answer> {
        [Answer::Sat, Answer::Unsat, Answer::Unknown].into_iter().find(|it| it.word() == word)
    }

    pub(crate) fn word(self) -> &'static str {
        match self {
            Answer::Sat => "sat",
            Answer::Unsat => "unsat",
            Answer::Unknown => "unknown",
        }
    }
}

/// A sequence of answers. It is kept and written as runs, `sat*3 unsat`, since an incremental file
/// may have more queries than a spreadsheet's cell has room for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Answers {
    runs: Vec<(Answer, u32)>,
}

impl Answers {
    pub(crate) fn push(&mut self, answer: Answer) {
        self.push_run(answer, 1);
    }

    /// The answers in order.
    pub fn iter(&self) -> impl Iterator<Item = Answer> + '_ {
        self.runs.iter().flat_map(|&(answer, count)| iter::repeat_n(answer, count as usize))
    }

    pub(crate) fn len(&self) -> usize {
        self.runs.iter().map(|&(_, count)| count as usize).sum()
    }

    pub(crate) fn has_unknown(&self) -> bool {
        self.runs.iter().any(|&(answer, _)| answer == Answer::Unknown)
    }

    /// The first query, counted from one, that one side calls `sat` and the other `unsat`.
    pub(crate) fn contradiction(&self, other: &Answers) -> Option<(usize, Answer, Answer)> {
        let pairs = self.iter().zip(other.iter()).enumerate();
        pairs
            .map(|(index, (ours, theirs))| (index + 1, ours, theirs))
            .find(|&(_, a, b)| a != b && a != Answer::Unknown && b != Answer::Unknown)
    }

    /// These answers, with those of `other` wherever they are unknown or missing.
    pub(crate) fn completed_by(&self, other: &Answers) -> Answers {
        let mut theirs = other.iter();
        let mut completed = Answers::default();
        for ours in self.iter() {
            completed.push(theirs.next().filter(|_| ours == Answer::Unknown).unwrap_or(ours));
        }
        theirs.for_each(|answer| completed.push(answer));
        completed
    }

    fn push_run(&mut self, answer: Answer, more: u32) {
        match self.runs.last_mut() {
            Some((last, count)) if *last == answer => *count = count.saturating_add(more),
            _ => self.runs.push((answer, more)),
        }
    }
}

/// Reads answers separated by spaces or commas, each with an optional `*COUNT`.
impl FromStr for Answers {
    type Err = String;

    fn from_str(text: &str) -> Result<Answers, String> {
        let mut answers = Answers::default();
        for item in text.split([' ', ',']).filter(|item| !item.is_empty()) {
            let (word, count) = item.split_once('*').unwrap_or((item, "1"));
            match (Answer::from_word(word), count.parse()) {
                (Some(answer), Ok(count @ 1..)) => answers.push_run(answer, count),
                _ => return Err(format!("{item} is not sat, unsat or unknown")),
            }
        }
        Ok(answers)
    }
}

impl fmt::Display for Answers {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (index, &(answer, count)) in self.runs.iter().enumerate() {
            write!(f, "{}{}", if index == 0 { "" } else { " " }, answer.word())?;
            if count > 1 {
                write!(f, "*{count}")?;
            }
        }
        Ok(())
    }
}

impl TryFrom<String> for Answers {
    type Error = String;

    fn try_from(text: String) -> Result<Answers, String> {
        text.parse()
    }
}

impl From<Answers> for String {
    fn from(answers: Answers) -> String {
        answers.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn answers(text: &str) -> Answers {
        text.parse().unwrap()
    }

    #[test]
    fn runs_are_merged_and_read_back() {
        assert_eq!(answers("sat,sat*2 unsat,unknown").to_string(), "sat*3 unsat unknown");
        assert_eq!(answers("sat*3 unsat").len(), 4);
        assert!("sat*0".parse::<Answers>().is_err());
        assert!("maybe".parse::<Answers>().is_err());
    }

    #[test]
    fn only_sat_against_unsat_is_a_contradiction() {
        assert_eq!(answers("sat unknown").contradiction(&answers("sat unsat unsat")), None);
        assert_eq!(
            answers("sat*3").contradiction(&answers("sat unknown unsat")),
            Some((3, Answer::Sat, Answer::Unsat))
        );
    }

    #[test]
    fn completion_fills_only_gaps() {
        let completed = answers("sat unknown").completed_by(&answers("unsat*3"));
        assert_eq!(completed, answers("sat unsat unsat"));
    }
}
