# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8_items
  title: Mario Kart 8 items
doc: The numbers by which recordings and race logs name items, on the Wii U and in Deluxe.

enums:
  item:
    type: u1
    doc: >-
      A kind of item object, as the race log has it. Those that no log has shown are numbered by the order of the item
      streams in a Deluxe replay, which agrees with all the others.
    status: verified
    source: Real replays
    0: green_shell
    1: red_shell
    2: banana
    3: mushroom
    4: star
    5: blue_shell
    6: { id: lightning, status: guess }
    7: coin
    8: golden_mushroom
    9: { id: bob_omb, label: Bob-omb }
    10: { id: blooper, status: guess }
    11: { id: super_horn, status: guess }
    12: bullet_bill
    13: fire_flower
    14: piranha_plant
    15: { id: crazy_eight, status: guess }
    16: boomerang
    17: { id: boo, status: guess }
    31: { id: none, doc: Not seen in a file. It is the item of a stream that records none. }

  equipment:
    type: u1
    doc: What trails or circles a kart.
    status: verified
    source: Real ghosts and replays
    0: banana
    1: green_shell
    2: red_shell
    4: { id: bob_omb, label: Bob-omb }
    7: triple_mushrooms
    13: { id: piranha_plant, status: reported, source: MK8DX-Headers }
    17: triple_bananas
    18: triple_green_shells
    19: triple_red_shells
    20: { id: crazy_eight, status: reported, source: MK8DX-Headers }
    255: none

  roulette:
    type: u1
    doc: The state of a kart's item slot on the Wii U.
    status: verified
    source: Real replays
    0: empty
    1: spinning
    2: stopping
    3: { id: ready, doc: The item appears within 8 frames. }

  wii_u_item_state:
    type: u1
    doc: What an item object is doing on the Wii U.
    status: verified
    source: Real replays
    1: in_hand
    2: trailed
    3: circling
    4: { id: released, doc: Thrown or dropped. It begins on the first frame of a hit in the race log. }
    6: in_use

  deluxe_item_state:
    type: u1
    doc: What an item object is doing in Deluxe.
    status: verified
    source: Real replays
    1: in_hand
    3: { id: released, doc: Thrown or dropped. It begins on the first frame of a hit in the race log. }
    5: trailed
    6: circling
    7: in_use
