//! The channels of one kart.

use kartspec_formats::mk8_items::{Equipment, Item};
use kartspec_formats::mk8_keys::{Controls, DriftState, Status};
use kartspec_formats::mk8_streams::{Key, Rotation};

use super::{Boost, Frame};
use crate::racing_line::{Error, Point};
use crate::recording::Recording;
use crate::timeline::{SplitStream, Timeline, mix};

/// A vector of length 1.
type Direction = [f64; 3];

#[derive(Clone, Debug, Default)]
pub struct Kart {
    nose: Timeline<Direction>,
    steer: Timeline<f64>,
    controls: Timeline<Controls>,
    is_on_ground: Timeline<bool>,
    drift_state: Timeline<DriftState>,
    mini_turbo: Timeline<u8>,
    boost: Timeline<Boost>,
    status: Timeline<Status>,
    equipment: Timeline<Equipment>,
    equipment_count: Timeline<u8>,
}

impl Kart {
    /// One for each of a recording's racing lines.
    pub fn all(recording: Recording<'_>) -> Result<Vec<Self>, Error> {
        let owners = [Key::ItemState, Key::ItemOwnerProxy];
        let mut owners = owners.into_iter().flat_map(|key| recording.streams_of(key));
        let mut karts = Vec::new();
        for unit in recording.streams_of(Key::KartUnit) {
            let mut kart = Self::read(&SplitStream::strict(recording, unit)?)?;
            if let Some(owner) = owners.next() {
                kart.read_equipment(&SplitStream::strict(recording, owner)?)?;
            }
            karts.push(kart);
        }
        Ok(karts)
    }

    fn read(unit: &SplitStream<'_>) -> Result<Self, Error> {
        let rotation_scale = unit.scale(&[Key::Rot]);
        let steer_scale = unit.scale(&[Key::SteerX]);
        Ok(Self {
            nose: unit.values(&[Key::Rot], |key| {
                Some(nose(&key.rotation?, rotation_scale?))
            })?,
            steer: unit.values(&[Key::SteerX], |key| {
                Some((f64::from(key.steer?) / steer_scale?).clamp(-1.0, 1.0))
            })?,
            controls: unit.values(&[Key::Controls, Key::PControls], |key| key.controls)?,
            is_on_ground: unit.booleans(&[Key::CollidedGround, Key::PCollidedGround]),
            drift_state: unit
                .values(&[Key::DriftState, Key::PDriftState], |key| key.drift_state)?,
            mini_turbo: unit.values(&[Key::MiniTurboLevel, Key::PMiniTurboLevel], |key| {
                key.mini_turbo
            })?,
            boost: unit.values(&[Key::Boost, Key::PBoost], |key| {
                let wii_u = key.wii_u_boost.map(Boost::WiiU);
                wii_u.or(key.deluxe_boost.map(Boost::Deluxe))
            })?,
            status: unit.values(&[Key::Status, Key::PStatus], |key| key.status)?,
            ..Self::default()
        })
    }

    fn read_equipment(&mut self, owner: &SplitStream<'_>) -> Result<(), Error> {
        self.equipment =
            owner.values(&[Key::EquipItem, Key::EquipItemSlot], |key| key.equipment)?;
        self.equipment_count = owner.values(&[Key::EquipNum, Key::EquipCurNum], |key| {
            key.equipment_count
        })?;
        Ok(())
    }

    pub fn at(&self, point: Point, held_item: Option<Item>) -> Frame {
        let frame = point.frame;
        // The stored vectors leap where the angle wraps around, so it is the directions that are mixed.
        let nose = self.nose.between(frame, |from, to, share| {
            [0, 1, 2].map(|axis| mix(from[axis], to[axis], share))
        });
        let equipment = self.equipment.held(frame);
        let equipment = equipment.zip(self.equipment_count.held(frame));
        Frame {
            point,
            heading: nose.map(|[x, _, z]| x.atan2(z).to_degrees()),
            steer: self.steer.between(frame, mix),
            controls: self.controls.held(frame),
            is_on_ground: self.is_on_ground.held(frame),
            drift_state: self.drift_state.held(frame),
            mini_turbo: self.mini_turbo.held(frame),
            boost: self.boost.held(frame),
            status: self.status.held(frame),
            held_item,
            equipment: equipment.filter(|&(kind, count)| kind != Equipment::None && count > 0),
        }
    }
}

/// Where a rotation turns +Z to.
fn nose(rotation: &Rotation, scale: f64) -> Direction {
    let vector = [rotation.x, rotation.y, rotation.z].map(|part| f64::from(part) / scale);
    let half_angle = vector.iter().map(|part| part * part).sum::<f64>().sqrt();
    if half_angle == 0.0 {
        return [0.0, 0.0, 1.0];
    }
    let [x, y, z] = vector.map(|part| part / half_angle * half_angle.sin());
    let w = half_angle.cos();
    [
        2.0 * (x * z + w * y),
        2.0 * (y * z - w * x),
        1.0 - 2.0 * (x * x + y * y),
    ]
}
