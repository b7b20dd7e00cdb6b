//! The words for what one check of a vector element has found.

use super::fields::{field_in, field_in_space, field_text, points_text};
use super::jumps::unknown_in_words;
use super::scope::distorted_kind;
use crate::analysis::vector::cells::NoBasis;
use crate::analysis::vector::check::Detail;
use crate::analysis::vector::degree::{Holder, Reach};
use crate::analysis::vector::duality::{Existence, NotDual};
use crate::analysis::vector::finding::Finding;
use crate::analysis::vector::singular::Singularity;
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
            Finding::Basis(Existence::Holds(scope)) => self.has_a_basis(*scope).into(),
            Finding::Basis(Existence::OnSomeNumberings) => {
                "the moments depend on the numbering; none without a basis was found, but not all were tried exactly"
                    .into()
            }
            Finding::Basis(Existence::Singular(found)) => singularity(found),
            Finding::NotDual(defect) => self.not_dual(defect),
            Finding::Degree { reach, .. } if holds => format!("{} {}", reach.held(), reach.scope.words(cell)).into(),
            Finding::Degree { reach, .. } => reach.witness(),
            Finding::DistortedDegree { reach, on_affine_cells, .. } if holds => {
                self.on_distorted_cells(reach, *on_affine_cells).into()
            }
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

    fn has_a_basis(&self, scope: VectorScope) -> String {
        let claim = match self.element.written_functions() {
            Some(_) => "the written functions are dual to the unknowns, and there is a basis",
            None => "the unknowns determine the space",
        };
        let search = if scope.is_of_samples() { ", and a search found no cell without a basis" } else { "" };
        format!("{claim} {}{search}", scope.words(self.element.cell()))
    }

    /// Functions that were written for another reference cell are the likeliest cause of a defect.
    fn remark_on_the_cell(&self) -> String {
        let cell = self.element.cell();
        if self.element.notation().authors_cell.is_some() {
            return String::new();
        }
        let ours = match cell.is_simplex() {
            true => format!("the {cell} {}", self.element.authors_cell().outline()),
            false => format!("the box [-1, 1]^{}", cell.dimension()),
        };
        format!("; the functions are read on {ours}, and `vertices` gives another reference cell")
    }

    fn not_dual(&self, NotDual { function, unknown, value }: &NotDual) -> Text {
        let written = self.element.written_functions().unwrap_or_default();
        phrase![
            format!("the function written for unknown {}, ", self.element.unknowns()[*function].name),
            field_text(&written[*function], self.element.notation()),
            format!(", gives {} the value ", unknown_in_words(self.element, *unknown)),
            number(value),
            format!(", and not {}{}", u8::from(function == unknown), self.remark_on_the_cell())
        ]
    }

    fn on_distorted_cells(&self, reach: &Reach, on_affine_cells: Option<u32>) -> String {
        let count = if let VectorScope::Cells(count) = reach.scope { count } else { 1 };
        let cells = counted(count, &format!("generic {} cell", distorted_kind(self.element.cell())));
        let fall = on_affine_cells.filter(|&degree| Some(degree) > reach.degree);
        let fall = fall.map(|degree| format!(", down from {degree} on affine ones")).unwrap_or_default();
        format!("{} on {cells}{fall}", reach.held())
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

fn singularity(found: &Singularity) -> Text {
    match found {
        Singularity::At(fault) => no_basis(fault),
        Singularity::Between { cells, numbers } => {
            let [one, other] = cells.each_ref().map(|cell| points_text(&cell.vertices()));
            let numbering = in_a_mesh(numbers.as_deref());
            let consequence = format!("{numbering}, so on a cell between them they do not determine the space");
            phrase!["the determinant of the unknowns has opposite signs on ", one, " and on ", other, consequence]
        }
        Singularity::Near { cell, numbers } => phrase![
            "in floating point the unknowns do not determine the space close to the cell ",
            points_text(&cell.vertices()),
            in_a_mesh(numbers.as_deref()),
            ", but that could not be confirmed exactly"
        ],
    }
}

fn in_a_mesh(numbers: Option<&[u32]>) -> String {
    let from_one = numbers.map(|numbers| join(numbers.iter().map(|number| number + 1), " "));
    from_one.map(|numbers| format!(", with its vertices numbered {numbers} in a mesh")).unwrap_or_default()
}

fn no_basis(NoBasis { cell, numbers, unseen, .. }: &NoBasis) -> Text {
    phrase![
        "on the cell ",
        points_text(&cell.vertices()),
        in_a_mesh(numbers.as_deref()),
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
