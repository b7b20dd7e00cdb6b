//! What all the benchmarks are: a panel with its supports and its load, and the points at which its deflection is read.

use crate::algebra::formula::Formula;
use crate::base::error::{Result, refuse};
use crate::base::limits;
use crate::base::thresholds::LARGEST_ROUND_OFF_IN_A_DEFLECTION;
use crate::cell::Point;
use crate::element::Element;
use crate::fem::boundary::BoxSide;
use crate::fem::dof_handler::{admit_grid, admit_unknowns};
use crate::fem::equation::FormulaField;
use crate::fem::problem::{BodyLoad, Condition, Problem, Solution};
use crate::fem::settings::{Material, Physics, Settings};
use crate::mesh::generate::Boxes;

/// A panel in the plane of x and y, with its mesh.
pub(in crate::analysis) struct Panel {
    pub mesh_name: String,
    /// The boxes along its length, and along its height.
    pub box_counts: [usize; 2],
    /// Where the node in a column and a row of the grid lies.
    pub node_at: Box<dyn Fn(usize, usize) -> [f64; 2]>,
    pub loading: Loading,
    pub thickness: f64,
    pub material: Material,
    pub is_plane_strain: bool,
    /// The deflection is the mean of those at these points.
    pub probes: Vec<[f64; 2]>,
    /// The deflection is given as a multiple of this.
    pub unit_deflection: f64,
}

/// How a panel is held and loaded.
#[derive(Clone, Copy)]
pub(in crate::analysis) enum Loading {
    /// Clamped at its left end, with a uniform shear of total 1 on its right end, which has this height.
    EndShear { height: f64 },
    /// Held all round, under a pressure of 1 across its plane. A beam takes the panel's first row of nodes.
    Pressure { is_clamped: bool },
}

impl Panel {
    /// Refuses too large a mesh before it is built. Each box adds about `degree^dimension` nodes.
    pub fn admit_size(&self, element: &Element) -> Result<()> {
        if self.is_bent() {
            return admit_grid(std::slice::from_ref(element), self.box_counts[0] as u64, 1, limits::PROBLEM_UNKNOWNS);
        }
        let dimension = element.cell().dimension();
        let degree = element.degree().unwrap_or(0).max(1);
        let unknowns_per_box = dimension as f64 * f64::from(degree).powi(dimension as i32);
        let [columns, rows] = self.box_counts;
        admit_unknowns(unknowns_per_box * columns as f64 * rows as f64, limits::PROBLEM_UNKNOWNS)
    }

    /// The displacement along y, or across a plate, in the panel's unit.
    pub fn deflection(&self, element: &Element, settings: &Settings) -> Result<f64> {
        let solution = self.problem(element, settings)?.solve()?;
        if self.is_bent() && solution.round_off() > LARGEST_ROUND_OFF_IN_A_DEFLECTION * solution.field.size() {
            refuse!("round-off may leave fewer than five digits of the deflection on this mesh");
        }
        Ok(self.deflection_in(&solution))
    }

    pub fn problem(&self, element: &Element, settings: &Settings) -> Result<Problem> {
        let dimension = element.cell().dimension();
        let physics = match self.loading {
            Loading::Pressure { .. } => Physics::Plate,
            Loading::EndShear { .. } if self.is_plane_strain && dimension == 2 => Physics::PlaneStrain,
            Loading::EndShear { .. } => Physics::Elasticity,
        };
        let settings = Settings { physics: Some(physics), material: self.material, ..settings.clone() };
        let elements = std::slice::from_ref(element);
        let mut problem = Problem::new(elements, self.boxes(dimension).into_mesh(elements)?, &settings)?;
        match self.loading {
            Loading::EndShear { height } => self.clamp_and_shear(&mut problem, height, dimension),
            Loading::Pressure { is_clamped } => support_and_press(&mut problem, is_clamped),
        }
        let mid_plane = 0.5;
        problem.probes = self.probes.iter().map(|&probe| self.in_space(probe, mid_plane, dimension)).collect();
        Ok(problem)
    }

    pub fn deflection_in(&self, solution: &Solution) -> f64 {
        let probes = &solution.probes;
        let component = if self.is_bent() { 0 } else { 1 };
        let mean = probes.iter().map(|probe| probe.value[component]).sum::<f64>() / probes.len() as f64;
        mean / self.unit_deflection
    }

    fn is_bent(&self) -> bool {
        matches!(self.loading, Loading::Pressure { .. })
    }

    fn boxes(&self, dimension: usize) -> Boxes {
        let [columns, rows] = self.box_counts;
        let layers = 1;
        let node =
            |[column, row, layer]: [usize; 3]| self.in_space((self.node_at)(column, row), layer as f64, dimension);
        Boxes::grid(&[columns, rows, layers][..dimension], node)
    }

    /// `depth` runs from 0 on the front face of a solid to 1 on its back.
    fn in_space(&self, [x, y]: [f64; 2], depth: f64, dimension: usize) -> Point {
        match dimension {
            1 => [x, 0.0, 0.0],
            2 => [x, y, 0.0],
            _ => [x, y, depth * self.thickness],
        }
    }

    fn clamp_and_shear(&self, problem: &mut Problem, end_height: f64, dimension: usize) {
        let zero = Some(Formula::constant(0.0));
        let left_end = problem.mesh.facets_on(BoxSide::LEFT);
        let clamped = Condition::Fixed(vec![zero.clone(); dimension]);

        let right_end = problem.mesh.facets_on(BoxSide::RIGHT);
        let shear_stress = 1.0 / (end_height * self.thickness);
        let traction = [0.0, shear_stress, 0.0].map(Formula::constant);
        let sheared = Condition::Traction(FormulaField(traction[..dimension].to_vec()));

        problem.conditions = vec![(left_end, clamped), (right_end, sheared)];
        if self.is_plane_strain && dimension == 3 {
            let front_and_back =
                [problem.mesh.facets_on(BoxSide::FRONT), problem.mesh.facets_on(BoxSide::BACK)].concat();
            let held_along_z = Condition::Fixed(vec![None, None, zero]);
            problem.conditions.push((front_and_back, held_along_z));
        }
    }
}

fn support_and_press(problem: &mut Problem, is_clamped: bool) {
    let zero = Formula::constant(0.0);
    let support = if is_clamped { Condition::Clamped(zero) } else { Condition::Fixed(vec![Some(zero)]) };
    problem.conditions = vec![(problem.mesh.boundary(), support)];
    problem.source = BodyLoad::Given(FormulaField(vec![Formula::constant(1.0)]));
}
