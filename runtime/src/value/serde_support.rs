//! Serde for generated types, by way of [`Value`](super::Value), so that it gives exactly what a dump holds.

/// Implements `Serialize` and `Deserialize` when the runtime has its `serde` feature.
#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! impl_serde {
    ($name:ident) => {};
}

/// Implements `Serialize` and `Deserialize` when the runtime has its `serde` feature.
#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! impl_serde {
    ($name:ident) => {
        impl $crate::prelude::serde::Serialize for $name {
            fn serialize<__S: $crate::prelude::serde::Serializer>(
                &self,
                serializer: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                $crate::prelude::serde::Serialize::serialize(
                    &$crate::ToValue::to_value(self),
                    serializer,
                )
            }
        }

        impl<'de> $crate::prelude::serde::Deserialize<'de> for $name {
            fn deserialize<__D: $crate::prelude::serde::Deserializer<'de>>(
                deserializer: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                $crate::prelude::deserialize(deserializer)
            }
        }
    };
}

#[cfg(feature = "serde")]
pub use enabled::{deserialize, serde};

#[cfg(feature = "serde")]
mod enabled {
    use std::fmt;

    pub use serde;
    use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
    use serde::{Serialize, Serializer};

    use crate::names::Member;
    use crate::value::{FromValue, Hex, Value};

    /// Deserialises a generated type.
    pub fn deserialize<'de, T: FromValue, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
        T::from_value(Value::deserialize(from)?).map_err(de::Error::custom)
    }

    impl Serialize for Value {
        fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
            match self {
                Self::Absent => to.serialize_none(),
                Self::Bool(bit) => to.serialize_bool(*bit),
                Self::Enum(_, Some(Member { key: Some(key), .. })) => to.serialize_str(key),
                Self::Int(number) | Self::Enum(number, _) => serialize_int(*number, to),
                Self::F32(number) if number.is_finite() => to.serialize_f32(*number),
                Self::F64(number) if number.is_finite() => to.serialize_f64(*number),
                Self::F32(nan) if nan.is_nan() => {
                    to.collect_str(&format_args!("NaN:{:#x}", nan.to_bits()))
                }
                Self::F64(nan) if nan.is_nan() => {
                    to.collect_str(&format_args!("NaN:{:#x}", nan.to_bits()))
                }
                Self::F32(_) | Self::F64(_) => to.collect_str(self),
                Self::Text(text) => match &text.irregular {
                    Some(bytes) => to.collect_map([
                        ("text", text.to_string()),
                        ("bytes", Hex(bytes).to_string()),
                    ]),
                    None => to.serialize_str(text),
                },
                Self::Bytes(bytes) => to.collect_str(&Hex(bytes)),
                Self::List(items) => to.collect_seq(items),
                Self::Record(record) => to.collect_map(record.iter()),
            }
        }
    }

    fn serialize_int<S: Serializer>(number: i128, to: S) -> Result<S::Ok, S::Error> {
        match (i64::try_from(number), u64::try_from(number)) {
            (Ok(signed), _) => to.serialize_i64(signed),
            (_, Ok(unsigned)) => to.serialize_u64(unsigned),
            _ => to.collect_str(&number),
        }
    }

    impl<'de> Deserialize<'de> for Value {
        fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            from.deserialize_any(ValueVisitor)
        }
    }

    struct ValueVisitor;

    impl<'de> Visitor<'de> for ValueVisitor {
        type Value = Value;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a value")
        }

        fn visit_unit<E>(self) -> Result<Value, E> {
            Ok(Value::Absent)
        }

        fn visit_none<E>(self) -> Result<Value, E> {
            Ok(Value::Absent)
        }

        fn visit_bool<E>(self, bit: bool) -> Result<Value, E> {
            Ok(Value::Bool(bit))
        }

        fn visit_i64<E>(self, number: i64) -> Result<Value, E> {
            Ok(Value::Int(number.into()))
        }

        fn visit_u64<E>(self, number: u64) -> Result<Value, E> {
            Ok(Value::Int(number.into()))
        }

        fn visit_f64<E>(self, number: f64) -> Result<Value, E> {
            Ok(Value::F64(number))
        }

        fn visit_str<E>(self, text: &str) -> Result<Value, E> {
            Ok(Value::Text(text.into()))
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Value, A::Error> {
            let items = std::iter::from_fn(|| seq.next_element().transpose());
            items.collect::<Result<_, _>>().map(Value::List)
        }

        fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Value, A::Error> {
            let entries = std::iter::from_fn(|| map.next_entry::<String, Value>().transpose());
            entries.collect::<Result<_, _>>().map(Value::Record)
        }
    }
}
