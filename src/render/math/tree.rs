//! What a formula is made of, once all its brackets and signs are chosen.

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Math {
    /// Digits, perhaps with a decimal point.
    Numeral(String),
    /// Such as `xi`, `L1`, or a name that the author chose.
    Name(String),
    Sign(Sign),
    Row(Vec<Math>),
    Fraction(Box<Math>, Box<Math>),
    Root(Box<Math>),
    Power(Box<Math>, Box<Math>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sign {
    Plus,
    Minus,
    /// The minus before a first term.
    Negative,
    Times,
    /// A product's thin space, beside a name of several letters.
    Gap,
    Slash,
    Open,
    Close,
    Comma,
    Equals,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl From<Sign> for Math {
    fn from(sign: Sign) -> Self {
        Self::Sign(sign)
    }
}

impl Math {
    pub fn name(name: &str) -> Self {
        Self::Name(name.to_owned())
    }

    pub fn numeral(digits: impl ToString) -> Self {
        Self::Numeral(digits.to_string())
    }

    /// A row has no rows in it.
    pub fn row(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut items: Vec<Self> = parts.into_iter().flat_map(Self::into_items).collect();
        if items.len() == 1 { items.remove(0) } else { Self::Row(items) }
    }

    pub fn bracketed(self) -> Self {
        Self::row([Sign::Open.into(), self, Sign::Close.into()])
    }

    pub fn over(self, denominator: Self) -> Self {
        Self::Fraction(Box::new(self), Box::new(denominator))
    }

    pub fn raised_to(self, exponent: Self) -> Self {
        Self::Power(Box::new(self), Box::new(exponent))
    }

    /// Such as a point.
    pub fn tuple(entries: impl IntoIterator<Item = Self>) -> Self {
        Self::row(entries.into_iter().flat_map(|entry| [Sign::Comma.into(), entry]).skip(1)).bracketed()
    }

    /// A term with the sign that stands before it in a sum.
    pub(super) fn signed(self, is_first: bool, is_negative: bool) -> Self {
        let sign = match (is_first, is_negative) {
            (true, false) => return self,
            (true, true) => Sign::Negative,
            (false, false) => Sign::Plus,
            (false, true) => Sign::Minus,
        };
        Self::row([sign.into(), self])
    }

    pub(super) fn into_items(self) -> Vec<Self> {
        if let Self::Row(items) = self { items } else { vec![self] }
    }
}
