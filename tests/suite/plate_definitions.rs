//! Files with derivative unknowns, constraints, split cells and affine frames, and their exact bases.

use crate::support::*;
use patchlab::{
    Cell, Draft, Element, Number, PlacedCell, ProofOptions, Recipe, RepairOptions, compare, condense, prove, repair,
    spectrum,
};
use proptest::prelude::*;

const GENERIC_TRIANGLE: &str = "0,0 1,1/5 3/10,9/10";
const VERTICES_WITH_SLOPES: &str = "{ at = [1, 0, 0], unknowns = ['value', 'dx', 'dy'], orbit = true }";

fn basis_on(element: &Element, vertices: &str) -> Vec<String> {
    element.basis_on(&PlacedCell::parse(element.cell(), vertices).unwrap()).unwrap()
}

fn at(formula: &str, x: &str, y: &str) -> Number {
    number(&formula.replace('x', &format!("({x})")).replace('y', &format!("({y})")))
}

/// Two polynomials of degree below 6 in each variable are equal if they are so on this grid.
#[track_caller]
fn assert_same_polynomial(found: &str, expected: &str) {
    for (x, y) in (0..6).flat_map(|x| (0..6).map(move |y| (x.to_string(), y.to_string()))) {
        assert_eq!(at(found, &x, &y), at(expected, &x, &y), "{found} is not {expected}");
    }
}

#[test]
fn morleys_basis_is_the_tabulated_one_with_its_square_root() {
    let expected = [
        "1 - x - y + 2*x*y",
        "(x + y + x^2 - 2*x*y - y^2)/2",
        "(x + y - x^2 - 2*x*y + y^2)/2",
        "y*(y - 1)",
        "(x + y)*(x + y - 1)/sqrt(2)",
        "x*(x - 1)",
    ];
    for (found, expected) in basis_on(&element("morley"), "0,0 1,0 0,1").iter().zip(expected) {
        assert_same_polynomial(found, expected);
    }
}

#[test]
fn a_normal_points_outward_whichever_way_the_vertices_run() {
    let clockwise = basis_on(&element("morley"), "0,0 0,1 1,0");
    assert_same_polynomial(&clockwise[3], "x*(x - 1)");
}

#[test]
fn spechts_first_function_has_its_known_value_at_the_centroid() {
    let first = &basis_on(&element("specht"), GENERIC_TRIANGLE)[0];
    assert_eq!(at(first, "13/30", "11/30"), number("1757/5265"));
}

#[test]
fn the_beam_has_the_textbook_cubics_and_end_moments() {
    let expected = ["1 - 3*(x/3)^2 + 2*(x/3)^3", "x*(1 - x/3)^2", "3*(x/3)^2 - 2*(x/3)^3", "x*((x/3)^2 - x/3)"];
    for (found, expected) in basis_on(&element("hermite-beam"), "0 3").iter().zip(expected) {
        assert_same_polynomial(found, expected);
    }
    // On the reference cell of length 2, the end moment q L^2 / 12 is a sixth of the force q L.
    let loads: Vec<String> = spectrum(&element("hermite-beam")).loads.iter().map(|one| one.load.to_string()).collect();
    assert_eq!(loads, ["1/2", "1/6", "1/2", "-1/6"]);
}

#[test]
fn each_has_its_known_size_and_degree() {
    #[rustfmt::skip]
    let table = [
        ("morley", 6, 2), ("hermite", 10, 3), ("bciz", 9, 2), ("specht", 9, 2), ("argyris", 21, 5), ("bell", 18, 4),
        ("hct", 12, 3), ("reduced-hct", 9, 2), ("adini", 12, 3), ("bogner-fox-schmit", 16, 3), ("hermite-beam", 4, 3),
        ("rannacher-turek-nonparametric", 4, 1),
    ];
    for (name, unknowns, degree) in table {
        assert_eq!((element(name).unknown_count(), element(name).degree()), (unknowns, Some(degree)), "{name}");
    }
}

fn with_means_of_the_normal_derivative(name: &str) -> Element {
    let midpoints = "    { at = [\"1/2\", \"1/2\", 0], unknowns = [\"dn\"], orbit = true },\n";
    assert!(catalogue_text(name).contains(midpoints));
    parsed(&(catalogue_text(name).replace(midpoints, "") + "moment = [{ on = 'edges', of = 'dn', degree = 0 }]"))
}

#[test]
fn means_and_midpoints_give_one_basis_only_for_a_linear_normal_derivative() {
    assert!(compare(&element("morley"), &with_means_of_the_normal_derivative("morley")).same_basis);
    for name in ["hct", "argyris"] {
        let found = compare(&element(name), &with_means_of_the_normal_derivative(name));
        assert!(found.same_space && !found.same_basis, "{name}");
    }
}

#[test]
fn a_constraint_on_the_degree_is_one_on_the_legendre_moments() {
    let by_weights = catalogue_text("bell").replace("degree = 3", "weights = ['70t^4 - 140t^3 + 90t^2 - 20t + 1']");
    let found = compare(&element("bell"), &parsed(&by_weights));
    assert!(found.same_basis && found.same_traces);
    assert_contains(found, &["exact on 18 cells, and not proved for all"]);
}

#[test]
fn a_weight_may_use_a_named_number() {
    let with_helpers = catalogue_text("specht").replace("6*t^2 - 6*t + 1", "six*(t^2 - t) + 1") + "[let]\nsix = 6";
    assert!(compare(&parsed(&with_helpers), &element("specht")).same_basis);
}

#[test]
fn elements_that_agree_on_the_reference_cell_alone_are_told_apart() {
    let found = compare(&element("rannacher-turek"), &element("rannacher-turek-nonparametric"));
    assert!(!found.same_space && !found.same_basis && !found.same_traces);
    let found = compare(&element("bciz"), &element("specht"));
    assert_contains(&found, &["is not in the span of"]);
    assert!(!compare(&element("hct"), &element("hermite")).same_space);
}

#[test]
fn constraints_on_values_alone_leave_an_element_that_merely_maps() {
    let cubics_with_quadratic_edges = parsed(
        "cell = 'triangle'
         space = ['P3']
         constraint = [{ on = 'edges', degree = 2 }]
         node = [{ at = [1, 0, 0], orbit = true }, { at = ['1/2', '1/2', 0], orbit = true }, { at = ['1/3', '1/3', '1/3'] }]",
    );
    assert!(compare(&cubics_with_quadratic_edges, &element("T6-bubble")).same_basis);
    assert!(prove(&cubics_with_quadratic_edges, &ProofOptions::default()).is_ok());
}

#[test]
fn hat_functions_on_a_split_triangle_have_their_loads_and_values() {
    let iso = parsed(
        "cell = 'triangle'
         space = ['P1']
         split = 'midpoints'
         smoothness = 0
         node = [{ at = [1, 0, 0], orbit = true }, { at = ['1/2', '1/2', 0], orbit = true }]",
    );
    let loads = spectrum(&iso).loads;
    assert_eq!([loads[0].load.clone(), loads[3].load.clone()], [number("1/12"), number("1/4")]);
    assert_eq!(iso.basis()[0], "L1 - L2 - L3; 0; 0; 0");
    let table = iso.tabulator().tabulate(&[0.1, 0.1, 0.4, 0.4]).unwrap();
    approx::assert_abs_diff_eq!([table.values[0], table.values[6]][..], [0.6, 0.0], epsilon = 1e-14);
}

#[test]
fn every_key_survives_being_written() {
    let original = parsed(
        "cell = 'triangle'
         vertices = [[0, 0], [2, 0], [0, 3]]
         coordinates = ['u', 'v']
         space = ['P4']
         node = [{ at = [1, 0, 0], unknowns = ['value', 'dx', 'dy'], orbit = true, name = 'a' }]
         moment = [{ on = 'edges', weights = ['1'] }, { on = 'interior', weights = ['1', 'u', 'v'] }]",
    );
    let reread = parsed(&original.to_toml());
    assert_eq!(reread.to_toml(), original.to_toml());
    assert_eq!(basis_on(&reread, GENERIC_TRIANGLE), basis_on(&original, GENERIC_TRIANGLE));
    assert_contains(spectrum(&reread), &["a2_dy", "mean on interior, weight u"]);
}

#[test]
fn unknowns_that_do_not_determine_the_space_get_a_witness() {
    let cubics = format!("cell = 'triangle'\nspace = ['P3']\nnode = [{VERTICES_WITH_SLOPES}]");
    assert_refused(Element::parse(&cubics), &["all of them vanish on", "xi^2*eta", "dimension 10, and there are 9"]);
    let too_few = cubics.replace("P3", "P2");
    assert_refused(Element::parse(&too_few), &["too many unknowns"]);
}

#[test]
fn slips_are_refused_at_their_place() {
    let triangle = |rest: &str| format!("cell = 'triangle'\nspace = ['P3']\n{rest}");
    let node = |unknowns: &str| triangle(&format!("node = [{{ at = [1, 0, 0], unknowns = {unknowns} }}]"));
    let beside_slopes = |rest: &str| triangle(&format!("node = [{VERTICES_WITH_SLOPES}]\n{rest}"));
    let cases = [
        (node("['value', 'dxz']"), "kind of unknown `dxz`"),
        (node("['dz']"), "no axis for `dz`"),
        (node("['dx', 'dx']"), "`dx` is given twice"),
        (node("[]"), "has no unknown"),
        (node("['dn']"), "at a vertex"),
        (beside_slopes("split = 'centroid'"), "smoothness"),
        (beside_slopes("smoothness = 1"), "there is none"),
        (beside_slopes("split = 'centroid'\nsmoothness = 2"), "is 0 for continuous"),
        (beside_slopes("split = 'centroid'\nsmoothness = 0"), "another value on each piece"),
        (beside_slopes("geometry = 'isoparametric'"), "cannot have this geometry"),
        (beside_slopes("mode = [{ basis = 'L1*L2*L3' }]"), "cannot have internal modes"),
        (beside_slopes("moment = [{ on = 'edges', weights = ['t'] }]\n[let]\nt = 2"), "another meaning"),
        (beside_slopes("[parameters]\na = 1"), "cannot have parameters"),
        (beside_slopes("moment = [{ on = 'interior', of = 'dn', degree = 0 }]"), "on the edges"),
        (beside_slopes("moment = [{ on = 'edges', degree = 0, weights = ['t'] }]"), "both given"),
        (beside_slopes("moment = [{ on = 'edges', weights = ['xi'] }]"), "polynomial in t"),
        (beside_slopes("constraint = [{ on = 'edges', weights = ['t - t'] }]"), "this weight is zero"),
        (beside_slopes("constraint = [{ on = 'edges', weights = ['t - 0.211324865405187'] }]"), "rounded decimal"),
        (catalogue_text("T6").replace("cell =", "physics = 'plate'\ncell ="), "no derivative among its unknowns"),
        ("cell = 'hexahedron'\nframe = 'affine'\nspace = ['Q2']\nnode = [{ at = [0, 0, 0] }]".into(), "limit of 4"),
        ("cell = 'interval'\nnode = [{ at = [1], unknowns = ['dx'], basis = 'xi' }]".into(), "under `space`"),
    ];
    for (text, words) in cases {
        let error = Element::parse(&text).unwrap_err();
        assert!(error.line().is_some(), "{error}");
        assert_contains(error, &[words]);
    }
}

#[test]
fn a_rectangle_is_the_only_cell_for_derivatives_in_a_mapped_box() {
    let on = |element: &Element, vertices| element.basis_on(&PlacedCell::parse(Cell::Quadrilateral, vertices).unwrap());
    assert!(on(&element("adini"), "2,0 2,1 0,1 0,0").is_ok());
    for other in ["0,0 2,0 3,1 1,1", "0,0 1,1 0,2 -1,1", "0,0 2,0 3,2 0,1"] {
        assert_refused(on(&element("adini"), other), &["only for rectangles along the axes"]);
        assert!(on(&parsed(&(catalogue_text("adini") + "frame = 'affine'")), other).is_ok());
    }
    assert_refused(on(&element("Q4"), "0,0 2,0 3,2 0,1"), &["not affine"]);
}

#[test]
fn work_that_needs_one_basis_for_all_cells_is_refused() {
    let words = ["one polynomial basis for all cells"];
    let plate = element("hermite");
    assert_refused(prove(&plate, &ProofOptions::default()), &words);
    assert_refused(repair(&plate, &RepairOptions::default()), &words);
    assert_refused(condense(&plate, &Recipe::KeepDegree, None), &words);
    assert_refused(Draft::load("hct"), &words);
}

#[cfg(feature = "cli")]
#[test]
fn show_gives_a_basis_on_any_cell() {
    let shown = Folder::new().json("show hct --coordinates \"0,0 3,0 0,3\"");
    assert_eq!(shown["pieces"][0], serde_json::json!([["0", "0"], ["3", "0"], ["1", "1"]]));
    assert_eq!((&shown["nodes"][9]["of"], &shown["nodes"][9]["position"][0]), (&"dn".into(), &"3/2".into()));
    assert_eq!(shown["nodes"][9]["basis"].as_str().unwrap().split("; ").count(), 3);
    assert_eq!(Folder::new().json("show T3 --coordinates \"0,0 2,0 0,4\"")["nodes"][2]["basis"], "1/4*y");
    Folder::new().refuses("show morley --coordinates \"0,0 1,1 2,2\"", &["degenerate"]);
}

proptest! {
    #![proptest_config(seeded(12))]

    /// The values and slopes of x*y at the vertices, times their functions, give x*y back.
    #[test]
    fn nine_unknowns_hold_a_quadratic_on_any_triangle(a in 1..9i32, b in -9..9i32, c in 1..9i32, d in -9..9i32) {
        let vertices = [[d, 0], [d + a, 0], [b, c]];
        let points = vertices.map(|[x, y]| format!("{x},{y}")).join(" ");
        let unknowns = vertices.into_iter().flat_map(|[x, y]| [x * y, y, x]);
        for name in ["bciz", "specht"] {
            let basis = basis_on(&element(name), &points);
            let terms: Vec<String> = unknowns.clone().zip(basis).map(|(value, function)| format!("({value})*({function})")).collect();
            prop_assert_eq!(at(&terms.join(" + "), "2/7", "3/11"), number("6/77"));
        }
    }
}
