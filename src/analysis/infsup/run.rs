//! The test as a whole: the elements' consistency, the levels, and the verdict.

use super::consistency::{Consistency, Defect};
use super::ground::{Ground, InfSupVerdict};
use super::higher_modes::FallingMode;
use super::level::{InfSupLevel, Obstacle, Outcome, measure};
use super::meshes::InfSupMesh;
use super::pair::Pair;
use super::schedule::Schedule;
use crate::analysis::converge::admit_levels;
use crate::base::error::{Error, Result};
use crate::base::thresholds::COARSEST_TELLING_LEVEL;
use crate::element::Element;
use crate::element::any::AnyElement;
use crate::fem::Progress;
use serde::Serialize;

/// The meshes of the test. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct InfSupOptions {
    /// The cells to a side of the unit square or cube, rising. If empty, they suit the pair, and finer ones are added
    /// while the trend is not clear.
    pub levels: Vec<usize>,
    /// The family of meshes.
    pub mesh: InfSupMesh,
}

/// The verdict on a pair, and the levels that it rests on. It is a floating-point experiment on one family of meshes.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct InfSup {
    /// The name of the velocity's element.
    pub velocity: String,
    /// The name of the pressure's element.
    pub pressure: String,
    /// The family of meshes.
    pub mesh: InfSupMesh,
    /// It rests on the levels and on the elements' consistency.
    pub verdict: InfSupVerdict,
    /// What the levels alone say. It is never `Inconsistent`.
    pub verdict_of_the_levels: InfSupVerdict,
    /// The verdict's reason, in words.
    pub detail: String,
    /// From coarse to fine. They end early if the pair has no `beta`.
    pub levels: Vec<InfSupLevel>,
    #[serde(skip)]
    pub(crate) pair: Pair,
    #[serde(skip)]
    pub(crate) consistency: Consistency,
    #[serde(skip)]
    pub(crate) ground: Ground,
    /// A level of an inconsistent pair that could not be computed, and why.
    #[serde(skip)]
    pub(crate) unmeasured: Option<(usize, Error)>,
    /// The same test on the meshes that these distort. It is run only once `beta` settles here.
    #[serde(skip)]
    pub(crate) on_regular_meshes: Option<Box<InfSup>>,
}

/// All that the `detail` tells. Its words are made in `render/text/infsup/`.
pub(crate) struct Reason<'a>(pub &'a InfSup);

/// Tests whether a velocity and a pressure are a stable pair for Stokes's equations.
///
/// The velocity is a scalar element, for each component, or a vector element.
///
/// ```
/// use patchlab::{Element, InfSupOptions, InfSupVerdict, infsup};
///
/// let pressure = Element::load("discontinuous-quadrilateral-0")?;
/// let found = infsup(&Element::load("Q4")?, &pressure, &InfSupOptions::default())?;
/// assert_eq!(found.verdict, InfSupVerdict::Unstable);
/// assert_eq!(found.levels[0].spurious, Some(1));
/// # Ok::<(), patchlab::Error>(())
/// ```
pub fn infsup(velocity: impl Into<AnyElement>, pressure: &Element, options: &InfSupOptions) -> Result<InfSup> {
    infsup_with(velocity.into(), pressure, options, &|_| ())
}

pub(crate) fn infsup_with(
    velocity: AnyElement,
    pressure: &Element,
    options: &InfSupOptions,
    progress: Progress<'_>,
) -> Result<InfSup> {
    let pair = Pair::new(velocity, pressure)?;
    let schedule = Schedule::new(&pair, options.mesh);
    let levels = schedule.levels_for(&options.levels);
    admit_levels(&levels)?;
    options.mesh.admit(&pair, &levels)?;
    schedule.admit(&levels)?;

    progress("checking the elements");
    let consistency = Consistency::of(&pair, options.mesh);
    InfSup::without_levels(pair, options.mesh, consistency).run(&options.levels, progress)
}

impl InfSup {
    fn without_levels(pair: Pair, mesh: InfSupMesh, consistency: Consistency) -> Self {
        Self {
            velocity: pair.velocity.label(),
            pressure: pair.pressure.label(),
            mesh,
            verdict: InfSupVerdict::Undecided,
            verdict_of_the_levels: InfSupVerdict::Undecided,
            detail: String::new(),
            levels: Vec::new(),
            consistency,
            ground: Ground::of(&[], pair.cell().dimension()),
            unmeasured: None,
            on_regular_meshes: None,
            pair,
        }
    }

    /// On the levels that the user has `named`, or on those of the schedule if there are none.
    fn run(mut self, named: &[usize], progress: Progress<'_>) -> Result<Self> {
        let schedule = Schedule::new(&self.pair, self.mesh);
        let mut can_go_on = !self.pair.velocity.is_discontinuous();
        for n in schedule.levels_for(named) {
            can_go_on = can_go_on && self.add_level(n, progress)?;
        }
        self.confirm(named, progress)?;
        while can_go_on && named.is_empty() && self.may_yield_to_a_finer_mesh() {
            let Some(n) = self.levels.last().and_then(|last| schedule.level_after(last.n)) else { break };
            can_go_on = self.add_level(n, progress)?;
            self.confirm(named, progress)?;
        }
        Ok(self.judged())
    }

    /// A `beta` that settles is not enough for a stable pair, since it may hide a mode that falls.
    fn confirm(&mut self, named: &[usize], progress: Progress<'_>) -> Result<()> {
        let Ground::Settles(trend) = self.ground else { return Ok(()) };
        let [_, middle, fine] = trend.levels;
        match self.objection([middle, fine], named, progress) {
            Ok(None) => {}
            Ok(Some(objection)) => self.ground = objection,
            Err(_) if self.is_inconsistent() => self.ground = Ground::Unconfirmed,
            Err(error) => return Err(error),
        }
        Ok(())
    }

    fn objection(&mut self, last_two: [usize; 2], named: &[usize], progress: Progress<'_>) -> Result<Option<Ground>> {
        progress("the modes above beta");
        let falling = FallingMode::between(last_two, &self.pair, self.mesh)
            .map_err(|error| error.within("the modes above beta".to_owned()))?;
        if self.mesh.distorts_the_regular_one() && self.on_regular_meshes.is_none() {
            let regular = Self::without_levels(self.pair.clone(), InfSupMesh::Regular, self.consistency.clone())
                .run(named, &|step| progress(&format!("regular meshes, {step}")))
                .map_err(|error| error.within("the regular meshes".to_owned()))?;
            self.on_regular_meshes = Some(Box::new(regular));
        }
        Ok(match &self.on_regular_meshes {
            Some(regular) if regular.verdict_of_the_levels != InfSupVerdict::Stable => {
                Some(Ground::OnlyWhenDistorted(falling))
            }
            _ => falling.map(Ground::HigherModeFalls),
        })
    }

    /// It says whether the level could be measured.
    fn add_level(&mut self, n: usize, progress: Progress<'_>) -> Result<bool> {
        progress(&format!("{n} cells to a side"));
        let wants_modes = self.level_with_modes().is_none_or(|level| level.n < COARSEST_TELLING_LEVEL);
        let outcome = match measure(&self.pair, self.mesh, n, wants_modes) {
            Ok(outcome) => outcome,
            // The verdict stands without the levels, and its cause, such as a folded map, may well prevent them.
            Err(error) if self.is_inconsistent() => {
                self.unmeasured = Some((n, error));
                return Ok(false);
            }
            Err(error) => return Err(error.within(format!("level {n}"))),
        };
        match outcome {
            Outcome::Done(level) => {
                self.levels.push(level);
                self.ground = Ground::of(&self.levels, self.pair.cell().dimension());
                return Ok(true);
            }
            Outcome::Stopped(Obstacle::VelocityWithoutEnergy) => self.ground = Ground::VelocityWithoutEnergy(n),
            Outcome::Stopped(Obstacle::NoConstantPressure) if self.is_inconsistent() => {}
            Outcome::Stopped(Obstacle::NoConstantPressure) => {
                self.consistency = Consistency::Fails(Defect::NoConstantPressure);
            }
        }
        Ok(false)
    }

    fn is_inconsistent(&self) -> bool {
        matches!(self.consistency, Consistency::Fails(_))
    }

    fn may_yield_to_a_finer_mesh(&self) -> bool {
        !self.is_inconsistent() && self.ground.may_yield_to_a_finer_mesh()
    }

    fn judged(mut self) -> Self {
        self.verdict_of_the_levels = self.ground.verdict();
        self.verdict = match (&self.consistency, self.verdict_of_the_levels) {
            (Consistency::Fails(_), _) => InfSupVerdict::Inconsistent,
            (Consistency::Open(_), InfSupVerdict::Stable) => InfSupVerdict::Undecided,
            (_, of_the_levels) => of_the_levels,
        };
        self.detail = Reason(&self).to_string();
        self
    }

    /// The level whose spurious modes are drawn: a coarse one, on which their pattern shows.
    pub(crate) fn level_with_modes(&self) -> Option<&InfSupLevel> {
        self.levels.iter().rfind(|level| !level.spurious_modes.is_empty())
    }
}
