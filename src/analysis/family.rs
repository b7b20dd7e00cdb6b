//! For which values of its parameter a family passes each exact check.
//!
//! A check can change its answer only at the roots of a few critical polynomials in the parameter. The ordinary
//! check is then run, exactly, at each such root and once between each two.

use super::basis::{symmetry_defect, unity_defect};
use super::check::CheckId;
use super::checker::Checker;
use super::gradients::derivatives;
use super::trace::differences;
use crate::algebra::polynomial::{COORDINATES, PARAMETERS};
use crate::algebra::univariate::{Root, Univariate, midpoint};
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::{Error, Result};
use crate::base::phrases::join;
use crate::cell::Chart;
use crate::element::{Element, Function, Geometry};
use serde::Serialize;
use std::collections::BTreeSet;

/// Where each exact check holds, and where each degree is reached.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Conditions {
    pub parameter: String,
    pub checks: Vec<Condition<CheckId>>,
    pub degrees: Vec<Condition<u32>>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Condition<T> {
    pub id: T,
    /// Such as `all g`, `no g`, `g = 0` or `0 < g < 1/3`.
    pub holds: String,
}

/// Polynomials in the parameter, each with the answer at those of its roots that have no closed form, if that is known.
type Critical = Vec<(Univariate, Option<bool>)>;

struct Family<'a> {
    /// Any one member.
    element: &'a Element,
    /// The element whose parameter is not set.
    symbolic: &'a Element,
    index: usize,
    functions: Vec<Function>,
}

pub(crate) fn conditions(element: &Element) -> Result<Conditions> {
    let parameters = &element.definition().parameters;
    let free: Vec<usize> = (0..parameters.len()).filter(|&index| !parameters[index].is_set).collect();
    let &[index] = free.as_slice() else {
        let error = Error::new(format!(
            "--symbolic checks a family of one parameter, and {} has {} that are free",
            element.name(),
            free.len()
        ));
        return Err(error.hint(if free.is_empty() {
            "add one under [parameters]"
        } else {
            "fix the others with --set NAME=VALUE"
        }));
    };
    // The parameter's default does not matter here, even if it is a rounded number.
    let member = element.with_value(index, Number::zero());
    if !member.precision().is_exact() {
        let error = Error::new(format!("--symbolic needs exact numbers, and {} has rounded decimals", element.name()));
        return Err(error.hint("write them as fractions or roots, or check one member at a time with --set"));
    }
    let family = Family { element: &member, symbolic: element, index, functions: element.symbolic_functions() };
    let condition = |&id: &CheckId| {
        let holds = family.describe(family.critical(id)?, &|member| Checker::new(member).passes(id));
        Some(Condition { id, holds })
    };
    let mut degrees: Vec<Condition<u32>> = Vec::new();
    for degree in 0.. {
        let holds = family.describe(family.reaching(degree), &|member| member.degree() >= Some(degree));
        let is_last = holds.starts_with("no ");
        degrees.push(Condition { id: degree, holds });
        if is_last && degree > 0 {
            break;
        }
    }
    Ok(Conditions {
        parameter: parameters[index].name.clone(),
        checks: CheckId::ALL.iter().filter_map(condition).collect(),
        degrees,
    })
}

impl Family<'_> {
    fn in_parameter(&self, polynomial: &Polynomial) -> Univariate {
        Univariate::of(polynomial, PARAMETERS.start + self.index)
    }

    /// All of these vanish exactly at the roots of their coefficients' greatest common divisor.
    fn vanishing(&self, polynomials: impl IntoIterator<Item = Polynomial>) -> Critical {
        let coefficients =
            polynomials.into_iter().flat_map(|polynomial| polynomial.collect_in(COORDINATES).into_values());
        vec![(
            coefficients
                .fold(Univariate::default(), |common, coefficient| common.gcd(&self.in_parameter(&coefficient))),
            Some(true),
        )]
    }

    /// `None` for a check that is not exact, or does not apply.
    fn critical(&self, id: CheckId) -> Option<Critical> {
        let (element, cell, functions) = (self.element, self.element.cell(), self.functions.as_slice());
        let (nodal, modes) = functions.split_at(element.unknown_count());
        let jumps = || differences((element, functions), None).into_iter();
        Some(match id {
            CheckId::Kronecker => self.vanishing(nodal.iter().enumerate().flat_map(|(i, function)| {
                let wanted = move |j: usize| Polynomial::constant(Number::int((i == j).into()));
                element
                    .unknowns()
                    .iter()
                    .enumerate()
                    .map(move |(j, unknown)| &unknown.measure(cell, function) - &wanted(j))
            })),
            CheckId::Independence => {
                self.eliminate(functions, &[]).0.into_iter().map(|pivot| (pivot, Some(false))).collect()
            }
            CheckId::LinearCompleteness if element.definition().geometry == Geometry::Vertices => self.reaching(1),
            CheckId::PartitionOfUnity | CheckId::LinearCompleteness => {
                self.vanishing([unity_defect(element, functions).polynomial().clone()])
            }
            CheckId::Symmetry => {
                let generators = cell.symmetry_generators();
                let pairs = || {
                    generators.iter().flat_map(|symmetry| {
                        (0..nodal.len()).map(|index| symmetry_defect(element, functions, symmetry, index))
                    })
                };
                let mut critical = self.vanishing(
                    pairs().map(|found| found.map_or_else(Polynomial::one, |(_, defect)| defect.polynomial().clone())),
                );
                let images: Vec<Function> =
                    generators.iter().flat_map(|symmetry| modes.iter().map(|mode| mode.carried_by(symmetry))).collect();
                critical.extend(self.spanning(modes, &images));
                critical
                    .into_iter()
                    .map(|(polynomial, answer)| (polynomial, answer.filter(|_| modes.is_empty())))
                    .collect()
            }
            CheckId::PositiveLoads => {
                nodal.iter().map(|function| (self.in_parameter(&function.mean(cell)), Some(false))).collect()
            }
            CheckId::Conformity => self.vanishing(jumps().map(|difference| difference.jump())),
            CheckId::IronsRazzaque => {
                self.vanishing(jumps().map(|difference| Chart::of(cell, difference.facet).mean(&difference.jump())))
            }
            CheckId::Patterson if cell.dimension() == 2 => {
                let distinct: BTreeSet<Polynomial> = jumps().map(|difference| difference.jump()).collect();
                distinct
                    .iter()
                    .flat_map(|jump| self.changing_zeros(jump))
                    .map(|polynomial| (polynomial, None))
                    .collect()
            }
            CheckId::Gradients if !element.definition().gradients.is_empty() => {
                let all =
                    derivatives(element, functions, |written| self.symbolic.symbolic(written).polynomial().clone());
                self.vanishing(all.iter().map(|derivative| &derivative.written - &derivative.true_one))
            }
            CheckId::Patterson | CheckId::PatchPoisson | CheckId::PatchElasticity | CheckId::Gradients => return None,
        })
    }

    fn reaching(&self, degree: u32) -> Critical {
        let monomials = Monomial::all_up_to(self.element.cell().dimension(), degree);
        self.spanning(&self.functions, &monomials.into_iter().map(Function::from).collect::<Vec<_>>())
    }

    /// Away from the roots of the pivots, the targets are in the span exactly where the remainders vanish.
    fn spanning(&self, functions: &[Function], targets: &[Function]) -> Critical {
        let (pivots, remainders) = self.eliminate(functions, targets);
        let common = remainders.iter().fold(Univariate::default(), |common, remainder| common.gcd(remainder));
        let at_pivots = pivots.into_iter().map(|pivot| if common.is_zero() { pivot } else { pivot.gcd(&common) });
        at_pivots.map(|pivot| (pivot, None)).chain([(common.clone(), Some(true))]).collect()
    }

    /// Euclid's elimination, which is valid for every value of the parameter, on the matrix with a column for each function
    /// and each target. Returns the pivots, and the targets' entries in the rows that are left without one.
    fn eliminate(&self, functions: &[Function], targets: &[Function]) -> (Vec<Univariate>, Vec<Univariate>) {
        let columns: Vec<_> =
            functions.iter().chain(targets).map(|function| function.polynomial().collect_in(COORDINATES)).collect();
        let monomials: BTreeSet<&Monomial> = columns.iter().flat_map(|column| column.keys()).collect();
        let row = |monomial: &Monomial| {
            columns
                .iter()
                .map(|column| column.get(monomial).map(|c| self.in_parameter(c)).unwrap_or_default())
                .collect()
        };
        let (mut rows, mut pivots): (Vec<Vec<Univariate>>, _) = (monomials.into_iter().map(row).collect(), Vec::new());
        for column in 0..functions.len() {
            while let Some(lowest) =
                (0..rows.len()).filter(|&row| !rows[row][column].is_zero()).min_by_key(|&row| rows[row][column].0.len())
            {
                let pivot_row = rows.swap_remove(lowest);
                for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
                    let quotient = row[column].divide(&pivot_row[column]).0;
                    row.iter_mut()
                        .zip(&pivot_row)
                        .for_each(|(entry, above)| *entry = entry.less_product(&quotient, above));
                }
                if rows.iter().all(|row| row[column].is_zero()) {
                    pivots.push(pivot_row[column].clone());
                } else {
                    rows.push(pivot_row);
                }
            }
        }
        (pivots, rows.concat())
    }

    /// A jump gains or loses a zero only where one crosses an end of the edge, or where two meet. The second shows
    /// as a vanishing leading coefficient, or content, in the remainder sequence of the jump and its derivative.
    fn changing_zeros(&self, jump: &Polynomial) -> Vec<Univariate> {
        let by_power = |polynomial: &Polynomial| -> Vec<Univariate> {
            let parts = polynomial.collect_in(COORDINATES);
            let part = |power: u32| {
                parts.get(&Monomial::of(&[power as u8])).map(|part| self.in_parameter(part)).unwrap_or_default()
            };
            (0..=polynomial.degree_in(COORDINATES)).map(part).collect()
        };
        let from_far_end = jump.compose(&[&Polynomial::one() - &Polynomial::variable(0)]);
        let mut critical: Vec<Univariate> =
            [jump, &from_far_end].iter().filter_map(|end| by_power(end).into_iter().find(|c| !c.is_zero())).collect();
        let (mut upper, mut lower) = (by_power(jump), by_power(&jump.derivative(0)));
        loop {
            while lower.last().is_some_and(Univariate::is_zero) {
                lower.pop();
            }
            let Some(leading) = lower.last().cloned() else { return critical };
            critical.push(leading);
            let content = lower.iter().fold(Univariate::default(), |content, coefficient| content.gcd(coefficient));
            lower.iter_mut().for_each(|coefficient| *coefficient = coefficient.divide(&content).0);
            while upper.len() >= lower.len() {
                let (top, shift) = (upper.pop().unwrap_or_default(), upper.len() + 1 - lower.len());
                for (power, coefficient) in upper.iter_mut().enumerate() {
                    let cancelled =
                        power.checked_sub(shift).map_or_else(Univariate::default, |below| top.times(&lower[below]));
                    *coefficient = cancelled.less_product(coefficient, &lower[lower.len() - 1]);
                }
            }
            std::mem::swap(&mut upper, &mut lower);
        }
    }

    fn describe(&self, mut critical: Critical, holds: &dyn Fn(&Element) -> bool) -> String {
        let (name, holds_at) = (&self.element.definition().parameters[self.index].name, |value: Number| {
            holds(&self.element.with_value(self.index, value))
        });
        critical.retain(|(polynomial, _)| polynomial.0.len() > 1);
        critical.dedup();
        let mut roots: Vec<(Root, Option<bool>)> =
            critical.iter().flat_map(|(p, answer)| p.real_roots().into_iter().map(|root| (root, *answer))).collect();
        roots.sort_by(|a, b| a.0.near.cmp(&b.0.near));
        roots.dedup_by(|later, kept| {
            let is_same = &(&later.0.near - &kept.0.near).abs() * &Number::int(2).pow(76) <= kept.0.near.abs();
            if is_same {
                (kept.0.exact, kept.1) =
                    (kept.0.exact.take().or(later.0.exact.take()), kept.1.filter(|_| kept.1 == later.1));
            }
            is_same
        });
        let gap = |index: usize| match (
            index.checked_sub(1).map(|below| &roots[below].0.near),
            roots.get(index).map(|above| &above.0.near),
        ) {
            (Some(below), Some(above)) => midpoint(below, above),
            (Some(below), None) => below + &Number::one(),
            (None, above) => above.map_or_else(Number::zero, |above| above - &Number::one()),
        };
        // Even places are the gaps between roots, and odd places the roots.
        let answer = |place: usize| match place % 2 {
            0 => Some(holds_at(gap(place / 2))),
            _ => roots[place / 2].0.exact.clone().map(holds_at).or(roots[place / 2].1),
        };
        let answers: Vec<Option<bool>> = (0..=2 * roots.len()).map(answer).collect();
        describe_set(name, &roots.into_iter().map(|(root, _)| root).collect::<Vec<_>>(), &answers)
    }
}

fn describe_set(name: &str, roots: &[Root], answers: &[Option<bool>]) -> String {
    let places: Vec<usize> = (0..answers.len()).collect();
    let roots_with = |wanted: Option<bool>| {
        join(roots.iter().enumerate().filter(|(k, _)| answers[2 * k + 1] == wanted).map(|(_, root)| root), ", ")
    };
    let run = |run: &[usize]| {
        let (first, last) = (run[0], run[run.len() - 1]);
        let sign = |place: usize| if place % 2 == 1 { "<=" } else { "<" };
        match (first.checked_sub(1).map(|before| &roots[before / 2]), roots.get(last / 2)) {
            (Some(only), _) if first == last && first % 2 == 1 => format!("{name} = {only}"),
            (Some(low), Some(high)) => format!("{low} {} {name} {} {high}", sign(first), sign(last)),
            (Some(low), None) => format!("{name} {} {low}", sign(first).replace('<', ">")),
            (None, Some(high)) => format!("{name} {} {high}", sign(last)),
            (None, None) => format!("all {name}"),
        }
    };
    let set = if answers.iter().step_by(2).all(|answer| *answer == Some(true)) {
        if answers.contains(&Some(false)) {
            format!("all {name} except {}", roots_with(Some(false)))
        } else {
            format!("all {name}")
        }
    } else if answers.contains(&Some(true)) {
        join(
            places.chunk_by(|&a, &b| answers[a] == answers[b]).filter(|run| answers[run[0]] == Some(true)).map(run),
            " or ",
        )
    } else {
        format!("no {name}")
    };
    if answers.contains(&None) {
        format!("{set} (undecided at {name} = {}, which has no closed form)", roots_with(None))
    } else {
        set
    }
}
