//! The functions that a formula may call.

use crate::base::choices::named_variants;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ElementaryFunction {
    Sqrt,
    Cbrt,
    Exp,
    Log,
    Ln,
    Log10,
    Log2,
    Abs,
    Sign,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Atan2,
    Min,
    Max,
    Pow,
}

named_variants!(ElementaryFunction, "function", {
    Sqrt => "sqrt", Cbrt => "cbrt",
    Exp => "exp", Log => "log", Ln => "ln", Log10 => "log10", Log2 => "log2",
    Abs => "abs", Sign => "sign",
    Sin => "sin", Cos => "cos", Tan => "tan",
    Asin => "asin", Acos => "acos", Atan => "atan",
    Sinh => "sinh", Cosh => "cosh", Tanh => "tanh",
    Asinh => "asinh", Acosh => "acosh", Atanh => "atanh",
    Atan2 => "atan2", Min => "min", Max => "max", Pow => "pow",
});

impl ElementaryFunction {
    /// In any letter case, and with `arcsin` for `asin`.
    pub(super) fn named(word: &str) -> Option<Self> {
        let word = word.to_ascii_lowercase().replacen("arc", "a", 1);
        Self::ALL.iter().copied().find(|function| function.name() == word)
    }

    pub(super) fn argument_count(self) -> usize {
        match self {
            Self::Atan2 | Self::Min | Self::Max | Self::Pow => 2,
            _ => 1,
        }
    }
}
