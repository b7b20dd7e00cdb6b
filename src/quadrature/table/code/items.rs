//! Cuts what stands between brackets into rows, and a row into its items.

use super::token::{DOUBLE_COLON, Kind, Token};
use crate::base::error::{Error, Result};
use crate::base::source::Source;
use crate::quadrature::table::entry::blame_at;

/// `;` ends a row. So does the end of a line, in a matrix whose lines do not end in commas.
pub(super) fn rows(source: &Source, bracket: char, tokens: &[Token]) -> Result<Vec<Vec<Token>>> {
    // Fortran may name the type first: `[real(dp) :: 1, 2]`.
    let tokens = tokens.rsplit(|token| token.is(DOUBLE_COLON)).next().unwrap_or(tokens);
    let has_commas = tokens.iter().any(|token| token.is(','));
    let lines_end_in_commas = tokens.windows(2).any(|pair| pair[0].is(',') && pair[1].is_line_end());
    let is_matrix = !has_commas || (bracket == '[' && !lines_end_in_commas);
    let mut rows: Vec<Vec<Token>> = vec![Vec::new()];
    let mut line_has_ended = false;
    for token in tokens {
        if token.is_line_end() {
            line_has_ended = true;
            continue;
        }
        let previous = rows.last().and_then(|row| row.last());
        let breaks = std::mem::take(&mut line_has_ended) && previous.is_some_and(ends_operand) && !token.is_any(",;*/");
        if breaks && !is_matrix {
            return Err(blame_at(source, token.offset, Error::new("a comma is missing before this")));
        }
        if token.is(';') || (breaks && bracket != '(') {
            rows.push(Vec::new());
        }
        if let Some(row) = rows.last_mut().filter(|_| !token.is(';')) {
            row.push(token.clone());
        }
    }
    rows.retain(|row| !row.is_empty());
    Ok(rows)
}

/// Commas part the items. Without any, spaces do, as in MATLAB: `a -b` is two items, and `a - b` is one.
pub(super) fn items(bracket: char, row: &[Token]) -> Vec<&[Token]> {
    if row.iter().any(|token| token.is(',')) || bracket == '(' {
        let trailing_comma = usize::from(row.last().is_some_and(|token| token.is(',')));
        return row[..row.len() - trailing_comma].split(|token| token.is(',')).collect();
    }
    let mut items = Vec::new();
    let mut start = 0;
    for index in 1..row.len() {
        let token = &row[index];
        let is_own_sign = token.is_any("+-") && row.get(index + 1).is_some_and(|next| !next.follows_space);
        let starts_operand = ends_operand(token) || token.is_any("±√") || is_own_sign;
        if token.follows_space && starts_operand && ends_operand(&row[index - 1]) {
            items.push(&row[start..index]);
            start = index;
        }
    }
    items.push(&row[start..]);
    items
}

fn ends_operand(token: &Token) -> bool {
    matches!(token.kind, Kind::Number(_) | Kind::Name(_) | Kind::Group(..))
}
