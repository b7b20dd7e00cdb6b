//! What the report's page says, and that it says it once. `.ci/page.py` tests how a browser sets it.

use crate::support::*;
use patchlab::{ReportOptions, report};

fn page(name: &str, partners: &[&str], choose: impl FnOnce(&mut ReportOptions)) -> String {
    let mut options = ReportOptions::default();
    options.with = partners.iter().map(|partner| element(partner)).collect();
    choose(&mut options);
    report(&element(name), &options).unwrap().html().to_owned()
}

/// Leaves out each stretch from `start` to `end`.
fn without(html: &str, start: &str, end: &str) -> String {
    let mut parts = html.split(start);
    let first = parts.next().unwrap();
    parts.fold(first.to_owned(), |kept, part| kept + part.split_once(end).unwrap().1)
}

/// The words that show while the folds are closed. Entries are parted by bars, and a fraction by a slash.
fn words(html: &str) -> String {
    let shown = without(&without(html, "<details", "</details>"), "<svg", "</svg>");
    let parted = shown.replace("</td>", "|").replace("</th>", "|").replace("</mn><mn>", "/");
    without(&parted, "<", ">")
}

fn section<'a>(html: &'a str, id: &str) -> &'a str {
    let (_, rest) = html.split_once(&format!("<h2 id=\"{id}\">")).unwrap();
    rest.split("<h2").next().unwrap()
}

fn matrix(html: &str) -> Vec<String> {
    let (_, rest) = html.split_once("<tbody>").unwrap();
    words(rest.split_once("</tbody>").unwrap().0).trim().lines().map(str::to_owned).collect()
}

#[test]
fn the_matrix_has_a_row_for_each_distinct_case() {
    let study = [
        "alone|vertex|none|does not hold|FAIL|stalls|",
        "alone|isoparametric|none|holds on every mesh|pass|1|",
        "beside T6 or Q8|either|pass both tests|does not hold|FAIL|stalls|",
    ];
    assert_eq!(matrix(&page("T7", &["T6", "Q8"], |_| ())), study);

    let serendipity = "alone or beside Q9|either|none|holds on every mesh|pass|2 on parallelograms, 1 otherwise|";
    assert_eq!(matrix(&page("Q8", &["Q9"], |_| ())), [serendipity]);
}

#[test]
fn the_study_of_t7_says_each_thing_once() {
    let html = page("T7", &["T6", "Q8"], |_| ());
    let jumps = words(section(&html, "jumps"));
    assert_eq!(jumps.matches("both jump tests pass").count(), 2, "{jumps}");
    assert_contains(jumps, &["Beside T6 or Q8"]);
    assert_eq!(words(section(&html, "patch-tests")).matches("test A ").count(), 2);
    assert!(!html.contains("Not computed") && !html.contains("does not meet") && !html.contains("http-equiv"));
    assert_contains(words(section(&html, "repair")), &["It is the built-in element T6-bubble."]);
}

/// The alphas and the loads are the paper's.
#[test]
fn the_published_condensations_of_t7_are_found_in_the_catalogue() {
    let html = page("T7", &["T6", "Q8"], |options| options.spectra = vec![vec![("corner".to_owned(), number("1/20"))]]);
    let condensation = section(&html, "condensation");
    let expected = [
        "element|spectrum 1|T6-from-T7|T6-from-T7-positive|",
        "1/9; side: 4/9|corner: 2/27; side: 7/27|",
        "loads|corner: 1/20; side: 17/60|corner: 0; side: 1/3|corner: 1/12; side: 1/4|",
        "jumps beside T6 or Q8|pass both tests|pass both tests|pass both tests|",
    ];
    assert_contains(words(condensation), &expected);
    assert_contains(condensation, &["condensation.svg"]);
}

#[test]
fn other_elements_find_their_own_condensations() {
    assert_contains(words(section(&page("Q9", &[], |_| ()), "condensation")), &["element|Q8|"]);
    assert_contains(words(section(&page("T4", &[], |_| ()), "condensation")), &["element|T3|"]);
    assert!(!page("T6", &[], |_| ()).contains("id=\"condensation\""));
}

fn page_of(text: &str, partners: &[patchlab::Element]) -> String {
    let mut options = ReportOptions::default();
    options.with = partners.to_vec();
    report(&parsed(text), &options).unwrap().html().to_owned()
}

/// Q6 fails and QM6 passes, and T6-from-T7 passes only on its own map.
#[test]
fn a_member_is_named_only_for_a_built_in_of_the_same_method() {
    let corners = ("[-1, -1]", "(1 - xi)(1 - eta)/4 - (1 - xi^2)(1 - eta^2)/4");
    let five_nodes = orbits("quadrilateral", &[corners, ("[0, 0]", "(1 - xi^2)(1 - eta^2)")]);
    let with_modes = format!("mode = [{{ basis = '1 - xi^2' }}, {{ basis = '1 - eta^2' }}]\n{five_nodes}");
    for (key, name) in [("", "element|Q6|"), ("mode_correction = 'taylor'\n", "element|QM6|")] {
        assert_contains(words(section(&page_of(&format!("{key}{with_modes}"), &[]), "condensation")), &[name]);
    }

    let html = page_of(&format!("geometry = 'isoparametric'\n{}", catalogue_text("T7")), &[]);
    assert_contains(section(&html, "condensation"), &["Verdicts are for isoparametric geometry"]);
    assert!(!html.contains("T6-from-T7"));
}

#[test]
fn two_partners_of_one_name_are_told_apart() {
    let impostor = parsed(&catalogue_text("T7").replace("name = \"T7\"", "name = \"T6\""));
    let rows = matrix(&page_of(&catalogue_text("Q8"), &[element("T6"), impostor]));
    assert!(rows[0].starts_with("alone or beside T6|") && rows[1].starts_with("beside T6 (partner 2)|"), "{rows:?}");
}

#[test]
fn each_partner_without_a_verdict_has_its_own_reason() {
    let html = page("Q4", &["crouzeix-raviart", "rannacher-turek"], |_| ());
    let reasons = ["Q4 and crouzeix-raviart cannot be joined", "Q4 and rannacher-turek cannot be joined"];
    assert_contains(words(section(&html, "patch-tests")), &reasons);
}

#[test]
fn the_headline_names_no_check_by_its_id() {
    let five_nodes = "cell = 'quadrilateral'\nspace = ['Q1', 'xi^2 + eta^2']\nnode = [{ at = [-1, -1], orbit = true }, { at = [0, 0] }]";
    assert_contains(words(&page_of(five_nodes, &[])), &["It fails patch test B or C. Test A is proved on every mesh."]);
}

#[test]
fn a_spectrum_that_cannot_be_had_is_refused() {
    let folder = Folder::new();
    folder.refuses("report T6 --spectrum corner=1/12", &["no interior node"]);
    folder.refuses("report T7 --spectrum corner=1/12,side=1", &["sum to"]);
    assert!(!folder.path("report").exists());
}

#[test]
fn the_library_saves_what_the_command_writes() {
    let folder = Folder::new();
    let printed = folder.run("report T3 -o by-command").out;
    let found = report(&element("T3"), &ReportOptions::default()).unwrap();
    found.save(folder.path("by/library")).unwrap();
    assert_eq!(folder.read("by/library/index.html"), folder.read("by-command/index.html"));
    assert!(folder.path("by/library/surfaces.svg").is_file());
    assert!(printed.starts_with(&found.to_string()));

    folder.write("taken", "a file");
    assert_refused(found.save(folder.path("taken")), &["cannot write"]);
}
