//! The slips that people make in TOML, and the hint for each.

pub(super) const BACKSLASH_HINT: &str =
    "a backslash starts an escape in double quotes; use single quotes: '\\frac{1}{2}'";

const TYPOGRAPHIC_QUOTES: [char; 6] = ['“', '”', '‘', '’', '„', '«'];
const NO_BREAK_SPACE: char = '\u{a0}';
/// A line break or a tab may be meant before a name, so for `\n`, `\r` and `\t` only LaTeX's own words count.
const COMMANDS_LIKE_WHITE_SPACE: [&str; 13] =
    ["nu", "nabla", "neg", "rho", "right", "rm", "tan", "tanh", "tau", "text", "tfrac", "theta", "times"];

/// The likeliest mend for a line that is not valid TOML.
pub(super) fn hint_for(line: &str) -> Option<&'static str> {
    let outside_quotes: String = line.split(['"', '\'']).step_by(2).collect();
    let bare_value = value_of(&outside_quotes);
    if line.contains('\\') && line.contains('"') {
        Some(BACKSLASH_HINT)
    } else if line.contains(TYPOGRAPHIC_QUOTES) {
        Some("use straight quotes, \", not typographic ones")
    } else if outside_quotes.contains(NO_BREAK_SPACE) {
        Some("this line has a no-break space, as text pasted from a page may; retype it")
    } else if bare_value.contains('/') {
        Some("a fraction needs quotes: \"1/2\"")
    } else if bare_value.contains(|c: char| c.is_alphabetic() || "*^(".contains(c)) {
        Some("text and formulas need quotes: \"4*L1*L2\"")
    } else if bare_value.contains(',') && !bare_value.contains(['[', '{']) {
        Some("write a decimal point, not a decimal comma")
    } else {
        None
    }
}

/// What stands between `=` and any comment.
fn value_of(line: &str) -> &str {
    let before_the_comment = line.split_once('#').map_or(line, |(code, _)| code);
    before_the_comment.split_once('=').map_or("", |(_, value)| value)
}

/// A LaTeX command in the source of a double-quoted string, whose backslash and first letter make an escape.
pub(super) fn swallowed_command(written: &str) -> Option<&str> {
    for between_doubled_backslashes in written.split(r"\\") {
        for after_a_backslash in between_doubled_backslashes.split('\\').skip(1) {
            let name = leading_letters(after_a_backslash);
            let starts_a_control_character = name.len() > 1 && name.starts_with(['b', 'e', 'f']);
            if starts_a_control_character || COMMANDS_LIKE_WHITE_SPACE.contains(&name) {
                return Some(name);
            }
        }
    }
    None
}

fn leading_letters(text: &str) -> &str {
    let end = text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len());
    &text[..end]
}
