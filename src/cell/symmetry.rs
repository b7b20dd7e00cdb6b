//! The symmetries of a cell: the permutations of its vertices that take edges to edges.
//!
//! Each such permutation p is the affine map `x -> sum over the vertices of L_v(x) vertex[p(v)]`.

use super::coordinates::vertex_variable;
use super::entity::{Entity, are_the_same_vertices};
use super::point::Point;
use super::reference::Cell;
use crate::algebra::polynomial::BARYCENTRIC;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::phrases::join;
use nalgebra::Matrix3;
use std::sync::OnceLock;

/// Where each vertex goes.
type Permutation = Vec<usize>;

#[derive(Clone, Debug)]
pub(crate) struct Symmetry {
    pub cell: Cell,
    /// Where each vertex goes.
    pub vertices: Permutation,
    pub is_rotation: bool,
    /// Each coordinate of the image of a point.
    forward: Vec<Polynomial>,
    /// Each coordinate of its preimage.
    backward: Vec<Polynomial>,
}

impl Cell {
    /// All symmetries: the identity, the other rotations, then the reflections.
    pub(crate) fn symmetries(self) -> &'static [Symmetry] {
        static GROUPS: [OnceLock<Vec<Symmetry>>; Cell::ALL.len()] = [const { OnceLock::new() }; Cell::ALL.len()];
        GROUPS[self as usize].get_or_init(|| {
            let permutations = self.edge_keeping_permutations(Vec::new());
            let mut group: Vec<_> = permutations.into_iter().map(|vertices| Symmetry::new(self, vertices)).collect();
            group.sort_by_key(|symmetry| !symmetry.is_rotation);
            group
        })
    }

    /// A few symmetries whose products are all of them. Each is the first that the earlier ones do not give.
    pub(crate) fn symmetry_generators(self) -> Vec<&'static Symmetry> {
        let identity: Permutation = (0..self.vertex_count()).collect();
        let mut generated = vec![identity];
        let mut generators = Vec::new();
        for symmetry in self.symmetries() {
            if !generated.contains(&symmetry.vertices) {
                generators.push(symmetry);
                add_all_products(&mut generated, &generators);
            }
        }
        generators
    }

    /// All of them that begin with these images of the first vertices, in lexicographic order.
    fn edge_keeping_permutations(self, first_images: Vec<usize>) -> Vec<Permutation> {
        if first_images.len() == self.vertex_count() {
            return vec![first_images];
        }
        let mut permutations = Vec::new();
        for image in 0..self.vertex_count() {
            if self.may_be_the_next_image(&first_images, image) {
                let longer = [&first_images[..], &[image]].concat();
                permutations.extend(self.edge_keeping_permutations(longer));
            }
        }
        permutations
    }

    fn may_be_the_next_image(self, first_images: &[usize], image: usize) -> bool {
        let vertex = first_images.len();
        let keeps_the_edges = first_images.iter().enumerate().all(|(earlier, &earlier_image)| {
            self.share_an_edge(earlier, vertex) == self.share_an_edge(earlier_image, image)
        });
        keeps_the_edges && !first_images.contains(&image)
    }

    fn share_an_edge(self, vertex: usize, other: usize) -> bool {
        self.entity_vertices(1).iter().any(|edge| are_the_same_vertices(edge, &[vertex, other]))
    }
}

impl Symmetry {
    fn new(cell: Cell, vertices: Permutation) -> Self {
        let functions = cell.vertex_functions();
        let forward = affine_map(cell, &functions, &vertices);
        let backward = affine_map(cell, &functions, &inverse(&vertices));
        let is_rotation = jacobian(&forward).determinant() > 0.0;
        Self { cell, vertices, is_rotation, forward, backward }
    }

    pub fn point(&self, point: &[Number]) -> Vec<Number> {
        self.forward.iter().map(|coordinate| coordinate.at(point).value()).collect()
    }

    pub fn float_point(&self, point: Point) -> Point {
        let mut image = [0.0; 3];
        for (value, coordinate) in image.iter_mut().zip(&self.forward) {
            *value = coordinate.terms().map(|(monomial, factor)| factor.to_f64() * affine_term(monomial, point)).sum();
        }
        image
    }

    pub fn entity(&self, entity: Entity) -> Entity {
        let image: Vec<usize> = self.cell.corners(entity).iter().map(|&vertex| self.vertices[vertex]).collect();
        self.cell.entity_with(&image).unwrap_or(entity)
    }

    /// The function carried along with the cell, `x -> f(preimage of x)`, in the variables in which it was written.
    pub fn function(&self, function: &Polynomial) -> Polynomial {
        let coordinates = self.backward.iter().cloned().enumerate();
        let vertex_functions = BARYCENTRIC.zip(self.vertices.iter().copied().map(vertex_variable));
        let mut images: Vec<(usize, Polynomial)> = coordinates.chain(vertex_functions).collect();
        images.retain(|&(variable, _)| function.degree_along(variable) > 0);
        function.substitute(&images)
    }

    /// Such as `the rotation of vertices 1 2 3 to 2 3 1`.
    pub fn describe(&self) -> String {
        let motion = if self.is_rotation { "rotation" } else { "reflection" };
        let vertices = join(1..=self.vertices.len(), " ");
        let images = join(self.vertices.iter().map(|image| image + 1), " ");
        format!("the {motion} of vertices {vertices} to {images}")
    }
}

/// Each coordinate of the map that takes the vertices to these images.
fn affine_map(cell: Cell, vertex_functions: &[Polynomial], images: &[usize]) -> Vec<Polynomial> {
    let mut coordinates = vec![Polynomial::zero(); cell.dimension()];
    for (function, &image) in vertex_functions.iter().zip(images) {
        for (coordinate, of_the_image) in coordinates.iter_mut().zip(cell.exact_vertex(image)) {
            coordinate.add_scaled(&of_the_image, function);
        }
    }
    coordinates
}

/// Of an affine map that leaves any further axes alone.
fn jacobian(map: &[Polynomial]) -> Matrix3<f64> {
    let mut jacobian = Matrix3::identity();
    for (row, coordinate) in map.iter().enumerate() {
        for column in 0..map.len() {
            jacobian[(row, column)] = coordinate.derivative(column).value().to_f64();
        }
    }
    jacobian
}

/// The value of a monomial that is 1 or a single coordinate.
fn affine_term(monomial: &Monomial, point: Point) -> f64 {
    monomial.factors().next().map_or(1.0, |(axis, _)| point[axis])
}

fn inverse(permutation: &[usize]) -> Permutation {
    let mut inverse = vec![0; permutation.len()];
    for (vertex, &image) in permutation.iter().enumerate() {
        inverse[image] = vertex;
    }
    inverse
}

fn one_after_the_other(first: &[usize], second: &[usize]) -> Permutation {
    first.iter().map(|&vertex| second[vertex]).collect()
}

/// Applies each generator to each member, new ones too, until nothing new comes.
fn add_all_products(members: &mut Vec<Permutation>, generators: &[&Symmetry]) {
    let mut done = 0;
    while done < members.len() {
        for generator in generators {
            let product = one_after_the_other(&members[done], &generator.vertices);
            if !members.contains(&product) {
                members.push(product);
            }
        }
        done += 1;
    }
}

/// Every order of the numbers below `count`: the last of them, put at each place in every order of the others.
pub(crate) fn permutations(count: usize) -> Vec<Permutation> {
    let Some(last) = count.checked_sub(1) else { return vec![Vec::new()] };
    let mut orders = Vec::new();
    for others in permutations(count - 1) {
        for place in 0..count {
            let mut order = others.clone();
            order.insert(place, last);
            orders.push(order);
        }
    }
    orders
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::polynomial;
    use std::collections::BTreeSet;

    fn group(cell: Cell) -> BTreeSet<Permutation> {
        cell.symmetries().iter().map(|symmetry| symmetry.vertices.clone()).collect()
    }

    /// A simplex has `(d + 1)!` symmetries, and a box `2^d d!`.
    #[test]
    fn the_symmetries_form_a_group_of_the_known_order() {
        for (&cell, order) in Cell::ALL.iter().zip([2, 6, 8, 24, 48]) {
            let group = group(cell);
            assert_eq!(group.len(), order);
            for first in &group {
                assert!(group.contains(&inverse(first)));
                assert!(group.iter().all(|second| group.contains(&one_after_the_other(first, second))));
            }
            let rotations = cell.symmetries().iter().take_while(|symmetry| symmetry.is_rotation);
            assert_eq!(rotations.count(), order / 2);
            assert!(cell.symmetries()[0].vertices.is_sorted());
        }
    }

    #[test]
    fn a_twisted_square_is_no_symmetry() {
        assert!(!group(Cell::Quadrilateral).contains(&vec![0, 1, 3, 2]));
    }

    #[test]
    fn a_few_generators_give_the_whole_group() {
        for &cell in Cell::ALL {
            let generators = cell.symmetry_generators();
            assert!(generators.len() <= 4);
            let mut generated = vec![cell.symmetries()[0].vertices.clone()];
            add_all_products(&mut generated, &generators);
            assert_eq!(BTreeSet::from_iter(generated), group(cell));
        }
    }

    #[test]
    fn points_and_functions_move_with_the_vertices() {
        let function = polynomial("x^3 + 2*x");
        for &cell in Cell::ALL {
            for symmetry in cell.symmetries() {
                for (vertex, &image) in symmetry.vertices.iter().enumerate() {
                    assert_eq!(symmetry.point(&cell.exact_vertex(vertex)), cell.exact_vertex(image));
                    assert_eq!(symmetry.float_point(cell.vertex(vertex)), cell.vertex(image));
                    let moved = symmetry.function(&function);
                    assert_eq!(moved.at(&cell.exact_vertex(image)), function.at(&cell.exact_vertex(vertex)));
                }
            }
        }
    }
}
