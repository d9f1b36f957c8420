meta:
  id: kmp
  title: Mario Kart Wii course data
  file-extension: kmp
  endian: be
  detect: signature == "RKMD".to_b
doc: All of a course that is not its model, as `course.kmp` in its archive. Sizes and counts were checked on real files, and what the entries mean is as reported.
status: reported
source: https://wiki.tockdom.com/wiki/KMP_(File_Format)

seq:
  - id: course
    type: course
    size-eos: true
    process: yaz0(0x20)
    process-if: peek(0, 4) == "Yaz0".to_b

instances:
  signature:
    value: 'peek(peek(0, 4) == "Yaz0".to_b ? 0x11 : 0, 4)'
    doc: The first four bytes of the data. Yaz0 has nothing to repeat yet, so it stores them as they are.

types:
  course:
    title: Header
    seq:
      - { at: 0x00, id: magic, contents: RKMD }
      - { at: 0x04, id: file_size, type: u4, derive: end_of(body), tolerate: true }
      - { at: 0x08, id: section_count, type: u2 }
      - { at: 0x0a, id: header_size, type: u2 }
      - { at: 0x0c, id: version, type: u4, usual: 2520 }
      - { at: 0x10, id: offsets, type: u4, repeat: expr, repeat-expr: section_count }
      - { id: body, area: { at: header_size, align: 4 }, size-eos: true }
    instances:
      sections:
        in: body
        from: body
        pos: offsets[_index]
        type: section
        repeat: expr
        repeat-expr: section_count
        doc: The game's own courses have 15, one of each kind.

  section:
    title: Section
    seq:
      - { at: 0x00, id: tag, type: fourcc }
      - { at: 0x04, id: count, type: u2 }
      - at: 0x06
        id: extra
        type: u2
        derive: entries.sum(_.as<route>.points.size)
        derive-if: tag == "POTI"
        doc: In POTI, the points of all routes together. In CAME, the top byte is the first camera of the opening.
      - at: 0x08
        id: entries
        repeat: expr
        repeat-expr: count
        type:
          switch-on: tag
          cases:
            '"KTPT"': start_point
            '"ENPT"': enemy_point
            '"ENPH"': group
            '"ITPT"': item_point
            '"ITPH"': group
            '"CKPT"': checkpoint
            '"CKPH"': group
            '"GOBJ"': object
            '"POTI"': route
            '"AREA"': zone
            '"CAME"': camera
            '"JGPT"': respawn_point
            '"CNPT"': cannon_point
            '"MSPT"': finish_point
            '"STGI"': stage

  start_point:
    title: Start point (KTPT)
    size: 0x1c
    seq:
      - { at: 0x00, id: position, type: vector }
      - { at: 0x0c, id: rotation, type: vector, doc: In degrees. }
      - { at: 0x18, id: player, type: s2, doc: 'In a battle, whose it is; -1 in a race.' }
      - { at: 0x1a, padding: 2, usual: any }

  enemy_point:
    title: Point of the computer players' route (ENPT)
    size: 0x14
    seq:
      - { at: 0x00, id: position, type: vector }
      - { at: 0x0c, id: width, type: f4, doc: How far from the point they may drive. }
      - { at: 0x10, id: action, type: u2, doc: 'What they do here, such as use a mushroom.' }
      - { at: 0x12, id: drift, type: u1, doc: Whether they may drift here. }
      - { at: 0x13, unknown: u1 }

  item_point:
    title: Point of the items' route (ITPT)
    doc: Red shells, spiny shells and Bullet Bills follow it.
    size: 0x14
    seq:
      - { at: 0x00, id: position, type: vector }
      - { at: 0x0c, id: width, type: f4, doc: How far a Bullet Bill can be steered from it. }
      - { at: 0x10, id: height_mode, type: u2, doc: Whether items keep to the ground or to the points. }
      - { at: 0x12, id: flags, type: u2 }

  group:
    title: Group of points (ENPH, ITPH and CKPH)
    doc: Groups of the section before it, and how they join.
    size: 0x10
    seq:
      - { at: 0x00, id: first, type: u1, doc: The index of its first point. }
      - { at: 0x01, id: length, type: u1, doc: How many points it has. }
      - { at: 0x02, id: previous, type: u1, repeat: expr, repeat-expr: 6, doc: The groups that lead to it; 255 for none. }
      - { at: 0x08, id: next, type: u1, repeat: expr, repeat-expr: 6, doc: The groups that it leads to; 255 for none. }
      - { at: 0x0e, unknown: u2 }

  checkpoint:
    title: Checkpoint (CKPT)
    size: 0x14
    seq:
      - { at: 0x00, id: left, type: flat_point }
      - { at: 0x08, id: right, type: flat_point }
      - { at: 0x10, id: respawn_point, type: u1, doc: An index into JGPT. }
      - { at: 0x11, id: kind, type: s1, doc: '0 counts a lap, -1 is an ordinary one, and the others must be passed in order.' }
      - { at: 0x12, id: previous, type: u1, doc: 255 at the start of a group. }
      - { at: 0x13, id: next, type: u1, doc: 255 at the end of a group. }

  object:
    title: Object (GOBJ)
    size: 0x3c
    seq:
      - { at: 0x00, id: object_id, type: u2 }
      - { at: 0x02, unknown: u2 }
      - { at: 0x04, id: position, type: vector }
      - { at: 0x10, id: rotation, type: vector, doc: In degrees. }
      - { at: 0x1c, id: scale, type: vector }
      - { at: 0x28, id: route, type: u2, doc: An index into POTI; 0xFFFF for none. }
      - { at: 0x2a, id: settings, type: u2, repeat: expr, repeat-expr: 8, doc: What they mean depends on the object. }
      - { at: 0x3a, id: presence, type: u2, doc: 'Bits for one player, for two, and for three or four.' }

  route:
    title: Route (POTI)
    doc: Objects and cameras move along it.
    seq:
      - { at: 0x00, id: point_count, type: u2 }
      - { at: 0x02, id: smooth, type: u1, doc: '0 for straight lines between the points, 1 for a curve.' }
      - { at: 0x03, id: back_and_forth, type: u1, doc: '0 to go round, 1 to turn back at the ends.' }
      - { at: 0x04, id: points, type: route_point, repeat: expr, repeat-expr: point_count }

  route_point:
    title: Point of a route
    size: 0x10
    seq:
      - { at: 0x00, id: position, type: vector }
      - { at: 0x0c, id: settings, type: u2, repeat: expr, repeat-expr: 2, doc: What they mean depends on what follows the route. The first is often a speed. }

  zone:
    title: Area (AREA)
    size: 0x30
    seq:
      - { at: 0x00, id: shape, type: u1, doc: '0 is a box, and 1 a cylinder.' }
      - { at: 0x01, id: kind, type: u1 }
      - { at: 0x02, id: camera, type: u1, doc: An index into CAME; 255 for none. }
      - { at: 0x03, id: priority, type: u1 }
      - { at: 0x04, id: position, type: vector }
      - { at: 0x10, id: rotation, type: vector, doc: In degrees. }
      - { at: 0x1c, id: scale, type: vector }
      - { at: 0x28, id: settings, type: u2, repeat: expr, repeat-expr: 2 }
      - { at: 0x2c, id: route, type: u1, doc: An index into POTI. }
      - { at: 0x2d, id: enemy_point, type: u1, doc: An index into ENPT. }
      - { at: 0x2e, padding: 2, usual: any }

  camera:
    title: Camera (CAME)
    size: 0x48
    seq:
      - { at: 0x00, id: kind, type: u1 }
      - { at: 0x01, id: next, type: u1, doc: The camera that follows; 255 for none. }
      - { at: 0x02, id: shake, type: u1 }
      - { at: 0x03, id: route, type: u1, doc: An index into POTI; 255 for none. }
      - { at: 0x04, id: route_speed, type: u2 }
      - { at: 0x06, id: zoom_speed, type: u2 }
      - { at: 0x08, id: view_speed, type: u2 }
      - { at: 0x0a, unknown: u1 }
      - { at: 0x0b, unknown: u1 }
      - { at: 0x0c, id: position, type: vector }
      - { at: 0x18, id: rotation, type: vector, doc: In degrees. }
      - { at: 0x24, id: zoom_start, type: f4, doc: The angle of view. }
      - { at: 0x28, id: zoom_end, type: f4 }
      - { at: 0x2c, id: view_start, type: vector }
      - { at: 0x38, id: view_end, type: vector }
      - { at: 0x44, id: duration, type: f4, doc: In sixtieths of a second. }

  respawn_point:
    title: Respawn point (JGPT)
    size: 0x1c
    seq:
      - { at: 0x00, id: position, type: vector }
      - { at: 0x0c, id: rotation, type: vector, doc: In degrees. }
      - { at: 0x18, id: number, type: u2 }
      - { at: 0x1a, id: spread, type: s2 }

  cannon_point:
    title: Where a cannon shoots to (CNPT)
    size: 0x1c
    seq:
      - { at: 0x00, id: position, type: vector }
      - { at: 0x0c, id: rotation, type: vector, doc: In degrees. }
      - { at: 0x18, id: number, type: u2 }
      - { at: 0x1a, id: effect, type: s2, doc: The kind of flight. }

  finish_point:
    title: Where players stand after a battle (MSPT)
    size: 0x1c
    seq:
      - { at: 0x00, id: position, type: vector }
      - { at: 0x0c, id: rotation, type: vector, doc: In degrees. }
      - { at: 0x18, id: number, type: u2 }
      - { at: 0x1a, unknown: u2 }

  stage:
    title: Stage (STGI)
    size: 0x0c
    seq:
      - { at: 0x00, id: laps, type: u1 }
      - { at: 0x01, id: pole_position, type: u1, doc: '0 is on the left, and 1 on the right.' }
      - { at: 0x02, id: narrow_start, type: u1, doc: 1 puts the karts closer together. }
      - { at: 0x03, id: flare_flashes, type: u1 }
      - { at: 0x04, id: flare_colour, type: u4 }
      - { at: 0x08, id: flare_alpha, type: u1 }
      - { at: 0x09, padding: 1, usual: any }
      - { at: 0x0a, id: speed_factor, type: u2, doc: 'In custom tracks, the top half of a float; 0 for none.' }

  vector:
    title: Vector
    size: 0x0c
    seq:
      - { at: 0x00, id: x, type: f4 }
      - { at: 0x04, id: y, type: f4, doc: Up. }
      - { at: 0x08, id: z, type: f4 }

  flat_point:
    title: Point on the ground
    size: 0x08
    seq:
      - { at: 0x00, id: x, type: f4 }
      - { at: 0x04, id: z, type: f4 }
