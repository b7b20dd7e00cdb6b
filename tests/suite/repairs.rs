//! The nearest basis that meets the wishes.

use crate::designs::{loads, wishes};
use crate::support::*;
use patchlab::{Element, Repair, RepairOptions, compare, repair};

fn repaired(element: &Element, wished: &str, choose: impl FnOnce(&mut RepairOptions)) -> Repair {
    let mut options = RepairOptions::default();
    options.wishes = wishes(wished);
    choose(&mut options);
    repair(element, &options).unwrap()
}

fn plainly(element: &Element) -> Repair {
    repaired(element, "", |_| ())
}

#[track_caller]
fn assert_becomes(repair: &Repair, known: &str) {
    assert!(compare(repair.element.as_ref().unwrap(), &element(known)).same_basis, "{repair}");
}

/// Each corner function gains `3/2 L1 (L2 (L1 - L2) + L3 (L1 - L3))`. By the formula for the integral of a product of
/// barycentric powers, its square has the integral 1/280.
#[test]
fn t7_becomes_t6_bubble() {
    let found = plainly(&element("T7"));
    assert_becomes(&found, "T6-bubble");
    assert_eq!(json(&found)["squared_distance"], "3/280");
    assert!((found.distance.unwrap() - (3.0_f64 / 280.0).sqrt()).abs() < 1e-15);
    assert_contains(&found, &["1, 2, 3", "3/2*L1^2*L2", "PASS"]);
}

#[test]
fn a_sound_element_comes_back_unchanged() {
    let isoparametric = parsed(&format!("geometry = 'isoparametric'\n{}", catalogue_text("T7")));
    let mut sound = Vec::from(["T6", "Q8", "QM6", "crouzeix-raviart", "crouzeix-falk", "Tet10", "Hex20"].map(element));
    sound.extend([isoparametric, case("carey"), case("gll4-numpy")]);
    for element in sound {
        let found = plainly(&element);
        assert_eq!(found.distance, Some(0.0), "{found}");
        assert_eq!(found.element.unwrap().to_toml(), element.to_toml());
    }
}

#[test]
fn a_wish_that_is_given_changes_a_sound_element() {
    assert_eq!(repaired(&element("crouzeix-raviart"), "jumps none", |_| ()).conflict(), ["--jumps none"]);
    assert_eq!(loads(&repaired(&element("Q8"), "corner=1/16", |_| ()).element.unwrap()), ["1/16", "3/16"]);
    assert_eq!(loads(&repaired(&element("Q8"), "positive", |_| ()).element.unwrap()), ["1/8"]);
    assert_becomes(&repaired(&case("q8-saddle"), "degree 2", |_| ()), "Q8");
}

/// Q8 with `b B` added to the first corner's function, where B is the bubble. The family adds `t B` to each corner's and
/// `-t B` to each side's, so the squared distance is `((t - b)^2 + 7 t^2) |B|^2`. That is least at `t = b / 8`, where it is
/// `7/8 b^2 |B|^2`. And `|B|^2 = 256/225`, with the mean 4/9.
#[test]
fn the_result_is_the_nearest_of_a_family() {
    let mut functions = element("Q8").basis();
    functions[0] += " + 9*(1 - xi^2)*(1 - eta^2)";
    let places = ["-1, -1", "1, -1", "1, 1", "-1, 1", "0, -1", "1, 0", "0, 1", "-1, 0"];
    let node = |(at, basis): (&&str, &String)| format!("[[node]]\nat = [{at}]\nbasis = '{basis}'\n");
    let slipped =
        parsed(&format!("cell = 'quadrilateral'\n{}", places.iter().zip(&functions).map(node).collect::<String>()));

    let found = plainly(&slipped);
    assert_eq!(json(&found)["squared_distance"], "2016/25");
    assert_eq!(loads(found.element.as_ref().unwrap()), ["5/12", "-1/6"]);
    assert_contains(&found, &["give --degree 2"]);
    assert_becomes(&repaired(&slipped, "degree 2", |_| ()), "Q8");
}

#[test]
fn the_spectrum_can_be_kept() {
    let found = repaired(&element("T6-from-T7-positive"), "", |options| options.keep_spectrum = true);
    assert_eq!(loads(found.element.as_ref().unwrap()), ["1/12", "1/4"]);
    found.verdict.unwrap().assert_pass();

    let found = repaired(&element("T6-from-T7-positive"), "degree 2", |options| options.keep_spectrum = true);
    assert_eq!(found.conflict(), ["--degree 2", "--keep-spectrum"]);
    assert_contains(found, &["Degree 2 forces the load 0 at node 1."]);
}

#[test]
fn a_space_that_would_do_is_named() {
    let found = repaired(&element("T6"), "positive", |_| ());
    assert_eq!((found.possible, found.distance), (false, None));
    assert_eq!(json(&found)["space"], "P3");
    let in_p3 = repaired(&element("T6"), "positive", |options| options.space = Some("P3".to_owned()));
    assert_contains(&in_p3, &["once the loads are made as even as they can be"]);
    assert_eq!(loads(&in_p3.element.unwrap()), ["1/6"]);
    assert_eq!(json(&repaired(&element("Tet10"), "positive", |_| ()))["space"], "P3");
}

#[test]
fn a_box_gets_its_vertex_functions_back() {
    let mended = plainly(&case("q4-hourglass"));
    assert_becomes(&mended, "Q4");
    assert_contains(mended, &["the nearest sound basis"]);
    assert_becomes(&plainly(&case("hex27-swap")), "Hex27");
    let found = repaired(&element("rannacher-turek"), "jumps 1", |_| ());
    assert_contains(found, &["No basis of this space meets the wishes and holds on every mesh."]);
}

#[test]
fn modes_are_mended_only_if_they_must_be() {
    let slipped = catalogue_text("QM6").replace(")/4", ")/5");
    assert_ne!(slipped, catalogue_text("QM6"));
    assert_becomes(&plainly(&parsed(&slipped)), "QM6");

    // In Q2 only the bubble is zero on the boundary.
    let wilson = plainly(&element("Q6"));
    assert_contains(&wilson, &["Mode m1 gains", "Mode m2 is dropped", "PASS"]);
    assert!(plainly(&case("t6-defect")).verdict.unwrap().pass);
}

#[test]
fn rounded_functions_on_exact_nodes_get_an_exact_repair() {
    let corner = ("[1, 0, 0]", "L1*(3.000000000000001*L1^2 - 2.5*L1 + 0.499999999999999)");
    let side = ("['1/2', '1/2', 0]", "4*L1*L2 - 12*L1*L2*L3");
    let found = plainly(&parsed(&orbits("triangle", &[corner, side, ("['1/3', '1/3', '1/3']", "27*L1*L2*L3")])));
    assert_becomes(&found, "T6-bubble");
    assert_eq!(found.verdict.unwrap().digits, None);
}
