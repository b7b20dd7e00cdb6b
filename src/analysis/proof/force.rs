//! The force that a uniform stress puts on one function of one cell, as a polynomial in the cell's vertices.
//!
//! For the field `u = x` it is the integral of `dN/dx` over the cell. With `y = sum of y_p G_p`, and z likewise, that is
//!
//! ```text
//! integral of det(grad N, grad y, grad z) = sum over p < q of (y_p z_q - y_q z_p) T[p, q]
//! T[p, q] = integral of det(grad N, grad G_p, grad G_q)
//! ```
//!
//! on the reference cell. In the plane it is `sum of y_p T[p]`, and on a line one number. The other fields have the same
//! coefficients T, and so has every stress in elasticity.

use super::exact_element::{CellClass, ExactElement, at_the_centre, cross_product, dot, gradient, rising_lists};
use crate::algebra::{Number, Polynomial};
use crate::cell::Cell;
use crate::element::Function;
use crate::element::precision::Precision;
use rayon::prelude::*;
use std::collections::BTreeMap;

/// The coefficient T of each rising list of vertices: a number, or in a family a polynomial in the parameter.
#[derive(Clone, Debug, Default)]
pub(in crate::analysis) struct Force(BTreeMap<Vec<usize>, Polynomial>);

impl ExactElement {
    /// The force on each function.
    pub(super) fn forces(&self) -> Vec<Force> {
        let cell = self.cell();
        let mut cofactors = Vec::new();
        for vertices in rising_lists(cell.vertex_count(), cell.dimension() - 1) {
            let functions: Vec<&Function> = vertices.iter().map(|&vertex| &self.map_functions[vertex]).collect();
            cofactors.push((vertices, cross_product(cell, &functions)));
        }
        let force_on = |(index, function): (usize, &Function)| {
            let slopes = gradient(cell, function);
            let mut force = Force::default();
            for (vertices, cofactor) in &cofactors {
                let integrand = match self.is_corrected(index) {
                    true => dot(&at_the_centre(cell, cofactor), &slopes),
                    false => dot(cofactor, &slopes),
                };
                force.add(vertices.clone(), &cell.mean(&integrand).scaled(&cell.measure()));
            }
            force
        };
        self.functions().par_iter().enumerate().map(force_on).collect()
    }
}

impl Force {
    /// The same force in the vertices that are free to move, with the origin at the vertex `base`.
    ///
    /// On a general cell those are all the others. On a parallelogram they are the neighbours of `base`, and each other
    /// vertex is the sum of some of them.
    pub(super) fn seen_from(&self, base: usize, cell: Cell, class: CellClass) -> Self {
        let is_a_parallelogram = class == CellClass::Affine && !cell.is_simplex();
        self.substituted(|vertex| match is_a_parallelogram {
            true => steps_between(cell, base, vertex),
            false => {
                if vertex == base {
                    Vec::new()
                } else {
                    vec![vertex]
                }
            }
        })
    }

    /// The terms that have no vertex but these corners, with each corner named by its position among them.
    pub(super) fn part_on(&self, corners: &[usize]) -> Self {
        self.substituted(|vertex| corners.iter().position(|&corner| corner == vertex).into_iter().collect())
    }

    /// The terms whose vertices meet a condition.
    pub(super) fn terms_where(&self, condition: impl Fn(&[usize]) -> bool) -> Self {
        let mut kept = self.clone();
        kept.0.retain(|vertices, _| condition(vertices));
        kept
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        for (vertices, coefficient) in &other.0 {
            sum.add(vertices.clone(), coefficient);
        }
        sum
    }

    pub fn coefficients(&self) -> impl Iterator<Item = &Polynomial> {
        self.0.values()
    }

    pub(super) fn vanishes(&self, precision: Precision) -> bool {
        self.coefficients().all(|coefficient| precision.is_zero(&coefficient.value()))
    }

    /// With each vertex replaced by the sum of some others.
    fn substituted(&self, summands: impl Fn(usize) -> Vec<usize>) -> Self {
        let mut result = Self::default();
        for (vertices, coefficient) in &self.0 {
            let mut lists = vec![Vec::new()];
            for &vertex in vertices {
                let longer = |list: &Vec<usize>| {
                    summands(vertex).into_iter().map(|new| [list, &[new][..]].concat()).collect::<Vec<_>>()
                };
                lists = lists.iter().flat_map(longer).collect();
            }
            for list in lists {
                result.add(list, coefficient);
            }
        }
        result
    }

    /// A determinant changes its sign when two rows are exchanged, and is zero when they are equal.
    fn add(&mut self, mut vertices: Vec<usize>, coefficient: &Polynomial) {
        let sign = match vertices[..] {
            [p, q] if p == q => return,
            [p, q] if p > q => -1,
            _ => 1,
        };
        vertices.sort_unstable();
        self.0.entry(vertices).or_default().add_scaled(&Number::int(sign), coefficient);
    }
}

/// The neighbours of the vertex `from` of a box that lie towards the vertex `to`: one for each axis on which they differ.
fn steps_between(cell: Cell, from: usize, to: usize) -> Vec<usize> {
    let vertices = cell.vertices();
    let mut neighbours = Vec::new();
    for axis in (0..cell.dimension()).filter(|&axis| vertices[from][axis] != vertices[to][axis]) {
        let mut neighbour = vertices[from];
        neighbour[axis] = vertices[to][axis];
        neighbours.extend(vertices.iter().position(|&vertex| vertex == neighbour));
    }
    neighbours
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::element::Element;

    fn coefficients(name: &str, function: usize) -> Vec<String> {
        let forces = ExactElement::of(&Element::load(name).unwrap(), None).forces();
        forces[function].coefficients().map(|coefficient| coefficient.value().to_string()).collect()
    }

    /// The textbook values: `(y2 - y3) / 2` on the linear triangle, and `(y2 - y4) / 2` on the bilinear quadrilateral.
    #[test]
    fn a_corner_takes_half_the_rise_between_its_neighbours() {
        assert_eq!(coefficients("T3", 0), ["0", "1/2", "-1/2"]);
        assert_eq!(coefficients("Q4", 0), ["0", "1/2", "0", "-1/2"]);
    }

    /// `1 - xi^2` has the mean 2/3 on the edges 1-2 and 3-4, so its force is `2/3 (y2 - y1 + y4 - y3)`.
    #[test]
    fn wilsons_mode_takes_a_force_until_taylor_corrects_it() {
        assert_eq!(coefficients("Q6", 4), ["-2/3", "2/3", "-2/3", "2/3"]);
        assert_eq!(coefficients("QM6", 4), ["0"; 4]);
    }
}
