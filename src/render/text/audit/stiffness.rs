//! The page of a stiffness routine's audit.

use crate::analysis::audit::stiffness::{CHECK_MATERIAL, Finding, SampleKind, StiffnessAudit, StiffnessCheck};
use crate::base::phrases::{brief_point, join};
use crate::fem::settings::Physics;
use crate::render::page::{Page, Text, judged, verdict};
use crate::render::text::Describe;

impl Describe for StiffnessAudit {
    fn page(&self) -> Page {
        let mut page = self.headline().then(self.table_of_checks()).then(self.hint()).then(self.grounds());
        if !self.benchmarks.is_empty() {
            page = page.line("");
        }
        self.benchmarks.iter().map(Describe::page).fold(page, Page::then)
    }
}

impl StiffnessAudit {
    pub(crate) fn title(&self) -> String {
        format!("The routine like {}, {}", self.like.label(), self.physics)
    }

    pub(crate) fn headline(&self) -> Page {
        let ids = |is_chosen: fn(&&StiffnessCheck) -> bool| {
            join(self.checks.iter().filter(is_chosen).map(|check| check.id), ", ")
        };
        let (outcome, reason) = if self.pass {
            (judged(true, "PASS", ""), String::new())
        } else if self.is_decided() {
            (judged(false, "", "FAIL"), format!(": it fails {}", ids(|check| check.pass == Some(false))))
        } else {
            ("UNDECIDED".into(), format!(": its digits are too few for {}", ids(|check| check.is_undecided())))
        };
        let digits = self.digits.map_or(String::new(), |digits| format!(", to {digits} digits"));
        Page::default().mixed(vec![format!("{}: ", self.title()).into(), outcome, format!("{digits}{reason}").into()])
    }

    pub(crate) fn table_of_checks(&self) -> Page {
        Page::default().table(&[], self.checks.iter().map(row))
    }

    pub(crate) fn hint(&self) -> Page {
        Page::default().lines(self.slip.map(|slip| format!("Hint: {slip}.")))
    }

    /// What the verdict rests on, and the cells of its witnesses.
    pub(crate) fn grounds(&self) -> Page {
        let material = match self.physics {
            Physics::Poisson => "a conductivity of 1".to_owned(),
            _ => format!("E = {} and nu = {}", CHECK_MATERIAL.young, CHECK_MATERIAL.nu),
        };
        let mut page = Page::default().line(format!(
            "These are experiments on cells with straight edges, for {material}. They are no proof for all meshes."
        ));
        if let Some(digits) = self.digits {
            page = page.line(format!(
                "With {digits} digits, a defect below {:.0e} of the largest entry is not seen.",
                self.tolerance
            ));
        }
        if self.digits.is_some() && !self.benchmarks.is_empty() {
            page =
                page.line("A benchmark magnifies the error in the digits, so trust only the first three of its value.");
        }
        for (kind, vertices) in self.cells.iter().filter(|(kind, _)| self.has_a_witness_on(*kind)) {
            let vertices = join(vertices.iter().map(|vertex| brief_point(vertex)), ", ");
            page = page.line(format!("The {kind} cell has the vertices {vertices}."));
        }
        page
    }

    fn has_a_witness_on(&self, kind: SampleKind) -> bool {
        self.checks.iter().any(|check| match &check.finding {
            Finding::Defect { cell, .. } => *cell == kind,
            Finding::Spurious(modes) => modes.cell == kind,
            _ => false,
        })
    }
}

fn row(check: &StiffnessCheck) -> Vec<Text> {
    let outcome = if check.is_undecided() { "?".into() } else { verdict(check.pass) };
    vec![check.id.name().into(), outcome, check.detail.as_str().into()]
}
