# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: switch_mii
  title: Switch Mii
  endian: le
  imports: [../common/mii_common]
doc: A Mii as Mario Kart 8 Deluxe stores it, with a whole byte for each feature and no checksum.
size: 0x58
status: reported
source: MK8Leaderboards
seq:
  - { at: 0x00, id: mii_id, size: 16, doc: Identifies the Mii. }
  - at: 0x10
    id: name
    type: strz
    size: 22
    encoding: UTF-16LE
    status: verified
    doc: Up to ten characters and a NUL.
  - { at: 0x26, id: font_region, type: u1, doc: Which region's character set its name uses. }
  - { at: 0x27, id: favourite_colour, type: u1, enum: mii_common::favourite_colour, doc: Colour of the clothes. }
  - { at: 0x28, id: gender, type: u1, enum: mii_common::gender, doc: Male or female. }
  - { at: 0x29, id: height, type: u1, doc: "Height, from short to tall." }
  - { at: 0x2a, id: build, type: u1, doc: "Build, from thin to broad." }
  - { at: 0x2b, id: special, type: u1, doc: 1 for a special Mii. }
  - { at: 0x2c, id: region_move, type: u1, status: guess, doc: Probably limits it to a region. }
  - { at: 0x2d, id: face_type, type: u1, doc: Shape of the face. }
  - { at: 0x2e, id: skin_colour, type: u1, doc: Colour of the skin. }
  - { at: 0x2f, id: wrinkles, type: u1, doc: Style of wrinkles. }
  - { at: 0x30, id: makeup, type: u1, doc: Style of makeup. }
  - { at: 0x31, id: hair_type, type: u1, doc: Hairstyle. }
  - { at: 0x32, id: hair_colour, type: u1, doc: Colour of the hair. }
  - { at: 0x33, id: hair_flipped, type: u1, doc: 1 if the hairstyle is mirrored. }
  - { at: 0x34, id: eye_type, type: u1, doc: Style of the eyes. }
  - { at: 0x35, id: eye_colour, type: u1, doc: Colour of the eyes. }
  - { at: 0x36, id: eye_size, type: u1, doc: Size of the eyes. }
  - { at: 0x37, id: eye_aspect, type: u1, doc: Vertical stretch of the eyes. }
  - { at: 0x38, id: eye_rotation, type: u1, doc: Tilt of the eyes. }
  - { at: 0x39, id: eye_spacing, type: u1, doc: Distance between the eyes. }
  - { at: 0x3a, id: eye_y, type: u1, doc: Vertical position of the eyes. }
  - { at: 0x3b, id: eyebrow_type, type: u1, doc: Style of the eyebrows. }
  - { at: 0x3c, id: eyebrow_colour, type: u1, doc: Colour of the eyebrows. }
  - { at: 0x3d, id: eyebrow_size, type: u1, doc: Size of the eyebrows. }
  - { at: 0x3e, id: eyebrow_aspect, type: u1, doc: Vertical stretch of the eyebrows. }
  - { at: 0x3f, id: eyebrow_rotation, type: u1, doc: Tilt of the eyebrows. }
  - { at: 0x40, id: eyebrow_spacing, type: u1, doc: Distance between the eyebrows. }
  - { at: 0x41, id: eyebrow_y, type: u1, doc: Vertical position of the eyebrows. }
  - { at: 0x42, id: nose_type, type: u1, doc: Style of the nose. }
  - { at: 0x43, id: nose_size, type: u1, doc: Size of the nose. }
  - { at: 0x44, id: nose_y, type: u1, doc: Vertical position of the nose. }
  - { at: 0x45, id: mouth_type, type: u1, doc: Style of the mouth. }
  - { at: 0x46, id: mouth_colour, type: u1, doc: Colour of the mouth. }
  - { at: 0x47, id: mouth_size, type: u1, doc: Size of the mouth. }
  - { at: 0x48, id: mouth_aspect, type: u1, doc: Vertical stretch of the mouth. }
  - { at: 0x49, id: mouth_y, type: u1, doc: Vertical position of the mouth. }
  - { at: 0x4a, id: facial_hair_colour, type: u1, doc: Colour of the beard and moustache. }
  - { at: 0x4b, id: beard_type, type: u1, doc: Style of the beard. }
  - { at: 0x4c, id: moustache_type, type: u1, doc: Style of the moustache. }
  - { at: 0x4d, id: moustache_size, type: u1, doc: Size of the moustache. }
  - { at: 0x4e, id: moustache_y, type: u1, doc: Vertical position of the moustache. }
  - { at: 0x4f, id: glasses_type, type: u1, doc: Style of the glasses. }
  - { at: 0x50, id: glasses_colour, type: u1, doc: Colour of the glasses. }
  - { at: 0x51, id: glasses_size, type: u1, doc: Size of the glasses. }
  - { at: 0x52, id: glasses_y, type: u1, doc: Vertical position of the glasses. }
  - { at: 0x53, id: mole, type: u1, doc: 1 if the face has a mole. }
  - { at: 0x54, id: mole_size, type: u1, doc: Size of the mole. }
  - { at: 0x55, id: mole_x, type: u1, doc: Horizontal position of the mole. }
  - { at: 0x56, id: mole_y, type: u1, doc: Vertical position of the mole. }
  - { at: 0x57, padding: 1, doc: Zero. }
instances:
  longest_name: { value: name._sizeof / 2 - 1, doc: "The most UTF-16 units in a name, which leave room for its NUL." }
