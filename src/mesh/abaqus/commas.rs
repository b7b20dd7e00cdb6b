//! Finds decimal commas, which would turn one coordinate into two: `0,5` reads as 0 and 5.

use super::entry::{entries, real};
use crate::base::error::{Error, Result};
use crate::base::printable::shortened;
use crate::base::source::Snippet;

/// A node has three coordinates, and perhaps the three direction cosines of a shell's normal.
const COORDINATES: usize = 3;
const WITH_NORMAL: usize = 6;
/// Direction cosines may be written with as few as two digits.
const COSINE_ROUNDING: f64 = 0.02;

/// Two neighbouring entries that could be one number, as `-1,25e3` could.
struct Split<'a> {
    whole: Snippet<'a>,
    fraction: Snippet<'a>,
    is_last: bool,
}

impl Split<'_> {
    fn has_leading_zero(&self) -> bool {
        matches!(self.fraction.text.as_bytes(), [b'0', b'0'..=b'9', ..])
    }

    /// Numbers left out are zero, so a line that ends in `1,0` means the same in both readings.
    fn is_harmless(&self) -> bool {
        self.is_last && self.fraction.text.bytes().all(|digit| digit == b'0')
    }

    fn refusal(&self, sign: &str) -> Error {
        let whole = shortened(self.whole.text, 30);
        let fraction = shortened(self.fraction.text, 30);
        let error = Error::new(format!("`{whole},{fraction}` seems to have a decimal comma: {sign}"));
        let hint = format!(
            "decimals take a point: write `{whole}.{fraction}`, or `{whole}, {fraction}` if these are two numbers"
        );
        self.whole.blame_all(error.hint(hint))
    }
}

/// Refuses the numbers of a line if their spelling shows a decimal comma.
pub(super) fn admit_numbers(numbers: &[Snippet<'_>]) -> Result<()> {
    let has_spaces = numbers.windows(2).any(|pair| !touch(pair[0], pair[1]));
    for split in splits(numbers).filter(|split| !split.is_harmless()) {
        if has_spaces {
            return Err(split.refusal("other commas of the line have a space, and this one has none"));
        }
        if split.has_leading_zero() {
            return Err(split.refusal("a zero leads the digits after it"));
        }
    }
    Ok(())
}

/// Refuses the lines of a `*NODE` card if their spelling, or their count of numbers, shows a decimal comma.
pub(super) fn admit_nodes(lines: &[Snippet<'_>]) -> Result<()> {
    let has_points = lines.iter().any(|line| line.text.contains('.'));
    // A writer that drops the `,0` of whole numbers shows the true count on its shortest line.
    let fewest = if has_points { None } else { lines.iter().map(|&line| entries(line).skip(1).count()).min() };
    let mut numbers = Vec::new();
    for &line in lines {
        numbers.clear();
        numbers.extend(entries(line).skip(1));
        admit_numbers(&numbers)?;
        if numbers.len() > COORDINATES {
            admit_normal(line, &numbers)?;
        } else if let Some(fewest) = fewest
            && (fewest + 1..=2 * fewest).contains(&numbers.len())
            && let Some(split) = splits(&numbers).find(|split| split.fraction.text != "0")
        {
            return Err(split.refusal("other nodes have fewer coordinates"));
        }
    }
    Ok(())
}

/// What follows the coordinates must pass for a normal.
fn admit_normal(line: Snippet<'_>, numbers: &[Snippet<'_>]) -> Result<()> {
    let cosines = numbers[COORDINATES..].iter().map(|&entry| real(entry)).collect::<Result<Vec<_>>>()?;
    let length = cosines.iter().map(|cosine| cosine * cosine).sum::<f64>().sqrt();
    let is_unit_vector = numbers.len() == WITH_NORMAL && (length - 1.0).abs() < COSINE_ROUNDING;
    let excess = format!("the node has {} numbers, and those after the third are not a unit normal", numbers.len());
    if !is_unit_vector
        && !line.text.contains('.')
        && let Some(split) = splits(numbers).next()
    {
        return Err(split.refusal(&excess));
    }
    if numbers.len() > WITH_NORMAL || cosines.iter().any(|cosine| cosine.abs() > 1.0 + COSINE_ROUNDING) {
        return Err(line.blame_all(Error::new(excess).hint("a node is `label, x, y, z`, and decimals take a point")));
    }
    Ok(())
}

fn splits<'a>(numbers: &[Snippet<'a>]) -> impl Iterator<Item = Split<'a>> {
    (1..numbers.len())
        .map(|next| Split { whole: numbers[next - 1], fraction: numbers[next], is_last: next + 1 == numbers.len() })
        .filter(|split| touch(split.whole, split.fraction))
        .filter(|split| is_digits(split.whole.text.trim_start_matches(['+', '-'])))
        .filter(|split| split.fraction.text.split(['e', 'E', 'd', 'D']).next().is_some_and(is_digits))
}

/// Whether nothing but the comma stands between two entries.
fn touch(first: Snippet<'_>, second: Snippet<'_>) -> bool {
    second.start == first.start + first.text.len() + 1
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
