//! Cuts what stands between brackets into rows, and a row into its items.

use super::language::Language;
use super::token::{DOUBLE_COLON, Lexeme, TRANSPOSE, Token};
use crate::base::error::{Error, Result};
use crate::base::source::Source;
use crate::quadrature::table::entry::blame_at;

/// `;` ends a row. So does the end of a line, in a matrix whose lines do not end in commas.
pub(super) fn rows(source: &Source, language: Language, bracket: char, tokens: &[Token]) -> Result<Vec<Vec<Token>>> {
    // Fortran may name the type first: `[real(dp) :: 1, 2]`.
    let tokens = tokens.rsplit(|token| token.is(DOUBLE_COLON)).next().unwrap_or(tokens);
    let has_commas = tokens.iter().any(|token| token.is(','));
    let lines_end_in_commas = tokens.windows(2).any(|pair| pair[0].is(',') && pair[1].is_line_end());
    let has_matrices = language.has_matrix_brackets() || language == Language::Unknown;
    let looks_like_matrix = !has_commas || (bracket == '[' && !lines_end_in_commas);
    let is_matrix = looks_like_matrix && (has_matrices || bracket == '(');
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

/// Commas part the items. In MATLAB spaces do too, and so they do in a list without commas that may be printed output.
pub(super) fn items(language: Language, bracket: char, row: &[Token]) -> Vec<&[Token]> {
    let trailing_comma = usize::from(row.last().is_some_and(|token| token.is(',')));
    let between_commas = row[..row.len() - trailing_comma].split(|token| token.is(','));
    let has_commas = row.iter().any(|token| token.is(','));
    let spaces_part = match language {
        Language::Matlab => bracket != '(',
        Language::Julia | Language::Unknown => bracket != '(' && !has_commas,
        _ => false,
    };
    if spaces_part { between_commas.flat_map(parted_at_spaces).collect() } else { between_commas.collect() }
}

/// Whether square brackets around this are a list in Python: `a, b` is, and `a b` and `a; b` are not.
pub(super) fn could_be_python(inside: &[Token]) -> bool {
    let has_commas = inside.iter().any(|token| token.is(','));
    let is_one_item = || parted_at_spaces(inside).len() == 1 && !inside.iter().any(Token::is_line_end);
    !inside.iter().any(|token| token.is(';')) && (has_commas || is_one_item())
}

/// `a -b` is two items, and `a - b` is one.
fn parted_at_spaces(row: &[Token]) -> Vec<&[Token]> {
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
    matches!(token.lexeme, Lexeme::Number(_) | Lexeme::Name(_) | Lexeme::Group(..)) || token.is(TRANSPOSE)
}
