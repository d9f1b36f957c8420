//! The explanation as a page of its own, around the view.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Serialize;

use super::{Explanation, View};
use crate::text::printable;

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

#[derive(Serialize)]
struct Page {
    name: String,
    /// The view's, in Base64.
    data: String,
    view: View,
}

impl Explanation<'_> {
    /// One page that needs no other file, on which a field lights its bytes and a byte its fields. `name` is its heading.
    pub fn to_html(&self, name: &str) -> String {
        let view = self.to_view();
        let page = Page {
            name: printable(name).into_owned(),
            data: BASE64_STANDARD.encode(&view.data),
            view,
        };
        let json = serde_json::to_string(&page).expect("text and numbers always serialise");
        format!(
            include_str!("page.html"),
            style = concat!(include_str!("../view/view.css"), include_str!("page.css")),
            view = include_str!("../view/view.html"),
            script = script(),
            // Without a `<`, nothing in it can end the element that holds it.
            data = json.replace('<', "\\u003c"),
        )
    }
}

/// The modules as one, so that building needs no bundler. Each import must keep to one line.
fn script() -> String {
    let lines = MODULES
        .iter()
        .flat_map(|module| module.split_inclusive('\n'));
    lines.filter(|line| !line.starts_with("import ")).collect()
}
