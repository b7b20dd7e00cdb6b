//! The page of a vector element's patch tests, and the words of their witnesses.

use crate::analysis::mixed::{FieldPatchResult, FieldPatchVerdict, FieldWitness, PatchField, Standing};
use crate::analysis::patch::PatchMesh;
use crate::base::phrases::{counted, tuple};
use crate::base::printable::printable;
use crate::render::page::{Page, Text, judged, verdict};
use crate::render::text::Describe;
use std::fmt;

impl Describe for FieldPatchVerdict {
    fn page(&self) -> Page {
        let outcome =
            if self.standing() == Standing::Undecided { "UNDECIDED".into() } else { judged(self.pass, "PASS", "FAIL") };
        Page::default()
            .mixed(vec![format!("{}: ", self.title()).into(), outcome])
            .table(&[], self.results.iter().map(|result| self.row(result)))
            .lines(self.remark_on_parallelograms())
            .lines(self.method.remark_on_the_pair())
    }
}

impl FieldPatchVerdict {
    pub(crate) fn title(&self) -> String {
        let patch = match &self.mesh {
            PatchMesh::Distorted => "distorted patch".to_owned(),
            PatchMesh::Parallelogram => "parallelogram patch".to_owned(),
            PatchMesh::Crisscross => "crisscross patch".to_owned(),
            PatchMesh::Alternating => "alternating patch".to_owned(),
            PatchMesh::Parallel => "parallel patch".to_owned(),
            PatchMesh::Trapezoid => "trapezoid patch".to_owned(),
            PatchMesh::Rectangles => "patch of rectangles".to_owned(),
            PatchMesh::File(path) => printable(&path.to_string_lossy()),
        };
        format!("{}, order {}, {patch}", self.method.title(), self.order)
    }

    fn row(&self, result: &FieldPatchResult) -> Vec<Text> {
        let fields = match self.order {
            1 => "each constant field".to_owned(),
            order => format!("each field of degree {}", order - 1),
        };
        let detail = match result.test {
            _ if !result.pass => result.detail.clone(),
            'A' => format!("the space holds {fields}"),
            _ => format!("{fields} is solved for exactly"),
        };
        let standing = if result.undecided { "?".into() } else { verdict(Some(result.pass)) };
        vec![result.test.to_string().into(), standing, detail.into()]
    }

    pub(crate) fn remark_on_parallelograms(&self) -> Option<String> {
        let [cells, map] = match self.method.element.cell().dimension() {
            2 => ["parallelograms", "bilinear"],
            _ => ["parallelepipeds", "trilinear"],
        };
        Some(match self.passes_on_parallelograms? {
            true => format!("It passes on a patch of {cells}, so the fault lies in cells whose map is {map}."),
            false => format!("It fails on a patch of {cells} too."),
        })
    }
}

impl fmt::Display for FieldWitness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::None => Ok(()),
            Self::NotHeld { field, error, dimension } => {
                let subject = if matches!(field, PatchField::Potential(_)) { "the flux of " } else { "" };
                write!(f, "the space lacks {subject}{}: its interpolant is off by {error:.1e}", field.text(dimension))
            }
            Self::WrongSolution { field, error, dimension } => {
                let text = field.text(dimension);
                match field {
                    PatchField::Potential(power) if power.degree() > 0 => {
                        write!(f, "for {text}, the flux is off by {error:.1e}")
                    }
                    PatchField::Magnetisation(..) => {
                        write!(
                            f,
                            "the cells do not join: the balanced magnetisation {text} gives a field of {error:.1e}"
                        )
                    }
                    _ => write!(f, "for {text}, the solution is off by {error:.1e}"),
                }
            }
            Self::CannotTurn(cell) => {
                write!(f, "{cell} has no basis once it is turned by some angle: the mapping does not suit the unknowns")
            }
            Self::Singular(count) => {
                write!(f, "the system is singular: no flux acts on {}", counted(count, "scalar mode"))
            }
            Self::Doubtful => write!(f, "undecided: round-off could be the cause of its error"),
            Self::IllConditioned => write!(f, "undecided: the system is too ill-conditioned to solve"),
        }
    }
}

impl PatchField {
    /// Such as `u = (0, x)`. In the plane a magnetisation is a scalar, as a curl is.
    pub(crate) fn text(self, dimension: usize) -> String {
        let along =
            |axis: usize| tuple((0..dimension).map(|a| if a == axis { self.expression() } else { "0".to_owned() }));
        match self {
            Self::Potential(_) => format!("u = {}", self.expression()),
            Self::Field(axis, _) => format!("u = {}", along(axis)),
            Self::Magnetisation(..) if dimension == 2 => format!("m = {}", self.expression()),
            Self::Magnetisation(axis, _) => format!("m = {}", along(axis)),
        }
    }
}
