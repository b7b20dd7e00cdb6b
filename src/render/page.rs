//! Paragraphs and tables: what a result says, before it is set for a terminal or for HTML.

use super::math::Math;
use crate::algebra::Number;
use crate::base::printable::printable;
use std::fmt;
use std::sync::Arc;

/// How a text is set apart: by colour in a terminal, and by its style in HTML.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Tone {
    #[default]
    Plain,
    Formula,
    Good,
    Bad,
}

/// A stretch of text, safe to print.
#[derive(Clone, Default)]
pub(crate) struct Text {
    pub text: String,
    pub tone: Tone,
    pub setting: Setting,
}

/// What a page shows for a text. A terminal always shows its plain string.
#[derive(Clone, Default)]
#[cfg_attr(not(feature = "plots"), allow(dead_code))]
pub(crate) enum Setting {
    #[default]
    AsItIs,
    /// It is worked out only when a page asks for it, since factoring takes time.
    Math(Arc<dyn Fn() -> Math + Send + Sync>),
    Parts(Vec<Text>),
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl<T: AsRef<str>> From<T> for Text {
    fn from(text: T) -> Self {
        Self { text: printable(text.as_ref()), ..Self::default() }
    }
}

pub(crate) fn formula(text: impl fmt::Display) -> Text {
    Text { tone: Tone::Formula, ..text.to_string().into() }
}

/// In backticks in a terminal, and as code on a page.
pub(crate) fn command(words: &str) -> Text {
    Text { setting: Setting::Parts(vec![formula(words)]), ..format!("`{words}`").into() }
}

/// A formula, as a terminal shows it and as a page sets it.
pub(crate) fn typeset(plain: impl fmt::Display, math: impl Fn() -> Math + Send + Sync + 'static) -> Text {
    Text { setting: Setting::Math(Arc::new(math)), ..formula(plain) }
}

pub(crate) fn number(value: &Number) -> Text {
    let own = value.clone();
    typeset(value, move || Math::number(&own))
}

/// From digits such as `-1.5e-7`.
pub(crate) fn decimal(digits: String) -> Text {
    typeset(digits.clone(), move || Math::decimal(&digits))
}

/// One text from words and formulas, with nothing between them.
pub(crate) fn joined(parts: impl IntoIterator<Item = Text>) -> Text {
    let parts: Vec<Text> = parts.into_iter().collect();
    let text = parts.iter().map(|part| part.text.as_str()).collect();
    Text { text, tone: Tone::Plain, setting: Setting::Parts(parts) }
}

pub(crate) fn separated(parts: impl IntoIterator<Item = Text>, separator: &str) -> Text {
    joined(parts.into_iter().flat_map(|part| [separator.into(), part]).skip(1))
}

/// [`joined`], for a mix of strings and texts: `phrase!["the load ", number(&load)]`.
macro_rules! phrase {
    ($($part:expr),* $(,)?) => {
        $crate::render::page::joined([$($crate::render::page::Text::from($part)),*])
    };
}
pub(crate) use phrase;

pub(crate) fn judged(is_good: bool, good: &str, bad: &str) -> Text {
    if is_good { Text { tone: Tone::Good, ..good.into() } } else { Text { tone: Tone::Bad, ..bad.into() } }
}

pub(crate) fn verdict(pass: Option<bool>) -> Text {
    pass.map_or("n/a".into(), |pass| judged(pass, "pass", "FAIL"))
}

pub(crate) fn yes_or_no(is_so: bool) -> Text {
    if is_so { "yes" } else { "no" }.into()
}

pub(crate) enum Block {
    Line(Vec<Text>),
    Table(Table),
}

pub(crate) struct Table {
    /// It may be empty.
    pub header: Vec<Text>,
    /// There is at least one.
    pub rows: Vec<Vec<Text>>,
}

#[derive(Default)]
pub(crate) struct Page(pub Vec<Block>);

impl Page {
    pub fn line(self, text: impl Into<Text>) -> Self {
        self.mixed(vec![text.into()])
    }

    pub fn lines<T: Into<Text>>(self, lines: impl IntoIterator<Item = T>) -> Self {
        lines.into_iter().fold(self, Self::line)
    }

    /// One line from parts that differ in tone.
    pub fn mixed(mut self, parts: Vec<Text>) -> Self {
        self.0.push(Block::Line(parts));
        self
    }

    /// A table without rows is left out.
    pub fn table(mut self, header: &[&str], rows: impl IntoIterator<Item = Vec<Text>>) -> Self {
        let rows: Vec<Vec<Text>> = rows.into_iter().collect();
        if !rows.is_empty() {
            let header = header.iter().map(Text::from).collect();
            self.0.push(Block::Table(Table { header, rows }));
        }
        self
    }

    pub fn then(mut self, more: Self) -> Self {
        self.0.extend(more.0);
        self
    }
}

/// The page as a terminal shows it. The alternate form, `{:#}`, has colour.
impl fmt::Display for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terminal = Terminal { has_colour: f.alternate() };
        let is_table = |block: &Block| matches!(block, Block::Table(_));
        for (index, block) in self.0.iter().enumerate() {
            // A blank line sets a table apart from its neighbours.
            if index > 0 && (is_table(block) || is_table(&self.0[index - 1])) {
                writeln!(f)?;
            }
            match block {
                Block::Line(parts) => writeln!(f, "{}", terminal.line(parts))?,
                Block::Table(table) => {
                    let widths = table.column_widths();
                    for row in table.header_and_rows() {
                        writeln!(f, "{}", terminal.row(row, &widths))?;
                    }
                }
            }
        }
        Ok(())
    }
}

impl Text {
    /// The text as a part of a larger formula, in which words stand as a name.
    pub fn math(&self) -> Math {
        match &self.setting {
            Setting::Math(math) => math(),
            _ => Math::name(&self.text),
        }
    }

    /// In characters.
    fn width(&self) -> usize {
        self.text.chars().count()
    }
}

impl Table {
    fn header_and_rows(&self) -> impl Iterator<Item = &Vec<Text>> {
        let header = (!self.header.is_empty()).then_some(&self.header);
        header.into_iter().chain(&self.rows)
    }

    fn column_widths(&self) -> Vec<usize> {
        /// A longer entry pushes only the rest of its own row aside.
        const WIDEST_COLUMN: usize = 60;
        let width_of = |column: usize| {
            let entries = self.header_and_rows().filter_map(|row| row.get(column));
            entries.map(Text::width).max().unwrap_or(0).min(WIDEST_COLUMN)
        };
        (0..self.rows[0].len()).map(width_of).collect()
    }
}

struct Terminal {
    has_colour: bool,
}

impl Terminal {
    fn line(&self, parts: &[Text]) -> String {
        parts.iter().map(|part| self.painted(part)).collect()
    }

    fn row(&self, entries: &[Text], widths: &[usize]) -> String {
        const INDENT: &str = "  ";
        const COLUMN_GAP: usize = 3;
        let mut row = String::new();
        for (entry, width) in entries.iter().zip(widths) {
            row += &self.painted(entry);
            row += &" ".repeat(width.saturating_sub(entry.width()) + COLUMN_GAP);
        }
        format!("{INDENT}{}", row.trim_end())
    }

    fn painted(&self, Text { text, tone, .. }: &Text) -> String {
        const GREEN: &str = "\x1b[32m";
        const BOLD_RED: &str = "\x1b[1;31m";
        const RESET: &str = "\x1b[0m";
        match tone {
            Tone::Good if self.has_colour => format!("{GREEN}{text}{RESET}"),
            Tone::Bad if self.has_colour => format!("{BOLD_RED}{text}{RESET}"),
            _ => text.clone(),
        }
    }
}
