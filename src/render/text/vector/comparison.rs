//! The words for how two vector elements differ, with their page and their JSON.

use super::fields::{field_in_space, points_text};
use super::jumps::{on_a_facet, unknown_in_words};
use crate::analysis::vector::compare::{Disagreement, Lack};
use crate::analysis::vector::{VectorComparison, VectorScope};
use crate::render::page::{Page, Text, phrase, yes_or_no};
use crate::render::text::Describe;
use serde::{Serialize, Serializer};
use serde_json::json;

impl VectorComparison {
    /// For the space, the basis, the traces and the mapping.
    fn witnesses_in_words(&self) -> [Option<Text>; 4] {
        let words = |witness: &Option<Disagreement>| witness.as_ref().map(|disagreement| self.words(disagreement));
        let [one, other] =
            self.elements.each_ref().map(|own| format!("{} has the {} mapping", own.label(), own.mapping()));
        let of_the_mapping = (!self.same_mapping).then(|| format!("{one}, and {other}").into());
        [words(&self.witnesses.space), words(&self.witnesses.basis), words(&self.witnesses.traces), of_the_mapping]
    }

    fn words(&self, disagreement: &Disagreement) -> Text {
        let [first, second] = &self.elements;
        match disagreement {
            Disagreement::Cells => {
                let [one, other] =
                    [first, second].map(|own| format!("{} is on {}", own.label(), own.cell().with_article()));
                format!("{one}, and {other}").into()
            }
            Disagreement::OnlyOneIsDiscontinuous => {
                let [apart, joined] =
                    if first.definition().is_discontinuous { [first, second] } else { [second, first] };
                format!("{} is discontinuous, and {} is not", apart.label(), joined.label()).into()
            }
            Disagreement::Jump(jump) => jump.witness(),
            Disagreement::Function { cell, owner, unknown, field, lack } => {
                let one = &self.elements[*owner];
                let other = self.elements[1 - owner].label();
                let function = format!("the function of {} of {}", unknown_in_words(one, *unknown), one.label());
                let spelt_out = || phrase![&function, ", ", field_in_space(field, cell), ","];
                let what = match lack {
                    Lack::Span => phrase![spelt_out(), format!(" is not in the span of {other}")],
                    Lack::Counterpart => phrase![spelt_out(), format!(" has no counterpart in {other}")],
                    Lack::Trace { facet, part, trace } => phrase![
                        format!("the {} of {function} is ", part.noun()),
                        on_a_facet(trace, facet.dimension),
                        format!(
                            " on {}, and {other} has no such trace for an unknown of that place",
                            cell.cell.describe(*facet)
                        )
                    ],
                };
                phrase!["on the cell ", points_text(&cell.vertices()), ", ", what]
            }
        }
    }
}

impl Describe for VectorComparison {
    fn page(&self) -> Page {
        let questions = ["same space", "same basis", "same traces", "same mapping"];
        let row = |(question, witness): (&str, Option<Text>)| {
            vec![question.into(), yes_or_no(witness.is_none()), witness.unwrap_or_default()]
        };
        let agree_in_something = self.same_space || self.same_basis || self.same_traces;
        let cells = self.scope.words(self.elements[0].cell());
        let scope = (agree_in_something && self.scope.is_of_samples())
            .then(|| format!("What they agree in is exact {cells}, and is not proved for all."));
        Page::default().table(&[], questions.into_iter().zip(self.witnesses_in_words()).map(row)).lines(scope)
    }
}

impl Serialize for VectorComparison {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [space, basis, traces, mapping] = self.witnesses_in_words().map(|witness| witness.map(|words| words.text));
        let mut entry = json!({
            "same_space": self.same_space,
            "same_basis": self.same_basis,
            "same_traces": self.same_traces,
            "same_mapping": self.same_mapping,
            "witnesses": { "space": space, "basis": basis, "traces": traces, "mapping": mapping },
        });
        if let VectorScope::Cells(count) | VectorScope::Pairs(count) = self.scope {
            entry["sampled_cells"] = json!(count);
        }
        entry.serialize(serializer)
    }
}
