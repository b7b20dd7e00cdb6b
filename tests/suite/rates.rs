//! Measured rates beside the proved order, in `converge` and in the report.

use crate::support::*;
use patchlab::{Convergence, ConvergenceOptions, Element, Physics, converge};
use serde_json::json;

/// T6 with some of the bubble. It loses the quadratics, but so little that the rate shows it only on very fine meshes.
fn t6_with_a_little_bubble() -> String {
    let corner = ("[1, 0, 0]", "L1*(2*L1 - 1) + L1*L2*L3/20");
    let side = ("['1/2', '1/2', 0]", "4*L1*L2 - L1*L2*L3/20");
    orbits("triangle", &[corner, side])
}

/// Q8 whose span has xi^2 + eta^2, but not xi^2 - eta^2. A product of sines does not need that.
fn q8_without_the_saddle() -> String {
    let corner = ("[-1, -1]", "-(1 - xi)*(1 - eta)*(1 + xi + eta)/4");
    let side = ("[0, -1]", "(1 - xi^2)*((1 - eta)/2 + (1 - eta^2)*(xi^2 - eta^2))");
    orbits("quadrilateral", &[corner, side])
}

/// T6-bubble with a ten-thousandth of T7, which is enough to lose the linear fields.
fn nearly_t6_bubble() -> String {
    let corner = ("[1, 0, 0]", "9999/10000*(L1*(2*L1 - 1) + 3*L1*L2*L3) + L1*(6*L1^2 - 5*L1 + 1)/20000");
    let side = ("['1/2', '1/2', 0]", "4*L1*L2 - 12*L1*L2*L3");
    orbits("triangle", &[corner, side, ("['1/3', '1/3', '1/3']", "27*L1*L2*L3")])
}

fn study(element: &Element, choose: impl FnOnce(&mut ConvergenceOptions)) -> Convergence {
    let mut options = ConvergenceOptions::default();
    choose(&mut options);
    converge(element, &options).unwrap()
}

/// The headline and the findings.
fn report_on(text: &str) -> String {
    let folder = Folder::new();
    folder.write("mine.toml", text);
    folder.run("report mine.toml").out
}

#[test]
fn the_rates_of_textbook_elements_settle_at_the_proved_order() {
    for (name, order) in [("T3", 1), ("T6", 2), ("Q4", 1), ("Q8", 2), ("crouzeix-raviart", 1), ("T7", 0)] {
        let found = study(&element(name), |_| ());
        assert_eq!((found.expected, found.settled), (Some(order), true), "{name}");
    }
}

#[test]
fn distorted_meshes_expect_the_order_of_general_cells() {
    assert_eq!(study(&element("Q8"), |options| options.distorted = true).expected, Some(1));
    assert_eq!(study(&element("Q9"), |options| options.distorted = true).expected, Some(2));
    assert_eq!(study(&element("Q6"), |options| options.distorted = true).expected, Some(0));
}

#[test]
fn a_steady_rate_above_the_proved_order_has_not_settled() {
    for (text, order) in [(t6_with_a_little_bubble(), 1), (q8_without_the_saddle(), 1), (nearly_t6_bubble(), 0)] {
        let found = study(&parsed(&text), |_| ());
        assert!(found.rates.h1.unwrap() > 1.5, "{found}");
        assert_eq!((found.expected, found.settled), (Some(order), false), "{found}");
        assert_contains(found, &["has not settled"]);
    }
}

#[test]
fn nothing_is_expected_where_the_theorems_do_not_apply() {
    let reduced = study(&element("Q8"), |options| options.settings = with_rule("reduced"));
    assert_eq!((reduced.expected, reduced.settled), (None, true));

    let in_elasticity = |name| study(&element(name), |options| options.settings.physics = Some(Physics::Elasticity));
    assert_eq!(in_elasticity("crouzeix-raviart").expected, None);
    assert_eq!(in_elasticity("T6").expected, Some(2));
}

#[test]
fn the_json_has_the_proved_order() {
    let entry = Folder::new().json("converge T6 --levels 8");
    assert_eq!((&entry["expected"], &entry["settled"]), (&json!(2), &json!(false)));
}

#[test]
fn the_report_takes_its_orders_from_the_proof() {
    for text in [t6_with_a_little_bubble(), q8_without_the_saddle()] {
        let report = report_on(&text);
        assert_contains(&report, &["converges at first order"]);
        assert!(!report.contains("second order"), "{report}");
    }
    assert_contains(report_on(&t6_with_a_little_bubble()), &["has not settled on regular meshes"]);

    let report = report_on(&nearly_t6_bubble());
    assert_contains(&report, &["on vertex geometry, it fails the patch test and stalls"]);
    assert!(!report.contains("second order"), "{report}");
}

#[test]
fn the_report_says_where_a_serendipity_element_has_its_order() {
    for (name, ordinal) in [("Q8", "second"), ("Q12", "third")] {
        let finding = format!("{ordinal} order in H1 on parallelograms, but converges at first order on general cells");
        assert_contains(Folder::new().run(&format!("report {name}")).out, &[&finding]);
    }
}

#[test]
fn the_report_makes_one_statement_where_the_assembled_test_has_no_verdict() {
    let report = Folder::new().run("report lagrange-interval-20").out;
    assert_contains(&report, &["passes. It is sound on every mesh, order 20.", "test A on every mesh, by proof"]);
    assert!(!report.contains("no verdict") && !report.contains("assembled"), "{report}");
}

#[test]
fn the_report_shows_a_mechanism_and_a_counterexample() {
    let folder = Folder::new();
    assert_contains(folder.run("report crouzeix-raviart").out, &["fails it in elasticity"]);
    assert_contains(folder.read("report/index.html"), &["a mechanism: a free regular grid", "proof-1.svg"]);

    let entry = folder.json("report Q6");
    assert_eq!(entry["proof"]["holds_on"], "parallelograms");
    assert_contains(folder.read("report/index.html"), &["leaves the residual", "convergence-distorted.svg"]);
}

#[test]
fn a_map_that_folds_between_the_points_of_the_rule_gets_a_warning() {
    let folder = Folder::new();
    let corner = ("[1, 0, 0]", "L1 + 41/10*L1*L2*L3*(3*L1 - 1)");
    folder.write("bent.toml", format!("geometry = 'isoparametric'\n{}", orbits("triangle", &[corner])));
    for command in ["patch", "converge", "benchmark cook"] {
        assert_contains(folder.run(&format!("{command} bent.toml")).err, &["no result for bent can be trusted"]);
        assert!(!folder.run(&format!("{command} bent.toml --geometry vertices")).err.contains("trusted"));
    }
    assert!(!folder.run("report bent.toml").out.contains("isoparametric geometry, the measured"));
}

#[test]
fn an_element_that_fits_in_few_cells_is_named() {
    let with_edge_nodes = |space: &str, nodes: [&str; 3]| {
        let nodes: String = nodes.iter().map(|at| format!(", {{ at = [{at}] }}")).collect();
        parsed(&format!("cell = 'triangle'\nspace = {space}\nnode = [{{ at = [1, 0, 0], orbit = true }}{nodes}]"))
    };
    let cyclic = ["'2/3', '1/3', 0", "0, '2/3', '1/3'", "'1/3', 0, '2/3'"];
    let lopsided = with_edge_nodes("['P1', 'L1^2*L2', 'L2^2*L3', 'L3^2*L1']", cyclic);
    let partner = with_edge_nodes("['P2']", ["'2/3', '1/3', 0", "0, '1/3', '2/3'", "'1/2', 0, '1/2'"]);
    assert_contains(study(&lopsided, |options| options.with = Some(partner)), &["of the 2048 cells"]);
    assert!(!study(&element("T6"), |options| options.with = Some(element("Q8"))).to_string().contains("has only"));
}
