//! The basis as straight-line arithmetic that every language shares.
//!
//! Each value and each derivative is a sum `c_1 m_1 + c_2 m_2 + ...` of monomials. The program first computes every
//! monomial once: a variable from the given point, and any other as an earlier monomial times one variable. So a
//! monomial costs one multiplication, however many sums have it. Then it adds up the sums.

use super::syntax::Syntax;
use crate::algebra::number::sign_text;
use crate::algebra::polynomial::BARYCENTRIC;
use crate::algebra::{Monomial, Polynomial};
use crate::base::error::{Result, refuse};
use crate::element::Element;
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// Our coordinates, then the barycentric ones.
const VARIABLE_NAMES: [&str; 7] = ["x", "y", "z", "l1", "l2", "l3", "l4"];
/// A longer sum is added up in several statements, which keeps within Fortran's line and every compiler's depth.
const LONGEST_SUM: usize = 76;

pub(super) struct Program {
    pub variables: Vec<String>,
    /// The statements, indented by four spaces.
    pub body: String,
}

pub(super) fn program(element: &Element, syntax: &Syntax) -> Result<Program> {
    let element = &element.as_written();
    let function_count = element.exact_basis().function_count();
    let functions: Vec<ShapeFunction> = (0..function_count).map(|index| ShapeFunction::of(element, index)).collect();
    let polynomials: Vec<&Polynomial> = functions.iter().flat_map(ShapeFunction::polynomials).collect();
    if !polynomials.iter().copied().all(fits_floating_point) {
        refuse!("a coefficient of {} is past the range of floating point", element.name());
    }

    let monomials = monomials_to_compute(&polynomials);
    let mut lines: Vec<String> = monomials.iter().map(|monomial| definition(element, monomial, syntax)).collect();
    for (index, function) in functions.iter().enumerate() {
        lines.push(String::new());
        lines.extend(assignments(&(syntax.value)(index), &function.value, syntax));
        for (axis, derivative) in function.gradient.iter().enumerate() {
            let target = (syntax.gradient)(index, axis, function.gradient.len());
            lines.extend(assignments(&target, derivative, syntax));
        }
    }
    if monomials.is_empty() {
        // Compilers warn of an argument that a constant basis never reads.
        let nothing = format!("{} * {}", syntax.literal(0.0), (syntax.coordinate)(0));
        lines.push((syntax.add_to)(&(syntax.value)(0), &nothing));
    }

    let indented = |line: &String| if line.is_empty() { "\n".to_owned() } else { format!("    {line}\n") };
    Ok(Program { variables: monomials.iter().map(name).collect(), body: lines.iter().map(indented).collect() })
}

/// A function and its derivatives along the author's axes, all in our coordinates, which keep the most digits.
/// On a simplex the barycentric form is better still, and reads as the author wrote it.
struct ShapeFunction {
    value: Polynomial,
    gradient: Vec<Polynomial>,
}

impl ShapeFunction {
    fn of(element: &Element, index: usize) -> Self {
        let cell = element.cell();
        let basis = element.exact_basis();
        let value = if !cell.is_unit_simplex() {
            basis.functions()[index].polynomial().clone()
        } else if element.definition().has_authors_form(index) {
            element.definition().with_parameters(&basis.formulas()[index], false)
        } else {
            cell.homogeneous(basis.functions()[index].polynomial())
        };
        let gradient = (0..cell.dimension()).map(|axis| along_authors_axis(element, &value, axis)).collect();
        Self { value, gradient }
    }

    fn polynomials(&self) -> impl Iterator<Item = &Polynomial> {
        [&self.value].into_iter().chain(&self.gradient)
    }
}

/// The chain rule, `dN/dX = sum over k of (dN/dx_k) (dx_k/dX)`, for the author's coordinate X and ours, x_k.
fn along_authors_axis(element: &Element, function: &Polynomial, axis: usize) -> Polynomial {
    let term = |our_axis: usize| {
        let slope = element.notation().derivative(&Polynomial::variable(our_axis), axis);
        &along_our_axis(function, our_axis) * &slope
    };
    (0..element.cell().dimension()).map(term).sum()
}

/// Along xi, L2 rises as L1 falls; along eta, L3 does; and so on.
fn along_our_axis(function: &Polynomial, axis: usize) -> Polynomial {
    let falling = BARYCENTRIC.start;
    let rising = BARYCENTRIC.start + axis + 1;
    &(&function.derivative(axis) + &function.derivative(rising)) - &function.derivative(falling)
}

fn fits_floating_point(polynomial: &Polynomial) -> bool {
    polynomial.terms().all(|(_, coefficient)| coefficient.to_f64().is_normal())
}

/// The monomials of the sums and all that they are built from, by rising degree, so that each comes after its factors.
fn monomials_to_compute(polynomials: &[&Polynomial]) -> Vec<Monomial> {
    let terms = polynomials.iter().flat_map(|polynomial| polynomial.terms());
    let mut pending: Vec<Monomial> = terms.map(|(monomial, _)| *monomial).collect();
    let mut needed = BTreeSet::new();
    while let Some(monomial) = pending.pop() {
        let Some(factors) = two_factors(&monomial) else { continue };
        // Within one degree, the reverse order puts x before y.
        let is_new = needed.insert((monomial.degree(), Reverse(monomial)));
        if is_new {
            pending.extend(factors);
        }
    }
    needed.into_iter().map(|(_, Reverse(monomial))| monomial).collect()
}

/// A monomial of one degree less, and the last variable. The constant has none.
fn two_factors(monomial: &Monomial) -> Option<[Monomial; 2]> {
    let (last, power) = monomial.factors().last()?;
    Some([monomial.with(last, power - 1), Monomial::default().with(last, 1)])
}

/// Such as `l1p2_l3` for L1^2*L3.
fn name(monomial: &Monomial) -> String {
    monomial.display(&VARIABLE_NAMES).replace('^', "p").replace('*', "_")
}

/// The statement that computes a monomial.
fn definition(element: &Element, monomial: &Monomial, syntax: &Syntax) -> String {
    let expression = match two_factors(monomial) {
        Some([lower, variable]) if lower.degree() > 0 => format!("{} * {}", name(&lower), name(&variable)),
        _ => from_the_point(element, monomial, syntax),
    };
    (syntax.define)(&name(monomial), &expression)
}

/// One of our coordinates, or a barycentric one, from the point that the routine is given.
fn from_the_point(element: &Element, variable: &Monomial, syntax: &Syntax) -> String {
    let cell = element.cell();
    let in_our_coordinates = cell.in_coordinates(&Polynomial::from(*variable));
    let linear = element.notation().polynomial(&in_our_coordinates);
    let mut sum = String::new();
    let constant = linear.value();
    if !constant.is_zero() {
        sum += sign_text(sum.is_empty(), constant.sign().is_lt());
        sum += &syntax.coefficient(&constant.abs());
    }
    for axis in 0..cell.dimension() {
        let slope = linear.derivative(axis).value();
        if !slope.is_zero() {
            sum += sign_text(sum.is_empty(), slope.sign().is_lt());
            sum += &syntax.multiple(&slope.abs(), &(syntax.coordinate)(axis));
        }
    }
    sum
}

/// The statements that store a polynomial's value in `target`.
fn assignments(target: &str, polynomial: &Polynomial, syntax: &Syntax) -> Vec<String> {
    let mut statements = Vec::new();
    for sum in partial_sums(polynomial, syntax) {
        let statement = if statements.is_empty() { syntax.assign } else { syntax.add_to };
        statements.push(statement(target, &sum));
    }
    statements
}

/// Short sums that add up to the polynomial.
fn partial_sums(polynomial: &Polynomial, syntax: &Syntax) -> Vec<String> {
    if polynomial.is_zero() {
        return vec![syntax.literal(0.0)];
    }
    let mut sums = Vec::new();
    let mut sum = String::new();
    for (monomial, coefficient) in polynomial.ordered_terms() {
        let size = coefficient.abs();
        let term =
            if monomial.degree() == 0 { syntax.coefficient(&size) } else { syntax.multiple(&size, &name(monomial)) };
        if !sum.is_empty() && sum.len() + term.len() > LONGEST_SUM {
            sums.push(std::mem::take(&mut sum));
        }
        sum += sign_text(sum.is_empty(), coefficient.sign().is_lt());
        sum += &term;
    }
    sums.push(sum);
    sums
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;
    use std::collections::HashMap;

    /// A language that `run` can read.
    const PLAIN: Syntax = Syntax {
        suffix: "",
        coordinate: |axis| format!("X{axis}"),
        value: |function| format!("N{function}"),
        gradient: |function, axis, _| format!("N{function},{axis}"),
        define: |name, expression| format!("{name} = {expression}"),
        assign: |target, expression| format!("{target} = {expression}"),
        add_to: |target, expression| format!("{target} += {expression}"),
    };

    /// Each variable's last value. It panics if one is read before it is set.
    fn run(element: &Element, point: &[f64]) -> HashMap<String, f64> {
        let mut memory: HashMap<String, f64> = (0..point.len()).map(|axis| (format!("X{axis}"), point[axis])).collect();
        for line in program(element, &PLAIN).unwrap().body.lines().filter(|line| !line.is_empty()) {
            let (target, statement) = line.trim().split_once(' ').unwrap();
            let (operator, sum) = statement.split_once(' ').unwrap();
            let start = if operator == "+=" { memory[target] } else { 0.0 };
            let terms = sum.replace(" - ", " + -");
            let value = start + terms.split(" + ").map(|term| evaluate(term, &memory)).sum::<f64>();
            memory.insert(target.to_owned(), value);
        }
        memory
    }

    fn evaluate(term: &str, memory: &HashMap<String, f64>) -> f64 {
        if let Some(size) = term.strip_prefix('-') {
            -evaluate(size, memory)
        } else if let Some((left, right)) = term.split_once(" * ") {
            evaluate(left, memory) * evaluate(right, memory)
        } else if let Some((top, bottom)) = term.split_once(" / ") {
            evaluate(top, memory) / evaluate(bottom, memory)
        } else {
            term.parse().unwrap_or_else(|_| memory[term])
        }
    }

    /// An element with one node, at the centre.
    fn with_function(cell: &str, centre: &str, formula: &str) -> Element {
        let text = format!("name = 'E'\ncell = '{cell}'\n[[node]]\nat = {centre}\nbasis = '{formula}'\n");
        Element::parse(&text).unwrap()
    }

    #[test]
    fn a_barycentric_function_is_differentiated_along_the_axes() {
        // The bubble is 27 x y (1 - x - y).
        let memory = run(&with_function("triangle", "['1/3', '1/3']", "27*L1*L2*L3"), &[0.2, 0.3]);
        assert_relative_eq!(memory["N0"], 0.81, epsilon = 1e-14);
        assert_relative_eq!(memory["N0,0"], 2.43, epsilon = 1e-14);
        assert_relative_eq!(memory["N0,1"], 1.08, epsilon = 1e-14);
    }

    #[test]
    fn a_long_sum_is_added_up_in_parts() {
        let element = with_function("quadrilateral", "[0, 0]", "(1 + xi/3 - eta)^6");
        assert!(program(&element, &PLAIN).unwrap().body.contains("N0 += "));
        let memory = run(&element, &[0.6, -0.8]);
        assert_relative_eq!(memory["N0"], 64.0, epsilon = 1e-12);
        assert_relative_eq!(memory["N0,0"], 64.0, epsilon = 1e-12);
        assert_relative_eq!(memory["N0,1"], -192.0, epsilon = 1e-12);
    }

    #[test]
    fn each_monomial_is_computed_once_and_after_its_factors() {
        let element = with_function("quadrilateral", "[0, 0]", "1 - xi^2*eta");
        assert_eq!(program(&element, &PLAIN).unwrap().variables, ["x", "y", "xp2", "x_y", "xp2_y"]);
    }

    #[test]
    fn a_constant_basis_still_reads_its_point() {
        let body = program(&with_function("quadrilateral", "[0, 0]", "1"), &PLAIN).unwrap().body;
        assert!(body.ends_with("N0 += 0.0 * X0\n"), "{body}");
    }

    #[test]
    fn a_coefficient_that_would_round_to_zero_is_refused() {
        let element = with_function("quadrilateral", "[0, 0]", "1 + xi/(10^20)^20");
        let error = program(&element, &PLAIN).err().unwrap();
        assert!(error.message().contains("past the range of floating point"));
    }
}
