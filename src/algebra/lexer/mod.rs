//! Splits a formula into tokens, whether it was typed or pasted from LaTeX, Fortran, MATLAB or a typeset page.

mod characters;
mod index;
mod numeral;
mod scanner;
mod token;

pub(super) use numeral::too_many_digits;
pub(super) use scanner::{Lexer, spelling};
pub(super) use token::{Bracket, Lexeme, Token};
