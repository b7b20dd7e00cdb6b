//! The author's reference cell as it is seen in a panel. The far edges of a solid are dashed.

use crate::cell::{Cell, Entity, Point, to_point};
use crate::element::notation::AffineMap;
use crate::element::vector::{OrientedEntity, VectorElement};
use crate::render::plot::axes::Axes;
use crate::render::plot::colour::{Colour, GREY};
use crate::render::plot::element::reference_cell::lines_between_pieces;
use crate::render::plot::figure::{Align, Figure, MEDIUM};
use crate::render::plot::font::SMALLEST_SIZE;
use crate::render::plot::geometry::{Rectangle, Spot};
use nalgebra::{Rotation3, Vector2, Vector3};

pub(super) struct View {
    pub cell: Cell,
    /// From our cell onto the author's.
    pub map: AffineMap,
    /// From the author's axes to those of the viewer: to the right, up, and towards the viewer.
    camera: Rotation3<f64>,
    axes: Axes,
}

impl View {
    /// `margin` is the share of the cell's size that is left around it.
    pub fn new(figure: &mut Figure, panel: Rectangle, element: &VectorElement, margin: f64) -> Self {
        let cell = element.cell();
        let map = element.notation().float_map();
        let camera = camera_for(cell);
        let seen = |vertex: usize| (camera * Vector3::from(map.at(cell.vertex(vertex)))).xy().into();
        let vertices: Vec<Spot> = (0..cell.vertex_count()).map(seen).collect();
        Self { cell, map, camera, axes: figure.equal_axes(panel, "", None, &vertices, margin) }
    }

    /// Of a point of our cell.
    pub fn spot(&self, ours: Point) -> Vector2<f64> {
        self.axes.spot((self.camera * Vector3::from(self.map.at(ours))).xy().into()).into()
    }

    /// How a vector along the author's axes appears, in its own units.
    pub fn direction(&self, vector: Vector3<f64>) -> Vector2<f64> {
        let seen = self.camera * vector;
        Vector2::new(seen.x, -seen.y)
    }

    /// It grows towards the viewer.
    pub fn nearness(&self, ours: Point) -> f64 {
        (self.camera * Vector3::from(self.map.at(ours))).z
    }

    pub fn corners(&self, entity: Entity) -> Vec<Vector2<f64>> {
        self.cell.corners(entity).iter().map(|&vertex| self.spot(self.cell.vertex(vertex))).collect()
    }

    /// The unit vector along one coordinate of an entity, in the author's axes.
    pub fn tangent(&self, entity: Entity, local_axis: usize) -> Vector3<f64> {
        let ours = OrientedEntity::as_on_the_reference_cell(self.cell, entity).tangent(local_axis);
        unit(self.map.slopes * Vector3::from(to_point(&ours)))
    }

    /// The outward unit normal of a facet. The author's vertices run anticlockwise.
    pub fn normal(&self, facet: Entity) -> Vector3<f64> {
        let second = if facet.dimension == 1 { Vector3::z() } else { self.tangent(facet, 1) };
        unit(self.tangent(facet, 0).cross(&second))
    }

    /// Whether it lies only on faces that are turned away from the viewer.
    pub fn hides(&self, entity: Entity) -> bool {
        let shows_it = |face: Entity| self.cell.touches(face, entity) && (self.camera * self.normal(face)).z > 0.0;
        self.cell.dimension() == 3 && entity.dimension < 3 && !self.cell.facets().any(shows_it)
    }

    /// As the names of edges and faces have them. Each stands outside its vertex.
    pub fn number_the_vertices(&self, figure: &mut Figure) {
        const DISTANCE: f64 = 16.0;
        let centre = self.spot(self.cell.centre());
        for vertex in 0..self.cell.vertex_count() {
            let at = self.spot(self.cell.vertex(vertex));
            let outward = (at - centre).try_normalize(0.0).unwrap_or_default();
            let number = (vertex + 1).to_string();
            figure.styled_label((at + DISTANCE * outward).into(), number, SMALLEST_SIZE, Align::Centre, GREY);
        }
    }

    pub fn draw_edges(&self, figure: &mut Figure, element: &VectorElement, colour: Colour) {
        for ends in lines_between_pieces(self.cell, element.definition().split) {
            figure.dashed_line(ends.map(|end| self.spot(end).into()), GREY);
        }
        for edge in self.cell.entities(1) {
            let ends = self.corners(edge);
            if self.hides(edge) {
                figure.dashed_line([ends[0].into(), ends[1].into()], GREY);
            } else {
                figure.line(spots(&ends), colour, MEDIUM);
            }
        }
    }
}

pub(super) fn spots(places: &[Vector2<f64>]) -> Vec<Spot> {
    places.iter().map(|&place| place.into()).collect()
}

/// Scaled first, since the square of a length on the author's cell may be past the range of floating point.
fn unit(vector: Vector3<f64>) -> Vector3<f64> {
    (vector / vector.amax()).normalize()
}

/// From above and from the side, with z upright. The angles keep the centres of faces and edges apart.
fn camera_for(cell: Cell) -> Rotation3<f64> {
    let [azimuth, elevation]: [f64; 2] = match cell {
        Cell::Tetrahedron => [114.0, 20.0],
        Cell::Hexahedron => [35.0, 22.0],
        _ => return Rotation3::identity(),
    };
    let turn = Rotation3::from_axis_angle(&Vector3::z_axis(), -azimuth.to_radians());
    Rotation3::from_axis_angle(&Vector3::x_axis(), (elevation - 90.0).to_radians()) * turn
}
