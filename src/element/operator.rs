//! What an unknown takes of a function: its value, or a derivative on the cell in space.

use crate::base::choices::named_variants;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Operator {
    Value,
    Dx,
    Dy,
    Dz,
    Dxx,
    Dxy,
    Dyy,
    /// Along the unit normal of an edge of a plane cell.
    Dn,
}

named_variants!(Operator, "kind of unknown", {
    Value => "value", Dx => "dx", Dy => "dy", Dz => "dz", Dxx => "dxx", Dxy => "dxy", Dyy => "dyy", Dn => "dn",
});

impl Operator {
    /// The axes along which it differentiates, one after the other. The normal is not an axis.
    pub fn axes(self) -> &'static [usize] {
        match self {
            Self::Value | Self::Dn => &[],
            Self::Dx => &[0],
            Self::Dy => &[1],
            Self::Dz => &[2],
            Self::Dxx => &[0, 0],
            Self::Dxy => &[0, 1],
            Self::Dyy => &[1, 1],
        }
    }

    /// How many times it differentiates. Its unit is that of the field over so many lengths.
    pub fn order(self) -> u32 {
        if self == Self::Dn { 1 } else { self.axes().len() as u32 }
    }
}
