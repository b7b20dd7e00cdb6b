//! The meshes that `converge --mesh` and `patch --mesh` name.

use crate::support::*;
use patchlab::{Convergence, ConvergenceMesh, ConvergenceOptions, converge};

fn study(name: &str, mesh: ConvergenceMesh, distorted: bool, levels: &[usize]) -> patchlab::Result<Convergence> {
    let mut options = ConvergenceOptions::default();
    options.mesh = mesh;
    options.distorted = distorted;
    options.levels = levels.to_vec();
    converge(&element(name), &options)
}

#[test]
fn lagrange_triangles_keep_their_rates() {
    for mesh in [ConvergenceMesh::Crisscross, ConvergenceMesh::Alternating, ConvergenceMesh::Trapezoid] {
        for (name, order) in [("T3", 1), ("T6", 2)] {
            let found = study(name, mesh, false, &[8, 16]).unwrap();
            assert_eq!((found.expected, found.settled), (Some(order), true), "{found}");
            assert!((found.rates.l2.unwrap() - f64::from(order + 1)).abs() < 0.1, "{found}");
            assert_contains(found, &[&format!("{mesh} meshes")]);
        }
    }
}

/// Arnold, Boffi and Falk's result. On a quadratic solution the slower part of the error shows at once.
#[test]
fn the_serendipity_element_loses_an_order_on_trapezoids() {
    let folder = Folder::new();
    let q8 = folder.json("converge Q8 --mesh trapezoid --levels 16,32 --exact y^2");
    assert_eq!(q8["expected"], 1);
    assert_eq!(q8["settled"], true, "{q8}");
    let q9 = study("Q9", ConvergenceMesh::Trapezoid, false, &[8, 16]).unwrap();
    assert_eq!((q9.expected, q9.settled), (Some(2), true));
}

#[test]
fn distorted_is_asked_for_in_one_way_or_the_other() {
    let by_the_flag = study("Q4", ConvergenceMesh::Regular, true, &[4]).unwrap();
    let by_the_mesh = study("Q4", ConvergenceMesh::Distorted, false, &[4]).unwrap();
    assert_eq!(by_the_flag.to_string(), by_the_mesh.to_string());
    assert_refused(study("Q4", ConvergenceMesh::Trapezoid, true, &[4]), &["`distorted` is set", "`trapezoid`"]);
}

#[test]
fn the_limit_counts_the_unknowns_of_a_crisscross_mesh() {
    // 25 corners and 16 centres, 40 sides of squares and 64 half diagonals.
    let folder = Folder::new();
    let line = "converge T6 --mesh crisscross --levels 4 --max-unknowns";
    assert_eq!(folder.json(&format!("{line} 145"))["levels"][0]["dofs"], 145);
    folder.refuses(&format!("{line} 144"), &["145 unknowns"]);
    folder.refuses("converge T3 --mesh crisscross --levels 4000", &["32008001 unknowns"]);
}

#[test]
fn wilsons_element_passes_only_on_patches_of_parallelograms() {
    let folder = Folder::new();
    for (mesh, passes) in [("parallel", true), ("rectangles", true), ("trapezoid", false)] {
        assert_eq!(folder.json(&format!("patch Q6 --mesh {mesh}"))["pass"], passes, "{mesh}");
    }
}

#[test]
fn conforming_elements_pass_on_each_patch() {
    let folder = Folder::new();
    for mesh in ["crisscross", "alternating", "parallel", "trapezoid", "rectangles"] {
        assert_eq!(folder.json(&format!("patch T3 --mesh {mesh}"))["pass"], true, "{mesh}");
    }
    assert_eq!(folder.json("patch Hex8 --mesh rectangles")["pass"], true);
}

#[test]
fn a_mesh_that_does_not_suit_is_refused() {
    let folder = Folder::new();
    for command in ["patch", "converge"] {
        folder.refuses(&format!("{command} Q4 --mesh crisscross"), &["triangles only", "Q4 is for a quadrilateral"]);
        folder.refuses(&format!("{command} T3 --with Q4 --mesh alternating"), &["triangles only", "Q4"]);
        folder.refuses(&format!("{command} Hex8 --mesh trapezoid"), &["triangles and quadrilaterals only"]);
        folder.refuses(&format!("{command} T3 --mesh criscross"), &["did you mean `crisscross`"]);
    }
    folder.refuses("patch Hex8 --mesh parallel", &["`parallel`", "Hex8"]);
    folder.refuses("converge Q4 --mesh trapezoid --levels 2,3,4", &["even number", "is 3"]);
}

#[test]
fn a_file_with_the_name_of_a_special_patch_is_read() {
    let folder = Folder::new();
    folder.write("parallel", std::fs::read("tests/release/inputs/five-cells.msh").unwrap());
    let run = folder.run("patch Q6 --mesh parallel");
    assert_eq!(run.code, 1, "{}", run.err);
    assert_contains(run.out, &["on parallel,"]);
}
