//! The macros that make enums and flag sets. They are for generated code.

/// What enums and flag sets implement alike.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_named {
    ($name:ident, $from_value:path, [$($member:expr,)*]) => {
        impl $crate::Named for $name {
            const MEMBERS: &[$crate::Member] = &[$($member),*];

            fn number(self) -> i128 {
                self.raw().into()
            }
        }

        impl $crate::FromValue for $name {
            fn from_value(value: $crate::Value) -> $crate::Result<Self> {
                let number = $from_value(value, <Self as $crate::Named>::MEMBERS)?;
                $crate::FromValue::from_value($crate::Value::Int(number)).map(Self::from_raw)
            }
        }

        impl ::core::str::FromStr for $name {
            type Err = $crate::Error;

            fn from_str(text: &str) -> $crate::Result<Self> {
                $crate::FromValue::from_value($crate::Value::Text(text.trim().into()))
            }
        }

        $crate::impl_serde!($name);
    };
}

/// A generated enum, from one list of its members. It compares by number, so `Unknown(1)` equals the member whose number is 1.
#[doc(hidden)]
#[macro_export]
macro_rules! enumeration {
    (
        $(#[doc = $doc:literal])*
        #[number($raw:ident, default = $default:expr)]
        pub enum $name:ident {$(
            $(#[doc = $variant_doc:literal])*
            #[named($id:literal, $label:literal $(, $method:ident($($argument:tt)*))*)]
            $variant:ident = $number:literal,
        )*}
        $(impl $_same:ident {$(
            $(#[doc = $constant_doc:literal])*
            #[named($late_id:literal, $late_label:literal $(, $late_method:ident($($late_argument:tt)*))*)]
            pub const $constant:ident: Self = $late_number:literal;
        )*})?
    ) => {
        $(#[doc = $doc])*
        #[derive(Clone, Copy, Debug, Eq)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[doc = $variant_doc])* $variant,)*
            /// A number that has no variant.
            Unknown($raw),
        }

        impl $name {
            $($($(#[doc = $constant_doc])* pub const $constant: Self = Self::Unknown($late_number);)*)?

            /// The member with this number.
            #[inline]
            pub const fn from_raw(raw: $raw) -> Self {
                match raw {
                    $($number => Self::$variant,)*
                    _ => Self::Unknown(raw),
                }
            }

            /// The stored number.
            #[inline]
            pub const fn raw(self) -> $raw {
                match self {
                    $(Self::$variant => $number,)*
                    Self::Unknown(raw) => raw,
                }
            }
        }

        $crate::impl_named!($name, $crate::prelude::member_from_value, [
            $($crate::Member::new($number, $id, $label) $(.$method($($argument)*))*,)*
            $($($crate::Member::new($late_number, $late_id, $late_label) $(.$late_method($($late_argument)*))*,)*)?
        ]);

        impl ::core::default::Default for $name {
            fn default() -> Self {
                Self::from_raw($default)
            }
        }

        impl ::core::cmp::PartialEq for $name {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                self.raw() == other.raw()
            }
        }

        impl ::core::hash::Hash for $name {
            fn hash<H: ::core::hash::Hasher>(&self, state: &mut H) {
                ::core::hash::Hash::hash(&self.raw(), state);
            }
        }

        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                match $crate::Named::member(*self) {
                    Some(member) => f.pad(member.label),
                    None => ::core::fmt::Display::fmt(&self.raw(), f),
                }
            }
        }

        impl $crate::ToValue for $name {
            fn to_value(&self) -> $crate::Value {
                $crate::Value::Enum(self.raw().into(), $crate::Named::member(*self))
            }
        }
    };
}

/// A generated flag set, from one list of its members.
#[doc(hidden)]
#[macro_export]
macro_rules! flag_set {
    (
        $(#[doc = $doc:literal])*
        pub struct $name:ident($raw:ident);
        impl $_same:ident {$(
            $(#[doc = $constant_doc:literal])*
            #[named($id:literal, $label:literal $(, $method:ident($($argument:tt)*))*)]
            pub const $constant:ident: Self = $number:literal;
        )*}
    ) => {
        $(#[doc = $doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $name($raw);

        $crate::impl_named!($name, $crate::prelude::flags_from_value, [
            $($crate::Member::new($number, $id, $label) $(.$method($($argument)*))*,)*
        ]);

        impl $name {
            $($(#[doc = $constant_doc])* pub const $constant: Self = Self($number);)*

            /// The set with these bits.
            pub const fn from_raw(raw: $raw) -> Self {
                Self(raw)
            }

            /// The stored bits.
            pub const fn raw(self) -> $raw {
                self.0
            }

            /// Whether all of `flags` are set.
            pub const fn contains(self, flags: Self) -> bool {
                self.0 & flags.0 == flags.0
            }

            /// The set with `flags` turned on or off.
            #[must_use]
            pub const fn with(self, flags: Self, on: bool) -> Self {
                Self(if on {
                    self.0 | flags.0
                } else {
                    self.0 & !flags.0
                })
            }
        }

        impl ::core::ops::BitOr for $name {
            type Output = Self;

            fn bitor(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }
        }

        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::prelude::describe_flags(self.0.into(), <Self as $crate::Named>::MEMBERS, f)
            }
        }

        impl $crate::ToValue for $name {
            fn to_value(&self) -> $crate::Value {
                $crate::prelude::flags_to_value(self.0.into(), <Self as $crate::Named>::MEMBERS)
            }
        }
    };
}
