//! How a file writes a set of fields, in `space` and in `weights`.
//!
//! | item | stands for |
//! | --- | --- |
//! | `["xi", "eta"]` | one field |
//! | `"vector P1"`, `"vector L1*L2"` | each of these polynomials, in each component in turn |
//! | `["P1", "P0"]`, `["Q1", 0]` | each component from its own space |

use crate::algebra::Polynomial;
use crate::base::document::Value;
use crate::base::error::Result;
use crate::base::phrases::counted;
use crate::base::source::Snippet;
use crate::element::file::formulas::Formulas;
use crate::element::notation::Notation;
use crate::element::space;
use crate::element::vector::VectorField;

/// Adding a monomial to a span costs about this many products of terms.
const WORK_PER_MEMBER: u64 = 50;

/// Reads polynomials on one cell, or on one of its edges or faces.
pub(super) struct FieldReader<'a> {
    pub formulas: Formulas<'a>,
    /// For an edge or a face it is ours for that shape, and only its names of spaces count.
    pub notation: Notation,
}

impl FieldReader<'_> {
    /// The fields of one item. A lone polynomial or name is taken in each component.
    pub fn fields(&mut self, item: Value<'_>, component_count: usize) -> Result<Vec<VectorField>> {
        if !item.is_list() {
            let text = item.formula()?;
            let polynomials = self.polynomials(after_the_word_vector(text).unwrap_or(text), item)?;
            return Ok(VectorField::in_each_component(&polynomials, component_count));
        }
        let components = components(item, component_count)?;
        let is_a_name = |component: &Value<'_>| component.text().is_ok_and(|name| space::is_a_name(name.text));
        if !components.iter().any(is_a_name) {
            return Ok(vec![self.field(item, component_count)?]);
        }
        let mut fields = Vec::new();
        for (axis, component) in components.iter().enumerate() {
            let polynomials = self.polynomials(component.formula()?, *component)?;
            if is_a_name(component) {
                fields.extend(polynomials.into_iter().map(|one| VectorField::along(axis, component_count, one)));
            } else if !polynomials[0].is_zero() {
                let error = component.error("beside the name of a space, a component is another name, or 0");
                return Err(error.hint("give this polynomial a field of its own"));
            }
        }
        Ok(fields)
    }

    /// One field, from a formula for each component.
    pub fn field(&mut self, list: Value<'_>, component_count: usize) -> Result<VectorField> {
        let mut polynomial = |component: Value<'_>| self.polynomial(component.formula()?, component);
        components(list, component_count)?.into_iter().map(&mut polynomial).collect()
    }

    /// The monomials of a name such as `P2`, or the one polynomial of a formula.
    fn polynomials(&mut self, text: Snippet<'_>, item: Value<'_>) -> Result<Vec<Polynomial>> {
        let Some(monomials) = space::named(&self.notation, text.text).map_err(|error| item.blame(error))? else {
            return Ok(vec![self.polynomial(text, item)?]);
        };
        self.formulas.expander.spend(WORK_PER_MEMBER * monomials.len() as u64).map_err(|error| item.blame(error))?;
        Ok(monomials)
    }

    fn polynomial(&mut self, text: Snippet<'_>, item: Value<'_>) -> Result<Polynomial> {
        Ok(self.notation.cell.in_coordinates(&self.formulas.polynomial_in(text, item)?))
    }
}

fn components(list: Value<'_>, count: usize) -> Result<Vec<Value<'_>>> {
    let items = list.items();
    if items.len() != count {
        return Err(list.error(format!("expected {}, and found {}", counted(count, "component"), items.len())));
    }
    Ok(items)
}

/// `P1` for `vector P1`.
pub(super) fn after_the_word_vector(text: Snippet<'_>) -> Option<Snippet<'_>> {
    let (word, rest) = text.text.trim_start().split_once(char::is_whitespace)?;
    word.eq_ignore_ascii_case("vector").then(|| text.part(rest))
}

/// The formulas in some items, without the names of spaces.
pub(super) fn formulas_in<'a>(items: Option<Value<'a>>) -> Vec<Snippet<'a>> {
    let texts = items.iter().flat_map(Value::texts).map(|text| after_the_word_vector(text).unwrap_or(text));
    texts.filter(|text| !space::is_a_name(text.text)).collect()
}
