//! Fixing and reformatting any input.
#![no_main]

use mapwright::{
    Certainty, Format, Input,
    fezmap::MapTree,
    maze_format::Maze,
    pipeworks_map::{MapFile, WorldManifest, Zone},
    weaschem::Weaschem,
};
use mapwright_testkit::assert_fix_laws;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let options = mapwright_fuzz::options();
    let Some(format) = mapwright::detect(input, None) else { return };
    match format {
        Format::PipeworksMap => _ = assert_fix_laws::<MapFile>(input, &options),
        Format::PipeworksZone => _ = assert_fix_laws::<Zone>(input, &options),
        Format::PipeworksWorld => _ = assert_fix_laws::<WorldManifest>(input, &options),
        Format::Fezmap => _ = assert_fix_laws::<MapTree>(input, &options),
        Format::Maze => _ = assert_fix_laws::<Maze>(input, &options),
        Format::Weaschem => _ = assert_fix_laws::<Weaschem>(input, &options),
        _ => {}
    }

    let Ok((before, report)) = Input::bytes(input).check(&options).into_result() else { return };
    let fixed = Input::bytes(input).with_format(format).fix(&options, Certainty::Sure);
    let formatted = Input::bytes(input).reformat(&options);
    // Only these fixes show in the document.
    let is_other = [
        "pipeworks::array-form",
        "pipeworks::missing-description",
        "weaschem::draft",
        "weaschem::engine-name",
    ]
    .into_iter()
    .any(|code| report.iter().any(|finding| finding.code() == code));
    let canonical = |any: &mapwright::AnyMap| any.to_vec().unwrap();
    if !is_other && format != Format::Maze {
        assert!(canonical(fixed.checked.document().unwrap()) == canonical(&before));
    }
    match formatted.checked.into_result() {
        Ok((after, _)) => assert!(canonical(&after) == canonical(&before)),
        Err(_) => assert!(formatted.bytes == input),
    }
});
