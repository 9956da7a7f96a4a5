//! A certificate as text.

use gvbp_core::Decimal;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::value::RawValue;

use crate::format::{Number, VERSION};
use crate::refusal::Result;
use crate::{Certificate, Refusal};

impl Certificate {
    /// Reads the text that [`to_json`](Self::to_json) writes.
    pub fn from_json(text: &str) -> Result<Self> {
        serde_json::from_str(text).map(Self).map_err(|error| Refusal::of_json(&error))
    }

    /// The certificate as one line of JSON.
    pub fn to_json(&self) -> String {
        // Every key is a string, so writing cannot fail.
        serde_json::to_string(&self.0).unwrap_or_default()
    }
}

impl Serialize for Number {
    fn serialize<To: Serializer>(&self, to: To) -> std::result::Result<To::Ok, To::Error> {
        RawValue::from_string(self.0.to_string()).map_err(ser::Error::custom)?.serialize(to)
    }
}

impl<'text> Deserialize<'text> for Number {
    fn deserialize<From: Deserializer<'text>>(from: From) -> std::result::Result<Self, From::Error> {
        let number = <&RawValue>::deserialize(from)?.get().parse().ok();
        let number = number.filter(|&number| number >= Decimal::ZERO);
        number.map(Self).ok_or_else(|| de::Error::custom("expected a number that is not negative"))
    }
}

pub(crate) fn known_version<'text, From: Deserializer<'text>>(
    from: From,
) -> std::result::Result<u32, From::Error> {
    match u32::deserialize(from)? {
        VERSION => Ok(VERSION),
        other => Err(de::Error::custom(format!("its version is {other}, and this gvbp reads {VERSION}"))),
    }
}
