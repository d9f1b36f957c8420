# yaml-language-server: $schema=../kartspec.schema.json
meta:
  id: country
  title: Country codes
doc: Nintendo's numbers for countries, as the Wii and the Wii U store them.

enums:
  country:
    type: u1
    doc: >-
      The tables of both consoles together; neither console knows every entry. The aliases include the ISO 3166 code.
      Mods fill the gaps with numbers of their own.
    status: reported
    source: [rkg-utils, MK8Leaderboards, Poltergust]
    0: none
    1: { id: japan, aliases: [JP] }
    8: { id: anguilla, aliases: [AI] }
    9: { id: antigua_and_barbuda, label: Antigua and Barbuda, aliases: [AG] }
    10: { id: argentina, aliases: [AR] }
    11: { id: aruba, aliases: [AW] }
    12: { id: bahamas, aliases: [BS] }
    13: { id: barbados, aliases: [BB] }
    14: { id: belize, aliases: [BZ] }
    15: { id: bolivia, aliases: [BO] }
    16: { id: brazil, aliases: [BR] }
    17: { id: british_virgin_islands, aliases: [VG] }
    18: { id: canada, aliases: [CA] }
    19: { id: cayman_islands, aliases: [KY] }
    20: { id: chile, aliases: [CL] }
    21: { id: colombia, aliases: [CO] }
    22: { id: costa_rica, aliases: [CR] }
    23: { id: dominica, aliases: [DM] }
    24: { id: dominican_republic, aliases: [DO] }
    25: { id: ecuador, aliases: [EC] }
    26: { id: el_salvador, aliases: [SV] }
    27: { id: french_guiana, aliases: [GF] }
    28: { id: grenada, aliases: [GD] }
    29: { id: guadeloupe, aliases: [GP] }
    30: { id: guatemala, aliases: [GT] }
    31: { id: guyana, aliases: [GY] }
    32: { id: haiti, aliases: [HT] }
    33: { id: honduras, aliases: [HN] }
    34: { id: jamaica, aliases: [JM] }
    35: { id: martinique, aliases: [MQ] }
    36: { id: mexico, aliases: [MX] }
    37: { id: montserrat, aliases: [MS] }
    38: { id: curacao, label: Curaçao, aliases: [CW, AN, Netherlands Antilles] }
    39: { id: nicaragua, aliases: [NI] }
    40: { id: panama, aliases: [PA] }
    41: { id: paraguay, aliases: [PY] }
    42: { id: peru, aliases: [PE] }
    43: { id: st_kitts_and_nevis, label: St Kitts and Nevis, aliases: [KN] }
    44: { id: st_lucia, aliases: [LC] }
    45: { id: st_vincent_and_the_grenadines, label: St Vincent and the Grenadines, aliases: [VC] }
    46: { id: suriname, aliases: [SR] }
    47: { id: trinidad_and_tobago, label: Trinidad and Tobago, aliases: [TT] }
    48: { id: turks_and_caicos_islands, label: Turks and Caicos Islands, aliases: [TC] }
    49: { id: united_states, aliases: [US, USA] }
    50: { id: uruguay, aliases: [UY] }
    51: { id: us_virgin_islands, label: US Virgin Islands, aliases: [VI] }
    52: { id: venezuela, aliases: [VE] }
    64: { id: albania, aliases: [AL] }
    65: { id: australia, aliases: [AU] }
    66: { id: austria, aliases: [AT] }
    67: { id: belgium, aliases: [BE] }
    68: { id: bosnia_and_herzegovina, label: Bosnia and Herzegovina, aliases: [BA] }
    69: { id: botswana, aliases: [BW] }
    70: { id: bulgaria, aliases: [BG] }
    71: { id: croatia, aliases: [HR] }
    72: { id: cyprus, aliases: [CY] }
    73: { id: czechia, aliases: [CZ, Czech Republic] }
    74: { id: denmark, aliases: [DK] }
    75: { id: estonia, aliases: [EE] }
    76: { id: finland, aliases: [FI] }
    77: { id: france, aliases: [FR] }
    78: { id: germany, aliases: [DE] }
    79: { id: greece, aliases: [GR] }
    80: { id: hungary, aliases: [HU] }
    81: { id: iceland, aliases: [IS] }
    82: { id: ireland, aliases: [IE] }
    83: { id: italy, aliases: [IT] }
    84: { id: latvia, aliases: [LV] }
    85: { id: lesotho, aliases: [LS] }
    86: { id: liechtenstein, aliases: [LI] }
    87: { id: lithuania, aliases: [LT] }
    88: { id: luxembourg, aliases: [LU] }
    89: { id: north_macedonia, aliases: [MK, Republic of Macedonia] }
    90: { id: malta, aliases: [MT] }
    91: { id: montenegro, aliases: [ME] }
    92: { id: mozambique, aliases: [MZ] }
    93: { id: namibia, aliases: [NA] }
    94: { id: netherlands, aliases: [NL] }
    95: { id: new_zealand, aliases: [NZ] }
    96: { id: norway, aliases: ["NO"] }
    97: { id: poland, aliases: [PL] }
    98: { id: portugal, aliases: [PT] }
    99: { id: romania, aliases: [RO] }
    100: { id: russia, aliases: [RU] }
    101: { id: serbia, aliases: [RS, Serbia and Kosovo] }
    102: { id: slovakia, aliases: [SK] }
    103: { id: slovenia, aliases: [SI] }
    104: { id: south_africa, aliases: [ZA] }
    105: { id: spain, aliases: [ES] }
    106: { id: eswatini, aliases: [SZ, Swaziland] }
    107: { id: sweden, aliases: [SE] }
    108: { id: switzerland, aliases: [CH] }
    109: { id: turkey, aliases: [TR] }
    110: { id: united_kingdom, aliases: [GB, UK] }
    111: { id: zambia, aliases: [ZM] }
    112: { id: zimbabwe, aliases: [ZW] }
    113: { id: azerbaijan, aliases: [AZ] }
    114: { id: mauritania, aliases: [MR] }
    115: { id: mali, aliases: [ML] }
    116: { id: niger, aliases: [NE] }
    117: { id: chad, aliases: [TD] }
    118: { id: sudan, aliases: [SD] }
    119: { id: eritrea, aliases: [ER] }
    120: { id: djibouti, aliases: [DJ] }
    121: { id: somalia, aliases: [SO] }
    122: { id: andorra, aliases: [AD] }
    123: { id: gibraltar, aliases: [GI] }
    124: { id: guernsey, aliases: [GG] }
    125: { id: isle_of_man, label: Isle of Man, aliases: [IM] }
    126: { id: jersey, aliases: [JE] }
    127: { id: monaco, aliases: [MC] }
    128: { id: taiwan, aliases: [TW] }
    136: { id: south_korea, aliases: [KR] }
    144: { id: hong_kong, aliases: [HK] }
    145: { id: macao, aliases: [MO, Macau] }
    152: { id: indonesia, aliases: [ID] }
    153: { id: singapore, aliases: [SG] }
    154: { id: thailand, aliases: [TH] }
    155: { id: philippines, aliases: [PH] }
    156: { id: malaysia, aliases: [MY] }
    160: { id: china, aliases: [CN] }
    168: { id: united_arab_emirates, aliases: [AE, UAE] }
    169: { id: india, aliases: [IN] }
    170: { id: egypt, aliases: [EG] }
    171: { id: oman, aliases: [OM] }
    172: { id: qatar, aliases: [QA] }
    173: { id: kuwait, aliases: [KW] }
    174: { id: saudi_arabia, aliases: [SA] }
    175: { id: syria, aliases: [SY] }
    176: { id: bahrain, aliases: [BH] }
    177: { id: jordan, aliases: [JO] }
    184: { id: san_marino, aliases: [SM] }
    185: { id: vatican_city, aliases: [VA] }
    186: { id: bermuda, aliases: [BM] }
    187: { id: india_2, label: India (second id), doc: Only Poltergust lists it. }
    192: { id: nigeria, aliases: [NG] }
    193: { id: angola, aliases: [AO] }
    194: { id: ghana, aliases: [GH] }
    255: { id: not_shared, label: Not shared, doc: The player keeps their location private. }
