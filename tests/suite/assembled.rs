//! Stiffness, convergence and benchmarks, against scikit-fem and the literature.

use crate::support::*;
use approx::{assert_abs_diff_eq, assert_relative_eq};
use patchlab::{
    Benchmark, Cell, Convergence, ConvergenceOptions, Geometry, Material, Physics, PlacedCell, Settings, benchmark,
    converge, stiffness,
};

#[test]
fn ranks_and_spurious_modes() {
    #[rustfmt::skip]
    let table = [
        ("Q4", "2x2", 5, 0), ("Q4", "1x1", 3, 2), ("Q8", "3x3", 13, 0), ("Q8", "2x2", 12, 1), ("Q9", "3x3", 15, 0), ("Q9", "2x2", 12, 3),
        ("Hex8", "2x2x2", 18, 0), ("Hex8", "1x1x1", 6, 12), ("Hex20", "3x3x3", 54, 0), ("Hex20", "2x2x2", 48, 6),
    ];
    for (name, rule, rank, spurious) in table {
        for rule in [rule, if spurious == 0 { "full" } else { "reduced" }] {
            let found = stiffness(&element(name), None, &with_rule(rule)).unwrap();
            assert_eq!((found.rank, found.spurious_modes), (rank, spurious), "{name} {rule}");
        }
    }
    let hourglass = json(&stiffness(&element("Q4"), None, &with_rule("1x1")).unwrap());
    assert_eq!(
        hourglass["spurious_vectors"].to_string().replace(".0", ""),
        "[[1,0,-1,0,1,0,-1,0],[0,1,0,-1,0,1,0,-1]]"
    );
}

#[test]
fn textbook_matrices() {
    let mut settings = Settings::default();
    settings.physics = Some(Physics::Poisson);
    let linear = stiffness(&element("T3"), None, &settings).unwrap();
    assert_abs_diff_eq!(linear.matrix.concat()[..], [1.0, -0.5, -0.5, -0.5, 0.5, 0.0, -0.5, 0.0, 0.5], epsilon = 1e-15);
    assert_abs_diff_eq!(linear.mass[0][..], [1.0 / 12.0, 1.0 / 24.0, 1.0 / 24.0], epsilon = 1e-15);
    let lumps = |name: &str| stiffness(&element(name), None, &settings).unwrap().lumping_positive;
    assert_eq!(["T3", "T6", "T7", "Q8", "Q9"].map(lumps), [true, false, true, false, true]);
}

#[test]
fn the_smallest_exact_rules_and_the_jacobian() {
    let on = |name: &str, cell, points| {
        json(&stiffness(&element(name), Some(&PlacedCell::parse(cell, points).unwrap()), &Settings::default()).unwrap())
    };
    let curved = on("Q9", Cell::Quadrilateral, "-1,-1 1,-1 1,1.2 -1,1.2 0,-0.9 1,0 0,1.1 -1,0 0,0");
    assert_eq!(
        (&curved["mass_degrees"], &curved["mass_rule"], curved["stiffness_rule"].is_null()),
        (&[6, 5].into(), &"4x3".into(), true)
    );
    let errors: Vec<f64> =
        curved["stiffness_errors"].as_array().unwrap().iter().map(|row| row["error"].as_f64().unwrap()).collect();
    assert!(errors.len() > 3 && errors.is_sorted_by(|a, b| a > b) && errors[errors.len() - 1] > 1e-12);
    assert_eq!(on("Q8", Cell::Quadrilateral, "0,0 2,0 3,1 1,1")["stiffness_rule"], "3x3");
    assert_eq!(on("T6", Cell::Triangle, "0,0 1,0 0,1 0.25,0 0.5,0.5 0,0.25")["jacobian_positive"], false);
    let clockwise = PlacedCell::parse(Cell::Triangle, "0,0 0,1 1,0").unwrap();
    assert_refused(stiffness(&element("T3"), Some(&clockwise), &Settings::default()), &["inverted"]);
    assert_refused(Material::new(1.0, 0.5), &["below 1/2"]);
    assert_refused(stiffness(&element("T6"), None, &with_rule("2x2")), &["degree:N"]);
}

/// On a quadrilateral mapped with degree p, `det J` has the degree `2p - 1` along each axis. Bounds reach to 24.
#[test]
fn a_jacobian_that_was_only_sampled_is_called_so() {
    let mut settings = Settings::default();
    settings.physics = Some(Physics::Poisson);
    settings.geometry = Some(Geometry::Isoparametric);
    for (degree, only_sampled, words) in
        [(3, false, "positive throughout the cell"), (13, true, "positive where sampled")]
    {
        // The bubble bends the map, and is too small to fold it.
        let corner = format!("(1 + xi)*(1 + eta)/4 + (xi*eta)^{}*(1 - xi^2)*(1 - eta^2)/100", degree - 2);
        let found = stiffness(&parsed(&orbits("quadrilateral", &[("[1, 1]", &corner)])), None, &settings).unwrap();
        assert!(found.jacobian_positive);
        assert_eq!(json(&found)["jacobian_only_sampled"], only_sampled);
        assert_contains(found, &[words]);
    }
}

fn study(name: &str, adjust: impl FnOnce(&mut ConvergenceOptions)) -> Convergence {
    let mut options = ConvergenceOptions::default();
    adjust(&mut options);
    converge(&element(name), &options).unwrap()
}

#[track_caller]
fn assert_rates(study: &Convergence, l2: f64, h1: f64) {
    assert_abs_diff_eq!([study.rates.l2.unwrap(), study.rates.h1.unwrap()][..], [l2, h1], epsilon = 0.12);
}

#[test]
fn errors_agree_with_scikit_fem() {
    let table = [
        ("T3", [2.1133e-2, 4.3180e-1, 1.3504e-3, 1.0898e-1]),
        ("T6", [5.4806e-4, 3.3387e-2, 8.6005e-6, 2.1095e-3]),
        ("T10", [1.9996e-5, 1.6544e-3, 7.5017e-8, 2.5682e-5]),
        ("Q4", [7.6010e-3, 2.5151e-1, 4.7517e-4, 6.2952e-2]),
        ("Q8", [2.4569e-4, 1.2849e-2, 3.8471e-6, 7.9824e-4]),
    ];
    for (name, expected) in table {
        let levels = study(name, |_| ()).levels;
        assert_relative_eq!(
            [levels[0].l2, levels[0].h1, levels[2].l2, levels[2].h1][..],
            expected,
            max_relative = 1e-3
        );
    }
}

#[test]
fn the_rates_of_the_t7_study() {
    let run = |name: &str, with: Option<&str>, geometry| {
        study(name, |options| (options.with, options.settings.geometry) = (with.map(element), Some(geometry)))
    };
    for name in ["T7", "T6-from-T7", "T6-from-T7-positive"] {
        assert_rates(&run(name, None, Geometry::Vertices), 0.0, 0.0);
        assert_rates(&run(name, None, Geometry::Isoparametric), 2.0, 1.0);
    }
    let stalled = run("T7", None, Geometry::Vertices).levels[2];
    assert_relative_eq!([stalled.l2, stalled.h1][..], [0.126, 1.115], max_relative = 0.01);
    for geometry in [Geometry::Vertices, Geometry::Isoparametric] {
        assert_rates(&run("T7", Some("T6"), geometry), 0.0, 0.0);
        assert_rates(&run("T6-bubble", None, geometry), 3.0, 2.0);
        assert_rates(&run("T6-bubble", Some("T6"), geometry), 3.0, 2.0);
    }
}

#[test]
fn rates_for_every_kind_of_element_and_mesh() {
    for (name, order) in [
        ("crouzeix-raviart", 1.0),
        ("crouzeix-falk", 3.0),
        ("rannacher-turek", 1.0),
        ("QM6", 1.0),
        ("Hex8", 1.0),
        ("Tet10", 2.0),
        ("lagrange-interval-3", 3.0),
    ] {
        assert_rates(&study(name, |_| ()), order + 1.0, order);
    }
    assert_rates(&study("T10", |options| (options.with, options.distorted) = (Some(element("Q12")), false)), 4.0, 3.0);
    assert_rates(&study("Q9", |options| options.distorted = true), 3.0, 2.0);
    assert!(
        study("Q8", |options| options.distorted = true).rates.h1.unwrap() < 1.5,
        "serendipity loses an order on distorted cells"
    );
    let exact = vec!["exp(x)*sin(y)".to_owned(), "atan2(y + 1, x + 2)".to_owned()];
    assert_rates(
        &study("T6", |options| (options.exact, options.settings.physics) = (exact, Some(Physics::PlaneStrain))),
        3.0,
        2.0,
    );
    assert_eq!(study("T6", |options| options.exact = vec!["x^2 - 3*x*y".to_owned()]).rates.h1, None);
}

#[track_caller]
fn assert_values(which: Benchmark, name: &str, levels: &[usize], rule: &str, expected: &[f64]) {
    let values: Vec<f64> = benchmark(which, &element(name), levels, &with_rule(rule))
        .unwrap()
        .results
        .iter()
        .map(|result| result.value)
        .collect();
    assert_abs_diff_eq!(values[..], expected, epsilon = 0.51e-4);
}

#[test]
fn benchmarks_to_the_digits_given() {
    #[rustfmt::skip]
    let cook = [
        ("T3", [11.9928, 18.2837, 23.4120]), ("T6", [23.3016, 23.8568, 23.9516]), ("Q4", [11.8452, 18.2992, 23.4304]),
        ("Q8", [22.7177, 23.7083, 23.9346]), ("QM6", [21.0503, 23.0164, 23.8833]),
    ];
    cook.iter().for_each(|(name, values)| assert_values(Benchmark::Cook, name, &[2, 4, 16], "full", values));
    for name in ["Q4", "Hex8"] {
        assert_values(Benchmark::Locking, name, &[4, 16], "full", &[5.2078, 5.7912]);
        assert_values(Benchmark::Locking, name, &[4, 16], "selective", &[15.9093, 18.2114]);
    }
    let cantilever =
        [("Q4", [0.0933, 0.0269, 0.0342]), ("QM6", [0.9929, 0.0515, 0.6323]), ("Q8", [0.9824, 0.8987, 0.9797])];
    cantilever.iter().for_each(|(name, values)| assert_values(Benchmark::Cantilever, name, &[], "full", values));
}
