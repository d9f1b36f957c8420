//! The Type and Description columns.

use super::document::{Inline, Prose, code, one_line, prose};
use super::words::Words;
use super::{names, notation, place};
use crate::model::*;
use crate::syntax::Status;

/// A field, with what it takes to describe it.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub program: &'a Program,
    pub ty: &'a Type,
    pub field: &'a Field,
}

impl Subject<'_> {
    pub fn type_cell(self) -> Prose {
        let Self { program, field, .. } = self;
        let count = field
            .count()
            .and_then(|count| place::amount(program, count));
        let brackets = field
            .repeat
            .map(|_| prose!["[", count.unwrap_or_default(), "]"]);
        let is_raw = matches!(field.content, Content::Bytes) || field.content.is_filler();
        let (name, remark) = match field.meaning {
            Meaning::Known => (self.content(&field.content), ""),
            Meaning::Unknown if is_raw => ("Unknown".into(), ""),
            Meaning::Padding if is_raw => ("Padding".into(), ""),
            Meaning::Unknown => (self.content(&field.content), " (unknown)"),
            Meaning::Padding => (self.content(&field.content), " (padding)"),
        };
        let values = match field.content {
            Content::Int(_, Some(id)) => prose![": ", names::enum_link(program, id)],
            _ => Prose::default(),
        };
        prose![name, brackets.unwrap_or_default(), values, remark]
    }

    pub fn content(self, content: &Content) -> Prose {
        match content {
            _ if content.ty() == Ty::Bool && self.field.meaning == Meaning::Known => "Bool".into(),
            Content::Int(format, _) => self.integer(*format).into(),
            Content::Float(format) => {
                let name = if format.bits == 32 { "Float" } else { "Double" };
                prose![name, self.odd_order(*format)]
            }
            Content::Constant(_) | Content::Tag(..) => "Magic".into(),
            Content::Text(encoding) => format!("String ({})", encoding_name(encoding)).into(),
            Content::Pooled(format, _) | Content::Indexed(format, _) => {
                self.integer(*format).into()
            }
            Content::Record(used) => names::type_link(self.program, used.ty),
            Content::Switch(_) => "See below".into(),
            Content::Pool { .. } => "String pool".into(),
            Content::Area(_) => "Area".into(),
            Content::Bytes | Content::Leftover(_) | Content::Align(..) | Content::Error => {
                "Bytes".into()
            }
        }
    }

    fn integer(self, format: IntFormat) -> String {
        let family = match format.kind {
            IntKind::Hex => return "Hex digits".to_owned(),
            IntKind::Decimal => return "Decimal digits".to_owned(),
            _ if format.is_signed => "Int",
            _ => "UInt",
        };
        format!("{family}{}{}", format.bits, self.odd_order(format))
    }

    /// The byte order of a number, where it is not that of its type.
    fn odd_order(self, format: IntFormat) -> &'static str {
        let has_order = format.kind == IntKind::Bytes && format.bits > 8;
        match format.order {
            order if !has_order || Some(order) == self.ty.byte_order() => "",
            Order::Fixed(Endian::Big) => " BE",
            Order::Fixed(Endian::Little) => " LE",
            Order::Dynamic => "",
        }
    }

    pub fn description(self) -> Prose {
        let facts = [
            self.presence(),
            self.origin(),
            self.extent(),
            self.repetition(),
            place::item_offsets(self.ty, self.field),
            self.item_presence(),
            self.delimiter(),
            self.process(),
            self.chain(),
            self.nature(),
            self.link(),
            self.sorting(),
            self.view(),
            self.derivation(),
            self.partial_derivation(),
            self.usual(),
            self.aliases(),
        ];
        let facts = facts.into_iter().flatten().chain(self.rules());
        let field = self.field;
        let text = notes(&field.notes, facts, Some(&self.ty.notes));
        Prose::join([code(&field.name), text], ": ")
    }

    pub(super) fn value(self, formula: FormulaId) -> Prose {
        Words(self.ty).value(&self.program[formula])
    }

    pub(super) fn condition(self, formula: FormulaId) -> Prose {
        Words(self.ty).condition(&self.program[formula])
    }

    fn presence(self) -> Option<Prose> {
        let condition = self.condition(self.field.condition?);
        Some(prose!["Present only if ", condition, "."])
    }

    fn item_presence(self) -> Option<Prose> {
        let condition = self.condition(self.field.item_condition?);
        Some(prose!["An item is present only if ", condition, "."])
    }

    fn origin(self) -> Option<Prose> {
        self.field
            .is_origin
            .then(|| match self.field.layout.stated_offset {
                Some(0) => "Offsets count from here.".into(),
                _ => "Offsets count on from here, whatever comes before.".into(),
            })
    }

    /// The size, where the Size column cannot give it.
    fn extent(self) -> Option<Prose> {
        let Self { program, ty, field } = self;
        let size = match (&field.content, field.size) {
            _ if place::exact_size(program, ty, field).is_some() => return None,
            (&Content::Leftover(size), _) | (_, Some(Size::Bytes(Amount::Computed(size)))) => {
                self.value(size)
            }
            _ => notation::size_in_words(field.layout.item_bits?, ty.unit).into(),
        };
        let whose = field.repeat.map_or("Its", |_| "Each item's");
        Some(prose![whose, " size is ", size, "."])
    }

    fn repetition(self) -> Option<Prose> {
        Some(match self.field.repeat? {
            Repeat::Count(count @ Amount::Computed(formula))
                if place::amount(self.program, count).is_none() =>
            {
                prose!["The number of items is ", self.value(formula), "."]
            }
            Repeat::Count(_) => return None,
            Repeat::Until(last) => prose!["Repeats until ", self.condition(last), "."],
            Repeat::ToEnd => "Repeats to the end of the data.".into(),
        })
    }

    fn delimiter(self) -> Option<Prose> {
        let delimiter = self.field.delimiter.as_ref()?;
        let end = match &delimiter.terminator[..] {
            [] => Prose::default(),
            [0] | [0, 0] => "Ends at a NUL.".into(),
            bytes => prose!["Ends at ", code(notation::bytes(bytes)), "."],
        };
        let pad = delimiter.pad.map(|pad| format!("Padded with 0x{pad:02X}."));
        Some(Prose::join([end, pad.unwrap_or_default().into()], " "))
    }

    fn codec(self, codec: Codec) -> Prose {
        let packed = |name: &str, align: u64| match align {
            1 => format!("compressed with {name}"),
            _ => format!(
                "compressed with {name} and padded to a multiple of {} bytes",
                notation::number(align.into())
            ),
        };
        match codec {
            Codec::Yaz0 { align } => packed("Yaz0", align.value).into(),
            Codec::Yaz1 { align } => packed("Yaz1", align.value).into(),
            Codec::Zlib => packed("zlib", 1).into(),
            Codec::Hex => "written as two hex digits a byte".into(),
            Codec::Custom(call) => prose!["stored so that a reader needs ", self.value(call)],
            Codec::Xor(key) => prose!["XORed with ", self.value(key)],
            // The spec says what a reader does to undo it.
            Codec::RotateLeft(bits) => prose!["rotated right, bytewise, by ", self.value(bits)],
            Codec::RotateRight(bits) => prose!["rotated left, bytewise, by ", self.value(bits)],
        }
    }

    fn process(self) -> Option<Prose> {
        let Process { codec, condition } = self.field.process?;
        let start = match condition {
            Some(condition) => prose!["If ", self.condition(condition), ", it is "],
            None => "It is ".into(),
        };
        Some(prose![start, self.codec(codec), "."])
    }

    fn chain(self) -> Option<Prose> {
        let chain = self.field.chain?;
        let block = notation::size_in_words(chain.block_size.value * 8, Unit::Bytes);
        let size = match chain.size {
            Size::Bytes(Amount::Fixed(bytes)) => {
                notation::size(bytes.value * 8, Unit::Bytes).into()
            }
            Size::Bytes(Amount::Computed(size)) => self.value(size),
            Size::ToEnd => "all that is left".into(),
        };
        Some(prose![
            format!("All of it is cut into blocks of {block}, each "),
            self.codec(chain.codec),
            ". Their offsets are in ",
            self.value(chain.offsets),
            ", and together they take ",
            size,
            "."
        ])
    }

    /// What the Type column has no room for.
    fn nature(self) -> Option<Prose> {
        let multiple = |align: u64| notation::number(align.into());
        Some(match &self.field.content {
            Content::Constant(bytes) => prose!["Always ", code(notation::bytes(bytes)), "."],
            Content::Tag(letters, order) => {
                let encoding = encoding_name(&Encoding::Tag(*order));
                prose!["Always ", code(letters), format!(" ({encoding}).")]
            }
            Content::Align(align, AlignFrom::Type) => {
                format!("Up to a multiple of {}.", multiple(align.value)).into()
            }
            Content::Align(align, AlignFrom::Stream) => format!(
                "Up to a multiple of {}, from the start of the data.",
                multiple(align.value)
            )
            .into(),
            Content::Area(area) => self.area(*area),
            Content::Indexed(_, table) => {
                prose!["The index of a text in ", self.value(*table), "."]
            }
            Content::Pooled(_, encoding) => {
                let encoding = encoding_name(encoding);
                format!("The offset, in the string pool, of {encoding} text.").into()
            }
            Content::Pool { at, align } => prose![
                "The pool starts at ",
                self.value(*at),
                format!(
                    ", and is padded to a multiple of {}.",
                    multiple(align.value)
                )
            ],
            Content::Record(used) => return self.arguments(used),
            _ => return None,
        })
    }

    pub fn arguments(self, used: &Use) -> Option<Prose> {
        let pairs = self.program[used.ty].params.iter().zip(&used.args);
        let pairs = pairs
            .filter(|(param, argument)| !param.is_hidden() && param.default != Some(**argument));
        let pairs = pairs.map(|(param, &argument)| match &self.program[argument].text {
            text if *text == param.name => code(text),
            text => code(format!("{} = {text}", param.name)),
        });
        let list = Prose::join(pairs, ", ");
        (!list.is_empty()).then(|| prose!["It is given ", list, "."])
    }

    fn view(self) -> Option<Prose> {
        let name = |content: &Content| match content {
            Content::Record(used) => names::type_link(self.program, used.ty),
            _ => "a plain value".into(),
        };
        Some(match self.field.view.as_ref()? {
            view @ Content::Switch(switch) => {
                let is_record = |content: &&Content| matches!(content, Content::Record(_));
                let (records, plain): (Vec<_>, Vec<_>) =
                    view.alternatives().into_iter().partition(is_record);
                let cases = records
                    .into_iter()
                    .chain(plain.into_iter().take(1))
                    .map(name);
                prose![
                    "By ",
                    self.value(switch.on),
                    ", its bytes are one of: ",
                    Prose::join(cases, ", "),
                    "."
                ]
            }
            view => prose!["Its bytes are a ", name(view), "."],
        })
    }

    fn derivation(self) -> Option<Prose> {
        let (Source::Derived(text) | Source::DerivedByParent(text)) = &self.field.source else {
            return None;
        };
        let tolerated = self.ty.derivations.iter().find(|derivation| {
            derivation.is_tolerated && self.ty.fields[derivation.field].name == self.field.name
        });
        let caveat = match tolerated.map(|derivation| derivation.check_condition) {
            None => Prose::default(),
            Some(None) => " A file may differ.".into(),
            Some(Some(checked)) => {
                prose![" That is only expected if ", self.condition(checked), "."]
            }
        };
        let zeroed = if self.field.is_zeroed {
            " Its own bytes count as zero."
        } else {
            ""
        };
        Some(prose![Words(self.ty).derivation(text), zeroed, caveat])
    }

    fn usual(self) -> Option<Prose> {
        let usual = notation::number(self.field.usual?.value);
        let is_number = self.field.content.int_format().is_some();
        Some(format!("Usually {}{usual}.", if is_number { "" } else { "all " }).into())
    }

    fn aliases(self) -> Option<Prose> {
        let Field {
            name,
            key,
            aliases,
            former,
            ..
        } = self.field;
        let released = former.map_or(key, |former| &self.ty.formers[former].field.name);
        let names = aliases
            .iter()
            .chain(Some(released).filter(|&released| released != name));
        let list = Prose::join(names.map(code), ", ");
        (!list.is_empty()).then(|| prose!["Formerly ", list, "."])
    }

    fn rules(self) -> Vec<Prose> {
        let Field {
            rules,
            stops,
            advice,
            ..
        } = self.field;
        let mut rules: Vec<&Rule> = rules.iter().chain(stops).chain(advice).collect();
        // A `min` and a `max` may share their words.
        rules.dedup_by_key(|rule| (rule.level, &rule.expectation, &rule.reason));
        rules.into_iter().map(|rule| self.rule(rule)).collect()
    }

    fn rule(self, rule: &Rule) -> Prose {
        let reason = rule.reason.as_deref().map(one_line);
        let Some(expectation) = rule.expectation.as_deref().map(one_line) else {
            let condition = self.condition(rule.condition);
            return prose!["Unless ", condition, ", ", reason.unwrap_or_default(), "."];
        };
        let verb = match rule.level {
            Level::Note => "Normally ",
            Level::Warning => "Should be ",
            Level::Error | Level::Stop => "Must be ",
        };
        let quoted = expectation
            .strip_suffix('`')
            .and_then(|it| it.split_once('`'));
        let expectation = match quoted {
            Some((words, expression)) => prose![words, code(expression)],
            None => expectation.into(),
        };
        let reason = reason.map(|reason| prose![": ", reason]);
        prose![verb, expectation, reason.unwrap_or_default(), "."]
    }
}

/// The `doc`, then `facts`, then the status and sources where they are not those of `outer`, then the errata.
pub fn notes(own: &Notes, facts: impl IntoIterator<Item = Prose>, outer: Option<&Notes>) -> Prose {
    let is_own_status = |status: &Status| outer.is_none_or(|outer| outer.status != Some(*status));
    let status = own.status.filter(is_own_status).map(status);
    let has_own_sources = outer.is_none_or(|outer| outer.sources != own.sources);
    let sources = sources(&own.sources).filter(|_| has_own_sources);
    let doc = own.doc.as_deref().map(Prose::written);
    let sentences = doc.into_iter().chain(facts).chain(status).chain(sources);
    let errata = own.errata.iter();
    let errata = errata.map(|text| Inline::Erratum(Prose::written(text)).into());
    let lines = [Prose::join(sentences, " ")].into_iter().chain(errata);
    Prose::join(lines, Inline::Break)
}

fn status(status: Status) -> Prose {
    let word = match status {
        Status::Verified => "verified",
        Status::Reported => "reported",
        Status::Guess => "guess",
    };
    format!("Status: {word}.").into()
}

fn sources(sources: &[String]) -> Option<Prose> {
    let label = if sources.len() == 1 {
        "Source: "
    } else {
        "Sources: "
    };
    let list = Prose::join(sources.iter().map(|text| source(&one_line(text))), "; ");
    (!list.is_empty()).then(|| prose![label, list, "."])
}

/// A source that starts with a web address, as Kaitai's `doc-ref` may, links to it.
fn source(text: &str) -> Prose {
    let (address, rest) = text.split_at(text.find(' ').unwrap_or(text.len()));
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-._~:/?#@&+,;=%()".contains(c);
    let is_web = address.starts_with("https://") || address.starts_with("http://");
    if is_web && address.chars().all(is_plain) && !address.contains("~~") {
        prose![Inline::Url(address.to_owned()), rest]
    } else {
        text.into()
    }
}

fn encoding_name(encoding: &Encoding) -> String {
    let name = match encoding {
        Encoding::Ascii | Encoding::Tag(Order::Fixed(Endian::Big)) => "ASCII",
        Encoding::Tag(Order::Fixed(Endian::Little)) => "ASCII, reversed",
        Encoding::Tag(Order::Dynamic) => "ASCII, reversed if little-endian",
        Encoding::Utf8 => "UTF-8",
        Encoding::Utf16(Order::Fixed(Endian::Big)) => "UTF-16BE",
        Encoding::Utf16(Order::Fixed(Endian::Little)) => "UTF-16LE",
        Encoding::Utf16(Order::Dynamic) => "UTF-16",
        Encoding::Utf32(Order::Fixed(Endian::Big)) => "UTF-32BE",
        Encoding::Utf32(Order::Fixed(Endian::Little)) => "UTF-32LE",
        Encoding::Utf32(Order::Dynamic) => "UTF-32",
        Encoding::Latin1 => "ISO-8859-1",
        Encoding::Ibm437 => "IBM437",
        Encoding::Web(name) => name,
        Encoding::Unknown(name) => name,
    };
    one_line(name)
}
