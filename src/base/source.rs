//! Input text: decoding it from whatever it was saved as, and pointing into it.

use super::error::{Error, Place, Result, refuse};
use super::limits;
use super::printable::shortened;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use std::io::Read;
use std::ops::Range;
use std::path::Path;

/// A text and the name by which errors call it.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub origin: String,
    pub text: String,
}

impl Source {
    pub fn new(origin: &str, text: &str) -> Self {
        let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
        Self { origin: origin.to_owned(), text: text.replace("\r\n", "\n").replace('\r', "\n") }
    }

    pub fn read(path: &Path) -> Result<Self> {
        let origin = path.display().to_string();
        let mut bytes = Vec::new();
        std::fs::File::open(path)
            .and_then(|file| file.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes))
            .map_err(|cause| Error::new(format!("cannot read {origin}: {cause}")))?;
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

    pub fn place(&self, span: Range<usize>) -> Place {
        let text = &self.text;
        let start = text.floor_char_boundary(span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |index| index + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |index| start + index);
        let end = text.floor_char_boundary(span.end).clamp(start, line_end);
        let before: Vec<char> = text[line_start..start].chars().collect();
        let skipped = before.len().saturating_sub(50);
        Place {
            origin: self.origin.clone(),
            line: text[..start].matches('\n').count() + 1,
            column: before.len() + 1,
            before: format!("{}{}", if skipped > 0 { "..." } else { "" }, String::from_iter(&before[skipped..])),
            marked: shortened(&text[start..end], 50),
            after: shortened(&text[end..line_end], 30),
        }
    }

    pub fn whole(&self) -> Snippet<'_> {
        Snippet { source: self, text: &self.text, start: 0, verbatim: true }
    }
}

/// Bytes as text: by their byte-order mark, as UTF-16 or UTF-8, or else in the likeliest legacy code page.
pub(crate) fn decoded(bytes: &[u8]) -> String {
    let zeros_at = |parity| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let encoding = match Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding,
        None if zeros_at(1) > bytes.len() / 32 + 4 * zeros_at(0) => UTF_16LE,
        None if zeros_at(0) > bytes.len() / 32 + 4 * zeros_at(1) => UTF_16BE,
        None if std::str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        None => {
            let mut detector = chardetng::EncodingDetector::new();
            detector.feed(bytes, true);
            detector.guess(None, false)
        }
    };
    encoding.decode(bytes).0.into_owned()
}

/// A piece of a [`Source`], such as one expression.
#[derive(Clone, Copy)]
pub(crate) struct Snippet<'a> {
    pub source: &'a Source,
    pub text: &'a str,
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
        Self { text: part, start: self.start + if self.verbatim { offset } else { 0 }, ..*self }
    }
}
