//! Mixed Poisson and Maxwell. The tables were computed with scikit-fem, and again with NGSolve.

use crate::support::*;
use approx::assert_relative_eq;
use patchlab::ConvergenceMesh::{self, Alternating, Crisscross, Distorted, Regular, Trapezoid};
use patchlab::{
    AnyElement, CavityOptions, CavitySpectrum, FieldConvergence, FieldConvergenceOptions, FieldPatchOptions,
    FieldPatchVerdict, FieldPhysics, PatchMesh, VectorElement, cavity, converge_field, patch_field,
};
use proptest::prelude::*;

/// Continuous in the mean on each edge, which is too little for either equation.
const CROUZEIX_RAVIART: &str = r#"
    cell = "triangle"
    space = ["vector P1"]
    moment = [{ on = "edges", degree = 0 }]"#;

fn vector(name: &str) -> VectorElement {
    VectorElement::load(name).unwrap()
}

fn study(name: &str, mesh: ConvergenceMesh, levels: &[usize], exact: &[&str]) -> FieldConvergence {
    let mut options = FieldConvergenceOptions::default();
    options.mesh = mesh;
    options.levels = levels.to_vec();
    options.exact = exact.iter().map(|&text| text.to_owned()).collect();
    converge_field(&vector(name), &options).unwrap()
}

/// Each row has the cells to a side, the free unknowns and the errors.
fn assert_table<const N: usize>(
    name: &str,
    mesh: ConvergenceMesh,
    rows: &[(usize, usize, [f64; N])],
) -> FieldConvergence {
    let levels: Vec<usize> = rows.iter().map(|row| row.0).collect();
    let found = study(name, mesh, &levels, &[]);
    for (level, (_, unknowns, expected)) in found.levels.iter().zip(rows) {
        assert_eq!(level.free, *unknowns, "{name}");
        let errors: Vec<f64> =
            [Some(level.l2), level.flux, level.divergence, level.curl].into_iter().flatten().collect();
        assert_relative_eq!(errors[..], expected[..], max_relative = 1e-3);
    }
    found
}

#[test]
fn mixed_poisson_has_the_reference_errors() {
    let rows = [
        (4, 88, [1.2868456e-01, 5.0190384e-01, 2.5348480e+00]),
        (8, 336, [6.5173913e-02, 2.5164315e-01, 1.2857274e+00]),
        (16, 1312, [3.2690468e-02, 1.2589170e-01, 6.4518664e-01]),
    ];
    assert!(assert_table("raviart-thomas-triangle-0", Regular, &rows).settled);
    let rows = [
        (4, 272, [1.9506490e-02, 5.5678952e-02, 3.8462517e-01]),
        (8, 1056, [4.9516156e-03, 1.3997165e-02, 9.7718390e-02]),
        (16, 4160, [1.2426924e-03, 3.5123364e-03, 2.4528404e-02]),
    ];
    assert_table("raviart-thomas-triangle-1", Regular, &rows);
    let rows = [
        (4, 56, [1.5844262e-01, 5.1281091e-01, 3.0925360e+00]),
        (8, 208, [7.9945831e-02, 2.5308353e-01, 1.5731691e+00]),
        (16, 800, [4.0053691e-02, 1.2607462e-01, 7.8999858e-01]),
    ];
    assert_table("raviart-thomas-quadrilateral-0", Regular, &rows);
}

#[test]
fn the_lowest_divergence_stalls_on_trapezoids() {
    let rows = [
        (4, 56, [1.6595771e-01, 5.5992966e-01, 3.7189825e+00]),
        (8, 208, [8.4113542e-02, 2.8395915e-01, 2.5426222e+00]),
        (16, 800, [4.2198042e-02, 1.4402194e-01, 2.1271836e+00]),
        (32, 3136, [2.1117481e-02, 7.2558607e-02, 2.0083649e+00]),
        (64, 12416, [1.0561117e-02, 3.6411454e-02, 1.9774434e+00]),
    ];
    let found = assert_table("raviart-thomas-quadrilateral-0", Trapezoid, &rows);
    assert_contains(
        found,
        &["1.00 in u, 0.99 in the flux and 0.02 in the divergence", "It stalls: the error in the divergence"],
    );
}

#[test]
fn maxwell_has_the_reference_errors() {
    let rows = [
        (4, 40, [4.0828461e-01, 4.0349835e-01]),
        (8, 176, [2.1002560e-01, 2.0463755e-01]),
        (16, 736, [1.0578130e-01, 1.0268557e-01]),
    ];
    assert_table("nedelec-triangle-0", Regular, &rows);
    let rows = [
        (2, 6, [7.5635400e-01, 2.4674627e+00]),
        (4, 108, [3.6948556e-01, 1.3058780e+00]),
        (8, 1176, [1.8391929e-01, 6.6287427e-01]),
    ];
    assert_table("nedelec-hexahedron-0", Regular, &rows);
    let squares = study("nedelec-quadrilateral-0", Regular, &[8], &[]);
    assert_relative_eq!(squares.levels[0].l2, 0.12665676, max_relative = 1e-3);
}

/// The orders of the interpolation errors, from Boffi, Brezzi and Fortin's and from Monk's book.
fn assert_rates(name: &str, mesh: ConvergenceMesh, levels: [usize; 2], orders: &[f64]) {
    let rates = study(name, mesh, &levels, &[]).rates;
    let found: Vec<f64> = [rates.l2, rates.flux, rates.divergence, rates.curl].into_iter().flatten().collect();
    let is_near = |(rate, order): (&f64, &f64)| (rate - order).abs() < 0.3;
    assert!(found.len() == orders.len() && found.iter().zip(orders).all(is_near), "{name}: {found:?}");
}

#[test]
fn higher_degrees_have_their_rates_in_the_plane() {
    assert_rates("raviart-thomas-triangle-2", Crisscross, [2, 4], &[3.0, 3.0, 3.0]);
    assert_rates("bdm-triangle-2", Alternating, [4, 8], &[2.0, 3.0, 2.0]);
    assert_rates("nedelec-triangle-2", Distorted, [4, 8], &[3.0, 3.0]);
    assert_rates("nedelec2-triangle-1", Regular, [4, 8], &[2.0, 1.0]);
    assert_rates("raviart-thomas-quadrilateral-2", Regular, [2, 4], &[3.0, 3.0, 3.0]);
    assert_rates("bdm-quadrilateral-1", Regular, [4, 8], &[1.0, 2.0, 1.0]);
    assert_rates("nedelec-quadrilateral-2", Regular, [2, 4], &[3.0, 3.0]);
}

#[test]
fn higher_degrees_have_their_rates_on_tetrahedra() {
    assert_rates("raviart-thomas-tetrahedron-1", Regular, [2, 3], &[2.0, 2.0, 2.0]);
    assert_rates("nedelec-tetrahedron-1", Regular, [2, 3], &[2.0, 2.0]);
}

#[test]
fn higher_degrees_have_their_rates_on_hexahedra() {
    assert_rates("raviart-thomas-hexahedron-1", Regular, [2, 3], &[2.0, 2.0, 2.0]);
    assert_rates("nedelec-hexahedron-1", Regular, [2, 3], &[2.0, 2.0]);
}

#[test]
fn round_off_gives_neither_a_rate_nor_a_stall() {
    // A constant of 1e12 leaves u and the flux four digits. The divergence is the projection of f, and keeps its order.
    let found = study("raviart-thomas-triangle-2", Regular, &[2, 4], &["1e12+sin(x)*y"]);
    assert_eq!([found.rates.l2, found.rates.flux], [None; 2]);
    assert_relative_eq!(found.rates.divergence.unwrap(), 3.0, epsilon = 0.1);
    assert_contains(&found, &["~ Not used"]);
    assert!(!found.to_string().contains("stalls"));
    // All nine errors of a constant are round-off, and one more mark explains them.
    assert_eq!(study("raviart-thomas-triangle-0", Regular, &[1, 2, 4], &["1"]).to_string().matches('~').count(), 10);
}

#[test]
fn a_rate_is_from_the_finest_levels_above_round_off() {
    let found = study("raviart-thomas-triangle-1", Regular, &[1, 2, 16], &["1e10+sin(x)*y"]);
    assert_relative_eq!(found.rates.l2.unwrap(), 2.0, epsilon = 0.1);
    assert_contains(found, &["in u (from n = 1 to 2)"]);
}

#[test]
fn a_large_constant_does_not_hide_clean_errors() {
    let rates = study("raviart-thomas-triangle-0", Regular, &[4, 8], &["1e9+sin(x)*y"]).rates;
    for rate in [rates.l2, rates.flux, rates.divergence] {
        assert_relative_eq!(rate.unwrap(), 1.0, epsilon = 0.05);
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn a_solution_in_the_space_is_found_from_its_boundary_data(a in 1..9, b in -9..9, c in -9..9) {
        let u = format!("{a}*x^2 + ({b})*x*y + ({c})*y + 1");
        let poisson = study("bdm-triangle-1", Distorted, &[2, 3], &[&u]);
        prop_assert!(poisson.levels[1].flux.unwrap() < 1e-10 && poisson.rates.flux.is_none());
        let maxwell = study("nedelec-triangle-0", Distorted, &[3], &[&format!("{b} - {a}*y"), &format!("{c} + {a}*x")]);
        prop_assert!(maxwell.levels[0].l2 < 1e-10 && maxwell.levels[0].curl.unwrap() < 1e-10);
    }
}

fn spectrum(element: impl Into<AnyElement>, mesh: ConvergenceMesh, n: usize) -> CavitySpectrum {
    let mut options = CavityOptions::default();
    options.mesh = mesh;
    options.levels = vec![n];
    cavity(element, &options).unwrap().results.remove(0)
}

fn assert_spectrum(found: CavitySpectrum, counts: [usize; 2], eigenvalues: [f64; 10], spurious: &[usize]) {
    assert_eq!([found.unknowns, found.kernel], counts);
    assert_relative_eq!(found.eigenvalues[..], eigenvalues[..], max_relative = 1e-7);
    assert!(found.shares.iter().all(Option::is_some));
    assert_eq!(found.spurious, spurious);
}

#[test]
fn nedelec_has_the_reference_eigenvalues_and_none_is_spurious() {
    let values = [
        0.99232131, 0.99914693, 2.00823408, 3.93161657, 3.93250335, 4.93116231, 5.05757185, 8.10159252, 8.62920484,
        8.68244872,
    ];
    assert_spectrum(spectrum(vector("nedelec-triangle-0"), Regular, 8), [176, 49], values, &[]);
    let values = [
        0.99999245, 1.00001045, 2.00011491, 4.00008884, 4.00008887, 5.00026011, 5.00210824, 8.00688896, 9.00014664,
        9.00170746,
    ];
    assert_spectrum(spectrum(vector("nedelec-triangle-1"), Regular, 8), [608, 225], values, &[]);
    let values = [
        1.01291605,
        1.01291605,
        2.02583209,
        4.20954745,
        4.20954745,
        5.22246349,
        5.22246349,
        8.41909490,
        10.08029093,
        10.08029093,
    ];
    assert_spectrum(spectrum(vector("nedelec-quadrilateral-0"), Regular, 8), [112, 49], values, &[]);
}

#[test]
fn the_eighth_eigenvalue_of_vector_p1_is_spurious() {
    let values = [
        1.00427622, 1.00427622, 2.01711345, 4.06803871, 4.06803871, 5.10634248, 5.10634248, 5.92293444, 8.27128611,
        9.34084829,
    ];
    assert_spectrum(spectrum(element("T3"), Crisscross, 8), [254, 63], values, &[8]);
    let written = "cell = 'triangle'\nspace = ['vector P1']\nnode = [{ at = [1, 0, 0], orbit = true }]";
    assert_spectrum(spectrum(VectorElement::parse(written).unwrap(), Crisscross, 8), [254, 63], values, &[8]);
    let values = [
        1.00107046, 1.00107046, 2.00428266, 4.01710489, 4.01710489, 5.02673920, 5.02673920, 5.98074278, 8.06845378,
        9.08639794,
    ];
    assert_spectrum(spectrum(element("T3"), Crisscross, 16), [1022, 255], values, &[8]);
}

#[test]
fn true_and_spurious_modes_of_one_eigenvalue_are_told_apart() {
    // The bilinear fields (sin y, 0) and (0, sin x) share their eigenvalue with two that zigzag along their direction.
    let found = spectrum(element("Q4"), Regular, 4);
    assert_relative_eq!(found.eigenvalues[5], found.eigenvalues[8], max_relative = 1e-9);
    assert_eq!(found.spurious, [1, 2, 3, 4, 5, 8, 9, 10]);
}

#[test]
fn the_cube_has_the_eigenvalues_of_its_edges_summed() {
    let h = std::f64::consts::PI / 5.0;
    let mu = |k: f64| 6.0 * (1.0 - (k * h).cos()) / (h * h * (2.0 + (k * h).cos()));
    let values = [[2.0 * mu(1.0); 3].as_slice(), &[3.0 * mu(1.0); 2], &[mu(1.0) + mu(2.0); 5]].concat();
    assert_spectrum(spectrum(vector("nedelec-hexahedron-0"), Regular, 5), [240, 64], values.try_into().unwrap(), &[]);
}

#[test]
fn no_coarse_mesh_makes_a_true_eigenvalue_spurious() {
    for name in ["nedelec-triangle-0", "nedelec-quadrilateral-0", "nedelec2-triangle-2", "nedelec2-quadrilateral-1"] {
        for mesh in [Regular, Distorted, Trapezoid] {
            for n in [2, 4] {
                assert!(spectrum(vector(name), mesh, n).spurious.is_empty(), "{name}, {mesh}, {n}");
            }
        }
    }
}

#[test]
fn the_cavity_says_when_its_error_has_stopped_falling() {
    let on_trapezoids = |name: &str, levels: [usize; 2]| {
        let mut options = CavityOptions::default();
        options.mesh = Trapezoid;
        options.levels = levels.to_vec();
        cavity(vector(name), &options).unwrap().to_string()
    };
    // Arnold, Boffi and Falk: the lowest edge element on such quadrilaterals converges to wrong eigenvalues.
    assert_contains(on_trapezoids("nedelec-quadrilateral-0", [16, 24]), &["has stopped falling", "+4.1%"]);
    assert!(!on_trapezoids("nedelec-triangle-0", [6, 12]).contains("stopped"));
}

#[test]
fn an_eigenvalue_that_is_exact_to_round_off_has_no_error() {
    let mut options = CavityOptions::default();
    options.levels = vec![2];
    let found = cavity(vector("nedelec-quadrilateral-5"), &options).unwrap().to_string();
    assert!(found.lines().any(|line| line.contains("error of the first") && line.ends_with("round-off")), "{found}");
}

fn patch_of(flux: &VectorElement, change: impl FnOnce(&mut FieldPatchOptions)) -> FieldPatchVerdict {
    let mut options = FieldPatchOptions::default();
    change(&mut options);
    patch_field(flux, &options).unwrap()
}

fn passes(verdict: &FieldPatchVerdict) -> [bool; 2] {
    [verdict.results[0].pass, verdict.results[1].pass]
}

#[test]
fn sound_elements_pass_the_patch_tests() {
    let plane = ["raviart-thomas-CELL-0", "raviart-thomas-CELL-1", "bdm-CELL-2", "nedelec-CELL-0", "nedelec2-CELL-1"];
    let plane = plane.into_iter().flat_map(|name| ["triangle", "quadrilateral"].map(|cell| name.replace("CELL", cell)));
    let others =
        ["raviart-thomas-tetrahedron-0", "nedelec-tetrahedron-0", "nedelec-hexahedron-0", "mardal-tai-winther"];
    for name in plane.chain(others.map(str::to_owned)) {
        let verdict = patch_of(&vector(&name), |_| ());
        assert!(verdict.pass, "{verdict}");
    }
    assert!(patch_of(&vector("vector-T6"), |options| options.physics = Some(FieldPhysics::Maxwell)).pass);
    assert!(patch_of(&vector("bernardi-raugel"), |options| options.physics = Some(FieldPhysics::Maxwell)).pass);
    assert!(patch_of(&vector("mini"), |options| options.pair = Some(element("T3"))).pass);
}

#[test]
fn the_order_of_a_patch_test_is_that_of_the_element() {
    for family in ["raviart-thomas", "nedelec"] {
        let at_order_two =
            |degree: u32| patch_of(&vector(&format!("{family}-triangle-{degree}")), |options| options.order = 2);
        assert_eq!(passes(&at_order_two(0)), [false, false]);
        assert_eq!(passes(&at_order_two(1)), [true, true]);
    }
}

#[test]
fn the_lowest_raviart_thomas_hexahedron_needs_parallelepipeds() {
    let verdict = patch_of(&vector("raviart-thomas-hexahedron-0"), |_| ());
    assert_eq!(verdict.passes_on_parallelograms, Some(true));
    assert_contains(verdict, &["FAIL", "the space lacks the flux of u = ", "passes on a patch of parallelepipeds"]);
}

#[test]
fn a_pair_fails_with_too_many_scalars_and_with_too_few() {
    let with = |flux: &str, scalar: &str| patch_of(&vector(flux), |options| options.pair = Some(element(scalar)));
    // The ten cells have thirty scalars, and the divergences reach one on each.
    let singular = with("raviart-thomas-triangle-0", "discontinuous-triangle-1");
    assert_eq!(singular.results[1].detail, "the system is singular: no flux acts on 20 scalar modes");
    let too_few = with("raviart-thomas-triangle-1", "discontinuous-triangle-0");
    assert_eq!(passes(&too_few), [true, false]);
}

#[test]
fn cells_that_join_only_in_the_mean_fail_both_equations() {
    let loose = VectorElement::parse(CROUZEIX_RAVIART).unwrap();
    let poisson = patch_of(&loose, |options| options.pair = Some(element("discontinuous-triangle-0")));
    assert_eq!(passes(&poisson), [true, false]);
    let maxwell = patch_of(&loose, |options| options.physics = Some(FieldPhysics::Maxwell));
    assert_eq!(passes(&maxwell), [true, false]);
    assert_contains(maxwell, &["the cells do not join"]);
}

#[test]
fn a_missing_field_and_a_wrong_mapping_fail() {
    let fluxes = "moment = [{ on = 'edges', of = 'normal', degree = 0 }]";
    let with_p0 = |text: String| {
        let flux = VectorElement::parse(&text).unwrap();
        passes(&patch_of(&flux, |options| options.pair = Some(element("discontinuous-triangle-0"))))
    };
    let space = "space = [[1, 0], ['xi', 'eta'], ['2*xi*eta', '1 - eta^2']]";
    assert_eq!(with_p0(format!("cell = 'triangle'\nmapping = 'contravariant'\n{space}\n{fluxes}")), [false, false]);
    assert_eq!(with_p0(format!("cell = 'triangle'\nspace = ['vector P0', ['xi', 'eta']]\n{fluxes}")), [false, true]);
}

#[test]
fn a_patch_may_come_from_a_file() {
    let file = PatchMesh::File("tests/release/inputs/five-cells.msh".into());
    assert!(patch_of(&vector("nedelec-quadrilateral-1"), |options| options.mesh = file).pass);
}

#[cfg(feature = "cli")]
#[test]
fn the_commands_have_their_keys_plots_and_exit_codes() {
    let folder = Folder::new();
    let keys = |object: &serde_json::Value| object.as_object().unwrap().keys().cloned().collect::<Vec<_>>();
    let poisson = folder.json("converge raviart-thomas-quadrilateral-1 --levels 2 --plot rates.svg");
    assert_eq!(keys(&poisson["rates"]), ["l2", "flux", "divergence"]);
    assert_eq!(poisson["pair"], "discontinuous Q1");
    assert_contains(folder.read("rates.svg"), &["error in the divergence"]);
    let maxwell = folder.json("converge nedelec-triangle-0 --physics maxwell --levels 2,4");
    assert_eq!(keys(&maxwell["levels"][0]), ["n", "dofs", "free", "l2", "curl", "round_off"]);

    let cavity = folder.json("benchmark cavity T3 --mesh crisscross --plot cavity.svg");
    assert_eq!(cavity["results"][0]["kernel"], 63);
    assert_eq!(cavity["exact"], serde_json::json!([1.0, 1.0, 2.0, 4.0, 4.0, 5.0, 5.0, 8.0, 9.0, 9.0]));
    assert_contains(folder.read("cavity.svg"), &["spurious"]);

    assert_eq!(folder.run("patch nedelec-triangle-0").code, 0);
    assert_eq!(folder.run("patch bdm-triangle-1 --pair discontinuous-triangle-1 --plot patch.svg").code, 1);
    assert_contains(folder.read("patch.svg"), &["singular"]);
}

#[cfg(feature = "cli")]
#[test]
fn what_does_not_suit_is_refused() {
    let folder = Folder::new();
    for (line, words) in [
        ("converge nedelec-triangle-0 --physics mixed-poisson", "the covariant mapping"),
        ("patch bdm-triangle-1 --physics maxwell", "the contravariant mapping"),
        ("patch bdm-triangle-1 --physics poisson", "poisson needs a scalar element"),
        ("patch T3 --physics maxwell", "an equation for a vector element"),
        ("patch bdm-triangle-1 --pair bdm-triangle-1", "the element of the scalar u"),
        ("patch T3 --pair T3", "--pair goes with a flux"),
        ("patch bdm-triangle-1 --pair Q4", "a pair needs one cell"),
        ("patch nedelec-triangle-0 --physics maxwell --pair T3", "takes no --pair"),
        ("converge nedelec-triangle-0 --pair T3", "--pair goes with a flux"),
        ("converge bdm-triangle-1 --exact x+sin(z)", "--exact has z in it"),
        ("patch vector-T6", "suggests no equation"),
        ("patch vector-T6 --physics mixed-poisson", "give one with --pair"),
        ("patch vector-T6 --physics maxwell --mesh parallel", "must run along the axes"),
        ("patch vector-dP1 --physics maxwell", "is discontinuous"),
        ("patch bdm-triangle-1 --order 0", "from 1 to 7"),
        ("patch bdm-triangle-1 --with T3", "--with has no meaning"),
        ("patch bdm-triangle-1 --nu 0.3", "--nu has no meaning"),
        ("converge bdm-triangle-1 --rule reduced", "--rule has no meaning"),
        ("converge bdm-triangle-1 --fix-all", "--fix-all has no meaning"),
        ("converge bdm-quadrilateral-1 --mesh crisscross", "bdm-quadrilateral-1 is for a quadrilateral"),
        ("converge bdm-triangle-1 --levels 100000", "past the limit"),
        ("converge bdm-triangle-1 --levels 2 --max-unknowns 10", "past the limit of 10"),
        ("converge bdm-triangle-1 --levels 2 --pair discontinuous-triangle-1", "no flux acts on 16 scalar modes"),
        ("converge bdm-triangle-1 --exact abs(x-0.3)", "kink"),
        ("converge nedelec-triangle-0 --exact x", "needs 2 components"),
        ("benchmark cavity bdm-triangle-1", "the contravariant mapping"),
        ("benchmark cavity T3 Tet4", "different dimensions"),
        ("benchmark cavity T3 --geometry vertices", "--geometry has no meaning"),
        ("benchmark cavity nedelec-quadrilateral-0 --levels 1", "no unknown free"),
        ("benchmark cook Q4 --mesh distorted", "--mesh has no meaning"),
    ] {
        folder.refuses(line, &[words]);
    }
}
