//! The formats in which a certificate can be written.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Options};

/// The format in which a certificate is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CertificateFormat {
    /// Our own, for every answer to every query.
    #[default]
    Quod,
    /// Alethe, for a script with one query whose answer is `unsat`.
    Alethe,
    /// LRAT, for an unsatisfiable DIMACS problem.
    Lrat,
    /// DRAT, for an unsatisfiable DIMACS problem.
    Drat,
}

impl CertificateFormat {
    /// The options, without the techniques of theories whose steps this format cannot write.
    pub(crate) fn confine(self, options: &Options) -> Result<Options, Error> {
        let mut options = options.clone();
        if self == CertificateFormat::Alethe {
            options.tuning.set("arith.factor", 0)?;
            options.tuning.set("arith.cases", 0)?;
        }
        Ok(options)
    }

    const ALL: [Self; 4] = [Self::Quod, Self::Alethe, Self::Lrat, Self::Drat];

    fn name(self) -> &'static str {
        match self {
            Self::Quod => "quod",
            Self::Alethe => "alethe",
            Self::Lrat => "lrat",
            Self::Drat => "drat",
        }
    }
}

/// Writes `quod`, `alethe`, `lrat` or `drat`.
impl fmt::Display for CertificateFormat {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for CertificateFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.into_iter().find(|format| format.name() == name).ok_or_else(|| {
            let names = Self::ALL.map(Self::name).join(", ");
            Error::Unsupported(format!("{name} is not a certificate format; there are {names}"))
        })
    }
}
