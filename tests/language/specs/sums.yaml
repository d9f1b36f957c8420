meta: { id: sums, title: 'Checksums, hashes and three-byte integers', endian: le }
seq:
  - { id: text, type: str, size: 9, encoding: ASCII }
  - { id: bzip2, type: u4, derive: crc32_bzip2(text) }
  - { id: openpgp, type: u3, derive: crc24_openpgp(text) }
  - { id: xz, type: u8, derive: crc64_xz(text) }
  - { id: adler, type: u4be, derive: adler32(text) }
  - { id: sum, type: u1, derive: sum_of(text) & 0xff }
  - { id: xor, type: u1, derive: xor_of(text) }
  - { id: hash, type: u4, derive: text.to_b.hash(101) }
  - { id: block, type: block }
types:
  block:
    meta: { endian: inherit }
    seq:
      - { id: height, type: s3 }
      - { id: check, type: u2, derive: -sum_of<u2>(height..depth) & 0xffff, zeroed: true }
      - { id: depth, type: u3be }
