//! Cuts a line of plain text into fields, and reads a field as a number.

use super::entry::{Entry, LARGEST, lacks_exponent_letter, lost_exponent};
use crate::algebra::formula::Formula;
use crate::base::error::{Error, Result};
use crate::base::source::Snippet;

const BOTH_SIGNS: [&str; 5] = ["±", "+/-", "+-", "\\pm", "+/−"];

/// What the file as a whole shows to part its fields.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Semicolon,
    /// Each line shows its own.
    Any,
}

pub(super) struct Fields<'a> {
    pub texts: Vec<&'a str>,
    pub has_decimal_commas: bool,
}

impl<'a> Fields<'a> {
    pub fn of(line: &'a str, separator: Separator) -> Self {
        let line = line.trim().trim_end_matches("\\hline").trim_end().trim_end_matches("\\\\");
        if separator == Separator::Semicolon || line.trim_end_matches(';').contains(';') {
            return Self { texts: split(line, |c| c == ';'), has_decimal_commas: true };
        }
        let by_space = split(line, |c| c.is_whitespace() || "|&;".contains(c));
        let is_quoted = line.contains('"');
        if by_space.len() > 1 && !is_quoted && by_space.iter().all(|field| has_at_most_a_decimal_comma(field)) {
            let cells = split(line, |c| "\t|&;".contains(c));
            let has_cells = cells.len() > 1;
            let texts = cells.into_iter().flat_map(|cell| part_at_spaces(cell, has_cells)).collect();
            return Self { texts, has_decimal_commas: true };
        }
        let cells = split(line, |c| ",;|&".contains(c));
        let has_cells = cells.len() > 1;
        let texts = cells.into_iter().flat_map(|cell| part_at_spaces(cell, has_cells)).collect();
        Self { texts: unquoted(texts), has_decimal_commas: is_quoted }
    }
}

fn has_at_most_a_decimal_comma(field: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    field.split_once(',').is_none_or(|(whole, places)| {
        whole.ends_with(|c| is_digit(c) || c == '-')
            && places.starts_with(is_digit)
            && !places.contains(',')
            && !field.contains('.')
    })
}

/// Splits at separators that stand outside quotes, and leaves out empty fields.
fn split(line: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let mut is_quoted = false;
    let pieces = line.split(move |c: char| {
        is_quoted ^= c == '"';
        !is_quoted && is_separator(c)
    });
    unquoted(pieces.collect())
}

fn unquoted(fields: Vec<&str>) -> Vec<&str> {
    fields.into_iter().map(|field| field.trim().trim_matches(['"', '$']).trim()).filter(|f| !f.is_empty()).collect()
}

/// Spaces part numbers, but not the two sides of `1.0 / 6.0`, nor the words of a cell such as `point x`.
fn part_at_spaces(cell: &str, is_delimited: bool) -> Vec<&str> {
    if is_delimited && !looks_numeric(cell) && !has_decimal(cell) {
        return vec![cell];
    }
    let mut fields: Vec<&str> = Vec::new();
    for word in cell.split_whitespace() {
        let start_of = |part: &str| part.as_ptr() as usize - cell.as_ptr() as usize;
        match fields.last_mut() {
            Some(last) if continues(last, word) => *last = &cell[start_of(last)..start_of(word) + word.len()],
            _ => fields.push(word),
        }
    }
    unquoted(fields)
}

fn continues(field: &str, word: &str) -> bool {
    let is_open = field.matches('(').count() > field.matches(')').count() && field.len() < 200;
    let is_operator = |text: &str| ["/", "*"].contains(&text);
    let is_sign = ["-", "−", "–", "+"].contains(&field) && looks_numeric(word);
    let lacks_operand = field.ends_with(['/', '*']) && looks_numeric(field);
    is_open
        || is_sign
        || lacks_operand
        || is_next_digit_group(field, word)
        || BOTH_SIGNS.contains(&field)
        || (is_operator(word) && looks_numeric(field))
}

/// Handbooks print digits in fives: `0.57735 02691 89626`.
fn is_next_digit_group(field: &str, word: &str) -> bool {
    let is_group = |text: &str| text.len() == 5 && text.bytes().all(|byte| byte.is_ascii_digit());
    is_group(word)
        && field.len() < 200
        && field.split_once('.').is_some_and(|(_, places)| places.split(' ').all(is_group))
}

/// Whether a field is meant as a number, even if it is mistyped.
pub(super) fn looks_numeric(field: &str) -> bool {
    let opens_as_number = field.starts_with(|c: char| c.is_ascii_digit() || "+-−–.(√±∓".contains(c))
        || ["sqrt", "Sqrt", "\\pm", "\\frac", "\\sqrt"].iter().any(|opening| field.starts_with(opening));
    opens_as_number && field.contains(char::is_numeric)
}

/// Whether a text holds something like `0.5`.
pub(super) fn has_decimal(text: &str) -> bool {
    text.as_bytes().windows(2).any(|pair| pair[0] == b'.' && pair[1].is_ascii_digit())
}

pub(super) fn read_number(field: Snippet<'_>, has_decimal_commas: bool) -> Result<Entry> {
    let unsigned = BOTH_SIGNS.iter().find_map(|signs| field.text.strip_prefix(signs));
    let number = field.part(unsigned.unwrap_or(field.text).trim_start());
    let text = if has_decimal_commas { number.text.replacen(',', ".", 1) } else { number.text.to_owned() };
    if lacks_exponent_letter(&text) {
        return Err(field.blame_all(lost_exponent()));
    }
    let is_grouped = text.rsplit_once(' ').is_some_and(|(head, group)| is_next_digit_group(head, group));
    let has_spaced_sign = text.starts_with("- ") && text.matches(' ').count() == 1;
    let text = if is_grouped || has_spaced_sign { text.replace(' ', "") } else { text };
    if has_bracketed_exponent(&text) {
        let error = Error::new("the number in brackets may be a power of ten, or a factor");
        return Err(field.blame_all(error.hint("write 0.25e-1 for a power of ten, or put * before a factor")));
    }
    let literal = Entry::literal(&text, field.start).or_else(|| cut_decimal(&text, field.start));
    let entry = match literal.or_else(|| ratio(&text, field.start)) {
        Some(entry) => entry,
        None => Entry::exact(Formula::number(number)?, field.start),
    };
    if entry.value.abs() >= LARGEST {
        return Err(field.blame_all(Error::new("this number is past the limit of 1e100")));
    }
    Ok(Entry { has_both_signs: unsigned.is_some(), ..entry })
}

/// Handbooks print `0.25(-1)` for 0.025.
fn has_bracketed_exponent(text: &str) -> bool {
    let parts = text.strip_suffix(')').and_then(|text| text.split_once('('));
    parts.is_some_and(|(mantissa, exponent)| {
        let is_number = |text: &str| Entry::literal(text.trim(), 0).is_some();
        has_decimal(mantissa) && is_number(mantissa) && is_number(exponent) && !exponent.contains('.')
    })
}

/// Such as `0.774597…`. It has lost digits and not zeros, so it is held to its own last place.
fn cut_decimal(text: &str, offset: usize) -> Option<Entry> {
    let digits = text.strip_suffix('…').or_else(|| text.strip_suffix("..."))?;
    let entry = Entry::literal(digits, offset).filter(|_| has_decimal(digits))?;
    Some(Entry { rounding: 10f64.powi(-entry.decimal?.places), ..Entry::exact(entry.value, offset) })
}

/// Such as `1.0_dp/6`, `1//6` or `0.2233816/2`, which is rounded as its numerator is.
fn ratio(text: &str, offset: usize) -> Option<Entry> {
    let (above, below) = text.split_once("//").or_else(|| text.split_once('/'))?;
    let numerator = Entry::literal(above.trim(), offset)?;
    let denominator = Entry::literal(below.trim(), offset).filter(|entry| entry.value != 0.0)?;
    let rounding = numerator.rounding / denominator.value.abs();
    Some(Entry { rounding, ..Entry::exact(numerator.value / denominator.value, offset) })
}
