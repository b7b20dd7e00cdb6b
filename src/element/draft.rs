//! An element whose functions are still to be found.

use super::definition::{Definition, Functions, Parameter, RoundedInput};
use super::mode_scale::mode_scales;
use super::{Element, Unknown, file, space};
use crate::algebra::polynomial::PARAMETERS;
use crate::algebra::{Monomial, Polynomial};
use crate::base::error::{Error, Result};
use crate::base::printable::printable;
use crate::base::source::Source;
use crate::cell::Cell;
use std::path::Path;

/// Nodes or moments, and a space that may be larger than they determine. [`design`](crate::design) finds its bases.
#[derive(Clone, Debug)]
pub struct Draft {
    /// All but the functions of the unknowns. It has no parameters.
    definition: Definition,
    /// A basis of the space. It is empty if the file gives none.
    members: Vec<Polynomial>,
}

impl Draft {
    /// Loads a file or a built-in element. One with written functions gets the whole space of their degree.
    pub fn load(path_or_name: impl AsRef<Path>) -> Result<Self> {
        let path = path_or_name.as_ref();
        let why_it_is_no_element = match Element::load(path) {
            Ok(element) => return Self::of(&element),
            Err(error) => error,
        };
        let with_ending = format!("{}.toml", path.display());
        let Some(path) = [path, Path::new(&with_ending)].into_iter().find(|path| path.is_file()) else {
            return Err(why_it_is_no_element);
        };
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let mut definition = file::read_unsolved(Source::read(path)?, &name).ok_or(why_it_is_no_element)??;
        definition.path = Some(path.to_owned());
        Ok(Self::with_its_own_space(definition))
    }

    /// Reads the text of such a file.
    pub fn parse(text: &str) -> Result<Self> {
        let why_it_is_no_element = match Element::parse(text) {
            Ok(element) => return Self::of(&element),
            Err(error) => error,
        };
        let source = Source::decode("element", text.as_bytes())?;
        Ok(Self::with_its_own_space(file::read_unsolved(source, "element").ok_or(why_it_is_no_element)??))
    }

    /// The same unknowns in a space with a name, such as `P4`, `Q2` or `S3`.
    pub fn in_space(&self, name: &str) -> Result<Self> {
        let members = space::named(&self.definition.notation, name)?.ok_or_else(|| {
            let error = Error::new(format!("`{}` is not the name of a space", printable(name)));
            error.hint("write P4, Q2 or S3; any other space goes in a file for `design`, as `space`")
        })?;
        Ok(Self { definition: self.definition.clone(), members })
    }

    fn of(element: &Element) -> Result<Self> {
        element.admit_as_joined("a design")?;
        element.admit_as_merely_mapped("a design")?;
        match element.definition().functions {
            Functions::DualIn { .. } => Ok(Self::with_its_own_space(element.definition().clone())),
            _ => Self::in_the_degree_of(element),
        }
    }

    /// With all polynomials of the degree that the element's nodal functions have.
    pub(crate) fn in_the_degree_of(element: &Element) -> Result<Self> {
        element.admit_as_joined("a repair")?;
        element.admit_as_merely_mapped("a repair")?;
        let functions = element.exact_basis().nodal_functions().iter();
        let degree = functions.map(|function| function.degree_on(element.cell())).max().unwrap_or(0);
        let mut definition = element.definition().clone();
        definition.rounded = rounding_that_stays(element);
        let draft = Self::with_its_own_space(definition);
        draft.in_space(&draft.name_of_the_space_of(degree))
    }

    fn with_its_own_space(old: Definition) -> Self {
        let members = match &old.functions {
            Functions::DualIn { members, .. } => members.clone(),
            _ => Vec::new(),
        };
        let symbolic = false;
        let definition = Definition {
            modes: old.modes.iter().map(|mode| old.with_parameters(mode, symbolic)).collect(),
            parameters: Vec::new(),
            functions: Functions::Derived(Vec::new()),
            not_nodal: None,
            // These speak of the old functions.
            title: None,
            source: None,
            gradients: Vec::new(),
            file: None,
            ..old
        };
        Self { definition, members }
    }

    pub(crate) fn definition(&self) -> &Definition {
        &self.definition
    }

    pub(crate) fn cell(&self) -> Cell {
        self.definition.cell
    }

    pub(crate) fn unknowns(&self) -> &[Unknown] {
        &self.definition.unknowns
    }

    pub(crate) fn members(&self) -> &[Polynomial] {
        &self.members
    }

    /// In total on a simplex, and along the worst axis on a box.
    pub(crate) fn degree_of_the_space(&self) -> u32 {
        self.members.iter().map(|member| self.cell().degree_of(member)).max().unwrap_or(0)
    }

    /// `P3` on a simplex, and `Q3` on a box.
    pub(crate) fn name_of_the_space_of(&self, degree: u32) -> String {
        format!("{}{degree}", if self.cell().is_simplex() { 'P' } else { 'Q' })
    }

    /// `None` unless the space is all of some `P` or `Q`.
    pub(crate) fn name_of_the_space(&self) -> Option<String> {
        let degree = self.degree_of_the_space();
        (self.members.len() == self.cell().monomial_count(degree)).then(|| self.name_of_the_space_of(degree))
    }

    pub(crate) fn with_modes(&self, modes: Vec<Polynomial>) -> Self {
        let mut draft = self.clone();
        draft.definition.modes = modes.iter().map(|mode| self.in_its_best_form(mode)).collect();
        draft.definition.taylor_correction &= !modes.is_empty();
        if draft.definition.rounded.is_some() {
            draft.definition.mode_scales = mode_scales(&draft.definition);
        }
        draft
    }

    /// The element with a formula for each unknown, in our coordinates and these parameters. It keeps the modes.
    pub(crate) fn completed(
        &self,
        suffix: &str,
        formulas: &[Polynomial],
        parameters: Vec<Parameter>,
    ) -> Result<Element> {
        Element::new(Definition {
            name: format!("{}-{suffix}", self.definition.name),
            functions: Functions::Written(formulas.iter().map(|formula| self.in_its_best_form(formula)).collect()),
            parameters,
            hints: Vec::new(),
            path: None,
            ..self.definition.clone()
        })
    }

    /// On a simplex that is barycentric, with what each parameter multiplies at its own degree.
    fn in_its_best_form(&self, formula: &Polynomial) -> Polynomial {
        if !self.cell().is_unit_simplex() {
            return formula.clone();
        }
        let term = |(parameters, part): (Monomial, Polynomial)| &self.cell().homogeneous(&part) * &parameters.into();
        formula.collect_in(PARAMETERS).into_iter().map(term).sum()
    }

    /// An element with these unknowns, on the vertex map, for questions in which no function has a part.
    pub(crate) fn without_functions(&self) -> Element {
        let mut definition = Definition::new(self.definition.name.clone(), self.cell());
        definition.unknowns = self.unknowns().to_vec();
        Element::with_formulas(definition, vec![Polynomial::zero(); self.unknowns().len()])
    }
}

/// New functions are exact, unless the nodes or the modes that they go with are rounded.
fn rounding_that_stays(element: &Element) -> Option<RoundedInput> {
    let precision = element.precision();
    let node_error = element.definition().rounded.as_ref().map_or(0.0, |rounded| rounded.node_error);
    let stays = node_error > 0.0 || element.exact_basis().mode_count() > 0;
    let digits = precision.digits.filter(|_| stays)?;
    Some(RoundedInput { digits, node_error, change_from_formulas: precision.tolerance, changes: Default::default() })
}
