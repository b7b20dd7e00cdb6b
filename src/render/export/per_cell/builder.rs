//! What the code that builds a basis is made of, in any programming language.

use super::preface::preface;
use super::tables::{Constant, Entry, Table, constants_and_tables};
use crate::base::error::Result;
use crate::element::Element;
use crate::element::per_cell::Space;
use crate::render::export::routine::{identifier, nodes};
use crate::render::export::syntax::Syntax;

pub(in crate::render::export) struct Builder {
    /// The element's name, as an identifier.
    pub name: String,
    /// The lines of the opening comment, each free of control characters.
    pub preface: Vec<String>,
    /// The coordinates of each node, with commas between.
    pub nodes: Vec<String>,
    pub constants: Vec<Constant>,
    pub tables: Vec<Table>,
}

impl Builder {
    /// `first_index` is the number from which the language counts.
    pub fn new(element: &Element, space: &Space, syntax: &Syntax, first_index: usize) -> Result<Self> {
        let (constants, tables) = constants_and_tables(element, space)?;
        Ok(Self {
            name: identifier(element.name()),
            preface: preface(element, first_index),
            nodes: nodes(element, syntax),
            constants,
            tables,
        })
    }

    /// The value of a constant that is a whole number.
    pub fn count(&self, name: &str) -> usize {
        match self.constants.iter().find(|constant| constant.name == name) {
            Some(Constant { value: Entry::Whole(count), .. }) => *count,
            _ => unreachable!("every element has the same constants"),
        }
    }

    /// The template with the name and the declarations put in. Neither is searched for a placeholder in turn.
    pub fn filled_in(&self, template: &str, shared: &str, declarations: &str) -> String {
        let template = template.replace("SHARED\n", shared);
        let parts: Vec<String> = template.split("TABLES\n").map(|part| part.replace("NAME", &self.name)).collect();
        parts.join(declarations)
    }
}

/// The rows of a table, each between brackets and with a comma after it. A long row takes several lines.
pub(in crate::render::export) fn bracketed_rows(table: &Table, syntax: &Syntax, [open, close]: [char; 2]) -> String {
    const WIDTH: usize = 116;
    let mut lines = String::new();
    for row in &table.rows {
        let mut line = format!("    {open}{}", row[0].literal(syntax));
        for entry in &row[1..] {
            let literal = entry.literal(syntax);
            if line.len() + literal.len() > WIDTH {
                lines += &format!("{line},\n");
                line = format!("     {literal}");
            } else {
                line += &format!(", {literal}");
            }
        }
        lines += &format!("{line}{close},\n");
    }
    lines
}
