//! Random members of random designs, judged by code that has no part in designing them.

use crate::designs::wishes;
use crate::support::*;
use patchlab::{CheckId, Continuity, Draft, Element, RepairOptions, Wishes, check, design, jumps, repair, spectrum};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;
use std::cell::Cell;

const NODES_AND_SPACES: [(&str, &str); 14] = [
    ("lagrange-interval-2", "P5"),
    ("lagrange-interval-3", "P6"),
    ("T4", "P5"),
    ("T6", "P4"),
    ("T7", "P4"),
    ("T9", "P4"),
    ("crouzeix-raviart", "P3"),
    ("Q4", "Q3"),
    ("Q8", "Q3"),
    ("Q12", "Q3"),
    ("Q9", "S5"),
    ("Tet10", "P3"),
    ("Hex8", "Q3"),
    ("Hex20", "Q2"),
];

/// Each makes its members sound: on a box that takes `every-mesh`.
fn wished() -> impl Strategy<Value = Wishes> {
    let degree = select(vec!["degree 1", "degree 1", "degree 2"]);
    let continuity = select(vec!["jumps none", "jumps none", "jumps 1", "jumps 2"]);
    let loads = select(vec!["", "", "positive", "1=1/10", "1=1/30, positive"]);
    let symmetry = select(vec!["", "", "unsymmetric"]);
    (degree, continuity, loads, symmetry).prop_map(|(degree, continuity, loads, symmetry)| {
        wishes(&[degree, continuity, loads, symmetry, "every-mesh"].join(", "))
    })
}

/// All but positive loads, which only some members have.
fn assert_has(member: &Element, wishes: &Wishes) {
    let verdict = check(member);
    verdict.assert_pass();
    assert!(member.degree() >= wishes.degree, "{verdict}");
    assert!(wishes.unsymmetric || verdict.get(CheckId::Symmetry).pass == Some(true), "{verdict}");
    for (_, load) in &wishes.spectrum {
        assert_eq!(&spectrum(member).loads[0].load, load);
    }
    let found = jumps(member, member).unwrap();
    let Some(Continuity::VanishingMoments(count)) = wishes.jumps else { return assert!(found.conforming) };
    for jump in json(&found)["jumps"].as_array().unwrap() {
        assert!(jump["vanishing_moments"].as_u64().unwrap() >= u64::from(count), "{jump}");
    }
}

fn has_positive_loads(element: &Element) -> bool {
    spectrum(element).loads.iter().all(|share| share.decimal > 0.0)
}

#[test]
fn random_members_of_random_designs_pass_and_have_what_was_ordered() {
    let families = Cell::new(0);
    let conflicts = Cell::new(0);
    let values = prop::collection::vec(-9..=9, 20);
    let cases = (select(NODES_AND_SPACES.to_vec()), wished(), values);
    let outcome = TestRunner::new(seeded(60)).run(&cases, |((nodes_of, space), wishes, values)| {
        let found = match design(&Draft::load(nodes_of).unwrap().in_space(space).unwrap(), &wishes) {
            Ok(found) => found,
            Err(error) => {
                prop_assert!(error.message().contains("past the limit"), "{}", error);
                return Ok(());
            }
        };
        let Some(family) = &found.element else {
            conflicts.set(conflicts.get() + 1);
            prop_assert!(!found.conflict().is_empty());
            return Ok(());
        };
        families.set(families.get() + usize::from(found.free > Some(0)));
        assert_has(family, &wishes);
        prop_assert!(!wishes.positive || has_positive_loads(family));

        let mut member = parsed(&family.to_toml());
        for (name, value) in found.parameters().into_iter().zip(values) {
            member = member.with_parameter(name, &format!("{value}/20")).unwrap();
        }
        assert_has(&member, &wishes);
        Ok(())
    });
    outcome.unwrap();
    assert!(families.get() >= 10 && conflicts.get() >= 5, "{families:?} families, {conflicts:?} conflicts");
}

proptest! {
    #![proptest_config(seeded(24))]

    /// The undamaged element is one of those that a repair may choose.
    #[test]
    fn a_repair_is_no_further_than_the_element_that_was_damaged(
        name in select(vec!["T6-bubble", "T9", "Q8", "Q12", "Tet10"]),
        function in 0..6_usize,
        slip in select(vec!["xi", "xi*eta", "1", "eta^2"]),
    ) {
        let sound = element(name);
        let old = format!("basis = \"{}\"", sound.basis()[function]);
        let new = format!("basis = \"{} + ({slip})/10\"", sound.basis()[function]);
        let damaged = parsed(&sound.to_toml().replacen(&old, &new, 1));
        let found = repair(&damaged, &RepairOptions::default()).unwrap();
        found.verdict.unwrap().assert_pass();

        let vertices = match sound.cell() {
            patchlab::Cell::Triangle => "0,0 1,0 0,1",
            patchlab::Cell::Quadrilateral => "-1,-1 1,-1 1,1 -1,1",
            _ => "0,0,0 1,0,0 0,1,0 0,0,1",
        };
        let cell = patchlab::PlacedCell::parse(sound.cell(), vertices).unwrap();
        let square = patchlab::integrate_expression(&format!("(({})/10)^2", slip.replace("xi", "x").replace("eta", "y")), &cell, Default::default());
        let size_of_the_slip = square.unwrap().value.sqrt();
        prop_assert!(found.distance.unwrap() > 0.0 && found.distance.unwrap() <= size_of_the_slip * (1.0 + 1e-12));
    }
}
