//! A keyword with its lines of data.

use super::keyword::Keyword;
use crate::base::error::{Error, Result};
use crate::base::printable::shortened;
use crate::base::source::Snippet;

pub(super) struct Card<'a> {
    pub keyword: &'a Keyword,
    pub line: Snippet<'a>,
    pub data: Vec<Snippet<'a>>,
    /// Whether it stands outside the part and its instance, where nodes are numbered afresh.
    pub is_in_assembly: bool,
}

impl Card<'_> {
    pub fn is(&self, name: &str) -> bool {
        self.keyword.name == name
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        self.line.blame_all(Error::new(message))
    }

    pub fn require(&self, parameter: &str) -> Result<&str> {
        let value = self.keyword.value(parameter).filter(|value| !value.is_empty());
        value.ok_or_else(|| self.error(format!("{} needs {parameter}=", self.keyword)))
    }

    /// Refuses any other parameter, since it might change what the data mean.
    pub fn allow(&self, known: &[&str]) -> Result<()> {
        match self.keyword.parameter_besides(known) {
            None => Ok(()),
            Some(other) => {
                Err(self.error(format!("the parameter {} of {} is not supported", shortened(other, 60), self.keyword)))
            }
        }
    }
}
