//! Nothing is lost without a word, and nothing at all from the only copy.

mod support;

use std::fs;

use support::Desk;

const CHEST: &str = r#"5:return {{x=0,y=0,z=0,name="default:chest",param1=14,meta={fields={infotext="Box"},inventory={main={"default:apple 5",""}}}}}"#;

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("chest.we", CHEST);
    desk.write("fuller.we", CHEST.replace("apple 5", "apple 9"));
    desk.write("noted.we", format!("{CHEST} -- by the miller"));
    desk
}

#[test]
fn a_chest_keeps_its_contents_by_way_of_every_format_that_can_hold_them() {
    let desk = desk();
    assert!(desk.run("check chest.we noted.we").expect(0).out.ends_with("0 warnings, 0 notes\n"));
    assert_eq!(desk.run("convert --strict chest.we direct.we").expect(0).err, "");
    assert!(
        desk.run("convert --strict chest.we a.weaschem.gz")
            .expect(0)
            .err
            .contains("weaschem::extras")
    );
    desk.run("convert --strict a.weaschem.gz b.we.gz").expect(0);
    let packed = fs::read(desk.path("b.we.gz")).unwrap();
    assert!(packed.starts_with(b"\x1F\x8B"));
    let back = desk.run_with("convert --strict - - --to we", &packed).expect(0).out;
    assert!(back == desk.read("direct.we") && back.contains("default:apple 5"));
}

#[test]
fn the_export_tells_the_loss_once_and_strict_refuses_it() {
    let desk = desk();
    desk.run("diff chest.we fuller.we -o d.weaschem --strict").expect(0);
    for (line, code) in [
        ("convert chest.we out.mts", "we::metadata"),
        ("convert --plain chest.we out.weaschem", "we::light"),
        ("convert --plain d.weaschem out.weaschem", "we::metadata"),
        ("convert noted.we out.weaschem", "we::dropped"),
        ("convert noted.we out.we", "we::dropped"),
        ("apply chest.we d.weaschem -o out.mts", "we::metadata"),
        ("apply noted.we d.weaschem -o out.we", "we::dropped"),
    ] {
        let output = desk.path(line.rsplit(' ').next().unwrap());
        desk.run(&format!("{line} --strict")).expect(1);
        assert!(!output.exists(), "{line}");
        assert_eq!(desk.run(line).expect(0).err.matches(code).count(), 1, "{line}");
        assert!(
            !String::from_utf8_lossy(&fs::read(&output).unwrap()).contains("\"mapwright\":")
                || !line.contains("--plain")
        );
        fs::remove_file(output).unwrap();
    }
}

#[test]
fn a_file_that_is_written_over_itself_keeps_its_format() {
    let desk = desk();
    desk.run("convert chest.we - --to we").expect(0);
    desk.run("convert chest.we packed --to we.gz").expect(0);
    for (name, sample) in [
        ("tree.json", "isles.fezmap.json"),
        ("map.json", "quay.map.json"),
        ("maze", "cellars.maze"),
    ] {
        desk.write(name, desk.read(sample));
    }
    for name in ["tree.json", "map.json", "maze", "packed", "gullhaven/world.json"] {
        let before = fs::read(desk.path(name)).unwrap();
        desk.run(&format!("convert {name} gullhaven/../{name}")).expect(0);
        assert!(fs::read(desk.path(name)).unwrap() == before, "{name}");
    }
    desk.run("convert tree.json tree.json --to zone").expect(0);
    assert!(desk.read("tree.json").contains("spawn_room"));
}

#[test]
fn a_loss_over_an_input_is_refused_unless_it_is_asked_for() {
    for (line, file) in [
        ("convert noted.we noted.we", "noted.we"),
        ("convert --plain chest.we ./chest.we", "chest.we"),
        ("apply noted.we d.weaschem -o noted.we", "noted.we"),
        ("apply chest.mts d.weaschem --force -o chest.mts", "chest.mts"),
        ("apply chest.we d.weaschem -o d.weaschem", "d.weaschem"),
        ("diff chest.we chest.weaschem -o chest.weaschem", "chest.weaschem"),
    ] {
        let desk = desk();
        for line in [
            "diff chest.we fuller.we -o d.weaschem",
            "convert chest.we chest.mts",
            "convert chest.we chest.weaschem",
        ] {
            desk.run(line).expect(0);
        }
        let before = fs::read(desk.path(file)).unwrap();
        assert!(desk.run(line).expect(1).err.contains("--lossy"), "{line}");
        assert!(fs::read(desk.path(file)).unwrap() == before, "{line}");
        desk.run(&format!("{line} --lossy")).expect(0);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_that_comes_as_standard_input_is_an_input_too() {
    let desk = desk();
    let mut command = desk.command("convert - noted.we");
    let output = command.stdin(fs::File::open(desk.path("noted.we")).unwrap()).output().unwrap();
    assert!(output.status.code() == Some(1) && desk.read("noted.we").ends_with("miller"));
}

#[test]
fn a_name_that_contradicts_the_content_is_warned_of() {
    let desk = desk();
    for (line, misleads) in [
        ("convert cellars.maze a.maze --to mts", true),
        ("convert cellars.maze a.json --to we", true),
        ("convert cellars.maze a.mts.gz --to mts", true),
        ("convert cellars.maze a.png --to maze", true),
        ("render cellars.maze b.maze --to svg", true),
        ("render cellars.maze a.png --to svg", true),
        ("convert cellars.maze a.txt --to maze", false),
        ("convert cellars.maze a.json --to fezmap", false),
        ("convert cellars.maze a.weaschem.gz", false),
    ] {
        let err = desk.run(line).expect(0).err;
        assert_eq!(err.contains("warning[mapwright::misleading-name]"), misleads, "{line}: {err}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn standard_output_by_name_goes_where_the_shell_sent_it() {
    let desk = desk();
    desk.write("log", "before\n");
    for name in ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"] {
        let log = fs::File::options().append(true).open(desk.path("log")).unwrap();
        let mut command = desk.command(&format!("convert cellars.maze {name} --to maze"));
        assert!(command.stdout(log).status().unwrap().success());
    }
    assert_eq!(desk.read("log"), "before\n".to_owned() + &desk.read("cellars.maze").repeat(3));
}

#[test]
fn a_check_of_one_zone_finds_its_dangling_exit_and_a_split_maze_has_a_note() {
    let desk = desk();
    let zone = "gullhaven/zones/quay.json";
    desk.write(zone, desk.read(zone).replace("beacon:", "beacon:no_"));
    assert!(desk.run(&format!("check {zone}")).expect(1).out.contains("world::dangling-exit"));
    desk.run(&format!("info {zone}")).expect(0);
    desk.write(
        "split.maze",
        "SIZE 4 1 1\nSTART 0 0 0\nEND 3 0 0\nCELLS\n0 0 0 R\n1 0 0 L\n2 0 0 R\n3 0 0 L\n",
    );
    assert!(desk.run("check --strict split.maze").expect(0).out.contains("note[maze::no-route]"));
}
