//! minetestmapper's `colors.txt`.

use std::collections::BTreeMap;

use mapwright_core::{
    Checked,
    internal::{Finding, Findings, Text, lines},
};

use crate::codes;

/// Colours for nodes by name, as a `colors.txt` of minetestmapper has them.
///
/// A line is `NAME R G B`, with an opacity after that if it is not 255. `#` starts a comment, a line with fewer
/// fields is skipped, and the last line for a name counts.
///
/// ```
/// use mapwright::render::Colors;
///
/// let colors = Colors::from_slice(b"default:water_source 39 66 106 128 224 # the sea")?;
/// assert_eq!(colors.get("default:water_source"), Some([39, 66, 106, 128]));
/// # Ok::<(), mapwright::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Colors(BTreeMap<String, [u8; 4]>);

impl Colors {
    /// None for any node.
    pub fn new() -> Self {
        Self::default()
    }

    mapwright_core::reading_methods!("a `colors.txt`", read);

    /// Gives the node `name` its red, green, blue and opacity, and returns what it had.
    pub fn insert(&mut self, name: impl Into<String>, color: [u8; 4]) -> Option<[u8; 4]> {
        self.0.insert(name.into(), color)
    }

    /// The red, green, blue and opacity of the node `name`.
    pub fn get(&self, name: &str) -> Option<[u8; 4]> {
        self.0.get(name).copied()
    }
}

fn read(bytes: &[u8], mut findings: Findings) -> Checked<Colors> {
    let colors = Text::decode(bytes, &mut findings).map(|text| {
        let (mut colors, mut first) = (Colors::new(), None);
        for line in lines(text.as_bytes()) {
            let content = String::from_utf8_lossy(
                line.bytes.split(|&byte| byte == b'#').next().unwrap_or_default(),
            );
            let (fields, span) = (
                Vec::from_iter(content.split_whitespace().take(5)),
                line.start..line.start + line.bytes.len(),
            );
            first = first.or((!fields.is_empty()).then(|| span.clone()));
            let [name, red, green, blue, ..] = fields[..] else { continue };
            match [red, green, blue, fields.get(4).unwrap_or(&"255")]
                .map(|field| field.parse().ok())
            {
                [Some(red), Some(green), Some(blue), Some(opacity)] => {
                    _ = colors.insert(name, [red, green, blue, opacity])
                }
                _ => findings.add(codes::BAD_COLOR, || {
                    Finding::new(
                        "this line is skipped, as its colour is not of whole numbers from 0 to 255",
                    )
                    .span(span)
                }),
            }
        }
        if let Some(span) = first.filter(|_| colors.0.is_empty()) {
            findings.add(codes::NO_COLORS, || {
                Finding::new("no line is of the form `NAME R G B`").span(span)
            });
        }
        text.locate(&mut findings);
        colors
    });
    findings.into_checked(colors)
}
