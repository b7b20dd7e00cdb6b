//! The check `valid-map`, of one element and of a family.

use crate::support::*;
use patchlab::{Check, CheckId, Element, check};

/// T6 with its bubble at e = 0, and T7 at e = 1.
fn blend_of_t7() -> String {
    let nodes = [
        ("[1, 0, 0]", "(1-e)*(L1*(2*L1-1)+3*L1*L2*L3) + e*L1*(6*L1^2-5*L1+1)/2"),
        ("['1/2', '1/2', 0]", "4*(L1*L2-3*L1*L2*L3)"),
        ("['1/3', '1/3', '1/3']", "27*L1*L2*L3"),
    ];
    isoparametric_family(&orbits("triangle", &nodes))
}

fn isoparametric_family(text: &str) -> String {
    format!("geometry = 'isoparametric'\nparameters = {{ e = 0 }}\n{text}")
}

/// Along each axis its map is `x = xi + e (xi - xi^3)`, whose slope runs from `1 + e` in the middle to `1 - 2e`.
fn cubic_box(cell: &str, axes: &[&str]) -> String {
    let factors: Vec<String> = axes.iter().map(|xi| format!("(1 - {xi} - e*({xi} - {xi}^3))/2")).collect();
    let vertex = format!("{:?}", vec![-1; axes.len()]);
    isoparametric_family(&orbits(cell, &[(&vertex, &factors.join("*"))]))
}

/// Its map moves points along the first axis by `e L1 L2`, so `det J = 1 + e (L1 - L2)`.
fn sheared_tetrahedron() -> String {
    isoparametric_family(
        "cell = 'tetrahedron'
        node = [
            { at = [0, 0, 0], basis = 'L1 - e*L1*L2' },
            { at = [1, 0, 0], basis = 'L2 + e*L1*L2' },
            { at = [0, 1, 0], basis = 'L3' },
            { at = [0, 0, 1], basis = 'L4' },
        ]",
    )
}

fn member(family: &str, value: &str) -> Element {
    parsed(family).with_parameter("e", value).unwrap()
}

fn valid_map(family: &str, value: &str) -> Check {
    check(&member(family, value)).get(CheckId::ValidMap).clone()
}

#[test]
fn a_map_that_folds_fails_the_verdict() {
    let verdict = check(&member(&blend_of_t7(), "1"));
    verdict.assert_pass();
    assert_contains(verdict, &["valid-map *"]);
    for value in ["-1", "1.35"] {
        let verdict = check(&member(&blend_of_t7(), value));
        assert!(!verdict.pass);
        assert_contains(&verdict.get(CheckId::ValidMap).detail, &["folds", "det J = -"]);
    }
}

#[test]
fn a_vertex_geometry_has_no_row() {
    let verdict = check(&element("T7"));
    assert_eq!(verdict.get(CheckId::ValidMap).pass, None);
    assert!(!verdict.to_string().contains("valid-map"));
}

#[test]
fn each_cell_is_valid_up_to_where_its_jacobian_touches_zero() {
    let interval = cubic_box("interval", &["xi"]);
    let square = cubic_box("quadrilateral", &["xi", "eta"]);
    let cube = cubic_box("hexahedron", &["xi", "eta", "zeta"]);
    for family in [&interval, &square, &cube, &sheared_tetrahedron()] {
        assert_eq!(valid_map(family, "-99/100").pass, Some(true), "{family}");
        assert_contains(valid_map(family, "-1").detail, &["singular", "det J = 0"]);
    }
    assert_contains(valid_map(&interval, "-3").detail, &["det J = -2 at xi = 0"]);
}

#[test]
fn the_witness_is_in_the_authors_coordinates() {
    let text = "cell = 'interval'\nvertices = [[0], [4]]\ncoordinates = ['s']
        node = [{ at = [0], basis = '1 - s/4 - e*s*(4 - s)/16' }, { at = [4], basis = 's/4 + e*s*(4 - s)/16' }]";
    assert_contains(valid_map(&isoparametric_family(text), "3").detail, &["det J = -2 at s = 4"]);
}

#[test]
fn a_jacobian_within_its_rounding_is_undecided() {
    let interval = cubic_box("interval", &["xi"]);
    let rounded = |e: &str| {
        let verdict = check(&parsed(&format!(
            "digits = 12\n{}",
            interval.replace("e*", &format!("{e}*")).replace("parameters = { e = 0 }", "")
        )));
        verdict.get(CheckId::ValidMap).pass
    };
    assert_eq!(rounded("0.412345678912"), Some(true));
    assert_eq!(rounded("0.499999999999"), None);
    assert_eq!(rounded("0.500000000001"), None);
    assert_eq!(rounded("0.512345678912"), Some(false));
}

#[cfg(feature = "cli")]
fn condition(family: &str, id: &str) -> String {
    let folder = Folder::new();
    folder.write("family.toml", family);
    let found = folder.json("check family.toml --symbolic");
    let checks = found["elements"][0]["symbolic"]["checks"].as_array().unwrap();
    checks.iter().find(|check| check["id"] == id).unwrap()["holds"].as_str().unwrap().to_owned()
}

#[cfg(feature = "cli")]
#[test]
fn a_family_has_its_exact_range() {
    // At a vertex det J = (3e + 2)^2 / 4, and at the middle of an edge it has the factor 4 - 3e.
    assert_eq!(condition(&blend_of_t7(), "valid-map"), "-2/3 < e < 4/3");
    assert_eq!(condition(&sheared_tetrahedron(), "valid-map"), "-1 < e < 1");
    assert_eq!(condition(&cubic_box("interval", &["xi"]), "valid-map"), "-1 < e < 1/2");
    assert_eq!(condition(&cubic_box("hexahedron", &["xi", "eta", "zeta"]), "valid-map"), "-1 < e < 1/2");
}

/// `x = xi + e ((xi - 1/4)^3 / 3 + xi (eta - 1/5)^2 - xi)` and `y = eta`, so `det J` is `1 - e` at (1/4, 1/5), and
/// nearer to 1 everywhere else.
#[cfg(feature = "cli")]
#[test]
fn a_range_may_end_inside_the_cell() {
    let shift = "e*((xi - 1/4)^3/3 + xi*(eta - 1/5)^2 - xi)";
    let nodes = format!(
        "cell = 'triangle'
        node = [
            {{ at = [0, 0], basis = 'L1 - {shift}' }},
            {{ at = [1, 0], basis = 'L2 + {shift}' }},
            {{ at = [0, 1], basis = 'L3' }},
        ]"
    );
    assert_eq!(condition(&isoparametric_family(&nodes), "valid-map"), "e < 1");
}

#[cfg(feature = "cli")]
#[test]
fn a_family_of_high_degree_is_undecided() {
    let nodes = [("[1, 0, 0, 0]", "L1 + e*L1^3*(L2^2 + L3^2 + L4^2) - e^2*L1*L2*L3*L4*(1 - 4*L1)")];
    assert_contains(condition(&isoparametric_family(&orbits("tetrahedron", &nodes)), "valid-map"), &["undecided"]);
}
