//! Findings as sentences, which say in whose company each holds.

use crate::element::Element;

/// Each finding once, with all the company in which it holds.
#[derive(Default)]
pub(super) struct Sentences(Vec<Sentence>);

#[derive(Default)]
struct Sentence {
    finding: String,
    holds_alone: bool,
    partners: Vec<String>,
}

impl Sentences {
    pub fn add(&mut self, partner: Option<&Element>, finding: String) {
        let index = self.0.iter().position(|sentence| sentence.finding == finding).unwrap_or(self.0.len());
        if index == self.0.len() {
            self.0.push(Sentence { finding, ..Sentence::default() });
        }
        let sentence = &mut self.0[index];
        match partner.map(Element::label) {
            None => sentence.holds_alone = true,
            Some(name) if sentence.partners.contains(&name) => {}
            Some(name) => sentence.partners.push(name),
        }
    }

    pub fn worded(&self) -> Vec<String> {
        self.0.iter().map(Sentence::worded).collect()
    }
}

impl Sentence {
    fn worded(&self) -> String {
        let finding = &self.finding;
        let partners = self.partners.join(" or ");
        match (self.holds_alone, self.partners.is_empty()) {
            (true, true) => format!("Alone, {finding}."),
            (true, false) => format!("Alone or beside {partners}, {finding}."),
            (false, _) => format!("Beside {partners}, {finding}."),
        }
    }
}
