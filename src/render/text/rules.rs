//! The page of a rule, and the sentences of its audit.

use super::degree_text;
use crate::algebra::polynomial::VARIABLE_NAMES;
use crate::base::phrases::{brief, brief_point, counted, join};
use crate::quadrature::Rule;
use crate::quadrature::audit::{Audit, LooserAudit, Note};
use crate::quadrature::failure::{FailedPolynomial, Failure};
use crate::quadrature::wrong_entry::{OddEntry, Quantity, Suspect};
use crate::render::page::{Page, Text, formula, judged, yes_or_no};
use serde::{Serialize, Serializer};
use std::fmt::{self, Display, Formatter};

const MOST_POINTS_SHOWN: usize = 10_000;

pub(crate) fn rule(rule: &Rule, audit: &Audit) -> Page {
    let title = format!("{}: {} on the {}", rule.name, counted(rule.len(), "point"), rule.cell);
    let header = [&VARIABLE_NAMES[..rule.cell.dimension()], &["weight"]].concat();
    let rows = (0..rule.len().min(MOST_POINTS_SHOWN)).map(|index| point_and_weight(rule, index));
    let mut page = Page::default().line(title).table(&header, rows);
    if rule.len() > MOST_POINTS_SHOWN {
        page = page.line(format!("These are the first {MOST_POINTS_SHOWN} points; --json gives them all."));
    }
    page.table(&[], findings(rule, audit))
        .lines(rule.reading().map(|reading| format!("reading: {reading}")))
        .lines(audit.notes.iter().map(|note| format!("note: {note}")))
}

/// The verdict, given the degree that is required and whether the rule has it.
pub(crate) fn requirement(verdict: Option<(u32, bool)>, audit: &Audit) -> Page {
    let Some((required, pass)) = verdict else { return Page::default() };
    let reason = format!(": degree {required} is required, and the degree is {}", degree_text(audit.degree));
    Page::default().mixed(vec![judged(pass, "PASS", "FAIL"), reason.into()])
}

fn point_and_weight(rule: &Rule, index: usize) -> Vec<Text> {
    if let Some(terms) = rule.exact_terms() {
        let (point, weight) = &terms[index];
        return point.iter().chain([weight]).map(formula).collect();
    }
    let point = &rule.points[index][..rule.cell.dimension()];
    // Adding 0 turns -0 into 0.
    point.iter().chain([&rule.weights[index]]).map(|value| formula(format!("{:?}", value + 0.0))).collect()
}

/// Each property, whether the rule has it, and a witness if it has not.
fn findings(rule: &Rule, audit: &Audit) -> [Vec<Text>; 4] {
    let first_failure = format!("first failure: {}", audit.first_failure);
    let mut lowest_weight = String::new();
    if !audit.positive {
        lowest_weight = format!("one weight is {}", rule.weights.iter().copied().fold(f64::MAX, f64::min));
    }
    let mut outer_point = String::new();
    if !audit.inside
        && let Some(point) = rule.outermost_point()
    {
        outer_point = format!("{} is outside", brief_point(point));
    }
    [
        vec!["degree".into(), degree_text(audit.degree).into(), first_failure.into()],
        vec!["positive".into(), yes_or_no(audit.positive), lowest_weight.into()],
        vec!["inside".into(), yes_or_no(audit.inside), outer_point.into()],
        vec!["symmetric".into(), yes_or_no(audit.symmetric), "".into()],
    ]
}

impl Rule {
    /// The sentences on the entries that are likely wrong, for an audit that has found this degree.
    pub(crate) fn faults(&self, degree: Option<u32>) -> Vec<String> {
        self.notes_on_wrong_entries(degree).iter().map(Note::to_string).collect()
    }
}

/// With as many digits as it takes to tell the two integrals apart.
impl Display for Failure {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { polynomial, expected, found, error } = self;
        if brief(*found) != brief(*expected) {
            write!(f, "{polynomial} gives {}, not {}: off by {error:.3e}", brief(*found), brief(*expected))
        } else if found != expected {
            write!(f, "{polynomial} gives {found}, not {expected}: off by {error:.3e}")
        } else {
            write!(f, "{polynomial} should give {}, and is off by {error:.3e}", brief(*expected))
        }
    }
}

impl Display for FailedPolynomial {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Monomial(monomial) => f.write_str(&monomial.display(&VARIABLE_NAMES)),
            Self::Orthogonal { degree: 0 } => f.write_str("1"),
            Self::Orthogonal { degree } => write!(f, "an orthogonal polynomial of degree {degree}"),
        }
    }
}

impl Display for Note {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::OnTheReading(remark) => f.write_str(remark),
            Self::RoundedElement { digits, tolerance } => write!(
                f,
                "the element's decimals are rounded to {digits} digits, which allow a relative error of {tolerance:.0e}"
            ),
            Self::OddEntry(entry) => write!(f, "{entry}"),
            Self::Suspects(suspects) => write_suspects(f, suspects),
            Self::AuditedToItsDigits { tolerance } => {
                write!(
                    f,
                    "audited to the digits that it prints, which allow a relative error of {tolerance:.0e} at most"
                )
            }
            Self::FailsOnlyAtItsDigits(LooserAudit { tolerance, degree }) => write!(
                f,
                "the table fails only at the level of its printed digits: \
                 with --tolerance {tolerance:e} its degree is {degree}"
            ),
            Self::MomentsNotMetTogether(LooserAudit { tolerance, degree }) => write!(
                f,
                "each moment alone is that close, but no numbers within a unit of the last place meet them all \
                 together: with --tolerance {tolerance:e} the degree is at least {degree}"
            ),
            Self::WrongLastDigits(LooserAudit { tolerance, degree }) => {
                write!(f, "not all of those digits are right: with --tolerance {tolerance:e} its degree is {degree}")
            }
        }
    }
}

impl Display for OddEntry {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (finding, gap) = match self {
            Self::BarycentricSum { row, excess } => {
                (format!("a barycentric coordinate in {row} is likely wrong: their sum is off"), excess)
            }
            Self::AsymmetricRow { entry, row, gap } => {
                let entry = with_article(*entry);
                (format!("{entry} in {row} is likely wrong: it breaks the table's symmetry"), gap)
            }
            Self::AsymmetricPair { entry, rows, gap } => {
                let entry = with_article(*entry);
                (format!("{entry} in one of {rows} is likely wrong: they break the table's symmetry"), gap)
            }
            Self::SeveralAsymmetries { entry, row, gap } => {
                let entry = with_article(*entry);
                (format!("several numbers are likely wrong: {entry} in {row} breaks the table's symmetry"), gap)
            }
        };
        write!(f, "{finding} by {gap:.1e}, which is more than the digits explain")
    }
}

fn with_article(entry: Quantity) -> &'static str {
    match entry {
        Quantity::Weight => "the weight",
        Quantity::Coordinate => "a coordinate",
    }
}

impl Display for Suspect {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} is likely wrong: with {} the degree is {}", title(self), self.likely, self.degree)
    }
}

fn write_suspects(f: &mut Formatter<'_>, suspects: &[Suspect]) -> fmt::Result {
    match suspects {
        [] => Ok(()),
        [only] => write!(f, "{only}"),
        [first, ..] => {
            let changes = suspects.iter().map(|suspect| format!("{} for {}", suspect.likely, title(suspect)));
            let changes = join(changes, ", or with ");
            write!(f, "one number is likely wrong, and several could be: the degree is {} with {changes}", first.degree)
        }
    }
}

/// Such as `the weight 0.5 in row 2 (line 4)`.
fn title(suspect: &Suspect) -> String {
    let entry = match suspect.entry {
        Quantity::Weight => "weight",
        Quantity::Coordinate => "coordinate",
    };
    format!("the {entry} {} in {}", suspect.printed, suspect.rows)
}

/// In JSON too, it is its text.
impl Serialize for FailedPolynomial {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// In JSON too, it is its sentence.
impl Serialize for Note {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
