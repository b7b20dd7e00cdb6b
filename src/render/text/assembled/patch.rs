//! The page of the patch tests.

use crate::analysis::patch::{PatchResult, PatchVerdict};
use crate::render::page::{Page, Text, judged, verdict};
use crate::render::text::Describe;

impl Describe for PatchVerdict {
    fn page(&self) -> Page {
        let heading = vec![format!("{}: ", self.title).into(), judged(self.pass, "PASS", "FAIL")];
        Page::default().mixed(heading).table(&[], self.results.iter().map(row))
    }
}

fn row(result: &PatchResult) -> Vec<Text> {
    vec![
        result.physics.name().into(),
        result.test.to_string().into(),
        if result.undecided { "?".into() } else { verdict(Some(result.pass)) },
        result.detail.as_str().into(),
    ]
}
