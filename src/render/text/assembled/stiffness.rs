//! The page of one cell's matrices.

use crate::analysis::exactness::{Exactness, RuleError};
use crate::analysis::stiffness::{RigidModes, Stiffness};
use crate::base::phrases::{brief, counted, join};
use crate::render::page::{Page, Text, formula, judged};
use crate::render::text::Describe;

/// The JSON has all the spurious modes.
const MOST_MODES_LISTED: usize = 24;

/// The error of a rule is shown as no less than this. Below it there is only round-off, which varies between machines.
const SMALLEST_ERROR_SHOWN: f64 = 1e-14;

/// A label and its value.
type Row = Vec<Text>;

impl Describe for Stiffness {
    fn page(&self) -> Page {
        let mut rows = rows_of_modes(self);
        rows.extend(rows_of_masses(self));
        rows.push(row("exact for mass", rule_for_mass(&self.exactness)));
        rows.push(row("exact for stiffness", rule_for_stiffness(&self.exactness)));
        rows.push(row("Jacobian", sign_of_jacobian(self)));
        if self.exactness.is_piecewise {
            rows.push(row("pieces", "each piece of the split cell takes the rule"));
        }
        if self.drawn.iter().any(|field| field.dof_handler.mapped_element_on(0).element.definition().has_derivatives())
        {
            rows.push(row("derivatives", "the rank is decided with their units taken out; row sums give them no mass"));
        }
        if self.is_in_another_basis_than_written() {
            rows.push(row("basis", "all matrices are in the nodal basis of the span, not in the functions as written"));
        }
        Page::default().line(&self.title).table(&[], rows)
    }
}

impl Stiffness {
    fn is_in_another_basis_than_written(&self) -> bool {
        self.drawn.iter().any(|field| field.dof_handler.mapped_element_on(0).element.is_written_in_another_basis())
    }

    pub(crate) fn matrices(&self) -> Page {
        Page::default()
            .line("Stiffness matrix:")
            .table(&[], entries(&self.matrix))
            .line("Consistent mass matrix:")
            .table(&[], entries(&self.mass))
    }
}

fn rows_of_modes(stiffness: &Stiffness) -> Vec<Row> {
    let spurious = stiffness.spurious_modes;
    let mut rows = vec![
        row("eigenvalues", numbers(&stiffness.eigenvalues)),
        row("rank", format!("{} of {}", stiffness.rank, stiffness.eigenvalues.len())),
        row("rigid modes", count_of_rigid_modes(stiffness.rigid_modes)),
        row("spurious modes", judged(spurious == 0, "0", &spurious.to_string())),
    ];
    for (number, mode) in (1..=MOST_MODES_LISTED).zip(&stiffness.spurious_vectors) {
        rows.push(row(&format!("mode {number}"), numbers(mode)));
    }
    if stiffness.dependent_combinations > 0 {
        let combinations = counted(stiffness.dependent_combinations, "combination");
        rows.push(row("functions", fault(&format!("dependent: the zero function is given by {combinations}"))));
    }
    if stiffness.internal_mechanisms > 0 {
        let combinations = counted(stiffness.internal_mechanisms, "combination");
        rows.push(row("internal modes", fault(&format!("{combinations} of the internal modes take no energy"))));
    }
    if stiffness.negative_modes > 0 {
        let count = stiffness.negative_modes;
        rows.push(row(
            "negative modes",
            fault(&format!("{count}: the rule's negative weights make the cell unstable")),
        ));
    }
    rows
}

fn count_of_rigid_modes(RigidModes { without_energy, total }: RigidModes) -> String {
    if without_energy == total {
        total.to_string()
    } else {
        format!("only {without_energy} of {total}: a rigid motion takes energy")
    }
}

fn rows_of_masses(stiffness: &Stiffness) -> Vec<Row> {
    vec![
        row("lumped mass", numbers(&stiffness.lumped_mass)),
        row("lumping by rows", if stiffness.lumping_positive { "positive" } else { "not positive" }),
        row("HRZ lumped mass", numbers(&stiffness.hrz_mass)),
    ]
}

fn rule_for_mass(exactness: &Exactness) -> String {
    let degrees = join(&exactness.mass_degrees, " by ");
    format!("{} (the integrand has degree {degrees})", exactness.mass_rule)
}

fn rule_for_stiffness(exactness: &Exactness) -> String {
    const NO_RULE: &str = "none, the integrand is rational";
    if let Some(rule) = &exactness.stiffness_rule {
        return rule.clone();
    }
    if exactness.stiffness_errors.is_empty() {
        return NO_RULE.to_owned();
    }
    let shown = |RuleError { rule, error }: &RuleError| format!("{rule} {:.1e}", error.max(SMALLEST_ERROR_SHOWN));
    let errors = join(exactness.stiffness_errors.iter().map(shown), ", ");
    format!("{NO_RULE}; relative errors: {errors}")
}

fn sign_of_jacobian(stiffness: &Stiffness) -> Text {
    let finding = match stiffness.jacobian_witness {
        Some(point) => format!("not positive at the reference point {point}"),
        None if stiffness.jacobian_only_sampled => "positive where sampled".to_owned(),
        None => "positive throughout the cell".to_owned(),
    };
    judged(stiffness.jacobian_positive, &finding, &finding)
}

fn row(label: &str, value: impl Into<Text>) -> Row {
    vec![label.into(), value.into()]
}

fn fault(text: &str) -> Text {
    judged(false, "", text)
}

fn numbers(values: &[f64]) -> Text {
    formula(join(values.iter().map(|&value| brief(value)), "  "))
}

fn entries(matrix: &[Vec<f64>]) -> Vec<Vec<Text>> {
    matrix.iter().map(|row| row.iter().map(|&entry| formula(brief(entry))).collect()).collect()
}
