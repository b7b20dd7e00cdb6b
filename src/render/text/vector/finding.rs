//! The words for what one check of a vector element has found.

use super::fields::{field_in, field_in_space, field_text, points_text};
use super::jumps::unknown_in_words;
use super::scope::distorted_kind;
use crate::analysis::vector::cells::NoBasis;
use crate::analysis::vector::check::Detail;
use crate::analysis::vector::degree::{Holder, Reach};
use crate::analysis::vector::duality::NotDual;
use crate::analysis::vector::finding::Finding;
use crate::analysis::vector::symmetry::Asymmetry;
use crate::analysis::vector::{PartJumps, VectorScope};
use crate::base::phrases::{counted, join};
use crate::element::per_cell::SPACE_NAMES;
use crate::element::vector::Mapping;
use crate::render::page::{Text, number, phrase};
use std::fmt;

impl fmt::Display for Detail<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.words().fmt(f)
    }
}

impl Detail<'_> {
    pub(crate) fn words(&self) -> Text {
        let cell = self.element.cell();
        let holds = self.finding.pass() == Some(true);
        match self.finding {
            Finding::HasABasis(scope) if self.element.written_functions().is_some() => {
                format!("the written functions are dual to the unknowns, and there is a basis {}", scope.words(cell))
                    .into()
            }
            Finding::HasABasis(scope) => format!("the unknowns determine the space {}", scope.words(cell)).into(),
            Finding::NotDual(defect) => self.not_dual(defect),
            Finding::NoBasis(fault) => no_basis(fault),
            Finding::NoBasisBetween(cells) => {
                let [one, other] = cells.each_ref().map(|cell| points_text(&cell.vertices()));
                let consequence = ", so on a cell between them they do not determine the space";
                phrase!["the determinant of the unknowns has opposite signs on ", one, " and on ", other, consequence]
            }
            Finding::Degree { reach, .. } if holds => format!("{} {}", reach.held(), reach.scope.words(cell)).into(),
            Finding::Degree { reach, .. } => reach.witness(),
            Finding::DistortedDegree { reach, .. } if holds => self.on_distorted_cells(reach).into(),
            Finding::DistortedDegree { reach, .. } => {
                phrase![format!("on {} cells {}: ", distorted_kind(cell), reach.what_is_left()), reach.witness()]
            }
            Finding::Symmetric(VectorScope::EveryMesh) => {
                "no numbering changes the space or the shared unknowns".into()
            }
            Finding::Symmetric(scope) => {
                format!("no numbering changes the space or the shared unknowns, {}", scope.words(cell)).into()
            }
            Finding::Asymmetric(asymmetry) => self.asymmetry(asymmetry),
            Finding::Continuity(jumps) => self.continuity(jumps),
            Finding::MeanOfTheJumps(jumps) => self.mean_of_the_jumps(jumps),
            Finding::DoesNotApply => Text::default(),
            Finding::NoExactSpace => "its space depends on the cell, and is known exactly only on affine ones".into(),
            Finding::NeedsABasis => "a sample cell has no basis".into(),
            Finding::NotComputed(error) => error.on_one_line().into(),
        }
    }

    fn not_dual(&self, NotDual { function, unknown, value }: &NotDual) -> Text {
        let written = self.element.written_functions().unwrap_or_default();
        phrase![
            format!("the function written for unknown {}, ", self.element.unknowns()[*function].name),
            field_text(&written[*function], self.element.notation()),
            format!(", gives {} the value ", unknown_in_words(self.element, *unknown)),
            number(value),
            format!(", and not {}", u8::from(function == unknown))
        ]
    }

    fn on_distorted_cells(&self, reach: &Reach) -> String {
        let count = if let VectorScope::Cells(count) = reach.scope { count } else { 1 };
        let cells = counted(count, &format!("generic {} cell", distorted_kind(self.element.cell())));
        format!("{} on {cells}", reach.held())
    }

    fn asymmetry(&self, asymmetry: &Asymmetry) -> Text {
        match asymmetry {
            Asymmetry::OfTheSpace { cell, symmetry, field } => phrase![
                "the space on the cell ",
                points_text(&cell.vertices()),
                " lacks ",
                field_in_space(field, cell),
                format!(", which it has after {}", symmetry.describe())
            ],
            Asymmetry::OfAMoment { unknown, order } => {
                let noun = order.cell.noun(order.entity.dimension);
                let corners = join(order.corners.iter().map(|corner| corner + 1), "-");
                let moment = unknown_in_words(self.element, *unknown);
                format!("{moment} is no combination of the moments of that {noun} in the order {corners}").into()
            }
        }
    }

    fn continuity(&self, jumps: &PartJumps) -> Text {
        match (jumps.continuous, jumps.most_telling()) {
            (Some(scope), _) => {
                format!("the {} has no jump {}", jumps.part.noun(), scope.words(self.element.cell())).into()
            }
            (None, jump) => jump.map(|jump| jump.witness()).unwrap_or_default(),
        }
    }

    fn mean_of_the_jumps(&self, jumps: &PartJumps) -> Text {
        match jumps.zero_mean {
            Some(scope) if jumps.continuous.is_none() => {
                format!("every jump of the whole field has mean 0 {}", scope.words(self.element.cell())).into()
            }
            None if self.element.mapping() != Mapping::Identity => {
                jumps.most_telling().map(|jump| jump.witness_of_the_mean()).unwrap_or_default()
            }
            _ => self.continuity(jumps),
        }
    }
}

fn no_basis(NoBasis { cell, numbers, unseen, .. }: &NoBasis) -> Text {
    let in_a_mesh = numbers.as_ref().map(|numbers| {
        format!(", with its vertices numbered {} in a mesh", join(numbers.iter().map(|number| number + 1), " "))
    });
    phrase![
        "on the cell ",
        points_text(&cell.vertices()),
        in_a_mesh.unwrap_or_default(),
        ", every unknown vanishes on ",
        field_in_space(unseen, cell)
    ]
}

impl Holder {
    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::Fields => "fields",
            Self::Divergences => "divergences",
            Self::Curls => "curls",
        }
    }
}

impl Reach {
    /// Such as `the curls have degree 1`.
    fn held(&self) -> String {
        match self.degree {
            None => format!("the {} lack the constants", self.holder.noun()),
            Some(degree) => format!("the {} have degree {degree}", self.holder.noun()),
        }
    }

    /// The same, where that is too little.
    pub(super) fn what_is_left(&self) -> String {
        self.degree
            .map_or_else(|| self.held(), |degree| format!("the {} have only degree {degree}", self.holder.noun()))
    }

    fn witness(&self) -> Text {
        let role = match self.holder {
            Holder::Fields => " is not in the span",
            Holder::Divergences => " is the divergence of no field",
            Holder::Curls => " is the curl of no field",
        };
        phrase![field_in(&SPACE_NAMES, &self.missing), role, " on the cell ", points_text(&self.vertices)]
    }
}
