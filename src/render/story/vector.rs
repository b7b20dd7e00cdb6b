//! The headline of a vector element's report, its findings, and the whole of it on one screen.

use crate::analysis::mixed::{Cavity, FieldPatchVerdict, Standing};
use crate::analysis::vector::{VectorCheck, VectorJumps};
use crate::analysis::vector_study::{Experiments, VectorStudy};
use crate::base::error::Error;
use crate::base::phrases::{counted, join};
use crate::element::vector::Mapping;
use crate::render::page::{Page, Text, judged};
use crate::render::text::degree_text;
use crate::render::text::vector::basis::outline;

const CHECKS_IN_A_ROW: usize = 3;

impl VectorStudy {
    pub(crate) fn headline(&self) -> Page {
        let name = self.element.name();
        let verdict = &self.verdict;
        let outcome = match verdict.pass || verdict.failures().next().is_some() {
            true => judged(verdict.pass, &format!("{name} passes its checks"), &format!("{name} fails its checks")),
            false => format!("{name} is undecided").into(),
        };
        let summary = verdict.summary();
        let full_stop = if summary.ends_with('?') { "" } else { "." };
        let mut parts = vec![outcome, format!(": {summary}{full_stop}").into()];
        if verdict.pass && self.fails_the_patch_test() {
            let pair = self.failed_patch_test().and_then(pair_at_fault);
            let subject = pair.unwrap_or_else(|| "it".to_owned());
            parts.push(judged(false, "", &format!(" But {subject} fails the patch test.")));
        }
        Page::default().mixed(parts)
    }

    pub(crate) fn fails_the_patch_test(&self) -> bool {
        self.failed_patch_test().is_some()
    }

    fn failed_patch_test(&self) -> Option<&FieldPatchVerdict> {
        let Some(Ok(Experiments { patch: Ok(patch), .. })) = &self.experiments else { return None };
        Some(patch).filter(|patch| patch.standing() == Standing::Fail)
    }

    /// A sentence for its degrees, for each neighbour and for each experiment.
    pub(crate) fn findings(&self) -> Vec<String> {
        let mut findings = vec![self.degrees()];
        findings.extend(self.jumps_beside.iter().map(jump_finding));
        match &self.experiments {
            Some(Ok(experiments)) => findings.extend(experiments.findings()),
            Some(Err(error)) => findings.push(not_computed("Patch tests and convergence", error)),
            None if self.element.definition().is_discontinuous => {}
            None => findings.push("For Stokes's equations, --pair PRESSURE gives its inf-sup test.".to_owned()),
        }
        findings
    }

    pub(crate) fn summary(&self) -> Page {
        let entry = |check: &VectorCheck| -> [Text; 2] { [check.id.name().into(), check.outcome()] };
        let checks: Vec<[Text; 2]> = self.verdict.shown_checks().map(entry).collect();
        let figures = format!(": {}; {} mapping", outline(&self.element), self.element.mapping());
        self.headline()
            .lines(self.findings().iter().map(|finding| format!("- {finding}")))
            .table(&[], checks.chunks(CHECKS_IN_A_ROW).map(|row| row.concat()))
            .mixed(vec![self.verdict.outcome(), figures.into()])
    }

    fn degrees(&self) -> String {
        let derivatives = if self.element.mapping() == Mapping::Covariant { "curls" } else { "divergences" };
        let cells = if self.element.cell().is_simplex() { "" } else { ", on cells with parallel sides" };
        let fields = degree_text(self.verdict.degree);
        format!(
            "Degree: {fields} in its fields and {} in its {derivatives}{cells}.",
            degree_text(self.verdict.derivative_degree)
        )
    }
}

impl Experiments {
    fn findings(&self) -> Vec<String> {
        let mut findings = vec![match &self.patch {
            Ok(patch) => patch_finding(patch),
            Err(error) => not_computed("The patch tests", error),
        }];
        for (mesh, study) in &self.convergence {
            findings.push(match study {
                Ok(study) => {
                    let caveat = if !study.stalls.is_empty() {
                        "; it stalls"
                    } else if study.settled {
                        ""
                    } else {
                        "; not all have settled"
                    };
                    format!("Rates measured on {mesh} meshes: {}{caveat}.", study.rates_text())
                }
                Err(error) => not_computed(&format!("The rates on {mesh} meshes"), error),
            });
        }
        findings.extend(self.cavity.iter().map(|cavity| match cavity {
            Ok(cavity) => cavity_finding(cavity),
            Err(error) => not_computed("The cavity's eigenvalues", error),
        }));
        findings
    }
}

fn not_computed(what: &str, error: &Error) -> String {
    format!("{what} were not computed: {}.", error.message())
}

fn jump_finding(jumps: &VectorJumps) -> String {
    let neighbour = jumps.elements[1].label();
    let meant = jumps.of_the_meant_part();
    let space = meant.part.space();
    match meant.continuous {
        Some(scope) => format!("Beside {neighbour}, it conforms to {space} {}.", scope.words(jumps.elements[0].cell())),
        None => format!("Beside {neighbour}, it does not conform to {space}."),
    }
}

/// Test A is of the vector element alone. If that passes, the failure of test B belongs to both elements.
fn pair_at_fault(patch: &FieldPatchVerdict) -> Option<String> {
    let scalar = patch.method.pair.as_ref().filter(|_| patch.results[0].pass && patch.standing() == Standing::Fail)?;
    Some(format!("the pair of {} and {}", patch.method.element.label(), scalar.label()))
}

fn patch_finding(patch: &FieldPatchVerdict) -> String {
    let remark = patch.remark_on_parallelograms().map(|remark| format!(" {remark}")).unwrap_or_default();
    if let Some(pair) = pair_at_fault(patch) {
        let witness = &patch.results[1].detail;
        return format!("On a distorted patch, {pair} fails the patch test of mixed Poisson: {witness}.{remark}");
    }
    let outcome = match patch.standing() {
        Standing::Pass => "passes",
        Standing::Undecided => "is undecided on",
        Standing::Fail => "fails",
    };
    let problem = match &patch.method.pair {
        Some(scalar) => format!("mixed Poisson with {}", scalar.label()),
        None => "Maxwell's equations".to_owned(),
    };
    format!("It {outcome} the patch test of {problem}, on a distorted patch.{remark}")
}

fn cavity_finding(cavity: &Cavity) -> String {
    let Some(spectrum) = cavity.results.last() else { return "The cavity has no spectrum.".to_owned() };
    let judged = counted(spectrum.shares.iter().flatten().count(), "eigenvalue");
    let found = match spectrum.spurious.as_slice() {
        [] if spectrum.shares.iter().all(Option::is_none) => "the mesh is too coarse to judge an eigenvalue".to_owned(),
        [] => format!("none is spurious among the {judged} that it can judge"),
        [only] => format!("eigenvalue {only} is spurious"),
        several => format!("eigenvalues {} are spurious", join(several, ", ")),
    };
    let [first, worst] = [0, spectrum.worst()].map(|index| spectrum.error_text(index));
    let errors = format!("The error is {first} in the first eigenvalue, and {worst} at worst.");
    format!("In the cavity with {} cells to a side, {found}. {errors}", spectrum.mesh)
}
