# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8_ids
  title: Mario Kart 8 ids
doc: >-
  The numbers by which ghosts, replays and tables name things. Mario Kart 8 Deluxe shares them, except for bodies, modes
  and countries.

enums:
  track:
    type: u4
    doc: >-
      The Wii U game has 16 to 47, and 48 to 66 with its downloads; 64 to 66 are seasons of 52 that time trials do not
      offer. Deluxe adds the battle courses 67 to 74 and the Booster Course Pass from 75.
    status: reported
    source: [MK8Leaderboards, Poltergust]
    16: mario_circuit
    17: thwomp_ruins
    18: { id: toad_harbor, aliases: [Toad Harbour] }
    19: sweet_sweet_canyon
    20: twisted_mansion
    21: shy_guy_falls
    22: { id: bone_dry_dunes, label: Bone-Dry Dunes }
    23: cloudtop_cruise
    24: mount_wario
    25: electrodrome
    26: sunshine_airport
    27: mario_kart_stadium
    28: water_park
    29: dolphin_shoals
    30: { id: bowsers_castle, label: Bowser's Castle }
    31: rainbow_road
    32: { id: n3ds_dk_jungle, label: 3DS DK Jungle, aliases: [DK Jungle] }
    33: { id: wii_moo_moo_meadows, aliases: [Moo Moo Meadows] }
    34: { id: n64_royal_raceway, aliases: [Royal Raceway] }
    35: { id: n64_toads_turnpike, label: N64 Toad's Turnpike, aliases: [Toad's Turnpike] }
    36: { id: ds_cheep_cheep_beach, label: DS Cheep Cheep Beach, aliases: [Cheep Cheep Beach] }
    37: { id: gcn_sherbet_land, label: GCN Sherbet Land, aliases: [Sherbet Land] }
    38: { id: gba_mario_circuit, label: GBA Mario Circuit }
    39: { id: n3ds_music_park, label: 3DS Music Park, aliases: [Music Park, 3DS Melody Motorway, Melody Motorway] }
    40: { id: wii_grumble_volcano, aliases: [Grumble Volcano] }
    41: { id: snes_donut_plains_3, label: SNES Donut Plains 3, aliases: [Donut Plains 3] }
    42: { id: gcn_dry_dry_desert, label: GCN Dry Dry Desert, aliases: [Dry Dry Desert] }
    43:
      id: n3ds_piranha_plant_slide
      label: 3DS Piranha Plant Slide
      aliases: [Piranha Plant Slide, 3DS Piranha Plant Pipeway, Piranha Plant Pipeway]
    44: { id: ds_tick_tock_clock, label: DS Tick-Tock Clock, aliases: [Tick-Tock Clock] }
    45: { id: n64_yoshi_valley, aliases: [Yoshi Valley] }
    46: { id: ds_wario_stadium, label: DS Wario Stadium, aliases: [Wario Stadium] }
    47: n64_rainbow_road
    48: super_bell_subway
    49: mute_city
    50: dragon_driftway
    51: hyrule_circuit
    52: animal_crossing
    53: excitebike_arena
    54: wild_woods
    55: ice_ice_outpost
    56: { id: gcn_yoshi_circuit, label: GCN Yoshi Circuit, aliases: [Yoshi Circuit] }
    57: { id: wii_warios_gold_mine, label: Wii Wario's Gold Mine, aliases: [Wario's Gold Mine] }
    58: { id: snes_rainbow_road, label: SNES Rainbow Road }
    59: { id: gba_ribbon_road, label: GBA Ribbon Road, aliases: [Ribbon Road] }
    60: { id: n3ds_neo_bowser_city, label: 3DS Neo Bowser City, aliases: [Neo Bowser City, 3DS Koopa City, Koopa City] }
    61: { id: gcn_baby_park, label: GCN Baby Park, aliases: [Baby Park] }
    62: { id: gba_cheese_land, label: GBA Cheese Land, aliases: [Cheese Land] }
    63: big_blue
    64: { id: animal_crossing_spring, label: "Animal Crossing: Spring" }
    65: { id: animal_crossing_autumn, label: "Animal Crossing: Autumn" }
    66: { id: animal_crossing_winter, label: "Animal Crossing: Winter" }
    67: battle_stadium
    68: sweet_sweet_kingdom
    69: dragon_palace
    70: lunar_colony
    71: { id: n3ds_wuhu_town, label: 3DS Wuhu Town, aliases: [Wuhu Town] }
    72: { id: gcn_luigis_mansion, label: GCN Luigi's Mansion, aliases: [Luigi's Mansion] }
    73: { id: snes_battle_course_1, label: SNES Battle Course 1, aliases: [Battle Course 1] }
    74: urchin_underpass
    75: { id: tour_paris_promenade, aliases: [Paris Promenade] }
    76: { id: n3ds_toad_circuit, label: 3DS Toad Circuit, aliases: [Toad Circuit] }
    77: { id: n64_choco_mountain, aliases: [Choco Mountain] }
    78: { id: wii_coconut_mall, aliases: [Coconut Mall] }
    79: { id: tour_tokyo_blur, aliases: [Tokyo Blur] }
    80: { id: ds_shroom_ridge, label: DS Shroom Ridge, aliases: [Shroom Ridge] }
    81: { id: gba_sky_garden, label: GBA Sky Garden, aliases: [Sky Garden] }
    82: { id: tour_ninja_hideaway, aliases: [Ninja Hideaway] }
    83: { id: tour_new_york_minute, aliases: [New York Minute] }
    84: { id: snes_mario_circuit_3, label: SNES Mario Circuit 3, aliases: [Mario Circuit 3] }
    85: { id: n64_kalimari_desert, aliases: [Kalimari Desert] }
    86: { id: ds_waluigi_pinball, label: DS Waluigi Pinball, aliases: [Waluigi Pinball] }
    87: { id: tour_sydney_sprint, aliases: [Sydney Sprint] }
    88: { id: gba_snow_land, label: GBA Snow Land, aliases: [Snow Land] }
    89: { id: wii_mushroom_gorge, aliases: [Mushroom Gorge] }
    90: { id: sky_high_sundae, label: Sky-High Sundae }
    91: { id: tour_london_loop, aliases: [London Loop] }
    92: { id: gba_boo_lake, label: GBA Boo Lake, aliases: [Boo Lake] }
    93:
      id: n3ds_rock_rock_mountain
      label: 3DS Rock Rock Mountain
      aliases: [Rock Rock Mountain, 3DS Alpine Pass, Alpine Pass]
    94: { id: wii_maple_treeway, aliases: [Maple Treeway] }
    95: { id: tour_berlin_byways, aliases: [Berlin Byways] }
    96: { id: ds_peach_gardens, label: DS Peach Gardens, aliases: [Peach Gardens] }
    97: { id: tour_merry_mountain, aliases: [Merry Mountain] }
    98: { id: n3ds_rainbow_road, label: 3DS Rainbow Road }
    99: { id: tour_amsterdam_drift, aliases: [Amsterdam Drift] }
    100: { id: gba_riverside_park, label: GBA Riverside Park, aliases: [Riverside Park] }
    101:
      id: wii_dk_summit
      label: Wii DK Summit
      aliases: [DK Summit, Wii DK's Snowboard Cross, DK's Snowboard Cross]
    102: { id: yoshis_island, label: Yoshi's Island }
    103: { id: tour_bangkok_rush, aliases: [Bangkok Rush] }
    104: { id: ds_mario_circuit, label: DS Mario Circuit }
    105: { id: gcn_waluigi_stadium, label: GCN Waluigi Stadium, aliases: [Waluigi Stadium] }
    106: { id: tour_singapore_speedway, aliases: [Singapore Speedway] }
    107: { id: tour_athens_dash, aliases: [Athens Dash] }
    108: { id: gcn_daisy_cruiser, label: GCN Daisy Cruiser, aliases: [Daisy Cruiser] }
    109: { id: wii_moonview_highway, aliases: [Moonview Highway] }
    110: squeaky_clean_sprint
    111: { id: tour_los_angeles_laps, aliases: [Los Angeles Laps] }
    112: { id: gba_sunset_wilds, label: GBA Sunset Wilds, aliases: [Sunset Wilds] }
    113: { id: wii_koopa_cape, aliases: [Koopa Cape] }
    114: { id: tour_vancouver_velocity, aliases: [Vancouver Velocity] }
    115: { id: tour_rome_avanti, aliases: [Rome Avanti] }
    116: { id: gcn_dk_mountain, label: GCN DK Mountain, aliases: [DK Mountain] }
    117: { id: wii_daisy_circuit, aliases: [Daisy Circuit] }
    118: { id: tour_piranha_plant_cove, aliases: [Piranha Plant Cove] }
    119: { id: tour_madrid_drive, aliases: [Madrid Drive] }
    120: { id: n3ds_rosalinas_ice_world, label: 3DS Rosalina's Ice World, aliases: [Rosalina's Ice World] }
    121: { id: snes_bowser_castle_3, label: SNES Bowser Castle 3, aliases: [Bowser Castle 3] }
    122: wii_rainbow_road

  character:
    type: s4
    doc: >-
      The Wii U game has 0 to 29, and 30 to 36 with its downloads. The rest are in Deluxe only. The names stored in real
      replays confirm 27 of them.
    status: reported
    source: [MK8Leaderboards, Poltergust]
    -1: { id: none, doc: In a slot with no driver. }
    0: mario
    1: luigi
    2: peach
    3: daisy
    4: yoshi
    5: toad
    6: toadette
    7: koopa_troopa
    8: bowser
    9: donkey_kong
    10: wario
    11: waluigi
    12: rosalina
    13: metal_mario
    14: pink_gold_peach
    15: lakitu
    16: shy_guy
    17: baby_mario
    18: baby_luigi
    19: baby_peach
    20: baby_daisy
    21: baby_rosalina
    22: larry
    23: lemmy
    24: wendy
    25: ludwig
    26: iggy
    27: roy
    28: morton
    29: mii
    30: tanooki_mario
    31: link
    32: { id: male_villager, aliases: [Villager (male)] }
    33: isabelle
    34: cat_peach
    35: dry_bowser
    36: { id: female_villager, aliases: [Villager (female)] }
    37: gold_mario
    38: dry_bones
    39: { id: bowser_jr, label: Bowser Jr. }
    40: king_boo
    41: inkling_girl
    42: inkling_boy
    43: { id: champion_link, aliases: [Link (Breath of the Wild)] }
    44: birdo
    45: kamek
    46: petey_piranha
    47: wiggler
    48: diddy_kong
    49: funky_kong
    50: peachette
    51: pauline
    52: { id: mii_2, label: Mii (second id), doc: Said to serve the downloadable Mii suits. }

  body:
    type: s4
    doc: Vehicle bodies on the Wii U, which skips 33 and 34.
    status: reported
    source: [MK8Leaderboards, Poltergust]
    -1: { id: none, doc: In a slot with no driver. }
    0: standard_kart
    1: pipe_frame
    2: mach_8
    3: steel_driver
    4: cat_cruiser
    5: circuit_special
    6: { id: tri_speeder, label: Tri-Speeder }
    7: badwagon
    8: prancer
    9: { id: biddybuggy, aliases: [Buggybud] }
    10: landship
    11: { id: sneeker, aliases: [Bounder] }
    12: sports_coupe
    13: { id: gold_standard, aliases: [Gold Kart] }
    14: standard_bike
    15: comet
    16: sport_bike
    17: the_duke
    18: flame_rider
    19: varmint
    20: { id: mr_scooty, label: Mr. Scooty }
    21: jet_bike
    22: yoshi_bike
    23: { id: standard_atv, label: Standard ATV, aliases: [Standard Quad] }
    24: wild_wiggler
    25: teddy_buggy
    26: { id: gla, label: GLA }
    27: { id: silver_arrow, label: W 25 Silver Arrow }
    28: { id: roadster, label: 300 SL Roadster }
    29: blue_falcon
    30: tanooki_kart
    31: b_dasher
    32: master_cycle
    35: streetle
    36: { id: p_wing, label: P-Wing }
    37: city_tripper
    38: bone_rattler

  tires:
    type: s4
    doc: Sets of tires. The last is in Deluxe only.
    status: reported
    source: [MK8Leaderboards, Poltergust]
    -1: { id: none, doc: In a slot with no driver. }
    0: { id: standard, aliases: [Normal] }
    1: monster
    2: roller
    3: slim
    4: slick
    5: metal
    6: button
    7: { id: off_road, label: Off-Road }
    8: sponge
    9: { id: wood, aliases: [Wooden] }
    10: cushion
    11: { id: blue_standard, aliases: [Normal Blue] }
    12: { id: hot_monster, aliases: [Funky Monster] }
    13: azure_roller
    14: crimson_slim
    15: cyber_slick
    16: { id: retro_off_road, label: Retro Off-Road }
    17: { id: gold, label: Gold Tires }
    18: { id: gla, label: GLA Tires }
    19: { id: triforce, label: Triforce Tires }
    20: { id: leaf, label: Leaf Tires }
    21: { id: ancient, label: Ancient Tires }

  glider:
    type: s4
    doc: Gliders. The last is in Deluxe only.
    status: reported
    source: [MK8Leaderboards, Poltergust]
    -1: { id: none, doc: In a slot with no driver. }
    0: super_glider
    1: cloud_glider
    2: wario_wing
    3: waddle_wing
    4: peach_parasol
    5: parachute
    6: parafoil
    7: flower_glider
    8: bowser_kite
    9: plane_glider
    10: { id: mktv_parafoil, label: MKTV Parafoil }
    11: gold_glider
    12: hylian_kite
    13: paper_glider
    14: paraglider

  driver_type:
    type: u4
    doc: Who drives a kart.
    status: verified
    source: MK8 wiki, Ghost Data (File Format)
    0: human
    1: { id: cpu, label: CPU }
    2: { id: remote, doc: Probably another player in an online race. }
    3: { id: ghost, doc: The ghost that a time trial was raced against. }
    4: { id: empty, doc: The slot has no driver. }

  team:
    type: u4
    doc: A driver's team. Wii U replays of races without teams put everyone in red.
    status: verified
    source: MK8 wiki, Ghost Data (File Format)
    0: red
    1: blue
    2: { id: none, aliases: [Solo] }

  class:
    type: u4
    doc: The engine class.
    status: reported
    source: MK8 wiki, Ghost Data (File Format)
    0: { id: cc50, label: 50cc }
    1: { id: cc100, label: 100cc }
    2: { id: cc150, label: 150cc }
    3: { id: cc200, label: 200cc }

  mode:
    type: u4
    doc: The kind of game on the Wii U.
    status: verified
    source: MK8 wiki, Ghost Data (File Format)
    0: { id: grand_prix, aliases: [GP] }
    1: time_trial
    2: { id: versus, label: VS Race, aliases: [VS] }
    3: battle

  weekday:
    type: u4
    doc: The day of the week.
    status: verified
    source: MK8 wiki, Ghost Data (File Format)
    0: sunday
    1: monday
    2: tuesday
    3: wednesday
    4: thursday
    5: friday
    6: saturday

  mii_weight:
    type: u1
    doc: The weight class of a Mii driver. Every other character has 0.
    status: reported
    source: MK8 wiki, Ghost Data (File Format)
    0: light
    1: medium
    2: heavy

  game_version:
    type: u4
    doc: The version of the Wii U game that wrote a file. Deluxe writes 0.
    status: reported
    source: ["MK8 wiki, Ghost Data (File Format)", MK8Leaderboards]
    0x00000000: none
    0x00100010: { id: v1, label: "1.0" }
    0x02000001: { id: v2, label: "2.0" }
    0x03000002: { id: v3, label: "3.0" }
    0x04000003: { id: v4, label: "4.0" }
    0x04010004: { id: v4_1, label: "4.1", aliases: ["4.2"] }

  yoshi_variant:
    doc: Variants of Yoshi.
    status: reported
    source: Poltergust
    0: green
    1: red
    2: blue
    3: light_blue
    4: yellow
    5: pink
    6: black
    7: white
    8: orange

  shy_guy_variant:
    doc: Variants of Shy Guy.
    status: reported
    source: Poltergust
    0: red
    1: green
    2: blue
    3: light_blue
    4: yellow
    5: pink
    6: black
    7: white
    8: orange

  inkling_girl_variant:
    doc: Variants of Inkling Girl.
    status: reported
    source: Poltergust
    0: orange
    1: lime
    2: magenta

  inkling_boy_variant:
    doc: Variants of Inkling Boy.
    status: reported
    source: Poltergust
    0: blue
    1: purple
    2: teal

  link_variant:
    doc: Variants of Link. MK8Leaderboards takes the second to be character 43 instead.
    status: reported
    source: Poltergust
    0: standard
    1: { id: breath_of_the_wild, label: Breath of the Wild }

  mii_variant:
    doc: Variants of a Mii in the plain racing suit. Higher numbers are amiibo suits.
    status: reported
    source: Poltergust
    0: { id: red_male, label: Red (male) }
    1: { id: red_female, label: Red (female) }
    2: { id: orange_male, label: Orange (male) }
    3: { id: orange_female, label: Orange (female) }
    4: { id: yellow_male, label: Yellow (male) }
    5: { id: yellow_female, label: Yellow (female) }
    6: { id: light_green_male, label: Light Green (male) }
    7: { id: light_green_female, label: Light Green (female) }
    8: { id: green_male, label: Green (male) }
    9: { id: green_female, label: Green (female) }
    10: { id: blue_male, label: Blue (male) }
    11: { id: blue_female, label: Blue (female) }
    12: { id: light_blue_male, label: Light Blue (male) }
    13: { id: light_blue_female, label: Light Blue (female) }
    14: { id: pink_male, label: Pink (male) }
    15: { id: pink_female, label: Pink (female) }
    16: { id: purple_male, label: Purple (male) }
    17: { id: purple_female, label: Purple (female) }
    18: { id: brown_male, label: Brown (male) }
    19: { id: brown_female, label: Brown (female) }
    20: { id: white_male, label: White (male) }
    21: { id: white_female, label: White (female) }
    22: { id: black_male, label: Black (male) }
    23: { id: black_female, label: Black (female) }

  mii_suit:
    doc: >-
      The first variant of each amiibo suit. A suit takes eight variants in a row, male and female by turns. The Wii U
      has no Inkling suit, so its numbers from 120 up may differ.
    status: reported
    source: Poltergust
    24: mario
    32: luigi
    40: yoshi
    48: peach
    56: toad
    64: donkey_kong
    72: bowser
    80: wario
    88: captain_falcon
    96: fox
    104: varia
    112: hylian
    120: inkling
    128: kirby
    136: rosalina
    144: pikmin
    152: animal_crossing
    160: { id: pac_man, label: PAC-MAN }
    168: mega_man
    176: sonic
