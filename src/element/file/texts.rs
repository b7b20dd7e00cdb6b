//! Every text of an element file that holds numbers. They are surveyed together, before any is parsed.

use super::keys::Top;
use crate::algebra::decimal::Decimal;
use crate::algebra::survey;
use crate::base::source::Snippet;
use crate::element::space;

pub(super) struct Texts<'a> {
    pub formulas: Vec<Snippet<'a>>,
    /// Of nodes and vertices.
    pub places: Vec<Snippet<'a>>,
    parameters: Vec<Snippet<'a>>,
}

impl<'a> Texts<'a> {
    pub fn of(top: &Top<'a>) -> Self {
        let mut members = top.texts_of("space");
        members.retain(|member| !space::is_a_name(member.text));
        let functions = ["node", "moment", "mode"].map(|table| top.texts_in(table, &["basis", "gradient"])).concat();
        Self {
            formulas: [functions, members, top.texts_of("let")].concat(),
            places: [top.texts_in("node", &["at"]), top.texts_of("vertices")].concat(),
            parameters: top.texts_of("parameters"),
        }
    }

    pub fn all(&self) -> Vec<Snippet<'a>> {
        [&self.formulas[..], &self.places, &self.parameters].concat()
    }
}

pub(super) fn decimals_in(texts: &[Snippet<'_>]) -> Vec<Decimal> {
    texts.iter().flat_map(|text| survey::decimals(*text)).collect()
}
