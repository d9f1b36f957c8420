//! Files that have a save or a Mii inside, but are not read.

use kartspec_formats::wii_system_files::{MiiDatabase, SdSave};
use kartspec_test_support::{read, sample};

use crate::kartspec;
use crate::run::Sandbox;

#[test]
fn every_command_says_what_they_are_whatever_they_are_called() {
    let sandbox = Sandbox::new();
    let ghost = sample("wii.rkg");
    for (bytes, words) in [
        (SdSave::default().to_bytes(), "Import Wii Save"),
        (
            MiiDatabase::default().to_bytes(),
            "it is the Wii's Mii database (RFL_DB.dat), which kartspec does not read",
        ),
    ] {
        sandbox.write("file", bytes.unwrap());
        kartspec!(sandbox, "info", "file").fails_with(words);
        kartspec!(sandbox, "verify", "file").fails_with(words);
        kartspec!(sandbox, "dump", "file").fails_with(words);
        kartspec!(sandbox, "save", "list", "file").fails_with(words);
        kartspec!(sandbox, "save", "import", "file", ghost, "--in-place").fails_with(words);
        kartspec!(sandbox, "mii", "export", "file", "-o", "out").fails_with(words);
        kartspec!(sandbox, "mii", "import", ghost, "file", "-o", "out").fails_with(words);
    }
}

#[test]
fn a_name_is_only_a_hint_and_a_folder_goes_on() {
    let sandbox = Sandbox::new();
    sandbox.write("sd/DATA.BIN", [0x5a; 1000]);
    kartspec!(sandbox, "info", "sd/DATA.BIN")
        .fails_with("by its name alone, it may be an encrypted Wii save");
    sandbox.write("sd/table/data.bin", read(sample("table-wiiu.bin")));
    assert_eq!(sandbox.info("sd/table/data.bin")["format"], "mk8_bin");
    kartspec!(sandbox, "save", "list", "sd/table/data.bin").fails_with("not a Mario Kart Wii save");
    kartspec!(sandbox, "info", "sd").ok_with("DATA.BIN: by its name alone");
}
