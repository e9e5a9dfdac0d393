//! The rules that a document in memory can break.

use mapwright_core::internal::{Finding, Findings, Pointer, Quoted, json::check_unknown_keys};

use crate::{
    codes,
    model::{Metadata, Node, Parts, Version},
};

pub(crate) fn validate(document: Parts<'_>, findings: &mut Findings) {
    check_version(document.metadata.version, |finding| finding, findings);
    check_unknown_keys(&document.metadata.unknown_keys, &Metadata::KEYS, Pointer::root, findings);
    for (_, name) in document.palette.id_map() {
        check_name(name, |finding| finding, findings);
    }
}

pub(crate) fn check_version(
    version: Version,
    place: impl FnOnce(Finding) -> Finding,
    findings: &mut Findings,
) {
    if version == Version::Draft {
        findings.add(codes::DRAFT, || {
            place(
                Finding::new("the first line is the draft's")
                    .help("WorldEditAdditions reads only `WEASCHEM 1`"),
            )
        });
    }
}

pub(crate) fn check_name(
    name: &str,
    place: impl FnOnce(Finding) -> Finding,
    findings: &mut Findings,
) {
    if matches!(name, "air" | "ignore") {
        findings.add(codes::ENGINE_NAME, || {
            let help = if name == "air" {
                format!("write `{}`", Node::AIR.name)
            } else {
                "make such cells empty".to_owned()
            };
            place(
                Finding::new(format!("WorldEditAdditions refuses the engine's name `{name}`"))
                    .help(help),
            )
        });
    } else if name.split_once(':').is_none_or(|(module, rest)| module.is_empty() || rest.is_empty())
    {
        findings.add(codes::BAD_NAME, || {
            place(Finding::new(format!(
                "the node name {} is not of the form `mod:name`",
                Quoted(name)
            )))
        });
    }
}
