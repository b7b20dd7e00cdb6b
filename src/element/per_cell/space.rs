//! The space of an element whose basis is built on each cell, with the conditions that fix a function in it.

use super::basis::{CellBasis, NoBasis, duals, in_words, vandermonde};
use super::cell_in_space::CellInSpace;
use super::pieces::joined_members;
use crate::algebra::Polynomial;
use crate::algebra::linear::{LinearForm, LinearSystem};
use crate::base::error::{Error, Result, refuse};
use crate::base::limits;
use crate::base::printable::printable;
use crate::cell::Cell;
use crate::element::cache::cached;
use crate::element::constraint::vanishing_moments;
use crate::element::notation::Notation;
use crate::element::space::{admit_sizes, all_vanish_on, sizes};
use crate::element::split::Split;
use crate::element::tabulator::Tabulator;
use crate::element::{Definition, Frame, Function, Unknown};
use std::sync::OnceLock;

pub(crate) struct Space {
    cell: Cell,
    /// In the frame, before the constraints cut them down. They are dual to the functionals on the reference cell, so
    /// that the system on any other cell is well conditioned.
    pub members: Vec<Function>,
    /// As many as members: the unknowns, and then the moments that the constraints make vanish.
    pub functionals: Vec<Unknown>,
    pub unknown_count: usize,
    /// The highest degree of polynomials that are all in the span, on the reference cell and on a generic one.
    pub degree: Option<u32>,
    highest_degree: u32,
    tabulator: OnceLock<Tabulator>,
    tabulator_of_slopes: OnceLock<Tabulator>,
}

impl Space {
    /// From the independent polynomials of the file's `space`. It also gives the basis on the author's reference cell.
    pub(in crate::element) fn new(definition: &Definition, polynomials: &[Polynomial]) -> Result<(Self, CellBasis)> {
        let unknowns = &definition.unknowns;
        let members = members(definition, polynomials)?;
        let generic = CellInSpace::generic(definition)?;
        admit_one_value_at_each_node(definition, &generic, &members)?;
        let constraints = independent_constraints(definition, &generic, &members);
        let dimension = members.len() - constraints.len();
        admit_sizes(dimension, unknowns.len())?;

        let functionals = [unknowns.as_slice(), &constraints].concat();
        let reference = CellInSpace::new(definition, definition.notation.vertices())?;
        let in_the_authors_words = |reason| worded(reason, &definition.notation).hint(sizes(dimension, unknowns.len()));
        let members = duals(&reference, &functionals, &members).map_err(in_the_authors_words)?;
        let on_the_reference_cell = CellBasis::new(reference, unknowns, &members)?;

        let mut space = Self {
            cell: definition.cell,
            highest_degree: highest_degree(definition, &members),
            members,
            functionals,
            unknown_count: unknowns.len(),
            degree: on_the_reference_cell.degree(),
            tabulator: OnceLock::new(),
            tabulator_of_slopes: OnceLock::new(),
        };
        // That a generic cell has no basis is for `check` to report.
        if let Ok(basis) = space.basis_on(generic) {
            space.degree = space.degree.min(basis.degree());
        }
        Ok((space, on_the_reference_cell))
    }

    /// The exact basis on one cell.
    pub fn basis_on(&self, cell: CellInSpace) -> Result<CellBasis, NoBasis> {
        let duals = duals(&cell, &self.functionals, &self.members)?;
        CellBasis::new(cell, &self.functionals[..self.unknown_count], &duals)
    }

    /// The degree of the members in reference coordinates, on any cell, as the rules of its pieces count it.
    pub fn highest_degree(&self) -> u32 {
        self.highest_degree
    }

    /// The members in floating point, with their gradients in the frame.
    pub fn tabulator(&self) -> &Tabulator {
        cached(&self.tabulator, || Tabulator::new(&Notation::ours(self.cell), &self.members))
    }

    /// The same for each member's derivative along each axis of the frame, whose gradients are the second derivatives.
    pub fn tabulator_of_slopes(&self) -> &Tabulator {
        cached(&self.tabulator_of_slopes, || {
            let axes = 0..self.cell.dimension();
            let slopes = self.members.iter().flat_map(|member| axes.clone().map(|axis| member.derivative(axis)));
            Tabulator::new(&Notation::ours(self.cell), &slopes.collect::<Vec<_>>())
        })
    }
}

fn members(definition: &Definition, polynomials: &[Polynomial]) -> Result<Vec<Function>> {
    let piece_count = definition.split.map_or(1, |split| split.pieces(definition.cell).len());
    let count = piece_count * polynomials.len();
    if count > limits::SPACE_PER_CELL {
        let limit = limits::SPACE_PER_CELL;
        refuse!(
            "the space has {count} members over all its pieces, past the limit of {limit} for a basis built on each cell"
        );
    }
    let degree = polynomials.iter().map(Polynomial::degree).max().unwrap_or(0);
    let is_plane = definition.cell.dimension() == 2;
    let limit = if is_plane { limits::AFFINE_DEGREE_IN_THE_PLANE } else { limits::AFFINE_DEGREE_IN_SPACE };
    if definition.frame == Frame::Affine && degree > limit {
        refuse!("the space has the total degree {degree}, past the limit of {limit} in an affine frame on this cell");
    }
    Ok(match definition.split {
        Some(split) if count > 0 => joined_members(definition.cell, split, definition.smoothness, polynomials),
        _ => polynomials.iter().cloned().map(Function::from).collect(),
    })
}

/// An affine frame is bent against the reference cell, and a triangular piece counts the degree in total.
fn highest_degree(definition: &Definition, members: &[Function]) -> u32 {
    let counts_in_total = definition.frame == Frame::Affine || definition.split == Some(Split::Centroid);
    let degree =
        |member: &Function| if counts_in_total { member.total_degree() } else { member.degree_on(definition.cell) };
    members.iter().map(degree).max().unwrap_or(0)
}

/// The moments of the constraints, less those that follow from earlier ones or that the space meets anyway.
fn independent_constraints(definition: &Definition, generic: &CellInSpace, members: &[Function]) -> Vec<Unknown> {
    let total_degree = |member: &Function| generic.in_reference_coordinates(member).total_degree();
    let degree = members.iter().map(total_degree).max().unwrap_or(0);
    let moments = vanishing_moments(definition.cell, &definition.constraints, degree);

    let mut system = LinearSystem::default();
    let mut independent = Vec::new();
    for (row, moment) in vandermonde(generic, &moments, members).iter().zip(&moments) {
        let mut equation = LinearForm::zero();
        for (member, entry) in row.iter().enumerate() {
            equation.add_term(member, entry);
        }
        system.impose(&equation);
        if system.rank() > independent.len() {
            independent.push(moment.clone());
        }
    }
    independent
}

/// Where pieces meet, a derivative past their smoothness has a value from each.
fn admit_one_value_at_each_node(definition: &Definition, generic: &CellInSpace, members: &[Function]) -> Result<()> {
    let is_in_doubt =
        |unknown: &&Unknown| definition.split.is_some() && unknown.operator.order() > definition.smoothness;
    for unknown in definition.unknowns.iter().filter(is_in_doubt) {
        let Some(point) = unknown.site() else { continue };
        for member in members {
            let values = generic.quantity(unknown, member).values_at(definition.cell, point);
            if values.iter().any(|value| *value != values[0]) {
                let which = format!("unknown {}, {},", printable(&unknown.name), unknown.place(&definition.notation));
                let error = Error::new(format!("{which} has another value on each piece that meets there"));
                return Err(error.hint("take only derivatives that `smoothness` makes continuous, or move the node"));
            }
        }
    }
    Ok(())
}

/// On the reference cell a witness is in the author's names, as that of any element is.
fn worded(reason: NoBasis, notation: &Notation) -> Error {
    match reason {
        NoBasis::Unseen(_, unseen) => {
            let theirs = unseen.map(|polynomial| notation.polynomial(polynomial));
            all_vanish_on(&in_words(&theirs, &notation.variable_names()))
        }
        NoBasis::Inexact(error) => error,
    }
}
