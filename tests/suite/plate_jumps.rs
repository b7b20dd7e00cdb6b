//! Jumps of plates, and of other elements whose basis is built on each cell.

use crate::support::*;
use patchlab::{Element, JumpQuantity, Jumps, jumps};
use serde_json::{Value, json};
use std::collections::BTreeMap;

fn between(first: &str, second: &str) -> Jumps {
    jumps(&element(first), &element(second)).unwrap()
}

fn alone(element: &Element) -> Jumps {
    jumps(element, element).unwrap()
}

/// Conformity, C1 conformity, Irons-Razzaque and Patterson.
fn verdicts(found: &Jumps) -> (bool, Option<bool>, bool, Option<bool>) {
    (found.conforming, found.c1_conforming, found.irons_razzaque, found.patterson)
}

fn listed(found: &Jumps) -> Vec<Value> {
    json(found)["jumps"].as_array().unwrap().clone()
}

fn float(exact: &Value) -> f64 {
    number(exact.as_str().unwrap()).to_f64()
}

fn value_at(jump: &Value, t: f64) -> f64 {
    jump["coefficients"].as_array().unwrap().iter().rev().fold(0.0, |sum, coefficient| sum * t + float(coefficient))
}

/// The largest jumps of the value and of the normal derivative at t = 0.3, and the largest Cartesian components of the
/// means of the gradient's jump and of (2t - 1) times it.
fn largest_jumps(found: &Jumps, [dx, dy]: [f64; 2]) -> [f64; 4] {
    let length = dx.hypot(dy);
    let mut of_each_function: BTreeMap<String, [f64; 6]> = BTreeMap::new();
    for jump in listed(found).iter().filter(|jump| jump["cells"]["pair"] == 1) {
        let integral = float(&jump["integral"]);
        let (slot, direction, moments) = if jump["of"] == "value" {
            // By parts, the integral of (2t - 1) J' is J(1) + J(0) - 2 times that of J.
            let first_moment = (value_at(jump, 1.0) + value_at(jump, 0.0) - 2.0 * integral) / length;
            (0, [dx, dy], [float(&jump["tangential_mean"]), first_moment])
        } else {
            (1, [dy, -dx], [integral, 2.0 * float(&jump["first_moment"]) - integral])
        };
        let sums = of_each_function.entry(format!("{} {}", jump["node"], jump["of_the_second"])).or_default();
        sums[slot] += value_at(jump, 0.3);
        for axis in 0..2 {
            sums[2 + axis] += moments[0] * direction[axis] / length;
            sums[4 + axis] += moments[1] * direction[axis] / length;
        }
    }
    let largest = |slots: &[usize]| {
        of_each_function.values().flat_map(|sums| slots.iter().map(|&slot| sums[slot].abs())).fold(0.0, f64::max)
    };
    [largest(&[0]), largest(&[1]), largest(&[2, 3]), largest(&[4, 5])]
}

#[test]
fn the_jumps_of_the_classical_plates_are_those_of_an_independent_code() {
    let smooth = (true, Some(true), true, Some(true));
    let table = [
        ("morley", [2.32000e-01, 6.92365e-01, 0.0, 5.69322e-01], (false, Some(false), true, Some(false))),
        ("hermite", [0.0, 6.88368e+00, 5.35714e+00, 0.0], (true, Some(false), false, Some(true))),
        ("bciz", [0.0, 5.15326e-01, 4.01047e-01, 0.0], (true, Some(false), false, Some(true))),
        ("specht", [0.0, 5.71036e-01, 0.0, 2.22201e-01], (true, Some(false), true, Some(true))),
        ("argyris", [0.0; 4], smooth),
        ("bell", [0.0; 4], smooth),
        ("hct", [0.0; 4], smooth),
        ("reduced-hct", [0.0; 4], smooth),
        ("adini", [0.0, 4.08333e-01, 2.31481e-01, 9.25926e-02], (true, Some(false), false, Some(true))),
        ("bogner-fox-schmit", [0.0; 4], smooth),
    ];
    for (name, expected, expected_verdicts) in table {
        let found = alone(&element(name));
        let edge = if found.to_string().contains("to (1, 0)") { [1.0, 0.0] } else { [1.0, 0.2] };
        let six_digits = |values: [f64; 4]| values.map(|value| format!("{value:.5e}"));
        assert_eq!(six_digits(largest_jumps(&found, edge)), six_digits(expected), "{name}");
        assert_eq!(verdicts(&found), expected_verdicts, "{name}");
        assert_eq!(found.sampled_pairs(), Some(4));
        assert_contains(found, &["checked exactly on 4 pairs of cells", "not proved for all"]);
    }
}

#[test]
fn each_failure_names_the_quantity_the_unknown_and_the_cells() {
    let cells = "between the cells (0, 0) (1, 1/5) (3/10, 9/10) and (0, 0) (7/10, -4/5) (1, 1/5)";
    let row = |found: &Jumps, test: &str| {
        found.to_string().lines().find(|line| line.trim_start().starts_with(test)).unwrap().to_owned()
    };
    let morley = between("morley", "morley");
    assert_contains(
        row(&morley, "conforming"),
        &["no", "the value of the function of node 1 on edge 1-2 jumps by", cells],
    );
    assert_contains(
        row(&morley, "Patterson"),
        &["FAIL", "the normal derivative of the function of node 1", cells, "one zero"],
    );
    assert_contains(row(&morley, "Irons-Razzaque"), &["pass", "every jump of a gradient has mean 0"]);
    let bciz = between("bciz", "bciz");
    assert_contains(row(&bciz, "C1 conforming"), &["no", "the normal derivative of the function of node 1", cells]);
    assert_contains(row(&bciz, "Irons-Razzaque"), &["FAIL", "the normal derivative of", cells, "with the mean"]);
}

#[test]
fn adini_has_a_mean_jump_that_is_not_zero() {
    let found = between("adini", "adini");
    assert!(!found.irons_razzaque);
    let means: Vec<String> = found.list().iter().map(|jump| jump.integral.to_string()).collect();
    assert!(means.iter().any(|mean| mean.trim_start_matches('-') == "25/108"), "{means:?}");
    assert!(found.list().iter().all(|jump| jump.quantity() == JumpQuantity::NormalDerivative));
}

#[test]
fn a_plate_fails_by_its_derivative_along_the_edge_alone() {
    // Morley's element with its values inside: the means of the normal derivative still agree.
    let nodes =
        "{ at = ['2/3', '1/6', '1/6'], orbit = true }, { at = ['1/2', '1/2', 0], unknowns = ['dn'], orbit = true }";
    let found = alone(&parsed(&format!("cell = 'triangle'\nphysics = 'plate'\nspace = ['P2']\nnode = [{nodes}]")));
    assert!(listed(&found).iter().all(|jump| jump["of"] == "value" || jump["integral"] == "0"));
    assert!(!found.irons_razzaque);
    assert_contains(found, &["its derivative along the edge has the mean"]);
}

#[test]
fn an_element_that_is_no_plate_is_judged_by_its_values() {
    let hermite = parsed(&catalogue_text("hermite").replace("physics = \"plate\"", ""));
    assert_eq!(verdicts(&alone(&hermite)), (true, Some(false), true, Some(true)));
    let morley = parsed(&catalogue_text("morley").replace("physics = \"plate\"", ""));
    assert_eq!(verdicts(&alone(&morley)), (false, Some(false), false, Some(true)));
}

const CUBIC: &str = "cell = 'triangle'\nspace = ['P3']\n[[node]]\nat = [1, 0, 0]\norbit = true\n\
                     [[moment]]\non = 'interior'\ndegree = 0\n";

#[test]
fn two_normal_derivatives_on_an_edge_swap_and_change_sign() {
    let points = "[[node]]\nat = ['1/4', '3/4', 0]\nunknowns = ['dn']\norbit = true";
    let found = alone(&parsed(&format!("physics = 'plate'\n{CUBIC}{points}")));
    let slopes: Vec<Value> = listed(&found).into_iter().filter(|jump| jump["of"] == "dn").collect();
    assert!(found.nodes_match && !slopes.is_empty());
    assert!(slopes.iter().all(|jump| jump["zeros"] == json!([0.25, 0.75])));
}

#[test]
fn an_odd_weight_is_taken_in_one_direction_by_both_cells() {
    let moments = "[[moment]]\non = 'edges'\nweights = ['1', '2*t - 1']\n";
    assert_eq!(verdicts(&alone(&parsed(&format!("{CUBIC}{moments}")))), (true, None, true, Some(true)));

    let found = alone(&parsed(&format!("physics = 'plate'\n{CUBIC}{moments}of = 'dn'")));
    let slopes: Vec<Value> = listed(&found).into_iter().filter(|jump| jump["of"] == "dn").collect();
    assert!(found.irons_razzaque && !slopes.is_empty());
    assert!(slopes.iter().all(|jump| jump["vanishing_moments"] == 2));
}

#[test]
fn an_element_that_is_not_symmetric_cannot_hide_its_odd_edge() {
    let with_last_member = |member: &str| {
        let unknowns = "node = [{ at = [1, 0, 0], orbit = true }]\nmoment = [{ on = 'edges', weights = ['1'] }]";
        alone(&parsed(&format!("cell = 'triangle'\nspace = ['P1', 'L1*L2', 'L3*L1', '{member}']\n{unknowns}")))
    };
    assert_eq!(verdicts(&with_last_member("L2*L3")), (true, None, true, Some(true)));
    assert_eq!(verdicts(&with_last_member("L2^2*L3")), (false, None, true, Some(true)));
}

const VALUES_AND_DX: &str = "{ at = [-1, -1], unknowns = ['value', 'dx'], orbit = true }";

#[test]
fn a_jump_that_only_a_later_pair_has_is_listed() {
    // The slopes along x fix the cubic on a horizontal edge, but not that on a vertical one.
    let nodes = format!("node = [{VALUES_AND_DX}, {{ at = ['1/2', '1/2'], orbit = true }}]");
    let found = alone(&parsed(&format!("cell = 'quadrilateral'\nspace = ['P3', 'xi^3*eta', 'xi*eta^3']\n{nodes}")));
    assert!(!found.conforming);
    let values: Vec<Value> = listed(&found).into_iter().filter(|jump| jump["of"] == "value").collect();
    assert!(!values.is_empty());
    assert!(values.iter().all(|jump| jump["cells"]["side"] == json!([["1/2", "-3/10"], ["1/2", "2"]])));
}

#[test]
fn a_cell_without_a_basis_is_an_error() {
    // Numbered from the next vertex, its cubics run along y.
    let space = "space = ['Q1', 'xi^2', 'xi^3', 'xi^2*eta', 'xi^3*eta']";
    let lopsided = parsed(&format!("cell = 'quadrilateral'\n{space}\nnode = [{VALUES_AND_DX}]"));
    assert_refused(jumps(&lopsided, &lopsided), &["cannot be found", "on the quadrilateral (1, 0) (1, 9/10)"]);
}

fn p1_iso_p2() -> Element {
    let nodes = "node = [{ at = [1, 0, 0], orbit = true }, { at = ['1/2', '1/2', 0], orbit = true }]";
    parsed(&format!("cell = 'triangle'\nspace = ['P1']\nsplit = 'midpoints'\nsmoothness = 0\n{nodes}"))
}

#[test]
fn a_trace_in_two_stretches() {
    assert_eq!(verdicts(&alone(&p1_iso_p2())), (true, None, true, Some(true)));

    // The hat of the midpoint less 4t(1 - t) has the integral 1/2 - 2/3.
    let found = jumps(&p1_iso_p2(), &element("T6")).unwrap();
    assert_eq!(verdicts(&found), (false, None, false, Some(true)));
    let hat = &listed(&found)[2];
    assert_eq!((&hat["integral"], &hat["zeros"]), (&json!("-1/6"), &json!([0.0, 0.5, 1.0])));
    assert_eq!((&hat["coefficients"], &hat["square_integral"]), (&Value::Null, &json!("1/30")));
    assert_eq!(hat["stretches"][0]["coefficients"], json!(["0", "-2", "4"]));
    assert_eq!(hat["stretches"][1]["coefficients"], json!(["2", "-6", "4"]));
    let list = found.list();
    let second_half = &list[2].stretches()[1];
    assert_eq!((second_half.from.to_string(), second_half.traces[0].to_string()), ("1/2".into(), "-2*t + 2".into()));

    // The second cell runs along the edge the other way.
    let integrals = |found: &Jumps| Vec::from_iter(listed(found).iter().map(|jump| float(&jump["first_moment"])));
    let negated: Vec<f64> = integrals(&jumps(&element("T6"), &p1_iso_p2()).unwrap()).iter().map(|x| -x).collect();
    assert_eq!(negated, integrals(&found));
}

#[test]
fn the_nonparametric_rannacher_turek_element_keeps_its_means_on_distorted_cells() {
    let found = alone(&element("rannacher-turek-nonparametric"));
    assert_eq!((found.conforming, found.c1_conforming, found.irons_razzaque), (false, None, true));
    let list = found.list();
    assert!(list.iter().all(|jump| jump.quantity() == JumpQuantity::Value && jump.vanishing_moments >= 1));
    let x = |vertex: usize| list[0].cells().unwrap()[0][vertex][0].to_f64();
    assert!((x(0) + x(2) - x(1) - x(3)).abs() > 0.1, "it is no parallelogram");
    assert!(between("rannacher-turek-nonparametric", "rannacher-turek").irons_razzaque);
}

#[test]
fn plates_beside_each_other() {
    for (full, reduced) in [("argyris", "bell"), ("hct", "reduced-hct")] {
        let found = between(full, reduced);
        assert_eq!((verdicts(&found), found.nodes_match), ((true, Some(false), false, Some(true)), false));
    }
    // The unknown without a partner jumps by its whole slope, 4t(1 - t).
    let slopes = listed(&between("hct", "reduced-hct"));
    assert!(slopes.iter().any(|jump| jump["coefficients"] == json!(["0", "4", "-4"])));
    assert!(between("adini", "bciz").conforming);
    assert!(!between("hermite", "Q8").conforming);
}

#[test]
fn a_transition_plate_is_judged_where_like_edges_meet() {
    let nodes = "{ at = [1, 0, 0], orbit = true }, { at = ['1/2', '1/2', 0] }, { at = ['1/3', '1/3', '1/3'], unknowns = ['dx'] }";
    let space = "space = ['P1', 'L1*L2', 'L1*L2*L3*(L1 - 2*L2 + L3)']";
    let found = alone(&parsed(&format!("cell = 'triangle'\n{space}\nnode = [{nodes}]")));
    assert!(found.conforming && found.nodes_match);
    assert!(json(&found)["fits"].is_array());
}

#[test]
fn beams_compare_values_and_slopes() {
    assert_eq!(verdicts(&between("hermite-beam", "hermite-beam")), (true, Some(true), true, None));
    let found = between("hermite-beam", "lagrange-interval-1");
    assert_eq!(verdicts(&found), (true, Some(false), false, None));
    // The bar's function falls from 1 to 0 over a length of 3/5.
    assert_contains(found, &["the slope of the function of node", "jumps by 5/3"]);
}

#[test]
fn solids_compare_values_only() {
    let vertices = "{ at = [1, 0, 0, 0], unknowns = ['value', 'dx', 'dy', 'dz'], orbit = true }";
    let hermite = format!("node = [{vertices}, {{ at = ['1/3', '1/3', '1/3', 0], orbit = true }}]");
    let hermite = parsed(&format!("cell = 'tetrahedron'\nspace = ['P3']\n{hermite}"));
    assert_eq!(verdicts(&alone(&hermite)), (true, None, true, None));

    let rotated = "space = ['P1', 'xi^2 - eta^2', 'eta^2 - zeta^2']\nmoment = [{ on = 'faces', degree = 0 }]";
    let rotated = parsed(&format!("cell = 'hexahedron'\nframe = 'affine'\n{rotated}"));
    assert_eq!(verdicts(&alone(&rotated)), (false, None, true, None));

    let nodes = "node = [{ at = [-1, -1, -1], orbit = true }, { at = [0, 0, 0], unknowns = ['dx', 'dy', 'dz'] }]";
    let bubbles = ["xi", "eta", "zeta"].map(|axis| format!("'{axis}*(1 - xi^2)*(1 - eta^2)*(1 - zeta^2)'")).join(", ");
    let brick = parsed(&format!("cell = 'hexahedron'\nspace = ['Q1', {bubbles}]\n{nodes}"));
    assert!(jumps(&brick, &element("Hex8")).unwrap().conforming);
}

#[test]
fn ordinary_elements_are_not_sampled() {
    let found = between("T7", "T6");
    assert_eq!((found.sampled_pairs(), found.c1_conforming), (None, None));
    assert_eq!((&listed(&found)[0]["of"], &listed(&found)[0]["cells"]), (&json!("value"), &Value::Null));
}

#[cfg(feature = "plots")]
mod plots {
    use super::*;
    use patchlab::plot::{self, Figure};

    fn svg(figure: &Figure) -> String {
        figure.svg().unwrap()
    }

    #[test]
    fn the_jumps_of_both_quantities_are_drawn_and_named() {
        let morley = between("morley", "morley");
        let parts = ["jump of the value", "jump of the normal derivative", "on the cells (0, 0) (1, 1/5) (3/10, 9/10)"];
        assert_contains(svg(&plot::jumps(&morley)), &parts);
        assert_contains(svg(&plot::gap(&morley).unwrap()), &["the value of the function of node 1 on edge 1-2"]);
        assert!(plot::gap(&between("bciz", "bciz")).is_none());
        assert_contains(svg(&plot::jumps(&between("hct", "hct"))), &["no value or slope jumps on 4 pairs of cells"]);
    }

    #[test]
    fn unknowns_have_a_legend_and_only_values_have_loads() {
        let argyris = element("argyris");
        let legend = ["on the reference cell", "dx, dy", "dxx, dxy, dyy", "normal derivative"];
        assert_contains(svg(&plot::nodes(&argyris)), &legend);
        assert_eq!(svg(&plot::basis(&argyris)).matches(", load ").count(), 1);
        assert_contains(svg(&plot::nodes(&element("hct"))), &["split"]);
        assert_contains(svg(&plot::surfaces(&p1_iso_p2()).unwrap()), &["load 1/12", "load 1/4"]);
        assert_refused(plot::family(&argyris), &["one polynomial basis for all cells"]);
    }

    #[cfg(feature = "cli")]
    #[test]
    fn a_picture_without_a_meaning_is_not_drawn() {
        let folder = Folder::new();
        assert_contains(folder.run("jump bciz --gap gap.svg").err, &["no value jumps", "--plot"]);
        assert!(!folder.path("gap.svg").exists());
        assert_contains(folder.run("jump hermite-beam --plot beam.svg").err, &["meet in a point"]);
        folder.refuses("jump hermite-beam --gap gap.svg", &["--gap is for triangles and quadrilaterals"]);
        folder.refuses("plot morley --symbolic -o family.svg", &["--symbolic is for elements with one polynomial"]);
    }
}
