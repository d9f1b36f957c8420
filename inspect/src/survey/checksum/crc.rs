//! The CRC of any range, from the registers at its two ends.
//!
//! A register is a polynomial, and each byte that passes multiplies it by x⁸. So what a range adds to the register is the
//! difference between the one at its end and the one at its start, moved on by its length.

use std::collections::HashMap;

use crc::{Algorithm, Crc, Table};

type Engine = Crc<u32, Table<16>>;

/// One engine for each polynomial and bit order. CRCs that share those differ only in how they start and end.
static ENGINES: [Engine; FAMILIES] = [
    Engine::new(&crc::CRC_32_ISO_HDLC),
    Engine::new(&crc::CRC_32_BZIP2),
    Engine::new(&crc::CRC_32_ISCSI),
    Engine::new(&widen(crc::CRC_16_XMODEM)),
    Engine::new(&widen(crc::CRC_16_KERMIT)),
    Engine::new(&widen(crc::CRC_16_ARC)),
    Engine::new(&widen(crc::CRC_16_UMTS)),
];
const FAMILIES: usize = 7;

/// A CRC of the catalogue.
#[derive(Debug)]
pub(super) struct Variant {
    pub name: &'static str,
    pub algorithm: Algorithm<u32>,
    /// Its place in [`ENGINES`].
    family: usize,
}

pub(super) static VARIANTS: [Variant; 18] = [
    variant("CRC-32", 0, crc::CRC_32_ISO_HDLC),
    variant("CRC-32/JAMCRC", 0, crc::CRC_32_JAMCRC),
    variant("CRC-32/BZIP2", 1, crc::CRC_32_BZIP2),
    variant("CRC-32/MPEG-2", 1, crc::CRC_32_MPEG_2),
    variant("CRC-32/CKSUM", 1, crc::CRC_32_CKSUM),
    variant("CRC-32C", 2, crc::CRC_32_ISCSI),
    variant("CRC-16/XMODEM", 3, widen(crc::CRC_16_XMODEM)),
    variant("CRC-16/CCITT-FALSE", 3, widen(crc::CRC_16_IBM_3740)),
    variant("CRC-16/AUG-CCITT", 3, widen(crc::CRC_16_SPI_FUJITSU)),
    variant("CRC-16/GENIBUS", 3, widen(crc::CRC_16_GENIBUS)),
    variant("CRC-16/KERMIT", 4, widen(crc::CRC_16_KERMIT)),
    variant("CRC-16/X-25", 4, widen(crc::CRC_16_IBM_SDLC)),
    variant("CRC-16/MCRF4XX", 4, widen(crc::CRC_16_MCRF4XX)),
    variant("CRC-16/ARC", 5, widen(crc::CRC_16_ARC)),
    variant("CRC-16/MODBUS", 5, widen(crc::CRC_16_MODBUS)),
    variant("CRC-16/USB", 5, widen(crc::CRC_16_USB)),
    variant("CRC-16/MAXIM", 5, widen(crc::CRC_16_MAXIM_DOW)),
    variant("CRC-16/UMTS", 6, widen(crc::CRC_16_UMTS)),
];

const fn variant(name: &'static str, family: usize, algorithm: Algorithm<u32>) -> Variant {
    Variant {
        name,
        algorithm,
        family,
    }
}

const fn widen(narrow: Algorithm<u16>) -> Algorithm<u32> {
    Algorithm {
        width: narrow.width,
        poly: narrow.poly as u32,
        init: narrow.init as u32,
        refin: narrow.refin,
        refout: narrow.refout,
        xorout: narrow.xorout as u32,
        check: narrow.check as u32,
        residue: narrow.residue as u32,
    }
}

/// Each engine's register at some position of the data.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Registers {
    position: usize,
    values: [u32; FAMILIES],
}

impl Registers {
    /// The registers at each of `positions`, which ascend.
    pub fn at(data: &[u8], positions: &[usize]) -> Vec<Self> {
        let mut all = vec![Self::default(); positions.len()];
        for (family, engine) in ENGINES.iter().enumerate() {
            let mut digest = engine.digest();
            let mut done = positions.first().copied().unwrap_or(0);
            for (registers, &position) in all.iter_mut().zip(positions) {
                digest.update(&data[done..position]);
                done = position;
                let output = digest.clone().finalize() ^ engine.algorithm.xorout;
                registers.position = position;
                registers.values[family] = reflect(engine.algorithm, output);
            }
        }
        all
    }
}

/// Turns a register into the order in which the CRC gives its bits, or back.
fn reflect(algorithm: &Algorithm<u32>, value: u32) -> u32 {
    if algorithm.refout {
        value.reverse_bits() >> (32 - algorithm.width)
    } else {
        value
    }
}

/// Works out CRCs, and remembers the factor for each length, since a search meets the same ones again and again.
#[derive(Debug, Default)]
pub(super) struct Calculator {
    factors: HashMap<usize, [u32; FAMILIES]>,
}

impl Calculator {
    /// The CRC of a range, in which another may count as zeros.
    pub fn crc(
        &mut self,
        variant: &Variant,
        [start, end]: [&Registers; 2],
        zeroed: Option<[&Registers; 2]>,
    ) -> u32 {
        let algorithm = &variant.algorithm;
        let family = variant.family;
        let mut moved = |register, from: &Registers, to: &Registers| {
            let factors = self.factors(to.position - from.position);
            multiply(algorithm, register, factors[family])
        };
        let mut register = end.values[family];
        register ^= moved(start.values[family] ^ algorithm.init, start, end);
        if let Some([first, last]) = zeroed {
            let added = last.values[family] ^ moved(first.values[family], first, last);
            register ^= moved(added, last, end);
        }
        reflect(algorithm, register) ^ algorithm.xorout
    }

    /// What `length` bytes multiply each register by.
    fn factors(&mut self, length: usize) -> [u32; FAMILIES] {
        if let Some(known) = self.factors.get(&length) {
            return *known;
        }
        let factors = match length {
            0 => [1; FAMILIES],
            1 => [1 << 8; FAMILIES],
            _ => {
                let part = 1 << (length - 1).ilog2();
                let first = self.factors(part);
                let second = self.factors(length - part);
                std::array::from_fn(|at| multiply(ENGINES[at].algorithm, first[at], second[at]))
            }
        };
        self.factors.insert(length, factors);
        factors
    }
}

/// The product of two polynomials, modulo the CRC's own.
fn multiply(algorithm: &Algorithm<u32>, a: u32, b: u32) -> u32 {
    let unused = 32 - algorithm.width;
    let divisor = algorithm.poly << unused;
    let mut term = a << unused;
    let mut rest = b;
    let mut product = 0;
    while rest != 0 {
        product ^= term * (rest & 1);
        term = (term << 1) ^ (divisor * (term >> 31));
        rest >>= 1;
    }
    product >> unused
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_variant_agrees_with_a_plain_computation() {
        let data: Vec<u8> = (0..700_u32).map(|at| (at * at / 7) as u8).collect();
        let mut blanked = data.clone();
        blanked[40..44].fill(0);
        let at = Registers::at(&data, &[1, 13, 40, 44, 699]);
        let mut calculator = Calculator::default();
        for variant in &VARIANTS {
            let plain = Crc::<u32>::new(&variant.algorithm);
            let range = [&at[1], &at[4]];
            let whole = calculator.crc(variant, range, None);
            assert_eq!(whole, plain.checksum(&data[13..699]), "{variant:?}");
            let zeroed = calculator.crc(variant, range, Some([&at[2], &at[3]]));
            assert_eq!(zeroed, plain.checksum(&blanked[13..699]), "{variant:?}");
        }
    }
}
