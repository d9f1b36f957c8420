//! A program with its plan, and with the tables that the runtime needs of it.

use kartspec_codegen::model::{EnumId, Program, TypeId};
use kartspec_codegen::plan::Plan;

use crate::Error;
use crate::intern::Interner;
use crate::store::Spare;
use crate::tables::{EnumTable, TypeTable};

pub struct Machine {
    pub program: Program,
    pub plan: Plan,
    pub spare: Spare,
    types: Vec<TypeTable>,
    enums: Vec<EnumTable>,
}

impl Machine {
    pub fn new(program: Program, plan: Plan, interner: &mut Interner) -> Result<Self, Error> {
        let types = program
            .type_ids()
            .map(|id| TypeTable::new(&program[id], &plan[id], interner));
        let types = types.collect::<Result<_, _>>()?;
        let enums = program
            .enums
            .iter()
            .map(|names| EnumTable::new(names, interner));
        let enums = enums.collect::<Result<_, _>>()?;
        Ok(Self {
            program,
            plan,
            spare: Spare::default(),
            types,
            enums,
        })
    }

    pub fn table(&self, id: TypeId) -> &TypeTable {
        &self.types[id.0]
    }

    pub fn names(&self, id: EnumId) -> &EnumTable {
        &self.enums[id.0]
    }
}
