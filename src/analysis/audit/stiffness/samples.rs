//! The cells on which single matrices are checked. All are stout, so that a small eigenvalue means something.

use super::finding::{Row, SampleKind};
use super::subject::Subject;
use crate::analysis::stiffness::{SingleCell, Units};
use crate::base::error::Result;
use crate::cell::{Cell, Point};
use crate::element::PlacedCell;
use crate::fem::settings::Settings;
use nalgebra::{DMatrix, Matrix3, Vector3};

/// How far each vertex of the irregular cell lies from that of the skewed one.
const SHIFTS: [Point; 8] = [
    [0.05, -0.1, 0.15],
    [0.3, 0.15, -0.05],
    [-0.25, 0.2, 0.1],
    [0.1, -0.15, -0.2],
    [-0.15, 0.05, 0.25],
    [0.1, 0.2, -0.1],
    [0.2, -0.05, 0.3],
    [-0.05, 0.25, 0.05],
];

/// A cell, with the routine's matrix on it.
pub(super) struct Sample {
    pub kind: SampleKind,
    pub vertices: Vec<Point>,
    pub nodes: Vec<Point>,
    pub cell: SingleCell,
    pub matrix: DMatrix<f64>,
    /// Every error is measured with these taken out.
    pub units: Units,
    /// The node of each unknown.
    node_of_unknowns: Vec<usize>,
}

impl SampleKind {
    pub const COUNT: usize = 3;

    pub(super) fn all_for(subject: &Subject<'_>) -> [Self; Self::COUNT] {
        match subject.is_only_for_rectangles() {
            true => [Self::Reference, Self::Wide, Self::Tall],
            false => [Self::Reference, Self::Skewed, Self::Irregular],
        }
    }

    pub(super) fn vertices(self, cell: Cell) -> Vec<Point> {
        let skew = Matrix3::new(1.2, 0.3, 0.1, 0.1, 0.9, 0.2, -0.1, 0.15, 1.1);
        let mut vertices = Vec::new();
        for (index, &shift) in SHIFTS[..cell.vertex_count()].iter().enumerate() {
            let on_the_reference_cell = Vector3::from(cell.vertex(index));
            let vertex = match self {
                Self::Reference => on_the_reference_cell,
                Self::Skewed => skew * on_the_reference_cell,
                Self::Irregular => skew * on_the_reference_cell + Vector3::from(shift),
                Self::Wide => on_the_reference_cell.component_mul(&Vector3::new(1.2, 0.9, 1.0)),
                Self::Tall => {
                    on_the_reference_cell.component_mul(&Vector3::new(0.65, 1.15, 1.0)) + Vector3::from(SHIFTS[1])
                }
            };
            vertices
                .push(std::array::from_fn(|axis| if axis < cell.dimension() { hundredths(vertex[axis]) } else { 0.0 }));
        }
        vertices
    }
}

/// So that a witness can be typed.
fn hundredths(coordinate: f64) -> f64 {
    (100.0 * coordinate).round() / 100.0
}

pub(super) fn samples(subject: &mut Subject<'_>) -> Result<Vec<Sample>> {
    let reference_cell = subject.element.cell();
    let kinds = SampleKind::all_for(subject);
    let cells = kinds.map(|kind| subject.nodes.on(&kind.vertices(reference_cell)));
    let matrices = subject.matrices(&cells, subject.material)?;
    let mut samples = Vec::new();
    for ((kind, nodes), matrix) in kinds.into_iter().zip(cells).zip(matrices) {
        let vertices = kind.vertices(reference_cell);
        let placed = PlacedCell::new(reference_cell, &vertices)?;
        let cell = SingleCell::new(&subject.element, &placed, subject.physics, &Settings::default())?;
        let units = cell.units()?.with_components(subject.components());
        let node_of_unknowns = subject.nodes.of_unknowns.clone();
        samples.push(Sample { kind, vertices, nodes, cell, matrix, units, node_of_unknowns });
    }
    Ok(samples)
}

impl Sample {
    /// The largest entry, against which errors are measured. It is positive even for a matrix of zeros.
    pub fn scale(&self) -> f64 {
        self.units.out_of_matrix(&self.matrix).amax().max(f64::MIN_POSITIVE)
    }

    pub fn row(&self, index: usize) -> Row {
        let components = self.cell.equation.components();
        let unknown = index / components;
        let is_of_a_plate = self.cell.equation.order() == 2;
        let of_a_plate = is_of_a_plate.then(|| self.cell.mapped().element.unknowns()[unknown].operator);
        Row { index, components, node: self.node_of_unknowns[unknown], of_a_plate }
    }
}
