//! The members of a family of elements.

use super::function::Function;
use super::handle::Element;
use super::nodal::duality_defects;
use crate::algebra::expand::{admit_roots, number_with_trust};
use crate::algebra::parser::variable_spelling;
use crate::algebra::{Number, Polynomial};
use crate::base::choices::unknown;
use crate::base::error::{Error, Result, refuse};
use crate::base::source::Source;

impl Element {
    /// The member of the element's family in which a parameter has this value, such as `"1/12"`.
    pub fn with_parameter(&self, name: &str, value: &str) -> Result<Self> {
        let parameters = &self.definition().parameters;
        if parameters.is_empty() {
            refuse!("{} has no parameters, so `{name}` cannot be set", self.name());
        }
        let names: Vec<&str> = parameters.iter().map(|parameter| parameter.name.as_str()).collect();
        let index = self.parameter_index(name).ok_or_else(|| unknown("parameter", name, &names))?;
        let value = number_with_trust(value, self.definition().trust)?;

        let terms = self.exact_basis().formulas().iter().flat_map(Polynomial::terms);
        let coefficients = terms.map(|(_, coefficient)| coefficient);
        admit_roots(coefficients.chain(parameters.iter().map(|parameter| &parameter.value)).chain([&value]))?;
        let context = format!("{} with {name} = {value}", self.name());
        let member = self.with_value(index, value);
        if !self.is_written_in_another_basis() {
            return Ok(member);
        }
        // The nodal basis need not be polynomial in the parameter, nor exist for each value.
        Self::new(member.definition().clone()).map_err(|error| error.within(context))
    }

    /// Refuses a family whose nodal basis was solved for, and does not hold for all values of the free parameters.
    /// It must come before any use of the symbolic functions or loads.
    pub(crate) fn admit_symbolic(&self) -> Result<()> {
        let is_a_family = self.definition().parameters.iter().any(|parameter| !parameter.is_set);
        if !is_a_family || !self.is_written_in_another_basis() {
            return Ok(());
        }
        for (index, function) in self.symbolic_functions()[..self.unknown_count()].iter().enumerate() {
            let defects = duality_defects(self.definition(), function, index);
            if let Some(unknown) = defects.iter().position(|defect| !defect.is_zero()) {
                let message = format!(
                    "the nodal basis of {} is solved for one member at a time, since the values of its functions at {} \
                     depend on a parameter",
                    self.name(),
                    self.text().describe(unknown)
                );
                return Err(Error::new(message).hint("choose a member with --set NAME=VALUE"));
            }
        }
        Ok(())
    }

    pub(crate) fn parameter_index(&self, name: &str) -> Option<usize> {
        let spelling = variable_spelling(Source::new("name", name).whole())?;
        self.definition().parameters.iter().position(|parameter| parameter.name == spelling)
    }

    /// It keeps the formulas, so under `nodal = false` it is only for a family that `admit_symbolic` admits.
    pub(crate) fn with_value(&self, parameter: usize, value: Number) -> Self {
        self.redefined(|definition| {
            definition.parameters[parameter].value = value;
            definition.parameters[parameter].is_set = true;
        })
    }

    /// All functions, with the parameters that were not set.
    pub(crate) fn symbolic_functions(&self) -> Vec<Function> {
        self.exact_basis().formulas().iter().map(|formula| self.symbolic(formula)).collect()
    }

    /// The loads as polynomials in the parameters that were not set.
    pub(crate) fn symbolic_loads(&self) -> Vec<Polynomial> {
        if self.definition().parameters.iter().all(|parameter| parameter.is_set) {
            return self.exact_basis().loads().into_iter().map(Polynomial::constant).collect();
        }
        let load = |function: &Function| {
            function.mean(self.cell()).map_coefficients(|coefficient| self.precision().shown(coefficient))
        };
        self.symbolic_functions()[..self.unknown_count()].iter().map(load).collect()
    }

    /// A formula as a function of the coordinates and the parameters that were not set.
    pub(crate) fn symbolic(&self, formula: &Polynomial) -> Function {
        self.cell().in_coordinates(&self.definition().with_parameters(formula, true)).into()
    }
}
