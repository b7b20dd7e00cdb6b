//! The lines of an input file and of the files that it includes, gathered under their keywords.

use super::card::Card;
use super::keyword::Keyword;
use crate::base::error::{Error, Result, refuse};
use crate::base::source::{Snippet, Source, decoded};
use std::ops::Range;
use std::path::{Path, PathBuf};

/// Abaqus itself stops at five levels; files that go this deep include each other.
const DEEPEST_INCLUDE: usize = 20;
/// Bounds the work when each file includes the next one several times.
const MOST_FILES: usize = 1_000;

/// A line of one of the files.
#[derive(Clone)]
struct Line {
    file: usize,
    span: Range<usize>,
}

struct Section {
    keyword: Keyword,
    line: Line,
    data: Vec<Line>,
}

pub(in crate::mesh) struct Deck {
    /// The main file, then the included ones.
    pub paths: Vec<PathBuf>,
    sources: Vec<Source>,
    sections: Vec<Section>,
}

impl Deck {
    pub fn read(path: &Path, source: Source) -> Result<Self> {
        let mut deck = Self { paths: Vec::new(), sources: Vec::new(), sections: Vec::new() };
        deck.add_file(path.to_owned(), source, 0)?;
        Ok(deck)
    }

    pub(super) fn cards(&self) -> Vec<Card<'_>> {
        self.sections.iter().map(|section| self.card(section)).collect()
    }

    fn card<'a>(&'a self, section: &'a Section) -> Card<'a> {
        Card {
            keyword: &section.keyword,
            line: self.snippet(&section.line),
            data: section.data.iter().map(|line| self.snippet(line)).collect(),
            is_in_assembly: false,
        }
    }

    fn snippet(&self, line: &Line) -> Snippet<'_> {
        let whole = self.sources[line.file].whole();
        whole.part(&whole.text[line.span.clone()])
    }

    fn add_file(&mut self, path: PathBuf, source: Source, depth: usize) -> Result<()> {
        let mut lines = significant_lines(&source, self.sources.len()).into_iter().peekable();
        self.paths.push(path);
        self.sources.push(source);
        while let Some(line) = lines.next() {
            let Some(mut keyword) = Keyword::parse(self.snippet(&line).text) else {
                if let Some(section) = self.sections.last_mut() {
                    section.data.push(line);
                }
                continue;
            };
            let mut last = self.snippet(&line).text;
            while last.ends_with(',')
                && let Some(next) = lines.next_if(|next| self.continues_keyword(next))
            {
                last = self.snippet(&next).text;
                keyword.add_parameters(last);
            }
            self.add_keyword(keyword, line, depth)?;
        }
        Ok(())
    }

    fn continues_keyword(&self, line: &Line) -> bool {
        let text = self.snippet(line).text;
        !text.starts_with('*') && Keyword::continues_on(text)
    }

    /// `*INCLUDE` stands for the lines of its file, which may be data of the keyword before it.
    fn add_keyword(&mut self, keyword: Keyword, line: Line, depth: usize) -> Result<()> {
        let input = match keyword.name.as_str() {
            "INCLUDE" => Some(keyword.value("INPUT").unwrap_or_default().to_owned()),
            "NODE" | "ELEMENT" => keyword.value("INPUT").map(str::to_owned),
            _ => None,
        };
        if keyword.name != "INCLUDE" {
            self.sections.push(Section { keyword, line: line.clone(), data: Vec::new() });
        }
        let Some(name) = input else { return Ok(()) };
        let path = self.locate(&name, line.file);
        let source = self.open(&name, &path, depth).map_err(|error| self.snippet(&line).blame_all(error))?;
        self.add_file(path, source, depth + 1)
    }

    /// A solver runs in the main file's folder and looks there. Failing that, the file lies beside the one that names it.
    fn locate(&self, name: &str, naming_file: usize) -> PathBuf {
        let beside = |file: usize| self.paths[file].parent().unwrap_or(Path::new("")).join(name.replace('\\', "/"));
        [beside(0), beside(naming_file)].into_iter().find(|path| path.exists()).unwrap_or_else(|| beside(0))
    }

    fn open(&self, name: &str, path: &Path, depth: usize) -> Result<Source> {
        let origin = path.display().to_string();
        if name.is_empty() {
            refuse!("the file to include is not named; write INPUT=FILE");
        }
        if depth == DEEPEST_INCLUDE {
            refuse!("files are included more than {DEEPEST_INCLUDE} deep; does {origin} include itself?");
        }
        if self.paths.len() == MOST_FILES {
            refuse!("the included files are past the limit of 1,000");
        }
        let cannot_read = |cause| Error::new(format!("cannot read the included file {origin}: {cause}"));
        if !path.metadata().map_err(cannot_read)?.is_file() {
            refuse!("cannot read the included file {origin}: it is not a regular file");
        }
        Ok(Source::new(&origin, &decoded(&std::fs::read(path).map_err(cannot_read)?)))
    }
}

/// The trimmed lines that are neither blank nor comments.
fn significant_lines(source: &Source, file: usize) -> Vec<Line> {
    let whole = source.whole();
    let lines = whole.text.lines().map(str::trim).filter(|text| !text.is_empty() && !text.starts_with("**"));
    lines
        .map(|text| whole.part(text))
        .map(|line| Line { file, span: line.start..line.start + line.text.len() })
        .collect()
}
