//! One cell's matrices for elements that are built on each cell: plates, beams, split cells and affine frames.

use crate::support::*;
use approx::assert_relative_eq;
use patchlab::{Element, Geometry, Physics, PlacedCell, Result, Settings, Stiffness, stiffness};

const TRIANGLE: &str = "0,0 1,0.2 0.3,0.9";
const RECTANGLE: &str = "0,0 1,0 1,0.9 0,0.9";

fn on_cell(element: &Element, points: &str, settings: &Settings) -> Result<Stiffness> {
    stiffness(element, Some(&PlacedCell::parse(element.cell(), points)?), settings)
}

fn plate(name: &str, points: &str) -> Stiffness {
    on_cell(&element(name), points, &Settings::default()).unwrap()
}

fn triangle_times_ten_to(power: i32) -> String {
    format!("0,0 1e{power},0.2e{power} 0.3e{power},0.9e{power}")
}

fn with_physics(physics: Physics) -> Settings {
    let mut settings = Settings::default();
    settings.physics = Some(physics);
    settings
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64], share: f64) {
    assert_relative_eq!(found, expected, epsilon = 0.0, max_relative = share);
}

/// From an independent code, with D = 1 and nu = 0.3.
#[test]
fn a_free_cell_has_the_eigenvalues_of_an_independent_code() {
    let table = [
        ("morley", TRIANGLE, 6, 3, [4.35125, 5.26510, 14.4396]),
        ("hermite", TRIANGLE, 10, 3, [0.385332, 789.397, 813.769]),
        ("bciz", TRIANGLE, 9, 3, [0.484977, 12.0910, 25.2704]),
        ("specht", TRIANGLE, 9, 3, [0.503265, 39.9122, 71.0942]),
        ("argyris", TRIANGLE, 21, 3, [3.98578e-3, 36.4607, 79.2768]),
        ("bell", TRIANGLE, 18, 3, [4.47235e-3, 34.7510, 63.7719]),
        ("hct", TRIANGLE, 12, 3, [0.382008, 45.1836, 89.4330]),
        ("reduced-hct", TRIANGLE, 9, 3, [0.496757, 38.3869, 67.3743]),
        ("adini", RECTANGLE, 12, 3, [0.458738, 21.6001, 59.9532]),
        ("bogner-fox-schmit", RECTANGLE, 16, 3, [1.22262e-2, 28.4067, 69.1966]),
        ("hermite-beam", "0 1", 4, 2, [2.0, 30.0, 32.0]),
    ];
    for (name, points, size, zeros, expected) in table {
        let found = on_cell(&element(name), points, &with_physics(Physics::Plate)).unwrap();
        let values = &found.eigenvalues;
        assert_eq!([values.len(), found.rank, found.spurious_modes], [size, size - zeros, 0], "{name}");
        assert_eq!(values[..zeros], vec![0.0; zeros], "{name}");
        assert_close(&[values[zeros], values[size - 1], values.iter().sum()], &expected, 1e-5);
    }
}

#[test]
fn the_rank_does_not_depend_on_the_size_of_the_cell() {
    let of_size_one = plate("argyris", TRIANGLE);
    let zeros = |matrix: &[Vec<f64>]| matrix.iter().flatten().map(|&entry| entry == 0.0).collect::<Vec<_>>();
    for power in [-12, -6, -3, 3, 6] {
        let found = plate("argyris", &triangle_times_ten_to(power));
        assert_eq!([found.rank, found.spurious_modes, found.negative_modes], [18, 0, 0], "{power}");
        assert_eq!(found.eigenvalues.iter().filter(|&&value| value > 0.0).count(), 18, "{power}");
        assert_eq!(json(&found)["rigid_modes"], serde_json::json!([3, 3]));
        assert_eq!(zeros(&found.matrix), zeros(&of_size_one.matrix), "{power}");
        assert_eq!(zeros(&found.mass), zeros(&of_size_one.mass), "{power}");
    }
}

/// On a small cell nine eigenvalues belong to the curvatures and go as h^2, seven to the slopes, and two go as h^-2.
#[test]
fn small_eigenvalues_keep_their_digits() {
    let small = plate("argyris", &triangle_times_ten_to(-4)).eigenvalues;
    let tiny = plate("argyris", &triangle_times_ten_to(-14)).eigenvalues;
    let factors = [[1e-20].repeat(9), [1.0].repeat(7), [1e20].repeat(2)].concat();
    let expected: Vec<f64> = small[3..].iter().zip(factors).map(|(value, factor)| value * factor).collect();
    assert_close(&tiny[3..], &expected, 1e-5);

    // A beam of length h has 2/h and 6/h + 24/h^3.
    assert_close(&plate("hermite-beam", "0 1e-10").eigenvalues, &[0.0, 0.0, 2e10, 24e30], 1e-10);
    assert_close(&plate("hermite-beam", "0 1e10").eigenvalues, &[0.0, 0.0, 2e-10, 6e-10], 1e-10);
}

#[test]
fn the_beam_has_the_textbook_matrices() {
    let h: f64 = 3.0;
    let beam = plate("hermite-beam", "2 5");
    let with_lengths = |rows: [[f64; 4]; 4], factor: f64| -> Vec<f64> {
        (0..16).map(|k| factor * rows[k / 4][k % 4] * h.powi((k / 4 % 2 + k % 2) as i32)).collect()
    };
    let bending = [[12., 6., -12., 6.], [6., 4., -6., 2.], [-12., -6., 12., -6.], [6., 2., -6., 4.]];
    let mass = [[156., 22., 54., -13.], [22., 4., 13., -3.], [54., 13., 156., -22.], [-13., -3., -22., 4.]];
    assert_close(&beam.matrix.concat(), &with_lengths(bending, h.powi(-3)), 1e-12);
    assert_close(&beam.mass.concat(), &with_lengths(mass, h / 420.0), 1e-12);
    assert_close(&beam.hrz_mass, &[h / 2.0, h.powi(3) / 78.0, h / 2.0, h.powi(3) / 78.0], 1e-12);
    let row_sums: Vec<f64> = serde_json::from_value(json(&beam)["lumped_mass"].clone()).unwrap();
    assert_close(&row_sums, &[h / 2.0, 0.0, h / 2.0, 0.0], 1e-12);
    assert!(beam.lumping_positive);
}

/// A point gives a plate three curvatures, and a beam one.
#[test]
fn too_low_a_rule_leaves_spurious_modes() {
    for points in [TRIANGLE, &triangle_times_ten_to(-6)] {
        let found = on_cell(&element("bciz"), points, &with_rule("degree:1")).unwrap();
        assert_eq!([found.rank, found.spurious_modes], [3, 3]);
    }
    let beam = on_cell(&element("hermite-beam"), "0 1e-6", &with_rule("reduced")).unwrap();
    assert_eq!([beam.rank, beam.spurious_modes], [1, 1]);
    let mode: Vec<f64> = serde_json::from_value(json(&beam)["spurious_vectors"][0].clone()).unwrap();
    assert_close(&[mode[0], mode[1]], &[-mode[2], mode[3]], 1e-9);
    assert!(mode[0] != 0.0);

    let folder = Folder::new();
    assert_contains(folder.run("stiffness adini --rule 1x1 --plot modes.svg").out, &["plate", "3 of 12"]);
    assert_contains(folder.read("modes.svg"), &["6 spurious modes"]);
}

#[test]
fn the_smallest_exact_rules_count_two_derivatives() {
    let cases = [
        ("morley", TRIANGLE, "degree:4", "degree:0"),
        ("specht", TRIANGLE, "degree:8", "degree:4"),
        ("argyris", TRIANGLE, "degree:10", "degree:6"),
        ("hct", TRIANGLE, "degree:6", "degree:2"),
        ("adini", RECTANGLE, "4x4", "3x3"),
        ("bogner-fox-schmit", RECTANGLE, "4x4", "4x4"),
    ];
    for (name, points, for_mass, for_stiffness) in cases {
        let full = plate(name, points);
        assert_eq!([&json(&full)["mass_rule"], &json(&full)["stiffness_rule"]], [for_mass, for_stiffness], "{name}");
        let smallest = on_cell(&element(name), points, &with_rule(for_stiffness)).unwrap();
        assert_close(&smallest.eigenvalues, &full.eigenvalues, 1e-9);
    }
}

#[test]
fn elements_that_are_built_per_cell_take_the_other_equations() {
    let split = parsed(&format!("split = \"midpoints\"\nsmoothness = 0\n{}", SIX_NODES_WITH_P1));
    let cases = [
        (element("hermite"), TRIANGLE),
        (element("hct"), "0,0 1e-6,0 0,1e-6"),
        (element("rannacher-turek-nonparametric"), "0,0 4,0 3,2 1,1"),
        (split.clone(), TRIANGLE),
    ];
    for (element, points) in cases {
        for (physics, components, rigid) in [(Physics::Poisson, 1, 1), (Physics::Elasticity, 2, 3)] {
            let found = on_cell(&element, points, &with_physics(physics)).unwrap();
            assert_eq!(found.rank, components * element.unknown_count() - rigid, "{}", element.name());
            assert_eq!(found.spurious_modes, 0);
        }
    }
    // Four linear triangles, each like the whole, whose matrix has the trace 2.
    let found = stiffness(&split, None, &with_physics(Physics::Poisson)).unwrap();
    assert_close(&[found.eigenvalues.iter().sum()], &[8.0], 1e-12);
}

const SIX_NODES_WITH_P1: &str = r#"name = "four"
cell = "triangle"
space = ["P1"]
node = [{ at = [1, 0, 0], orbit = true }, { at = ["1/2", "1/2", 0], orbit = true }]"#;

#[test]
fn a_cell_or_a_physics_that_does_not_suit_is_refused() {
    let default = Settings::default();
    assert_refused(on_cell(&element("adini"), "0,0 1,0 1.5,1 0.5,1", &default), &["only for rectangles"]);
    assert_refused(on_cell(&element("morley"), "0,0 1,0 0,1 0.5,-0.1 0.5,0.5 0,0.5", &default), &["curved"]);
    assert_refused(on_cell(&element("T6"), TRIANGLE, &with_physics(Physics::Plate)), &["T6 cannot be a plate"]);
    let mut isoparametric = Settings::default();
    isoparametric.geometry = Some(Geometry::Isoparametric);
    assert_refused(on_cell(&element("bciz"), TRIANGLE, &isoparametric), &["isoparametric"]);
}
