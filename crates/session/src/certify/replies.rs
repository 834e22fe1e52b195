//! Finds the answers and the certificate in the saved replies to a script.

use quod_check::Verdict;

use super::MAGIC;

/// What a solver's output claims.
#[derive(Default)]
pub(super) struct Replies<'a> {
    pub answers: Vec<Verdict>,
    /// The last reply to `get-proof`, which repeats all earlier ones.
    pub certificate: Option<&'a [u8]>,
}

impl Replies<'_> {
    pub fn read(mut text: &[u8]) -> Replies<'_> {
        let (mut replies, mut depth) = (Replies::default(), 0usize);
        while let [first, rest @ ..] = text {
            let until = |ends: &[u8]| rest.iter().take_while(|it| !ends.contains(it)).count();
            let length = match first {
                b'"' | b'|' => until(&[*first]) + 1,
                b';' => until(b"\r\n"),
                b'(' | b')' | b' ' | b'\t' | b'\r' | b'\n' => 0,
                _ => until(b"()\"|; \t\r\n"),
            };
            let token;
            (token, text) = text.split_at(text.len().min(1 + length));
            match (token, depth) {
                (b"(", _) => depth += 1,
                (b")", 1..) => depth -= 1,
                (b"sat", 0) => replies.answers.push(Verdict::Sat),
                (b"unsat", 0) => replies.answers.push(Verdict::Unsat),
                (b"unknown", 0) => replies.answers.push(Verdict::Unknown),
                ([b'"', quoted @ ..], 0) if quoted.starts_with(MAGIC) => {
                    replies.certificate = Some(quoted.strip_suffix(b"\"").unwrap_or(quoted));
                }
                _ => {}
            }
        }
        replies
    }

    /// Why there is nothing to check, if the replies lack a proof of some of their answers.
    pub fn gap(&self) -> Option<String> {
        let Some(certificate) = self.certificate else {
            return self.answers.first().map(|_| "the replies hold no proof".to_string());
        };
        let (proved, said) = (Replies::sections(certificate), self.answers.len());
        let advice = "one that is switched on after a reset covers only the script from there";
        (proved < said).then(|| format!("the proof is of {proved} of {said} answers; {advice}"))
    }

    fn sections(certificate: &[u8]) -> usize {
        let ends = |line: &&[u8]| {
            ["sat", "unsat", "unknown", "skeleton"].iter().any(|it| line.starts_with(it.as_bytes()))
        };
        certificate.split(|&byte| byte == b'\n').filter(ends).count()
    }

    /// How the answers differ from those that are proved. A proof that was saved alone claims none.
    pub fn disagreement(&self, proved: &[Verdict]) -> Option<String> {
        let (said, count) = (&self.answers, proved.len());
        match said.iter().zip(proved).position(|(said, proved)| said != proved) {
            Some(query) => {
                let word = |it: &Verdict| format!("{it:?}").to_lowercase();
                let (said, proved) = (word(&said[query]), word(&proved[query]));
                Some(format!(
                    "query {}: the reply is {said}, but the proof is of {proved}",
                    query + 1
                ))
            }
            None if said.is_empty() || said.len() == count => None,
            None => {
                Some(format!("the number of answers is {}, and of queries {count}", said.len()))
            }
        }
    }
}
