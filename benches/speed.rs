//! The everyday work, under criterion: `cargo bench`.

mod work;

use criterion::Criterion;
use patchlab::{Element, Problem, Result, Rule, VectorElement, check};

fn main() -> Result<()> {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    time_bases(&mut criterion)?;
    time_checks(&mut criterion);
    time_tabulation(&mut criterion)?;
    time_solves(&mut criterion)?;
    time(&mut criterion, "gauss/1000", || Rule::gauss(&[1000]));
    criterion.final_summary();
    Ok(())
}

/// Each Lagrange basis by its name, and solved for from its space; then vector bases, which are always solved for.
fn time_bases(criterion: &mut Criterion) -> Result<()> {
    for name in ["triangle-6", "triangle-8", "triangle-15", "quadrilateral-4", "tetrahedron-4"] {
        let lagrange = format!("lagrange-{name}");
        let file = work::as_space(&lagrange)?;
        time(criterion, &format!("basis/{name}"), || Element::load(&lagrange));
        time(criterion, &format!("basis-from-space/{name}"), || Element::parse(&file));
    }
    for name in ["nedelec-tetrahedron-2", "raviart-thomas-hexahedron-2"] {
        time(criterion, &format!("basis/{name}"), || VectorElement::load(name));
    }
    Ok(())
}

/// The element is loaded anew each time, since it keeps what has been computed of it.
fn time_checks(criterion: &mut Criterion) {
    for name in ["T10", "T18-lumped", "Hex27"] {
        time(criterion, &format!("check/{name}"), || Element::load(name).map(|element| check(&element)));
    }
}

fn time_tabulation(criterion: &mut Criterion) -> Result<()> {
    let points = work::triangle_points(1_000_000);
    for degree in [2, 3, 6] {
        let element = Element::load(format!("lagrange-triangle-{degree}"))?;
        time(criterion, &format!("tabulate/{degree}"), || element.tabulator().tabulate(&points));
    }
    Ok(())
}

/// Poisson's equation with a uniform source, and u = 0 on the boundary.
fn time_solves(criterion: &mut Criterion) -> Result<()> {
    for (element, mesh) in [("T6", "square:150"), ("Q8", "square:150"), ("Tet10", "cube:12")] {
        let problem = Problem::parse(&format!(
            "element = '{element}'
             mesh = '{mesh}'
             source = 1
             [[boundary]]
             on = 'all'
             dirichlet = 0"
        ))?;
        time(criterion, &format!("solve/{element}"), || problem.solve());
    }
    Ok(())
}

fn time<T>(criterion: &mut Criterion, name: &str, work: impl Fn() -> T) {
    criterion.bench_function(name, |bencher| bencher.iter(&work));
}
