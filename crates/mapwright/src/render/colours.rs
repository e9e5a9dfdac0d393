//! A look for each node, from its name alone.

/// How a block is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Look {
    pub(super) colour: [u8; 3],
    pub(super) body: Body,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Body {
    Solid,
    /// What lies behind shows through; the number is its opacity, of 255.
    Clear(u8),
    /// A plant, a torch or the like, drawn at half size.
    Small,
}

/// The first of these whose word is in a name gives its colour.
const COLOURS: &[(&[&str], u32)] = &[
    (&["water"], 0x3F76E4),
    (&["lava", "fire"], 0xF2711C),
    (&["torch", "lamp", "glow", "mese", "gold", "straw", "hay", "wheat"], 0xF5CF45),
    (&["dry_grass", "dry_shrub"], 0xBBA84F),
    (&["snow", "quartz"], 0xF1F5F8),
    (&["leaves", "needles", "vine", "cactus", "litter"], 0x3D8035),
    (&["grass", "sapling", "fern", "papyrus", "bush"], 0x6AAB45),
    (&["obsidian", "coal", "bedrock", "black"], 0x35303F),
    (&["glass", "pane"], 0xB5DCEE),
    (&["diamond", "cyan", ":ice", "_ice"], 0x66D9DC),
    (&["moss"], 0x76896A),
    (&["desert_stone", "desert_cobble", "terracotta", "copper", "bronze", "orange"], 0xB9704B),
    (&["sand"], 0xDDCF9B),
    (&["cobble", "gravel", "furnace"], 0x85848A),
    (&["stone", "andesite", "grey", "gray", "concrete"], 0x9D9EA3),
    (&["brick", "roof", "nether", "apple"], 0xA5503E),
    (&["junglewood"], 0x76502F),
    (&["wood", "plank", "fence", "door", "ladder", "chest", "shelf", "sign"], 0xB88D55),
    (&["tree", "log", "trunk"], 0x6D5033),
    (&["dirt", "soil", "mud", "brown"], 0x80593A),
    (&["steel", "iron", "clay", "white", "rail"], 0xD4D6DA),
    (&["pink", "magenta"], 0xE487B8),
    (&["violet", "purple", "portal"], 0x8349C0),
    (&["red", "rose"], 0xC93C37),
    (&["yellow"], 0xEBD23F),
    (&["green", "lime"], 0x55A83B),
    (&["blue"], 0x3F5FC4),
];

/// `None` for what cannot be seen.
pub(super) fn look(name: &str) -> Option<Look> {
    let lower = name.to_ascii_lowercase();
    // With its colon, so that a word can be asked for at the start.
    let item = &lower[lower.find(':').unwrap_or(0)..];
    if matches!(item.trim_start_matches(':'), "air" | "ignore")
        || ["barrier", "invisible"].iter().any(|word| item.contains(word))
    {
        return None;
    }
    let has = |text: &str, words: &[&str]| words.iter().any(|word| text.contains(word));
    let known = [item, &lower]
        .into_iter()
        .find_map(|text| COLOURS.iter().find(|(words, _)| has(text, words)));
    let hash = crc32fast::hash(name.as_bytes()).to_le_bytes();
    let colour = std::array::from_fn(|channel| match known {
        // A little lighter or darker, so that two kinds of stone can be told apart.
        Some((_, rgb)) => {
            rgb.to_be_bytes()[channel + 1].saturating_add_signed((hash[3] % 17) as i8 - 8)
        }
        None => 80 + hash[channel] / 2,
    });
    let is_small = has(
        item,
        &[
            "torch",
            "sapling",
            "ladder",
            "fence",
            "sign",
            "fern",
            "shrub",
            ":grass_",
            "junglegrass",
            ":rail",
        ],
    ) || lower.starts_with("flowers:");
    let body = match () {
        () if is_small && !item.contains("block") => Body::Small,
        () if has(item, &["glass", "pane"]) => Body::Clear(70),
        () if item.contains("water") => Body::Clear(170),
        () => Body::Solid,
    };
    Some(Look { colour, body })
}
