//! Embeds every file in the folders of `elements/`, so that adding one needs no change to any Rust source.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=elements");
    let mut entries = Vec::new();
    for folder in fs::read_dir("elements")? {
        let folder = folder?.path();
        if let Some(name) = element_name(&folder) {
            return Err(io::Error::other(format!("elements/{name}.toml belongs in the folder of its kind")));
        }
        let Some(kind) = folder.file_name().filter(|_| folder.is_dir()) else { continue };
        for file in fs::read_dir(&folder)? {
            if let Some(name) = element_name(&file?.path()) {
                entries.push(catalogue_entry(&kind.to_string_lossy(), name));
            }
        }
    }
    entries.sort();

    let build_folder = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    fs::write(build_folder.join("catalogue.rs"), format!("&[{}]", entries.join(",\n")))
}

/// `T6` for `T6.toml`. A hidden file, such as an editor leaves, is no element.
fn element_name(path: &Path) -> Option<&str> {
    let name = path.file_name()?.to_str()?.strip_suffix(".toml")?;
    (!name.starts_with('.')).then_some(name)
}

/// Rust source for a `BuiltIn`. The folder `h-div` is the kind `HDiv`, so a folder of no known kind does not compile.
fn catalogue_entry(folder: &str, name: &str) -> String {
    let kind: String = folder.split('-').map(capitalised).collect();
    let file = format!("/elements/{folder}/{name}.toml");
    let bytes = format!(r#"include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), {file:?}))"#);
    format!("BuiltIn {{ name: {name:?}, kind: Kind::{kind}, bytes: {bytes} }}")
}

fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}
