//! Supports of derivative unknowns, on meshes and with conditions that no command offers.

use super::{BodyLoad, Condition, Problem, Solution};
use crate::algebra::formula::Formula;
use crate::base::pseudo_random::signed_fraction;
use crate::cell::{Cell, Entity, Point};
use crate::element::Element;
use crate::fem::boundary::BoxSide;
use crate::fem::cell_values::CellValues;
use crate::fem::dof_handler::DofHandler;
use crate::fem::equation::FormulaField;
use crate::fem::settings::{Physics, Settings};
use crate::mesh::generate::Boxes;
use crate::mesh::topology::Side;
use crate::mesh::{Mesh, MeshWithElements};
use approx::{assert_abs_diff_eq, assert_relative_eq};
use nalgebra::{Rotation3, Vector3};
use std::sync::Arc;

const TRIANGLES: [&str; 8] = ["morley", "hermite", "bciz", "specht", "argyris", "bell", "hct", "reduced-hct"];

fn formula(text: &str) -> Formula {
    Formula::from_text("test", text).unwrap()
}

fn field(texts: &[&str]) -> FormulaField {
    FormulaField(texts.iter().map(|text| formula(text)).collect())
}

fn fixed(text: &str) -> Condition {
    Condition::Fixed(vec![Some(formula(text))])
}

fn clamped(text: &str) -> Condition {
    Condition::Clamped(formula(text))
}

fn on_mesh(element: Element, mesh: Mesh, physics: Physics) -> Problem {
    let cells = MeshWithElements { element_of_cell: vec![0; mesh.cell_count()], mesh };
    Problem::new(&[element], cells, &Settings { physics: Some(physics), ..Settings::default() }).unwrap()
}

fn on_unit_grid(element: Element, n: usize, physics: Physics) -> Problem {
    let mesh = Boxes::unit(element.cell().dimension(), n).cut_into(element.cell());
    on_mesh(element, mesh, physics)
}

/// The unit square under a pressure of 1, with a probe at its centre and no support yet.
fn square(name: &str, n: usize) -> Problem {
    let mut problem = on_unit_grid(Element::load(name).unwrap(), n, Physics::Plate);
    problem.source = BodyLoad::Given(field(&["1"]));
    problem.probes = vec![[0.5, 0.5, 0.0]];
    problem
}

fn all_round(mut problem: Problem, condition: Condition) -> Problem {
    problem.conditions = vec![(problem.mesh.boundary(), condition)];
    problem
}

fn moved(mut problem: Problem, mut motion: impl FnMut(Vector3<f64>) -> Vector3<f64>) -> Problem {
    for point in Arc::make_mut(&mut problem.mesh).nodes.iter_mut().chain(&mut problem.probes) {
        *point = motion(Vector3::from(*point)).into();
    }
    problem
}

fn turned(problem: Problem) -> Problem {
    moved(problem, |point| Rotation3::from_euler_angles(0.0, 0.0, 0.4) * point)
}

fn deflection(problem: &Problem) -> f64 {
    problem.solve().unwrap().probes[0].value[0]
}

/// The vertices of some sides, each as a side of its own.
fn vertices_of(mesh: &Mesh, sides: &[Side]) -> Vec<Side> {
    let mut vertices = Vec::new();
    for side in sides {
        for &index in mesh.reference_cell(side.cell as usize).corners(side.entity) {
            vertices.push(Side { cell: side.cell, entity: Entity { dimension: 0, index } });
        }
    }
    vertices
}

#[test]
fn a_turned_square_bends_as_the_straight_one() {
    for name in TRIANGLES {
        for condition in [fixed("0"), clamped("0")] {
            let straight = all_round(square(name, 4), condition);
            assert_relative_eq!(deflection(&turned(straight.clone())), deflection(&straight), max_relative = 1e-10);
        }
    }
}

#[test]
fn the_deflection_goes_as_the_fourth_power_of_any_size() {
    for name in ["morley", "argyris", "hct", "bogner-fox-schmit"] {
        for condition in [fixed("0"), clamped("0")] {
            let straight = all_round(square(name, 4), condition);
            let unit = if TRIANGLES.contains(&name) { turned(straight) } else { straight };
            let expected = deflection(&unit);
            for size in [1e-6_f64, 1e6] {
                let found = deflection(&moved(unit.clone(), |point| size * point));
                assert_relative_eq!(found / size.powi(4), expected, max_relative = 1e-9);
            }
        }
    }
}

#[test]
fn noise_in_the_nodes_makes_no_corners() {
    for (condition, expected) in [(fixed("0"), 4.0623419e-3), (clamped("0"), 1.2649809e-3)] {
        for noise in [1e-12, 1e-7] {
            let mut draws = (0..).map(signed_fraction);
            let shake = |point| point + noise * Vector3::new(draws.next().unwrap(), draws.next().unwrap(), 0.0);
            let problem = moved(turned(all_round(square("argyris", 4), condition.clone())), shake);
            assert_relative_eq!(deflection(&problem), expected, max_relative = 1e-5);
        }
    }
}

#[test]
fn a_slight_kink_is_a_corner_and_holds_both_slopes() {
    let straight = all_round(square("argyris", 4), fixed("0"));
    let bulge = |point: Vector3<f64>| point + Vector3::y() * 0.005 * point.y * (0.5 - (point.x - 0.5).abs());
    assert!(deflection(&moved(straight.clone(), bulge)) < 0.95 * deflection(&straight));
}

#[test]
fn a_clamp_that_holds_the_curvature_at_zero_converges_at_first_order_only() {
    for (n, expected) in [(4, 1.10102e-3), (8, 1.18875e-3)] {
        let problem = Problem { fixes_every_unknown: true, ..all_round(square("argyris", n), clamped("0")) };
        assert_abs_diff_eq!(deflection(&problem), expected, epsilon = 1e-8);
    }
}

#[test]
fn a_support_at_the_vertices_alone_lets_the_side_sag_between_them() {
    for (n, expected) in [(4, 4.11954e-3), (8, 4.06891e-3)] {
        let mut problem = square("argyris", n);
        problem.conditions = vec![(vertices_of(&problem.mesh, &problem.mesh.boundary()), fixed("0"))];
        assert_abs_diff_eq!(deflection(&problem), expected, epsilon = 1e-8);
    }
}

/// Of height 1 about its centroid, in `n^2` cells.
fn equilateral_triangle(n: u32) -> Mesh {
    let node = |i: u32, j: u32| -> Point {
        let s = f64::from(i) / f64::from(n);
        let t = f64::from(j) / f64::from(n);
        [s - 1.0 / 3.0, (s + 2.0 * t - 1.0) / 3.0_f64.sqrt(), 0.0]
    };
    let places: Vec<(u32, u32)> = (0..=n).flat_map(|i| (0..=n - i).map(move |j| (i, j))).collect();
    let number = |place| places.iter().position(|&other| other == place).map(|index| index as u32);
    let mut cells: Vec<Vec<u32>> = Vec::new();
    for &(i, j) in &places {
        for corners in [[(i, j), (i + 1, j), (i, j + 1)], [(i + 1, j), (i + 1, j + 1), (i, j + 1)]] {
            cells.extend(corners.into_iter().map(number).collect::<Option<Vec<u32>>>());
        }
    }
    let nodes: Vec<Point> = places.iter().map(|&(i, j)| node(i, j)).collect();
    Mesh::of_cells(Cell::Triangle, &nodes, &cells.iter().map(Vec::as_slice).collect::<Vec<_>>())
}

#[test]
fn the_simply_supported_equilateral_triangle_has_its_closed_form() {
    let solve = |name, n| {
        let mut problem = on_mesh(Element::load(name).unwrap(), equilateral_triangle(n), Physics::Plate);
        problem.source = BodyLoad::Given(field(&["1"]));
        problem.exact = Some(field(&["(x^3 - 3*x*y^2 - x^2 - y^2 + 4/27) * (4/9 - x^2 - y^2) / 64"]));
        problem.probes = vec![[0.0; 3]];
        all_round(problem, fixed("0")).solve().unwrap()
    };
    // The solution is a quintic.
    assert_exact(&solve("argyris", 3));
    for (name, tolerance) in [("argyris", 1e-11), ("bell", 1e-3), ("hct", 5e-3), ("specht", 5e-2)] {
        assert_relative_eq!(solve(name, 9).probes[0].value[0], 1.0 / 972.0, max_relative = tolerance);
    }
}

#[track_caller]
fn assert_exact(solution: &Solution) {
    let errors = solution.errors.unwrap();
    assert!(errors.l2 < 1e-11 && errors.h1 < 1e-10, "{errors:?}");
}

fn manufactured(mut problem: Problem, exact: &[&str]) -> Problem {
    problem.source = BodyLoad::Manufactured(field(exact));
    problem.exact = Some(field(exact));
    problem
}

/// The prescribed field is the solution plus a bubble, which is zero on the boundary but has a slope across it.
#[test]
fn only_the_data_along_the_sides_count_in_each_component() {
    let bubble = "(x - y/2)*(1 - x + y/2)*y*(1 - y)";
    let exact = ["1 + x^3 - x*y^2", "x^2*y - y"];
    let data = exact.map(|text| Some(formula(&format!("{text} + {bubble}"))));
    for name in ["hermite", "argyris"] {
        let square = on_unit_grid(Element::load(name).unwrap(), 2, Physics::Elasticity);
        let sheared = moved(square, |point| point + Vector3::x() * point.y / 2.0);
        assert_exact(&manufactured(all_round(sheared, Condition::Fixed(data.to_vec())), &exact).solve().unwrap());
    }
}

#[test]
fn the_faces_of_a_solid_leave_the_slope_across_them_free() {
    let tetrahedron = r#"name = "solid"
        cell = "tetrahedron"
        space = ["P3"]
        node = [
            { at = [1, 0, 0, 0], unknowns = ["value", "dx", "dy", "dz"], orbit = true },
            { at = ["1/3", "1/3", "1/3", 0], orbit = true },
        ]"#;
    let brick = r#"name = "brick"
        cell = "hexahedron"
        space = ["P3", "xi^3*eta", "xi^3*zeta", "eta^3*xi", "eta^3*zeta", "zeta^3*xi", "zeta^3*eta", "xi^2*eta*zeta",
            "eta^2*xi*zeta", "zeta^2*xi*eta", "xi^3*eta*zeta", "eta^3*xi*zeta", "zeta^3*xi*eta"]
        node = [{ at = [-1, -1, -1], unknowns = ["value", "dx", "dy", "dz"], orbit = true }]"#;
    for (text, shear) in [(tetrahedron, 0.5), (brick, 0.0)] {
        let cube = on_unit_grid(Element::parse(text).unwrap(), 2, Physics::Poisson);
        let sheared = moved(cube, |point| point + Vector3::x() * point.z * shear);
        let exact = "x^3 - x*y*z + z^2";
        let data = format!("{exact} + (x - {shear}*z)*(1 - x + {shear}*z)*y*(1 - y)*z*(1 - z)");
        assert_exact(&manufactured(all_round(sheared, fixed(&data)), &[exact]).solve().unwrap());
    }
}

/// On the top, `du/dn + 2 u = x^2 + 2 (x^2 + x)`.
#[test]
fn a_robin_term_may_meet_a_slanted_support() {
    let exact = "x^2*y + x";
    let mut problem = on_unit_grid(Element::load("hermite").unwrap(), 2, Physics::Poisson);
    let held = [BoxSide::LEFT, BoxSide::RIGHT, BoxSide::BOTTOM].map(|side| problem.mesh.facets_on(side)).concat();
    let robin = Condition::Robin { alpha: formula("2"), g: field(&["3*x^2 + 2*x"]) };
    problem.conditions = vec![(held, fixed(exact)), (problem.mesh.facets_on(BoxSide::TOP), robin)];
    let sheared = moved(problem, |point| point + Vector3::x() * point.y / 2.0);
    assert_exact(&manufactured(sheared, &[exact]).solve().unwrap());
}

/// Without Poisson's ratio a strip is a beam, whose tip goes down by `P L^3 / 3 D`.
#[test]
fn a_line_load_bends_a_turned_cantilever() {
    let material = crate::fem::settings::Material::of(12.0, 0.0);
    let mut problem = square("argyris", 2);
    problem.equation = crate::fem::equation::Equation::new(Physics::Plate, material, 2).unwrap();
    problem.source = BodyLoad::Given(field(&["0"]));
    problem.probes = vec![[1.0, 0.5, 0.0]];
    problem.conditions = vec![
        (problem.mesh.facets_on(BoxSide::LEFT), clamped("0")),
        (problem.mesh.facets_on(BoxSide::RIGHT), Condition::Traction(field(&["1"]))),
    ];
    assert_relative_eq!(deflection(&turned(problem)), 1.0 / 3.0, max_relative = 1e-10);
}

#[test]
fn the_later_condition_counts_for_what_both_determine() {
    // Along the turned sides the clamp gives the slope across, and the support the rest.
    let across = "(x*cos(0.4) + y*sin(0.4))";
    let along = "(y*cos(0.4) - x*sin(0.4))";
    let solve = |conditions: [Condition; 2], exact: &str| {
        let mut problem = square("argyris", 2);
        problem.conditions = conditions.map(|condition| (problem.mesh.facets_on(BoxSide::LEFT), condition)).to_vec();
        manufactured(turned(problem), &[exact]).solve().unwrap()
    };
    let clamp = clamped(&format!("1 + 2*{across} + 3*{along}"));
    let support = fixed(&format!("4 + 5*{across} + 6*{along}"));
    assert_exact(&solve([clamp.clone(), support.clone()], &format!("4 + 2*{across} + 6*{along}")));
    assert_exact(&solve([support, clamp], &format!("1 + 2*{across} + 3*{along}")));
}

#[test]
fn a_clamped_vertex_holds_a_plate_and_a_fixed_one_does_not() {
    let at_a_corner = |name, condition| {
        let mut problem = square(name, 2);
        problem.conditions = vec![(vec![Side { cell: 0, entity: Entity { dimension: 0, index: 0 } }], condition)];
        manufactured(problem, &["1 + x - 2*y"]).solve()
    };
    assert_exact(&at_a_corner("argyris", clamped("1 + x - 2*y")).unwrap());
    assert!(at_a_corner("argyris", fixed("1")).unwrap_err().message().contains("too few constraints"));
    assert!(at_a_corner("morley", clamped("1")).unwrap_err().message().contains("no slope"));
}

#[test]
fn a_plate_turns_about_one_slanted_simple_support() {
    let mut problem = square("argyris", 2);
    problem.conditions = vec![(problem.mesh.facets_on(BoxSide::LEFT), fixed("0"))];
    let error = moved(turned(problem), |point| 10.0 * point).solve().unwrap_err();
    // The first of the furthest nodes is at 10 (cos 0.4, sin 0.4).
    assert!(error.message().contains("too few constraints") && error.message().contains("9.21"), "{error}");
}

/// Only first order is asserted, which holds on any rectangles. On these the measured rate is near 2.
#[test]
fn adini_converges_on_unequal_rectangles() {
    let error = |n: usize| {
        let wide_then_narrow = |x: f64| x + ((x * n as f64).round() % 2.0) / (3.0 * n as f64);
        let unequal = moved(square("adini", n), |point| point.map(wide_then_narrow));
        let problem = manufactured(all_round(unequal, clamped("0")), &["sin(pi*x)^2*sin(pi*y)^2"]);
        problem.solve().unwrap().errors.unwrap().h2.unwrap()
    };
    let rate = (error(8) / error(16)).log2();
    assert!(rate > 0.9, "{rate}");
}

/// The curvatures are linear on each piece, so both rules would be exact but for their jumps.
#[test]
fn a_rule_on_the_whole_of_a_split_cell_gives_another_matrix() {
    let mesh = Mesh::of_cells(Cell::Triangle, &[[0.0; 3], [1.0, 0.2, 0.0], [0.3, 0.9, 0.0]], &[&[0, 1, 2]]);
    let problem = on_mesh(Element::load("hct").unwrap(), mesh, Physics::Plate);
    let dof_handler = DofHandler::new(problem.mesh.clone(), &problem.elements, &[0], None).unwrap();
    let coordinates = dof_handler.coordinates_of(0);
    let trace_by = |cell_values: &CellValues| {
        let measures = cell_values.measures(&coordinates);
        let mut trace = 0.0;
        for of_a_function in cell_values.curvatures(&coordinates).unwrap().column_iter() {
            for (w, measure) in of_a_function.as_slice().chunks_exact(4).zip(measures.iter()) {
                trace +=
                    measure * (0.7 * w.iter().map(|entry| entry * entry).sum::<f64>() + 0.3 * (w[0] + w[3]).powi(2));
            }
        }
        trace
    };
    let mapped = dof_handler.mapped_element_on(0);
    let stiffness = dof_handler.stiffness(problem.equation, &problem.settings.rule).unwrap();
    assert_abs_diff_eq!(stiffness.diagonal().sum::<f64>(), 89.4330, epsilon = 1e-4);
    assert_abs_diff_eq!(trace_by(&mapped.cell_values_for_degree(2).unwrap()), 89.4330, epsilon = 1e-4);

    let mut at_the_midpoints = mapped.cell_values_at(&[[0.5, 0.0, 0.0], [0.5, 0.5, 0.0], [0.0, 0.5, 0.0]]);
    at_the_midpoints.weights = vec![1.0 / 6.0; 3];
    assert!((trace_by(&at_the_midpoints) - 89.4330).abs() > 1.0);
}
