//! Embeds every file of `elements/`, so that adding one needs no change to any Rust source.

use std::{env, fs, io, path::PathBuf};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=elements");
    let mut entries = Vec::new();
    for entry in fs::read_dir("elements")? {
        let path = entry?.path();
        let Some(name) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".toml")) else { continue };
        if !name.starts_with('.') {
            let file = format!("/elements/{name}.toml");
            entries.push(format!("({name:?}, include_bytes!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {file:?})))"));
        }
    }
    entries.sort();
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    fs::write(folder.join("catalogue.rs"), format!("&[{}]", entries.join(",\n")))
}
