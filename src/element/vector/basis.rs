//! The exact basis of a vector element.
//!
//! With `V[i][k] = l_i(p_k)` for the members `p_k` of the space, and a row for each unknown and then for each
//! constraint, `N_j = sum over k of inverse(V)[k][j] p_k` is 1 on row j and 0 on all others.

use super::affine_cell::AffineCell;
use super::definition::VectorDefinition;
use super::field::VectorField;
use super::orientation::Orientation;
use super::unknown::VectorUnknown;
use crate::algebra::linear::{LinearForm, LinearSystem, Matrix, inverse_or_null_vector};
use crate::algebra::{Number, Polynomial};
use crate::base::error::{Error, Result, refuse};
use crate::base::limits;
use crate::base::phrases::tuple;
use crate::element::notation::Notation;
use crate::element::space::{admit_sizes, all_vanish_on, sizes};

/// What the basis on any cell is built from.
pub(super) struct Members {
    /// On our reference cell. On the author's they are dual to the unknowns, and then to the constraints.
    pub fields: Vec<VectorField>,
    /// Independent moments that must vanish on each cell. There are none if the mapping keeps them all.
    pub constraints: Vec<VectorUnknown>,
}

impl Members {
    pub fn solve(definition: &VectorDefinition) -> Result<Self> {
        let mapping = definition.mapping;
        let authors_cell = AffineCell::of_the_author(&definition.notation);
        let space = &definition.space;
        if definition.is_built_per_cell() && space.len() > limits::SPACE_PER_CELL {
            let count = space.len();
            let limit = limits::SPACE_PER_CELL;
            refuse!("the space has {count} members, past the limit of {limit} for a basis built on each cell");
        }
        let mut constraints = independent_constraints(definition, &authors_cell);
        let dimension = space.len() - constraints.len();
        let unknown_count = definition.unknowns.len();
        admit_sizes(dimension, unknown_count)?;

        let functionals = definition.unknowns.iter().chain(&constraints);
        let vandermonde = authors_cell.vandermonde(functionals, space, mapping, &Orientation::default());
        let mut duals = duals(vandermonde, space).map_err(|unseen| {
            all_vanish_on_field(&unseen, &definition.notation).hint(sizes(dimension, unknown_count))
        })?;
        if constraints.iter().all(|constraint| constraint.is_kept_by(mapping)) {
            constraints.clear();
            duals.truncate(unknown_count);
        }
        Ok(Self { fields: authors_cell.pull_back(mapping, &duals), constraints })
    }

    /// The function of each unknown, as a field in space; or else a field of the space that no unknown sees.
    ///
    /// A row of `V` that the mapping keeps, on an entity in the order of the reference cell, is a row of the identity.
    /// So only the other rows are measured. Among their own members they give the duals `N_i`, and any other member
    /// `p_j` then needs the correction `N_j = p_j - sum over i of l_i(p_j) N_i`.
    pub fn basis_on(
        &self,
        definition: &VectorDefinition,
        cell: &AffineCell,
        orientation: &Orientation,
    ) -> Result<Vec<VectorField>, VectorField> {
        let mapping = definition.mapping;
        let unknowns = &definition.unknowns;
        let mut fields = cell.push_forward(mapping, &self.fields);

        let changes = |unknown: &VectorUnknown| !unknown.is_kept_by(mapping) || orientation.reorders(unknown.entity);
        let mut changed: Vec<usize> = (0..unknowns.len()).filter(|&index| changes(&unknowns[index])).collect();
        let mut rows = cell.vandermonde(changed.iter().map(|&index| &unknowns[index]), &fields, mapping, orientation);
        rows.extend(cell.vandermonde(&self.constraints, &fields, mapping, &Orientation::default()));
        changed.extend(unknowns.len()..fields.len());
        if changed.is_empty() {
            return Ok(fields);
        }

        let block = rows.iter().map(|row| changed.iter().map(|&column| row[column].clone()).collect()).collect();
        let own_members: Vec<VectorField> = changed.iter().map(|&index| fields[index].clone()).collect();
        let new_duals = duals(block, &own_members)?;
        for (j, field) in fields.iter_mut().enumerate() {
            *field = match changed.binary_search(&j) {
                Ok(position) => new_duals[position].clone(),
                Err(_) => &*field - &VectorField::combination(rows.iter().map(|row| &row[j]), &new_duals),
            };
        }
        fields.truncate(unknowns.len());
        Ok(fields)
    }
}

/// The field that is dual to each row; or else one on which all rows vanish. There are no more rows than members.
fn duals(vandermonde: Matrix, members: &[VectorField]) -> Result<Vec<VectorField>, VectorField> {
    let inverse = inverse_or_null_vector(vandermonde, members.len())
        .map_err(|null_vector| VectorField::combination(&null_vector, members))?;
    let dual = |j: usize| VectorField::combination(inverse.iter().map(|row| &row[j]), members);
    Ok((0..members.len()).map(dual).collect())
}

/// The constraints, less those that follow from earlier ones or that the space meets anyway, on a generic cell.
fn independent_constraints(definition: &VectorDefinition, authors_cell: &AffineCell) -> Vec<VectorUnknown> {
    if definition.constraints.is_empty() {
        return Vec::new();
    }
    let mapping = definition.mapping;
    let generic = AffineCell::generic(definition.cell);
    let space = generic.push_forward(mapping, &authors_cell.pull_back(mapping, &definition.space));
    let rows = generic.vandermonde(&definition.constraints, &space, mapping, &Orientation::default());

    let mut system = LinearSystem::default();
    let mut independent = Vec::new();
    for (row, constraint) in rows.iter().zip(&definition.constraints) {
        let mut equation = LinearForm::zero();
        for (member, entry) in row.iter().enumerate() {
            equation.add_term(member, entry);
        }
        system.impose(&equation);
        if system.rank() > independent.len() {
            independent.push(constraint.clone());
        }
    }
    independent
}

/// The witness is shown with whole coefficients.
pub(super) fn all_vanish_on_field(unseen: &VectorField, notation: &Notation) -> Error {
    let pieces = unseen.components.iter().flat_map(|component| component.pieces());
    let coefficients = pieces.flat_map(Polynomial::terms).map(|(_, coefficient)| coefficient);
    all_vanish_on(&tuple(unseen.scaled(&Number::common_denominator(coefficients)).texts(notation)))
}
