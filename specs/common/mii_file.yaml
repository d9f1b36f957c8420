# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mii_file
  title: Mii file
  file-extension: [mii, miigx, mae, rcd, rsd, 3dsmii, cfsd, ffsd, charinfo]
  endian: be
  imports: [../mkwii/wii_mii, ../mk8/wiiu_mii, ../mk8dx/switch_mii]
  # There is no magic, so each size is backed by a name and by bytes that text does not have.
  detect: >-
    (_io.size == 0x4a or _io.size == 0x4c)
    ? (peek<u2>(0x02) != 0 and (peek<u1>(0x18) >= 0x80 or peek<u1>(0x02) == 0 or peek<u2>(0x14) == 0))
    : (_io.size == 0x5c or _io.size == 0x60) ? (peek<u2>(0x1a) != 0 and peek<u1>(0x00) <= 3)
    : (_io.size == 0x58 and peek<u2>(0x10) != 0 and peek<u2>(0x24) == 0 and peek<u1>(0x28) <= 1)
doc: One Mii, as Mii editors exchange it. The size of the file tells the console, and whether a checksum follows.
status: reported
source: [RiiConnect24 Kaitai-Files, Poltergust, TAS Toolkit]
seq:
  - at: 0x00
    id: mii
    type:
      switch-on: _io.size
      cases:
        0x4a: wii_mii
        0x4c: wii_mii::wii_mii_with_crc
        0x58: switch_mii
        0x5c: wiiu_mii
        0x60: wiiu_mii::wiiu_mii_with_crc
    valid: { expr: _io.size == 74 or _io.size == 76 or _io.size == 88 or _io.size == 92 or _io.size == 96 }
    doc: 74 or 76 bytes from the Wii, 92 or 96 from the Wii U and the 3DS, or 88 from the Switch.
