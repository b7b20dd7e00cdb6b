//! The map from a reference cell onto a cell in space, and a proof of the sign of its Jacobian.

use super::tabulator::Tabulation;
use super::{Element, Function, Geometry};
use crate::algebra::{Number, Polynomial};
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::{brief, join, tuple};
use crate::cell::{Cell, Point};
use nalgebra::{DMatrix, Matrix3, Vector3};

/// The functions that carry the nodes of `shape` to a cell in space under a geometry.
///
/// An isoparametric map is the element's interpolant of the mesh's own, so each function is replaced by its interpolant.
pub(crate) fn geometric_map(element: &Element, shape: &Element, geometry: Geometry) -> Element {
    let basis = element.exact_basis();
    let of_the_mesh = shape.exact_basis().nodal_functions();
    if geometry == Geometry::Vertices || of_the_mesh.iter().all(|function| basis.reproduces(function)) {
        return shape.clone();
    }
    let interpolant = |function: &Function| basis.interpolant(function).polynomial().clone();
    Element::with_formulas(shape.definition().clone(), of_the_mesh.iter().map(interpolant).collect())
}

/// `x = sum of N_i * nodes[i]`, at one point of a tabulation of the `N_i`.
pub(crate) fn position(table: &Tabulation, point: usize, nodes: &[Point]) -> Point {
    table
        .values_at(point)
        .iter()
        .zip(nodes)
        .fold(Vector3::zeros(), |sum, (value, node)| sum + *value * Vector3::from(*node))
        .into()
}

/// A column for each reference axis; those past the cell's dimension are zero.
pub(crate) fn tangents(table: &Tabulation, point: usize, nodes: &[Point]) -> Matrix3<f64> {
    let mut tangents = Matrix3::zeros();
    for (gradient, node) in table.gradients_at(point).zip(nodes) {
        for (axis, slope) in gradient.iter().enumerate() {
            (0..3).for_each(|row| tangents[(row, axis)] += slope * node[row]);
        }
    }
    tangents
}

/// The Jacobian of a cell that fills its space, padded with the identity.
pub(crate) fn jacobian(table: &Tabulation, point: usize, nodes: &[Point], dimension: usize) -> Matrix3<f64> {
    let mut matrix = tangents(table, point, nodes);
    (dimension..3).for_each(|axis| matrix[(axis, axis)] = 1.0);
    matrix
}

/// The inverse transpose times the determinant, which stays finite where the determinant vanishes.
pub(crate) fn cofactors(matrix: &Matrix3<f64>) -> Matrix3<f64> {
    Matrix3::from_columns(&[0, 1, 2].map(|axis| matrix.column((axis + 1) % 3).cross(&matrix.column((axis + 2) % 3))))
}

/// A vector whose length is the local ratio of measures, and whose direction is the cell's orientation.
pub(crate) fn oriented_density(tangents: &Matrix3<f64>, dimension: usize) -> Vector3<f64> {
    match dimension {
        1 => tangents.column(0).into(),
        2 => tangents.column(0).cross(&tangents.column(1)),
        _ => Vector3::new(tangents.determinant(), 0.0, 0.0),
    }
}

/// Each coordinate of the map, exactly.
pub(crate) fn exact_map(shape: &Element, nodes: &[Vec<Number>]) -> Vec<Polynomial> {
    let coordinate = |axis: usize| {
        shape
            .exact_basis()
            .nodal_functions()
            .iter()
            .zip(nodes)
            .map(|(f, node)| f.polynomial().scaled(&node[axis]))
            .sum()
    };
    (0..nodes[0].len()).map(coordinate).collect()
}

/// Bounds a Jacobian determinant over the whole cell, by its Bernstein coefficients on the collapsed box.
pub(crate) struct JacobianBounds {
    cell: Cell,
    degree: usize,
    samples: Vec<Point>,
    table: Tabulation,
    to_bernstein: DMatrix<f64>,
}

/// Past this the Bernstein coefficients have too few digits, and the samples alone decide.
const HIGHEST_BOUNDED_DEGREE: usize = 24;

impl JacobianBounds {
    pub fn new(map: &Element) -> Self {
        let (cell, dimension) = (map.cell(), map.cell().dimension());
        let order = map
            .exact_basis()
            .nodal_functions()
            .iter()
            .map(|function| function.degree_on(cell))
            .max()
            .unwrap_or(0)
            .max(1) as usize;
        let degree = (if cell.is_unit_simplex() { dimension * (order - 1) } else { dimension * order - 1 })
            .min(HIGHEST_BOUNDED_DEGREE + 1);
        let knot = |i: usize| (1.0 - (std::f64::consts::PI * i as f64 / degree.max(1) as f64).cos()) / 2.0;
        let sample = |index: usize| {
            cell.collapse(std::array::from_fn(|axis| knot(index / (degree + 1).pow(axis as u32) % (degree + 1))))
        };
        let samples: Vec<Point> = (0..(degree + 1).pow(dimension as u32)).map(sample).collect();
        let binomial = |k: usize| (0..k).fold(1.0, |product, j| product * (degree - j) as f64 / (j + 1) as f64);
        let at_knots = DMatrix::from_fn(degree + 1, degree + 1, |i, k| {
            binomial(k) * knot(i).powi(k as i32) * (1.0 - knot(i)).powi((degree - k) as i32)
        });
        let to_bernstein = at_knots.try_inverse().filter(|_| degree <= HIGHEST_BOUNDED_DEGREE);
        Self {
            cell,
            degree,
            table: map.tabulator().at(&samples),
            samples,
            to_bernstein: to_bernstein.unwrap_or_else(|| DMatrix::identity(degree + 1, degree + 1)),
        }
    }

    fn densities(&self, nodes: &[Point]) -> Vec<Vector3<f64>> {
        (0..self.samples.len())
            .map(|point| oriented_density(&tangents(&self.table, point, nodes), self.cell.dimension()))
            .collect()
    }

    /// The mean oriented density of a cell that is neither degenerate nor folded. Zero at a single place is allowed.
    pub fn orientation(&self, nodes: &[Point]) -> Result<Vector3<f64>> {
        let relative: Vec<Point> =
            nodes.iter().map(|node| (Vector3::from(*node) - Vector3::from(nodes[0])).into()).collect();
        let size = relative.iter().flatten().fold(0.0, |size: f64, x| size.max(x.abs()));
        let densities = self.densities(&relative);
        let largest = densities.iter().copied().max_by(|a, b| a.amax().total_cmp(&b.amax())).unwrap_or_default();
        let noise = nodes[0].iter().fold(size, |most, x| most.max(x.abs()))
            * size.powi(self.cell.dimension() as i32 - 1)
            * 4e-15;
        if largest.amax() <= noise {
            refuse!("it is degenerate: its {} is zero", ["length", "area", "volume"][self.cell.dimension() - 1]);
        }
        let direction = (largest / largest.amax()).normalize();
        // A surface or a curve that bends out of its plane or line has no sign to lose.
        let is_flat = densities.iter().all(|density| density.cross(&direction).amax() <= 1e-9 * largest.amax());
        let signed: Vec<f64> = densities.iter().map(|density| density.dot(&direction)).collect();
        match self.point_below(&signed, -(1e-10 * largest.amax()).max(noise)).filter(|_| is_flat) {
            Some(point) => {
                let place = self.show(point);
                let message =
                    format!("it is folded (tangled): its Jacobian changes sign, near the reference point {place}");
                Err(self.with_the_order_that_unfolds(Error::new(message), nodes))
            }
            None => Ok(direction),
        }
    }

    /// A box whose vertices are listed row by row is a bow tie. If that is all, the error gains the right order.
    pub fn with_the_order_that_unfolds(&self, error: Error, nodes: &[Point]) -> Error {
        const FROM_ROW_BY_ROW: [usize; 8] = [0, 1, 3, 2, 4, 5, 7, 6];
        if self.cell.is_simplex() || nodes.len() != self.cell.vertex_count() {
            return error;
        }
        let order = &FROM_ROW_BY_ROW[..nodes.len()];
        let reordered: Vec<Point> = order.iter().map(|&vertex| nodes[vertex]).collect();
        if self.not_positive_at(&reordered).is_some() {
            return error;
        }
        let numbers = join(order.iter().map(|vertex| vertex + 1), ", ");
        error.hint(format!("its vertices are listed row by row; give them in the order {numbers}"))
    }

    /// A reference point where the Jacobian of a cell that fills its space is not positive, if there is one.
    pub fn not_positive_at(&self, nodes: &[Point]) -> Option<String> {
        let dimension = self.cell.dimension();
        let signed: Vec<f64> =
            (0..self.samples.len()).map(|point| jacobian(&self.table, point, nodes, dimension).determinant()).collect();
        let largest = signed.iter().fold(0.0, |most: f64, value| most.max(value.abs()));
        self.point_below(&signed, 1e-10 * largest).map(|point| self.show(point))
    }

    fn show(&self, point: Point) -> String {
        tuple(point[..self.cell.dimension()].iter().map(|&x| brief((x * 1e9).round() / 1e9)))
    }

    /// A point where the polynomial with these sampled values is at most `floor`.
    fn point_below(&self, values: &[f64], floor: f64) -> Option<Point> {
        let lowest = (0..values.len()).min_by(|&a, &b| values[a].total_cmp(&values[b]))?;
        if values[lowest] <= floor {
            return Some(self.samples[lowest]);
        }
        if self.degree <= 1 {
            return None;
        }
        let (n, dimension) = (self.degree + 1, self.cell.dimension());
        let mut coefficients = values.to_vec();
        for axis in 0..dimension {
            self.along(axis, &mut coefficients, |line| {
                (&self.to_bernstein * nalgebra::DVector::from_column_slice(line)).as_slice().to_vec()
            });
        }
        let mut boxes = vec![([0.0; 3], 0, coefficients)];
        for _ in 0..2000 {
            let (corner, splits, coefficients): (Point, usize, Vec<f64>) = boxes.pop()?;
            if coefficients.iter().all(|&coefficient| coefficient > floor) {
                continue;
            }
            let width = |axis: usize| 0.5f64.powi(((splits + dimension - 1 - axis) / dimension) as i32);
            for pick in 0..1usize << dimension {
                let index: usize =
                    (0..dimension).map(|axis| (pick >> axis & 1) * self.degree * n.pow(axis as u32)).sum();
                if coefficients[index] <= floor {
                    let far = |axis: usize| if pick >> axis & 1 == 1 { width(axis) } else { 0.0 };
                    return Some(self.cell.collapse(std::array::from_fn(|axis| corner[axis] + far(axis))));
                }
            }
            let axis = splits % dimension;
            let mut halves = [0.0, 0.5].map(|shift| {
                let (mut half, mut start) = (coefficients.clone(), corner);
                start[axis] += shift * width(axis);
                self.along(axis, &mut half, |line| de_casteljau_half(line, shift > 0.0));
                (start, splits + 1, half)
            });
            let least = |half: &[f64]| half.iter().copied().fold(f64::MAX, f64::min);
            halves.sort_by(|a, b| least(&b.2).total_cmp(&least(&a.2)));
            boxes.extend(halves);
        }
        None
    }

    /// Transforms each line of a tensor along one axis.
    fn along(&self, axis: usize, tensor: &mut [f64], transform: impl Fn(&[f64]) -> Vec<f64>) {
        let (n, stride) = (self.degree + 1, (self.degree + 1).pow(axis as u32));
        for start in (0..tensor.len()).filter(|index| (index / stride).is_multiple_of(n)) {
            let line: Vec<f64> = (0..n).map(|k| tensor[start + k * stride]).collect();
            transform(&line).into_iter().enumerate().for_each(|(k, value)| tensor[start + k * stride] = value);
        }
    }
}

fn de_casteljau_half(line: &[f64], upper: bool) -> Vec<f64> {
    let mut half = line.to_vec();
    for level in 1..half.len() {
        if upper {
            (0..half.len() - level).for_each(|k| half[k] = (half[k] + half[k + 1]) / 2.0);
        } else {
            (level..half.len()).rev().for_each(|k| half[k] = (half[k] + half[k - 1]) / 2.0);
        }
    }
    half
}
