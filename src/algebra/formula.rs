//! Formulas in x, y and z, evaluated in floating point, with derivatives when they are needed.

use super::expand::Expander;
use super::function::Function;
use super::indices::IndexedNames;
use super::parser::{self, Expression, Node};
use super::vocabulary::{self, Vocabulary};
use super::{Polynomial, survey};
use crate::base::error::{Error, Result};
use crate::base::phrases::{brief, tuple};
use crate::base::printable::shortened;
use crate::base::source::{Snippet, Source};
use std::f64::consts::{E, LN_2, LN_10, PI};
use std::ops::{Add, Div, Mul};

const AXES: [&str; 3] = ["x", "y", "z"];
/// The names that a point in space goes by, before an index.
pub(crate) const POINT_NAMES: [&str; 3] = ["x", "X", "r"];

/// A function of a point in space.
#[derive(Clone, Debug)]
pub(crate) struct Formula {
    text: String,
    program: Step,
}

#[derive(Clone, Debug)]
enum Step {
    Constant(f64),
    Coordinate(usize),
    Sum(Vec<(f64, Step)>),
    Product(Vec<(bool, Step)>),
    Power(Box<[Step; 2]>),
    Call(Function, Vec<Step>),
}

fn plain_vocabulary() -> Vocabulary {
    let mut names = Vocabulary::with_hint("use x, y, z, pi and functions such as sin, exp and sqrt");
    names.divides_by_variables = true;
    for (axis, name) in AXES.into_iter().enumerate() {
        names.define(name, axis);
    }
    for name in ["pi", "Pi", "PI"] {
        names.define(name, vocabulary::PI);
    }
    names.define("e", vocabulary::E);
    names
}

/// Reads the formulas of one file or one command, which all count their indices in the same way.
#[derive(Clone)]
pub(crate) struct FormulaReader {
    vocabulary: Vocabulary,
    /// How indices are read, if there are any.
    pub note: Option<String>,
}

impl FormulaReader {
    /// For these formulas, in a space of `dimension` coordinates. `point_names` may take an index.
    pub fn new(formulas: &[Snippet<'_>], dimension: usize, point_names: &[&'static str]) -> Result<Self> {
        let indexed = IndexedNames::coordinates(point_names, dimension);
        let mut surveying = plain_vocabulary();
        indexed.mark(&mut surveying);
        let mut reader = Self::without_indices();
        if let Some((first_index, note)) = indexed.read_coordinates(&survey::mentions(formulas, &surveying), &AXES)? {
            indexed.define(&mut reader.vocabulary, first_index, 0);
            reader.note = Some(note);
        }
        Ok(reader)
    }

    pub fn without_indices() -> Self {
        Self { vocabulary: plain_vocabulary(), note: None }
    }

    pub fn formula(&self, snippet: Snippet<'_>) -> Result<Formula> {
        let program = compile(snippet, &parser::parse(snippet, &self.vocabulary)?)?;
        Ok(Formula { text: shortened(snippet.text, 60), program })
    }

    /// The text as an exact polynomial in x, y and z.
    pub fn polynomial(&self, snippet: Snippet<'_>) -> Result<Polynomial> {
        Expander::new(false).polynomial(snippet, &self.vocabulary)
    }
}

impl Formula {
    pub fn from_text(origin: &str, text: &str) -> Result<Self> {
        FormulaReader::without_indices().formula(Source::new(origin, text).whole())
    }

    pub fn constant(value: f64) -> Self {
        Self { text: brief(value), program: Step::Constant(value) }
    }

    /// A formula that must not depend on the point.
    pub fn number(snippet: Snippet<'_>) -> Result<f64> {
        let mut vocabulary = plain_vocabulary();
        vocabulary.hint = "a number is needed here, such as 0.5 or 1/3".to_owned();
        match compile(snippet, &parser::parse(snippet, &vocabulary)?)? {
            Step::Constant(value) => Ok(value),
            _ => Err(snippet.blame_all(Error::new(vocabulary.hint))),
        }
    }

    pub fn as_constant(&self) -> Option<f64> {
        if let Step::Constant(value) = self.program { Some(value) } else { None }
    }

    pub fn at(&self, point: [f64; 3]) -> f64 {
        self.program.run(&point)
    }

    /// The value, or an error that names the point where there is none.
    pub fn finite_at(&self, point: [f64; 3]) -> Result<f64> {
        Some(self.at(point)).filter(|value| value.is_finite()).ok_or_else(|| self.not_finite(point))
    }

    pub fn not_finite(&self, point: [f64; 3]) -> Error {
        Error::new(format!("`{}` is not finite at {}", self.text, tuple(point.map(brief))))
    }

    /// The derivatives along the first `dimension` axes; the others are zero.
    pub fn jet(&self, point: [f64; 3], dimension: usize) -> Jet {
        let coordinate = |axis: usize| Jet {
            gradient: std::array::from_fn(|k| f64::from(k == axis && k < dimension)),
            ..Jet::constant(point[axis])
        };
        self.program.run(&[0, 1, 2].map(coordinate))
    }
}

/// Turns an expression into steps, working out whatever does not depend on the point.
fn compile(snippet: Snippet<'_>, expression: &Expression) -> Result<Step> {
    let mut all_constant = true;
    let mut part =
        |part: &Expression| compile(snippet, part).inspect(|step| all_constant &= matches!(step, Step::Constant(_)));
    let step = match &expression.node {
        Node::Number(value) => Step::Constant(value.to_f64()),
        Node::Variable(vocabulary::PI) => Step::Constant(PI),
        Node::Variable(vocabulary::E) => Step::Constant(E),
        Node::Variable(axis) => return Ok(Step::Coordinate(*axis)),
        Node::Sum(terms) => Step::Sum(
            terms.iter().map(|(minus, t)| Ok((if *minus { -1.0 } else { 1.0 }, part(t)?))).collect::<Result<_>>()?,
        ),
        Node::Product(factors) => {
            Step::Product(factors.iter().map(|(divides, f)| Ok((*divides, part(f)?))).collect::<Result<_>>()?)
        }
        Node::Power(parts) => Step::Power(Box::new([part(&parts[0])?, part(&parts[1])?])),
        Node::Call(function, arguments) => Step::Call(*function, arguments.iter().map(part).collect::<Result<_>>()?),
    };
    if !all_constant {
        return Ok(step);
    }
    let value: f64 = step.run(&[0.0; 3]);
    let message = "this is not a finite number: it is undefined, or past the limit of 1e308";
    if value.is_finite() {
        Ok(Step::Constant(value))
    } else {
        Err(snippet.blame(expression.span.clone(), Error::new(message)))
    }
}

trait Scalar: Copy + Add<Output = Self> + Mul<Output = Self> + Div<Output = Self> {
    fn constant(value: f64) -> Self;
    fn value(self) -> f64;
    /// A function of this scalar, given its value and its first two derivatives there.
    fn chain(self, value: f64, derivatives: impl FnOnce() -> [f64; 2]) -> Self;
}

impl Step {
    fn run<S: Scalar>(&self, point: &[S; 3]) -> S {
        match self {
            Self::Constant(value) => S::constant(*value),
            Self::Coordinate(axis) => point[*axis],
            Self::Sum(terms) => {
                terms.iter().fold(S::constant(0.0), |sum, (sign, term)| sum + S::constant(*sign) * term.run(point))
            }
            Self::Product(factors) => factors.iter().fold(S::constant(1.0), |product, (divides, factor)| {
                if *divides { product / factor.run(point) } else { product * factor.run(point) }
            }),
            Self::Power(parts) => match (parts[0].run(point), &parts[1]) {
                (base, &Self::Constant(n)) => {
                    let power = |n: f64| {
                        if n == f64::from(n as i8) { base.value().powi(n as i32) } else { base.value().powf(n) }
                    };
                    let term = |factor: f64, n: f64| if factor == 0.0 { 0.0 } else { factor * power(n) };
                    base.chain(power(n), || [term(n, n - 1.0), term(n * (n - 1.0), n - 2.0)])
                }
                (base, exponent) => {
                    let exponent = exponent.run(point);
                    let value = base.value().powf(exponent.value());
                    (exponent * call(Function::Ln, base, base)).chain(value, || [value, value])
                }
            },
            Self::Call(function, arguments) => {
                let first = arguments[0].run(point);
                call(*function, first, arguments.get(1).map_or(first, |second| second.run(point)))
            }
        }
    }
}

fn call<S: Scalar>(function: Function, a: S, b: S) -> S {
    let x = a.value();
    let sign = if x == 0.0 { 0.0 } else { x.signum() };
    let logarithm = |value, base: f64| a.chain(value, || [1.0 / (base * x), -1.0 / (base * x * x)]);
    // The inverse functions whose derivative is `sign * (offset + square * x^2)^power`.
    let inverse = |value, sign: f64, offset: f64, square: f64, power: f64| {
        let inner = offset + square * x * x;
        a.chain(value, || [sign * inner.powf(power), sign * power * 2.0 * square * x * inner.powf(power - 1.0)])
    };
    match function {
        Function::Sqrt => a.chain(x.sqrt(), || [0.5 / x.sqrt(), -0.25 / (x * x.sqrt())]),
        Function::Cbrt => a.chain(x.cbrt(), || [x.cbrt() / (3.0 * x), -2.0 * x.cbrt() / (9.0 * x * x)]),
        Function::Exp => a.chain(x.exp(), || [x.exp(); 2]),
        Function::Log | Function::Ln => logarithm(x.ln(), 1.0),
        Function::Log10 => logarithm(x.log10(), LN_10),
        Function::Log2 => logarithm(x.log2(), LN_2),
        Function::Abs => a.chain(x.abs(), || [sign, 0.0]),
        Function::Sign => S::constant(sign),
        Function::Sin => a.chain(x.sin(), || [x.cos(), -x.sin()]),
        Function::Cos => a.chain(x.cos(), || [-x.sin(), -x.cos()]),
        Function::Tan => a.chain(x.tan(), || [x.cos().powi(-2), 2.0 * x.tan() / x.cos().powi(2)]),
        Function::Sinh => a.chain(x.sinh(), || [x.cosh(), x.sinh()]),
        Function::Cosh => a.chain(x.cosh(), || [x.sinh(), x.cosh()]),
        Function::Tanh => a.chain(x.tanh(), || [x.cosh().powi(-2), -2.0 * x.tanh() / x.cosh().powi(2)]),
        Function::Asin => inverse(x.asin(), 1.0, 1.0, -1.0, -0.5),
        Function::Acos => inverse(x.acos(), -1.0, 1.0, -1.0, -0.5),
        Function::Atan => inverse(x.atan(), 1.0, 1.0, 1.0, -1.0),
        Function::Asinh => inverse(x.asinh(), 1.0, 1.0, 1.0, -0.5),
        Function::Acosh => inverse(x.acosh(), 1.0, -1.0, 1.0, -0.5),
        Function::Atanh => inverse(x.atanh(), 1.0, 1.0, -1.0, -1.0),
        Function::Atan2 => {
            let (ratio, sign) = if x.abs() < b.value().abs() { (a / b, 1.0) } else { (b / a, -1.0) };
            call(Function::Atan, ratio, ratio).chain(x.atan2(b.value()), || [sign, 0.0])
        }
        Function::Min | Function::Max if x.is_nan() || b.value().is_nan() => S::constant(f64::NAN),
        Function::Min | Function::Max if (x < b.value()) == (function == Function::Min) => a,
        Function::Min | Function::Max => b,
        Function::Pow => call(Function::Exp, b * call(Function::Ln, a, a), a),
    }
}

impl Scalar for f64 {
    fn constant(value: f64) -> Self {
        value
    }

    fn value(self) -> f64 {
        self
    }

    fn chain(self, value: f64, _: impl FnOnce() -> [f64; 2]) -> Self {
        value
    }
}

/// A value with its first and second derivatives.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Jet {
    pub value: f64,
    pub gradient: [f64; 3],
    pub hessian: [[f64; 3]; 3],
}

impl Jet {
    fn from_parts(value: f64, first: impl Fn(usize) -> f64, second: impl Fn(usize, usize) -> f64) -> Self {
        Self {
            value,
            gradient: std::array::from_fn(first),
            hessian: std::array::from_fn(|i| std::array::from_fn(|j| second(i, j))),
        }
    }
}

impl Scalar for Jet {
    fn constant(value: f64) -> Self {
        Self { value, ..Self::default() }
    }

    fn value(self) -> f64 {
        self.value
    }

    fn chain(self, value: f64, derivatives: impl FnOnce() -> [f64; 2]) -> Self {
        let ([first, second], g) = (derivatives(), self.gradient);
        Self::from_parts(value, |i| first * g[i], |i, j| first * self.hessian[i][j] + second * g[i] * g[j])
    }
}

impl Add for Jet {
    type Output = Self;
    fn add(self, b: Self) -> Self {
        Self::from_parts(
            self.value + b.value,
            |i| self.gradient[i] + b.gradient[i],
            |i, j| self.hessian[i][j] + b.hessian[i][j],
        )
    }
}

impl Mul for Jet {
    type Output = Self;
    #[allow(clippy::suspicious_arithmetic_impl)]
    fn mul(self, b: Self) -> Self {
        let a = self;
        let second = |i: usize, j: usize| {
            a.value * b.hessian[i][j]
                + b.value * a.hessian[i][j]
                + a.gradient[i] * b.gradient[j]
                + a.gradient[j] * b.gradient[i]
        };
        Self::from_parts(a.value * b.value, |i| a.value * b.gradient[i] + b.value * a.gradient[i], second)
    }
}

impl Div for Jet {
    type Output = Self;
    fn div(self, b: Self) -> Self {
        let reciprocal = 1.0 / b.value;
        self * b.chain(reciprocal, || [-reciprocal.powi(2), 2.0 * reciprocal.powi(3)])
    }
}
