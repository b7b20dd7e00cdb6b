//! The columns of fixed-form Fortran: 1 marks a comment, 6 a continued line, and 72 is the last that counts.

use crate::base::error::{Error, Result};
use crate::base::source::Source;

const LAST_COLUMN: usize = 72;
/// Columns 73 to 80 numbered the punched cards.
const CARD_NUMBER_WIDTH: usize = 8;
const BEFORE_MARK: &str = "     ";

pub(in crate::quadrature::table) fn is_comment(line: &str) -> bool {
    line.starts_with(['c', 'C', '*'])
}

/// The length of the first six columns, if they mark a line that continues the one before.
pub(in crate::quadrature::table) fn continuation(line: &str) -> Option<usize> {
    if line.strip_prefix('\t').is_some_and(|rest| rest.starts_with(|c| ('1'..='9').contains(&c))) {
        return Some(2);
    }
    let mark = line.strip_prefix(BEFORE_MARK)?.chars().next().filter(|&mark| !mark.is_whitespace() && mark != '0')?;
    Some(BEFORE_MARK.len() + mark.len_utf8())
}

fn is_statement(line: &str) -> bool {
    continuation(line).is_some() || !(is_comment(line) || line.trim_start().starts_with(['!', '#']))
}

/// Whether every statement keeps out of the first five columns, and none is continued as in free form.
pub(super) fn allows(text: &str) -> bool {
    text.lines().filter(|line| is_statement(line)).all(|line| {
        let code = without_comment(line).trim_end();
        let mut label = code.chars().take(BEFORE_MARK.len()).take_while(|&c| c != '\t');
        let ends_in_ampersand = code.ends_with('&') && code.trim() != "&" && code.len() != LAST_COLUMN + 1;
        label.all(|c| c == ' ' || c.is_ascii_digit()) && !ends_in_ampersand
    })
}

pub(super) fn is_shown_by(text: &str) -> bool {
    text.lines().any(|line| {
        let is_data = line.to_lowercase().starts_with("      data ");
        let is_prose = is_comment(line) && !line.contains('=') && line[1..].starts_with(' ');
        is_data || is_prose || continuation(line).is_some_and(|end| !line[..end].ends_with(char::is_alphabetic))
    })
}

fn without_comment(line: &str) -> &str {
    let start = continuation(line).unwrap_or(0);
    line[start..].find('!').map_or(line, |length| &line[..start + length])
}

/// Where the part past column 72 starts, if the line has code there.
fn overhang(line: &str) -> Option<usize> {
    without_comment(line).trim_end().char_indices().nth(LAST_COLUMN).map(|(start, _)| start)
}

/// Where a card's number starts, or the `&` that lets a line serve both forms.
pub(in crate::quadrature::table) fn ignored_end(line: &str) -> Option<usize> {
    let (code, end) = line.split_at(overhang(line)?);
    let end = end.trim_end();
    let is_plain = end.chars().all(|c| c.is_ascii_alphanumeric() || c == ' ');
    let has_name = end.chars().take(2).filter(char::is_ascii_alphabetic).count() == 2;
    let may_end_number = !has_name && code.ends_with(|c: char| c.is_ascii_alphanumeric() || ".+-".contains(c));
    let is_card_number = is_plain && !may_end_number && (end.len() == CARD_NUMBER_WIDTH || has_name);
    (end == "&" || (is_card_number && end.len() <= CARD_NUMBER_WIDTH)).then_some(code.len())
}

/// Compilers drop what stands past column 72 unless a flag says otherwise, so the file must say which.
pub(super) fn check_line_ends(source: &Source) -> Result<()> {
    if source.text.to_lowercase().contains("line length: unlimited") {
        return Ok(());
    }
    let whole = source.whole();
    for line in whole.text.lines().filter(|line| is_statement(line) && ignored_end(line).is_none()) {
        if let Some(start) = overhang(line) {
            let error = Error::new("this stands past column 72, where a compiler of fixed-form Fortran drops it")
                .hint("continue it on a new line; if a flag allows long lines, add `! line length: unlimited`");
            return Err(whole.part(&line[start..]).blame_all(error));
        }
    }
    Ok(())
}
