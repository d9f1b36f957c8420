//! Trying one file's unknown words against its likeliest ranges.
//!
//! The edges that a range could have are ranked by how near they are to the word in the file's tree. A range is tried if the
//! product of its two ranks is within a limit, so a far start gets only the nearest ends, and the work is bounded.

use std::cmp::Reverse;
use std::iter;

use kartspec_runtime::Endian;

use super::algorithm::Algorithm;
use super::claim::{Claim, Edge, Point, Side, covered};
use super::crc::Calculator;
use super::specimen::{Place, Span, Specimen, Word};

/// The words that are whole fields share this much of a limit, and so do those within longer fields.
const SHARED_LIMIT: usize = 4096;
/// The least limit of one word…
const LEAST_LIMIT: usize = 8;
/// …and the greatest.
const GREATEST_LIMIT: usize = 512;
/// Weighing each range by its ranks leaves weights that add up to about this much.
const TOTAL_WEIGHT: usize = 32;

/// A claim that holds in the file, and its rank among all that could have been made: one of that many holds by chance.
pub(super) type Find = (Claim, f64);

pub(super) fn search(specimen: &Specimen, calculator: &mut Calculator) -> Vec<Find> {
    let is_first_item = |word: &&Word| {
        let indexes = &specimen.spans[word.span].indexes;
        indexes.iter().all(|&index| index == 0)
    };
    let words = specimen.words.iter().filter(is_first_item);
    let (whole, inner): (Vec<_>, Vec<_>) = words.partition(|word| word.place == Place::Whole);
    let mut finds = Vec::new();
    for words in [whole, inner] {
        for of_field in words.chunk_by(|a, b| a.span == b.span) {
            let search = Search {
                specimen,
                nearest: nearest_spans(specimen, of_field[0].span),
                rivals: words.len(),
            };
            for word in of_field {
                search.try_word(word, calculator, &mut finds);
            }
        }
    }
    finds
}

struct Search<'s> {
    specimen: &'s Specimen,
    nearest: Vec<&'s Span>,
    /// How many words share the limit.
    rivals: usize,
}

impl Search<'_> {
    fn try_word(&self, word: &Word, calculator: &mut Calculator, finds: &mut Vec<Find>) {
        let limit = (SHARED_LIMIT / self.rivals).clamp(LEAST_LIMIT, GREATEST_LIMIT);
        let starts = self.edges(word, Side::Start, limit);
        let ends = self.edges(word, Side::End, limit);
        let field = &self.specimen.spans[word.span];
        let offset = word.bytes.start - field.bytes.start;
        let ways = ways(word.bytes.len());
        for (start_rank, (first, start)) in (1..).zip(&starts) {
            for (end_rank, (last, end)) in (1..=limit / start_rank).zip(&ends) {
                let Some(bytes) = covered(self.specimen, word, [*start, *end]) else {
                    continue;
                };
                for &(algorithm, order) in &ways {
                    let checksum = algorithm.of(bytes, order, calculator) & word.mask();
                    if checksum != word.value(order) || !algorithm.is_telling(bytes) {
                        continue;
                    }
                    let claim = Claim {
                        field: field.path.clone(),
                        place: word.place,
                        found_at: offset..offset + word.bytes.len(),
                        order,
                        algorithm,
                        first: first.clone(),
                        last: last.clone(),
                    };
                    let rank = self.rivals * ways.len() * start_rank * end_rank * TOTAL_WEIGHT;
                    finds.push((claim, rank as f64));
                }
            }
        }
    }

    /// The likeliest `count` starts or ends of a range.
    fn edges(&self, word: &Word, side: Side, count: usize) -> Vec<(Edge, Point)> {
        let spans = &self.specimen.spans;
        // An edge that a field shares with its parent says nothing new, but a file's first field may be optional.
        let is_its_own = |span: &&&Span| match span.parent {
            None | Some(0) => true,
            Some(parent) => {
                span.is_unpacked || side.of(span).position != side.of(&spans[parent]).position
            }
        };
        let of_fields = self.nearest.iter().filter(is_its_own);
        let mut edges: Vec<_> = of_fields
            .take(count)
            .map(|span| (Edge::of(span), side.of(span)))
            .collect();
        edges.insert(1, (Edge::BesideWord, side.beside(word, self.specimen)));
        edges
    }
}

/// Each algorithm for a word of that width, in each byte order that makes a difference.
fn ways(width: usize) -> Vec<(Algorithm, Endian)> {
    let mut ways = Vec::new();
    for algorithm in Algorithm::of_width(width) {
        ways.push((algorithm, Endian::Big));
        if algorithm.has_order(width) {
            ways.push((algorithm, Endian::Little));
        }
    }
    ways
}

/// The spans that a field's checksum could name: the file, what the field is in, their parts, and so on down.
fn nearest_spans(specimen: &Specimen, field: usize) -> Vec<&Span> {
    let spans = &specimen.spans;
    let around: Vec<usize> = iter::successors(Some(field), |&at| spans[at].parent).collect();
    // For each span, the nearest of `around` that it is in, and how many levels below that.
    let mut branches: Vec<(usize, usize)> = Vec::new();
    for (index, span) in spans.iter().enumerate() {
        let above = span.parent.filter(|_| !around.contains(&index));
        branches.push(match above.map(|parent| branches[parent]) {
            Some((fork, levels)) => (fork, levels + usize::from(!span.is_unpacked)),
            None => (index, 0),
        });
    }
    let is_visible = |&index: &usize| spans[field].indexes.starts_with(&spans[index].indexes);
    let mut order: Vec<usize> = (0..spans.len()).filter(is_visible).collect();
    order.sort_by_key(|&index| {
        let (fork, levels) = branches[index];
        (levels, fork != 0, Reverse(fork))
    });
    order.into_iter().map(|index| &spans[index]).collect()
}
