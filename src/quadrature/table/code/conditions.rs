//! Follows the preprocessor's `#if`, `#else` and `#endif`, as far as the file itself decides them.

use super::token::DEEPEST;
use crate::base::error::{Error, Result};
use crate::base::source::Source;
use std::collections::BTreeMap;
use std::ops::Range;

const DIRECTIVES: [&str; 8] = ["if", "ifdef", "ifndef", "elif", "else", "endif", "define", "undef"];

/// The word of a directive that bears on the numbers, and the rest of its line.
pub(in crate::quadrature::table) fn directive(line: &str) -> Option<(&str, &str)> {
    let text = line.trim_start().strip_prefix('#')?.trim_start();
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len()));
    DIRECTIVES.contains(&word).then_some((word, rest.trim()))
}

/// An `#if` that is still open. `None` stands for what only the compiler's flags can tell.
struct Conditional<'a> {
    line: &'a str,
    is_on: Option<bool>,
    /// Whether this branch or an earlier one is compiled.
    is_settled: Option<bool>,
}

/// The body of each name that is defined, and `None` for one that `#undef` has removed.
type Definitions<'a> = BTreeMap<&'a str, Option<&'a str>>;

/// The lines that the compiler does not see. `#define` and `#undef` stay, for the macros.
pub(in crate::quadrature::table) fn switched_off(source: &Source) -> Result<Vec<Range<usize>>> {
    let whole = source.whole();
    let lines: Vec<&str> = whole.text.lines().filter(|line| !line.trim().is_empty()).collect();
    let mut open: Vec<Conditional<'_>> = Vec::new();
    let mut definitions = Definitions::new();
    let mut off: Vec<Range<usize>> = Vec::new();
    for (index, &line) in lines.iter().enumerate() {
        let blame = |line, error| whole.part(line).blame_all(error);
        let unopened = || blame(line, Error::new("this has no `#if` before it"));
        let is_off = open.iter().any(|conditional| conditional.is_on == Some(false));
        match directive(line) {
            Some((word @ ("if" | "ifdef" | "ifndef"), condition)) => {
                if open.len() == DEEPEST {
                    return Err(blame(line, Error::new(format!("`#if` is nested past the limit of {DEEPEST}"))));
                }
                let is_on = decide(word, condition, lines.get(index + 1).copied(), &definitions);
                open.push(Conditional { line, is_on, is_settled: is_on });
            }
            Some((word @ ("elif" | "else"), condition)) => {
                let holds = if word == "else" { Some(true) } else { truth(condition, &definitions) };
                open.last_mut().ok_or_else(unopened)?.enter_branch(holds);
            }
            Some(("endif", _)) => {
                open.pop().ok_or_else(unopened)?;
            }
            _ if is_off => {}
            found => match open.iter().find(|conditional| conditional.is_on.is_none()) {
                Some(undecided) if holds_numbers(line) => {
                    let error = Error::new("this condition guards numbers, and the file does not decide it")
                        .hint("keep only the branch that is compiled, or put a `#define` or an `#undef` above it");
                    return Err(blame(undecided.line, error));
                }
                Some(_) => {}
                None => {
                    if let Some((word, rest)) = found {
                        let (name, body) = name_and_body(rest);
                        definitions.insert(name, (word == "define").then_some(body));
                    }
                    continue;
                }
            },
        }
        let start = whole.part(line).start;
        let end = start + line.len();
        match off.last_mut() {
            // The comments between two lines are switched off with them.
            Some(lines) if is_off => lines.end = end,
            _ => off.push(start..end),
        }
    }
    match open.last() {
        Some(unclosed) => Err(whole.part(unclosed.line).blame_all(Error::new("this has no `#endif`"))),
        None => Ok(off),
    }
}

impl Conditional<'_> {
    fn enter_branch(&mut self, holds: Option<bool>) {
        (self.is_on, self.is_settled) = match (self.is_settled, holds) {
            (Some(true), _) | (_, Some(false)) => (Some(false), self.is_settled),
            (Some(false), _) => (holds, holds),
            (None, _) => (None, holds),
        };
    }
}

fn name_and_body(definition: &str) -> (&str, &str) {
    let (name, body) = definition.split_at(definition.find([' ', '\t', '(']).unwrap_or(definition.len()));
    (name, body.trim())
}

fn decide(word: &str, condition: &str, next_line: Option<&str>, definitions: &Definitions<'_>) -> Option<bool> {
    let holds = match word {
        "if" => truth(condition, definitions),
        _ => definitions.get(condition).map(|body| body.is_some() == (word == "ifdef")),
    };
    // An include guard, or a default, defines the very name that it has found missing.
    let missing = if word == "ifndef" { Some(condition) } else { condition.strip_prefix("!defined").map(unbracketed) };
    let defined_next = next_line.and_then(directive).filter(|(word, _)| *word == "define");
    let is_guard = defined_next.is_some_and(|(_, rest)| Some(name_and_body(rest).0) == missing);
    holds.or(is_guard.then_some(true))
}

/// Decides `0`, `NAME`, `defined(NAME)`, their negations, and `NAME == 3`.
fn truth(condition: &str, definitions: &Definitions<'_>) -> Option<bool> {
    let number = |text: &str| match unbracketed(text) {
        "false" => Some(0),
        "true" => Some(1),
        text => match text.strip_prefix("defined") {
            Some(name) => definitions.get(unbracketed(name)).map(|body| i64::from(body.is_some())),
            None => definitions.get(text).map_or(text, |body| unbracketed(body.unwrap_or("0"))).parse().ok(),
        },
    };
    if let Some((left, right)) = condition.split_once("==") {
        return Some(number(left)? == number(right)?);
    }
    match condition.strip_prefix('!') {
        Some(negated) => Some(number(negated)? == 0),
        None => Some(number(condition)? != 0),
    }
}

fn unbracketed(text: &str) -> &str {
    text.trim_matches(['(', ')', ' ', '\t'])
}

fn holds_numbers(line: &str) -> bool {
    let mut words = line.split(|c: char| !c.is_alphanumeric() && c != '_');
    let is_row = line.trim_end().ends_with(',');
    line.contains('=') || is_row || words.any(|word| word.starts_with(|c: char| c.is_ascii_digit()))
}
