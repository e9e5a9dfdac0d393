use std::{
    fmt,
    time::{Duration, SystemTime},
};

use mapwright_core::{
    Json,
    internal::json::{At, Context, FromJson, Scalar},
};
use serde::{Serialize, Serializer};

/// A time, kept as it was written: text, or a number of seconds since 1970.
///
/// ```
/// use std::time::{Duration, SystemTime};
/// use pipeworks_map::Timestamp;
///
/// let time = SystemTime::UNIX_EPOCH + Duration::from_millis(86_400_250);
/// assert_eq!(Timestamp::from(time).to_string(), "1970-01-02T00:00:00.250000Z");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Timestamp(Json);

impl Timestamp {
    /// The text, unless it was written as a number.
    pub fn as_str(&self) -> Option<&str> {
        self.0.as_str()
    }
}

/// The start of 1970.
impl Default for Timestamp {
    fn default() -> Self {
        SystemTime::UNIX_EPOCH.into()
    }
}

/// In UTC, as the mapper writes it. A time outside the years 1970 to 9999 is moved to the nearest within.
impl From<SystemTime> for Timestamp {
    fn from(time: SystemTime) -> Self {
        const END_OF_9999: Duration = Duration::from_secs(253_402_300_799);
        let since =
            time.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default().min(END_OF_9999);
        let format = match since.subsec_micros() {
            0 => humantime::format_rfc3339_seconds,
            _ => humantime::format_rfc3339_micros,
        };
        Self(format(SystemTime::UNIX_EPOCH + since).to_string().into())
    }
}

impl From<&str> for Timestamp {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_str() {
            Some(text) => f.pad(text),
            None => self.0.fmt(f),
        }
    }
}

impl Serialize for Timestamp {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

#[doc(hidden)]
impl FromJson for Timestamp {
    const EXPECTED: &str = "a time";

    fn from_scalar(scalar: Scalar<'_>, context: &mut Context<'_>, at: &At<'_>) -> Option<Self> {
        match scalar {
            Scalar::Null | Scalar::Bool(_) => None,
            _ => Json::from_scalar(scalar, context, at).map(Self),
        }
    }
}

mapwright_core::deserialize_from_json!(Timestamp);
