//! The page of an integral.

use super::Describe;
use crate::Integral;
use crate::render::page::{Page, formula};

impl Describe for Integral {
    fn page(&self) -> Page {
        let exact = self.exact.as_ref().map(|exact| vec!["exact".into(), formula(exact)]);
        let rows = [
            vec!["value".into(), formula(format!("{:?}", self.value))],
            vec!["error estimate".into(), formula(format!("{:.1e}", self.error_estimate))],
        ];
        Page::default().table(&[], exact.into_iter().chain(rows))
    }
}
