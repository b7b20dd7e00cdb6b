//! Tables and exports of vector elements. `.ci/vector_exports.py` and `.ci/vector_basix.py` run the exported code.

use crate::support::{assert_contains, assert_refused, seeded};
use approx::assert_abs_diff_eq;
use patchlab::{Target, VectorElement, export_vector};
use proptest::prelude::*;

const LANGUAGES: [Target; 4] = [Target::C, Target::Rust, Target::Fortran, Target::Python];

fn vector(name: &str) -> VectorElement {
    VectorElement::load(name).unwrap()
}

fn exported(name: &str, target: Target) -> String {
    export_vector(&vector(name), target).unwrap()
}

proptest! {
    #![proptest_config(seeded(16))]

    /// Whitney's form of the edge from vertex a to vertex b is `La grad Lb - Lb grad La`, with the curl `2 grad La x grad Lb`.
    #[test]
    fn the_lowest_nedelec_tetrahedron_has_whitneys_forms(x in 0.0..0.3, y in 0.0..0.3, z in 0.0..0.3) {
        let table = vector("nedelec-tetrahedron-0").tabulate(&[x, y, z]).unwrap();
        let weights: [f64; 4] = [1.0 - x - y - z, x, y, z];
        let slopes: [[f64; 3]; 4] = [[-1.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
        for (edge, [a, b]) in [[0, 1], [1, 2], [2, 0], [0, 3], [1, 3], [2, 3]].into_iter().enumerate() {
            for axis in 0..3 {
                let [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
                let value = weights[a] * slopes[b][axis] - weights[b] * slopes[a][axis];
                let curl = 2.0 * (slopes[a][next] * slopes[b][last] - slopes[a][last] * slopes[b][next]);
                assert_abs_diff_eq!(table.values[3 * edge + axis], value, epsilon = 1e-13);
                assert_abs_diff_eq!(table.curls[3 * edge + axis], curl, epsilon = 1e-13);
            }
            assert_abs_diff_eq!(table.divergences[edge], 0.0, epsilon = 1e-13);
        }
    }

    /// The function of an edge is `(x - opposite vertex) / (2 area)`, and this triangle has the area 5/2.
    #[test]
    fn a_table_is_on_the_authors_cell(x in 1.0..3.0, y in 0.0..2.0) {
        let text = "cell = 'triangle'\nmapping = 'contravariant'\nvertices = [[1, 0], [4, 1], [2, 2]]\n\
                    space = ['vector P0', ['xi', 'eta']]\nmoment = [{ on = 'edges', of = 'normal', degree = 0 }]";
        let table = VectorElement::parse(text).unwrap().tabulate(&[x, y]).unwrap();
        assert_abs_diff_eq!(table.values[..2], [(x - 2.0) / 5.0, (y - 2.0) / 5.0], epsilon = 1e-13);
        assert_abs_diff_eq!(table.gradients[..4], [0.2, 0.0, 0.0, 0.2], epsilon = 1e-13);
        assert_abs_diff_eq!(table.divergences[..], [0.4; 3], epsilon = 1e-13);
    }
}

#[test]
fn a_table_has_no_member_that_a_constraint_removes() {
    let table = vector("bernardi-raugel").tabulate(&[0.0, 0.0, 1.0, 0.0]).unwrap();
    assert_eq!(
        [table.values.len(), table.gradients.len(), table.divergences.len(), table.curls.len()],
        [36, 72, 18, 18]
    );
    assert_abs_diff_eq!(table.values[..6], [1.0, 0.0, 0.0, 1.0, 0.0, 0.0], epsilon = 1e-13);
    assert_refused(vector("bernardi-raugel").tabulate(&[0.5]), &["not a whole number of points"]);
}

#[test]
fn the_code_says_what_a_solver_must_know() {
    for target in LANGUAGES {
        assert_contains(
            exported("bdm-triangle-1", target),
            &["v = J V / det J", "flux through edge 1-2", "To map the basis"],
        );
        let built_per_cell = exported("guzman-neilan", target);
        assert_contains(&built_per_cell, &["holds on no other", "integrate piece by piece"]);
        assert!(!built_per_cell.contains("To map the basis"));
    }
}

/// A reversed edge turns its normal round, and swaps the weights 2 - 2t and 2t.
#[test]
fn a_reversed_edge_swaps_its_functions_and_their_signs() {
    let module = exported("bdm-triangle-1", Target::Python);
    assert_contains(
        module,
        &[
            "    [0, 1, 1, 1, 1, 0, 2],\n    [1, 0, 0, 0, 0, 2, 4],",
            "TURN_FACTORS = np.array([\n    [1.0],\n    [1.0],\n    [-1.0],\n    [-1.0],",
        ],
    );
}

#[test]
fn weights_that_span_others_on_a_reversed_edge_are_refused() {
    let text = "name = 'lopsided'\ncell = 'triangle'\nspace = ['vector P2']\nnode = [{ at = [1, 0, 0], orbit = true }]\n\
                moment = [{ on = 'edges', weights = ['t'] }]";
    let element = VectorElement::parse(text).unwrap();
    for target in LANGUAGES.into_iter().chain([Target::Basix]) {
        assert_refused(export_vector(&element, target), &["lopsided", "edge 1-2", "another order"]);
    }
    assert!(export_vector(&element, Target::Latex).is_ok());
}

#[test]
fn basix_gets_the_space_that_the_element_conforms_to() {
    assert_contains(exported("nedelec-triangle-0", Target::Basix), &["covariantPiola", "SobolevSpace.HCurl"]);
    assert_contains(exported("bdm-triangle-1", Target::Basix), &["contravariantPiola", "SobolevSpace.HDiv"]);
    let crouzeix_raviart = "cell = 'triangle'\nspace = ['vector P1']\nmoment = [{ on = 'edges', degree = 0 }]";
    let module = export_vector(&VectorElement::parse(crouzeix_raviart).unwrap(), Target::Basix).unwrap();
    assert_contains(module, &["MapType.identity", "SobolevSpace.L2", "DISCONTINUOUS = False"]);
    for name in ["bernardi-raugel", "mardal-tai-winther", "guzman-neilan"] {
        assert_refused(export_vector(&vector(name), Target::Basix), &["Basix cannot express", "maps one basis to all"]);
    }
}

#[test]
fn latex_has_the_unknowns_the_mapping_and_the_basis() {
    assert_contains(
        exported("raviart-thomas-triangle-0", Target::Latex),
        &[r"the integral of $(v \cdot n)\,w$ on edge 2-3", r"v = J V / \det J", r"N_{\text{2}} = \bigl(\xi,"],
    );
    assert_contains(exported("guzman-neilan", Target::Latex), &["hold on no other cell", "Piece 3"]);
}

#[test]
fn a_users_text_stays_in_its_comment() {
    let text = "name = 'NAME */ x'\ntitle = 'SHARED TABLES \\input{x}'\ncell = 'triangle'\nspace = ['vector P1']\n\
                node = [{ at = [1, 0, 0], orbit = true }]";
    let element = VectorElement::parse(text).unwrap();
    assert_contains(export_vector(&element, Target::C).unwrap(), &["NAME * / x", "SHARED TABLES", "int NAME_x_build("]);
    assert!(!export_vector(&element, Target::Latex).unwrap().contains("\\input{x}"));
}

#[cfg(feature = "cli")]
mod commands {
    use super::*;
    use crate::support::Folder;

    #[test]
    fn tabulate_gives_values_gradients_divergences_and_curls() {
        let folder = Folder::new();
        // The second function is (-eta, xi).
        let table = folder.json("tabulate nedelec-triangle-0 --points \"0,0 1/4,1/2\"");
        let number = |value: &serde_json::Value| value.as_f64().unwrap();
        assert_abs_diff_eq!(number(&table["values"][1][1][0]), -0.5, epsilon = 1e-13);
        assert_abs_diff_eq!(number(&table["gradients"][1][1][0][1]), -1.0, epsilon = 1e-13);
        assert_abs_diff_eq!(number(&table["divergences"][1][1]), 0.0, epsilon = 1e-13);
        assert_abs_diff_eq!(number(&table["curls"][1][1][0]), 2.0, epsilon = 1e-13);
        assert_contains(folder.run("tabulate nedelec-triangle-0 --points 0,0").out, &["component", "curl"]);
        assert_contains(folder.run("tabulate bernardi-raugel --points 0,0").err, &["reference cell"]);
        folder.refuses("tabulate nedelec-triangle-0 --points 0,0,0", &["has 2 coordinates"]);
        folder.refuses("tabulate bdm-triangle-2 --points 1e200,0", &["floating point"]);
    }

    #[test]
    fn export_writes_a_file_and_refuses_what_has_no_meaning() {
        let folder = Folder::new();
        assert_eq!(folder.json("export bdm-triangle-1 --to rust -o bdm.rs")["target"], "rust");
        assert_eq!(folder.read("bdm.rs"), exported("bdm-triangle-1", Target::Rust));
        folder.refuses("export bdm-triangle-1 --to latex --with bdm-triangle-2", &["--with is for a scalar element"]);
        folder.refuses("export bdm-triangle-1 --to c --set a=1", &["no parameters"]);
        folder.refuses("export T3 --to latex --with bdm-triangle-1", &["vector"]);
    }
}
