//! Every function, method, field and variant of the release, with its exact type. To compile is to pass.

use patchlab::{
    Accuracy, Audit, Benchmark, BenchmarkResults, BenchmarkValue, Cell, Check, CheckId, Comparison, Condensation,
    Convergence, ConvergenceOptions, Element, Error, Errors, Geometry, Integral, Jumps, Level, Load, Material, Number,
    PatchMesh, PatchOptions, PatchResult, PatchVerdict, Physics, PlacedCell, Probe, Problem, Rates, Recipe, Result,
    Rule, RuleChoice, Settings, Solution, Spectrum, Stiffness, Tabulation, Tabulator, Target, Verdict,
};
use std::path::{Path, PathBuf};

#[test]
fn functions_keep_their_types() {
    let _: fn(Benchmark, &Element, &[usize], &Settings) -> Result<BenchmarkResults> = patchlab::benchmark;
    let _: fn(&Element) -> Verdict = patchlab::check;
    let _: fn(&Element, &Element) -> Comparison = patchlab::compare;
    let _: fn(&Element, &ConvergenceOptions) -> Result<Convergence> = patchlab::converge;
    let _: fn(&Element, &Element) -> Result<Jumps> = patchlab::jumps;
    let _: fn(&Element, &PatchOptions) -> Result<PatchVerdict> = patchlab::patch;
    let _: fn(&Element) -> Spectrum = patchlab::spectrum;
    let _: fn(&Element, Option<&PlacedCell>, &Settings) -> Result<Stiffness> = patchlab::stiffness;
    let _: fn(&Element, &Recipe, Option<&str>) -> Result<Condensation> = patchlab::condense;
    let _: fn(&str, &PlacedCell, Accuracy) -> Result<Integral> = patchlab::integrate_expression;
    let _: fn(&Element, Target) -> Result<String> = patchlab::export;
    #[cfg(feature = "cli")]
    let _: fn() -> std::process::ExitCode = patchlab::run_command_line;
}

#[test]
fn methods_keep_their_types() {
    let _: fn(Cell) -> usize = Cell::dimension;

    let _: fn(&str) -> Result<Element> = Element::parse;
    let _: fn() -> Vec<&'static str> = Element::catalogue;
    let _: fn(&Element, &str, &str) -> Result<Element> = Element::with_parameter;
    let _: fn(&Element) -> &str = Element::name;
    let _: fn(&Element) -> Cell = Element::cell;
    let _: fn(&Element) -> usize = Element::unknown_count;
    let _: fn(&Element) -> Vec<String> = Element::basis;
    let _: fn(&Element) -> &[String] = Element::hints;
    let _: fn(&Element) -> Option<u32> = Element::degree;
    let _: fn(&Element) -> String = Element::to_toml;
    let _: fn(&Element) -> &Tabulator = Element::tabulator;

    let _: fn(&Error) -> &str = Error::message;
    let _: fn(&Error) -> Option<usize> = Error::line;

    let _: fn(f64, f64) -> Result<Material> = Material::new;

    let _: fn(&Number) -> f64 = Number::to_f64;

    let _: fn(Cell, &str) -> Result<PlacedCell> = PlacedCell::parse;

    let _: fn(&Problem) -> Result<Solution> = Problem::solve;
    let _: fn(&str) -> Result<Problem> = Problem::parse;

    let _: fn(&Rule, f64) -> Result<Audit> = Rule::audit;
    let _: fn(usize, f64) -> Result<f64> = Rule::gauss_error_bound;
    let _: fn(f64, f64) -> Result<usize> = Rule::gauss_points_for;
    let _: fn(Cell, &str) -> Result<Rule> = Rule::parse;
    let _: fn(&Element) -> Result<Rule> = Rule::from_loads;
    let _: fn(&Element) -> Result<Rule> = Rule::fitted;
    let _: fn(&[usize]) -> Result<Rule> = Rule::gauss;
    let _: fn(&[usize]) -> Result<Rule> = Rule::lobatto;
    let _: fn(&[usize]) -> Result<Rule> = Rule::newton_cotes;
    let _: fn() -> Rule = Rule::four_point_triangle;
    let _: fn(Cell, u32) -> Result<Rule> = Rule::of_degree;
    let _: fn(&Rule) -> Cell = Rule::cell;
    let _: fn(&Rule) -> &[f64] = Rule::weights;

    let _: fn(&Tabulator) -> usize = Tabulator::function_count;
    let _: fn(&Tabulator, &[f64]) -> Result<Tabulation> = Tabulator::tabulate;

    let _: fn(Verdict, &[CheckId]) -> Verdict = Verdict::require;
    let _: fn(&Verdict, CheckId) -> &Check = Verdict::get;
    let _: fn(&Verdict) = Verdict::assert_pass;
}

/// Each wrapper knows of its argument only what the release asked for, so a further bound fails to compile.
#[test]
fn generic_functions_ask_for_no_more() {
    fn load_element(path: impl AsRef<Path>) -> Result<Element> {
        Element::load(path)
    }
    fn load_problem(path: impl AsRef<Path>) -> Result<Problem> {
        Problem::load(path)
    }
    fn load_rule(cell: Cell, path: impl AsRef<Path>) -> Result<Rule> {
        Rule::load(cell, path)
    }
    fn new_rule(cell: Cell, points: &[impl AsRef<[f64]>], weights: &[f64]) -> Result<Rule> {
        Rule::new(cell, points, weights)
    }
    fn place(cell: Cell, points: &[impl AsRef<[f64]>]) -> Result<PlacedCell> {
        PlacedCell::new(cell, points)
    }
    fn integrate(
        integrand: impl Fn([f64; 3]) -> f64 + Sync,
        cell: &PlacedCell,
        accuracy: Accuracy,
    ) -> Result<Integral> {
        patchlab::integrate(integrand, cell, accuracy)
    }
    fn points(rule: &Rule) -> impl ExactSizeIterator<Item = &[f64]> + Send + Sync + Unpin {
        rule.points()
    }

    let _ = load_element as fn(PathBuf) -> _;
    let _ = load_problem as fn(PathBuf) -> _;
    let _ = load_rule as fn(_, PathBuf) -> _;
    let _ = new_rule as fn(_, &[Vec<f64>], &[f64]) -> _;
    let _ = place as fn(_, &[Vec<f64>]) -> _;
    let _ = integrate as fn(fn([f64; 3]) -> f64, &PlacedCell, _) -> _;
    let _ = points;
}

#[test]
fn result_is_the_standard_one() {
    let _: fn(Result<u8>) -> std::result::Result<u8, Error> = std::convert::identity;
    let _: fn(Result<u8, String>) -> std::result::Result<u8, String> = std::convert::identity;
}

#[test]
fn fields_keep_their_types() {
    let _: fn(Audit) -> Option<u32> = |owner| owner.degree;
    let _: fn(Audit) -> bool = |owner| owner.positive;
    let _: fn(Audit) -> bool = |owner| owner.inside;
    let _: fn(Audit) -> bool = |owner| owner.symmetric;

    let _: fn(BenchmarkResults) -> f64 = |owner| owner.reference;
    let _: fn(BenchmarkResults) -> Vec<BenchmarkValue> = |owner| owner.results;

    let _: fn(BenchmarkValue) -> String = |owner| owner.element;
    let _: fn(BenchmarkValue) -> String = |owner| owner.mesh;
    let _: fn(BenchmarkValue) -> f64 = |owner| owner.value;

    let _: fn(Check) -> CheckId = |owner| owner.id;
    let _: fn(Check) -> Option<bool> = |owner| owner.pass;
    let _: fn(Check) -> String = |owner| owner.detail;

    let _: fn(Comparison) -> bool = |owner| owner.same_space;
    let _: fn(Comparison) -> bool = |owner| owner.same_basis;
    let _: fn(Comparison) -> bool = |owner| owner.same_traces;

    let _: fn(Condensation) -> Element = |owner| owner.element;
    let _: fn(Condensation) -> String = |owner| owner.removed;

    let _: fn(Convergence) -> Vec<Level> = |owner| owner.levels;
    let _: fn(Convergence) -> Rates = |owner| owner.rates;

    let _: fn(ConvergenceOptions) -> Settings = |owner| owner.settings;
    let _: fn(ConvergenceOptions) -> Option<Element> = |owner| owner.with;
    let _: fn(ConvergenceOptions) -> Vec<usize> = |owner| owner.levels;
    let _: fn(ConvergenceOptions) -> bool = |owner| owner.distorted;
    let _: fn(ConvergenceOptions) -> Vec<String> = |owner| owner.exact;

    let _: fn(Errors) -> f64 = |owner| owner.l2;
    let _: fn(Errors) -> f64 = |owner| owner.h1;

    let _: fn(Integral) -> f64 = |owner| owner.value;
    let _: fn(Integral) -> f64 = |owner| owner.error_estimate;
    let _: fn(Integral) -> Option<Number> = |owner| owner.exact;

    let _: fn(Jumps) -> bool = |owner| owner.conforming;
    let _: fn(Jumps) -> bool = |owner| owner.irons_razzaque;
    let _: fn(Jumps) -> Option<bool> = |owner| owner.patterson;
    let _: fn(Jumps) -> bool = |owner| owner.nodes_match;

    let _: fn(Level) -> usize = |owner| owner.n;
    let _: fn(Level) -> usize = |owner| owner.dofs;
    let _: fn(Level) -> f64 = |owner| owner.l2;
    let _: fn(Level) -> f64 = |owner| owner.h1;

    let _: fn(Load) -> String = |owner| owner.node;
    let _: fn(Load) -> Option<Vec<Number>> = |owner| owner.at;
    let _: fn(Load) -> Number = |owner| owner.load;

    let _: fn(PatchOptions) -> Settings = |owner| owner.settings;
    let _: fn(PatchOptions) -> Option<Element> = |owner| owner.with;
    let _: fn(PatchOptions) -> u32 = |owner| owner.order;
    let _: fn(PatchOptions) -> PatchMesh = |owner| owner.mesh;

    let _: fn(PatchResult) -> Physics = |owner| owner.physics;
    let _: fn(PatchResult) -> char = |owner| owner.test;
    let _: fn(PatchResult) -> bool = |owner| owner.pass;
    let _: fn(PatchResult) -> Option<f64> = |owner| owner.error;
    let _: fn(PatchResult) -> String = |owner| owner.detail;

    let _: fn(PatchVerdict) -> bool = |owner| owner.pass;
    let _: fn(PatchVerdict) -> Vec<PatchResult> = |owner| owner.results;

    let _: fn(Probe) -> Vec<f64> = |owner| owner.at;
    let _: fn(Probe) -> Vec<f64> = |owner| owner.value;

    let _: fn(Rates) -> Option<f64> = |owner| owner.l2;
    let _: fn(Rates) -> Option<f64> = |owner| owner.h1;

    let _: fn(Settings) -> Option<Geometry> = |owner| owner.geometry;
    let _: fn(Settings) -> RuleChoice = |owner| owner.rule;
    let _: fn(Settings) -> Option<Physics> = |owner| owner.physics;
    let _: fn(Settings) -> Material = |owner| owner.material;

    let _: fn(Solution) -> usize = |owner| owner.dofs;
    let _: fn(Solution) -> usize = |owner| owner.cells;
    let _: fn(Solution) -> f64 = |owner| owner.measure;
    let _: fn(Solution) -> Vec<Probe> = |owner| owner.probes;
    let _: fn(Solution) -> Option<Errors> = |owner| owner.errors;

    let _: fn(Spectrum) -> Vec<Load> = |owner| owner.loads;
    let _: fn(Spectrum) -> Option<u32> = |owner| owner.cubature_degree;

    let _: fn(Stiffness) -> Vec<f64> = |owner| owner.eigenvalues;
    let _: fn(Stiffness) -> usize = |owner| owner.rank;
    let _: fn(Stiffness) -> usize = |owner| owner.spurious_modes;
    let _: fn(Stiffness) -> Vec<Vec<f64>> = |owner| owner.matrix;
    let _: fn(Stiffness) -> Vec<Vec<f64>> = |owner| owner.mass;
    let _: fn(Stiffness) -> bool = |owner| owner.lumping_positive;
    let _: fn(Stiffness) -> bool = |owner| owner.jacobian_positive;

    let _: fn(Tabulation) -> Vec<f64> = |owner| owner.values;
    let _: fn(Tabulation) -> Vec<f64> = |owner| owner.gradients;

    let _: fn(Verdict) -> String = |owner| owner.name;
    let _: fn(Verdict) -> Option<u32> = |owner| owner.degree;
    let _: fn(Verdict) -> bool = |owner| owner.pass;
    let _: fn(Verdict) -> Vec<Check> = |owner| owner.checks;
}

#[test]
fn variants_keep_their_types() {
    let _: [Accuracy; 1] = [Accuracy::Automatic];
    let _: fn(u32) -> Accuracy = Accuracy::Degree;
    let _: fn(f64) -> Accuracy = Accuracy::Tolerance;

    let _: [Benchmark; 3] = [Benchmark::Cook, Benchmark::Locking, Benchmark::Cantilever];

    let _: [Cell; 5] = [Cell::Interval, Cell::Triangle, Cell::Quadrilateral, Cell::Tetrahedron, Cell::Hexahedron];

    let _: [CheckId; 11] = [
        CheckId::Kronecker,
        CheckId::Independence,
        CheckId::PartitionOfUnity,
        CheckId::LinearCompleteness,
        CheckId::Symmetry,
        CheckId::PositiveLoads,
        CheckId::Conformity,
        CheckId::IronsRazzaque,
        CheckId::Patterson,
        CheckId::PatchPoisson,
        CheckId::PatchElasticity,
    ];

    let _: [Geometry; 2] = [Geometry::Vertices, Geometry::Isoparametric];

    let _: [PatchMesh; 2] = [PatchMesh::Distorted, PatchMesh::Parallelogram];
    let _: fn(PathBuf) -> PatchMesh = PatchMesh::File;

    let _: [Physics; 5] =
        [Physics::Poisson, Physics::Elasticity, Physics::PlaneStress, Physics::PlaneStrain, Physics::Solid];

    let _: [Recipe; 2] = [Recipe::KeepDegree, Recipe::Family];
    let _: fn(Vec<(String, Number)>) -> Recipe = Recipe::Spectrum;
    let _: fn(Vec<(String, Number)>) -> Recipe = Recipe::Alpha;

    let _: [RuleChoice; 3] = [RuleChoice::Full, RuleChoice::Reduced, RuleChoice::Selective];
    let _: fn(Vec<usize>) -> RuleChoice = RuleChoice::Points;
    let _: fn(u32) -> RuleChoice = RuleChoice::Degree;

    let _: [Target; 6] = [Target::C, Target::Rust, Target::Fortran, Target::Python, Target::Latex, Target::Basix];
}
