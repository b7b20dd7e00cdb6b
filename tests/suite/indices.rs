//! An index after a variable is never a product, and the whole file decides where the count starts.

use crate::support::*;
use approx::assert_abs_diff_eq;
use patchlab::{Accuracy, Cell, Element, PlacedCell, Problem, check, compare, integrate_expression};
use proptest::prelude::*;

fn bilinear(x: &str, y: &str) -> patchlab::Result<Element> {
    Element::parse(&orbits("quadrilateral", &[("[1, -1]", &format!("(1 + {x})(1 - {y})/4"))]))
}

fn over(cell: Cell, corners: &str, integrand: &str) -> patchlab::Result<String> {
    let integral = integrate_expression(integrand, &PlacedCell::parse(cell, corners)?, Accuracy::Automatic)?;
    Ok(integral.exact.unwrap().to_string())
}

#[test]
fn the_indexed_squares_are_q4() {
    for name in ["q4-indexed", "q4-paren"] {
        check(&case(name)).assert_pass();
        assert!(compare(&case(name), &element("Q4")).same_basis, "{name}");
    }
    assert_contains(case("q4-indexed").hints().concat(), &["count from 0", "r[0], r[1] stand for xi, eta"]);
}

#[test]
fn every_style_of_index_names_a_coordinate() {
    #[rustfmt::skip]
    let styles = [
        ("x[0]", "x[1]"), ("x[1]", "x[2]"), ("xi(1)", "xi(2)"), ("xi (0)", "xi (1)"), ("ξ₁", "ξ₂"), ("xi1", "xi2"), ("r_0", "r_1"),
        (r"\xi_{1}", r"\xi_{2}"), ("X[:, 0]", "X[:, 1]"), ("x[..., 0]", "x[..., 1]"), ("xi(:,1)", "xi(:,2)"), ("x[[1]]", "x[[2]]"),
        ("x{1}", "x{2}"), ("x[0]", "y"),
    ];
    for (x, y) in styles {
        assert!(compare(&bilinear(x, y).unwrap(), &element("Q4")).same_basis, "{x}");
    }
}

#[test]
fn an_index_that_settles_nothing_is_refused() {
    assert_refused(
        bilinear("x[1]", "x[1]"),
        &["`x[1]` is ambiguous", "eta if indices count from 0", "write eta or xi"],
    );
    assert_refused(bilinear("x[0]", "x[2]"), &["`x[2]` counts from 1, but `x[0]` counts from 0"]);
    assert_refused(bilinear("xi", "xi2"), &["`xi2` is ambiguous", "xi^2"]);
    assert_refused(bilinear("xi", "xi(2)"), &["`xi(2)` is ambiguous", "xi*2"]);
    for never_a_product in ["x[3]", "x[-1]", "x[0][1]", "eta(1)", "L1(2)", "x[0.0]"] {
        assert_refused(bilinear("x[0]", never_a_product), &[&format!("unknown variable `{never_a_product}`")]);
    }
    assert_refused(bilinear("p[0]", "p[1]"), &["coordinates = [\"p[0]\", \"p[1]\"]"]);
}

#[test]
fn barycentric_coordinates_take_indices_too() {
    let t6 = |corner: &str, side: &str| {
        Element::parse(&orbits("triangle", &[("[1, 0, 0]", corner), ("[0, 0.5, 0.5]", side)]))
    };
    for [corner, side] in [["L[0](2L[0] - 1)", "4L[1]L[2]"], ["L(1)(2L(1) - 1)", "4L(2)L(3)"], ["λ₀(2λ₀ - 1)", "4λ₁λ₂"]]
    {
        assert!(compare(&t6(corner, side).unwrap(), &element("T6")).same_basis, "{corner}");
    }
    let linear = |function: &str| Element::parse(&orbits("triangle", &[("[1, 0, 0]", function)]));
    assert_refused(linear("L0"), &["ambiguous", "barycentric = [\"L0\", \"L1\", \"L2\"]"]);
    assert_refused(linear("L[1]"), &["ambiguous", "barycentric = [\"L[1]\", \"L[2]\", \"L[3]\"]"]);
    assert_refused(linear("1 - xi2 - xi3 + 0*xi1"), &["barycentric = [\"xi1\", \"xi2\", \"xi3\"]"]);
}

#[test]
fn a_sum_in_square_brackets_is_no_factor_and_a_space_shows_a_product() {
    assert_refused(over(Cell::Triangle, "0,0 1,0 0,1", "x[1+1]"), &["unknown variable `x[1+1]`"]);
    let spaced = parsed(&catalogue_text("T6").replace("4*L1*L2", "L1 L2 (4)"));
    assert!(compare(&spaced, &element("T6")).same_basis);
}

#[test]
fn a_faulty_file_is_told_that_its_functions_may_count_from_zero() {
    let nodes = "{ at = [-1], basis = 'x(x - 1)/3' }, { at = [0], basis = '1 - x^2' }, { at = [1], basis = 'N1 + x' }";
    let faulty = parsed(&format!("cell = 'interval'\nnode = [{nodes}]"));
    assert_contains(faulty.hints().concat(), &["if they count from 0"]);
}

#[test]
fn integrands_count_by_the_dimension_of_their_space() {
    let plane = |integrand| over(Cell::Triangle, "0,0 2,0 0,1", integrand);
    // The integral of x^a y^b over this triangle is 2^(a + 1) a! b! / (a + b + 2)!.
    assert_eq!(plane("x[0]*x[1]^2").unwrap(), "1/15");
    assert_eq!(plane("x(1)^2*x(2)").unwrap(), "2/15");
    assert_eq!(plane("x[2]").unwrap(), "1/3");
    assert_eq!(plane("2(1)sqrt(4)").unwrap(), "4");
    assert_eq!(over(Cell::Triangle, "0,0 1,0 0,1", "x[0]*x[1]").unwrap(), "1/24");
    assert_eq!(over(Cell::Triangle, "0,0 1,0 0,1", "ξ₁ξ₂").unwrap(), "1/24");
    assert_refused(plane("x[1]"), &["ambiguous", "write y or x"]);
    assert_refused(plane("ξ₁ξ₂"), &["unknown variable"]);
    assert_refused(over(Cell::Triangle, "1,0,0 0,1,0 0,0,1", "x[1]*x[2]"), &["ambiguous"]);
}

#[test]
fn a_problem_counts_in_one_way_throughout() {
    let indexed = std::fs::read_to_string("tests/cases/meshes/indexed-poisson.toml").unwrap();
    let value = |text: &str| Problem::parse(text).unwrap().solve().unwrap().probes[0].value[0];
    assert_abs_diff_eq!(value(&indexed), 0.252997, epsilon = 5e-7);

    // Only the boundary's equation shows the count. u = y is then exact.
    let problem = |side: &str| {
        format!(
            "element = 'T3'\nmesh = 'square:2'\nprobes = [[0.25, 0.75]]\n[[boundary]]\non = [{side}, 'right']\ndirichlet = 'x[1]'\n\
                 [[boundary]]\non = ['top', 'bottom']\ndirichlet = 'x[1]'"
        )
    };
    assert_abs_diff_eq!(value(&problem("'x[0] = 0'")), 0.75, epsilon = 1e-12);
    assert_refused(Problem::parse(&problem("'left'")), &["`x[1]` is ambiguous", "problem:6"]);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn indexed_and_plain_formulas_are_the_same(terms in prop::collection::vec((-9..9, 0..3usize, 0..3usize), 1..5), first in 0..2usize, style in 0..4usize) {
        let formula = |names: &[String]| {
            let written: Vec<String> = terms.iter().map(|(c, i, j)| format!("({c}){}*{}", names[*i], names[*j])).collect();
            format!("{} + {}*{}", written.join(" + "), names[0], names[2])
        };
        let name = |axis: usize| ["x[#]", "xi(#)", "r_#", "ξ#"][style].replace('#', &(first + axis).to_string());
        let element = |names: &[String]| parsed(&format!("cell = 'hexahedron'\nnode = [{{ at = [-1, 0, 0], basis = '{}' }}]", formula(names)));
        prop_assert_eq!(element(&[0, 1, 2].map(name)).basis(), element(&["x", "y", "z"].map(String::from)).basis());
    }
}
