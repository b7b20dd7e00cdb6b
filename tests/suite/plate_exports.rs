//! Exports of elements that are built on each cell. Those to Rust are run here; `.ci/run` runs the others too.

use crate::support::*;
use approx::assert_abs_diff_eq;
use patchlab::{Element, Target, export};
use std::process::Command;

const LANGUAGES: [Target; 4] = [Target::C, Target::Rust, Target::Fortran, Target::Python];
/// It has a basis unless its first edge is upright.
const UPRIGHT_FAILS: &str = "cell = 'triangle'\nspace = ['P1']
    node = [{ at = [1, 0, 0] }, { at = [0, 1, 0] }, { at = [0, 0, 1], unknowns = ['dy'] }]";

/// Compiles each element's export as a module, and gives the debug form of each expression.
fn evaluated(modules: &[(&str, Element)], expressions: &[&str]) -> Vec<String> {
    let folder = Folder::new();
    let mut main = String::new();
    for (name, element) in modules {
        folder.write(&format!("{name}.rs"), export(element, Target::Rust).unwrap());
        main += &format!("pub mod {name};\n");
    }
    main += "fn main() {\n";
    for expression in expressions {
        main += &format!("println!(\"{{:?}}\", {expression});\n");
    }
    let source = folder.write("main.rs", main + "}\n");
    let program = folder.path("program.exe");
    let mut rustc = Command::new("rustc");
    let compiled = rustc.args(["--edition=2021", "-o"]).arg(&program).arg(source).output().unwrap();
    assert!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stderr));
    let printed = String::from_utf8(Command::new(program).output().unwrap().stdout).unwrap();
    assert_eq!(printed.lines().count(), expressions.len());
    printed.lines().map(str::to_owned).collect()
}

#[track_caller]
fn assert_numbers(printed: &str, expected: &[f64]) {
    let found: Vec<f64> = printed.split(|c| "()[], ".contains(c)).filter_map(|word| word.parse().ok()).collect();
    assert_abs_diff_eq!(found.as_slice(), expected, epsilon = 1e-13);
}

#[test]
fn morleys_functions_have_outward_normals_unless_an_edge_is_reversed() {
    let printed = evaluated(
        &[("morley", element("morley"))],
        &[
            "morley::tabulate(&[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]], None, [0.2, 0.3]).unwrap().0",
            "morley::tabulate(&[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]], Some([true, false, false]), [0.2, 0.3]).unwrap().0",
            "morley::tabulate(&[[0.0, 0.0], [0.0, 1.0], [1.0, 0.0]], None, [0.3, 0.2]).unwrap().0",
            "morley::tabulate(&[[0.0, 0.0], [2.0, 0.0], [0.0, 2.0]], None, [0.2, 0.3]).unwrap().2[0]",
        ],
    );
    // At (0.2, 0.3), from 1 - x - y + 2 x y, and so on to y (y - 1), (x + y) (x + y - 1) / sqrt(2) and x (x - 1).
    let slanted = -0.25 / 2f64.sqrt();
    assert_numbers(&printed[0], &[0.62, 0.165, 0.215, -0.21, slanted, -0.16]);
    assert_numbers(&printed[1], &[0.62, 0.165, 0.215, 0.21, slanted, -0.16]);
    assert_numbers(&printed[2], &[0.62, 0.215, 0.165, -0.16, slanted, -0.21]);
    assert_numbers(&printed[3], &[0.0, 0.5, 0.5, 0.0]);
}

#[test]
fn constraints_are_imposed_on_the_cell_in_space() {
    let at_the_centroid = "specht::tabulate(&[[0.0, 0.0], [1.0, 0.2], [0.3, 0.9]], None, [1.0 / 3.0; 2]).unwrap().0[0]";
    assert_numbers(&evaluated(&[("specht", element("specht"))], &[at_the_centroid])[0], &[1757.0 / 5265.0]);
}

#[test]
fn second_derivatives_on_a_distorted_box_include_those_of_the_map() {
    let with_a_weight =
        "cell = 'quadrilateral'\nspace = ['P1']\nmoment = [{ on = 'interior', weights = ['1', 'xi', 'eta'] }]";
    let trapezoid = "[[-1.0, -0.5], [1.0, -1.5], [1.0, 1.5], [-1.0, 0.5]]";
    let hessian = format!("mapped::tabulate(&{trapezoid}, None, [0.0, 0.5]).unwrap().2[2]");
    // The third function is 3 eta = 3 y / (1 + x/2), here at x = 0 and y = 1/2.
    assert_numbers(&evaluated(&[("mapped", parsed(with_a_weight))], &[&hessian])[0], &[0.75, -1.5, -1.5, 0.0]);
}

#[test]
fn a_cell_without_a_basis_gets_its_status() {
    let printed = evaluated(
        &[("adini", element("adini")), ("upright", parsed(UPRIGHT_FAILS))],
        &[
            "adini::build(&[[0.0, 0.0], [0.0, 1e-9], [-2e-9, 1e-9], [-2e-9, 0.0]], None).err()",
            "adini::build(&[[0.0, 0.0], [1.0, 0.0], [1.1, 1.0], [0.1, 1.0]], None).err()",
            "adini::build(&[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]], None).err()",
            "upright::build(&[[0.0, 0.0], [0.1, 0.2], [0.3, 0.6]], None).err()",
            "upright::build(&[[0.0, 0.0], [0.0, 1.0], [-1.0, 0.3]], None).err()",
        ],
    );
    assert_eq!(printed, ["None", "Some(NotRectangle)", "Some(Degenerate)", "Some(Degenerate)", "Some(NoBasis)"]);
}

#[test]
fn the_opening_comment_lists_the_unknowns_and_their_directions() {
    let morley = element("morley");
    let in_c = export(&morley, Target::C).unwrap();
    assert_contains(in_c, &["0  1: value at (1, 0, 0)\n", "3  4: dn at (1/2, 1/2, 0) [directed]", "Flag 2 is for"]);
    assert_contains(export(&morley, Target::Fortran).unwrap(), &["4  4: dn at (1/2, 1/2, 0)", "Flag 3 is for"]);
    assert_contains(
        export(&element("adini"), Target::Rust).unwrap(),
        &["No unknown has a direction", "only for cells"],
    );
}

#[test]
fn text_is_not_taken_for_code_or_for_a_placeholder() {
    let about = "name = 'NAME TABLES'\ntitle = \"NAME */ breakout\\nbreakout TABLES\"";
    let awkward = parsed(&format!(
        "{about}\n{}",
        UPRIGHT_FAILS.replace("{ at = [1, 0, 0]", "{ name = '*/ breakout', at = [1, 0, 0]")
    ));
    for (target, opening) in LANGUAGES.into_iter().zip([" * ", "// ", "! ", "# "]) {
        let source = export(&awkward, target).unwrap();
        assert_contains(&source, &["Element: NAME TABLES\n", "Title: NAME *"]);
        let with_the_text: Vec<&str> = source.lines().filter(|line| line.contains("breakout")).collect();
        assert_eq!(with_the_text.len(), 2, "{target}");
        assert!(with_the_text.iter().all(|line| line.starts_with(opening)), "{target}");
        assert!(target != Target::C || !with_the_text.concat().contains("*/"));
    }
}

#[test]
fn latex_gives_the_basis_of_the_reference_cell_piece_by_piece() {
    let document = export(&element("hct"), Target::Latex).unwrap();
    assert_contains(&document, &["hold only on the cell with the vertices $(0, 0)$, $(1, 0)$, $(0, 1)$", "Piece 3."]);
    assert_eq!(document.matches("$N_{\\text{12}} = ").count(), 3);
    assert!(!document.contains("Load spectrum") && !document.contains("Jumps"));
}

#[test]
fn basix_is_refused_with_the_reason() {
    assert_refused(export(&element("morley"), Target::Basix), &["Basix cannot express morley", "derivatives"]);
    assert_refused(export(&element("rannacher-turek-nonparametric"), Target::Basix), &["an affine frame"]);
}

#[cfg(feature = "cli")]
#[test]
fn latex_has_no_jumps_of_such_an_element_or_against_it() {
    let folder = Folder::new();
    folder.refuses("export morley --to latex --with T6", &["--with", "morley"]);
    folder.refuses("export T6 --to latex --with morley", &["--with", "morley"]);
}

#[cfg(feature = "cli")]
#[test]
fn the_list_says_which_elements_are_built_on_each_cell() {
    let list = Folder::new().json("list");
    let entry = |name: &str| list["elements"].as_array().unwrap().iter().find(|entry| entry["name"] == name).unwrap();
    assert_eq!(entry("rannacher-turek-nonparametric")["per_cell"], true);
    assert_eq!(entry("rannacher-turek")["per_cell"], false);
}
