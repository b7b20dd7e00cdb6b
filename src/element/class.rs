//! Where an unknown lies. A user may give one load to a whole class.

use crate::base::choices::named_variants;
use crate::cell::{Cell, Entity};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Class {
    Corner,
    Side,
    Face,
    Interior,
}

named_variants!(Class, "class", { Corner => "corner", Side => "side", Face => "face", Interior => "interior" });

impl Class {
    pub fn of(cell: Cell, entity: Entity) -> Self {
        match entity.dimension {
            _ if entity == cell.interior() => Self::Interior,
            0 => Self::Corner,
            1 => Self::Side,
            _ => Self::Face,
        }
    }
}
