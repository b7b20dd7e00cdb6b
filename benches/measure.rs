//! Times one piece of work in process for `compare.py`, and prints JSON: `measure basis|space|tabulate ELEMENT`.

mod work;

use patchlab::Element;
use serde_json::json;
use std::hint::black_box;
use std::time::Instant;

/// The least time of up to five runs, fewer if they are long.
fn seconds<T>(mut work: impl FnMut() -> T) -> f64 {
    let mut times: Vec<f64> = Vec::new();
    while times.len() < 5 && times.iter().sum::<f64>() < 5.0 {
        let start = Instant::now();
        let result = black_box(work());
        times.push(start.elapsed().as_secs_f64());
        drop(result);
    }
    times.into_iter().fold(f64::MAX, f64::min)
}

/// Merely writing `count` floats to memory that has been written before, so that no page is faulted in.
fn writing(count: usize) -> f64 {
    let mut buffer = vec![1.0; count];
    seconds(|| black_box(&mut buffer).fill(2.0))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, kind, name] = arguments.as_slice() else {
        return Err("usage: measure basis|space|tabulate ELEMENT".into());
    };
    let element = Element::load(name)?;
    let result = match kind.as_str() {
        "basis" => json!({ "seconds": seconds(|| Element::load(name)) }),
        "space" => {
            let (file, mut solved) = (work::as_space(name)?, None);
            let seconds = seconds(|| solved = Some(Element::parse(&file)));
            json!({ "seconds": seconds, "same": patchlab::compare(&solved.ok_or("no run")??, &element).same_basis })
        }
        _ => {
            let (points, count) = (work::triangle_points(1_000_000), element.unknown_count());
            let (table, outputs) = (element.tabulator().tabulate(&points[..200])?, 3_000_000 * count);
            json!({
                "seconds": seconds(|| element.tabulator().tabulate(&points)),
                "writing_fresh": seconds(|| vec![2.0; black_box(outputs)]),
                "writing_warm": writing(outputs),
                "points": points[..200], "values": table.values, "gradients": table.gradients,
            })
        }
    };
    println!("{result}");
    Ok(())
}
