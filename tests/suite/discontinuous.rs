//! Discontinuous elements: their bases, what is judged of them, and what refuses them.

use crate::support::*;
use patchlab::{
    Benchmark, CheckId, Draft, Element, Number, Recipe, Settings, Target, benchmark, check, compare, condense,
    converge, export, jumps, patch, prove, repair, spectrum,
};
use proptest::prelude::*;

const CELLS: [(&str, usize); 5] =
    [("interval", 1), ("triangle", 2), ("quadrilateral", 2), ("tetrahedron", 3), ("hexahedron", 3)];
const CORNERS: &str = "node = [{ at = [1, 0, 0], orbit = true }]";

fn triangle_with(lines: &str) -> patchlab::Result<Element> {
    Element::parse(&format!("name = 'mine'\ncell = 'triangle'\n{lines}"))
}

fn linear() -> Element {
    element("discontinuous-triangle-1")
}

/// Its basis is built on each cell.
fn with_slopes() -> Element {
    let node = "node = [{ at = [1, 0, 0], unknowns = ['value', 'dx', 'dy'] }]";
    triangle_with(&format!("discontinuous = true\nspace = ['P1']\n{node}")).unwrap()
}

#[test]
fn a_generated_name_gives_the_total_degree_on_any_cell() {
    for (cell, dimension) in CELLS {
        for degree in 0..=3 {
            let generated = element(&format!("Discontinuous-{cell}-{degree}"));
            let binomial = (1..=dimension).fold(1, |count, axis| count * (degree + axis) / axis);
            assert_eq!((generated.unknown_count(), generated.degree()), (binomial, Some(degree as u32)), "{cell}");
            assert!(generated.is_discontinuous() && !generated.is_built_per_cell());
            check(&generated).assert_pass();
        }
    }
    assert_refused(Element::load("discontinuous-triangle"), &["write discontinuous-CELL-DEGREE"]);
    assert_refused(Element::load("discontinuous-hexahedron-17"), &["1140 unknowns, past the limit"]);
}

#[test]
fn the_verdict_rests_on_what_l2_needs_and_says_so() {
    let verdict = check(&element("discontinuous-triangle-0"));
    assert_contains(&verdict, &["PASS: is discontinuous", "in L2 alone", "partition-of-unity *"]);
    assert_eq!(verdict.get(CheckId::LinearCompleteness).pass, Some(false));

    for sound in [linear(), with_slopes()] {
        let verdict = check(&sound);
        verdict.assert_pass();
        for id in [CheckId::Conformity, CheckId::PatchPoisson, CheckId::EveryMesh, CheckId::FullOrder] {
            assert!(!verdict.clone().require(&[id]).pass, "{id}");
            assert_eq!(verdict.get(id).pass, Some(false), "{id}");
        }
    }

    let without_constants = triangle_with("discontinuous = true\nspace = ['xi']\nnode = [{ at = [1, 0] }]").unwrap();
    assert!(!check(&without_constants).pass);
    let not_dual = triangle_with("discontinuous = true\nnode = [{ at = [1, 0, 0], basis = '1/3', orbit = true }]");
    assert!(!check(&not_dual.unwrap()).pass);
}

#[test]
fn each_trace_is_a_jump() {
    for (first, second) in [(linear(), linear()), (linear(), element("T3")), (element("Q4"), with_slopes())] {
        let found = jumps(&first, &second).unwrap();
        assert!(!found.conforming && !found.irons_razzaque && !found.nodes_match, "{found}");
    }
    // The trace of L1 on edge 1-2.
    assert_contains(jumps(&linear(), &linear()).unwrap(), &["-t + 1", "1/2"]);
}

#[test]
fn it_has_the_basis_but_not_the_traces_of_its_continuous_twin() {
    let found = compare(&element("T3"), &linear());
    assert!(found.same_space && found.same_basis && !found.same_traces);
    assert_contains(found, &["discontinuous-triangle-1 is discontinuous, and T3 is not"]);
}

#[test]
fn a_written_or_condensed_element_stays_discontinuous() {
    for original in [element("discontinuous-quadrilateral-2"), with_slopes()] {
        let reread = parsed(&original.to_toml());
        let found = compare(&original, &reread);
        assert!(reread.is_discontinuous() && found.same_basis && found.same_traces);
    }
    let condensed = condense(&element("discontinuous-triangle-3"), &Recipe::KeepDegree, None).unwrap().element;
    assert!(condensed.is_discontinuous() && compare(&condensed, &element("T9")).same_basis);
}

#[test]
fn an_equation_in_one_field_refuses_it() {
    let parts = ["needs unknowns that neighbours share", "is discontinuous", "infsup"];
    for refused in [linear(), with_slopes()] {
        assert_refused(prove(&refused, &Default::default()), &parts);
        assert_refused(patch(&refused, &Default::default()), &parts);
        assert_refused(converge(&refused, &Default::default()), &parts);
        assert_refused(repair(&refused, &Default::default()), &parts);
        assert_refused(Draft::parse(&refused.to_toml()).map(drop), &parts);
        assert_refused(benchmark(Benchmark::Cantilever, &refused, &[], &Settings::default()), &parts);
    }
    let draft = format!("cell = 'triangle'\ndiscontinuous = true\nspace = ['P2']\n{CORNERS}");
    assert_refused(Draft::parse(&draft).map(drop), &parts);
}

#[cfg(feature = "cli")]
#[test]
fn the_commands_refuse_it_as_a_neighbour_too() {
    let folder = Folder::new();
    let name = "discontinuous-triangle-1";
    let parts = ["discontinuous-triangle-1 is discontinuous"];
    for command in ["patch T3", "converge T3", "prove T3", "repair T7", "report T3"] {
        folder.refuses(&format!("{command} --with {name}"), &parts);
    }
    folder.refuses(&format!("audit stiffness --like {name} --physics poisson --run true"), &parts);
    folder.write("problem.toml", format!("element = '{name}'\nphysics = 'poisson'\nmesh = 'square:2'"));
    folder.refuses("solve problem.toml", &parts);
}

#[cfg(feature = "plots")]
#[test]
fn its_report_claims_nothing_of_a_mesh() {
    for studied in [element("discontinuous-quadrilateral-1"), with_slopes()] {
        let found = patchlab::report(&studied, &Default::default()).unwrap();
        assert_contains(&found, &["passes. It is discontinuous", "each trace is a jump", "none shared"]);
        assert_contains(found.html(), &["Basis and loads", "Checks"]);
        assert!(!found.html().contains("Convergence") && !found.html().contains("order in H1"));
    }
}

#[test]
fn the_exports_say_that_nothing_is_shared() {
    let basix = export(&element("discontinuous-quadrilateral-1"), Target::Basix).unwrap();
    assert_contains(basix, &["SOBOLEV_SPACE,\n        True,", "SobolevSpace.L2", "    (0,): ([], [\n    ]),"]);
    assert_contains(export(&element("T3"), Target::Basix).unwrap(), &["SOBOLEV_SPACE,\n        False,"]);
    assert_contains(export(&with_slopes(), Target::C).unwrap(), &["no unknown is shared"]);
    assert_contains(export(&linear(), Target::Latex).unwrap(), &["no unknown is shared"]);
}

#[test]
fn keys_that_need_shared_unknowns_are_refused() {
    let with = |line: &str| triangle_with(&format!("discontinuous = true\nspace = ['P1']\n{CORNERS}\n{line}"));
    assert_refused(with("geometry = 'isoparametric'"), &["cannot have an isoparametric geometry"]);
    assert_refused(with("physics = 'elasticity'"), &["cannot have `physics`"]);
    assert_refused(with("mode = [{ basis = 'L1*L2' }]"), &["cannot have internal modes"]);
    assert!(with("mapping = 'identity'").unwrap().is_discontinuous());
    assert!(!triangle_with(&format!("discontinuous = false\nspace = ['P1']\n{CORNERS}")).unwrap().is_discontinuous());
}

#[test]
fn a_vector_file_is_never_read_as_a_scalar() {
    let files = [
        format!("mapping = 'covariant'\nspace = ['P1']\n{CORNERS}"),
        format!("space = ['vector P1']\n{CORNERS}"),
        format!("space = ['P1', ['xi', 'eta']]\n{CORNERS}"),
    ];
    for lines in files {
        assert_refused(triangle_with(&lines), &["mine is a vector element, and this is for scalar ones", "infsup"]);
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    /// The nodes of a box are spread so that the functions stay of moderate size.
    #[test]
    fn on_a_square_the_functions_sum_to_one_and_stay_small(degree in 1..=5, xi in -1.0..1.0, eta in -1.0..1.0) {
        let generated = element(&format!("discontinuous-quadrilateral-{degree}"));
        let values = generated.tabulator().tabulate(&[xi, eta]).unwrap().values;
        prop_assert!((values.iter().sum::<f64>() - 1.0).abs() < 1e-12);
        prop_assert!(values.iter().all(|value| value.abs() < 10.0));
        prop_assert_eq!(spectrum(&generated).loads.into_iter().map(|share| share.load).sum::<Number>(), number("1"));
    }
}

#[test]
fn nodes_that_suit_either_box_need_its_vertices() {
    let text = "cell = 'quadrilateral'\ndiscontinuous = true\nspace = ['P1']\n\
                node = [{ at = [0, 0] }, { at = [1, 0] }, { at = [0, 1] }]\n";
    assert!(Element::parse(text).unwrap_err().message().contains("over [-1, 1], and one over [0, 1]"));
    let on_ours = Element::parse(&format!("{text}vertices = [[-1, -1], [1, -1], [1, 1], [-1, 1]]")).unwrap();
    assert_eq!(on_ours.basis(), ["-xi - eta + 1", "xi", "eta"]);
}

#[cfg(feature = "cli")]
#[test]
fn the_list_finds_a_name_with_its_accents() {
    assert!(crate::support::Folder::new().run("list Nédélec").out.contains("nedelec-CELL-DEGREE"));
}
