//! The commands that change the levels, the logic and the options of a script.

use super::{MAX_LEVELS, Script};
use crate::logic::Logic;
use crate::syntax::Token;
use crate::{Command, ErrorKind};

impl Script {
    /// Opens levels of names, as the command `push` does.
    pub fn push(&mut self, levels: usize) -> Result<Command, ErrorKind> {
        if levels > MAX_LEVELS - self.levels.len() {
            return Err(ErrorKind::Limit { what: "assertion levels", limit: MAX_LEVELS as u64 });
        }
        self.levels.resize(self.levels.len() + levels, self.scope.mark());
        self.has_begun = true;
        Ok(Command::Push { levels })
    }

    /// Closes levels of names, as the command `pop` does.
    pub fn pop(&mut self, levels: usize) -> Result<Command, ErrorKind> {
        let pushed = self.levels.len();
        let remaining = pushed.checked_sub(levels).ok_or_else(|| {
            ErrorKind::Refused(format!(
                "pop asks for more levels than the {pushed} that are pushed"
            ))
        })?;
        if levels > 0 && !self.global_declarations {
            self.scope.go_back(self.levels[remaining]);
        }
        self.levels.truncate(remaining);
        self.lost_at.take_if(|level| *level > remaining);
        Ok(Command::Pop { levels, keep_terms: self.global_declarations })
    }

    pub(super) fn set_logic(&mut self, name: Token) -> Result<Command, ErrorKind> {
        if self.has_logic {
            return Err(ErrorKind::Refused("the logic is already set: reset comes first".into()));
        }
        let logic = Logic::named(self.scope.names.text(name.name()));
        if let Some(logic) = logic {
            self.has_logic = true;
            self.scope.logic = logic;
        }
        Ok(Command::SetLogic { known: logic.is_some() })
    }

    pub(super) fn set_option(
        &mut self,
        keyword: String,
        value: String,
    ) -> Result<Command, ErrorKind> {
        if keyword == ":global-declarations" {
            let refusal = |why| ErrorKind::Refused(format!("{keyword} {why}"));
            let global = value.parse().map_err(|_| refusal("takes true or false"))?;
            if self.has_begun && global != self.global_declarations {
                return Err(refusal("must be set before the first declaration or push"));
            }
            self.global_declarations = global;
        }
        Ok(Command::SetOption { keyword, value })
    }

    pub(super) fn bare(&mut self, name: &[u8]) -> Command {
        match name {
            b"exit" => Command::Exit,
            b"get-assertions" => Command::GetAssertions,
            b"get-assignment" => Command::GetAssignment,
            b"get-model" => Command::GetModel,
            b"get-proof" => Command::GetProof,
            b"get-unsat-assumptions" => Command::GetUnsatAssumptions,
            b"get-unsat-core" => Command::GetUnsatCore,
            b"labels" => Command::Labels,
            b"reset-assertions" => {
                self.reset_assertions();
                Command::ResetAssertions { keep_terms: self.global_declarations }
            }
            b"reset" => {
                (self.has_logic, self.global_declarations) = (false, false);
                self.scope.logic = Logic::OPEN;
                self.reset_assertions();
                Command::Reset
            }
            _ => unreachable!("the grammar gives every other command its arguments"),
        }
    }

    fn reset_assertions(&mut self) {
        if !self.global_declarations {
            self.scope.go_back(self.start);
            self.has_begun = false;
        }
        self.levels.clear();
        self.lost_at = None;
    }
}
