//! The state in which a piece of code is read. Each file beside this one gives it the methods for one construct.

use super::language::Language;
use super::scope::Scope;
use crate::base::source::Source;
use crate::quadrature::table::entry::line_at;

pub(super) struct Evaluator<'a> {
    pub source: &'a Source,
    pub language: Language,
    pub scope: Scope,
}

impl Evaluator<'_> {
    /// Notes the first place where something of this topic happens.
    pub fn note_once(&mut self, topic: &'static str, offset: usize, text: impl FnOnce() -> String) {
        let source = self.source;
        self.scope.notes.entry(topic).or_insert_with(|| format!("line {}: {}", line_at(source, offset), text()));
    }
}
