//! The pages of the results in floating point.

use super::Describe;
use crate::base::phrases::{brief, brief_point, counted, join};
use crate::render::page::{Page, Text, formula, judged, verdict};
use crate::{Benchmark, BenchmarkResults, Convergence, PatchVerdict, Rates, Solution, Stiffness};

fn numbers(values: &[f64]) -> Text {
    formula(join(values.iter().map(|&value| brief(value)), "  "))
}

impl Stiffness {
    pub(crate) fn matrices(&self) -> Page {
        let rows = |matrix: &[Vec<f64>]| {
            matrix.iter().map(|row| row.iter().map(|&entry| formula(brief(entry))).collect()).collect::<Vec<_>>()
        };
        Page::default()
            .line("Stiffness matrix:")
            .table(&[], rows(&self.matrix))
            .line("Consistent mass matrix:")
            .table(&[], rows(&self.mass))
    }
}

impl Describe for Stiffness {
    fn page(&self) -> Page {
        let ([free, rigid], exactness) = (self.rigid_modes, &self.exactness);
        let rigid = if free == rigid {
            rigid.to_string()
        } else {
            format!("only {free} of {rigid}: a rigid motion takes energy")
        };
        let lumping = if self.lumping_positive { "positive" } else { "not positive" };
        let jacobian = self.jacobian_witness.as_ref().map_or("positive throughout the cell".to_owned(), |point| {
            format!("not positive at the reference point {point}")
        });
        let errors = join(
            exactness.stiffness_errors.iter().map(|row| format!("{} {:.1e}", row.rule, row.error.max(1e-14))),
            ", ",
        );
        let no_rule = format!(
            "none, the integrand is rational{}{errors}",
            if errors.is_empty() { "" } else { "; relative errors: " }
        );
        let mut rows = vec![
            vec!["eigenvalues".into(), numbers(&self.eigenvalues)],
            vec!["rank".into(), format!("{} of {}", self.rank, self.eigenvalues.len()).into()],
            vec!["rigid modes".into(), rigid.into()],
            vec!["spurious modes".into(), judged(self.spurious_modes == 0, "0", &self.spurious_modes.to_string())],
        ];
        rows.extend(
            (1..)
                .zip(self.spurious_vectors.iter().take(24))
                .map(|(number, vector)| vec![format!("mode {number}").into(), numbers(vector)]),
        );
        let inner =
            format!("{} of the internal modes take no energy", counted(self.internal_mechanisms, "combination"));
        rows.extend((self.internal_mechanisms > 0).then(|| vec!["internal modes".into(), judged(false, "", &inner)]));
        let negative = format!("{}: the rule's negative weights make the cell unstable", self.negative_modes);
        rows.extend((self.negative_modes > 0).then(|| vec!["negative modes".into(), judged(false, "", &negative)]));
        rows.extend([
            vec!["lumped mass".into(), numbers(&self.lumped_mass)],
            vec!["lumping by rows".into(), lumping.into()],
            vec!["HRZ lumped mass".into(), numbers(&self.hrz_mass)],
            vec![
                "exact for mass".into(),
                format!("{} (the integrand has degree {})", exactness.mass_rule, join(&exactness.mass_degrees, " by "))
                    .into(),
            ],
            vec!["exact for stiffness".into(), exactness.stiffness_rule.clone().unwrap_or(no_rule).into()],
            vec!["Jacobian".into(), judged(self.jacobian_positive, &jacobian, &jacobian)],
        ]);
        Page::default().line(&self.title).table(&[], rows)
    }
}

impl Describe for PatchVerdict {
    fn page(&self) -> Page {
        let row = |result: &crate::PatchResult| {
            vec![
                result.physics.name().into(),
                result.test.to_string().into(),
                verdict(Some(result.pass)),
                result.detail.as_str().into(),
            ]
        };
        Page::default()
            .mixed(vec![format!("{}: ", self.title).into(), judged(self.pass, "PASS", "FAIL")])
            .table(&[], self.results.iter().map(row))
    }
}

impl Rates {
    /// Such as `2.00 in L2 and 1.00 in H1`.
    pub(crate) fn text(self) -> String {
        let [l2, h1] = [self.l2, self.h1]
            .map(|rate| rate.map_or("none".to_owned(), |rate| format!("{:.2}", (rate * 100.0).round() / 100.0 + 0.0)));
        format!("{l2} in L2 and {h1} in H1")
    }
}

impl Describe for Convergence {
    fn page(&self) -> Page {
        let row = |level: &crate::Level| {
            vec![
                formula(level.n),
                formula(level.dofs),
                formula(format!("{:.4e}", level.l2)),
                formula(format!("{:.4e}", level.h1)),
            ]
        };
        let remark = match (self.levels.len(), self.rates.l2.and(self.rates.h1)) {
            (1, _) => " A rate needs two levels.",
            (_, None) => " An error that is down to round-off has no rate.",
            _ => "",
        };
        Page::default()
            .line(&self.title)
            .table(&["n", "unknowns", "L2 error", "H1 error"], self.levels.iter().map(row))
            .line(format!("Rates: {}.{remark}", self.rates.text()))
    }
}

impl BenchmarkResults {
    pub(crate) fn title(&self) -> &'static str {
        match self.benchmark {
            Benchmark::Cook => "Cook's membrane: deflection at (48, 52)",
            Benchmark::Locking => "Cook's membrane in plane strain, nu = 0.4999: deflection at (48, 52)",
            Benchmark::Cantilever => "Cantilever of six cells: tip deflection over 0.1081",
        }
    }

    /// The values of each element.
    pub(crate) fn series(&self) -> std::slice::Chunks<'_, crate::BenchmarkValue> {
        self.results
            .chunks(1 + self.results.iter().skip(1).take_while(|result| result.mesh != self.results[0].mesh).count())
    }
}

impl Describe for BenchmarkResults {
    fn page(&self) -> Page {
        let series: Vec<_> = self.series().collect();
        let header: Vec<&str> = ["mesh"]
            .into_iter()
            .chain(series.iter().map(|values| values[0].element.as_str()))
            .chain(["reference"])
            .collect();
        let row = |mesh: usize| {
            let values = series.iter().map(|values| formula(format!("{:.4}", values[mesh].value)));
            [Text::from(&series[0][mesh].mesh)].into_iter().chain(values).chain([formula(self.reference)]).collect()
        };
        Page::default().line(self.title()).table(&header, (0..series.first().map_or(0, |values| values.len())).map(row))
    }
}

impl Describe for Solution {
    fn page(&self) -> Page {
        let row = |probe: &crate::Probe| {
            vec![
                formula(brief_point(&probe.at)),
                formula(join(probe.value.iter().map(|value| format!("{value:.9e}")), "  ")),
            ]
        };
        Page::default()
            .line(format!(
                "{} on {} of measure {}",
                counted(self.dofs, "unknown"),
                counted(self.cells, "cell"),
                brief(self.measure)
            ))
            .table(&["probe", "value"], self.probes.iter().map(row))
            .lines(self.errors.map(|errors| format!("Errors: {:.4e} in L2 and {:.4e} in H1.", errors.l2, errors.h1)))
    }
}
