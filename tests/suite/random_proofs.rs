//! The proof against the assembled patch test, which shares no step with it, for random elements on random meshes.

use crate::random_elements::{Aim, RandomElement, is_a_box, random_elements};
use crate::random_meshes::{RandomMesh, random_meshes};
use crate::support::*;
use patchlab::{Cell, Element, PatchMesh, PatchOptions, Physics, patch};
use proptest::prelude::*;
use std::cell::RefCell;
use std::collections::BTreeSet;

/// It is exact for the force of a quartic function under a quartic map. Under the rule `full`, `patch` would consult the
/// proof before it passed an element, and be no independent judge.
const RULE: &str = "degree:12";

const EVERY_MESH: &str = "every mesh";
const PARALLELOGRAMS: &str = "parallelograms";
const NEITHER: &str = "neither";

/// Test A solves for the modes, and asks only for equilibrium. So a field can pass it in a shape that is not its own,
/// which test B then shows. A singular system in test B is a matter of stability, and does not count here.
fn solves_linear_fields(element: &Element, mesh: PatchMesh) -> bool {
    let mut options = PatchOptions::default();
    options.settings = with_rule(RULE);
    options.settings.physics = Some(Physics::Poisson);
    options.mesh = mesh;
    let results = patch(element, &options).unwrap().results;
    let [test_a, test_b] = [&results[0], &results[1]];
    assert!(test_a.error.is_some(), "{}", test_a.detail);
    test_a.pass && (test_b.pass || test_b.error.is_none())
}

/// Returns what `prove` answers.
fn assert_agreement(random: &RandomElement, mesh: &RandomMesh) -> String {
    let folder = Folder::new();
    let element = Element::load(folder.write("random.toml", &random.text)).unwrap();
    let proof = folder.json("prove random.toml --counterexample counterexample.msh");
    assert!(proof["fold"].is_null(), "{proof}");
    let answer = proof["holds_on"].as_str().unwrap_or(NEITHER);
    match random.aim {
        Aim::EveryMesh => assert_eq!(answer, EVERY_MESH),
        Aim::ParallelogramsOnly => assert_eq!(answer, PARALLELOGRAMS),
        Aim::Chance => {}
    }

    let on_general_cells = solves_linear_fields(&element, mesh.general(random.cell, &folder));
    assert_eq!(on_general_cells, answer == EVERY_MESH, "{proof}");
    if is_a_box(random.cell) {
        let on_parallelograms = solves_linear_fields(&element, mesh.of_parallelograms(random.cell, &folder));
        assert_eq!(on_parallelograms, answer != NEITHER, "{proof}");
    }

    assert_eq!(proof["counterexample"].is_null(), answer == EVERY_MESH, "{proof}");
    if answer != EVERY_MESH {
        assert!(!solves_linear_fields(&element, PatchMesh::File(folder.path("counterexample.msh"))), "{proof}");
    }
    answer.to_owned()
}

/// The answers that are met among so many elements of each aim, in the order of the alphabet.
fn answers(cell: Cell, aims: &[Aim], cases: u32) -> Vec<String> {
    let met = RefCell::new(BTreeSet::new());
    for &aim in aims {
        proptest!(seeded(cases), |(element in random_elements(cell, aim), mesh in random_meshes().no_shrink())| {
            let answer = assert_agreement(&element, &mesh);
            met.borrow_mut().insert(answer);
        });
    }
    met.into_inner().into_iter().collect()
}

const AIMS_ON_A_SIMPLEX: [Aim; 2] = [Aim::EveryMesh, Aim::Chance];
const AIMS_ON_A_BOX: [Aim; 3] = [Aim::EveryMesh, Aim::ParallelogramsOnly, Aim::Chance];

#[test]
fn on_intervals() {
    assert_eq!(answers(Cell::Interval, &AIMS_ON_A_SIMPLEX, 8), [EVERY_MESH, NEITHER]);
}

#[test]
fn on_triangles() {
    assert_eq!(answers(Cell::Triangle, &AIMS_ON_A_SIMPLEX, 12), [EVERY_MESH, NEITHER]);
}

#[test]
fn on_quadrilaterals() {
    assert_eq!(answers(Cell::Quadrilateral, &AIMS_ON_A_BOX, 8), [EVERY_MESH, NEITHER, PARALLELOGRAMS]);
}

#[test]
fn on_tetrahedra() {
    assert_eq!(answers(Cell::Tetrahedron, &AIMS_ON_A_SIMPLEX, 1), [EVERY_MESH, NEITHER]);
}

#[test]
fn on_hexahedra() {
    assert_eq!(answers(Cell::Hexahedron, &AIMS_ON_A_BOX, 1), [EVERY_MESH, NEITHER, PARALLELOGRAMS]);
}
