//! The proof from its entry: the map, consistency, the order, and stability.

use super::company::Company;
use super::counterexample::{Counterexample, counterexample};
use super::exact_element::CellClass;
use super::order::{OrderBounds, Orders, bounds_in, orders};
use super::stability::stability;
use super::stability_finding::{Stability, StabilityFinding};
use crate::analysis::fits::Fits;
use crate::analysis::valid_map::{MapValidity, map_validity};
use crate::base::error::Result;
use crate::element::{Element, Geometry};
use crate::fem::dof_handler::admit_together;
use crate::fem::settings::Physics;
use serde::Serialize;

/// What to prove. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ProofOptions {
    /// A second element, which any cell of a mesh may take in place of the first.
    pub with: Option<Element>,
    /// `None` takes each element's own default.
    pub geometry: Option<Geometry>,
}

/// The meshes on which test A holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub enum HoldsOn {
    /// Every mesh with straight edges.
    #[serde(rename = "every mesh")]
    EveryMesh,
    /// Every mesh whose boxes are parallelograms or parallelepipeds, but not every mesh.
    #[serde(rename = "parallelograms")]
    Parallelograms,
}

/// What is proved for all meshes and all numberings. Its `Display` and its JSON give the theorems and the witnesses.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proof {
    /// Where the linear fields solve the discrete problem; `None` if not even on all meshes of affine cells.
    pub holds_on: Option<HoldsOn>,
    /// Bounds on the order of convergence in H1.
    pub order: Orders,
    /// Whether no mesh has a mechanism.
    pub stable: Stability,
    /// If an element has rounded decimals: the significant digits to which all this is decided.
    pub digits: Option<u8>,
    pub(crate) elements: Vec<Element>,
    /// Of each element.
    pub(crate) geometries: Vec<Geometry>,
    /// The worst of the elements' maps. Of one that folds, nothing else is proved.
    pub(crate) map: MapValidity,
    pub(crate) counterexample: Option<Counterexample>,
    pub(crate) in_poisson: StabilityFinding,
    pub(crate) in_elasticity: StabilityFinding,
    pub(crate) fits: Option<Fits>,
}

/// Decides the patch test for all meshes at once, exactly, and bounds the order of convergence.
///
/// ```
/// use patchlab::{Element, HoldsOn, ProofOptions, prove};
///
/// let serendipity = prove(&Element::load("Q8")?, &ProofOptions::default())?;
/// assert_eq!(serendipity.holds_on, Some(HoldsOn::EveryMesh));
/// assert_eq!(serendipity.order.affine.proved(), Some(2));
/// assert_eq!(serendipity.order.general.proved(), Some(1));
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn prove(element: &Element, options: &ProofOptions) -> Result<Proof> {
    let mut elements = vec![element.clone()];
    elements.extend(options.with.clone());
    elements.iter().try_for_each(|one| one.admit_as_joined("a proof"))?;
    elements.iter().try_for_each(|one| one.admit_as_merely_mapped("a proof"))?;
    admit_together(&elements)?;
    Ok(prove_for(&Company::new(&elements, options.geometry)))
}

pub(in crate::analysis) fn prove_for(company: &Company) -> Proof {
    let mut proof = Proof::with_nothing_proved(company);
    if matches!(proof.map, MapValidity::Folds(_)) {
        return proof;
    }
    if !company.is_consistent(CellClass::Affine) {
        proof.counterexample = counterexample(company, CellClass::Affine);
    } else if !company.is_consistent(CellClass::General) {
        proof.holds_on = Some(HoldsOn::Parallelograms);
        proof.counterexample = counterexample(company, CellClass::General);
    } else {
        proof.holds_on = Some(HoldsOn::EveryMesh);
    }
    if matches!(proof.map, MapValidity::Valid) {
        proof.order = orders(company);
        proof.in_poisson = stability(company, Physics::Poisson);
        proof.in_elasticity = stability(company, Physics::Elasticity);
        proof.stable = Stability { poisson: proof.in_poisson.is_stable(), elasticity: proof.in_elasticity.is_stable() };
    }
    proof
}

/// The order alone, without the search for witnesses.
pub(in crate::analysis) fn prove_the_order(company: &Company, class: CellClass, physics: Physics) -> OrderBounds {
    match worst_map(&company.elements(), &company.geometries()) {
        MapValidity::Valid => bounds_in(physics, company, class),
        _ => OrderBounds::default(),
    }
}

impl Proof {
    fn with_nothing_proved(company: &Company) -> Self {
        let elements = company.elements();
        let geometries = company.geometries();
        Self {
            holds_on: None,
            order: Orders::default(),
            stable: Stability::default(),
            digits: company.precision_of_forces().digits,
            map: worst_map(&elements, &geometries),
            counterexample: None,
            in_poisson: StabilityFinding::Open { was_searched: false },
            in_elasticity: StabilityFinding::Open { was_searched: false },
            fits: company.sides.keeps_some_apart().then(|| Fits::of(&elements)).flatten(),
            elements,
            geometries,
        }
    }

    pub(crate) fn stability_in(&self, physics: Physics) -> &StabilityFinding {
        if physics == Physics::Poisson { &self.in_poisson } else { &self.in_elasticity }
    }

    pub(crate) fn has_only_simplices(&self) -> bool {
        self.elements.iter().all(|element| element.cell().is_simplex())
    }
}

fn worst_map(elements: &[Element], geometries: &[Geometry]) -> MapValidity {
    let mut worst = MapValidity::Valid;
    for (element, _) in elements.iter().zip(geometries).filter(|(_, geometry)| **geometry == Geometry::Isoparametric) {
        match map_validity(element) {
            MapValidity::Valid => {}
            MapValidity::Undecided => worst = MapValidity::Undecided,
            fold @ MapValidity::Folds(_) => return fold,
        }
    }
    worst
}
