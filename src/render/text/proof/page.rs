//! The page of a proof.

use super::order::range;
use super::summary::affine_cells;
use crate::analysis::proof::{Counterexample, ExactMesh, HoldsOn, OrderBounds, Proof, StabilityFinding};
use crate::analysis::valid_map::MapValidity;
use crate::base::phrases::join;
use crate::element::Element;
use crate::render::page::{Page, Text, judged, phrase};
use crate::render::text::typeset::point_text;
use crate::render::text::{Describe, to_the_digits};

/// A mesh with more cells is left to its file.
const MOST_CELLS_LISTED: usize = 8;
const VERTICES_IN_A_ROW: usize = 3;

impl Describe for Proof {
    fn page(&self) -> Page {
        let page = Page::default().mixed(vec![format!("{}: ", self.title()).into(), self.outcome()]);
        if let MapValidity::Folds(fold) = &self.map {
            return page.line(phrase!["Nothing is proved, since ", fold.words(), "."]);
        }
        let doubt = "This assumes that the map's Jacobian is positive, which could not be decided.";
        page.table(&[], self.rows())
            .lines(matches!(self.map, MapValidity::Undecided).then_some(doubt))
            .lines(self.fits.as_ref().map(ToString::to_string))
            .lines(self.counterexample.is_none().then(|| self.remark_without_a_counterexample()))
            .lines(to_the_digits(self.digits))
            .then(self.counterexample.as_ref().map(Counterexample::page).unwrap_or_default())
    }
}

impl Proof {
    /// Such as `T7 with T6, vertex geometry`.
    pub(crate) fn title(&self) -> String {
        let mut geometries: Vec<&str> = self.geometries.iter().map(|geometry| geometry.noun()).collect();
        geometries.dedup();
        format!("{}, {} geometry", join(self.elements.iter().map(Element::label), " with "), join(geometries, " and "))
    }

    fn outcome(&self) -> Text {
        let words = match (self.holds_on, &self.map) {
            (_, MapValidity::Folds(_)) => "the map is not valid".to_owned(),
            (None, _) if self.has_only_simplices() => "test A does not hold on every mesh".to_owned(),
            _ => format!("test A holds {}", self.scope()),
        };
        judged(self.holds_on == Some(HoldsOn::EveryMesh), &words, &words)
    }

    fn rows(&self) -> Vec<Vec<Text>> {
        let mut rows = Vec::new();
        if self.has_only_simplices() {
            rows.extend(order_rows("order in H1", &self.order.affine));
        } else {
            rows.extend(order_rows(&format!("order in H1 on {}", affine_cells(self)), &self.order.affine));
            rows.extend(order_rows("order in H1 on general cells", &self.order.general));
        }
        rows.push(stability_row("stable for Poisson's equation", &self.in_poisson));
        rows.push(stability_row("stable in elasticity", &self.in_elasticity));
        rows
    }

    fn remark_without_a_counterexample(&self) -> &'static str {
        match self.holds_on {
            Some(HoldsOn::EveryMesh) => {
                "Each cell holds the linear fields, and the forces of a uniform stress cancel, under all numberings."
            }
            _ => "The identity in the vertices fails, but on none of the small meshes that were tried.",
        }
    }
}

fn order_rows(name: &str, bounds: &OrderBounds) -> Vec<Vec<Text>> {
    let mut heads = [name.to_owned(), range(bounds)];
    let mut rows = Vec::new();
    for ground in bounds.grounds() {
        let [name, order] = std::mem::take(&mut heads);
        rows.push(vec![name.into(), order.into(), ground.into()]);
    }
    rows
}

fn stability_row(name: &str, finding: &StabilityFinding) -> Vec<Text> {
    let answer = finding.is_stable().map_or("?".into(), |is_stable| judged(is_stable, "yes", "NO"));
    vec![name.into(), answer, finding.to_string().into()]
}

impl Describe for Counterexample {
    fn page(&self) -> Page {
        let page = Page::default().line(phrase!["On this mesh of ", self.mesh.outline(), ", ", self.words(), "."]);
        let page = page.table(&[], vertex_rows(&self.mesh));
        if self.mesh.cells.len() > MOST_CELLS_LISTED {
            return page.line("Its cells are in the JSON, and in the file that --counterexample writes.");
        }
        page.table(&[], (0..self.mesh.cells.len()).map(|cell| cell_row(&self.mesh, cell)))
    }
}

fn vertex_rows(mesh: &ExactMesh) -> Vec<Vec<Text>> {
    let vertex = |(index, point): (usize, &Vec<_>)| phrase![format!("vertex {} ", index + 1), point_text(point)];
    let vertices: Vec<Text> = mesh.vertices.iter().enumerate().map(vertex).collect();
    vertices.chunks(VERTICES_IN_A_ROW).map(<[Text]>::to_vec).collect()
}

fn cell_row(mesh: &ExactMesh, cell: usize) -> Vec<Text> {
    let vertices = join(mesh.cells[cell].iter().map(|vertex| vertex + 1), " ");
    vec![format!("cell {}", cell + 1).into(), mesh.element_on(cell).name().into(), vertices.into()]
}
