//! An element's unknowns and functions as its author would write them: in their cell, their names and their digits.

use super::basis::Basis;
use super::definition::Definition;
use super::function::Function;
use super::precision::Precision;
use super::unknown::Unknown;
use crate::algebra::form::Form;
use crate::algebra::{Number, Polynomial};
use crate::base::phrases::join;
use crate::base::printable::printable;
use rayon::prelude::*;

/// Functions go by their index: those of the unknowns, then the modes.
#[derive(Clone, Copy)]
pub(crate) struct ElementText<'a> {
    basis: &'a Basis,
    definition: &'a Definition,
}

impl<'a> ElementText<'a> {
    pub(super) fn new(basis: &'a Basis) -> Self {
        Self { basis, definition: &basis.definition }
    }

    /// The name of an unknown or a mode.
    pub fn name_of(self, index: usize) -> String {
        let unknowns = &self.definition.unknowns;
        unknowns.get(index).map_or_else(|| format!("m{}", index + 1 - unknowns.len()), |unknown| unknown.name.clone())
    }

    /// Such as `node 3`.
    pub fn describe(self, index: usize) -> String {
        let noun = self.definition.unknowns.get(index).map_or("mode", Unknown::noun);
        format!("{noun} {}", printable(&self.name_of(index)))
    }

    /// A node's coordinates, or a moment's entity and weight.
    pub fn place(self, unknown: usize) -> String {
        self.definition.unknowns[unknown].place(&self.definition.notation)
    }

    /// A node's coordinates as results list them; `None` for a moment or a mode.
    pub fn listed_point(self, index: usize) -> Option<Vec<Number>> {
        Some(self.definition.notation.listed_point(self.definition.unknowns.get(index)?.site()?))
    }

    /// Every function; if `symbolic`, with the parameters that were not set.
    pub fn functions(self, symbolic: bool) -> Vec<String> {
        let indices = (0..self.basis.function_count()).into_par_iter();
        indices.map(|index| self.function(index, symbolic)).collect()
    }

    fn function(self, index: usize, symbolic: bool) -> String {
        if self.definition.split.is_none() {
            return self.display(&self.shown_function(index, symbolic));
        }
        join(self.shown_pieces(index).iter().map(|piece| self.display(piece)), "; ")
    }

    /// A function on each piece of a split cell, in the form in which it is printed.
    pub fn shown_pieces(self, index: usize) -> Vec<Polynomial> {
        self.basis.functions()[index].pieces().iter().map(|piece| self.in_best_form(index, piece)).collect()
    }

    /// A function in the form in which it is printed. The cell is not split.
    pub fn shown_function(self, index: usize, symbolic: bool) -> Polynomial {
        let formula = self.definition.with_parameters(&self.basis.formulas()[index], symbolic);
        self.basis.precision().trimmed(&self.in_best_form(index, &formula))
    }

    /// A function as it is typeset: in its author's form, or else in factors.
    pub fn form(self, index: usize, symbolic: bool) -> Form {
        let factored = self.definition.cell.factored(&self.shown_function(index, symbolic));
        let is_not_far_longer = |written: &Form| written.length() <= 2 * factored.length() + 12;
        self.written_form(index, symbolic).filter(is_not_far_longer).unwrap_or(factored)
    }

    /// `None` unless the form in the file multiplies out to the very function.
    fn written_form(self, index: usize, symbolic: bool) -> Option<Form> {
        let written = self.definition.forms.get(index)?.as_ref()?;
        let form = written.substitute(&self.definition.parameter_values(symbolic));
        let function = self.definition.with_parameters(&self.basis.formulas()[index], symbolic);
        let has_names = form.variables().iter().all(|&variable| variable < self.variable_names().len());
        if !has_names || form.polynomial() != self.definition.notation.polynomial(&function) {
            return None;
        }
        // Among rounded decimals, 0.5 stays a decimal.
        let Some(digits) = self.basis.precision().digits else { return Some(form) };
        let is_a_fraction = |value: &Number| value.as_rational().is_some_and(|ratio| !ratio.is_integer());
        Some(form.map_numbers(&|value| {
            if is_a_fraction(value) { value.clone().trusted_to(digits) } else { value.clone() }
        }))
    }

    /// A solved function on a simplex reads best in barycentric coordinates; any other, as it was written.
    pub fn in_best_form(self, index: usize, formula: &Polynomial) -> Polynomial {
        let cell = self.definition.cell;
        if cell.is_unit_simplex() && !self.definition.has_authors_form(index) {
            return cell.homogeneous(&self.basis.precision().trimmed(formula));
        }
        self.definition.notation.polynomial(formula)
    }

    /// The shortest way to write a function, for a witness.
    pub fn short(self, function: &Function) -> String {
        self.short_to(function, self.basis.precision())
    }

    /// The same for a difference from another element, which may have fewer digits.
    pub fn short_to(self, function: &Function, precision: Precision) -> String {
        self.display(&self.shortest(function, precision))
    }

    /// A function in the author's coordinates or in barycentric ones, whichever takes fewer terms.
    pub fn shortest(self, function: &Function, precision: Precision) -> Polynomial {
        let cell = self.definition.cell;
        let trimmed = precision.trimmed(function.polynomial());
        let in_coordinates = precision.shown_defect_polynomial(&self.definition.notation.polynomial(&trimmed));
        let barycentric =
            cell.is_unit_simplex().then(|| precision.shown_defect_polynomial(&cell.homogeneous(&trimmed)));
        let is_no_longer = |form: &Polynomial| form.terms().len() <= in_coordinates.terms().len();
        barycentric.filter(is_no_longer).unwrap_or(in_coordinates)
    }

    /// A polynomial that is already in the author's coordinates.
    pub fn display(self, polynomial: &Polynomial) -> String {
        polynomial.display(&self.variable_names())
    }

    pub fn variable_names(self) -> Vec<&'a str> {
        let parameters = self.definition.parameters.iter().map(|parameter| parameter.name.as_str());
        self.definition.notation.variable_names().into_iter().chain(parameters).collect()
    }
}
