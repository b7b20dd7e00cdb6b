//! Condensation without matrices.

use crate::support::*;
use patchlab::{Number, Recipe, compare, condense, spectrum};
use proptest::prelude::*;

fn classes(corner: &str, side: &str) -> Vec<(String, Number)> {
    vec![("corner".to_owned(), number(corner)), ("side".to_owned(), number(side))]
}

#[test]
fn every_recipe_gives_the_reference_table() {
    let table = [
        ("T7", "T6-from-T7", ["-1/9", "4/9"], ["0", "1/3"], false),
        ("T7", "T6-from-T7-positive", ["2/27", "7/27"], ["1/12", "1/4"], false),
        ("T10", "T9", ["-1/6", "1/4"], ["-1/24", "3/16"], true),
        ("T6-bubble", "T6", ["-1/9", "4/9"], ["0", "1/3"], true),
        ("Q9", "Q8", ["-1/4", "1/2"], ["-1/12", "1/3"], true),
    ];
    for (from, to, alphas, loads, keeps_degree) in table {
        let recipes = [Recipe::Alpha(classes(alphas[0], alphas[1])), Recipe::Spectrum(classes(loads[0], loads[1]))];
        for recipe in recipes.into_iter().chain(keeps_degree.then_some(Recipe::KeepDegree)) {
            let result = condense(&element(from), &recipe, None).unwrap();
            assert!(compare(&parsed(&result.element.to_toml()), &element(to)).same_basis, "{from} {recipe:?}");
            let shares = json(&result)["alphas"].as_array().unwrap().clone();
            assert_eq!(
                [&shares[0]["alpha"], &shares[5]["alpha"], &shares[0]["load"], &shares[5]["load"]],
                [alphas, loads].concat()[..]
            );
        }
    }
}

#[test]
fn solids_and_intervals_condense_too() {
    let kept = |name: &str| condense(&element(name), &Recipe::KeepDegree, None).unwrap().element;
    assert_eq!((kept("Hex27").unknown_count(), kept("Hex27").degree()), (26, Some(2)));
    assert_eq!(kept("lagrange-tetrahedron-4").degree(), Some(3));
    assert!(compare(&kept("lagrange-interval-2"), &element("lagrange-interval-1")).same_basis);
}

#[test]
fn refusals_give_their_reason() {
    let by_loads = Recipe::Spectrum(classes("1/12", "1/4"));
    assert_refused(condense(&element("T7"), &Recipe::Spectrum(classes("1/12", "1/3")), None), &["sum to 5/4"]);
    assert_refused(condense(&element("T7"), &Recipe::KeepDegree, None), &["no recipe keeps a degree"]);
    assert_refused(condense(&element("T6"), &by_loads, None), &["no interior node"]);
    assert_refused(condense(&element("T15"), &Recipe::KeepDegree, None), &["several interior nodes"]);
    let with_centre =
        |function: &str| parsed(&catalogue_text("T7").replace("\"27*L1*L2*L3\"", &format!("'{function}'")));
    assert_refused(condense(&with_centre("L1*L2*L3*(L1 - L2)"), &by_loads, None), &["zero load"]);
    assert_refused(condense(&with_centre("9*L1*L2"), &by_loads, None), &["trace", "edge 1-2"]);
    assert_refused(
        condense(&element("T7"), &Recipe::Alpha(vec![("conrer".to_owned(), number("0"))]), None),
        &["did you mean `corner`"],
    );
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn a_condensation_has_the_ordered_spectrum(name in prop::sample::select(vec!["T7", "T10", "Q9", "T6-bubble"]), top in -50..50, bottom in 1..50, root in 1..8) {
        let load = number(&format!("{top}*sqrt({root})/{bottom}"));
        let ordered = condense(&element(name), &Recipe::Spectrum(vec![("corner".to_owned(), load.clone())]), None).unwrap().element;
        let loads = spectrum(&ordered).loads;
        prop_assert!(loads[..3].iter().all(|found| found.load == load));
        prop_assert_eq!(loads.into_iter().map(|found| found.load).sum::<Number>(), number("1"));
        let family = parsed(&condense(&element(name), &Recipe::Family, None).unwrap().element.to_toml());
        prop_assert!(compare(&family.with_parameter("g", &load.to_string()).unwrap(), &ordered).same_basis);
    }
}
