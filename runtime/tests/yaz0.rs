//! The Yaz0 codec, through its public functions.

use kartspec_runtime::yaz0::{self, Level, Magic};

#[test]
fn every_level_round_trips() {
    let data: Vec<u8> = (0..9000_u32)
        .map(|n| (n * n / 7001) as u8)
        .chain([0; 700])
        .collect();
    for level in [Level::Fast, Level::Default, Level::Best] {
        let stream = yaz0::encode(&data, Magic::Yaz1, level).unwrap();
        assert!(stream.len() < data.len());
        assert_eq!(yaz0::decode(&stream).unwrap(), data);
    }
}
