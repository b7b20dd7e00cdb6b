//! Plots and reports of vector elements, and the pages of pairs. `.ci/page.py` opens them in a browser.
#![cfg(feature = "plots")]

use crate::support::{assert_contains, assert_refused, element};
use patchlab::{VectorElement, VectorReportOptions, plot, report_vector};

/// Raviart and Thomas's fluxes on a space whose normal part is not constant along an edge.
const LEAKY: &str = "name = '<b>leaky'\ncell = 'triangle'\nmapping = 'contravariant'\nspace = ['vector P0', ['xi', 0]]\n\
                     moment = [{ on = 'edges', of = 'normal', degree = 0 }]";

fn vector(name: &str) -> VectorElement {
    VectorElement::load(name).unwrap()
}

#[test]
fn the_diagram_names_each_sign_and_counts_the_moments() {
    // Degree 2 has 3 moments on each edge, 6 on each face and 3 inside. Three edges and one face are in view.
    let svg = plot::vector_diagram(&vector("nedelec-tetrahedron-2")).svg().unwrap();
    assert_contains(&svg, &["45 unknowns", "tangential moment", "moment of the field"]);
    assert!(!svg.contains("normal moment"));
    assert_eq!([svg.matches("×3").count(), svg.matches("×6").count()], [4, 1]);

    let svg = plot::vector_diagram(&vector("alfeld-sorokina")).svg().unwrap();
    assert_contains(svg, &["all components at a node", "divergence at a node"]);
}

#[test]
fn each_function_is_drawn_with_its_scale() {
    // The functions are (xi, eta - 1), (xi, eta) and (xi - 1, eta), which reach sqrt(2), 1 and sqrt(2).
    let svg = plot::vector_basis(&vector("raviart-thomas-triangle-0")).svg().unwrap();
    assert_eq!([svg.matches("longest arrow").count(), svg.matches("longest arrow: 1.41").count()], [3, 2]);
    // One edge has two functions, and one face has two.
    assert_contains(plot::vector_basis(&vector("nedelec-tetrahedron-1")).svg().unwrap(), &["4 of its 20 functions"]);
}

#[test]
fn a_failing_element_has_its_witness_and_its_name_stays_text() {
    let found = report_vector(&VectorElement::parse(LEAKY).unwrap(), &VectorReportOptions::default()).unwrap();
    assert!(!found.verdict().pass);
    assert_contains(found.html(), &["&lt;b&gt;leaky fails its checks", "Witness: ", "does not conform to H(div)"]);
    assert!(!found.html().contains("<b>"));
}

#[test]
fn a_velocity_has_no_experiment_without_its_pressure() {
    let found = report_vector(&vector("mini"), &VectorReportOptions::default()).unwrap();
    assert_contains(&found, &["mini passes its checks", "--pair"]);
    assert!(!found.html().contains("id=\"convergence\""));
}

#[test]
fn a_scalar_that_cannot_be_paired_is_an_error() {
    let mut options = VectorReportOptions::default();
    options.pair = Some(element("Q4"));
    assert_refused(report_vector(&vector("bdm-triangle-1"), &options), &["a pair needs one cell"]);
}

#[cfg(feature = "cli")]
mod commands {
    use super::*;
    use crate::support::Folder;
    use approx::assert_abs_diff_eq;

    #[test]
    fn plot_draws_the_functions_or_the_diagram_alone() {
        let folder = Folder::new();
        assert_contains(folder.run("plot bdm-triangle-1 -o -").out, &["normal moment", "longest arrow"]);
        assert!(!folder.run("plot bdm-triangle-1 --diagram -o -").out.contains("longest arrow"));
        assert_contains(folder.run("plot T6 --diagram -o -").out, &["unknowns and their loads"]);
        folder.refuses("plot bdm-triangle-1 --surfaces -o x.svg", &["--surfaces is for a scalar"]);
        folder.refuses("plot bdm-triangle-1 --symbolic -o x.svg", &["--symbolic is for a scalar"]);
    }

    #[test]
    fn the_report_of_an_edge_element_has_its_rates_and_its_cavity() {
        let folder = Folder::new();
        let found = folder.json("report nedelec-triangle-0 -o out");
        assert_eq!([&found["pass"], &found["patch"]["pass"]], [true, true]);
        assert_abs_diff_eq!(found["convergence"]["regular"]["rates"]["curl"].as_f64().unwrap(), 1.0, epsilon = 0.05);
        assert_abs_diff_eq!(found["cavity"]["results"][0]["eigenvalues"][0].as_f64().unwrap(), 1.0, epsilon = 0.02);
        let sections = ["definition", "basis", "checks", "jumps", "patch-tests", "convergence", "cavity"];
        let page = folder.read("out/index.html");
        for section in sections {
            assert_contains(&page, &[&format!("<h2 id=\"{section}\">")]);
        }
        for file in found["files"].as_array().unwrap() {
            assert!(folder.path("out").join(file.as_str().unwrap()).is_file());
        }
    }

    #[test]
    fn the_pair_of_a_flux_is_the_scalar_of_mixed_poisson() {
        let folder = Folder::new();
        let found = folder.json("report raviart-thomas-triangle-0 --pair discontinuous-triangle-1 -o out");
        // The divergences are constant on each cell, so they cannot determine a linear scalar.
        assert_eq!(found["patch"]["pair"], "discontinuous-triangle-1");
        assert_eq!([&found["pass"], &found["patch"]["pass"]], [true, false]);
        assert!(found["cavity"].is_null());
        let blame = "But the pair of raviart-thomas-triangle-0 and discontinuous-triangle-1 fails the patch test";
        assert_contains(folder.read("out/index.html"), &["<div class=\"lead\">", blame]);
        assert!(!folder.path("out/patch.svg").exists());
    }

    #[test]
    fn the_pair_of_a_velocity_is_its_pressure() {
        let folder = Folder::new();
        let found = folder.json("report mini --pair T3 -o out");
        assert_eq!([&found["name"], &found["verdict"]], ["mini with T3", "stable"]);
        assert_contains(folder.read("out/velocity.svg"), &["all components at a node"]);
        let page = folder.run("report Q4 --pair discontinuous-quadrilateral-0 -o -").out;
        assert!(page.starts_with("<!DOCTYPE html>") && page.ends_with("</html>\n"));
        assert_contains(page, &["Spurious modes"]);
    }

    #[test]
    fn a_flag_without_a_meaning_is_refused() {
        let folder = Folder::new();
        folder.refuses("report bdm-triangle-1 --spectrum a=1", &["--spectrum is for a scalar"]);
        folder.refuses("report bdm-triangle-1 --with T3", &["T3 is a scalar element"]);
        folder.refuses("report T6 --pair T3 --with T3", &["neither --with nor --spectrum"]);
        folder.refuses("report T6 --pair mini", &["a pressure is a scalar"]);
        folder.refuses("report T6 --physics maxwell", &["is for a vector element"]);
        folder.refuses("report mini --physics stokes", &["--pair"]);
        folder.refuses("report nedelec-triangle-0 --pair T3", &["--pair goes with a flux", "covariant"]);
        folder.refuses("report mini --watch", &["built in"]);
        assert!(!folder.path("report").exists());
    }
}
