//! The explanation as a page of its own, around the view.

use std::io::{self, Write};

use base64::display::Base64Display;
use base64::prelude::BASE64_STANDARD;
use serde::{Serialize, Serializer};

use super::{Explanation, Rows, View};
use crate::text::{printable, written};

/// Each comes after those that it imports.
const MODULES: [&str; 7] = [
    include_str!("../view/elements.js"),
    include_str!("../view/list.js"),
    include_str!("../view/explained.js"),
    include_str!("../view/fields.js"),
    include_str!("../view/bytes.js"),
    include_str!("../view/view.js"),
    include_str!("page.js"),
];

/// Where in the page its data goes.
const DATA: &str = "{data}";

#[derive(Serialize)]
struct Page<'a> {
    name: &'a str,
    /// The view's.
    #[serde(serialize_with = "in_base64")]
    data: &'a [u8],
    view: &'a View,
}

impl Rows<'_> {
    /// Writes one page that needs no other file, on which a field lights its bytes and a byte its fields. `name` is its
    /// heading.
    pub fn write_html(&mut self, name: &str, out: &mut dyn Write) -> io::Result<()> {
        write_page(&self.view(), name, out)
    }
}

impl Explanation<'_> {
    /// The page that [`Rows::write_html`] writes.
    pub fn to_html(&self, name: &str) -> String {
        written(|out| write_page(&self.view(), name, out))
    }
}

fn write_page(view: &View, name: &str, out: &mut dyn Write) -> io::Result<()> {
    let frame = format!(
        include_str!("page.html"),
        style = concat!(include_str!("../view/view.css"), include_str!("page.css")),
        view = include_str!("../view/view.html"),
        script = script(),
        data = DATA,
    );
    let (before, after) = frame
        .split_once(DATA)
        .expect("the page has a place for its data");
    let page = Page {
        name: &printable(name),
        data: &view.data,
        view,
    };
    out.write_all(before.as_bytes())?;
    serde_json::to_writer(WithoutTags(out), &page)?;
    out.write_all(after.as_bytes())
}

fn in_base64<S: Serializer>(bytes: &[u8], to: S) -> Result<S::Ok, S::Error> {
    to.collect_str(&Base64Display::new(bytes, &BASE64_STANDARD))
}

/// Escapes each `<` in JSON, so that nothing in it can end the element that holds it.
struct WithoutTags<'a>(&'a mut dyn Write);

impl Write for WithoutTags<'_> {
    fn write(&mut self, json: &[u8]) -> io::Result<usize> {
        match json.iter().position(|&byte| byte == b'<') {
            Some(0) => self.0.write_all(b"\\u003c").map(|()| 1),
            tag => self.0.write(&json[..tag.unwrap_or(json.len())]),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// The modules as one, so that building needs no bundler. Each import must keep to one line.
fn script() -> String {
    let lines = MODULES
        .iter()
        .flat_map(|module| module.split_inclusive('\n'));
    lines.filter(|line| !line.starts_with("import ")).collect()
}
