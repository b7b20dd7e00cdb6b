//! Every trait that a type of the release implements. To compile is to pass.

use patchlab::{
    Accuracy, Audit, Benchmark, BenchmarkResults, BenchmarkValue, Cell, Check, CheckId, Comparison, Condensation,
    Convergence, ConvergenceOptions, Element, Error, Errors, Geometry, Integral, Jumps, Level, Load, Material, Number,
    PatchMesh, PatchOptions, PatchResult, PatchVerdict, Physics, PlacedCell, Probe, Problem, Rates, Recipe, Rule,
    RuleChoice, Settings, Solution, Spectrum, Stiffness, Tabulation, Tabulator, Target, Verdict,
};
use serde::Serialize;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::Sum;
use std::ops::{AddAssign, SubAssign};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

/// What all types of the release have in common.
trait Plain: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}
impl<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Plain for T {}

/// Compiles only if the type meets the bounds.
macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {{
        fn meets<T: $($bounds)+>() {}
        meets::<$type>();
    }};
}

#[test]
fn types_keep_their_traits() {
    implements!(Accuracy: Plain + Copy + Default + PartialEq);
    implements!(Audit: Plain + Serialize);
    implements!(Benchmark: Plain + Copy + PartialEq + Eq + FromStr<Err = Error> + Display + Serialize);
    implements!(BenchmarkResults: Plain + Serialize + Display);
    implements!(BenchmarkValue: Plain + Serialize);
    implements!(Cell: Plain + Copy + PartialEq + Eq + Hash + PartialOrd + Ord + FromStr<Err = Error> + Display + Serialize);
    implements!(Check: Plain + Serialize);
    implements!(CheckId: Plain + Copy + PartialEq + Eq + Hash + FromStr<Err = Error> + Display + Serialize);
    implements!(Comparison: Plain + Serialize + Display);
    implements!(Condensation: Plain + Serialize + Display);
    implements!(Convergence: Plain + Serialize + Display);
    implements!(ConvergenceOptions: Plain + Default);
    implements!(Element: Plain);
    implements!(Error: Plain + Display + std::error::Error);
    implements!(Errors: Plain + Copy + Serialize);
    implements!(Geometry: Plain + Copy + Default + PartialEq + Eq + FromStr<Err = Error> + Display + Serialize);
    implements!(Integral: Plain + Serialize + Display);
    implements!(Jumps: Plain + Serialize + Display);
    implements!(Level: Plain + Copy + Serialize);
    implements!(Load: Plain + Serialize);
    implements!(Material: Plain + Copy + PartialEq + Default);
    implements!(Number: Plain + FromStr<Err = Error> + PartialEq + Eq + Hash + Sum + Ord + PartialOrd + Display + Serialize);
    implements!(PatchMesh: Plain + Default + PartialEq + Eq);
    implements!(PatchOptions: Plain + Default);
    implements!(PatchResult: Plain + Serialize);
    implements!(PatchVerdict: Plain + Serialize + Display);
    implements!(Physics: Plain + Copy + PartialEq + Eq + FromStr<Err = Error> + Display + Serialize);
    implements!(PlacedCell: Plain);
    implements!(Probe: Plain + Serialize);
    implements!(Problem: Plain);
    implements!(Rates: Plain + Copy + Default + Serialize);
    implements!(Recipe: Plain);
    implements!(Rule: Plain);
    implements!(RuleChoice: Plain + Default + PartialEq + Eq + FromStr<Err = Error> + Display);
    implements!(Settings: Plain + Default);
    implements!(Solution: Plain + Serialize + Display);
    implements!(Spectrum: Plain + Serialize + Display);
    implements!(Stiffness: Plain + Serialize + Display);
    implements!(Tabulation: Plain + Default);
    implements!(Tabulator: Plain);
    implements!(Target: Plain + Copy + PartialEq + Eq + FromStr<Err = Error> + Display + Serialize);
    implements!(Verdict: Plain + Serialize + Display);
}

#[test]
fn numbers_keep_their_arithmetic() {
    implements!(Number: for<'a> AddAssign<&'a Number> + for<'a> SubAssign<&'a Number>);
    let _: fn(&Number, &Number) -> Number = |left, right| left + right;
    let _: fn(&Number, &Number) -> Number = |left, right| left - right;
    let _: fn(&Number, &Number) -> Number = |left, right| left * right;
    let _: fn(&Number, &Number) -> Number = |left, right| left / right;
    let _: fn(&Number) -> Number = |number| -number;
}
