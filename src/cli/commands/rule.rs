//! `patchlab rule`

use crate::algebra::Number;
use crate::base::choices::choose;
use crate::base::error::{Error, Result, refuse};
use crate::base::source::Source;
use crate::cell::Cell;
use crate::cli::flags::{Format, Loading, Plotting, number, parsed};
use crate::cli::outcome::Outcome;
use crate::cli::outputs::outputs_sparing;
use crate::element::Element;
use crate::quadrature::audit::Audit;
use crate::quadrature::{Rule, read_counts};
use crate::render::page::Page;
use crate::render::{plot, text};
use clap::{ArgGroup, Args};
use serde::Serialize;
use std::path::PathBuf;

/// Build a quadrature rule or read one, and audit it: exit code 1 below --require-degree
#[derive(Args)]
#[command(group = ArgGroup::new("origin").required(true), after_help = "Examples:
  patchlab rule gauss --points 3x2
  patchlab rule gauss --max-error 1e-4 --derivative-bound 1.5431
  patchlab rule four-point
  patchlab rule --cell triangle --degree 8 --plot rule.svg
  patchlab rule --cell triangle --file table.txt --require-degree 4
  patchlab rule --cell triangle --file table.f90 --vertices \"0,0 1,0 1,1\"
  patchlab rule --element T7 --fit")]
pub(crate) struct Arguments {
    /// gauss, lobatto, newton-cotes, or four-point (the classical triangle rule)
    #[arg(group = "origin")]
    family: Option<String>,
    /// The points on each axis, such as 5, 3x2 or 2x2x2
    #[arg(long, requires = "family")]
    points: Option<String>,
    /// interval, triangle, quadrilateral, tetrahedron or hexahedron
    #[arg(long, value_parser = parsed::<Cell>)]
    cell: Option<Cell>,
    /// A rule of at least this degree, with positive weights
    #[arg(long, group = "origin", requires = "cell")]
    degree: Option<u32>,
    /// A table of points and weights: plain rows, or the arrays of C, Fortran, NumPy, MATLAB or Julia
    #[arg(long, group = "origin", requires = "cell")]
    file: Option<PathBuf>,
    /// The vertices of the cell that the table is for [default: ours, or the other usual one if only that fits]
    #[arg(long, value_name = "POINTS", requires = "file", conflicts_with_all = ["family", "degree", "element"])]
    #[arg(allow_hyphen_values = true)]
    vertices: Option<String>,
    /// Exit with code 1 if the rule's degree is lower
    #[arg(long, value_name = "N")]
    require_degree: Option<u32>,
    /// Take this element's loads as weights at its nodes
    #[arg(long, group = "origin")]
    element: Option<PathBuf>,
    /// Find the weights of highest degree on the element's nodes instead
    #[arg(long, requires = "element")]
    fit: bool,
    /// The error, relative to the cell's measure, that still counts as exact [default: 1e-12, or a table's digits]
    #[arg(long, value_parser = number, allow_hyphen_values = true)]
    tolerance: Option<f64>,
    /// For gauss on the interval: a bound on the integrand's derivatives, which gives the error bound
    #[arg(long, value_name = "BOUND", requires = "family", value_parser = number)]
    derivative_bound: Option<f64>,
    /// Take the fewest Gauss points whose error bound is at most this
    #[arg(long, value_name = "ERROR", requires = "derivative_bound", conflicts_with = "points", value_parser = number)]
    max_error: Option<f64>,
    #[command(flatten)]
    plotting: Plotting,
    #[command(flatten)]
    loading: Loading,
    #[command(flatten)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq)]
enum RuleFamily {
    Gauss,
    Lobatto,
    NewtonCotes,
    FourPoint,
}

const FAMILIES: [(&str, RuleFamily); 4] = [
    ("gauss", RuleFamily::Gauss),
    ("lobatto", RuleFamily::Lobatto),
    ("newton-cotes", RuleFamily::NewtonCotes),
    ("four-point", RuleFamily::FourPoint),
];

/// What `--json` prints.
#[derive(Serialize)]
struct AuditedRule<'a> {
    cell: Cell,
    points: Vec<&'a [f64]>,
    weights: &'a [f64],
    exact_weights: Option<Vec<&'a Number>>,
    #[serde(flatten)]
    audit: &'a Audit,
    error_bound: Option<f64>,
    reading: Option<&'a str>,
    /// Whether it has the degree that was required, if one was.
    pass: Option<bool>,
}

impl Arguments {
    pub fn run(self) -> Result<Outcome> {
        let element = self.loading.all(&self.element)?.pop();
        let outputs = outputs_sparing(&element, self.file.as_slice());
        self.plotting.admit(&outputs)?;

        let rule = self.rule(element.as_ref())?;
        self.admit_cell_of(&rule)?;
        let audit = match self.tolerance {
            Some(tolerance) => rule.audit(tolerance)?,
            None => rule.audit_to_its_digits()?,
        };

        self.plotting.write(outputs, || plot::element::rule(&rule))?;
        let audited = self.audited(&rule, &audit)?;
        self.format.print_either(&audited, || self.page(&rule, &audited))?;
        Ok(audited.pass.map_or(Outcome::Done, Outcome::of_verdict))
    }

    /// It comes from exactly one of a family, a file, an element and a degree.
    fn rule(&self, element: Option<&Element>) -> Result<Rule> {
        let cell = self.cell.unwrap_or(Cell::Interval);
        if let Some(name) = &self.family {
            self.rule_of_family(name)
        } else if let Some(path) = &self.file {
            Rule::from_table(cell, &Source::read(path)?, self.vertices.as_deref())
        } else if let Some(element) = element {
            if self.fit { Rule::fitted(element) } else { Rule::from_loads(element) }
        } else {
            Rule::of_degree(cell, self.degree.unwrap_or(0))
        }
    }

    fn rule_of_family(&self, name: &str) -> Result<Rule> {
        let family = choose("rule", name, &FAMILIES)?;
        let counts = self.points_on_each_axis()?;
        if self.derivative_bound.is_some() && (family != RuleFamily::Gauss || counts.len() > 1) {
            refuse!("the error bound is for gauss on the interval");
        }
        match family {
            RuleFamily::FourPoint if counts.is_empty() => Ok(Rule::four_point_triangle()),
            RuleFamily::FourPoint => refuse!("four-point takes no --points"),
            _ if counts.is_empty() => {
                let error = Error::new(format!("{name} needs a number of points"));
                Err(error.hint("add --points 5, or 3x2"))
            }
            RuleFamily::Gauss => Rule::gauss(&counts),
            RuleFamily::Lobatto => Rule::lobatto(&counts),
            RuleFamily::NewtonCotes => Rule::newton_cotes(&counts),
        }
    }

    /// From `--points`, or the fewest that meet `--max-error`. Empty if neither is given.
    fn points_on_each_axis(&self) -> Result<Vec<usize>> {
        if let Some(text) = &self.points {
            let unreadable = || Error::new(format!("`{text}` is not a count of points")).hint("write 5, 3x2 or 2x2x2");
            return read_counts(text).ok_or_else(unreadable);
        }
        match (self.max_error, self.derivative_bound) {
            (Some(max_error), Some(derivative_bound)) => Ok(vec![Rule::gauss_points_for(max_error, derivative_bound)?]),
            _ => Ok(Vec::new()),
        }
    }

    fn admit_cell_of(&self, rule: &Rule) -> Result<()> {
        if let Some(cell) = self.cell
            && cell != rule.cell
        {
            refuse!("this rule is for {}, and --cell names {}", rule.cell.with_article(), cell.with_article());
        }
        Ok(())
    }

    fn audited<'a>(&self, rule: &'a Rule, audit: &'a Audit) -> Result<AuditedRule<'a>> {
        let error_bound = match self.derivative_bound {
            Some(derivative_bound) => Some(Rule::gauss_error_bound(rule.len(), derivative_bound)?),
            None => None,
        };
        Ok(AuditedRule {
            cell: rule.cell,
            // They may be very many, and the page takes them from the rule.
            points: if self.format.json { rule.points().collect() } else { Vec::new() },
            weights: rule.weights(),
            exact_weights: rule.exact_terms().map(|terms| terms.iter().map(|(_point, weight)| weight).collect()),
            audit,
            error_bound,
            reading: rule.reading(),
            pass: self.require_degree.map(|required| audit.degree >= Some(required)),
        })
    }

    fn page(&self, rule: &Rule, audited: &AuditedRule<'_>) -> Page {
        text::rules::rule(rule, audited.audit)
            .lines(audited.error_bound.map(|bound| format!("The error is at most {bound:.3e}.")))
            .then(text::rules::requirement(self.require_degree.zip(audited.pass), audited.audit))
    }
}
