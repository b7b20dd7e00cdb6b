//! Reads the numbers of a Gmsh file, text or binary, and never trusts a count.

use crate::base::error::{Error, Result};
use crate::base::printable::shortened;

pub(super) struct Cursor<'a> {
    origin: &'a str,
    bytes: &'a [u8],
    position: usize,
    pub section: String,
    /// Whether numbers are now read as bytes.
    pub is_binary: bool,
    pub is_big_endian: bool,
    /// The bytes of a binary `size_t`.
    pub size_width: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(origin: &'a str, bytes: &'a [u8]) -> Self {
        Self {
            origin,
            bytes,
            position: 0,
            section: String::new(),
            is_binary: false,
            is_big_endian: false,
            size_width: 8,
        }
    }

    pub fn error(&self, message: impl std::fmt::Display) -> Error {
        let before = &self.bytes[..self.position];
        let place = match before.contains(&0) {
            true => format!("{}, byte {}", self.origin, self.position),
            false => format!("{}:{}", self.origin, 1 + before.iter().filter(|&&byte| byte == b'\n').count()),
        };
        Error::new(format!("{place}: {message}"))
    }

    fn truncated(&self) -> Error {
        self.error(format!("the file is truncated: it ends inside ${}", self.section))
    }

    fn rest(&self) -> &'a [u8] {
        &self.bytes[self.position..]
    }

    fn skip_space(&mut self) {
        self.position = self.bytes.len() - self.rest().trim_ascii_start().len();
    }

    /// The rest of the line, trimmed. The cursor moves past its end.
    pub fn line(&mut self) -> &'a [u8] {
        let rest = self.rest();
        let length = rest.iter().position(|&byte| byte == b'\n').map_or(rest.len(), |end| end + 1);
        self.position += length;
        rest[..length].trim_ascii()
    }

    /// Moves into the next section, and says whether there is one.
    pub fn open_section(&mut self) -> bool {
        while !self.rest().is_empty() {
            if let Some(name) = self.line().strip_prefix(b"$") {
                self.section = shortened(&String::from_utf8_lossy(name), 60);
                return true;
            }
        }
        false
    }

    fn end_marker(&self) -> String {
        match self.section.as_str() {
            "NOD" | "ELM" => format!("$END{}", self.section),
            _ => format!("$End{}", self.section),
        }
    }

    pub fn close_section(&mut self) -> Result<()> {
        self.skip_space();
        let end = self.end_marker();
        let rest = self.rest();
        if rest.starts_with(end.as_bytes()) {
            self.line();
            Ok(())
        } else if end.as_bytes().starts_with(rest) {
            Err(self.truncated())
        } else if rest.starts_with(b"$") {
            Err(self.error(format!("expected {end}, which closes the section")))
        } else {
            Err(self.error(format!("expected {end}; the section holds more than its header counts")))
        }
    }

    pub fn skip_section(&mut self) -> Result<()> {
        let end = self.end_marker();
        let Some(length) = self.rest().windows(end.len()).position(|window| window == end.as_bytes()) else {
            return Err(self.error(format!("${} is never closed by {end}; is the file truncated?", self.section)));
        };
        self.position += length;
        self.line();
        Ok(())
    }

    /// A number written as text, whatever the file's form.
    pub fn word<T: std::str::FromStr>(&mut self, what: &str) -> Result<T> {
        self.skip_space();
        let rest = self.rest();
        let length = rest.iter().position(u8::is_ascii_whitespace).ok_or_else(|| self.truncated())?;
        let word = &rest[..length];
        let value = std::str::from_utf8(word).ok().and_then(|text| text.parse().ok());
        let value = value.ok_or_else(|| self.unexpected(word, what))?;
        self.position += length;
        Ok(value)
    }

    fn unexpected(&self, word: &[u8], what: &str) -> Error {
        let word = shortened(&String::from_utf8_lossy(word), 30);
        let cause = if word.starts_with('$') {
            "; the section holds less than its header counts"
        } else if word.replacen(',', ".", 1).parse::<f64>().is_ok() && word.contains(',') {
            "; decimals take a point, and numbers are parted by spaces"
        } else if word.starts_with("np.") {
            "; meshio writes this under NumPy 2, so save the mesh as binary"
        } else {
            ""
        };
        self.error(format!("expected {what} in ${}, found `{word}`{cause}", self.section))
    }

    fn raw<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = *self.rest().first_chunk::<N>().ok_or_else(|| self.truncated())?;
        self.position += N;
        if self.is_big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    pub fn int(&mut self) -> Result<i64> {
        if self.is_binary { Ok(i32::from_le_bytes(self.raw()?).into()) } else { self.word("a whole number") }
    }

    pub fn size(&mut self) -> Result<u64> {
        match (self.is_binary, self.size_width) {
            (false, _) => self.word("a count or a tag"),
            (true, 4) => Ok(u32::from_le_bytes(self.raw()?).into()),
            (true, _) => Ok(u64::from_le_bytes(self.raw()?)),
        }
    }

    pub fn float(&mut self) -> Result<f64> {
        if self.is_binary { Ok(f64::from_le_bytes(self.raw()?)) } else { self.word("a number") }
    }

    /// Accepts a count of things that each take at least `bytes` bytes, if the rest of the file can hold them.
    pub fn admit(&self, count: u64, bytes: u64, things: &str) -> Result<usize> {
        if count > self.rest().len() as u64 / bytes || count > u64::from(u32::MAX / 2) {
            return Err(self.error(format!(
                "the header counts {count} {things}, more than the rest of the file can hold; is it truncated?"
            )));
        }
        Ok(count as usize)
    }

    pub fn count(&mut self, bytes: u64, things: &str) -> Result<usize> {
        let count = self.size()?;
        self.admit(count, bytes, things)
    }

    /// A count on a line of its own, which is text even in a binary file.
    pub fn count_line(&mut self, bytes: u64, things: &str) -> Result<usize> {
        let count = self.word("a count")?;
        let count = self.admit(count, bytes, things)?;
        self.line();
        Ok(count)
    }

    pub fn skip_floats(&mut self, count: i64) -> Result<()> {
        for _ in 0..count {
            self.float()?;
        }
        Ok(())
    }

    /// Refuses a section that holds another number of things than its header counts.
    pub fn confirm_count(&self, announced: usize, found: usize, things: &str) -> Result<()> {
        if announced != found {
            return Err(self.error(format!("the header counts {announced} {things}, and the section holds {found}")));
        }
        Ok(())
    }
}
