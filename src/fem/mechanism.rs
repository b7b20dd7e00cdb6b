//! Where a null vector is largest: the witness of a singular system.

use super::field::Field;
use crate::base::thresholds::MECHANISM_PEAK_TIE;
use crate::cell::Point;
use crate::element::Element;
use crate::element::map::position;
use crate::mesh::{CellLabel, Mesh};

/// A motion that takes no energy.
#[derive(Clone, Debug)]
pub(crate) struct Mechanism(pub Peak);

/// A combination of the functions that is the zero function.
#[derive(Clone, Debug)]
pub(crate) struct Dependence(pub Peak);

/// The unknown or the internal mode that has the largest coefficient.
#[derive(Clone, Debug)]
pub(crate) struct Peak {
    /// Where it lies, with a coordinate for each dimension of the mesh.
    pub point: Vec<f64>,
    /// The first cell that has it.
    pub cell: CellLabel,
    /// The element on that cell.
    pub element: Element,
    /// Its index among the functions of that element.
    pub function: usize,
}

/// One function of one cell.
#[derive(Clone, Copy, Default)]
struct CellFunction {
    cell: usize,
    function: usize,
}

impl Field {
    /// For a motion that takes no energy and whose largest entry is 1. The point is in the coordinates of `mesh`.
    pub(crate) fn as_mechanism(&self, mesh: &Mesh) -> Mechanism {
        Mechanism(self.peak(mesh))
    }

    /// The same for coefficients of the zero function.
    pub(crate) fn as_dependence(&self, mesh: &Mesh) -> Dependence {
        Dependence(self.peak(mesh))
    }

    fn peak(&self, mesh: &Mesh) -> Peak {
        let peak = self.first_peak().unwrap_or_default();
        Peak {
            point: self.position_of(peak, mesh)[..mesh.dimension()].to_vec(),
            cell: mesh.label(peak.cell),
            element: self.dof_handler.mapped_element_on(peak.cell).element.clone(),
            function: peak.function,
        }
    }

    /// The first function with a coefficient of size 1.
    fn first_peak(&self) -> Option<CellFunction> {
        let is_peak = |component: &f64| component.abs() > 1.0 - MECHANISM_PEAK_TIE;
        (0..self.dof_handler.mesh.cell_count()).find_map(|cell| {
            let function = self.coefficients(cell).position(|coefficient| coefficient.iter().any(is_peak))?;
            Some(CellFunction { cell, function })
        })
    }

    /// An internal mode has no place of its own, and is put at the centre of its cell.
    fn position_of(&self, CellFunction { cell, function }: CellFunction, mesh: &Mesh) -> Point {
        let mapped = self.dof_handler.mapped_element_on(cell);
        let reference_point = match mapped.element.unknowns().get(function) {
            Some(unknown) => unknown.position(),
            None => mapped.cell().centre(),
        };
        let shape_values = mapped.shape.tabulator().at(&[reference_point]);
        let nodes: Vec<Point> = mesh.points(cell).collect();
        mesh.snapped(cell, position(&shape_values, 0, &nodes))
    }
}
