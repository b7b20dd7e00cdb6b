//! The freedom of a design, in quantities that mean something: the loads of orbits, then values of their functions.
//!
//! A quantity becomes a parameter if the earlier ones do not fix it. The equation `quantity = parameter` then takes one
//! amplitude away, until the functions depend on the parameters alone.

use super::bases::Bases;
use super::orbits::Orbit;
use crate::algebra::linear::{LinearForm, LinearSystem};
use crate::algebra::polynomial::PARAMETERS;
use crate::algebra::{Number, OpenPolynomial, Polynomial};
use crate::cell::Cell;

#[derive(Clone, Debug)]
pub(crate) struct FreeParameter {
    pub name: String,
    /// The first of the orbit that it is named for.
    pub unknown: usize,
    pub meaning: Meaning,
    pub default: Number,
}

#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    Load,
    /// Of the unknown's function, at a point of our cell.
    ValueAt(Vec<Number>),
}

pub(super) struct Parametrised {
    pub parameters: Vec<FreeParameter>,
    /// For each unknown, in our coordinates and the parameters.
    pub formulas: Vec<Polynomial>,
}

/// `default_member` is one of the family.
pub(super) fn parametrised(family: &Bases<'_>, default_member: &Bases<'_>) -> Parametrised {
    let ansatz = family.ansatz;
    let mut choice = Choice { default_member, system: family.system.clone(), parameters: Vec::new() };
    for orbit in &ansatz.orbits.list {
        choice.offer(orbit, Meaning::Load, &ansatz.loads[orbit.unknowns[0]]);
    }
    for point in points_from_the_simplest(ansatz.draft.cell(), ansatz.draft.degree_of_the_space()) {
        if choice.parameters.len() == family.free_count() {
            break;
        }
        for orbit in &ansatz.orbits.list {
            let value = ansatz.functions[orbit.unknowns[0]].measured_by(|part| part.at(&point).value());
            choice.offer(orbit, Meaning::ValueAt(point.clone()), &value);
        }
    }
    let formula =
        |function: &OpenPolynomial| in_the_parameters(&function.under(&choice.system), ansatz.amplitude_count);
    Parametrised { formulas: ansatz.functions.iter().map(formula).collect(), parameters: choice.parameters }
}

/// The parameters are further variables of the system, after the amplitudes.
struct Choice<'a> {
    default_member: &'a Bases<'a>,
    system: LinearSystem,
    parameters: Vec<FreeParameter>,
}

impl Choice<'_> {
    fn offer(&mut self, orbit: &Orbit, meaning: Meaning, quantity: &LinearForm) {
        let amplitude_count = self.default_member.ansatz.amplitude_count;
        let is_open = self.system.reduced(quantity).first_variable().is_some_and(|first| first < amplitude_count);
        if !is_open {
            return;
        }
        self.system.impose(&quantity.equals(&LinearForm::variable(amplitude_count + self.parameters.len())));
        self.parameters.push(FreeParameter {
            name: self.unlike_any_coordinate(self.name_for(orbit, &meaning)),
            unknown: orbit.unknowns[0],
            meaning,
            default: self.default_member.system.reduced(quantity).constant,
        });
    }

    fn unlike_any_coordinate(&self, mut name: String) -> String {
        let notation = &self.default_member.ansatz.draft.definition().notation;
        while notation.variable_names().contains(&name.as_str()) {
            name += "_free";
        }
        name
    }

    /// `corner` for a load, and `corner_value1`, `corner_value2` for values.
    fn name_for(&self, orbit: &Orbit, meaning: &Meaning) -> String {
        if let Meaning::Load = meaning {
            return orbit.name.clone();
        }
        let is_a_like =
            |one: &&FreeParameter| one.unknown == orbit.unknowns[0] && !matches!(one.meaning, Meaning::Load);
        format!("{}_value{}", orbit.name, self.parameters.iter().filter(is_a_like).count() + 1)
    }
}

/// The centre, then ever finer lattices. The last determines any polynomial of the degree.
fn points_from_the_simplest(cell: Cell, degree: u32) -> impl Iterator<Item = Vec<Number>> {
    let lattice = move |divisions: u32| {
        cell.monomials(divisions).into_iter().map(move |indices| cell.lattice_point(&indices, divisions))
    };
    [cell.exact_centre()].into_iter().chain((1..=degree).flat_map(lattice))
}

fn in_the_parameters(function: &OpenPolynomial, first_parameter: usize) -> Polynomial {
    let term = |(variable, direction): (usize, &Polynomial)| {
        direction * &Polynomial::variable(PARAMETERS.start + variable - first_parameter)
    };
    &function.fixed + &function.directions().map(term).sum()
}
