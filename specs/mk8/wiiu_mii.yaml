# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: wiiu_mii
  title: Wii U Mii
  endian: le
  bit-endian: le
  imports: [../common/mii_common]
doc: >-
  A Mii as the Wii U and the 3DS store it. It is little-endian even inside a big-endian file, and bit offsets count from
  the lowest bit of a byte.
size: 0x5c
status: reported
source: ["3dbrew, Mii", NintendoClients]
seq:
  - { at: 0x00, id: version, type: u1, doc: "Version of the layout, usually 3." }
  - { at: 0x01, id: copy_allowed, type: b1, doc: Whether others may copy it. }
  - { at: 0x01.1, id: profanity, type: b1, doc: Whether its names were flagged as offensive. }
  - { at: 0x01.2, id: region_lock, type: b2, doc: "The region to which it is tied, or 0 for none." }
  - { at: 0x01.4, id: font_region, type: b2, doc: Which region's character set its names use. }
  - { at: 0x01.6, padding: b2, doc: Unused. }
  - { at: 0x02, id: page, type: b4, doc: Its page in Mii Maker. }
  - { at: 0x02.4, id: slot, type: b4, doc: Its place on that page. }
  - { at: 0x03, id: author_type, type: b4, doc: Named so by the sources; its values are not known. }
  - { at: 0x03.4, id: device, type: b3, enum: device, doc: The kind of console that it was made on. }
  - { at: 0x03.7, padding: b1, doc: Unused. }
  - { at: 0x04, id: console_id, size: 8, doc: Identifies the console that made it. }
  - at: 0x0c
    id: mii_id
    size: 10
    doc: >-
      A big-endian word with 4 flag bits above the time of creation, in steps of 2 seconds from 2010; then six bytes
      from the console's MAC address.
  - { at: 0x16, padding: 2, doc: Reserved. }
  - { at: 0x18, id: gender, type: b1, enum: mii_common::gender, doc: Male or female. }
  - { at: 0x18.1, id: birth_month, type: b4, doc: "Month of the birthday, or 0 if not set." }
  - { at: 0x18.5, id: birth_day, type: b5, doc: "Day of the birthday, or 0 if not set." }
  - { at: 0x19.2, id: favourite_colour, type: b4, enum: mii_common::favourite_colour, doc: Colour of the clothes. }
  - { at: 0x19.6, id: favourite, type: b1, doc: Whether its owner marked it as a favourite. }
  - { at: 0x19.7, padding: b1, doc: Unused. }
  - { at: 0x1a, id: name, type: strz, size: 20, encoding: UTF-16LE, status: verified, doc: Up to ten characters. }
  - { at: 0x2e, id: height, type: u1, doc: "Height, from short to tall." }
  - { at: 0x2f, id: build, type: u1, doc: "Build, from thin to broad." }
  - { at: 0x30, id: sharing_off, type: b1, doc: Whether it is kept from being shared. }
  - { at: 0x30.1, id: face_type, type: b4, doc: Shape of the face. }
  - { at: 0x30.5, id: skin_colour, type: b3, doc: Colour of the skin. }
  - { at: 0x31, id: wrinkles, type: b4, doc: Style of wrinkles. }
  - { at: 0x31.4, id: makeup, type: b4, doc: Style of makeup. }
  - { at: 0x32, id: hair_type, type: u1, doc: Hairstyle. }
  - { at: 0x33, id: hair_colour, type: b3, doc: Colour of the hair. }
  - { at: 0x33.3, id: hair_flipped, type: b1, doc: Whether the hairstyle is mirrored. }
  - { at: 0x33.4, padding: b4, doc: Unused. }
  - { at: 0x34, id: eye_type, type: b6, doc: Style of the eyes. }
  - { at: 0x34.6, id: eye_colour, type: b3, doc: Colour of the eyes. }
  - { at: 0x35.1, id: eye_size, type: b4, doc: Size of the eyes. }
  - { at: 0x35.5, id: eye_aspect, type: b3, doc: Vertical stretch of the eyes. }
  - { at: 0x36, id: eye_rotation, type: b5, doc: Tilt of the eyes. }
  - { at: 0x36.5, id: eye_spacing, type: b4, doc: Distance between the eyes. }
  - { at: 0x37.1, id: eye_y, type: b5, doc: Vertical position of the eyes. }
  - { at: 0x37.6, padding: b2, doc: Unused. }
  - { at: 0x38, id: eyebrow_type, type: b5, doc: Style of the eyebrows. }
  - { at: 0x38.5, id: eyebrow_colour, type: b3, doc: Colour of the eyebrows. }
  - { at: 0x39, id: eyebrow_size, type: b4, doc: Size of the eyebrows. }
  - { at: 0x39.4, id: eyebrow_aspect, type: b3, doc: Vertical stretch of the eyebrows. }
  - { at: 0x39.7, padding: b1, doc: Unused. }
  - { at: 0x3a, id: eyebrow_rotation, type: b5, doc: Tilt of the eyebrows. }
  - { at: 0x3a.5, id: eyebrow_spacing, type: b4, doc: Distance between the eyebrows. }
  - { at: 0x3b.1, id: eyebrow_y, type: b5, doc: Vertical position of the eyebrows. }
  - { at: 0x3b.6, padding: b2, doc: Unused. }
  - { at: 0x3c, id: nose_type, type: b5, doc: Style of the nose. }
  - { at: 0x3c.5, id: nose_size, type: b4, doc: Size of the nose. }
  - { at: 0x3d.1, id: nose_y, type: b5, doc: Vertical position of the nose. }
  - { at: 0x3d.6, padding: b2, doc: Unused. }
  - { at: 0x3e, id: mouth_type, type: b6, doc: Style of the mouth. }
  - { at: 0x3e.6, id: mouth_colour, type: b3, doc: Colour of the mouth. }
  - { at: 0x3f.1, id: mouth_size, type: b4, doc: Size of the mouth. }
  - { at: 0x3f.5, id: mouth_aspect, type: b3, doc: Vertical stretch of the mouth. }
  - { at: 0x40, id: mouth_y, type: b5, doc: Vertical position of the mouth. }
  - { at: 0x40.5, id: moustache_type, type: b3, doc: Style of the moustache. }
  - { at: 0x41, padding: 1, doc: Unused. }
  - { at: 0x42, id: beard_type, type: b3, doc: Style of the beard. }
  - { at: 0x42.3, id: facial_hair_colour, type: b3, doc: Colour of the beard and moustache. }
  - { at: 0x42.6, id: moustache_size, type: b4, doc: Size of the moustache. }
  - { at: 0x43.2, id: moustache_y, type: b5, doc: Vertical position of the moustache. }
  - { at: 0x43.7, padding: b1, doc: Unused. }
  - { at: 0x44, id: glasses_type, type: b4, doc: Style of the glasses. }
  - { at: 0x44.4, id: glasses_colour, type: b3, doc: Colour of the glasses. }
  - { at: 0x44.7, id: glasses_size, type: b4, doc: Size of the glasses. }
  - { at: 0x45.3, id: glasses_y, type: b5, doc: Vertical position of the glasses. }
  - { at: 0x46, id: mole, type: b1, doc: Whether the face has a mole. }
  - { at: 0x46.1, id: mole_size, type: b4, doc: Size of the mole. }
  - { at: 0x46.5, id: mole_x, type: b5, doc: Horizontal position of the mole. }
  - { at: 0x47.2, id: mole_y, type: b5, doc: Vertical position of the mole. }
  - { at: 0x47.7, padding: b1, doc: Unused. }
  - at: 0x48
    id: creator_name
    type: strz
    size: 20
    encoding: UTF-16LE
    doc: Who made it, in up to ten characters.
instances:
  longest_name: { value: name._sizeof / 2, doc: The most UTF-16 units in a name. }

types:
  wiiu_mii_with_crc:
    title: Wii U Mii with checksum
    doc: The form in which ghosts and replays hold a Mii. A wrong checksum is said to crash the game.
    size: 0x60
    status: verified
    source: ["MK8 wiki, Ghost Data (File Format)", Poltergust]
    seq:
      - { at: 0x00, id: mii, type: wiiu_mii, doc: The Mii. }
      - { at: 0x5c, id: padding_5c, padding: 2, doc: Zero. }
      - at: 0x5e
        id: crc
        type: u2be
        derive: crc16_xmodem(mii..padding_5c)
        doc: CRC-16/XMODEM of the Mii and the padding. Unlike the Mii, it is big-endian.

enums:
  device:
    doc: Consoles that make Miis. Only the last two have been seen.
    status: guess
    source: 3dbrew, Mii
    1: wii
    2: { id: ds, label: DS }
    3: { id: n3ds, label: 3DS }
    4: wii_u
