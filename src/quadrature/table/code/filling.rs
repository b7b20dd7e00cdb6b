//! The order in which a language fills an array.
//!
//! ```text
//! a b c d e f  into 3 by 2:   by rows (C, NumPy)  a b     by columns (Fortran, MATLAB, Julia)  a d
//!                                                 c d                                          b e
//!                                                 e f                                          c f
//! ```

use super::evaluator::Evaluator;
use super::language::Language;
use super::scope::ONE_RULE;
use super::shape::{Axis, Shape};
use super::token::Token;
use super::value::Value;
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::join;
use crate::quadrature::table::entry::Entry;

/// Whose `reshape` it is, which decides the order unless an argument does.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reshape {
    /// By rows.
    OfNumpy,
    /// By columns.
    OfOtherLanguages,
}

impl Evaluator<'_> {
    /// A flat list, filled into a shape.
    pub fn filled(&mut self, shape: &Shape, entries: Vec<Entry>) -> Result<Value> {
        let mut lengths = shape.lengths(entries.len())?;
        lengths.retain(|&length| length > 1);
        let (height, width) = match lengths[..] {
            [] | [_] => return Ok(Value::flat(entries)),
            [height, width] => (height, width),
            _ => return Err(Error::new("this array varies in more than two indices").hint(ONE_RULE)),
        };
        let order = if shape.is_by_rows { "row by row" } else { "column by column" };
        self.note_once("order", entries[0].offset, || format!("the numbers fill a {height} by {width} array {order}"));
        let place = |row, column| if shape.is_by_rows { row * width + column } else { column * height + row };
        let row = |row| Value::flat((0..width).map(|column| entries[place(row, column)]));
        Ok(Value::List((0..height).map(row).collect()))
    }

    /// A value as the array of this declared shape holds it.
    pub fn fitted(&mut self, name: &str, shape: &Shape, value: Value) -> Result<Value> {
        if shape.axes.len() < 2 || value.depth() == 0 {
            return Ok(value);
        }
        let Some(rows) = value.matrix() else {
            return if value.is_flat() { self.filled(shape, value.entries()) } else { Ok(value) };
        };
        let given = [rows.len() as i64, rows[0].len() as i64];
        let differs = shape.axes.iter().zip(given).any(|(axis, given)| axis.length.is_some_and(|own| own != given));
        if differs && shape.axes.len() == 2 {
            let declared =
                join(shape.axes.iter().map(|a| a.length.map_or("any".to_owned(), |n| n.to_string())), " by ");
            refuse!("`{name}` is declared as {declared}, and its numbers are given as {} by {}", given[0], given[1]);
        }
        Ok(value)
    }

    /// `reshape(numbers, [2, 3])`, `reshape(numbers, 2, [])` or `np.reshape(numbers, (3, 2))`.
    pub fn reshape_call(&mut self, name: &str, arguments: &[Token]) -> Result<Value> {
        let arguments: Vec<Token> = arguments.iter().filter(|token| !token.is_line_end()).cloned().collect();
        let comma = arguments.iter().position(|token| token.is(',')).unwrap_or(arguments.len());
        let numbers = match &arguments[..comma] {
            [key, sign, numbers @ ..] if sign.is('=') && key.is_named(&["source"]) => numbers,
            numbers => numbers,
        };
        let mut value = self.expression(numbers)?;
        let is_numpy = name.contains('.') || self.language == Language::Python;
        match numbers {
            _ if is_numpy || value.is_flat() => {}
            // Fortran's brackets join what they hold.
            [literal] if self.language.is_fortran() && literal.inside("[").is_some() => {
                value = Value::flat(value.entries());
            }
            _ if self.language.is_fortran() => {}
            [literal, ..] if value.depth() == 2 && literal.inside("[").is_some_and(is_written_in_rows) => {}
            _ => refuse!("the order of these numbers is not worked out; give `reshape` one flat list"),
        }
        let reshape = if is_numpy { Reshape::OfNumpy } else { Reshape::OfOtherLanguages };
        self.reshaped(&value, &arguments[comma..], reshape)
    }

    /// Julia's `SMatrix{3, 2}(a, b, ...)`.
    pub fn static_matrix(&mut self, lengths: &Token, numbers: &Value) -> Result<Value> {
        let lengths = lengths.inside("{").unwrap_or_default().split(|token| token.is(',')).take(2);
        let axes = lengths.map(|length| Axis::of_length(self.whole_number(length).ok())).collect();
        self.filled(&Shape { axes, is_by_rows: false }, numbers.entries())
    }

    /// `arguments` are the lengths, and perhaps an `order`. Without lengths the result is flat.
    pub fn reshaped(&mut self, value: &Value, arguments: &[Token], reshape: Reshape) -> Result<Value> {
        let is_numpy = reshape == Reshape::OfNumpy;
        let mut shape = Shape { axes: Vec::new(), is_by_rows: is_numpy };
        let mut reads_by_rows = is_numpy;
        for argument in arguments.split(|token| token.is(',')).filter(|argument| !argument.is_empty()) {
            let (key, given) = match argument {
                [key, sign, given @ ..] if sign.is('=') => (key.name().unwrap_or("").to_lowercase(), given),
                [letter] if is_numpy && letter.is_named(&["c", "f"]) && !self.is_variable(letter) => {
                    ("order".to_owned(), argument)
                }
                _ => ("shape".to_owned(), argument),
            };
            match (key.as_str(), given) {
                ("order", [letter]) if letter.is_named(&["c", "f"]) => {
                    shape.is_by_rows = letter.is_named(&["c"]);
                    reads_by_rows = shape.is_by_rows;
                }
                ("order", _) => match self.lengths_in(given)?[..] {
                    [Some(1), Some(2)] => shape.is_by_rows = false,
                    [Some(2), Some(1)] => shape.is_by_rows = true,
                    _ => refuse!("this `order` is not worked out; write out the rows"),
                },
                ("shape" | "newshape", _) => shape.axes.extend(self.axes_in(given)?),
                _ => refuse!("`{key}` is not worked out in `reshape`; write out the rows"),
            }
        }
        let entries = if reads_by_rows { value.entries() } else { value.transposed().entries() };
        if shape.axes.is_empty() { Ok(Value::flat(entries)) } else { self.filled(&shape, entries) }
    }

    fn is_variable(&self, token: &Token) -> bool {
        token.name().is_some_and(|name| self.scope.variables.contains_key(name))
    }

    /// NumPy's `-1`, MATLAB's `[]` and Julia's `:` leave a length to the numbers.
    fn axes_in(&mut self, tokens: &[Token]) -> Result<Vec<Axis>> {
        match tokens {
            [only] if only.is(':') || only.inside("[").is_some_and(<[Token]>::is_empty) => Ok(vec![Axis::default()]),
            [call, array] if call.is_named(&["shape", "size"]) => {
                let name = array.inside("(").and_then(<[Token]>::first).and_then(Token::name).unwrap_or("");
                let shape = self.scope.shapes.get(name).ok_or_else(|| Error::new(format!("`{name}` has no shape")))?;
                Ok(shape.axes.clone())
            }
            _ => Ok(self.lengths_in(tokens)?.into_iter().map(Axis::of_length).collect()),
        }
    }

    fn lengths_in(&mut self, tokens: &[Token]) -> Result<Vec<Option<i64>>> {
        Ok(self.expression(tokens)?.entries().iter().map(Entry::whole_number).collect())
    }
}

fn is_written_in_rows(inside: &[Token]) -> bool {
    inside.iter().any(|token| token.is(';') || token.is_line_end())
}
