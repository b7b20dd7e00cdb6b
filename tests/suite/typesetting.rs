//! Formulas as the report and the LaTeX export set them: the author's own form, or else factors.

use crate::support::*;
use patchlab::{Element, Recipe, Target, condense, export};

fn latex(element: &Element) -> String {
    export(element, Target::Latex).unwrap()
}

/// The right side of each `$N_... = ...$`.
fn functions(element: &Element) -> Vec<String> {
    let document = latex(element).replace("\n ", "");
    let equations = document.lines().filter_map(|line| line.split_once("$N_{")?.1.split_once("} = "));
    equations.map(|(_, function)| function.trim_end_matches('$').to_owned()).collect()
}

#[test]
fn a_written_function_keeps_its_form_all_round_its_orbit() {
    let t7 = functions(&element("T7"));
    assert_eq!(t7[0], "L_1(6 L_1^{2} - 5 L_1 + 1)/2");
    assert_eq!(t7[2], "L_3(6 L_3^{2} - 5 L_3 + 1)/2");
    assert_eq!(t7[4], "4(L_2 L_3 - 3 L_1 L_2 L_3)");

    let q6 = functions(&element("Q6"));
    assert_eq!(q6[..2], [r"(1 - \xi)(1 - \eta)/4", r"(1 + \xi)(1 - \eta)/4"]);
    assert_eq!(q6[4], r"1 - \xi^{2}");
}

#[test]
fn an_image_is_tidied() {
    let square = parsed(&orbits("quadrilateral", &[("[-1, -1]", "xi*(xi - 1)*eta*(eta - 1)/4")]));
    assert_eq!(functions(&square)[1], r"\xi(\xi + 1)\eta(\eta - 1)/4");
    let triangle = parsed(&orbits("triangle", &[("[1, 0, 0]", "1 - xi - eta")]));
    assert_eq!(functions(&triangle), [r"1 - \xi - \eta", r"\xi", r"\eta"]);
}

#[test]
fn helpers_and_set_parameters_are_put_in() {
    let nodes = orbits("triangle", &[("[1, 0, 0]", "L1 - 3*g*b")]);
    let family = parsed(&format!("{nodes}[parameters]\ng = 1\n[let]\nb = 'L1*L2*(1 - L3)'"));
    assert_eq!(functions(&family)[0], "L_1 - 3 g L_1 L_2(1 - L_3)");
    assert_eq!(functions(&family.with_parameter("g", "-2").unwrap())[0], "L_1 + 6 L_1 L_2(1 - L_3)");
    assert_eq!(functions(&family.with_parameter("g", "0").unwrap())[0], "L_1");
}

#[test]
fn solved_functions_are_factored() {
    assert_eq!(functions(&element("lagrange-triangle-3"))[0], r"\tfrac{1}{2} L_1(3 L_1 - 1)(3 L_1 - 2)");
}

#[test]
fn a_changed_function_loses_its_old_form() {
    let condensed = condense(&element("Q9"), &Recipe::KeepDegree, None).unwrap().element;
    assert_shows_its_functions(&condensed);
    let family = condense(&element("T7"), &Recipe::Family, None).unwrap().element;
    assert_shows_its_functions(&family.with_parameter("g", "1/12").unwrap());
}

/// The element with what is shown of each function as a further mode. An element file may be written in LaTeX.
fn with_what_is_shown(element: &Element) -> Element {
    let as_read = |function: &str| function.replace(r"\tfrac", r"\frac").replace(r"\allowbreak", "");
    let mode = |function: &String| format!("\n[[mode]]\nbasis = '{}'\n", as_read(function));
    parsed(&(element.to_toml() + &functions(element).iter().map(mode).collect::<String>()))
}

fn assert_shows_its_functions(given: &Element) {
    let both = with_what_is_shown(given);
    let values = both.tabulator().tabulate(&[0.11, 0.23, 0.37][..given.cell().dimension()]).unwrap().values;
    let (own, shown) = values.split_at(given.basis().len());
    assert_eq!(own.len(), shown.len());
    assert!(own.iter().zip(shown).all(|(own, shown)| (own - shown).abs() < 1e-9), "{}", given.name());
}

#[test]
fn what_is_shown_is_the_function() {
    for name in patchlab::Element::catalogue() {
        let given = element(name);
        // This reads the functions back as modes, which such an element cannot have.
        if !given.is_built_per_cell() && !given.is_discontinuous() {
            assert_shows_its_functions(&given);
        }
    }
}

#[cfg(feature = "cli")]
#[test]
fn the_jump_of_t7_beside_t6_is_in_factors() {
    let folder = Folder::new();
    assert_contains(folder.run("export T7 --to latex --with T6").out, &["t(1 - t)(1 - 2 t)"]);

    folder.run("report T7 --with T6 --output study");
    let page = folder.read("study/index.html");
    let without_tags: String = page.split('<').filter_map(|piece| Some(piece.split_once('>')?.1)).collect();
    assert_contains(without_tags, &["t(1−t)(1−2t)", "L1(6L12−5L1+1)/2"]);
    assert_contains(page, &["<msubsup><mi>L</mi><mn>1</mn><mn>2</mn></msubsup>"]);
}

#[test]
fn the_jumps_of_a_family_say_which_member_they_are_of() {
    let nodes = [("[1, 0, 0]", "L1 + a*L1*L2 + a*L1*L3"), ("['1/2', '1/2', 0]", "-2*a*L1*L2")];
    let family = parsed(&format!("name = 'p2'\n{}[parameters]\na = -2", orbits("triangle", &nodes)));
    assert_contains(latex(&family), &["Here p2 has $a = -2$.\nNo function jumps."]);
}

/// The mean of the written `L1^2` is 1/6, and that of the corner's nodal function is 0.
#[test]
fn a_load_is_not_given_to_a_function_that_is_not_nodal() {
    let nodes = [("[1, 0, 0]", "L1^2"), ("['1/2', '1/2', 0]", "2*L1*L2")];
    let document = latex(&parsed(&format!("nodal = false\n{}", orbits("triangle", &nodes))));
    assert_contains(document, &["the mean of its nodal function", "$M_{\\text{1}}$ & $(1, 0, 0)$ & $0$"]);
}

#[test]
fn a_letter_and_its_spelt_name_stay_apart() {
    let nodes = orbits("triangle", &[("[1, 0, 0]", "L1 + (rho - ρ)*L1*L2*L3")]);
    let document = latex(&parsed(&format!("{nodes}[parameters]\nrho = 1\n'ρ' = 1")));
    assert_contains(document, &["\\text{\\itshape {[}rho{]}} - \\rho"]);
}
