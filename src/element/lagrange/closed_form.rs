//! The Lagrange basis on evenly spaced nodes, by Silvester's product. No system is solved.
//!
//! Let `L_s` be the linear function that is 0 on the side `s` and 1 as far from it as the cell goes. For degree `p` the
//! nodes lie in the layers `p L_s = 0, 1, ..., p`.
//! The node that lies in the layer `n_s` from each side has the function
//!
//! `N = product over s of R(n_s, L_s)`, where `R(n, L) = (p L) (p L - 1) ... (p L - n + 1) / n!`.
//!
//! At its own node each `R` is 1. Every other node is nearer to some side, and there a factor vanishes.

use crate::algebra::expand::degree_too_high;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::{Result, refuse};
use crate::base::limits;
use crate::cell::Cell;
use crate::element::definition::Functions;
use crate::element::{Definition, Element, Unknown};

/// The Lagrange element of any degree within the limits.
pub(crate) fn lagrange(cell: Cell, degree: u32) -> Result<Element> {
    admit_degree(cell, degree)?;
    let silvester = SilvesterProducts::new(cell, degree);
    let nodes = lattice_nodes(cell, degree);
    let functions = nodes.iter().map(|node| silvester.function(&node.indices)).collect();
    Element::new(Definition {
        title: Some(format!("Lagrange {cell} of degree {degree}, on evenly spaced nodes")),
        unknowns: nodes.into_iter().map(|node| node.unknown).collect(),
        functions: Functions::Derived(functions),
        ..Definition::new(format!("lagrange-{cell}-{degree}"), cell)
    })
}

fn admit_degree(cell: Cell, degree: u32) -> Result<()> {
    if degree > limits::DEGREE {
        return Err(degree_too_high());
    }
    admit_size(cell, degree, cell.monomial_count(degree))
}

pub(super) fn admit_size(cell: Cell, degree: u32, count: usize) -> Result<()> {
    if count > limits::ELEMENT_UNKNOWNS {
        refuse!("degree {degree} on {} has {count} unknowns, past the limit of 1,000", cell.with_article());
    }
    Ok(())
}

pub(super) struct LatticeNode {
    /// Its steps from the first vertex along each axis.
    indices: Monomial,
    pub unknown: Unknown,
}

/// The evenly spaced nodes in entity order, named by their numbers. Degree 0 has the centre.
pub(super) fn lattice_nodes(cell: Cell, degree: u32) -> Vec<LatticeNode> {
    let mut nodes = Vec::new();
    for indices in cell.monomials(degree) {
        let point = if degree == 0 { cell.exact_centre() } else { cell.lattice_point(&indices, degree) };
        if let Some(unknown) = Unknown::node(cell, point) {
            nodes.push(LatticeNode { indices, unknown });
        }
    }
    nodes.sort_by_cached_key(|node| (node.unknown.order(cell), node.indices.0[2], node.indices.0[1]));
    for (number, node) in (1..).zip(&mut nodes) {
        node.unknown.name = format!("{number}");
    }
    nodes
}

/// The factors that the functions of one element share.
///
/// They are written in the distances `w L_s`, where `w` is the cell's width, and are divided only at the end. So their
/// coefficients are whole numbers, which multiply much faster than fractions.
struct SilvesterProducts {
    cell: Cell,
    degree: u32,
    /// `w`: 1 for a simplex and 2 for a box.
    width: i64,
    /// For each side, and each `n` up to the degree: `w^n n! R(n, L_s)`.
    numerators: Vec<Vec<Polynomial>>,
}

impl SilvesterProducts {
    fn new(cell: Cell, degree: u32) -> Self {
        let width = if cell.is_unit_simplex() { 1 } else { 2 };
        let distances = distances_from_the_sides(cell);
        let numerators = distances.iter().map(|distance| vanishing_on_layers(distance, degree, width)).collect();
        Self { cell, degree, width, numerators }
    }

    /// The function of the node with these indices.
    fn function(&self, indices: &Monomial) -> Polynomial {
        let mut numerator = Polynomial::one();
        let mut denominator = Number::one();
        for (layer, of_this_side) in self.layers(indices).into_iter().zip(&self.numerators) {
            // R(0, L) is 1.
            if layer == 0 {
                continue;
            }
            numerator = &numerator * &of_this_side[layer as usize];
            denominator = &(&denominator * &Number::factorial(layer)) * &Number::int(self.width).pow(layer);
        }
        numerator.scaled(&denominator.inverse())
    }

    /// `n_s` for each side, in the order of `distances_from_the_sides`.
    fn layers(&self, indices: &Monomial) -> Vec<u32> {
        let steps = indices.0[..self.cell.dimension()].iter().map(|&index| u32::from(index));
        if self.cell.is_unit_simplex() {
            let from_the_slanted_side = self.degree - indices.degree();
            std::iter::once(from_the_slanted_side).chain(steps).collect()
        } else {
            steps.flat_map(|step| [self.degree - step, step]).collect()
        }
    }
}

/// `w L_s` for each side: the barycentric coordinates of a simplex; `1 - xi`, `1 + xi`, `1 - eta` and so on for a box.
fn distances_from_the_sides(cell: Cell) -> Vec<Polynomial> {
    if cell.is_unit_simplex() {
        return cell.vertex_functions();
    }
    let one = Polynomial::one();
    let coordinates = (0..cell.dimension()).map(Polynomial::variable);
    coordinates.flat_map(|coordinate| [&one - &coordinate, &one + &coordinate]).collect()
}

/// For each `n` up to the degree `p`, the product of `p * distance - w * layer` over the first `n` layers.
fn vanishing_on_layers(distance: &Polynomial, degree: u32, width: i64) -> Vec<Polynomial> {
    let scaled_distance = distance.scaled(&Number::int(degree.into()));
    let mut products = vec![Polynomial::one()];
    for layer in 0..degree {
        let on_this_layer = Polynomial::constant(Number::int(width * i64::from(layer)));
        let factor = &scaled_distance - &on_this_layer;
        products.push(&products[layer as usize] * &factor);
    }
    products
}

#[cfg(test)]
mod tests {
    use super::*;

    fn values_at(element: &Element, point: &[Number]) -> Vec<Number> {
        element.exact_basis().functions().iter().map(|function| function.polynomial().at(point).value()).collect()
    }

    fn fractions(numerators: &[i64], denominator: i64) -> Vec<Number> {
        numerators.iter().map(|&numerator| Number::ratio(numerator, denominator)).collect()
    }

    /// The four-point formula for the value midway between the two inner nodes.
    #[test]
    fn the_cubic_interval_has_its_textbook_values() {
        let cubic = lagrange(Cell::Interval, 3).unwrap();
        assert_eq!(values_at(&cubic, &[Number::zero()]), fractions(&[-1, -1, 9, 9], 16));
    }

    /// `L_i (2 L_i - 1)` at the vertices and `4 L_i L_j` on the edges, at `L = (1/2, 1/5, 3/10)`.
    #[test]
    fn the_quadratic_triangle_has_its_textbook_values() {
        let quadratic = lagrange(Cell::Triangle, 2).unwrap();
        assert_eq!(values_at(&quadratic, &fractions(&[2, 3], 10)), fractions(&[0, -3, -3, 10, 6, 15], 25));
    }

    /// The means of the functions are the weights of the closed Newton-Cotes rules.
    #[test]
    fn the_means_are_the_newton_cotes_weights() {
        let means = |cell, degree| lagrange(cell, degree).unwrap().exact_basis().loads();
        assert_eq!(means(Cell::Interval, 4), fractions(&[7, 7, 32, 12, 32], 90));
        assert_eq!(means(Cell::Triangle, 3), fractions(&[4, 4, 4, 9, 9, 9, 9, 9, 9, 54], 120));
        assert_eq!(means(Cell::Quadrilateral, 2), fractions(&[1, 1, 1, 1, 4, 4, 4, 4, 16], 36));
        assert_eq!(means(Cell::Tetrahedron, 2), fractions(&[-1, -1, -1, -1, 4, 4, 4, 4, 4, 4], 20));
    }

    #[test]
    fn each_function_is_one_at_its_node_and_zero_at_the_others() {
        for &cell in Cell::ALL {
            for degree in 0..=3 {
                let element = lagrange(cell, degree).unwrap();
                for (index, function) in element.exact_basis().functions().iter().enumerate() {
                    let mut expected = vec![Number::zero(); element.unknown_count()];
                    expected[index] = Number::one();
                    assert_eq!(element.exact_basis().measure(function), expected, "{cell}, degree {degree}");
                }
            }
        }
    }

    #[test]
    fn too_many_nodes_are_refused() {
        let error = lagrange(Cell::Hexahedron, 10).unwrap_err();
        assert_eq!(error.message(), "degree 10 on a hexahedron has 1331 unknowns, past the limit of 1,000");
    }
}
