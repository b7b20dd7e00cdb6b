//! The page and the JSON of a design.

use super::wishes::{listed, subject};
use crate::algebra::Number;
use crate::analysis::design::{Design, FreeParameter, Meaning, PositiveRegion};
use crate::base::phrases::counted;
use crate::element::Element;
use crate::render::math::Sign;
use crate::render::page::{Page, Text, number, phrase, separated};
use crate::render::text::typeset::{point_text, polynomial_text, relation, symbol};
use crate::render::text::{Describe, degree_text};
use serde::{Serialize, Serializer};
use serde_json::{Map, Value, json};

impl Describe for Design {
    fn page(&self) -> Page {
        if let Some(conflict) = &self.conflict {
            return conflict.page(&self.draft);
        }
        let (Some(element), Some(verdict)) = (&self.element, &self.verdict) else { return Page::default() };
        let is_a_family = !self.parameters.is_empty();
        let (count, member) = match is_a_family {
            true => (format!("a family of {}", counted(self.parameters.len(), "parameter")), "The default member"),
            false => ("one basis".to_owned(), "It"),
        };
        let of_the_modes = "The wishes are for the functions of the unknowns. The modes stay as they are written.";
        let soundness = format!("{member} has degree {}, and is {}.", degree_text(verdict.degree), verdict.summary());
        let caution = "Other members may fail the patch test; --every-mesh with --jumps none leaves only sound ones.";
        Page::default()
            .line(format!("{}, with {}: {count}.", subject(&self.draft), listed(&self.wishes)))
            .table(&["parameter", "default", "is"], self.parameters.iter().map(|one| parameter_row(one, element)))
            .table(&["orbit", "load"], self.load_rows(element))
            .line(self.remark_on_positive_loads(element))
            .line(soundness)
            .lines(self.only_some_are_sound.then_some(caution))
            .lines((!self.draft.definition().modes.is_empty()).then_some(of_the_modes))
    }
}

impl Design {
    fn load_rows(&self, element: &Element) -> Vec<Vec<Text>> {
        let loads = element.symbolic_loads();
        let row = |(name, unknown): &(String, usize)| vec![name.into(), polynomial_text(element, &loads[*unknown])];
        self.orbits.iter().map(row).collect()
    }

    fn remark_on_positive_loads(&self, element: &Element) -> Text {
        match (&self.positive_region, self.positive_condition(element)) {
            (PositiveRegion::Everywhere, _) => "All loads are positive.".into(),
            (_, Some(condition)) => phrase!["All loads are positive just where ", condition, "."],
            (_, None) if self.parameters.is_empty() => "Not all loads are positive.".into(),
            (_, None) => "No member has only positive loads.".into(),
        }
    }

    /// `None` if no member has only positive loads.
    fn positive_condition(&self, element: &Element) -> Option<Text> {
        Some(match &self.positive_region {
            PositiveRegion::Nowhere => return None,
            PositiveRegion::Everywhere => "always".into(),
            PositiveRegion::Between(lower, upper) => {
                let above = relation(number(lower), Sign::Less, symbol(&self.parameters[0].name));
                relation(above, Sign::Less, number(upper))
            }
            PositiveRegion::Polytope(loads) => {
                let is_positive =
                    |load| relation(polynomial_text(element, load), Sign::Greater, number(&Number::zero()));
                separated(loads.iter().map(is_positive), " and ")
            }
        })
    }

    fn for_each_parameter(&self, entry: impl Fn(&FreeParameter) -> Value) -> Map<String, Value> {
        self.parameters.iter().map(|parameter| (parameter.name.clone(), entry(parameter))).collect()
    }
}

fn parameter_row(parameter: &FreeParameter, element: &Element) -> Vec<Text> {
    vec![symbol(&parameter.name), number(&parameter.default), meaning(parameter, element)]
}

fn meaning(parameter: &FreeParameter, element: &Element) -> Text {
    let unknown = element.text().describe(parameter.unknown);
    match &parameter.meaning {
        Meaning::Load => phrase!["the load of ", unknown],
        Meaning::ValueAt(point) => {
            phrase!["the function of ", unknown, " at ", point_text(&element.notation().spoken_point(point))]
        }
    }
}

impl Serialize for Design {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let element = self.element.as_ref();
        let entry = json!({
            "possible": self.possible,
            "free": self.free,
            "parameters": self.for_each_parameter(|one| json!(one.default)),
            "conflict": self.conflict(),
            "meanings": self.for_each_parameter(|one| json!(element.map(|element| meaning(one, element).text))),
            "positive": element.and_then(|element| self.positive_condition(element)).map(|words| words.text),
            "pass": self.verdict.as_ref().map(|verdict| verdict.pass),
            "forced": self.conflict.as_ref().map(|conflict| conflict.explanation()).unwrap_or_default(),
            "space": self.conflict.as_ref().and_then(|conflict| conflict.room.space()),
        });
        entry.serialize(serializer)
    }
}
