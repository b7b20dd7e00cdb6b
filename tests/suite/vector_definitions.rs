//! Files and generated names of vector elements.

use patchlab::{Element, Mapping, VectorElement};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const RAVIART_THOMAS: &str = r#"
cell = "triangle"
mapping = "contravariant"
space = ["vector P0", ["xi", "eta"]]
moment = [{ on = "edges", of = "normal", degree = 0 }]
"#;

fn parsed(text: &str) -> VectorElement {
    VectorElement::parse(text).unwrap()
}

fn loaded(name: &str) -> VectorElement {
    VectorElement::load(name).unwrap()
}

#[test]
fn the_lowest_flux_functions_point_away_from_the_opposite_vertex() {
    // (x - vertex) / (2 area) in the plane, and (x - vertex) / (3 volume) in space.
    let on_a_triangle = [["xi", "eta - 1"], ["xi", "eta"], ["xi - 1", "eta"]];
    assert_eq!(parsed(RAVIART_THOMAS).basis(), on_a_triangle);
    assert_eq!(loaded("raviart-thomas-triangle-0").basis(), on_a_triangle);
    assert_eq!(loaded("Raviart-Thomas-Tetrahedron-0").basis()[1], ["2*xi", "2*eta", "2*zeta"]);
    assert_eq!(loaded("raviart-thomas-quadrilateral-0").basis()[1], ["1/4*xi + 1/4", "0"]);
}

#[test]
fn the_lowest_edge_functions_are_whitneys() {
    // Li grad Lj - Lj grad Li, for the edge from i to j.
    let basis = loaded("nedelec-tetrahedron-0").basis();
    assert_eq!(basis[0], ["-eta - zeta + 1", "xi", "xi"]);
    assert_eq!(basis[1], ["-eta", "xi", "0"]);
    assert_eq!(basis[5], ["0", "-zeta", "eta"]);
}

#[test]
fn the_families_have_their_known_dimensions_and_degrees() {
    let dimensions: [(&str, u32, [usize; 3]); 16] = [
        ("raviart-thomas-triangle", 0, [3, 8, 15]),
        ("raviart-thomas-quadrilateral", 0, [4, 12, 24]),
        ("raviart-thomas-tetrahedron", 0, [4, 15, 36]),
        ("raviart-thomas-hexahedron", 0, [6, 36, 108]),
        ("nedelec-triangle", 0, [3, 8, 15]),
        ("nedelec-quadrilateral", 0, [4, 12, 24]),
        ("nedelec-tetrahedron", 0, [6, 20, 45]),
        ("nedelec-hexahedron", 0, [12, 54, 144]),
        ("bdm-triangle", 1, [6, 12, 20]),
        ("bdm-quadrilateral", 1, [8, 14, 22]),
        ("bdm-tetrahedron", 1, [12, 30, 60]),
        ("bdm-hexahedron", 1, [18, 39, 72]),
        ("nedelec2-triangle", 1, [6, 12, 20]),
        ("nedelec2-quadrilateral", 1, [8, 14, 22]),
        ("nedelec2-tetrahedron", 1, [12, 30, 60]),
        ("nedelec2-hexahedron", 1, [24, 48, 84]),
    ];
    for (family, lowest, counts) in dimensions {
        for (degree, count) in (lowest..).zip(counts) {
            let element = loaded(&format!("{family}-{degree}"));
            assert_eq!(element.unknown_count(), count, "{element:?}");
            assert_eq!(element.degree(), Some(degree), "{element:?}");
            assert!(!element.is_built_per_cell());
        }
    }
    assert_eq!(loaded("nedelec2-hexahedron-4").unknown_count(), 135);
}

#[test]
fn a_file_with_weights_on_faces_gives_the_generated_element() {
    let element = parsed(
        r#"
        cell = "tetrahedron"
        mapping = "covariant"
        space = ["vector P2"]
        moment = [
            { on = "edges", of = "tangent", degree = 2 },
            { on = "faces", of = "tangent", weights = ["vector P0", ["s", "t"]] },
        ]"#,
    );
    assert_eq!(element.mapping(), Mapping::Covariant);
    assert_eq!(element.basis(), loaded("nedelec2-tetrahedron-2").basis());
}

#[test]
fn components_are_along_the_axes_of_the_authors_cell() {
    let on_the_unit_square = parsed(
        r#"
        cell = "quadrilateral"
        vertices = [[0, 0], [1, 0], [1, 1], [0, 1]]
        coordinates = ["x", "y"]
        mapping = "contravariant"
        space = ["vector P0", ["x", 0], [0, "y"]]
        moment = [{ on = "edges", of = "normal", degree = 0 }]"#,
    );
    assert_eq!(on_the_unit_square.basis(), [["0", "y - 1"], ["x", "0"], ["0", "y"], ["x - 1", "0"]]);

    let skewed = parsed(
        r#"
        cell = "triangle"
        vertices = [[0, 0], [2, 1], [1, 3]]
        mapping = "covariant"
        space = [["P0", "P0"]]
        moment = [{ on = "interior", weights = [[1, 0], [1, 1]] }]"#,
    );
    assert_eq!(skewed.basis(), [["1", "-1"], ["0", "1"]]);
}

#[test]
fn a_constraint_on_the_tangent_leaves_the_normal_bubbles() {
    let element = parsed(
        r#"
        cell = "triangle"
        space = ["vector P2"]
        node = [{ at = [1, 0, 0], orbit = true }]
        moment = [{ on = "edges", of = "normal", degree = 0 }]
        constraint = [{ on = "edges", of = "tangent", degree = 1 }]"#,
    );
    assert!(element.is_built_per_cell());
    assert_eq!(element.degree(), Some(1));
    // The mean of L2 L3 on its edge is 1/6, and (1, 1) is the normal times the length.
    assert_eq!(element.basis()[7], ["3*xi*eta", "3*xi*eta"]);
}

#[test]
fn the_divergence_on_a_split_cell_may_be_made_continuous() {
    let with_constraint = |constraint: &str| {
        VectorElement::parse(&format!(
            r#"
            cell = "triangle"
            mapping = "contravariant"
            split = "centroid"
            smoothness = 0
            space = ["vector P2"]
            node = [
                {{ at = [1, 0, 0], unknowns = ["value", "divergence"], orbit = true }},
                {{ at = ["1/2", "1/2", 0], orbit = true }},
            ]
            constraint = [{{ on = "interior", of = "divergence", {constraint} }}]"#
        ))
    };
    let element = with_constraint("degree = 1, smoothness = 0").unwrap();
    assert_eq!(element.unknown_count(), 15);
    assert_eq!(element.degree(), Some(2));
    assert!(with_constraint("degree = 1").unwrap_err().message().contains("has another value on each piece"));
}

#[test]
fn written_functions_give_the_dual_basis_of_their_span() {
    let element = parsed(
        r#"
        cell = "triangle"
        mapping = "contravariant"
        moment = [{ on = "edges", of = "normal", degree = 0, basis = [["xi", "eta - 1"], ["2*xi", "2*eta"], ["xi - 1", "eta"]] }]"#,
    );
    assert_eq!(element.basis(), parsed(RAVIART_THOMAS).basis());
}

#[test]
fn bad_files_get_their_cause() {
    let changes = [
        (r#"["xi", "eta"]"#, r#"["-eta", "xi"]"#, "all of them vanish on (-2*eta + 1, 2*xi - 1)"),
        (r#"["xi", "eta"]"#, r#"["xi", "eta", 0]"#, "expected 2 components, and found 3"),
        (r#"["xi", "eta"]"#, r#""xi", "eta""#, "this is a scalar, in the space of a vector element"),
        (r#"["xi", "eta"]"#, r#"["P1", "eta"]"#, "beside the name of a space"),
        (r#", ["xi", "eta"]"#, "", "too many unknowns"),
        (r#""xi""#, r#""0.3333333333333333*xi""#, "rounded decimal"),
        (r#""edges""#, r#""interior""#, "`normal` is taken inside each edge"),
        (r#""normal""#, r#""dn""#, "unknown quantity of a vector"),
        ("degree = 0", r#"weights = ["1", "2"]"#, "a combination of those before it"),
        ("degree = 0", "degree = 0 }, { on = 'edges', of = 'normal', degree = 0", "is given twice"),
        (r#""triangle""#, r#""interval""#, "for a plane or a solid cell"),
        ("mapping", "physics = 'poisson'\nmapping", "`physics` is for scalar elements"),
        ("mapping", "vertices = [[0, 0], [0, 1], [1, 0]]\nmapping", "mirror image"),
    ];
    for (old, new, cause) in changes {
        let error = VectorElement::parse(&RAVIART_THOMAS.replace(old, new)).unwrap_err();
        assert!(error.message().contains(cause), "{new}: {error}");
        assert!(error.line().is_some(), "{new}: {error}");
    }
}

#[test]
fn nodes_that_a_neighbour_lacks_need_a_discontinuous_element() {
    let cases = [
        ("{ at = [1, 0, 0] }, { at = [0, 1, 0] }, { at = [0, '1/2', '1/2'] }", "have different unknowns"),
        ("{ at = ['1/3', '2/3', 0] }, { at = [0, '1/3', '2/3'] }, { at = ['2/3', 0, '1/3'] }", "at other places"),
    ];
    for (nodes, cause) in cases {
        let text = format!("cell = 'triangle'\nspace = ['vector P1']\nnode = [{nodes}]\n");
        assert!(VectorElement::parse(&text).unwrap_err().message().contains(cause), "{nodes}");
        assert_eq!(parsed(&format!("discontinuous = true\n{text}")).degree(), Some(1));
    }
}

#[test]
fn each_kind_refuses_the_other() {
    assert!(Element::parse(RAVIART_THOMAS).unwrap_err().message().contains("is a vector element"));
    assert!(VectorElement::load("T6").unwrap_err().message().contains("is a scalar element"));
}

#[test]
fn bad_names_get_their_cause() {
    let cases = [
        ("bdm-triangle-0", "starts at degree 1"),
        ("nedelec-interval-1", "not for an interval"),
        ("nedelec-hexahedron-6", "limit of 1,000 unknowns"),
        ("raviart-thomas-triangle-99999999999", "degree"),
        ("nedelec-triangle", "unknown element"),
        ("nedelec", "unknown element"),
    ];
    for (name, cause) in cases {
        assert!(VectorElement::load(name).unwrap_err().message().contains(cause), "{name}");
    }
}

fn one_of(choices: &'static [&'static str]) -> impl Strategy<Value = &'static str> {
    prop::sample::select(choices)
}

fn any_table() -> impl Strategy<Value = String> {
    let on = one_of(&["edges", "faces", "interior"]);
    let of = one_of(&["value", "normal", "tangent", "divergence"]);
    let weights = one_of(&[
        "degree = 0",
        "degree = 1",
        "weights = ['t']",
        "weights = [[1, 0]]",
        "weights = ['P1']",
        "weights = [[]]",
    ]);
    (on, of, weights).prop_map(|(on, of, weights)| format!("{{ on = '{on}', of = '{of}', {weights} }}"))
}

proptest! {
    #![proptest_config(Config { cases: 300, rng_seed: RngSeed::Fixed(19), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_mix_of_keys_gives_a_basis_or_an_error(
        cell in one_of(&["triangle", "quadrilateral", "tetrahedron", "hexahedron"]),
        mapping in one_of(&["identity", "contravariant", "covariant"]),
        space in one_of(&["", "'vector 0'", "'vector P0'", "'vector P1'", "'vector P0', ['xi', 'eta']", "['P1', 0]"]),
        split in one_of(&["", "", "split = 'centroid'\nsmoothness = 0", "split = 'midpoints'\nsmoothness = 1"]),
        moments in prop::collection::vec(any_table(), 0..3),
        constraints in prop::collection::vec(any_table(), 0..2),
    ) {
        let text = format!(
            "cell = '{cell}'\nmapping = '{mapping}'\nspace = [{space}]\n{split}\nmoment = [{}]\nconstraint = [{}]",
            moments.join(", "),
            constraints.join(", ")
        );
        match VectorElement::parse(&text) {
            Ok(element) => prop_assert_eq!(element.basis().len(), element.unknown_count()),
            Err(error) => prop_assert!(error.line().is_some(), "{}", error),
        }
    }
}
