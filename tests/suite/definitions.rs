//! Each way to define an element, and each way to get it wrong.

use crate::support::*;
use patchlab::{CheckId, Element, check, compare, spectrum};
use proptest::prelude::*;

#[test]
fn lagrange_elements_agree_with_the_catalogue_in_order() {
    let pairs = [
        ("triangle-1", "T3"),
        ("triangle-2", "T6"),
        ("triangle-3", "T10"),
        ("quadrilateral-2", "Q9"),
        ("tetrahedron-2", "Tet10"),
        ("hexahedron-2", "Hex27"),
    ];
    for (generated, name) in pairs {
        let (generated, named) = (element(&format!("lagrange-{generated}")), element(name));
        assert!(compare(&generated, &named).same_basis, "{name}");
        let nodes = |element: &Element| spectrum(element).loads.into_iter().map(|load| load.at).collect::<Vec<_>>();
        assert_eq!(nodes(&generated), nodes(&named), "{name}");
    }
    let large = element("lagrange-triangle-15");
    assert_eq!((large.unknown_count(), large.degree()), (136, Some(15)));
}

#[test]
fn solving_in_a_space_gives_the_closed_form() {
    for (name, space) in [("lagrange-triangle-7", "P7"), ("lagrange-hexahedron-3", "Q3"), ("Hex20", "S2"), ("Q8", "S2")]
    {
        let known = element(name);
        let nodes: String = known
            .to_toml()
            .lines()
            .filter(|line| line.starts_with("at = "))
            .map(|at| format!("[[node]]\n{at}\n"))
            .collect();
        assert!(
            compare(&parsed(&format!("cell = '{}'\nspace = ['{space}', 'xi + 1']\n{nodes}", known.cell())), &known)
                .same_basis,
            "{name}"
        );
    }
}

#[test]
fn moments_of_every_kind_conform_and_pass() {
    let cases = [
        ("triangle", "P3", "[0, 0]", "{ on = 'edges', degree = 1 }, { on = 'interior', degree = 0 }", 3),
        ("quadrilateral", "Q3", "[1, 1]", "{ on = 'edges', degree = 1 }, { on = 'interior', degree = 1 }", 3),
        (
            "tetrahedron",
            "P4",
            "[0, 0, 0]",
            "{ on = 'edges', degree = 2 }, { on = 'faces', degree = 1 }, { on = 'interior', degree = 0 }",
            4,
        ),
        (
            "hexahedron",
            "Q3",
            "[1, 1, 1]",
            "{ on = 'edges', degree = 1 }, { on = 'faces', degree = 1 }, { on = 'interior', degree = 1 }",
            3,
        ),
        ("interval", "P3", "[1]", "{ on = 'interior', degree = 1 }", 3),
    ];
    for (cell, space, vertex, moments, degree) in cases {
        let element = parsed(&format!(
            "cell = '{cell}'\nspace = ['{space}']\nnode = [{{ at = {vertex}, orbit = true }}]\nmoment = [{moments}]"
        ));
        check(&element)
            .require(&[CheckId::Kronecker, CheckId::Symmetry, CheckId::Conformity, CheckId::PatchPoisson])
            .assert_pass();
        assert_eq!(element.degree(), Some(degree));
        assert!(compare(&element, &parsed(&element.to_toml())).same_traces);
    }
    let means = parsed("cell = 'triangle'\nspace = ['P1']\n[[moment]]\non = 'edges'\ndegree = 0");
    assert!(compare(&means, &element("crouzeix-raviart")).same_basis);
}

#[test]
fn gauss_points_do_not_determine_a_quadratic() {
    let text = "cell = 'triangle'\nspace = ['P2']\n[[node]]\nat = ['1/2 - sqrt(3)/6', 0]\norbit = true";
    // Six times the sum of the L_i*L_j, less 1, is -1 times the Legendre polynomial on each edge.
    assert_refused(Element::parse(text), &["do not determine", "6*xi^2 + 6*xi*eta + 6*eta^2 - 6*xi - 6*eta + 1"]);
    assert_refused(Element::parse(&text.replace("P2", "P1")), &["too many unknowns"]);
    assert_refused(Element::parse(&text.replace("sqrt(3)", "sqrt(1 + sqrt(2))")), &["nested square root", "element:4"]);
}

#[test]
fn parameters_pick_a_member() {
    let family = parsed(&format!("{}\n[parameters]\na = 0", orbits("triangle", &[("[1, 0, 0]", "L1 + a*L1*L2*L3")])));
    assert_eq!(family.degree(), Some(1));
    assert_eq!(spectrum(&family.with_parameter("a", "sqrt(2)").unwrap()).loads[0].load, number("1/3 + sqrt(2)/60"));
    assert_refused(family.with_parameter("b", "1"), &["unknown parameter `b`"]);
}

#[test]
fn errors_name_the_line_and_the_nearest_word() {
    let good = catalogue_text("T6");
    let cases = [
        ("4*L1*L2", "4*L1*L4", vec!["unknown variable `L4`", "element:13:15", "a triangle has L1, L2, L3"]),
        ("orbit", "orbt", vec!["did you mean `orbit`", "element:9"]),
        ("\"triangle\"", "\"trangle\"", vec!["did you mean `triangle`"]),
        ("cell =", "format = 2\ncell =", vec!["format 2", "upgrade"]),
        ("basis = \"4*L1*L2\"", "", vec!["`basis` is missing"]),
        ("\"1/2\", \"1/2\", 0", "1/2, 1/2, 0", vec!["a fraction needs quotes"]),
        ("\"1/2\", \"1/2\", 0", "0.333, 0.333, 0.333", vec!["sum to 999/1000", "1/3"]),
        ("\"1/2\", \"1/2\", 0", "1, 1", vec!["outside the triangle"]),
        ("\"1/2\", \"1/2\", 0", "0, 1, 0", vec!["given twice"]),
        ("4*L1*L2", "\\frac{1}{2}", vec!["single quotes"]),
        ("4*L1*L2", "\\lambda_1", vec!["single quotes"]),
        ("4*L1*L2", "L1/(1 + L2)", vec!["division by a polynomial"]),
    ];
    cases.iter().for_each(|(from, to, parts)| assert_refused(Element::parse(&good.replace(from, to)), parts));
    assert_refused(Element::load("T6-buble"), &["did you mean `T6-bubble`"]);
}

#[test]
fn likely_slips_load_with_a_hint() {
    assert_contains(parsed(&orbits("triangle", &[("[0.333, 0]", "L1")])).hints().concat(), &["0.333", "\"1/3\""]);
    let unit_square = "cell = 'quadrilateral'\nspace = ['Q1']\nnode = [{ at = [0, 0] }, { at = [1, 0] }, { at = [1, 1] }, { at = [0, 1] }]";
    assert_contains(parsed(unit_square).hints().concat(), &["[0, 1]", "[-1, 1]"]);
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn an_orbit_is_symmetric(shape in 0..4usize, weights in prop::collection::vec(-9..9, 4), powers in prop::collection::vec(0..3, 2)) {
        // No symmetry fixes these points, so any function may sit on them.
        let (cell, at, size) = [("interval", "['1/3']", 2), ("triangle", "['1/7', '2/7']", 6), ("quadrilateral", "[1, '1/3']", 8), ("tetrahedron", "[0.1, 0.2, 0.3]", 24)][shape];
        let function = format!("{} + {}*L1^{}*L2 + {}*xi^{} + {}*L2*xi", weights[0], weights[1], powers[0], weights[2], powers[1], weights[3]);
        let element = parsed(&orbits(cell, &[(at, &function)]));
        prop_assert_eq!(element.unknown_count(), size);
        prop_assert_eq!(check(&element).get(CheckId::Symmetry).pass, Some(true));
    }
}
