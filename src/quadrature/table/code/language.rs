//! The languages in which a table may be written, and how they differ.

use crate::base::error::Error;

/// The hint wherever languages differ and this one is not known.
pub(super) const NAME_THE_LANGUAGE: &str =
    "give the file its language's ending, or add a comment such as `# language: python`";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::quadrature::table) enum Language {
    /// With C++.
    C,
    Fortran,
    /// Fortran 77, where a column has a meaning and a blank has none.
    FixedFortran,
    Python,
    Matlab,
    Julia,
    /// Plain text, JSON, or a few lines that several languages could own.
    Unknown,
}

impl Language {
    /// By its name, or by the ending of a file.
    pub(super) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "c" | "h" | "c++" | "cc" | "cpp" | "cxx" | "hh" | "hpp" | "hxx" | "cu" | "cuh" => Self::C,
            "fortran" | "f90" | "f95" | "f03" | "f08" | "f18" => Self::Fortran,
            "f" | "for" | "ftn" | "f77" => Self::FixedFortran,
            "python" | "py" => Self::Python,
            "matlab" | "octave" | "m" => Self::Matlab,
            "julia" | "jl" => Self::Julia,
            _ => return None,
        })
    }

    pub fn is_fortran(self) -> bool {
        matches!(self, Self::Fortran | Self::FixedFortran)
    }

    /// Whether variables have types, and `1/6` is 0.
    pub fn is_compiled(self) -> bool {
        self == Self::C || self.is_fortran()
    }

    /// Whether `[a b; c d]` is a matrix.
    pub fn has_matrix_brackets(self) -> bool {
        matches!(self, Self::Matlab | Self::Julia)
    }

    /// Where indices start, unless a declaration says otherwise.
    pub fn first_index(self) -> Option<i64> {
        match self {
            Self::C | Self::Python => Some(0),
            Self::Unknown => None,
            _ => Some(1),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::C => "C",
            Self::Fortran | Self::FixedFortran => "Fortran",
            Self::Python => "Python",
            Self::Matlab => "MATLAB",
            Self::Julia => "Julia",
            Self::Unknown => "this code",
        }
    }
}

/// For what two languages would read differently.
pub(super) fn undecided(message: impl Into<String>) -> Error {
    Error::new(message).hint(NAME_THE_LANGUAGE)
}
