# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8_bin
  title: Mario Kart 8 BIN table
  file-extension: bin
  imports: [bin_records]
  endian:
    switch-on: peek(0x0c, 4)
    cases: { "[0, 0, 0x03, 0xe8]": be, "[0xe8, 0x03, 0, 0]": le }
  detect: >-
    peek(0x0c, 4) == [0, 0, 0x03, 0xe8] and peek<u2be>(0x0a) == 0x10 + 4 * peek<u2be>(0x08) or
    peek(0x0c, 4) == [0xe8, 0x03, 0, 0] and peek<u2le>(0x0a) == 0x10 + 4 * peek<u2le>(0x08)
doc: >-
  Lookup tables, such as the vehicles' stats and the odds of items. They are big-endian on the Wii U and little-endian in
  Deluxe. The layout comes from other tools' sources, and has not been tried on a real game file.
status: reported
source: ["MK8 wiki, BIN (File Format)", NintenTools.MarioKart8, mk8-ctgp-aroma]
seq:
  - { at: 0x00, id: tag, type: fourcc, doc: "What the file is for, such as PERF." }
  - at: 0x04
    id: file_size
    type: u4
    derive: end_of(sections)
    tolerate: true
    doc: Size of the whole file. Some real files are said to be slightly off.
  - { at: 0x08, id: section_count, type: u2, derive: sections.size, doc: How many sections there are. }
  - at: 0x0a
    id: header_size
    type: u2
    derive: start_of(sections)
    doc: Size of this header, with the offsets.
    erratum: The page leaves it unknown.
  - { at: 0x0c, id: version, type: u4, derive: 1000, doc: Its bytes tell the byte order. }
  - at: 0x10
    id: section_offsets
    type: u4
    offsets-of: sections
    from: sections
    doc: Where each section starts, from the end of the header.
  - id: sections
    type: 'section(peek<u1>(0x0c) != 0, _index + 1 == section_count, file_size > _io.size ? file_size - _io.size : 0)'
    repeat: expr
    repeat-expr: section_count
    size: >-
      (_index + 1 < section_count ? section_offsets[_index + 1] : _io.size - start_of(section_offsets) - 4 * section_count)
      - section_offsets[_index]
    doc: Each runs up to the next, and the last to the end of the file.

types:
  section:
    title: Section
    doc: One table, of groups that each have the same number of records.
    params:
      - { id: is_deluxe, type: bool, doc: Whether the file is little-endian. }
      - { id: is_last, type: bool, default: false, doc: Whether it runs to the end of the file. }
      - { id: missing, type: u4, default: 0, doc: How many bytes the file is shorter than it states. }
    seq:
      - at: 0x00
        id: tag
        type: fourcc
        doc: What the section is for. It decides the layout of the records.
        erratum: The page does not say that tags are integers, so that Deluxe has their letters reversed.
      - at: 0x04
        id: element_count
        type: u2
        derive: "groups.size == 0 ? 0 : groups[0].records.size"
        tolerate: true
        doc: Records in each group.
      - { at: 0x06, id: group_count, type: u2, derive: groups.size, doc: How many groups there are. }
      - at: 0x08
        unknown: u4
        if: is_deluxe
        doc: Only in Deluxe. No source gives its value.
        erratum: The page puts Deluxe's extra word at 0x0C, after the next field. It comes before it.
      - id: pool_offset
        type: u4
        derive: "present(strings) ? start_of(strings) : 0"
        tolerate: true
        stop-unless: { expr: not is_last or is_whole, because: the file is cut short within this section }
        doc: >-
          Where the section's strings start, or 0 if it has none. For Deluxe this meaning is a guess. A value that
          does not fit the section is kept and not used.
        erratum: The page calls it a type id. Its type 0 has no strings, and its type 160 has them after 37 offsets.
      - id: groups
        type: group(layout, record_size, element_count)
        repeat: expr
        repeat-expr: group_count
        doc: The records.
        erratum: The page's size for the table leaves out the group count.
      - { id: alignment, align: 4, if: not has_pool and _io.size % 4 == 0, doc: Sections end on a multiple of 4. }
      - { id: leftover, padding: records_end - _io.pos, doc: What does not divide among the records; normally nothing. }
      - { id: strings, pool: { at: pool_offset, align: 4 }, if: has_pool, doc: "Text, each ending in a NUL." }
    instances:
      record_count: { value: element_count * group_count, doc: Records in all groups. }
      has_pool:
        value: >-
          pool_offset >= end_of(pool_offset) + record_count and
          (pool_offset < _io.size or pool_offset == _io.size and pool_offset % 4 == 0) and
          (not is_deluxe or record_count == 0 or (pool_offset - end_of(pool_offset)) % record_count < 4)
        doc: >-
          Whether the section has strings. Their offset must lie in the section and leave room for the records. In
          Deluxe that room must also divide among the records, but for alignment.
      records_end: { value: "has_pool ? pool_offset : _io.size", doc: Where the records end. }
      record_size:
        value: "record_count == 0 ? 0 : (records_end - end_of(pool_offset)) / record_count"
        doc: Size of each record, which is not stored.
        erratum: The page's formula holds only for a section without strings.
      layout:
        value: 'f"{tag}:{record_size}" + (has_pool ? "+" : "")'
        doc: The tag and the record size, then a plus if there are strings.
      room: { value: _io.size - end_of(pool_offset), doc: The bytes after the section's header. }
      stated_record_size:
        value: (room + missing) / record_count
        if: record_count > 0 and (room + missing) % record_count == 0
        doc: Size of each record if the file were as long as it states.
      is_known: { value: "has_case(group::records, layout)", doc: Whether the records have a known layout. }
      fits_better_uncut:
        value: >-
          present(stated_record_size) and has_case(group::records, f"{tag}:{stated_record_size}") or
          not is_known and (missing > 16 or room % record_count != 0 or
          present(stated_record_size) and (stated_record_size % 4 == 0 or record_size % 4 != 0))
        if: missing > 0 and record_count > 0
        doc: >-
          Whether the stated size makes as much sense of the records as the real one. A known layout counts most. Without
          one, the stated size must be only slightly off, and whole words count.
      last_string:
        value: "pool_offset + (is_deluxe ? peek<u4le>(pool_offset - 4) : peek<u4be>(pool_offset - 4))"
        if: has_pool
        doc: Where the last word of the records points, if it is the offset of a string.
      has_all_strings:
        value: >-
          _io.size % 4 == 0 and peek<u1>(_io.size - 1) == 0 and
          (record_count == 0 or last_string < _io.size or last_string >= _io.size + missing)
        if: has_pool
        doc: Whether the pool ends as one should, and the last record does not point at bytes that are missing.
      is_whole:
        value: >-
          has_pool ? missing == 0 or has_all_strings :
          record_count == 0 or record_size > 0 and
          (missing == 0 or not fits_better_uncut and (pool_offset < _io.size or pool_offset > _io.size + missing)) and
          (room % record_count == 0 or _io.size % 4 == 0 and room % record_count < 4)
        doc: >-
          Whether the file goes on to the section's end. The stated size may be off, so the records decide: they must
          divide the room, or have all their strings.

  group:
    title: Group
    doc: The records of one group.
    params:
      - { id: layout, type: str, doc: The section's layout. }
      - { id: record_size, type: u4, doc: Size of each record. }
      - { id: count, type: u2, doc: How many records there are. }
    seq:
      - at: 0x00
        id: records
        size: record_size
        repeat: expr
        repeat-expr: count
        doc: A layout that is not known stays as plain words or bytes.
        type:
          switch-on: layout
          cases:
            '"PRWG:12"': bin_records::weight
            '"PRAC:8"': bin_records::acceleration
            '"PRON:4"': bin_records::on_road
            '"PROF:72"': bin_records::off_road
            '"PRMT:8"': bin_records::mini_turbo
            '"PRMT:48"': bin_records::mini_turbo_deluxe
            '"PRSL:8"': bin_records::speed
            '"PRSW:8"': bin_records::speed
            '"PRSA:8"': bin_records::speed
            '"PRSG:4"': bin_records::gliding_speed
            '"PRTL:12"': bin_records::handling
            '"PRTW:12"': bin_records::handling
            '"PRTA:12"': bin_records::handling
            '"PRTG:8"': bin_records::gliding_handling
            '"PTBD:52"': bin_records::points
            '"PTDV:52"': bin_records::points
            '"PTTR:52"': bin_records::points
            '"PTWG:52"': bin_records::points
            '"PTBD:56"': bin_records::points_with_invincibility
            '"PTDV:56"': bin_records::points_with_invincibility
            '"PTTR:56"': bin_records::points_with_invincibility
            '"PTWG:56"': bin_records::points_with_invincibility
            '"ITST:84"': bin_records::item_weights
            '"ITS2:84"': bin_records::item_weights
            '"ITS3:84"': bin_records::item_weights
            '"ITS4:84"': bin_records::item_weights
            '"ITDS:4"': bin_records::item_distance
            '"ITRT:40"': bin_records::item_reaction
            '"DRSE:4+"': bin_records::driver_sound
            '"MIVF:8+"': bin_records::mii_voice
            '"DTOM:4"': bin_records::driver_models
            '"DRVR:500+"': bin_records::driver
            '"BODY:320"': bin_records::body
            '"TIRE:144"': bin_records::tires
            '"WING:8"': bin_records::glider
            '"BDDR:8"': bin_records::body_driver
            '"WDDR:16"': bin_records::glider_driver
            '"BDTR:200"': bin_records::body_tires
            '"BDWG:20"': bin_records::body_glider
            '"TRBD:108"': bin_records::tires_body
            '"DREF:4"': bin_records::driver_effects
            '"ARAP:12"': bin_records::ai_action_chances
            '"ARCS:32"': bin_records::ai_course
            '"ARLV:28"': bin_records::ai_level
            '"ARIP:4"': bin_records::ai_item_use
            '"ARCF:44"': bin_records::ai_timed_ratio
            '"ARPM:104"': bin_records::ai_pacing
            _: untyped

  axes:
    title: What rows and groups stand for
    doc: A section does not store this. It follows from the tag.
    seq:
      - { at: 0x00, id: tag, type: fourcc, doc: The section's tag. }
    instances:
      rows:
        value: >-
          tag == "PRWG" or tag == "PRAC" or tag == "PRON" or tag == "PROF" or tag == "PRMT" or
          tag == "PRSL" or tag == "PRSW" or tag == "PRSA" or tag == "PRSG" or tag == "PRTL" or
          tag == "PRTW" or tag == "PRTA" or tag == "PRTG" ? axis::points :
          tag == "PTDV" or tag == "DRSE" or tag == "DTOM" or tag == "DRVR" or tag == "DREF" or
          tag == "BDDR" or tag == "WDDR" ? axis::driver :
          tag == "PTBD" or tag == "BODY" or tag == "BDEF" or tag == "TRBD" ? axis::body :
          tag == "PTTR" or tag == "TIRE" or tag == "TIRP" or tag == "TIEF" or tag == "BDTR" ? axis::tires :
          tag == "PTWG" or tag == "WING" or tag == "BDWG" ? axis::glider :
          tag == "ITST" or tag == "ITS2" or tag == "ITDS" ? axis::distance_band :
          tag == "ITS3" or tag == "ITS4" ? axis::battle_state :
          tag == "ARAP" or tag == "ARLV" or tag == "ARIP" ? axis::difficulty :
          tag == "ARCS" ? axis::track :
          axis::nothing_known
        doc: What the rows of each group stand for.
      groups:
        value: >-
          tag == "BDDR" or tag == "BDTR" or tag == "BDWG" ? axis::body :
          tag == "WDDR" ? axis::glider :
          tag == "TRBD" ? axis::tires :
          tag == "ITST" or tag == "ITS2" ? axis::race_item_set :
          tag == "ITDS" ? axis::distance_set :
          tag == "ITS3" or tag == "ITS4" ? axis::battle_item_set :
          tag == "ARAP" ? axis::ai_action :
          axis::nothing_known
        doc: What the groups stand for.
      needs_known_layout:
        value: rows == axis::difficulty or rows == axis::track
        doc: The shapes of AIRace.bin are a guess, which records of another size disprove.
      highest_sum:
        value: 20
        doc: On the Wii U the sums of points are said to run from 1 to this, and to be followed by a row for all others.

  untyped:
    title: Record of an unknown layout
    doc: >-
      Words if its size is a multiple of 4, and otherwise bytes. If every word of a section is the offset of a string in
      its pool, the section is the page's string array.
    seq:
      - { at: 0x00, id: words, type: u4, repeat: expr, repeat-expr: "_io.size % 4 == 0 ? _io.size / 4 : 0", doc: Its words. }
      - { id: bytes, size-eos: true, doc: Its bytes. }

enums:
  axis:
    doc: What a section's rows or groups can stand for. These numbers are in no file.
    0: nothing_known
    1: points
    2: driver
    3: body
    4: tires
    5: glider
    6: track
    7: distance_band
    8: distance_set
    9: race_item_set
    10: battle_item_set
    11: battle_state
    12: difficulty
    13: ai_action
