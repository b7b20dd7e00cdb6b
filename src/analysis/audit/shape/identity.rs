//! Whether a routine is a known element, a faulty copy of one, or an element of its own.

use super::basis::{BasisKind, Examination, OwnBasis};
use super::cell_search::CellSource;
use super::fault::{Defect, Quantity, ShapeFault};
use super::file::ElementFile;
use super::formula::{Formula, Formulas};
use super::gradients::audit_gradients;
use super::known::Likeness;
use super::layout::{Layout, NoElement};
use super::linear_fields::{Dependent, LinearFields};
use super::numbering::numbering;
use super::other_functions::basis_of_other_functions;
use super::outcome::{CheckedElement, Functions, ShapeAudit};
use super::samples::{Sampler, column, place_of_the_gap};
use super::survey::Survey;
use crate::analysis::check::check;
use crate::base::thresholds::{ROUTINE_MARGIN, SHARE_OF_A_NEAR_ELEMENT, SHARE_THAT_EXPLAINS_A_SUM};

/// What a routine's values are.
pub(super) struct Identity<'a> {
    /// The known element that it is, or is faulted against.
    known: Option<&'a Likeness>,
    same_span: Option<&'a Likeness>,
    /// Empty if the functions are no polynomials.
    formulas: Vec<Formula>,
    basis: OwnBasis,
    checked: Result<(CheckedElement, Vec<Defect>), NoElement>,
}

impl<'a> Identity<'a> {
    pub fn of_the_known(survey: &Survey, known: &'a Likeness) -> Self {
        let counterpart = |function: usize| Formula::exact(known.counterpart(function).clone());
        let formulas: Vec<Formula> = (0..survey.function_count()).map(counterpart).collect();
        let basis = OwnBasis::laid_out(Layout::of_the_known(known), BasisKind::Undetermined);
        Self { known: Some(known), ..Self::new(survey, basis, formulas) }
    }

    pub fn of_another(
        survey: &Survey,
        likenesses: &'a [Likeness],
        is_symmetric: bool,
        sampler: &mut Sampler<'_, '_>,
    ) -> Self {
        let with_a_share = |share: f64| likenesses.iter().find(|likeness| likeness.share_that_looks_alike() >= share);
        let near = with_a_share(SHARE_OF_A_NEAR_ELEMENT);
        let formulas = recovered_formulas(survey, near);
        let own = match LinearFields::of(survey.cell(), &survey.samples, survey.tolerance / ROUTINE_MARGIN) {
            Ok(fields) => {
                let same_span = likenesses.iter().find(|likeness| likeness.has_the_span_of(&fields, survey.tolerance));
                let examination = Examination { survey, fields: &fields, is_symmetric };
                Self { same_span, ..Self::of_independent_functions(&examination, formulas, sampler) }
            }
            Err(Dependent(function)) => {
                Self::new(survey, OwnBasis::faulty(vec![Defect::Dependent { function }]), formulas)
            }
        };
        let has_a_wrong_sum = own.basis.defects.iter().any(|defect| matches!(defect, Defect::WrongSum { .. }));
        match near.or_else(|| with_a_share(SHARE_THAT_EXPLAINS_A_SUM).filter(|_| has_a_wrong_sum)) {
            Some(near) if !own.stands_beside(near, is_symmetric) => own.faulted_against(survey, near),
            _ => own,
        }
    }

    fn of_independent_functions(
        examination: &Examination<'_>,
        formulas: Vec<Formula>,
        sampler: &mut Sampler<'_, '_>,
    ) -> Self {
        let basis = match &examination.survey.fit {
            Some(fit) => examination.of_polynomials(fit, &formulas),
            None => basis_of_other_functions(examination, sampler),
        };
        let mut own = Self::new(examination.survey, basis, formulas);
        // Long decimals that cancel make `check` forgive more than the samples do.
        let passes = own.checked.as_ref().is_ok_and(|(checked, _)| checked.verdict.pass);
        if passes && own.basis.kind == BasisKind::Nodal {
            own.basis.defects = examination.defects_of_the_fields(&[], &own.formulas);
        }
        own
    }

    fn new(survey: &Survey, basis: OwnBasis, formulas: Vec<Formula>) -> Self {
        let checked = checked_element(survey, &basis, &formulas);
        Self { known: None, same_span: None, formulas, basis, checked }
    }

    /// Whether the routine is an element in its own right, although it shares many functions with a known one.
    fn stands_beside(&self, near: &Likeness, is_symmetric: bool) -> bool {
        let is_sound = match &self.checked {
            Ok((checked, _)) => checked.verdict.pass,
            Err(reason) => matches!(reason, NoElement::NotPolynomial),
        };
        let is_meant = match self.basis.kind {
            BasisKind::Nodal | BasisKind::OnAPolygon | BasisKind::Moments => true,
            BasisKind::PartitionOfUnity | BasisKind::Hierarchical => is_symmetric || near.differs_only_in_modes(),
            BasisKind::Other | BasisKind::Undetermined => false,
        };
        self.basis.defects.is_empty() && is_sound && is_meant
    }

    /// A routine with unknowns of its own keeps them. Any other gets those of the known element.
    fn faulted_against(mut self, survey: &Survey, near: &'a Likeness) -> Self {
        if !matches!(self.basis.kind, BasisKind::Nodal | BasisKind::Moments) || self.checked.is_err() {
            self.basis = OwnBasis::laid_out(Layout::of_the_known(near), BasisKind::Undetermined);
            self.basis.kind = BasisKind::Undetermined;
            self.checked = checked_element(survey, &self.basis, &self.formulas);
        }
        let wrong_value = |&function: &usize| wrong_value(survey, near, function, self.formulas.get(function));
        self.basis.defects = near.differing.iter().map(wrong_value).collect();
        Self { known: Some(near), same_span: None, ..self }
    }

    pub fn audit(self, survey: &Survey, likenesses: &[Likeness], cell_source: CellSource) -> ShapeAudit {
        let gradients = audit_gradients(survey, &self.formulas, self.known);
        let functions = self.functions(survey);
        let (checked, mut defects_of_the_element) = match self.checked {
            Ok((checked, defects)) => (Ok(checked), defects),
            Err(reason) => (Err(reason), Vec::new()),
        };
        if let Some(near) = self.known.filter(|known| !known.is_a_match()) {
            defects_of_the_element.iter_mut().for_each(|defect| defect.blame_only(&near.differing));
        }
        let defects = self.basis.defects.into_iter().chain(gradients.defects).chain(defects_of_the_element);
        let faults: Vec<ShapeFault> = defects.map(ShapeFault::from).collect();

        // A pass needs an element, or for functions that are no polynomials at least their nodes.
        let has_nodes = matches!(self.basis.kind, BasisKind::Nodal | BasisKind::OnAPolygon);

        let name = |likeness: &Likeness| likeness.element.name().to_owned();
        let notation = &survey.notation;
        let leading_nodes: Vec<_> = self.basis.nodes.iter().map_while(Clone::clone).collect();
        let are_all_nodes = self.basis.nodes.iter().flatten().count() == leading_nodes.len();
        let order_is_a_guess = self.known.is_some_and(|known| known.order_is_a_guess);
        ShapeAudit {
            pass: faults.is_empty() && (checked.is_ok() || (has_nodes && self.formulas.is_empty())),
            matches: self.known.filter(|known| known.is_a_match()).map(name),
            near: self.known.filter(|known| !known.is_a_match()).map(name),
            order: self.known.map(|known| known.order.iter().map(|index| index + 1).collect()),
            faults,
            also_matches: likenesses.iter().filter(|other| other.is_a_match()).skip(1).map(name).collect(),
            same_span: self.same_span.map(name),
            notation: notation.clone(),
            cell_source,
            function_count: survey.function_count(),
            functions,
            digits: survey.digits(),
            tolerance: survey.tolerance,
            gradient_tolerance: gradients.tolerance,
            gradient_slip: gradients.slip,
            kind: self.basis.kind,
            nodes: self.basis.nodes.iter().map(|node| node.as_ref().map(|node| notation.point(node))).collect(),
            modes: self.basis.layout.as_ref().map(Layout::modes).unwrap_or_default(),
            numbering: (are_all_nodes && !order_is_a_guess).then(|| numbering(notation, &leading_nodes)).flatten(),
            order_is_a_guess,
            checked,
        }
    }

    fn functions(&self, survey: &Survey) -> Functions {
        let degrees = self.formulas.iter().map(|formula| survey.cell().degree_of(&formula.polynomial));
        let Some(degree) = degrees.max() else {
            return Functions::NoPolynomials { up_to_degree: survey.highest_degree };
        };
        let is_solved_exactly = self.checked.as_ref().is_ok_and(|(checked, _)| checked.verdict.digits.is_none());
        Functions::Polynomials { degree, are_exact: is_solved_exactly || are_all_exact(&self.formulas) }
    }
}

fn are_all_exact(formulas: &[Formula]) -> bool {
    formulas.iter().all(|formula| formula.error.is_none())
}

/// A function that is one of a known element's gets that one's formula.
fn recovered_formulas(survey: &Survey, near: Option<&Likeness>) -> Vec<Formula> {
    let Some(fit) = &survey.fit else { return Vec::new() };
    let formulas = Formulas::new(fit);
    let formula = |function: usize| match near.filter(|near| !near.differing.contains(&function)) {
        Some(near) => Formula::exact(near.counterpart(function).clone()),
        None => formulas.of_column(function, column(&survey.samples.values, function), survey.tolerance),
    };
    (0..survey.function_count()).map(formula).collect()
}

/// With the reasons why it does not pass.
fn checked_element(
    survey: &Survey,
    basis: &OwnBasis,
    formulas: &[Formula],
) -> Result<(CheckedElement, Vec<Defect>), NoElement> {
    if formulas.is_empty() {
        return Err(NoElement::NotPolynomial);
    }
    let layout = basis.layout.as_ref().map_err(Clone::clone)?;
    let may_be_solved_for = basis.kind == BasisKind::Nodal && !are_all_exact(formulas);
    let file = match may_be_solved_for.then(|| ElementFile::of_the_space(survey, layout, formulas)).flatten() {
        Some(file) => file,
        None => ElementFile::of_formulas(survey, layout, formulas)?,
    };
    let verdict = check(&file.element);
    let reasons = verdict.failures().chain(verdict.open_questions());
    let defects = reasons.map(|check| Defect::of_a_check(check, &file.functions)).collect();
    Ok((CheckedElement { text: file.text, element: file.element, verdict }, defects))
}

fn wrong_value(survey: &Survey, near: &Likeness, function: usize, formula: Option<&Formula>) -> Defect {
    let right = near.counterpart(function);
    let [found, expected, excess] = match formula {
        Some(formula) => [formula, &Formula::exact(right.clone()), &formula.less(right)]
            .map(|formula| Quantity::Formula(formula.shown(&survey.notation))),
        None => {
            let theirs = column(&survey.samples.values, function);
            let known = column(&near.values, function);
            let worst = place_of_the_gap(theirs, known);
            let values = [theirs[worst], known[worst], theirs[worst] - known[worst]];
            values.map(|value| Quantity::ValueAt(value, survey.their_point(survey.samples.points[worst])))
        }
    };
    Defect::WrongValue { function, found, expected, excess }
}
