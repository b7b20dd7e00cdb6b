//! What the tests share.

use patchlab::{Element, Number, Settings};
use proptest::test_runner::{Config, RngSeed};
use std::path::{Path, PathBuf};

pub fn element(name: &str) -> Element {
    Element::load(name).unwrap()
}

pub fn parsed(text: &str) -> Element {
    Element::parse(text).unwrap()
}

pub fn number(text: &str) -> Number {
    text.parse().unwrap()
}

pub fn json(result: &impl serde::Serialize) -> serde_json::Value {
    serde_json::to_value(result).unwrap()
}

pub fn with_rule(rule: &str) -> Settings {
    let mut settings = Settings::default();
    settings.rule = rule.parse().unwrap();
    settings
}

/// The text of an element whose nodes are orbits, each a place and a function.
pub fn orbits(cell: &str, nodes: &[(&str, &str)]) -> String {
    let node = |(at, basis): &(&str, &str)| format!("[[node]]\nat = {at}\nbasis = '{basis}'\norbit = true\n");
    format!("cell = '{cell}'\n{}", nodes.iter().map(node).collect::<String>())
}

/// The kind, the name and the path of each file in the folders of `elements/`.
pub fn catalogue_files() -> Vec<(String, String, PathBuf)> {
    let within = |folder: PathBuf| std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let stem = |path: &Path| path.file_stem().unwrap().to_str().unwrap().to_owned();
    let paths = within("elements".into()).flat_map(within);
    paths.map(|path| (stem(path.parent().unwrap()), stem(&path), path)).collect()
}

/// Those of `snapshots/`, each under its element's name.
pub fn catalogue_snapshots() -> insta::Settings {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path("../../snapshots");
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings
}

pub fn catalogue_text(name: &str) -> String {
    let (_, _, path) = catalogue_files().into_iter().find(|(_, own, _)| own == name).unwrap();
    std::fs::read_to_string(path).unwrap()
}

/// An element file as its author wrote it.
pub fn case_text(name: &str) -> String {
    std::fs::read_to_string(format!("tests/cases/elements/{name}.toml")).unwrap()
}

pub fn case(name: &str) -> Element {
    element(&format!("tests/cases/elements/{name}.toml"))
}

#[track_caller]
pub fn assert_contains(text: impl ToString, parts: &[&str]) {
    let text = text.to_string();
    for part in parts {
        assert!(text.contains(part), "`{part}` is missing from:\n{text}");
    }
}

#[track_caller]
pub fn assert_refused<T: std::fmt::Debug>(result: patchlab::Result<T>, parts: &[&str]) {
    assert_contains(result.unwrap_err(), parts);
}

/// Seeded and quick. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` make it a longer search.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() }
}

pub struct Folder(pub tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self.path(name)
    }
}

#[cfg(feature = "cli")]
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

#[cfg(feature = "cli")]
impl Folder {
    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Words are parted by spaces, except inside double quotes.
    pub fn command(&self, line: &str) -> std::process::Command {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_patchlab"));
        for (index, part) in line.split('"').enumerate() {
            if index % 2 == 0 {
                command.args(part.split(' ').filter(|word| !word.is_empty()))
            } else {
                command.arg(part)
            };
        }
        command.current_dir(self.0.path());
        command
    }

    pub fn run(&self, line: &str) -> Run {
        let output = self.command(line).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { code: output.status.code().unwrap(), out, err }
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> serde_json::Value {
        let run = self.run(&format!("{line} --json"));
        serde_json::from_str(&run.out).unwrap_or_else(|cause| panic!("{line}: {cause}\n{}", run.err))
    }

    #[track_caller]
    pub fn refuses(&self, line: &str, parts: &[&str]) {
        let run = self.run(line);
        assert_eq!((run.code, run.out.as_str()), (2, ""), "{line}");
        assert_contains(run.err, parts);
    }
}
