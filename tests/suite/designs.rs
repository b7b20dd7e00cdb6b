//! Bases to order. The counts and the functions were solved for in SymPy.

use crate::support::*;
use patchlab::{Continuity, Design, Draft, Element, Wishes, check, compare, design, jumps, spectrum};

/// Such as `degree 2, corner=1/12, positive`.
pub fn wishes(text: &str) -> Wishes {
    let mut wishes = Wishes::default();
    for wish in text.split(", ").filter(|wish| !wish.is_empty()) {
        match (wish.split_once(' '), wish.split_once('=')) {
            (Some(("degree", degree)), _) => wishes.degree = Some(degree.parse().unwrap()),
            (Some(("jumps", jumps)), _) => wishes.jumps = Some(jumps.parse::<Continuity>().unwrap()),
            (Some(("with", name)), _) => wishes.with = Some(element(name)),
            (_, Some((name, load))) => wishes.spectrum.push((name.to_owned(), number(load))),
            _ if wish == "positive" => wishes.positive = true,
            _ if wish == "unsymmetric" => wishes.unsymmetric = true,
            _ if wish == "every-mesh" => wishes.every_mesh = true,
            _ => panic!("{wish}"),
        }
    }
    wishes
}

pub fn loads(element: &Element) -> Vec<String> {
    let mut loads: Vec<String> = spectrum(element).loads.iter().map(|share| share.load.to_string()).collect();
    loads.dedup();
    loads
}

fn order(nodes_of: &str, space: &str, wished: &str) -> Design {
    design(&Draft::load(nodes_of).unwrap().in_space(space).unwrap(), &wishes(wished)).unwrap()
}

fn default_member(nodes_of: &str, space: &str, wished: &str) -> Element {
    order(nodes_of, space, wished).element.unwrap()
}

#[test]
fn the_families_have_their_known_dimensions() {
    let table = [
        ("T7", "P3", "degree 0", 1),
        ("T7", "P3", "degree 1", 0),
        ("T7", "P4", "degree 1", 2),
        ("T7", "P4", "degree 2", 0),
        ("T6", "P3", "degree 1", 1),
        ("T6", "P3", "degree 1, corner=1/12", 0),
        ("T9", "P3", "degree 1", 1),
        ("T9", "P3", "degree 2", 0),
        ("Q8", "Q2", "degree 1", 1),
        ("Q8", "Q2", "degree 2", 0),
        ("Q8", "Q2", "degree 1, corner=1/16", 0),
    ];
    for (nodes_of, space, wished, free) in table {
        let found = order(nodes_of, space, wished);
        assert_eq!((found.possible, found.free), (true, Some(free)), "{found}");
        found.verdict.unwrap().assert_pass();
    }
}

/// By hand. Without symmetry each of T6's functions may take any multiple of the bubble, and the three linear fields
/// take 3 of those 6. On a line, three nodes leave P4 two bubbles, and only the centre's function is free, and even.
#[test]
fn families_without_symmetry_and_on_other_cells_have_theirs() {
    assert_eq!(order("T6", "P3", "unsymmetric").free, Some(3));
    assert_eq!(order("lagrange-interval-2", "P4", "").free, Some(1));
    assert_eq!(order("Tet4", "P4", "").free, Some(0));
}

#[test]
fn the_cubic_bases_on_seven_nodes_hold_t7_and_share_its_loads() {
    let family = default_member("T7", "P3", "degree 0");
    assert!(compare(&family, &element("T6-bubble")).same_basis);
    // The parameter is the corner function at L1 = 2/3, L2 = 1/3, and T7's is L1 (6 L1^2 - 5 L1 + 1) / 2.
    assert!(compare(&family.with_parameter("corner_value1", "1/9").unwrap(), &element("T7")).same_basis);
    assert_eq!(loads(&family.with_parameter("corner_value1", "17").unwrap()), ["1/20", "2/15", "9/20"]);
}

#[test]
fn wishes_that_leave_no_freedom_give_the_known_elements() {
    for (nodes_of, space, wished, known) in [
        ("T7", "P3", "degree 1", "T6-bubble"),
        ("T9", "P3", "degree 2", "T9"),
        ("Q8", "Q2", "degree 2", "Q8"),
        ("Hex20", "Q2", "degree 2", "Hex20"),
        ("Tet10", "P4", "degree 2", "Tet10"),
        ("crouzeix-raviart", "P1", "jumps 1", "crouzeix-raviart"),
    ] {
        assert!(compare(&default_member(nodes_of, space, wished), &element(known)).same_basis, "{known}");
    }
}

#[test]
fn an_ordered_corner_load_gives_the_known_functions() {
    let corner = ("[1, 0, 0]", "L1*(2*L1 - 1) + 5*L1*L2*L3");
    let triangle = orbits("triangle", &[corner, ("['1/2', '1/2', 0]", "4*L1*L2 - 5*L1*L2*L3")]);
    let designed = default_member("T6", "P3", "corner=1/12");
    assert!(compare(&designed, &parsed(&triangle)).same_basis);
    assert_eq!(loads(&designed), ["1/12", "1/4"]);

    let corner = ("[-1, -1]", "(1 - xi)*(1 - eta)*(21*xi*eta + 5*xi + 5*eta + 5)/64");
    let of_a_corner = parsed(&orbits("quadrilateral", &[corner])).basis().remove(0);
    assert_eq!(default_member("Q8", "Q2", "corner=1/16").basis()[0], of_a_corner);
}

#[test]
fn the_first_parameters_are_loads_named_for_their_orbit() {
    assert_eq!(order("T7", "P4", "").parameters(), ["corner", "corner_value1"]);
    assert_eq!(order("T6", "P3", "unsymmetric").parameters(), ["corner1", "corner2", "corner3"]);
    let family = default_member("T6", "P3", "");
    assert_eq!(loads(&family.with_parameter("corner", "-7").unwrap()), ["-7", "22/3"]);
}

#[test]
fn positive_loads_are_found_exactly_and_the_default_is_well_inside() {
    let found = order("Q8", "Q2", "positive");
    assert_eq!(json(&found)["positive"], "0 < corner < 1/4");
    assert_eq!(loads(&found.element.unwrap()), ["1/8"]);
    assert_eq!(loads(&default_member("Hex20", "Q2", "positive")), ["1/20"]);

    // A load that cannot move does not hold the others down.
    assert_eq!(loads(&default_member("T7", "P4", "positive")), ["11/120", "9/20"]);
    assert_contains(order("T6", "P3", "positive, unsymmetric"), &["just where corner1 > 0 and corner2 > 0 and "]);
    assert!(json(&order("Q8", "Q2", "degree 2"))["positive"].is_null());
}

#[test]
fn a_conflict_is_a_smallest_one_and_says_what_is_forced() {
    let found = order("T6", "P4", "degree 2, corner=1/12, positive");
    assert_eq!((found.possible, found.free), (false, None));
    assert_eq!(found.conflict(), ["--degree 2", "--spectrum corner=1/12"]);
    assert_contains(found, &["Degree 2 forces the corner load 0.", "allows degree 1 at most"]);

    let found = order("Q8", "Q4", "degree 2, corner=1/16");
    assert_contains(found, &["Degree 2 forces the corner load -1/12.", "No space has room"]);

    let found = order("Q8", "Q2", "corner=1/2, positive");
    assert_eq!(found.conflict(), ["--degree 1", "--spectrum corner=1/2", "--positive"]);
    assert_contains(found, &["force the side load -1/4."]);

    assert_eq!(order("T6", "P4", "degree 3").conflict(), ["--degree 3"]);
    assert_contains(order("crouzeix-raviart", "P3", ""), &["--jumps 1 asks for that"]);
    assert_eq!(order("T6", "P1", "").conflict(), ["nodal"]);
    assert_contains(order("T6", "P1", ""), &["give --space P2"]);
}

#[test]
fn symmetry_is_named_only_where_it_is_the_cause() {
    assert_eq!(order("T6", "P3", "1=1/12, 2=1/6").conflict(), ["--spectrum 1=1/12", "--spectrum 2=1/6", "symmetric"]);
    assert!(order("T6", "P3", "1=1/12, 2=1/6, unsymmetric").possible);
    assert_eq!(order("T6", "P3", "degree 2, 1=1/12").conflict(), ["--degree 2", "--spectrum 1=1/12"]);

    let lopsided = "cell = 'interval'\nspace = ['1', 'xi + xi^2']\nnode = [{ at = [-1], orbit = true }]";
    let found = design(&Draft::parse(lopsided).unwrap(), &wishes("degree 0")).unwrap();
    assert_eq!(found.conflict(), ["symmetric"]);
}

#[test]
fn a_neighbour_narrows_the_traces() {
    let member = default_member("T7", "P3", "degree 0, with Q8");
    assert_eq!(order("T7", "P3", "degree 0, with Q8").free, Some(0));
    assert!(jumps(&member, &element("Q8")).unwrap().conforming);
    // A corner's function and a side's may each take cubics that are odd along the edges, and so have the mean 0 there.
    assert_eq!(order("T7", "P3", "degree 0, jumps 1, with T6").free, Some(2));
    assert_eq!(order("T7", "P3", "degree 0, jumps 2, with T6").free, Some(0));
    assert_eq!(order("T6", "P3", "with T3").conflict(), ["--with T3"]);
}

#[test]
fn the_default_is_sound_where_other_members_are_not() {
    // In Q3 the bilinear functions may take xi eta times the bubble, and then lose xi eta.
    let found = order("Q4", "Q3", "");
    assert_contains(&found, &["Other members may fail"]);
    let family = found.element.clone().unwrap();
    assert!(compare(&family, &element("Q4")).same_basis);
    assert!(!check(&family.with_parameter(found.parameters()[0], "3").unwrap()).pass);
    assert_eq!(order("Q4", "Q3", "every-mesh").free, Some(0));
}

#[test]
fn every_mesh_asks_for_the_forces_where_the_jumps_are_free() {
    let holds_on_every_mesh = |wished: &str| {
        let found = order("T4", "P4", wished);
        let mut member = found.element.clone().unwrap();
        for (index, name) in found.parameters().into_iter().enumerate() {
            member = member.with_parameter(name, &format!("1/{}", index + 3)).unwrap();
        }
        assert_eq!(check(&member).get(patchlab::CheckId::Conformity).pass, Some(false));
        check(&member).get(patchlab::CheckId::EveryMesh).pass
    };
    assert_eq!(holds_on_every_mesh("jumps 0, unsymmetric"), Some(false));
    assert_eq!(holds_on_every_mesh("jumps 0, unsymmetric, every-mesh"), Some(true));
}

#[test]
fn moments_and_the_authors_cell_are_kept() {
    let text = "cell = 'quadrilateral'\nvertices = [[0, 0], [1, 0], [1, 1], [0, 1]]\ncoordinates = ['u', 'v']\n\
                space = ['Q2']\nnode = [{ at = [0, 0], orbit = true }]\nmoment = [{ on = 'edges', degree = 0 }]";
    let found = design(&Draft::parse(text).unwrap(), &wishes("positive")).unwrap();
    let written = found.element.unwrap().to_toml();
    assert_contains(&written, &["u^2*v^2", "[[moment]]"]);
    check(&parsed(&written)).assert_pass();
    assert_eq!(loads(&parsed(&written)), ["1/8"]);
}

#[test]
fn bad_wishes_and_large_spaces_are_refused() {
    let refuses = |nodes_of: &str, space: &str, wished: &str, parts: &[&str]| {
        let draft = Draft::load(nodes_of).unwrap().in_space(space);
        assert_refused(draft.and_then(|draft| design(&draft, &wishes(wished))), parts);
    };
    refuses("T6", "P3", "cornr=0", &["cornr", "corner"]);
    refuses("T6", "P3", "interior=0", &["interior"]);
    refuses("T6", "P3", "corner=0, corner=1", &["given twice"]);
    refuses("T3", "P3", "corner=0, 1=0, 2=0, 3=0", &["for no unknown"]);
    refuses("T6", "P3", "degree 41", &["limit of 40"]);
    refuses("T6", "P3", "with Tet4", &["cannot be joined"]);
    refuses("T6", "R3", "", &["not the name of a space"]);
    refuses("T6", "P30", "", &["dimension 496", "limit of 350"]);
    refuses("Hex20", "Q4", "unsymmetric", &["limit of 1000"]);
    refuses("T6", "P12", "", &["35 free parameters", "limit of 20"]);
    refuses("tests/cases/elements/gll4-numpy.toml", "Q5", "", &["needs exact numbers"]);
    assert_refused("-1".parse::<Continuity>(), &["`none` or a whole number"]);
    assert_refused(Draft::parse("cell = 'triangle'\nspace = ['P2 +']\nnode = [{ at = [1, 0, 0] }]"), &["P2 +"]);
}

#[test]
fn a_load_that_is_forced_only_in_the_mean_is_called_that() {
    assert!(order("Q8", "Q2", "degree 2, unsymmetric, 1=1/16").possible);
    assert_contains(order("Q8", "Q2", "degree 2, unsymmetric, corner=1/16"), &["-1/12, if all those loads are equal."]);
}

#[test]
fn the_default_passes_test_c_too_where_any_jump_is_allowed() {
    for wished in ["jumps 0, corner=1/4", "jumps 0, positive, every-mesh"] {
        order("T4", "P4", wished).verdict.unwrap().assert_pass();
    }
}

#[test]
fn modes_count_towards_the_degree() {
    assert_eq!(default_member("QM6", "Q1", "degree 2").degree(), Some(2));
    assert_eq!(order("Q4", "Q1", "degree 2").conflict(), ["--degree 2"]);
    assert_refused(design(&Draft::load("Q6").unwrap(), &wishes("every-mesh")), &["the modes do not hold"]);
}

#[test]
fn a_parameter_keeps_clear_of_the_authors_names() {
    let nodes = "node = [{ at = [1, 0, 0], orbit = true }, { at = ['1/2', '1/2', 0], orbit = true }]";
    let text = format!("cell = 'triangle'\nbarycentric = ['corner', 'b', 'c']\nspace = ['P3']\n{nodes}");
    let found = design(&Draft::parse(&text).unwrap(), &Wishes::default()).unwrap();
    assert_eq!(found.parameters(), ["corner_free"]);
    assert!(compare(&parsed(&found.element.unwrap().to_toml()), &element("T6")).same_basis);
}
