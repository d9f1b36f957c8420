# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mii_common
  title: Mii ids
doc: Values that mean the same in the Miis of the Wii, the Wii U and the Switch.

enums:
  gender:
    type: u1
    doc: The gender of a Mii.
    status: reported
    source: [RiiConnect24 Kaitai-Files, NintendoClients]
    0: male
    1: female

  favourite_colour:
    type: u1
    doc: The colour of a Mii's clothes.
    status: reported
    source: [rkg-utils, rr-pulsar, Poltergust]
    0: red
    1: orange
    2: yellow
    3: light_green
    4: green
    5: blue
    6: light_blue
    7: pink
    8: purple
    9: brown
    10: white
    11: black
