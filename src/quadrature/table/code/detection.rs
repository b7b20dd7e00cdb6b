//! Tells which language a file is in: by a comment that says so, by its ending, or by syntax that no other has.

use super::fixed_form;
use super::language::Language;
use crate::base::error::Result;
use crate::base::source::Source;
use crate::quadrature::table::comments;

pub(in crate::quadrature::table) fn language_of(source: &Source) -> Result<Language> {
    let (bare, remarks) = comments::without_comments(source, Language::Unknown).unwrap_or((source.clone(), Vec::new()));
    let ending = source.origin.rsplit_once('.').map_or(String::new(), |(_, ending)| ending.to_lowercase());
    let stated = comments::stated(&remarks, "language").and_then(|name| Language::named(&name));
    // Fortran's include files end in `.h` too.
    let by_ending = Language::named(&ending).filter(|_| ending != "h");
    let shown = || shown_by(&source.text, &bare.text);
    let language = stated.or(by_ending).or_else(shown).or(Language::named(&ending)).unwrap_or(Language::Unknown);
    if !language.is_fortran() {
        return Ok(language);
    }
    form_of_fortran(source, by_ending)
}

/// Fixed or free. Free-form code is also found in files that end in `.f`.
fn form_of_fortran(source: &Source, by_ending: Option<Language>) -> Result<Language> {
    let is_fixed = match by_ending {
        Some(Language::Fortran) => false,
        Some(Language::FixedFortran) => fixed_form::allows(&source.text),
        _ => fixed_form::allows(&source.text) && fixed_form::is_shown_by(&source.text),
    };
    if is_fixed {
        fixed_form::check_line_ends(source)?;
    }
    Ok(if is_fixed { Language::FixedFortran } else { Language::Fortran })
}

/// The one language whose syntax is there. `bare` is the text without its comments.
fn shown_by(text: &str, bare: &str) -> Option<Language> {
    let shown = [
        (Language::C, bare.lines().any(is_c) && bare.contains([';', '{'])),
        (Language::Fortran, bare.to_lowercase().lines().any(is_fortran)),
        (Language::Python, bare.lines().any(is_python)),
        (Language::Matlab, is_matlab(text, bare)),
        (Language::Julia, is_julia(text, bare)),
    ];
    let mut languages = shown.into_iter().filter(|(_, is_shown)| *is_shown).map(|(language, _)| language);
    match (languages.next(), languages.next()) {
        (Some(only), None) => Some(only),
        // Fortran has the same preprocessor, so it speaks only if nothing else does.
        (None, _) if text.lines().any(is_c_directive) => Some(Language::C),
        _ => None,
    }
}

fn is_c(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().collect();
    let declares = |pair: &[&str]| ["double", "float", "int"].contains(&pair[0]) && pair[1] != "precision";
    let has_declaration = words.windows(2).any(declares) && line.contains(['=', ';', '*', '[']);
    has_declaration || ["std::", "constexpr ", "static const ", ".push_back("].iter().any(|mark| line.contains(mark))
}

fn is_c_directive(line: &str) -> bool {
    let line = line.trim();
    let defines_number = line.starts_with("#define ") && line.contains(|c: char| c.is_ascii_digit());
    defines_number || ["#include <", "#include \"", "#endif", "#if 0"].iter().any(|mark| line.starts_with(mark))
}

/// `line` is in lower case.
fn is_fortran(line: &str) -> bool {
    let line = line.trim();
    let after = |words: &[&str]| words.iter().find_map(|word| line.strip_prefix(word)).map(str::trim_start);
    let opens_with_array = |rest: &str| {
        let after_name = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        after_name.len() < rest.len() && after_name.starts_with('(') && !line.ends_with([';', '{'])
    };
    let declares = |rest: &str| rest.contains(":: ") || rest.starts_with("*8") || opens_with_array(rest);
    // A title such as `Data 1971/72` is no DATA statement.
    let opens_with_names = |rest: &str| {
        let is_name = |name: &str| !name.trim().contains([' ', '=']);
        let has_names = rest.split_once('/').is_some_and(|(names, _)| names.split(',').all(is_name));
        has_names && rest.starts_with(char::is_alphabetic) && rest.ends_with(['/', ',', '&'])
    };
    let ends_number =
        |four: &[u8]| matches!(four, [_, b'0'..=b'9' | b'.', b'd', b'0'] | [b'0'..=b'9', b'_', b'd', b'p']);
    let has_fortran_number = line.as_bytes().windows(4).any(ends_number);
    let assigns_array = [") =", ")=", "= [", "=[", "reshape"].iter().any(|mark| line.contains(mark));
    after(&["real", "integer", "double precision", "dimension "]).is_some_and(declares)
        || after(&["data "]).is_some_and(|rest| opens_with_names(rest) || (rest.starts_with('(') && rest.contains('=')))
        || after(&["implicit none", "implicit real", "implicit double", "end subroutine", "parameter ("]).is_some()
        || after(&["subroutine "]).is_some_and(opens_with_array)
        || (line.contains("(/") && line.contains('='))
        || (has_fortran_number && assigns_array && !line.ends_with(';'))
}

fn is_python(line: &str) -> bool {
    let line = line.trim();
    let names_numpy = line.split(|c: char| !c.is_alphanumeric() && c != '.').any(|word| {
        ["np.", "numpy.", "math."].iter().any(|module| word.len() > module.len() && word.starts_with(module))
    });
    (names_numpy && line.contains('='))
        || (line.starts_with("def ") && line.ends_with(':'))
        || ["import numpy", "import math", "from numpy", "from math "].iter().any(|mark| line.starts_with(mark))
}

fn is_matlab(text: &str, bare: &str) -> bool {
    let has_comment = text.lines().any(|line| line.trim_start().starts_with('%'));
    let assigns_matrix = bare.contains("= [") || bare.contains("=[");
    let continues_line = bare.lines().any(|line| line.trim_end().ends_with("..."));
    (assigns_matrix && (has_comment || continues_line)) || bare.lines().any(|line| line.starts_with("function ["))
}

fn is_julia(text: &str, bare: &str) -> bool {
    let has_block_comment = (text.contains("#= ") || text.contains("#=\n")) && text.contains("=#");
    has_block_comment || ["Float64", "SVector", "SMatrix", "Vector{", "Vec{"].iter().any(|mark| bare.contains(mark))
}
