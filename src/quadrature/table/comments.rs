//! Parts a file into its comments and the rest, and finds what the comments state about the table.

use super::fields::has_decimal;
use crate::base::error::{Error, Result};
use crate::base::source::Source;

/// They start as a comment does, and a row must not vanish.
const SPREADSHEET_ERRORS: [&str; 7] = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
const BLOCK_MARKS: [(&str, &str); 2] = [("/*", "*/"), ("\"\"\"", "\"\"\"")];

const PROMPTS: [&str; 3] = [">>>", ">>", "julia>"];

pub(super) struct Comment {
    pub offset: usize,
    pub text: String,
}

/// The file with spaces in place of its comments, so that all else keeps its place, and the comments.
pub(super) fn split(source: &Source) -> Result<(Source, Vec<Comment>)> {
    let text = source.text.as_str();
    let mut bare = String::with_capacity(text.len());
    let mut comments = Vec::new();
    while let Some(next) = text[bare.len()..].chars().next() {
        let offset = bare.len();
        let (before, rest) = text.split_at(offset);
        if let Some(code) = SPREADSHEET_ERRORS.iter().find(|code| rest.starts_with(**code)) {
            let error = Error::new(format!("{code} is a spreadsheet's error, and not a number"));
            if before.trim_end_matches([' ', '\t']).ends_with('\n') || before.trim().is_empty() {
                return Err(source.whole().blame(offset..offset + code.len(), error));
            }
        }
        let length = comment_length(before, rest).map_err(|error| source.whole().blame(offset..offset + 1, error))?;
        let Some(length) = length else {
            bare.push(next);
            continue;
        };
        let comment = &rest[..length];
        bare.extend(comment.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        let marks = |c: char| "#%!/*".contains(c) || c.is_whitespace();
        comments.push(Comment { offset, text: comment.trim_matches(marks).to_owned() });
    }
    Ok((Source { origin: source.origin.clone(), text: bare }, comments))
}

/// The length of the comment that starts `rest`, if one does.
fn comment_length(before: &str, rest: &str) -> Result<Option<usize>> {
    // As in a title with `tables/*.txt`.
    let is_in_word = before.ends_with(char::is_alphabetic);
    for (opening, closing) in BLOCK_MARKS {
        if let Some(inside) = rest.strip_prefix(opening).filter(|_| !is_in_word) {
            match inside.find(closing) {
                Some(length) => return Ok(Some(opening.len() + length + closing.len())),
                None if opening == "/*" => return Err(Error::new("this comment is not closed")),
                None => {}
            }
        }
    }
    let line_length = || rest.find('\n').unwrap_or(rest.len());
    if before.is_empty() || before.ends_with('\n') {
        let echo = echo_length(&rest[..line_length()]);
        if echo > 0 {
            return Ok(Some(echo));
        }
    }
    let is_digit = |c: char| c.is_ascii_digit();
    let starts_comment = match rest.as_bytes()[0] {
        b'#' => true,
        // Not Fortran's `point(1)%weight`.
        b'%' => {
            !(before.ends_with(|c: char| c.is_alphabetic() || c == ')') && rest[1..].starts_with(char::is_alphabetic))
        }
        // Not `vec![`.
        b'!' => !(before.ends_with(char::is_alphabetic) && rest[1..].starts_with(['[', '('])),
        // Not Julia's `1//6`.
        b'/' => rest.starts_with("//") && !(before.ends_with(is_digit) && opens_with_denominator(&rest[2..])),
        _ => false,
    };
    Ok(starts_comment.then(line_length))
}

fn opens_with_denominator(text: &str) -> bool {
    let after_digits = text.trim_start_matches(|c: char| c.is_ascii_digit());
    after_digits.len() < text.len() && !after_digits.starts_with(char::is_alphabetic)
}

/// How much of a line an interpreter printed around the numbers: a prompt, a command, or the type of an array.
fn echo_length(line: &str) -> usize {
    let names_a_type = line.ends_with("}:") && (line.contains("-element ") || line.contains('×'));
    match PROMPTS.iter().find(|prompt| line.starts_with(**prompt)) {
        Some(prompt) if has_decimal(line) || line.contains('/') || line.contains("= [") => prompt.len(),
        Some(_) => line.len(),
        None if names_a_type => line.len(),
        None => 0,
    }
}

/// The value in a comment such as `# layout: columns`, in lower case.
pub(super) fn stated(comments: &[Comment], key: &str) -> Option<String> {
    comments.iter().find_map(|comment| {
        let (name, value) = comment.text.split_once(':')?;
        name.trim().eq_ignore_ascii_case(key).then(|| value.trim().to_lowercase())
    })
}
