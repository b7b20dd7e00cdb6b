//! The page and the JSON of a sequence of elements.

use super::fields::{field_in_space, points_text};
use super::jumps::unknown_in_words;
use super::scope::SAMPLES_ARE_NO_PROOF;
use crate::analysis::vector::sequence::{Counterexample, FieldOnACell, Inexactness};
use crate::analysis::vector::{Commutation, DifferentialOperator, Sequence, SequenceLink, VectorScope};
use crate::element::any::AnyElement;
use crate::element::vector::AffineCell;
use crate::render::page::{Page, Text, judged, number, phrase, yes_or_no};
use crate::render::text::Describe;
use serde::{Serialize, Serializer};
use serde_json::json;

const ONLY_ON_ONE_CELL: &str =
    "This is on one cell. Whether a derivative is as continuous between cells as the next element is not examined.";

impl DifferentialOperator {
    fn noun(self) -> String {
        self.name().replace('-', " ")
    }
}

impl Describe for Sequence {
    fn page(&self) -> Page {
        let summary = match (self.pass, self.exact) {
            (false, _) => "an operator does not map into the next space",
            (true, false) => "each operator maps into the next space, but the sequence is not exact",
            (true, true) => "each operator maps into the next space, and the sequence is exact on a cell",
        };
        let mut page = Page::default().mixed(vec![judged(self.pass, "PASS", "FAIL"), format!(": {summary}").into()]);
        for link in &self.links {
            page = page.line(link.heading()).table(&[], link.rows());
        }
        let may_differ_on_a_mesh = self.links.iter().any(|link| link.into && link.may_ask_more_continuity());
        page = page.lines(may_differ_on_a_mesh.then_some(ONLY_ON_ONE_CELL));
        page.lines(self.links.iter().any(|link| link.scope.is_of_samples()).then_some(SAMPLES_ARE_NO_PROOF))
    }
}

impl SequenceLink {
    /// The derivative of a conforming field has just the continuity that the natural mapping keeps, and a scalar one has none.
    fn may_ask_more_continuity(&self) -> bool {
        match &self.elements[1] {
            AnyElement::Scalar(scalar) => !scalar.is_discontinuous(),
            AnyElement::Vector(vector) => !vector.definition().is_discontinuous && self.scope.is_of_samples(),
        }
    }

    fn heading(&self) -> String {
        let [from, to] = self.elements.each_ref().map(AnyElement::label);
        let scope = match self.scope {
            VectorScope::EveryMesh => "on every cell".to_owned(),
            scope => scope.words(self.elements[0].cell()),
        };
        format!("The {}, from {from} to {to}, {scope}:", self.operator.noun())
    }

    fn rows(&self) -> Vec<Vec<Text>> {
        let sizes = format!("its kernel has the dimension {}, and its range {}", self.kernel, self.range);
        let Some(Inexactness::Leaves(witness)) = &self.inexactness else {
            let mut rows = vec![vec!["into".into(), "yes".into(), sizes.into()]];
            rows.extend(self.rows_of_the_range());
            rows.push(self.row_of_commuting("commutes", self.commutes, 0));
            rows.extend(
                self.projection_commutes.map(|answer| self.row_of_commuting("with the L2 projection", answer, 1)),
            );
            return rows;
        };
        vec![vec!["into".into(), judged(false, "yes", "NO"), self.leaves(witness)]]
    }

    fn rows_of_the_range(&self) -> Vec<Vec<Text>> {
        let of_the_space = format!("the next space has the dimension {}", self.target_dimension);
        let with_witness = |fact: String| match self.inexactness_in_words() {
            Some(witness) => phrase![fact, "; ", witness],
            None => fact.into(),
        };
        let Some(next) = self.next_operator else {
            return vec![vec!["onto".into(), yes_or_no(self.onto), with_witness(of_the_space)]];
        };
        let of_the_kernel = format!("the kernel of the {} there has the dimension {}", next.noun(), self.next_kernel);
        vec![
            vec!["onto".into(), yes_or_no(self.onto), of_the_space.into()],
            vec!["onto the kernel".into(), yes_or_no(self.exact), with_witness(of_the_kernel)],
        ]
    }

    fn inexactness_in_words(&self) -> Option<Text> {
        let operator = self.operator.noun();
        Some(match self.inexactness.as_ref()? {
            Inexactness::Leaves(witness) => self.leaves(witness),
            Inexactness::NoComplex(FieldOnACell { field, cell }) => {
                phrase![on_the(cell), format!("the {operator} of "), field_in_space(field, cell), " is not in it"]
            }
            Inexactness::Unreached(FieldOnACell { field, cell }) => {
                phrase![
                    on_the(cell),
                    field_in_space(field, cell),
                    format!(" is in it, and is not in the range of the {operator}")
                ]
            }
        })
    }

    fn leaves(&self, FieldOnACell { field, cell }: &FieldOnACell) -> Text {
        phrase![
            on_the(cell),
            format!("the {} of ", self.operator.noun()),
            field_in_space(field, cell),
            " is ",
            field_in_space(&self.operator.of(field, cell), cell),
            format!(", which is not in the span of {}", self.elements[1].label())
        ]
    }

    /// `which` is 0 for the interpolant, and 1 for the projection.
    fn row_of_commuting(&self, question: &str, answer: Commutation, which: usize) -> Vec<Text> {
        let equation = ["I2(d u) = d(I1 u)", "P(d u) = d(I1 u)"][which];
        let (answer, reason) = match answer {
            Commutation::Always => ("yes", format!("{equation} for every smooth u").into()),
            Commutation::UpToDegree(degree) => (
                "?",
                format!("{equation} for every polynomial up to degree {degree}, which is no proof for all u").into(),
            ),
            Commutation::No => ("no", self.counterexample_in_words(which).unwrap_or_default()),
        };
        vec![question.into(), answer.into(), reason]
    }

    fn counterexample_in_words(&self, which: usize) -> Option<Text> {
        let Counterexample { cell, field, unknown, values } = self.counterexamples[which].as_deref()?;
        let name = match &self.elements[1] {
            AnyElement::Scalar(scalar) => scalar.text().describe(*unknown),
            AnyElement::Vector(vector) => unknown_in_words(vector, *unknown),
        };
        let measure = if which == 0 { name } else { format!("the mean against the function of {name}") };
        Some(phrase![
            on_the(cell),
            format!("{measure} is "),
            number(&values[0]),
            format!(" for the {} of ", self.operator.noun()),
            field_in_space(field, cell),
            ", but ",
            number(&values[1]),
            " for that of its interpolant"
        ])
    }
}

fn on_the(cell: &AffineCell) -> Text {
    phrase!["on the cell ", points_text(&cell.vertices()), ", "]
}

impl Commutation {
    /// `None` if it is only known up to a degree.
    fn is_so(self) -> Option<bool> {
        self.degree().is_none().then_some(self == Self::Always)
    }

    fn degree(self) -> Option<u32> {
        if let Self::UpToDegree(degree) = self { Some(degree) } else { None }
    }
}

impl Serialize for SequenceLink {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [from, to] = self.elements.each_ref().map(AnyElement::label);
        let commuting = |answer: Commutation, which: usize| {
            let witness = self.counterexample_in_words(which).map(|words| words.text);
            json!({ "commutes": answer.is_so(), "up_to_degree": answer.degree(), "witness": witness })
        };
        let entry = json!({
            "from": from,
            "to": to,
            "operator": self.operator,
            "next_operator": self.next_operator,
            "holds_on": self.scope.key(),
            "into": self.into,
            "onto": self.onto,
            "exact": self.exact,
            "witness": self.inexactness_in_words().map(|words| words.text),
            "kernel": self.kernel,
            "range": self.range,
            "next_kernel": self.next_kernel,
            "interpolant": commuting(self.commutes, 0),
            "projection": self.projection_commutes.map(|answer| commuting(answer, 1)),
        });
        entry.serialize(serializer)
    }
}
