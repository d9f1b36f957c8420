//! A valid file of every format.

use std::fs;

use kartspec_formats::runtime::{Format, Result};
use kartspec_formats::*;
use kartspec_test_support::{read, sample};
use kartspec_toolkit::ghost_list::{GhostList, Slot};
use kartspec_toolkit::recognise;

/// The samples, and a default value of each format that has none.
pub fn all() -> Vec<(&'static Format, Vec<u8>)> {
    let mut paths: Vec<_> = fs::read_dir(sample(""))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    let samples = paths
        .iter()
        .filter_map(|path| Some((recognise::from_bytes(&read(path), path)?, read(path))));
    samples
        .chain(
            made()
                .into_iter()
                .map(|(format, bytes)| (format, bytes.unwrap())),
        )
        .collect()
}

fn with_footer(footer: rkg::RkgFooter) -> Result<Vec<u8>> {
    let ghost = rkg::Rkg::from_bytes(&read(sample("wii.rkg")))?;
    rkg::Rkg {
        footer: Some(footer),
        ..ghost
    }
    .to_bytes()
}

fn ghost_list() -> Vec<u8> {
    let mut list = GhostList::empty();
    let slot = Slot::of("sg00.dat".as_ref()).unwrap();
    list.enter(&slot, &read(sample("deluxe.dat"))).unwrap();
    list.to_bytes().unwrap()
}

fn made() -> Vec<(&'static Format, Result<Vec<u8>>)> {
    let ghost = mk8dx_ghost::Mk8dxGhost::from_bytes(&read(sample("deluxe.dat"))).unwrap();
    let mut replay = mk8dx_replay::Mk8dxReplay {
        recording: ghost.recording,
        ..Default::default()
    };
    replay.recording.sections.truncate(2);
    let mut wii_u_save = mk8_userdata::Mk8Userdata::default();
    wii_u_save.body.magic = "CTUS".into();
    let mut deluxe_save = mk8dx_userdata::Mk8dxUserdata::default();
    deluxe_save.body.magic = "CTUS".into();
    vec![
        (
            &rkg::FORMAT,
            with_footer(rkg::RkgFooter::CtgpFooter(Default::default())),
        ),
        (
            &rkg::FORMAT,
            with_footer(rkg::RkgFooter::SpFooter(Default::default())),
        ),
        (&mk8dx_replay::FORMAT, replay.to_bytes()),
        (&mk8dx_ghost_list::FORMAT, Ok(ghost_list())),
        (&mk8_userdata::FORMAT, wii_u_save.to_bytes()),
        (&mk8dx_userdata::FORMAT, deluxe_save.to_bytes()),
        (&rksys::FORMAT, rksys::Rksys::default().to_bytes()),
        (
            &mii_file::FORMAT,
            wii_mii::WiiMiiWithCrc::default().to_bytes(),
        ),
        (&wii_mii::FORMAT, wii_mii::WiiMii::default().to_bytes()),
        (&wiiu_mii::FORMAT, wiiu_mii::WiiuMii::default().to_bytes()),
        (
            &switch_mii::FORMAT,
            switch_mii::SwitchMii::default().to_bytes(),
        ),
        (
            &mk8_ghost_name::FORMAT,
            mk8_ghost_name::Mk8GhostName::default().to_bytes(),
        ),
        (
            &mk8_replay_name::FORMAT,
            mk8_replay_name::Mk8ReplayName::default().to_bytes(),
        ),
        (
            &mk8dx_ghost_name::FORMAT,
            mk8dx_ghost_name::Mk8dxGhostName::default().to_bytes(),
        ),
        (
            &mk8dx_staff_ghost_name::FORMAT,
            mk8dx_staff_ghost_name::Mk8dxStaffGhostName::default().to_bytes(),
        ),
        (
            &mk8dx_replay_name::FORMAT,
            mk8dx_replay_name::Mk8dxReplayName::default().to_bytes(),
        ),
    ]
}
