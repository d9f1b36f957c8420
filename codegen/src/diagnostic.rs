//! Errors and warnings about specs, in the manner of rustc.

use std::fmt;
use std::path::{Path, PathBuf};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::source::{Sources, Span};

/// The kinds of mistake. The numbers are stable, and `docs/diagnostics.md` explains each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Code {
    Unreadable = 1,
    Yaml = 2,
    BadValue = 3,
    UnknownKey = 4,
    MissingKey = 5,
    ConflictingKeys = 6,
    BadName = 7,
    Duplicate = 8,
    ExpressionSyntax = 9,
    MissingImport = 10,
    ImportCycle = 11,
    UnknownName = 12,
    TypeMismatch = 13,
    WrongArguments = 14,
    MissingSetting = 15,
    Gap = 16,
    Overlap = 17,
    WrongSize = 18,
    NoFixedOffset = 19,
    TooWide = 20,
    Cycle = 21,
    NotYetRead = 22,
    CannotDerive = 23,
    Unsupported = 24,
    Limit = 25,
    ReaderOnly = 26,
    UnknownEncoding = 27,
    DependsOnImporter = 28,
    Shadowed = 29,
    Ambiguous = 30,
}

/// A diagnostic while the passes run.
pub struct Draft {
    code: Code,
    is_error: bool,
    span: Span,
    message: String,
    related: Vec<(Span, String)>,
    help: Option<String>,
}

impl Draft {
    pub fn help(&mut self, help: impl fmt::Display) -> &mut Self {
        self.help = Some(help.to_string());
        self
    }

    /// Points at a second place.
    pub fn see(&mut self, span: Span, label: impl fmt::Display) -> &mut Self {
        self.related.push((span, label.to_string()));
        self
    }

    /// Offers the candidate nearest to a misspelt name, or else all of a few.
    pub fn suggest<'a>(
        &mut self,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> &mut Self {
        const FEW: usize = 12;
        let candidates: Vec<&str> = candidates.into_iter().collect();
        let name = name.to_lowercase();
        let distance =
            |candidate: &&&str| strsim::damerau_levenshtein(&name, &candidate.to_lowercase());
        match candidates.iter().min_by_key(distance) {
            Some(nearest) if distance(&nearest) <= name.len().div_ceil(3) => {
                self.help(format_args!("did you mean `{nearest}`?"))
            }
            Some(_) if self.help.is_none() && candidates.len() <= FEW => self.help(format_args!(
                "the choices here are `{}`",
                candidates.join("`, `")
            )),
            _ => self,
        }
    }
}

/// Where the passes put their diagnostics.
#[derive(Default)]
pub struct Report {
    drafts: Vec<Draft>,
    /// Whether what is [invalid](Self::invalid) is an error.
    is_strict: bool,
}

impl Report {
    pub fn new(is_strict: bool) -> Self {
        Self {
            drafts: Vec::new(),
            is_strict,
        }
    }

    pub fn error(&mut self, code: Code, span: Span, message: impl fmt::Display) -> &mut Draft {
        self.drafts.push_mut(Draft {
            code,
            is_error: true,
            span,
            message: message.to_string(),
            related: Vec::new(),
            help: None,
        })
    }

    pub fn warning(&mut self, code: Code, span: Span, message: impl fmt::Display) -> &mut Draft {
        let draft = self.error(code, span, message);
        draft.is_error = false;
        draft
    }

    /// A mistake that does no harm, and that a release let pass. Such a spec must go on working, so only a strict check refuses it.
    pub fn invalid(&mut self, code: Code, span: Span, message: impl fmt::Display) -> &mut Draft {
        let is_error = self.is_strict;
        let draft = self.error(code, span, message);
        draft.is_error = is_error;
        draft
    }

    pub fn len(&self) -> usize {
        self.drafts.len()
    }

    /// Takes back all but the first `len` diagnostics.
    pub fn truncate(&mut self, len: usize) {
        self.drafts.truncate(len);
    }

    pub fn has(&self, code: Code) -> bool {
        self.drafts.iter().any(|draft| draft.code == code)
    }

    /// Drops the diagnostics of a kind in some places.
    pub fn forget(&mut self, code: Code, is_excused: impl Fn(Span) -> bool) {
        self.drafts
            .retain(|draft| draft.code != code || !is_excused(draft.span));
    }

    pub fn duplicate(&mut self, what: impl fmt::Display, span: Span, first: Span) {
        self.error(
            Code::Duplicate,
            span,
            format_args!("{what} is defined twice"),
        )
        .see(first, "first defined here")
        .help("rename or remove one of them");
    }

    pub fn unsupported(&mut self, span: Span, what: impl fmt::Display) -> &mut Draft {
        self.error(
            Code::Unsupported,
            span,
            format_args!("{what} is not supported"),
        )
    }

    pub fn error_count(&self) -> usize {
        self.drafts.iter().filter(|draft| draft.is_error).count()
    }

    /// In file order, and each once: an instance is checked wherever it is used.
    pub fn finish(mut self, sources: &Sources) -> Diagnostics {
        self.drafts
            .sort_by(|a, b| (a.span, &a.message).cmp(&(b.span, &b.message)));
        self.drafts
            .dedup_by(|a, b| (a.span, &a.message) == (b.span, &b.message));
        Diagnostics(
            self.drafts
                .iter()
                .map(|draft| Diagnostic::new(draft, sources))
                .collect(),
        )
    }
}

/// An error or a warning. Its `Display` is the whole report, with an excerpt of the spec; `{:#}` adds colour.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    code: String,
    is_error: bool,
    message: String,
    help: Option<String>,
    file: PathBuf,
    line: usize,
    column: usize,
    length: usize,
    plain: String,
    coloured: String,
}

impl Diagnostic {
    fn new(draft: &Draft, sources: &Sources) -> Self {
        let code = format!("K{:03}", draft.code as u32);
        let before = &sources.text(draft.span.file)[..draft.span.start];
        let marked = sources
            .text(draft.span.file)
            .get(draft.span.start..draft.span.end);
        let message = printable(&draft.message);
        Self {
            plain: render(draft, &code, sources, &Renderer::plain()),
            coloured: render(draft, &code, sources, &Renderer::styled()),
            code,
            is_error: draft.is_error,
            message,
            help: draft.help.as_deref().map(printable),
            file: sources.path(draft.span.file).to_owned(),
            line: sources.line(draft.span),
            length: marked.map_or(0, |text| text.chars().count()),
            column: before.chars().rev().take_while(|&c| c != '\n').count() + 1,
        }
    }

    /// The stable code of this kind of mistake, such as `K016`.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// Whether it is an error, not a warning.
    pub fn is_error(&self) -> bool {
        self.is_error
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The spec that it is in.
    pub fn file(&self) -> &Path {
        &self.file
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// How many characters it is about.
    pub fn length(&self) -> usize {
        self.length
    }
}

/// Spells out control characters, which a spec could otherwise send to the terminal.
fn printable(text: &str) -> String {
    let spell = |c: char| {
        if c.is_control() {
            c.escape_debug().to_string()
        } else {
            c.to_string()
        }
    };
    text.chars().map(spell).collect()
}

/// The same for an excerpt, whose byte offsets must stay. The renderer sees to the controls of ASCII.
fn printable_excerpt(text: &str) -> String {
    text.replace(|c: char| c.is_control() && !c.is_ascii(), "¤")
}

fn render(draft: &Draft, code: &str, sources: &Sources, renderer: &Renderer) -> String {
    let snippet = |span: Span| {
        let path = printable(&sources.path(span.file).display().to_string());
        Snippet::source(printable_excerpt(sources.text(span.file))).path(path)
    };
    let mark = |kind: AnnotationKind, span: Span| kind.span(span.start..span.end);
    let mut main = snippet(draft.span).annotation(mark(AnnotationKind::Primary, draft.span));
    let mut others = Vec::new();
    for (span, label) in &draft.related {
        let annotation = mark(AnnotationKind::Context, *span).label(printable(label));
        if span.file == draft.span.file {
            main = main.annotation(annotation);
        } else {
            others.push(snippet(*span).annotation(annotation));
        }
    }
    let level = if draft.is_error {
        Level::ERROR
    } else {
        Level::WARNING
    };
    let help = draft
        .help
        .iter()
        .map(|help| Level::HELP.message(printable(help)));
    let title = level.primary_title(printable(&draft.message)).id(code);
    renderer.render(&[title.element(main).elements(others).elements(help)])
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if f.alternate() {
            &self.coloured
        } else {
            &self.plain
        })
    }
}

/// All that a run found, in file order. It displays as its diagnostics do.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    /// The errors and warnings.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Diagnostic> {
        self.0.iter()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, diagnostic) in self.0.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { "\n\n" })?;
            diagnostic.fmt(f)?;
        }
        Ok(())
    }
}

impl std::error::Error for Diagnostics {}
