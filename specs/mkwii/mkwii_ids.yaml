# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mkwii_ids
  title: Mario Kart Wii ids
doc: The numbers by which ghosts and saves name tracks, vehicles, characters and settings.

enums:
  track:
    type: u1
    doc: >-
      Race tracks are 0x00 to 0x1f, and most of their names are confirmed by real ghosts. The battle arenas and scenes
      after them are only reported. A custom track takes the id of the track that it replaces.
    status: reported
    source: [rkg-utils, TT-Rec-Tools]
    0x00: mario_circuit
    0x01: moo_moo_meadows
    0x02: mushroom_gorge
    0x03: grumble_volcano
    0x04: { id: toads_factory, label: Toad's Factory }
    0x05: coconut_mall
    0x06: { id: dk_summit, label: DK Summit, aliases: [DK's Snowboard Cross] }
    0x07: { id: warios_gold_mine, label: Wario's Gold Mine }
    0x08: luigi_circuit
    0x09: daisy_circuit
    0x0a: moonview_highway
    0x0b: maple_treeway
    0x0c: { id: bowsers_castle, label: Bowser's Castle }
    0x0d: rainbow_road
    0x0e: dry_dry_ruins
    0x0f: koopa_cape
    0x10: { id: gcn_peach_beach, label: GCN Peach Beach, aliases: [Peach Beach] }
    0x11: { id: gcn_mario_circuit, label: GCN Mario Circuit }
    0x12: { id: gcn_waluigi_stadium, label: GCN Waluigi Stadium, aliases: [Waluigi Stadium] }
    0x13: { id: gcn_dk_mountain, label: GCN DK Mountain, aliases: [DK Mountain] }
    0x14: { id: ds_yoshi_falls, label: DS Yoshi Falls, aliases: [Yoshi Falls] }
    0x15: { id: ds_desert_hills, label: DS Desert Hills, aliases: [Desert Hills] }
    0x16: { id: ds_peach_gardens, label: DS Peach Gardens, aliases: [Peach Gardens] }
    0x17: { id: ds_delfino_square, label: DS Delfino Square, aliases: [Delfino Square] }
    0x18: { id: snes_mario_circuit_3, label: SNES Mario Circuit 3, aliases: [Mario Circuit 3] }
    0x19: { id: snes_ghost_valley_2, label: SNES Ghost Valley 2, aliases: [Ghost Valley 2] }
    0x1a: { id: n64_mario_raceway, aliases: [Mario Raceway] }
    0x1b: { id: n64_sherbet_land, aliases: [Sherbet Land] }
    0x1c: { id: n64_bowsers_castle, label: N64 Bowser's Castle }
    0x1d: { id: n64_dks_jungle_parkway, label: N64 DK's Jungle Parkway, aliases: [DK's Jungle Parkway] }
    0x1e: { id: gba_bowser_castle_3, label: GBA Bowser Castle 3, aliases: [Bowser Castle 3] }
    0x1f: { id: gba_shy_guy_beach, label: GBA Shy Guy Beach, aliases: [Shy Guy Beach] }
    0x20: delfino_pier
    0x21: block_plaza
    0x22: { id: chain_chomp_wheel, aliases: [Chain Chomp Roulette] }
    0x23: funky_stadium
    0x24: thwomp_desert
    0x25: { id: gcn_cookie_land, label: GCN Cookie Land, aliases: [Cookie Land] }
    0x26: { id: ds_twilight_house, label: DS Twilight House, aliases: [Twilight House] }
    0x27: { id: snes_battle_course_4, label: SNES Battle Course 4, aliases: [Battle Course 4] }
    0x28: { id: gba_battle_course_3, label: GBA Battle Course 3, aliases: [Battle Course 3] }
    0x29: { id: n64_skyscraper, aliases: [Skyscraper] }
    0x37: winning_scene
    0x38: losing_scene
    0x3a: credits

  retail_sha1:
    doc: >-
      The SHA-1 of each race track's file on the disc, by the track's id. A ghost whose footer has another was driven on
      a custom track.
    status: verified
    source: [Real ghosts, MKW-SP]
    0x00: { id: mario_circuit, label: 7752bb51edbc4a95377c0a05b0e0da1503786625 }
    0x01: { id: moo_moo_meadows, label: 90720a7d57a7c76e2347782f6bde5d22342fb7dd }
    0x02: { id: mushroom_gorge, label: 0e380357affcfd8722329994885699d9927f8276 }
    0x03: { id: grumble_volcano, label: acc0883ae0ce7879c6efba20cfe5b5909bf7841b }
    0x04: { id: toads_factory, label: 1896aea49617a571c66ff778d8f2abbe9e5d7479 }
    0x05: { id: coconut_mall, label: e4bf364cb0c5899907585d731621ca930a4ef85c }
    0x06: { id: dk_summit, label: b02ed72e00b400647bda6845be387c47d251f9d1 }
    0x07: { id: warios_gold_mine, label: d1a453b43d6920a78565e65a4597e353b177abd0 }
    0x08: { id: luigi_circuit, label: 1ae1a7d894960b38e09e7494373378d87305a163 }
    0x09: { id: daisy_circuit, label: 72d0241c75be4a5ebd242b9d8d89b1d6fd56be8f }
    0x0a: { id: moonview_highway, label: b13c515475d7da207dfd5badd886986147b906ff }
    0x0b: { id: maple_treeway, label: 48ebd9d64413c2b98d2b92e5efc9b15ecd76fee6 }
    0x0c: { id: bowsers_castle, label: b9821b14a89381f9c015669353cb24d7db1bb25d }
    0x0d: { id: rainbow_road, label: ffe518915e5faaa889057c8a3d3e439868574508 }
    0x0e: { id: dry_dry_ruins, label: 38486c4f706395772bd988c1ac5fa30d27cae098 }
    0x0f: { id: koopa_cape, label: 52f01ae3aed1e0fa4c7459a648494863e83a548c }
    0x10: { id: gcn_peach_beach, label: 8014488a60f4428eef52d01f8c5861ca9565e1ca }
    0x11: { id: gcn_mario_circuit, label: 1941a29ad2e7b7bba8a29e6440c95ef5cf76b01d }
    0x12: { id: gcn_waluigi_stadium, label: 418099824af6bf1cd7f8bb44f61e3a9cc3007dae }
    0x13: { id: gcn_dk_mountain, label: b036864cf0016be0581449ef29fb52b2e58d78a4 }
    0x14: { id: ds_yoshi_falls, label: 8c854b087417a92425110cc71e23c944d6997806 }
    0x15: { id: ds_desert_hills, label: 4ec538065fdc8acf49674300cbdec5b80cc05a0d }
    0x16: { id: ds_peach_gardens, label: f9a62bef04cc8f499633e4023acc7675a92771f0 }
    0x17: { id: ds_delfino_square, label: bc038e163d21d9a1181b60cf90b4d03efad9e0c5 }
    0x18: { id: snes_mario_circuit_3, label: 077111b996e5c4f47d20ec29c2938504b53a8e76 }
    0x19: { id: snes_ghost_valley_2, label: 071d697c4ddb66d3b210f36c7bf878502e79845b }
    0x1a: { id: n64_mario_raceway, label: 49514e8f74fea50e77273c0297086d67e58123e8 }
    0x1b: { id: n64_sherbet_land, label: ba9bcfb3731a6cb17dba219a8d37ea4d52332256 }
    0x1c: { id: n64_bowsers_castle, label: 15b303b288f4707e5d0af28367c8ce51cdeab490 }
    0x1d: { id: n64_dks_jungle_parkway, label: 692d566b05434d8c66a55bdff486698e0fc96095 }
    0x1e: { id: gba_bowser_castle_3, label: a4bea41be83d816f793f3fad97d268f71ad99bf9 }
    0x1f: { id: gba_shy_guy_beach, label: e8ed31605cc7d6660691998f024eed6ba8b4a33f }

  save_slot:
    doc: >-
      The order of the race tracks in a save's ghosts and records, and in the numbers of staff ghost files. Real saves
      confirm all but 27 and 30.
    status: verified
    source: ["Custom Mario Kart wiki, Rksys.dat", TT-Rec-Tools]
    0: luigi_circuit
    1: moo_moo_meadows
    2: mushroom_gorge
    3: { id: toads_factory, label: Toad's Factory }
    4: mario_circuit
    5: coconut_mall
    6: { id: dk_summit, label: DK Summit, aliases: [DK's Snowboard Cross] }
    7: { id: warios_gold_mine, label: Wario's Gold Mine }
    8: daisy_circuit
    9: koopa_cape
    10: grumble_volcano
    11: maple_treeway
    12: moonview_highway
    13: dry_dry_ruins
    14: { id: bowsers_castle, label: Bowser's Castle }
    15: rainbow_road
    16: { id: gba_shy_guy_beach, label: GBA Shy Guy Beach, aliases: [Shy Guy Beach] }
    17: { id: snes_ghost_valley_2, label: SNES Ghost Valley 2, aliases: [Ghost Valley 2] }
    18: { id: snes_mario_circuit_3, label: SNES Mario Circuit 3, aliases: [Mario Circuit 3] }
    19: { id: gba_bowser_castle_3, label: GBA Bowser Castle 3, aliases: [Bowser Castle 3] }
    20: { id: n64_sherbet_land, aliases: [Sherbet Land] }
    21: { id: n64_mario_raceway, aliases: [Mario Raceway] }
    22: { id: n64_dks_jungle_parkway, label: N64 DK's Jungle Parkway, aliases: [DK's Jungle Parkway] }
    23: { id: n64_bowsers_castle, label: N64 Bowser's Castle }
    24: { id: gcn_peach_beach, label: GCN Peach Beach, aliases: [Peach Beach] }
    25: { id: gcn_mario_circuit, label: GCN Mario Circuit }
    26: { id: gcn_waluigi_stadium, label: GCN Waluigi Stadium, aliases: [Waluigi Stadium] }
    27: { id: gcn_dk_mountain, label: GCN DK Mountain, aliases: [DK Mountain] }
    28: { id: ds_yoshi_falls, label: DS Yoshi Falls, aliases: [Yoshi Falls] }
    29: { id: ds_desert_hills, label: DS Desert Hills, aliases: [Desert Hills] }
    30: { id: ds_peach_gardens, label: DS Peach Gardens, aliases: [Peach Gardens] }
    31: { id: ds_delfino_square, label: DS Delfino Square, aliases: [Delfino Square] }

  vehicle:
    type: u1
    doc: >-
      Karts come first and bikes start at 0x12. The remainder of the id divided by 3 is the weight class (0 light, 1
      medium, 2 heavy). The aliases are European names.
    status: reported
    source: [TT-Rec-Tools, rr-pulsar]
    0x00: standard_kart_s
    0x01: standard_kart_m
    0x02: standard_kart_l
    0x03: { id: booster_seat, aliases: [Baby Booster] }
    0x04: { id: classic_dragster, aliases: [Nostalgia 1] }
    0x05: offroader
    0x06: { id: mini_beast, aliases: [Concerto] }
    0x07: wild_wing
    0x08: flame_flyer
    0x09: cheep_charger
    0x0a: { id: super_blooper, aliases: [Turbo Blooper] }
    0x0b: piranha_prowler
    0x0c: { id: tiny_titan, aliases: [Rally Romper] }
    0x0d: { id: daytripper, aliases: [Royal Racer] }
    0x0e: { id: jetsetter, aliases: [Aero Glider] }
    0x0f: blue_falcon
    0x10: { id: sprinter, aliases: [B Dasher Mk 2] }
    0x11: { id: honeycoupe, aliases: [Dragonetti] }
    0x12: standard_bike_s
    0x13: standard_bike_m
    0x14: standard_bike_l
    0x15: bullet_bike
    0x16: mach_bike
    0x17: { id: flame_runner, aliases: [Bowser Bike] }
    0x18: { id: bit_bike, aliases: [Nanobike] }
    0x19: { id: sugarscoot, aliases: [Bon Bon] }
    0x1a: wario_bike
    0x1b: quacker
    0x1c: { id: zip_zip, aliases: [Rapide] }
    0x1d: { id: shooting_star, aliases: [Twinkle Star] }
    0x1e: magikruiser
    0x1f: { id: sneakster, aliases: [Nitrocycle] }
    0x20: { id: spear, aliases: [Torpedo] }
    0x21: { id: jet_bubble, aliases: [Bubble Bike] }
    0x22: dolphin_dasher
    0x23: phantom

  character:
    type: u1
    doc: The driver. A Mii has an id for each size, outfit and gender.
    status: reported
    source: TT-Rec-Tools
    0x00: mario
    0x01: baby_peach
    0x02: waluigi
    0x03: bowser
    0x04: baby_daisy
    0x05: dry_bones
    0x06: baby_mario
    0x07: luigi
    0x08: toad
    0x09: donkey_kong
    0x0a: yoshi
    0x0b: wario
    0x0c: baby_luigi
    0x0d: toadette
    0x0e: koopa_troopa
    0x0f: daisy
    0x10: peach
    0x11: birdo
    0x12: diddy_kong
    0x13: king_boo
    0x14: { id: bowser_jr, label: Bowser Jr. }
    0x15: dry_bowser
    0x16: funky_kong
    0x17: rosalina
    0x18: { id: small_mii_a_male, label: Small Mii Outfit A (Male) }
    0x19: { id: small_mii_a_female, label: Small Mii Outfit A (Female) }
    0x1a: { id: small_mii_b_male, label: Small Mii Outfit B (Male) }
    0x1b: { id: small_mii_b_female, label: Small Mii Outfit B (Female) }
    0x1c: { id: small_mii_c_male, label: Small Mii Outfit C (Male) }
    0x1d: { id: small_mii_c_female, label: Small Mii Outfit C (Female) }
    0x1e: { id: medium_mii_a_male, label: Medium Mii Outfit A (Male) }
    0x1f: { id: medium_mii_a_female, label: Medium Mii Outfit A (Female) }
    0x20: { id: medium_mii_b_male, label: Medium Mii Outfit B (Male) }
    0x21: { id: medium_mii_b_female, label: Medium Mii Outfit B (Female) }
    0x22: { id: medium_mii_c_male, label: Medium Mii Outfit C (Male) }
    0x23: { id: medium_mii_c_female, label: Medium Mii Outfit C (Female) }
    0x24: { id: large_mii_a_male, label: Large Mii Outfit A (Male) }
    0x25: { id: large_mii_a_female, label: Large Mii Outfit A (Female) }
    0x26: { id: large_mii_b_male, label: Large Mii Outfit B (Male) }
    0x27: { id: large_mii_b_female, label: Large Mii Outfit B (Female) }
    0x28: { id: large_mii_c_male, label: Large Mii Outfit C (Male) }
    0x29: { id: large_mii_c_female, label: Large Mii Outfit C (Female) }
    0x2a: medium_mii
    0x2b: small_mii
    0x2c: large_mii
    0x2d: peach_biker_outfit
    0x2e: daisy_biker_outfit
    0x2f: rosalina_biker_outfit

  weight_class:
    doc: A character can only drive the vehicles of its own class.
    status: verified
    source: wfc-server
    0: { id: light, aliases: [Small] }
    1: medium
    2: { id: heavy, aliases: [Large] }

  controller:
    type: u1
    doc: What the ghost was driven with.
    status: reported
    source: ["Custom Mario Kart wiki, RKG (File Format)", TT-Rec-Tools]
    0: { id: wii_wheel, aliases: [Wheel] }
    1: { id: nunchuk, label: Wii Remote and Nunchuk, aliases: [Nunchuck] }
    2: { id: classic, label: Classic Controller }
    3: { id: gamecube, label: GameCube Controller, aliases: [GCN] }
    4: { id: usb, label: USB Controller, doc: Only TT-Rec-Tools lists it. }

  ghost_type:
    type: u1
    doc: Where a ghost comes from, which decides how the game lists it.
    status: reported
    source: ["Custom Mario Kart wiki, RKG (File Format)", rr-pulsar]
    erratum: >-
      Type 0x26 is no proof of a staff ghost. Most ghosts that players share have it, and mods such as MKW-SP write it.
    0x00: none
    0x01: personal_best
    0x02: world_record
    0x03: continental_record
    0x04: rival
    0x05: special
    0x06: ghost_race
    0x07: friend_1
    0x08: friend_2
    0x09: friend_3
    0x0a: friend_4
    0x0b: friend_5
    0x0c: friend_6
    0x0d: friend_7
    0x0e: friend_8
    0x0f: friend_9
    0x10: friend_10
    0x11: friend_11
    0x12: friend_12
    0x13: friend_13
    0x14: friend_14
    0x15: friend_15
    0x16: friend_16
    0x17: friend_17
    0x18: friend_18
    0x19: friend_19
    0x1a: friend_20
    0x1b: friend_21
    0x1c: friend_22
    0x1d: friend_23
    0x1e: friend_24
    0x1f: friend_25
    0x20: friend_26
    0x21: friend_27
    0x22: friend_28
    0x23: friend_29
    0x24: friend_30
    0x25: staff
    0x26: expert_staff

  drift:
    type: u1
    doc: The drift mode.
    status: reported
    source: Custom Mario Kart wiki, RKG (File Format)
    0: manual
    1: { id: automatic, aliases: [Auto] }
