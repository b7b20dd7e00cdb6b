//! The basis of a vector element on one cell, in floating point.
//!
//! As in `element/vector/basis.rs`, it is the combination of the mapped members `p_k` that is dual to the unknowns and
//! the constraints. Only the rows of `V[i][k] = l_i(p_k)` that the cell changes are measured. Among their own members
//! they give the duals `N_i`, and any other member needs the correction `N_j = p_j - sum over i of l_i(p_j) N_i`.

use super::piola::{FieldAtAPoint, MappedFields, Sites};
use super::stencils::{EntityStencils, Sample};
use crate::base::error::{Error, Result};
use crate::base::thresholds::{LARGEST_COEFFICIENT_OF_A_FIELD, ROUND_OFF_OF_A_MEMBER};
use crate::element::map::jacobian;
use crate::element::tabulator::Tabulation;
use crate::element::vector::{Mapping, Orientation, Part, VectorElement, VectorUnknown};
use crate::fem::cell_coordinates::CellCoordinates;
use crate::fem::mapped_element::jacobian_degree;
use crate::fem::member_table::add_multiple;
use crate::fem::mixed::FieldValues;
use crate::fem::small_inverse::invert;
use nalgebra::DMatrix;

/// All that is the same on every cell.
pub(super) struct DualBasisBuilder {
    element: VectorElement,
    /// They change only on an entity that the cell reorders.
    kept_unknowns: Vec<EntityStencils>,
    other_unknowns: Vec<EntityStencils>,
    constraints: Vec<EntityStencils>,
    shape_at_the_centre: Tabulation,
    /// `det J` on the cell where the members are dual to the unknowns.
    authors_determinant: f64,
}

/// Each function on a cell, as the members that it holds, with their coefficients.
pub(super) struct DualBasis(Vec<Vec<(usize, f64)>>);

/// A row of `V`.
struct Row {
    index: usize,
    /// The power of the cell's size with which it grows. The entries are divided by that.
    unit: f64,
    entries: Vec<f64>,
}

impl DualBasisBuilder {
    /// For cells with any of these orientations.
    pub fn new(mapped: &MappedFields, orientations: &[Orientation]) -> Result<Self> {
        let element = &mapped.element;
        let degree = element.highest_degree();
        let with_the_map = degree + jacobian_degree(&mapped.shape);
        let (kept, others): (Vec<_>, Vec<_>) =
            element.unknowns().iter().enumerate().partition(|(_, unknown)| unknown.is_kept_by(element.mapping()));
        let can_turn = |unknown: &VectorUnknown| (1..element.cell().dimension()).contains(&unknown.entity.dimension);
        let kept: Vec<_> = kept.into_iter().filter(|(_, unknown)| can_turn(unknown)).collect();
        let constraints: Vec<_> = (element.unknown_count()..).zip(element.constraints()).collect();
        Ok(Self {
            element: element.clone(),
            kept_unknowns: EntityStencils::group(mapped, &kept, degree, orientations)?,
            other_unknowns: EntityStencils::group(mapped, &others, with_the_map, orientations)?,
            constraints: EntityStencils::group(mapped, &constraints, with_the_map, &[Orientation::default()])?,
            shape_at_the_centre: mapped.shape.tabulator().at(&[element.cell().centre()]),
            authors_determinant: element.authors_cell().determinant.to_f64(),
        })
    }

    pub fn on_cell(&self, coordinates: &CellCoordinates, orientation: &Orientation) -> Result<DualBasis> {
        self.dual_to(&self.changed_rows(coordinates, orientation)?)
    }

    /// Whether `det V` is positive; `None` if it is too near zero to tell.
    pub fn has_a_positive_determinant(&self, coordinates: &CellCoordinates, orientation: &Orientation) -> Option<bool> {
        let rows = self.changed_rows(coordinates, orientation).ok()?;
        self.dual_to(&rows).ok()?;
        let block = DMatrix::from_fn(rows.len(), rows.len(), |row, column| rows[row].entries[rows[column].index]);
        Some(block.determinant().is_sign_positive())
    }

    fn changed_rows(&self, coordinates: &CellCoordinates, orientation: &Orientation) -> Result<Vec<Row>> {
        let mut rows = Vec::new();
        let reordered = self.kept_unknowns.iter().filter(|group| orientation.reorders(group.entity));
        for group in reordered.chain(&self.other_unknowns) {
            rows.extend(self.measure_members(group, coordinates, orientation)?);
        }
        for group in &self.constraints {
            rows.extend(self.measure_members(group, coordinates, &Orientation::default())?);
        }
        Ok(rows)
    }

    fn measure_members(
        &self,
        group: &EntityStencils,
        coordinates: &CellCoordinates,
        orientation: &Orientation,
    ) -> Result<Vec<Row>> {
        let placement = group.placed(orientation);
        let maps = placement.sites.local_maps(coordinates)?;
        let mut samples = Vec::new();
        for (point, map) in maps.iter().enumerate() {
            for member in placement.sites.members_at(point) {
                let field = map.push_forward(member);
                samples.push(Sample { value: field.value, divergence: field.gradient.trace() });
            }
        }
        let size = self.size_of(coordinates);
        let mut rows = Vec::new();
        for (&(index, _), entries) in group.stencils.iter().zip(group.measure(placement, &maps, &samples)) {
            let unit = size.powi(self.power_of_the_size(index));
            let entries = entries.into_iter().map(|entry| without_round_off(entry / unit)).collect();
            rows.push(Row { index, unit, entries });
        }
        Ok(rows)
    }

    /// A length of the cell, as a multiple of the same length of the author's.
    fn size_of(&self, coordinates: &CellCoordinates) -> f64 {
        let dimension = self.element.cell().dimension();
        let determinant = jacobian(&self.shape_at_the_centre, 0, &coordinates.nodes, dimension).determinant();
        (determinant / self.authors_determinant).abs().powf(1.0 / dimension as f64)
    }

    /// The power of a cell's size with which an unknown or a constraint of a mapped member grows.
    fn power_of_the_size(&self, index: usize) -> i32 {
        let element = &self.element;
        let dimension = element.cell().dimension() as i32;
        let of_the_field = match element.mapping() {
            Mapping::Identity => 0,
            Mapping::Contravariant => 1 - dimension,
            Mapping::Covariant => -1,
        };
        let functional =
            element.unknowns().get(index).unwrap_or_else(|| &element.constraints()[index - element.unknown_count()]);
        match functional.terms[0].0 {
            Part::Component(_) => of_the_field,
            Part::Normal | Part::Outflow => of_the_field + dimension - 1,
            Part::Tangent(_) => of_the_field + 1,
            Part::ReferenceComponent(_) => 0,
            Part::Divergence => of_the_field - 1,
        }
    }

    fn dual_to(&self, rows: &[Row]) -> Result<DualBasis> {
        let count = rows.len();
        // The block is transposed, so that each row of its inverse holds the coefficients of one dual.
        let mut duals: Vec<f64> = rows.iter().flat_map(|own| rows.iter().map(|row| row.entries[own.index])).collect();
        let is_moderate = |entry: &f64| entry.abs() < LARGEST_COEFFICIENT_OF_A_FIELD;
        if !invert(&mut duals, count) || !duals.iter().all(is_moderate) {
            let label = self.element.label();
            let error =
                Error::new(format!("the unknowns of {label} do not determine its space there, beyond round-off"));
            return Err(error.hint("the cell may be too thin, or the element may need cells of another shape"));
        }
        let dual = |position: usize| &duals[position * count..][..count];
        let terms_of = |coefficients: &[f64], unit: f64| -> Vec<(usize, f64)> {
            let terms = rows.iter().zip(coefficients).filter(|(_, entry)| without_round_off(**entry) != 0.0);
            terms.map(|(row, coefficient)| (row.index, coefficient / unit)).collect()
        };

        let mut functions = Vec::new();
        for unknown in 0..self.element.unknown_count() {
            if let Some(position) = rows.iter().position(|row| row.index == unknown) {
                functions.push(terms_of(dual(position), rows[position].unit));
                continue;
            }
            let mut correction = vec![0.0; count];
            for (position, row) in rows.iter().enumerate() {
                add_multiple(&mut correction, -row.entries[unknown], dual(position));
            }
            functions.push([vec![(unknown, 1.0)], terms_of(&correction, 1.0)].concat());
        }
        Ok(DualBasis(functions))
    }
}

/// Most members vanish on most unknowns. As exact zeros they keep a function to a few members.
fn without_round_off(entry: f64) -> f64 {
    if entry.abs() < ROUND_OFF_OF_A_MEMBER { 0.0 } else { entry }
}

impl DualBasis {
    /// The functions in space, at some sites of their cell.
    pub fn at(&self, sites: &Sites, coordinates: &CellCoordinates) -> Result<FieldValues> {
        let function_count = self.0.len();
        let mut values = Vec::with_capacity(sites.count * function_count);
        let mut gradients = Vec::with_capacity(values.capacity());
        for (point, map) in sites.local_maps(coordinates)?.iter().enumerate() {
            let members = sites.members_at(point);
            for terms in &self.0 {
                let mut reference = FieldAtAPoint::default();
                for &(member, coefficient) in terms {
                    add_multiple(reference.value.as_mut_slice(), coefficient, members[member].value.as_slice());
                    add_multiple(reference.gradient.as_mut_slice(), coefficient, members[member].gradient.as_slice());
                }
                let field = map.push_forward(&reference);
                values.push(field.value);
                gradients.push(field.gradient);
            }
        }
        Ok(FieldValues { function_count, values, gradients })
    }
}

impl VectorElement {
    /// Of any member, as rules count it.
    pub(crate) fn highest_degree(&self) -> u32 {
        self.members().iter().map(|member| member.degree_on(self.cell())).max().unwrap_or(0)
    }
}
