//! Editing and damaging recordings. Each test runs on a sample, and on a real file if there is a corpus.

use kartspec_formats::mk8_ghost::Mk8Ghost;
use kartspec_formats::mk8_replay::Mk8Replay;
use kartspec_formats::mk8_streams::{Key, Section};
use kartspec_formats::mk8dx_ghost::{self, Mk8dxGhost};
use kartspec_formats::runtime::{Endian, Kept, yaz0};
use kartspec_test_support::{Corpus, read, sample};
use kartspec_toolkit::recording::{Channels, Recording};

use crate::kartspec;
use crate::mk8::{WII_U_GHOST, deluxe_ghost, first_block, replay, wii_u_ghost};
use crate::run::Sandbox;

/// The bytes of a sample, and of the last real file under `prefix`.
fn files(sample_name: &str, prefix: &str) -> Vec<Vec<u8>> {
    let real = Corpus::find().and_then(|corpus| corpus.cases(prefix).pop());
    [read(sample(sample_name))]
        .into_iter()
        .chain(real.map(|case| case.bytes()))
        .collect()
}

/// Writes a file, has the command verify it, and gives what a strict read makes of it.
macro_rules! rewritten {
    ($format:ty, $file:expr) => {{
        let sandbox = Sandbox::new();
        let bytes = $file.to_bytes().unwrap();
        sandbox.write("edited.dat", &bytes);
        kartspec!(sandbox, "verify", "edited.dat").ok();
        let read_back = <$format>::from_bytes(&bytes).unwrap();
        assert!(read_back == $file);
        read_back
    }};
}

fn lengthen(section: &mut Section) {
    let index = section
        .subsections
        .iter()
        .position(|bytes| bytes.is_some())
        .unwrap();
    let longer = [section.subsections.get(index).unwrap(), &[0xab; 300]].concat();
    section.subsections.set(index, Some(&longer));
}

fn blocks(stored: &Kept) -> Vec<&[u8]> {
    (0..)
        .map(|index| stored.get(index))
        .take_while(|block| !block.is_empty())
        .collect()
}

#[test]
fn a_subsection_can_grow_and_a_section_can_go() {
    macro_rules! check {
        ($format:ty, $files:expr) => {
            for bytes in $files {
                let mut file = <$format>::from_bytes(&bytes).unwrap();
                let late = file.recording.sections.len() - 3;
                lengthen(&mut file.recording.sections[late]);
                rewritten!($format, file);
                file.recording.sections.remove(late - 1);
                rewritten!($format, file);
            }
        };
    }
    check!(Mk8Ghost, files(WII_U_GHOST, "mk8-ghost-assembled/"));
    check!(Mk8dxGhost, files("deluxe.dat", "mk8dx-ghost/"));
    check!(Mk8Replay, files("wiiu-replay.dat", "mk8-replay/"));
}

#[test]
fn a_ghost_takes_anothers_recording() {
    for bytes in files("deluxe-rival.dat", "mk8dx-ghost/") {
        let mut ghost = deluxe_ghost();
        ghost.recording = Mk8dxGhost::from_bytes(&bytes).unwrap().recording;
        rewritten!(Mk8dxGhost, ghost);
        assert!(
            ghost
                .to_bytes()
                .unwrap()
                .ends_with(&bytes[first_block(&bytes)..])
        );
    }
    let mut ghost = wii_u_ghost();
    ghost.recording = replay().recording;
    rewritten!(Mk8Ghost, ghost);
}

#[test]
fn a_recording_is_edited_from_the_command_line() {
    let sandbox = Sandbox::new();
    let field = "recording.sections[3].subsections[0]";
    let longer = "ab".repeat(255);
    kartspec!(
        sandbox,
        "set",
        sample("deluxe.dat"),
        format!("{field}={longer}"),
        "-o",
        "edited.dat"
    )
    .ok();
    kartspec!(sandbox, "verify", "edited.dat").ok();
    assert!(
        kartspec!(sandbox, "get", "edited.dat", field)
            .ok()
            .contains(&longer)
    );
}

#[test]
fn blocks_whose_data_is_unchanged_keep_their_bytes() {
    // Padding that is not zero marks a block as ours would not write it.
    let mut dirty = read(sample("wiiu-replay.dat"));
    let sample_replay = replay();
    let mut end = first_block(&dirty);
    for block in blocks(&sample_replay.recording.sections_stored) {
        end += block.len();
        dirty[end - 1] = 0xee;
    }
    let mut replays = files("wiiu-replay.dat", "mk8-replay/");
    replays[0] = dirty;
    for bytes in replays {
        let (original, _) = Mk8Replay::from_bytes_lenient(&bytes).unwrap();
        let before = blocks(&original.recording.sections_stored);
        let changed_by = |edit: &dyn Fn(&mut Vec<Section>)| {
            let mut edited = original.clone();
            edit(&mut edited.recording.sections);
            let after = rewritten!(Mk8Replay, edited).recording.sections_stored;
            (0..before.len())
                .filter(|&index| after.get(index) != before[index])
                .collect::<Vec<_>>()
        };
        let changed = changed_by(&|sections| {
            let index = sections[0]
                .subsections
                .iter()
                .position(|bytes| bytes.is_some_and(|bytes| !bytes.is_empty()))
                .unwrap();
            let inverted: Vec<u8> = sections[0]
                .subsections
                .get(index)
                .unwrap()
                .iter()
                .map(|byte| !byte)
                .collect();
            sections[0].subsections.set(index, Some(&inverted));
        });
        assert_eq!(changed, [0]);
        let changed = changed_by(&|sections| lengthen(sections.last_mut().unwrap()));
        assert!(
            !changed.is_empty() && changed[0] >= before.len() - 2,
            "{changed:?} of {}",
            before.len()
        );
    }
}

#[test]
fn outgrown_room_is_refused_by_name_until_there_is_more() {
    let refusal = |ghost: &Mk8dxGhost| ghost.to_bytes().unwrap_err().to_string();
    let mut ghost = deluxe_ghost();
    ghost
        .recording
        .sections
        .push(ghost.recording.sections[0].clone());
    assert_eq!(
        refusal(&ghost),
        "recording.section_offsets_room: what comes before it outgrows its room by 4 bytes"
    );
    ghost.recording.frame_capacity += 64;
    rewritten!(Mk8dxGhost, ghost);

    ghost.recording.block_capacity = 1;
    ghost.recording.sections[0]
        .subsections
        .set(0, Some(&[0; 0x8000]));
    assert!(refusal(&ghost).starts_with("recording.block_offsets_room: "));
    ghost.recording.block_capacity = 2;
    rewritten!(Mk8dxGhost, ghost);

    // That size would read as an absent subsection, and the next has too many bits.
    for size in [0xffff, 0x10000] {
        ghost.recording.block_capacity = 9;
        ghost.recording.sections[0]
            .subsections
            .set(0, Some(&vec![0; size]));
        assert!(
            refusal(&ghost).starts_with("recording.sections[0]"),
            "{}",
            refusal(&ghost)
        );
    }
}

#[test]
fn absent_is_neither_empty_nor_255_bytes() {
    let mut ghost = deluxe_ghost();
    for (section, bytes) in [None, Some(&[][..]), Some(&[7; 255])]
        .into_iter()
        .enumerate()
    {
        ghost.recording.sections[section].subsections.set(0, bytes);
    }
    let ghost = rewritten!(Mk8dxGhost, ghost);
    let recording = Recording::from(&ghost.recording);
    assert_eq!(recording.channels(0, 0), Channels::Absent);
    assert_eq!(recording.channels(1, 0), Channels::Bytes(&[]));
    assert_eq!(recording.channels(2, 0), Channels::Bytes(&[7; 255]));
}

#[test]
fn a_karts_subsections_split_and_join_again() {
    for bytes in files("deluxe.dat", "mk8dx-ghost/") {
        let ghost = Mk8dxGhost::from_bytes(&bytes).unwrap();
        let recording = Recording::from(&ghost.recording);
        let stream = recording.streams_of(Key::KartUnit).next().unwrap();
        for (index, section) in recording.sections.iter().enumerate() {
            let Channels::Split(split) = recording.channels(index, stream) else {
                panic!("section {index} does not split");
            };
            let joined = split
                .to_bytes(recording.order, &recording.streams[stream].channels)
                .unwrap();
            assert_eq!(Some(&joined[..]), section.subsections.get(stream));
        }
    }
}

#[test]
fn a_flipped_bit_is_reported_with_its_sections_index() {
    for bytes in files("deluxe.dat", "mk8dx-ghost/") {
        let recording = Mk8dxGhost::from_bytes(&bytes).unwrap().recording;
        let slots = recording.slot_count;
        let streams = recording.streams.len() as u32;
        let size = |section: &Section| {
            section
                .to_bytes(Endian::Little, slots, streams)
                .unwrap()
                .len()
        };
        let owners = recording.sections.iter().enumerate();
        let owners: Vec<usize> = owners
            .flat_map(|(index, section)| vec![index; size(section)])
            .collect();
        let block = first_block(&bytes);
        let data = yaz0::decode(&bytes[block..]).unwrap();
        let mut tried = 0;
        // Checksums, size tables and keys are all among these. A flip that wrecks the block itself is in no section.
        for offset in (block + 16..block + 3000).step_by(13) {
            let mut damaged = bytes.clone();
            damaged[offset] ^= 1 << (offset % 8);
            let unpacked = yaz0::decode(&damaged[block..]).unwrap_or_default();
            let Some(first) = data.iter().zip(&unpacked).position(|(was, is)| was != is) else {
                continue;
            };
            let findings = mk8dx_ghost::FORMAT.verify(&damaged);
            let section = format!("recording.sections[{}]", owners[first]);
            assert!(
                findings
                    .iter()
                    .any(|found| found.error.to_string().starts_with(&section)),
                "{section}: {findings:#?}"
            );
            tried += 1;
        }
        assert!(tried > 100, "only {tried} flips reached a section");
    }
}

#[test]
fn verify_names_a_damaged_section() {
    let sandbox = Sandbox::new();
    let mut bytes = read(sample(WII_U_GHOST));
    // Past the block's header and its first flags, the first section's checksum is stored as it is.
    let checksum = first_block(&bytes) + 17;
    bytes[checksum] ^= 4;
    sandbox.write("ghost.dat", bytes);
    kartspec!(sandbox, "verify", "ghost.dat").fails_with("ghost.dat: recording.sections[0].crc");
}
