//! The custom processes that the suite's cases call, as their expected values show them to work.

use kartspec_runtime::{Process, ProcessError, Value, register_process};

pub fn register() {
    register_process("my_custom_fx", Shift);
    register_process("nested.deeply.custom_fx", Wrap);
    register_process("custom_fx_no_args", Wrap);
}

/// Adds its first argument to each byte if the second is true, and else takes it away.
struct Shift;

impl Process for Shift {
    fn decode(&self, stored: &[u8], arguments: &[Value]) -> Result<Vec<u8>, ProcessError> {
        let [Value::Int(key), Value::Bool(adds), Value::Bytes(_)] = arguments else {
            return Err("it takes a number, a boolean and bytes".into());
        };
        let shift = if *adds { *key } else { -key } as u8;
        Ok(stored.iter().map(|byte| byte.wrapping_add(shift)).collect())
    }
}

/// Puts an underscore at each end.
struct Wrap;

impl Process for Wrap {
    fn decode(&self, stored: &[u8], _: &[Value]) -> Result<Vec<u8>, ProcessError> {
        Ok([b"_", stored, b"_"].concat())
    }
}
