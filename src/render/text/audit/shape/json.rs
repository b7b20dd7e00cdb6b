//! The JSON of an audit.

use super::remarks::remarks;
use crate::analysis::audit::shape::{BasisKind, Functions, ShapeAudit};
use serde::{Serialize, Serializer};
use serde_json::json;

impl Serialize for ShapeAudit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let numbering = self.numbering.as_ref();
        let near_format = numbering.filter(|numbering| !numbering.is_exact()).map(|numbering| {
            json!({
                "formats": numbering.formats,
                "exchange": numbering.exchange.map(|pair| pair.map(|function| function + 1)),
                "mirrored": numbering.is_mirrored,
            })
        });
        let basis = match self.kind {
            BasisKind::Nodal | BasisKind::OnAPolygon => Some("nodal"),
            BasisKind::Moments => Some("moments"),
            BasisKind::PartitionOfUnity | BasisKind::Hierarchical | BasisKind::Other => Some("not nodal"),
            BasisKind::Undetermined => None,
        };
        let entry = json!({
            "pass": self.pass,
            "matches": self.matches,
            "order": self.order,
            "faults": self.faults,
            "near": self.near,
            "also_matches": self.also_matches,
            "same_span": self.same_span,
            "formats": numbering.filter(|numbering| numbering.is_exact()).map_or(&[][..], |exact| &exact.formats),
            "near_format": near_format,
            "gradient_slip": self.gradient_slip.as_ref().map(ToString::to_string),
            "cell": self.notation.cell,
            "vertices": self.notation.vertices(),
            "functions": self.function_count,
            "basis": basis,
            "nodes": self.nodes.iter().any(Option::is_some).then_some(&self.nodes),
            "polynomial": self.degree().is_some(),
            "degree": self.degree(),
            "exact": matches!(self.functions, Functions::Polynomials { are_exact: true, .. }),
            "digits": self.digits,
            "tolerance": self.tolerance,
            "gradient_tolerance": self.gradient_tolerance,
            "remarks": remarks(self),
            "check": self.verdict(),
            "no_element": self.why_no_element(),
            "toml": self.checked.as_ref().ok().map(|checked| &checked.text),
        });
        entry.serialize(serializer)
    }
}
