//! Elements in their authors' cells and names, and witnesses that reach the cause.

use crate::support::*;
use approx::assert_abs_diff_eq;
use patchlab::{Cell, CheckId, Element, PlacedCell, Settings, check, compare, spectrum, stiffness};
use proptest::prelude::*;

#[track_caller]
fn assert_is(text: &str, name: &str) {
    let element = parsed(text);
    check(&element).assert_pass();
    assert!(compare(&element, &crate::support::element(name)).same_basis, "{text}");
    let written = parsed(&element.to_toml());
    assert_eq!(written.basis(), element.basis());
    assert!(compare(&written, &element).same_basis, "{}", element.to_toml());
}

fn witness(element: &Element, id: CheckId) -> String {
    let verdict = check(element);
    assert_eq!((verdict.pass, verdict.get(id).pass), (false, Some(false)), "{verdict}");
    verdict.get(id).detail.clone()
}

#[test]
fn the_unit_box_and_the_biunit_simplex_are_recognised() {
    assert_is(&case_text("q8-unit-square"), "Q8");
    assert_is(&case_text("t3-biunit"), "T3");
    assert_contains(case("q8-unit-square").hints().concat(), &["vertices = [[0, 0], [1, 0], [1, 1], [0, 1]]"]);
    assert_contains(case("t3-biunit").hints().concat(), &["vertices = [[-1, -1], [1, -1], [-1, 1]]"]);
    assert_is(
        "cell = 'interval'\nnode = [{ at = [0], basis = '1 - x' }, { at = [1], basis = 'x' }]",
        "lagrange-interval-1",
    );
    assert_is(&orbits("hexahedron", &[("[0, 0, 0]", "(1 - x)(1 - y)(1 - z)")]), "Hex8");
    assert_is(&orbits("tetrahedron", &[("[1, -1, -1]", "(1 + r)/2")]), "Tet4");
}

#[test]
fn orbits_in_the_positive_quarter_of_our_square_stay_there() {
    let q9 = [("[1, 1]", "x(x + 1)y(y + 1)/4"), ("[0, 1]", "(1 - x^2)y(y + 1)/2"), ("[0, 0]", "(1 - x^2)(1 - y^2)")];
    assert_is(&orbits("quadrilateral", &q9), "Q9");
    assert!(parsed(&orbits("quadrilateral", &q9)).hints().is_empty());

    // These nine nodes determine Q2 on either square, so the file is read as it stands, and the verdict names the other.
    let either = "cell = 'quadrilateral'\nspace = ['Q2']\n\
                  node = [{ at = [0, 0], orbit = true }, { at = [0.5, 0], orbit = true }, { at = [0.5, 0.5], orbit = true }]";
    assert_contains(
        witness(&parsed(either), CheckId::PatchPoisson),
        &["passes with the line vertices = [[0, 0], [1, 0]"],
    );
}

#[test]
fn any_affine_image_may_be_the_reference_cell() {
    let equilateral = "cell = 'triangle'\nvertices = [[-1, 0], [1, 0], [0, 'h']]\ncoordinates = ['u', 'v']\n\
                       node = [{ at = [0, 'h'], basis = 'v/h', orbit = true }]\n[let]\nh = 'sqrt(3)'";
    assert_is(equilateral, "T3");
    assert_eq!(parsed(equilateral).basis()[2], "sqrt(3)/3*v");
    let x_fastest = "cell = 'quadrilateral'\nvertices = [[0, 0], [2, 0], [0, 1], [2, 1]]\nnode = [{ at = [0, 1], basis = 'L3', orbit = true }]";
    assert_is(x_fastest, "Q4");
    assert_is(
        "cell = 'triangle'\nvertices = [[0, 0], [0, 1], [1, 0]]\nnode = [{ at = [0, 1], basis = 'y', orbit = true }]",
        "T3",
    );

    let with_vertices = |cell: &str, vertices: &str| {
        Element::parse(&format!("vertices = {vertices}\n{}", orbits(cell, &[("[0, 0]", "L1")])))
    };
    assert_refused(with_vertices("quadrilateral", "[[0, 0], [2, 0], [1, 1], [0, 1]]"), &["not a parallelogram"]);
    assert_refused(with_vertices("triangle", "[[0, 0], [1, 1], [2, 2]]"), &["flat triangle"]);
    assert_refused(with_vertices("triangle", "[[0, 0], [1, 1]]"), &["has 3 vertices"]);
    let doubled = "cell = 'triangle'\nspace = ['P1']\nnode = [{ at = [0, 0] }, { at = [2, 0] }, { at = [0, 2] }]";
    assert_refused(Element::parse(doubled), &["outside", "add vertices = [[0, 0], [2, 0], [0, 2]]"]);
}

#[test]
fn results_speak_in_the_authors_cell() {
    let unit_square = case("q8-unit-square");
    assert_eq!(unit_square.basis()[4], "4*xi^2*eta - 4*xi^2 - 4*xi*eta + 4*xi");
    assert_eq!(spectrum(&unit_square).loads[4].at, Some(vec![number("1/2"), number("0")]));
    // N5 = 4r(1 - r)(1 - s), by hand at (1/4, 1/2).
    let table = unit_square.tabulator().tabulate(&[0.25, 0.5]).unwrap();
    assert_abs_diff_eq!(table.values[4], 0.375, epsilon = 1e-14);
    assert_abs_diff_eq!(&table.gradients[8..10], &[1.0, -0.75][..], epsilon = 1e-14);

    let faulty = parsed(&case_text("q8-unit-square").replace("4*r*s*(1-r)", "4*r*s*(1-r) + r"));
    assert_eq!(witness(&faulty, CheckId::Kronecker), "the function of node 7 is 1 at node 2 (1, 0), not 0");
    assert_contains(witness(&faulty, CheckId::PartitionOfUnity), &["off from 1 by xi"]);
}

#[test]
fn helpers_go_under_let() {
    assert_refused(Element::parse(&case_text("q4-helpers")), &["[let]"]);
    assert_is(&case_text("q4-helpers").replace("parameters =", "let ="), "Q4");
    let with_helpers =
        |helpers: &str| Element::parse(&format!("{}[let]\n{helpers}", orbits("triangle", &[("[0, 0]", "a")])));
    assert!(compare(&with_helpers("a = '1 - b'\nb = 'c + y'\nc = 'x'").unwrap(), &element("T3")).same_basis);
    assert_refused(with_helpers("a = 'b'\nb = '2a'"), &["defined by itself: a uses b uses a"]);
    assert_refused(with_helpers("a = 'L1'\nunused = '1 +'"), &["ends too early"]);
    assert_refused(with_helpers("a = 'L1'\ndigits = 6"), &["move it to the top"]);
    let chain: String = (0..300).map(|link| format!("b{link} = 'b{}'\n", link + 1)).collect();
    assert_refused(with_helpers(&format!("a = 'b0'\n{chain}b300 = 'L1'")), &["limit of 200"]);
}

#[test]
fn the_authors_names_win_and_are_never_mixed_with_ours() {
    let linear = |top: &str, function: &str| format!("{top}\n{}", orbits("triangle", &[("[1, 0]", function)]));
    assert_is(&linear("coordinates = ['s', 't']", "s"), "T3");
    assert_is(&linear("barycentric = ['zeta', 'xi', 'eta']", "1 - zeta - eta"), "T3");
    assert_is(&linear("let = { L1 = 'x', L2 = 'y', L3 = '1 - L1 - L2' }", "1 - L2 - L3"), "T3");
    assert_is(&linear("let = { L3 = '1 - L1 - L2' }", "1 - L1 - L3"), "T3");
    assert_refused(Element::parse(&linear("coordinates = ['s', 't']", "1 - r - t")), &["`r` is ambiguous", "`s`"]);
    assert_refused(Element::parse(&linear("let = { L1 = 'x', L2 = 'y' }", "1 - L2 - L3")), &["`L3` is ambiguous"]);
    assert_refused(
        Element::parse(&linear("coordinates = ['u', 'v']\nbarycentric = ['u', 'v', 'w']", "u")),
        &["two different"],
    );
}

#[test]
fn unknown_names_get_the_line_to_add() {
    let gamma = "barycentric = [\"γ\", \"ξ₁\", \"ξ₂\"]";
    assert_refused(Element::parse(&case_text("t6-gamma")), &[gamma]);
    assert_is(&format!("{gamma}\n{}", case_text("t6-gamma")), "T6");

    let zeta = "barycentric = [\"zeta0\", \"zeta1\", \"zeta2\"]";
    assert_refused(Element::parse(&case_text("t7-zeta0")), &[zeta]);
    let too_small = parsed(&format!("{zeta}\n{}", case_text("t7-zeta0")));
    assert_contains(witness(&too_small, CheckId::PartitionOfUnity), &["off from 1 by 26*zeta0*zeta1*zeta2"]);
    assert_refused(Element::parse(&case_text("backslash-nu")), &["backslash", "single quotes"]);
}

#[test]
fn one_function_may_be_defined_by_another() {
    let q8 = |corner: &str, name: &str| {
        format!(
            "cell = 'quadrilateral'\nnode = [{{ at = [-1, -1], basis = '(1 - r)(1 - s)/4 - ({corner})/2', orbit = true }}, \
                 {{ at = [0, -1], basis = '(1 - r^2)(1 - s)/2', orbit = true{name} }}]"
        )
    };
    for corner in ["N5 + N8", "N(5) + N(8)", "N_5 + N_8", "N[4] + N[7]", "phi[5] + phi[8]"] {
        assert_is(&q8(corner, ""), "Q8");
    }
    assert_is(&q8("side1 + side4", ", name = 'side'"), "Q8");
    assert_contains(parsed(&q8("N[4] + N[7]", "")).hints().concat(), &["count from 0", "N[4] is that of node 5"]);
    assert_refused(Element::parse(&q8("N[5] + N[6]", "")), &["ambiguous", "from 0 or from 1"]);
    assert_refused(Element::parse(&q8("N2 + N8", "")), &["defined by itself"]);
}

#[test]
fn misplaced_functions_are_named() {
    assert_contains(
        witness(&case("hex27-swap"), CheckId::Kronecker),
        &["the functions of nodes 5 and 11 are exchanged"],
    );
    let line = "barycentric = [\"l3\", \"l1\", \"l2\"]";
    assert_contains(
        witness(&case("t6-l1-is-x"), CheckId::Kronecker),
        &["only permuted", "belong to nodes 3, 1, 2, 6, 4, 5", line],
    );
    assert_is(&format!("{line}\n{}", case_text("t6-l1-is-x")), "T6");

    // With a true fault besides, no order of the names helps, and none is promised.
    let faulty = witness(&parsed(&case_text("t6-l1-is-x").replace("4*l1*l2", "3*l1*l2")), CheckId::Kronecker);
    assert!(!faulty.contains("passes") && !faulty.contains("permuted"), "{faulty}");
}

#[test]
fn a_node_that_stands_twice_shows_the_missing_one() {
    assert_refused(Element::parse(&case_text("hex27-dup")), &["(1, 1, 0) is given twice", "(1, -1, 0) is missing"]);
    let no_centre = "cell = 'interval'\nspace = ['P2']\nnode = [{ at = [-1] }, { at = [1] }, { at = [1] }]";
    assert_refused(Element::parse(no_centre), &["(1) is given twice", "(0) is missing"]);
}

#[test]
fn a_cell_may_be_merely_inverted() {
    let of = |corners| {
        stiffness(&element("Q4"), Some(&PlacedCell::parse(Cell::Quadrilateral, corners).unwrap()), &Settings::default())
    };
    assert_refused(of("0,0 0,1 1,1 1,0"), &["merely inverted", "clockwise"]);
    assert!(of("0,0 1,0 1,1 0,1").is_ok());
}

#[test]
fn written_gradients_are_checked() {
    assert_contains(witness(&case("q4-gradient"), CheckId::Gradients), &["d/dr of node 1 is -(1 - s)/4, not"]);
    let right = case_text("q4-gradient").replace("*(2+s)", "");
    assert_eq!(check(&parsed(&right)).get(CheckId::Gradients).pass, Some(true));
    assert_eq!(check(&parsed(&case("q4-gradient").to_toml())).get(CheckId::Gradients).pass, Some(false));
    assert_eq!(check(&element("Q4")).get(CheckId::Gradients).pass, None);
    assert_refused(Element::parse(&right.replace(", \"-(1-r)/4\"", "")), &["expected 2 derivatives", "along r, s"]);

    // On the unit square a slope is twice ours.
    let unit = |slope: &str| {
        parsed(&format!(
            "cell = 'quadrilateral'\nnode = [{{ at = [0, 0], basis = '(1-x)(1-y)', gradient = ['{slope}', 'x-1'], orbit = true }}]"
        ))
    };
    check(&unit("y - 1")).assert_pass();
    assert_contains(witness(&unit("(y - 1)/2"), CheckId::Gradients), &["d/dx of node 1 is -1 + y, not -(1 - y)/2"]);
}

proptest! {
    #![proptest_config(seeded(24))]

    /// A solved basis reproduces x*y on any cell, in that cell's own coordinates.
    #[test]
    fn an_element_is_the_same_on_any_reference_cell(corners in prop::collection::vec(-5..6i32, 6)) {
        let [ax, ay, bx, by, cx, cy] = corners[..] else { unreachable!() };
        prop_assume!((bx - ax) * (cy - ay) != (by - ay) * (cx - ax));
        let text = format!(
            "cell = 'triangle'\nvertices = [[{ax}, {ay}], [{bx}, {by}], [{cx}, {cy}]]\nspace = ['P1', 'x^2', 'x*y', 'y^2']\n\
             node = [{{ at = [{ax}, {ay}], orbit = true }}, {{ at = ['({ax} + {bx})/2', '({ay} + {by})/2'], orbit = true }}]"
        );
        prop_assert!(compare(&parsed(&text), &element("T6")).same_basis);

        let [a, b, c] = [[ax, ay], [bx, by], [cx, cy]].map(|point| point.map(f64::from));
        let middle = |p: [f64; 2], q: [f64; 2]| [(p[0] + q[0]) / 2.0, (p[1] + q[1]) / 2.0];
        let products = [a, b, c, middle(a, b), middle(b, c), middle(c, a)].map(|[x, y]| x * y);
        let table = parsed(&text).tabulator().tabulate(&[0.3, 0.7]).unwrap();
        let slope = |axis: usize| (0..6).map(|node| products[node] * table.gradients[2 * node + axis]).sum::<f64>();
        prop_assert!((slope(0) - 0.7).abs() < 1e-8 && (slope(1) - 0.3).abs() < 1e-8);
    }
}

#[cfg(feature = "cli")]
#[test]
fn the_report_passes_files_as_their_authors_wrote_them() {
    let folder = Folder::new();
    for name in ["q4-indexed", "q8-unit-square", "gll4-numpy"] {
        folder.write("element.toml", case_text(name));
        let run = folder.run("report element.toml");
        assert_eq!(run.code, 0, "{}", run.err);
        assert_contains(run.out, &["element passes", "PASS"]);
        assert_contains(folder.read("report/index.html"), &["PASS"]);
    }
}

#[cfg(feature = "cli")]
#[test]
fn a_mirrored_cell_is_painted_in_the_same_colours() {
    let folder = Folder::new();
    let fills = |vertices: &str| {
        folder.write("e.toml", format!("vertices = {vertices}\n{}", catalogue_text("T6")));
        let svg = folder.run("plot e.toml -o -").out;
        let polygons =
            svg.split("<polygon").skip(1).map(|polygon| polygon.split("fill=").nth(1).unwrap()[..9].to_owned());
        let mut fills: Vec<String> = polygons.collect();
        fills.sort();
        fills
    };
    assert!(fills("[[0, 0], [2, 0], [0, 2]]").len() > 30);
    assert_eq!(fills("[[0, 0], [0, 2], [2, 0]]"), fills("[[0, 0], [2, 0], [0, 2]]"));
}
