//! A world with serde: its `manifest`, and its `zones` as pairs of a name and a zone.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{manifest::WorldManifest, model::World};
use crate::model::{Zone, ZoneId};

#[derive(Serialize, Deserialize)]
#[serde(rename = "World")]
struct Parts<M, Z> {
    manifest: M,
    zones: Vec<Z>,
}

impl Serialize for World {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Parts { manifest: self.manifest(), zones: self.zones().collect() }.serialize(serializer)
    }
}

/// It need not be valid: call [`validate`](World::validate) after it.
impl<'de> Deserialize<'de> for World {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Parts::<WorldManifest, (ZoneId, Zone)> { manifest, zones } =
            Parts::deserialize(deserializer)?;
        let mut world = Self::from(manifest);
        for (name, zone) in zones {
            world.check_new_name(&name).map_err(de::Error::custom)?;
            world.push_zone(name, zone);
        }
        Ok(world)
    }
}
