//! Exact numbers, printing, and the tabulator against exact values.

use crate::support::*;
use approx::{assert_abs_diff_eq, assert_relative_eq};
use patchlab::spectrum;
use proptest::prelude::*;

fn surd() -> impl Strategy<Value = String> {
    let term = (-40..40, 1..12, prop::sample::select(vec![1, 2, 3, 6, 8, 5, 45]))
        .prop_map(|(top, bottom, root)| format!("({top})*sqrt({root})/{bottom}"));
    prop::collection::vec(term, 1..4).prop_map(|terms| format!("({})", terms.join(" + ")))
}

#[test]
fn signs_are_exact_where_floats_cancel() {
    let tiny = number("(sqrt(2) - 1)^60");
    assert!(tiny > number("0") && tiny < number("1e-22"));
    assert_relative_eq!(tiny.to_f64(), (2f64.sqrt() - 1.0).powi(60), max_relative = 1e-13);
    assert_eq!(number("1/(sqrt(3) + sqrt(2))").to_string(), "-sqrt(2) + sqrt(3)");
}

#[test]
fn tabulation_is_within_1e_12_of_exact_values_up_to_degree_ten() {
    for degree in [2, 6, 10] {
        let element = element(&format!("lagrange-triangle-{degree}"));
        for [xi, eta] in [[1, 2], [63, 1], [0, 61], [20, 23], [32, 32]] {
            let table = element.tabulator().tabulate(&[f64::from(xi) / 64.0, f64::from(eta) / 64.0]).unwrap();
            let exact = |function: &str, step: &str| {
                let at =
                    [format!("({}/64 - {step})", 64 - xi - eta), format!("({xi}/64 + {step})"), format!("({eta}/64)")];
                function.replace("L1", &at[0]).replace("L2", &at[1]).replace("L3", &at[2])
            };
            for (index, function) in element.basis().iter().enumerate() {
                assert_abs_diff_eq!(table.values[index], number(&exact(function, "0")).to_f64(), epsilon = 1e-12);
                let slope =
                    number(&format!("(({}) - ({}))*1e25", exact(function, "1e-25"), exact(function, "0"))).to_f64();
                assert_abs_diff_eq!(table.gradients[2 * index], slope, epsilon = 1e-12);
            }
        }
    }
    assert_refused(element("T3").tabulator().tabulate(&[0.0; 3]), &["not a whole number of points"]);
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn numbers_form_a_field(a in surd(), b in surd(), c in surd()) {
        prop_assert_eq!(number(&format!("{a}*({b} + {c})")), number(&format!("{c}*{a} + {a}*{b}")));
        prop_assume!(number(&b) != number("0"));
        prop_assert_eq!(number(&format!("{a}/{b}*{b}")), number(&a));
        prop_assert_eq!(number(&number(&a).to_string()), number(&a));
        prop_assert_eq!(number(&a) < number(&b), number(&a).to_f64() < number(&b).to_f64());
    }

    #[test]
    fn printing_then_parsing_is_the_identity(terms in prop::collection::vec((surd(), 0..4, 0..3, 0..3), 1..6)) {
        let with_function = |function: &str| parsed(&format!("cell = 'triangle'\n[[node]]\nat = [0, 0]\nbasis = '{function}'"));
        let sum: Vec<String> = terms.iter().map(|(c, i, j, k)| format!("{c}*L1^{i}*(L2 - 1)^{j}*eta^{k}")).collect();
        let first = with_function(&sum.join(" - "));
        let second = with_function(&first.basis()[0]);
        prop_assert_eq!(first.basis(), second.basis());
        prop_assert!(patchlab::compare(&first, &second).same_basis);
    }

    #[test]
    fn means_follow_the_factorial_formula(a in 0..6u64, b in 0..6u64, c in 0..6u64) {
        let element = parsed(&format!("cell = 'triangle'\n[[node]]\nat = [0, 0]\nbasis = 'L1^{a}*L2^{b}*L3^{c}'"));
        let factorial = |n: u64| (1..=n).product::<u64>();
        let expected = format!("2*{}*{}*{}/{}", factorial(a), factorial(b), factorial(c), factorial(a + b + c + 2));
        prop_assert_eq!(&spectrum(&element).loads[0].load, &number(&expected));
    }
}
