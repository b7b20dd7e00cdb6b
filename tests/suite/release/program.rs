//! A user's program, run for values that are known from the textbooks.

use approx::assert_abs_diff_eq;
use patchlab::{
    Accuracy, Benchmark, Cell, CheckId, ConvergenceOptions, Element, Error, Geometry, Material, Number, PatchMesh,
    PatchOptions, Physics, PlacedCell, Problem, Recipe, Result, Rule, RuleChoice, Settings, Target,
};
use std::fmt::{Debug, Display};
use std::str::FromStr;

#[track_caller]
fn assert_named<T: FromStr<Err = Error> + Display + Debug + PartialEq>(name: &str, value: T) {
    assert_eq!(name.parse::<T>().unwrap(), value);
    assert_eq!(value.to_string(), name);
}

#[test]
fn variants_keep_their_names() {
    assert_named("cook", Benchmark::Cook);
    assert_named("locking", Benchmark::Locking);
    assert_named("cantilever", Benchmark::Cantilever);

    assert_named("interval", Cell::Interval);
    assert_named("triangle", Cell::Triangle);
    assert_named("quadrilateral", Cell::Quadrilateral);
    assert_named("tetrahedron", Cell::Tetrahedron);
    assert_named("hexahedron", Cell::Hexahedron);

    assert_named("kronecker", CheckId::Kronecker);
    assert_named("independence", CheckId::Independence);
    assert_named("partition-of-unity", CheckId::PartitionOfUnity);
    assert_named("linear-completeness", CheckId::LinearCompleteness);
    assert_named("symmetry", CheckId::Symmetry);
    assert_named("positive-loads", CheckId::PositiveLoads);
    assert_named("conformity", CheckId::Conformity);
    assert_named("irons-razzaque", CheckId::IronsRazzaque);
    assert_named("patterson", CheckId::Patterson);
    assert_named("patch-poisson", CheckId::PatchPoisson);
    assert_named("patch-elasticity", CheckId::PatchElasticity);

    assert_named("vertices", Geometry::Vertices);
    assert_named("isoparametric", Geometry::Isoparametric);

    assert_named("poisson", Physics::Poisson);
    assert_named("elasticity", Physics::Elasticity);
    assert_named("plane-stress", Physics::PlaneStress);
    assert_named("plane-strain", Physics::PlaneStrain);
    assert_named("solid", Physics::Solid);

    assert_named("full", RuleChoice::Full);
    assert_named("reduced", RuleChoice::Reduced);
    assert_named("selective", RuleChoice::Selective);
    assert_named("3x2", RuleChoice::Points(vec![3, 2]));
    assert_named("degree:4", RuleChoice::Degree(4));

    assert_named("c", Target::C);
    assert_named("rust", Target::Rust);
    assert_named("fortran", Target::Fortran);
    assert_named("python", Target::Python);
    assert_named("latex", Target::Latex);
    assert_named("basix", Target::Basix);
}

#[test]
fn defaults_and_orders_stay() -> Result<()> {
    let settings = Settings::default();
    assert_eq!(settings.geometry, None);
    assert_eq!(settings.physics, None);
    assert_eq!(settings.rule, RuleChoice::Full);
    assert_eq!(settings.material, Material::new(1.0, 0.25)?);
    assert_eq!(Geometry::default(), Geometry::Vertices);
    assert_eq!(Accuracy::default(), Accuracy::Automatic);
    assert_eq!(PatchOptions::default().order, 1);
    assert_eq!(PatchOptions::default().mesh, PatchMesh::Distorted);
    assert!(!ConvergenceOptions::default().distorted);
    assert!([Cell::Interval, Cell::Triangle, Cell::Quadrilateral, Cell::Tetrahedron, Cell::Hexahedron].is_sorted());
    Ok(())
}

#[test]
fn the_quadratic_triangle_is_studied_exactly() -> Result<()> {
    let element = Element::load("T6")?;
    assert_eq!(element.name(), "T6");
    assert_eq!(element.cell().dimension(), 2);
    assert_eq!(element.unknown_count(), 6);
    assert_eq!(element.degree(), Some(2));
    assert!(patchlab::jumps(&element, &Element::load("Q8")?)?.conforming);
    assert!(patchlab::compare(&element, &Element::parse(&element.to_toml())?).same_basis);
    assert!(patchlab::export(&element, Target::C)?.contains("double"));

    let verdict = patchlab::check(&element);
    verdict.assert_pass();
    assert_eq!(verdict.get(CheckId::PositiveLoads).pass, Some(false));
    assert!(!verdict.require(&[CheckId::PositiveLoads]).pass);

    let loads = patchlab::spectrum(&element).loads;
    assert_eq!(loads[3].load, "1/3".parse()?);
    assert_eq!(loads.into_iter().map(|node| node.load).sum::<Number>().to_f64(), 1.0);

    let recipe = Recipe::Spectrum(vec![("corner".into(), "0".parse()?)]);
    let condensed = patchlab::condense(&Element::load("T6-bubble")?, &recipe, None)?;
    assert!(patchlab::compare(&condensed.element, &element).same_basis);
    Ok(())
}

#[test]
fn tabulations_keep_their_layout() -> Result<()> {
    let table = Element::load("T3")?.tabulator().tabulate(&[0.25, 0.5, 0.0, 0.0])?;
    assert_abs_diff_eq!(table.values[..], [0.25, 0.25, 0.5, 1.0, 0.0, 0.0][..], epsilon = 1e-14);
    assert_abs_diff_eq!(table.gradients[..6], [-1.0, -1.0, 1.0, 0.0, 0.0, 1.0][..], epsilon = 1e-14);
    Ok(())
}

#[test]
fn one_point_leaves_the_bilinear_element_two_hourglass_modes() -> Result<()> {
    let element = Element::load("Q4")?;
    let mut options = PatchOptions::default();
    assert!(patchlab::patch(&element, &options)?.pass);
    options.settings.rule = RuleChoice::Points(vec![1, 1]);
    assert!(!patchlab::patch(&element, &options)?.pass);
    assert_eq!(patchlab::stiffness(&element, None, &options.settings)?.spurious_modes, 2);
    Ok(())
}

#[test]
fn problems_are_solved() -> Result<()> {
    let element = Element::load("Q9")?;
    let mut options = ConvergenceOptions::default();
    options.levels = vec![4, 8];
    assert_abs_diff_eq!(patchlab::converge(&element, &options)?.rates.l2.unwrap(), 3.0, epsilon = 0.2);

    let cook = patchlab::benchmark(Benchmark::Cook, &element, &[8], &Settings::default())?;
    assert_abs_diff_eq!(cook.results[0].value / cook.reference, 1.0, epsilon = 0.02);

    let solution = Problem::load("tests/release/inputs/poisson-1.toml")?.solve()?;
    assert_abs_diff_eq!(solution.probes[0].value[0], 0.625, epsilon = 1e-12);
    Ok(())
}

#[test]
fn rules_integrate() -> Result<()> {
    assert_eq!(Rule::gauss(&[3])?.audit(1e-12)?.degree, Some(5));
    assert!(!Rule::four_point_triangle().audit(1e-12)?.positive);

    let triangle = PlacedCell::new(Cell::Triangle, &[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]])?;
    let exact = patchlab::integrate_expression("x*y", &triangle, Accuracy::Automatic)?.exact;
    assert_eq!(exact, Some("1/24".parse()?));
    let integral = patchlab::integrate(|[x, y, _]| x * y, &triangle, Accuracy::Degree(2))?;
    assert_abs_diff_eq!(integral.value, 1.0 / 24.0, epsilon = 1e-14);
    Ok(())
}

#[test]
fn an_error_knows_its_line() {
    let error = Element::parse("cell = 'triangle'\n[[node]]\nat = [1, 0, 0]\nbasis = 'L9'").unwrap_err();
    assert_eq!(error.line(), Some(4));
    assert!(error.message().contains("L9"));
}

#[test]
fn the_features_stay() {
    let manifest: toml::Table = std::fs::read_to_string("Cargo.toml").unwrap().parse().unwrap();
    let enables =
        |feature: &str, other: &str| manifest["features"][feature].as_array().unwrap().contains(&other.into());
    assert!(enables("default", "cli"));
    assert!(enables("cli", "plots"));
    assert!(manifest["features"].get("plots").is_some());
}
