//! Cuts code into statements, and tells what each of them does.

use super::equation::{Statement, is_allocation};
use super::evaluator::Evaluator;
use super::functions::MOST_COPIES;
use super::language::Language;
use super::scope::{Content, Scope, Variable, role_of};
use super::token::{DOUBLE_COLON, Lexeme, Token};
use super::value::Value;
use super::{data, lexer, macros};
use crate::base::error::{Error, Result, refuse};
use crate::base::phrases::join;
use crate::base::source::Source;
use crate::quadrature::table::entry::{Listing, blame_at, line_at};

const KEYWORDS: &[&str] = &[
    "if",
    "else",
    "elif",
    "elseif",
    "switch",
    "case",
    "select",
    "def",
    "function",
    "subroutine",
    "import",
    "from",
    "use",
    "using",
    "end",
    "module",
    "program",
    "allocate",
    "assert",
    "print",
    "disp",
    "implicit",
];
const LOOPS: &[&str] = &["for", "do", "while", "forall"];
/// The tokens of a number that a vector repeats, such as `-27.0 / 96.0`.
const LONGEST_REPEATED: usize = 8;
const MOST_LINES_NAMED: usize = 10;

pub(in crate::quadrature::table) fn read(source: &Source, language: Language) -> Result<Listing> {
    let evaluator = Evaluator { source, language, scope: Scope::default() };
    let mut reader = Reader { evaluator, skipped: Vec::new() };
    reader.block(&macros::expanded(source, &lexer::tokens(source, language)?)?)?;
    let mut listing = reader.evaluator.scope.into_listing(source, language)?;
    if !reader.skipped.is_empty() {
        let lines = reader.skipped.iter().take(MOST_LINES_NAMED).map(|&offset| line_at(source, offset));
        let more = if reader.skipped.len() > MOST_LINES_NAMED { ", ..." } else { "" };
        listing.notes.push(format!("the whole numbers in line {}{more} are not entries", join(lines, ", ")));
    }
    Ok(listing)
}

struct Reader<'a> {
    evaluator: Evaluator<'a>,
    /// Where scaffolding with whole numbers was passed over.
    skipped: Vec<usize>,
}

impl Reader<'_> {
    fn block(&mut self, tokens: &[Token]) -> Result<()> {
        let mut statement: Vec<Token> = Vec::new();
        for token in tokens {
            let follows_equals = statement.last().is_some_and(|last| last.is('='));
            let body = token.inside("{").filter(|body| !follows_equals && body.iter().any(|token| token.is(';')));
            if token.is_line_end() && is_unfinished(&statement) {
                continue;
            }
            if token.is_line_end() || token.is(';') || body.is_some() {
                self.placed_statement(&std::mem::take(&mut statement))?;
                self.block(body.unwrap_or_default())?;
            } else {
                statement.push(token.clone());
            }
        }
        self.placed_statement(&statement)
    }

    fn placed_statement(&mut self, tokens: &[Token]) -> Result<()> {
        let Some(first) = tokens.first() else { return Ok(()) };
        self.statement(tokens).map_err(|error| blame_at(self.evaluator.source, first.offset, error))
    }

    fn statement(&mut self, mut tokens: &[Token]) -> Result<()> {
        if tokens[0].is_named(&["case", "default"])
            && let Some(colon) = tokens.iter().position(|token| token.is(':')).filter(|colon| colon + 1 < tokens.len())
        {
            tokens = &tokens[colon + 1..];
        }
        match tokens {
            [first, ..] if first.is_named(LOOPS) => refuse!("a loop is not run; write out the numbers that it makes"),
            [first, condition @ ..] if first.is_named(&["if"]) && is_never_true(condition) => {
                refuse!("this switches code off, and a branch is not followed; delete it, or make it a comment")
            }
            [first, ..] if first.is_named(KEYWORDS) => self.skip(tokens),
            [first, rest @ ..] if data::is_data(first, rest) => self.evaluator.data(rest),
            [first, group] if first.is_named(&["parameter"]) => self.assignments(group.inside("(").unwrap_or_default()),
            [first, rest @ ..] if first.is_named(&["return"]) => self.returned(rest),
            _ if tokens.iter().any(|token| token.is('=')) => self.assignments(tokens),
            [name, colon, value @ ..] if colon.is(':') && name.name().is_some() && !value.is_empty() => {
                self.evaluator.equation(&[std::slice::from_ref(name)], value, Statement::Assignment)
            }
            _ if is_declaration(tokens) => self.declaration(tokens),
            [name, ..] if is_allocation(name) => self.skip(tokens),
            [name] if name.name().is_some() => Ok(()),
            _ => self.row(tokens),
        }
    }

    fn skip(&mut self, tokens: &[Token]) -> Result<()> {
        if tokens.iter().any(|token| token.has_number(|entry| entry.decimal.is_some())) {
            let error = Error::new("this statement holds a decimal, but it is neither an assignment nor a row");
            return Err(error.hint("put each assignment on a line of its own, or make this a comment"));
        }
        if has_numbers(tokens) {
            self.skipped.push(tokens[0].offset);
        }
        Ok(())
    }

    fn returned(&mut self, tokens: &[Token]) -> Result<()> {
        let has_decimals = tokens.iter().any(|token| token.has_number(|entry| entry.decimal.is_some()));
        let has_arithmetic = tokens.iter().any(|token| token.is_any("*/+-"));
        if has_decimals || has_arithmetic { self.row(tokens) } else { self.skip(tokens) }
    }

    /// `double w[3]`, `real :: x(3), w(3)` or `std::vector<double> w{a, b}`.
    fn declaration(&mut self, tokens: &[Token]) -> Result<()> {
        if let Some((last, target)) = tokens.split_last().filter(|(last, _)| last.inside("{").is_some()) {
            self.evaluator.declare(target);
            return self.evaluator.equation(&[target], std::slice::from_ref(last), Statement::Declaration);
        }
        if let Some((last, target)) = tokens.split_last()
            && target.iter().any(|token| token.is_named(&["vector", "std.vector"]))
            && let Some(list) = written_out(last)
        {
            self.evaluator.declare(target);
            return self.evaluator.equation(&[target], &[list], Statement::Declaration);
        }
        self.evaluator.declare(tokens);
        self.skip(tokens)
    }

    /// `a = 1`, `a = b = 1` or `double a = 1, b = 2`.
    fn assignments(&mut self, tokens: &[Token]) -> Result<()> {
        let parts: Vec<&[Token]> = tokens.split(|token| token.is('=')).collect();
        let statement = if is_declaration(parts[0]) { Statement::Declaration } else { Statement::Assignment };
        if statement == Statement::Declaration {
            self.evaluator.declare(tokens);
        }
        let mut targets = vec![parts[0]];
        for (index, part) in parts.iter().enumerate().skip(1) {
            if index + 1 == parts.len() {
                return self.evaluator.equation(&targets, part, statement);
            }
            if let Some(comma) = part.iter().rposition(|token| token.is(',')) {
                self.evaluator.equation(&std::mem::take(&mut targets), &part[..comma], statement)?;
                targets.push(&part[comma + 1..]);
            } else {
                targets.push(part);
            }
        }
        self.skip(tokens)
    }

    /// A bare row such as `{x, y, w},` or a call such as `rule.add(x, y, w)`.
    fn row(&mut self, tokens: &[Token]) -> Result<()> {
        let values = self.evaluator.row('[', tokens)?;
        // Only what a method is called on has a role: `AddPoint(x, y, w)` adds a weight too.
        let owner = tokens[0].name().and_then(|name| name.rsplit_once('.')).map_or("", |(owner, _)| owner);
        let name = if role_of(owner).is_some() { owner } else { "" };
        let are_rows = values.iter().all(|value| value.entries().len() > 1);
        let new_rows = if are_rows { values } else { vec![Value::List(values)] };
        let empty = || Variable { content: Content::Rows(Vec::new()), is_used: false };
        let variable = self.evaluator.scope.variables.entry(name.to_owned()).or_insert_with(empty);
        let Content::Rows(rows) = &mut variable.content else { refuse!("`{name}` is both assigned and added to") };
        for row in new_rows {
            rows.push(if name.is_empty() { row } else { row.with_role(role_of(name))? });
        }
        Ok(())
    }
}

/// The list `{0.5, 0.5}` for a vector's arguments `(2, 0.5)`.
fn written_out(arguments: &Token) -> Option<Token> {
    let [count, comma, value @ ..] = arguments.inside("(")? else { return None };
    let Lexeme::Number(count) = &count.lexeme else { return None };
    let count = count.whole_number().filter(|count| (1..=MOST_COPIES).contains(count))?;
    let is_arithmetic = |token: &Token| matches!(token.lexeme, Lexeme::Number(_)) || token.is_any("+-*/");
    let is_one_number = comma.is(',') && value.len() <= LONGEST_REPEATED && value.iter().all(is_arithmetic);
    // Zeros only make room for later assignments.
    let is_entry = value.iter().any(|token| token.has_number(|entry| entry.value != 0.0));
    let copies = || vec![value; count as usize].join(comma);
    (is_one_number && is_entry).then(|| Token { lexeme: Lexeme::Group('{', copies()), ..arguments.clone() })
}

fn is_unfinished(statement: &[Token]) -> bool {
    let Some((last, _)) = statement.split_last() else { return false };
    if statement[0].is_named(&["data"]) && !statement.get(1).is_some_and(|second| second.is('=')) {
        return last.is(',') || statement.iter().filter(|token| token.is('/')).count() % 2 == 1;
    }
    last.is_any("=+-*/") && !statement[0].is_named(KEYWORDS)
        || last.is(',') && statement.iter().any(|token| token.is('=') || token.is(DOUBLE_COLON))
}

/// The condition in `if False:`, `if (0)` or `if (.false.) then`.
fn is_never_true(condition: &[Token]) -> bool {
    let condition = condition.first().and_then(|first| first.inside("(")).unwrap_or(condition);
    let words: Vec<&Token> = condition.iter().filter(|token| !token.is_any(".:,")).collect();
    let is_zero = |token: &Token| matches!(token.lexeme, Lexeme::Number(entry) if entry.value == 0.0);
    matches!(words[..], [only] if only.is_named(&["false"]) || is_zero(only))
}

/// Whether it opens with a type and a name.
fn is_declaration(tokens: &[Token]) -> bool {
    let opens_with_type = match tokens {
        [first, second, ..] if first.is_named(&["real", "integer"]) => !second.is('='),
        [first, second, ..] => first.name().is_some() && matches!(second.lexeme, Lexeme::Name(_)),
        _ => false,
    };
    opens_with_type || tokens.iter().any(|token| token.is(DOUBLE_COLON))
}

fn has_numbers(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| token.has_number(|_| true))
}
