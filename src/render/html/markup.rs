//! Paragraphs and tables in HTML. A user's text stays text.

use crate::render::page::{Block, Page, Setting, Table, Text, Tone};

/// An entry of a table with more bytes than this may break across lines.
const LONGEST_UNBROKEN_ENTRY: usize = 50;

/// A formula of hundreds of terms stays plain text, since its MathML is ten times as long.
const LONGEST_TYPESET_TEXT: usize = 40_000;
const LONGEST_MATHML: usize = 40_000;

pub(super) fn markup(page: Page) -> String {
    let mut html = String::new();
    for block in page.0 {
        html += &match block {
            Block::Line(parts) => paragraph(parts),
            Block::Table(contents) => table(contents),
        };
    }
    html
}

pub(super) fn span(part: impl Into<Text>) -> String {
    let Text { text, tone, setting } = part.into();
    let typeset = match setting {
        Setting::Math(math) if text.len() <= LONGEST_TYPESET_TEXT => {
            Some(math().mathml()).filter(|mathml| mathml.len() <= LONGEST_MATHML)
        }
        Setting::Parts(parts) => Some(parts.into_iter().map(span).collect()),
        _ => None,
    };
    let is_typeset = typeset.is_some();
    let text = typeset.unwrap_or_else(|| escaped(&text));
    match tone {
        Tone::Formula if !is_typeset => format!("<code>{text}</code>"),
        Tone::Plain | Tone::Formula => text,
        Tone::Good => format!(r#"<span class="good">{text}</span>"#),
        Tone::Bad => format!(r#"<span class="bad">{text}</span>"#),
    }
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;").replace('\'', "&#39;")
}

fn paragraph(parts: Vec<Text>) -> String {
    format!("<p>{}</p>\n", parts.into_iter().map(span).collect::<String>())
}

fn table(Table { header, rows }: Table) -> String {
    let mut html = String::new();
    if !header.is_empty() {
        html += &row(header, header_entry);
    }
    for entries in rows {
        html += &row(entries, body_entry);
    }
    format!("<div class=\"scroll\"><table>\n{html}</table></div>\n")
}

fn row(entries: Vec<Text>, entry: fn(Text) -> String) -> String {
    format!("<tr>{}</tr>\n", entries.into_iter().map(entry).collect::<String>())
}

fn header_entry(title: Text) -> String {
    format!("<th>{}</th>", span(title))
}

fn body_entry(entry: Text) -> String {
    let class = if entry.text.len() > LONGEST_UNBROKEN_ENTRY { r#" class="long""# } else { "" };
    format!("<td{class}>{}</td>", span(entry))
}
