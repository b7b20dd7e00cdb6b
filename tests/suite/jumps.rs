//! Jumps on edges and faces.

use crate::support::*;
use approx::assert_abs_diff_eq;
use patchlab::{CheckId, Element, Jumps, check, jumps};
use serde_json::json;

fn between(first: &str, second: &str) -> Jumps {
    jumps(&element(first), &element(second)).unwrap()
}

fn verdicts(found: &Jumps) -> (bool, bool, Option<bool>) {
    (found.conforming, found.irons_razzaque, found.patterson)
}

#[test]
fn t7_and_its_condensations_jump_as_the_study_says() {
    for (first, second) in
        ["T7", "T6-from-T7", "T6-from-T7-positive"].into_iter().flat_map(|first| [(first, "T6"), (first, "Q8")])
    {
        let found = between(first, second);
        assert_eq!(verdicts(&found), (false, true, Some(true)));
        let listed = json(&found)["jumps"].as_array().unwrap().clone();
        let on_first_edge: Vec<_> = listed.iter().filter(|jump| jump["edge"] == "1-2").collect();
        assert_eq!((listed.len(), on_first_edge.len()), (6, 2));
        assert_eq!(on_first_edge[1]["coefficients"], json!(["0", "3/2", "-9/2", "3"]));
        let expected = json!({
            "node": "1", "at": ["1", "0", "0"], "coefficients": ["0", "-3/2", "9/2", "-3"], "integral": "0", "zeros": [0.0, 0.5, 1.0],
            "first_moment": "1/40", "square_integral": "3/280", "vanishing_moments": 1,
            "extremes": [{ "t": "1/2 - sqrt(3)/6", "value": "-sqrt(3)/12" }, { "t": "1/2 + sqrt(3)/6", "value": "sqrt(3)/12" }],
        });
        expected
            .as_object()
            .unwrap()
            .iter()
            .for_each(|(key, value)| assert_eq!(&on_first_edge[0][key], value, "{key}"));
        assert_eq!(found.to_string().matches("integral of the square").count(), 2);
    }
}

#[test]
fn other_pairs_of_the_study() {
    for (first, second) in [("T7", "T7"), ("T6", "Q8"), ("Q9", "T6-bubble"), ("T10", "Q12")] {
        assert_eq!(verdicts(&between(first, second)), (true, true, Some(true)));
    }
    assert!(!between("T10", "T6").irons_razzaque);
    assert_contains(between("T10", "T6"), &["edge nodes do not match"]);
    assert_eq!(verdicts(&between("crouzeix-raviart", "crouzeix-raviart")), (false, true, Some(false)));
    assert_refused(jumps(&element("Tet4"), &element("Hex8")), &["cannot be joined"]);
    assert_refused(jumps(&element("T3"), &element("Tet4")), &["cannot be joined"]);
}

#[test]
fn zeros_with_square_roots_are_exact() {
    let found = between("crouzeix-falk", "crouzeix-falk");
    assert_contains(&found, &["1/2 - sqrt(15)/10, 1/2, 1/2 + sqrt(15)/10"]);
    assert!(json(&found)["jumps"].as_array().unwrap().iter().all(|jump| jump["vanishing_moments"] == 3));
}

/// A linear triangle with a mode whose trace on edge 1-2 is the given polynomial in L2.
fn zeros_of(trace: &str) -> Vec<f64> {
    let element = parsed(&format!("{}[[mode]]\nbasis = '{trace}'", catalogue_text("T3")));
    serde_json::from_value(json(&jumps(&element, &element).unwrap())["jumps"][0]["zeros"].clone()).unwrap()
}

#[test]
fn zeros_are_counted_once_however_close_or_repeated() {
    assert_eq!(zeros_of("L2^3*(L2 - 1/2)^2*(L2 - 1)"), [0.0, 0.5, 1.0]);
    assert_eq!(zeros_of("(L2 - 1/3)*(L2 - 1/3 - 1e-30)").len(), 2);
    assert!(zeros_of("(L2 - 1/3)^2 + 1e-60").is_empty() && zeros_of("(L2 + 1e-30)*(L2 - 1 - 1e-30)").is_empty());
    assert_abs_diff_eq!(zeros_of("2*L2^3 - 1")[0], 0.5f64.cbrt(), epsilon = 1e-15);
}

#[test]
fn a_trace_that_depends_on_the_direction_is_found() {
    let twisted = |cell: &str, space: &str, nodes: &str| -> Element {
        parsed(&format!("cell = '{cell}'\nspace = {space}\n{nodes}"))
    };
    let one_way =
        "node = [{ at = [0, 0], orbit = true }, { at = ['1/3', 0] }, { at = ['2/3', '1/3'] }, { at = [0, '2/3'] }]";
    let triangle = twisted("triangle", "['P2']", one_way);
    assert!(!jumps(&triangle, &triangle).unwrap().nodes_match);
    // Each face carries the same function, but it is not the same after a quarter turn.
    let cube = twisted("hexahedron", "['Q1']", "node = [{ at = [-1, -1, -1], orbit = true }]").to_toml();
    let cube = parsed(&cube.replacen("basis = \"", "basis = \"xi*(1 - xi^2)*(1 - eta^2)*(1 - zeta) + ", 1));
    assert_eq!(verdicts(&jumps(&cube, &element("Hex8")).unwrap()), (false, true, None));
}

#[test]
fn solids_conform_under_every_orientation() {
    for (first, second) in [
        ("Hex20", "Hex20"),
        ("lagrange-hexahedron-3", "lagrange-hexahedron-3"),
        ("lagrange-tetrahedron-4", "lagrange-tetrahedron-4"),
    ] {
        assert_eq!(verdicts(&between(first, second)), (true, true, None));
    }
    assert!(!between("Hex20", "Hex27").conforming);
}

/// The vertices of a cell, and more nodes.
fn with_more_nodes(name: &str, cell: &str, space: &str, places: &[&str]) -> Element {
    let vertex = match cell {
        "triangle" => "[0, 0]",
        "quadrilateral" => "[-1, -1]",
        _ => "[0, 0, 0]",
    };
    let more: String = places.iter().map(|place| format!(", {{ at = {place} }}")).collect();
    parsed(&format!(
        "name = '{name}'\ncell = '{cell}'\nspace = {space}\nnode = [{{ at = {vertex}, orbit = true }}{more}]"
    ))
}

fn q5() -> Element {
    with_more_nodes("Q5", "quadrilateral", "['Q1', '(1 - xi^2)*(1 - eta)']", &["[0, -1]"])
}

#[test]
fn a_transition_element_conforms_where_like_edges_meet() {
    let sentence = "Edge 1-2 fits only edge 1-2; edges 2-3, 3-4 and 4-1 fit each other.";
    let found = jumps(&q5(), &q5()).unwrap();
    assert_eq!((verdicts(&found), found.nodes_match), ((true, true, Some(true)), true));
    assert_contains(&found, &[sentence]);
    assert_eq!(json(&found)["fits"][0], json!([{ "element": "Q5", "side": "1-2" }]));

    let verdict = check(&q5());
    assert_eq!(verdict.get(CheckId::Conformity).pass, Some(true));
    assert_contains(&verdict, &[sentence]);
    assert_eq!(json(&verdict)["fits"], json(&found)["fits"]);
    assert_eq!(json(&check(&element("Q8"))).get("fits"), Some(&json!(null)));
}

#[test]
fn a_transition_element_joins_both_of_its_neighbours_and_no_other() {
    for (neighbour, conforms) in [("T3", true), ("Q4", true), ("T6", true), ("Q8", true), ("T7", false), ("T10", false)]
    {
        assert_eq!(jumps(&q5(), &element(neighbour)).unwrap().conforming, conforms, "{neighbour}");
        assert_eq!(jumps(&element(neighbour), &q5()).unwrap().conforming, conforms, "{neighbour}");
    }
    let beside_t6 = jumps(&q5(), &element("T6")).unwrap();
    assert_contains(beside_t6, &["Edge 1-2 of Q5 and edges 1-2, 2-3 and 3-1 of T6 fit each other; edges 2-3,"]);
}

#[test]
fn neither_a_misfit_nor_a_misplaced_node_is_a_transition() {
    let misplaced = with_more_nodes("T6", "triangle", "['P2']", &["['1/3', 0]", "[0.5, 0.5]", "[0, 0.5]"]);
    for found in [between("T3", "T6"), jumps(&misplaced, &misplaced).unwrap()] {
        assert!(!found.conforming && !found.nodes_match && json(&found)["fits"].is_null());
    }
}

#[test]
fn lopsided_edges_fit_their_mirror_images_and_faces_must_be_turned() {
    let lopsided = with_more_nodes("T5", "triangle", "['P1', 'L1*L2', 'L1*L3']", &["['1/3', 0]", "[0, '1/3']"]);
    let found = jumps(&lopsided, &lopsided).unwrap();
    assert_contains(&found, &["Edge 1-2 fits only edge 3-1; edge 2-3 fits only edge 2-3."]);
    assert!(found.conforming);

    let tet5 = with_more_nodes("Tet5", "tetrahedron", "['P1', 'L1*L2']", &["[0.5, 0, 0]"]);
    let found = jumps(&tet5, &tet5).unwrap();
    assert_contains(&found, &["Faces 1-2-4 and 1-3-2 fit each other", "only when turned"]);
    assert!(found.conforming);
}
