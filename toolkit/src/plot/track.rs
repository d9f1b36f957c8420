//! The maps and charts of all that was driven on one track.

use super::actions::{self, Actions, Mark};
use super::map::Map;
use super::svg::{MARGIN, Svg, Text, WIDTH};
use super::{Kart, Subject, gap, legend, places};

/// Room under a map for the key to its speeds.
const KEY_HEIGHT: f64 = 30.0;

pub fn draw(svg: &mut Svg, subjects: &[&Subject]) {
    let karts: Vec<Kart<'_>> = subjects
        .iter()
        .flat_map(|subject| subject.karts())
        .collect();
    let lap = subjects[0].lap;
    let shown = lap.map_or_else(
        || "From above".to_owned(),
        |lap| format!("Lap {lap} from above"),
    );
    let note = match karts[0].line.lap_ends() {
        [] => format!("{shown}. The arrow is at the start."),
        _ => format!("{shown}. The arrow is at the start, and a bar marks where a lap ends."),
    };
    svg.title(subjects[0].track(), &note);
    legend::draw(svg, &karts);
    draw_key(svg, &karts);
    match &karts[..] {
        [kart] => {
            let map = Map::fitting(&karts, WIDTH - 2.0 * MARGIN, 720.0);
            map.at([MARGIN, svg.take(map.height + KEY_HEIGHT)])
                .draw_speed(svg, kart);
        }
        _ if are_rivals(&karts) => {
            draw_comparison(svg, &karts);
            gap::draw(svg, &karts, lap);
        }
        _ => {
            let map = Map::fitting(&karts, WIDTH - 2.0 * MARGIN, 860.0);
            let map = map.at([MARGIN, svg.take(map.height)]);
            map.draw_drifts(svg, &karts[0]);
            map.draw_karts(svg, &karts);
            map.draw_marks(svg, &karts[0], None, Mark::is_mini_turbo);
        }
    }
    draw_places(svg, subjects, &karts);
}

fn draw_key(svg: &mut Svg, karts: &[Kart<'_>]) {
    let note = match karts {
        [_] => String::new(),
        _ => format!(
            "Drifts and mini-turbos are those of {}. Among several lines, mushrooms and hits have their kart's colour.",
            karts[0].name
        ),
    };
    let all: Vec<&Actions> = karts.iter().map(|kart| &kart.actions).collect();
    actions::draw_key(svg, &all, &note);
}

/// A chart for each replay. `karts` are those of all the subjects, in their order.
fn draw_places(svg: &mut Svg, subjects: &[&Subject], karts: &[Kart<'_>]) {
    let mut karts = karts.iter().enumerate();
    for subject in subjects {
        let own: Vec<_> = karts.by_ref().take(subject.karts().len()).collect();
        let heading = match subjects {
            [_] => "Places".to_owned(),
            _ => format!("Places in {}", legend::shortened(&subject.file, 48)),
        };
        if own.iter().any(|(_, kart)| !kart.is_ghost) {
            places::draw(svg, &heading, &own);
        }
    }
}

/// Whether the time between the karts says anything: they are ghosts, or just two karts that raced laps.
fn are_rivals(karts: &[Kart<'_>]) -> bool {
    karts.iter().all(|kart| kart.is_ghost)
        || karts.len() == 2 && karts.iter().all(|kart| !kart.line.lap_ends().is_empty())
}

/// The first kart's speed, beside all the lines.
fn draw_comparison(svg: &mut Svg, karts: &[Kart<'_>]) {
    let map = Map::fitting(karts, WIDTH / 2.0 - MARGIN, 560.0);
    let baseline = svg.take(28.0) + 24.0;
    svg.text(
        [MARGIN, baseline],
        Text::Heading,
        &format!("Speed of {}", karts[0].name),
    );
    svg.text([WIDTH / 2.0 + MARGIN, baseline], Text::Heading, "All lines");
    let top = svg.take(map.height + KEY_HEIGHT);
    map.at([MARGIN, top]).draw_speed(svg, &karts[0]);
    map.at([WIDTH / 2.0, top]).draw_karts(svg, karts);
}
