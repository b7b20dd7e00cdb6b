//! The rules of docs/architecture.md: a folder imports only from those below it, and no files import each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// From the lowest up.
const LAYERS: [&str; 10] =
    ["base", "algebra", "cell", "element", "quadrature", "mesh", "fem", "analysis", "render", "cli"];

/// The path of a module or an item, such as `fem::solver`.
type Name = String;
type Imports = BTreeMap<Name, BTreeSet<Name>>;

/// Each file's module and its code, without comments and unit tests.
fn read_modules(folder: &Path, modules: &mut BTreeMap<Name, String>) {
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            read_modules(&path, modules);
        } else if path.extension().is_some_and(|ending| ending == "rs") && path.parent() != Some(Path::new("src")) {
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests").next().unwrap();
            let lines: Vec<&str> = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
            let stem = path.with_extension("");
            let parts: Vec<_> =
                stem.iter().skip(1).filter(|part| *part != "mod").map(|part| part.to_string_lossy()).collect();
            modules.insert(parts.join("::"), lines.join("\n"));
        }
    }
}

/// `a::{b, c::{d, e}}` gives `a::b`, `a::c::d` and `a::c::e`.
fn flattened(tree: &str) -> Vec<Name> {
    let mut prefixes = vec![String::new()];
    let mut names = Vec::new();
    for piece in tree.split_inclusive(['{', '}', ',']) {
        let word = piece.trim_end_matches(['{', '}', ',']).split_whitespace().next().unwrap_or("");
        let name = format!("{}{word}", prefixes.last().unwrap());
        if piece.ends_with('{') {
            prefixes.push(name);
        } else if !word.is_empty() {
            names.push(name.trim_end_matches("::self").to_owned());
        }
        if piece.ends_with('}') {
            prefixes.pop();
        }
    }
    names
}

struct Crate(BTreeMap<Name, String>);

impl Crate {
    /// The name from the crate's root; `None` if it is of another crate.
    fn absolute(&self, module: &str, name: &str) -> Option<Name> {
        let (first, rest) = name.split_once("::")?;
        match first {
            "crate" => Some(rest.to_owned()),
            "super" => {
                let parent = module.rsplit_once("::")?.0;
                if rest.starts_with("super::") {
                    self.absolute(parent, rest)
                } else {
                    Some(format!("{parent}::{rest}"))
                }
            }
            child => self.0.contains_key(&format!("{module}::{child}")).then(|| format!("{module}::{name}")),
        }
    }

    /// What a module's `use` statements name: those that re-export, or the others.
    fn used(&self, module: &str, are_re_exports: bool) -> Vec<Name> {
        let mut names = Vec::new();
        for statement in self.0[module].split(';') {
            let Some((before, tree)) = statement.rsplit_once("use ") else { continue };
            let opening = before.rsplit('\n').next().unwrap().trim();
            if if are_re_exports { opening.starts_with("pub") } else { opening.is_empty() } {
                names.extend(flattened(tree).iter().filter_map(|name| self.absolute(module, name)));
            }
        }
        names
    }

    /// Paths that stand in the code itself.
    fn spelt_out(&self, module: &str) -> Vec<Name> {
        let is_in_a_path = |c: char| c.is_alphanumeric() || c == '_' || c == ':';
        let lines = self.0[module].lines().filter(|line| !line.contains("use ") && !line.contains("pub(in "));
        let paths = lines.flat_map(|line| line.split(move |c| !is_in_a_path(c)));
        paths.filter_map(|path| self.absolute(module, path)).collect()
    }

    /// The module that defines an item, through any re-exports; `None` if it is reached through lib.rs.
    fn home(&self, name: &str) -> Option<Name> {
        if self.0.contains_key(name) {
            return Some(name.to_owned());
        }
        let (parent, item) = name.rsplit_once("::")?;
        if !self.0.contains_key(parent) {
            return self.home(parent);
        }
        let original = self.used(parent, true).into_iter().find(|other| other.ends_with(&format!("::{item}")));
        original.map_or(Some(parent.to_owned()), |original| self.home(&original))
    }

    fn imports(&self) -> Imports {
        let mut imports = Imports::new();
        for module in self.0.keys() {
            let names = [self.used(module, false), self.spelt_out(module)].concat();
            let homes = names.iter().map(|name| self.home(name).unwrap_or("lib".to_owned()));
            imports.insert(module.clone(), homes.filter(|home| home != module).collect());
        }
        imports
    }
}

fn layer(module: &str) -> usize {
    LAYERS.iter().position(|layer| module.split("::").next() == Some(layer)).unwrap_or(LAYERS.len())
}

fn upward_imports(imports: &Imports) -> Vec<String> {
    let mut found = Vec::new();
    for (module, imported) in imports {
        let higher = imported.iter().filter(|other| layer(other) > layer(module));
        found.extend(higher.map(|other| format!("{module} imports {other}")));
    }
    found
}

/// What is left when modules that import nothing, or that nothing imports, are taken away one by one.
fn circles(mut imports: Imports) -> Vec<Name> {
    loop {
        let is_an_end = |module: &&Name| {
            let imports_nothing = !imports[*module].iter().any(|other| imports.contains_key(other));
            imports_nothing || !imports.values().any(|imported| imported.contains(*module))
        };
        let Some(end) = imports.keys().find(is_an_end).cloned() else { return imports.into_keys().collect() };
        imports.remove(&end);
    }
}

#[test]
fn imports_run_downward_and_in_no_circle() {
    let mut modules = BTreeMap::new();
    read_modules(Path::new("src"), &mut modules);
    let imports = Crate(modules).imports();
    assert!(imports["analysis::spectrum"].contains("element::handle"));
    assert_eq!(upward_imports(&imports), [""; 0]);
    assert_eq!(circles(imports), [""; 0]);
}

#[test]
fn both_faults_would_be_found() {
    let modules = [
        ("cell", "pub(crate) use chart::Chart;"),
        ("cell::chart", "use super::{entity::Entity};\nuse crate::Element;"),
        ("cell::entity", "fn chart() -> super::Chart { crate::mesh::chart() }"),
        ("mesh", ""),
    ];
    let imports = Crate(modules.map(|(name, code)| (name.to_owned(), code.to_owned())).into()).imports();
    assert_eq!(upward_imports(&imports), ["cell::chart imports lib", "cell::entity imports mesh"]);
    assert_eq!(circles(imports), ["cell::chart", "cell::entity"]);
}
