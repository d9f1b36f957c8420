//! Counting zeros at either end of some bytes. Padding can take kilobytes, so they are compared a block at a time.

const BLOCK: usize = 64;

pub(crate) fn leading_zeros(bytes: &[u8]) -> usize {
    let (blocks, _) = bytes.as_chunks();
    let whole = blocks.iter().take_while(|block| is_clear(block)).count() * BLOCK;
    whole + bytes[whole..].iter().take_while(is_zero).count()
}

pub(crate) fn trailing_zeros(bytes: &[u8]) -> usize {
    let (_, blocks) = bytes.as_rchunks();
    let clear = blocks.iter().rev().take_while(|block| is_clear(block));
    let whole = clear.count() * BLOCK;
    let before = &bytes[..bytes.len() - whole];
    whole + before.iter().rev().take_while(is_zero).count()
}

fn is_clear(block: &[u8; BLOCK]) -> bool {
    block.iter().fold(0, |all, byte| all | byte) == 0
}

fn is_zero(byte: &&u8) -> bool {
    **byte == 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zeros_are_counted_across_blocks() {
        for before in 0..140 {
            for after in [0, 1, 63, 64, 65, 130] {
                let bytes = [vec![0; before], vec![1], vec![0; after]].concat();
                assert_eq!(leading_zeros(&bytes), before);
                assert_eq!(trailing_zeros(&bytes), after);
            }
            assert_eq!(leading_zeros(&vec![0; before]), before);
            assert_eq!(trailing_zeros(&vec![0; before]), before);
        }
    }
}
