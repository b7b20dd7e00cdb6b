//! Times one piece of work in process for `compare.py`, and prints JSON: `measure basis|space|tabulate|vector ELEMENT`.

mod work;

use patchlab::{Element, VectorElement, compare};
use serde_json::{Value, json};
use std::hint::black_box;
use std::time::Instant;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "usage: measure basis|space|tabulate|vector ELEMENT";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [task, name] = arguments.as_slice() else { return Err(USAGE.into()) };
    let result = match task.as_str() {
        "basis" => json!({ "seconds": least_seconds(|| Element::load(name)), "degree": Element::load(name)?.degree() }),
        "space" => solving_for_the_basis(name, &Element::load(name)?)?,
        "tabulate" => tabulating(&Element::load(name)?)?,
        "vector" => json!({
        "seconds": least_seconds(|| VectorElement::load(name)),
        "basis": VectorElement::load(name)?.basis(),
        }),
        _ => return Err(USAGE.into()),
    };
    println!("{result}");
    Ok(())
}

/// The time to solve for a Lagrange basis from its space, and whether that gives the same basis.
fn solving_for_the_basis(name: &str, lagrange: &Element) -> Result<Value> {
    let file = work::as_space(name)?;
    let mut last_result = None;
    let seconds = least_seconds(|| last_result = Some(Element::parse(&file)));
    let last_result = last_result.ok_or("no run")?;
    Ok(json!({ "seconds": seconds, "same": compare(&last_result?, lagrange).same_basis }))
}

/// The time to tabulate an element on the triangle, beside that of merely writing as many numbers.
/// A sample of the results is there to be held against the peer's.
fn tabulating(element: &Element) -> Result<Value> {
    const POINTS: usize = 1_000_000;
    const SAMPLE_POINTS: usize = 100;
    /// A value and two derivatives.
    const NUMBERS_FOR_A_FUNCTION: usize = 3;

    let points = work::triangle_points(POINTS);
    let sample_points = &points[..2 * SAMPLE_POINTS];
    let sample = element.tabulator().tabulate(sample_points)?;
    let number_count = POINTS * NUMBERS_FOR_A_FUNCTION * element.unknown_count();
    Ok(json!({
        "seconds": least_seconds(|| element.tabulator().tabulate(&points)),
        "writing_fresh": least_seconds(|| vec![2.0; black_box(number_count)]),
        "writing_warm": seconds_to_overwrite(number_count),
        "points": sample_points,
        "values": sample.values,
        "gradients": sample.gradients,
    }))
}

/// Merely writing `count` floats to memory that has been written before, so that no page is faulted in.
fn seconds_to_overwrite(count: usize) -> f64 {
    let mut buffer = vec![1.0; count];
    least_seconds(|| black_box(&mut buffer).fill(2.0))
}

/// The least time of several runs, fewer if they are long. Freeing the result is not timed.
fn least_seconds<T>(mut work: impl FnMut() -> T) -> f64 {
    const MOST_RUNS: usize = 5;
    const ENOUGH_SECONDS: f64 = 5.0;

    let mut times: Vec<f64> = Vec::new();
    while times.len() < MOST_RUNS && times.iter().sum::<f64>() < ENOUGH_SECONDS {
        let start = Instant::now();
        let result = black_box(work());
        times.push(start.elapsed().as_secs_f64());
        drop(result);
    }
    times.into_iter().fold(f64::MAX, f64::min)
}
