//! Embeds every file of `elements/`, so that adding one needs no change to any Rust source.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=elements");
    let mut entries = Vec::new();
    for file in fs::read_dir("elements")? {
        if let Some(name) = element_name(&file?.path()) {
            entries.push(catalogue_entry(name));
        }
    }
    entries.sort();

    let build_folder = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    fs::write(build_folder.join("catalogue.rs"), format!("&[{}]", entries.join(",\n")))
}

/// `T6` for `elements/T6.toml`. A hidden file, such as an editor leaves, is no element.
fn element_name(path: &Path) -> Option<&str> {
    let name = path.file_name()?.to_str()?.strip_suffix(".toml")?;
    (!name.starts_with('.')).then_some(name)
}

/// Rust source for a pair: the element's name, and the bytes of its file.
fn catalogue_entry(name: &str) -> String {
    let file = format!("/elements/{name}.toml");
    format!(r#"({name:?}, include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), {file:?})))"#)
}
