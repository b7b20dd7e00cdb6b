//! A straight cell with exact vertices, and the calculus of functions on it.
//!
//! Three sets of coordinates meet here:
//!
//! | coordinates | are |
//! | --- | --- |
//! | reference | those of our cell, in which nodes, edges and pieces are given |
//! | frame | those in which a function is a polynomial. They are the reference ones, but under `frame = "affine"` |
//! | space | x, y and z, along which derivatives are taken |

use crate::algebra::linear::determinant;
use crate::algebra::polynomial::VARIABLE_NAMES;
use crate::algebra::{Number, Polynomial};
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::{join, tuple};
use crate::cell::{Cell, Entity};
use crate::element::notation::AuthorsCell;
use crate::element::{Definition, Frame, Function, Operator, Unknown};
use std::collections::BTreeMap;

pub(crate) const SPACE_NAMES: [&str; 3] = ["x", "y", "z"];

/// Some edges of a cell.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct EdgeSet(u16);

impl EdgeSet {
    pub fn insert(&mut self, edge: Entity) {
        self.0 |= 1 << edge.index;
    }

    pub fn contains(self, entity: Entity) -> bool {
        entity.dimension == 1 && self.0 & (1 << entity.index) != 0
    }
}

#[derive(Clone, Debug)]
pub(crate) struct CellInSpace {
    pub cell: Cell,
    pub vertices: Vec<Vec<Number>>,
    /// Where a neighbour sets the direction: there the normal points inward, and t runs from the second vertex.
    pub reversed_edges: EdgeSet,
    /// Space in reference coordinates.
    map: Vec<Polynomial>,
    /// Its terms of degree 0 and 1, and their inverse.
    affine_part: AuthorsCell,
    frame: Frame,
    /// Its vertices may run either way round.
    pub is_mirrored: bool,
}

impl CellInSpace {
    /// Refuses a cell that is flat or folded at a vertex, and one that the element is not for.
    pub fn new(definition: &Definition, vertices: Vec<Vec<Number>>) -> Result<Self> {
        let cell = definition.cell;
        let dimension = cell.dimension();
        if vertices.len() != cell.vertex_count() || vertices.iter().any(|vertex| vertex.len() != dimension) {
            let count = cell.vertex_count();
            refuse!("this needs the {count} vertices of a straight {cell}, each with {dimension} coordinates");
        }
        let coordinate = |axis: usize| {
            let terms = cell.vertex_functions().into_iter().zip(&vertices);
            terms.map(|(function, vertex)| function.scaled(&vertex[axis])).sum()
        };
        let map: Vec<Polynomial> = (0..dimension).map(coordinate).collect();

        let jacobian = jacobian_determinant(&map);
        let sign_at = |vertex: usize| jacobian.at(&cell.exact_vertex(vertex)).value().sign();
        let has_one_sign = (0..cell.vertex_count()).all(|vertex| sign_at(vertex) == sign_at(0) && sign_at(0).is_ne());
        let Some(affine_part) = affine_part(cell, &map).filter(|_| has_one_sign) else {
            refuse!("the {cell} {} is degenerate or folded", outline(&vertices));
        };
        let is_mirrored = sign_at(0).is_lt();
        let reversed_edges = EdgeSet::default();
        let placed = Self { cell, vertices, reversed_edges, map, affine_part, frame: definition.frame, is_mirrored };
        if definition.is_only_for_rectangles() && !placed.lies_along_the_axes() {
            return Err(not_a_rectangle(definition).within(format!("the {cell} {}", placed.outline())));
        }
        Ok(placed)
    }

    /// A cell of no special shape, among those on which the element's functions are polynomials in space.
    pub fn generic(definition: &Definition) -> Result<Self> {
        const BOX: &[[i64; 3]] =
            &[[0, 0, 0], [10, 0, 0], [10, 9, 0], [0, 9, 0], [0, 0, 7], [10, 0, 7], [10, 9, 7], [0, 9, 7]];
        const SIMPLEX: &[[i64; 3]] = &[[0, 0, 0], [10, 2, 1], [3, 9, -1], [2, 3, 8]];
        const BENT_BOX: &[[i64; 3]] =
            &[[0, 0, 0], [10, 2, 1], [13, 11, -1], [-1, 8, 1], [1, -1, 8], [9, 1, 10], [11, 12, 7], [2, 9, 9]];
        let cell = definition.cell;
        let tenths = match definition.frame {
            _ if cell.is_simplex() => SIMPLEX,
            Frame::Mapped => BOX,
            Frame::Affine => BENT_BOX,
        };
        let vertex = |tenths: &[i64; 3]| tenths[..cell.dimension()].iter().map(|&x| Number::ratio(x, 10)).collect();
        Self::new(definition, tenths[..cell.vertex_count()].iter().map(vertex).collect())
    }

    /// Such as `(0, 0) (1, 0) (0, 1)`.
    pub fn outline(&self) -> String {
        outline(&self.vertices)
    }

    /// Whether it is a simplex, a parallelogram or a parallelepiped.
    pub fn is_affine(&self) -> bool {
        self.map.iter().all(|coordinate| coordinate.degree() <= 1)
    }

    /// Whether functions are polynomials in space. `derivative` and `in_space` are only for such a cell.
    pub fn has_a_linear_frame(&self) -> bool {
        self.frame == Frame::Affine || self.is_affine()
    }

    fn lies_along_the_axes(&self) -> bool {
        let varies_along_one_axis =
            |coordinate: &Polynomial| coordinate.terms().filter(|(monomial, _)| monomial.degree() > 0).count() == 1;
        self.is_affine() && self.map.iter().all(varies_along_one_axis)
    }

    /// Where a point of the reference cell lies.
    pub fn position(&self, reference_point: &[Number]) -> Vec<Number> {
        self.map.iter().map(|coordinate| coordinate.at(reference_point).value()).collect()
    }

    /// A polynomial in x, y and z, as a function in the frame.
    pub fn field(&self, in_space: &Polynomial) -> Function {
        match self.frame {
            Frame::Mapped => in_space.compose(&self.map).into(),
            Frame::Affine => in_space.compose(&self.affine_part.coordinates).into(),
        }
    }

    /// A function of the frame in x, y and z. Its pieces are the images of those of the reference cell.
    pub fn in_space(&self, function: &Function) -> Function {
        debug_assert!(self.has_a_linear_frame());
        function.map(|polynomial| polynomial.compose(&self.affine_part.our_coordinates))
    }

    /// A function of the frame as a witness shows it, with the names of its variables: in space, if it is a polynomial there.
    pub fn as_shown(&self, function: &Function) -> (Function, &'static [&'static str]) {
        let dimension = self.cell.dimension();
        match self.has_a_linear_frame() {
            true => (self.in_space(function), &SPACE_NAMES[..dimension]),
            false => (function.clone(), &VARIABLE_NAMES[..dimension]),
        }
    }

    /// A function of the frame in reference coordinates, in which it has its traces, its means and its nodal values.
    pub fn in_reference_coordinates(&self, function: &Function) -> Function {
        if self.frame == Frame::Mapped || self.is_affine() {
            return function.clone();
        }
        let in_space = self.in_space(function);
        in_space.map(|polynomial| polynomial.compose(&self.map))
    }

    /// Along an axis of space, by the chain rule: `df/dx = sum over j of df/dxi_j * dxi_j/dx`. It is in the frame too.
    pub fn derivative(&self, function: &Function, axis: usize) -> Function {
        debug_assert!(self.has_a_linear_frame());
        let frame_coordinates = self.affine_part.our_coordinates.iter().enumerate();
        frame_coordinates.map(|(j, xi)| function.derivative(j).scaled(&xi.derivative(axis).value())).sum()
    }

    /// `direction . grad f`
    pub fn derivative_along(&self, function: &Function, direction: &[Number]) -> Function {
        direction.iter().enumerate().map(|(axis, step)| self.derivative(function, axis).scaled(step)).sum()
    }

    /// The integral over the cell in space: that of `f |det J|` over the reference cell.
    pub fn integral(&self, function: &Function) -> Number {
        let integrand = &self.in_reference_coordinates(function) * &jacobian_determinant(&self.map).into();
        let signed = &integrand.mean(self.cell).value() * &self.cell.measure();
        if self.is_mirrored { -&signed } else { signed }
    }

    /// From the first vertex of an edge to its second.
    pub fn edge_vector(&self, edge: Entity) -> Vec<Number> {
        let corners = self.cell.corners(edge);
        self.vertices[corners[1]].iter().zip(&self.vertices[corners[0]]).map(|(end, start)| end - start).collect()
    }

    /// The outward normal of an edge of a plane cell, times the edge's length. So it needs no square root.
    pub fn long_normal(&self, edge: Entity) -> Vec<Number> {
        let along = self.edge_vector(edge);
        if self.is_mirrored { vec![-&along[1], along[0].clone()] } else { vec![along[1].clone(), -&along[0]] }
    }

    pub fn length(&self, edge: Entity) -> Result<Number> {
        let squared: Number = self.edge_vector(edge).iter().map(|step| step * step).sum();
        squared.sqrt().map_err(|error| error.within(format!("the length of {}", self.cell.describe(edge))))
    }

    /// What an unknown takes of a function, in reference coordinates. For `dn` it is too large by the edge's length.
    pub(super) fn quantity(&self, unknown: &Unknown, function: &Function) -> Function {
        let in_the_frame = if unknown.operator == Operator::Dn {
            let outward = self.derivative_along(function, &self.long_normal(unknown.entity));
            if self.reversed_edges.contains(unknown.entity) { outward.scaled(&Number::int(-1)) } else { outward }
        } else {
            let axes = unknown.operator.axes().iter();
            axes.fold(function.clone(), |so_far, &axis| self.derivative(&so_far, axis))
        };
        self.in_reference_coordinates(&in_the_frame)
    }

    /// The value of each unknown for a function. For `dn` it is too large by the edge's length.
    pub(super) fn measure_without_roots(&self, unknowns: &[Unknown], function: &Function) -> Vec<Number> {
        let mut quantities = BTreeMap::new();
        let mut values = Vec::with_capacity(unknowns.len());
        for unknown in unknowns {
            let edge_of_the_normal = (unknown.operator == Operator::Dn).then_some(unknown.entity);
            let quantity = quantities.entry((unknown.operator, edge_of_the_normal));
            let quantity = quantity.or_insert_with(|| self.quantity(unknown, function));
            let value = match self.reversed_edges.contains(unknown.entity) {
                true => unknown.with_reversed_weight().measure(self.cell, quantity),
                false => unknown.measure(self.cell, quantity),
            };
            values.push(value.value());
        }
        values
    }
}

/// The error for a cell that an element with derivatives in a mapped box is not for.
pub(crate) fn not_a_rectangle(definition: &Definition) -> Error {
    let shapes = if definition.cell.dimension() == 2 { "rectangles" } else { "bricks" };
    let error = Error::new(format!("{} is only for {shapes} along the axes, and this is not one", definition.name));
    error.hint("its unknowns are derivatives along the axes; with frame = \"affine\" an element takes any convex cell")
}

fn outline(vertices: &[Vec<Number>]) -> String {
    join(vertices.iter().map(tuple), " ")
}

fn jacobian_determinant(map: &[Polynomial]) -> Polynomial {
    let gradient = |coordinate: &Polynomial| (0..map.len()).map(|axis| coordinate.derivative(axis)).collect();
    determinant(&map.iter().map(gradient).collect::<Vec<_>>())
}

/// On a box this is the tangent of the map at the centre. `None` if it is flat.
fn affine_part(cell: Cell, map: &[Polynomial]) -> Option<AuthorsCell> {
    let low_terms = |coordinate: &Polynomial| -> Polynomial {
        let terms = coordinate.terms().filter(|(monomial, _)| monomial.degree() <= 1);
        terms.map(|(monomial, coefficient)| (*monomial, coefficient.clone())).collect()
    };
    let linear: Vec<Polynomial> = map.iter().map(low_terms).collect();
    let image = |vertex: usize| linear.iter().map(|x| x.at(&cell.exact_vertex(vertex)).value()).collect();
    AuthorsCell::through(cell, &(0..cell.vertex_count()).map(image).collect::<Vec<_>>())
}
