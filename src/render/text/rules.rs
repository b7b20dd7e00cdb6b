//! The page of a rule.

use super::degree_text;
use crate::algebra::polynomial::VARIABLE_NAMES;
use crate::base::phrases::counted;
use crate::render::page::{Page, formula, judged, yes_or_no};
use crate::{Audit, Rule};

const MOST_POINTS_SHOWN: usize = 10_000;

pub(crate) fn rule(rule: &Rule, audit: &Audit) -> Page {
    let row = |(index, (point, weight)): (usize, (&[f64], &f64))| match rule.exact_terms() {
        Some(terms) => terms[index].0.iter().chain([&terms[index].1]).map(formula).collect(),
        None => point.iter().chain([weight]).map(|value| formula(format!("{:?}", value + 0.0))).collect(),
    };
    let lightest = rule.weights.iter().copied().fold(f64::MAX, f64::min);
    let facts = [
        vec![
            "degree".into(),
            degree_text(audit.degree).into(),
            format!("first failure: {}", audit.first_failure).into(),
        ],
        vec![
            "positive".into(),
            yes_or_no(audit.positive),
            if audit.positive { String::new() } else { format!("one weight is {lightest}") }.into(),
        ],
        vec![
            "inside".into(),
            yes_or_no(audit.inside),
            if audit.inside { String::new() } else { format!("{} is outside", rule.outermost_point()) }.into(),
        ],
        vec!["symmetric".into(), yes_or_no(audit.symmetric), "".into()],
    ];
    Page::default()
        .line(format!("{}: {} on the {}", rule.name, counted(rule.len(), "point"), rule.cell))
        .table(
            &[&VARIABLE_NAMES[..rule.cell.dimension()], &["weight"]].concat(),
            rule.points().zip(&rule.weights).enumerate().take(MOST_POINTS_SHOWN).map(row),
        )
        .lines(
            (rule.len() > MOST_POINTS_SHOWN)
                .then(|| format!("These are the first {MOST_POINTS_SHOWN} points; --json gives them all.")),
        )
        .table(&[], facts)
        .lines(rule.reading().map(|reading| format!("reading: {reading}")))
        .lines(audit.notes.iter().map(|note| format!("note: {note}")))
}

/// The verdict, given the degree that is required and whether the rule has it.
pub(crate) fn requirement(verdict: Option<(u32, bool)>, audit: &Audit) -> Page {
    let Some((required, pass)) = verdict else { return Page::default() };
    let reason = format!(": degree {required} is required, and the degree is {}", degree_text(audit.degree));
    Page::default().mixed(vec![judged(pass, "PASS", "FAIL"), reason.into()])
}
