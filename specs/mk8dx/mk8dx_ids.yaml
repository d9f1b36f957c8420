# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: mk8dx_ids
  title: Mario Kart 8 Deluxe ids
  imports: [../mk8/mk8_ids]
doc: The numbers that Deluxe does not share with the Wii U game.

enums:
  body:
    type: s4
    doc: Vehicle bodies. They match those of the Wii U up to 32.
    status: reported
    source: [MK8Leaderboards, Poltergust]
    extends: mk8_ids::body
    33: streetle
    34: { id: p_wing, label: P-Wing }
    35: city_tripper
    36: bone_rattler
    37: koopa_clown
    38: splat_buggy
    39: inkstriker
    40: master_cycle_zero

  mode:
    type: u4
    doc: The kind of game. VS races and time trials have changed places since the Wii U.
    status: reported
    source: fishguy6564/MK8DX-Headers
    0: { id: grand_prix, aliases: [GP] }
    1: { id: versus, label: VS Race, aliases: [VS] }
    2: time_trial
    3: battle

  battle_type:
    type: u4
    doc: The rules of a battle. Only the value that races have is named.
    status: reported
    source: fishguy6564/MK8DX-Headers
    5: none

  country:
    type: u2
    doc: >-
      The two ASCII letters of an ISO 3166 code as one number, the first in the high byte. The countries named here are
      those of the Wii and the Wii U; the game may write others.
    status: reported
    source: MK8Leaderboards
    0x0000: none
    0x4144: { id: andorra, aliases: [AD] }
    0x4145: { id: united_arab_emirates, aliases: [AE, UAE] }
    0x4147: { id: antigua_and_barbuda, label: Antigua and Barbuda, aliases: [AG] }
    0x4149: { id: anguilla, aliases: [AI] }
    0x414c: { id: albania, aliases: [AL] }
    0x414f: { id: angola, aliases: [AO] }
    0x4152: { id: argentina, aliases: [AR] }
    0x4154: { id: austria, aliases: [AT] }
    0x4155: { id: australia, aliases: [AU] }
    0x4157: { id: aruba, aliases: [AW] }
    0x415a: { id: azerbaijan, aliases: [AZ] }
    0x4241: { id: bosnia_and_herzegovina, label: Bosnia and Herzegovina, aliases: [BA] }
    0x4242: { id: barbados, aliases: [BB] }
    0x4245: { id: belgium, aliases: [BE] }
    0x4247: { id: bulgaria, aliases: [BG] }
    0x4248: { id: bahrain, aliases: [BH] }
    0x424d: { id: bermuda, aliases: [BM] }
    0x424f: { id: bolivia, aliases: [BO] }
    0x4252: { id: brazil, aliases: [BR] }
    0x4253: { id: bahamas, aliases: [BS] }
    0x4257: { id: botswana, aliases: [BW] }
    0x425a: { id: belize, aliases: [BZ] }
    0x4341: { id: canada, aliases: [CA] }
    0x4348: { id: switzerland, aliases: [CH] }
    0x434c: { id: chile, aliases: [CL] }
    0x434e: { id: china, aliases: [CN] }
    0x434f: { id: colombia, aliases: [CO] }
    0x4352: { id: costa_rica, aliases: [CR] }
    0x4357: { id: curacao, label: Curaçao, aliases: [CW, AN, Netherlands Antilles] }
    0x4359: { id: cyprus, aliases: [CY] }
    0x435a: { id: czechia, aliases: [CZ, Czech Republic] }
    0x4445: { id: germany, aliases: [DE] }
    0x444a: { id: djibouti, aliases: [DJ] }
    0x444b: { id: denmark, aliases: [DK] }
    0x444d: { id: dominica, aliases: [DM] }
    0x444f: { id: dominican_republic, aliases: [DO] }
    0x4543: { id: ecuador, aliases: [EC] }
    0x4545: { id: estonia, aliases: [EE] }
    0x4547: { id: egypt, aliases: [EG] }
    0x4552: { id: eritrea, aliases: [ER] }
    0x4553: { id: spain, aliases: [ES] }
    0x4649: { id: finland, aliases: [FI] }
    0x4652: { id: france, aliases: [FR] }
    0x4742: { id: united_kingdom, aliases: [GB, UK] }
    0x4744: { id: grenada, aliases: [GD] }
    0x4746: { id: french_guiana, aliases: [GF] }
    0x4747: { id: guernsey, aliases: [GG] }
    0x4748: { id: ghana, aliases: [GH] }
    0x4749: { id: gibraltar, aliases: [GI] }
    0x4750: { id: guadeloupe, aliases: [GP] }
    0x4752: { id: greece, aliases: [GR] }
    0x4754: { id: guatemala, aliases: [GT] }
    0x4759: { id: guyana, aliases: [GY] }
    0x484b: { id: hong_kong, aliases: [HK] }
    0x484e: { id: honduras, aliases: [HN] }
    0x4852: { id: croatia, aliases: [HR] }
    0x4854: { id: haiti, aliases: [HT] }
    0x4855: { id: hungary, aliases: [HU] }
    0x4944: { id: indonesia, aliases: [ID] }
    0x4945: { id: ireland, aliases: [IE] }
    0x494d: { id: isle_of_man, label: Isle of Man, aliases: [IM] }
    0x494e: { id: india, aliases: [IN] }
    0x4953: { id: iceland, aliases: [IS] }
    0x4954: { id: italy, aliases: [IT] }
    0x4a45: { id: jersey, aliases: [JE] }
    0x4a4d: { id: jamaica, aliases: [JM] }
    0x4a4f: { id: jordan, aliases: [JO] }
    0x4a50: { id: japan, aliases: [JP] }
    0x4b4e: { id: st_kitts_and_nevis, label: St Kitts and Nevis, aliases: [KN] }
    0x4b52: { id: south_korea, aliases: [KR] }
    0x4b57: { id: kuwait, aliases: [KW] }
    0x4b59: { id: cayman_islands, aliases: [KY] }
    0x4c43: { id: st_lucia, aliases: [LC] }
    0x4c49: { id: liechtenstein, aliases: [LI] }
    0x4c53: { id: lesotho, aliases: [LS] }
    0x4c54: { id: lithuania, aliases: [LT] }
    0x4c55: { id: luxembourg, aliases: [LU] }
    0x4c56: { id: latvia, aliases: [LV] }
    0x4d43: { id: monaco, aliases: [MC] }
    0x4d45: { id: montenegro, aliases: [ME] }
    0x4d4b: { id: north_macedonia, aliases: [MK, Republic of Macedonia] }
    0x4d4c: { id: mali, aliases: [ML] }
    0x4d4f: { id: macao, aliases: [MO, Macau] }
    0x4d51: { id: martinique, aliases: [MQ] }
    0x4d52: { id: mauritania, aliases: [MR] }
    0x4d53: { id: montserrat, aliases: [MS] }
    0x4d54: { id: malta, aliases: [MT] }
    0x4d58: { id: mexico, aliases: [MX] }
    0x4d59: { id: malaysia, aliases: [MY] }
    0x4d5a: { id: mozambique, aliases: [MZ] }
    0x4e41: { id: namibia, aliases: [NA] }
    0x4e45: { id: niger, aliases: [NE] }
    0x4e47: { id: nigeria, aliases: [NG] }
    0x4e49: { id: nicaragua, aliases: [NI] }
    0x4e4c: { id: netherlands, aliases: [NL] }
    0x4e4f: { id: norway, aliases: ["NO"] }
    0x4e5a: { id: new_zealand, aliases: [NZ] }
    0x4f4d: { id: oman, aliases: [OM] }
    0x5041: { id: panama, aliases: [PA] }
    0x5045: { id: peru, aliases: [PE] }
    0x5048: { id: philippines, aliases: [PH] }
    0x504c: { id: poland, aliases: [PL] }
    0x5054: { id: portugal, aliases: [PT] }
    0x5059: { id: paraguay, aliases: [PY] }
    0x5141: { id: qatar, aliases: [QA] }
    0x524f: { id: romania, aliases: [RO] }
    0x5253: { id: serbia, aliases: [RS, Serbia and Kosovo] }
    0x5255: { id: russia, aliases: [RU] }
    0x5341: { id: saudi_arabia, aliases: [SA] }
    0x5344: { id: sudan, aliases: [SD] }
    0x5345: { id: sweden, aliases: [SE] }
    0x5347: { id: singapore, aliases: [SG] }
    0x5349: { id: slovenia, aliases: [SI] }
    0x534b: { id: slovakia, aliases: [SK] }
    0x534d: { id: san_marino, aliases: [SM] }
    0x534f: { id: somalia, aliases: [SO] }
    0x5352: { id: suriname, aliases: [SR] }
    0x5356: { id: el_salvador, aliases: [SV] }
    0x5359: { id: syria, aliases: [SY] }
    0x535a: { id: eswatini, aliases: [SZ, Swaziland] }
    0x5443: { id: turks_and_caicos_islands, label: Turks and Caicos Islands, aliases: [TC] }
    0x5444: { id: chad, aliases: [TD] }
    0x5448: { id: thailand, aliases: [TH] }
    0x5452: { id: turkey, aliases: [TR] }
    0x5454: { id: trinidad_and_tobago, label: Trinidad and Tobago, aliases: [TT] }
    0x5457: { id: taiwan, aliases: [TW] }
    0x5553: { id: united_states, aliases: [US, USA] }
    0x5559: { id: uruguay, aliases: [UY] }
    0x5641: { id: vatican_city, aliases: [VA] }
    0x5643: { id: st_vincent_and_the_grenadines, label: St Vincent and the Grenadines, aliases: [VC] }
    0x5645: { id: venezuela, aliases: [VE] }
    0x5647: { id: british_virgin_islands, aliases: [VG] }
    0x5649: { id: us_virgin_islands, label: US Virgin Islands, aliases: [VI] }
    0x5a41: { id: south_africa, aliases: [ZA] }
    0x5a4d: { id: zambia, aliases: [ZM] }
    0x5a57: { id: zimbabwe, aliases: [ZW] }
