//! What kind of basis a routine's functions are, when they are no known element's.
//!
//! A slip in a nodal basis often keeps the span, and so gives a basis that is merely not nodal. Such a basis is
//! therefore accepted only if it is of a kind that people mean.

use super::fault::{Defect, Quantity};
use super::fit::Fit;
use super::formula::Formula;
use super::layout::{Layout, NoElement};
use super::linear_fields::LinearFields;
use super::nodes::{exact_or_rounded_nodes, nodes_of};
use super::samples::place_of_the_gap;
use super::sides::{is_nodal_at_the_vertices, owners, unmatched_traces};
use super::survey::Survey;
use crate::algebra::{Number, Polynomial};
use crate::base::thresholds::{FOUND_NODE_MARGIN, LOOKS_ALIKE};
use crate::cell::{Entity, Point};
use crate::element::Unknown;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum BasisKind {
    /// Each function is 1 at its node and 0 at the others. There may be modes.
    Nodal,
    /// The same for the corners of a quadrilateral that is not the cell, as Wachspress's coordinates.
    OnAPolygon,
    /// The same for means over the sides.
    Moments,
    /// Not nodal, with the sum 1, as Bernstein's.
    PartitionOfUnity,
    /// Some of the functions sum to 1.
    Hierarchical,
    /// Not nodal in another way, such as dual to moments of any scale.
    Other,
    Undetermined,
}

pub(super) struct OwnBasis {
    pub kind: BasisKind,
    pub layout: Result<Layout, NoElement>,
    /// For each function, its node, if it is known to have one.
    pub nodes: Vec<Option<Vec<Number>>>,
    pub defects: Vec<Defect>,
}

impl OwnBasis {
    pub fn faulty(defects: Vec<Defect>) -> Self {
        Self { kind: BasisKind::Undetermined, layout: Err(NoElement::Faulty), nodes: Vec::new(), defects }
    }

    pub fn laid_out(layout: Layout, kind_if_not_dual: BasisKind) -> Self {
        let kind = match (layout.is_dual, layout.has_moments()) {
            (true, false) => BasisKind::Nodal,
            (true, true) => BasisKind::Moments,
            (false, _) => kind_if_not_dual,
        };
        Self { kind, nodes: layout.nodes(), layout: Ok(layout), defects: Vec::new() }
    }
}

/// What is known of independent functions before their unknowns are.
pub(super) struct Examination<'a> {
    pub survey: &'a Survey,
    pub fields: &'a LinearFields,
    pub is_symmetric: bool,
}

impl Examination<'_> {
    pub fn of_polynomials(&self, fit: &Fit, formulas: &[Formula]) -> OwnBasis {
        let all: Vec<usize> = (0..formulas.len()).collect();
        let owners = owners(fit, self.survey.tolerance);
        // Functions that belong to the sides of the cell are a basis on it, even if they have nodes outside.
        let stands = |basis: &OwnBasis| basis.defects.is_empty() || !self.has_vertex_functions(&owners);
        if let Some(basis) = self.nodal_in(fit, &all).filter(stands) {
            return basis;
        }
        let defects = self.defects_of_the_fields(&owners, formulas);
        if !defects.is_empty() {
            return OwnBasis::faulty(defects);
        }
        if self.has_conforming_owners(&owners) {
            return self.conforming(fit, &owners);
        }
        if let Some(layout) = Layout::of_moments(fit.cell, formulas, self.survey.tolerance) {
            return OwnBasis::laid_out(layout, self.kind_if_not_nodal());
        }
        let summands = self.summands().unwrap_or_default();
        let with_modes = (summands.len() > fit.cell.dimension()).then(|| self.nodal_in(fit, &summands)).flatten();
        with_modes.unwrap_or_else(|| self.without_unknowns(fit, &owners))
    }

    /// Functions that sum to 1 and are nodal at the vertices are meant for neighbours to share, so each needs a side.
    fn without_unknowns(&self, fit: &Fit, owners: &[Option<Entity>]) -> OwnBasis {
        let sums_to_one = self.kind_if_not_nodal() == BasisKind::PartitionOfUnity;
        let strays = (0..owners.len()).filter(|&function| owners[function].is_none());
        let defects: Vec<Defect> = strays.map(|function| Defect::OfNoSide { function }).collect();
        if sums_to_one && is_nodal_at_the_vertices(fit, self.survey.tolerance) && !defects.is_empty() {
            return OwnBasis::faulty(defects);
        }
        self.without_an_element(NoElement::UnknownsNotFound)
    }

    /// `None` unless each of these functions has a node. The others are then modes.
    fn nodal_in(&self, fit: &Fit, functions: &[usize]) -> Option<OwnBasis> {
        let survey = self.survey;
        let nodes = match functions {
            [_] if fit.degree == 0 => vec![fit.cell.centre()],
            _ => nodes_of(survey, fit, functions)?,
        };
        if let Some(defect) = self.node_outside(functions, &nodes) {
            return Some(OwnBasis::faulty(vec![defect]));
        }
        let nodes = exact_or_rounded_nodes(fit.cell, &nodes, survey.tolerance);
        Some(OwnBasis::laid_out(Layout::of_nodes(survey.function_count(), functions, nodes), BasisKind::Nodal))
    }

    /// The first of the nodes of these functions that is not in the cell.
    pub fn node_outside(&self, functions: &[usize], nodes: &[Point]) -> Option<Defect> {
        let survey = self.survey;
        let outside = nodes.iter().position(|&node| survey.cell().excess(node) > 2.0 * survey.tolerance)?;
        Some(Defect::NodeOutside { function: functions[outside], node: survey.their_point(nodes[outside]) })
    }

    /// Whether each vertex has one function, and only such functions lack an owner as could be modes.
    fn has_conforming_owners(&self, owners: &[Option<Entity>]) -> bool {
        let could_be_a_mode = |function: usize| self.fields.of_the_constant[function].abs() <= LOOKS_ALIKE;
        self.has_vertex_functions(owners) && (0..owners.len()).all(|i| owners[i].is_some() || could_be_a_mode(i))
    }

    fn has_vertex_functions(&self, owners: &[Option<Entity>]) -> bool {
        let owns_one = |vertex: Entity| owners.iter().filter(|&&owner| owner == Some(vertex)).count() == 1;
        self.survey.cell().entities(0).all(owns_one)
    }

    fn conforming(&self, fit: &Fit, owners: &[Option<Entity>]) -> OwnBasis {
        let owned: Vec<usize> = (0..owners.len()).filter(|&function| owners[function].is_some()).collect();
        if let Some(basis) = (owned.len() < owners.len()).then(|| self.nodal_in(fit, &owned)).flatten() {
            return basis;
        }
        let unmatched = unmatched_traces(fit, owners, self.survey.tolerance);
        if !unmatched.is_empty() {
            let vertices = self.survey.notation.vertices();
            let ends = |edge: Entity| [0, 1].map(|end| vertices[fit.cell.corners(edge)[end]].clone());
            let defect = |(function, edge)| Defect::UnmatchedTrace { function, ends: ends(edge) };
            return OwnBasis::faulty(unmatched.into_iter().map(defect).collect());
        }
        match Layout::of_owners(fit, owners) {
            Ok(layout) => OwnBasis::laid_out(layout, self.kind_if_not_nodal()),
            Err(reason) => self.without_an_element(reason),
        }
    }

    pub fn without_an_element(&self, reason: NoElement) -> OwnBasis {
        OwnBasis { kind: self.kind_if_not_nodal(), layout: Err(reason), nodes: Vec::new(), defects: Vec::new() }
    }

    /// The functions that sum to 1.
    pub fn summands(&self) -> Option<Vec<usize>> {
        let is_a_summand = self.fields.summands_of_one(&self.survey.samples.values, self.survey.tolerance)?;
        Some((0..is_a_summand.len()).filter(|&function| is_a_summand[function]).collect())
    }

    fn kind_if_not_nodal(&self) -> BasisKind {
        match self.summands() {
            Some(summands) if summands.len() == self.survey.function_count() => BasisKind::PartitionOfUnity,
            Some(_) => BasisKind::Hierarchical,
            None => BasisKind::Other,
        }
    }

    /// Of the sum and of the linear fields. `formulas` and `owners` are empty where they are not known.
    pub fn defects_of_the_fields(&self, owners: &[Option<Entity>], formulas: &[Formula]) -> Vec<Defect> {
        let mut defects = Vec::new();
        if self.summands().is_none() && !self.is_dual_to_moments(owners, formulas) {
            defects.push(self.wrong_sum(formulas));
        }
        let misfits = &self.fields.misfits[1..];
        if let Some(axis) = misfits.iter().position(|misfit| !misfit.is_round_off(self.survey.tolerance)) {
            let field = self.survey.notation.polynomial(&Polynomial::variable(axis));
            defects.push(Defect::FieldIsMissing { field, misfit: misfits[axis].largest });
        }
        defects
    }

    /// In `1 = sum of c_i N_i`, the function of a moment may have any weight. The functions of the vertices then have
    /// the weight 1, and the mean zero over that moment's entity, which those of a nodal basis have not.
    fn is_dual_to_moments(&self, owners: &[Option<Entity>], formulas: &[Formula]) -> bool {
        let cell = self.survey.cell();
        let tolerance = self.survey.tolerance;
        if !self.has_vertex_functions(owners) || !self.fields.misfits[0].is_round_off(tolerance) {
            return false;
        }
        let is_of_a_vertex = |&function: &usize| owners[function].is_some_and(|owner| owner.dimension == 0);
        let of_vertices: Vec<usize> = (0..owners.len()).filter(is_of_a_vertex).collect();
        let has_moments = |entity: Entity| {
            let Some(mean) = Unknown::moments(cell, entity, 0).pop() else { return false };
            let mean_of = |function: usize| mean.measure(cell, &formulas[function].polynomial.clone().into()).value();
            of_vertices.iter().all(|&function| mean_of(function).to_f64().abs() <= tolerance)
        };
        let is_explained = |function: usize| {
            let weight = self.fields.of_the_constant[function];
            let is_one_or_zero = (weight - 1.0).abs().min(weight.abs()) <= tolerance;
            is_one_or_zero || owners[function].is_some_and(has_moments)
        };
        (0..owners.len()).all(is_explained)
    }

    fn wrong_sum(&self, formulas: &[Formula]) -> Defect {
        let survey = self.survey;
        let found = if formulas.is_empty() {
            let sums = survey.samples.values.column_sum();
            let worst = place_of_the_gap(sums.as_slice(), &vec![1.0; sums.len()]);
            Quantity::ValueAt(sums[worst], survey.their_point(survey.samples.points[worst]))
        } else {
            let polynomial = formulas.iter().map(|formula| formula.polynomial.clone()).sum();
            let error = formulas.iter().filter_map(|formula| formula.error).reduce(|sum, error| sum + error);
            Quantity::Formula(Formula { polynomial, error }.shown(&survey.notation))
        };
        // If one weight alone is not 1, that function has a wrong factor.
        let weights = &self.fields.of_the_constant;
        let is_not_one = |&function: &usize| (weights[function] - 1.0).abs() > FOUND_NODE_MARGIN * survey.tolerance;
        let suspects: Vec<usize> = (0..weights.len()).filter(is_not_one).collect();
        let is_mended = suspects.len() == 1 && self.fields.misfits[0].is_round_off(survey.tolerance);
        Defect::WrongSum { function: is_mended.then(|| suspects[0]), found }
    }
}
