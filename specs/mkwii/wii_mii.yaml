# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: wii_mii
  title: Wii Mii
  endian: be
  imports: [../common/mii_common]
doc: A Mii as the Wii stores it. Real ghosts bear out the layout; what the face fields mean is taken from the sources.
size: 0x4a
status: reported
source: [RiiConnect24 Kaitai-Files, rr-pulsar]
seq:
  - { at: 0x00, unknown: b1, doc: "Sources call it an invalid mark, but many working Miis have it set." }
  - { at: 0x00.1, id: gender, type: b1, enum: mii_common::gender, doc: Male or female. }
  - { at: 0x00.2, id: birth_month, type: b4, doc: "Month of the birthday, or 0 if not set." }
  - { at: 0x00.6, id: birth_day, type: b5, doc: "Day of the birthday, or 0 if not set." }
  - { at: 0x01.3, id: favourite_colour, type: b4, enum: mii_common::favourite_colour, doc: Colour of the clothes. }
  - { at: 0x01.7, id: favourite, type: b1, doc: Whether its owner marked it as a favourite. }
  - at: 0x02
    id: name
    type: strz
    size: 20
    encoding: UTF-16BE
    status: verified
    doc: Up to ten characters. Stale text can follow the NUL of a shorter name.
  - { at: 0x16, id: height, type: u1, doc: "Height, from short to tall." }
  - { at: 0x17, id: build, type: u1, doc: "Build, from thin to broad." }
  - at: 0x18
    id: kind
    type: b3
    source: rkg-utils
    doc: Start of the Mii's id. Usually 4; 0 and 2 mark a special Mii and 6 a foreign one.
  - { at: 0x18.3, id: created, type: b29, doc: "Rest of the id: when it was made, in steps of 4 seconds from 2006." }
  - { at: 0x1c, id: console_id, size: 4, doc: "A check byte, then the end of the console's MAC address." }
  - { at: 0x20, id: face_type, type: b3, doc: Shape of the face. }
  - { at: 0x20.3, id: skin_colour, type: b3, doc: Colour of the skin. }
  - { at: 0x20.6, id: face_feature, type: b4, doc: "Makeup, wrinkles or other marks on the face." }
  - { at: 0x21.2, unknown: b3, doc: Not known; set in some Miis. }
  - { at: 0x21.5, id: mingle_off, type: b1, doc: Whether it is kept from travelling to other consoles. }
  - { at: 0x21.6, unknown: b1, doc: Not known; set in some Miis. }
  - { at: 0x21.7, id: downloaded, type: b1, doc: Whether it was downloaded. }
  - { at: 0x22, id: hair_type, type: b7, doc: Hairstyle. }
  - { at: 0x22.7, id: hair_colour, type: b3, doc: Colour of the hair. }
  - { at: 0x23.2, id: hair_flipped, type: b1, doc: Whether the hairstyle is mirrored. }
  - { at: 0x23.3, unknown: b5, doc: Not known; set in some Miis. }
  - { at: 0x24, id: eyebrow_type, type: b5, doc: Style of the eyebrows. }
  - { at: 0x24.5, unknown: b1, usual: 0, doc: Not known; zero in every Mii seen. }
  - { at: 0x24.6, id: eyebrow_rotation, type: b4, doc: Tilt of the eyebrows. }
  - { at: 0x25.2, unknown: b6, doc: Not known; set in some Miis. }
  - { at: 0x26, id: eyebrow_colour, type: b3, doc: Colour of the eyebrows. }
  - { at: 0x26.3, id: eyebrow_size, type: b4, doc: Size of the eyebrows. }
  - { at: 0x26.7, id: eyebrow_y, type: b5, doc: Vertical position of the eyebrows. }
  - { at: 0x27.4, id: eyebrow_spacing, type: b4, doc: Distance between the eyebrows. }
  - { at: 0x28, id: eye_type, type: b6, doc: Style of the eyes. }
  - { at: 0x28.6, unknown: b2, usual: 0, doc: Not known; zero in every Mii seen. }
  - { at: 0x29, id: eye_rotation, type: b3, doc: Tilt of the eyes. }
  - { at: 0x29.3, id: eye_y, type: b5, doc: Vertical position of the eyes. }
  - { at: 0x2a, id: eye_colour, type: b3, doc: Colour of the eyes. }
  - { at: 0x2a.3, unknown: b1, usual: 0, doc: Not known; zero in every Mii seen. }
  - { at: 0x2a.4, id: eye_size, type: b3, doc: Size of the eyes. }
  - { at: 0x2a.7, id: eye_spacing, type: b4, doc: Distance between the eyes. }
  - { at: 0x2b.3, unknown: b5, doc: Not known; set in some Miis. }
  - { at: 0x2c, id: nose_type, type: b4, doc: Style of the nose. }
  - { at: 0x2c.4, id: nose_size, type: b4, doc: Size of the nose. }
  - { at: 0x2d, id: nose_y, type: b5, doc: Vertical position of the nose. }
  - { at: 0x2d.5, unknown: b3, doc: Not known; set in some Miis. }
  - { at: 0x2e, id: mouth_type, type: b5, doc: Style of the mouth. }
  - { at: 0x2e.5, id: mouth_colour, type: b2, doc: Colour of the mouth. }
  - { at: 0x2e.7, id: mouth_size, type: b4, doc: Size of the mouth. }
  - { at: 0x2f.3, id: mouth_y, type: b5, doc: Vertical position of the mouth. }
  - { at: 0x30, id: glasses_type, type: b4, doc: Style of the glasses. }
  - { at: 0x30.4, id: glasses_colour, type: b3, doc: Colour of the glasses. }
  - { at: 0x30.7, unknown: b1, usual: 0, doc: Not known; zero in every Mii seen. }
  - { at: 0x31, id: glasses_size, type: b3, doc: Size of the glasses. }
  - { at: 0x31.3, id: glasses_y, type: b5, doc: Vertical position of the glasses. }
  - { at: 0x32, id: moustache_type, type: b2, doc: Style of the moustache. }
  - { at: 0x32.2, id: beard_type, type: b2, doc: Style of the beard. }
  - { at: 0x32.4, id: facial_hair_colour, type: b3, doc: Colour of the beard and moustache. }
  - { at: 0x32.7, id: moustache_size, type: b4, doc: Size of the moustache. }
  - { at: 0x33.3, id: moustache_y, type: b5, doc: Vertical position of the moustache. }
  - { at: 0x34, id: mole, type: b1, doc: Whether the face has a mole. }
  - { at: 0x34.1, id: mole_size, type: b4, doc: Size of the mole. }
  - { at: 0x34.5, id: mole_y, type: b5, doc: Vertical position of the mole. }
  - { at: 0x35.2, id: mole_x, type: b5, doc: Horizontal position of the mole. }
  - { at: 0x35.7, unknown: b1, doc: Not known; set in some Miis. }
  - at: 0x36
    id: creator_name
    type: strz
    size: 20
    encoding: UTF-16BE
    status: verified
    doc: Who made it, in up to ten characters.
instances:
  longest_name: { value: name._sizeof / 2, doc: The most UTF-16 units in a name. }

types:
  wii_mii_with_crc:
    title: Wii Mii with checksum
    doc: The form in which ghosts and a save's records hold a Mii.
    size: 0x4c
    status: verified
    source: Custom Mario Kart wiki, RKG (File Format)
    seq:
      - { at: 0x00, id: mii, type: wii_mii, doc: The Mii. }
      - { at: 0x4a, id: crc, type: u2, derive: crc16_xmodem(mii), doc: CRC-16/XMODEM of the Mii. }
