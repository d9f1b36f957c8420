//! The plainest valid JPEG.

/// A grey picture. Each Huffman table has one code, a zero bit, for "no change" and for "end of block".
pub fn grey(width: u16, height: u16) -> Vec<u8> {
    let segment = |marker: u8, parts: &[&[u8]]| {
        let body = parts.concat();
        let size = (body.len() as u16 + 2).to_be_bytes();
        [&[0xff, marker], &size, &body[..]].concat()
    };
    let huffman_table = |class: u8| segment(0xc4, &[&[class, 1], &[0; 16]]);
    let size = [height.to_be_bytes(), width.to_be_bytes()].concat();
    let blocks = usize::from(width.div_ceil(8)) * usize::from(height.div_ceil(8));
    [
        vec![0xff, 0xd8],
        segment(0xe0, &[b"JFIF\0", &[1, 1, 0, 0, 1, 0, 1, 0, 0]]),
        segment(0xdb, &[&[0], &[1; 64]]),
        segment(0xc0, &[&[8], &size, &[1, 1, 0x11, 0]]),
        huffman_table(0x00),
        huffman_table(0x10),
        segment(0xda, &[&[1, 1, 0, 0, 63, 0]]),
        vec![0; blocks.div_ceil(4)],
        vec![0xff, 0xd9],
    ]
    .concat()
}
