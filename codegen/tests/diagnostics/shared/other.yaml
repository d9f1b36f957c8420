meta: { id: other, imports: [../k011_import_cycle] }
