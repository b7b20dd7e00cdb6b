//! The plots, as another crate and the command line get them.

use crate::support::*;
use patchlab::plot::{self, Figure};
use patchlab::{
    Benchmark, ConvergenceOptions, Element, Jumps, PatchOptions, Problem, ProofOptions, Recipe, Rule, Settings,
    benchmark, condense, converge, jumps, patch, prove, stiffness,
};

fn between(first: &str, second: &str) -> Jumps {
    jumps(&element(first), &element(second)).unwrap()
}

fn texts(figure: &Figure) -> Vec<String> {
    let svg = figure.svg().unwrap();
    let content = |tag: &str| tag.split(['>', '<']).nth(1).unwrap().trim().to_owned();
    svg.split("<text").skip(1).map(content).collect()
}

#[track_caller]
fn assert_says(figure: &Figure, expected: &[&str]) {
    let texts = texts(figure);
    for text in expected {
        assert!(texts.iter().any(|found| found == text), "`{text}` is not among {texts:?}");
    }
}

/// A plain file, so that it can be opened. `INSTA_UPDATE=always` rewrites it.
#[test]
fn the_jump_of_t7_beside_t6_is_drawn_as_in_the_snapshot() {
    let path = "snapshots/T7-beside-T6.svg";
    let figure = plot::jumps(&between("T7", "T6"));
    if std::env::var("INSTA_UPDATE").is_ok_and(|update| update == "always") {
        figure.save(path).unwrap();
    }
    let is_the_same = figure.svg().unwrap() == std::fs::read_to_string(path).unwrap();
    assert!(is_the_same, "{path} differs; INSTA_UPDATE=always rewrites it");
}

#[test]
fn just_the_plane_elements_have_surfaces_and_these_are_small() {
    for name in Element::catalogue() {
        let element = element(name);
        let figure = plot::surfaces(&element);
        assert_eq!(figure.is_some(), element.cell().dimension() == 2, "{name}");
        let Some(figure) = figure else { continue };
        let panels = texts(&figure).iter().filter(|text| *text == "ξ").count();
        assert!(figure.svg().unwrap().len() < 100_000 * panels, "{name}");
    }
    assert_says(&plot::surfaces(&element("Q8")).unwrap(), &["node 1, load −1/12", "node 5, load 1/3", "η"]);
    assert!(plot::surfaces(&element("lagrange-interval-2")).is_none());
}

#[test]
fn a_gap_says_its_size_and_whether_it_is_magnified() {
    // t(1 - t)(1 - 2t) reaches sqrt(3)/18, and the corner's jump is 3/2 of it.
    assert_says(&plot::gap(&between("T7", "Q8")).unwrap(), &["greatest gap 0.144, drawn to scale"]);

    // The term added to L1 is 1/4000 in the middle of edge 1-2.
    let corner = ("[0, 0]", "L1 + L1*(L2 + L3)/1000 - L2*L3/500");
    let nearly_linear = parsed(&orbits("triangle", &[corner]));
    let figure = plot::gap(&jumps(&nearly_linear, &element("T3")).unwrap()).unwrap();
    assert_contains(texts(&figure).join("\n"), &["greatest gap 0.00025, too small to see, so magnified"]);

    assert!(plot::gap(&between("T6", "Q8")).is_none());
    assert!(plot::gap(&between("Hex20", "Hex8")).is_none());
}

#[test]
fn formulas_are_typeset_and_names_are_not() {
    assert_says(&plot::jumps(&between("T7", "T6")), &["−(3/2)t(1 − t)(1 − 2t)", "−0.1"]);
    assert_says(&plot::basis(&element("Hex8")), &["ξ", "η", "node 1, load 1/8, at ζ = −1"]);
    assert_says(&plot::rule(&Rule::gauss(&[3]).unwrap()), &["ξ"]);

    let named = parsed(&format!(
        "name = 'xi-2*a^2'\ncoordinates = ['r', 'theta']\n{}",
        orbits("triangle", &[("[0, 0]", "L1")])
    ));
    assert_says(&plot::nodes(&named), &["xi-2*a^2: unknowns and their loads", "r", "θ"]);
}

#[test]
fn a_mixed_patch_says_which_cells_have_which_element() {
    let drawn = |first: &str, second: Option<&str>| {
        let mut options = PatchOptions::default();
        options.with = second.map(element);
        texts(&plot::patch(&patch(&element(first), &options).unwrap()).unwrap()).join("\n")
    };
    assert_contains(drawn("T7", Some("Q8")), &["the element of each cell", "\nT7: ", "\nQ8: ", "\nQ8\n"]);
    assert_contains(drawn("Hex20", Some("Hex8")), &["drawn shrunk", "\nHex20: ", "\nHex8: "]);
    assert!(!drawn("T7", None).contains("the element of"));
}

#[test]
fn where_there_is_nothing_to_draw_there_is_no_figure() {
    let q4 = element("Q4");
    let modes = |rule: &str| plot::spurious_modes(&stiffness(&q4, None, &with_rule(rule)).unwrap());
    assert!(modes("full").is_none());
    assert_says(&modes("reduced").unwrap(), &["mode 1"]);

    let witnesses = |name: &str| plot::proof(&prove(&element(name), &ProofOptions::default()).unwrap());
    assert!(witnesses("Q4").is_none() && witnesses("Q6").is_some());

    let mut options = ConvergenceOptions::default();
    options.levels = vec![2, 4];
    let mut study = converge(&q4, &options).unwrap();
    assert_says(&plot::convergence([&study]).unwrap(), &["L² error", "10⁻²"]);
    study.levels.clear();
    assert!(plot::convergence([&study]).is_none() && plot::convergence(&[]).is_none());

    let mut verdict = patch(&q4, &PatchOptions::default()).unwrap();
    verdict.results.clear();
    assert!(plot::patch(&verdict).is_none());

    let mut results = benchmark(Benchmark::Cook, &q4, &[2], &Settings::default()).unwrap();
    assert_says(&plot::benchmark(&results).unwrap(), &["deflection"]);
    results.results.clear();
    assert!(plot::benchmark(&results).is_none());
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    assert_refused(plot::family(&element("T6")), &["parameter"]);
    let family = condense(&element("T7"), &Recipe::Family, None).unwrap().element;
    assert_says(&plot::family(&family).unwrap(), &["corner load = g", "side load = −g + 1/3"]);

    let solved = |element: &str, mesh: &str| {
        let text = format!("element = '{element}'\nmesh = '{mesh}'\n[[boundary]]\non = 'all'\ndirichlet = 'x'");
        Problem::parse(&text).unwrap().solve().unwrap()
    };
    assert_says(&plot::solution(&solved("Q4", "square:2")).unwrap(), &["Q4, 9 unknowns"]);
    assert_refused(plot::solution(&solved("Hex8", "cube:2")), &["in the plane"]);
}

#[test]
fn a_figure_is_saved_by_its_ending() {
    let folder = Folder::new();
    let figure = plot::nodes(&element("T3"));
    figure.save(folder.write("a.svg", "earlier")).unwrap();
    figure.save(folder.path("a.PNG")).unwrap();
    assert_eq!(std::fs::read_to_string(folder.path("a.svg")).unwrap(), figure.svg().unwrap());
    let png = std::fs::read(folder.path("a.PNG")).unwrap();
    assert!(png.starts_with(b"\x89PNG") && png == figure.png().unwrap());

    assert_refused(figure.save(folder.path("a.pdf")), &[".svg or .png"]);
    assert_refused(figure.save(folder.path("nowhere/a.svg")), &["folder does not exist"]);
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 2);
}

#[cfg(feature = "cli")]
#[test]
fn the_command_line_draws_surfaces_and_gaps() {
    let folder = Folder::new();
    assert_eq!(folder.run("plot T7 --surfaces -o -").out, plot::surfaces(&element("T7")).unwrap().svg().unwrap());
    folder.refuses("plot Hex8 --surfaces -o a.svg", &["a triangle or a quadrilateral"]);
    folder.refuses("plot T7 --surfaces --symbolic -o a.svg", &["--symbolic"]);

    assert_eq!(folder.run("jump T7 --with T6 --gap gap.svg --plot jump.svg").code, 0);
    assert_eq!(folder.read("gap.svg"), plot::gap(&between("T7", "T6")).unwrap().svg().unwrap());
    assert_eq!(folder.read("jump.svg"), plot::jumps(&between("T7", "T6")).svg().unwrap());

    folder.refuses("jump T7 --with T6 --gap a.svg --plot a.svg", &["two outputs"]);
    folder.refuses("jump T7 --with T6 --gap a.pdf", &[".svg or .png"]);
    folder.refuses("jump Hex20 --with Hex8 --gap a.svg", &["triangles and quadrilaterals"]);
    let conforming = folder.run("jump T6 --gap a.svg");
    assert!(conforming.code == 0 && conforming.err.contains("no function jumps") && !folder.path("a.svg").exists());
}
