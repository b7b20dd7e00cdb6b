//! A family of elements with one free parameter: its members, and its functions with that parameter as a symbol.

use crate::algebra::polynomial::{COORDINATES, PARAMETERS};
use crate::algebra::univariate::Univariate;
use crate::algebra::{Monomial, Number, Polynomial};
use crate::base::error::{Error, Result};
use crate::cell::Cell;
use crate::element::{Element, Function};
use std::collections::BTreeMap;

pub(super) struct Family<'a> {
    /// The element whose parameter is not set.
    symbolic: &'a Element,
    /// Which of its parameters is the free one.
    parameter: usize,
    /// It stands for all members in what they share: the cell, the unknowns and the notation.
    pub any_member: Element,
    /// All functions, modes last, in the coordinates and the parameter.
    pub functions: Vec<Function>,
}

impl<'a> Family<'a> {
    pub fn of(element: &'a Element) -> Result<Self> {
        let parameter = the_free_parameter(element)?;
        // The parameter's default does not matter here, even if it is a rounded number.
        let any_member = element.with_value(parameter, Number::zero());
        if !any_member.precision().is_exact() {
            let name = element.name();
            let error = Error::new(format!("--symbolic needs exact numbers, and {name} has rounded decimals"));
            return Err(error.hint("write them as fractions or roots, or check one member at a time with --set"));
        }
        element.admit_symbolic()?;
        Ok(Self { symbolic: element, parameter, any_member, functions: element.symbolic_functions() })
    }

    pub fn member(&self, value: Number) -> Element {
        self.any_member.with_value(self.parameter, value)
    }

    pub fn parameter_name(&self) -> &str {
        &self.symbolic.definition().parameters[self.parameter].name
    }

    pub fn cell(&self) -> Cell {
        self.symbolic.cell()
    }

    /// The functions that belong to unknowns.
    pub fn nodal_functions(&self) -> &[Function] {
        &self.functions[..self.symbolic.unknown_count()]
    }

    pub fn modes(&self) -> &[Function] {
        &self.functions[self.symbolic.unknown_count()..]
    }

    /// A formula of the element's file, in the coordinates and the parameter.
    pub fn in_coordinates(&self, formula: &Polynomial) -> Polynomial {
        self.symbolic.symbolic(formula).polynomial().clone()
    }

    /// For a polynomial that has no variable but the parameter.
    pub fn in_parameter(&self, polynomial: &Polynomial) -> Univariate {
        Univariate::of(polynomial, PARAMETERS.start + self.parameter)
    }

    /// The coefficient of each monomial of the coordinates, as a polynomial in the parameter.
    pub fn coefficients(&self, polynomial: &Polynomial) -> BTreeMap<Monomial, Univariate> {
        let terms = polynomial.collect_in(COORDINATES).into_iter();
        terms.map(|(monomial, coefficient)| (monomial, self.in_parameter(&coefficient))).collect()
    }
}

fn the_free_parameter(element: &Element) -> Result<usize> {
    let parameters = &element.definition().parameters;
    let free: Vec<usize> = (0..parameters.len()).filter(|&index| !parameters[index].is_set).collect();
    let hint = match free[..] {
        [only] => return Ok(only),
        [] => "add one under [parameters]",
        _ => "fix the others with --set NAME=VALUE",
    };
    let found = format!("{} has {} that are free", element.name(), free.len());
    Err(Error::new(format!("--symbolic checks a family of one parameter, and {found}")).hint(hint))
}
