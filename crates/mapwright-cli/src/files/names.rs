//! What an output's name says of its content.

use std::path::Path;

use mapwright::{Diagnostic, Format, Report, codes, render::Picture};

use crate::{args::Target, files};

/// What is written.
#[derive(Clone, Copy)]
pub(crate) enum Content {
    Document(Target),
    Picture(Picture),
}

/// The format that the name stands for; a bare `.json` is a zone.
pub(crate) fn format_by_name(path: &Path) -> Option<Format> {
    Format::from_extension(path).or_else(|| {
        match path.file_name()?.eq_ignore_ascii_case("world.json") {
            true => Some(Format::PipeworksWorld),
            false => files::has_extension(path, "json").then_some(Format::PipeworksZone),
        }
    })
}

/// A warning, if `path` says that it is something else than `content`.
pub(crate) fn check_name(path: &Path, content: Content) -> Report {
    let contradiction = contradiction(path, content).filter(|_| !files::is_standard_output(path));
    let what = match content {
        Content::Document(Target { format, gzip: true }) => {
            format!("{} in gzip", format.description())
        }
        Content::Document(Target { format, .. }) => format.description().to_owned(),
        Content::Picture(picture) => format!("a .{picture} picture"),
    };
    let message = contradiction
        .map(|contradiction| format!("the file is {what}, but its name {contradiction}"));
    Report::from_iter(
        message
            .map(|message| Diagnostic::new(codes::MISLEADING_NAME, message).with_help("rename it")),
    )
    .with_path(path)
}

fn contradiction(path: &Path, content: Content) -> Option<String> {
    use Format::{Fezmap, PipeworksMap, PipeworksWorld, PipeworksZone, Weaschem};
    let (format, picture, gzip) = match content {
        Content::Document(Target { format, gzip }) => (Some(format), None, gzip),
        Content::Picture(picture) => (None, Some(picture), false),
    };
    let is_json = matches!(format, Some(PipeworksMap | PipeworksZone | PipeworksWorld | Fezmap));
    let says_gzip = files::has_extension(path, "gz");
    Some(match (format_by_name(path), Picture::from_extension(path)) {
        // A bare `.json` is known by its content.
        (Some(PipeworksZone), _) if is_json => return None,
        (Some(PipeworksZone), _) => "says JSON".to_owned(),
        (Some(named), _) if Some(named) != format => format!("is that of {}", named.description()),
        (_, Some(named)) if Some(named) != picture => format!("is that of a .{named} picture"),
        _ if says_gzip && !gzip => "says gzip".to_owned(),
        (Some(_), _) if gzip && !says_gzip => "lacks `.gz`".to_owned(),
        (None, _) if format == Some(Weaschem) && path.extension().is_some() => {
            "has another extension, so it is read only with --any-extension".to_owned()
        }
        _ => return None,
    })
}
