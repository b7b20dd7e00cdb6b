//! Elements with rounded decimals are decided as far as their digits go, and no further.

use crate::support::*;
use approx::assert_abs_diff_eq;
use patchlab::{
    CheckId, ConvergenceOptions, Element, PatchOptions, Recipe, Rule, Settings, Target, check, compare, condense,
    converge, export, jumps, patch, spectrum, stiffness,
};
use proptest::prelude::*;

fn longest_run_of_digits(text: &str) -> usize {
    text.split(|c: char| !c.is_ascii_digit()).map(str::len).max().unwrap_or(0)
}

/// Each fraction in the text as a decimal of so many significant digits.
fn rounded(text: &str, digits: usize) -> String {
    let decimal = |(position, part): (usize, &str)| match position % 2 {
        0 => part.to_owned(),
        _ => format!("{:.*e}", digits - 1, number(part).to_f64()),
    };
    text.split(['<', '>']).enumerate().map(decimal).collect()
}

/// The bubble triangle in powers of the coordinates, with every node written out.
fn bubble_triangle(digits: usize, slip: f64) -> String {
    let nodes = [
        ("[0, 0]", format!("L1(2L1 - 1) + (<1/9> + {slip:.3e})*27*L1*L2*L3")),
        ("[1, 0]", "x(2x - 1) + <1/9>*27*x*y*(1 - x - y)".to_owned()),
        ("[0, 1]", "y(2y - 1) + <1/9>*27*x*y*(1 - x - y)".to_owned()),
        ("[0.5, 0]", "4*L1*L2 - <4/9>*27*L1*L2*L3".to_owned()),
        ("[0.5, 0.5]", "<4/7>*7*x*y - <4/9>*27*L1*L2*L3".to_owned()),
        ("[0, 0.5]", "4*L3*L1 - <4/9>*27*L1*L2*L3".to_owned()),
        ("[<1/3>, <1/3>]", "27*L1*L2*L3".to_owned()),
    ];
    let tables: String = nodes.iter().map(|(at, basis)| format!("[[node]]\nat = {at}\nbasis = '{basis}'\n")).collect();
    rounded(&format!("cell = 'triangle'\n{tables}"), digits)
}

#[test]
fn rounded_elements_pass_to_their_digits() {
    for (name, degree) in
        [("t7-decimal", 2), ("gll4-numpy", 4), ("fekete3", 3), ("fekete3-xy", 3), ("gll4", 4), ("kmv3", 3)]
    {
        let verdict = check(&case(name)).require(&[
            CheckId::Kronecker,
            CheckId::Symmetry,
            CheckId::Conformity,
            CheckId::PatchElasticity,
        ]);
        verdict.assert_pass();
        assert_eq!((verdict.degree, verdict.digits), (Some(degree), Some(15)), "{name}");
        assert_contains(check(&case(name)), &["PASS, to 15 digits"]);
    }
    assert_eq!(case("fekete3-xy").unknown_count(), 10);
    assert!(compare(&case("t7-decimal"), &element("T6-bubble")).same_basis);
    assert!(!compare(&case("t7-decimal"), &element("T7")).same_space);
}

#[test]
fn cubature_degrees_are_decided_as_far() {
    // Five Lobatto points have degree 7 and the end weight 1/10; Mulder's cubic triangle has degree 5.
    for (name, degree) in [("gll4", 7), ("gll4-numpy", 7), ("kmv3", 5), ("t7-decimal", 3)] {
        assert_eq!(spectrum(&case(name)).cubature_degree, Some(degree), "{name}");
        assert_eq!(Rule::fitted(&case(name)).unwrap().audit(1e-12).unwrap().degree, Some(degree), "{name}");
    }
    assert_abs_diff_eq!(spectrum(&case("gll4")).loads[0].load.to_f64(), 0.0025, epsilon = 1e-15);
    let off_in_the_ninth = parsed(&case_text("gll4").replace("0.654653670707977", "0.654653671707977"));
    assert_eq!(spectrum(&off_in_the_ninth).cubature_degree, Some(5));
    let twelve_digits = parsed(&case_text("gll4").replace("0.654653670707977", "0.654653670708"));
    assert_eq!(spectrum(&twelve_digits).cubature_degree, Some(7));
}

#[test]
fn no_result_is_a_long_fraction() {
    let faulty = parsed(&bubble_triangle(16, 1e-9));
    for element in [case("kmv3"), case("fekete3"), case("t7-decimal"), faulty] {
        let beside = jumps(&element, &crate::support::element("T10")).unwrap();
        let texts = [
            element.basis().concat(),
            check(&element).to_string(),
            json(&spectrum(&element)).to_string(),
            beside.to_string(),
            compare(&element, &crate::support::element("T10")).to_string(),
            export(&element, Target::Latex).unwrap(),
            element.to_toml(),
        ];
        for text in texts {
            assert!(longest_run_of_digits(&text) <= 26 && !text.contains("\\tfrac"), "{text}");
        }
    }
    assert_eq!(spectrum(&case("t7-decimal")).loads[0].load.to_string(), "0.05");
}

#[test]
fn short_decimals_stay_exact_and_digits_says_otherwise() {
    let defect = parsed(&catalogue_text("T6").replace("4*L1*L2", "4*L1*L2 + 1e-10*L1*L2*L3"));
    assert_eq!((check(&defect).pass, check(&defect).digits), (false, None));
    assert!(!check(&parsed(&format!("digits = 'exact'\n{}", case_text("t7-decimal")))).pass);

    let six_digits = bubble_triangle(6, 0.0);
    assert_contains(check(&parsed(&six_digits)), &["FAIL", "passes with the line digits = 6"]);
    assert_contains(check(&parsed(&format!("digits = 6\n{six_digits}"))), &["PASS, to 6 digits"]);
    assert_refused(Element::parse(&format!("digits = 1\n{six_digits}")), &["from 3 to 100", "\"exact\""]);
}

#[test]
fn more_digits_than_a_double_has_are_all_held_to() {
    let thirty = |ninth: &str| {
        let corner = format!("L1*(2*L1 - 1) + {ninth}*27*L1*L2*L3");
        let side = "4*L1*L2 - 0.444444444444444444444444444444*27*L1*L2*L3";
        check(&parsed(&orbits(
            "triangle",
            &[("[0, 0]", &corner), ("[0.5, 0]", side), ("['1/3', '1/3']", "27*L1*L2*L3")],
        )))
    };
    assert_contains(thirty("0.111111111111111111111111111111"), &["PASS, to 30 digits: sound on every mesh, order 2"]);
    assert_contains(
        thirty("0.111111111111111111111112111111"),
        &["FAIL, to 30 digits", "off from 1 by 8.1e-23*L1*L2*L3"],
    );
}

#[test]
fn nodes_of_two_elements_that_agree_are_one() {
    let exact = parsed(&case_text("gll4").replace("-0.654653670707977", "'-sqrt(3/7)'"));
    let coarse = parsed(&case_text("gll4").replace("0.654653670707977", "0.654653670708"));
    for (first, second) in [(case("gll4"), case("gll4-numpy")), (case("gll4-numpy"), exact), (coarse, case("gll4"))] {
        assert!(compare(&first, &second).same_basis);
        assert!(jumps(&first, &second).unwrap().conforming);
        let mut options = PatchOptions::default();
        options.with = Some(second);
        assert!(patch(&first, &options).unwrap().pass);
    }
    let elsewhere = parsed(&case_text("gll4").replace("0.654653670707977", "0.654653670807977"));
    assert!(!jumps(&case("gll4"), &elsewhere).unwrap().nodes_match);
}

#[test]
fn the_jump_tests_hold_at_rounded_gauss_points() {
    // Crouzeix and Falk's element jumps by multiples of the cubic Legendre polynomial.
    let nodes = "node = [{ at = ['<1/2 - sqrt(15)/10>', 0], orbit = true }, { at = [0.5, 0], orbit = true }, { at = ['1/3', '1/3'] }]";
    let element = parsed(&rounded(&format!("cell = 'triangle'\nspace = ['P3']\n{nodes}"), 13));
    let found = jumps(&element, &element).unwrap();
    assert_eq!((found.conforming, found.irons_razzaque, found.patterson), (false, true, Some(true)));
    assert_eq!(json(&found)["jumps"][0]["vanishing_moments"], 3);
    check(&element).assert_pass();
}

#[test]
fn a_rounded_parameter_makes_a_rounded_member() {
    let nodes = [
        ("[0, 0]", "L1*(2*L1 - 1) + 9*a*L1*L2*L3"),
        ("[0.5, 0]", "4*L1*L2 - 12*L1*L2*L3"),
        ("['1/3', '1/3']", "27*L1*L2*L3"),
    ];
    let family = parsed(&format!("parameters = {{ a = 0 }}\n{}", orbits("triangle", &nodes)));
    assert_contains(check(&family.with_parameter("a", "0.333333333333333").unwrap()), &["PASS, to 15 digits"]);
    assert!(!check(&family.with_parameter("a", "0.333333333433333").unwrap()).pass);
    assert_eq!(check(&family.with_parameter("a", "1/3").unwrap()).digits, None);
}

#[test]
fn rounded_elements_are_condensed_written_and_assembled() {
    let condensed = condense(&case("t7-decimal"), &Recipe::KeepDegree, None).unwrap().element;
    assert!(compare(&condensed, &element("T6")).same_basis);
    assert_eq!(spectrum(&condensed).loads[0].load.to_string(), "0");
    for element in [condensed, case("kmv3"), case("gll4-numpy")] {
        let written = parsed(&element.to_toml());
        check(&written).assert_pass();
        assert!(compare(&written, &element).same_basis);
    }
    let six_digits = parsed(&format!("digits = 6\n{}", bubble_triangle(6, 0.0)));
    let found = stiffness(&six_digits, None, &Settings::default()).unwrap();
    assert_eq!((found.rank, found.spurious_modes), (11, 0));
}

#[test]
fn functions_that_differ_only_by_rounding_are_dependent() {
    let text = catalogue_text("T6") + "[[mode]]\nbasis = '0.333333333333333*L1 + L2/3 + L3/3'";
    assert_contains(&check(&parsed(&text)).get(CheckId::Independence).detail, &["mode m1 equals (0.33333"]);
}

/// Gauss-Lobatto points on [0, 1], from Abramowitz and Stegun, table 25.6.
fn lobatto_points(degree: usize) -> Vec<f64> {
    let positive: &[f64] = match degree {
        3 => &[0.4472135954999579],
        5 => &[0.2852315164806451, 0.7650553239294647],
        _ => &[0.2092992179024789, 0.5917001814331423, 0.8717401485096066],
    };
    let symmetric = positive.iter().flat_map(|x| [-x, *x]).chain([-1.0, 1.0]);
    let mut points: Vec<f64> = symmetric.map(|x| (1.0 + x) / 2.0).collect();
    points.sort_by(f64::total_cmp);
    points
}

/// The coefficients of Lagrange's polynomial of one of the points, from the constant up.
fn lagrange_coefficients(points: &[f64], own: f64) -> Vec<f64> {
    let mut coefficients = vec![1.0];
    for other in points.iter().filter(|&&other| other != own) {
        let raised = [&[0.0], &coefficients[..]].concat();
        coefficients.push(0.0);
        coefficients =
            raised.iter().zip(coefficients).map(|(high, low)| (high - other * low) / (own - other)).collect();
    }
    coefficients
}

/// Lobatto's quadrilateral on the unit square, multiplied out as a program prints it. `slip` spoils one coefficient.
fn lobatto_in_powers(degree: usize, print: fn(f64) -> String, slip: f64) -> Element {
    let points = lobatto_points(degree);
    let mut text = "cell = 'quadrilateral'\n".to_owned();
    for (x, y) in points.iter().flat_map(|x| points.iter().map(move |y| (*x, *y))) {
        let mut terms = Vec::new();
        for (i, a) in lagrange_coefficients(&points, x).into_iter().enumerate() {
            for (j, b) in lagrange_coefficients(&points, y).into_iter().enumerate() {
                let factor = if (x, y, i, j) == (0.0, 0.0, 1, 0) { 1.0 + slip } else { 1.0 };
                terms.push(format!("({})*x^{i}*y^{j}", print(a * b * factor)));
            }
        }
        text += &format!("[[node]]\nat = [{}, {}]\nbasis = '{}'\n", print(x), print(y), terms.join(" + "));
    }
    parsed(&text)
}

fn twelve_digits(value: f64) -> String {
    format!("{value:.11e}")
}

fn shortest(value: f64) -> String {
    format!("{value:?}")
}

#[test]
fn a_small_load_is_not_taken_for_rounding() {
    // The end weight of n + 1 Lobatto points is 1/(n(n + 1)), and their degree is 2n - 1.
    let corners = ["[-1, -1, -1]", "[-0.44721, -1, -1]", "[-0.44721, -0.44721, -1]", "[-0.44721, -0.44721, -0.44721]"];
    let nodes = corners.map(|at| format!("{{ at = {at}, orbit = true }}")).join(", ");
    let brick = parsed(&format!("cell = 'hexahedron'\ndigits = 5\nspace = ['Q3']\nnode = [{nodes}]"));
    let cases = [
        (brick, 1728.0, 5),
        (lobatto_in_powers(5, twelve_digits, 0.0), 900.0, 9),
        (lobatto_in_powers(7, shortest, 0.0), 3136.0, 13),
    ];
    for (element, denominator, degree) in cases {
        let found = spectrum(&element);
        assert_abs_diff_eq!(found.loads[0].load.to_f64() * denominator, 1.0, epsilon = 1e-3);
        assert!(found.loads.iter().all(|node| node.load.to_f64() > 0.0));
        assert_eq!(found.cubature_degree, Some(degree));
        assert!(!export(&element, Target::Latex).unwrap().contains("& $0$ \\"));
    }
}

#[test]
fn formulas_that_lose_digits_say_so_and_hide_no_slip_in_a_small_term() {
    let sound = check(&lobatto_in_powers(5, twelve_digits, 0.0));
    assert_contains(sound, &["PASS, to 12 digits, of which its formulas keep"]);
    let slipped = check(&lobatto_in_powers(5, twelve_digits, 1e-7));
    assert_eq!(slipped.get(CheckId::Kronecker).pass, Some(false));
}

#[test]
fn no_way_of_printing_fails_a_sound_basis() {
    let twelve_places: fn(f64) -> String = |value| format!("{value:.12}");
    for print in [twelve_digits, shortest, twelve_places] {
        check(&lobatto_in_powers(3, print, 0.0)).assert_pass();
    }
}

#[test]
fn a_node_that_has_lost_its_last_zeros_is_rounded_beside_long_decimals_and_hinted_at_alone() {
    let lobatto = |mode: &str| {
        let nodes = "node = [{ at = [-1], orbit = true }, { at = [0.4472135955], orbit = true }]";
        parsed(&format!("cell = 'interval'\nspace = ['P2', '{mode}']\n{nodes}"))
    };
    assert_eq!(spectrum(&lobatto("0.333333333333*x^3")).cubature_degree, Some(5));
    assert_eq!(spectrum(&lobatto("x^3")).cubature_degree, Some(3));
    assert_contains(lobatto("x^3").hints().concat(), &["0.4472135955 is read exactly", "digits = 10"]);
}

#[test]
fn fixed_places_on_a_small_cell_are_fewer_digits() {
    let node = |x: &f64| format!("{{ at = [{:.12}] }}", x / 100.0);
    let nodes = lobatto_points(5).iter().map(node).collect::<Vec<_>>().join(", ");
    let uneven = nodes.replace("0.001174723380", "0.001174723381");
    let head = "cell = 'interval'\nvertices = [[0], [0.01]]\nspace = ['P4', '0.333333333333333*x^5']";
    let element = parsed(&format!("{head}\nnode = [{uneven}]"));
    check(&element).require(&[CheckId::Symmetry]).assert_pass();
    assert_ne!(nodes, uneven);
    assert_eq!(spectrum(&element).cubature_degree, Some(9));

    let corner = "{ at = [0, 0], orbit = true }, { at = [0.033333, 0], orbit = true }, { at = [0.033333, 0.033333] }";
    let head = "cell = 'triangle'\ndigits = 6\nvertices = [[0, 0], [0.1, 0], [0, 0.1]]\nspace = ['P3']";
    check(&parsed(&format!("{head}\nnode = [{corner}]"))).require(&[CheckId::Symmetry]).assert_pass();
}

#[test]
fn a_defect_just_above_the_tolerance_is_not_shown_as_zero() {
    let nodes =
        "{ at = [-1], basis = '0.500*(1 - x) - 0.000735*(1 + x)' }, { at = [1], basis = '0.501*(1 + x)/1.002' }";
    let element = parsed(&format!("cell = 'interval'\ndigits = 3\nnode = [{nodes}]"));
    assert_contains(&check(&element).get(CheckId::Kronecker).detail, &["is -0.0015 at node 2"]);
    assert!(!jumps(&element, &element).unwrap().irons_razzaque);
}

#[test]
fn an_error_that_the_digits_explain_is_not_called_round_off() {
    let mut options = ConvergenceOptions::default();
    options.levels = vec![16, 32];
    let found = converge(&parsed(&format!("digits = 4\n{}", bubble_triangle(4, 0.0))), &options).unwrap();
    assert_contains(found, &["down to the rounding of the element's 4 digits"]);
}

proptest! {
    #![proptest_config(seeded(16))]

    /// Whatever the digits, the rounding is forgiven, and a slip four digits before the last is not.
    #[test]
    fn a_slip_within_the_digits_is_found(digits in 12..18usize, size in 1.0..9.0f64) {
        check(&parsed(&bubble_triangle(digits, 0.0))).assert_pass();
        let slip = size * 10f64.powi(4 - digits.min(15) as i32);
        let verdict = check(&parsed(&bubble_triangle(digits, slip)));
        prop_assert_eq!(verdict.get(CheckId::Kronecker).pass, Some(false));
        prop_assert_eq!(verdict.get(CheckId::PartitionOfUnity).pass, Some(false));
    }
}

#[test]
fn the_scale_of_a_mode_changes_no_verdict() {
    let bilinear = orbits("quadrilateral", &[("[-1, -1]", "(1 - xi)*(1 - eta)/4")]);
    let with_modes = |digits: u8, modes: &[&str]| {
        let tables: String = modes.iter().map(|mode| format!("[[mode]]\nbasis = '{mode}'\n")).collect();
        parsed(&format!("digits = {digits}\n{bilinear}{tables}"))
    };
    let holds_on = |element: &Element| patchlab::prove(element, &Default::default()).unwrap().holds_on;

    let tiny_wilson = with_modes(4, &["0.0003333*(1 - xi^2)", "0.0003333*(1 - eta^2)"]);
    assert_eq!(holds_on(&tiny_wilson), Some(patchlab::HoldsOn::Parallelograms));
    assert_eq!(tiny_wilson.basis()[4], "-0.0003333*xi^2 + 0.0003333");
    assert_eq!(parsed(&tiny_wilson.to_toml()).basis(), tiny_wilson.basis());

    // With 5 for 5.001 the first mode has the mean 0 on each edge.
    for bubble in ["0.333333*(1 - xi^2)*(1 - eta^2)", "33333.3*(1 - xi^2)*(1 - eta^2)"] {
        assert!(!check(&with_modes(6, &["(1 - xi^2)*(1 - 5.001*xi^2)", bubble])).pass, "{bubble}");
        assert!(check(&with_modes(6, &["(1 - xi^2)*(1 - 5*xi^2)", bubble])).pass, "{bubble}");
    }
}
