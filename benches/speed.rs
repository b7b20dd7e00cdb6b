//! The everyday work, under criterion: `cargo bench`.

mod work;

use criterion::Criterion;
use patchlab::{Element, Problem, Rule, check};

fn main() -> patchlab::Result<()> {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    for name in ["triangle-6", "triangle-8", "triangle-15", "quadrilateral-4", "tetrahedron-4"] {
        let (lagrange, file) = (format!("lagrange-{name}"), work::as_space(&format!("lagrange-{name}"))?);
        criterion.bench_function(&format!("basis/{name}"), |bencher| bencher.iter(|| Element::load(&lagrange)));
        criterion.bench_function(&format!("basis-from-space/{name}"), |bencher| bencher.iter(|| Element::parse(&file)));
    }
    for name in ["T10", "T18-lumped", "Hex27"] {
        criterion.bench_function(&format!("check/{name}"), |bencher| {
            bencher.iter(|| Element::load(name).map(|element| check(&element)))
        });
    }
    let points = work::triangle_points(1_000_000);
    for degree in [2, 3, 6] {
        let element = Element::load(format!("lagrange-triangle-{degree}"))?;
        criterion.bench_function(&format!("tabulate/{degree}"), |bencher| {
            bencher.iter(|| element.tabulator().tabulate(&points))
        });
    }
    for (element, mesh) in [("T6", "square:150"), ("Q8", "square:150"), ("Tet10", "cube:12")] {
        let problem = Problem::parse(&format!(
            "element = '{element}'\nmesh = '{mesh}'\nsource = 1\n[[boundary]]\non = 'all'\ndirichlet = 0"
        ))?;
        criterion.bench_function(&format!("solve/{element}"), |bencher| bencher.iter(|| problem.solve()));
    }
    criterion.bench_function("gauss/1000", |bencher| bencher.iter(|| Rule::gauss(&[1000])));
    criterion.final_summary();
    Ok(())
}
