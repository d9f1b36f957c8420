meta: { id: example, imports: [shared/other] }
