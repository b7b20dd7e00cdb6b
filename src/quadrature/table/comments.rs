//! Parts a file into its comments and the rest, and finds what the comments state about the table.

use super::code::{Language, conditions, fixed_form};
use super::fields::has_decimal;
use crate::base::error::{Error, Result};
use crate::base::source::Source;

/// They start as a comment does, and a row must not vanish.
const SPREADSHEET_ERRORS: [&str; 7] = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
const TRIPLE_QUOTES: [&str; 2] = ["\"\"\"", "'''"];

const PROMPTS: [&str; 3] = [">>>", ">>", "julia>"];

pub(super) struct Comment {
    pub offset: usize,
    pub text: String,
}

/// The file with spaces in place of its comments and of what `#if` switches off, and the comments.
pub(super) fn split(source: &Source, language: Language) -> Result<(Source, Vec<Comment>)> {
    let (mut bare, mut comments) = without_comments(source, language)?;
    let switched_off = conditions::switched_off(&bare)?;
    let mut text = String::with_capacity(bare.text.len());
    for lines in &switched_off {
        text += &bare.text[text.len()..lines.start];
        text.extend(blanks(&bare.text[lines.clone()]));
    }
    text += &bare.text[text.len()..];
    bare.text = text;
    comments.retain(|comment| {
        let next = switched_off.partition_point(|lines| lines.end <= comment.offset);
        !switched_off.get(next).is_some_and(|lines| lines.contains(&comment.offset))
    });
    Ok((bare, comments))
}

/// A space for each byte, so that all else keeps its place.
fn blanks(text: &str) -> impl Iterator<Item = char> {
    text.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' })
}

pub(super) fn without_comments(source: &Source, language: Language) -> Result<(Source, Vec<Comment>)> {
    let text = source.text.as_str();
    let mut bare = String::with_capacity(text.len());
    let mut comments = Vec::new();
    let has_conditions = text.lines().filter_map(conditions::directive).any(|(word, _)| word == "endif");
    let mut line = Line::default();
    while let Some(next) = text[bare.len()..].chars().next() {
        let offset = bare.len();
        let (before, rest) = text.split_at(offset);
        if let Some(code) = SPREADSHEET_ERRORS.iter().find(|code| rest.starts_with(**code)) {
            let error = Error::new(format!("{code} is a spreadsheet's error, and not a number"));
            if before.trim_end_matches([' ', '\t']).ends_with('\n') || before.trim().is_empty() {
                return Err(source.whole().blame(offset..offset + code.len(), error));
            }
        }
        if before.is_empty() || before.ends_with('\n') {
            line = Line::at(offset, rest, language, has_conditions);
        }
        let length = match line.ignored_end {
            _ if offset < line.first_comment => None,
            Some(ref end) if end.start == offset => Some(end.len()),
            _ => comment_length(before, rest, language)
                .map_err(|error| source.whole().blame(offset..offset + 1, error))?,
        };
        let Some(length) = length else {
            bare.push(next);
            continue;
        };
        let comment = &rest[..length];
        if TRIPLE_QUOTES.iter().any(|quotes| comment.starts_with(quotes)) {
            blank_owner_of_string(&mut bare);
        }
        bare.extend(blanks(comment));
        let marks = |c: char| "#%!/*".contains(c) || c.is_whitespace();
        comments.push(Comment { offset, text: comment.trim_matches(marks).to_owned() });
    }
    Ok((Source { origin: source.origin.clone(), text: bare }, comments))
}

/// What its columns, or the preprocessor, say about a line.
#[derive(Default)]
struct Line {
    /// No comment starts before this offset: the `#` of a directive and the mark in column 6 are none.
    first_comment: usize,
    /// What fixed-form Fortran leaves out.
    ignored_end: Option<std::ops::Range<usize>>,
}

impl Line {
    fn at(offset: usize, rest: &str, language: Language, has_conditions: bool) -> Self {
        let text = rest.lines().next().unwrap_or("");
        let mut line = Self::default();
        if language == Language::FixedFortran {
            let ignored = if fixed_form::is_comment(text) { Some(0) } else { fixed_form::ignored_end(text) };
            line.ignored_end = ignored.map(|start| offset + start..offset + text.len());
            line.first_comment = offset + fixed_form::continuation(text).unwrap_or(0);
        }
        let has_preprocessor = language.is_compiled() || (language == Language::Unknown && has_conditions);
        if let Some((word, _)) = conditions::directive(text).filter(|_| has_preprocessor) {
            // `# if you need more points` is a remark.
            let is_remark = !has_conditions && word != "define" && text.trim_start().starts_with("# ");
            line.first_comment = if is_remark { 0 } else { offset + text.len() - text.trim_start().len() + 1 };
        }
        line
    }
}

/// The `notes = r` before a string would else take the next line for its value.
fn blank_owner_of_string(bare: &mut String) {
    let owner = bare.trim_end_matches(['r', 'R', 'f', 'u']);
    let start = match owner.trim_end_matches(' ').strip_suffix('=') {
        Some(name) => name.trim_end_matches(' ').trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len(),
        None => owner.len(),
    };
    let spaces = " ".repeat(bare.len() - start);
    bare.replace_range(start.., &spaces);
}

/// The length of the comment of several lines that starts `rest`, if one does.
fn block_length(before: &str, rest: &str, language: Language) -> Result<Option<usize>> {
    let closed = |length: Option<usize>| length.map(Some).ok_or_else(|| Error::new("this comment is not closed"));
    // As in a title with `tables/*.txt`.
    let is_in_word = before.ends_with(char::is_alphabetic) && !matches!(language, Language::C | Language::Python);
    if rest.starts_with("/*") && !is_in_word {
        return closed(rest[2..].find("*/").map(|length| length + 4));
    }
    if let Some(quotes) = TRIPLE_QUOTES.iter().find(|quotes| rest.starts_with(**quotes) && !is_in_word) {
        let length = rest[3..].find(quotes).map(|length| length + 6);
        return if language == Language::Python { closed(length) } else { Ok(length) };
    }
    // Outside Julia, `#=====` is a ruler.
    if rest.starts_with("#=") && language == Language::Julia {
        return closed(julia_block_length(rest));
    }
    if rest.starts_with("#= ") || rest.starts_with("#=\n") {
        return Ok(julia_block_length(rest).filter(|_| language == Language::Unknown));
    }
    let is_octave = rest.starts_with("#{") && language == Language::Matlab;
    if (rest.starts_with("%{") || is_octave)
        && opens_line(before)
        && rest.lines().next().is_some_and(|l| l.trim().len() == 2)
    {
        return closed(matlab_block_length(rest));
    }
    Ok(None)
}

fn opens_line(before: &str) -> bool {
    let before = before.trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with('\n')
}

/// `#= ... =#` may nest.
fn julia_block_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let mut length = 0;
    loop {
        match text.as_bytes().get(length..length + 2)? {
            b"#=" => depth += 1,
            b"=#" if depth == 1 => return Some(length + 2),
            b"=#" => depth -= 1,
            _ => {
                length += 1;
                continue;
            }
        }
        length += 2;
    }
}

/// `%{` and `%}` stand alone on their lines, and may nest.
fn matlab_block_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let mut length = 0;
    for line in text.split_inclusive('\n') {
        match line.trim() {
            "%{" | "#{" => depth += 1,
            "%}" | "#}" if depth == 1 => return Some(length + line.trim_end().len()),
            "%}" | "#}" => depth -= 1,
            _ => {}
        }
        length += line.len();
    }
    None
}

/// The length of the comment that starts `rest`, if one does.
fn comment_length(before: &str, rest: &str, language: Language) -> Result<Option<usize>> {
    if let Some(length) = block_length(before, rest, language)? {
        return Ok(Some(length));
    }
    // In C a `\` at the end of a comment takes the next line into it.
    if language == Language::C && rest.starts_with("//") {
        let end = rest.match_indices('\n').find(|(end, _)| !rest[..*end].ends_with('\\'));
        return Ok(Some(end.map_or(rest.len(), |(end, _)| end)));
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
        // After code, only the language's own mark starts a comment: Python's `//` and `%` are arithmetic.
        b'%' | b'!' | b'/' if language != Language::Unknown && !opens_line(before) => match language {
            Language::Matlab => rest.starts_with('%'),
            _ => language.is_fortran() && rest.starts_with('!'),
        },
        // Not Fortran's `point(1)%weight`.
        b'%' => {
            !(before.ends_with(|c: char| c.is_alphabetic() || c == ')') && rest[1..].starts_with(char::is_alphabetic))
        }
        // Not `vec![`.
        b'!' => !(before.ends_with(char::is_alphabetic) && rest[1..].starts_with(['[', '('])),
        // Not Julia's `1//6`.
        b'/' => rest.starts_with("//") && !(before.ends_with(is_digit) && opens_with_denominator(&rest[2..])),
        // MATLAB ignores what follows the `...` that continues a line.
        b'\n' => false,
        _ => language == Language::Matlab && before.ends_with("..."),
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
