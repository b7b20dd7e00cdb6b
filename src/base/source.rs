//! Input text: decoding it from whatever it was saved as, and pointing into it.

use super::error::{Error, Place, Result, refuse};
use super::limits;
use super::printable::shortened;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use std::io::Read;
use std::ops::Range;
use std::path::Path;

const BYTE_ORDER_MARK: char = '\u{feff}';
/// Some old editors end a file with it.
const END_OF_FILE_MARK: char = '\u{1a}';

/// How many characters of a line an error shows before, in and after the stretch at fault.
const SHOWN_BEFORE: usize = 50;
const SHOWN_MARKED: usize = 50;
const SHOWN_AFTER: usize = 30;

/// A text and the name by which errors call it.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub origin: String,
    pub text: String,
}

impl Source {
    pub fn new(origin: &str, text: &str) -> Self {
        let unmarked = text.trim_start_matches(BYTE_ORDER_MARK).trim_end_matches(END_OF_FILE_MARK);
        let text = unmarked.replace("\r\n", "\n").replace('\r', "\n");
        Self { origin: origin.to_owned(), text }
    }

    pub fn read(path: &Path) -> Result<Self> {
        let origin = path.display().to_string();
        let bytes = read_to_the_limit(path).map_err(|cause| Error::new(format!("cannot read {origin}: {cause}")))?;
        Self::decode(&origin, &bytes)
    }

    pub fn decode(origin: &str, bytes: &[u8]) -> Result<Self> {
        if bytes.len() as u64 > limits::FILE_BYTES {
            refuse!("{origin} is larger than the limit of 4 MiB for a file");
        }
        let text = decoded(bytes);
        if text.contains('\0') {
            return Err(Error::new(format!("{origin} is not a text file")).hint("save it as plain text, in UTF-8"));
        }
        Ok(Self::new(origin, &text))
    }

    /// The place of a stretch of bytes, cut off at the end of the line on which it starts.
    pub fn place(&self, span: Range<usize>) -> Place {
        let text = &self.text;
        let start = text.floor_char_boundary(span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |index| index + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |index| start + index);
        let end = text.floor_char_boundary(span.end).clamp(start, line_end);
        let before = &text[line_start..start];
        Place {
            origin: self.origin.clone(),
            line: text[..start].matches('\n').count() + 1,
            column: before.chars().count() + 1,
            before: last_characters(before, SHOWN_BEFORE),
            marked: shortened(&text[start..end], SHOWN_MARKED),
            after: shortened(&text[end..line_end], SHOWN_AFTER),
        }
    }

    pub fn whole(&self) -> Snippet<'_> {
        Snippet { source: self, text: &self.text, start: 0, verbatim: true }
    }
}

/// One byte more than a file may have shows that it has too many, even if it never ends.
fn read_to_the_limit(path: &Path) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The text, cut at its start to `most` characters.
fn last_characters(text: &str, most: usize) -> String {
    let skipped = text.chars().count().saturating_sub(most);
    let kept: String = text.chars().skip(skipped).collect();
    if skipped > 0 { format!("...{kept}") } else { kept }
}

/// Bytes as text: by their byte-order mark, as UTF-16 or UTF-8, or else in the likeliest legacy code page.
pub(crate) fn decoded(bytes: &[u8]) -> String {
    let (text, _, _) = encoding_of(bytes).decode(bytes);
    text.into_owned()
}

fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return marked;
    }
    if let Some(utf_16) = unmarked_utf_16(bytes) {
        return utf_16;
    }
    if std::str::from_utf8(bytes).is_ok() {
        return encoding_rs::UTF_8;
    }
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(bytes, true);
    detector.guess(None, false)
}

/// In UTF-16 each ASCII character has a zero byte, always on the same side. A binary file has zeros on both sides.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    /// At least one in so many bytes must be such a zero.
    const SPARSEST_ZEROS: usize = 32;
    /// Each zero on the wrong side must be outweighed by so many more.
    const WEIGHT_OF_A_STRAY_ZERO: usize = 4;

    let zeros_from = |first: usize| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let leading_zeros = zeros_from(0);
    let trailing_zeros = zeros_from(1);
    let fewest = bytes.len() / SPARSEST_ZEROS;
    if trailing_zeros > fewest + WEIGHT_OF_A_STRAY_ZERO * leading_zeros {
        Some(UTF_16LE)
    } else if leading_zeros > fewest + WEIGHT_OF_A_STRAY_ZERO * trailing_zeros {
        Some(UTF_16BE)
    } else {
        None
    }
}

/// A piece of a [`Source`], such as one expression.
#[derive(Clone, Copy)]
pub(crate) struct Snippet<'a> {
    pub source: &'a Source,
    pub text: &'a str,
    /// Where it starts in the source, in bytes.
    pub start: usize,
    /// Whether offsets into `text` are offsets into the source, which string escapes would spoil.
    pub verbatim: bool,
}

impl<'a> Snippet<'a> {
    /// Points an error at a stretch of this text.
    pub fn blame(&self, span: Range<usize>, error: Error) -> Error {
        let span = if self.verbatim { span } else { 0..self.text.len() };
        error.placed(self.source.place(self.start + span.start..self.start + span.end))
    }

    pub fn blame_all(&self, error: Error) -> Error {
        self.blame(0..self.text.len(), error)
    }

    /// The snippet for `part`, which must be a slice of this one's text.
    pub fn part(&self, part: &'a str) -> Self {
        let offset = part.as_ptr() as usize - self.text.as_ptr() as usize;
        let start = if self.verbatim { self.start + offset } else { self.start };
        Self { text: part, start, ..*self }
    }
}
