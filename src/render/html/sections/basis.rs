//! Each kind of function, with its load and its surface.

use crate::analysis::kinds::kinds_of_function;
use crate::analysis::study::Study;
use crate::base::error::Result;
use crate::base::phrases::join;
use crate::element::Element;
use crate::render::html::document::Document;
use crate::render::page::{Page, Text, number};
use crate::render::plot;
use crate::render::text::Describe;
use crate::render::text::exact::{basis_table, function_text, remarks_on_the_basis};
use crate::render::text::typeset::place_text;

const MOST_KINDS_SHOWN: usize = 8;
const MOST_NAMES_LISTED: usize = 6;
/// A longer function is left to the fold.
const LONGEST_FUNCTION_SHOWN: usize = 250;

const ABOUT_ONE_CELL: &str = "One function for each kind of unknown. A load is the mean of a function: for a value its \
    share of a uniform load, and for a derivative a moment.";

pub(super) fn write(page: &mut Document, study: &Study) -> Result<()> {
    let element = &study.element;
    let about = "One function of each kind; the symmetries of the cell give the others. \
                 A load is the share of a uniform body force that an unknown carries.";
    page.open_section("Basis and loads", if element.is_built_per_cell() { ABOUT_ONE_CELL } else { about });
    page.add_page(remarks_on_the_basis(element));
    page.add_page(table_of_kinds(study));
    page.add_line(study.spectrum.remark_on_the_sum());

    let contours = plot::element::functions(element, false);
    let surfaces = plot::element::surfaces(element);
    match &surfaces {
        Some(surfaces) => page.add_figure("surfaces", surfaces)?,
        None => page.add_figure("basis", &contours)?,
    }
    page.fold("Every function, and every load", |page| {
        page.add_page(basis_table(element, true));
        if surfaces.is_some() {
            page.add_figure("basis", &contours)?;
        }
        page.add_page(study.spectrum.page());
        page.add_figure("nodes", &plot::element::nodes(element))
    })
}

fn table_of_kinds(study: &Study) -> Page {
    let element = &study.element;
    let kinds = kinds_of_function(&element.as_written());
    let has_mapped_loads = study.spectrum.loads.iter().any(|share| share.mapped_load.is_some());
    let mut rows = Vec::new();
    for kind in kinds.iter().take(MOST_KINDS_SHOWN) {
        let first = kind[0];
        let share = study.spectrum.loads.get(first);
        let place = share.map_or("internal mode".into(), |_| place_text(element, first));
        let mut row =
            vec![names(element, kind).into(), place, share.map_or_else(Text::default, |one| number(&one.load))];
        if has_mapped_loads {
            row.push(share.and_then(|one| one.mapped_load.as_ref()).map_or_else(Text::default, number));
        }
        let function = function_text(element, first);
        row.push(if function.text.len() <= LONGEST_FUNCTION_SHOWN {
            function
        } else {
            "a long one, given below".into()
        });
        rows.push(row);
    }
    let [load, function] = match element.is_written_in_another_basis() {
        true => ["load of its nodal function", "its function as written"],
        false if element.is_built_per_cell() => ["its load", "its function"],
        false => ["load", "its function"],
    };
    let mut header = vec!["unknowns", "the first is at", load];
    header.extend(has_mapped_loads.then_some("load on its own map"));
    header.push(function);
    let more = kinds.len().checked_sub(MOST_KINDS_SHOWN).filter(|&count| count > 0);
    Page::default().table(&header, rows).lines(more.map(|count| format!("{count} more kinds are given below.")))
}

fn names(element: &Element, functions: &[usize]) -> String {
    let names = functions.iter().map(|&function| element.text().name_of(function));
    match functions.len() > MOST_NAMES_LISTED {
        true => format!("{}, and {} more", join(names.take(2), ", "), functions.len() - 2),
        false => join(names, ", "),
    }
}
