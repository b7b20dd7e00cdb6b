//! The inf-sup test. The values of beta and the counts are those of scikit-fem 12.0.2, and of NGSolve 6.2.2608.

use crate::support::*;
use approx::assert_relative_eq;
use patchlab::InfSupVerdict::{Inconsistent, Stable, Undecided, Unstable};
use patchlab::{AnyElement, Element, InfSup, InfSupOptions, InfSupVerdict, VectorElement, infsup};
use proptest::prelude::*;

const P0: &str = "discontinuous-triangle-0";
const DP1: &str = "discontinuous-triangle-1";
const Q0: &str = "discontinuous-quadrilateral-0";

fn options(mesh: &str, levels: &[usize]) -> InfSupOptions {
    let mut options = InfSupOptions::default();
    options.mesh = mesh.parse().unwrap();
    options.levels = levels.to_vec();
    options
}

fn test(velocity: &str, pressure: &str, mesh: &str, levels: &[usize]) -> InfSup {
    infsup(element(velocity), &element(pressure), &options(mesh, levels)).unwrap()
}

fn by_default(velocity: impl Into<AnyElement>, pressure: &Element) -> InfSup {
    infsup(velocity, pressure, &InfSupOptions::default()).unwrap()
}

fn regular(velocity: &str, pressure: &str) -> InfSup {
    test(velocity, pressure, "regular", &[])
}

/// `unknowns` are those of the first level.
#[track_caller]
fn assert_row(found: &InfSup, verdict: InfSupVerdict, betas: [f64; 3], spurious: [usize; 3], unknowns: [usize; 2]) {
    assert_eq!(found.verdict, verdict, "{found}");
    assert_eq!(found.levels.len(), 3, "{found}");
    for (index, level) in found.levels.iter().enumerate() {
        assert_relative_eq!(level.beta.unwrap(), betas[index], max_relative = 5e-7);
        assert_eq!(level.spurious, Some(spurious[index]), "{found}");
    }
    assert_eq!([found.levels[0].velocity_unknowns, found.levels[0].pressure_unknowns], unknowns);
}

/// The linear functions and the cubic bubble, with the inner node at these twentieths.
fn mini_with_its_node_at(a: u32, b: u32) -> Element {
    let inner = format!("{{ at = [\"{a}/20\", \"{b}/20\", \"{}/20\"] }}", 20 - a - b);
    let nodes = format!("node = [{{ at = [1, 0, 0], orbit = true }}, {inner}]");
    parsed(&format!("cell = \"triangle\"\nspace = [\"P1\", \"L1*L2*L3\"]\n{nodes}"))
}

#[test]
fn stable_pairs_with_a_continuous_pressure_on_triangles() {
    assert_row(&regular("T6", "T3"), Stable, [0.36767535, 0.36619052, 0.36556757], [0; 3], [98, 25]);
    assert_row(&regular("T4", "T3"), Stable, [0.31776035, 0.31431626, 0.31357070], [0; 3], [82, 25]);
}

#[test]
fn a_beta_that_falls_ever_more_slowly_is_stable() {
    assert_row(&regular("T6", P0), Stable, [0.53883042, 0.50765230, 0.48757654], [0; 3], [98, 32]);
    assert_row(&regular("crouzeix-raviart", P0), Stable, [0.66983748, 0.58554381, 0.53189116], [0; 3], [80, 32]);
}

#[test]
fn a_beta_of_high_multiplicity_does_not_depend_on_the_mesh() {
    assert_row(&regular("T6-bubble", DP1), Stable, [0.15f64.sqrt(); 3], [0; 3], [162, 96]);
}

#[test]
fn scott_and_vogelius_need_alfelds_split() {
    assert_row(&regular("T6", DP1), Unstable, [0.07811943, 0.04004786, 0.02017086], [5; 3], [98, 96]);
    assert_row(&test("T6", DP1, "alfeld", &[]), Stable, [0.26301297; 3], [0; 3], [354, 288]);
}

#[test]
fn linear_velocities_are_unstable() {
    assert_row(&regular("T3", "T3"), Unstable, [0.10053584, 0.07167172, 0.04045473], [7; 3], [18, 25]);
    assert_row(&regular("T3", P0), Unstable, [0.22118640, 0.10298096, 0.05034814], [13, 29, 61], [18, 32]);
    assert_row(&regular("Q4", Q0), Unstable, [0.36759813, 0.21590045, 0.11481776], [1; 3], [18, 16]);
    assert_row(&regular("Q4", "Q4"), Unstable, [0.19195720, 0.11008741, 0.05630102], [7; 3], [18, 25]);
}

#[test]
fn t7_is_inconsistent_though_its_beta_looks_fine() {
    let found = regular("T7", P0);
    assert_row(&found, Inconsistent, [0.51147856, 0.46245331, 0.43336920], [0; 3], [162, 32]);
    assert_eq!(found.verdict_of_the_levels, Stable);
    assert_contains(&found, &["INCONSISTENT", "fails its own verdict", "linear-completeness"]);
    assert_row(&regular("T7", DP1), Inconsistent, [0.37137561, 0.34407677, 0.32686452], [0; 3], [162, 96]);
}

#[test]
fn biquadratic_velocities() {
    assert_row(&regular("Q9", "Q4"), Stable, [0.47478323, 0.46254835, 0.45538681], [0; 3], [98, 25]);
    let linear = regular("Q9", "discontinuous-quadrilateral-1");
    assert_row(&linear, Stable, [0.50630585, 0.48495200, 0.47152049], [0; 3], [98, 48]);
    let bilinear = regular("Q9", "gauss-legendre-Q1");
    assert_row(&bilinear, Unstable, [0.29695658, 0.16657500, 0.08684228], [1; 3], [98, 64]);
}

#[test]
fn q8_with_q4_is_stable_although_beta_rises() {
    assert_row(&regular("Q8", "Q4"), Stable, [0.19843449, 0.25901547, 0.26473680], [0; 3], [66, 25]);
    let in_a_cluster = test("Q8", "Q4", "regular", &[24]);
    assert_relative_eq!(in_a_cluster.levels[0].beta.unwrap(), 0.26472475, max_relative = 5e-8);
}

#[test]
fn rannacher_and_tureks_element_is_consistent_in_each_cells_own_frame() {
    let betas = [0.63540366, 0.55155619, 0.51315057];
    assert_row(&regular("rannacher-turek-nonparametric", Q0), Stable, betas, [0; 3], [48, 16]);
    let mapped = regular("rannacher-turek", Q0);
    assert_row(&mapped, Inconsistent, betas, [0; 3], [48, 16]);
    assert_eq!(mapped.verdict_of_the_levels, Stable);
    assert_contains(&mapped, &["parallelograms only"]);
}

#[test]
fn vector_elements_as_velocities() {
    let with = |velocity: &str, pressure: &str| by_default(VectorElement::load(velocity).unwrap(), &element(pressure));
    assert_row(&with("bernardi-raugel", P0), Stable, [0.51221830, 0.49395606, 0.47707548], [0; 3], [58, 32]);
    assert_row(&with("mini", "T3"), Stable, [0.31776035, 0.31431626, 0.31357070], [0; 3], [82, 25]);
}

#[test]
fn a_vector_velocity_needs_linear_fields_and_jumps_of_mean_zero() {
    let with_p0 = |velocity: &str| {
        infsup(VectorElement::load(velocity).unwrap(), &element(P0), &options("regular", &[2, 4, 8])).unwrap()
    };
    for (velocity, cause) in [
        ("raviart-thomas-triangle-0", "linear-completeness"),
        ("bdm-triangle-1", "irons-razzaque"),
        ("nedelec-triangle-1", "irons-razzaque"),
    ] {
        let found = with_p0(velocity);
        assert_eq!(found.verdict, Inconsistent, "{found}");
        assert_contains(&found.detail, &[cause]);
    }
    let loose = by_default(VectorElement::load("vector-dP1").unwrap(), &element(Q0));
    assert_eq!(loose.verdict, Inconsistent);
    assert_eq!(with_p0("mardal-tai-winther").verdict, Stable);
}

#[test]
fn pairs_on_cubes() {
    let taylor_hood = test("Hex27", "Hex8", "regular", &[2, 3, 4]);
    assert_row(&taylor_hood, Stable, [0.30889252, 0.33134348, 0.33585060], [0; 3], [81, 27]);
    let constant = test("Hex8", "discontinuous-hexahedron-0", "regular", &[2, 3, 4]);
    assert_row(&constant, Unstable, [0.43301270, 0.25435388, 0.17721924], [4, 7, 10], [3, 8]);
}

/// The values are from scikit-fem alone, with dense matrices.
#[test]
fn pairs_on_tetrahedra() {
    // Taylor and Hood's pair is stable, but here its beta still rises too fast to tell.
    let taylor_hood = test("Tet10", "Tet4", "regular", &[2, 3, 4]);
    assert_row(&taylor_hood, Undecided, [0.17336301, 0.20962298, 0.21855986], [0; 3], [81, 27]);
    let constant = test("Tet10", "discontinuous-tetrahedron-0", "regular", &[2, 3, 4]);
    assert_row(&constant, Unstable, [0.10012208, 0.09256716, 0.07550941], [3; 3], [81, 48]);
}

#[test]
fn the_default_levels_decide_the_pairs_on_cubes() {
    assert_eq!(regular("Hex27", "Hex8").verdict, Stable);
    assert_eq!(regular("Hex8", "discontinuous-hexahedron-0").verdict, Unstable);
}

#[test]
fn a_split_element_is_the_whole_one_on_a_split_mesh() {
    let split = &test("p1-macro", "p1-macro", "regular", &[4]).levels[0];
    let whole = &test("T3", "T3", "alfeld", &[4]).levels[0];
    assert_relative_eq!(split.beta.unwrap(), whole.beta.unwrap(), max_relative = 1e-9);
    assert_eq!(split.spurious, whole.spurious);
}

#[test]
fn levels_that_show_no_trend_are_undecided() {
    for levels in [&[8][..], &[4, 8], &[8, 9, 10], &[1, 2, 3]] {
        assert_eq!(test("T6", "T3", "regular", levels).verdict, Undecided, "{levels:?}");
    }
    // Two triangles have one free node, and so two velocities for four pressures.
    let from_one_square = test("T6", "T3", "regular", &[1, 4, 8]);
    assert_eq!((from_one_square.verdict, from_one_square.levels[0].spurious), (Undecided, Some(1)));
    let without_velocities = test("Q4", "Q4", "regular", &[1]);
    assert_eq!((without_velocities.levels[0].beta, without_velocities.levels[0].spurious), (None, Some(3)));
    assert_eq!(without_velocities.verdict, Undecided);
}

#[test]
fn a_disturbed_chessboard_is_no_spurious_mode_and_yet_not_stable() {
    // Here beta rises to a peak at n = 9, and falls ever after.
    let at_the_peak = test("Q4", Q0, "distorted", &[5, 7, 10]);
    assert!(at_the_peak.levels.iter().all(|level| level.spurious == Some(0)));
    // From scikit-fem alone, with a rule of degree 12.
    assert_relative_eq!(at_the_peak.levels[2].beta.unwrap(), 0.05276864, max_relative = 1e-5);
    assert_eq!(at_the_peak.verdict, Undecided, "{at_the_peak}");
    let further_on = test("Q4", Q0, "distorted", &[]);
    assert_eq!((further_on.verdict, further_on.levels.len()), (Unstable, 5), "{further_on}");
}

/// Its beta rests at these levels, and falls like h at finer ones.
#[track_caller]
fn assert_not_deceived(velocity: &str, pressure: &Element, levels: &[usize], spurious: &str) {
    let found = infsup(element(velocity), pressure, &options("distorted", levels)).unwrap();
    assert_eq!([found.verdict, found.verdict_of_the_levels], [Undecided; 2], "{found}");
    assert_contains(&found.detail, &["seems to settle", "the regular ones", spurious, "A higher mode falls"]);
}

#[test]
fn a_resting_beta_hides_the_fall_of_a_nonconforming_pressure() {
    let pressure = element("crouzeix-raviart");
    assert_not_deceived("T6", &pressure, &[4, 6, 8], "2 spurious modes");
    assert_not_deceived("T6", &pressure, &[3, 5, 8], "2 spurious modes");
    assert_not_deceived("p1-iso-p2", &pressure, &[4, 6, 8], "2 spurious modes");
    assert_eq!(test("T6", "crouzeix-raviart", "distorted", &[8, 16, 24]).verdict, Unstable);
}

#[test]
fn a_resting_beta_hides_the_fall_of_t9() {
    for levels in [[8, 12, 16], [5, 10, 20], [6, 12, 18]] {
        assert_not_deceived("T10", &element("T9"), &levels, "3 spurious modes");
    }
}

/// T10 without its centre, whose function `27 L1 L2 L3` goes to each corner and side node in these multiples of `L1 L2 L3`.
fn condensed_t10(corner: &str, side: &str) -> Element {
    let mut text = "cell = \"triangle\"\n".to_owned();
    for i in 1..=3 {
        for j in 1..=3 {
            let at = [1, 2, 3].map(|k| format!("{}/3", 2 * u8::from(k == i) + u8::from(k == j)));
            let basis = if i == j {
                format!("L{i}*(3*L{i} - 1)*(3*L{i} - 2)/2 + ({corner})*L1*L2*L3")
            } else {
                format!("9/2*L{i}*L{j}*(3*L{i} - 1) + ({side})*L1*L2*L3")
            };
            text += &format!("[[node]]\nat = {at:?}\nbasis = \"{basis}\"\n");
        }
    }
    parsed(&text)
}

#[test]
fn a_resting_beta_hides_the_fall_of_a_cubic_with_corner_loads_of_a_30th() {
    assert_not_deceived("T10", &condensed_t10("0", "9/2"), &[], "3 spurious modes");
}

#[test]
fn a_resting_beta_hides_the_fall_of_a_cubic_with_negative_corner_loads() {
    assert_not_deceived("T10", &condensed_t10("-5/2", "23/4"), &[8, 12, 16], "3 spurious modes");
}

#[test]
fn stable_pairs_stay_stable_on_distorted_meshes() {
    for (velocity, pressure) in [("T6", "T3"), ("T4", "T3"), ("crouzeix-raviart", P0), ("Q8", "Q4")] {
        let found = test(velocity, pressure, "distorted", &[]);
        assert_eq!(found.verdict, Stable, "{found}");
    }
    assert_eq!(test("Q9", "Q4", "trapezoid", &[4, 8, 16]).verdict, Stable);
}

#[test]
fn a_pair_that_cannot_converge_is_inconsistent() {
    let loose = regular("discontinuous-triangle-2", P0);
    assert_eq!(loose.verdict, Inconsistent);
    assert_contains(&loose.detail, &["velocity is discontinuous"]);
    let without_constants = regular("T6", "bubble");
    assert_eq!(without_constants.verdict, Inconsistent);
    assert_contains(&without_constants.detail, &["cannot be constant"]);
}

#[test]
fn a_velocity_that_has_no_matrix_still_gets_its_verdict() {
    let collapsed = parsed(&format!("geometry = \"isoparametric\"\n{}", orbits("triangle", &[("[1, 0, 0]", "1/3")])));
    let found = by_default(&collapsed, &element(P0));
    assert_eq!(found.verdict, Inconsistent);
    assert_contains(&found.detail, &["Level 4 is not computed", "Jacobian"]);
}

#[test]
fn a_plate_element_is_judged_for_an_equation_of_second_order() {
    assert_eq!(test("morley", P0, "regular", &[2]).verdict, Inconsistent);
    let hermite = test("hermite", "T3", "regular", &[4]);
    assert_eq!(hermite.verdict, Undecided, "{hermite}");
    // Three unknowns at each of 9 inner vertices, 32 centres, and the normal slope at 12 vertices on the sides.
    assert_eq!(hermite.levels[0].velocity_unknowns, 2 * (27 + 32 + 12));
}

#[test]
fn elements_and_levels_that_do_not_fit_are_refused() {
    let run = |velocity, pressure, mesh, levels| infsup(element(velocity), &element(pressure), &options(mesh, levels));
    assert_refused(run("T6", "Q4", "regular", &[]), &["cannot be paired", "a triangle", "a quadrilateral"]);
    assert_refused(run("lagrange-interval-2", "lagrange-interval-1", "regular", &[]), &["interval"]);
    assert_refused(run("Q9", "Q4", "alfeld", &[]), &["triangles and tetrahedra only"]);
    assert_refused(run("Q9", "Q4", "trapezoid", &[3]), &["even"]);
    assert_refused(run("Q9", "Q4", "regular", &[8, 4]), &["rising"]);
    assert_refused(run("Q9", "Q4", "regular", &[4, usize::MAX]), &["limit", "up to level 522"]);
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn linear_velocities_leave_4n_less_3_constants_spurious(n in 2..12usize) {
        prop_assert_eq!(test("T3", P0, "regular", &[n]).levels[0].spurious, Some(4 * n - 3));
    }

    #[test]
    fn beta_belongs_to_the_space_and_not_to_its_basis(a in 1..9u32, b in 1..9u32) {
        let found = infsup(mini_with_its_node_at(a, b), &element("T3"), &options("regular", &[4])).unwrap();
        prop_assert!((found.levels[0].beta.unwrap() - 0.31776035).abs() < 1e-8);
    }
}

#[cfg(feature = "plots")]
#[test]
fn the_page_has_the_modes_and_keeps_a_name_as_text() {
    let velocity = parsed(&catalogue_text("Q4").replace("name = \"Q4\"", "name = \"<i>mine\""));
    let found = infsup(&velocity, &element(Q0), &options("regular", &[4])).unwrap();
    let html = found.html().unwrap();
    assert_contains(&html, &["&lt;i&gt;mine", "UNSTABLE", "0.36759813", "beta.svg", "1 spurious mode at n = 4"]);
    assert!(!html.contains("<i>"));
    assert!(!regular("T6", "T3").html().unwrap().contains("modes.svg"));
}

#[cfg(feature = "cli")]
#[test]
fn the_command_exits_with_1_unless_the_pair_is_stable() {
    let folder = Folder::new();
    assert_eq!(folder.run("infsup T6 T3 --levels 2,4,8").code, 0);
    assert_eq!(folder.run("infsup T6 T3 --levels 4").code, 1);
    let run = folder.run("infsup T3 T3 --levels 4 --json --plot modes.svg");
    let json: serde_json::Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!((run.code, json["verdict"].as_str()), (1, Some("unstable")));
    assert_eq!([&json["levels"][0]["n"], &json["levels"][0]["spurious"]], [4, 7]);
    assert_relative_eq!(json["levels"][0]["beta"].as_f64().unwrap(), 0.10053584, max_relative = 5e-7);
    assert_contains(folder.read("modes.svg"), &["7 spurious modes at n = 4", "mode 7"]);
    folder.refuses("infsup T3 bernardi-raugel", &["a pressure is a scalar"]);
    folder.refuses("infsup T6 T3 --mesh alfield", &["alfeld"]);
}
