//! The places where a formula is not smooth, and the smooth formula that it is to one side of them.

use super::evaluation::Formula;
use super::program::Program;
use crate::algebra::elementary::ElementaryFunction::{self, Abs, Atan2, Cbrt, Max, Min, Pow, Sign, Sqrt};
use crate::base::thresholds::{SAMPLES_FOR_A_KINK, ZERO_SHARE_OF_AN_ARGUMENT};
use nalgebra::{Matrix3, Vector3};

type Point = [f64; 3];

/// A kink or a jump of a formula.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Kink {
    /// The function that causes it. A fractional power is `pow`.
    pub function: ElementaryFunction,
    pub near: Point,
}

impl Formula {
    /// The formula with each `abs`, `sign`, `min` and `max` on the branch that it takes at a point.
    pub fn branch_at(&self, point: Point) -> Self {
        let mut branch = self.clone();
        branch.program.choose_branches(point);
        branch
    }

    pub fn has_branches(&self) -> bool {
        self.program.has_branches()
    }

    /// Looks on a fine grid of the unit interval, square or cube.
    pub fn kink_in_the_unit_box(&self, dimension: usize) -> Option<Kink> {
        self.program.kink(&Grid { dimension, steps: SAMPLES_FOR_A_KINK[dimension - 1] })
    }
}

impl Program {
    fn has_branches(&self) -> bool {
        matches!(self, Self::Call(Abs | Sign | Min | Max, _)) || self.parts().into_iter().any(Self::has_branches)
    }

    fn choose_branches(&mut self, point: Point) {
        for part in self.parts_mut() {
            part.choose_branches(point);
        }
        let Self::Call(function, arguments) = &*self else { return };
        let at = |index: usize| -> f64 { arguments[index].run(&point) };
        *self = match function {
            Abs if at(0) < 0.0 => arguments[0].clone().negated(),
            Abs if at(0) > 0.0 => arguments[0].clone(),
            Sign => Self::Constant(self.run(&point)),
            Min => arguments[usize::from(at(1) < at(0))].clone(),
            Max => arguments[usize::from(at(1) > at(0))].clone(),
            _ => return,
        };
    }

    fn kink(&self, grid: &Grid) -> Option<Kink> {
        self.parts().into_iter().find_map(|part| part.kink(grid)).or_else(|| self.own_kink(grid))
    }

    fn own_kink(&self, grid: &Grid) -> Option<Kink> {
        let (function, arguments) = match self {
            Self::Call(function, _) => (*function, self.parts()),
            Self::Power { .. } => (Pow, self.parts()),
            _ => return None,
        };
        let first = |point: Point| -> f64 { arguments[0].run(&point) };
        let second = |point: Point| -> f64 { arguments[1].run(&point) };
        let near = match function {
            Abs => grid.change_of_sign(first),
            // It jumps to 0 even where its argument only touches 0.
            Sign => grid.change_of_sign(first).or_else(|| grid.points().find(|&point| first(point) == 0.0)),
            Min | Max => grid.change_of_sign(|point| first(point) - second(point)),
            // The angle jumps across the negative axis of its second argument.
            Atan2 => grid.change_of_sign(|point| if second(point) < 0.0 { first(point) } else { f64::NAN }),
            Pow if arguments[1].as_constant().is_some_and(|exponent| exponent.fract() == 0.0) => None,
            Sqrt | Cbrt | Pow => grid.change_of_sign(first).or_else(|| grid.inner_zero(arguments[0])),
            _ => None,
        };
        Some(Kink { function, near: near? })
    }
}

struct Grid {
    dimension: usize,
    steps: usize,
}

impl Grid {
    fn points(&self) -> impl Iterator<Item = Point> {
        let Self { dimension, steps } = *self;
        let coordinate = move |index: usize, axis: usize| (index / (steps + 1).pow(axis as u32)) % (steps + 1);
        (0..(steps + 1).pow(dimension as u32))
            .map(move |index| std::array::from_fn(|axis| coordinate(index, axis) as f64 / steps as f64))
    }

    /// The size below which a function counts as zero.
    fn noise_of(&self, function: impl Fn(Point) -> f64) -> f64 {
        let sizes = self.points().map(|point| function(point).abs()).filter(|size| size.is_finite());
        ZERO_SHARE_OF_AN_ARGUMENT * sizes.fold(0.0, f64::max)
    }

    /// The first point at which the sign is not the one before.
    fn change_of_sign(&self, function: impl Fn(Point) -> f64) -> Option<Point> {
        let noise = self.noise_of(&function);
        let mut signed = self.points().filter(|&point| function(point).abs() > noise);
        let is_positive = function(signed.next()?) > 0.0;
        signed.find(|&point| (function(point) > 0.0) != is_positive)
    }

    /// A zero such as that of `(x - 0.3)^2`, whose root is `abs(x - 0.3)`.
    ///
    /// Along the gradient, Schroeder's step `-f f' / (f'^2 - f f'')` leads to a zero of any multiplicity.
    fn inner_zero(&self, program: &Program) -> Option<Point> {
        let formula = Formula { text: String::new(), program: program.clone() };
        let step_from = |point: Point| -> Point {
            let jet = formula.jet(point, self.dimension);
            let gradient = Vector3::from(jet.gradient);
            let direction = gradient.normalize();
            let second = direction.dot(&(Matrix3::from(jet.hessian) * direction));
            let step = -jet.value / (gradient.norm_squared() - jet.value * second) * gradient;
            if step.norm().is_finite() { (Vector3::from(point) + step).into() } else { point }
        };
        let margin = 0.5 / self.steps as f64;
        let is_inside = |point: &Point| point[..self.dimension].iter().all(|x| (margin..1.0 - margin).contains(x));
        self.points().find_map(|start| {
            let end = step_from(Some(step_from(start)).filter(is_inside)?);
            let vanishes = formula.at(end).abs() <= ZERO_SHARE_OF_AN_ARGUMENT * formula.at(start).abs();
            (vanishes && is_inside(&end)).then_some(end)
        })
    }
}
