//! The sentence that says which sides of a transition element fit which.

use crate::analysis::fits::{FitGroup, Fits, Side};
use crate::base::phrases::{join, listed};
use std::fmt;

impl fmt::Display for Fits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut sentence = join(self.groups.iter().map(|group| self.clause(group)), "; ");
        // It opens with the noun, whose letters are ASCII.
        sentence[..1].make_ascii_uppercase();
        let remark =
            if self.depends_on_the_turn { "; some faces fit only when turned so that their nodes meet" } else { "" };
        write!(f, "{sentence}{remark}.")
    }
}

impl Fits {
    fn clause(&self, FitGroup { sides, partners }: &FitGroup) -> String {
        let subject = self.named(sides);
        let verb = if sides.len() == 1 { "fits" } else { "fit" };
        if partners.is_empty() {
            format!("{subject} {verb} no {}", self.noun(1))
        } else if sides == partners && sides.len() > 1 {
            format!("{subject} fit each other")
        } else {
            format!("{subject} {verb} only {}", self.named(partners))
        }
    }

    /// Such as `edges 2-3 and 3-1`, or for a pair `edge 1-2 of Q5 and edges 1-2, 2-3 and 3-1 of T6`.
    fn named(&self, sides: &[Side]) -> String {
        let mut phrases = Vec::new();
        for of_one_element in sides.chunk_by(|a, b| a.element == b.element) {
            let element = &self.elements[of_one_element[0].element];
            let labels: Vec<String> = of_one_element.iter().map(|side| element.cell().label(side.facet)).collect();
            let whose = if self.elements.len() > 1 { format!(" of {}", element.label()) } else { String::new() };
            phrases.push(format!("{} {}{whose}", self.noun(labels.len()), listed(&labels)));
        }
        listed(&phrases)
    }

    fn noun(&self, count: usize) -> String {
        let noun = ["end", "edge", "face"][self.elements[0].cell().dimension() - 1];
        format!("{noun}{}", if count == 1 { "" } else { "s" })
    }
}
