# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: wii_system_files
  title: Wii system files
  endian: be
doc: Files of the console in which a save or a Mii is wrapped up. Only as much is described as tells them from others.

types:
  sd_save:
    title: Save on an SD card
    doc: The file data.bin, in which the Wii copies a game's save to an SD card.
    status: reported
    source: ["WiiBrew, Savegame Files", Dolphin]
    seq:
      - { at: 0x00, id: banner, size: 0xf0c0, doc: "The title and icons of the save, encrypted." }
      - { at: 0xf0c0, id: header_size, contents: [0, 0, 0, 0x70], doc: Starts a header that is not encrypted. }
      - { at: 0xf0c4, id: magic, contents: [Bk, 0, 1], doc: Marks a backup. }
      - { at: 0xf0c8, id: body, size-eos: true, doc: "The rest of that header, the encrypted files and a signature." }

  mii_database:
    title: Mii database
    doc: The file RFL_DB.dat, which has all the Miis of a console.
    status: reported
    source: Mii tools for the Wii
    seq:
      - { at: 0x00, id: magic, contents: RNOD, doc: Marks a Mii database. }
      - { at: 0x04, id: body, size-eos: true, doc: "Room for the 100 Miis of the Mii Channel, and more." }
