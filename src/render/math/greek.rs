//! The letters that names stand for.

/// The Greek alphabet and its commands in TeX, which has none for a letter that looks like a Latin one.
#[rustfmt::skip]
pub(crate) const GREEK: [(char, &str); 56] = [
    ('α', r"\alpha"), ('β', r"\beta"), ('γ', r"\gamma"), ('δ', r"\delta"), ('ε', r"\varepsilon"), ('ζ', r"\zeta"),
    ('η', r"\eta"), ('θ', r"\theta"), ('ι', r"\iota"), ('κ', r"\kappa"), ('λ', r"\lambda"), ('μ', r"\mu"),
    ('ν', r"\nu"), ('ξ', r"\xi"), ('ο', "o"), ('π', r"\pi"), ('ρ', r"\rho"), ('σ', r"\sigma"),
    ('τ', r"\tau"), ('υ', r"\upsilon"), ('φ', r"\varphi"), ('χ', r"\chi"), ('ψ', r"\psi"), ('ω', r"\omega"),
    ('ϵ', r"\epsilon"), ('ϑ', r"\vartheta"), ('ϖ', r"\varpi"), ('ϱ', r"\varrho"), ('ς', r"\varsigma"), ('ϕ', r"\phi"),
    ('Α', r"\mathrm{A}"), ('Β', r"\mathrm{B}"), ('Γ', r"\Gamma"), ('Δ', r"\Delta"), ('Ε', r"\mathrm{E}"),
    ('Ζ', r"\mathrm{Z}"), ('Η', r"\mathrm{H}"), ('Θ', r"\Theta"), ('Ι', r"\mathrm{I}"), ('Κ', r"\mathrm{K}"),
    ('Λ', r"\Lambda"), ('Μ', r"\mathrm{M}"), ('Ν', r"\mathrm{N}"), ('Ξ', r"\Xi"), ('Ο', r"\mathrm{O}"),
    ('Π', r"\Pi"), ('Ρ', r"\mathrm{P}"), ('Σ', r"\Sigma"), ('Τ', r"\mathrm{T}"), ('Υ', r"\Upsilon"),
    ('Φ', r"\Phi"), ('Χ', r"\mathrm{X}"), ('Ψ', r"\Psi"), ('Ω', r"\Omega"),
    // The micro and increment signs, which keyboards give for these letters.
    ('µ', r"\mu"), ('∆', r"\Delta"),
];

/// `alpha` and `α` are that letter, and what follows in `alpha1` or `c_max` is a subscript. `None` for any other word.
pub(crate) fn letter_and_subscript(name: &str) -> Option<(char, &str)> {
    let first_digit = name.find(|c: char| c.is_ascii_digit()).unwrap_or(name.len());
    let (stem, subscript) = name.split_once('_').unwrap_or(name.split_at(first_digit));
    (stem == name || !subscript.is_empty()).then_some((letter(stem)?, subscript))
}

/// The name to typeset. `rho` stays a word, in brackets, if `ρ` is another of the `names`.
pub(crate) fn told_apart(name: &str, names: &[&str]) -> String {
    let has_a_twin =
        |symbol| names.iter().any(|other| !other.is_ascii() && letter_and_subscript(other) == Some(symbol));
    if name.is_ascii() && letter_and_subscript(name).is_some_and(has_a_twin) {
        format!("[{name}]")
    } else {
        name.to_owned()
    }
}

/// The one letter that a word is or names.
pub(crate) fn letter(word: &str) -> Option<char> {
    let is_named = |command: &str| command.strip_prefix('\\') == Some(word);
    match word.chars().collect::<Vec<_>>()[..] {
        [letter] if letter.is_ascii_alphabetic() || GREEK.iter().any(|(greek, _)| *greek == letter) => Some(letter),
        _ => GREEK.iter().find(|(_, command)| is_named(command)).map(|(letter, _)| *letter),
    }
}
