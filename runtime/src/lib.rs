//! What generated readers and writers call.
