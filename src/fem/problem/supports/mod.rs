//! What a support prescribes of the derivatives at a node.
//!
//! With `t` along a side and `n` across it:
//!
//! | condition | on a side            | on a lone vertex, or a beam's end |
//! | --------- | -------------------- | --------------------------------- |
//! | fixed     | `w`, `w_t`, `w_tt`   | `w`                               |
//! | clamped   | also `w_n`, `w_nt`   | also the slopes                   |
//!
//! `w_nn` stays free. A node's unknowns are derivatives along the axes, so on a slanted side these are combinations of
//! them. An orthogonal change of the node's unknowns makes each combination an unknown, which is then fixed like any other.

mod node;
mod rotation;
mod side;
mod subspace;

pub(super) use node::SupportedNodes;
pub(super) use rotation::Rotation;
pub(super) use side::Hold;
pub(in crate::fem) use side::slack_of;
