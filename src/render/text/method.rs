//! The words for how a result was computed: its geometry and its rule.

use super::degree_text;
use crate::base::printable::printable;
use crate::fem::settings::{AuditedTable, Method};
use std::fmt;

/// Such as `vertex geometry, full rule`.
impl fmt::Display for Method<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let geometry = self.settings.geometry.unwrap_or(self.element.definition().geometry).noun();
        match self.settings.rule.audited_table(self.element.cell()) {
            Some(table) => write!(f, "{geometry} geometry, {table}"),
            None => write!(f, "{geometry} geometry, {} rule", self.settings.rule),
        }
    }
}

/// How a table is taken and what it is worth, which a result that rests on it must say.
impl fmt::Display for AuditedTable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { path, rule, audit } = self;
        let mut facts = vec![match audit.degree {
            Some(degree) => format!("degree {degree}"),
            None => format!("faulty: degree none, as {}", audit.first_failure),
        }];
        if !audit.positive {
            facts.push("not all weights are positive".to_owned());
        }
        facts.extend(rule.reading().map(str::to_owned));
        facts.extend(rule.notes().iter().cloned());
        facts.extend(rule.faults(audit.degree));
        f.write_str(&printable(&format!("the rule of {} ({})", path.display(), facts.join("; "))))
    }
}

impl AuditedTable<'_> {
    /// The warning for a faulty table, whose failures would be taken for the element's.
    pub(crate) fn warning(&self) -> Option<String> {
        let Self { path, rule, audit } = self;
        let faults = rule.faults(audit.degree);
        if audit.degree >= Some(1) && faults.is_empty() {
            return None;
        }
        let degree = format!("its degree is {}, as {}", degree_text(audit.degree), audit.first_failure);
        let facts = [&[degree], rule.notes(), &faults].concat().join("; ");
        let path = path.display();
        Some(printable(&format!("the rule of {path} is faulty, so a failure may not be the element's: {facts}")))
    }
}
