//! `set-option` and `get-option`.
//!
//! The standard allows several options only before `set-logic`. Tools also set them later, so here
//! an option is refused only when it comes too late to be honoured.

use quod_smtlib::print;

use crate::channel::Channel;
use crate::style::Style;
use crate::{Interpreter, Refusal, Reply};
use quod_session::{Error, Session};

pub(crate) struct Settings {
    pub regular: Channel,
    pub diagnostic: Channel,
    pub print_success: bool,
    pub assertions: bool,
    pub assignments: bool,
    /// Models are given unless the script has said that it wants none.
    pub models: Option<bool>,
    pub proofs: bool,
    pub unsat_assumptions: bool,
    pub unsat_cores: bool,
    pub minimal_cores: bool,
    pub dumps_models: bool,
    pub style: Style,
    pub verbosity: u64,
    /// Whether a query has run since the start or the last `reset`.
    pub has_queried: bool,
    seed: u64,
    /// The seed that `reset` returns to.
    first_seed: u64,
}

impl Settings {
    pub fn new(seed: u64) -> Settings {
        Settings {
            regular: Channel::StandardOutput,
            diagnostic: Channel::StandardError,
            print_success: false,
            assertions: false,
            assignments: false,
            models: None,
            proofs: false,
            unsat_assumptions: false,
            unsat_cores: false,
            minimal_cores: false,
            dumps_models: false,
            style: Style::STANDARD,
            verbosity: 0,
            has_queried: false,
            seed,
            first_seed: seed,
        }
    }

    /// The plain Boolean option of this name, and whether it must be on before any assertion.
    fn switch(&mut self, keyword: &str) -> Option<(&mut bool, bool)> {
        Some(match keyword {
            ":print-success" => (&mut self.print_success, false),
            ":produce-assertions" | ":interactive-mode" => (&mut self.assertions, true),
            ":produce-assignments" => (&mut self.assignments, false),
            ":produce-proofs" => (&mut self.proofs, false),
            ":produce-unsat-assumptions" => (&mut self.unsat_assumptions, false),
            ":produce-unsat-cores" => (&mut self.unsat_cores, true),
            ":minimal-unsat-cores" | ":smt.core.minimize" => (&mut self.minimal_cores, false),
            _ => return None,
        })
    }
}

/// What the Rust API has asserted does not make an option of a script come too late.
fn has_asserted(session: &Session) -> bool {
    session.stack().iter().any(|assertion| assertion.is_written)
}

impl Interpreter {
    /// Sets an option as `set-option` would, now and again after each `reset`. The keyword has its
    /// colon.
    pub fn preset_option(&mut self, keyword: &str, value: &str) -> Result<(), Error> {
        match self.set_option(keyword, value) {
            Ok(Reply::Success) => self.presets.push((keyword.into(), value.into())),
            Ok(_) => return Err(Error::Unsupported(format!("there is no option {keyword}"))),
            Err(Refusal(why)) => return Err(Error::Unsupported(why)),
        }
        Ok(())
    }

    pub(crate) fn set_option(&mut self, keyword: &str, value: &str) -> Result<Reply, Refusal> {
        let takes = |what| Refusal(format!("{keyword} takes {what}"));
        let truth = || value.parse::<bool>().map_err(|_| takes("true or false"));
        let numeral = || value.parse::<u64>().map_err(|_| takes("a numeral below 2^64"));
        let channel = || {
            let name = value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            let name = name.ok_or_else(|| takes("a string"))?.replace("\"\"", "\"");
            Channel::open(&name).map_err(|error| Refusal(format!("cannot open {name}: {error}")))
        };
        let too_late = || Refusal(format!("{keyword} must be set before the first assertion"));
        match keyword {
            ":global-declarations" => {}
            ":regular-output-channel" => self.settings.regular = channel()?,
            ":diagnostic-output-channel" => self.settings.diagnostic = channel()?,
            ":produce-models" => self.settings.models = Some(truth()?),
            ":verbosity" => self.settings.verbosity = numeral()?,
            ":random-seed" if numeral()? == self.settings.seed => {}
            ":random-seed" if has_asserted(&self.session) => return Err(too_late()),
            ":random-seed" => {
                self.session.set_seed(numeral()?)?;
                self.settings.seed = numeral()?;
            }
            _ => {
                let has_queried = self.settings.has_queried;
                let Some((switch, is_early)) = self.settings.switch(keyword) else {
                    return self.set_foreign_option(keyword, value);
                };
                if truth()? && !*switch {
                    if is_early && has_asserted(&self.session) {
                        return Err(too_late());
                    }
                    if keyword == ":produce-proofs" {
                        // A proof answers every query of its script, the earlier ones too.
                        if has_queried && !self.session.records_proofs() {
                            return Err(Refusal(format!(
                                "{keyword} must be set before the first query"
                            )));
                        }
                        self.session.record_proofs()?;
                    }
                }
                *switch = truth()?;
            }
        }
        Ok(Reply::Success)
    }

    pub(crate) fn get_option(&mut self, keyword: &str) -> Reply {
        let settings = &mut self.settings;
        Reply::Text(match keyword {
            ":global-declarations" => self.script.global_declarations().to_string(),
            ":regular-output-channel" => print::string(settings.regular.name()).to_string(),
            ":diagnostic-output-channel" => print::string(settings.diagnostic.name()).to_string(),
            ":produce-models" => settings.models.unwrap_or(false).to_string(),
            ":verbosity" => settings.verbosity.to_string(),
            ":random-seed" => settings.seed.to_string(),
            _ => match settings.switch(keyword) {
                Some((switch, _)) => switch.to_string(),
                None => return self.get_foreign_option(keyword),
            },
        })
    }

    /// Gives each option its default, except `:print-success`: clients wait for `success` after
    /// `reset`, and do not ask for it again.
    pub(crate) fn reset_options(&mut self) -> Result<(), Refusal> {
        let Settings { print_success, seed, first_seed, .. } = self.settings;
        self.settings = Settings { print_success, ..Settings::new(first_seed) };
        if seed != first_seed {
            self.session.set_seed(first_seed)?;
        }
        *self.session.limits_mut() = self.first_limits;
        for (keyword, value) in self.presets.clone() {
            self.set_option(&keyword, &value)?;
        }
        Ok(())
    }
}
