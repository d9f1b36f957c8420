//! The checksums that a spec can name.

/// The CRC-32 of zlib and PNG.
#[inline]
pub fn crc32(bytes: &[u8]) -> u32 {
    crc32fast::hash(bytes)
}

/// The same of bytes that come in parts.
pub fn crc32_of_parts<const N: usize>(parts: [&[u8]; N]) -> u32 {
    let mut hasher = crc32fast::Hasher::new();
    parts.iter().for_each(|part| hasher.update(part));
    hasher.finalize()
}

/// CRC-16/XMODEM: polynomial 0x1021, starting at 0, neither reflected nor inverted.
pub fn crc16_xmodem(bytes: &[u8]) -> u16 {
    crc16_xmodem_of_parts([bytes])
}

/// The same of bytes that come in parts.
pub fn crc16_xmodem_of_parts<const N: usize>(parts: [&[u8]; N]) -> u16 {
    parts.into_iter().flatten().fold(0, |crc, &byte| {
        (crc << 8) ^ XMODEM_TABLE[usize::from((crc >> 8) as u8 ^ byte)]
    })
}

static XMODEM_TABLE: [u16; 256] = {
    let mut table = [0; 256];
    // Each entry follows from the one with half its index, by one more step of the division.
    let mut index = 1;
    while index < 256 {
        let half: u16 = table[index / 2];
        let divides = (half >> 15) ^ (index as u16 & 1);
        table[index] = (half << 1) ^ (divides * 0x1021);
        index += 1;
    }
    table
};

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn published_check_values() {
        assert_eq!(crc32(b"123456789"), 0xcbf4_3926);
        assert_eq!(crc16_xmodem(b"123456789"), 0x31c3);
    }
}
