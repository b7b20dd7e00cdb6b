//! The command that builds or reads a quadrature rule, and audits it.

use super::options::{Format, Loading, Plotting, number, outputs, parsed};
use crate::base::error::{Error, Result, refuse};
use crate::base::words::choose;
use crate::quadrature::audit::{Audit, DEFAULT_TOLERANCE};
use crate::quadrature::read_counts;
use crate::render::{plot, text};
use crate::{Cell, Number};
use clap::{ArgGroup, Args};
use serde::Serialize;
use std::path::PathBuf;

/// Build a quadrature rule or read one, and audit it
#[derive(Args)]
#[command(group = ArgGroup::new("origin").required(true), after_help = "Examples:
  patchlab rule gauss --points 3x2
  patchlab rule gauss --max-error 1e-4 --derivative-bound 1.5431
  patchlab rule four-point
  patchlab rule --cell triangle --degree 8 --plot rule.svg
  patchlab rule --cell triangle --file table.txt
  patchlab rule --element T7 --fit")]
pub(super) struct Rule {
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
    /// A table with a point in each row: its coordinates, then its weight
    #[arg(long, group = "origin", requires = "cell")]
    file: Option<PathBuf>,
    /// Take this element's loads as weights at its nodes
    #[arg(long, group = "origin")]
    element: Option<PathBuf>,
    /// Find the weights of highest degree on the element's nodes instead
    #[arg(long, requires = "element")]
    fit: bool,
    /// The error, relative to the cell's measure, that still counts as exact [default: 1e-12]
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
enum Family {
    Gauss,
    Lobatto,
    NewtonCotes,
    FourPoint,
}

#[derive(Serialize)]
struct RuleEntry<'a> {
    cell: Cell,
    points: Vec<&'a [f64]>,
    weights: &'a [f64],
    exact_weights: Option<Vec<&'a Number>>,
    #[serde(flatten)]
    audit: &'a Audit,
    error_bound: Option<f64>,
}

impl Rule {
    fn of_family(&self, name: &str) -> Result<crate::Rule> {
        let families = [
            ("gauss", Family::Gauss),
            ("lobatto", Family::Lobatto),
            ("newton-cotes", Family::NewtonCotes),
            ("four-point", Family::FourPoint),
        ];
        let family = choose("rule", name, &families)?;
        let counts = match (&self.points, self.max_error.zip(self.derivative_bound)) {
            (Some(text), _) => read_counts(text).ok_or_else(|| {
                Error::new(format!("`{text}` is not a count of points")).hint("write 5, 3x2 or 2x2x2")
            })?,
            (None, Some((error, bound))) => vec![crate::Rule::gauss_points_for(error, bound)?],
            (None, None) => Vec::new(),
        };
        if self.derivative_bound.is_some() && (family != Family::Gauss || counts.len() > 1) {
            refuse!("the error bound is for gauss on the interval");
        }
        match (family, counts.is_empty()) {
            (Family::FourPoint, true) => Ok(crate::Rule::four_point_triangle()),
            (Family::FourPoint, false) => refuse!("four-point takes no --points"),
            (_, true) => Err(Error::new(format!("{name} needs a number of points")).hint("add --points 5, or 3x2")),
            (Family::Gauss, _) => crate::Rule::gauss(&counts),
            (Family::Lobatto, _) => crate::Rule::lobatto(&counts),
            (Family::NewtonCotes, _) => crate::Rule::newton_cotes(&counts),
        }
    }

    pub fn run(self) -> Result<()> {
        let (elements, cell) = (self.loading.all(&self.element)?, self.cell.unwrap_or(Cell::Interval));
        let audited = |_: &mut _| {
            let rule = match (&self.family, &self.file, elements.first()) {
                (Some(name), ..) => self.of_family(name),
                (_, Some(path), _) => crate::Rule::load(cell, path),
                (.., Some(element)) if self.fit => crate::Rule::fitted(element),
                (.., Some(element)) => crate::Rule::from_loads(element),
                _ => crate::Rule::of_degree(cell, self.degree.unwrap_or(0)),
            }?;
            if self.cell.is_some_and(|cell| cell != rule.cell) {
                refuse!("this rule is for {}, and --cell names {}", rule.cell.with_article(), cell.with_article());
            }
            Ok((rule.audit(self.tolerance.unwrap_or(DEFAULT_TOLERANCE))?, rule))
        };
        let (audit, rule) =
            self.plotting.around(outputs(&elements, self.file.as_slice(), true), audited, |(_, rule)| {
                plot::element::rule(rule)
            })?;
        let error_bound =
            self.derivative_bound.map(|bound| crate::Rule::gauss_error_bound(rule.len(), bound)).transpose()?;
        let exact_weights = rule.exact_terms().map(|terms| terms.iter().map(|(_, weight)| weight).collect());
        let points = if self.format.json { rule.points().collect() } else { Vec::new() };
        let entry =
            RuleEntry { cell: rule.cell, points, weights: rule.weights(), exact_weights, audit: &audit, error_bound };
        self.format.print(&entry, || {
            text::rules::rule(&rule, &audit)
                .lines(error_bound.map(|bound| format!("The error is at most {bound:.3e}.")))
        })
    }
}
