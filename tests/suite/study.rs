//! The T7 study: snapshots of its jump tests and condensations, and the values that SymPy gives for them.

use crate::support::*;
use patchlab::{Element, Jump, Number, Recipe, compare, condense, jumps, spectrum};

const ELEMENTS: [&str; 7] = ["T7", "T6-from-T7", "T6-from-T7-positive", "T3", "T6", "T10", "Q8"];

fn assert_snapshot(name: &str, text: String) {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path("../../snapshots/study");
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.bind(|| insta::assert_snapshot!(name, text));
}

fn with_corner_load(load: &str) -> Recipe {
    Recipe::Spectrum(vec![("corner".to_owned(), number(load))])
}

fn on_the_first_edge(first: &str, second: &str) -> Vec<Jump> {
    let mut list = jumps(&element(first), &element(second)).unwrap().list();
    list.retain(|jump| jump.side == [0, 1]);
    list
}

#[test]
fn snapshots_of_the_jumps() {
    for (index, first) in ELEMENTS.iter().enumerate() {
        for second in &ELEMENTS[index..] {
            let found = jumps(&element(first), &element(second)).unwrap();
            assert_snapshot(&format!("{first}-beside-{second}"), found.to_string());
        }
    }
}

#[test]
fn snapshots_of_the_condensations() {
    let table = [
        ("T7-to-T6-from-T7", "T7", with_corner_load("0"), Some("T6-from-T7")),
        ("T7-to-T6-from-T7-positive", "T7", with_corner_load("1/12"), Some("T6-from-T7-positive")),
        ("T7-to-its-family", "T7", Recipe::Family, None),
        ("T10-to-T9", "T10", Recipe::KeepDegree, Some("T9")),
        ("Q9-to-Q8", "Q9", Recipe::KeepDegree, Some("Q8")),
        // Hex20 also lacks the nodes of the faces, and only an interior node can be removed.
        ("Hex27-to-26-nodes", "Hex27", Recipe::KeepDegree, None),
    ];
    for (name, from, recipe, known) in table {
        let condensed = condense(&element(from), &recipe, None).unwrap();
        if let Some(known) = known {
            assert!(compare(&condensed.element, &element(known)).same_basis, "{name}");
        }
        assert_snapshot(name, format!("{condensed}\n{}", condensed.element.to_toml()));
    }
}

#[test]
fn both_models_are_members_of_the_family() {
    let family: Element = condense(&element("T7"), &Recipe::Family, None).unwrap().element;
    for (corner_load, side_load, model) in [("0", "1/3", "T6-from-T7"), ("1/12", "1/4", "T6-from-T7-positive")] {
        let member = family.with_parameter("g", corner_load).unwrap();
        assert!(compare(&member, &element(model)).same_basis, "{model}");
        assert_eq!(spectrum(&member).loads[5].load, number(side_load));
    }
}

/// A condensation adds multiples of a bubble, so both models have the traces of T7.
#[test]
fn the_jump_of_the_study_is_the_reference_one() {
    for first in ["T7", "T6-from-T7", "T6-from-T7-positive"] {
        for second in ["T6", "Q8"] {
            let [of_node_1, of_node_2] = &on_the_first_edge(first, second)[..] else {
                panic!("only the two corners jump between {first} and {second}");
            };
            assert_eq!([&of_node_1.unknown, &of_node_2.unknown], ["1", "2"]);
            assert_eq!(of_node_1.polynomial.coefficients().unwrap(), ["0", "-3/2", "9/2", "-3"].map(number));
            assert_eq!(of_node_2.polynomial.coefficients().unwrap(), ["0", "3/2", "-9/2", "3"].map(number));
            for jump in [of_node_1, of_node_2] {
                assert_eq!((&jump.integral, jump.vanishing_moments), (&number("0"), 1));
                let zeros = jump.zeros.iter().flatten();
                let zeros: Vec<(f64, Number)> = zeros.map(|zero| (zero.t, zero.exact.clone().unwrap())).collect();
                assert_eq!(zeros, [(0.0, number("0")), (0.5, number("1/2")), (1.0, number("1"))]);
            }
            let least = of_node_1.polynomial.at(&[number("1/2 - sqrt(3)/6")]).unwrap();
            assert_eq!(least, number("-sqrt(3)/12"));
        }
    }
}

#[test]
fn the_other_pairs_have_their_reference_verdicts() {
    assert!(on_the_first_edge("T7", "T7").is_empty());
    assert!(on_the_first_edge("T6", "Q8").is_empty());
    // The weights of the three-eighths rule, less those of Simpson's. A node without a partner keeps its whole weight.
    let mut integrals: Vec<Number> = on_the_first_edge("T10", "T6").into_iter().map(|jump| jump.integral).collect();
    integrals.dedup();
    assert_eq!(integrals, ["1/8 - 1/6", "3/8", "-2/3"].map(number));
}
