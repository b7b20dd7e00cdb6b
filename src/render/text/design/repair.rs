//! The page and the JSON of a repair.

use super::wishes::{listed, subject};
use crate::analysis::design::{Change, MendedMode, Repair, Room};
use crate::base::phrases::{brief, join};
use crate::element::Element;
use crate::render::page::{Page, Text, number, phrase};
use crate::render::text::Describe;
use crate::render::text::typeset::short_text;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

impl Describe for Repair {
    fn page(&self) -> Page {
        self.page_without_the_checks().then(self.verdict.as_ref().map(Describe::page).unwrap_or_default())
    }
}

impl Repair {
    pub(crate) fn page_without_the_checks(&self) -> Page {
        if let Some(conflict) = &self.conflict {
            return conflict.page(&self.draft);
        }
        let Some(element) = &self.element else { return Page::default() };
        let higher_degree = |degree| format!("The same wishes allow degree {degree}: give --degree {degree}.");
        let rows = self.changes.iter().map(|change| row(change, element));
        Page::default()
            .line(self.headline(element))
            .table(&["unknowns", "added to the first", "old load", "new load"], rows)
            .lines(self.remarks_on_modes(element))
            .lines(self.higher_degree.map(higher_degree))
            .lines(self.room_for_a_sound_one.as_ref().map(remark_on_soundness))
    }

    fn headline(&self, element: &Element) -> String {
        let wishes = listed(&self.wishes);
        if !self.changes.is_empty() {
            let distance = brief(self.distance.unwrap_or_default());
            let basis = if self.is_narrowed_to_sound_ones { "sound basis" } else { "basis" };
            let loads =
                if self.has_the_most_even_loads { ", once the loads are made as even as they can be," } else { "" };
            let subject = subject(&self.draft);
            return format!("{subject}: the nearest {basis} with {wishes}{loads} is at the L2 distance {distance}.");
        }
        match self.verdict.as_ref().is_some_and(|verdict| verdict.pass) {
            true => format!("{} is sound, and stays as it is.", element.name()),
            false => format!("{} stays as it is, since it has {wishes} already.", element.name()),
        }
    }

    fn remarks_on_modes(&self, element: &Element) -> Vec<Text> {
        if self.modes.is_empty() && !self.changes.is_empty() && element.exact_basis().mode_count() > 0 {
            return vec!["The element passes with its modes, so they stay as they are, whatever their jumps.".into()];
        }
        let remark = |(number, mode): (usize, &MendedMode)| match (mode.is_dropped, mode.added.polynomial().is_zero()) {
            (true, _) => {
                format!("Mode m{number} is dropped: with the wished jumps it adds nothing to the span.").into()
            }
            (false, true) => format!("Mode m{number} stays as it is.").into(),
            (false, false) => phrase![format!("Mode m{number} gains "), short_text(element, &mode.added), "."],
        };
        (1..).zip(&self.modes).map(remark).collect()
    }

    fn larger_space(&self) -> Option<&str> {
        self.room()?.space()
    }
}

fn remark_on_soundness(room: &Room) -> String {
    let advice = room.space().map(|space| format!(" {space} has one: give --space {space}."));
    format!("No basis of this space meets the wishes and holds on every mesh.{}", advice.unwrap_or_default())
}

fn row(change: &Change, element: &Element) -> Vec<Text> {
    vec![
        join(names(change, element), ", ").into(),
        short_text(element, &change.added),
        number(&change.old_load),
        number(&change.new_load),
    ]
}

fn names(change: &Change, element: &Element) -> Vec<String> {
    change.unknowns.iter().map(|&unknown| element.text().name_of(unknown)).collect()
}

fn json_of(change: &Change, element: &Element) -> Value {
    json!({
        "unknowns": names(change, element),
        "added": element.text().short(&change.added),
        "old_load": change.old_load,
        "new_load": change.new_load,
    })
}

impl Serialize for Repair {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let changes = self.element.iter().flat_map(|element| self.changes.iter().map(|one| json_of(one, element)));
        let modes = self.element.iter().flat_map(|element| self.remarks_on_modes(element));
        let entry = json!({
            "possible": self.possible,
            "distance": self.distance,
            "conflict": self.conflict(),
            "squared_distance": self.squared_distance,
            "changes": Vec::from_iter(changes),
            "modes": Vec::from_iter(modes.map(|remark| remark.text)),
            "pass": self.verdict.as_ref().map(|verdict| verdict.pass),
            "checks": self.verdict.as_ref().map(|verdict| &verdict.checks),
            "forced": self.conflict.as_ref().map(|conflict| conflict.explanation()).unwrap_or_default(),
            "space": self.larger_space(),
        });
        entry.serialize(serializer)
    }
}
