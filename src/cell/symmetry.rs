//! The symmetries of a cell, as permutations of its vertices.

use super::{Cell, Entity, Point};
use crate::algebra::polynomial::BARYCENTRIC;
use crate::algebra::{Number, Polynomial};
use crate::base::phrases::join;
use std::sync::OnceLock;

#[derive(Clone, Debug)]
pub(crate) struct Symmetry {
    cell: Cell,
    /// Where each vertex goes.
    pub vertices: Vec<usize>,
    pub is_rotation: bool,
    /// Each coordinate of the image of a point, and of its preimage.
    forward: Vec<Polynomial>,
    backward: Vec<Polynomial>,
}

impl Cell {
    /// All symmetries: the identity, the other rotations, then the reflections.
    pub(crate) fn symmetries(self) -> &'static [Symmetry] {
        static GROUPS: [OnceLock<Vec<Symmetry>>; 5] = [const { OnceLock::new() }; 5];
        GROUPS[self as usize].get_or_init(|| {
            let mut group: Vec<Symmetry> =
                self.edge_keeping_permutations(Vec::new()).into_iter().map(|p| Symmetry::new(self, p)).collect();
            group.sort_by_key(|symmetry| !symmetry.is_rotation);
            group
        })
    }

    /// A few symmetries whose products are all of them.
    pub(crate) fn symmetry_generators(self) -> Vec<&'static Symmetry> {
        let (mut generators, mut reached) = (Vec::<&Symmetry>::new(), vec![self.symmetries()[0].vertices.clone()]);
        while let Some(next) = self.symmetries().iter().find(|symmetry| !reached.contains(&symmetry.vertices)) {
            generators.push(next);
            let mut index = 0;
            while index < reached.len() {
                for generator in &generators {
                    let product: Vec<usize> = reached[index].iter().map(|&vertex| generator.vertices[vertex]).collect();
                    if !reached.contains(&product) {
                        reached.push(product);
                    }
                }
                index += 1;
            }
        }
        generators
    }

    fn edge_keeping_permutations(self, start: Vec<usize>) -> Vec<Vec<usize>> {
        if start.len() == self.vertex_count() {
            return vec![start];
        }
        let joined = |a: usize, b: usize| self.entity_vertices(1).iter().any(|edge| *edge == [a, b] || *edge == [b, a]);
        let fits = |image: &usize| {
            start.iter().enumerate().all(|(v, &w)| w != *image && joined(v, start.len()) == joined(w, *image))
        };
        let extend = |image| self.edge_keeping_permutations([&start[..], &[image]].concat());
        (0..self.vertex_count()).filter(fits).flat_map(extend).collect()
    }
}

impl Symmetry {
    fn new(cell: Cell, vertices: Vec<usize>) -> Self {
        let functions = cell.vertex_functions();
        let map = |pairs: &dyn Fn(usize) -> (usize, usize)| -> Vec<Polynomial> {
            let term = |(from, to): (usize, usize), axis: usize| {
                functions[from].scaled(&Number::int(cell.vertices()[to][axis].into()))
            };
            (0..cell.dimension()).map(|axis| (0..vertices.len()).map(|v| term(pairs(v), axis)).sum()).collect()
        };
        let (forward, backward) = (map(&|v| (v, vertices[v])), map(&|v| (vertices[v], v)));
        let slope = |i: usize, j: usize| forward.get(i).map_or(f64::from(i == j), |x| x.derivative(j).value().to_f64());
        let is_rotation = nalgebra::Matrix3::from_fn(slope).determinant() > 0.0;
        Self { cell, vertices, is_rotation, forward, backward }
    }

    pub fn point(&self, point: &[Number]) -> Vec<Number> {
        self.forward.iter().map(|coordinate| coordinate.at(point).value()).collect()
    }

    pub fn float_point(&self, point: Point) -> Point {
        let term = |(m, c): (&crate::algebra::Monomial, &Number)| {
            c.to_f64() * m.factors().next().map_or(1.0, |(axis, _)| point[axis])
        };
        std::array::from_fn(|axis| self.forward.get(axis).map_or(0.0, |coordinate| coordinate.terms().map(term).sum()))
    }

    pub fn entity(&self, entity: Entity) -> Entity {
        let image: Vec<usize> = self.cell.corners(entity).iter().map(|&vertex| self.vertices[vertex]).collect();
        self.cell.entity_with(&image).unwrap_or(entity)
    }

    /// The function carried along with the cell, in the variables in which it was written.
    pub fn function(&self, function: &Polynomial) -> Polynomial {
        let renamed = BARYCENTRIC
            .zip(&self.vertices)
            .map(|(variable, image)| (variable, Polynomial::variable(BARYCENTRIC.start + image)));
        let images = self.backward.iter().cloned().enumerate().chain(renamed);
        function.substitute(
            &images.filter(|&(variable, _)| function.degree_in(variable..variable + 1) > 0).collect::<Vec<_>>(),
        )
    }

    pub fn describe(&self) -> String {
        let kind = if self.is_rotation { "rotation" } else { "reflection" };
        let listed = |vertices: &mut dyn Iterator<Item = usize>| join(vertices.map(|vertex| vertex + 1), " ");
        format!(
            "the {kind} of vertices {} to {}",
            listed(&mut (0..self.vertices.len())),
            listed(&mut self.vertices.iter().copied())
        )
    }
}

/// Every order of the numbers below `count`.
pub(crate) fn permutations(count: usize) -> Vec<Vec<usize>> {
    let grown = |shorter: Vec<usize>| {
        (0..count).map(move |place| [&shorter[..place], &[count - 1], &shorter[place..]].concat())
    };
    if count == 0 { vec![Vec::new()] } else { permutations(count - 1).into_iter().flat_map(grown).collect() }
}
