//! Short decimals that are read exactly, but look rounded, such as 0.333.

use crate::algebra::decimal::{Decimal, SHORTEST_LIKELY_ROUNDED};
use crate::algebra::univariate::nearby_fraction;
use crate::algebra::{Number, survey};
use crate::base::printable::printable;
use crate::base::source::Snippet;

const MOST_HINTS: usize = 5;

/// A hint for each distinct slip in the first few, with its line. Rounded decimals are no slips.
pub(super) fn slip_hints(texts: &[Snippet<'_>], is_rounded: impl Fn(Decimal) -> bool) -> Vec<String> {
    let mut in_file_order: Vec<&Snippet<'_>> = texts.iter().filter(|text| text.text.contains('.')).collect();
    in_file_order.sort_by_key(|text| text.start);
    let mut hints: Vec<String> = Vec::new();
    for text in in_file_order {
        let Some(slip) = decimal_slip(*text, &is_rounded) else { continue };
        if hints.len() < MOST_HINTS && !hints.iter().any(|hint| hint.ends_with(&slip)) {
            let place = text.source.place(text.start..text.start);
            hints.push(format!("{}:{}: {slip}", printable(&place.origin), place.line));
        }
    }
    hints
}

/// The first decimal in the text that is read exactly, but looks like a rounded fraction.
pub(super) fn decimal_slip(text: Snippet<'_>, is_rounded: impl Fn(Decimal) -> bool) -> Option<String> {
    runs_of_digits(text.text).find_map(|word| {
        let fraction = fraction_behind(word)?;
        let is_exact = !survey::decimals(text.part(word)).into_iter().any(&is_rounded);
        is_exact.then(|| format!("{word} is read exactly as written; if you mean {fraction}, write \"{fraction}\""))
    })
}

/// A node at 0.4472135955 is read exactly, and so is no Lobatto point, with no check failing to show it.
pub(super) fn hint_on_rounded_nodes(places: &[Snippet<'_>]) -> Option<String> {
    let mut likely_rounded = Vec::new();
    for place in places {
        for word in runs_of_digits(place.text) {
            let digits = word.replace('.', "").trim_matches('0').len();
            if word.contains('.') && digits >= SHORTEST_LIKELY_ROUNDED && !is_a_binary_fraction(word) {
                likely_rounded.push((digits, word));
            }
        }
    }
    let (digits, word) = likely_rounded.into_iter().min()?;
    Some(format!("{word} is read exactly as written; if it is rounded, add the line digits = {digits}"))
}

/// Each with its decimal point, if it has one.
fn runs_of_digits(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_digit() && c != '.')
}

/// Such as 0.015625, which is 1/64.
fn is_a_binary_fraction(decimal: &str) -> bool {
    decimal.parse::<f64>().is_ok_and(|value| (value * 65536.0).fract() == 0.0)
}

/// A fraction that rounds to this decimal, has a small denominator for so many places, and does not terminate.
fn fraction_behind(decimal: &str) -> Option<Number> {
    let places = decimal.split_once('.')?.1.len();
    let value: f64 = decimal.parse().ok().filter(|_| (2..40).contains(&places))?;
    let largest_denominator = [3, 12, 30, 100][(places - 2).min(3)];
    let last_place = 10f64.powi(-(places.min(15) as i32));
    let fraction = nearby_fraction(value, largest_denominator, 0.7 * last_place)?;
    let terminates = (&fraction * &Number::int(1_000_000)).as_i64().is_some();
    (!terminates).then_some(fraction)
}
