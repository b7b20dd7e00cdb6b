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
    /// These are in t, and in none of the file's names.
    weights_on_edges: Vec<Snippet<'a>>,
}

impl<'a> Texts<'a> {
    pub fn of(top: &Top<'a>) -> Self {
        let mut members = top.texts_of("space");
        members.retain(|member| !space::is_a_name(member.text));
        let functions = ["node", "moment", "mode"].map(|table| top.texts_in(table, &["basis", "gradient"])).concat();
        let mut weights_on_the_interior = Vec::new();
        let mut weights_on_edges = Vec::new();
        for table in ["moment", "constraint"].iter().flat_map(|key| top.root.tables(key).unwrap_or_default()) {
            let is_inside =
                table.text("on").is_ok_and(|on| on.is_some_and(|on| on.trim().eq_ignore_ascii_case("interior")));
            let list = if is_inside { &mut weights_on_the_interior } else { &mut weights_on_edges };
            list.extend(table.get("weights").iter().flat_map(|weights| weights.texts()));
        }
        Self {
            weights_on_edges,
            formulas: [functions, members, top.texts_of("let"), weights_on_the_interior].concat(),
            places: [top.texts_in("node", &["at"]), top.texts_of("vertices")].concat(),
            parameters: top.texts_of("parameters"),
        }
    }

    pub fn all(&self) -> Vec<Snippet<'a>> {
        [&self.formulas[..], &self.places, &self.parameters, &self.weights_on_edges].concat()
    }
}

pub(super) fn decimals_in(texts: &[Snippet<'_>]) -> Vec<Decimal> {
    texts.iter().flat_map(|text| survey::decimals(*text)).collect()
}
