# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: sp_footer
  title: MKW-SP ghost footer
  endian: be
doc: >-
  What MKW-SP adds between a ghost's checksum and a second one. Versions 0 to 5 take 0x50 bytes, and only version 5 has
  been seen. The last two offsets are those of a footer with no extension.
status: reported
source: MKW-SP
erratum: The page ends a ghost at its first checksum, and does not mention footers.
seq:
  - { at: 0x00, id: version, type: u4, status: verified, doc: Version of the footer. }
  - { at: 0x04, id: track_sha1, size: 20, doc: "SHA-1 of the track's file, which tells custom tracks apart." }
  - at: 0x18
    id: lap_corrections
    type: f4
    repeat: expr
    repeat-expr: 11
    doc: Milliseconds to add to each lap's time for the exact one, from lap 1 up. Real files can hold wild values.
  - { at: 0x44, id: is_200cc, type: b1, doc: Whether it was driven at 200cc. }
  - { at: 0x44.1, id: ultra_shortcut, type: b1, doc: Whether an ultra shortcut was taken. }
  - { at: 0x44.2, id: wall_glitch, type: b1, doc: Whether the horizontal wall glitch was used. }
  - { at: 0x44.3, id: wallride, type: b1, doc: Whether the vehicle rode along a wall. }
  - { at: 0x44.4, id: mushroom_1_lap, type: b5, doc: "The lap of the first mushroom, or 0 if unused. From version 1." }
  - { at: 0x45.1, id: mushroom_2_lap, type: b5, doc: The same for the second mushroom. }
  - { at: 0x45.6, id: mushroom_3_lap, type: b5, doc: The same for the third mushroom. }
  - { at: 0x46.3, id: vanilla_mode, type: b1, doc: Whether vanilla mode was on. From version 3. }
  - { at: 0x46.4, id: simplified_controls, type: b1, doc: Whether simplified controls were on. From version 4. }
  - { at: 0x46.5, id: mirror, type: b1, doc: Whether the track was mirrored. From version 5. }
  - { at: 0x46.6, padding: b10, doc: Unused. }
  - { at: 0x48, id: extension, size: _io.size - 0x50, doc: Whatever a later version adds. Empty so far. }
  - at: 0x48
    origin: true
    id: size
    type: u4
    derive: start_of(size)
    status: verified
    doc: Size of the footer up to this field. Unlike CTGP's, it leaves out itself and the magic.
  - { at: 0x4c, id: magic, contents: SPGD, status: verified, doc: Marks an MKW-SP footer. }
