//! The floating basis against the exact one, and the joins between cells.

use super::space::coordinates_of;
use super::{Sample, VectorSpace};
use crate::algebra::Number;
use crate::cell::{Cell, Point, to_point};
use crate::element::Function;
use crate::element::vector::{AffineCell, Family, Mapping, Orientation, OrientedEntity, VectorElement};
use crate::fem::mixed::{FieldOperator, FieldSpace, Integrator};
use crate::mesh::Mesh;
use crate::mesh::generate::Boxes;
use crate::mesh::topology::{Side, key};
use nalgebra::Vector3;
use std::collections::HashMap;
use std::sync::Arc;

const CELLS: [Cell; 4] = [Cell::Triangle, Cell::Quadrilateral, Cell::Tetrahedron, Cell::Hexahedron];

const BERNARDI_RAUGEL: &str = r#"
    cell = "triangle"
    space = ["vector P2"]
    node = [{ at = [1, 0, 0], orbit = true }]
    moment = [{ on = "edges", of = "normal", degree = 0 }]
    constraint = [{ on = "edges", of = "tangent", degree = 1 }]"#;

const SPLIT: &str = r#"
    cell = "triangle"
    mapping = "contravariant"
    split = "centroid"
    smoothness = 0
    space = ["vector P2"]
    node = [{ at = [1, 0, 0], orbit = true, unknowns = ["value", "divergence"] }]
    moment = [{ on = "edges", degree = 0 }]
    constraint = [{ on = "interior", of = "divergence", degree = 1, smoothness = 0 }]"#;

/// No reflection of an edge turns these weights into each other.
const LOPSIDED: &str = r#"
    cell = "triangle"
    mapping = "contravariant"
    space = ["vector P2"]
    moment = [
        { on = "edges", of = "normal", weights = ["1", "t^2"] },
        { on = "interior", degree = 1 },
    ]"#;

fn families(cell: Cell) -> Vec<VectorElement> {
    let of_a_family = |&family: &Family| (family.lowest_degree()..=2).map(move |k| family.element(cell, k).unwrap());
    Family::ALL.iter().flat_map(of_a_family).collect()
}

fn distorted_mesh(cell: Cell) -> Arc<Mesh> {
    Arc::new(Boxes::distorted(cell.dimension(), 2).cut_into(cell).irregularly_numbered(1))
}

/// One cell, whose vertices have these numbers.
fn one_cell(cell: Cell, vertices: &[Point], numbers: &[u32]) -> Arc<Mesh> {
    let mut nodes = vec![[0.0; 3]; 8];
    for (&number, &vertex) in numbers.iter().zip(vertices) {
        nodes[number as usize] = vertex;
    }
    Arc::new(Mesh::of_cells(cell, &nodes, &[&numbers[..vertices.len()]]))
}

#[test]
fn the_floating_basis_is_the_exact_one() {
    let written = [BERNARDI_RAUGEL, SPLIT, LOPSIDED].map(|text| VectorElement::parse(text).unwrap());
    let is_small = |element: &VectorElement| element.unknown_count() <= 60;
    for element in CELLS.into_iter().flat_map(families).filter(is_small).chain(written) {
        let cell = element.cell();
        let affine = AffineCell::generic(cell);
        let numbers = [5, 2, 7, 0, 3, 6, 1, 4];
        let vertices: Vec<Point> = affine.vertices().iter().map(|vertex| to_point(vertex)).collect();
        let space = VectorSpace::new(one_cell(cell, &vertices, &numbers), &element).unwrap();
        let exact = element.basis_on(&affine, &Orientation::by_numbers(cell, &numbers)).unwrap();

        let point = &[1, 3, 2].map(|eighths| Number::ratio(eighths, 8))[..cell.dimension()];
        let floating = space.at(&[to_point(point)]).unwrap()(0).unwrap();
        let assert_agree = |found: f64, function: &Function| {
            let expected = function.values_at(cell, point)[0].value().to_f64();
            assert!((found - expected).abs() < 1e-10 * expected.abs().max(1.0), "{element:?}: {found}, {expected}");
        };
        for (index, field) in exact.iter().enumerate() {
            for (a, component) in field.components.iter().enumerate() {
                assert_agree(floating.values[index][a], component);
                for b in 0..cell.dimension() {
                    assert_agree(floating.gradients[index][(a, b)], &affine.derivative(component, b));
                }
            }
        }
    }
}

#[test]
fn gradients_on_bilinear_and_trilinear_cells_are_the_limits_of_differences() {
    const STEP: f64 = 1e-5;
    let names =
        ["raviart-thomas-quadrilateral-1", "nedelec-quadrilateral-1", "bdm-hexahedron-1", "nedelec-hexahedron-0"];
    for name in names {
        let element = VectorElement::load(name).unwrap();
        let mesh = distorted_mesh(element.cell());
        let space = VectorSpace::new(mesh.clone(), &element).unwrap();
        for axis in 0..mesh.dimension() {
            let middle = Vector3::new(0.3, -0.2, 0.5);
            let points = [-STEP, 0.0, STEP].map(|step| (middle + Vector3::ith(axis, step)).into());
            let shape = mesh.shape(0).tabulator().at(&points);
            let [before, after] = [0, 2].map(|point| Vector3::from(coordinates_of(&mesh, 1).position(&shape, point)));
            let functions = space.at(&points).unwrap()(1).unwrap();
            let count = functions.function_count;
            for function in 0..count {
                let difference = functions.values[2 * count + function] - functions.values[function];
                let predicted = functions.gradients[count + function] * (after - before);
                assert!((difference - predicted).amax() < 1e-6 * STEP, "{name}");
            }
        }
    }
}

/// The greatest jump of any function, across a facet and along it.
fn greatest_jumps(space: &VectorSpace) -> [f64; 2] {
    let mesh = space.mesh();
    let cell = space.element().cell();
    let mut traces: HashMap<_, HashMap<usize, Vector3<f64>>> = HashMap::new();
    let mut greatest = [0.0f64; 2];
    for index in 0..mesh.cell_count() {
        for facet in cell.facets() {
            let oriented = OrientedEntity::by_numbers(cell, facet, mesh.vertices(index));
            let point =
                to_point(&oriented.chart().point(&[Number::ratio(1, 7), Number::ratio(3, 5)][..facet.dimension]));
            let functions = space.at(&[point]).unwrap()(index).unwrap();
            let mut jumps: HashMap<usize, Vector3<f64>> =
                space.numbers(index).into_iter().zip(functions.values).collect();
            let side = Side { cell: index as u32, entity: facet };
            let Some(of_the_neighbour) = traces.insert(key(mesh.corners(side)), jumps.clone()) else { continue };
            for (number, value) in of_the_neighbour {
                *jumps.entry(number).or_default() -= value;
            }
            let map = space.mapped.sites(&[point]).local_maps(&coordinates_of(mesh, index)).unwrap().remove(0);
            let normal = map.inverse_jacobian.tr_mul(&Vector3::from(to_point(&oriented.normal()))).normalize();
            for jump in jumps.values() {
                greatest = [greatest[0].max(jump.dot(&normal).abs()), greatest[1].max(jump.cross(&normal).norm())];
            }
        }
    }
    greatest
}

#[test]
fn each_family_keeps_its_own_part_continuous_and_no_other() {
    for cell in CELLS {
        let mesh = match cell {
            Cell::Tetrahedron => Arc::new(Boxes::unit(3, 1).cut_into(cell).irregularly_numbered(1)),
            _ => distorted_mesh(cell),
        };
        for element in families(cell) {
            let [across, along] = greatest_jumps(&VectorSpace::new(mesh.clone(), &element).unwrap());
            let [kept, other] =
                if element.mapping() == Mapping::Contravariant { [across, along] } else { [along, across] };
            assert!(kept < 1e-11 * other && other > 0.1, "{element:?}: {kept}, {other}");
        }
    }
}

#[test]
fn elements_that_are_built_on_each_cell_are_continuous() {
    for text in [BERNARDI_RAUGEL, SPLIT] {
        let space = VectorSpace::new(distorted_mesh(Cell::Triangle), &VectorElement::parse(text).unwrap()).unwrap();
        assert!(greatest_jumps(&space).iter().all(|&jump| jump < 1e-11), "{text}");
    }
}

#[test]
fn cells_that_keep_the_reference_order_do_not_join() {
    let mesh = distorted_mesh(Cell::Triangle);
    let element = VectorElement::load("raviart-thomas-triangle-0").unwrap();
    let orientations = vec![Orientation::default(); mesh.cell_count()];
    assert!(greatest_jumps(&VectorSpace::with_orientations(mesh, &element, orientations).unwrap())[0] > 1.0);
}

#[test]
fn a_linear_field_is_its_own_interpolant() {
    let names = ["raviart-thomas-quadrilateral-1", "nedelec-hexahedron-1", "bdm-tetrahedron-1", "nedelec2-triangle-2"];
    let written = [BERNARDI_RAUGEL, SPLIT].map(|text| VectorElement::parse(text).unwrap());
    for element in names.map(|name| VectorElement::load(name).unwrap()).into_iter().chain(written) {
        let is_solid = f64::from(element.cell().dimension() == 3);
        let field = |[x, y, z]: Point| Vector3::new(1.0 + 2.0 * x - y, 3.0 * y + z, is_solid * (x - 4.0));
        let space = VectorSpace::new(distorted_mesh(element.cell()), &element).unwrap();
        let interpolants = space.interpolate(|x| Ok(vec![Sample { value: field(x), divergence: 5.0 }]), 1).unwrap();
        let exact = |x: Point| Ok(field(x).as_slice().to_vec());
        let integrator = Integrator::of_degree(&[&space], 1).unwrap();
        let error = integrator.distance(&space, &interpolants[0], FieldOperator::Value, &exact).unwrap();
        assert!(error < 1e-12, "{element:?}: {error}");
    }
}

#[test]
fn a_cell_without_a_basis_is_named() {
    // The fluxes of (xi, 0), (0, eta) and the constants are dependent once the square is turned by a right angle.
    let text = r#"
        cell = "quadrilateral"
        space = [[1, 0], ["xi", 0], [0, 1], [0, "eta"]]
        moment = [{ on = "edges", of = "normal", degree = 0 }]"#;
    let turned = [[1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 0.0]];
    let mesh = one_cell(Cell::Quadrilateral, &turned, &[0, 1, 2, 3]);
    let error = VectorSpace::new(mesh, &VectorElement::parse(text).unwrap()).err().unwrap().to_string();
    assert!(error.contains("quadrilateral with tag 1") && error.contains("do not determine"), "{error}");
}
