//! The page and the JSON of a design.

use super::wishes::{listed, subject};
use crate::analysis::design::{Design, FreeParameter, Meaning, PositiveRegion};
use crate::base::phrases::{counted, join, tuple};
use crate::element::Element;
use crate::render::page::{Page, Text, formula};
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
        let row =
            |(name, unknown): &(String, usize)| vec![name.into(), formula(element.text().display(&loads[*unknown]))];
        self.orbits.iter().map(row).collect()
    }

    fn remark_on_positive_loads(&self, element: &Element) -> String {
        match (&self.positive_region, self.positive_condition(element)) {
            (PositiveRegion::Everywhere, _) => "All loads are positive.".to_owned(),
            (_, Some(condition)) => format!("All loads are positive just where {condition}."),
            (_, None) if self.parameters.is_empty() => "Not all loads are positive.".to_owned(),
            (_, None) => "No member has only positive loads.".to_owned(),
        }
    }

    /// `None` if no member has only positive loads.
    fn positive_condition(&self, element: &Element) -> Option<String> {
        Some(match &self.positive_region {
            PositiveRegion::Nowhere => return None,
            PositiveRegion::Everywhere => "always".to_owned(),
            PositiveRegion::Between(lower, upper) => format!("{lower} < {} < {upper}", self.parameters[0].name),
            PositiveRegion::Polytope(loads) => {
                join(loads.iter().map(|load| format!("{} > 0", element.text().display(load))), " and ")
            }
        })
    }

    fn for_each_parameter(&self, entry: impl Fn(&FreeParameter) -> Value) -> Map<String, Value> {
        self.parameters.iter().map(|parameter| (parameter.name.clone(), entry(parameter))).collect()
    }
}

fn parameter_row(parameter: &FreeParameter, element: &Element) -> Vec<Text> {
    vec![parameter.name.as_str().into(), formula(&parameter.default), meaning(parameter, element).into()]
}

fn meaning(parameter: &FreeParameter, element: &Element) -> String {
    let unknown = element.text().describe(parameter.unknown);
    match &parameter.meaning {
        Meaning::Load => format!("the load of {unknown}"),
        Meaning::ValueAt(point) => {
            format!("the function of {unknown} at {}", tuple(element.notation().spoken_point(point)))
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
            "meanings": self.for_each_parameter(|one| json!(element.map(|element| meaning(one, element)))),
            "positive": element.and_then(|element| self.positive_condition(element)),
            "pass": self.verdict.as_ref().map(|verdict| verdict.pass),
            "forced": self.conflict.as_ref().map(|conflict| conflict.explanation()).unwrap_or_default(),
            "space": self.conflict.as_ref().and_then(|conflict| conflict.room.space()),
        });
        entry.serialize(serializer)
    }
}
