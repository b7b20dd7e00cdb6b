//! The functions that tables are written with. Any other name is a constructor, which holds its arguments.

use super::value::{Value, computed};
use crate::base::error::{Result, refuse};
use crate::quadrature::table::entry::Entry;

/// No table repeats a number more often, and memory is finite.
pub(super) const MOST_COPIES: i64 = 10_000;

/// They hold their one list or number, and need no mention.
#[rustfmt::skip]
const CONTAINERS: &[&str] = &[
    "array", "asarray", "matrix", "vector", "vec", "tuple", "list", "stack", "vstack",
    "hstack", "hcat", "vcat", "concatenate", "push_back", "emplace_back", "append", "double", "dble", "float",
    "float64", "static_cast",
];

/// They compute other numbers than those that stand in the file.
#[rustfmt::skip]
const NOT_WORKED_OUT: &[&str] = &[
    "flip", "fliplr", "flipud", "reverse", "sort", "sorted", "repmat", "repeat", "tile", "kron", "outer", "meshgrid",
    "linspace", "arange", "range", "sum", "prod", "dot", "roll", "circshift", "permutations", "product", "eye", "diag",
    "log", "tan", "asin", "sinh", "cosh", "tanh", "min", "max", "round", "inv", "transpose", "permutedims",
    "int", "nint", "floor", "ceil", "trunc", "mod", "div", "fld", "negative", "cumsum", "spread", "cshift",
];

/// `None` for a constructor that is not known.
pub(super) fn call(name: &str, arguments: &[Value], offset: usize) -> Result<Option<Value>> {
    let name = name.rsplit('.').next().unwrap_or(name).to_lowercase();
    if let (Some(function), [argument]) = (of_one_number(&name), arguments) {
        return argument.map(&|entry| computed(entry, Entry::default(), |x, _| function(x))).map(Some);
    }
    Ok(Some(match (name.as_str(), arguments) {
        ("pow", [base, exponent]) => base.combined('^', exponent)?,
        ("real", [number, ..]) => number.clone(),
        ("ones", sizes) => copies(&Value::Number(Entry::exact(1.0, offset)), sizes)?,
        ("full", [size, number]) | ("fill", [number, size]) => copies(number, std::slice::from_ref(size))?,
        ("transpose" | "permutedims" | "column_stack", [matrix]) => Value::List(vec![matrix.transposed()]),
        (name, _) if NOT_WORKED_OUT.contains(&name) => refuse!("`{name}` is not worked out; write out its numbers"),
        (name, _) if CONTAINERS.contains(&name) => Value::List(arguments.to_vec()),
        _ => return Ok(None),
    }))
}

fn of_one_number(name: &str) -> Option<fn(f64) -> f64> {
    Some(match name {
        "sqrt" | "dsqrt" | "sqrtf" | "sqrtl" => f64::sqrt,
        "cbrt" => f64::cbrt,
        "abs" | "fabs" => f64::abs,
        "sin" => f64::sin,
        "cos" => f64::cos,
        "acos" => f64::acos,
        "atan" => f64::atan,
        "exp" => f64::exp,
        _ => return None,
    })
}

/// How many numbers an array of these sizes holds.
pub(super) fn count(sizes: &[Value]) -> Option<i64> {
    let sizes = Value::List(sizes.to_vec()).entries();
    let product = sizes.iter().try_fold(1i64, |product, size| product.checked_mul(size.whole_number()?));
    product.filter(|&product| product > 0 && !sizes.is_empty())
}

pub(super) fn copies(number: &Value, sizes: &[Value]) -> Result<Value> {
    match (number.single(), count(sizes)) {
        (Some(entry), Some(count @ ..=MOST_COPIES)) => Ok(Value::flat(vec![entry; count as usize])),
        _ => refuse!("one number can be repeated here, from 1 to {MOST_COPIES} times"),
    }
}
