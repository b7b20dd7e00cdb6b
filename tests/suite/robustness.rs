//! Damaged input of every kind gives an answer or an error, and never a panic.

use crate::mesh_files::{BAR, FORMS, awkward, solve_on};
use crate::support::*;
use patchlab::{Accuracy, Cell, Element, PlacedCell, Problem, Rule, check, compare, integrate_expression};
use proptest::prelude::*;
use proptest::sample::{Index, select};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "L1", "L2", "xi", "x", "0", "1", "2", "7", "-1", "1e9", "0.5", "99999999999999999999", "+", "-", "*", "/", "^", "(", ")", "[", "]", "{", "}",
    ",", ";", " ", "\n", "\"", "=", "sqrt", "sin", "\\frac", "\\", "²", "₁", "λ", "√", "½", "_", ".", "nan", "$", "\0", "[[node]]", "[[mode]]",
];

fn edits() -> impl Strategy<Value = Vec<(Index, usize, &'static str)>> {
    prop::collection::vec((any::<Index>(), 0..3usize, select(PIECES)), 1..3)
}

fn damaged(bytes: &[u8], edits: &[(Index, usize, &str)]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for (place, removed, piece) in edits {
        let start = place.index(bytes.len());
        bytes.splice(start..(start + removed).min(bytes.len()), piece.bytes());
    }
    bytes
}

fn is_clear(error: &patchlab::Error) -> bool {
    !error.message().is_empty() && !error.to_string().contains(|c: char| c.is_control() && c != '\n')
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn expressions(pieces in prop::collection::vec(select(PIECES), 0..9)) {
        let cell = PlacedCell::parse(Cell::Interval, "1 2").unwrap();
        match integrate_expression(&pieces.concat(), &cell, Accuracy::Degree(41)) {
            Ok(found) => prop_assert!(found.value.is_finite()),
            Err(error) => prop_assert!(is_clear(&error)),
        }
    }

    #[test]
    fn element_files(name in select(vec!["T3", "T7", "QM6", "Q8", "rannacher-turek", "crouzeix-raviart", "morley", "hermite-beam"]), edits in edits()) {
        match Element::parse(&String::from_utf8_lossy(&damaged(catalogue_text(name).as_bytes(), &edits))) {
            Ok(element) => {
                prop_assert!(compare(&element, &parsed(&element.to_toml())).same_basis);
                prop_assert_eq!(check(&element).checks.len(), 17);
            }
            Err(error) => prop_assert!(is_clear(&error)),
        }
    }

    #[test]
    fn rule_tables(edits in edits()) {
        let table = damaged(b"title\nxi;eta;w\n0,5;0;1/6\n0,5;0,5;0,1666667\n0;0,5;1/6\n", &edits);
        match Rule::parse(Cell::Triangle, &String::from_utf8_lossy(&table)) {
            Ok(rule) => prop_assert!(rule.audit(1e-12).unwrap().degree < Some(4)),
            Err(error) => prop_assert!(is_clear(&error)),
        }
    }

    #[test]
    fn mesh_files(form in select(&FORMS[..]), edits in edits()) {
        match solve_on(&damaged(&awkward().bytes(form), &edits), BAR) {
            Ok(solution) => prop_assert!(solution.measure > 0.0),
            Err(error) => prop_assert!(is_clear(&error)),
        }
    }

    #[test]
    fn problem_files(edits in edits()) {
        let text = "physics = 'plane-strain'\nmaterial = { E = 1, nu = 0.3 }\nprobes = [[0.5, 1]]\n[[boundary]]\non = 'x = 0'\ndisplacement = [0, 'y']";
        let text = format!("element = 'Q4'\nmesh = 'square:2'\n{}", String::from_utf8_lossy(&damaged(text.as_bytes(), &edits)));
        match Problem::parse(&text).and_then(|problem| problem.solve()) {
            Ok(solution) => prop_assert!(solution.probes.iter().flat_map(|probe| &probe.value).all(|value| value.is_finite())),
            Err(error) => prop_assert!(is_clear(&error)),
        }
    }
}
