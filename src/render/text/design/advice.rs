//! The command that repairs a failing element.

use crate::analysis::design::RepairAdvice;
use crate::element::Element;

impl RepairAdvice {
    /// Fit for a shell.
    pub(crate) fn command(&self) -> String {
        let mut words = vec!["patchlab repair".to_owned(), for_a_shell(&as_it_was_named(&self.element))];
        for parameter in self.element.definition().parameters.iter().filter(|parameter| parameter.is_set) {
            words.push(format!("--set {}", for_a_shell(&format!("{}={}", parameter.name, parameter.value))));
        }
        words.extend(self.options.wishes.positive.then(|| "--positive".to_owned()));
        words.extend(self.options.wishes.jumps.map(|continuity| format!("--jumps {continuity}")));
        words.extend(self.options.space.as_ref().map(|space| format!("--space {space}")));
        words.join(" ")
    }

    pub(crate) fn sentence(&self) -> String {
        format!("It can be repaired, on the same unknowns: {}", self.command())
    }
}

/// A path that starts with a hyphen would be taken for a flag.
fn as_it_was_named(element: &Element) -> String {
    let Some(path) = &element.definition().path else { return element.name().to_owned() };
    let path = path.to_string_lossy();
    if path.starts_with('-') { format!("./{path}") } else { path.into_owned() }
}

fn for_a_shell(word: &str) -> String {
    let is_plain = |character: char| character.is_alphanumeric() || "_-+=./:,@".contains(character);
    if word.chars().all(is_plain) { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}
