//! What a researcher has, in one line.

use super::order::{order_in_words, range};
use crate::analysis::proof::{HoldsOn, Proof};
use crate::analysis::valid_map::MapValidity;

/// The word for the affine ones among a proof's cells.
pub(crate) fn affine_cells(proof: &Proof) -> &'static str {
    match proof.elements[0].cell().dimension() {
        _ if proof.has_only_simplices() => "affine cells",
        2 => "parallelograms",
        _ => "parallelepipeds",
    }
}

impl Proof {
    /// Such as `sound on every mesh, order 2 on parallelograms and 1 otherwise`.
    ///
    /// An element is called sound only if it is proved stable too.
    pub(crate) fn summary(&self) -> String {
        if let MapValidity::Folds(_) = self.map {
            return "not sound, since its map is not valid".to_owned();
        }
        let Some(holds_on) = self.holds_on else {
            return match self.has_only_simplices() {
                true => "not sound, since it fails test A".to_owned(),
                false => format!("not sound, not even on {}", affine_cells(self)),
            };
        };
        let quality = if self.stable.poisson == Some(true) { "sound" } else { "consistent" };
        let mut words = format!("{quality} {}", self.scope());
        if self.stable.poisson != Some(false) {
            words += &format!(", {}", self.orders_where_it_holds(holds_on));
        }
        words + self.remark_on_stability()
    }

    /// Where test A holds, such as `on every mesh where like edges meet`.
    pub(crate) fn scope(&self) -> String {
        let meshes = match self.holds_on {
            Some(HoldsOn::EveryMesh) => "on every mesh".to_owned(),
            Some(HoldsOn::Parallelograms) => format!("on {} only", affine_cells(self)),
            None if self.has_only_simplices() => return "not on every mesh".to_owned(),
            None => return format!("neither on every mesh nor on {}", affine_cells(self)),
        };
        let cell = self.elements[0].cell();
        match self.fits {
            Some(_) if cell.dimension() == 1 => format!("{meshes} where like ends meet"),
            Some(_) => format!("{meshes} where like {}s meet", cell.noun(cell.dimension() - 1)),
            None => meshes,
        }
    }

    fn orders_where_it_holds(&self, holds_on: HoldsOn) -> String {
        let on_affine_cells = order_in_words(&self.order.affine);
        let otherwise = range(&self.order.general);
        match holds_on {
            HoldsOn::Parallelograms => format!("{on_affine_cells} there"),
            HoldsOn::EveryMesh if otherwise == range(&self.order.affine) => on_affine_cells,
            HoldsOn::EveryMesh => format!("{on_affine_cells} on {} and {otherwise} otherwise", affine_cells(self)),
        }
    }

    fn remark_on_stability(&self) -> &'static str {
        match (self.stable.poisson, self.stable.elasticity) {
            (Some(false), _) => ", but with a mechanism",
            (None, Some(false)) => "; stability is not proved, and it has a mechanism in elasticity",
            (None, _) => "; stability is not proved",
            (Some(true), Some(false)) => "; it has a mechanism in elasticity",
            (Some(true), None) => "; stability in elasticity is not proved",
            (Some(true), Some(true)) => "",
        }
    }
}
