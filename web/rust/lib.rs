//! The page's WebAssembly module. It answers one request at a time, with what the command line's crates make of it.
//!
//! A request brings all that it needs, so the page can stop a slow module, start another and ask again. `src/engine/worker.ts` is
//! the other side of these three functions, and `src/engine/protocol.ts` has the shapes of the JSON.

mod editing;
mod file;
mod reports;
mod request;
mod specs;

use std::cell::RefCell;
use std::panic;

use kartspec_inspect::text::printable;
use serde_json::json;

use self::request::Reply;
use self::specs::Library;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

thread_local! {
    static INPUT: RefCell<Vec<u8>> = RefCell::default();
    static OUTPUT: RefCell<Vec<u8>> = RefCell::default();
    static LIBRARY: RefCell<Library> = RefCell::default();
}

/// Makes room for a request: its JSON, and then the bytes of its files.
#[allow(unsafe_code, reason = "exporting a name counts as unsafe")]
#[unsafe(no_mangle)]
pub extern "C" fn input(size: usize) -> *mut u8 {
    INPUT.set(vec![0; size]);
    INPUT.with_borrow_mut(Vec::as_mut_ptr)
}

/// Answers the request. If the module traps on a panic, the output still says why.
#[allow(unsafe_code, reason = "exporting a name counts as unsafe")]
#[unsafe(no_mangle)]
pub extern "C" fn answer(json_size: usize) {
    panic::set_hook(Box::new(|panic| put_out(&failure(panic))));
    put_out(&failure("it ran out of memory or of stack"));
    let input = INPUT.take();
    let (json, bytes) = input.split_at(json_size);
    let reply = LIBRARY.with_borrow_mut(|library| request::answer(library, json, bytes));
    put_out(&reply.unwrap_or_else(failure));
}

/// The reply: the sizes of its JSON and of its bytes as two little-endian `u32`, and then both.
#[allow(unsafe_code, reason = "exporting a name counts as unsafe")]
#[unsafe(no_mangle)]
pub extern "C" fn output() -> *const u8 {
    OUTPUT.with_borrow(Vec::as_ptr)
}

fn put_out(Reply { json, bytes }: &Reply) {
    let sizes = [json.len(), bytes.len()].map(|size| (size as u32).to_le_bytes());
    OUTPUT.set([sizes.as_flattened(), json.as_bytes(), bytes].concat());
}

fn failure(cause: impl ToString) -> Reply {
    Reply::from(json!({ "failure": shown(cause) }))
}

/// Text from a file or a spec, with its control characters spelt out.
fn shown(text: impl ToString) -> String {
    printable(&text.to_string()).into_owned()
}

/// The same for each cell.
fn shown_table(rows: &[Vec<String>]) -> Vec<Vec<String>> {
    let row = |cells: &Vec<String>| cells.iter().map(shown).collect();
    rows.iter().map(row).collect()
}
