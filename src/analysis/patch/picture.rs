//! What the plot of a patch test shows.

use crate::fem::equation::FormulaField;
use crate::fem::field::Field;
use crate::mesh::Mesh;
use std::sync::Arc;

/// A result as it is drawn: a solution beside its exact field, or a null vector.
#[derive(Clone, Debug)]
pub(crate) struct Picture {
    /// The patch where the user put it. The field's own mesh is centred and scaled.
    pub mesh: Arc<Mesh>,
    pub field: Field,
    pub exact: Option<FormulaField>,
}
