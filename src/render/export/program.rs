//! The basis as straight-line arithmetic that every language shares. Each product of variables is computed once.

use crate::algebra::number::sign_text;
use crate::algebra::polynomial::BARYCENTRIC;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::{Result, refuse};
use crate::element::Element;
use std::collections::BTreeSet;

const NAMES: [&str; 7] = ["x", "y", "z", "l1", "l2", "l3", "l4"];
/// A longer sum is added up in several statements, which keeps within Fortran's line and every compiler's depth.
const LINE: usize = 76;

/// How a language writes the pieces.
pub(super) struct Syntax {
    /// What follows each floating-point literal.
    pub suffix: &'static str,
    pub coordinate: fn(usize) -> String,
    pub define: fn(&str, &str) -> String,
    pub value: fn(usize) -> String,
    /// For a function, an axis, and the number of axes.
    pub gradient: fn(usize, usize, usize) -> String,
    /// For a target, whether it is added to, and an expression.
    pub assign: fn(&str, bool, &str) -> String,
}

pub(super) struct Program {
    pub variables: Vec<String>,
    /// The statements, indented by four spaces.
    pub body: String,
}

impl Syntax {
    pub fn literal(&self, value: f64) -> String {
        let text = format!("{:?}", value + 0.0);
        format!("{}{}", if text.contains('.') { text } else { text.replace('e', ".0e") }, self.suffix)
    }

    /// A short fraction stays one, so that it can be read.
    fn coefficient(&self, size: &Number) -> String {
        let (denominator, decimal) = (Number::common_denominator([size]), self.literal(size.to_f64()));
        match ((size * &denominator).as_i64(), denominator.as_i64()) {
            (Some(top), Some(bottom)) if decimal.len() > 12 && bottom > 1 && top.max(bottom) < 100_000 => {
                format!("{} / {}", self.literal(top as f64), self.literal(bottom as f64))
            }
            _ => decimal,
        }
    }

    fn sums(&self, polynomial: &Polynomial) -> Vec<String> {
        let mut lines = vec![String::new()];
        for (monomial, coefficient) in polynomial.ordered_terms() {
            let term = match (monomial.degree(), coefficient.abs()) {
                (0, size) => self.coefficient(&size),
                (_, size) if size.is_one() => name(monomial),
                (_, size) => format!("{} * {}", self.coefficient(&size), name(monomial)),
            };
            let mut line = lines.pop().unwrap_or_default();
            if !line.is_empty() && line.len() + term.len() > LINE {
                lines.push(std::mem::take(&mut line));
            }
            lines.push(format!("{line}{}{term}", sign_text(line.is_empty(), coefficient.sign().is_lt())));
        }
        if polynomial.is_zero() { vec![self.literal(0.0)] } else { lines }
    }
}

/// Such as `l1p2_l3` for L1^2*L3.
fn name(monomial: &Monomial) -> String {
    monomial.display(&NAMES).replace('^', "p").replace('*', "_")
}

/// A function and its derivatives along the author's axes, all in our coordinates, which keep the most digits.
/// On a simplex the barycentric form is better still, and reads as the author wrote it.
fn outputs(element: &Element, index: usize) -> Vec<Polynomial> {
    let cell = element.cell();
    let basis = element.exact_basis();
    let function = match (cell.is_unit_simplex(), element.definition().has_authors_form(index)) {
        (true, true) => element.definition().with_parameters(&basis.formulas()[index], false),
        (true, false) => cell.homogeneous(basis.functions()[index].polynomial()),
        (false, _) => basis.functions()[index].polynomial().clone(),
    };
    // Along xi, L2 rises as L1 falls; and so on.
    let along_our_axis = |axis: usize| {
        let rising = &function.derivative(axis) + &function.derivative(BARYCENTRIC.start + axis + 1);
        &rising - &function.derivative(BARYCENTRIC.start)
    };
    let along_their_axis = |axis: usize| {
        let term =
            |ours: usize| &along_our_axis(ours) * &element.notation().derivative(&Polynomial::variable(ours), axis);
        (0..cell.dimension()).map(term).sum()
    };
    [function.clone()].into_iter().chain((0..cell.dimension()).map(along_their_axis)).collect()
}

/// One of our coordinates, or a barycentric one, from the point that the routine is given.
fn from_the_point(element: &Element, variable: usize, syntax: &Syntax) -> String {
    let cell = element.cell();
    let in_ours = cell.in_coordinates(&Polynomial::variable(variable));
    let linear = element.notation().polynomial(&in_ours);
    let mut sum = String::new();
    for axis in [None].into_iter().chain((0..cell.dimension()).map(Some)) {
        let coefficient = axis.map_or_else(|| linear.value(), |axis| linear.derivative(axis).value());
        let term = match (axis, coefficient.abs()) {
            (_, size) if size.is_zero() => continue,
            (None, size) => syntax.coefficient(&size),
            (Some(axis), size) if size.is_one() => (syntax.coordinate)(axis),
            (Some(axis), size) => format!("{} * {}", syntax.coefficient(&size), (syntax.coordinate)(axis)),
        };
        sum += sign_text(sum.is_empty(), coefficient.sign().is_lt());
        sum += &term;
    }
    sum
}

pub(super) fn program(element: &Element, syntax: &Syntax) -> Result<Program> {
    let dimension = element.cell().dimension();
    let outputs: Vec<Vec<Polynomial>> =
        (0..element.exact_basis().function_count()).map(|index| outputs(element, index)).collect();
    let terms = || outputs.iter().flatten().flat_map(Polynomial::terms);
    if terms().any(|(_, coefficient)| !coefficient.to_f64().is_normal()) {
        refuse!("a coefficient of {} is past the range of floating point", element.name());
    }
    let (mut products, mut pending) = (BTreeSet::new(), terms().map(|(monomial, _)| *monomial).collect::<Vec<_>>());
    let factors = |monomial: &Monomial| {
        monomial
            .factors()
            .last()
            .map(|(last, power)| [monomial.with(last, power - 1), Monomial::default().with(last, 1)])
    };
    while let Some(monomial) = pending.pop() {
        if monomial.degree() > 0 && products.insert((monomial.degree(), std::cmp::Reverse(monomial))) {
            pending.extend(factors(&monomial).into_iter().flatten());
        }
    }
    let definition = |monomial: &Monomial| match monomial.factors().next() {
        Some((variable, _)) if monomial.degree() == 1 => from_the_point(element, variable, syntax),
        _ => crate::base::phrases::join(factors(monomial).iter().flatten().map(name), " * "),
    };
    let mut lines: Vec<String> =
        products.iter().map(|(_, monomial)| (syntax.define)(&name(&monomial.0), &definition(&monomial.0))).collect();
    for (index, outputs) in outputs.iter().enumerate() {
        lines.push(String::new());
        let targets = [(syntax.value)(index)]
            .into_iter()
            .chain((0..dimension).map(|axis| (syntax.gradient)(index, axis, dimension)));
        for (target, polynomial) in targets.zip(outputs) {
            lines.extend(
                syntax.sums(polynomial).iter().enumerate().map(|(part, sum)| (syntax.assign)(&target, part > 0, sum)),
            );
        }
    }
    if products.is_empty() {
        // Compilers warn of an argument that a constant basis never reads.
        lines.push((syntax.assign)(
            &(syntax.value)(0),
            true,
            &format!("{} * {}", syntax.literal(0.0), (syntax.coordinate)(0)),
        ));
    }
    let indented = |line: &String| if line.is_empty() { "\n".to_owned() } else { format!("    {line}\n") };
    Ok(Program {
        variables: products.iter().map(|(_, monomial)| name(&monomial.0)).collect(),
        body: lines.iter().map(indented).collect(),
    })
}
