# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: bin_records
  title: Mario Kart 8 BIN records
  endian: inherit
doc: >-
  The records in the sections of BIN tables, for the Wii U and Deluxe. These layouts come from other tools' sources and
  notes, and none has been tried on a real game file. All known strings are ASCII; others are taken for UTF-8.

types:
  # Performance.bin. The points of a driver and three parts add up to a row number in the PR section of each stat.

  weight:
    title: Weight (PRWG)
    doc: How a vehicle fares in collisions.
    size: 12
    status: reported
    source: [NintenTools.MarioKart8, "MK8 wiki, Performance.bin"]
    seq:
      - { at: 0x00, id: low, type: f4, doc: "The lower weight, said to count when being bumped." }
      - { at: 0x04, id: high, type: f4, doc: "The higher weight, said to count when bumping." }
      - { at: 0x08, unknown: f4, doc: Not known. }

  acceleration:
    title: Acceleration (PRAC)
    doc: How fast a vehicle gains speed.
    size: 8
    status: reported
    source: [NintenTools.MarioKart8, "MK8 wiki, Performance.bin"]
    seq:
      - { at: 0x00, id: limiter, type: f4, doc: Limits the acceleration. }
      - { at: 0x04, id: strength, type: f4, doc: Strength of the acceleration. }

  on_road:
    title: On-road traction (PRON)
    doc: Grip on the road.
    size: 4
    status: reported
    source: [NintenTools.MarioKart8, "MK8 wiki, Performance.bin"]
    seq:
      - { at: 0x00, id: traction, type: f4, doc: The traction. }

  off_road:
    title: Off-road traction (PROF)
    doc: >-
      Braking and slipping on each kind of rough ground. One of Syroot's editors shows the two halves the other way
      round.
    size: 72
    status: reported
    source: [NintenTools.MarioKart8, "MK8 wiki, Performance.bin"]
    seq:
      - { at: 0x00, id: brake_dirt_light, type: f4, doc: Braking on light dirt. }
      - { at: 0x04, id: brake_dirt_medium, type: f4, doc: Braking on medium dirt. }
      - { at: 0x08, id: brake_dirt_heavy, type: f4, doc: Braking on heavy dirt. }
      - { at: 0x0c, id: brake_sand_light, type: f4, doc: Braking on light sand. }
      - { at: 0x10, id: brake_sand_medium, type: f4, doc: Braking on medium sand. }
      - { at: 0x14, id: brake_sand_heavy, type: f4, doc: Braking on heavy sand. }
      - { at: 0x18, id: brake_ice_light, type: f4, doc: Braking on light ice. }
      - { at: 0x1c, id: brake_ice_medium, type: f4, doc: Braking on medium ice. }
      - { at: 0x20, id: brake_ice_heavy, type: f4, doc: Braking on heavy ice. }
      - { at: 0x24, id: slip_dirt_light, type: f4, doc: Slipping on light dirt. }
      - { at: 0x28, id: slip_dirt_medium, type: f4, doc: Slipping on medium dirt. }
      - { at: 0x2c, id: slip_dirt_heavy, type: f4, doc: Slipping on heavy dirt. }
      - { at: 0x30, id: slip_sand_light, type: f4, doc: Slipping on light sand. }
      - { at: 0x34, id: slip_sand_medium, type: f4, doc: Slipping on medium sand. }
      - { at: 0x38, id: slip_sand_heavy, type: f4, doc: Slipping on heavy sand. }
      - { at: 0x3c, id: slip_ice_light, type: f4, doc: Slipping on light ice. }
      - { at: 0x40, id: slip_ice_medium, type: f4, doc: Slipping on medium ice. }
      - { at: 0x44, id: slip_ice_heavy, type: f4, doc: Slipping on heavy ice. }

  mini_turbo:
    title: Mini-turbo on the Wii U (PRMT)
    doc: How long the boost after a drift lasts.
    size: 8
    status: reported
    source: [NintenTools.MarioKart8, "MK8 wiki, Performance.bin"]
    seq:
      - { at: 0x00, id: mini_frames, type: s4, doc: Frames of a mini-turbo. }
      - { at: 0x04, id: super_frames, type: s4, doc: Frames of a super mini-turbo. }

  mini_turbo_deluxe:
    title: Mini-turbo in Deluxe (PRMT)
    doc: >-
      The three boosts after a drift. Some sources take the third set of frames, speed and angle for the boost after a
      trick.
    size: 48
    status: reported
    source: [NintenTools.MarioKart8, kartlab, "MK8 wiki, Performance.bin"]
    seq:
      - { at: 0x00, id: mini_frames, type: s4, doc: Frames of a mini-turbo. }
      - { at: 0x04, id: mini_speed, type: f4, doc: Speed of a mini-turbo. }
      - { at: 0x08, id: mini_angle, type: f4, doc: Angle of a mini-turbo. }
      - { at: 0x0c, id: super_frames, type: s4, doc: Frames of a super mini-turbo. }
      - { at: 0x10, id: super_speed, type: f4, doc: Speed of a super mini-turbo. }
      - { at: 0x14, id: super_angle, type: f4, doc: Angle of a super mini-turbo. }
      - { at: 0x18, id: ultra_frames, type: s4, status: guess, doc: Frames of an ultra mini-turbo. }
      - { at: 0x1c, id: ultra_speed, type: f4, status: guess, doc: Speed of an ultra mini-turbo. }
      - { at: 0x20, id: ultra_angle, type: f4, status: guess, doc: Angle of an ultra mini-turbo. }
      - { at: 0x24, id: mini_charge, type: f4, doc: Charge that a drift needs for a mini-turbo. }
      - { at: 0x28, id: super_charge, type: f4, doc: Charge that a drift needs for a super mini-turbo. }
      - { at: 0x2c, id: ultra_charge, type: f4, doc: Charge that a drift needs for an ultra mini-turbo. }

  speed:
    title: Speed (PRSL, PRSW, PRSA)
    doc: Top speed on the ground, in water or in anti-gravity.
    size: 8
    status: reported
    source: [NintenTools.MarioKart8, "MK8 wiki, Performance.bin"]
    seq:
      - { at: 0x00, id: no_coins, type: f4, doc: With no coins. }
      - { at: 0x04, id: ten_coins, type: f4, doc: With ten coins. }

  gliding_speed:
    title: Gliding speed (PRSG)
    doc: Top speed in the air.
    size: 4
    status: reported
    source: [NintenTools.MarioKart8, "MK8 wiki, Performance.bin"]
    seq:
      - { at: 0x00, id: speed, type: f4, doc: The speed. }

  handling:
    title: Handling (PRTL, PRTW, PRTA)
    doc: Turning on the ground, in water or in anti-gravity.
    size: 12
    status: reported
    source: [NintenTools.MarioKart8, "MK8 wiki, Performance.bin"]
    seq:
      - { at: 0x00, id: steer, type: f4, doc: Turning without a drift. }
      - { at: 0x04, id: drift, type: f4, doc: Turning in a drift. }
      - at: 0x08
        id: auto_drift
        type: f4
        status: guess
        doc: Perhaps for automatic drifts. It is also known as charge.

  gliding_handling:
    title: Gliding handling (PRTG)
    doc: Turning in the air.
    size: 8
    status: reported
    source: [NintenTools.MarioKart8, "MK8 wiki, Performance.bin"]
    seq:
      - { at: 0x00, id: roll, type: f4, doc: How the glider rolls. }
      - { at: 0x04, id: movement, type: f4, doc: How the glider moves. }

  points:
    title: Points (PTBD, PTDV, PTTR, PTWG)
    doc: What one body, driver, set of tires or glider adds to each stat.
    size: 52
    status: reported
    source: [NintenTools.MarioKart8, kartlab, mk8-ctgp-aroma]
    seq:
      - { at: 0x00, id: weight, type: s4, doc: Weight (PRWG). }
      - { at: 0x04, id: acceleration, type: s4, doc: Acceleration (PRAC). }
      - { at: 0x08, id: on_road, type: s4, doc: Traction on the road (PRON). }
      - { at: 0x0c, id: off_road, type: s4, doc: Traction off the road (PROF). }
      - { at: 0x10, id: mini_turbo, type: s4, doc: Mini-turbo (PRMT). }
      - { at: 0x14, id: ground_speed, type: s4, doc: Speed on the ground (PRSL). }
      - { at: 0x18, id: water_speed, type: s4, doc: Speed in water (PRSW). }
      - { at: 0x1c, id: anti_gravity_speed, type: s4, doc: Speed in anti-gravity (PRSA). }
      - { at: 0x20, id: gliding_speed, type: s4, doc: Speed in the air (PRSG). }
      - { at: 0x24, id: ground_handling, type: s4, doc: Handling on the ground (PRTL). }
      - { at: 0x28, id: water_handling, type: s4, doc: Handling in water (PRTW). }
      - { at: 0x2c, id: anti_gravity_handling, type: s4, doc: Handling in anti-gravity (PRTA). }
      - { at: 0x30, id: gliding_handling, type: s4, doc: Handling in the air (PRTG). }

  points_with_invincibility:
    title: Points with invincibility (PTBD, PTDV, PTTR, PTWG)
    doc: The points in late versions of Deluxe, which have one more stat.
    size: 56
    status: reported
    source: [mk8deluxe-editor, HarderAI-Enhanced]
    seq:
      - { at: 0x00, id: weight, type: s4, doc: Weight (PRWG). }
      - { at: 0x04, id: acceleration, type: s4, doc: Acceleration (PRAC). }
      - { at: 0x08, id: on_road, type: s4, doc: Traction on the road (PRON). }
      - { at: 0x0c, id: off_road, type: s4, doc: Traction off the road (PROF). }
      - { at: 0x10, id: mini_turbo, type: s4, doc: Mini-turbo (PRMT). }
      - { at: 0x14, id: ground_speed, type: s4, doc: Speed on the ground (PRSL). }
      - { at: 0x18, id: water_speed, type: s4, doc: Speed in water (PRSW). }
      - { at: 0x1c, id: anti_gravity_speed, type: s4, doc: Speed in anti-gravity (PRSA). }
      - { at: 0x20, id: gliding_speed, type: s4, doc: Speed in the air (PRSG). }
      - { at: 0x24, id: ground_handling, type: s4, doc: Handling on the ground (PRTL). }
      - { at: 0x28, id: water_handling, type: s4, doc: Handling in water (PRTW). }
      - { at: 0x2c, id: anti_gravity_handling, type: s4, doc: Handling in anti-gravity (PRTA). }
      - { at: 0x30, id: gliding_handling, type: s4, doc: Handling in the air (PRTG). }
      - { at: 0x34, id: invincibility, type: s4, doc: Invincibility after a hit. }

  # Item.bin on the Wii U.

  item_weights:
    title: Item weights (ITST, ITS2, ITS3, ITS4)
    doc: >-
      How likely each item is. In races (ITS2) a row is a band of distance to the leader, and in battles (ITS4) a battle
      state; a group is an item set. ITST and ITS3 serve the title screen.
    size: 84
    status: reported
    source: [NintenTools.MarioKart8, "MK8 wiki, Item.bin"]
    seq:
      - { at: 0x00, id: banana, type: s4, doc: Banana. }
      - { at: 0x04, id: green_shell, type: s4, doc: Green Shell. }
      - { at: 0x08, id: red_shell, type: s4, doc: Red Shell. }
      - { at: 0x0c, id: mushroom, type: s4, doc: Mushroom. }
      - { at: 0x10, id: bob_omb, type: s4, doc: Bob-omb. }
      - { at: 0x14, id: blooper, type: s4, doc: Blooper. }
      - { at: 0x18, id: spiny_shell, type: s4, doc: Spiny Shell. }
      - { at: 0x1c, id: triple_mushroom, type: s4, doc: Triple Mushroom. }
      - { at: 0x20, id: star, type: s4, doc: Star. }
      - { at: 0x24, id: bullet_bill, type: s4, doc: Bullet Bill. }
      - { at: 0x28, id: lightning, type: s4, doc: Lightning. }
      - { at: 0x2c, id: golden_mushroom, type: s4, doc: Golden Mushroom. }
      - { at: 0x30, id: fire_flower, type: s4, doc: Fire Flower. }
      - { at: 0x34, id: piranha_plant, type: s4, doc: Piranha Plant. }
      - at: 0x38
        id: super_horn
        type: s4
        status: guess
        doc: Super Horn, or Boomerang if it follows Deluxe's item ids.
      - { at: 0x3c, id: boomerang, type: s4, status: guess, doc: "Boomerang, or Coin if it follows Deluxe's item ids." }
      - { at: 0x40, id: coin, type: s4, status: guess, doc: "Coin, or Super Horn if it follows Deluxe's item ids." }
      - { at: 0x44, id: triple_banana, type: s4, doc: Triple Banana. }
      - { at: 0x48, id: triple_green_shell, type: s4, doc: Triple Green Shell. }
      - { at: 0x4c, id: triple_red_shell, type: s4, doc: Triple Red Shell. }
      - { at: 0x50, id: crazy_eight, type: s4, doc: Crazy Eight. }

  item_distance:
    title: Item distance (ITDS)
    doc: Marks out one band of the race item weights.
    size: 4
    status: reported
    source: [NintenTools.MarioKart8, "MK8 wiki, Item.bin"]
    seq:
      - { at: 0x00, id: distance, type: s4, doc: Distance to the leader. }

  item_reaction:
    title: Item reaction (ITRT)
    doc: >-
      Its purpose is in doubt. The wiki gives Reaction as its internal name; Syroot reads it as distances for battles,
      with a column for each battle state.
    size: 40
    status: guess
    source: [NintenTools.MarioKart8, "MK8 wiki, Item.bin"]
    seq:
      - { at: 0x00, id: early_many_balloons, type: s4, doc: "Over two minutes left, three balloons or more." }
      - { at: 0x04, id: early_two_balloons, type: s4, doc: "Over two minutes left, two balloons." }
      - { at: 0x08, id: early_one_balloon, type: s4, doc: "Over two minutes left, one balloon." }
      - { at: 0x0c, id: middle_many_balloons, type: s4, doc: "Over one minute left, three balloons or more." }
      - { at: 0x10, id: middle_two_balloons, type: s4, doc: "Over one minute left, two balloons." }
      - { at: 0x14, id: middle_one_balloon, type: s4, doc: "Over one minute left, one balloon." }
      - { at: 0x18, id: late_many_balloons, type: s4, doc: "The last minute, three balloons or more." }
      - { at: 0x1c, id: late_two_balloons, type: s4, doc: "The last minute, two balloons." }
      - { at: 0x20, id: late_one_balloon, type: s4, doc: "The last minute, one balloon." }
      - { at: 0x24, id: no_balloons, type: s4, doc: No balloons left. }

  # Audio.bin and the Mii voice table.

  driver_sound:
    title: Driver sound (DRSE)
    doc: The name under which the sounds of a driver are found.
    size: 4
    status: reported
    source: [mk8-ctgp-aroma, NintenTools.MarioKart8]
    erratum: >-
      The page calls this layout type 160. That number is the offset of the section's strings when it has 37 rows.
    seq:
      - { at: 0x00, id: name, type: strz, encoding: UTF-8, pooled: u4, doc: "A short code, such as MOR for Morton." }

  mii_voice:
    title: Mii voice (MIVF)
    doc: A numbered name in the table of Mii voices.
    size: 8
    status: reported
    source: NintenTools.MarioKart8
    seq:
      - { at: 0x00, id: number, type: u1, doc: The number of the row. }
      - { at: 0x01, padding: 3, doc: Unused. }
      - { at: 0x04, id: name, type: strz, encoding: UTF-8, pooled: u4, doc: The name. }

  # Parts.bin. The order within a pair of 16-bit fields is that of Deluxe, and is not confirmed for the Wii U.

  vector:
    title: Vector
    doc: A position or scale on three axes.
    size: 12
    status: reported
    source: MK8-Parts-Bin-Converter
    seq:
      - { at: 0x00, id: x, type: f4, doc: Along X. }
      - { at: 0x04, id: y, type: f4, doc: Along Y. }
      - { at: 0x08, id: z, type: f4, doc: Along Z. }

  shaft:
    title: Shafts
    doc: The size and place of the axles.
    size: 88
    status: reported
    source: MK8-Parts-Bin-Converter
    seq:
      - { at: 0x00, id: front_scale_x, type: f4, doc: Scale of the front shaft along X. }
      - { at: 0x04, id: front_scale_yz, type: f4, doc: Scale of the front shaft along Y and Z. }
      - { at: 0x08, id: rear_scale_x, type: f4, doc: Scale of the rear shaft along X. }
      - { at: 0x0c, id: rear_scale_yz, type: f4, doc: Scale of the rear shaft along Y and Z. }
      - { at: 0x10, id: front, type: vector, doc: Position of the front shaft. }
      - { at: 0x1c, id: front_anti_gravity, type: vector, doc: Its position in anti-gravity. }
      - { at: 0x28, unknown: true, type: f4, repeat: expr, repeat-expr: 3, doc: Not known. }
      - { at: 0x34, id: rear, type: vector, doc: Position of the rear shaft. }
      - { at: 0x40, id: rear_anti_gravity, type: vector, doc: Its position in anti-gravity. }
      - { at: 0x4c, unknown: true, type: f4, repeat: expr, repeat-expr: 3, doc: Not known. }

  wheels:
    title: Wheels
    doc: The place of the wheels.
    size: 48
    status: reported
    source: MK8-Parts-Bin-Converter
    seq:
      - { at: 0x00, id: front, type: vector, doc: Position of the front wheels. }
      - { at: 0x0c, id: rear, type: vector, doc: Position of the rear wheels. }
      - { at: 0x18, id: front_anti_gravity, type: vector, doc: Position of the front wheels in anti-gravity. }
      - { at: 0x24, id: rear_anti_gravity, type: vector, doc: Position of the rear wheels in anti-gravity. }

  arm:
    title: Arm
    doc: A suspension arm.
    size: 36
    status: reported
    source: MK8-Parts-Bin-Converter
    seq:
      - { at: 0x00, id: inverse_scale_x, type: f4, doc: Inverse of its scale along X. }
      - { at: 0x04, unknown: true, type: f4, repeat: expr, repeat-expr: 8, doc: Not known. }

  driver_models:
    title: Driver models (DTOM)
    doc: Which models a driver uses.
    size: 4
    status: reported
    source: [MK8-Parts-Bin-Converter, mk8-ctgp-aroma]
    erratum: >-
      The page has only 4-byte numbers in sections without strings. Parts.bin has 1-byte and 2-byte fields too.
    seq:
      - { at: 0x00, id: model, type: u1, doc: The usual model. }
      - { at: 0x01, id: biker_model, type: u1, doc: The model in biker clothes. }
      - { at: 0x02, unknown: 2, doc: Not known. }

  driver:
    title: Driver (DRVR)
    doc: The settings of a driver on the Wii U. Only the name is understood.
    size: 500
    status: reported
    source: mk8-ctgp-aroma
    seq:
      - { at: 0x00, unknown: 16, doc: Not known. }
      - { at: 0x10, id: name, type: strz, encoding: UTF-8, pooled: u4, doc: "A short code, such as Mtn for Morton." }
      - { at: 0x14, unknown: 480, doc: Not known. }

  body:
    title: Body (BODY)
    doc: The shape of a vehicle body, and where things attach to it.
    size: 320
    status: reported
    source: [MK8-Parts-Bin-Converter, kartlab, mk8-ctgp-aroma]
    seq:
      - { at: 0x00, id: kind, type: u2, enum: body_kind, doc: "Kart, bike or ATV." }
      - { at: 0x02, id: wheel_layout, type: u2, enum: wheel_layout, doc: How many wheels it has. }
      - { at: 0x04, id: seat_angle, type: f4, doc: Angle of the seat. }
      - { at: 0x08, id: glider_offset, type: f4, repeat: expr, repeat-expr: 2, doc: Where the glider attaches. }
      - { at: 0x10, id: antenna_offset, type: f4, repeat: expr, repeat-expr: 2, doc: Where the antenna attaches. }
      - { at: 0x18, id: fan_scale, type: f4, doc: Scale of the fan. }
      - { at: 0x1c, id: screw_scale, type: f4, doc: Scale of the propeller. }
      - { at: 0x20, id: fan_y, type: f4, doc: Position of the fan along Y. }
      - { at: 0x24, id: fan_z, type: f4, doc: Position of the fan along Z. }
      - { at: 0x28, id: screw_y, type: f4, doc: Position of the propeller along Y. }
      - { at: 0x2c, id: screw_z, type: f4, doc: Position of the propeller along Z. }
      - { at: 0x30, id: gearbox_scale, type: vector, doc: Scale of the gearboxes. }
      - { at: 0x3c, id: gearbox_front, type: vector, doc: Position of the front gearbox. }
      - { at: 0x48, id: gearbox_rear, type: vector, doc: Position of the rear gearbox. }
      - { at: 0x54, unknown: f4, doc: Not known. }
      - { at: 0x58, id: headlight_scale_x, type: f4, doc: Scale of the headlight along X. }
      - { at: 0x5c, id: headlight_scale_yz, type: f4, doc: Its scale along Y and Z. }
      - { at: 0x60, id: headlight_offset, type: vector, doc: Its position. }
      - { at: 0x6c, unknown: f4, doc: Not known. }
      - { at: 0x70, id: steering_limit, type: f4, doc: "The widest steering angle, in degrees." }
      - { at: 0x74, id: piranha_plant_offset, type: f4, doc: Where the Piranha Plant item sits. }
      - { at: 0x78, unknown: true, type: f4, repeat: expr, repeat-expr: 5, doc: Not known. }
      - { at: 0x8c, id: has_variants, type: s4, doc: Not 0 if the body comes in variants. }
      - { at: 0x90, id: shaft, type: shaft, doc: The axles. }
      - { at: 0xe8, unknown: true, type: f4, repeat: expr, repeat-expr: 10, doc: Not known. }
      - { at: 0x110, id: wheels, type: wheels, doc: The wheels. }

  tires:
    title: Tires (TIRE)
    doc: How a set of tires sits and moves.
    size: 144
    status: reported
    source: [MK8-Parts-Bin-Converter, kartlab, mk8-ctgp-aroma]
    seq:
      - { at: 0x00, id: spin_speed, type: f4, doc: How fast they turn. }
      - { at: 0x04, id: body_height, type: f4, doc: How high they carry the body. }
      - { at: 0x08, id: spring_rate, type: f4, doc: Stiffness of the springs. }
      - { at: 0x0c, id: offset_x, type: f4, doc: Their offset along X. }
      - { at: 0x10, id: anti_gravity_offset, type: f4, doc: Their offset in anti-gravity. }
      - { at: 0x14, unknown: true, type: f4, repeat: expr, repeat-expr: 3, doc: Not known. }
      - { at: 0x20, id: front_suspension, type: u1, doc: The kind of suspension at the front. }
      - { at: 0x21, id: rear_suspension, type: u1, doc: The kind of suspension at the rear. }
      - { at: 0x22, unknown: 2, doc: Not known. }
      - { at: 0x24, id: front_arm, type: arm, doc: The front arm. }
      - { at: 0x48, id: rear_arm, type: arm, doc: The rear arm. }
      - { at: 0x6c, unknown: true, type: f4, repeat: expr, repeat-expr: 8, doc: Not known. }
      - { at: 0x8c, id: anti_gravity_rotation, type: f4, doc: How far they tilt in anti-gravity. }

  glider:
    title: Glider (WING)
    doc: The look of a glider. Real records may be longer.
    size: 8
    status: reported
    source: MK8-Parts-Bin-Converter
    seq:
      - { at: 0x00, id: scale, type: f4, doc: Its scale. }
      - { at: 0x04, id: has_recolours, type: s4, doc: Not 0 if its colours depend on the driver. }

  body_driver:
    title: Body with driver (BDDR)
    doc: The colours of a body for one driver. A group is a body and a row a driver.
    size: 8
    status: reported
    source: [MK8-Parts-Bin-Converter, mk8-ctgp-aroma]
    seq:
      - { at: 0x00, id: diffuse_texture, type: s2, doc: Number of the diffuse texture. }
      - { at: 0x02, id: specular_texture, type: s2, doc: Number of the specular texture. }
      - { at: 0x04, id: recolour, type: s4, enum: recolour, doc: Which textures are replaced. }

  glider_driver:
    title: Glider with driver (WDDR)
    doc: The look of a glider for one driver. A group is a glider and a row a driver.
    size: 16
    status: reported
    source: [MK8-Parts-Bin-Converter, mk8-ctgp-aroma]
    seq:
      - { at: 0x00, unknown: s4, doc: Not known. }
      - { at: 0x04, id: scale, type: f4, doc: Scale of the glider. }
      - { at: 0x08, id: diffuse_texture, type: s2, doc: Number of the diffuse texture. }
      - { at: 0x0a, id: specular_texture, type: s2, doc: Number of the specular texture. }
      - { at: 0x0c, unknown: s4, doc: Not known. }

  body_tires:
    title: Body with tires (BDTR)
    doc: How a set of tires fits a body in Deluxe. A group is a body and a row a set of tires.
    size: 200
    status: reported
    source: [MK8-Parts-Bin-Converter, kartlab]
    seq:
      - { at: 0x00, id: scale_x, type: f4, doc: Scale of the tires along X. }
      - { at: 0x04, id: scale_yz, type: f4, doc: Their scale along Y and Z. }
      - { at: 0x08, id: flags, type: u4, doc: Each set bit makes the game take some value from the body's own record. }
      - { at: 0x0c, id: shaft, type: shaft, doc: The axles. }
      - { at: 0x64, unknown: true, type: f4, repeat: expr, repeat-expr: 10, doc: Not known. }
      - { at: 0x8c, id: wheels, type: wheels, doc: The wheels. }
      - { at: 0xbc, unknown: 12, doc: Not known. }

  body_glider:
    title: Body with glider (BDWG)
    doc: How a glider fits a body. A group is a body and a row a glider. Real records may be longer.
    size: 20
    status: reported
    source: MK8-Parts-Bin-Converter
    seq:
      - { at: 0x00, unknown: true, type: f4, repeat: expr, repeat-expr: 4, doc: Not known. }
      - { at: 0x10, unknown: s4, doc: Not known. }

  tires_body:
    title: Tires with body (TRBD)
    doc: More on how tires fit a body in Deluxe. A group is a set of tires and a row a body.
    size: 108
    status: reported
    source: [MK8-Parts-Bin-Converter, kartlab]
    seq:
      - at: 0x00
        id: rear_scale
        type: f4
        repeat: expr
        repeat-expr: 2
        doc: Two factors for the scale of the rear tires.
      - { at: 0x08, id: flags, type: u4, doc: Bits whose meaning is not known. }
      - { at: 0x0c, id: front_arm, type: arm, status: guess, doc: "The front arm, taken to be laid out as in TIRE." }
      - { at: 0x30, id: rear_arm, type: arm, status: guess, doc: "The rear arm, likewise." }
      - { at: 0x54, unknown: 24, doc: Not known. }

  driver_effects:
    title: Driver effects (DREF)
    doc: Switches for the effects of a driver.
    size: 4
    status: reported
    source: [MK8-Parts-Bin-Converter, mk8-ctgp-aroma]
    seq:
      - { at: 0x00, id: flags, type: s2, repeat: expr, repeat-expr: 2, doc: Two effect flags. }

  # AIRace.bin of Deluxe 3.0.5. The size of each section is known, but how it divides into records is a guess.

  ai_action_chances:
    title: CPU action chances (ARAP)
    doc: How often CPUs perform an action. A group is taken to be an action and a row a difficulty.
    size: 12
    status: guess
    source: HarderAI-Enhanced
    erratum: The page has only 4-byte numbers in sections without strings. This one holds single bytes.
    seq:
      - at: 0x00
        id: percentages
        type: u1
        repeat: expr
        repeat-expr: 12
        doc: A percentage for each of twelve slots.

  ai_course:
    title: CPU course settings (ARCS)
    doc: Settings for CPUs on one track.
    size: 32
    status: guess
    source: HarderAI-Enhanced
    seq:
      - { at: 0x00, unknown: true, type: f4, repeat: expr, repeat-expr: 8, doc: Not known. }

  ai_level:
    title: CPU speed (ARLV)
    doc: How fast CPUs drive at one difficulty.
    size: 28
    status: reported
    source: HarderAI-Enhanced
    seq:
      - { at: 0x00, id: default_ratio, type: f4, doc: The usual speed ratio. }
      - { at: 0x04, id: min_ratio, type: f4, doc: The lowest speed ratio. }
      - { at: 0x08, id: formation_ratio, type: f4, doc: The speed ratio in formation. }
      - { at: 0x0c, id: addition_50cc, type: f4, doc: Added at 50cc. }
      - { at: 0x10, id: addition_100cc, type: f4, doc: Added at 100cc. }
      - { at: 0x14, id: addition_150cc, type: f4, doc: Added at 150cc. }
      - { at: 0x18, id: addition_200cc, type: f4, doc: Added at 200cc. }

  ai_item_use:
    title: CPU item use (ARIP)
    doc: What CPUs do with items at one difficulty.
    size: 4
    status: reported
    source: HarderAI-Enhanced
    seq:
      - { at: 0x00, id: hold, type: u1, doc: How readily they hold an item. }
      - { at: 0x01, id: counter, type: u1, doc: How readily they counter an attack. }
      - { at: 0x02, id: snipe, type: u1, doc: How readily they snipe. }
      - { at: 0x03, padding: 1, doc: Spare. }

  ai_timed_ratio:
    title: CPU timed ratio (ARCF)
    doc: A ratio that applies to CPUs by chance, from some time into the race.
    size: 44
    status: reported
    source: HarderAI-Enhanced
    seq:
      - { at: 0x00, id: probability, type: f4, doc: How likely it is to apply. }
      - { at: 0x04, id: earliest_start, type: f4, doc: "Its earliest start, in seconds." }
      - { at: 0x08, id: latest_start, type: f4, doc: "Its latest start, in seconds." }
      - { at: 0x0c, id: easy_min_ratio, type: f4, doc: The lowest ratio on easy. }
      - { at: 0x10, id: easy_max_ratio, type: f4, doc: The highest ratio on easy. }
      - { at: 0x14, id: normal_min_ratio, type: f4, doc: The lowest ratio on normal. }
      - { at: 0x18, id: normal_max_ratio, type: f4, doc: The highest ratio on normal. }
      - { at: 0x1c, id: hard_min_ratio, type: f4, doc: The lowest ratio on hard. }
      - { at: 0x20, id: hard_max_ratio, type: f4, doc: The highest ratio on hard. }
      - { at: 0x24, id: expert_min_ratio, type: f4, doc: The lowest ratio on expert. }
      - { at: 0x28, id: expert_max_ratio, type: f4, doc: The highest ratio on expert. }

  ai_pacing:
    title: CPU pacing (ARPM)
    doc: How CPUs keep their formation, catch up and fall back.
    size: 104
    status: reported
    source: HarderAI-Enhanced
    seq:
      - { at: 0x00, id: formation_spans, type: f4, repeat: expr, repeat-expr: 12, doc: The spans of the formation. }
      - { at: 0x30, id: formation_speed_up, type: f4, doc: Speeding up to keep formation. }
      - { at: 0x34, id: formation_slow_down, type: f4, doc: Slowing down to keep formation. }
      - { at: 0x38, id: catch_up_min_distance, type: f4, doc: The least distance for catching up. }
      - { at: 0x3c, id: catch_up_max_distance, type: f4, doc: The greatest distance for catching up. }
      - at: 0x40
        id: catch_up_ratios
        type: f4
        repeat: expr
        repeat-expr: 4
        doc: Four speed ratios for catching up.
      - { at: 0x50, id: catch_down_min_distance, type: f4, doc: The least distance for falling back. }
      - { at: 0x54, id: catch_down_max_distance, type: f4, doc: The greatest distance for falling back. }
      - at: 0x58
        id: catch_down_ratios
        type: f4
        repeat: expr
        repeat-expr: 4
        doc: Four speed ratios for falling back.

enums:
  race_item_set:
    doc: The groups of ITST and ITS2.
    status: reported
    source: NintenTools.MarioKart8
    0: { id: grand_prix_human, label: Grand Prix (human) }
    1: { id: grand_prix_cpu, label: Grand Prix (CPU) }
    2: { id: all_items_human, label: All items (human) }
    3: { id: all_items_cpu, label: All items (CPU) }
    4: { id: mushrooms_human, label: Mushrooms (human) }
    5: { id: mushrooms_cpu, label: Mushrooms (CPU) }
    6: { id: shells_human, label: Shells (human) }
    7: { id: shells_cpu, label: Shells (CPU) }
    8: { id: bananas_human, label: Bananas (human) }
    9: { id: bananas_cpu, label: Bananas (CPU) }
    10: { id: bob_ombs_human, label: Bob-ombs (human) }
    11: { id: bob_ombs_cpu, label: Bob-ombs (CPU) }
    12: { id: unused_12, doc: Mushrooms. }
    13: { id: unused_13, doc: Mushrooms. }
    14: { id: unused_14, doc: Shells. }
    15: { id: unused_15, doc: Bananas. }
    16: { id: unused_16, doc: Bob-ombs. }
    17: { id: unused_17, doc: Mushrooms. }
    18: { id: frantic_human, label: Frantic (human) }
    19: { id: frantic_cpu, label: Frantic (CPU) }

  battle_item_set:
    doc: The groups of ITS3 and ITS4.
    status: reported
    source: NintenTools.MarioKart8
    0: { id: all_items_human, label: All items (human) }
    1: { id: all_items_cpu, label: All items (CPU) }
    2: { id: mushrooms_human, label: Mushrooms (human) }
    3: { id: mushrooms_cpu, label: Mushrooms (CPU) }
    4: { id: shells_human, label: Shells (human) }
    5: { id: shells_cpu, label: Shells (CPU) }
    6: { id: bananas_human, label: Bananas (human) }
    7: { id: bananas_cpu, label: Bananas (CPU) }
    8: { id: bob_ombs_human, label: Bob-ombs (human) }
    9: { id: bob_ombs_cpu, label: Bob-ombs (CPU) }
    10: { id: unused_10, doc: Shells and bananas. }
    11: { id: unused_11, doc: Mushrooms. }
    12: { id: unused_12, doc: Shells. }
    13: { id: unused_13, doc: Bananas. }
    14: { id: unused_14, doc: Bob-ombs. }
    15: { id: unused_15, doc: Shells and bananas. }
    16: { id: frantic_human, label: Frantic (human) }
    17: { id: frantic_cpu, label: Frantic (CPU) }

  battle_state:
    doc: The rows of ITS3 and ITS4.
    status: reported
    source: NintenTools.MarioKart8
    0: { id: early_many_balloons, doc: "Over two minutes left, three balloons or more." }
    1: { id: early_two_balloons, doc: "Over two minutes left, two balloons." }
    2: { id: early_one_balloon, doc: "Over two minutes left, one balloon." }
    3: { id: middle_many_balloons, doc: "Over one minute left, three balloons or more." }
    4: { id: middle_two_balloons, doc: "Over one minute left, two balloons." }
    5: { id: middle_one_balloon, doc: "Over one minute left, one balloon." }
    6: { id: late_many_balloons, doc: "The last minute, three balloons or more." }
    7: { id: late_two_balloons, doc: "The last minute, two balloons." }
    8: { id: late_one_balloon, doc: "The last minute, one balloon." }
    9: { id: no_balloons, doc: No balloons left. }

  distance_set:
    doc: The groups of ITDS. Those after these two are said to be unused.
    status: reported
    source: NintenTools.MarioKart8
    0: human
    1: { id: cpu, label: CPU }

  difficulty:
    doc: The rows of ARAP, ARLV and ARIP.
    status: reported
    source: HarderAI-Enhanced
    0: easy
    1: normal
    2: hard
    3: expert

  ai_action:
    doc: The groups of ARAP.
    status: reported
    source: HarderAI-Enhanced
    0: rocket_start
    1: wheelspin
    2: drift
    3: trick

  body_kind:
    doc: How a body drives.
    status: reported
    source: MK8-Parts-Bin-Converter
    0: kart
    1: outside_drift_bike
    2: inside_drift_bike
    3: { id: atv, label: ATV }

  wheel_layout:
    doc: How many wheels a body has.
    status: reported
    source: MK8-Parts-Bin-Converter
    0: four_wheels
    1: two_wheels
    2: three_wheels

  recolour:
    doc: Which of a body's textures change with the driver.
    status: reported
    source: MK8-Parts-Bin-Converter
    0: none
    1: diffuse
    2: specular
    3: both
