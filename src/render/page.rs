//! Paragraphs and tables: what a result says, before it is set for a terminal or for HTML.

use crate::base::printable::printable;
use std::fmt;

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
}

impl<T: AsRef<str>> From<T> for Text {
    fn from(text: T) -> Self {
        Self { text: printable(text.as_ref()), tone: Tone::Plain }
    }
}

pub(crate) fn formula(text: impl fmt::Display) -> Text {
    Text { tone: Tone::Formula, ..text.to_string().into() }
}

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
    /// A header, which may be empty, and rows.
    Table(Vec<String>, Vec<Vec<Text>>),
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

    pub fn mixed(mut self, parts: Vec<Text>) -> Self {
        self.0.push(Block::Line(parts));
        self
    }

    pub fn table(mut self, header: &[&str], rows: impl IntoIterator<Item = Vec<Text>>) -> Self {
        let rows: Vec<Vec<Text>> = rows.into_iter().collect();
        self.0.extend(
            (!rows.is_empty()).then(|| Block::Table(header.iter().map(|title| printable(title)).collect(), rows)),
        );
        self
    }

    pub fn then(mut self, more: Self) -> Self {
        self.0.extend(more.0);
        self
    }
}

/// The alternate form, `{:#}`, has colour.
impl fmt::Display for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let has_colour = f.alternate();
        let painted = |part: &Text| match part.tone {
            Tone::Good if has_colour => format!("\x1b[32m{}\x1b[0m", part.text),
            Tone::Bad if has_colour => format!("\x1b[1;31m{}\x1b[0m", part.text),
            _ => part.text.clone(),
        };
        for (index, block) in self.0.iter().enumerate() {
            if index > 0 && [block, &self.0[index - 1]].iter().any(|block| matches!(block, Block::Table(..))) {
                writeln!(f)?;
            }
            match block {
                Block::Line(parts) => writeln!(f, "{}", parts.iter().map(painted).collect::<String>())?,
                Block::Table(header, rows) => {
                    let header: Vec<Text> = header.iter().map(Text::from).collect();
                    let all = || [&header].into_iter().filter(|header| !header.is_empty()).chain(rows);
                    let length = |part: &Text| part.text.chars().count();
                    let widths: Vec<usize> = (0..rows[0].len())
                        .map(|column| all().filter_map(|row| row.get(column)).map(length).max().unwrap_or(0))
                        .collect();
                    for row in all() {
                        let padded = |(part, width): (&Text, &usize)| {
                            painted(part) + &" ".repeat(width.min(&60).saturating_sub(length(part)) + 3)
                        };
                        writeln!(f, "  {}", row.iter().zip(&widths).map(padded).collect::<String>().trim_end())?;
                    }
                }
            }
        }
        Ok(())
    }
}
