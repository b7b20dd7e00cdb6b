//! Boundary-value problems with known answers.

use crate::support::*;
use approx::{assert_abs_diff_eq, assert_relative_eq};
use patchlab::{Problem, Solution};

fn solved(text: &str) -> patchlab::Result<Solution> {
    Problem::parse(text)?.solve()
}

#[test]
fn the_examples_meet_the_reference_values() {
    for (problem, expected) in
        [("dirichlet", [1.11050703, 1.12255813, 1.01330034]), ("robin", [0.58547600, 0.63924025, 0.63924025])]
    {
        for cells in ["triangles", "quadrilaterals"] {
            let solution = Problem::load(format!("examples/problems/{problem}-{cells}.toml")).unwrap().solve().unwrap();
            assert_abs_diff_eq!(
                solution.probes.iter().map(|probe| probe.value[0]).collect::<Vec<_>>()[..],
                expected,
                epsilon = 1e-7
            );
        }
    }
}

#[test]
fn the_plate_with_a_hole_meets_kirschs_solution() {
    let (r2, factor) = ("(x^2 + y^2)", "1.3/4000");
    let [kappa, cos3, sin3] = ["(2.7/1.3)", "(x^3 - 3*x*y^2)", "(3*x^2*y - y^3)"];
    let ux = format!("{factor}*(({kappa} + 1)*x + 2*({kappa} + 1)*x/{r2} + 2*{cos3}/{r2}^2 - 2*{cos3}/{r2}^3)");
    let uy = format!("{factor}*(({kappa} - 3)*y + 2*(1 - {kappa})*y/{r2} + 2*{sin3}/{r2}^2 - 2*{sin3}/{r2}^3)");
    let text = std::fs::read_to_string("examples/problems/plate-with-hole.toml")
        .unwrap()
        .replace("mesh = \"", "mesh = \"examples/problems/");
    let text = text
        .replace("\"pulled\"", "['pulled', 'top']")
        .replace("traction = [1, 0]", &format!("displacement = ['{ux}', '{uy}']"));
    let solution = solved(&text).unwrap();
    assert_relative_eq!(
        [solution.probes[0].value[0], solution.probes[1].value[1]][..],
        [3e-3, -1e-3],
        max_relative = 1e-3
    );
    assert_abs_diff_eq!(solution.measure, 25.0 - std::f64::consts::FRAC_PI_4, epsilon = 1e-4);
}

#[test]
fn quadratics_are_solved_to_round_off_under_every_condition() {
    let cases = [
        ("'T6'", "square:5"),
        ("['T6', 'Q9']", "square:4"),
        ("'crouzeix-falk'", "square:2"),
        ("'Tet10'", "cube:2"),
        ("'Hex20'", "cube:2"),
    ];
    for (element, mesh) in cases {
        let text = format!(
            "element = {element}\nmesh = '{mesh}'\nsource = -2\nexact = 'x^2 + x*y'\n\
             boundary = [{{ on = ['left', 'bottom'], dirichlet = 'x^2 + x*y' }}, {{ on = 'x = 1', neumann = '2 + y' }},\n\
             {{ on = 'top', robin = {{ alpha = '2 + x', g = 'x + (2 + x)*(x^2 + x)' }} }}]"
        );
        assert!(solved(&text).unwrap().errors.unwrap().h1 < 1e-11, "{element}");
    }
}

#[test]
fn a_column_under_its_own_weight() {
    // With nu = 0 it is a bar: u'' = 1 with u(0) = 0 and u'(1) = 0.
    for (element, mesh, physics, zero) in [("Q8", "square:2", "plane-strain", ""), ("Tet10", "cube:2", "solid", ", 0")]
    {
        let text = format!(
            "element = '{element}'\nmesh = '{mesh}'\nphysics = '{physics}'\nmaterial = {{ E = 2, nu = 0 }}\nsource = [0, -2{zero}]\n\
             exact = [0, 'y^2/2 - y'{zero}]\n[[boundary]]\non = 'bottom'\ndisplacement = 0"
        );
        assert!(solved(&text).unwrap().errors.unwrap().h1 < 1e-12, "{element}");
    }
}

#[test]
fn problems_that_cannot_be_solved_are_named() {
    let poisson = "element = 'T6'\nmesh = 'square:20'\n";
    let elastic = format!("{poisson}physics = 'plane-stress'\nmaterial = {{ E = 1, nu = 0.3 }}\n");
    let held = "[[boundary]]\non = 'all'\ndirichlet = 0";
    let cases = [
        (format!("{poisson}source = 1"), "too few constraints"),
        (format!("{poisson}[[boundary]]\non = 'all'\nrobin = {{ alpha = 0, g = 0 }}"), "too few constraints"),
        (format!("{elastic}[[boundary]]\non = 'left'\ndisplacement = {{ x = 0 }}"), "too few constraints"),
        (format!("{elastic}[[boundary]]\non = 'x = 0 and y = 0'\ndisplacement = 0"), "too few constraints"),
        (format!("{poisson}probes = [[0.5, 1.01]]\n{held}"), "the probe (0.5, 1.01) is outside"),
        (format!("{poisson}source = 'sqrt(x - 2)'\n{held}"), "not finite at"),
        (format!("{poisson}{}", held.replace("all", "x = 2")), "selects no part"),
        (format!("{poisson}{}", held.replace("dirichlet", "traction")), "does not fit the physics"),
        (format!("{poisson}sorce = 1"), "did you mean `source`"),
        (elastic.replace("0.3", "0.5"), "below 1/2"),
        (poisson.replace("square", "cube"), "do not fit"),
    ];
    cases.iter().for_each(|(text, cause)| assert_refused(solved(text), &[cause]));
}

#[test]
fn the_matrix_and_the_verdicts_do_not_depend_on_the_threads() {
    let work = || {
        let text = "element = ['T6', 'Q8']\nmesh = 'square:24'\nsource = 'sin(x)'\nprobes = [[0.3, 0.6]]\n[[boundary]]\non = 'left'\ndirichlet = 0";
        (solved(text).unwrap().probes[0].value.clone(), patchlab::check(&element("Q6")).to_string())
    };
    let [one, five] =
        [1, 5].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work));
    assert_eq!(one, five);
}
