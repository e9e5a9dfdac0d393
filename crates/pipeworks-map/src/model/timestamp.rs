use std::{
    fmt,
    time::{Duration, SystemTime},
};

use mapwright_core::{
    Json,
    internal::json::{self, At, Context, FromJson, Scalar},
};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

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

impl Timestamp {
    /// Whether the mapper reads it: a date, with a time and a zone or without, or a number of seconds or
    /// milliseconds since 1970.
    pub(crate) fn suits_the_mapper(&self) -> bool {
        const YEARS_1_TO_9999: std::ops::Range<f64> = -62_135_596_800e3..253_402_300_800e3;
        let is_decimal = |text: &&str| text.bytes().all(|byte| b"0123456789+-.".contains(&byte));
        match self.0.as_f64().or_else(|| self.as_str().filter(is_decimal)?.parse().ok()) {
            Some(number) => YEARS_1_TO_9999.contains(&number),
            None => self.as_str().and_then(|text| Fields(text).date_and_time()).is_some(),
        }
    }
}

/// What is left of a time's text. Each step gives `None` if it does not fit.
struct Fields<'a>(&'a str);

impl Fields<'_> {
    fn date_and_time(mut self) -> Option<()> {
        let year = self.number(4, 1..=9999)?;
        let month = self.mark("-")?.number(2, 1..=12)?;
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let days = [31, 28 + u32::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
            [month as usize - 1];
        self.mark("-")?.number(2, 1..=days)?;
        if self.mark("Tt _").is_some() {
            self.time()?;
        }
        self.0.is_empty().then_some(())
    }

    fn time(&mut self) -> Option<()> {
        self.number(2, 0..=23)?;
        self.mark(":")?.number(2, 0..=59)?;
        if self.mark(":").is_some() {
            self.number(2, 0..=59)?;
            if self.mark(".,").is_some() {
                self.number(1, 0..=9)?;
                self.0 = self.0.trim_start_matches(|c: char| c.is_ascii_digit());
            }
        }
        if self.mark("Zz").is_none() && self.mark("+-\u{2212}").is_some() {
            self.number(2, 0..=23)?;
            self.mark(":");
            self.number(2, 0..=59)?;
        }
        Some(())
    }

    fn mark(&mut self, any_of: &str) -> Option<&mut Self> {
        self.0 = self.0.strip_prefix(|c| any_of.contains(c))?;
        Some(self)
    }

    fn number(&mut self, len: usize, range: std::ops::RangeInclusive<u32>) -> Option<u32> {
        let digits;
        (digits, self.0) = self.0.split_at_checked(len)?;
        digits.parse().ok().filter(|number| !digits.starts_with('+') && range.contains(number))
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

/// In a binary format a time is a string. This starts one that is the time's JSON, and not its text.
const AS_JSON: char = '\0';

impl Serialize for Timestamp {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.as_str().filter(|text| !text.starts_with(AS_JSON)) {
            _ if serializer.is_human_readable() => self.0.serialize(serializer),
            Some(text) => serializer.serialize_str(text),
            None => serializer.serialize_str(&format!("{AS_JSON}{}", self.0)),
        }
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

impl<'de> Deserialize<'de> for Timestamp {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let is_binary = !deserializer.is_human_readable();
        let time: Self = json::deserialize(deserializer, json::Wire::Text)?;
        match time.as_str().and_then(|text| text.strip_prefix(AS_JSON)).filter(|_| is_binary) {
            Some(json) => json
                .parse()
                .ok()
                .filter(|json: &Json| json.as_str().is_some() || json.as_f64().is_some())
                .map(Self)
                .ok_or_else(|| de::Error::custom("not a time")),
            None => Ok(time),
        }
    }
}
