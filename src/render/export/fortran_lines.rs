//! Free-form Fortran allows 132 characters to a line, and compilers count bytes.

const WIDTH: usize = 132;

/// What stands on each side of a break.
struct Joint {
    closing: &'static str,
    opening: &'static str,
}

const IN_A_COMMENT: Joint = Joint { closing: "", opening: "!   " };
const IN_A_STATEMENT: Joint = Joint { closing: "&", opening: "      &" };

/// The source with each long line broken: a comment goes on as a comment, and a statement after an `&`.
pub(super) fn folded(source: &str) -> String {
    let mut folded = String::with_capacity(source.len());
    for line in source.lines() {
        let joint = if line.starts_with('!') { IN_A_COMMENT } else { IN_A_STATEMENT };
        fold(line, joint, &mut folded);
    }
    folded
}

/// Breaks after a space where there is one. With an `&` on both sides, a statement may break even inside a word.
fn fold(line: &str, Joint { closing, opening }: Joint, folded: &mut String) {
    let mut rest = line;
    let mut room = WIDTH;
    while rest.len() > room {
        let longest = rest.floor_char_boundary(room - closing.len());
        let last_space = rest[..longest].rfind(' ').filter(|&space| space > longest / 2);
        let (part, later) = rest.split_at(last_space.map_or(longest, |space| space + 1));
        folded.extend([if closing.is_empty() { part.trim_end() } else { part }, closing, "\n", opening]);
        rest = later;
        room = WIDTH - opening.len();
    }
    folded.extend([rest, "\n"]);
}

#[cfg(test)]
mod tests {
    use super::{WIDTH, folded};

    #[test]
    fn a_long_statement_is_continued_and_reads_the_same() {
        for statement in [format!("x = {}1\n", "1.5_dp * y + ".repeat(40)), format!("x = {}1\n", "y*".repeat(200))] {
            let lines = folded(&statement);
            assert!(lines.lines().all(|line| line.len() <= WIDTH));
            assert_eq!(lines.replace("&\n      &", ""), statement);
        }
    }

    #[test]
    fn a_line_that_just_fits_is_left_alone() {
        let fits = format!("! {}\n", "a".repeat(WIDTH - 2));
        assert_eq!(folded(&fits), fits);
        assert_eq!(folded(&fits.replace('\n', "b\n")), format!("{fits}!   b\n"));
    }
}
