use patchlab::{CheckId, Element, FolderOptions, Jumps, assert_folder, check, jumps};

/// `PATCHLAB_SNAPSHOTS=update cargo test` rewrites `elements/snapshots/`.
#[test]
fn every_element_is_sound_and_unchanged() {
    assert_folder("elements", &FolderOptions::default());
}

#[test]
fn the_square_conforms_and_has_positive_loads() -> patchlab::Result<()> {
    let element = Element::load("elements/five-node-square.toml")?;
    check(&element).require(&[CheckId::Conformity, CheckId::PositiveLoads]).assert_pass();
    Ok(())
}

fn square_beside_q8() -> patchlab::Result<Jumps> {
    jumps(&Element::load("elements/five-node-square.toml")?, &Element::load("Q8")?)
}

#[test]
fn the_square_does_not_fit_q8() -> patchlab::Result<()> {
    let jump = &square_beside_q8()?.list()[0];
    assert_eq!(jump.integral.to_string(), "1/3");
    insta::assert_snapshot!("square-beside-Q8", jump);
    Ok(())
}

/// `cargo test --features plots` leaves the plot in `target/tmp/`.
#[cfg(feature = "plots")]
#[test]
fn the_jump_is_drawn() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("square-beside-Q8.svg");
    if path.exists() {
        std::fs::remove_file(&path)?;
    }
    patchlab::plot::jumps(&square_beside_q8()?).save(&path)?;
    assert!(std::fs::read_to_string(&path)?.contains("<svg"));
    Ok(())
}
