//! Bases that are not nodal, the loads under an isoparametric map, and benchmarks in which an element has no value.

use crate::support::{Folder, assert_contains, assert_refused, element, json, number, orbits, parsed};
use patchlab::{CheckId, Element, Recipe, Target, check, compare, condense, export, spectrum};

const CORNER: &str = "[1, 0, 0]";
const SIDE: &str = "['1/2', '1/2', 0]";
const CENTRE: &str = "['1/3', '1/3', '1/3']";

fn not_nodal(text: &str) -> String {
    format!("nodal = false\n{text}")
}

fn triangle(corner: &str, side: &str) -> String {
    orbits("triangle", &[(CORNER, corner), (SIDE, side)])
}

fn hierarchical() -> String {
    triangle("L1", "4*L1*L2")
}

fn bernstein() -> String {
    triangle("L1^2", "2*L1*L2")
}

#[track_caller]
fn assert_same_basis(one: &Element, other: &Element) {
    let comparison = compare(one, other);
    assert!(comparison.same_basis, "{comparison}");
}

#[test]
fn a_basis_of_p2_gets_every_result_of_t6() {
    let folder = Folder::new();
    let commands = [
        ("converge ELEMENT --levels 2,4", "/rates/h1"),
        ("converge ELEMENT --levels 2,4 --mesh distorted --geometry isoparametric", "/rates/l2"),
        ("benchmark cook ELEMENT --levels 2", "/results/0/value"),
        ("stiffness ELEMENT", "/matrix/0/2"),
        ("stiffness ELEMENT --geometry isoparametric --coordinates \"0,0 1,0 0,1 0.5,0 0.6,0.6 0,0.5\"", "/mass/0/0"),
    ];
    for text in [hierarchical(), bernstein()] {
        let own = parsed(&not_nodal(&text));
        assert_same_basis(&own, &element("T6"));
        assert_eq!(json(&check(&own))["checks"], json(&check(&element("T6")))["checks"]);
        assert_contains(own.hints().join("\n"), &["the nodal basis of the span"]);

        folder.write("own.toml", not_nodal(&text));
        for (command, key) in commands {
            let value = |name| folder.json(&command.replace("ELEMENT", name)).pointer(key).unwrap().as_f64().unwrap();
            assert!((value("own.toml") - value("T6")).abs() < 1e-10, "{command}");
        }
        assert_eq!(folder.run("patch own.toml --with T6 --order 2").code, 0);
        assert_contains(folder.run("stiffness own.toml").out, &["in the nodal basis of the span"]);
    }
}

#[test]
fn the_written_functions_are_shown_tabulated_exported_and_written_back() {
    let own = parsed(&not_nodal(&bernstein()));
    assert_eq!([&own.basis()[0], &own.basis()[3]], ["L1^2", "2*L1*L2"]);
    let values = own.tabulator().tabulate(&[0.5, 0.0]).unwrap().values;
    for (value, expected) in values.iter().zip([0.25, 0.25, 0.0, 0.5, 0.0, 0.0]) {
        assert!((value - expected).abs() < 1e-14);
    }
    let loads = &json(&spectrum(&own))["loads"];
    assert_eq!([&loads[0]["load"], &loads[0]["written_mean"], &loads[3]["load"]], ["0", "1/6", "1/3"]);

    let code = export(&own, Target::C).unwrap();
    let without_the_key = export(&parsed(&bernstein()), Target::C).unwrap();
    assert_contains(code, &["not nodal", without_the_key.split_once("_tabulate(").unwrap().1]);
    assert_contains(export(&own, Target::Basix).unwrap(), &["in the nodal basis of its span"]);

    let read_back = parsed(&own.to_toml());
    assert_eq!(read_back.basis(), own.basis());
    assert_same_basis(&read_back, &element("T6"));
}

#[test]
fn gradients_are_those_of_the_written_functions() {
    let with_gradient = |gradient: &str| {
        let text = not_nodal(&hierarchical()).replacen("orbit", &format!("gradient = {gradient}\norbit"), 1);
        check(&parsed(&text)).get(CheckId::Gradients).pass
    };
    assert_eq!(with_gradient("['-1', '-1']"), Some(true));
    assert_eq!(with_gradient("['1 - 4*L1', '1 - 4*L1']"), Some(false));
}

#[test]
fn an_edge_may_have_several_functions_of_either_sign() {
    let on_nodes = [(CORNER, "L1"), ("['2/3', '1/3', 0]", "L1*L2*(1 + 9*(L1 - L2))"), (CENTRE, "L1*L2*L3")];
    assert_same_basis(&parsed(&not_nodal(&orbits("triangle", &on_nodes))), &element("T10"));

    let moments = "[[moment]]\non = 'edges'\ndegree = 1\n";
    let functions = "basis = ['L1*L2', 'L1*L2*(L1-L2)', 'L2*L3', 'L2*L3*(L2-L3)', 'L3*L1', 'L3*L1*(L3-L1)']";
    let inner = orbits("triangle", &[(CORNER, "L1"), (CENTRE, "L1*L2*L3")]);
    let own = parsed(&not_nodal(&format!("{inner}{moments}{functions}")));
    let nodes = format!("node = [{{ at = {CORNER}, orbit = true }}, {{ at = {CENTRE} }}]");
    assert_same_basis(&own, &parsed(&format!("cell = 'triangle'\nspace = ['P3']\n{nodes}\n{moments}")));
    check(&own).assert_pass();
}

#[test]
fn a_condensed_element_is_nodal() {
    let nodes = [("[-1, -1]", "L1"), ("[0, -1]", "(1 - xi^2)*(1 - eta)"), ("[0, 0]", "(1 - xi^2)*(1 - eta^2)")];
    let own = parsed(&not_nodal(&orbits("quadrilateral", &nodes)));
    let text = condense(&own, &Recipe::KeepDegree, None).unwrap().element.to_toml();
    assert!(!text.contains("nodal"));
    assert_same_basis(&parsed(&text), &element("Q8"));
}

#[test]
fn a_span_without_a_nodal_basis_is_refused_with_its_witness() {
    let refused = |text: &str, parts: &[&str]| assert_refused(Element::parse(&not_nodal(text)), parts);
    refused(&triangle("L1", "L1*L2*(L1 - L2)"), &["the unknowns do not determine the space: all of them vanish on"]);
    let odd_orbit = orbits("triangle", &[(CORNER, "L1"), ("['2/3', '1/3', 0]", "L1*L2*(L1 - L2)")]);
    refused(&odd_orbit, &["that of node 5 equals (-1) times that of node 4", "one by one"]);
    refused("cell = 'interval'\nspace = ['P0']\nnode = [{ at = [0] }]", &["the basis of a `space` is nodal"]);

    let all_but_unseen = triangle("L1", "L1*L2*(0.333333333333333*L1 - L2/3)");
    refused(&all_but_unseen, &["to 15 digits", "do not determine the space"]);
}

#[test]
fn two_readings_of_the_cell_are_not_chosen_between() {
    let text = not_nodal(&orbits("interval", &[("['1/4']", "1 + xi")]));
    assert_refused(Element::parse(&text), &["can be read as two elements", "`vertices`"]);
    assert_eq!(parsed(&format!("vertices = [[0], [1]]\n{text}")).degree(), Some(1));
}

#[test]
fn rounded_functions_are_judged_to_their_digits() {
    let own = parsed(&not_nodal(&triangle("L1", "2.44948974278318*L1*L2")));
    let verdict = check(&own);
    verdict.assert_pass();
    assert_eq!((verdict.degree, verdict.digits), (Some(2), Some(15)));
    assert_eq!(own.basis()[3], "2.44948974278318*L1*L2");
}

#[test]
fn a_family_is_solved_as_a_whole_or_member_by_member() {
    let family = |side: &str| not_nodal(&format!("parameters = {{ a = 1 }}\n{}", triangle("L1", side)));
    let folder = Folder::new();
    // The corner's nodal function is L1 less half of two side functions, and the bubble's mean is 1/60.
    folder.write("bubble.toml", family("4*L1*L2 + a*L1*L2*L3"));
    assert_eq!(folder.json("spectrum bubble.toml --symbolic")["loads"][0]["load"], "-1/60*a");
    assert_contains(folder.run("check bubble.toml --symbolic").out, &["a = 0"]);

    // Here the nodal side function is 4*L1*L2 + (4/a)*L1*L2*L3.
    folder.write("scaled.toml", family("a*L1*L2 + L1*L2*L3"));
    assert_eq!(folder.json("spectrum scaled.toml --set a=2")["loads"][0]["load"], "-1/30");
    for command in ["check scaled.toml --symbolic", "spectrum scaled.toml --symbolic", "export scaled.toml --to latex"]
    {
        folder.refuses(command, &["one member at a time", "--set"]);
    }
    folder.refuses("check scaled.toml --set a=0", &["with a = 0", "the functions are dependent"]);
}

#[test]
fn without_the_key_each_command_that_assembles_warns_first() {
    let folder = Folder::new();
    folder.write("problem.toml", "element = 'own.toml'\nmesh = 'square:2'");
    for text in [hierarchical(), bernstein()] {
        folder.write("own.toml", &text);
        for command in [
            "patch own.toml",
            "patch T6 --with own.toml",
            "converge own.toml --levels 2,4",
            "benchmark cook T6 own.toml --levels 2",
            "solve problem.toml",
            "stiffness own.toml --json",
            "report own.toml -o problem.toml",
        ] {
            let run = folder.run(command);
            let parts = ["warning: the basis of own is not dual", "at node 4", "add the line nodal = false"];
            assert_contains(run.err.lines().next().unwrap(), &parts);
        }
        assert_contains(&check(&parsed(&text)).get(CheckId::Kronecker).detail, &["nodal = false"]);
    }
    assert_eq!(folder.run("patch T6").err, "");
    // The line does not mend the first, and would hide a wrong factor in the second.
    for text in [triangle("L1^3", "4*L1*L2"), triangle("L1*(2*L1 - 1)", "2*L1*L2")] {
        assert!(!check(&parsed(&text)).to_string().contains("nodal = false"));
    }
}

#[test]
fn under_its_own_map_t7_has_other_loads() {
    let folder = Folder::new();
    let loads = &folder.json("spectrum T7 --geometry isoparametric")["loads"];
    assert_eq!([0, 3, 6].map(|node| &loads[node]["mapped_load"]), ["23/210", "29/210", "9/35"]);
    assert_eq!(loads[0]["decimal"], 0.05);
    assert_eq!(spectrum(&element("T7")).loads[0].mapped_load, None);

    let q8 = parsed(&format!("geometry = 'isoparametric'\n{}", element("Q8").to_toml()));
    assert_eq!(spectrum(&q8).loads[0].mapped_load, Some(number("-1/12")));
}

#[test]
fn a_map_that_is_none_gives_no_loads() {
    // The first is x = 2*xi^3 - xi, and the second takes all of the interval to one point.
    for (function, reason) in [("(1 + 2*xi^3 - xi)/2", "folded"), ("1/2", "length is zero"), ("xi", "do not sum to 1")]
    {
        let text = orbits("interval", &[("[-1]", &function.replace("xi", "(-xi)"))]);
        let found = spectrum(&parsed(&format!("geometry = 'isoparametric'\n{text}")));
        assert!(found.loads.iter().all(|load| load.mapped_load.is_none()));
        assert_contains(found, &["no loads under the isoparametric map", reason]);
    }
}

#[test]
fn a_singular_element_leaves_the_rest_of_a_benchmark() {
    let folder = Folder::new();
    // Crouzeix and Raviart's triangles are hinged at their midpoints, and so turn freely along a free side.
    folder.write("loose.toml", format!("cell = 'triangle'\nspace = ['P1']\nnode = [{{ at = {SIDE}, orbit = true }}]"));
    let command = "benchmark cook loose.toml Q4 --levels 2,4";
    let table = folder.json(command);
    assert_eq!(table["results"], folder.json("benchmark cook Q4 --levels 2,4")["results"]);
    assert_eq!([&table["failures"][1]["element"], &table["failures"][1]["mesh"]], ["loose", "4"]);

    let run = folder.run(&format!("{command} --plot cook.svg"));
    assert_eq!(run.code, 0);
    assert_contains(run.out, &["none [1]", "[1] loose on mesh 2", "singular"]);
    assert_contains(folder.read("cook.svg"), &["loose (no value)"]);
    assert_eq!(folder.run(&format!("{command} --plot cook.png")).code, 0);
    folder.refuses("benchmark cook loose.toml --levels 2", &["loose on mesh 2", "singular"]);
    folder.refuses("benchmark cook Q4 T6 --rule 2x2", &["T6", "does not fit a triangle"]);
}
