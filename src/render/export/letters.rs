//! Users' text in LaTeX: it stays text, and every letter that pdfLaTeX has is set as that letter.

use crate::base::printable::{printable, shortened};
use crate::render::math::greek::{GREEK, letter_and_subscript};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// The commands that [`text`] uses. XeLaTeX and LuaLaTeX, which define `\Umathcode`, take any letter as it is.
pub(super) const COMMANDS: &str = r"\providecommand{\patchlabletter}[2]{\ifdefined\Umathcode#1\else[U+#2]\fi}
\providecommand{\patchlabEC}[1]{{\ifdefined\Umathcode\else\fontencoding{T1}\selectfont\fi#1}}";

const MOST_CHARACTERS: usize = 400;
/// TeX sets a letter several times over for each accent on it.
const MOST_ACCENTS: usize = 3;

/// What only the European (EC) fonts have, or have in the right shape.
const EUROPEAN: &str = "ÐðÞþĐđŊŋĄąĘęĮįŲųďťĽľ«»‹›„‚";
/// Punctuation and signs past Latin-1 that LaTeX reads from UTF-8.
const SIGNS: &str = "‐‑‒–—―‘’“”†‡•…‰€№™←↑→↓";
/// The letters of Latin Extended-A that LaTeX does not read from UTF-8.
const UNREAD: &str = "ĦħĸĿŀŉŦŧſ";

#[rustfmt::skip]
const MATHEMATICS: [(char, &str); 26] = [
    ('−', "-"), ('±', r"\pm"), ('×', r"\times"), ('÷', r"\div"), ('·', r"\cdot"), ('⋅', r"\cdot"), ('≤', r"\le"),
    ('≥', r"\ge"), ('≠', r"\ne"), ('≈', r"\approx"), ('≡', r"\equiv"), ('∞', r"\infty"), ('∇', r"\nabla"),
    ('∂', r"\partial"), ('√', r"\surd"), ('∈', r"\in"), ('⊂', r"\subset"), ('⊕', r"\oplus"), ('⊗', r"\otimes"),
    ('∫', r"\int"), ('∑', r"\sum"), ('ℓ', r"\ell"), ('′', "{}'"), ('″', "{}''"), ('⁺', "{}^{+}"), ('⁻', "{}^{-}"),
];

/// A combining mark, and the command that sets it.
type Accent = (char, &'static str);

#[rustfmt::skip]
const ACCENTS_ABOVE: [Accent; 11] = [
    ('\u{300}', "`"), ('\u{301}', "'"), ('\u{302}', "^"), ('\u{303}', "~"), ('\u{304}', "="), ('\u{306}', "u"),
    ('\u{307}', "."), ('\u{308}', "\""), ('\u{30a}', "r"), ('\u{30b}', "H"), ('\u{30c}', "v"),
];
#[rustfmt::skip]
const ACCENTS_BELOW: [Accent; 5] =
    [('\u{323}', "d"), ('\u{326}', "textcommabelow"), ('\u{327}', "c"), ('\u{328}', "k"), ('\u{331}', "b")];
#[rustfmt::skip]
const ACCENTS_IN_MATHEMATICS: [Accent; 10] = [
    ('\u{300}', "grave"), ('\u{301}', "acute"), ('\u{302}', "hat"), ('\u{303}', "tilde"), ('\u{304}', "bar"),
    ('\u{306}', "breve"), ('\u{307}', "dot"), ('\u{308}', "ddot"), ('\u{30a}', "mathring"), ('\u{30c}', "check"),
];

fn look_up(table: &[(char, &'static str)], wanted: char) -> Option<&'static str> {
    table.iter().find(|(character, _)| *character == wanted).map(|(_, command)| *command)
}

/// Text that stays text. What pdfLaTeX lacks is shown by its code point there, and as itself in other engines.
pub(super) fn text(raw: &str) -> String {
    let characters: Vec<char> = printable(&shortened(raw, MOST_CHARACTERS)).nfc().collect();
    characters.chunk_by(|_, &next| is_combining_mark(next)).map(with_its_accents).collect()
}

/// A parameter in mathematics: `alpha` and `α` are that letter, and what follows in `alpha1` or `c_max` is a subscript.
pub(super) fn parameter(name: &str) -> String {
    let Some((letter, subscript)) = letter_and_subscript(name) else {
        return format!("\\text{{\\itshape {}}}", text(name));
    };
    let symbol = look_up(&GREEK, letter).map_or(letter.to_string(), str::to_owned);
    if subscript.is_empty() { symbol } else { format!("{symbol}_{{\\text{{{}}}}}", text(subscript)) }
}

/// One character and the combining marks that follow it.
fn with_its_accents(cluster: &[char]) -> String {
    let whole = if let [only] = cluster { character(*only) } else { None };
    whole
        .or_else(|| built_from_accents(cluster))
        .unwrap_or_else(|| cluster.iter().copied().map(or_code_point).collect())
}

fn or_code_point(c: char) -> String {
    character(c).unwrap_or_else(|| format!("\\patchlabletter{{{c}}}{{{:04X}}}", u32::from(c)))
}

/// A character that pdfLaTeX has in one piece.
fn character(c: char) -> Option<String> {
    if let Some(command) = look_up(&GREEK, c).or(look_up(&MATHEMATICS, c)) {
        return Some(format!("\\ensuremath{{{command}}}"));
    }
    let plain_form = || c.nfkc().collect::<String>();
    Some(match c {
        '#' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '$' | '\\' | '^' | '~' | '<' | '>' | '|' | '"' | '`' => format!("\\texttt{{\\char{}}}", u32::from(c)),
        '[' | ']' | '*' => format!("{{{c}}}"),
        '₀'..='₉' => format!("\\textsubscript{{{}}}", plain_form()),
        '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' => format!("\\textsuperscript{{{}}}", plain_form()),
        'ʼ' => "’".to_owned(),
        'ʻ' => "‘".to_owned(),
        // Ligatures, digraphs and spaces of set widths, which come with text copied from a paper.
        'ﬀ'..='ﬆ' | 'Ǆ'..='ǌ' | 'Ǳ'..='ǳ' | 'Ŀ' | 'ŀ' | 'ŉ' | 'ſ' | '\u{2002}'..='\u{200a}' | '\u{202f}' => {
            text(&plain_form())
        }
        'ħ' => "\\patchlabEC{\\hwithstroke}".to_owned(),
        'Ħ' => "\\patchlabEC{\\Hwithstroke}".to_owned(),
        _ if EUROPEAN.contains(c) => format!("\\patchlabEC{{{c}}}"),
        _ if UNREAD.contains(c) => return None,
        ' '..='ž' | 'Ș'..='ț' => c.to_string(),
        _ if SIGNS.contains(c) => c.to_string(),
        _ => return None,
    })
}

/// A letter such as `ễ` or `ά`, from its base and its accents.
fn built_from_accents(cluster: &[char]) -> Option<String> {
    let parts: Vec<char> = cluster.iter().copied().nfd().collect();
    let (&base, marks) = parts.split_first().filter(|(_, marks)| marks.len() <= MOST_ACCENTS)?;
    let (below, above): (Vec<char>, Vec<char>) =
        marks.iter().partition(|&&mark| look_up(&ACCENTS_BELOW, mark).is_some());
    let mut letter = match base {
        'i' | 'j' if !above.is_empty() => format!("\\{base}"),
        _ if base.is_alphabetic() => character(base)?,
        _ => return None,
    };
    // A text accent sits only on a bare letter of the text font; one from mathematics sits on anything.
    let is_in_text_font = base.is_ascii() || "ÆæØø".contains(base);
    let (in_text, in_mathematics) = above.split_at(above.len().min(is_in_text_font.into()));
    for &mark in in_text {
        letter = format!("\\{}{{{letter}}}", look_up(&ACCENTS_ABOVE, mark)?);
    }
    if !in_mathematics.is_empty() {
        letter = look_up(&GREEK, base).map_or(format!("\\text{{{letter}}}"), str::to_owned);
        for &mark in in_mathematics {
            letter = format!("\\{}{{{letter}}}", look_up(&ACCENTS_IN_MATHEMATICS, mark)?);
        }
        letter = format!("\\ensuremath{{{letter}}}");
    }
    for mark in below {
        let accent = look_up(&ACCENTS_BELOW, mark)?;
        letter = format!("\\{accent}{{{letter}}}");
        if accent == "k" {
            letter = format!("\\patchlabEC{{{letter}}}");
        }
    }
    Some(letter)
}

#[cfg(test)]
mod tests {
    use super::{parameter, text};

    #[test]
    fn letters_that_pdflatex_has_are_letters() {
        assert_eq!(text("Łódź, Ørsted, Gauß, Erdős: 3–9 “so”"), "Łódź, Ørsted, Gauß, Erdős: 3–9 “so”");
        assert_eq!(text("Babus\u{30c}ka"), "Babuška");
        assert_eq!(text("Đorđe"), r"\patchlabEC{Đ}or\patchlabEC{đ}e");
        assert_eq!(text("ǐệ"), r"\v{\i}\d{\^{e}}");
        assert_eq!(text("ễ"), r"\ensuremath{\tilde{\text{\^{e}}}}");
        assert_eq!(text("ΐ"), r"\ensuremath{\acute{\ddot{\iota}}}");
        assert_eq!(text("θ-ﬁt P₂"), r"\ensuremath{\theta}-fit P\textsubscript{2}");
    }

    #[test]
    fn what_it_lacks_is_a_code_point_and_markup_stays_text() {
        assert_eq!(text("й"), r"\patchlabletter{й}{0439}");
        assert_eq!(text("%\u{301}"), "\\%\\patchlabletter{\u{301}}{0301}");
    }

    #[test]
    fn parameters_are_set_as_symbols() {
        let names = ["g", "rho", "Omega", "σ", "alpha12", "c_max", "def", "a_"];
        let expected = [
            "g",
            r"\rho",
            r"\Omega",
            r"\sigma",
            r"\alpha_{\text{12}}",
            r"c_{\text{max}}",
            r"\text{\itshape def}",
            r"\text{\itshape a\_}",
        ];
        assert_eq!(names.map(parameter), expected);
    }
}
