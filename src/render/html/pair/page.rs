//! The verdict on a pair, its levels, the modes that are to blame, and the two elements.

use crate::analysis::infsup::{InfSup, InfSupVerdict};
use crate::base::error::Result;
use crate::element::Element;
use crate::element::any::AnyElement;
use crate::element::vector::VectorElement;
use crate::render::html::document::Document;
use crate::render::html::markup::{markup, span};
use crate::render::html::report::Folds;
use crate::render::page::Page;
use crate::render::plot::{self, Figure};
use crate::render::text::exact::outline;
use crate::render::text::vector;

impl InfSup {
    /// The test as a page, which holds its plots and needs no other file. It needs the feature `plots`.
    pub fn html(&self) -> Result<String> {
        Ok(pair_files(self, Folds::Closed)?.pop().map(|(_, page)| page).unwrap_or_default())
    }
}

/// The name and the content of each file, with the page last. The test holds its two elements.
pub(crate) fn pair_files(test: &InfSup, folds: Folds) -> Result<Vec<(String, String)>> {
    let mut page = Document { is_renewed: folds == Folds::OpenAndRenewed, ..Document::default() };
    let name = format!("{} with {}", test.velocity, test.pressure);
    write_lead(&mut page, test, &name);
    let top = std::mem::take(&mut page.body);
    write_levels(&mut page, test)?;
    write_modes(&mut page, test)?;
    write_elements(&mut page, test)?;
    Ok(page.into_files(&format!("{name}: patchlab report"), &top))
}

fn write_lead(page: &mut Document, test: &InfSup, name: &str) {
    let about = markup(Page::default().line("A velocity and a pressure for Stokes's equations"));
    let class = if test.verdict == InfSupVerdict::Stable { "lead sound" } else { "lead" };
    page.body += &format!("<header>\n<h1>{}</h1>\n{about}</header>\n", span(name));
    page.body += &format!("<div class=\"{class}\">\n{}</div>\n", markup(test.headline()));
}

fn write_levels(page: &mut Document, test: &InfSup) -> Result<()> {
    let Some(basis) = test.basis_of_the_levels() else { return Ok(()) };
    let about = "The constant beta is the least, over the pressures q, of the greatest (div v, q) / (|grad v| |q|). \
                 Pressures that act on no velocity are left out, and counted.";
    page.open_section("Levels", about);
    page.side_by_side(|page| {
        page.together(|page| {
            page.add_page(test.table());
            Ok(())
        })?;
        page.add_figure("beta", &plot::infsup::beta_alone(test))
    })?;
    page.add_line(basis);
    Ok(())
}

fn write_modes(page: &mut Document, test: &InfSup) -> Result<()> {
    let Some(figure) = plot::infsup::modes_alone(test) else { return Ok(()) };
    if test.level_with_modes().is_some() {
        let about = "Pressures that act on no velocity, each with a peak of 1. They are orthogonal to each other, \
                     and any combination of them is spurious too.";
        page.open_section("Spurious modes", about);
    } else {
        page.open_section("Weakest mode", "The pressure that acts least on the velocities, with a peak of 1.");
    }
    page.add_figure("modes", &figure)
}

fn write_elements(page: &mut Document, test: &InfSup) -> Result<()> {
    page.open_section(
        "Elements",
        "Their unknowns on the reference cell, with the share of a uniform load that a scalar's node takes.",
    );
    page.side_by_side(|page| {
        match &test.pair.velocity {
            AnyElement::Scalar(element) => write_scalar(page, "velocity", "The velocity, in each component", element)?,
            AnyElement::Vector(element) => write_vector(page, element)?,
        }
        write_scalar(page, "pressure", "The pressure", &test.pair.pressure)
    })
}

fn write_scalar(page: &mut Document, file: &str, role: &str, element: &Element) -> Result<()> {
    let introduction = Page::default()
        .line(format!("{role}: {} ({})", element.name(), outline(element)))
        .lines(element.definition().title.as_ref());
    write_element(page, file, introduction, &plot::element::picture(element))
}

fn write_vector(page: &mut Document, element: &VectorElement) -> Result<()> {
    let introduction = Page::default()
        .line(format!("The velocity: {} ({})", element.name(), vector::basis::outline(element)))
        .lines(element.definition().title.as_ref());
    write_element(page, "velocity", introduction, &plot::vector::picture(element))
}

fn write_element(page: &mut Document, file: &str, introduction: Page, picture: &Figure) -> Result<()> {
    page.together(|page| {
        page.add_page(introduction);
        page.add_figure(file, picture)
    })
}
