meta: { id: example, endian: be }
doc: Café
