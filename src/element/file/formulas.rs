//! Formulas that use each other: helpers under `[let]`, and one function defined by another.
//!
//! Each is multiplied out when it is first needed, so their order in the file does not matter.

use super::forms::carried;
use crate::algebra::expand::Expander;
use crate::algebra::form::Form;
use crate::algebra::polynomial::{BARYCENTRIC, PARAMETERS};
use crate::algebra::vocabulary::{FIRST_DEFINED, Vocabulary};
use crate::algebra::{Number, Polynomial, survey};
use crate::base::document::Value;
use crate::base::error::{Error, Result};
use crate::base::limits;
use crate::base::phrases::join;
use crate::base::printable::shortened;
use crate::base::source::Snippet;
use crate::cell::{Cell, Symmetry};
use crate::element::notation::Notation;
use std::collections::HashMap;

/// The variables past those of a polynomial: marks for a survey, then helpers, then the function of each unknown.
pub(super) const BARYCENTRIC_MARKER: usize = FIRST_DEFINED + 1;
pub(super) const FUNCTION_MARKER: usize = FIRST_DEFINED + 2;
pub(super) const FIRST_HELPER: usize = FIRST_DEFINED + 3;
pub(super) const FIRST_FUNCTION: usize = FIRST_HELPER + limits::HELPERS;

/// What a variable stands for.
#[derive(Clone, Copy)]
pub(super) enum Meaning<'a> {
    Formula(Value<'a>),
    /// In an orbit: the function of another unknown, carried along by a symmetry.
    Image {
        of_unknown: usize,
        symmetry: &'static Symmetry,
    },
}

pub(super) struct Formulas<'a> {
    cell: Cell,
    pub vocabulary: Vocabulary,
    pub expander: Expander,
    /// The name and the meaning of each variable that the file defines.
    defined: HashMap<usize, (String, Meaning<'a>)>,
    /// The variables that are being worked out, each for the sake of the one before it.
    in_progress: Vec<usize>,
    /// The variables that have been worked out, each after those that it uses.
    finished: Vec<usize>,
}

impl<'a> Formulas<'a> {
    pub fn new(cell: Cell, vocabulary: Vocabulary, work: u64) -> Self {
        let expander = Expander::new(!cell.is_unit_simplex()).with_work(work);
        Self { cell, vocabulary, expander, defined: HashMap::new(), in_progress: Vec::new(), finished: Vec::new() }
    }

    pub fn define(&mut self, variable: usize, name: &str, meaning: Meaning<'a>) {
        self.defined.insert(variable, (name.to_owned(), meaning));
    }

    pub fn number(&mut self, value: Value<'_>) -> Result<Number> {
        Ok(self.polynomial(value)?.value())
    }

    pub fn polynomial(&mut self, value: Value<'_>) -> Result<Polynomial> {
        self.polynomial_in(value.formula()?, value)
    }

    /// For a formula that is a part of a value's text.
    pub fn polynomial_in(&mut self, formula: Snippet<'_>, value: Value<'_>) -> Result<Polynomial> {
        self.work_out_names_in(formula)?;
        let polynomial = self.expander.polynomial(formula, &self.vocabulary)?;
        self.expander.spend(self.work_to_remove_barycentric(&polynomial)).map_err(|error| value.blame(error))?;
        Ok(polynomial)
    }

    /// The polynomial that a defined variable stands for.
    pub fn meaning(&mut self, variable: usize) -> Result<Polynomial> {
        self.work_out(variable)?;
        Ok(self.expander.meanings[&variable].clone())
    }

    /// The written form of each unknown's function and then of each mode, once all are multiplied out.
    pub fn forms(&self, unknown_count: usize, modes: &[Value<'_>], notation: &Notation) -> Vec<Option<Form>> {
        let mut known: HashMap<usize, Form> = HashMap::new();
        for &variable in &self.finished {
            let form = match self.defined[&variable].1 {
                Meaning::Formula(value) => self.form(value, &known),
                Meaning::Image { of_unknown, symmetry } => {
                    known.get(&(FIRST_FUNCTION + of_unknown)).and_then(|form| carried(form, symmetry, notation))
                }
            };
            known.extend(form.map(|form| (variable, form)));
        }
        let of_unknowns = (0..unknown_count).map(|unknown| known.get(&(FIRST_FUNCTION + unknown)).cloned());
        of_unknowns.chain(modes.iter().map(|&mode| self.form(mode, &known))).collect()
    }

    fn form(&self, value: Value<'_>, known: &HashMap<usize, Form>) -> Option<Form> {
        let meaning = |variable: usize| match variable < PARAMETERS.end {
            true => Some(Form::Variable(variable)),
            false => known.get(&variable).cloned(),
        };
        Form::written(value.formula().ok()?, &self.vocabulary, &meaning)
    }

    fn work_out(&mut self, variable: usize) -> Result<()> {
        if self.expander.meanings.contains_key(&variable) {
            return Ok(());
        }
        if let Some(start) = self.in_progress.iter().position(|&waiting| waiting == variable) {
            let names = self.in_progress[start..].iter().chain([&variable]).map(|link| &self.defined[link].0);
            let circle = shortened(&join(names, " uses "), 200);
            return Err(Error::new(format!("this is defined by itself: {circle}")).hint("write one of them out"));
        }
        if self.in_progress.len() == limits::NESTING {
            return Err(Error::new("names are defined by each other past the limit of 200 in a chain"));
        }
        self.in_progress.push(variable);
        let polynomial = match self.defined[&variable].1 {
            Meaning::Formula(value) => self.polynomial(value)?,
            Meaning::Image { of_unknown, symmetry } => symmetry.function(&self.meaning(FIRST_FUNCTION + of_unknown)?),
        };
        self.in_progress.pop();
        self.finished.push(variable);
        self.expander.meanings.insert(variable, polynomial);
        Ok(())
    }

    fn work_out_names_in(&mut self, formula: Snippet<'_>) -> Result<()> {
        if self.defined.is_empty() {
            return Ok(());
        }
        for mention in survey::mentions(&[formula], &self.vocabulary) {
            if let Some(variable) = mention.variable.filter(|variable| self.defined.contains_key(variable)) {
                self.work_out(variable).map_err(|error| mention.blame(error))?;
            }
        }
        Ok(())
    }

    /// Multilinear vertex functions multiply out to far more terms than were written.
    fn work_to_remove_barycentric(&self, polynomial: &Polynomial) -> u64 {
        if polynomial.degree_in(BARYCENTRIC) == 0 {
            return 0;
        }
        let terms_in_coordinates = self.cell.monomial_count(polynomial.degree_in(0..BARYCENTRIC.end));
        (terms_in_coordinates * polynomial.terms().len().isqrt()) as u64
    }
}
