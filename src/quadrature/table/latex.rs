//! Turns a LaTeX tabular into plain rows, line for line. What could change a number or its column is refused.

use super::fields::looks_numeric;
use crate::base::error::{Error, Result};
use crate::base::source::{Snippet, Source};

const SURE_SIGNS: [&str; 3] = ["\\begin{tabular", "\\begin{array}", "\\begin{longtable}"];
const SIGNS_IN_A_ROW: [&str; 9] =
    ["\\frac", "\\dfrac", "\\tfrac", "\\times", "\\cdot", "\\pm", "\\mp", "\\,", "\\hline"];
/// These go, with all their arguments.
const LAYOUT: &str = "begin end hline cline toprule midrule cmidrule bottomrule addlinespace noalign rule caption \
                      label centering small footnotesize scriptsize renewcommand setlength arraystretch tabcolsep \
                      vspace";
/// These go, with one argument.
const BLANKS: &str = "phantom hphantom vphantom hspace";
/// These go, and their argument stays.
const STYLES: &str = "text textbf textit textrm texttt mathrm mathbf mathit boldsymbol bm bf rm it mbox num ensuremath \
                      displaystyle textstyle left right";
const MATHEMATICS: &str = "frac sqrt pm times cdot pi";

/// Expanding a line takes a time that grows with the square of its length.
const LONGEST_LINE: usize = 4_000;

/// Whether a text, without its comments, is LaTeX.
pub(super) fn is_latex(text: &str) -> bool {
    let is_row = |line: &str| {
        let has_cells = line.contains('&') && (line.contains("\\\\") || line.contains('$'));
        !line.contains(['=', '"']) && (has_cells || SIGNS_IN_A_ROW.iter().any(|sign| line.contains(sign)))
    };
    SURE_SIGNS.iter().any(|sign| text.contains(sign)) || text.lines().any(is_row)
}

struct Line<'a> {
    place: Snippet<'a>,
    cells: Vec<String>,
    comment: &'a str,
}

impl Line<'_> {
    /// Whether it is a row of numbers, and not a title or a header.
    fn has_numbers(&self) -> bool {
        let filled = self.cells.iter().filter(|cell| !cell.is_empty()).count();
        filled > 0 && 2 * self.cells.iter().filter(|cell| looks_numeric(cell)).count() >= filled
    }

    fn refuse<T>(&self, cause: &str, hint: &str) -> Result<T> {
        Err(self.place.blame_all(Error::new(cause).hint(hint)))
    }
}

pub(super) fn plain(source: &Source) -> Result<Source> {
    let whole = source.whole();
    let mut lines = whole.text.lines().map(|line| read_line(whole.part(line))).collect::<Result<Vec<_>>>()?;
    drop_name_of_rule(&mut lines);
    admit_empty_cells(&lines)?;
    let text = lines.iter().map(|line| format!("{}{}\n", line.cells.join(" ; "), line.comment)).collect();
    Ok(Source { origin: source.origin.clone(), text })
}

fn read_line(place: Snippet<'_>) -> Result<Line<'_>> {
    let starts_comment = |&(at, mark): &(usize, char)| "%#".contains(mark) && !place.text[..at].ends_with('\\');
    let end = place.text.char_indices().find(starts_comment).map_or(place.text.len(), |(at, _)| at);
    let (text, comment) = place.text.split_at(end);
    let mut line = Line { place, cells: Vec::new(), comment };
    if text.len() > LONGEST_LINE {
        return line.refuse("this line of LaTeX is past the limit of 4,000 bytes", "put each row on a line of its own");
    }
    if text.contains("@{.}") || text.contains("@{,}") {
        return line.refuse("this tabular splits its numbers into two columns", "write each number in one cell");
    }
    let bare = without_markup(text);
    let mut rows = bare.split('\n').filter(|row| !row.trim().is_empty());
    let row = rows.next().unwrap_or("");
    if rows.next().is_some() {
        return line.refuse("this line holds several rows of the tabular", "start a new line after each `\\\\`");
    }
    if ["\\vdots", "\\cdots", "\\ldots", "\\dots"].iter().any(|dots| row.contains(dots))
        && !row.contains(char::is_numeric)
    {
        return line.refuse("these dots stand for rows that are left out", "write every row");
    }
    line.cells = row.split('&').map(|cell| unbraced(cell).to_owned()).collect();
    if !line.has_numbers() {
        // A row that opens with a label or a bar has numbers all the same.
        line.cells = line.cells.iter().map(|cell| with_exponents(cell)).collect();
        return Ok(line);
    }
    for command in row.split('\\').skip(1).map(leading_word).filter(|command| !is_among(MATHEMATICS, command)) {
        // A label or a remark may hold any symbol.
        if line.cells.iter().any(|cell| cell.contains(char::is_numeric) && cell.contains(&format!("\\{command}"))) {
            let hint = match command {
                "mp" => "write a row for each choice of signs",
                _ => "write each number out, in a cell of its own",
            };
            return line.refuse(&format!("`\\{command}` is not read in a row of numbers"), hint);
        }
    }
    let has_cells = line.cells.len() > 1;
    line.cells =
        line.cells.iter().map(|cell| if has_cells { numbers_of(cell) } else { with_exponents(cell) }).collect();
    Ok(line)
}

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

fn leading_word(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len())]
}

/// The inside of the bracket that opens the text, and what follows it.
fn group(text: &str, opening: char, closing: char) -> Option<(&str, &str)> {
    let inside = text.strip_prefix(opening)?;
    let mut depth = 1;
    let end = inside.find(|c| {
        depth += i32::from(c == opening) - i32::from(c == closing);
        depth == 0
    })?;
    Some((&inside[..end], &inside[end + 1..]))
}

fn braced(text: &str) -> Option<(&str, &str)> {
    group(text, '{', '}')
}

fn unbraced(mut cell: &str) -> &str {
    while let Some((inside, "")) = braced(cell.trim()) {
        cell = inside;
    }
    cell.trim()
}

/// The text without what only sets it in type, and with a line break for each `\\`.
fn without_markup(text: &str) -> String {
    let mut text = text.replace('$', "").replace('~', " ").replace("{,}", ".");
    let mut position = 0;
    while let Some(found) = text[position..].find('\\') {
        let start = position + found;
        position = start + 1;
        if let Some((replacement, rest)) = expansion(&text[..start], &text[start + 1..]) {
            let end = text.len() - rest.len();
            let replacement = replacement.to_owned();
            text.replace_range(start..end, &replacement);
            position = start;
        }
    }
    text.replace("{-}", "-").replace("{+}", "+")
}

/// What stands for the command that opens `after`, and the text after it. `None` if the command stays.
fn expansion<'a>(before: &str, after: &'a str) -> Option<(&'a str, &'a str)> {
    let name = leading_word(after);
    let name = if name.is_empty() { after.get(..1)? } else { name };
    let mut rest = &after[name.len()..];
    let follows_digit = before.ends_with(|c: char| c.is_ascii_digit());
    Some(match name {
        "\\" | "tabularnewline" => ("\n", group(rest, '[', ']').map_or(rest, |(_, rest)| rest)),
        "," | "!" | "thinspace" | "(" | ")" | "[" | "]" => ("", rest),
        ";" | ":" | " " | "quad" | "qquad" => (" ", rest),
        "dfrac" | "tfrac" | "nicefrac" | "sfrac" => ("\\frac", rest),
        "textminus" => ("-", rest),
        "ldots" | "dots" | "cdots" if follows_digit => ("", rest),
        "multicolumn" => braced(braced(rest.strip_prefix("{1}")?)?.1)?,
        "multirow" => braced(braced(braced(rest)?.1)?.1)?,
        _ if is_among(BLANKS, name) => ("", braced(rest)?.1),
        _ if is_among(STYLES, name) => braced(rest).unwrap_or(("", rest)),
        _ if is_among(LAYOUT, name) => {
            while let Some((_, next)) = braced(rest).or_else(|| group(rest, '[', ']')).or_else(|| group(rest, '(', ')'))
            {
                rest = next;
            }
            ("", rest)
        }
        _ => return None,
    })
}

/// A cell is one number, or a point such as `(1/6, 2/3)`.
fn numbers_of(cell: &str) -> String {
    if !looks_numeric(cell) {
        return cell.to_owned();
    }
    let inside = group(cell, '(', ')').filter(|(inside, rest)| rest.is_empty() && inside.contains(','));
    let has_list = inside.is_some() || cell.contains(", ");
    let cell = inside.map_or(cell, |(inside, _)| inside);
    cell.split(|c| has_list && c == ',').map(number).collect::<Vec<_>>().join(" ; ")
}

fn number(text: &str) -> String {
    let mut number = String::new();
    for word in with_exponents(text).split_whitespace() {
        let are_digits =
            number.ends_with(|c: char| c.is_ascii_digit()) && word.starts_with(|c: char| c.is_ascii_digit());
        if are_digits && !is_next_group(&number, word) {
            number.push(' ');
        }
        number += word;
    }
    // Outside mathematics, two hyphens are a dash.
    let number = number.strip_prefix("--").map_or(number.clone(), |size| format!("-{size}"));
    simple_fraction(&number).unwrap_or(number)
}

/// Spaces may group the places of a decimal in threes or more, but `0.5 1` and `0.577 1` are two numbers.
fn is_next_group(number: &str, word: &str) -> bool {
    let places = number.split_once(['.', ',']).map_or(0, |(_, places)| places.len());
    places >= 6 || (places >= 3 && word.len() > 1)
}

/// `\frac{0.2233816}{2}` as `0.2233816/2`, which keeps count of its digits.
fn simple_fraction(text: &str) -> Option<String> {
    let (sign, fraction) = text.split_once("\\frac").filter(|(sign, _)| ["", "-", "+", "\\pm"].contains(sign))?;
    let (above, rest) = braced(fraction)?;
    let (below, rest) = braced(rest)?;
    let is_simple =
        rest.is_empty() && [above, below].iter().all(|part| part.parse::<f64>().is_ok_and(|part| part >= 0.0));
    is_simple.then(|| format!("{sign}{above}/{below}"))
}

/// `1.25 \times 10^{-2}` as `1.25e-2`, which keeps count of its digits.
fn with_exponents(text: &str) -> String {
    let text = text.replace("\\cdots", "...").replace("\\cdot", "\\times").replace('×', "\\times");
    let mut factors = text.split("\\times");
    let mut result = factors.next().unwrap_or("").to_owned();
    for factor in factors {
        let mantissa = result.trim_end();
        let before_mantissa = mantissa.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        // In `1/2 \times 10^{-2}` the power is no part of the last number.
        let is_number =
            before_mantissa.len() < mantissa.len() && !before_mantissa.trim_end().ends_with(['/', '^', 'e', 'E']);
        match power_of_ten(factor).filter(|_| is_number) {
            Some((exponent, rest)) => result = format!("{mantissa}e{exponent}{rest}"),
            None => result = format!("{mantissa}*{}", factor.trim_start()),
        }
    }
    result
}

fn power_of_ten(text: &str) -> Option<(i32, &str)> {
    let raised = text.trim_start().strip_prefix("10")?.trim_start().strip_prefix('^')?.trim_start();
    let (exponent, rest) = braced(raised).or_else(|| raised.split_at_checked(1))?;
    let exponent = exponent.replace(' ', "").replace('−', "-").parse().ok()?;
    (!rest.starts_with(|c: char| c.is_ascii_digit())).then_some((exponent, rest))
}

/// A paper often gives the rule's degree or its number of points once, in the first column of its first row.
fn drop_name_of_rule(lines: &mut [Line<'_>]) {
    let mut rows: Vec<&mut Line<'_>> = lines.iter_mut().filter(|line| line.has_numbers()).collect();
    let [first, others @ ..] = &mut rows[..] else { return };
    let width = first.cells.len();
    for column in 0..width.saturating_sub(2) {
        let is_blank = |row: &&mut Line<'_>| row.cells.len() == width && row.cells[column].is_empty();
        if others.is_empty() || !others.iter().all(is_blank) || first.cells[column].contains(['.', ',', '/', '\\']) {
            return;
        }
        first.cells[column].clear();
    }
}

/// An empty cell may mean zero, or the number above it. Only a column that is empty throughout means nothing.
fn admit_empty_cells(lines: &[Line<'_>]) -> Result<()> {
    let rows = || lines.iter().filter(|line| line.has_numbers());
    let mut has_number = vec![false; rows().map(|row| row.cells.len()).max().unwrap_or(0)];
    for row in rows() {
        for (has_number, cell) in has_number.iter_mut().zip(&row.cells) {
            *has_number |= looks_numeric(cell);
        }
    }
    for row in rows() {
        if let Some(column) = row.cells.iter().zip(&has_number).position(|(cell, &is_due)| is_due && cell.is_empty()) {
            let cause = format!("cell {} of this row is empty", column + 1);
            return row.refuse(&cause, "write every number of a row on its line, and keep one rule in a file");
        }
    }
    Ok(())
}
