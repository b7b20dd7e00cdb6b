//! The command that builds or reads a quadrature rule, and audits it.

use super::options::{Format, Loading, Plotting, number, outputs, parsed};
use crate::base::choices::choose;
use crate::base::error::{Error, Result, refuse};
use crate::base::source::Source;
use crate::quadrature::audit::Audit;
use crate::quadrature::read_counts;
use crate::render::{plot, text};
use crate::{Cell, Element, Number};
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
    reading: Option<&'a str>,
    /// Whether it has the degree that was required, if one was.
    pass: Option<bool>,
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

    fn build(&self, element: Option<&Element>) -> Result<crate::Rule> {
        let cell = self.cell.unwrap_or(Cell::Interval);
        let rule = match (&self.family, &self.file, element) {
            (Some(name), ..) => self.of_family(name),
            (_, Some(path), _) => crate::Rule::from_table(cell, &Source::read(path)?, self.vertices.as_deref()),
            (.., Some(element)) if self.fit => crate::Rule::fitted(element),
            (.., Some(element)) => crate::Rule::from_loads(element),
            _ => crate::Rule::of_degree(cell, self.degree.unwrap_or(0)),
        }?;
        if self.cell.is_some_and(|cell| cell != rule.cell) {
            refuse!("this rule is for {}, and --cell names {}", rule.cell.with_article(), cell.with_article());
        }
        Ok(rule)
    }

    fn audited(&self, element: Option<&Element>) -> Result<(crate::Rule, Audit)> {
        let rule = self.build(element)?;
        let audit = match self.tolerance {
            Some(tolerance) => rule.audit(tolerance),
            None => rule.audit_to_its_digits(),
        }?;
        Ok((rule, audit))
    }

    /// Whether the rule has the degree that is required.
    pub fn run(self) -> Result<bool> {
        let elements = self.loading.all(&self.element)?;
        let outputs = outputs(&elements, self.file.as_slice(), true);
        let (rule, audit) =
            self.plotting.around(outputs, |_| self.audited(elements.first()), |(rule, _)| plot::element::rule(rule))?;
        let error_bound =
            self.derivative_bound.map(|bound| crate::Rule::gauss_error_bound(rule.len(), bound)).transpose()?;
        let pass = self.require_degree.map(|required| audit.degree >= Some(required));
        let entry = RuleEntry {
            cell: rule.cell,
            points: if self.format.json { rule.points().collect() } else { Vec::new() },
            weights: rule.weights(),
            exact_weights: rule.exact_terms().map(|terms| terms.iter().map(|(_, weight)| weight).collect()),
            audit: &audit,
            error_bound,
            reading: rule.reading(),
            pass,
        };
        self.format.print(&entry, || {
            text::rules::rule(&rule, &audit)
                .lines(error_bound.map(|bound| format!("The error is at most {bound:.3e}.")))
                .then(text::rules::requirement(self.require_degree.zip(pass), &audit))
        })?;
        Ok(pass != Some(false))
    }
}
