//! Convergence and benchmarks of plates, and of other elements that are built on each cell.
//!
//! The values are those of an independent code. Supports on slanted sides are tested in `src/fem/problem/`.

use crate::support::{assert_contains, assert_refused, element, json, parsed};
use patchlab::{Benchmark, Convergence, ConvergenceOptions, Physics, Settings, benchmark, converge};

/// The cells to a side, the unknowns, and the errors in L2 and H2.
type Row = (usize, usize, f64, f64);

/// With every boundary unknown at its exact value.
#[rustfmt::skip]
const ERRORS: &[(&str, &str, &[Row])] = &[
    ("morley", "diagonal", &[
        (4, 81, 3.4463e-1, 1.4043e1),
        (8, 289, 9.9120e-2, 8.0838e0),
        (16, 1089, 2.5940e-2, 4.2116e0),
    ]),
    ("hermite", "diagonal", &[
        (4, 107, 2.3828e-1, 1.1859e1),
        (8, 371, 2.5293e-1, 1.2674e1),
        (16, 1379, 2.5536e-1, 1.2935e1),
        (32, 5315, 2.5589e-1, 1.3004e1),
        (64, 20867, 2.5601e-1, 1.3021e1),
    ]),
    ("bciz", "diagonal", &[
        (4, 75, 3.4628e-2, 4.6190e0),
        (8, 243, 1.3195e-2, 2.1385e0),
        (16, 867, 3.7284e-3, 1.0367e0),
        (32, 3267, 9.6968e-4, 5.1327e-1),
        (64, 12675, 2.4601e-4, 2.5583e-1),
    ]),
    ("specht", "diagonal", &[
        (4, 75, 6.2112e-2, 5.1580e0),
        (8, 243, 1.5634e-2, 2.5209e0),
        (16, 867, 3.7538e-3, 1.2271e0),
    ]),
    ("argyris", "diagonal", &[
        (4, 206, 7.4126e-4, 2.6528e-1),
        (8, 694, 1.6882e-5, 1.4650e-2),
        (16, 2534, 5.2153e-7, 7.9070e-4),
    ]),
    ("bell", "diagonal", &[
        (4, 150, 1.1244e-3, 3.3551e-1),
        (8, 486, 2.7764e-5, 3.4310e-2),
        (16, 1734, 9.2466e-7, 4.0762e-3),
    ]),
    ("hct", "diagonal", &[
        (4, 131, 2.9037e-2, 3.5932e0),
        (8, 451, 3.4151e-3, 1.2361e0),
        (16, 1667, 3.1257e-4, 3.7837e-1),
    ]),
    ("reduced-hct", "diagonal", &[
        (4, 75, 5.8410e-2, 5.4243e0),
        (8, 243, 1.3936e-2, 2.6681e0),
        (16, 867, 3.3536e-3, 1.3106e0),
    ]),
    ("adini", "diagonal", &[
        (4, 75, 3.6352e-2, 2.4381e0),
        (8, 243, 1.1243e-2, 6.3645e-1),
        (16, 867, 2.9580e-3, 1.6025e-1),
    ]),
    ("bogner-fox-schmit", "diagonal", &[
        (4, 100, 2.5281e-3, 1.0946e0),
        (8, 324, 1.6498e-4, 2.7681e-1),
        (16, 1156, 1.0386e-5, 6.9403e-2),
    ]),
    ("bciz", "crisscross", &[
        (4, 123, 1.7190e-2, 4.3503e0),
        (8, 435, 1.3374e-2, 3.0734e0),
        (16, 1635, 1.2552e-2, 2.6653e0),
        (32, 6339, 1.2245e-2, 2.5614e0),
        (64, 24963, 1.2150e-2, 2.5358e0),
    ]),
    ("bciz", "alternating", &[
        (4, 75, 4.3097e-2, 3.9420e0),
        (8, 243, 2.0998e-2, 3.1038e0),
        (16, 867, 1.4246e-2, 2.6324e0),
        (32, 3267, 1.2403e-2, 2.5342e0),
        (64, 12675, 1.2046e-2, 2.5197e0),
    ]),
    ("specht", "crisscross", &[
        (4, 123, 3.0822e-2, 3.9218e0),
        (8, 435, 8.8278e-3, 2.0853e0),
        (16, 1635, 2.2058e-3, 1.0448e0),
        (32, 6339, 5.4508e-4, 5.2080e-1),
    ]),
    ("specht", "alternating", &[
        (4, 75, 7.9173e-2, 5.6342e0),
        (8, 243, 1.6698e-2, 2.7432e0),
        (16, 867, 4.2151e-3, 1.3801e0),
        (32, 3267, 1.0553e-3, 6.9099e-1),
    ]),
    ("hermite-beam", "diagonal", &[
        (4, 10, 3.4260e-3, 1.2390e0),
        (8, 18, 2.2100e-4, 3.1805e-1),
        (16, 34, 1.3921e-5, 8.0041e-2),
    ]),
];

/// A thousand times the centre's deflection for n = 4, 8 and 16: simply supported, and clamped.
const DEFLECTIONS: &[(&str, [f64; 3], [f64; 3])] = &[
    ("morley", [5.2619604, 4.3682305, 4.1392504], [2.7682545, 1.6837507, 1.3747615]),
    ("hermite", [7.1254887, 7.1017061, 7.0997080], [2.1222355, 2.1183083, 2.1153961]),
    ("bciz", [4.3684894, 4.1429255, 4.0826666], [1.4059154, 1.3125423, 1.2779823]),
    ("specht", [3.8383258, 4.0083131, 4.0493614], [1.0430574, 1.2027412, 1.2501459]),
    ("argyris", [4.0623419, 4.0623524, 4.0623527], [1.2649809, 1.2653153, 1.2653190]),
    ("bell", [4.0625888, 4.0623571, 4.0623527], [1.2641833, 1.2653085, 1.2653183]),
    ("hct", [4.0163747, 4.0578730, 4.0620066], [1.1489235, 1.2530338, 1.2643155]),
    ("reduced-hct", [3.8835893, 4.0172845, 4.0510946], [1.0569772, 1.2081220, 1.2512517]),
    ("adini", [4.3281989, 4.1292832, 4.0791029], [1.4033419, 1.3039458, 1.2751797]),
    ("bogner-fox-schmit", [4.0653256, 4.0625254, 4.0623633], [1.2648680, 1.2652191, 1.2653104]),
    ("hermite-beam", [13.0208333, 13.0208333, 13.0208333], [2.6041667, 2.6041667, 2.6041667]),
];

fn options(mesh: &str, levels: &[usize]) -> ConvergenceOptions {
    let mut options = ConvergenceOptions::default();
    options.mesh = mesh.parse().unwrap();
    options.levels = levels.to_vec();
    options
}

fn study(name: &str, mesh: &str, levels: &[usize]) -> Convergence {
    converge(&element(name), &options(mesh, levels)).unwrap()
}

#[track_caller]
fn assert_near(found: Option<f64>, expected: f64, tolerance: f64) {
    assert!(found.is_some_and(|found| (found - expected).abs() <= tolerance), "{found:?}, not {expected}");
}

#[track_caller]
fn assert_rows(study: &Convergence, rows: &[Row]) {
    assert_eq!(study.levels.len(), rows.len());
    for (level, &(n, unknowns, l2, h2)) in study.levels.iter().zip(rows) {
        assert_eq!((level.n, level.dofs), (n, unknowns), "{study}");
        assert!((level.l2 / l2 - 1.0).abs() < 0.01, "{l2} at n = {n}: {study}");
        assert!((level.h2.unwrap() / h2 - 1.0).abs() < 0.01, "{h2} at n = {n}: {study}");
    }
    assert_eq!(study.expected, None);
}

/// The study of a part of `ERRORS`, once it is seen to have those errors.
fn tabulated(name: &str, mesh: &str) -> Convergence {
    let (_, _, rows) = ERRORS.iter().find(|entry| (entry.0, entry.1) == (name, mesh)).unwrap();
    let mut options = options(mesh, &rows.iter().map(|row| row.0).collect::<Vec<_>>());
    options.fix_all = true;
    let study = converge(&element(name), &options).unwrap();
    assert_rows(&study, rows);
    study
}

#[test]
fn sound_plates_have_the_tabulated_errors_and_rates() {
    let rates = [
        ("morley", 0.94),
        ("bciz", 1.00),
        ("specht", 1.04),
        ("bell", 3.07),
        ("reduced-hct", 1.03),
        ("adini", 1.99),
        ("bogner-fox-schmit", 2.0),
        ("hermite-beam", 1.99),
    ];
    for (name, rate) in rates {
        let study = tabulated(name, "diagonal");
        assert_near(study.rates.h2, rate, 0.01);
        assert!(!study.to_string().contains("stalls"), "{study}");
    }
}

#[test]
fn specht_converges_on_the_meshes_that_stall_bciz() {
    for mesh in ["crisscross", "alternating"] {
        let study = tabulated("specht", mesh);
        assert!(study.settled);
        assert_contains(&study, &["H2 error", "1.00 in H2", "The rate in H2 has settled"]);
    }
}

#[test]
fn a_stall_is_said_in_words() {
    for (name, mesh) in [("hermite", "diagonal"), ("bciz", "crisscross")] {
        assert_contains(tabulated(name, mesh), &["It stalls: the error in H2"]);
    }
}

#[test]
fn coarse_meshes_hide_that_bciz_stalls() {
    let coarse = study("bciz", "alternating", &[4, 8]);
    assert_near(coarse.rates.l2, 1.04, 0.01);
    assert!(!coarse.settled);

    let fine = tabulated("bciz", "alternating");
    assert_near(fine.rates.h2, 0.01, 0.005);
    assert_contains(fine, &["It stalls"]);
}

#[test]
fn the_rate_of_hct_is_still_short_of_two_at_sixteen_cells() {
    let study = tabulated("hct", "diagonal");
    assert_near(study.rates.h2, 1.71, 0.01);
    assert!(!study.settled);
}

#[test]
fn fixing_the_curvature_across_the_boundary_costs_accuracy() {
    let clamped = study("argyris", "diagonal", &[]);
    let rows = [(4, 206, 3.0926e-4, 2.3959e-1), (8, 694, 3.2988e-6, 1.3986e-2), (16, 2534, 3.4525e-8, 7.7227e-4)];
    assert_rows(&clamped, &rows);
    assert_near(clamped.rates.l2, 6.58, 0.03);

    let all_fixed = tabulated("argyris", "diagonal");
    assert_near(all_fixed.rates.l2, 5.02, 0.03);
    assert_near(all_fixed.rates.h2, 4.21, 0.01);
    assert_contains(all_fixed, &["every boundary unknown fixed"]);
}

#[test]
fn a_clamp_leaves_the_curvature_of_bell_free_too() {
    let rows = [(4, 150, 4.3857e-4, 3.2010e-1), (8, 486, 9.0436e-6, 3.4031e-2), (16, 1734, 2.4088e-7, 4.0695e-3)];
    assert_rows(&study("bell", "diagonal", &[4, 8, 16]), &rows);
}

#[test]
fn round_off_has_no_rate() {
    let cases = [
        ("argyris", "x^5 + x*y^3", &[2, 4][..]),
        ("argyris", "1e9*(x^5 + x*y^3)", &[1, 2]),
        ("morley", "1 + x*y + x^2", &[4, 8]),
        ("hermite-beam", "x^3", &[1, 2]),
        ("hermite-beam", "x^3", &[256, 512]),
    ];
    for (name, exact, levels) in cases {
        let mut options = options("diagonal", levels);
        options.exact = vec![exact.to_owned()];
        let study = converge(&element(name), &options).unwrap();
        assert_eq!(json(&study.rates), serde_json::json!({"l2": null, "h1": null, "h2": null}), "{study}");
        assert!(!study.settled && !study.to_string().contains("stalls"));
    }
    // The condition of a beam grows as n^4, and overtakes the error in L2 long before that in H2.
    let fine = study("hermite-beam", "diagonal", &[128, 256]);
    assert_eq!(fine.rates.l2, None);
    assert_near(fine.rates.h2, 2.0, 0.01);
}

#[test]
fn only_a_plate_has_h2_in_its_json() {
    let of_a_plate = json(&study("morley", "criss-cross", &[2]));
    assert!(of_a_plate["levels"][0]["h2"].is_f64());
    assert_eq!(of_a_plate["rates"].get("h2"), Some(&serde_json::Value::Null));
    assert!(!json(&study("T3", "diagonal", &[2, 4])).to_string().contains("h2"));
}

#[test]
fn what_cannot_be_studied_is_refused_before_any_mesh_is_made() {
    let huge = [1_000_000];
    let mut as_a_plate = options("regular", &huge);
    as_a_plate.settings.physics = Some(Physics::Plate);
    assert_refused(converge(&element("T6"), &as_a_plate), &["T6 cannot be a plate"]);
    for mesh in ["distorted", "trapezoid"] {
        assert_refused(converge(&element("adini"), &options(mesh, &huge)), &[mesh, "only for rectangles"]);
    }
    // 6 (n + 1)^2 at the vertices, and 3 n^2 + 2 n on the edges.
    assert_refused(converge(&element("argyris"), &options("regular", &[2, 2000])), &["36028006 unknowns"]);
}

#[test]
fn derivative_unknowns_keep_their_full_rates_under_poisson() {
    for (name, degree) in [("hermite", 3.0), ("argyris", 5.0), ("bogner-fox-schmit", 3.0)] {
        let mut options = options("regular", &[8, 16]);
        options.settings.physics = Some(Physics::Poisson);
        let rates = converge(&element(name), &options).unwrap().rates;
        assert_near(rates.h1, degree, 0.25);
        assert_near(rates.l2, degree + 1.0, 0.35);
        assert_eq!(rates.h2, None);
    }
}

#[test]
fn the_nonparametric_rotated_element_converges_on_trapezoids_and_the_parametric_one_stalls() {
    assert_near(study("rannacher-turek-nonparametric", "trapezoid", &[16, 32]).rates.h1, 1.0, 0.05);
    let parametric = study("rannacher-turek", "trapezoid", &[16, 32]);
    assert_eq!(parametric.expected, Some(0));
    assert!(parametric.rates.h1.unwrap() < 0.1, "{parametric}");
}

#[test]
fn a_mean_slope_is_clamped_as_a_slope_at_a_node_is() {
    let by_means = parsed(
        r#"name = "means"
        cell = "triangle"
        physics = "plate"
        space = ["P2"]
        node = [{ at = [1, 0, 0], orbit = true }]
        moment = [{ on = "edges", of = "dn", degree = 0 }]"#,
    );
    for (which, expected) in [(Benchmark::PlateSupported, 5.2619604e-3), (Benchmark::PlateClamped, 2.7682545e-3)] {
        let results = benchmark(which, &by_means, &[4], &Settings::default()).unwrap();
        assert_near(Some(results.results[0].value), expected, 1e-9);
    }
}

#[test]
fn the_square_plates_have_the_tabulated_deflections() {
    for (name, supported, clamped) in DEFLECTIONS {
        for (which, expected) in [(Benchmark::PlateSupported, supported), (Benchmark::PlateClamped, clamped)] {
            let results = benchmark(which, &element(name), &[4, 8, 16], &Settings::default()).unwrap();
            for (result, expected) in results.results.iter().zip(expected) {
                assert!((1e3 * result.value - expected).abs() < 2e-7, "{expected}: {results}");
            }
        }
    }
}

#[test]
fn a_beam_has_its_own_reference() {
    let run = |which, name| benchmark(which, &element(name), &[2], &Settings::default()).unwrap();
    assert_eq!(run(Benchmark::PlateSupported, "hermite-beam").reference, 5.0 / 384.0);
    assert_eq!(run(Benchmark::PlateClamped, "hermite-beam").reference, 1.0 / 384.0);
    assert_contains(run(Benchmark::PlateSupported, "morley"), &["Simply supported square", "0.004062353"]);
    assert_contains(run(Benchmark::PlateClamped, "morley"), &["Clamped square", "0.001265319"]);
}

#[test]
fn a_benchmark_refuses_what_it_cannot_answer() {
    let run = |which, name, n| benchmark(which, &element(name), &[n], &Settings::default());
    assert_refused(run(Benchmark::PlateClamped, "T6", 2), &["T6 cannot be a plate"]);
    assert_refused(run(Benchmark::PlateClamped, "Hex8", 2), &["a plate is plane"]);
    assert_refused(run(Benchmark::PlateClamped, "morley", 100_000), &["past the limit"]);
    assert_refused(run(Benchmark::PlateSupported, "hermite-beam", 1024), &["round-off"]);
    assert_refused(run(Benchmark::Cook, "adini", 2), &["only for rectangles"]);
    assert_refused(run(Benchmark::Cook, "hermite-beam", 2), &["for an interval"]);
}

#[test]
fn elasticity_takes_derivative_unknowns() {
    let results = benchmark(Benchmark::Cook, &element("hermite"), &[8], &Settings::default()).unwrap();
    assert_near(Some(results.results[0].value), results.reference, 0.1);
}

#[cfg(feature = "cli")]
#[test]
fn the_commands_take_plates() {
    let folder = crate::support::Folder::new();
    let all_fixed = folder.json("converge bell --levels 4 --mesh diagonal --fix-all --plot rates.svg");
    assert_near(all_fixed["levels"][0]["l2"].as_f64(), 1.1244e-3, 1e-5);
    assert_contains(folder.read("rates.svg"), &["H² error"]);
    let clamped = folder.json("benchmark plate-clamped morley --levels 4");
    assert_near(clamped["results"][0]["value"].as_f64(), 2.7682545e-3, 1e-9);
    folder.refuses("benchmark plate-supported morley hermite-beam", &["hermite-beam is a beam and morley is a plate"]);
}

fn study_of(name: &str, physics: Physics, exact: &str) -> patchlab::Result<Convergence> {
    let mut options = ConvergenceOptions::default();
    options.settings.physics = Some(physics);
    options.levels = vec![2, 4];
    options.exact = vec![exact.to_owned()];
    converge(&element(name), &options)
}

#[test]
fn a_plate_refuses_an_exact_solution_with_a_kink() {
    for exact in ["abs(x - 0.5)^3", "max(x, y)^2", "sign(x - 0.3)", "((x - 1/3)^2)^1.5", "atan2(y - 0.5, x - 2)"] {
        assert_refused(study_of("morley", Physics::Plate, exact), &["kink or a jump", "concentrated load"]);
    }
    for exact in ["(x^8 + y^8)^1.5", "exp(-60*x)^0.5"] {
        assert!(study_of("morley", Physics::Plate, exact).is_ok(), "{exact}");
    }
    let error = |exact| study_of("morley", Physics::Plate, exact).unwrap().levels[1].l2;
    assert!((error("abs(x)^3 + abs(y - 1) + sqrt(1 + x)") / error("x^3 + 1 - y + sqrt(1 + x)") - 1.0).abs() < 1e-9);
}

#[test]
fn a_kink_is_no_stall_under_another_equation() {
    let study = study_of("hermite", Physics::Poisson, "abs(x - 0.5)*y*(1 - y)").unwrap();
    assert_contains(study.to_string(), &["kink or a jump"]);
    assert!(!study.settled && !study.to_string().contains("stalls"));
}

#[test]
fn a_study_of_two_elements_that_do_not_fit_says_so() {
    let mut options = ConvergenceOptions::default();
    options.levels = vec![2];
    options.with = Some(element("morley"));
    assert_contains(converge(&element("specht"), &options).unwrap().to_string(), &["unlike edges meet"]);
}
