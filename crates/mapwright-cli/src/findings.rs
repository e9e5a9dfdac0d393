//! Findings with their source lines, as rustc shows them.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use mapwright::{Code, Diagnostic, Json, JsonObject, Report, Severity};
use mapwright_core::internal::Printable;

/// Stands for the origin. No message can hold it, as non-characters are escaped there.
const PLACEHOLDER: &str = "\u{FFFF}";

/// Each finding in colour, which the stream removes where it is not wanted.
pub(crate) fn render(report: &Report) -> impl Iterator<Item = String> {
    report.iter().map(render_one).chain(report.omitted().map(render_omitted))
}

pub(crate) fn render_omitted((code, count): (Code, usize)) -> String {
    let title =
        Level::NOTE.primary_title(format!("{count} more of these are not shown")).id(code.as_str());
    styled(Group::with_title(title)) + "\n"
}

pub(crate) fn plain_error(message: &str) -> String {
    styled(Group::with_title(Level::ERROR.primary_title(message)))
}

fn styled(group: Group<'_>) -> String {
    Renderer::styled().render(&[group])
}

pub(crate) fn render_one(finding: &Diagnostic) -> String {
    let level = match finding.severity() {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note if finding.code().is_loss() => Level::NOTE.with_name("lost"),
        Severity::Note => Level::NOTE,
    };
    let mut group =
        Group::with_title(level.primary_title(finding.message()).id(finding.code().as_str()));

    let place = finding.place();
    let path = place.path().map(|path| Printable(&path.to_string_lossy()).to_string());
    let within = match (place.line().zip(place.column()), place.bytes(), place.pointer()) {
        (Some((line, column)), ..) => format!(":{line}:{column}"),
        (_, Some(bytes), _) => format!(", byte {}", bytes.start),
        (.., Some(pointer)) => format!(" {}", Printable(pointer)),
        _ => String::new(),
    };
    let origin = (path.unwrap_or_default() + &within).trim_start().to_owned();
    let source =
        place.excerpt().zip(place.line()).filter(|(excerpt, _)| !excerpt.as_str().is_empty());
    if let Some((excerpt, line)) = source {
        let snippet = Snippet::source(excerpt.as_str()).line_start(line).path(PLACEHOLDER);
        group =
            group.element(snippet.annotation(AnnotationKind::Primary.span(excerpt.highlight())));
    } else if !origin.is_empty() {
        group = group.element(Origin::path(&origin));
    }
    let mut text = styled(group.elements(finding.help().map(|help| Level::HELP.message(help))));
    // The renderer counts the column within the excerpt, which may be a part of its line.
    if let Some(start) = text.find(PLACEHOLDER).filter(|_| source.is_some()) {
        text.replace_range(
            start..text[start..].find('\n').map_or(text.len(), |len| start + len),
            &origin,
        );
    }
    if text.contains('\n') { text + "\n" } else { text }
}

pub(crate) fn to_json(finding: &Diagnostic) -> Json {
    let place = finding.place();
    let number = |number: Option<usize>| number.map_or(Json::NULL, |number| (number as u64).into());
    let text = |text: Option<&str>| text.map_or(Json::NULL, Json::from);
    let object = JsonObject::from_iter([
        ("severity", finding.severity().to_string().into()),
        ("code", finding.code().as_str().into()),
        ("message", finding.message().into()),
        ("line", number(place.line())),
        ("column", number(place.column())),
        ("offset", number(place.bytes().map(|bytes| bytes.start))),
        ("pointer", text(place.pointer())),
        ("help", text(finding.help())),
    ]);
    object.into()
}
