//! What `prove` says of known elements, and what `check` and `patch` make of it.

use crate::support::*;
use patchlab::{CheckId, Element, HoldsOn, ProofOptions, check, prove};
use serde_json::{Value, json};

const EVERY_MESH: Option<&str> = Some("every mesh");
const PARALLELOGRAMS: Option<&str> = Some("parallelograms");
const NEITHER: Option<&str> = None;
const STALLS: u32 = 0;

/// With the elements that the catalogue lacks.
fn folder() -> Folder {
    let folder = Folder::new();
    let cases = "carey cf-equi q8-saddle cai-douglas-ye q4-hourglass wilson-brick brick-odd-modes t6-defect";
    for name in cases.split(' ') {
        folder.write(&format!("{name}.toml"), case_text(name));
    }
    folder
}

/// Both bounds must meet at each order, and `patch` must fail on the counterexample, if there has to be one.
#[track_caller]
fn assert_proved(subjects: &[&str], holds_on: Option<&str>, [affine, general]: [u32; 2]) {
    let folder = folder();
    let exactly = |order: u32| json!({ "at_least": order, "at_most": order });
    for (index, subject) in subjects.iter().enumerate() {
        let mesh = format!("counterexample-{index}.msh");
        let run = folder.run(&format!("prove {subject} --counterexample {mesh} --json"));
        let proof: Value = serde_json::from_str(&run.out).expect(&run.err);
        assert_eq!(proof.get("holds_on"), Some(&json!(holds_on)), "{subject}");
        assert_eq!(proof["order"], json!({ "affine": exactly(affine), "general": exactly(general) }), "{subject}");
        if holds_on == EVERY_MESH {
            assert_eq!((run.code, proof.get("counterexample")), (0, Some(&Value::Null)), "{subject}");
            assert!(!folder.path(&mesh).exists(), "{subject}");
            continue;
        }
        assert_eq!(run.code, 1, "{subject}");
        assert_ne!(number(proof["counterexample"]["residual"].as_str().unwrap()), number("0"), "{subject}");
        let run = folder.run(&format!("patch {subject} --mesh {mesh} --physics poisson --json"));
        assert_eq!(run.code, 1, "{subject}: {}{}", run.out, run.err);
        let test_a = &serde_json::from_str::<Value>(&run.out).unwrap()["results"][0];
        assert_eq!((&test_a["test"], &test_a["pass"]), (&json!("A"), &json!(false)), "{subject}: {}", run.out);
    }
}

#[test]
fn elements_of_full_order_on_every_mesh() {
    assert_proved(&["T3", "Q4", "QM6", "crouzeix-raviart", "carey.toml", "cai-douglas-ye.toml"], EVERY_MESH, [1, 1]);
    assert_proved(&["T6", "T6-bubble", "T9", "Q9"], EVERY_MESH, [2, 2]);
    assert_proved(&["crouzeix-falk"], EVERY_MESH, [3, 3]);
}

#[test]
fn elements_of_a_lower_order_than_they_seem() {
    assert_proved(&["cf-equi.toml", "q8-saddle.toml", "T7 --geometry isoparametric"], EVERY_MESH, [1, 1]);
}

/// Arnold, Boffi and Falk: their spans hold Q1, and not Q2.
#[test]
fn serendipity_elements_are_of_first_order_on_general_cells() {
    assert_proved(&["Q8", "Hex20"], EVERY_MESH, [2, 1]);
    assert_proved(&["Q12"], EVERY_MESH, [3, 1]);
}

#[test]
fn elements_that_need_parallelograms() {
    assert_proved(&["Q6", "rannacher-turek", "q4-hourglass.toml"], PARALLELOGRAMS, [1, STALLS]);
    assert_proved(&["wilson-brick.toml", "brick-odd-modes.toml"], PARALLELOGRAMS, [1, STALLS]);
}

#[test]
fn elements_that_hold_on_neither() {
    let pairs = ["T7 --with T6 --geometry vertices", "T7 --with T6 --geometry isoparametric"];
    assert_proved(&pairs, NEITHER, [STALLS, STALLS]);
    assert_proved(&["T7", "T6-from-T7", "t6-defect.toml"], NEITHER, [STALLS, STALLS]);
}

#[test]
fn irons_and_razzaques_test_is_neither_needed_nor_enough() {
    let passes = |name| [CheckId::IronsRazzaque, CheckId::EveryMesh].map(|id| check(&case(name)).get(id).pass);
    assert_eq!(passes("carey"), [Some(false), Some(true)]);
    assert_eq!(passes("brick-odd-modes"), [Some(true), Some(false)]);
}

/// The vertices of the cell that a counterexample names.
fn faulty_cell(counterexample: &Value) -> Value {
    let from_one = |index: &Value| index.as_u64().unwrap() as usize - 1;
    let vertices = counterexample["cells"][from_one(&counterexample["cell"])].as_array().unwrap();
    vertices.iter().map(|vertex| counterexample["vertices"][from_one(vertex)].clone()).collect()
}

/// For u = x the residual is the integral of `dN/dx`, which is that of `N dy` round the cell. Wilson's `1 - xi^2` has
/// the mean 2/3 on the edges 1-2 and 3-4, and is zero on the others. That gives `2/3 (y2 - y1 + y4 - y3)`.
#[test]
fn the_residual_of_wilsons_mode() {
    let found = &folder().json("prove Q6")["counterexample"];
    assert_eq!(faulty_cell(found), json!([["0", "0"], ["1", "0"], ["5/4", "9/8"], ["0", "1"]]));
    assert_eq!(
        [&found["kind"], &found["field"], &found["unknown"], &found["residual"]],
        ["equation", "x", "m1", "-1/12"]
    );
}

/// On the regular grid the residuals of this element cancel, so the centre has to move. The value is from SymPy: the sum,
/// over the six triangles at the centre, of the integral of `grad(I x) . grad N`, with N the centre's function.
#[test]
fn a_residual_is_sought_beyond_the_regular_grid() {
    let found = &folder().json("prove T6-from-T7")["counterexample"];
    assert_eq!(found["at"], json!(["5/4", "9/8"]));
    assert_eq!([&found["kind"], &found["field"], &found["residual"]], ["equation", "x", "-2/35"]);
}

/// The first cell has `x1 - x2 + x3 - x4 = 1/4`, so the interpolant of x exceeds x by `(xi - xi^3) (eta - eta^3) / 4`.
/// At `xi = eta = -1/3` that is 16/729, and with `a = -1` it has the other sign.
#[test]
fn the_error_of_an_interpolant_on_a_distorted_cell() {
    let folder = folder();
    let found = &folder.json("prove q4-hourglass.toml")["counterexample"];
    assert_eq!(faulty_cell(found), json!([["0", "0"], ["1", "0"], ["5/4", "9/8"], ["0", "1"]]));
    assert_eq!([&found["kind"], &found["residual"]], ["interpolant", "-16/729"]);
    assert_contains(&found["detail"], &["the interpolant of the field u = x is too high by 16/729 at (13/36, 25/72)"]);
    assert_contains(folder.run("prove q4-hourglass.toml --set a=-1").out, &["is too low by 16/729"]);
}

#[test]
fn stability_is_proved_or_disproved() {
    let folder = folder();
    let stable = |name: &str| folder.json(&format!("prove {name}"))["stable"].clone();
    for name in ["T3", "Q8", "QM6", "Hex20", "crouzeix-falk", "carey.toml", "lagrange-interval-2"] {
        assert_eq!(stable(name), json!({ "poisson": true, "elasticity": true }), "{name}");
    }
    // Neighbours share one point, about which they can turn.
    for name in ["crouzeix-raviart", "cai-douglas-ye.toml"] {
        assert_eq!(stable(name), json!({ "poisson": true, "elasticity": false }), "{name}");
    }
}

/// Squares that are hinged at the middles of their edges can turn left and right by turns, as on a chessboard. That
/// takes an even number of cells round each vertex, and the distorted patch has three.
#[test]
fn a_mechanism_that_the_patch_cannot_hold() {
    let folder = folder();
    assert_eq!(folder.run("patch cai-douglas-ye.toml --physics elasticity").code, 0);
    let words = ["a free regular grid of 4 quadrilaterals has 4 zero-energy modes, and only 3 are rigid"];
    assert_contains(folder.run("prove cai-douglas-ye.toml").out, &words);

    let verdict = check(&case("cai-douglas-ye"));
    assert_eq!(verdict.get(CheckId::PatchPoisson).pass, Some(true));
    assert_eq!(verdict.get(CheckId::PatchElasticity).pass, Some(false));
    assert_contains(&verdict.get(CheckId::PatchElasticity).detail, &words);
    assert_contains(first_line(&folder, "check cai-douglas-ye.toml"), &["a mechanism in elasticity"]);
}

/// Fortin and Soulie's mode is a quadratic, and Park and Sheen's four functions are linear.
#[test]
fn dependent_functions_are_no_mechanism() {
    let fortin_soulie = catalogue_text("T6") + "\n[[mode]]\nbasis = '6*(L1*L2 + L2*L3 + L3*L1) - 1'";
    let park_sheen = orbits("quadrilateral", &[("[1, 1]", "(1 + xi + eta)/4")]);
    let stable = |text: &str| prove(&parsed(text), &ProofOptions::default()).unwrap().stable;
    assert_eq!(stable(&fortin_soulie).poisson, Some(true));
    assert_eq!(stable(&fortin_soulie).elasticity, Some(true));
    assert_eq!(stable(&park_sheen).poisson, Some(true));
}

fn first_line(folder: &Folder, line: &str) -> String {
    folder.run(line).out.lines().next().unwrap().to_owned()
}

#[test]
fn the_first_line_of_a_check_says_what_the_element_is_good_for() {
    let folder = folder();
    let cases = [
        ("Q8", "PASS", "sound on every mesh, order 2 on parallelograms and 1 otherwise"),
        ("Q12", "PASS", "sound on every mesh, order 3 on parallelograms and 1 otherwise"),
        ("q8-saddle.toml", "PASS", "sound on every mesh, order 1"),
        ("cf-equi.toml", "PASS", "sound on every mesh, order 1"),
        ("Q6", "FAIL", "sound on parallelograms only"),
        ("wilson-brick.toml", "FAIL", "sound on parallelepipeds only"),
        ("t6-defect.toml", "FAIL", "not sound"),
    ];
    for (name, verdict, summary) in cases {
        assert_contains(first_line(&folder, &format!("check {name}")), &[verdict, summary]);
    }
}

/// Only the Gauss points of an edge give its jumps three vanishing moments.
#[test]
fn a_cubic_of_first_order_passes_without_its_full_order() {
    let verdict = check(&case("cf-equi"));
    verdict.assert_pass();
    assert_eq!((verdict.degree, verdict.get(CheckId::FullOrder).pass), (Some(3), Some(false)));
    assert_contains(&verdict.get(CheckId::FullOrder).detail, &["order 1"]);
    assert!(!verdict.require(&[CheckId::FullOrder]).pass);
    assert_eq!(check(&element("crouzeix-falk")).get(CheckId::FullOrder).pass, Some(true));
}

#[test]
fn a_defect_below_round_off_fails_the_patch_test() {
    let folder = folder();
    let run = folder.run("patch t6-defect.toml");
    assert_eq!(run.code, 1);
    assert_contains(run.out, &["FAIL"]);
    assert_eq!(folder.run("patch t6-defect.toml --set e=0").code, 0);
}

#[test]
fn a_family_holds_on_every_mesh_for_one_value() {
    let folder = folder();
    let condition = |name: &str, id: &str| {
        let found = folder.json(&format!("check {name}.toml --symbolic"));
        let checks = found["elements"][0]["symbolic"]["checks"].as_array().unwrap();
        checks.iter().find(|check| check["id"] == id).unwrap()["holds"].clone()
    };
    assert_eq!(condition("q4-hourglass", "every-mesh"), "a = 0");
    assert_eq!(condition("q4-hourglass", "full-order"), "all a");
    assert_eq!(condition("t6-defect", "every-mesh"), "e = 0");
}

#[test]
fn lagrange_elements_of_high_degree_pass() {
    let folder = folder();
    for (cell, degree) in [("hexahedron", 5), ("hexahedron", 6), ("interval", 20)] {
        let run = folder.run(&format!("check lagrange-{cell}-{degree}"));
        assert_eq!(run.code, 0, "{}", run.out);
        assert_contains(run.out.lines().next().unwrap(), &["PASS", &format!("sound on every mesh, order {degree}")]);
    }
}

#[test]
fn rounded_elements_are_proved_to_their_digits() {
    let proved = |element: &Element| prove(element, &ProofOptions::default()).unwrap();
    for (name, order) in
        [("t7-decimal", 2), ("fekete3", 3), ("fekete3-xy", 3), ("kmv3", 3), ("gll4", 4), ("gll4-numpy", 4)]
    {
        let proof = proved(&case(name));
        assert_eq!((proof.holds_on, proof.digits), (Some(HoldsOn::EveryMesh), Some(15)), "{name}");
        assert_eq!([proof.order.affine.proved(), proof.order.general.proved()], [Some(order); 2], "{name}");
        assert_contains(proof, &["15 digits"]);
    }
    // A slip in the ninth digit is no rounding, and nor is anything in numbers that are declared exact.
    let slipped = case_text("t7-decimal").replacen("0.1111111111111111", "0.1111111121111111", 1);
    assert_eq!(proved(&parsed(&slipped)).holds_on, None);
    assert_eq!(proved(&parsed(&format!("digits = 'exact'\n{}", case_text("t7-decimal")))).holds_on, None);
}
