//! The page as it is being written: sections, folds and figures.

use super::markup::{markup, span};
use crate::base::error::{Error, Result};
use crate::render::page::{Page, Text};
use crate::render::plot::Figure;
use crate::render::text::Describe;

pub(crate) const PAGE: &str = "index.html";
const SECONDS_BETWEEN_RENEWALS: u32 = 2;

#[derive(Default)]
pub(super) struct Document {
    pub body: String,
    pub links_to_sections: String,
    /// The name and the content of each plot. No name depends on the user's text.
    pub files: Vec<(String, String)>,
    /// Whether an open page renews itself, and so has all its folds open.
    pub is_renewed: bool,
}

impl Document {
    /// The name and the content of each file, with the page last. `top` stands above the links to the sections.
    pub fn into_files(self, title: &str, top: &str) -> Vec<(String, String)> {
        let Self { body, links_to_sections, mut files, is_renewed } = self;
        let title = span(title);
        let style = concat!(include_str!("report.css"), include_str!("math.css"));
        let renewal = match is_renewed {
            false => String::new(),
            true => format!("<meta http-equiv=\"refresh\" content=\"{SECONDS_BETWEEN_RENEWALS}\">\n"),
        };
        let html = format!(
            r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
{renewal}<title>{title}</title>
<style>
{style}</style>
</head>
<body>
{top}<nav>
{links_to_sections}</nav>
{body}</body>
</html>
"#
        );
        files.push((PAGE.to_owned(), html));
        files
    }

    /// The header and the verdict, which are markup, beside the element's picture.
    pub fn add_top(&mut self, header: &str, verdict: &str, pass: bool, picture: &Figure) -> Result<()> {
        let class = if pass { "lead sound" } else { "lead" };
        self.within("<div class=\"top\">\n", "</div>\n", |page| {
            page.body += &format!("<div>\n{header}<div class=\"{class}\">\n{verdict}</div>\n</div>\n");
            page.add_figure("element", picture)
        })
    }

    pub fn open_section(&mut self, title: &str, about: impl Into<Text>) {
        let id = title.to_lowercase().replace(' ', "-");
        self.links_to_sections += &format!("<a href=\"#{id}\">{title}</a>\n");
        self.body += &format!("<h2 id=\"{id}\">{title}</h2>\n<p class=\"about\">{}</p>\n", span(about));
    }

    pub fn add_page(&mut self, page: Page) {
        self.body += &markup(page);
    }

    pub fn add_line(&mut self, line: impl Into<Text>) {
        self.add_page(Page::default().line(line));
    }

    /// Shows a result, or why there is none.
    pub fn add_result(&mut self, result: Result<&impl Describe, &Error>) {
        match result {
            Ok(result) => self.add_page(result.page()),
            Err(error) => self.add_line(format!("Not computed: {}.", error.message())),
        }
    }

    /// The plot stands in the page, as a link to a file of its own.
    pub fn add_figure(&mut self, name: &str, figure: &Figure) -> Result<()> {
        let file = format!("{name}.svg");
        let svg = figure.svg()?;
        self.body += &format!("<figure><a href=\"{file}\" title=\"{file}\">\n{svg}</a></figure>\n");
        self.files.push((file, svg));
        Ok(())
    }

    /// What `write` adds stands side by side, as far as the page is wide.
    pub fn side_by_side(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.within("<div class=\"row\">\n", "</div>\n", write)
    }

    /// What `write` adds stays together, as one part of a row.
    pub fn together(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.within("<div>\n", "</div>\n", write)
    }

    /// What `write` adds is hidden until the reader asks for it.
    pub fn fold(&mut self, summary: &str, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let state = if self.is_renewed { " open" } else { "" };
        self.within(&format!("<details{state}><summary>{}</summary>\n", span(summary)), "</details>\n", write)
    }

    /// Adds nothing if `write` adds nothing.
    pub fn within(&mut self, start: &str, end: &str, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let length_before = self.body.len();
        self.body += start;
        write(self)?;
        if self.body.len() == length_before + start.len() {
            self.body.truncate(length_before);
        } else {
            self.body += end;
        }
        Ok(())
    }
}
