//! Lists, counts and floats, as they stand in a sentence.

use std::fmt::Display;

pub(crate) fn join<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// Such as `1, 2 and 3`.
pub(crate) fn listed<T: Display>(items: &[T]) -> String {
    match items {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", join(first, ", ")),
        _ => join(items, ""),
    }
}

pub(crate) fn tuple<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("({})", join(items, ", "))
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A float to six significant digits, without trailing zeros.
pub(crate) fn brief(value: f64) -> String {
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    if rounded == 0.0 || (1e-4..1e7).contains(&rounded.abs()) {
        // Adding zero turns -0 into 0.
        format!("{}", rounded + 0.0)
    } else {
        format!("{rounded:e}")
    }
}

pub(crate) fn brief_point(coordinates: &[f64]) -> String {
    tuple(coordinates.iter().map(|&x| brief(x)))
}
