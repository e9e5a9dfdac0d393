//! The way from any format to any other.

use mapwright_core::{
    Code, Converted, Error, Format,
    internal::{Finding, Findings, Plural, describe},
};

use super::options::ConvertOptions;
use crate::{any::AnyMap, codes};

impl AnyMap {
    /// This document in the format `to`, with all that was lost on the way.
    ///
    /// | From | To |
    /// |---|---|
    /// | any format | itself, in canonical form |
    /// | maze, map, zone, FEZ tree | each other, and any schematic; by way of a map where there is no direct step |
    /// | `.weaschem`, `.mts`, `.we` | each other |
    ///
    /// The report has what writing the result loses, and the findings that it gets and this does not have.
    ///
    /// # Errors
    /// If this is invalid, there is no such way, the result would pass a limit, or a step fails.
    pub fn convert(self, to: Format, options: &ConvertOptions) -> Result<Converted<Self>, Error> {
        Findings::refuse(self.validate())?;
        let (from, mut findings) = (self.format(), Findings::new());
        let (mut current, mut steps) = (self, 0);
        while current.format() != to {
            let Converted { value, report, .. } = current.step(to, options)?;
            findings.add_report(report, |finding| finding);
            (current, steps) = (value, steps + 1);
            debug_assert!(steps <= 4, "each step comes nearer to {to}");
        }
        #[cfg(feature = "pipeworks-map")]
        if let Self::World(world) = &current {
            let zones = Plural(world.zones().len(), "zone");
            findings.add(codes::DROPPED, || {
                Finding::new(format!("the result is `world.json` alone, without its {zones}"))
            });
            current = world.manifest().clone().into();
        }
        #[cfg(feature = "weaschem")]
        current.prepare_export(options, &mut findings)?;
        if from != to && to == Format::Weaschem {
            findings.add_report(current.validate(), |finding| finding);
        }
        Ok(Converted::new(current, findings.into_result()?))
    }

    /// One step towards `to`, which is not this format.
    fn step(self, to: Format, options: &ConvertOptions) -> Result<Converted<Self>, Error> {
        let to_schematic =
            cfg!(feature = "weaschem") && matches!(to, Format::Weaschem | Format::Mts | Format::We);
        let from_map = to_schematic
            || matches!(to, Format::PipeworksMap | Format::PipeworksZone)
            || to == Format::Maze && cfg!(feature = "maze-format")
            || to == Format::Fezmap && cfg!(feature = "fezmap");
        Ok(match self {
            #[cfg(feature = "weaschem")]
            Self::Schematic(schematic) | Self::Mts(schematic) | Self::We(schematic)
                if to_schematic =>
            {
                rewrap(schematic, to, options)
            }
            #[cfg(all(feature = "maze-format", feature = "weaschem"))]
            Self::Maze(maze) if to_schematic => {
                super::maze_to_schematic::maze_to_schematic(&maze, options)?.map(Self::Schematic)
            }
            #[cfg(all(feature = "maze-format", feature = "pipeworks-map"))]
            Self::Maze(maze) if from_map => {
                super::maze_to_map::maze_to_map(&maze, options)?.map(Self::Map)
            }
            #[cfg(all(feature = "fezmap", feature = "pipeworks-map"))]
            Self::Fezmap(tree) if from_map => {
                super::fez::fezmap_to_map(&tree, options)?.map(Self::Map)
            }
            #[cfg(feature = "pipeworks-map")]
            Self::Zone(zone) if from_map => zone.to_map().map(Self::Map),
            #[cfg(feature = "pipeworks-map")]
            Self::Map(map) if to == Format::PipeworksZone => {
                map.to_zone(options.time.unwrap_or_else(std::time::SystemTime::now)).map(Self::Zone)
            }
            #[cfg(all(feature = "pipeworks-map", feature = "maze-format"))]
            Self::Map(map) if to == Format::Maze => {
                super::map_to_maze::map_to_maze(&map, options)?.map(Self::Maze)
            }
            #[cfg(all(feature = "pipeworks-map", feature = "fezmap"))]
            Self::Map(map) if to == Format::Fezmap => {
                super::fez::map_to_fezmap(&map, options)?.map(Self::Fezmap)
            }
            #[cfg(all(feature = "pipeworks-map", feature = "weaschem"))]
            Self::Map(map) if to_schematic => {
                super::map_to_schematic::map_to_schematic(&map, options)?.map(Self::Schematic)
            }
            other => {
                return Err(other.unsupported(&format!("cannot be converted to {}", describe(to))));
            }
        })
    }

    /// Reports what writing a schematic or a delta will lose, and refuses one that could not be read back.
    #[cfg(feature = "weaschem")]
    fn prepare_export(
        &mut self,
        options: &ConvertOptions,
        findings: &mut Findings,
    ) -> Result<(), Error> {
        /// The shortest entry, less its name.
        const WE_ENTRY: usize = r#"{["x"] = 0, ["y"] = 0, ["z"] = 0, ["name"] = ""}"#.len();
        if options.plain {
            let lost = match &mut *self {
                Self::Delta(delta) => Some(delta.make_plain()),
                other => other.as_schematic_mut().map(weaschem::Schematic::make_plain),
            };
            findings.add_report(lost.unwrap_or_default(), |finding| finding);
        }
        self.as_schematic()
            .map_or(Ok(()), |schematic| options.limits.check_cells(schematic.size()))?;
        let (bytes, report) = match self {
            Self::Mts(schematic) => {
                (schematic.size().volume().saturating_mul(4), weaschem::mts::dry_run(schematic)?)
            }
            Self::We(schematic) => {
                let entries = schematic.node_counts().map(|(name, count)| {
                    count.saturating_mul(WE_ENTRY + name.len().saturating_sub(8))
                });
                (entries.fold(0, usize::saturating_add), weaschem::we::dry_run(schematic)?)
            }
            Self::Schematic(schematic) => (0, schematic.metadata().unkept().clone()),
            Self::Delta(delta) => (0, delta.metadata().unkept().clone()),
            _ => return Ok(()),
        };
        findings.add_report(Findings::select(report, Code::is_loss), |finding| finding);
        options.check_result(bytes)
    }
}

#[cfg(feature = "weaschem")]
fn rewrap(
    mut schematic: weaschem::Schematic,
    to: Format,
    options: &ConvertOptions,
) -> Converted<AnyMap> {
    let any = match to {
        Format::Mts => AnyMap::Mts(schematic),
        Format::We => AnyMap::We(schematic),
        _ => {
            // The other two formats ignore names that no cell has, even invalid ones; this one writes them.
            schematic.compact_ids();
            let name = &mut schematic.metadata_mut().name;
            if name.is_empty() {
                *name = options.name_or("").to_owned();
            }
            AnyMap::Schematic(schematic)
        }
    };
    Converted::new(any, Default::default())
}
