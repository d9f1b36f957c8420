//! Prints a document as a web page that needs no other file and runs no script.

mod map;

use super::coverage::{Grade, Shares};
use super::document::{Block, Document, Inline, Link, Prose, Row, Table};

const STYLE: &str = include_str!("style.css");

pub fn print(document: &Document) -> String {
    let title = escape(&document.title);
    let blocks: Vec<String> = document.blocks.iter().map(block).collect();
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta name=\"generator\" content=\"kartspec docs\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n\
         <nav>\n{}{}</nav>\n<main>\n<h1>{title}</h1>\n{}\n</main>\n</body>\n</html>\n",
        contents(document),
        legend(),
        blocks.join("\n"),
    )
}

fn contents(document: &Document) -> String {
    let entry = |block: &Block| match block {
        Block::Heading { anchor, text } => Some(format!(
            "<li><a href=\"#{anchor}\">{}</a></li>\n",
            escape(text)
        )),
        _ => None,
    };
    let entries: String = document.blocks.iter().filter_map(entry).collect();
    format!(
        "<a class=\"home\" href=\"index.html\">All formats</a>\n<ul class=\"contents\">\n{entries}</ul>\n"
    )
}

fn legend() -> String {
    let entries = Grade::ALL.map(|grade| format!("<li class=\"{0}\">{0}</li>", grade.word()));
    format!(
        "<ul class=\"legend\" aria-label=\"Colours\">{}</ul>\n",
        entries.concat()
    )
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading { anchor, text } => format!("<h2 id=\"{anchor}\">{}</h2>", escape(text)),
        Block::Paragraph(text) => format!("<p>{}</p>", prose(text)),
        Block::Table(rows) => table(rows),
        Block::Map(areas) => map::draw(areas),
    }
}

fn table(table: &Table) -> String {
    let caption = match prose(&table.caption) {
        text if text.is_empty() => text,
        text => format!("<caption>{text}</caption>"),
    };
    let column = |name| format!("<th>{}</th>", prose(name));
    let columns: String = table.columns.iter().map(column).collect();
    let rows: String = table.rows.iter().map(|it| row(it, table)).collect();
    format!(
        "<div class=\"wide\"><table>{caption}\n<thead><tr>{columns}</tr></thead>\n<tbody>\n{rows}</tbody></table></div>"
    )
}

fn row(row: &Row, table: &Table) -> String {
    let cell = |(index, text)| match row.span(index, table) {
        1 => format!("<td>{}</td>", prose(text)),
        span => format!("<td colspan=\"{span}\">{}</td>", prose(text)),
    };
    let cells: String = row.cells.iter().enumerate().map(cell).collect();
    match &row.field {
        Some((anchor, grade)) => {
            format!(
                "<tr id=\"{anchor}\" class=\"field {}\">{cells}</tr>\n",
                grade.word()
            )
        }
        None => format!("<tr>{cells}</tr>\n"),
    }
}

fn prose(prose: &Prose) -> String {
    prose.print(|inline| match inline {
        Inline::Text(text) => escape(text),
        Inline::Code(text) => format!("<code>{}</code>", escape(text)),
        Inline::Erratum(text) => format!("<strong>Erratum:</strong> {}", self::prose(text)),
        Inline::Link(to) => link(to),
        Inline::Url(address) => format!("<a href=\"{0}\">{0}</a>", escape(address)),
        Inline::Break => "<br>".to_owned(),
        Inline::Bar(shares) => bar(*shares),
    })
}

fn link(Link { text, page, anchor }: &Link) -> String {
    let fragment = anchor.as_ref().map(|anchor| format!("#{anchor}"));
    let fragment = fragment.unwrap_or_default();
    format!(
        "<a href=\"{}.html{fragment}\">{}</a>",
        page.stem,
        escape(text)
    )
}

fn bar(shares: Shares) -> String {
    let part = |grade: Grade| {
        let word = grade.word();
        let percent = shares.percent(grade);
        (percent > 0.0).then(|| {
            format!("<i class=\"{word}\" style=\"width:{percent:.2}%\" title=\"{percent:.0}% {word}\"></i>")
        })
    };
    let parts: String = Grade::ALL.into_iter().filter_map(part).collect();
    format!("<span class=\"bar\">{parts}</span>")
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
